"""The changes to an application that are worth trying."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import NamedTuple, TypeVar

import numpy as np

from ballscrew.core import accuracy, drive, lengths, life, nut, shaft, stiffness, supports, whirl
from ballscrew.core.arrays import NAN, FloatArray, Floats
from ballscrew.core.evaluation import AxisCheck
from ballscrew.core.fields import Choice, Field
from ballscrew.core.inputs import AUTO, LIVES, Changes, Inputs
from ballscrew.core.load import Load
from ballscrew.core.rounding import round_down, round_up
from ballscrew.core.work import Cycle, Moves, Spectrum
from ballscrew.engine.cells import certain
from ballscrew.engine.readout import Readout
from ballscrew.messages import Message
from ballscrew.messages.advice import Advise, Aside
from ballscrew.results import Figure
from ballscrew.results.figures import Figures
from ballscrew.results.ratings import CheckResult
from ballscrew.schemas.application_rules import highest_cycle_rate

_Word = TypeVar("_Word", bound=str)

# Shares of the first guess, from the least change to the greatest.
_LADDER = np.array([1, 0.99, 0.975, 0.95, 0.9, 0.85, 0.78, 0.7, 0.6, 0.5, 0.4, 0.3, 0.2, 0.1])
_LEAST_STEP = 1.002  # a first guess changes its field by at least this factor
_GEARS = np.array([0.25, 1 / 3, 0.5, 2 / 3, 0.8, 1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 7, 10]).round(3)
_MULTIPLES = np.array([1.02, 1.1, 1.25, 1.5, 2, 3, 4])  # of a stiffness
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
# A first guess leaves the shaft's end out: another support unit may mend that.
_MOTOR_TORQUES: _Checks = (drive.peak_torque, drive.rms_torque)
_TORQUES: _Checks = (*_MOTOR_TORQUES, drive.shaft_end)
_SPEEDS: _Checks = (whirl.critical_speed, nut.ball_speed, drive.motor_speed, drive.pulse_rate)
_BEARINGS: _Checks = (supports.support_load, supports.support_life)
_COMPLIANCES: _Checks = (stiffness.stiffness, stiffness.resonance)
# Those that a force between two thrust bearings enters.
_LOCKED_IN: _Checks = (shaft.buckling, shaft.shaft_stress, whirl.critical_speed, *_BEARINGS)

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
    """A screw that fails, with its rating and the checks that it fails."""

    load: Load
    checks: Mapping[AxisCheck, CheckResult]
    found: Readout

    @property
    def figures(self) -> Figures[Figure]:
        return self.found.figures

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
    cuts: Callable[[Failing], Floats | float] | None = None  # the speed, load or stroke that it takes from
    aside: Callable[[Failing], Message] | None = None  # follows the message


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


def _stiffer_ends(failing: Failing) -> FloatArray:
    stiffer = np.array([Inputs.ends.code("fixed-supported"), Inputs.ends.code("fixed-fixed")], dtype=float)
    return stiffer[stiffer != failing.inputs.ends] if failing.found.ends != "fixed-fixed" else _NONE


def _ends_in_words(code: float) -> Message:
    ends = Inputs.ends.words[int(code)]
    bearings = Aside.thrust_bearings if ends == "fixed-fixed" else Aside.thrust_bearings__one
    return Advise.stiffer_ends(ends=ends).then(bearings())


def _if_fixed_fixed(failing: Failing, figure: Figure) -> FloatArray:
    return _only(figure) if failing.found.ends == "fixed-fixed" else _NONE


def _without(failing: Failing, field: Field, settings: FloatArray) -> dict[Field, Floats]:
    """The change that takes a field out of the request."""
    return {each: np.full_like(settings, NAN) for each in failing.given(field)}


def _support_counts(failing: Failing) -> FloatArray:
    if failing.found.ends == "fixed-free":
        return _NONE
    return np.arange(np.fmax(failing.inputs.screw_supports, 1), whirl.MOST_SCREW_SUPPORTS + 1)


def _supported(failing: Failing, counts: FloatArray) -> Changes:
    changes: dict[Field, Floats] = {Inputs.screw_supports: counts}
    if failing.inputs.free_length_mm < failing.inputs.stroke_mm:  # the span between the old supports
        changes |= _without(failing, Inputs.free_length_mm, counts)
    return changes


def _bearing_rating(failing: Failing) -> FloatArray:
    needed_n = round_up(_only(failing.figures.required_bearing_dynamic_load_n))
    return np.fmax(needed_n, failing.inputs.bearing_dynamic_load_n)


def _bearing_load_n(failing: Failing) -> float:
    needed_n = round_up(np.float64(certain(failing.found.of(supports.support_load).value)))
    return float(np.fmax(needed_n, failing.inputs.bearing_permissible_load_n))


def _own_bearing(failing: Failing, ratings_n: FloatArray) -> Changes:
    return {
        Inputs.bearing_dynamic_load_n: ratings_n,
        Inputs.bearing_permissible_load_n: np.full_like(ratings_n, _bearing_load_n(failing)),
        **_without(failing, Inputs.support_unit, ratings_n),
    }


def _stiffer(field: Field, message: Callable[[float], Message]) -> Lever:
    """For a stiffness that the request gives."""
    return Lever(
        (*_COMPLIANCES, accuracy.positioning),
        lambda failing: round_up(failing.inputs.of(field) * _MULTIPLES) if failing.given(field) else _NONE,
        _sets(field),
        message,
        refine=round_up,
    )


def _shaft_lengths(failing: Failing) -> FloatArray:
    """Where the mounting gives a length that is too short. An ordered one is part of the variant."""
    needed_mm = 10 * np.ceil(_only(failing.checks[lengths.shaft_length].value) / 10)
    return needed_mm[needed_mm > failing.inputs.overall_length_mm]


def _cycle_rates(failing: Failing) -> FloatArray:
    if not failing.given(Cycle.cycles_per_min):
        return _NONE
    return _ladder_below(failing.inputs.of(Cycle.cycles_per_min), failing.excess(stiffness.resonance))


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
    return _ladder_below(1, max(failing.excess(*_FORCES, *_MOTOR_TORQUES), np.cbrt(failing.excess(*_LIVES))))


def _lighter(failing: Failing, shares: FloatArray) -> Changes:
    loads = failing.given(*_LOADS)
    return {field: np.sign(load) * round_down(np.abs(load) * shares, 4) for field, load in loads.items()}


def _strokes(failing: Failing) -> FloatArray:
    if failing.inputs.has(Moves.distance_mm):  # they would no longer fit
        return _NONE
    return _ladder_below(failing.inputs.stroke_mm, failing.excess(lengths.shaft_length))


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
        (whirl.critical_speed, shaft.buckling, *_COMPLIANCES, accuracy.positioning),
        _stiffer_ends,
        _sets(Inputs.ends),
        _ends_in_words,
    ),
    Lever(
        _LOCKED_IN,
        lambda failing: _if_fixed_fixed(failing, float(Inputs.ends.code("fixed-supported"))),
        lambda failing, codes: {Inputs.ends: codes, **_without(failing, Inputs.pretension_n, codes)},
        lambda code: Advise.floating_end(),
    ),
    Lever(
        (whirl.critical_speed,),
        _support_counts,
        _supported,
        lambda count: Advise.screw_support__one() if count == 1 else Advise.screw_support(count=count),
    ),
    Lever(
        (*_SPEEDS, *_LIVES, *_FORCES, *_TORQUES, stiffness.resonance),
        _speeds,
        _slower,
        lambda mm_s: Advise.lower_speed(speed_mm_s=mm_s),
        refine=round_down,
        cuts=lambda failing: failing.load.top_speed_mm_s,
    ),
    Lever(
        (*_LIVES, *_FORCES, *_TORQUES, stiffness.resonance),
        lambda failing: _ladder_below(1, failing.excess(*_FORCES, drive.peak_torque)),
        _gentler,
        lambda share: Advise.gentler_ramps(share_percent=100 * share),
        refine=round_down,
    ),
    Lever(
        (stiffness.resonance,),
        _cycle_rates,
        _sets(Cycle.cycles_per_min),
        lambda rate: Advise.fewer_cycles(),
        refine=round_down,
        cuts=lambda failing: failing.inputs.of(Cycle.cycles_per_min),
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
        lambda code: (
            Advise.compensation__lead()
            if code == Inputs.compensation.code("lead")
            else Advise.compensation__scale()
        ),
    ),
    Lever(
        (
            *_BEARINGS,
            *_COMPLIANCES,
            drive.shaft_end,
            nut.ball_speed,
            accuracy.positioning,
            lengths.shaft_length,
        ),
        lambda failing: _only(float(AUTO)) if failing.inputs.support_unit >= 0 else _NONE,
        _sets(Inputs.support_unit),
        lambda code: Advise.support_unit(),
    ),
    Lever(
        _BEARINGS,
        _bearing_rating,
        _own_bearing,
        lambda newtons: Advise.stronger_bearing(load_n=newtons),
        aside=lambda failing: Aside.bearing_load(load_n=_bearing_load_n(failing)),
    ),
    _stiffer(Inputs.bearing_stiffness_n_um, lambda n_um: Advise.stiffer_bearing(stiffness_n_um=n_um)),
    _stiffer(Inputs.housing_stiffness_n_um, lambda n_um: Advise.stiffer_housing(stiffness_n_um=n_um)),
    Lever(
        (drive.shaft_end,),
        lambda failing: round_up(_only(failing.figures.required_journal_diameter_mm)),
        _sets(Inputs.journal_diameter_mm),
        lambda mm: Advise.thicker_journal(diameter_mm=mm),
    ),
    Lever(
        (*_LOCKED_IN, accuracy.positioning),
        lambda failing: round_up(_if_fixed_fixed(failing, failing.figures.required_pretension_n)),
        _sets(Inputs.pretension_n),
        lambda newtons: Advise.pretension(force_n=newtons) if newtons else Advise.pretension__none(),
    ),
    Lever(
        (lengths.shaft_length,),
        _shaft_lengths,
        _sets(Inputs.overall_length_mm),
        lambda mm: Advise.longer_shaft(length_mm=mm),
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
    _meets(drive.peak_torque, Inputs.torque_limit_nm, lambda nm: Advise.higher_torque_limit(torque_nm=nm)),
    Lever(
        (*_LIVES, *_FORCES, *_TORQUES, drive.inertia_ratio, stiffness.resonance),
        _load_shares,
        _lighter,
        lambda share: Advise.lighter_load(share_percent=100 * share),
        refine=round_down,
        cuts=lambda failing: 1.0,
    ),
    Lever(
        (lengths.shaft_length,),
        _strokes,
        _sets(Inputs.stroke_mm),
        lambda mm: Advise.shorter_stroke(stroke_mm=mm),
        refine=round_down,
        cuts=lambda failing: failing.inputs.stroke_mm,
    ),
    *map(_shorter_life, LIVES, life.LIFE_UNITS),
    _meets(nut.static_load, Inputs.static_safety, lambda safety: Advise.lower_static_safety(safety=safety)),
    _meets(accuracy.backlash, Inputs.backlash_mm, lambda mm: Advise.more_backlash(backlash_mm=mm)),
    _meets(accuracy.positioning, Inputs.positioning_mm, lambda mm: Advise.wider_positioning(error_mm=mm)),
    _meets(
        stiffness.stiffness, Inputs.stiffness_n_um, lambda n_um: Advise.lower_stiffness(stiffness_n_um=n_um)
    ),
    _meets(
        stiffness.resonance, Inputs.natural_frequency_hz, lambda hz: Advise.lower_frequency(frequency_hz=hz)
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
