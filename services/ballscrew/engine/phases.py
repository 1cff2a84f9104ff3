"""The load of one application as a result's list of phases."""

from typing import Any

import numpy as np

from ballscrew.core.arrays import NAN, Num
from ballscrew.core.load import Load
from ballscrew.core.torque import Torque
from ballscrew.engine.readout import plain

_KINDS = ("accelerate", "run", "brake", "pause")
_FIELDS = (
    "force_n",
    "speed_mm_s",
    "speed_rpm",
    "distance_mm",
    "duration_s",
    "time_percent",
    "torque_nm",
    "motor_speed_rpm",
)


def phases(load: Load, torque: Torque | None) -> list[dict[str, Any]]:
    """In the order of time, with the torques of one screw."""
    motion, rests = load.motion, load.rests
    torque_nm = resting_nm = motor_rpm = NAN
    if torque is not None:
        torque_nm, resting_nm, motor_rpm = (
            torque.in_phases_nm,
            torque.at_rest_nm,
            torque.motor_speed_rpm(motion),
        )
    timed = NAN if load.is_spectrum else 1
    by_turns = motion.top_speed_rpm > 0
    travelling = _table(
        motion.force_n,
        np.where(by_turns, NAN, motion.top_speed_mm_s),
        np.where(by_turns, motion.top_speed_rpm, NAN),
        motion.direction * motion.distance_mm * timed,
        motion.duration_s * timed,
        100 * motion.duration_s / load.period_s,
        torque_nm,
        motor_rpm,
    )
    resting = _table(
        rests.force_n,
        0,
        NAN,
        0 * timed,
        rests.duration_s * timed,
        100 * rests.duration_s / load.period_s,
        resting_nm,
        0,
    )
    kinds = (1,) if load.is_spectrum else (0, 1, 2)
    places = [(entry, kind) for kind in kinds for entry in load.travelling.tolist()]
    places += [(entry, 3) for entry in range(len(resting))]
    # A phase that takes no time is left out, unless it brings a force of its own.
    shown = np.concatenate([travelling[:, 5] > 0, resting[:, 5] > 0]) | load.momentary
    rows = sorted(
        (place, cells)
        for place, cells, keep in zip(places, plain(np.vstack([travelling, resting])), shown, strict=True)
        if keep
    )
    return [
        {"entry": entry, "kind": _KINDS[kind], **dict(zip(_FIELDS, cells, strict=True))}
        for (entry, kind), cells in rows
    ]


def _table(*columns: Num) -> Num:
    table = np.empty((len(columns[0]), len(columns)))
    for place, column in enumerate(columns):
        table[:, place : place + 1] = column
    return table
