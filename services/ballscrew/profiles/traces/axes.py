"""One axis of a trace: chooses the column that shows its motion best, and feeds the reducer."""

from collections.abc import Iterator

import numpy as np

from ballscrew.core.arrays import FloatArray
from ballscrew.errors import InputError
from ballscrew.messages import Message
from ballscrew.messages.traces import BadTrace, TraceNote
from ballscrew.profiles import (
    MAX_ACCELERATION_MM_S2,
    MAX_FORCE_N,
    MAX_RANGE_MM,
    MAX_SPEED_MM_S,
    AxisProfile,
    Reducer,
    Stretches,
)
from ballscrew.profiles.traces.channels import AxisChannels, Channel
from ballscrew.profiles.traces.clock import EvenSamples, breaks_note, cut
from ballscrew.profiles.traces.forces import LoggedAxis, assumed
from ballscrew.profiles.traces.holds import without_held_samples
from ballscrew.profiles.traces.noise import extremes
from ballscrew.profiles.traces.options import TraceOptions
from ballscrew.profiles.traces.ramps import Limits, short_ramps
from ballscrew.profiles.traces.samples import Samples
from ballscrew.profiles.traces.series import Workspace, widened
from ballscrew.profiles.traces.signals import Signal, speed_ratio
from ballscrew.profiles.traces.smoothing import Motion, best_lag, reach_of, smoothed
from ballscrew.profiles.traces.units import OWN_UNITS

_LONGEST_LAG = 4_000
_SHORT_LAG_S = 0.01
_AGREEMENT = 0.1  # between a logged speed and that of the positions
# The rows of a table of stretches.
_DURATION, _START, _END, _POSITION, _FORCE, _ACCELERATION, _OF_RAMP = range(7)


