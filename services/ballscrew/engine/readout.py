"""An evaluation's arrays as plain figures, row by row."""

from collections.abc import Callable, Collection, Iterator
from itertools import compress, islice
from operator import attrgetter
from typing import Any, NamedTuple

import numpy as np

from ballscrew.core.arrays import Num
from ballscrew.core.evaluation import CHECKS, FIGURES, Evaluation, governing
from ballscrew.core.rounding import rounded
from ballscrew.core.rules import NOT_APPLICABLE, PASS_LIMIT, Check, Measure

_STATUSES = np.array(("pass", "fail", "unknown", "not_applicable"), dtype=object)
_CHECK_IDS = tuple(check.id for check in CHECKS)

# What sentences and accessories need beside the figures.
_DETAILS: dict[str, Callable[[Evaluation], Num]] = {
    name.rpartition(".")[2]: attrgetter(name)
    for name in (
        "case.overall_length_mm",
        "case.nut_length_mm",
        "case.preload_n",
        "case.max_speed_mm_s",
        "case.turning_nut",
        "case.short_stroke_factor",
        "case.book",
        "case.ends",
        "screws.root_diameter_mm",
        "screws.pitch_diameter_mm",
        "screws.max_preload_share",
        "supports.unit",
        "supports.force_n",
        "nut.dn_limit",
        "drive.torque_margin",
        "drive.journal_diameter_mm",
    )
}
_GETTERS = (*FIGURES.values(), *_DETAILS.values())


class Readout(NamedTuple):
    """One row. A figure that is unknown or without bound is `None`."""

    verdict: str
    governing: str
    margin: float | None
    checks: dict[str, dict[str, Any]]
    figures: dict[str, Any]
    unbounded: list[str]
    error_budget: dict[str, Any]
    details: dict[str, Any]


def plain(values: Num) -> Any:
    """Nested lists of rounded floats, with `None` for what is not finite."""
    cells = rounded(values).astype(object)
    cells[~np.isfinite(values)] = None
    return cells.tolist()


def read_out(evaluation: Evaluation) -> list[Readout]:
    """All figures go into one matrix, so that rounding and converting them costs a few calls in all."""
    used, book, budget = evaluation.utilisations, evaluation.case.book, evaluation.accuracy.error_budget
    measures, width = [evaluation.measure(check) for check in CHECKS], used.shape[1]
    applies = (used != NOT_APPLICABLE).any(1).tolist()
    lines = [get(evaluation) for get in _GETTERS]
    lines += budget.values()
    for measure, wanted in zip(measures, applies, strict=True):
        lines += (measure.value, measure.limit, *measure.inputs.values()) if wanted else (measure.value,)
    matrix = np.empty((len(lines) + len(used) + 1, width))
    for place, line in enumerate(lines):
        matrix[place] = line
    matrix[len(lines) : -1], matrix[-1] = used, margins(used)
    endless: Num = np.isinf(matrix[: len(FIGURES)])
    any_endless = endless.any(0).tolist()

    # Each line is now a list with a cell for each row; `zip` turns a few of them into rows.
    cells = plain(matrix)
    line, uses = iter(cells), cells[len(lines) : -1]
    figures, details, budgets = (_records(names, line, width) for names in (FIGURES, _DETAILS, budget))
    statuses = _STATUSES[(used > PASS_LIMIT) + 2 * (used != used) + 3 * (used < 0)].tolist()
    checks = [
        _checks(check, measure, book, line, status, use if wanted else None)
        for check, measure, status, use, wanted in zip(CHECKS, measures, statuses, uses, applies, strict=True)
    ]
    rows = zip(governing(used).tolist(), zip(*statuses, strict=True), zip(*checks, strict=True), strict=True)
    return [
        Readout(
            "fail" if "fail" in status else "unknown" if "unknown" in status else "pass",
            _CHECK_IDS[worst],
            cells[-1][row],
            dict(zip(_CHECK_IDS, its_checks, strict=True)),
            figures[row],
            list(compress(FIGURES, endless[:, row])) if any_endless[row] else [],
            budgets[row],
            details[row],
        )
        for row, (worst, status, its_checks) in enumerate(rows)
    ]


def margins(used: Num) -> Num:
    """From the rounded utilisation, so that the two add up to 1."""
    return 1 - rounded(np.fmax.reduce(used, 0))


def _records(names: Collection[str], line: Iterator[list[Any]], width: int) -> list[dict[str, Any]]:
    if not names:
        return [{}] * width
    return [dict(zip(names, row, strict=True)) for row in zip(*islice(line, len(names)), strict=True)]


def _checks(
    check: Check,
    measure: Measure,
    book: Num,
    line: Iterator[list[Any]],
    statuses: list[str],
    uses: list[Any] | None,
) -> list[dict[str, Any]]:
    """One check for every row. Without `uses` it applies to none, and only its value is on `line`."""
    values, width = next(line), len(statuses)
    rules = _each(check.rule_ids, book if measure.book is None else measure.book, width)
    units = _each(check.units, measure.unit, width)
    limits = inputs = uses or values
    if uses:
        limits, inputs = next(line), _records(measure.inputs, line, width)
    return [
        {
            "status": status,
            "value": value,
            "limit": None,
            "unit": unit,
            "utilisation": None,
            "inputs": {},
            "rule": rule,
        }
        if status == "not_applicable"
        else {
            "status": status,
            "value": value,
            "limit": limit,
            "unit": unit,
            "utilisation": use,
            "inputs": given,
            "rule": rule,
        }
        for status, value, limit, unit, use, given, rule in zip(
            statuses, values, limits, units, uses or values, inputs, rules, strict=False
        )
    ]


def _each(words: tuple[str, ...], places: Num, width: int) -> list[str]:
    if isinstance(places, np.ndarray) and places.size > 1:
        return [words[int(place)] for place in places.tolist()]
    return [
        words[0 if places is None else int(places.item() if isinstance(places, np.ndarray) else places)]
    ] * width
