"""The warnings that depend on a screw's figures.

Each is a condition on arrays, so that it can be asked of a whole catalogue, and a note for one row.
"""

from collections.abc import Callable
from typing import NamedTuple, TypeAlias

import numpy as np

from ballscrew.catalogue.makers import maker_with
from ballscrew.catalogue.names import maker_key
from ballscrew.core import accuracy, drive, life, nut, shaft, supports
from ballscrew.core.arrays import FlagArray, Flags, Floats, known
from ballscrew.core.checks import NOT_APPLICABLE, PASS_LIMIT, UNKNOWN
from ballscrew.core.constants import LIFT_OFF
from ballscrew.core.evaluation import AxisCheck, Evaluation
from ballscrew.core.inputs import Inputs
from ballscrew.core.load import Load
from ballscrew.core.rules import RULE_BOOKS
from ballscrew.engine.cells import certain
from ballscrew.engine.notes import note, titles
from ballscrew.engine.readout import Readout
from ballscrew.engine.subjects import Pick
from ballscrew.messages import Sentence
from ballscrew.messages.warnings import Lacking, Warn
from ballscrew.results import Note

_SAG_DIAMETERS = 50
_USUAL_JOURNAL_SHARE = 0.45  # of the nominal diameter: the thinnest standard drive ends
_FEW_TURNS = 3
_LIFE_IN_PLAY = 0.001  # the utilisation below which an overstated life is of no concern
_LONG_LIFE_H = 100_000
_HIGH_PRELOAD = 2  # times the usual greatest
_BUCKLING_UNEXPLAINED = np.array([maker_with(book).buckling_unexplained for book in RULE_BOOKS])

_Writer: TypeAlias = Callable[[Load, Pick, Readout], Note]


class Condition(NamedTuple):
    code: str
    holds: Callable[[Evaluation], Flags]
    note: _Writer


CONDITIONS: list[Condition] = []  # in the order in which results give them


def conditions_met(case: Evaluation) -> FlagArray:
    """A matrix of `CONDITIONS` by rows."""
    matrix = np.empty((len(CONDITIONS), len(case.screws)), dtype=bool)
    for index, condition in enumerate(CONDITIONS):
        matrix[index] = condition.holds(case)
    return matrix


def _warns(sentence: Sentence, when: Callable[[Evaluation], Flags]) -> Callable[[_Writer], None]:
    return lambda writer: CONDITIONS.append(Condition(sentence.code, when, writer))


def _tenths(figure: Floats) -> Floats:
    """As its note shows it, so that no note says that 50 is more than 50."""
    tenths: Floats = np.rint(figure * 10)
    return tenths / 10


@_warns(Warn.unverified, lambda case: case.verdicts == UNKNOWN)
def _unverified(load: Load, pick: Pick, found: Readout) -> Note:
    part, offer, unsettled = pick.part, pick.offer, found.with_status("unknown")
    figures: list[tuple[Sentence, object, set[AxisCheck]]] = [
        (Lacking.root_diameter, found.details.root_diameter_mm, {shaft.buckling}),
        (Lacking.load_ratings, part.dynamic_load_n and part.static_load_n, {life.life, nut.static_load}),
        (Lacking.length_limit, offer.max_length_mm, {shaft.shaft_length}),
        (Lacking.axial_play, offer.preloaded or offer.axial_play_mm, {accuracy.backlash, accuracy.stiffness}),
        (Lacking.lead_tolerance, found.error_budget.lead_mm, {accuracy.positioning}),
        (Lacking.nut_stiffness, part.nut_stiffness_n_um, {accuracy.stiffness}),
    ]
    lacking = [name() for name, value, checks in figures if value is None and checks.intersection(unsettled)]
    message = Warn.unverified(checks=titles(unsettled)).then(
        Warn.unverified__lacking(figures=lacking) if lacking else None,
        Warn.unverified__no_unit() if supports.support_load in unsettled else None,
        Warn.unverified__no_ramps() if drive.peak_torque in unsettled and not load.phases.is_timed else None,
    )
    return note("", [check.id for check in unsettled], message)


def _travels_less_than_the_nut(case: Evaluation) -> Flags:
    travel_mm = case.load.phases.travel_range_mm
    return (travel_mm > 0) & (travel_mm < case.screws.rated_nut_length_mm)


@_warns(Warn.short_stroke, _travels_less_than_the_nut)
def _short_stroke(load: Load, pick: Pick, found: Readout) -> Note:
    factor = certain(found.details.short_stroke_factor)
    message = Warn.short_stroke().then(Warn.short_stroke__derated(factor=factor) if factor < 1 else None)
    return note(Inputs.stroke_mm, float(load.phases.travel_range_mm), message)


