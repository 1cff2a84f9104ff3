"""Turns the path into each axis's motion, a batch at a time."""

from collections.abc import Callable
from typing import TypeVar

import numpy as np

from ballscrew.core.arrays import FloatArray
from ballscrew.errors import InputError, TooLargeError
from ballscrew.messages.gcode import BadProgram, ProgramNote
from ballscrew.profiles import MAX_RANGE_MM, MAX_SPEED_MM_S, Stretches
from ballscrew.profiles.by_axis import AXES
from ballscrew.profiles.gcode.corners import CONTEXT, CREEP, Pieces, pieces_of
from ballscrew.profiles.gcode.frames import Point
from ballscrew.profiles.gcode.options import ByAxis, Options
from ballscrew.profiles.gcode.path import Moves
from ballscrew.profiles.gcode.remarks import Notes
from ballscrew.profiles.gcode.segments import Segments, segments_of
from ballscrew.profiles.gcode.speeds import Limits, Ramps, braking_bounds, limits_of, ramps_of, top_speed_mm_s

MAX_DURATION_H = 2_000

_LOOK_AHEAD = 20_000  # pieces; a controller has some hundred blocks
_NO_STEP_MM = 1e-10

_Table = TypeVar("_Table", Segments, Pieces, Limits)


class Planner:
    """`take` gets an axis's name and its next stretches."""

    def __init__(
        self, options: Options, start_mm: Point, notes: Notes, take: Callable[[str, Stretches], None]
    ) -> None:
        self._options, self._start_mm, self._notes, self._take = options, start_mm, notes, take
        self._max_speed_mm_s = _column(options.max_speed_mm_s, MAX_SPEED_MM_S)
        self._acceleration_mm_s2 = _column(options.acceleration_mm_s2, 1.0)  # an axis without one is refused
        self._segments: Segments | None = None
        self._done_segments = 0  # of those kept
        self._pieces: Pieces | None = None
        self._speed_mm2_s2 = self._duration_s = 0.0
        self._position_mm: FloatArray | None = None
        self._reached_mm = np.zeros((3, 3))  # of each axis from its start: the last, least and most
        self.moved: set[str] = set()
        self.fed: set[str] = set()

    def add(self, moves: Moves) -> None:
        segments = segments_of(moves)
        segments.step_mm[np.abs(segments.step_mm) < _NO_STEP_MM] = 0.0
        self._check(segments)
        self._segments = _joined(self._segments, segments)
        self._round_corners(self._segments, len(self._segments.line) - CONTEXT)
        if self._pieces is not None:
            self._plan(self._pieces, is_last=False)

    def finish(self, line: int, dwell_s: float) -> None:
        """Brings the tool to rest, and lets it wait."""
        if self._segments is not None:
            self._round_corners(self._segments, len(self._segments.line))
        if self._pieces is not None:
            self._plan(self._pieces, is_last=True)
        if dwell_s and self._position_mm is not None:
            self._count_time(np.array([dwell_s]), np.array([line]))
            for axis, position_mm in zip(AXES, self._position_mm, strict=True):
                at_rest = np.zeros(1)
                self._take(axis, Stretches(np.array([dwell_s]), at_rest, at_rest, position_mm))

    def _check(self, segments: Segments) -> None:
        options, lines = self._options, segments.line
        positions_mm = self._reached_mm[:, :1] + np.cumsum(segments.step_mm, axis=1)
        least_mm = np.minimum(np.minimum.accumulate(positions_mm, axis=1), self._reached_mm[:, 1:2])
        most_mm = np.maximum(np.maximum.accumulate(positions_mm, axis=1), self._reached_mm[:, 2:])
        self._reached_mm = np.stack([positions_mm[:, -1], least_mm[:, -1], most_mm[:, -1]], axis=-1)
        is_rapid = np.isinf(segments.feed_mm_s)
        for axis, moves, range_mm in zip(AXES, segments.step_mm != 0, most_mm - least_mm, strict=True):
            if not moves.any():
                continue
            self.moved.add(axis)
            if segments.cuts[moves].any():
                self.fed.add(axis)
            if axis not in options.acceleration_mm_s2:
                message = BadProgram.missing_limit__acceleration(axis=axis, line=int(lines[moves][0]))
                raise InputError.at("/acceleration_mm_s2", message)
            if axis not in options.max_speed_mm_s and len(rapids := lines[moves & is_rapid]):
                message = BadProgram.missing_limit__speed(axis=axis, line=int(rapids[0]))
                raise InputError.at("/max_speed_mm_s", message)
            if len(beyond := lines[range_mm > MAX_RANGE_MM]):
                line = int(beyond[0])
                raise TooLargeError.at(
                    "", BadProgram.program_too_large__range(line=line, axis=axis, limit_mm=MAX_RANGE_MM)
                )
        top_mm_s = top_speed_mm_s(segments.step_mm / segments.length_mm, self._max_speed_mm_s)
        if len(lowered := lines[~is_rapid & (segments.feed_mm_s > top_mm_s * (1 + 1e-9))]):
            self._notes.add(ProgramNote.feed_limited(line=int(lowered[0])))

    def _round_corners(self, segments: Segments, end: int) -> None:
        """Makes pieces of the segments before `end`, and keeps those that later corners depend on."""
        if end > self._done_segments:
            self._pieces = _joined(self._pieces, pieces_of(segments, slice(self._done_segments, end)))
            self._done_segments = min(end, CONTEXT)
            self._segments = _part(segments, slice(end - self._done_segments, None))

    def _plan(self, pieces: Pieces, *, is_last: bool) -> None:
        """Passes on the pieces whose speeds no later block can change."""
        limits = limits_of(pieces, self._max_speed_mm_s, self._acceleration_mm_s2)
        bounds, settled = braking_bounds(pieces, limits)
        count = len(pieces.line) if is_last else max(settled, len(pieces.line) - _LOOK_AHEAD)
        if count:
            done, self._pieces = _part(pieces, slice(count)), _part(pieces, slice(count, None))
            limits = _part(limits, slice(count))
            ramps, self._speed_mm2_s2 = ramps_of(done, limits, bounds[: count + 1], self._speed_mm2_s2)
            self._pass_on(done, ramps)

    def _pass_on(self, pieces: Pieces, ramps: Ramps) -> None:
        at_rest = np.zeros_like(pieces.dwell_s)
        durations_s = np.column_stack([pieces.dwell_s, ramps.duration_s])
        piece, part = np.nonzero(durations_s)
        duration_s = durations_s[piece, part]
        self._count_time(duration_s, pieces.line[piece])
        length_mm, start_mm_s, end_mm_s, ramp_mm_s2 = (
            np.column_stack([at_rest, figures])[piece, part] for figures in ramps[1:]
        )
        direction = pieces.direction[:, piece]
        mean_mm2_s2 = (start_mm_s**2 + start_mm_s * end_mm_s + end_mm_s**2) / 3
        acceleration_mm_s2 = ramp_mm_s2 * direction + mean_mm2_s2 * pieces.curvature_per_mm[:, piece]
        steps_mm = length_mm * direction
        if self._position_mm is None:
            self._position_mm = np.array(self._start_mm)[:, None]
        ends_mm = self._position_mm + np.cumsum(steps_mm, axis=1)
        self._position_mm = ends_mm[:, -1:].copy()
        cuts = pieces.cuts[piece] * (np.abs(direction) > CREEP)
        for index, axis in enumerate(AXES):
            stretches = Stretches(
                duration_s=duration_s,
                start_speed_mm_s=start_mm_s * direction[index],
                end_speed_mm_s=end_mm_s * direction[index],
                position_mm=ends_mm[index] - steps_mm[index],
                opposing_force_n=cuts[index] * self._options.cutting_force_n.get(axis, 0.0),
                acceleration_mm_s2=acceleration_mm_s2[index],
            )
            self._take(axis, stretches)

    def _count_time(self, duration_s: FloatArray, lines: FloatArray) -> None:
        ends_s = self._duration_s + np.cumsum(duration_s)
        self._duration_s = float(ends_s[-1])
        if len(late := lines[ends_s > MAX_DURATION_H * 3600]):
            raise TooLargeError.at(
                "", BadProgram.program_too_large__time(line=int(late[0]), limit_h=MAX_DURATION_H)
            )


def _column(figures: ByAxis, default: float) -> FloatArray:
    return np.array([[figures.get(axis, default)] for axis in AXES])


def _part(table: _Table, part: slice) -> _Table:
    return type(table)(*(column[..., part] for column in table))


def _joined(first: _Table | None, second: _Table) -> _Table:
    if first is None:
        return second
    return type(second)(*(np.concatenate(pair, axis=-1) for pair in zip(first, second, strict=True)))