class AxisReader:
    def __init__(
        self,
        name: str,
        channels: AxisChannels,
        raw: Samples,
        even: EvenSamples,
        options: TraceOptions,
        workspace: Workspace,
    ) -> None:
        even, notes = without_held_samples(channels, even, workspace)
        self._even, self._options, self._workspace, self._pieces = even, options, workspace, even.pieces
        self._load, self._name, self.notes = channels.load, name, [*channels.notes, *notes]
        position, speed = (
            each and Signal(each, raw, even, workspace) for each in (channels.position, channels.speed)
        )
        self._position, self.unit_is_proven = position, False
        signal = self._better(position, speed) if position and speed else position or speed
        assert signal
        self.signal = signal
        is_torque = self._load and self._load.quantity in ("torque", "current")
        self._logged = LoggedAxis.of(options, name) if is_torque else None
        self._start_mm = 0.0  # of the next chunk, where only speeds are known
        self._proven = (0.0, 0)  # the highest acceleration that the samples prove, and its index
        self._torque_sums = np.zeros((3, 3))
        self._limits = Limits(options.acceleration_mm_s2.get(name, 0.0), self._peak(channels.acceleration))
        self._top_mm_s = self._assumed_mm_s2 = 0.0
        self._first_short: int | None = None  # the index of the first short ramp
        self._first_unresolved: int | None = None

    @property
    def moves(self) -> bool:
        signal = self._position or self.signal
        return signal.largest > signal.band if signal.is_speed else signal.span > 2.05 * signal.band

    def read(self, shares: tuple[float, float]) -> AxisProfile:
        """Reports its progress from the first share to the second."""
        self._cut_at_jumps()
        smoothing_s, step_s = self._options.smoothing_s, self._even.step_s
        if smoothing_s is None:
            lag = best_lag(self.signal, self._pieces)
        else:
            lag = min(max(1, round(smoothing_s / step_s / 2)), _LONGEST_LAG)
        reducer, self._top_mm_s = Reducer(), self.signal.top_speed_mm_s(self._pieces, lag)
        for piece in self._pieces:
            for chunk in self._workspace.chunks(piece):
                reducer.add(self._stretches(chunk, piece, lag))
                self._workspace.reach(
                    shares[0] + (shares[1] - shares[0]) * chunk.stop / self._pieces[-1].stop
                )
        axis = reducer.result()
        if axis.range_mm > MAX_RANGE_MM:
            raise InputError.at("", _beyond(self.signal.channel, "range", axis.range_mm, "mm", MAX_RANGE_MM))
        self.notes = [
            *self._notes_on_columns(),
            *self.notes,
            *self._notes_on_smoothing(lag, axis),
            *self._notes_on_ramps(),
        ]
        return axis

    def _peak(self, channel: Channel | None) -> float:
        if not channel:
            return 0.0
        ends = extremes(self._even.samples.columns[channel.column], self._workspace)
        return max(abs(end * channel.factor) for end in ends)

    def _better(self, position: Signal, speed: Signal) -> Signal:
        """The position, unless it needs long smoothing and the speed agrees with it and is finer."""
        lag = position.surveys(self._pieces)[-1].lag
        ratio = speed_ratio(position, speed, self._pieces, 2 * lag, self._workspace)
        if abs(ratio - 1) <= _AGREEMENT:
            self.unit_is_proven = not (position.channel.assumed_unit and speed.channel.assumed_unit)
            is_coarse = lag > 1 and lag * position.step_s > _SHORT_LAG_S
            lag = min(lag, speed.surveys(self._pieces)[-1].lag)
            is_finer = 2 * speed.acceleration_noise_mm_s2(lag) < position.acceleration_noise_mm_s2(lag)
            return speed if is_coarse and is_finer else position
        better = position
        if ratio > 0 and position.channel.assumed_unit and not speed.channel.assumed_unit:
            better, self._position = speed, None
        self.notes.append(
            TraceNote.speed_disagrees(
                speed=speed.channel.label,
                position=position.channel.label,
                ratio=ratio,
                used=better.channel.label,
            )
        )
        return better

    def _cut_at_jumps(self) -> None:
        samples = self._even.samples
        # A speed goes on smoothly where a new zero or a lost stretch of the log makes the position jump.
        for signal in dict.fromkeys(filter(None, [self.signal, self._position])):
            if (jumps := signal.jumps(self._pieces)) and not self._options.skips_breaks:
                channel = signal.channel
                at, size = max(jumps[:3], key=lambda jump: abs(jump.size) * 0.9 ** (jump.at - jumps[0].at))
                cause = BadTrace.impossible_jump(
                    column=channel.label,
                    jump=size,
                    unit=OWN_UNITS[channel.quantity],
                    step_s=self._even.step_s,
                )
                raise samples.refusal(at, cause)
            breaks = [jump.at for jump in jumps]
            self._pieces = cut(self._pieces, sorted({*breaks, *(at + 1 for at in breaks if signal.is_speed)}))
            self.notes += breaks_note(samples, breaks)

    def _stretches(self, chunk: range, piece: range, lag: int) -> Stretches:
        signal, step_s = self.signal, self._even.step_s
        wide = widened(chunk, piece, 8 * reach_of(lag))
        positions_mm = signal.positions_mm(wide)
        motion = smoothed(signal, positions_mm, lag, keeps_peaks=self._options.smoothing_s is None)
        # Speeds give the time from each sample to the next, and positions the time around each.
        shift = int(signal.is_speed)
        stop = min(chunk.stop, piece.stop - shift)
        own = slice(chunk.start - wide.start + shift, stop - wide.start + shift)
        start, end = (
            np.where(motion.rests, 0, each) for each in (motion.speed_mm_s[:-1], motion.speed_mm_s[1:])
        )
        force_n = self._force_n(wide, motion, np.sign(start + end), lag)
        starts_mm = self._starts_mm(wide, positions_mm, own)
        of_ramps = self._short_ramps_mm_s2(motion, lag, own, chunk.start)
        table = np.array(
            [np.full_like(start, step_s), start, end, starts_mm, force_n, motion.acceleration_mm_s2, of_ramps]
        )
        if not signal.is_speed:
            _halve_ends(table, is_first=wide.start == piece.start, is_last=wide.stop == piece.stop)
        self._check(table[:, own], chunk.start)
        if len(proven := motion.proven_mm_s2[own]):
            self._proven = max(self._proven, (float(proven.max()), chunk.start + int(proven.argmax())))
        table = _shortened(_split_at_steps(table, motion, own))
        duration_s, start, end, starts_mm, force_n, acceleration, _ = table
        if self._load and self._load.quantity == "cutting_force":
            return Stretches(duration_s, start, end, starts_mm, 0.0, np.abs(force_n), acceleration)
        return Stretches(duration_s, start, end, starts_mm, force_n, 0.0, acceleration)

    def _short_ramps_mm_s2(self, motion: Motion, lag: int, own: slice, first: int) -> FloatArray:
        if self._options.smoothing_s is not None and lag > 1:
            return np.zeros_like(motion.acceleration_mm_s2)
        ramps = short_ramps(self.signal, motion, lag, self._top_mm_s, self._limits)
        sizes, is_unresolved = np.abs(ramps.acceleration_mm_s2[own]), ramps.is_unresolved[own]
        if self._first_short is None and (is_short := (sizes > 0) & ~is_unresolved).any():
            self._first_short = first + int(is_short.argmax())
        if is_unresolved.any():
            self._assumed_mm_s2 = max(self._assumed_mm_s2, float(sizes[is_unresolved].max()))
            if self._first_unresolved is None:
                self._first_unresolved = first + int(is_unresolved.argmax())
        return ramps.acceleration_mm_s2

    def _starts_mm(self, wide: range, positions_mm: FloatArray, own: slice) -> FloatArray:
        if self.signal.is_speed and self._position:
            logged_mm = self._position.values(wide)
            return np.concatenate([logged_mm[:1], logged_mm])
        starts_mm = np.concatenate([positions_mm[:1], (positions_mm[1:] + positions_mm[:-1]) / 2])
        if self.signal.is_speed:
            starts_mm += self._start_mm - starts_mm[own.start]
            self._start_mm = float(starts_mm[own.stop])
        return starts_mm

    def _force_n(self, wide: range, motion: Motion, direction: FloatArray, lag: int) -> FloatArray:
        if not self._load:
            return np.zeros_like(direction)
        load = self._even.samples.columns[self._load.column].read(wide.start, wide.stop) * self._load.factor
        if self.signal.is_speed:
            load = np.concatenate([load[:1], load])
        if not self._logged:
            return load
        rows = np.array([np.ones_like(load), load, motion.acceleration_mm_s2])
        self._torque_sums += np.einsum("ik,jk->ij", rows, rows)
        return self._logged.process_force_n(load, motion.acceleration_mm_s2, direction, reach_of(lag))

    def _check(self, table: FloatArray, first: int) -> None:
        """That a request can take the profile."""
        motion = self.signal.channel
        for values, channel, quantity, unit, limit in (
            (table[_END], motion, "speed", "mm/s", MAX_SPEED_MM_S),
            (table[_ACCELERATION], motion, "acceleration", "mm/s²", MAX_ACCELERATION_MM_S2),
            (table[_OF_RAMP], motion, "acceleration", "mm/s²", MAX_ACCELERATION_MM_S2),
            (table[_FORCE], self._load or motion, "force", "N", MAX_FORCE_N),
        ):
            if len(beyond := np.flatnonzero(~(np.abs(values) <= limit))):
                cause = _beyond(channel, quantity, float(values[beyond[0]]), unit, limit)
                raise self._even.samples.refusal(first + int(beyond[0]), cause)

    def _notes_on_columns(self) -> list[Message]:
        signals = dict.fromkeys(filter(None, [self.signal, self._position]))
        used = [*(signal.channel for signal in signals), *filter(None, [self._load])]
        notes = [TraceNote.columns_read(columns=[each.label for each in used])]
        notes += (
            TraceNote.unit_assumed(column=each.label, unit=each.assumed_unit)
            for each in used
            if each.assumed_unit
        )
        if self._load and self._logged:
            notes += [
                TraceNote.force_from_torque(column=self._load.label),
                *assumed(self._options, self._name),
            ]
            count, sums, products = (
                self._torque_sums[0, 0],
                self._torque_sums[0, 1:],
                self._torque_sums[1:, 1:],
            )
            spread = products - np.outer(sums, sums) / count
            if spread[0, 1] < -0.3 * np.sqrt(abs(spread[0, 0] * spread[1, 1])) < 0:
                notes.append(TraceNote.torque_reversed(column=self._load.label))
        elif self._load and self._load.quantity == "force":
            notes.append(TraceNote.force_signed(column=self._load.label))
        elif self._load:
            notes.append(TraceNote.force_opposes(column=self._load.label))
        return notes

    def _notes_on_smoothing(self, lag: int, axis: AxisProfile) -> list[Message]:
        signal, column, top_mm_s2 = self.signal, self.signal.channel.label, axis.top_acceleration_mm_s2
        smoothing_s, (proven_mm_s2, index) = 2 * lag * signal.step_s, self._proven
        if lag == 1:
            notes = [TraceNote.smoothed__not(column=column)]
        elif self._options.smoothing_s is not None:
            notes = [TraceNote.smoothed__as_asked(column=column, smoothing_s=smoothing_s)]
            if proven_mm_s2 > 1.02 * top_mm_s2:
                row = self._even.samples.row(index)
                notes.append(
                    TraceNote.peak_smoothed(row=row, proven_mm_s2=proven_mm_s2, kept_mm_s2=top_mm_s2)
                )
        else:
            notes = [
                TraceNote.smoothed(
                    column=column,
                    band=signal.band,
                    unit=OWN_UNITS[signal.channel.quantity],
                    smoothing_s=smoothing_s,
                    noise_mm_s2=signal.acceleration_noise_mm_s2(lag),
                )
            ]
        return notes

    def _notes_on_ramps(self) -> Iterator[Message]:
        if self._first_short is not None:
            yield TraceNote.short_ramps(row=self._even.samples.row(self._first_short))
        if self._first_unresolved is not None:
            row = self._even.samples.row(self._first_unresolved)
            if self._limits.given_mm_s2:
                yield TraceNote.short_ramps__as_given(row=row)
            else:
                yield TraceNote.short_ramps__unresolved(row=row, acceleration_mm_s2=self._assumed_mm_s2)


