"""The motor, its encoder and the shaft end that it turns."""

from typing import NamedTuple

import numpy as np

from ballscrew.core.arrays import ONE, ZERO, Flags, Floats, cube, fmin, known, lazy, or_else, where
from ballscrew.core.checks import PASS_LIMIT, Measure, check
from ballscrew.core.curves import Curves
from ballscrew.core.fields import Field
from ballscrew.core.inputs import Inputs, TorqueCurve
from ballscrew.core.rules import Rule, RuleSet
from ballscrew.core.torque import PHASE_TORQUE, PHASE_TORQUE_THK, Torque

USUAL_INERTIA_RATIO = 10
STEPPER_SPEED_RPM = 600  # up to which a stepper gives about its holding torque
_TORQUE_MARGIN = 1
_STEPPER_TORQUE_MARGIN = 2
_PERMISSIBLE_SHEAR_N_MM2 = 49


def _torque_rules(topic: str, title: str, formula: str) -> RuleSet:
    margins = {
        "margin": _TORQUE_MARGIN,
        "stepper_margin": _STEPPER_TORQUE_MARGIN,
        "stepper_speed_rpm": STEPPER_SPEED_RPM,
    }
    formula += " Without ramps, or for a fast stepper without a curve, it can only fail or be unknown."
    return RuleSet(
        Rule(
            f"{topic}.unified",
            title,
            f"{formula} {PHASE_TORQUE}",
            "Balance of power; THK, driving torque",
            margins,
            version=2,
        ),
        Rule(
            f"{topic}.thk", title, f"{formula} {PHASE_TORQUE_THK}", "THK, both worked selections", version=2
        ),
    )


def _rule(topic: str, title: str, formula: str, source: str, version: int = 1, **constants: float) -> RuleSet:
    return RuleSet(Rule(f"{topic}.unified", title, formula, source, constants, version=version))


_PEAK = _torque_rules(
    "peak_torque",
    "Peak torque",
    "Margin × every phase's torque ≤ the motor's peak torque and the drive's limit, and ≤ its curve at that "
    "phase's top speed (on a ramp, at every speed up to it).",
)
_RMS = _torque_rules("rms_torque", "RMS torque", "Margin × √(Σ T²·t / Σ t) ≤ the motor's rated torque.")
_SPEED = _rule(
    "motor_speed", "Motor speed", "Top screw speed × gear ratio ≤ the motor's speed.", "THK, driving motor"
)
_PULSES = _rule(
    "pulse_rate", "Pulse rate", "Motor speed / 60 × pulses per turn ≤ the limit.", "THK, driving motor"
)
_RESOLUTION = _rule(
    "resolution",
    "Resolution",
    "Ph / (gear ratio × pulses per turn) ≤ the step asked for. Step angle = 360° × that step × gear ratio "
    "/ Ph.",
    "THK, required resolution",
)
_INERTIA = _rule(
    "inertia_ratio",
    "Inertia ratio",
    "(m·(Ph / 2π)² + J of the screw) × screws per motor / gear ratio² + J of the motor's side, over the "
    "motor's own J. Without a limit, a ratio above the usual one only warns.",
    "THK, moment of inertia",
    usual_ratio=USUAL_INERTIA_RATIO,
)
_SHAFT_END = _rule(
    "shaft_end",
    "Strength of the journal",
    "τ = 16·√(M² + T²) / (π·dj³) ≤ the permissible shear stress, T being the peak torque at the screw and "
    "M belt force × overhang. THK's bending limit of twice that stress is then met too. The journal is the "
    "one given, else the support unit's drive end; at most the bearing's bore, and the root.",
    "THK, strength of the shaft ends",
    version=2,
    shear_n_mm2=_PERMISSIBLE_SHEAR_N_MM2,
)


def shear_stress_n_mm2(*, torque_nm: Floats, bending_moment_nm: Floats, diameter_mm: Floats) -> Floats:
    """τ = 16·√(M² + T²) / (π·d³) in a round journal (THK, strength of the shaft ends)."""
    return 16_000 / np.pi * np.sqrt(torque_nm**2 + bending_moment_nm**2) / cube(diameter_mm)


