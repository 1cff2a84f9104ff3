"""Torque in every phase, from the nut through the gear to the motor."""

from typing import NamedTuple

import numpy as np

from ballscrew.core.arrays import (
    INF,
    ZERO,
    Flags,
    Floats,
    first_true,
    lazy,
    maximum,
    minimum,
    or_else,
    ratio,
    some,
    where,
)
from ballscrew.core.constants import DENSITY_KG_M3
from ballscrew.core.curves import Curves
from ballscrew.core.inputs import Inputs, TorqueCurve
from ballscrew.core.lengths import Lengths
from ballscrew.core.phases import Motion, largest, total
from ballscrew.core.rules import RULE_BOOKS, Rule, register

TORQUE_LIMITS = (
    Inputs.motor_rated_torque_nm,
    Inputs.motor_peak_torque_nm,
    Inputs.torque_limit_nm,
    TorqueCurve.torque_nm,
)

PHASE_TORQUE = (
    "At the screw T = F·Ph / 2π, divided by the efficiency only while the motor drives the load, + preload "
    "drag + friction torque, the support unit's included, + J·α of the shaft and what turns with it. "
    "Through the gear likewise, + J·α of the motor's side."
)
PHASE_TORQUE_THK = (
    "At the screw T = steady F·Ph / 2π / efficiency in every phase, + preload drag + friction torque + "
    "J·α, the moving mass being a loss-free inertia. At rest T = (F − guide resistance)·Ph / 2π / "
    "efficiency."
)
_DRAG_CONSTANT = 0.05
register(
    Rule(
        "preload_torque.unified",
        "Drag of the preload",
        "T = c × (tan β)^−0.5 × Fpr·Ph / 2π, with tan β = Ph / (π × ball circle).",
        "THK, reference torque",
        {"c": _DRAG_CONSTANT},
    )
)
_NO_CURVES = Curves(Inputs({}))
_HIGHEST_FRICTION = 0.01
_LOWEST_FRICTION = 0.003
register(
    Rule(
        "efficiency.unified",
        "Efficiency from the lead angle",
        "Driving (1 − μ·tan β) / (1 + μ / tan β), at the highest friction; back-driving (1 − μ / tan β) / "
        "(1 + μ·tan β), at the lowest. Back-driving torque = largest force × Ph / 2π × that. The motor's "
        "torques use `screw_efficiency` instead.",
        "THK, efficiency charts",
        {"highest_friction": _HIGHEST_FRICTION, "lowest_friction": _LOWEST_FRICTION},
    )
)


def preload_drag_nm(*, preload_n: Floats, arm_m: Floats, tan_lead_angle: Floats) -> Floats:
    """T = 0.05 × (tan β)^−0.5 × Fpr·Ph / 2π (THK, reference torque)."""
    return _DRAG_CONSTANT / np.sqrt(tan_lead_angle) * preload_n * arm_m


def cylinder_inertia_kg_m2(*, diameter_mm: Floats, length_mm: Floats) -> Floats:
    """J = π/32 × ρ·d⁴·l of solid steel."""
    return np.pi / 32 * DENSITY_KG_M3 * ((diameter_mm / 1000) ** 2) ** 2 * (length_mm / 1000)


def with_losses(*, demand: Floats, efficiency: Floats) -> Floats:
    """Losses add to a force or torque that drives. A negative one, which brakes, gets no credit for them."""
    return maximum(demand / efficiency, demand)


class CurvePoint(NamedTuple):
    torque_nm: Floats
    available_nm: Floats  # what the motor's curve gives there


class _Sweep(NamedTuple):
    """What one pass over the travelling phases keeps. All but the first are at the motor."""

    screw_peak_nm: Floats
    peak_nm: Floats
    square_nm2_s: Floats
    nearest_to_curve: CurvePoint


class _Powers(NamedTuple):
    """The highest at the motor."""

    drawn_w: Floats
    returned_w: Floats


