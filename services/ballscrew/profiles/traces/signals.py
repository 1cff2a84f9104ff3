"""A column of positions or speeds on an even clock: its noise, its jumps and the smoothing that it needs."""

import math
from typing import NamedTuple

import numpy as np

from ballscrew.core.arrays import FloatArray
from ballscrew.profiles.traces.channels import Channel
from ballscrew.profiles.traces.clock import MOST_BREAKS, EvenSamples
from ballscrew.profiles.traces.noise import extremes, scatter_band, step_of
from ballscrew.profiles.traces.samples import Samples
from ballscrew.profiles.traces.series import Workspace, widened

HARDEST_MM_S2 = 20_000  # 2 g, which few screw drives reach

_USUAL_STEP = 0.05  # mm or mm/s
_INTERPOLATION_GAIN = 1.3  # on the steps
_FASTEST_MM_S = 20_000
_LAGS = (1, 2, 3, 4, 5, 6, 8, 10, 13, 16, 20, 26, 32, 45, 64, 90, 128, 180, 256, 360, 512)
_LONGEST_LAG_S = 1.0
_NOISE_SHARE = 0.02  # of the usual acceleration


class Jump(NamedTuple):
    at: int  # the index of the first sample after it
    size: float


class Survey(NamedTuple):
    """Of the accelerations that exceed the noise at one lag."""

    lag: int
    noise_mm_s2: float
    usual_mm_s2: float  # their mean, by the change of speed that they make
    busiest: range  # the chunk with most of them


class Signal:
    """Differences are taken between samples that are a `lag` apart. A longer one smooths more."""

    def __init__(self, channel: Channel, raw: Samples, even: EvenSamples, workspace: Workspace) -> None:
        self.channel, self.step_s, self.is_speed = channel, even.step_s, channel.quantity == "speed"
        self._series, self._workspace = even.samples.columns[channel.column], workspace
        written, scale = raw.columns[channel.column], abs(channel.factor)
        step = step_of(written, workspace, is_speed=self.is_speed, usual_step=_USUAL_STEP / scale)
        step *= _INTERPOLATION_GAIN if even.is_resampled else 1
        self.scatter = scale * scatter_band(self._series, even.pieces, workspace, step)
        self.step = scale * step
        self.band = max(self.step, self.scatter)  # in mm or mm/s
        low, high = extremes(written, workspace)
        self.span, self.largest = scale * (high - low), scale * max(-low, high)

    def values(self, part: range) -> FloatArray:
        return self._series.read(part.start, part.stop) * self.channel.factor

    def positions_mm(self, part: range) -> FloatArray:
        """Of speeds: from 0, half a step before the first sample, to half a step after the last."""
        values = self.values(part)
        return np.concatenate([[0.0], np.cumsum(values * self.step_s)]) if self.is_speed else values

    def acceleration_noise_mm_s2(self, lag: int) -> float:
        """The most that steps and scatter can add to a second difference."""
        if self.is_speed:
            return max(self.step / lag, 1.2 * self.scatter / math.pow(lag, 1.5)) / self.step_s
        return 2 * self.band / (lag * self.step_s) ** 2

    def travel_noise_mm(self, samples: FloatArray) -> FloatArray:
        """How far a standing axis can seem to move within so many samples."""
        if self.is_speed:
            return np.maximum(0.25 * self.step * samples, self.scatter * np.sqrt(samples)) * self.step_s
        # An encoder at rest may flicker by a step to either side.
        return np.full_like(samples, max(2.05 * self.step, 1.3 * self.scatter))

    def jumps(self, pieces: list[range]) -> list[Jump]:
        """A speed that no axis has, or one that lasts a sample or two amid calm and needs over 2 g."""
        found: list[Jump] = []
        per_speed = 1 if self.is_speed else self.step_s
        least = max(6 * self.band, HARDEST_MM_S2 * self.step_s * per_speed)
        for piece in pieces:
            for chunk in self._workspace.chunks(piece):
                wide = widened(chunk, piece, 8)
                speeds = self.values(wide) if self.is_speed else np.diff(self.values(wide))
                first = wide.start + (not self.is_speed)
                excess = _blips(speeds, least)
                excess = np.where(np.abs(speeds) > _FASTEST_MM_S * per_speed + self.band, speeds, excess)
                at = np.flatnonzero(excess)[: MOST_BREAKS + 9]
                found += (
                    Jump(first + each, float(excess[each])) for each in at.tolist() if first + each in chunk
                )
                if len(found) > MOST_BREAKS:
                    return found
        return found

    def top_speed_mm_s(self, pieces: list[range], lag: int) -> float:
        """The highest mean over one lag."""
        chunks = (chunk for piece in pieces for chunk in self._workspace.chunks(piece))
        rises_mm = (np.abs(np.diff(self.positions_mm(chunk)[::lag])).max(initial=0) for chunk in chunks)
        return float(max(rises_mm)) / (lag * self.step_s)

    def surveys(self, pieces: list[range]) -> list[Survey]:
        """By rising lag, up to the first whose noise is small beside the accelerations, or the clearest."""
        longest = max(1, min(_LONGEST_LAG_S / self.step_s, max(map(len, pieces)) / 8))
        found = []
        for lag in (lag for lag in _LAGS if lag <= longest):
            found.append(survey := self._survey(pieces, lag))
            if survey.noise_mm_s2 <= max(_NOISE_SHARE * survey.usual_mm_s2, 1e-3):
                return found
        clearest = max(found[::-1], key=lambda each: each.usual_mm_s2 / each.noise_mm_s2)
        return found[: found.index(clearest) + 1]

    def _survey(self, pieces: list[range], lag: int) -> Survey:
        noise_mm_s2, total, squares = self.acceleration_noise_mm_s2(lag), 0.0, {}
        for chunk in (chunk for piece in pieces for chunk in self._workspace.chunks(piece)):
            sizes = np.abs(np.diff(self.positions_mm(chunk)[::lag], 2)) / (lag * self.step_s) ** 2
            sizes = np.maximum(sizes - noise_mm_s2, 0)
            total, squares[chunk] = total + float(sizes.sum()), float(np.square(sizes).sum())
        usual_mm_s2 = sum(squares.values()) / total if total else 0
        return Survey(lag, noise_mm_s2, usual_mm_s2, max(squares, key=squares.__getitem__))


