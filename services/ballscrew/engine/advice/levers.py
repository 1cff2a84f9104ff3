"""The changes to an application that are worth trying."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import NamedTuple, TypeVar

import numpy as np

from ballscrew.core import accuracy, drive, life, nut, shaft, supports
from ballscrew.core.arrays import NAN, FloatArray, Floats
from ballscrew.core.evaluation import AxisCheck
from ballscrew.core.fields import Choice, Field
from ballscrew.core.inputs import LIVES, Changes, Inputs
from ballscrew.core.load import Load
from ballscrew.core.rounding import round_down, round_up
from ballscrew.core.work import Cycle, Moves, Spectrum
from ballscrew.engine.cells import certain
from ballscrew.messages import Message
from ballscrew.messages.advice import Advise
from ballscrew.results import Figure
from ballscrew.results.figures import Figures
from ballscrew.results.ratings import CheckResult
from ballscrew.schemas.application_rules import highest_cycle_rate

_Word = TypeVar("_Word", bound=str)

# Shares of the first guess, from the least change to the greatest.
_LADDER = np.array([1, 0.99, 0.975, 0.95, 0.9, 0.85, 0.78, 0.7, 0.6, 0.5, 0.4, 0.3, 0.2, 0.1])
_LEAST_STEP = 1.002  # a first guess changes its field by at least this factor
_GEARS = np.array([0.25, 1 / 3, 0.5, 2 / 3, 0.8, 1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 7, 10]).round(3)
_NONE = np.empty(0)

# Checks, by what their utilisation grows with.
_Checks = tuple[AxisCheck, ...]
_LIVES: _Checks = (life.life, supports.support_life)
_FORCES: _Checks = (
    nut.static_load,
    shaft.buckling,
    shaft.shaft_stress,
    nut.permissible_load,
    supports.support_load,
)
_TORQUES: _Checks = (drive.peak_torque, drive.rms_torque, drive.shaft_end)
_SPEEDS: _Checks = (shaft.critical_speed, nut.ball_speed, drive.motor_speed, drive.pulse_rate)

# Fields, of whichever kind of work has them.
_RAMP_TIMES = (
    Cycle.acceleration_time_s,
    Cycle.deceleration_time_s,
    Moves.acceleration_time_s,
    Moves.deceleration_time_s,
)
_ACCELERATIONS = (Cycle.acceleration_mm_s2, Moves.acceleration_mm_s2)
_LOADS = (
    *(
        Spectrum.force_n,
        Inputs.moving_mass_kg,
        Cycle.return_force_n,
        Cycle.process_force_n,
        Cycle.dwell_force_n,
    ),
    *(
        Inputs.peak_force_n,
        Inputs.counterbalance_n,
        Moves.mass_kg,
        Moves.process_force_n,
        Moves.dwell_force_n,
    ),
)


class Failing(NamedTuple):
    """A screw that fails, with the figures of its rating and the checks that it fails."""

    load: Load
    checks: Mapping[AxisCheck, CheckResult]
    figures: Figures[Figure]

    @property
    def inputs(self) -> Inputs:
        return self.load.inputs

    def given(self, *fields: Field) -> dict[Field, Floats]:
        """The columns of those fields that the request gives."""
        return {field: self.inputs.columns[field] for field in fields if self.inputs.has(field)}

    def excess(self, *checks: AxisCheck) -> float:
        """The highest utilisation among those of these checks that fail; 1 if none does."""
        return max((self.checks[each].utilisation or 1 for each in checks if each in self.checks), default=1)


@dataclass(frozen=True)
class Lever:
    helps: _Checks  # those that it can mend
    settings: Callable[[Failing], FloatArray]  # to try, the least change first; none where it does not apply
    changes: Callable[[Failing, FloatArray], Changes]  # a row for each setting; its own field comes first
    message: Callable[[float], Message]  # for one setting; its code is the advice's
    refine: Callable[[FloatArray], FloatArray] | None = None  # rounds settings between two that were tried
    relaxes: bool = False  # it gives up on a requirement instead of changing the design


def _sets(field: Field) -> Callable[[Failing, FloatArray], Changes]:
    return lambda failing, settings: {field: settings}


def _only(figure: Figure) -> FloatArray:
    return np.array([NAN if figure is None else figure])


def _words_after(field: Choice[_Word], *order: _Word) -> Callable[[Failing], FloatArray]:
    """The words that follow the one in use."""
    codes = [float(field.code(word)) for word in order]
    return lambda failing: np.array(codes[codes.index(float(failing.inputs.of(field))) + 1 :])


def _ladder_below(value: Floats | float, excess: float) -> FloatArray:
    return round_down(value / max(excess, _LEAST_STEP) * _LADDER)


def _free_lengths(failing: Failing) -> FloatArray:
    free_mm = certain(failing.figures.free_length_mm)
    longest_mm = free_mm / np.sqrt(failing.excess(shaft.critical_speed))
    return np.floor(_only(longest_mm)) if longest_mm > free_mm / 8 else _NONE


def _shorter_span(failing: Failing, lengths_mm: FloatArray) -> Changes:
    changes: dict[Field, Floats] = {Inputs.free_length_mm: lengths_mm}
    if failing.inputs.has(Inputs.free_length_mm) and not failing.inputs.has(Inputs.loaded_length_mm):
        # The loaded length followed the free one, and a screw support does not shorten it.
        changes[Inputs.loaded_length_mm] = np.full_like(lengths_mm, failing.figures.loaded_length_mm)
    return changes


def _speeds(failing: Failing) -> FloatArray:
    if failing.load.top_speed_rpm or not failing.load.top_speed_mm_s:
        return _NONE
    return _ladder_below(failing.load.top_speed_mm_s, failing.excess(*_SPEEDS))


def _slower(failing: Failing, speeds_mm_s: FloatArray) -> Changes:
    field = type(failing.load.work).speed_mm_s
    return _with_cycle_rate(
        failing, {field: np.minimum(failing.inputs.columns[field], speeds_mm_s)}, speeds_mm_s
    )


def _gentler(failing: Failing, shares: FloatArray) -> Changes:
    times = {field: round_up(time_s / shares) for field, time_s in failing.given(*_RAMP_TIMES).items()}
    rates = {field: round_down(rate * shares) for field, rate in failing.given(*_ACCELERATIONS).items()}
    return _with_cycle_rate(failing, times | rates, shares)


def _with_cycle_rate(failing: Failing, changes: Changes, settings: FloatArray) -> Changes:
    """A slower cycle may no longer reach its rate."""
    if not failing.inputs.has(Cycle.cycles_per_min):
        return changes
    asked, highest = (
        failing.inputs.of(Cycle.cycles_per_min),
        highest_cycle_rate(failing.inputs.changed(changes)),
    )
    rate = np.where(highest < asked, round_down(highest), asked)
    return {**changes, Cycle.cycles_per_min: np.broadcast_to(rate, settings.shape)}


def _gear_ratios(failing: Failing) -> FloatArray:
    return _GEARS[np.argsort(np.abs(np.log(_GEARS / failing.inputs.gear_ratio)), kind="stable")]


def _load_shares(failing: Failing) -> FloatArray:
    # A life falls with the cube of the load.
    return _ladder_below(1, max(failing.excess(*_FORCES, *_TORQUES), np.cbrt(failing.excess(*_LIVES))))


def _lighter(failing: Failing, shares: FloatArray) -> Changes:
    loads = failing.given(*_LOADS)
    return {field: np.sign(load) * round_down(np.abs(load) * shares, 4) for field, load in loads.items()}


def _strokes(failing: Failing) -> FloatArray:
    if failing.inputs.has(Moves.distance_mm):  # they would no longer fit
        return _NONE
    return _ladder_below(failing.inputs.stroke_mm, failing.excess(shaft.shaft_length))


def _shorter_life(governing: Field, unit: str) -> Lever:
    """For where the most demanding life is in this unit. Every other that is asked for shrinks alike."""

    def failed(failing: Failing) -> CheckResult:
        return failing.checks.get(life.life) or failing.checks[supports.support_life]

    def lives(failing: Failing) -> FloatArray:
        reached = certain(failed(failing).limit) / failing.excess(*_LIVES)
        return round_down(_only(reached)) if failed(failing).unit == unit else _NONE

    def changes(failing: Failing, settings: FloatArray) -> Changes:
        others = failing.given(*(field for field in LIVES if field is not governing))
        wanted = certain(failed(failing).limit)
        return {governing: settings} | {
            field: round_down(each * settings / wanted) for field, each in others.items()
        }

    return Lever(
        _LIVES, lives, changes, lambda value: Advise.shorter_life(life=value, unit=unit), relaxes=True
    )


def _meets(check: AxisCheck, field: Field, message: Callable[[float], Message]) -> Lever:
    """Moves a check's limit to the value that the screw reaches."""
    to_safe_side = round_down if check.at_least else round_up
    return Lever(
        (check,),
        lambda failing: to_safe_side(_only(failing.checks[check].value)),
        _sets(field),
        message,
        relaxes=True,
    )


