"""Rounding to significant digits."""

from collections.abc import Callable

import numpy as np

from ballscrew.core.arrays import Num

# More than any input deserves, and few enough that the last bits of one processor or another do not show.
RESULT_DIGITS = 10
_POWERS = 10.0 ** np.arange(301)


def _to_digits(values: Num, digits: int, whole: Callable[[Num], Num]) -> Num:
    places = digits - 1 - np.floor(np.log10(abs(values)))
    places = np.where(abs(places) <= 300, places, 0).astype(np.intp)
    # Only whole powers of ten are exact, so large figures are divided where small ones are multiplied.
    up, down = _POWERS[np.maximum(places, 0)], _POWERS[np.maximum(-places, 0)]
    return whole(values * up / down) / up * down + 0.0


def rounded(values: Num, digits: int = RESULT_DIGITS) -> Num:
    return _to_digits(values, digits, np.rint)


def round_down(values: Num, digits: int = 3) -> Num:
    return _to_digits(values, digits, lambda scaled: np.floor(scaled + 1e-9))


def round_up(values: Num, digits: int = 3) -> Num:
    return _to_digits(values, digits, lambda scaled: np.ceil(scaled - 1e-9))
