"""Chooses a part's variant: the plainest that passes, else the plainest unknown, else the nearest miss.

A rating, a selection and a batch all choose here.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ballscrew.core.arrays import FloatArray, IndexArray, known, lazy, of_rows
from ballscrew.core.checks import NOT_APPLICABLE, PASS, PASS_LIMIT, any_unknown
from ballscrew.core.evaluation import CHECKS, AxisCheck, Evaluation
from ballscrew.core.inputs import Inputs
from ballscrew.core.load import Load
from ballscrew.core.screws import Property, Screws

_UNKNOWN_PENALTY = 1e-15  # worse than a pass, better than the slightest failure
_HOPELESS = 1e6  # the utilisation beyond which one failure is no worse than another


class _Builds(NamedTuple):
    screws: Screws  # one variant of each
    group_of: IndexArray
    of_variant: IndexArray


class Groups:
    """Variants in groups, of each of which one is to be chosen. Each group runs plainest first."""

    def __init__(self, variants: Screws, sizes: Sequence[int] | IndexArray) -> None:
        self.variants, self.group_of = variants, np.arange(len(sizes)).repeat(sizes)
        self._starts = self.group_of.searchsorted(np.arange(len(sizes)))

    @lazy
    def builds(self) -> _Builds:
        """Most checks cannot tell the variants of one build apart, and are worked out once for it."""
        builds = self.variants.array(Screws.build)
        keys = self.group_of * (builds.max() + 1) + builds
        _, firsts, of_variant = np.unique(keys, return_index=True, return_inverse=True)
        return _Builds(self.variants.take(firsts), self.group_of[firsts], of_variant)

    def least(self, penalty: FloatArray) -> IndexArray:
        """In each group, the first variant of least penalty."""
        best = np.flatnonzero(penalty == np.minimum.reduceat(penalty, self._starts)[self.group_of])
        return best[best.searchsorted(self._starts)]


class Choice:
    """`load` is one application for all groups, or has a row for each group."""

    def __init__(self, load: Load, groups: Groups) -> None:
        self._load, self._groups = load, groups
        self._by_variant = [check for check in CHECKS if check.by_variant and check.is_asked(load.inputs)]

    @lazy
    def _by_build(self) -> list[AxisCheck]:
        return [check for check in CHECKS if not check.by_variant and check.is_asked(self._load.inputs)]

    @lazy
    def _of_variants(self) -> FloatArray:
        groups = self._groups
        return Evaluation(self._load.take(groups.group_of), groups.variants).utilisations_of(self._by_variant)

    @lazy
    def _of_builds(self) -> FloatArray:
        builds = self._groups.builds
        return Evaluation(self._load.take(builds.group_of), builds.screws).utilisations_of(self._by_build)

    @lazy
    def chosen(self) -> IndexArray:
        """For each group, an index among all the variants."""
        build = self._groups.builds.of_variant
        # Summed over the checks, so that a variant does not fail more of them than it must.
        penalty = _excess(self._of_builds)[build] + _excess(self._of_variants)
        penalty[any_unknown(self._of_builds)[build] | any_unknown(self._of_variants)] += _UNKNOWN_PENALTY
        # A stock length that is too short must not win by whirling less.
        screws, stroke_mm = self._groups.variants, of_rows(self._load.inputs.stroke_mm, self._groups.group_of)
        too_short = screws.stock_stroke_mm < np.minimum(stroke_mm, screws.longest_stock_stroke_mm)
        penalty[too_short] += len(CHECKS) * _HOPELESS
        return self._groups.least(penalty)

    def evaluation(self) -> Evaluation:
        """Of the chosen variants."""
        if self._groups.group_of[-1] == 0:
            # A lone part's first variant to pass the checks by variant most often passes all, and is the one.
            index, case = 0, self._alone(0)
            if not all(check.utilisation(case.measure(check)) <= PASS_LIMIT for check in self._by_variant):
                index = int((self._of_variants <= PASS_LIMIT).all(0).argmax())
                case = self._alone(index)
            if case.verdicts == PASS or self.chosen == index:
                return case
        return Evaluation(self._load, self._groups.variants.take(self.chosen))

    def _alone(self, index: int) -> Evaluation:
        return Evaluation(self._load, self._groups.variants.take(np.array([index])))

    @lazy
    def utilisations(self) -> FloatArray:
        """A matrix of all `CHECKS` by groups, for the chosen variants."""
        matrix = np.full((len(CHECKS), len(self.chosen)), NOT_APPLICABLE)
        matrix[_indices(self._by_build)] = self._of_builds[:, self._groups.builds.of_variant[self.chosen]]
        matrix[_indices(self._by_variant)] = self._of_variants[:, self.chosen]
        return matrix


def _excess(utilisations: FloatArray) -> FloatArray:
    """For each row, by how much its failing checks exceed their limits in all."""
    excess = utilisations.clip(PASS_LIMIT, _HOPELESS) - PASS_LIMIT
    excess[np.isnan(excess)] = 0
    return np.asarray(excess.sum(0))


def _indices(checks: list[AxisCheck]) -> list[int]:
    return [CHECKS.index(check) for check in checks]


def distinguishing(inputs: Inputs) -> tuple[Property, ...]:
    """The properties by which the checks asked for tell a build's variants apart."""
    return tuple(
        dict.fromkeys(each for check in CHECKS for each in check.by_variant if check.is_asked(inputs))
    )


def contenders(variants: Screws, properties: tuple[Property, ...]) -> IndexArray:
    """Drops a variant when a plainer one has the same build and properties, and is made at least as long."""
    if len(variants) < 2:
        return np.arange(len(variants))
    longest_mm = variants.array(Screws.max_length_mm)
    compared = [each for each in properties if each is not Screws.max_length_mm]
    keys = [variants.build, known(longest_mm), *(getattr(variants, each.name) for each in compared)]
    alike = np.nan_to_num(np.array(keys, dtype=float), nan=-1)
    order = np.lexsort(alike)  # stable, so variants that are alike stay plainest first
    kind = np.cumsum(np.diff(alike[:, order], prepend=-2).any(0))
    # One rising number for kind and length: a variant contends where it sets a new record.
    reach = kind * (len(order) + 1) + np.unique(longest_mm, return_inverse=True)[1][order]
    return np.sort(order[np.diff(np.maximum.accumulate(reach), prepend=-1) > 0])