def _loads_few_turns(case: Evaluation) -> Flags:
    turns = case.load.heaviest_travel_mm / case.screws.lead_mm
    return (turns > 0) & (turns < _FEW_TURNS * (1 - 1e-6)) & (case.utilisation(life.life) > _LIFE_IN_PLAY)


@_warns(Warn.few_turns, _loads_few_turns)
def _few_turns(load: Load, pick: Pick, found: Readout) -> Note:
    turns = float(f"{load.heaviest_travel_mm / pick.part.lead_mm:.6g}")
    return note("", turns, Warn.few_turns(turns=turns))


@_warns(Warn.long_life, lambda case: case.life_h > _LONG_LIFE_H)
def _long_life(load: Load, pick: Pick, found: Readout) -> Note:
    life_h = found.figures.life_h
    return note("", life_h, Warn.long_life() if life_h else Warn.long_life__unbounded())


def _lifts_off(case: Evaluation) -> Flags:
    # The preload to order is rounded to 0.01 N.
    return (
        (case.preload_n > 0)
        & known(case.screws.dynamic_load_n)
        & (case.load.max_force_n > LIFT_OFF * (case.preload_n + 0.01))
    )


@_warns(Warn.lift_off, _lifts_off)
def _lift_off(load: Load, pick: Pick, found: Readout) -> Note:
    force_n = round(LIFT_OFF * certain(found.details.preload_n), 1)
    return note("/variant/preload_n", force_n, Warn.lift_off(force_n=force_n))


@_warns(
    Warn.high_preload,
    lambda case: case.preload_n > case.screws.max_preload_share * case.screws.dynamic_load_n * _HIGH_PRELOAD,
)
def _high_preload(load: Load, pick: Pick, found: Readout) -> Note:
    return note("/variant/preload_n", found.details.preload_n, Warn.high_preload())


@_warns(
    Warn.sag, lambda case: _tenths(case.free_length_mm / case.screws.nominal_diameter_mm) > _SAG_DIAMETERS
)
def _sag(load: Load, pick: Pick, found: Readout) -> Note:
    diameters = round(certain(found.figures.free_length_mm) / pick.part.nominal_diameter_mm, 1)
    return note(Inputs.free_length_mm, diameters, Warn.sag(diameters=diameters))


@_warns(
    Warn.whirl,
    lambda case: ~case.whirl_limits_speed & (case.max_speed_rpm > case.permissible_whirl_speed_rpm),
)
def _whirl(load: Load, pick: Pick, found: Readout) -> Note:
    speed_rpm = found.figures.permissible_whirl_speed_rpm
    return note(Inputs.turning, speed_rpm, Warn.whirl(speed_rpm=speed_rpm))


@_warns(Warn.plain_nut_turns, lambda case: case.turning_nut & ~case.screws.rotary_nut)
def _plain_nut_turns(load: Load, pick: Pick, found: Readout) -> Note:
    return note(Inputs.turning, "nut", Warn.plain_nut_turns())


@_warns(Warn.one_fixed_end, lambda case: case.lacks_second_journal)
def _one_fixed_end(load: Load, pick: Pick, found: Readout) -> Note:
    return note(Inputs.ends, found.ends, Warn.one_fixed_end(ends=found.ends))


@_warns(Warn.screw_supports, lambda case: case.free_length_mm < case.inputs.stroke_mm)
def _screw_supports(load: Load, pick: Pick, found: Readout) -> Note:
    whirl_rpm, share = found.figures.permissible_whirl_speed_rpm, certain(found.details.plain_span_share)
    message = Warn.screw_supports()
    if whirl_rpm and share < 1:
        message = message.then(Warn.screw_supports__whirl(ends=found.ends, speed_rpm=share * whirl_rpm))
    return note(Inputs.free_length_mm, found.figures.free_length_mm, message)


def _needs_a_thick_journal(case: Evaluation) -> Flags:
    rated_on_the_root = ~(case.journal_diameter_mm < case.screws.root_diameter_mm) & ~case.turning_nut
    usual_mm = _USUAL_JOURNAL_SHARE * case.screws.nominal_diameter_mm
    return rated_on_the_root & (case.required_journal_diameter_mm > usual_mm)


@_warns(Warn.thick_journal, _needs_a_thick_journal)
def _thick_journal(load: Load, pick: Pick, found: Readout) -> Note:
    needed_mm = found.figures.required_journal_diameter_mm
    return note(Inputs.journal_diameter_mm, needed_mm, Warn.thick_journal(diameter_mm=needed_mm))


