"""How finely a column shows the motion: its rounding, its encoder's steps and its random scatter."""

import math
from functools import reduce

import numpy as np

from ballscrew.core.arrays import FloatArray
from ballscrew.profiles.traces.series import Series, Workspace

_FLOAT_NOISE = 64 * np.finfo(np.float64).eps  # of the largest value
_MOST_DECIMALS = 12
_LEAST_DIGITS = 3
_LEAST_STEPS_IN_RANGE = 20
_SMALLEST = 500  # differences of each chunk, in which a grid is looked for
_BLOCK = 64
_MOST_BLOCKS = 64  # of each chunk
# The median size of the fourth difference of white noise, in its standard deviations.
_FOURTH_DIFFERENCE = 0.6745 * math.sqrt(70)
_SCATTER_OF_STEPS = 0.75  # of a step: rounding scatters by 0.29, and the worst blocks show over twice that
_BAND_OF_SCATTER = 5.5


def extremes(series: Series, workspace: Workspace) -> tuple[float, float]:
    chunks = (series.read(chunk.start, chunk.stop) for chunk in workspace.chunks(range(len(series))))
    lows, highs = zip(*((values.min(), values.max()) for values in chunks), strict=True)
    return float(min(lows)), float(max(highs))


def decimal_step(series: Series, workspace: Workspace) -> float:
    """The coarsest rounding of the written numbers, be it to decimals or to significant digits."""
    stride = 1 + len(series) // 5_000
    chunks = (series.read(chunk.start, chunk.stop) for chunk in workspace.chunks(range(len(series))))
    # Standstills, which are often at round numbers, must not crowd out the rest.
    sizes = np.abs(np.concatenate([each[np.diff(each, prepend=np.inf) != 0][::stride] for each in chunks]))
    if not len(sizes := sizes[sizes > 1e-100]):
        return 0.0
    decimals = next((count for count in range(_MOST_DECIMALS) if _are_whole(sizes * 10.0**count)), 99)
    leading = sizes / 10 ** np.floor(np.log10(sizes))
    counts = range(_LEAST_DIGITS, _MOST_DECIMALS)
    digits = next((count for count in counts if _are_whole(leading * 10.0 ** (count - 1))), 99)
    largest = max(map(abs, extremes(series, workspace)))
    # A range that ends at 100 has no digits beyond it to lose.
    return max(10.0**-decimals, 10.0 ** (math.floor(math.log10(largest * (1 - 1e-9))) - digits + 1))


def _are_whole(values: FloatArray) -> bool:
    return bool((np.abs(values - np.rint(values)) <= 1e-14 * values).all())


def step_of(series: Series, workspace: Workspace, *, is_speed: bool, usual_step: float) -> float:
    """The step in which the values change. One up to `usual_step` is believed however little they change."""
    low, high = extremes(series, workspace)
    exact = float(_FLOAT_NOISE * max(abs(low), abs(high)))
    rounding = max(decimal_step(series, workspace), exact)
    zigzag, smallest = 0.0, []
    for chunk in workspace.chunks(range(len(series))):
        rises = np.diff(series.read(chunk.start, chunk.stop))
        bends = np.diff(rises)
        jerks = np.diff(bends)
        zigzag = max(zigzag, _zigzag(bends, 2) if is_speed else _zigzag(jerks, 3))
        # A fast axis never moves by a single step, but its higher differences do.
        for order, each in enumerate((rises, bends, jerks)):
            sizes = np.abs(each)
            sizes = sizes[sizes > (exact, 2.2 * rounding, 4.4 * rounding)[order]]
            smallest.append(
                np.partition(sizes, min(len(sizes) - 1, _SMALLEST))[:_SMALLEST] if len(sizes) else sizes
            )
    if zigzag <= exact or not any(map(len, smallest)):
        return exact  # computed figures that happen to be round
    grid = _grid(np.concatenate(smallest), rounding)
    is_likely = grid < 2 * zigzag and grid <= max(usual_step, (high - low) / _LEAST_STEPS_IN_RANGE)
    return grid if is_likely else rounding


def _grid(differences: FloatArray, rounding: float) -> float:
    """The step of which they all are multiples, as far as the rounding lets that be seen."""
    counts = differences / rounding
    are_whole = (np.abs(counts - np.rint(counts)) < 1e-3).all() and counts.max() < 1e15
    if are_whole and (common := int(np.gcd.reduce(np.rint(counts).astype(np.int64)))) > 1:
        return common * rounding
    least = float(np.median(differences[differences < 1.7 * differences.min()]))
    multiples = differences[differences < 6.5 * least] / least
    is_grid = least > 4.5 * rounding and np.mean(np.abs(multiples - np.rint(multiples)) < 0.25) > 0.95
    return least + rounding if is_grid else rounding


def _zigzag(jerks: FloatArray, length: int) -> float:
    """The largest size that so many jerks in a row reach with alternating signs, as only steps make them."""
    if len(jerks) < length:
        return 0.0
    turned = jerks.copy()
    turned[::2] *= -1
    run = [turned[start : len(turned) - length + start + 1] for start in range(length)]
    return float(max(reduce(np.minimum, run).max(), -reduce(np.maximum, run).min(), 0))


def scatter_band(series: Series, pieces: list[range], workspace: Workspace, step: float) -> float:
    """The width of the band that holds the random noise; 0 where the steps explain it.

    Noise is as rough between every second sample as between neighbours, and motion is far rougher there.
    """
    deviations = []
    for chunk in (chunk for piece in pieces for chunk in workspace.chunks(piece) if len(chunk) >= 24):
        values, size = series.read(chunk.start, chunk.stop), min(len(chunk), _BLOCK + 8)
        blocks = values[: len(values) // size * size].reshape(-1, size)
        blocks = blocks[np.ptp(blocks, axis=1) > 0]
        blocks = blocks[:: 1 + len(blocks) // _MOST_BLOCKS]
        near = np.median(np.abs(np.diff(blocks, 4)), axis=1)
        every_second = np.hstack([np.diff(blocks[:, start::2], 4) for start in (0, 1)])
        far = np.median(np.abs(every_second), axis=1)
        # Steps that alternate, as at half a step a sample, are rough only between neighbours.
        is_noise = (far < 2 * near) & ((2 * far > near) | (near > 8.1 * step))
        deviations.append(near * is_noise / _FOURTH_DIFFERENCE)
    found = np.concatenate(deviations) if deviations else np.zeros(0)
    deviation = float(np.quantile(found, 0.98)) if len(found) else 0.0
    return _BAND_OF_SCATTER * deviation if deviation > _SCATTER_OF_STEPS * step else 0.0
