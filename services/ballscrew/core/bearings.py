"""Chooses a screw's support unit where the plainest that carries its load is not enough."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from ballscrew.core.accuracy import positioning
from ballscrew.core.arrays import (
    FlagArray,
    Flags,
    FloatArray,
    IndexArray,
    for_each_row,
    in_any,
    known,
    rows_where,
    some,
)
from ballscrew.core.checks import PASS_LIMIT, any_failing, penalties
from ballscrew.core.drive import shaft_end
from ballscrew.core.evaluation import CHECKS, AxisCheck, Evaluation
from ballscrew.core.lengths import shaft_length
from ballscrew.core.stiffness import resonance, stiffness
from ballscrew.core.supports import NO_UNIT

# The checks that another support unit can mend, and on which rows.
_MENDED: dict[AxisCheck, Callable[[Evaluation], Flags]] = {
    shaft_end: lambda case: np.True_,
    resonance: lambda case: np.True_,
    stiffness: lambda case: ~(case.backlash_mm > 0),
    positioning: lambda case: case.fixed_fixed & (case.thermal_strain != 0),
    shaft_length: lambda case: (
        known(case.given_overall_mm) & ~(case.given_overall_mm > case.screws.max_length_mm)
    ),
}


class Supported(NamedTuple):
    """Some rows on their best units."""

    units: IndexArray
    utilisations: FloatArray  # a matrix of all `CHECKS` by rows


def fail_on_any_unit(case: Evaluation, checks: Sequence[AxisCheck], utilisations: FloatArray) -> FlagArray:
    """The rows that fail one of these checks in a way that no other support unit would mend."""
    fails = utilisations > PASS_LIMIT
    for check, flags in zip(checks, fails, strict=True):
        if check in _MENDED and some(flags) and some(may_mend := _MENDED[check](case)):
            flags &= ~may_mend
    return in_any(fails)


def beyond_any_unit(case: Evaluation, checks: Sequence[AxisCheck], utilisations: FloatArray) -> FlagArray:
    """The rows with no choice of a unit that carries, or that fail one of these checks whatever the unit."""
    has_a_choice = case.chooses_unit & case.has_unit
    if some(has_a_choice & case.demands_unit):  # `auto` has a unit even where none carries
        has_a_choice = has_a_choice & in_any(case.carrying_units)
    return fail_on_any_unit(case, checks, utilisations) | ~has_a_choice


def on_every_unit(case: Evaluation, rows: IndexArray) -> tuple[FlagArray, Evaluation]:
    """These rows on each unit that carries and, where one was only proposed, on none.

    With a matrix of units by rows that says which were tried. The trials of one row stand together.
    """
    own = case.take(rows)
    no_unit = np.full((1, len(rows)), NO_UNIT)
    units = np.vstack([own.screws.suitable_units.indices, no_unit])
    is_tried = np.vstack([own.carrying_units, for_each_row(own.proposes_unit, len(rows))])
    row_of, slot_of = is_tried.T.nonzero()
    return is_tried, Evaluation(own.load.take(row_of), own.screws.take(row_of), units[slot_of, row_of])


def best_supported(case: Evaluation, rows: IndexArray) -> Supported:
    """Of each of these rows' trials on every unit, the first best."""
    is_tried, tried = on_every_unit(case, rows)
    row_of, slot_of = is_tried.T.nonzero()
    # Leaving the bearing out flatters every figure, so it counts only where the screw then holds.
    misses_anyway = (tried.units == NO_UNIT) & any_failing(tried.utilisations)
    penalty = np.full(is_tried.shape, np.inf)
    penalty[slot_of, row_of] = np.where(misses_anyway, np.inf, penalties(tried.utilisations))
    trial_of = np.zeros(is_tried.shape, dtype=np.intp)
    trial_of[slot_of, row_of] = np.arange(len(row_of))
    best = trial_of[penalty.argmin(0), np.arange(len(rows))]
    return Supported(tried.units[best], tried.utilisations.take(best, 1))


def on_best_units(case: Evaluation) -> Evaluation:
    fails = any_failing(case.utilisations)
    if not some(fails & case.chooses_unit):
        return case
    rows = rows_where(fails & ~beyond_any_unit(case, CHECKS, case.utilisations))
    if not len(rows):
        return case
    units = case.units.copy()
    units[rows] = best_supported(case, rows).units
    return Evaluation(case.load, case.screws, units)