class Torque(Lengths):
    @lazy
    def curves(self) -> Curves:
        return Curves(self.inputs) if self.inputs.has(TorqueCurve.torque_nm) else _NO_CURVES

    @lazy
    def lead_angle_deg(self) -> Floats:
        return np.degrees(np.arctan(self.screws.tan_lead_angle))

    @lazy
    def driving_efficiency(self) -> Floats:
        friction, tangent = _HIGHEST_FRICTION, self.screws.tan_lead_angle
        return maximum((1 - friction * tangent) / (1 + friction / tangent), ZERO)

    @lazy
    def back_driving_efficiency(self) -> Floats:
        friction, tangent = _LOWEST_FRICTION, self.screws.tan_lead_angle
        return maximum((1 - friction / tangent) / (1 + friction * tangent), ZERO)

    @lazy
    def back_driving_torque_nm(self) -> Floats:
        return self.load.max_force_n * self.screws.arm_m * self.back_driving_efficiency

    @lazy
    def brake_torque_nm(self) -> Floats:
        return self.load.weight_n * self.screws.arm_m

    @lazy
    def motor_brake_torque_nm(self) -> Floats:
        """For all the screws on one motor, which together carry no more than the whole weight."""
        screws: Floats = minimum(self.inputs.screws_per_motor, 1 / self.load.share)
        return self.brake_torque_nm * screws / self.inputs.gear_ratio

    @lazy
    def friction_power_w(self) -> Floats:
        """The mean loss in one screw and its bearings."""
        motion = self.load.motion
        force_n = np.abs(motion.force_n)
        work_n_mm = total(force_n * motion.distance_mm) + total(force_n * motion.turns) * self.screws.lead_mm
        under_load_w = (1 / self.inputs.screw_efficiency - 1) * work_n_mm / 1000 / self.load.period_s
        return under_load_w + (self.preload_torque_nm + self.friction_torque_nm) * self.mean_speed_rpm * (
            np.pi / 30
        )

    @lazy
    def preload_torque_nm(self) -> Floats:
        return preload_drag_nm(
            preload_n=self.preload_n, arm_m=self.screws.arm_m, tan_lead_angle=self.screws.tan_lead_angle
        )

    @lazy
    def screw_inertia_kg_m2(self) -> Floats:
        """Of all that turns at the screw's speed."""
        screws = self.screws
        shaft = cylinder_inertia_kg_m2(
            diameter_mm=screws.nominal_diameter_mm, length_mm=self.overall_length_mm
        )
        return where(self.turning_nut, screws.nut_inertia_kg_m2, shaft) + self.inputs.screw_side_inertia_kg_m2

    @lazy
    def load_inertia_kg_m2(self) -> Floats:
        inputs, per_screw = (
            self.inputs,
            self.load.phases.mass_kg * self.screws.arm_m**2 + self.screw_inertia_kg_m2,
        )
        return inputs.screws_per_motor / inputs.gear_ratio**2 * per_screw + inputs.motor_side_inertia_kg_m2

    @lazy
    def _by_thk(self) -> Flags:
        """The rows that follow `PHASE_TORQUE_THK`."""
        flags: Flags = self.book == RULE_BOOKS.index("thk")
        return flags

    @lazy
    def _motor_per_screw_torque(self) -> Floats:
        return self.inputs.screws_per_motor / self.inputs.gear_ratio

    def _at_screw_nm(self, motion: Motion) -> Floats:
        """In each phase, positive along the motion. Several figures need it, so a lone block's is kept."""
        return self._whole_at_screw_nm if motion is self.load.motion else self._block_at_screw_nm(motion)

    @lazy
    def _whole_at_screw_nm(self) -> Floats:
        return self._block_at_screw_nm(self.load.motion)

    def _block_at_screw_nm(self, motion: Motion) -> Floats:
        efficiency, force_n = self.inputs.screw_efficiency, motion.direction * motion.force_n
        thrust_n = with_losses(demand=force_n, efficiency=efficiency)
        if some(self._by_thk):
            steady_n = motion.direction * motion.steady_force_n
            thrust_n = where(self._by_thk, steady_n / efficiency + (force_n - steady_n), thrust_n)
        drag_nm = self.preload_torque_nm + self.friction_torque_nm
        torque_nm = thrust_n * self.screws.arm_m + np.abs(motion.direction) * drag_nm
        if not self.load.phases.is_timed:
            return torque_nm  # with no ramps, an unknown inertia does not matter
        inertia_kg_m2 = self.screw_inertia_kg_m2
        if some(self.turning_nut):  # whose inertia may be unknown, in a phase that only other rows travel in
            inertia_kg_m2 = np.where(motion.direction == 0, ZERO, inertia_kg_m2)
        return torque_nm + motion.acceleration_mm_s2 / 1000 * (inertia_kg_m2 / self.screws.arm_m)

    def _at_motor_nm(self, motion: Motion, at_screw_nm: Floats, rotor_kg_m2: Floats | None = None) -> Floats:
        """With the rotor that is given, unless another is named."""
        inputs, torque_nm = self.inputs, at_screw_nm
        if inputs.has(Inputs.gear_efficiency):
            torque_nm = with_losses(demand=torque_nm, efficiency=inputs.gear_efficiency)
        if inputs.has(Inputs.gear_ratio, Inputs.screws_per_motor):
            torque_nm = torque_nm * self._motor_per_screw_torque
        if rotor_kg_m2 is None and inputs.has(Inputs.motor_inertia_kg_m2, Inputs.motor_side_inertia_kg_m2):
            rotor_kg_m2 = or_else(inputs.motor_inertia_kg_m2, ZERO)
        if rotor_kg_m2 is not None:
            inertia = rotor_kg_m2 + inputs.motor_side_inertia_kg_m2
            torque_nm = torque_nm + motion.acceleration_mm_s2 / 1000 * (
                inertia * inputs.gear_ratio / self.screws.arm_m
            )
        return torque_nm

    def motor_torques_nm(self, motion: Motion) -> Floats:
        """In each phase, positive along the motion."""
        return self._at_motor_nm(motion, self._at_screw_nm(motion))

    def peak_and_rms_torque_nm(self, *, rotor_kg_m2: Floats) -> tuple[Floats, Floats]:
        """Of a motor with this rotor."""
        peak_nm: Floats = self.holding_torque_nm
        square_nm2_s: Floats = ZERO
        for motion in self.load.blocks(len(self.screws)):
            torque_nm = self._at_motor_nm(motion, self._at_screw_nm(motion), rotor_kg_m2)
            peak_nm = maximum(peak_nm, largest(np.abs(torque_nm)))
            square_nm2_s = square_nm2_s + total(torque_nm * torque_nm * motion.duration_s)
        return peak_nm, np.sqrt(square_nm2_s / self.load.period_s + self.resting_square_nm2)

    def motor_speeds_rpm(self, motion: Motion) -> Floats:
        """Each phase's highest."""
        return (
            motion.top_speed_mm_s * 60 / self.screws.lead_mm + motion.top_speed_rpm
        ) * self.inputs.gear_ratio

    def travelling_torques_nm(self) -> Floats:
        """At the motor in every phase, positive forward. Its memory is not bounded, so ask it of few rows."""
        return self.motor_torques_nm(self.load.motion) * self.load.motion.direction

    def resting_torques_nm(self) -> Floats:
        """At the motor in every rest, positive forward."""
        force_n = self.load.rests.force_n
        held_n = where(self._by_thk, np.sign(force_n) * self._held_by_thk_n, force_n)
        return held_n * self.screws.arm_m * self._motor_per_screw_torque

    @lazy
    def screw_peak_torque_nm(self) -> Floats:
        if self.inputs.has(*TORQUE_LIMITS):
            return maximum(self._sweep.screw_peak_nm, self._screw_holding_nm)
        # No check needs the motor's figures, so a selection is spared the rest of the sweep.
        peak_nm = self._screw_holding_nm
        for motion in self.load.blocks(len(self.screws)):
            peak_nm = maximum(peak_nm, largest(np.abs(self._at_screw_nm(motion))))
        return peak_nm

    @lazy
    def _sweep(self) -> _Sweep:
        has_curve = self.inputs.has(TorqueCurve.torque_nm)
        at_rest = CurvePoint(
            self.holding_torque_nm, or_else(self.curves.at_rest_nm, INF) if has_curve else INF
        )
        so_far = _Sweep(ZERO, ZERO, ZERO, at_rest)
        for motion in self.load.blocks(len(self.screws)):
            at_screw_nm, nearest = self._at_screw_nm(motion), so_far.nearest_to_curve
            torque_nm = np.abs(self._at_motor_nm(motion, at_screw_nm))
            if has_curve:
                available_nm = self.curves.available_nm(
                    self.motor_speeds_rpm(motion), self.load.holds_speed(motion)
                )
                nearest = _nearest(nearest, CurvePoint(torque_nm, available_nm))
            so_far = _Sweep(
                screw_peak_nm=maximum(so_far.screw_peak_nm, largest(np.abs(at_screw_nm))),
                peak_nm=maximum(so_far.peak_nm, largest(torque_nm)),
                square_nm2_s=so_far.square_nm2_s + total(torque_nm * torque_nm * motion.duration_s),
                nearest_to_curve=nearest,
            )
        return so_far

    @lazy
    def _powers(self) -> _Powers:
        """No check needs them, so they have a pass of their own."""
        so_far = _Powers(ZERO, ZERO)
        for motion in self.load.blocks(len(self.screws)):
            nm_rpm = self.motor_torques_nm(motion) * self.motor_speeds_rpm(motion)
            so_far = _Powers(
                drawn_w=maximum(so_far.drawn_w, largest(np.abs(nm_rpm)) * (np.pi / 30)),
                returned_w=maximum(so_far.returned_w, largest(-nm_rpm) * (np.pi / 30)),
            )
        return so_far

    @lazy
    def _held_by_thk_n(self) -> Floats:
        unbalanced_n = maximum(np.abs(self.load.rests.force_n) - self.load.phases.guide_resistance_n, ZERO)
        return unbalanced_n / self.inputs.screw_efficiency

    @lazy
    def _screw_holding_nm(self) -> Floats:
        force_n = self.load.max_resting_force_n
        if some(self._by_thk):
            unlisted_n = np.abs(self.load.phases.unlisted_weight_n) / self.inputs.screw_efficiency
            by_thk_n = maximum(largest(self._held_by_thk_n), unlisted_n)
            force_n = where(self._by_thk, by_thk_n, force_n)
        return force_n * self.screws.arm_m

    @lazy
    def holding_torque_nm(self) -> Floats:
        return self._screw_holding_nm * self._motor_per_screw_torque

    @lazy
    def steady_torque_nm(self) -> Floats:
        """Without acceleration. A profile has few such phases, so that of each of its phases is left out."""
        steady_nm: Floats = ZERO
        for motion in self.load.blocks(len(self.screws)):
            if self.load.phases.is_literal:
                torque_nm = where(self.load.holds_speed(motion), self.motor_torques_nm(motion), ZERO)
            else:
                run = motion._replace(force_n=motion.steady_force_n, acceleration_mm_s2=0 * motion.duration_s)
                torque_nm = self.motor_torques_nm(run)
            steady_nm = maximum(steady_nm, largest(np.abs(torque_nm)))
        return steady_nm

    @lazy
    def peak_torque_nm(self) -> Floats:
        return maximum(self._sweep.peak_nm, self.holding_torque_nm)

    @lazy
    def resting_square_nm2(self) -> Floats:
        """The rests' share in the mean square of the motor's torque."""
        load = self.load
        resting_n2 = load.mean_square_at_rest(load.rests.force_n)
        if some(self._by_thk):
            resting_n2 = where(self._by_thk, load.mean_square_at_rest(self._held_by_thk_n), resting_n2)
        return resting_n2 * (self.screws.arm_m * self._motor_per_screw_torque) ** 2

    @lazy
    def rms_torque_nm(self) -> Floats:
        return np.sqrt(self._sweep.square_nm2_s / self.load.period_s + self.resting_square_nm2)

    @lazy
    def peak_power_w(self) -> Floats:
        return self._powers.drawn_w

    @lazy
    def regenerated_power_w(self) -> Floats:
        """The most that flows back into the motor."""
        return self._powers.returned_w

    @lazy
    def nearest_to_curve(self) -> CurvePoint:
        """The phase or rest that uses the greatest share of what the motor's curve gives."""
        return self._sweep.nearest_to_curve


def _nearest(so_far: CurvePoint, phases: CurvePoint) -> CurvePoint:
    """Of one point for each row and a matrix of further ones, that which comes nearest to the curve."""
    torque_nm, available_nm = np.broadcast_arrays(*phases)
    shares = np.fmax(torque_nm / available_nm, 0)
    worst = first_true(shares == shares.max(0))[0], np.arange(shares.shape[1])
    point = CurvePoint(torque_nm[worst], available_nm[worst])
    is_nearer = ratio(*point) > ratio(*so_far)
    return CurvePoint(*(where(is_nearer, new, old) for new, old in zip(point, so_far, strict=True)))
