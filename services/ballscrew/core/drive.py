"""The motor, its encoder and the shaft end that it turns."""

import numpy as np

from ballscrew.core.arrays import ZERO, Num, known, lazy, or_else, where
from ballscrew.core.rules import PASS_LIMIT, Measure, Rule, RuleSet, check
from ballscrew.core.supports import Supports
from ballscrew.core.torque import PHASE_TORQUE, PHASE_TORQUE_THK, Torque


def _torque_rules(topic: str, title: str, formula: str) -> RuleSet:
    margins = {"margin": 1, "stepper_margin": 2}
    return RuleSet(
        Rule(
            f"{topic}.unified",
            title,
            f"{formula} {PHASE_TORQUE}",
            "Balance of power; THK, driving torque",
            margins,
        ),
        Rule(f"{topic}.thk", title, f"{formula} {PHASE_TORQUE_THK}", "THK, both worked selections"),
    )


def _rule(topic: str, title: str, formula: str, source: str, **constants: float) -> RuleSet:
    return RuleSet(Rule(f"{topic}.unified", title, formula, source, constants))


_PEAK = _torque_rules(
    "peak_torque",
    "Peak torque",
    "Margin × every phase's torque ≤ the motor's peak torque, and ≤ its curve at that phase's top speed "
    "(on a ramp, at every speed up to it).",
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
    usual_ratio=10,
)
_SHAFT_END = _rule(
    "shaft_end",
    "Strength of the journal",
    "τ = 16·√(M² + T²) / (π·dj³) ≤ the permissible shear stress, T being the peak torque at the screw and "
    "M belt force × overhang. THK's bending limit of twice that stress is then met too. The journal is the "
    "one given, else the support unit's drive end, and at most the root.",
    "THK, strength of the shaft ends",
    shear_n_mm2=49,
)
USUAL_INERTIA_RATIO = _INERTIA.unified.constants["usual_ratio"]
_SHEAR_N_MM2 = np.float64(_SHAFT_END.unified.constants["shear_n_mm2"])


class Drive:
    def __init__(self, torque: Torque, supports: Supports) -> None:
        self.torque, self.supports = torque, supports
        self.case, self.app, self.screws = torque.case, torque.app, torque.screws

    @lazy
    def torque_margin(self) -> Num:
        margins = _PEAK.unified.constants
        usual = where(self.app.chose("motor_type", "stepper"), margins["stepper_margin"], margins["margin"])
        return or_else(self.app["torque_margin"], np.float64(1) * usual)

    @lazy
    def motor_speed_rpm(self) -> Num:
        return self.case.max_speed_rpm * self.app["gear_ratio"]

    @lazy
    def pulse_rate_hz(self) -> Num:
        return self.motor_speed_rpm * (self.app["pulses_per_rev"] / 60)

    @lazy
    def feed_per_motor_turn_mm(self) -> Num:
        return self.screws.lead_mm / self.app["gear_ratio"]

    @lazy
    def resolution_mm(self) -> Num:
        return self.feed_per_motor_turn_mm / self.app["pulses_per_rev"]

    @lazy
    def required_pulses_per_rev(self) -> Num:
        return np.ceil(self.feed_per_motor_turn_mm / self.app["resolution_mm"] - 1e-9)

    @lazy
    def step_angle_deg(self) -> Num:
        return 360 * or_else(self.app["resolution_mm"], self.resolution_mm) / self.feed_per_motor_turn_mm

    @lazy
    def inertia_ratio(self) -> Num:
        return self.torque.load_inertia_kg_m2 / self.app["motor_inertia_kg_m2"]

    @lazy
    def required_motor_inertia_kg_m2(self) -> Num:
        return self.torque.load_inertia_kg_m2 / or_else(self.app["max_inertia_ratio"], USUAL_INERTIA_RATIO)

    @lazy
    def motor_thrust_n(self) -> Num:
        """What the motor's peak torque can push one screw with, as against a hard stop."""
        app = self.app
        torque_nm = app["motor_peak_torque_nm"] * app["gear_ratio"] * app["gear_efficiency"]
        return torque_nm * app["screw_efficiency"] / self.torque.arm_m

    @lazy
    def journal_diameter_mm(self) -> Num:
        # A finished end can be turned down, but not made thicker.
        machined_mm = np.fmin(self.screws.journal_diameter_mm, self.app["journal_diameter_mm"])
        journal_mm = or_else(machined_mm, self.supports.of_unit("drive_end_diameter_mm"))
        root_mm = self.screws.root_diameter_mm
        return where(journal_mm < root_mm, journal_mm, root_mm)

    @lazy
    def belt_moment_nm(self) -> Num:
        return self.app["belt_force_n"] * self.app["belt_overhang_mm"] / 1000

    @lazy
    def _journal_load_n_mm(self) -> Num:
        return 16_000 / np.pi * np.sqrt(self.torque.screw_peak_torque_nm**2 + self.belt_moment_nm**2)

    @lazy
    def journal_stress_n_mm2(self) -> Num:
        return self._journal_load_n_mm / (self.journal_diameter_mm**2 * self.journal_diameter_mm)

    @lazy
    def required_journal_diameter_mm(self) -> Num:
        return np.cbrt(self._journal_load_n_mm / _SHEAR_N_MM2)


