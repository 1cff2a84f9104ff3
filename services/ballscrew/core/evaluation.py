"""All checks and figures of applications on screws. Nothing is computed until it is asked for.

Callers wrap their work in `quiet`: dividing by zero is how an unloaded screw gets its unbounded life.
"""

from collections.abc import Callable, Iterable
from operator import attrgetter
from typing import Any

import numpy as np

from ballscrew.core import accuracy, drive, life, nut, shaft, supports
from ballscrew.core.arrays import INF, Num, lazy, where
from ballscrew.core.case import Case
from ballscrew.core.load import Load
from ballscrew.core.rules import NOT_APPLICABLE, PASS_LIMIT, Check, Measure
from ballscrew.core.screws import Screws
from ballscrew.core.torque import Torque

# Each check with the topic that it measures, in the order in which results give them.
_TOPIC_OF = {
    life.life: "life",
    nut.static_load: "nut",
    shaft.buckling: "shaft",
    shaft.shaft_stress: "shaft",
    drive.shaft_end: "drive",
    supports.support_load: "supports",
    supports.support_life: "supports",
    shaft.critical_speed: "shaft",
    nut.ball_speed: "nut",
    nut.permissible_load: "nut",
    shaft.shaft_length: "shaft",
    accuracy.backlash: "accuracy",
    accuracy.positioning: "accuracy",
    accuracy.stiffness: "accuracy",
    drive.resolution: "drive",
    drive.motor_speed: "drive",
    drive.pulse_rate: "drive",
    drive.peak_torque: "drive",
    drive.rms_torque: "drive",
    drive.inertia_ratio: "drive",
    nut.temperature: "nut",
}
CHECKS = tuple(_TOPIC_OF)
BY_VARIANT = tuple(check for check in CHECKS if check.by_variant)
BY_BUILD = tuple(check for check in CHECKS if not check.by_variant)
_LINE_OF = {check: line for line, check in enumerate(CHECKS)}

_FIGURES_OF = {
    "load": "max_force_n",
    "case": """
        dynamic_load_n static_load_n max_speed_rpm mean_speed_rpm thread_length_mm free_length_mm
        loaded_length_mm""",
    "life": "mean_load_n equivalent_load_n required_dynamic_load_n load_factor life_rev life_h life_km",
    "nut": "static_safety permissible_ball_speed_rpm",
    "shaft": "permissible_whirl_speed_rpm permissible_buckling_load_n permissible_shaft_load_n",
    "accuracy": """
        shaft_stiffness_n_um nut_stiffness_n_um bearing_stiffness_n_um stiffness_n_um backlash_mm
        positioning_error_mm lead_compensation_um""",
    "torque": """
        preload_torque_nm load_inertia_kg_m2 steady_torque_nm peak_torque_nm rms_torque_nm holding_torque_nm
        brake_torque_nm peak_power_w lead_angle_deg driving_efficiency back_driving_efficiency
        back_driving_torque_nm""",
    "drive": """
        motor_speed_rpm pulse_rate_hz resolution_mm required_pulses_per_rev step_angle_deg inertia_ratio
        required_motor_inertia_kg_m2 required_journal_diameter_mm motor_thrust_n""",
}
FIGURES: dict[str, Callable[["Evaluation"], Num]] = {
    **{name: attrgetter(f"{topic}.{name}") for topic, names in _FIGURES_OF.items() for name in names.split()},
    "permissible_speed_mm_s": attrgetter("permissible_speed_mm_s"),
    "required_pretension_n": attrgetter("case.thermal_force_n"),
}


def quiet() -> Any:
    return np.errstate(all="ignore")


class Evaluation:
    """One application on many screws, or as many applications as screws, each on its own."""

    def __init__(self, load: Load, screws: Screws) -> None:
        self.load, self.app, self.screws = load, load.app, screws
        self.case = Case(load, screws)
        self.life = life.Life(self.case)
        self.nut = nut.Nut(self.case)
        self.shaft = shaft.Shaft(self.case)
        self.supports = supports.Supports(self.life)
        self.accuracy = accuracy.Accuracy(self.supports)
        self.torque = Torque(self.case)
        self.drive = drive.Drive(self.torque, self.supports)
        self._measures: dict[Check, Measure] = {}

    def measure(self, check: Check) -> Measure:
        if check not in self._measures:
            self._measures[check] = check.measure(getattr(self, _TOPIC_OF[check]))
        return self._measures[check]

    def asked(self, checks: Iterable[Check] = CHECKS) -> list[Check]:
        return [check for check in checks if not check.asked_by or self.app.has(*check.asked_by)]

    def utilisations_of(self, checks: list[Check]) -> Num:
        """A line for each of these checks and a column for each row."""
        lines = np.empty((len(checks), len(self.screws)))
        for line, check in zip(lines, checks, strict=True):
            line[:] = check.utilisation(self.measure(check))
        return lines

    @lazy
    def utilisations(self) -> Num:
        """A line for each of `CHECKS`."""
        lines = np.full((len(CHECKS), len(self.screws)), NOT_APPLICABLE)
        for check in self.asked():
            lines[_LINE_OF[check]] = check.utilisation(self.measure(check))
        return lines

    @lazy
    def permissible_speed_mm_s(self) -> Num:
        whirl_rpm = where(self.shaft.whirl_limits_speed, self.shaft.permissible_whirl_speed_rpm, INF)
        return np.minimum(whirl_rpm, self.nut.permissible_ball_speed_rpm) * self.screws.lead_mm / 60


VERDICTS = ("pass", "unknown", "fail")


def verdicts(utilisations: Num) -> Num:
    """Each row's place in `VERDICTS`."""
    return np.where((utilisations > PASS_LIMIT).any(0), 2, np.isnan(utilisations).any(0))


def governing(utilisations: Num) -> Num:
    """Each row's line of highest utilisation."""
    return np.where(utilisations >= 0, utilisations, -1).argmax(0)
