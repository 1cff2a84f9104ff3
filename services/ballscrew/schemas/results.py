"""What selections and ratings answer. These document the results; the engine builds them as plain data."""

from typing import get_args

from marshmallow import fields

from ballscrew.catalogue.model import Hand, Manufacture
from ballscrew.core.evaluation import CHECKS, FIGURES, VERDICTS
from ballscrew.schemas.accessories import Accessories
from ballscrew.schemas.fields import Open, choice, group, integer, many, mapping, number, text

STATUSES = ("pass", "fail", "unknown", "not_applicable")
_CHECK_IDS = [check.id for check in CHECKS]
_ABOUT = {
    "dynamic_load_n": "As derated for this variant.",
    "static_load_n": "As derated for this variant.",
    "max_force_n": "The largest of any phase, or the peak force. On one screw, without the load factor.",
    "mean_load_n": "The larger direction's cubic mean, before any factor.",
    "equivalent_load_n": "The one steady load that gives the same life.",
    "required_dynamic_load_n": "The rating that would just give the life asked for.",
    "mean_speed_rpm": "Over the whole cycle, pauses included.",
    "lead_compensation_um": "The travel deviation to order over the thread, for the temperature rise.",
    "required_pretension_n": "The pretension that would absorb the temperature rise.",
    "preload_torque_nm": "At the screw.",
    "load_inertia_kg_m2": "At the motor, without its rotor.",
    "steady_torque_nm": "At the motor and before the margin, as are the peak, RMS and holding torques.",
    "holding_torque_nm": "The largest at rest.",
    "brake_torque_nm": "At the screw: the heaviest mass's weight, without the counterbalance.",
    "back_driving_torque_nm": "At the screw, under the largest force.",
    "motor_thrust_n": "What the motor's peak torque can push one screw with.",
    "step_angle_deg": "The motor's angle for one step of the resolution.",
    "required_journal_diameter_mm": "The smallest driven end that would do.",
}


def _figure(description: str = "") -> fields.Float:
    return number(description, required=True, nullable=True)


def _anything(description: str) -> fields.Raw:
    return fields.Raw(required=True, allow_none=True, metadata={"description": description})


class PartSummary(Open):
    """Ratings are the catalogue's, before any derating."""

    id = text("`maker:model`, the same in every edition.", required=True)
    maker = text(required=True, nullable=True)
    edition = text("The edition's name.", required=True, nullable=True)
    series = text(required=True, nullable=True)
    model = text(required=True)
    nominal_diameter_mm = number(required=True)
    lead_mm = number(required=True)
    root_diameter_mm = _figure("Null where the maker prints none.")
    dynamic_load_n = _figure()
    static_load_n = _figure()
    nut_stiffness_n_um = _figure()
    nut_diameter_mm = _figure()
    nut_length_mm = _figure()
    sku = text("From an imported catalogue.", required=True, nullable=True)
    price = _figure("From an imported catalogue.")
    currency = text("Of the price, where the catalogue names it.", required=True, nullable=True)


class RatedVariant(Open):
    grade = text(required=True, nullable=True)
    manufacture = choice("", get_args(Manufacture), required=True, nullable=True)
    clearance = text(required=True, nullable=True)
    preload_n = _figure("The preload to order; 0 for none.")
    hand = choice("", get_args(Hand), required=True)
    overall_length_mm = number(required=True)


class CheckResult(Open):
    status = choice("", STATUSES, required=True)
    value = _figure()
    limit = _figure()
    unit = text("Of the value and the limit.", required=True)
    utilisation = _figure("Up to 1 passes. Null where it is unknown, not applicable or without bound.")
    inputs = mapping(number(nullable=True), "The numbers put in.", required=True)
    rule = text("An id that `/v1/methods` explains.", required=True)


Checks = Open.from_dict(
    {each.id: group(CheckResult, each.title, required=True) for each in CHECKS}, name="Checks"
)
Figures = Open.from_dict({name: _figure(_ABOUT.get(name, "")) for name in FIGURES}, name="Figures")


class ErrorBudget(Open):
    """The terms of the positioning error."""

    lead_mm = _figure()
    thermal_mm = _figure()
    pitching_mm = _figure()
    stretch_mm = _figure()
    backlash_mm = _figure()


class Note(Open):
    """An assumption or a warning."""

    code = text("Stable, for programs.", required=True)
    pointer = text("The request's field that it concerns, or empty.", required=True)
    value = _anything("What was assumed, or the figure that is warned of.")
    message = text(required=True)


class Erratum(Open):
    """A printed figure that we corrected, doubt or could not read."""

    field = text(required=True)
    kind = choice("", ("corrected", "doubtful", "lost"), required=True)
    printed = _anything("")
    used = _anything("")
    reason = text(required=True)