@_warns(Warn.thermal_growth, lambda case: case.fixed_fixed & (case.inputs.temperature_rise_k > 0))
def _thermal_growth(load: Load, pick: Pick, found: Readout) -> Note:
    pretension_n, compensation_um = found.figures.required_pretension_n, found.figures.lead_compensation_um
    message = Warn.thermal_growth(pretension_n=pretension_n, compensation_um=compensation_um)
    return note(Inputs.pretension_n, pretension_n, message)


@_warns(Warn.no_maker_rule, lambda case: _BUCKLING_UNEXPLAINED[case.book])
def _no_maker_rule(load: Load, pick: Pick, found: Readout) -> Note:
    return note("/method", shaft.buckling.id, Warn.no_maker_rule(maker=maker_key(pick.part).upper()))


def _named_unit_is_for_other_shafts(case: Evaluation) -> Flags:
    units, diameter_mm = case.screws.support_units, case.screws.nominal_diameter_mm
    too_thin = diameter_mm < case.of_unit(units.min_shaft_diameter_mm)
    too_thick = diameter_mm > case.of_unit(units.max_shaft_diameter_mm)
    return (too_thin | too_thick) & (case.inputs.support_unit > supports.AUTO)


@_warns(Warn.support_size, _named_unit_is_for_other_shafts)
def _support_size(load: Load, pick: Pick, found: Readout) -> Note:
    unit = found.support_unit
    assert unit
    message = Warn.support_size(
        unit=unit.name, least_mm=unit.min_shaft_diameter_mm, most_mm=unit.max_shaft_diameter_mm
    )
    return note(Inputs.support_unit, unit.name, message)


def _leaves_little_for_the_ends(case: Evaluation) -> Flags:
    spare_mm = _tenths(case.overall_length_mm - case.thread_length_mm)
    return (spare_mm < case.screws.nominal_diameter_mm) & (case.utilisation(shaft.shaft_length) <= PASS_LIMIT)


@_warns(Warn.short_ends, _leaves_little_for_the_ends)
def _short_ends(load: Load, pick: Pick, found: Readout) -> Note:
    spare_mm = round(certain(found.details.overall_length_mm) - certain(found.figures.thread_length_mm), 1)
    return note(Inputs.overall_length_mm, spare_mm, Warn.short_ends(length_mm=spare_mm))


@_warns(Warn.other_length, lambda case: np.abs(case.inputs.overall_length_mm - case.overall_length_mm) > 0.01)
def _other_length(load: Load, pick: Pick, found: Readout) -> Note:
    length_mm, given_mm = found.details.overall_length_mm, float(load.inputs.overall_length_mm)
    return note(
        Inputs.overall_length_mm, length_mm, Warn.other_length(length_mm=length_mm, given_mm=given_mm)
    )


@_warns(Warn.back_driving, lambda case: (case.inputs.incline_deg > 0) & (case.brake_torque_nm != 0))
def _back_driving(load: Load, pick: Pick, found: Readout) -> Note:
    torque_nm = found.figures.brake_torque_nm
    message = Warn.back_driving__no_mass() if torque_nm is None else Warn.back_driving(torque_nm=torque_nm)
    return note(Inputs.incline_deg, torque_nm, message)


@_warns(
    Warn.inertia_ratio,
    lambda case: (case.inertia_ratio > drive.USUAL_INERTIA_RATIO) & ~known(case.inputs.max_inertia_ratio),
)
def _inertia_ratio(load: Load, pick: Pick, found: Readout) -> Note:
    ratio = found.figures.inertia_ratio
    return note(
        Inputs.motor_inertia_kg_m2, ratio, Warn.inertia_ratio(ratio=ratio, usual=drive.USUAL_INERTIA_RATIO)
    )


@_warns(Warn.stall_force, lambda case: case.motor_thrust_n > case.static_load_n)
def _stall_force(load: Load, pick: Pick, found: Readout) -> Note:
    thrust_n = found.figures.motor_thrust_n
    return note(Inputs.motor_peak_torque_nm, thrust_n, Warn.stall_force(force_n=thrust_n))


def _peaks_above_the_rated_torque(case: Evaluation) -> Flags:
    is_unchecked: Flags = case.utilisation(drive.peak_torque) == NOT_APPLICABLE
    return is_unchecked & (case.peak_torque_nm > case.inputs.motor_rated_torque_nm)


@_warns(Warn.peak_torque_unchecked, _peaks_above_the_rated_torque)
def _peak_torque_unchecked(load: Load, pick: Pick, found: Readout) -> Note:
    peak_nm = found.figures.peak_torque_nm
    return note(Inputs.motor_peak_torque_nm, peak_nm, Warn.peak_torque_unchecked(torque_nm=peak_nm))
