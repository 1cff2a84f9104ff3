"""Finds each part's variant: the plainest that passes, else the plainest unknown, else the nearest miss."""

from typing import NamedTuple

import numpy as np

from ballscrew.core.arrays import Num
from ballscrew.core.evaluation import CHECKS, Evaluation
from ballscrew.core.load import Load
from ballscrew.core.rules import NOT_APPLICABLE, PASS_LIMIT
from ballscrew.core.screws import Screws

_UNKNOWN = 1e-15  # worse than a pass, better than the slightest failure
_HOPELESS = 1e6


class Field(NamedTuple):
    """The variants in the running, part after part and plainest first.

    A build is what a part's variants have in common for most checks, which are then worked out once for it.
    """

    variants: Screws
    starts: Num  # each part's first variant
    builds: Screws
    build_of: Num  # each variant's build


class Screened(NamedTuple):
    variant: Num  # each part's, as a place among the field's
    utilisations: Num  # a line for each of CHECKS, a column for each part


def shortfall(utilisations: Num) -> Num:
    """How far each row is from passing, summed, so that a variant does not fail more checks than it must."""
    excess = np.minimum(utilisations, _HOPELESS) - PASS_LIMIT
    return np.add.reduce(np.fmax(excess, 0), 0) + _UNKNOWN * np.isnan(np.add.reduce(excess, 0))


def demerit(evaluation: Evaluation, shortfalls: Num) -> Num:
    """What a part's variants are chosen by. All unknown ones tie, so the plainest of them wins."""
    score = np.where((shortfalls > 0) & (shortfalls < 3 * _UNKNOWN), _UNKNOWN, shortfalls)
    screws = evaluation.screws
    # A stock length that is too short must not win by whirling less.
    too_short = screws.stock_stroke_mm < np.minimum(
        evaluation.app["stroke_mm"], screws.longest_stock_stroke_mm
    )
    return score + too_short * (len(CHECKS) * _HOPELESS)


def best_of_each(score: Num, starts: Num) -> Num:
    """The first row with the lowest score in each run of rows."""
    lowest = np.repeat(np.minimum.reduceat(score, starts), np.diff(starts, append=len(score)))
    best = np.flatnonzero(score == lowest)
    return best[best.searchsorted(starts)]


def screen(load: Load, field: Field) -> Screened:
    """One application against every part of the field."""
    builds, variants = Evaluation(load, field.builds), Evaluation(load, field.variants)
    shared = builds.asked(check for check in CHECKS if not check.by_variant)
    own = variants.asked(check for check in CHECKS if check.by_variant)
    of_builds, of_variants = builds.utilisations_of(shared), variants.utilisations_of(own)
    score = shortfall(of_builds)[field.build_of] + shortfall(of_variants)
    variant = best_of_each(demerit(variants, score), field.starts)
    utilisations = np.full((len(CHECKS), len(variant)), NOT_APPLICABLE)
    utilisations[[CHECKS.index(check) for check in shared]] = of_builds[:, field.build_of[variant]]
    utilisations[[CHECKS.index(check) for check in own]] = of_variants[:, variant]
    return Screened(variant, utilisations)
