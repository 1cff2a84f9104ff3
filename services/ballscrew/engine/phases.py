"""The load of one application as a result's list of phases."""

import numpy as np

from ballscrew.core.arrays import NAN, ONE, ZERO, FloatArray, Floats
from ballscrew.core.load import Load
from ballscrew.core.torque import Torque
from ballscrew.engine.cells import plain
from ballscrew.results.ratings import Phase


def phases(load: Load, case: Torque | None) -> list[Phase]:
    """In the order of time, with the torques of the case's one screw."""
    motion, rests = load.motion, load.rests
    if_timed, by_turns = ONE if load.phases.is_timed else NAN, motion.top_speed_rpm > 0
    travelling = _table(
        force_n=motion.force_n,
        speed_mm_s=np.where(by_turns, NAN, motion.top_speed_mm_s),
        speed_rpm=np.where(by_turns, motion.top_speed_rpm, NAN),
        distance_mm=motion.direction * motion.distance_mm * if_timed,
        duration_s=motion.duration_s * if_timed,
        time_percent=100 * motion.duration_s / load.period_s,
        torque_nm=case.travelling_torques_nm() if case else NAN,
        motor_speed_rpm=case.motor_speeds_rpm(motion) if case else NAN,
    )
    resting = _table(
        force_n=rests.force_n,
        speed_mm_s=ZERO,
        speed_rpm=NAN,
        distance_mm=ZERO * if_timed,
        duration_s=rests.duration_s * if_timed,
        time_percent=100 * rests.duration_s / load.period_s,
        torque_nm=case.resting_torques_nm() if case else NAN,
        motor_speed_rpm=ZERO,
    )
    labels, cells = load.phases.labels(), plain(np.vstack([travelling, resting]))
    found = (Phase(label.entry, label.kind, *its) for label, its in zip(labels, cells, strict=True))
    listed = [
        phase for phase, label in zip(found, labels, strict=True) if phase.time_percent or label.always_listed
    ]
    # The sort is stable, and an entry's own phases are in order already.
    return sorted(listed, key=lambda phase: phase.entry)


def _table(**columns: Floats) -> FloatArray:
    """A row for each phase, with the figures in the order of `Phase`."""
    names = Phase.__struct_fields__[-len(columns) :]
    table = np.empty((columns[names[0]].size, len(names)))
    for index, name in enumerate(names):
        table[:, index : index + 1] = columns[name]
    return table
