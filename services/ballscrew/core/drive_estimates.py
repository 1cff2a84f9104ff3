"""Quick lower bounds on how hard every motor and ratio would work on every screw.

With U the torque that a phase needs at a ratio of 1 without the motor's own inertia J, the motor gives
U / i + J·i·α at the ratio i. So one pass over the phases serves all motors: the RMS torque follows from three
sums, and the peak is at least that of the hardest few phases.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ballscrew.core.arrays import (
    ZERO,
    FlagArray,
    Flags,
    FloatArray,
    Floats,
    IndexArray,
    differs_by_row,
    known,
    lazy,
    or_else,
    stacked,
)
from ballscrew.core.checks import PASS_LIMIT
from ballscrew.core.curves import Curves
from ballscrew.core.drive import (
    STEPPER_SPEED_RPM,
    USUAL_INERTIA_RATIO,
    gaps_of,
    stall_torque_nm,
    usual_torque_margin,
)
from ballscrew.core.evaluation import Evaluation
from ballscrew.core.inputs import Inputs, TorqueCurve
from ballscrew.core.phases import total

_MOST_TABLED_CELLS = 500_000


class _Phase(NamedTuple):
    """One for each screw."""

    weight: FloatArray  # by which it was picked
    torque_nm: FloatArray
    acceleration_rad_s2: FloatArray
    signed_rpm: FloatArray  # its top speed, negative on a ramp


class _Table(NamedTuple):
    """What the motors give."""

    torques_nm: FloatArray  # a matrix of speeds by options
    of_screw: IndexArray


class Estimates:
    """Each matrix is of screws by options."""

    def __init__(self, case: Evaluation, inputs: Inputs) -> None:
        """`case` has the screws without motor and gear, and `inputs` their application with the offer."""
        assert inputs.drives
        self._case, self._inputs = case, inputs
        self._offer = Inputs({}, inputs.drives).driven_by(np.arange(len(inputs.drives.motor_of)))
        self._curves, self._gaps = Curves(self._offer), gaps_of(self._offer)
        self._limit_nm: Floats = np.fmin(self._offer.motor_peak_torque_nm, self._offer.torque_limit_nm)
        self._sums, self._hardest = _swept(case)

    @property
    def incomplete(self) -> Flags:
        """The options whose motor lacks a figure that others give."""
        gaps = self._gaps
        return gaps.speed | gaps.rated_torque | gaps.peak_torque | gaps.rotor_inertia

    def utilisations(self, rows: IndexArray) -> Iterator[Floats]:
        """For each check in turn, no more than its true utilisation. NaN where nothing is known."""
        case, inputs, offer = self._case, self._inputs, self._offer

        def own(figure: Floats) -> Floats:
            return figure[rows, None] if differs_by_row(figure) else figure

        ratio, side_kg_m2 = offer.gear_ratio, own(inputs.motor_side_inertia_kg_m2)
        margin = or_else(own(inputs.torque_margin), usual_torque_margin(offer))
        screw_rpm = own(case.max_speed_rpm)
        rotor_kg_m2 = (or_else(offer.motor_inertia_kg_m2, ZERO) + side_kg_m2) * ratio  # per screw's radian
        if offer.has(Inputs.motor_speed_rpm):
            yield screw_rpm * (ratio / offer.motor_speed_rpm)
        if inputs.has(Inputs.max_pulse_rate_hz):
            yield screw_rpm / own(inputs.max_pulse_rate_hz) * (ratio * offer.pulses_per_rev / 60)
        if inputs.has(Inputs.resolution_mm):
            yield own(case.screws.lead_mm / inputs.resolution_mm) / (ratio * offer.pulses_per_rev)
        if inputs.has(Inputs.coupling_torque_nm):
            stall_nm = stall_torque_nm(offer, self._curves)
            yield own(inputs.gear_efficiency / inputs.coupling_torque_nm) * (stall_nm * ratio)
        if offer.has(Inputs.max_inertia_ratio):
            most_kg_m2 = offer.max_inertia_ratio * offer.motor_inertia_kg_m2
            yield own(case.load_inertia_kg_m2) / (ratio**2 * most_kg_m2) + side_kg_m2 / most_kg_m2
        if offer.has(Inputs.motor_rated_torque_nm):
            of_load, mixed, of_rotor = map(own, self._sums)
            square_nm2 = of_load / ratio**2 + mixed * (2 * rotor_kg_m2 / ratio) + of_rotor * rotor_kg_m2**2
            yield np.sqrt(square_nm2) * (margin / offer.motor_rated_torque_nm)
        if offer.has(Inputs.motor_peak_torque_nm, Inputs.torque_limit_nm, TorqueCurve.torque_nm):
            used = own(case.holding_torque_nm) / (ratio * np.fmin(self._limit_nm, self._curves.at_rest_nm))
            for index, phase in enumerate(self._hardest):
                torque_nm = own(phase.torque_nm) / ratio + own(phase.acceleration_rad_s2) * rotor_kg_m2
                used = np.maximum(used, np.abs(torque_nm) / self._available_nm(index, rows))
            yield used * margin

    def undecided(self, rows: IndexArray) -> FlagArray:
        """Where a check is sure not to pass, although it may not fail."""
        case, inputs, offer = self._case, self._inputs, self._offer
        by_screw = np.broadcast_to(case.max_speed_rpm, len(case.screws))[rows, None]
        flags = np.zeros((len(rows), offer.gear_ratio.size), dtype=bool)
        if offer.has(Inputs.motor_rated_torque_nm, Inputs.motor_peak_torque_nm, TorqueCurve.torque_nm):
            is_stepper = offer.chose(Inputs.motor_type, "stepper") & ~self._curves.is_given
            if is_stepper.any():
                flags |= is_stepper & (by_screw * offer.gear_ratio > STEPPER_SPEED_RPM * PASS_LIMIT)
            flags |= np.isnan(self._sums[0][rows, None]) | (not case.load.phases.is_timed)
        if self._gaps.inertia_limit.any():
            usual_kg_m2 = USUAL_INERTIA_RATIO * PASS_LIMIT * offer.motor_inertia_kg_m2 * offer.gear_ratio**2
            load_kg_m2 = np.broadcast_to(case.load_inertia_kg_m2, len(case.screws))[rows, None]
            flags |= self._gaps.inertia_limit & (load_kg_m2 > usual_kg_m2)
        for asked, lacking in (
            (inputs.given(Inputs.coupling_torque_nm), ~known(stall_torque_nm(offer, self._curves))),
            (inputs.given(Inputs.resolution_mm) | inputs.given(Inputs.max_pulse_rate_hz), self._gaps.pulses),
        ):
            if asked.any():
                flags |= np.broadcast_to(asked, len(case.screws))[rows, None] & lacking
        return flags

    def _available_nm(self, phase: int, rows: IndexArray) -> Floats:
        if not self._offer.has(TorqueCurve.torque_nm):
            return self._limit_nm
        if tabled := self._tables[phase]:
            return tabled.torques_nm[tabled.of_screw[rows]]
        return self._on_curves_nm(self._hardest[phase].signed_rpm[rows])

    @lazy
    def _tables(self) -> list[_Table | None]:
        """For each hardest phase. One application gives few speeds, so the curves are read once for each."""
        found = (np.unique(phase.signed_rpm, return_inverse=True) for phase in self._hardest)
        most = _MOST_TABLED_CELLS // self._offer.gear_ratio.size
        return [
            _Table(self._on_curves_nm(rpm), of_screw) if len(rpm) <= most else None for rpm, of_screw in found
        ]

    def _on_curves_nm(self, signed_rpm: FloatArray) -> FloatArray:
        speeds_rpm = signed_rpm[:, None]
        curve_nm = self._curves.available_nm(np.abs(speeds_rpm) * self._offer.gear_ratio, speeds_rpm >= 0)
        return np.asarray(np.fmin(curve_nm, self._limit_nm))


def _swept(case: Evaluation) -> tuple[FloatArray, list[_Phase]]:
    """The mean of U², U·α and α² over the cycle; and the phases of most torque, acceleration and power."""
    rows, load = len(case.screws), case.load
    sums = np.zeros((3, rows))
    hardest = [_Phase(*np.zeros((4, rows)))] * 3
    for motion in load.blocks(rows):
        torque_nm, rad_s2, signed_rpm = np.broadcast_arrays(
            case.motor_torques_nm(motion),
            motion.acceleration_mm_s2 / 1000 / case.screws.arm_m,
            case.motor_speeds_rpm(motion) * np.where(load.holds_speed(motion), 1, -1) + np.zeros(rows),
        )
        products = (torque_nm * torque_nm, torque_nm * rad_s2, rad_s2 * rad_s2)
        sums += stacked(*(total(each * motion.duration_s) for each in products), rows=rows)
        with_rotor_nm = torque_nm + or_else(case.load_inertia_kg_m2, ZERO) * rad_s2
        for index, signed in enumerate((torque_nm, with_rotor_nm, torque_nm * signed_rpm)):
            weight = np.abs(signed)
            at = weight.argmax(0), np.arange(rows)
            found = _Phase(weight[at], torque_nm[at], rad_s2[at], signed_rpm[at])
            hardest[index] = _Phase(*np.where(found.weight > hardest[index].weight, found, hardest[index]))
    sums /= load.period_s
    sums[0] += case.resting_square_nm2
    return sums, hardest
