"""Torque in every phase, from the nut through the gear to the motor."""

from typing import NamedTuple

import numpy as np

from ballscrew.core.arrays import INF, ZERO, Num, lazy, or_else, ratio, some, where
from ballscrew.core.case import Case
from ballscrew.core.constants import DENSITY_KG_M3
from ballscrew.core.load import Motion
from ballscrew.core.rules import RULE_BOOKS, Rule, register

PHASE_TORQUE = (
    "At the screw T = F·Ph / 2π, divided by the efficiency only while the motor drives the load, + preload "
    "drag + friction torque + J·α of the shaft and what turns with it. Through the gear likewise, + J·α of "
    "the motor's side."
)
PHASE_TORQUE_THK = (
    "At the screw T = steady F·Ph / 2π / efficiency in every phase, + preload drag + friction torque + "
    "J·α, the moving mass being a loss-free inertia. At rest T = (F − guide resistance)·Ph / 2π / "
    "efficiency."
)
_DRAG = register(
    Rule(
        "preload_torque.unified",
        "Drag of the preload",
        "T = c × (tan β)^−0.5 × Fpr·Ph / 2π, with tan β = Ph / (π × ball circle).",
        "THK, reference torque",
        {"c": 0.05},
    )
).constants
_EFFICIENCY = register(
    Rule(
        "efficiency.unified",
        "Efficiency from the lead angle",
        "Driving (1 − μ·tan β) / (1 + μ / tan β), at the highest friction; back-driving (1 − μ / tan β) / "
        "(1 + μ·tan β), at the lowest. Back-driving torque = largest force × Ph / 2π × that. The motor's "
        "torques use `screw_efficiency` instead.",
        "THK, efficiency charts",
        {"highest_friction": 0.01, "lowest_friction": 0.003},
    )
).constants


class _Sweep(NamedTuple):
    """What one pass over the travelling phases keeps."""

    peak_nm: Num
    steady_nm: Num
    screw_peak_nm: Num
    square_nm2_s: Num
    power_w: Num
    curve_torque_nm: Num  # these two: the phase that comes nearest to the motor's curve
    curve_limit_nm: Num


