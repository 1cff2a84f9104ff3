"""The process force that is left of a motor's torque: the rating's own balance of torques, run backwards."""

import math
from dataclasses import dataclass

import numpy as np

from ballscrew.core.arrays import FloatArray
from ballscrew.core.constants import GRAVITY_M_S2
from ballscrew.messages import Message
from ballscrew.messages.traces import TraceNote
from ballscrew.profiles.traces.options import AXIS_OPTIONS, TraceOptions
from ballscrew.profiles.traces.signals import middle


@dataclass(frozen=True)
class LoggedAxis:
    lead_mm: float
    gear_ratio: float
    moving_mass_kg: float
    rotating_inertia_kg_m2: float
    incline_deg: float
    friction_coefficient: float
    guide_resistance_n: float
    counterbalance_n: float
    friction_torque_nm: float
    screw_efficiency: float
    gear_efficiency: float

    @classmethod
    def of(cls, options: TraceOptions, axis: str) -> "LoggedAxis":
        return cls(*(options.of_axis(name, axis) for name in cls.__dataclass_fields__))

    @property
    def arm_m(self) -> float:
        return self.lead_mm / 2000 / math.pi

    @property
    def gravity_n(self) -> float:
        weight_n = self.moving_mass_kg * GRAVITY_M_S2
        return weight_n * math.sin(math.radians(self.incline_deg)) - self.counterbalance_n

    @property
    def friction_n(self) -> float:
        normal_n = self.moving_mass_kg * GRAVITY_M_S2 * math.cos(math.radians(self.incline_deg))
        return self.friction_coefficient * normal_n + self.guide_resistance_n

    def process_force_n(
        self, torque_nm: FloatArray, acceleration_mm_s2: FloatArray, direction: FloatArray, reach: int
    ) -> FloatArray:
        """Positive forward. `reach` is the number of samples within which a change of motion is uncertain."""
        acceleration_m_s2, turns_per_m = acceleration_mm_s2 / 1000, self.gear_ratio / self.arm_m
        at_gear_nm = torque_nm - self.rotating_inertia_kg_m2 * turns_per_m * acceleration_m_s2
        at_screw_nm = _after_losses(at_gear_nm * self.gear_ratio, direction, self.gear_efficiency)
        thrust_n = (at_screw_nm - direction * self.friction_torque_nm) / self.arm_m
        force_n = _after_losses(thrust_n, direction, self.screw_efficiency)
        force_n -= self.moving_mass_kg * acceleration_m_s2 + self.gravity_n + direction * self.friction_n
        # Torque and motion never show a change at quite the same moment. The spike that this leaves is
        # cut off, but by no more than the change can explain.
        mass_kg = self.moving_mass_kg + self.rotating_inertia_kg_m2 * turns_per_m**2
        drag_n = self.friction_n + self.friction_torque_nm / self.arm_m
        drag_n += (1 - self.screw_efficiency * self.gear_efficiency) * float(np.abs(thrust_n).max())
        doubt_n = mass_kg * _change(acceleration_m_s2, reach) + drag_n * _change(direction, reach)
        before_n, after_n = _around(force_n, reach)
        return np.clip(middle(before_n, force_n, after_n), force_n - doubt_n, force_n + doubt_n)


def assumed(options: TraceOptions, axis: str) -> list[Message]:
    """A note on the figures of the logged axis that were not given."""
    names = (name for name in LoggedAxis.__dataclass_fields__ if options.given(name, axis) is None)
    values = [f"{name} = {AXIS_OPTIONS[name].default:g}" for name in names]
    return [TraceNote.logged_axis_assumed(values=values)] if values else []


def _after_losses(supplied: FloatArray, direction: FloatArray, efficiency: float) -> FloatArray:
    """As in a rating, only what drives the motion has losses."""
    return np.where(supplied * direction > 0, supplied * efficiency, supplied)


def _around(values: FloatArray, reach: int) -> tuple[FloatArray, FloatArray]:
    wide = np.pad(values, reach, "reflect")
    return wide[: -2 * reach], wide[2 * reach :]


def _change(values: FloatArray, reach: int) -> FloatArray:
    before, after = _around(values, reach)
    return np.abs(after - values) + np.abs(values - before)