def usual_torque_margin(inputs: Inputs) -> Floats:
    """For each row's type of motor."""
    is_stepper = inputs.chose(Inputs.motor_type, "stepper")
    return where(is_stepper, np.float64(_STEPPER_TORQUE_MARGIN), np.float64(_TORQUE_MARGIN))


def stall_torque_nm(inputs: Inputs, curves: Curves) -> Floats:
    """The most that the motor gives, within the drive's limit."""
    return fmin(or_else(inputs.motor_peak_torque_nm, curves.highest_nm), inputs.torque_limit_nm)


class Gaps(NamedTuple):
    """The rows whose motor was taken from a list, and lacks a figure that others in it are held to.

    Their checks are unknown. Left out, as for a motor given alone, they would let the least described win.
    """

    speed: Flags = np.False_
    rated_torque: Flags = np.False_
    peak_torque: Flags = np.False_
    rotor_inertia: Flags = np.False_
    inertia_limit: Flags = np.False_
    pulses: Flags = np.False_


_NO_GAPS = Gaps()


def gaps_of(inputs: Inputs) -> Gaps:
    if not (drives := inputs.drives) or not any(drives.names):
        return _NO_GAPS

    def any_gives(*fields: Field) -> bool:
        """A figure that only a trial gives, in some other row, is no motor's."""
        return any(inputs.has(each) and (each in drives.figures or each in drives.curves) for each in fields)

    no_curve, curve = ~Curves(inputs).is_given, TorqueCurve.torque_nm
    no_peak = no_curve & ~known(inputs.motor_peak_torque_nm)
    # A stepper takes the same current at any load, so it can give its peak for good.
    needs_rating = no_peak | ~inputs.chose(Inputs.motor_type, "stepper")
    return Gaps(
        speed=no_curve & ~known(inputs.motor_speed_rpm) & any_gives(Inputs.motor_speed_rpm, curve),
        rated_torque=needs_rating
        & ~known(inputs.motor_rated_torque_nm)
        & any_gives(Inputs.motor_rated_torque_nm),
        peak_torque=no_peak & any_gives(Inputs.motor_peak_torque_nm, curve),
        rotor_inertia=~known(inputs.motor_inertia_kg_m2)
        & any_gives(Inputs.motor_inertia_kg_m2, Inputs.max_inertia_ratio),
        inertia_limit=~known(inputs.max_inertia_ratio) & any_gives(Inputs.max_inertia_ratio),
        pulses=~known(inputs.pulses_per_rev) & any_gives(Inputs.pulses_per_rev),
    )


