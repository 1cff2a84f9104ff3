"""Finds each part's variant: the plainest that passes, else the plainest unknown, else the nearest miss."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ballscrew.core.application import Application
from ballscrew.core.arrays import Num, known
from ballscrew.core.evaluation import BY_BUILD, BY_VARIANT, CHECKS, Evaluation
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
    excess = utilisations.clip(PASS_LIMIT, _HOPELESS)
    excess -= PASS_LIMIT
    total = np.add.reduce(excess, 0)
    unknown = np.flatnonzero(total != total)
    if len(unknown):
        total[unknown] = np.add.reduce(np.fmax(excess[:, unknown], 0), 0) + _UNKNOWN
    return total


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


def telling_columns(app: Application) -> tuple[str, ...]:
    """The columns by which the checks asked for tell a build's variants apart."""
    asked = (check for check in BY_VARIANT if not check.asked_by or app.has(*check.asked_by))
    return tuple(dict.fromkeys(name for check in asked for name in check.by_variant))


def contenders(screws: Screws, build_of: Num, telling: tuple[str, ...]) -> Num:
    """The rows that could be chosen. Of variants that are alike, a less plain one must be made longer."""
    longest_mm = screws.max_length_mm
    keys = [
        build_of,
        known(longest_mm),
        *(getattr(screws, name) for name in telling if name != "max_length_mm"),
    ]
    alike = np.nan_to_num(np.array(keys, dtype=float), nan=-1)
    order = np.lexsort(alike)
    group = np.cumsum(np.diff(alike[:, order], prepend=-2).any(0))
    reach = group * (len(order) + 1) + np.unique(longest_mm, return_inverse=True)[1][order]
    return np.sort(order[np.diff(np.maximum.accumulate(reach), prepend=-1) > 0])


def best_variant(load: Load, screws: Screws, rows: Sequence[int]) -> tuple[int, Evaluation]:
    """One part's row, evaluated alone. Most often the checks by variant settle which it is."""
    if len(rows) == 1:
        return rows[0], Evaluation(load, screws.take(rows[0]))
    each = Evaluation(load, screws.take(np.array(rows)))
    row = rows[demerit(each, shortfall(each.utilisations_of(each.asked(BY_VARIANT)))).argmin()]
    alone = Evaluation(load, screws.take(row))
    if (alone.utilisations <= PASS_LIMIT).all():
        return row, alone
    best = rows[demerit(each, shortfall(each.utilisations)).argmin()]
    return best, alone if best == row else Evaluation(load, screws.take(best))


def screen(load: Load, field: Field) -> Screened:
    """One application against every part of the field."""
    builds, variants = Evaluation(load, field.builds), Evaluation(load, field.variants)
    shared = builds.asked(BY_BUILD)
    own = variants.asked(BY_VARIANT)
    of_builds, of_variants = builds.utilisations_of(shared), variants.utilisations_of(own)
    score = shortfall(of_builds)[field.build_of] + shortfall(of_variants)
    variant = best_of_each(demerit(variants, score), field.starts)
    utilisations = np.full((len(CHECKS), len(variant)), NOT_APPLICABLE)
    utilisations[[CHECKS.index(check) for check in shared]] = of_builds[:, field.build_of[variant]]
    utilisations[[CHECKS.index(check) for check in own]] = of_variants[:, variant]
    return Screened(variant, utilisations)
