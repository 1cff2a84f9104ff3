"""What all the array code shares.

A figure is an array with one element a row, or a NumPy scalar where every row has the same. NaN is a
figure that nobody gave, and it spreads to whatever depends on it; infinity is a figure without a bound.
"""

from collections.abc import Callable
from typing import Any, Generic, TypeAlias, TypeVar

import numpy as np

# NumPy's own types cannot say "a scalar or an array, whichever went in".
Num: TypeAlias = Any

NAN: Num = np.float64("nan")
INF: Num = np.float64("inf")
ZERO: Num = np.float64(0)
ONE: Num = np.float64(1)

_T = TypeVar("_T")


class lazy(Generic[_T]):
    """`cached_property` without Python 3.11's lock, which all instances and threads would share."""

    def __init__(self, compute: Callable[[Any], _T]) -> None:
        self._compute = compute
        self.__doc__ = compute.__doc__

    def __set_name__(self, owner: type, name: str) -> None:
        self._name = name

    def __get__(self, instance: object, owner: type | None = None) -> _T:
        value = instance.__dict__[self._name] = self._compute(instance)
        return value


def known(value: Num) -> Num:
    return value == value


def where(condition: Num, then: Num, otherwise: Num) -> Num:
    """`np.where`, at no cost where the condition is one for all rows."""
    if isinstance(condition, np.ndarray):
        return np.where(condition, then, otherwise)
    return then if condition else otherwise


def or_else(value: Num, fallback: Num) -> Num:
    return where(value == value, value, fallback)


def some(condition: Num) -> bool:
    return bool(np.count_nonzero(condition) if isinstance(condition, np.ndarray) else condition)


def ratio(part: Num, whole: Num) -> Num:
    """A quotient in which nothing out of nothing is 0."""
    return where(part == 0, ZERO, part / whole)


def cube(value: Num) -> Num:
    return value * value * value