def _beyond(channel: Channel, quantity: str, value: float, unit: str, limit: float) -> Message:
    return BadTrace.out_of_range__sample(
        column=channel.label, quantity=quantity, value=value, unit=unit, limit=limit
    )


def _halve_ends(table: FloatArray, *, is_first: bool, is_last: bool) -> None:
    """The trace begins at its first sample and ends at its last."""
    duration_s, start, end = table[:3]
    for index, outer, inner in [(0, start, end)] * is_first + [(-1, end, start)] * is_last:
        duration_s[index] /= 2
        speed_mm_s = (outer[index] + inner[index]) / 2
        outer[index] = speed_mm_s if speed_mm_s * inner[index] > 0 else 0


def _shortened(table: FloatArray) -> FloatArray:
    """A stretch of a short ramp makes its change of speed at the ramp's rate, between two steady parts."""
    at = np.flatnonzero(table[_ACCELERATION] * table[_OF_RAMP] > 0)
    if not len(at):
        return table
    share = np.minimum(table[_ACCELERATION, at] / table[_OF_RAMP, at], 1)
    before, after = table[:, at], table[:, at]
    for part, speed in ((before, _START), (after, _END)):
        part[_DURATION] *= (1 - share) / 2
        part[_START] = part[_END] = part[speed].copy()
        part[_ACCELERATION] = 0
    table[_DURATION, at] *= share
    table[_ACCELERATION, at] /= share
    table[_POSITION, at] += before[_START] * before[_DURATION]
    after[_POSITION] = table[_POSITION, at] + table[_START : _END + 1, at].mean(0) * table[_DURATION, at]
    return np.insert(table, np.append(at + 1, at), np.hstack([after, before]), 1)


def _split_at_steps(table: FloatArray, motion: Motion, own: slice) -> FloatArray:
    """The table's own columns, with two for each in which the acceleration changes suddenly."""
    is_own = (motion.steps.at >= own.start) & (motion.steps.at < own.stop)
    at, share, before_mm_s2, after_mm_s2 = (each[is_own] for each in motion.steps)
    at = at.astype(np.intp)
    first, second = table[:, at], table[:, at]
    first[_DURATION] *= share
    second[_DURATION] *= 1 - share
    first[_ACCELERATION], second[_ACCELERATION] = before_mm_s2, after_mm_s2
    speed_mm_s = np.where(
        np.abs(before_mm_s2) < np.abs(after_mm_s2),
        first[_START] + before_mm_s2 * first[_DURATION],
        second[_END] - after_mm_s2 * second[_DURATION],
    )
    first[_END] = second[_START] = speed_mm_s
    second[_POSITION] += (first[_START] + first[_END]) / 2 * first[_DURATION]
    for part, rests in ((first, motion.rests[at - 1]), (second, motion.rests[at + 1])):
        part[_START, rests] = part[_END, rests] = part[_ACCELERATION, rests] = 0
    table[:, at] = second
    return np.insert(table[:, own], at - own.start, first, 1)
