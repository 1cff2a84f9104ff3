"""Ramps that sampling and smoothing have spread out.

Such a ramp keeps its change of speed, but seems longer and gentler than it was, which flatters the life and
the torques. So each is given the shortest time that fits its samples.
"""

from typing import NamedTuple

import numpy as np

from ballscrew.core.arrays import FlagArray, FloatArray
from ballscrew.profiles.traces.signals import HARDEST_MM_S2, Signal
from ballscrew.profiles.traces.smoothing import Motion, blur_weights

_LEAST_SHARE = 0.1  # of the top speed: a smaller change of it is no ramp
_QUICKEST_RAMP_S = 0.005  # a screw drive's resonance allows no quicker one
_NOISY = 0.08  # of a ramp's peak
# In lags. A ramp that seems longer than the first is true as it is, and one under the last is not resolved.
_LONG, _LONG_IN_A_SWING, _REACHES_ITS_PEAK, _SHORTEST = 4.0, 2.0, 2.3, 0.5
# By how much the square of a ramp's time can be off, in square lags: from where the samples fall, and from
# noise as large as its peak.
_DOUBT_OF_SAMPLING, _DOUBT_OF_NOISE = 0.4, 4.0


class Limits(NamedTuple):
    """What else is known of the axis's acceleration. 0 is nothing."""

    given_mm_s2: float
    logged_mm_s2: float


class ShortRamps(NamedTuple):
    """For each sample."""

    acceleration_mm_s2: FloatArray  # of the ramp that it belongs to; 0 outside one
    is_unresolved: FlagArray


def short_ramps(signal: Signal, motion: Motion, lag: int, top_mm_s: float, limits: Limits) -> ShortRamps:
    """A pulse's variance in time is that of the ramp, T² / 12, plus that of the blur."""
    blurred, noise_mm_s2 = motion.blurred_mm_s2, signal.acceleration_noise_mm_s2(lag)
    sizes = np.abs(blurred)
    # The foot of a pulse may end in a real axis's unrest, which would make it seem wide.
    signs = np.sign(blurred) * (sizes > max(noise_mm_s2 / 2, 0.005 * top_mm_s / (lag * signal.step_s)))
    starts = np.append(0, np.flatnonzero(signs[1:] != signs[:-1]) + 1)
    counts, sign = np.diff(starts, append=len(signs)), signs[starts]
    area, peak = np.add.reduceat(sizes, starts), np.maximum.reduceat(sizes, starts)
    is_ramp = (sign != 0) & (peak > 2 * noise_mm_s2) & (area * signal.step_s > _LEAST_SHARE * top_mm_s)
    is_ramp &= area < np.where(_in_a_swing(is_ramp, sign, counts, lag), _LONG_IN_A_SWING, _LONG) * lag * peak
    # Where the smoothing has found both its ends, it is sharp already.
    ends = np.bincount(starts.searchsorted(motion.steps.at, "right") - 1, minlength=len(starts))
    is_noisy = noise_mm_s2 > _NOISY * peak
    is_ramp &= (ends < 2) | is_noisy
    if not is_ramp.any():
        return ShortRamps(np.zeros_like(sizes), np.zeros(len(sizes), dtype=bool))
    places = np.arange(len(sizes)) - starts.repeat(counts)
    centre = np.add.reduceat(sizes * places, starts) / area
    variance = np.add.reduceat(sizes * places**2, starts) / area - centre**2
    doubt = _DOUBT_OF_SAMPLING / lag**2 + _DOUBT_OF_NOISE * noise_mm_s2 / peak
    squared = 12 * (variance - _variance_of_blur(lag, is_speed=signal.is_speed)) / lag**2 - doubt
    is_level = area > _REACHES_ITS_PEAK * lag * peak
    # Unsmoothed, a sudden change between two samples looks like a ramp of one sample.
    is_resolved = is_level | (squared > (_SHORTEST if lag > 1 else 1.0) ** 2)
    hardest = area / (lag * np.sqrt(np.maximum(squared, _SHORTEST**2)))
    hardest = np.where(is_level, peak + is_noisy * noise_mm_s2 / 2, hardest)
    logged_mm_s2 = min(limits.logged_mm_s2, HARDEST_MM_S2)
    possible_mm_s2 = np.minimum(area * signal.step_s / _QUICKEST_RAMP_S, HARDEST_MM_S2)
    # A logged acceleration below what the motion itself shows is in some other unit.
    assumed = np.maximum(hardest, np.where(logged_mm_s2 > peak / 2, logged_mm_s2, possible_mm_s2))
    hardest = np.where(is_resolved, hardest, limits.given_mm_s2 or assumed)
    hardest = np.maximum(hardest, np.maximum.reduceat(np.abs(motion.acceleration_mm_s2), starts))
    return ShortRamps(
        np.where(is_ramp, sign * hardest, 0).repeat(counts), (is_ramp & ~is_resolved).repeat(counts)
    )


def _in_a_swing(is_ramp: FlagArray, sign: FloatArray, counts: FloatArray, lag: int) -> FlagArray:
    """Whether a pulse has another close on both sides, as in a sine."""
    is_brief_calm = (sign == 0) & (counts <= lag)
    ramps, calms = np.pad(is_ramp, 2, constant_values=True), np.pad(is_brief_calm, 2)
    before: FlagArray = ramps[1:-3] | (calms[1:-3] & ramps[:-4])
    after: FlagArray = ramps[3:-1] | (calms[3:-1] & ramps[4:])
    return before & after


def _variance_of_blur(lag: int, *, is_speed: bool) -> float:
    """In square samples. A difference of speeds is a mean over one sample, and of positions over two."""
    weights = blur_weights(lag)
    places = np.arange(len(weights)) - (len(weights) - 1) / 2
    return float((weights * places**2).sum()) + (1 / 12 if is_speed else 1 / 6)
