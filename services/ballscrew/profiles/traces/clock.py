"""Puts the samples on an even clock, and finds where time runs backwards or has a gap."""

from dataclasses import dataclass, field

import numpy as np

from ballscrew.core.arrays import FloatArray, IndexArray
from ballscrew.errors import InputError
from ballscrew.messages import Message
from ballscrew.messages.traces import BadTrace, TraceNote
from ballscrew.profiles.traces.channels import Channel, Channels
from ballscrew.profiles.traces.layout import LIMITS
from ballscrew.profiles.traces.noise import decimal_step
from ballscrew.profiles.traces.options import TraceOptions
from ballscrew.profiles.traces.samples import Samples
from ballscrew.profiles.traces.series import Series, Workspace, widened

LEAST_SAMPLES = 4
MOST_BREAKS = 1_000
_LISTED_BREAKS = 10
_MOST_CORNERS = 200
_LEAST_UNSTEADY_SAMPLES = 50
# In steps of the clock.
_EXACT, _NEARLY_EXACT, _UNSTEADY = 1e-4, 0.01, 20
_TOO_CLOSE, _SHORT_GAP, _LONG_GAP = 0.25, 1.9, 10.5
_SLOWEST_PLAIN_STEP_S = 0.5
_LEAST_STEP_S, _MOST_STEP_S = 1e-7, 1e5
# Unix time since 2001 and before 2096 shows its unit.
_EPOCH_UNITS = {"s": 1.0, "ms": 1e-3, "µs": 1e-6, "ns": 1e-9}


@dataclass
class EvenSamples:
    samples: Samples
    step_s: float
    pieces: list[range]  # that have no break in them
    is_resampled: bool = False
    notes: list[Message] = field(default_factory=list)


def on_even_clock(
    samples: Samples, channels: Channels, options: TraceOptions, workspace: Workspace
) -> EvenSamples:
    whole = range(len(samples.rows))
    if len(whole) < LEAST_SAMPLES:
        raise too_few(len(whole))
    if channels.time is None:
        assert options.sample_time_s
        return EvenSamples(samples, options.sample_time_s, [whole])
    clock = _Clock(samples, channels.time, workspace)
    backwards = clock.steps_where(-np.inf, 0)
    if backwards and not options.skips_breaks:
        index, back_s = backwards[0]
        raise samples.refusal(index, BadTrace.time_runs_backwards(back_s=-back_s))
    step_s = clock.settle_unit()
    if (
        not backwards
        and not any(axis.position for axis in channels.axes.values())
        and (fine_s := clock.step_between_corners())
    ):
        return clock.resampled([whole], fine_s, channels)
    if not backwards and (even := clock.as_even([axis.motion for axis in channels.axes.values()])):
        return even
    gaps = clock.steps_where(_LONG_GAP * step_s, np.inf)
    if gaps and not options.skips_breaks:
        index, gap_s = gaps[0]
        raise samples.refusal(index, BadTrace.gap_in_trace(gap_s=gap_s, step_s=step_s))
    breaks = sorted(index for index, _ in backwards + gaps)
    even = clock.resampled(cut([whole], breaks), step_s, channels)
    even.notes += breaks_note(samples, breaks)
    return even


def cut(pieces: list[range], breaks: list[int]) -> list[range]:
    """A break is the index of the first sample after it. What is too short to read is dropped."""
    if len(breaks) > MOST_BREAKS:
        raise InputError.at("", BadTrace.too_many_entries__breaks(limit=MOST_BREAKS))
    parts: list[range] = []
    for piece in pieces:
        bounds = [piece.start, *(index for index in breaks if index in piece), piece.stop]
        parts += map(range, bounds, bounds[1:])
    if (longest := max(map(len, parts), default=0)) < LEAST_SAMPLES:
        raise too_few(longest)
    return [part for part in parts if len(part) >= LEAST_SAMPLES]


def breaks_note(samples: Samples, breaks: list[int]) -> list[Message]:
    rows = [samples.row(index) for index in breaks[:_LISTED_BREAKS]]
    return [TraceNote.breaks_skipped(rows=rows, count=len(breaks))] if breaks else []


def too_few(count: int) -> InputError:
    return InputError.at("", BadTrace.no_rows__samples(least=LEAST_SAMPLES, count=count))


