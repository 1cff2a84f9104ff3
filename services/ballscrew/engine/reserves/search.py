"""Finds where each range ends each screw's pass. One round tries them all in one evaluation."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from ballscrew.core.arrays import FlagArray, FloatArray, IndexArray, in_any, rows_where, stacked
from ballscrew.core.checks import PASS_LIMIT, any_failing, governing
from ballscrew.core.evaluation import Evaluation
from ballscrew.core.fields import Field
from ballscrew.core.inputs import Changes
from ballscrew.core.load import Load
from ballscrew.core.rounding import round_down, round_up, rounded
from ballscrew.engine.reserves.ranges import Range

_POINTS = 512  # on each range, in equal ratios
# Each round cuts what is left of a range into pieces. Only with long work do trials cost more than rounds.
_PIECES, _PIECES_OF_LONG_WORK = 8, 2
_LONG_WORK = 8  # moves or rows of a spectrum
# Trials times the work's entries that cost as much as a round. With fewer left, one round tries them all.
_ENTRIES_OF_A_ROUND = 2_000


class Limits(NamedTuple):
    """An element for each range and screw that has a limit, in the order of the ranges."""

    ranges: IndexArray
    screws: IndexArray
    values: FloatArray  # the first that does not pass
    checks: IndexArray
    fails: FlagArray  # else the check is unknown


def limits(case: Evaluation, built: Mapping[Field, FloatArray], ranges: Sequence[Range]) -> Limits:
    """`case` has screws that pass, and `built` each one's inputs that are not to be chosen again."""
    rows = len(case.screws)
    starts = stacked(*(each.start for each in ranges), rows=rows)
    ends = rounded(stacked(*(each.end for each in ranges), rows=rows))
    range_of, screw_of = np.nonzero(~np.isnan(ends))
    passing = np.zeros(len(range_of), dtype=np.intp)  # the last point known to pass
    found = Limits(
        range_of,
        screw_of,
        values=np.full(len(passing), np.nan),
        checks=np.zeros_like(passing),
        fails=np.zeros_like(passing, dtype=bool),
    )
    pieces = _PIECES if case.load.size <= _LONG_WORK else _PIECES_OF_LONG_WORK
    searched, stride = np.arange(len(passing)), _POINTS
    while stride > 1 and len(searched):
        # After the first round the last piece is known to end on a point that does not pass.
        is_first = stride == _POINTS
        tries_all = not is_first and len(searched) * stride * case.load.size <= _ENTRIES_OF_A_ROUND
        width = stride if tries_all else pieces
        count, stride = width if is_first else width - 1, stride // width
        own = range_of[searched], screw_of[searched]
        points = passing[searched, None] + stride * np.arange(1, count + 1)
        values = _values_at(points, starts[own][:, None], ends[own][:, None])
        used = _tried(case, built, ranges, own[0].repeat(count), own[1].repeat(count), values.ravel())
        misses = np.ones((len(searched), width), dtype=bool)
        misses[:, :count] = in_any(~(used <= PASS_LIMIT)).reshape(-1, count)
        first, has_miss = _first_miss(misses, pieces), in_any(misses.T)
        has_miss &= first < count
        passing[searched] += stride * first

        trials, missed = rows_where(has_miss) * count + first[has_miss], searched[has_miss]
        there = used.take(trials, 1)
        fails = any_failing(there)
        found.values[missed], found.fails[missed] = values.ravel()[trials], fails
        found.checks[missed] = np.where(fails, governing(there), np.isnan(there).argmax(0))
        searched = rows_where(~np.isnan(found.values))
    return Limits(
        range_of[searched],
        screw_of[searched],
        found.values[searched],
        found.checks[searched],
        found.fails[searched],
    )


def _first_miss(misses: FlagArray, pieces: int) -> IndexArray:
    """From a matrix of ranges by points, the miss that one round after another would find among them.

    A check need not rise all along a range, so an earlier point may miss too.
    """
    first, width = np.zeros(len(misses), dtype=np.intp), misses.shape[1]
    while width > 1:
        width //= pieces
        last_of_pieces = first[:, None] + np.arange(width - 1, width * pieces, width)
        first += width * misses[np.arange(len(misses))[:, None], last_of_pieces].argmax(1)
    return first


def _values_at(points: IndexArray, start: FloatArray, end: FloatArray) -> FloatArray:
    """To three digits, rounded away from the start."""
    exact = start * (end / start) ** (points / _POINTS)
    return np.where(end > start, np.minimum(round_up(exact), end), np.maximum(round_down(exact), end))


def _tried(
    case: Evaluation,
    built: Mapping[Field, FloatArray],
    ranges: Sequence[Range],
    range_of: IndexArray,
    screw_of: IndexArray,
    values: FloatArray,
) -> FloatArray:
    """The utilisations of each trial. Those of one range stand together."""
    trials: list[Changes] = []
    counts = np.bincount(range_of)
    for each, end, count in zip(ranges, counts.cumsum().tolist(), counts.tolist(), strict=False):
        if count:
            own = slice(end - count, end)
            kept = {field: column[screw_of[own]] for field, column in built.items()}
            trials.append({**kept, **each.changes(values[own])})
    inputs = case.inputs.take(screw_of).varied(trials, counts[counts > 0].tolist())
    return Evaluation(Load(inputs), case.screws.take(screw_of)).utilisations