def middle(first: FloatArray, second: FloatArray, third: FloatArray) -> FloatArray:
    """The median of each three."""
    return np.maximum(np.minimum(first, second), np.minimum(np.maximum(first, second), third))


def _blips(speeds: FloatArray, least: float) -> FloatArray:
    """By how much each speed stands out from those around it, where that is far more than they vary."""
    changes = np.abs(np.diff(speeds))
    if len(speeds) < 3 or changes.max() < least / 2:
        return np.zeros_like(speeds)
    # Mirrored without the end itself, so that a jump in the first or last step stands out too.
    padded = np.pad(speeds, 3, "reflect")
    excess = speeds - middle(padded[1:-5], speeds, padded[5:-1])
    unrest = np.minimum(np.abs(padded[1:-5] - padded[:-6]), np.abs(padded[6:] - padded[5:-1]))
    return np.where(np.abs(excess) > np.maximum(least, 8 * unrest), excess, 0)


def speed_ratio(
    position: Signal, speed: Signal, pieces: list[range], lag: int, workspace: Workspace
) -> float:
    """The logged speed over the one that the positions give. 1 where they are too coarse to tell."""
    pairs = []
    for chunk in (chunk for piece in pieces for chunk in workspace.chunks(piece)):
        logged_mm = speed.positions_mm(chunk)
        both = np.diff([position.values(chunk)[::lag], (logged_mm[1:] + logged_mm[:-1])[::lag] / 2])
        both = both[:, np.abs(both[0]) > 8 * position.band]
        pairs.append(both[:, :: 1 + both.shape[1] // 2_000])
    travel_mm, logged_mm = np.hstack(pairs)
    if not len(travel_mm):
        return 1.0
    is_fast = np.abs(travel_mm) >= np.median(np.abs(travel_mm))
    ratios = logged_mm[is_fast] / travel_mm[is_fast]
    # A speed without a sign is right only half of the time.
    return float(np.median(ratios[ratios < 0] if np.mean(ratios < 0) > 0.1 else ratios))
