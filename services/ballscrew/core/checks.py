"""What a check is, and how utilisations become statuses and a verdict.

A utilisation says all about a check: above `PASS_LIMIT` it fails, and NaN is unknown.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Generic, Literal, NamedTuple, TypeVar

import numpy as np

from ballscrew.core.arrays import (
    NAN,
    FlagArray,
    Flags,
    FloatArray,
    Floats,
    IndexArray,
    Indices,
    every,
    in_any,
    some,
    where,
)
from ballscrew.core.constants import PASS_LIMIT as PASS_LIMIT
from ballscrew.core.fields import Field
from ballscrew.core.rounding import rounded
from ballscrew.core.rules import RuleSet
from ballscrew.core.screws import Property

NOT_APPLICABLE = np.float64(-1)
UNKNOWN_PENALTY = 1e-15  # worse than a pass, better than the slightest failure
HOPELESS = 1e6  # the utilisation beyond which one failure is no worse than another

Verdict = Literal["pass", "unknown", "fail"]
Status = Literal["pass", "fail", "unknown", "not_applicable"]
VERDICTS: tuple[Verdict, ...] = ("pass", "unknown", "fail")  # from best to worst
STATUSES: tuple[Status, ...] = (*VERDICTS, "not_applicable")
PASS, UNKNOWN, FAIL, _DOES_NOT_APPLY = range(len(STATUSES))

_Topic = TypeVar("_Topic", contravariant=True)


class Measure(NamedTuple):
    """What a check found, for every row."""

    value: Floats
    limit: Floats
    inputs: Mapping[str, Floats]  # the numbers put in, by the names that a result gives them
    applies: Flags = np.True_
    undecided: Flags = np.False_  # the figures at hand prove neither a pass nor a failure
    book: Indices | None = None  # whose rule was used, where that is not the row's own book
    unit: Indices = np.intp(0)  # an index in `Check.units`


@dataclass(frozen=True, eq=False)
class Check(Generic[_Topic]):
    id: str
    title: str
    units: tuple[str, ...]
    rules: RuleSet
    measure: Callable[[_Topic], Measure]
    at_least: bool  # the value must reach the limit, not stay within it
    asked_by: tuple[Field, ...]  # with none of these it applies to no row; empty: it is always measured
    by_variant: tuple[Property, ...]  # the properties of a grade or clearance that it depends on


def check(
    title: str,
    units: str | tuple[str, ...],
    rules: RuleSet,
    *,
    at_least: bool = False,
    asked_by: tuple[Field, ...] = (),
    by_variant: tuple[Property, ...] = (),
) -> Callable[[Callable[[_Topic], Measure]], Check[_Topic]]:
    """Makes a function of a topic into the check that bears the function's name."""
    all_units = (units,) if isinstance(units, str) else units
    return lambda measure: Check(
        measure.__name__, title, all_units, rules, measure, at_least, asked_by, by_variant
    )


def utilisations_from(checks: Sequence[Check[_Topic]], measures: Sequence[Measure], rows: int) -> FloatArray:
    """A matrix of these checks by rows, from what each found."""
    used, capacities = np.empty((len(checks), rows)), np.empty((len(checks), rows))
    for index, (each, found) in enumerate(zip(checks, measures, strict=True)):
        used[index], capacities[index] = (
            (found.limit, found.value) if each.at_least else (found.value, found.limit)
        )
    demands_nothing = used == 0
    capacities += 0.0  # turns -0.0 into 0.0; the quotient would be minus infinity, and pass
    used /= capacities
    used[demands_nothing | (used <= 0)] = 0
    for index, found in enumerate(measures):
        if some(found.undecided):
            used[index] = where(found.undecided, NAN, used[index])
        if not every(found.applies):
            used[index] = where(found.applies, used[index], NOT_APPLICABLE)
    return used


def statuses(utilisations: FloatArray) -> IndexArray:
    """For each utilisation, its index in `STATUSES`."""
    found = np.full(utilisations.shape, PASS)
    found[np.isnan(utilisations)] = UNKNOWN
    found[utilisations > PASS_LIMIT] = FAIL
    found[utilisations == NOT_APPLICABLE] = _DOES_NOT_APPLY
    return found


def any_failing(utilisations: FloatArray) -> FlagArray:
    return in_any(utilisations > PASS_LIMIT)


def any_unknown(utilisations: FloatArray) -> FlagArray:
    return in_any(np.isnan(utilisations))


def beyond_limit(utilisations: Floats) -> FloatArray:
    """By how much each fails. One that is unknown exceeds nothing."""
    beyond = np.asarray(np.fmax(utilisations, PASS_LIMIT))
    np.minimum(beyond, HOPELESS, out=beyond)
    beyond -= PASS_LIMIT
    return beyond


def excess(utilisations: FloatArray) -> FloatArray:
    """For each row, by how much its failing checks exceed their limits in all."""
    failed_checks = in_any(utilisations.T > PASS_LIMIT)
    return np.asarray(beyond_limit(utilisations[failed_checks]).sum(0))


def penalties(utilisations: FloatArray) -> FloatArray:
    """What variants and support units are chosen by. A sum, so that none fails more checks than it must."""
    return excess(utilisations) + any_unknown(utilisations) * UNKNOWN_PENALTY


def verdicts(utilisations: FloatArray) -> IndexArray:
    """From a matrix of checks by rows, each row's index in `VERDICTS`."""
    return np.where(any_failing(utilisations), FAIL, np.where(any_unknown(utilisations), UNKNOWN, PASS))


def governing(utilisations: FloatArray) -> IndexArray:
    """Each row's check of highest known utilisation."""
    indices: IndexArray = np.fmax(utilisations, NOT_APPLICABLE).argmax(0)
    return indices


def margins(*utilisations: FloatArray) -> FloatArray:
    """For each matrix, its rows' margins. From the rounded utilisation, so that the two add up to 1."""
    return 1 - rounded(np.array([np.fmax.reduce(each, 0) for each in utilisations]))
