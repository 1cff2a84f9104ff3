"""Speed and acceleration from stepped samples, without false peaks and without losing true ones.

1. A second difference over several samples gives an acceleration with little noise, but blurred.
2. Where a shorter difference departs from it by more than the noise can explain, it is moved that far.
3. Where it has the shape of a blurred step between two levels, the step is put back.
"""

from typing import NamedTuple

import numpy as np

from ballscrew.core.arrays import FlagArray, FloatArray, IndexArray
from ballscrew.profiles.traces.signals import Signal, middle

_CAUTION = 1.25  # on the noise, before a peak counts as proven
_MOST_NOISE_SHARE = 0.35  # of the usual acceleration
_KEPT_SQUARES = 0.995
_STEP_MISFIT = 0.05  # of a step's height


class Steps(NamedTuple):
    """Sudden changes of acceleration, each within the time of one sample."""

    at: IndexArray
    share_before: FloatArray  # of that sample's time
    before_mm_s2: FloatArray
    after_mm_s2: FloatArray


class Motion(NamedTuple):
    """Each position stands for the time from half a step before it to half a step after it."""

    acceleration_mm_s2: FloatArray
    speed_mm_s: FloatArray  # between those times, so one more
    rests: FlagArray
    steps: Steps
    proven_mm_s2: FloatArray  # the least size that the acceleration can have had
    blurred_mm_s2: FloatArray  # after the first stage


def reach_of(lag: int) -> int:
    """How many samples from a sudden change its blur has ended."""
    return lag + lag // 4 + lag // 8 + 1


def best_lag(signal: Signal, pieces: list[range]) -> int:
    """The one that quiets the noise, or a shorter one where that would blur short ramps away."""
    *shorter, quiet = signal.surveys(pieces)
    clear = [each.lag for each in shorter if each.noise_mm_s2 <= _MOST_NOISE_SHARE * each.usual_mm_s2]
    if not clear:
        return quiet.lag
    position_mm, squares = signal.positions_mm(quiet.busiest), {}
    for lag in (*clear, quiet.lag):
        motion = smoothed(signal, position_mm, lag, keeps_peaks=True)
        _, share, before, after = motion.steps
        sizes = np.abs(motion.acceleration_mm_s2)
        beyond_noise = sizes[sizes > signal.acceleration_noise_mm_s2(lag)]
        squares[lag] = np.square(beyond_noise).sum() + (share * (1 - share) * (after - before) ** 2).sum()
    return max(lag for lag, kept in squares.items() if kept >= _KEPT_SQUARES * max(squares.values()))