class Drive(Torque):
    @lazy
    def gaps(self) -> Gaps:
        return gaps_of(self.inputs)

    @lazy
    def torque_margin(self) -> Floats:
        return or_else(self.inputs.torque_margin, usual_torque_margin(self.inputs))

    @lazy
    def stall_torque_nm(self) -> Floats:
        return stall_torque_nm(self.inputs, self.curves)

    @lazy
    def motor_speed_rpm(self) -> Floats:
        return self.max_speed_rpm * self.inputs.gear_ratio

    @lazy
    def pulse_rate_hz(self) -> Floats:
        return self.motor_speed_rpm * (self.inputs.pulses_per_rev / 60)

    @lazy
    def feed_per_motor_turn_mm(self) -> Floats:
        return self.screws.lead_mm / self.inputs.gear_ratio

    @lazy
    def resolution_mm(self) -> Floats:
        return self.feed_per_motor_turn_mm / self.inputs.pulses_per_rev

    @lazy
    def required_pulses_per_rev(self) -> Floats:
        return np.ceil(self.feed_per_motor_turn_mm / self.inputs.resolution_mm - 1e-9)

    @lazy
    def step_angle_deg(self) -> Floats:
        return 360 * or_else(self.inputs.resolution_mm, self.resolution_mm) / self.feed_per_motor_turn_mm

    @lazy
    def inertia_ratio(self) -> Floats:
        return self.load_inertia_kg_m2 / self.inputs.motor_inertia_kg_m2

    @lazy
    def required_motor_inertia_kg_m2(self) -> Floats:
        return self.load_inertia_kg_m2 / or_else(
            self.inputs.max_inertia_ratio, np.float64(USUAL_INERTIA_RATIO)
        )

    @lazy
    def thrust_n_per_nm(self) -> Floats:
        """Of the motor, with one screw taking it all, as against a hard stop."""
        inputs = self.inputs
        return inputs.gear_ratio * inputs.gear_efficiency * inputs.screw_efficiency / self.screws.arm_m

    @lazy
    def motor_thrust_n(self) -> Floats:
        return self.stall_torque_nm * self.thrust_n_per_nm

    @lazy
    def torque_is_uncertain(self) -> Flags:
        """The ramps make much of the torque, and a stepper's falls steeply with its speed."""
        if not self.load.phases.is_timed:
            return np.True_
        return self.outruns_stepper | self.gaps.rotor_inertia

    @lazy
    def outruns_stepper(self) -> Flags:
        lacks_curve = self.inputs.chose(Inputs.motor_type, "stepper") & ~self.curves.is_given
        return lacks_curve & (self.motor_speed_rpm > STEPPER_SPEED_RPM * PASS_LIMIT)

    @lazy
    def journal_diameter_mm(self) -> Floats:
        screws = self.screws
        # A finished end can be turned down, but not made thicker.
        machined_mm = fmin(screws.journal_diameter_mm, self.inputs.journal_diameter_mm)
        journal_mm = or_else(machined_mm, self.of_unit(screws.support_units.drive_end_diameter_mm))
        # The thrust bearing slides on over it.
        bore_mm = or_else(self.of_unit(screws.support_units.bore_mm), screws.max_bearing_bore_mm)
        journal_mm = fmin(journal_mm, bore_mm)
        return where(journal_mm < screws.root_diameter_mm, journal_mm, screws.root_diameter_mm)

    @lazy
    def belt_moment_nm(self) -> Floats:
        return self.inputs.belt_force_n * self.inputs.belt_overhang_mm / 1000

    def journal_stress_n_mm2(self, diameter_mm: Floats) -> Floats:
        return shear_stress_n_mm2(
            torque_nm=self.screw_peak_torque_nm,
            bending_moment_nm=self.belt_moment_nm,
            diameter_mm=diameter_mm,
        )

    @lazy
    def required_journal_diameter_mm(self) -> Floats:
        """The stress falls with the cube of the diameter."""
        return np.cbrt(self.journal_stress_n_mm2(diameter_mm=ONE) / _PERMISSIBLE_SHEAR_N_MM2)


@check("Shaft end", "N/mm²", _SHAFT_END)
def shaft_end(case: Drive) -> Measure:
    inputs = {
        "torque_nm": case.screw_peak_torque_nm,
        "bending_moment_nm": case.belt_moment_nm,
        "journal_diameter_mm": case.journal_diameter_mm,
    }
    stress_n_mm2 = case.journal_stress_n_mm2(case.journal_diameter_mm)
    return Measure(stress_n_mm2, np.float64(_PERMISSIBLE_SHEAR_N_MM2), inputs, applies=~case.turning_nut)


@check("Resolution", "mm", _RESOLUTION, asked_by=(Inputs.resolution_mm,))
def resolution(case: Drive) -> Measure:
    limit_mm, pulses = case.inputs.resolution_mm, case.inputs.pulses_per_rev
    inputs = {"lead_mm": case.screws.lead_mm, "gear_ratio": case.inputs.gear_ratio, "pulses_per_rev": pulses}
    applies = known(limit_mm) & (known(pulses) | case.gaps.pulses)
    return Measure(case.resolution_mm, limit_mm, inputs, applies=applies)


