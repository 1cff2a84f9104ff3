"""Rounding to significant digits."""

from collections.abc import Callable

import numpy as np

from ballscrew.core.arrays import FloatArray, Floats

# More than any input deserves, and few enough that the last bits of one processor or another do not show.
RESULT_DIGITS = 10
_MOST_DECIMALS = 300
# The first and the last serve every figure beyond the table.
_DECIMALS = np.array([0, *range(-_MOST_DECIMALS, _MOST_DECIMALS + 1), 0])
# Only whole powers of ten are exact, so large figures are divided where small ones are multiplied.
_UP, _DOWN = 10.0 ** np.maximum(_DECIMALS, 0), 10.0 ** np.maximum(-_DECIMALS, 0)


def _to_digits(values: Floats, digits: int, whole: Callable[[FloatArray], FloatArray]) -> FloatArray:
    # 0, NaN and infinity get any index, and no factor changes them.
    index = (_MOST_DECIMALS + digits - np.floor(np.log10(np.abs(values)))).astype(np.intp)
    up, down = _UP.take(index, mode="clip"), _DOWN.take(index, mode="clip")
    return np.asarray(whole(values * up / down) / up * down + 0.0)


def rounded(values: Floats, digits: int = RESULT_DIGITS) -> FloatArray:
    return _to_digits(values, digits, np.rint)


def round_down(values: Floats, digits: int = 3) -> FloatArray:
    return _to_digits(values, digits, lambda scaled: np.floor(scaled + 1e-9))


def round_up(values: Floats, digits: int = 3) -> FloatArray:
    return _to_digits(values, digits, lambda scaled: np.ceil(scaled - 1e-9))