def smoothed(signal: Signal, position_mm: FloatArray, lag: int, *, keeps_peaks: bool) -> Motion:
    """Needs at least three positions."""
    lag = max(1, min(lag, (len(position_mm) - 1) // 4))
    noise_mm_s2 = signal.acceleration_noise_mm_s2(lag)
    blurred = _averaged(_second_difference(position_mm, lag, signal.step_s), lag // 4)
    steady = blurred + _lost_at_crests(blurred, lag)
    with_peaks = _with_proven_peaks(steady, signal, position_mm, lag)
    steps = _find_steps(blurred, lag, noise_mm_s2, is_speed=signal.is_speed)
    acceleration = with_peaks if keeps_peaks else steady.copy()
    proven = np.abs(with_peaks) - noise_mm_s2
    speed = _speeds(signal, position_mm, lag, steady)
    _put_back(steps, signal, lag, acceleration, steady, speed)
    _level_between(steps, noise_mm_s2, acceleration, steady)
    rests = _stands(signal, position_mm, 2 * lag) & (np.abs(steady) <= 2.5 * noise_mm_s2)
    acceleration[rests | (np.abs(acceleration) <= noise_mm_s2 / 2)] = 0
    return Motion(acceleration, speed, rests, steps, proven, blurred)


def _extended(values: FloatArray, count: int) -> FloatArray:
    return np.concatenate([np.full(count, values[0]), values, np.full(count, values[-1])])


def _second_difference(position_mm: FloatArray, lag: int, step_s: float) -> FloatArray:
    rises = position_mm[lag:] - position_mm[:-lag]
    return _extended((rises[lag:] - rises[:-lag]) * (lag * step_s) ** -2, lag)


def _averaged(values: FloatArray, reach: int) -> FloatArray:
    if not reach:
        return values
    sums: FloatArray = np.concatenate([[0.0], np.cumsum(_extended(values, reach))])
    width = 2 * reach + 1
    return (sums[width:] - sums[:-width]) / width


def _lost_at_crests(blurred: FloatArray, lag: int) -> FloatArray:
    """Blur lowers a crest by its curvature. Beside a step that changes sign, and nothing is added."""
    wide = _extended(blurred, 2 * lag)
    lost = (2 * wide[lag:-lag] - wide[: -2 * lag] - wide[2 * lag :]) / 12
    before, here, after = lost[: -2 * lag], lost[lag:-lag], lost[2 * lag :]
    least, most = np.minimum(np.minimum(before, after), here), np.maximum(np.maximum(before, after), here)
    return middle(least, most, np.zeros(1))


def _with_proven_peaks(steady: FloatArray, signal: Signal, position_mm: FloatArray, lag: int) -> FloatArray:
    acceleration = steady.copy()
    while lag > 1:
        lag = (lag + 1) // 2
        sharper = _second_difference(position_mm, lag, signal.step_s)
        noise_mm_s2 = _CAUTION * signal.acceleration_noise_mm_s2(lag)
        np.clip(acceleration, sharper - noise_mm_s2, sharper + noise_mm_s2, out=acceleration)
    return acceleration


def _speed_noise_mm_s(signal: Signal, samples: int) -> float:
    return signal.band / 2 if signal.is_speed else signal.band / (samples * signal.step_s)


def _speeds(signal: Signal, position_mm: FloatArray, lag: int, acceleration_mm_s2: FloatArray) -> FloatArray:
    reach, step_s = (lag + 1) // 3, signal.step_s
    width = 2 * reach + 1
    speed = _extended((position_mm[width:] - position_mm[:-width]) / (width * step_s), reach + 1)
    ramp_s = np.arange(1, reach + 2) * step_s
    speed[: reach + 1] -= acceleration_mm_s2[0] * ramp_s[::-1]
    speed[-reach - 1 :] += acceleration_mm_s2[-1] * ramp_s
    if reach:
        sampled, noise_mm_s = np.diff(position_mm) / step_s, _CAUTION * _speed_noise_mm_s(signal, 1)
        np.clip(speed[1:-1], sampled - noise_mm_s, sampled + noise_mm_s, out=speed[1:-1])
    return speed


def blur_weights(lag: int) -> FloatArray:
    """The share that each sample around one has in its blurred acceleration."""
    weights = np.convolve(np.convolve(np.ones(lag), np.ones(lag)), np.ones(2 * (lag // 4) + 1))
    shares: FloatArray = weights / weights.sum()
    return shares


def _step_response(offsets: FloatArray, lag: int, *, is_speed: bool) -> FloatArray:
    """What the blur makes of a step from 0 to 1, so many samples after it."""
    weights = blur_weights(lag)
    levels = np.concatenate([[0.0], np.cumsum(weights)])
    knots = np.arange(len(levels)) - len(weights) / 2
    # A difference of positions is itself a mean over one sample.
    shifts = (0.0,) if is_speed else (-0.375, -0.125, 0.125, 0.375)
    response: FloatArray = np.mean([np.interp(offsets + shift, knots, levels) for shift in shifts], 0)
    return response


def _find_steps(blurred: FloatArray, lag: int, noise_mm_s2: float, *, is_speed: bool) -> Steps:
    reach, half = reach_of(lag), max(1, lag // 2)
    far = reach + max(1, reach // 3)
    slope = np.abs(blurred[2 * half :] - blurred[: -2 * half])
    is_steepest = (slope[1:-1] > 3 * noise_mm_s2) & (slope[1:-1] >= slope[:-2]) & (slope[1:-1] > slope[2:])
    at = np.flatnonzero(is_steepest) + half + 1
    at = at[(at >= far) & (at < len(blurred) - far)]
    height = blurred[at + reach] - blurred[at - reach]
    drift = np.abs(blurred[at - far] - blurred[at - reach]) + np.abs(blurred[at + far] - blurred[at + reach])
    at = at[(np.abs(height) > 4 * noise_mm_s2) & (drift < _STEP_MISFIT * np.abs(height) + noise_mm_s2)]
    around = blurred[at[:, None] + np.arange(-far, far + 1)]
    before, after = around[:, : far - reach + 1].mean(1), around[:, reach - far - 1 :].mean(1)
    height = np.where(after == before, 1, after - before)
    risen = (around - before[:, None]) / height[:, None]
    # The step lies where it makes the same change of speed.
    offset = far + 0.5 - risen.sum(1)
    misfit = np.abs(
        risen - _step_response(np.arange(-far, far + 1) - offset[:, None], lag, is_speed=is_speed)
    )
    fits = (misfit.max(1) < _STEP_MISFIT + noise_mm_s2 / np.abs(height)) & (np.abs(offset) < far - reach + 1)
    moment, before, after = (at + offset)[fits], before[fits], after[fits]
    is_new = (
        (np.diff(moment, prepend=-np.inf) > reach) & (moment > reach) & (moment < len(blurred) - reach - 1)
    )
    moment, before, after = moment[is_new], before[is_new], after[is_new]
    at = np.rint(moment).astype(np.intp)
    before, after = (np.where(np.abs(level) > noise_mm_s2, level, 0) for level in (before, after))
    return Steps(at, moment - at + 0.5, before, after)


def _put_back(
    steps: Steps, signal: Signal, lag: int, acceleration: FloatArray, steady: FloatArray, speed: FloatArray
) -> None:
    """Changes the last three in place."""
    reach = reach_of(lag) - 1
    offsets = np.arange(-reach, reach + 1)
    near, before, after = steps.at[:, None] + offsets, steps.before_mm_s2[:, None], steps.after_mm_s2[:, None]
    sharp = before + (after - before) * np.clip(offsets + 1 - steps.share_before[:, None], 0, 1)
    margin = _STEP_MISFIT * np.abs(after - before)
    is_peak = np.abs(acceleration[near] - (before + after) / 2) > np.abs(after - before) / 2 + margin
    acceleration[near] = np.where(is_peak, acceleration[near], sharp)
    steady[near] = sharp
    speeds = speed[near[:, :1]] + np.cumsum(sharp[:, :-1], 1) * signal.step_s
    # Counted from the side that accelerates less, whose speed is surer and may be a standstill.
    shortfall = speed[near[:, -1:] + 1] - speeds[:, -1:] - sharp[:, -1:] * signal.step_s
    speeds += shortfall * (np.abs(after) < np.abs(before))
    speed[near[:, 1:]] = np.where(np.abs(speeds) > _speed_noise_mm_s(signal, lag), speeds, 0)


def _level_between(steps: Steps, noise_mm_s2: float, acceleration: FloatArray, steady: FloatArray) -> None:
    """What varies between two steps by no more than the noise is one level. Changes both in place."""
    if len(steps.at) < 2:
        return
    between = slice(steps.at[0], steps.at[-1])
    starts, counts = steps.at[:-1] - steps.at[0], np.diff(steps.at)
    values = steady[between].copy()
    values[starts] = steps.after_mm_s2[:-1]
    is_level = np.maximum.reduceat(values, starts) - np.minimum.reduceat(values, starts) <= 2 * noise_mm_s2
    levels = np.add.reduceat(values, starts) / counts
    levels[np.abs(levels) <= noise_mm_s2 / 4] = 0
    for side in (steps.after_mm_s2[:-1], steps.before_mm_s2[1:]):
        side[is_level] = levels[is_level]
    level, applies = levels.repeat(counts), is_level.repeat(counts)
    applies[starts] = False
    np.copyto(acceleration[between], level, where=applies & (acceleration[between] == steady[between]))
    np.copyto(steady[between], level, where=applies)


def _stands(signal: Signal, position_mm: FloatArray, samples: int) -> FlagArray:
    """Within any span of so many steps in which the axis stays within its noise, unless it creeps."""
    samples = min(samples, len(position_mm) - 1)
    low = high = position_mm
    covered = 0
    while covered < samples:
        by = min(covered + 1, samples - covered)
        low, high, covered = np.minimum(low[by:], low[:-by]), np.maximum(high[by:], high[:-by]), covered + by
    is_calm = high - low <= signal.travel_noise_mm(np.array([float(samples)]))
    bounds = np.flatnonzero(np.diff(is_calm, prepend=False, append=False))
    first, last = bounds[::2], bounds[1::2] - 1 + samples
    stays = np.abs(position_mm[last] - position_mm[first]) <= 2 * signal.travel_noise_mm(1.0 * (last - first))
    marks = np.zeros(len(position_mm) + 1, np.int32)
    marks[first[stays]] += 1
    marks[last[stays] + 1] -= 1
    return np.cumsum(marks[:-1]) > 0