class Advice(Open):
    """One change that was rated and passes."""

    code = text("What is changed.", required=True)
    patch = mapping(None, "A JSON merge patch on the request.", required=True)
    message = text(required=True)
    part_id = text("The part that then passes.", required=True)


class Phase(Open):
    """Forces are on one screw; forces, distances and torques are positive forward."""

    entry = integer("Its move or spectrum row, from 0. A cycle has two moves.", required=True)
    kind = choice("", ("accelerate", "run", "brake", "pause"), required=True)
    force_n = _figure()
    speed_mm_s = _figure("The phase's highest. Null where a spectrum gives turns.")
    speed_rpm = _figure("Where a spectrum gives it.")
    distance_mm = _figure("Null in a spectrum.")
    duration_s = _figure("Null in a spectrum.")
    time_percent = _figure()
    torque_nm = _figure("At the motor, with the rated part or a selection's first candidate.")
    motor_speed_rpm = _figure("The phase's highest, with that part.")


class Candidate(Open):
    """A rating within a selection."""

    part = group(PartSummary, required=True)
    variant = group(RatedVariant, required=True)
    ordering_code = text("Null for a custom part.", required=True, nullable=True)
    verdict = choice("`unknown`: nothing fails, but a check lacks a figure.", VERDICTS, required=True)
    governing = choice("The check with the highest utilisation.", _CHECK_IDS, required=True)
    margin = _figure("1 less that utilisation.")
    checks = group(Checks, required=True)
    figures = group(Figures, "Null is unknown, or without bound.", required=True)
    unbounded = many(text(), "The figures that are null for having no bound.", required=True)
    error_budget = group(ErrorBudget, required=True)
    errata = many(Erratum, required=True)
    assumptions = many(Note, required=True)
    warnings = many(Note, required=True)
    advice = many(Advice, "For a failing part.", required=True)
    accessories = group(Accessories, required=True)


class Rating(Candidate):
    """One screw in one application."""

    load = many(Phase, required=True)  # type: ignore[assignment]


class Obstacle(Open):
    """What stands in the way where nothing passes."""

    check = choice("The one that costs the most parts.", _CHECK_IDS, required=True, nullable=True)
    pointer = text("The field to change.", required=True, nullable=True)
    value = _anything("The value at which the first part passes.")
    part_id = text("That part.", required=True, nullable=True)
    patch = mapping(None, "The change, as a JSON merge patch on the request.", required=True, nullable=True)
    message = text(required=True)


class Selection(Open):
    load = many(Phase, required=True)  # type: ignore[assignment]
    considered = integer("Parts that the filter admits.", required=True)
    passed = integer(required=True)
    rejected_by = mapping(
        integer(), "For each check, how many parts fail it in their best variant.", required=True
    )
    candidates = many(
        Candidate, "Passing parts, best first, each in its plainest passing variant.", required=True
    )
    near_misses = many(Candidate, "The five failing parts closest to passing.", required=True)
    unverified = many(Candidate, "The five best whose verdict is `unknown`.", required=True)
    obstacle = group(Obstacle, "Null where a part passes.", required=True, nullable=True)
    assumptions = many(Note, required=True)
    warnings = many(Note, required=True)


class EditionUsed(Open):
    id = text("`name@hash`.", required=True)
    name = text(required=True)
    hash = text("SHA-256 of its content.", required=True)


class Provenance(Open):
    engine_version = text(required=True)
    method = text(required=True)
    method_version = integer("Rises whenever the method's numbers change.", required=True)
    editions = many(EditionUsed, required=True)


class MethodRule(Open):
    id = text(required=True)
    version = integer(required=True)
    title = text(required=True)
    formula = text(required=True)
    constants = mapping(None, required=True)
    source = text(required=True)


class MethodCheck(Open):
    id = text(required=True)
    title = text(required=True)
    sense = choice("How the value must stand to the limit.", ("at_most", "at_least"), required=True)
    rules = mapping(text(), "The rule's id under `unified`, and under `maker` for each maker.", required=True)


class MethodPreset(Open):
    name = text(required=True)
    title = text(required=True)
    max_grade = _figure()
    life_km = _figure("Holds beside the default life in hours.")
    static_safety = _figure()
    load_factor = _figure()
    source = text(required=True)


class Methods(Open):
    version = integer("Rises whenever any number changes.", required=True)
    methods = many(text(), required=True)
    checks = many(MethodCheck, required=True)
    rules = many(MethodRule, required=True)
    defaults = mapping(None, "By the field's last name.", required=True)
    presets = many(MethodPreset, required=True)