class _Clock:
    def __init__(self, samples: Samples, channel: Channel, workspace: Workspace) -> None:
        self._samples, self._channel, self._workspace = samples, channel, workspace
        self._series, self._whole = samples.columns[channel.column], range(len(samples.rows))
        self._first = self._series.at(0)
        epoch = [unit for unit, factor in _EPOCH_UNITS.items() if 1e9 < self._first * factor < 4e9]
        self._is_epoch = bool(channel.assumed_unit and epoch)
        unit = epoch[0] if self._is_epoch else channel.assumed_unit
        self._factor = _EPOCH_UNITS[unit] if unit else channel.factor
        self._notes = [TraceNote.unit_assumed(column=channel.label, unit=unit)] if unit else []

    def times_s(self, part: range) -> FloatArray:
        return (self._series.read(part.start, part.stop) - self._first) * self._factor

    def steps_where(self, above_s: float, below_s: float) -> list[tuple[int, float]]:
        """The index after each such step, and the step. It stops once there are too many."""
        found: list[tuple[int, float]] = []
        for chunk in self._workspace.chunks(self._whole[1:]):
            steps_s = np.diff(self.times_s(range(chunk.start - 1, chunk.stop)))
            at = np.flatnonzero((steps_s > above_s) & (steps_s < below_s))[: MOST_BREAKS + 1 - len(found)]
            found += zip((at + chunk.start).tolist(), steps_s[at].tolist(), strict=True)
        return found

    def settle_unit(self) -> float:
        """The usual step in seconds. A time without a unit must be likely to be in seconds."""
        stride = 1 + len(self._whole) // 100_000
        chunks = self._workspace.chunks(self._whole)
        steps_s = np.concatenate(
            [(each := np.diff(self.times_s(chunk)))[each > 0][::stride] for chunk in chunks]
        )
        step_s = float(np.median(steps_s)) if len(steps_s) else 0.0
        label = self._channel.label
        if step_s < _LEAST_STEP_S:
            raise InputError.at("/sample_time_s", BadTrace.time_runs_backwards__still(column=label))
        if self._channel.assumed_unit and not self._is_epoch and step_s >= _SLOWEST_PLAIN_STEP_S:
            raise InputError.at("/units", BadTrace.bad_unit__time(column=label, step=step_s))
        if step_s > _MOST_STEP_S:
            cause = BadTrace.out_of_range__sample(
                column=label, quantity="step", value=step_s, unit="s", limit=_MOST_STEP_S
            )
            raise InputError.at("", cause)
        return step_s

    def step_between_corners(self) -> float | None:
        """For a short table that gives only the corners of a curve of speeds: a step that shows each ramp."""
        if len(self._whole) > _MOST_CORNERS:
            return None
        steps_s = np.diff(self.times_s(self._whole))
        if steps_s.min() <= 0 or np.mean(np.abs(steps_s / np.median(steps_s) - 1) < 0.5) >= 0.8:
            return None
        return float(max(steps_s.min() / 20, steps_s.sum() / _MOST_CORNERS**2))

    def as_even(self, motions: list[Channel]) -> EvenSamples | None:
        """A drive samples evenly, but a logger may round its times or stamp them late."""
        step_s = float(self.times_s(self._whole[-1:])[0]) / (len(self._whole) - 1)
        deviation_s = max(
            float(np.abs(self.times_s(chunk) - step_s * np.arange(chunk.start, chunk.stop)).max())
            for chunk in self._workspace.chunks(self._whole)
        )
        even = EvenSamples(self._samples, step_s, [self._whole], notes=self._notes)
        if deviation_s <= _EXACT * step_s:
            return even
        rounding_s = decimal_step(self._series, self._workspace) * self._factor
        if deviation_s > max(_UNSTEADY * step_s, 1.01 * rounding_s) or step_s < _LEAST_STEP_S:
            return None
        by_count, by_time = np.sum([self._roughness(each, step_s) for each in motions], 0)
        is_nearly_exact = deviation_s <= _NEARLY_EXACT * step_s
        if is_nearly_exact and by_time >= 0.9 * by_count:
            return even
        if by_count >= 0.9 * by_time or (
            len(self._whole) < _LEAST_UNSTEADY_SAMPLES and deviation_s > rounding_s
        ):
            return None
        even.notes.append(TraceNote.even_clock(deviation_s=deviation_s, step_s=step_s))
        return even

    def _roughness(self, motion: Channel, step_s: float) -> FloatArray:
        """How much the slope changes from sample to sample: on an even clock, and on the file's."""
        sums = np.zeros(2)
        for chunk in self._workspace.chunks(self._whole):
            rises = (
                np.diff(self._samples.columns[motion.column].read(chunk.start, chunk.stop)) * motion.factor
            )
            steps = np.maximum(np.diff(self.times_s(chunk)) / step_s, 0.05)
            sums += np.square(np.diff(rises)).sum(), np.square(np.diff(rises / steps)).sum()
        return sums

    def resampled(self, pieces: list[range], step_s: float, channels: Channels) -> EvenSamples:
        spans_s = [float(self.times_s(piece[-1:])[0] - self.times_s(piece[:1])[0]) for piece in pieces]
        step_s = max(step_s, sum(spans_s) / LIMITS.rows)
        indices = {each.column for axis in channels.axes.values() for each in axis.all}
        curved = {axis.position.column for axis in channels.axes.values() if axis.position}
        new = Samples(Series(self._workspace), {index: Series(self._workspace) for index in indices})
        even = EvenSamples(new, step_s, [], is_resampled=True)
        for piece in pieces:
            start, origin_s = len(new.rows), self.times_s(piece[:1])[0]
            for chunk in self._workspace.chunks(piece):
                wide = widened(chunk, piece, 64)
                times_s = self.times_s(wide) - origin_s
                until_s = times_s[min(chunk.stop, piece.stop - 1) - wide.start]
                count = int(until_s / step_s + 1e-3) + 1
                grid_s = np.arange(len(new.rows) - start, count, dtype=np.float64) * step_s
                kept = _apart(times_s, step_s)
                times_s = times_s[kept]
                rows = self._samples.rows.read(wide.start, wide.stop)[kept]
                new.rows.append(rows[np.minimum(times_s.searchsorted(grid_s - step_s / 100), len(rows) - 1)])
                for index, series in new.columns.items():
                    values = self._samples.columns[index].read(wide.start, wide.stop)[kept]
                    is_curved = index in curved and len(values) >= 4
                    series.append(
                        _cubic(grid_s, times_s, values) if is_curved else np.interp(grid_s, times_s, values)
                    )
            even.pieces.append(range(start, len(new.rows)))
        even.pieces = cut(even.pieces, [])
        even.notes = [*self._notes, *self._notes_on_spacing(step_s)]
        return even

    def _notes_on_spacing(self, step_s: float) -> list[Message]:
        notes = [TraceNote.resampled(step_s=step_s)]
        repeats = gaps = first_repeat = 0
        longest = (0.0, 0)
        for chunk in self._workspace.chunks(self._whole[1:]):
            steps_s = np.diff(self.times_s(range(chunk.start - 1, chunk.stop)))
            if len(at := np.flatnonzero(steps_s == 0)):
                repeats, first_repeat = repeats + len(at), first_repeat or chunk.start + int(at[0])
            bridged_s = steps_s * ((steps_s > _SHORT_GAP * step_s) & (steps_s <= _LONG_GAP * step_s))
            gaps += int(np.count_nonzero(bridged_s))
            longest = max(longest, (float(bridged_s.max()), chunk.start + int(bridged_s.argmax())))
        if repeats:
            notes.append(TraceNote.rows_skipped__repeated(count=repeats, row=self._samples.row(first_repeat)))
        if gaps:
            notes.append(
                TraceNote.gap_bridged(count=gaps, gap_s=longest[0], row=self._samples.row(longest[1]))
            )
        return notes


def _apart(times_s: FloatArray, step_s: float) -> IndexArray:
    """The samples that do not follow too closely on another, which would magnify the noise."""
    is_far = np.diff(times_s, prepend=-np.inf) >= _TOO_CLOSE * step_s
    begins_step = np.diff(times_s // step_s, prepend=-1) > 0
    return np.flatnonzero(is_far | (begins_step & ~np.roll(is_far, 1)))


def _cubic(grid: FloatArray, times: FloatArray, values: FloatArray) -> FloatArray:
    """Through the four nearest points, in Newton's form. Straight lines would put kinks into every ramp."""
    at = np.clip(times.searchsorted(grid, "right") - 2, 0, len(times) - 4)
    differences = [values]
    for order in (1, 2, 3):
        differences.append(np.diff(differences[-1]) / (times[order:] - times[:-order]))
    result: FloatArray = differences[3][at]
    for order in (2, 1, 0):
        result = differences[order][at] + (grid - times[at + order]) * result
    return result