@check("Motor speed", "rpm", _SPEED, asked_by=(Inputs.motor_speed_rpm, Inputs.motor_index))
def motor_speed(case: Drive) -> Measure:
    limit_rpm = case.inputs.motor_speed_rpm
    inputs = {"max_speed_rpm": case.max_speed_rpm, "gear_ratio": case.inputs.gear_ratio}
    return Measure(case.motor_speed_rpm, limit_rpm, inputs, applies=known(limit_rpm) | case.gaps.speed)


@check("Pulse rate", "Hz", _PULSES, asked_by=(Inputs.max_pulse_rate_hz,))
def pulse_rate(case: Drive) -> Measure:
    limit_hz, pulses = case.inputs.max_pulse_rate_hz, case.inputs.pulses_per_rev
    inputs = {"motor_speed_rpm": case.motor_speed_rpm, "pulses_per_rev": pulses}
    applies = known(limit_hz) & (known(pulses) | case.gaps.pulses)
    return Measure(case.pulse_rate_hz, limit_hz, inputs, applies=applies)


@check(
    "Peak torque",
    "N·m",
    _PEAK,
    asked_by=(Inputs.motor_peak_torque_nm, Inputs.torque_limit_nm, TorqueCurve.torque_nm),
)
def peak_torque(case: Drive) -> Measure:
    torque_nm = case.peak_torque_nm
    limit_nm: Floats = fmin(case.inputs.motor_peak_torque_nm, case.inputs.torque_limit_nm)
    applies = known(limit_nm) | case.gaps.peak_torque
    if case.inputs.has(TorqueCurve.torque_nm):
        near_nm, curve_nm = case.nearest_to_curve
        curve_governs = (
            case.curves.is_given & known(torque_nm) & ~(near_nm * limit_nm <= torque_nm * curve_nm)
        )
        torque_nm, limit_nm = (
            where(curve_governs, near_nm, torque_nm),
            where(curve_governs, curve_nm, limit_nm),
        )
        applies = applies | case.curves.is_given
    value_nm = torque_nm * case.torque_margin
    inputs = {
        "torque_nm": torque_nm,
        "torque_margin": case.torque_margin,
        "screw_efficiency": case.inputs.screw_efficiency,
        "preload_torque_nm": case.preload_torque_nm,
        "load_inertia_kg_m2": case.load_inertia_kg_m2,
        "motor_inertia_kg_m2": or_else(case.inputs.motor_inertia_kg_m2, ZERO),
    }
    undecided = (case.torque_is_uncertain | case.gaps.peak_torque) & ~(value_nm > limit_nm * PASS_LIMIT)
    return Measure(value_nm, limit_nm, inputs, applies=applies, undecided=undecided)


@check("RMS torque", "N·m", _RMS, asked_by=(Inputs.motor_rated_torque_nm,))
def rms_torque(case: Drive) -> Measure:
    limit_nm = case.inputs.motor_rated_torque_nm
    inputs = {"torque_nm": case.rms_torque_nm, "torque_margin": case.torque_margin}
    value_nm = case.rms_torque_nm * case.torque_margin
    undecided = case.torque_is_uncertain & (value_nm <= limit_nm * PASS_LIMIT)
    applies = known(limit_nm) | case.gaps.rated_torque
    return Measure(value_nm, limit_nm, inputs, applies=applies, undecided=undecided)


@check("Inertia ratio", "", _INERTIA, asked_by=(Inputs.max_inertia_ratio,))
def inertia_ratio(case: Drive) -> Measure:
    limit, rotor_kg_m2 = case.inputs.max_inertia_ratio, case.inputs.motor_inertia_kg_m2
    inputs = {"load_inertia_kg_m2": case.load_inertia_kg_m2, "motor_inertia_kg_m2": rotor_kg_m2}
    applies = known(limit) & (known(rotor_kg_m2) | case.gaps.rotor_inertia)
    applies = applies | (case.gaps.inertia_limit & (case.inertia_ratio > USUAL_INERTIA_RATIO * PASS_LIMIT))
    return Measure(case.inertia_ratio, limit, inputs, applies=applies)
