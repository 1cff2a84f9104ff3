"""Rules and checks as records, which the calculation, the results, `/v1/methods` and the report all share."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np

from ballscrew.core.arrays import NAN, Num, lazy, ratio, where

# Whose rules rate a row. Any other maker's parts are rated by the unified ones.
RULE_BOOKS = ("unified", "thk", "avia", "nbs", "ipiranga")

# A utilisation says all about a check: above PASS_LIMIT it fails, and NaN is unknown.
PASS_LIMIT = 1 + 1e-9
NOT_APPLICABLE: Num = np.float64(-1)


@dataclass(frozen=True)
class Rule:
    """The id is `topic.book`. The calculation reads its constants from here."""

    id: str
    title: str
    formula: str
    source: str
    constants: Mapping[str, Any] = field(default_factory=dict)
    version: int = 1


RULES: dict[str, Rule] = {}


def register(rule: Rule) -> Rule:
    RULES[rule.id] = rule
    return rule


class RuleSet:
    """One topic's rule in each book. Where a maker prints none, the unified one fills in."""

    def __init__(self, *rules: Rule) -> None:
        by_book = {register(rule).id.rpartition(".")[2]: rule for rule in rules}
        self.unified = by_book["unified"]
        self.by_book = tuple(by_book.get(book, self.unified) for book in RULE_BOOKS)

    def table(self, constant: str, keys: tuple[str, ...] | None = None) -> Num:
        """A constant by book; with `keys`, by book and then by key."""
        values = [{**self.unified.constants, **rule.constants}[constant] for rule in self.by_book]
        return np.array(
            values if keys is None else [[each.get(key, np.nan) for key in keys] for each in values]
        )


class Measure(NamedTuple):
    """What a check found, for every row."""

    value: Num
    limit: Num
    inputs: Mapping[str, Num]
    applies: Num = np.True_
    undecided: Num = np.False_  # the figures at hand prove neither a pass nor a failure
    book: Num = None  # where it is not the row's own
    unit: Num = None  # a place in `Check.units`


@dataclass(frozen=True, eq=False)
class Check:
    id: str
    title: str
    units: tuple[str, ...]
    rules: RuleSet
    measure: Callable[[Any], Measure]
    at_least: bool  # the value must reach the limit, not stay within it
    asked_by: tuple[str, ...]  # with none of these fields it applies to no row; empty: always measured
    by_variant: tuple[str, ...]  # the columns of grade and clearance that it reads, if any

    @lazy
    def rule_ids(self) -> tuple[str, ...]:
        return tuple(rule.id for rule in self.rules.by_book)

    def utilisation(self, found: Measure) -> Num:
        demand, capacity = (found.limit, found.value) if self.at_least else (found.value, found.limit)
        # Adding 0 turns a capacity of -0.0 into 0.0; the quotient would be minus infinity, and pass.
        used = ratio(demand, capacity + 0.0)
        return where(found.applies, where(found.undecided, NAN, np.maximum(used, 0)), NOT_APPLICABLE)


def check(
    title: str,
    units: str | tuple[str, ...],
    rules: RuleSet,
    *,
    at_least: bool = False,
    asked_by: tuple[str, ...] = (),
    by_variant: tuple[str, ...] = (),
) -> Callable[[Callable[[Any], Measure]], Check]:
    """Makes a function of a topic into the check that bears the function's name."""
    all_units = (units,) if isinstance(units, str) else units
    return lambda measure: Check(
        measure.__name__, title, all_units, rules, measure, at_least, asked_by, by_variant
    )
