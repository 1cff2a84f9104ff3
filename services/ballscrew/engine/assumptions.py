"""Says what was assumed where the request or the catalogue is silent."""

from collections.abc import Iterator, Mapping
from typing import Any

from ballscrew.catalogue.columns import fixed_units
from ballscrew.catalogue.model import Offer, Part
from ballscrew.catalogue.names import maker_key
from ballscrew.core.application import CHOICES, DEFAULTS
from ballscrew.core.life import LIFE
from ballscrew.core.nut import MAX_TEMPERATURE_C
from ballscrew.engine.applications import LIVES, Request, preset_fields
from ballscrew.engine.notes import Note, figure, note
from ballscrew.engine.readout import Readout

_SENTENCES = {
    "ends": "The shaft's ends are taken as {}.",
    "friction_coefficient": "The guides' friction coefficient is taken as {:g}.",
    "static_safety": "A static safety of {:g} is asked for.",
    "reliability_percent": "The life is the one that {:g} % of screws reach.",
    "screw_efficiency": "The screw's efficiency is taken as {:g}.",
    "life_h": "A life of {:,g} h is asked for.",
    "life_km": "A life of {:,g} km is asked for.",
    "load_factor": "The load factor is {:g}.",
    "load_share": "Each screw carries an equal share, {:.3g}, of every force.",
    "motor_inertia_kg_m2": (
        "The rotor's inertia is not given and is left out of the torques, which makes them too low."
    ),
}
_TORQUE_LIMITS = ("motor_rated_torque_nm", "motor_peak_torque_nm", "torque_curve")
_LENGTHS = {"free_length_mm": "free", "loaded_length_mm": "loaded", "overall_length_mm": "overall"}


def of_request(request: Request, given: Mapping[str, Any], max_grade: float | None) -> Iterator[Note]:
    """Those that hold for every part."""
    typical = preset_fields(request.get("preset"), given)
    for name, value in typical.items():
        yield note(
            name, name, value, f"{_SENTENCES[name].format(value)[:-1]}, by the preset {request['preset']}."
        )
    usual: dict[str, Any] = {"ends": CHOICES["ends"][0]}
    usual |= {name: DEFAULTS[name] for name in ("static_safety", "reliability_percent", "screw_efficiency")}
    if given.keys().isdisjoint(LIVES):
        usual["life_h"] = LIFE["default_life_h"]
    if "spectrum" not in request["application"] and given.get("incline_deg") != 90:
        usual["friction_coefficient"] = DEFAULTS["friction_coefficient"]
    if given.get("screws", 1) > 1:
        usual["load_share"] = 1 / given["screws"]
    if not given.keys().isdisjoint(_TORQUE_LIMITS):
        usual["motor_inertia_kg_m2"] = 0
    for name, value in usual.items():
        if name not in given and name not in typical:
            yield note(name, name, value, _SENTENCES[name].format(value))
    if max_grade is not None:
        pointer = "/variant/grade" if "part" in request else "/filter/max_grade"
        yield note("max_grade", pointer, max_grade, f"Only grade {max_grade:g} or finer is considered.")


def load_factor(value: float, speed_mm_s: float) -> Note:
    message = f"The load factor is {value:g}, for a top speed of {figure(speed_mm_s)} mm/s."
    if speed_mm_s > 2000:
        message += " Above 2,000 mm/s THK's range reaches 3.5."
    return note("load_factor", "load_factor", value, message)


def of_screw(settled: Mapping[str, Any], part: Part, offer: Offer, found: Readout) -> Iterator[Note]:
    """`settled` holds the fields that the request, its preset or its variant give."""
    figures, details, checks = found.figures, found.details, found.checks
    if "load_factor" not in settled:
        yield load_factor(figures["load_factor"], details["max_speed_mm_s"])
    for name, word in _LENGTHS.items():
        if name not in settled:
            length_mm = figures.get(name) or details[name]
            yield note(name, name, length_mm, f"The {word} length is taken as {figure(length_mm)} mm.")
    if offer.preloaded and "preload_n" not in settled:
        message = (
            f"Order the nut with a preload of {figure(details['preload_n'])} N: life, drag and stiffness "
            "rest on it."
        )
        if part.preload_kind == "spring":
            message = (
                f"The nut's spring preload is taken as {figure(details['preload_n'])} N for its drag, not "
                "for life."
            )
        yield note("preload_n", "/variant/preload_n", details["preload_n"], message)
    if "turning" not in settled and details["turning_nut"]:
        yield note("turning", "turning", "nut", "This is a rotary nut, so the nut is taken to turn.")
    if "torque_margin" not in settled and not settled.keys().isdisjoint(_TORQUE_LIMITS):
        margin = details["torque_margin"]
        yield note(
            "torque_margin", "torque_margin", margin, f"The torques are checked with a margin of {margin:g}."
        )
    if settled.get("support_unit") == "auto" and details["unit"] >= 0:
        name = fixed_units()[int(details["unit"])].name
        yield note("support_unit", "support_unit", name, f"The support unit is {name}.")
    if "journal_diameter_mm" not in settled and checks["shaft_end"]["value"] and not details["turning_nut"]:
        journal_mm, least_mm = details["journal_diameter_mm"], figures["required_journal_diameter_mm"]
        message = f"The driven end is taken as {figure(journal_mm)} mm thick; it needs {figure(least_mm)} mm."
        yield note("journal_diameter_mm", "journal_diameter_mm", journal_mm, message)
    for name, word in (("bearing_stiffness_n_um", "bearing"), ("housing_stiffness_n_um", "housing")):
        if "stiffness_n_um" in settled and checks["stiffness"]["inputs"][name] is None:
            yield note(name, name, None, f"The {word} is taken as rigid, which makes the stiffness too high.")
    if checks["positioning"]["status"] != "not_applicable" and found.error_budget["lead_mm"]:
        message = "The lead error is the grade's mean travel deviation, without the fluctuation about it."
        yield note("lead_error", "positioning_mm", found.error_budget["lead_mm"], message)
    yield from _of_catalogue(part, offer, found)


def _of_catalogue(part: Part, offer: Offer, found: Readout) -> Iterator[Note]:
    details, checks = found.details, found.checks
    for name, message in (
        ("root_diameter_mm", "No root diameter is given: it is taken as the nominal one less a ball, {} mm."),
        ("pitch_diameter_mm", "No ball circle is given: it is taken as the nominal diameter, {} mm."),
        ("nut_length_mm", "No nut length is given: it is taken as {} mm."),
        ("dn_limit", "No DN value is given: it is taken as {}."),
    ):
        if getattr(part, name) is None and details[name] is not None:
            yield note(name, "", details[name], message.format(figure(details[name])))
    if offer.length_assumed:
        message = (
            f"The maker prints no clear length limit: up to {figure(offer.max_length_mm)} mm is taken as "
            "made."
        )
        yield note("max_length_mm", "", offer.max_length_mm, message)
    if checks["temperature"]["status"] != "not_applicable" and maker_key(part) != "thk":
        yield note(
            "max_temperature_c",
            "",
            MAX_TEMPERATURE_C,
            f"THK's limit of {MAX_TEMPERATURE_C} °C is taken to hold.",
        )