class Torque:
    def __init__(self, case: Case) -> None:
        self.case, self.app, self.screws, self.load = case, case.app, case.screws, case.load
        self._by_thk = case.book == RULE_BOOKS.index("thk")

    @lazy
    def arm_m(self) -> Num:
        """Travel per radian: the lever through which a force makes a torque."""
        return self.screws.lead_mm / (2000 * np.pi)

    @lazy
    def _tangent(self) -> Num:
        return self.screws.lead_mm / (np.pi * self.screws.pitch_diameter_mm)

    @lazy
    def lead_angle_deg(self) -> Num:
        return np.degrees(np.arctan(self._tangent))

    @lazy
    def driving_efficiency(self) -> Num:
        friction = _EFFICIENCY["highest_friction"]
        return np.maximum((1 - friction * self._tangent) / (1 + friction / self._tangent), 0)

    @lazy
    def back_driving_efficiency(self) -> Num:
        friction = _EFFICIENCY["lowest_friction"]
        return np.maximum((1 - friction / self._tangent) / (1 + friction * self._tangent), 0)

    @lazy
    def back_driving_torque_nm(self) -> Num:
        return self.load.max_force_n * self.arm_m * self.back_driving_efficiency

    @lazy
    def brake_torque_nm(self) -> Num:
        return self.load.weight_n * self.arm_m

    @lazy
    def preload_torque_nm(self) -> Num:
        return _DRAG["c"] / np.sqrt(self._tangent) * self.case.preload_n * self.arm_m

    @lazy
    def screw_inertia_kg_m2(self) -> Num:
        diameter_m, length_m = self.screws.nominal_diameter_mm / 1000, self.case.overall_length_mm / 1000
        shaft = np.pi / 32 * DENSITY_KG_M3 * (diameter_m**2) ** 2 * length_m
        return (
            where(self.case.turning_nut, self.screws.nut_inertia_kg_m2, shaft)
            + self.app["screw_side_inertia_kg_m2"]
        )

    @lazy
    def load_inertia_kg_m2(self) -> Num:
        app, per_screw = self.app, self.load.mass_kg * self.arm_m**2 + self.screw_inertia_kg_m2
        return app["screws_per_motor"] / app["gear_ratio"] ** 2 * per_screw + app["motor_side_inertia_kg_m2"]

    def _in_phases(self, phases: Motion) -> tuple[Num, Num]:
        """At one screw and at the motor, positive along the motion."""
        app, efficiency = self.app, self.app["screw_efficiency"]
        force_n = phases.direction * phases.force_n
        thrust_n = np.maximum(force_n / efficiency, force_n)
        if some(self._by_thk):
            steady_n = phases.direction * phases.steady_force_n
            thrust_n = where(self._by_thk, steady_n / efficiency + (force_n - steady_n), thrust_n)
        drag_nm = self.preload_torque_nm + app["friction_torque_nm"]
        screw_nm = thrust_n * self.arm_m + abs(phases.direction) * drag_nm
        acceleration_m_s2 = phases.acceleration_mm_s2 / 1000
        if not self.load.is_spectrum:
            screw_nm = screw_nm + acceleration_m_s2 * (self.screw_inertia_kg_m2 / self.arm_m)
        motor_nm = screw_nm
        if app.has("gear_efficiency"):
            motor_nm = np.maximum(motor_nm / app["gear_efficiency"], motor_nm)
        if app.has("gear_ratio", "screws_per_motor"):
            motor_nm = motor_nm * (app["screws_per_motor"] / app["gear_ratio"])
        if app.has("motor_inertia_kg_m2", "motor_side_inertia_kg_m2"):
            inertia = or_else(app["motor_inertia_kg_m2"], ZERO) + app["motor_side_inertia_kg_m2"]
            motor_nm = motor_nm + acceleration_m_s2 * (inertia * app["gear_ratio"] / self.arm_m)
        return screw_nm, motor_nm

    def motor_speed_rpm(self, phases: Motion) -> Num:
        return (phases.top_speed_mm_s * 60 / self.screws.lead_mm + phases.top_speed_rpm) * self.app[
            "gear_ratio"
        ]

    @lazy
    def in_phases_nm(self) -> Num:
        """Every travelling phase's torque at the motor, positive forward. For a few rows only."""
        return self._in_phases(self.load.motion)[1] * self.load.motion.direction

    @lazy
    def screw_peak_torque_nm(self) -> Num:
        """Needs no figure of the motor, so a selection without one is spared the rest of the sweep."""
        if "_sweep" in vars(self) or self.app.has(
            "motor_peak_torque_nm", "motor_rated_torque_nm", "torque_curve"
        ):
            return np.maximum(self._sweep.screw_peak_nm, self._screw_holding_nm)
        peak_nm = self._screw_holding_nm
        for phases in self.load.blocks(len(self.screws)):
            peak_nm = np.maximum(peak_nm, abs(self._in_phases(phases)[0]).max(0))
        return peak_nm

    @lazy
    def _sweep(self) -> _Sweep:
        peak = steady = screw_peak = square = power = ZERO
        near_nm, near_limit_nm = self.holding_torque_nm, INF
        if self.app.torque_curve:
            near_limit_nm = abs(self.app.torque_curve["torque_nm"][0, 0])
        for phases in self.load.blocks(len(self.screws)):
            screw_nm, motor_nm = self._in_phases(phases)
            size_nm, speed_rpm = abs(motor_nm), self.motor_speed_rpm(phases)
            peak = np.maximum(peak, size_nm.max(0))
            steady = np.maximum(steady, np.where(phases.acceleration_mm_s2 == 0, size_nm, 0).max(0))
            screw_peak = np.maximum(screw_peak, abs(screw_nm).max(0))
            square = square + (size_nm * size_nm * phases.duration_s).sum(0)
            power = np.maximum(power, (size_nm * speed_rpm).max(0) * (np.pi / 30))
            if self.app.torque_curve:
                size_nm, limit_nm = np.broadcast_arrays(size_nm, self._available_nm(speed_rpm, phases))
                worst = np.nan_to_num(size_nm / limit_nm, nan=0, posinf=np.inf).argmax(0)[None]
                size_nm, limit_nm = (np.take_along_axis(each, worst, 0)[0] for each in (size_nm, limit_nm))
                nearer = ratio(size_nm, limit_nm) > ratio(near_nm, near_limit_nm)
                near_nm, near_limit_nm = (
                    np.where(nearer, size_nm, near_nm),
                    np.where(nearer, limit_nm, near_limit_nm),
                )
        return _Sweep(peak, steady, screw_peak, square, power, near_nm, near_limit_nm)

    def _available_nm(self, speed_rpm: Num, phases: Motion) -> Num:
        assert self.app.torque_curve
        speeds, torques = (abs(self.app.torque_curve[name][:, 0]) for name in ("speed_rpm", "torque_nm"))
        at_top_nm = np.where(speed_rpm > speeds[-1] * (1 + 1e-9), 0, np.interp(speed_rpm, speeds, torques))
        # A ramp passes through every lower speed, and so through any dip in the curve.
        lowest_nm = np.minimum.accumulate(torques)[np.maximum(speeds.searchsorted(speed_rpm) - 1, 0)]
        return np.where(phases.acceleration_mm_s2 == 0, at_top_nm, np.minimum(at_top_nm, lowest_nm))

    @lazy
    def _held_by_thk_n(self) -> Num:
        friction_n = self.load.share * self.app["guide_resistance_n"] * (not self.load.is_spectrum)
        return np.maximum(abs(self.load.rests.force_n) - friction_n, 0) / self.app["screw_efficiency"]

    @lazy
    def _screw_holding_nm(self) -> Num:
        force_n = self.load.max_resting_force_n
        if some(self._by_thk):
            force_n = where(self._by_thk, self._held_by_thk_n.max(0), force_n)
        return force_n * self.arm_m

    @lazy
    def _to_motor(self) -> Num:
        return self.app["screws_per_motor"] / self.app["gear_ratio"]

    @lazy
    def at_rest_nm(self) -> Num:
        """Every rest's torque at the motor, positive forward. For a few rows only."""
        force_n = self.load.rests.force_n
        return (
            where(self._by_thk, np.sign(force_n) * self._held_by_thk_n, force_n) * self.arm_m * self._to_motor
        )

    @lazy
    def holding_torque_nm(self) -> Num:
        return self._screw_holding_nm * self._to_motor

    @lazy
    def steady_torque_nm(self) -> Num:
        return self._sweep.steady_nm

    @lazy
    def peak_torque_nm(self) -> Num:
        return np.maximum(self._sweep.peak_nm, self.holding_torque_nm)

    @lazy
    def rms_torque_nm(self) -> Num:
        load = self.load
        resting_n2 = load.mean_square_at_rest(load.rests.force_n)
        if some(self._by_thk):
            resting_n2 = where(self._by_thk, load.mean_square_at_rest(self._held_by_thk_n), resting_n2)
        return np.sqrt(
            self._sweep.square_nm2_s / load.period_s + resting_n2 * (self.arm_m * self._to_motor) ** 2
        )

    @lazy
    def peak_power_w(self) -> Num:
        return self._sweep.power_w

    @lazy
    def nearest_to_curve_nm(self) -> tuple[Num, Num]:
        """The torque that comes nearest to the motor's curve, and the curve's torque there."""
        return self._sweep.curve_torque_nm, self._sweep.curve_limit_nm
