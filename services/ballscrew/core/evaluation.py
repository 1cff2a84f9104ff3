"""All checks and figures of applications on screws. Use it within `arrays.quiet`."""

from collections.abc import Sequence
from typing import TypeAlias

import numpy as np

from ballscrew.core import accuracy, drive, life, nut, shaft, supports
from ballscrew.core.arrays import INF, FloatArray, Floats, IndexArray, lazy, stacked, where
from ballscrew.core.checks import NOT_APPLICABLE, Check, Measure, verdicts


class Evaluation(drive.Drive, accuracy.Accuracy, shaft.Shaft, nut.Nut):
    """A case with the figures of every topic."""

    @lazy
    def _measures(self) -> dict["AxisCheck", Measure]:
        return {}

    def measure(self, check: "AxisCheck") -> Measure:
        if check not in self._measures:
            self._measures[check] = check.measure(self)
        return self._measures[check]

    def utilisations_of(self, checks: Sequence["AxisCheck"]) -> FloatArray:
        """A matrix of these checks by rows."""
        return stacked(*(check.utilisation(self.measure(check)) for check in checks), rows=len(self.screws))

    @lazy
    def utilisations(self) -> FloatArray:
        """A matrix of all `CHECKS` by rows."""
        matrix = np.full((len(CHECKS), len(self.screws)), NOT_APPLICABLE)
        for index, check in enumerate(CHECKS):
            if check.is_asked(self.inputs):
                matrix[index] = check.utilisation(self.measure(check))
        return matrix

    def utilisation(self, check: "AxisCheck") -> Floats:
        used: FloatArray = self.utilisations[CHECKS.index(check)]
        return used[0] if len(used) == 1 else used

    @lazy
    def verdicts(self) -> IndexArray:
        return verdicts(self.utilisations)

    @lazy
    def permissible_speed_mm_s(self) -> Floats:
        whirl_rpm = where(self.whirl_limits_speed, self.permissible_whirl_speed_rpm, INF)
        return np.minimum(whirl_rpm, self.permissible_ball_speed_rpm) * self.screws.lead_mm / 60


AxisCheck: TypeAlias = Check[Evaluation]

# In the order in which results give them.
CHECKS: tuple[AxisCheck, ...] = (
    life.life,
    nut.static_load,
    shaft.buckling,
    shaft.shaft_stress,
    drive.shaft_end,
    supports.support_load,
    supports.support_life,
    shaft.critical_speed,
    nut.ball_speed,
    nut.permissible_load,
    shaft.shaft_length,
    accuracy.backlash,
    accuracy.positioning,
    accuracy.stiffness,
    drive.resolution,
    drive.motor_speed,
    drive.pulse_rate,
    drive.peak_torque,
    drive.rms_torque,
    drive.inertia_ratio,
    nut.temperature,
)
CHECK_IDS = tuple(check.id for check in CHECKS)