LEVERS = (
    Lever(
        (shaft.critical_speed, shaft.buckling, accuracy.stiffness, accuracy.positioning),
        _words_after(Inputs.ends, "fixed-free", "supported-supported", "fixed-supported", "fixed-fixed"),
        _sets(Inputs.ends),
        lambda code: Advise.stiffer_ends(ends=Inputs.ends.words[int(code)]),
    ),
    Lever(
        (shaft.critical_speed,), _free_lengths, _shorter_span, lambda mm: Advise.screw_support(length_mm=mm)
    ),
    Lever(
        (*_SPEEDS, *_LIVES, *_FORCES, *_TORQUES),
        _speeds,
        _slower,
        lambda mm_s: Advise.lower_speed(speed_mm_s=mm_s),
        refine=round_down,
    ),
    Lever(
        (*_LIVES, *_FORCES, *_TORQUES),
        lambda failing: _ladder_below(1, failing.excess(*_FORCES, drive.peak_torque, drive.shaft_end)),
        _gentler,
        lambda share: Advise.gentler_ramps(share_percent=100 * share),
        refine=round_down,
    ),
    Lever(
        (
            drive.motor_speed,
            drive.pulse_rate,
            drive.peak_torque,
            drive.rms_torque,
            drive.inertia_ratio,
            drive.resolution,
        ),
        _gear_ratios,
        _sets(Inputs.gear_ratio),
        lambda ratio: Advise.gear_ratio(ratio=ratio),
    ),
    Lever(
        (accuracy.positioning,),
        _words_after(Inputs.compensation, "none", "lead", "linear-scale"),
        _sets(Inputs.compensation),
        lambda code: Advise.compensation(compensation=Inputs.compensation.words[int(code)]),
    ),
    Lever(
        (supports.support_load, supports.support_life, drive.shaft_end),
        lambda failing: _only(float(supports.AUTO)) if failing.inputs.has(Inputs.support_unit) else _NONE,
        _sets(Inputs.support_unit),
        lambda code: Advise.support_unit(),
    ),
    Lever(
        (drive.shaft_end,),
        lambda failing: round_up(_only(failing.figures.required_journal_diameter_mm)),
        _sets(Inputs.journal_diameter_mm),
        lambda mm: Advise.thicker_journal(diameter_mm=mm),
    ),
    Lever(
        (shaft.buckling, shaft.shaft_stress),
        lambda failing: (
            round_up(_only(failing.figures.required_pretension_n))
            if failing.inputs.chose(Inputs.ends, "fixed-fixed")
            else _NONE
        ),
        _sets(Inputs.pretension_n),
        lambda newtons: Advise.pretension(force_n=newtons),
    ),
    Lever(
        (drive.resolution,),
        lambda failing: _only(failing.figures.required_pulses_per_rev),
        _sets(Inputs.pulses_per_rev),
        lambda pulses: Advise.finer_encoder(pulses=pulses),
    ),
    _meets(drive.motor_speed, Inputs.motor_speed_rpm, lambda rpm: Advise.faster_motor(speed_rpm=rpm)),
    _meets(drive.pulse_rate, Inputs.max_pulse_rate_hz, lambda hz: Advise.faster_control(rate_hz=hz)),
    _meets(
        drive.peak_torque, Inputs.motor_peak_torque_nm, lambda nm: Advise.stronger_motor__peak(torque_nm=nm)
    ),
    _meets(
        drive.rms_torque, Inputs.motor_rated_torque_nm, lambda nm: Advise.stronger_motor__rated(torque_nm=nm)
    ),
    Lever(
        (*_LIVES, *_FORCES, *_TORQUES, drive.inertia_ratio),
        _load_shares,
        _lighter,
        lambda share: Advise.lighter_load(share_percent=100 * share),
        refine=round_down,
    ),
    Lever(
        (shaft.shaft_length,),
        _strokes,
        _sets(Inputs.stroke_mm),
        lambda mm: Advise.shorter_stroke(stroke_mm=mm),
        refine=round_down,
    ),
    *map(_shorter_life, LIVES, life.LIFE_UNITS),
    _meets(nut.static_load, Inputs.static_safety, lambda safety: Advise.lower_static_safety(safety=safety)),
    _meets(accuracy.backlash, Inputs.backlash_mm, lambda mm: Advise.more_backlash(backlash_mm=mm)),
    _meets(accuracy.positioning, Inputs.positioning_mm, lambda mm: Advise.wider_positioning(error_mm=mm)),
    _meets(
        accuracy.stiffness, Inputs.stiffness_n_um, lambda n_um: Advise.lower_stiffness(stiffness_n_um=n_um)
    ),
    _meets(drive.resolution, Inputs.resolution_mm, lambda mm: Advise.coarser_resolution(resolution_mm=mm)),
    _meets(
        drive.inertia_ratio, Inputs.max_inertia_ratio, lambda ratio: Advise.higher_inertia_ratio(ratio=ratio)
    ),
    Lever(
        (nut.temperature,),
        lambda failing: _only(failing.checks[nut.temperature].limit),
        _sets(Inputs.temperature_c),
        lambda celsius: Advise.other_temperature(temperature_c=celsius),
    ),
)
