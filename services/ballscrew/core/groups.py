"""A part's variants as a group: which of them can be told apart, and which is the best by some figure."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ballscrew.core.arrays import FlagArray, FloatArray, IndexArray, in_any, known, lazy, rows_where
from ballscrew.core.evaluation import asked_checks
from ballscrew.core.inputs import Inputs
from ballscrew.core.screws import Property, Screws

# Past lift-off a preloaded nut lasts as long as one with play, but the two are worked out in other steps.
_ROUNDING = 1e-11


class Kinds(NamedTuple):
    firsts: IndexArray  # by kind, its first row
    of_row: IndexArray


def kinds_of(keys: FloatArray) -> Kinds:
    """From a matrix of keys by rows. Rows that agree in all are one kind, and NaN agrees with NaN."""
    alike = np.nan_to_num(keys, nan=-1)
    order = np.lexsort(alike)
    is_first = np.ones(len(order), dtype=bool)
    is_first[1:] = in_any(np.diff(alike.take(order, 1)) != 0)
    of_row = np.empty_like(order)
    of_row[order] = is_first.cumsum() - 1
    return Kinds(order[is_first], of_row)


class _Builds(NamedTuple):
    screws: Screws  # one variant of each
    group_of: IndexArray
    of_variant: IndexArray


class Groups:
    """Variants in groups, of each of which one is to be chosen. Each group runs plainest first."""

    def __init__(self, variants: Screws, sizes: Sequence[int] | IndexArray) -> None:
        self.variants, self.group_of = variants, np.arange(len(sizes)).repeat(sizes)
        self._count = len(sizes)

    @lazy
    def builds(self) -> _Builds:
        """Most checks cannot tell the variants of one build apart, and are worked out once for it."""
        builds = self.variants.array(Screws.build)
        keys = self.group_of * (builds.max() + 1) + builds
        _, firsts, of_variant = np.unique(keys, return_index=True, return_inverse=True)
        return _Builds(self.variants.take(firsts), self.group_of[firsts], of_variant)

    def least(self, penalty: FloatArray) -> IndexArray:
        """In each group, the first variant of least penalty."""
        best = rows_where(self._is_least(penalty))
        return best[np.diff(self.group_of.take(best), prepend=-1) > 0]

    def cheapest(self, penalty: FloatArray, cost: FloatArray) -> IndexArray:
        """In each group with a finite cost, the cheapest of its variants of least penalty that have one."""
        is_best = self._is_least(np.where(cost < np.inf, penalty, np.inf))
        best = self.least(np.where(is_best, cost, np.inf))
        return best[cost[best] < np.inf]

    def _is_least(self, figure: FloatArray) -> FlagArray:
        """The variants that no other in their group undercuts, rounding aside. No figure is negative."""
        least = np.full(self._count, np.inf)
        np.minimum.at(least, self.group_of, figure)  # quicker than `reduceat` where groups are small
        return np.asarray(figure <= (least * (1 + _ROUNDING)).take(self.group_of))


def distinguishing(inputs: Inputs) -> tuple[Property, ...]:
    """The properties by which the checks asked for tell a build's variants apart."""
    return tuple(dict.fromkeys(each for check in asked_checks(inputs) for each in check.by_variant))


def contenders(
    variants: Screws, properties: tuple[Property, ...], price_kinds: IndexArray | None = None
) -> IndexArray:
    """Drops a variant when a plainer one has the same build, properties and price, and is made as long."""
    if len(variants) < 2:
        return np.arange(len(variants))
    longest_mm = variants.array(Screws.max_length_mm)
    compared = [each for each in properties if each is not Screws.max_length_mm]
    keys = [variants.build, known(longest_mm), *(getattr(variants, each.name) for each in compared)]
    keys += [] if price_kinds is None else [price_kinds]
    kind_of = kinds_of(np.array(keys, dtype=float)).of_row
    order = kind_of.argsort(kind="stable")  # variants that are alike stay plainest first
    # One rising number for kind and length: a variant contends where it sets a new record.
    reach = kind_of[order] * (len(order) + 1) + np.unique(longest_mm, return_inverse=True)[1][order]
    return np.sort(order[np.diff(np.maximum.accumulate(reach), prepend=-1) > 0])