@check("Shaft end", "N/mm²", _SHAFT_END)
def shaft_end(drive: Drive) -> Measure:
    inputs = {
        "torque_nm": drive.torque.screw_peak_torque_nm,
        "bending_moment_nm": drive.belt_moment_nm,
        "journal_diameter_mm": drive.journal_diameter_mm,
    }
    return Measure(drive.journal_stress_n_mm2, _SHEAR_N_MM2, inputs, ~drive.case.turning_nut)


@check("Resolution", "mm", _RESOLUTION, asked_by=("resolution_mm",))
def resolution(drive: Drive) -> Measure:
    app = drive.app
    inputs = {
        "lead_mm": drive.screws.lead_mm,
        "gear_ratio": app["gear_ratio"],
        "pulses_per_rev": app["pulses_per_rev"],
    }
    applies = app.given("resolution_mm") & app.given("pulses_per_rev")
    return Measure(drive.resolution_mm, app["resolution_mm"], inputs, applies)


@check("Motor speed", "rpm", _SPEED, asked_by=("motor_speed_rpm",))
def motor_speed(drive: Drive) -> Measure:
    app = drive.app
    inputs = {"max_speed_rpm": drive.case.max_speed_rpm, "gear_ratio": app["gear_ratio"]}
    return Measure(drive.motor_speed_rpm, app["motor_speed_rpm"], inputs, app.given("motor_speed_rpm"))


@check("Pulse rate", "Hz", _PULSES, asked_by=("max_pulse_rate_hz",))
def pulse_rate(drive: Drive) -> Measure:
    app = drive.app
    inputs = {"motor_speed_rpm": drive.motor_speed_rpm, "pulses_per_rev": app["pulses_per_rev"]}
    applies = app.given("max_pulse_rate_hz") & app.given("pulses_per_rev")
    return Measure(drive.pulse_rate_hz, app["max_pulse_rate_hz"], inputs, applies)


@check("Peak torque", "N·m", _PEAK, asked_by=("motor_peak_torque_nm", "torque_curve"))
def peak_torque(drive: Drive) -> Measure:
    app, torque = drive.app, drive.torque
    torque_nm, limit_nm = torque.peak_torque_nm, app["motor_peak_torque_nm"]
    if app.torque_curve:
        near_nm, curve_nm = torque.nearest_to_curve_nm
        on_curve = known(torque_nm) & ~(near_nm * limit_nm <= torque_nm * curve_nm)
        torque_nm, limit_nm = where(on_curve, near_nm, torque_nm), where(on_curve, curve_nm, limit_nm)
    value_nm = torque_nm * drive.torque_margin
    inputs = {
        "torque_nm": torque_nm,
        "torque_margin": drive.torque_margin,
        "screw_efficiency": app["screw_efficiency"],
        "preload_torque_nm": torque.preload_torque_nm,
        "load_inertia_kg_m2": torque.load_inertia_kg_m2,
        "motor_inertia_kg_m2": or_else(app["motor_inertia_kg_m2"], ZERO),
    }
    # A spectrum has no ramps, and the ramps make the peak.
    undecided = (value_nm <= limit_nm * PASS_LIMIT) if torque.load.is_spectrum else np.False_
    applies = np.True_ if app.torque_curve else app.given("motor_peak_torque_nm")
    return Measure(value_nm, limit_nm, inputs, applies, undecided)


@check("RMS torque", "N·m", _RMS, asked_by=("motor_rated_torque_nm",))
def rms_torque(drive: Drive) -> Measure:
    app, torque = drive.app, drive.torque
    inputs = {"torque_nm": torque.rms_torque_nm, "torque_margin": drive.torque_margin}
    value_nm = torque.rms_torque_nm * drive.torque_margin
    return Measure(value_nm, app["motor_rated_torque_nm"], inputs, app.given("motor_rated_torque_nm"))


@check("Inertia ratio", "", _INERTIA, asked_by=("max_inertia_ratio",))
def inertia_ratio(drive: Drive) -> Measure:
    app = drive.app
    inputs = {
        "load_inertia_kg_m2": drive.torque.load_inertia_kg_m2,
        "motor_inertia_kg_m2": app["motor_inertia_kg_m2"],
    }
    applies = app.given("max_inertia_ratio") & app.given("motor_inertia_kg_m2")
    return Measure(drive.inertia_ratio, app["max_inertia_ratio"], inputs, applies)
