"""How moves travel: their phases by trapezoids or by ramps, and how often they reverse."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ballscrew.core import ramps
from ballscrew.core.arrays import NAN, ONE, ZERO, FloatArray, Floats, IndexArray, every, in_any, where
from ballscrew.core.kinematics import Trapezoid
from ballscrew.core.phases import Label, Motion, PhaseKind, largest, total

STROKES_IN_A_ROW = 6  # a single quick reversal builds up no resonance; three cycles do
PHASES_OF_A_MOVE: tuple[PhaseKind, ...] = ("accelerate", "run", "brake")


class Travel(NamedTuple):
    """What moves come to, whatever their ramps."""

    motion: Motion
    duration_s: Floats  # of each move
    lowered_speeds_mm_s: FloatArray
    labels: Callable[[], list[Label]]


def by_trapezoids(
    shape: Trapezoid, asked_mm_s: Floats, *, direction: FloatArray, steady_n: Floats, mass_kg: Floats
) -> Travel:
    def labels() -> list[Label]:
        travelling = np.flatnonzero(direction.any(1)).tolist()
        return [Label(move, kind, False) for kind in PHASES_OF_A_MOVE for move in travelling]

    motion = _motion(shape, direction=direction, steady_n=steady_n, mass_kg=mass_kg)
    return Travel(motion, shape.duration_s, _lowered(direction, shape.top_speed_mm_s, asked_mm_s), labels)


def _lowered(direction: FloatArray, top_mm_s: Floats, asked_mm_s: Floats) -> FloatArray:
    return np.where((direction != 0) & (top_mm_s < asked_mm_s * (1 - 1e-9)), top_mm_s, NAN)


def by_ramps(
    limits: ramps.Limits, steps: int, *, direction: FloatArray, steady_n: Floats, mass_kg: Floats
) -> Travel:
    """The phases of the moves whose acceleration jumps, then of those whose ramps are curved."""
    course, travels, is_curved = ramps.course_of(limits), direction.any(1), limits.is_curved.any(1)
    groups = (np.flatnonzero(travels & ~is_curved), 0), (np.flatnonzero(travels & is_curved), steps)
    parts = [
        (moves, part) for moves, count in groups for part in ramps.parts_of(course, limits.form, moves, count)
    ]
    entries = np.concatenate([np.tile(moves, len(part.duration_s)) for moves, part in parts])
    acceleration_mm_s2, top_mm_s, duration_s, distance_mm = (
        np.concatenate([figures.reshape(-1, figures.shape[-1]) for figures in several])
        for several in zip(*(part.figures for _, part in parts), strict=True)
    )
    direction_in_phase, nothing = direction[entries], np.zeros((len(entries), 1))
    steady_in_phase_n = np.asarray(steady_n)[entries]
    motion = Motion(
        direction=direction_in_phase,
        force_n=steady_in_phase_n
        + direction_in_phase * np.asarray(mass_kg)[entries] / 1000 * acceleration_mm_s2,
        steady_force_n=steady_in_phase_n,
        acceleration_mm_s2=acceleration_mm_s2,
        duration_s=duration_s,
        top_speed_mm_s=top_mm_s,
        top_speed_rpm=nothing,
        distance_mm=distance_mm,
        turns=nothing,
    )

    def labels() -> list[Label]:
        return [
            Label(move, part.kind, part.holds_a_peak and (part.kind == "run" or bool(acceleration)))
            for moves, part in parts
            for accelerations in part.acceleration_mm_s2[:, :, 0].tolist()
            for move, acceleration in zip(moves.tolist(), accelerations, strict=True)
        ]

    lowered_mm_s = _lowered(direction, course.top_speed_mm_s, limits.speed_mm_s)
    return Travel(motion, course.duration_s, lowered_mm_s, labels)


def _motion(shape: Trapezoid, *, direction: FloatArray, steady_n: Floats, mass_kg: Floats) -> Motion:
    """The accelerations of all moves that travel, then their runs, then their brakings."""
    travels = in_any(direction.T != 0)
    moves, travelling = len(direction), np.count_nonzero(travels)

    def by_phase(*of_moves: Floats) -> FloatArray:
        """From the figures while accelerating, running and braking; or from one that holds throughout."""
        rows = np.broadcast(direction, *of_moves).shape[1]
        matrices = np.empty((len(PHASES_OF_A_MOVE), moves, rows))
        if len(of_moves) == 1:
            matrices[:] = of_moves[0]
        else:
            matrices[0], matrices[1], matrices[2] = of_moves
        return (matrices if travelling == moves else matrices[:, travels]).reshape(-1, rows)

    top, up, down = shape.top_speed_mm_s, shape.acceleration_mm_s2, shape.deceleration_mm_s2
    newtons_per_mm_s2 = direction * mass_kg / 1000
    nothing = np.zeros((len(PHASES_OF_A_MOVE) * travelling, 1))
    return Motion(
        direction=by_phase(direction),
        force_n=by_phase(steady_n + newtons_per_mm_s2 * up, steady_n, steady_n - newtons_per_mm_s2 * down),
        steady_force_n=by_phase(steady_n),
        acceleration_mm_s2=by_phase(up, ZERO, -down),
        duration_s=by_phase(shape.accelerating_s, shape.running_s, shape.braking_s),
        top_speed_mm_s=by_phase(top),
        top_speed_rpm=nothing,
        distance_mm=by_phase(
            top * shape.accelerating_s / 2, top * shape.running_s, top * shape.braking_s / 2
        ),
        turns=nothing,
    )


def cycle_rate_hz(direction: FloatArray, duration_s: Floats) -> Floats:
    """A stroke is a run of moves in one direction, with their dwells. The work repeats without end."""
    duration_s = duration_s + np.zeros(direction.shape)
    period_s = total(duration_s)
    if len(direction) == 2:
        return where(largest(np.abs(direction)) > 0, 1 / period_s, ZERO)
    if every(direction == direction[:, :1]):  # as where one application is varied
        direction = direction[:, :1]
    heading, stroke = last_direction(direction), np.arange(len(direction))[:, None]
    reverses = heading != heading[stroke[:, 0] - 1]
    count = np.add.reduce(reverses, 0, dtype=np.intp)
    # Each row's strokes come first, in their order.
    began_s = _in_order(np.add.accumulate(duration_s, 0) - duration_s, (~reverses).argsort(0, kind="stable"))
    repeats, later = np.divmod(stroke + STROKES_IN_A_ROW, np.maximum(count, 1))
    taken_s = _in_order(began_s, later) + repeats * period_s - began_s
    return largest(np.where(stroke < count, STROKES_IN_A_ROW / 2 / taken_s, 0))


def _in_order(matrix: FloatArray, moves: IndexArray) -> FloatArray:
    """Each row's moves at these indices, which all rows may share."""
    return matrix[moves[:, 0]] if moves.shape[1] == 1 else np.take_along_axis(matrix, moves, 0)


def last_direction(direction: FloatArray) -> FloatArray:
    """For each move, that of the last one that travelled. Before the first move comes the last."""
    latest = np.maximum.accumulate(np.where(direction != 0, np.arange(len(direction))[:, None], -1), 0)
    latest = np.where(latest < 0, latest[-1], latest)
    return np.where(latest < 0, ONE, _in_order(direction, latest))
