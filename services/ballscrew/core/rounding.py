"""Rounding to significant digits."""

from collections.abc import Callable

import numpy as np

from ballscrew.core.arrays import FloatArray, Floats

# More than any input deserves, and few enough that the last bits of one processor or another do not show.
RESULT_DIGITS = 10
_MOST_DECIMALS = 300
# Only whole powers of ten are exact, so large figures are divided where small ones are multiplied. The
# tables go by the number of decimals, which counts back from their end where it is negative.
_POWERS, _ONES = 10.0 ** np.arange(_MOST_DECIMALS + 1), np.ones(_MOST_DECIMALS + 1)
_UP, _DOWN = np.concatenate([_POWERS, _ONES[1:]]), np.concatenate([_ONES, _POWERS[:0:-1]])


def _to_digits(values: Floats, digits: int, whole: Callable[[FloatArray], FloatArray]) -> FloatArray:
    decimals = digits - 1 - np.floor(np.log10(np.abs(values)))
    index = np.where(np.abs(decimals) <= _MOST_DECIMALS, decimals, 0).astype(np.intp)
    up, down = _UP[index], _DOWN[index]
    return np.asarray(whole(values * up / down) / up * down + 0.0)


def rounded(values: Floats, digits: int = RESULT_DIGITS) -> FloatArray:
    return _to_digits(values, digits, np.rint)


def round_down(values: Floats, digits: int = 3) -> FloatArray:
    return _to_digits(values, digits, lambda scaled: np.floor(scaled + 1e-9))


def round_up(values: Floats, digits: int = 3) -> FloatArray:
    return _to_digits(values, digits, lambda scaled: np.ceil(scaled - 1e-9))
