"""An evaluation's arrays as plain figures, row by row."""

from collections.abc import Callable, Iterator, Sequence
from operator import attrgetter
from typing import Any, NamedTuple

import numpy as np

from ballscrew.core.arrays import ZERO, Num
from ballscrew.core.evaluation import CHECKS, FIGURES, Evaluation, governing
from ballscrew.core.rounding import rounded
from ballscrew.core.rules import PASS_LIMIT

_STATUSES = ("pass", "fail", "unknown", "not_applicable")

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


def read_out(evaluation: Evaluation, rows: Sequence[int] | None = None) -> Iterator[Readout]:
    """All figures go into one matrix, so that rounding and converting them costs a few calls in all."""
    chosen = slice(None) if rows is None else list(rows)
    used, book = evaluation.utilisations[:, chosen], evaluation.case.book
    budget, measures = evaluation.accuracy.error_budget, [evaluation.measure(check) for check in CHECKS]
    applies = (used != -1).any(1).tolist()
    lines = [get(evaluation) for get in (*FIGURES.values(), *_DETAILS.values())]
    lines += budget.values()
    marks = []
    for measure, wanted in zip(measures, applies, strict=True):
        lines += (measure.value, measure.limit, *(measure.inputs.values() if wanted else ()))
        marks += [
            book if measure.book is None else measure.book,
            ZERO if measure.unit is None else measure.unit,
        ]
    matrix, marks_of = (_stacked(each, len(evaluation.screws))[:, chosen] for each in (lines, marks))

    worst = governing(used)
    margins = 1 - rounded(used[worst, np.arange(len(worst))])
    statuses = np.select([used > PASS_LIMIT, used >= 0, used < 0], [1, 0, 3], 2).T.tolist()
    values = plain(np.vstack([matrix, np.where(used < 0, np.nan, used), margins]).T)
    endless = np.isinf(matrix[: len(FIGURES)]).T
    for row, (cells, row_marks) in enumerate(zip(values, marks_of.T.astype(int).tolist(), strict=True)):
        figure, mark = iter(cells), iter(row_marks)
        figures, details, error_budget = (
            dict(zip(names, figure, strict=False)) for names in (FIGURES, _DETAILS, budget)
        )
        checks = {}
        for check, measure, wanted, status, utilisation in zip(
            CHECKS, measures, applies, statuses[row], cells[len(matrix) :], strict=False
        ):
            value, limit = next(figure), next(figure)
            inputs = dict(zip(measure.inputs, figure, strict=False)) if wanted else {}
            rule, unit = check.rules.by_book[next(mark)].id, check.units[next(mark)]
            checks[check.id] = {
                "status": _STATUSES[status],
                "value": value,
                "limit": None if status == 3 else limit,
                "unit": unit,
                "utilisation": utilisation,
                "inputs": {} if status == 3 else inputs,
                "rule": rule,
            }
        unbounded = (
            [name for name, flag in zip(FIGURES, endless[row], strict=True) if flag]
            if endless[row].any()
            else []
        )
        verdict = "fail" if 1 in statuses[row] else "unknown" if 2 in statuses[row] else "pass"
        yield Readout(
            verdict, CHECKS[worst[row]].id, cells[-1], checks, figures, unbounded, error_budget, details
        )


def _stacked(lines: list[Num], width: int) -> Num:
    matrix = np.empty((len(lines), width))
    for place, line in enumerate(lines):
        matrix[place] = line
    return matrix
