"""Every check and figure of an evaluation, row by row."""

from collections.abc import Sequence
from typing import Generic, NamedTuple

import numpy as np
from msgspec.structs import astuple

from ballscrew.catalogue.accessories.supports import FixedUnit, fixed_units
from ballscrew.core.arrays import Floats, IndexArray, stacked
from ballscrew.core.checks import NOT_APPLICABLE, STATUSES, Status, statuses
from ballscrew.core.evaluation import CHECK_IDS, CHECKS, AxisCheck, Evaluation
from ballscrew.core.inputs import Ends, Inputs
from ballscrew.engine.cells import Cells, Table, flagged, named, plain_tables, records
from ballscrew.engine.figures import figures_of
from ballscrew.results import Figure, Record
from ballscrew.results.figures import ErrorBudget, F, Figures
from ballscrew.results.ratings import CheckResult


class Details(Record, Generic[F]):
    """What sentences and accessories need beside a result's figures."""

    overall_length_mm: F
    nut_length_mm: F
    root_diameter_mm: F
    pitch_diameter_mm: F
    journal_diameter_mm: F
    preload_n: F
    bearing_force_n: F
    max_speed_mm_s: F
    dn_limit: F
    short_stroke_factor: F
    torque_margin: F


class Readout(NamedTuple):
    checks: dict[str, CheckResult]
    figures: Figures[Figure]
    unbounded: list[str]
    error_budget: ErrorBudget[Figure]
    details: Details[Figure]
    ends: Ends
    support_unit: FixedUnit | None
    turning_nut: bool

    def of(self, check: AxisCheck) -> CheckResult:
        return self.checks[check.id]

    def with_status(self, *wanted: Status) -> list[AxisCheck]:
        return [check for check in CHECKS if self.checks[check.id].status in wanted]


def read_out(case: Evaluation) -> list[Readout]:
    used, rows = case.utilisations, len(case.screws)
    figures = stacked(*astuple(figures_of(case)), rows=rows)
    applies_to_any = (used != NOT_APPLICABLE).any(1).tolist()
    tables: list[Table] = [figures, case.error_terms, astuple(_details(case)), used]
    for check, applies in zip(CHECKS, applies_to_any, strict=True):
        found = case.measure(check)
        tables.append((found.value, found.limit, *found.inputs.values()) if applies else (found.value,))
    by_figure, by_term, by_detail, uses, *measures = plain_tables(tables, rows)
    by_check = [
        _results(case, check, status, use, measure)
        for check, status, use, measure in zip(CHECKS, statuses(used), uses, measures, strict=True)
    ]
    return list(
        map(
            Readout,
            records(CHECK_IDS, by_check, rows),
            map(Figures, *by_figure),
            flagged(Figures.__struct_fields__, np.isinf(figures)),
            map(ErrorBudget, *by_term),
            map(Details, *by_detail),
            named(Inputs.ends.words, case.ends, rows),
            named([*fixed_units(), None], case.units, rows),  # `NO_UNIT` is the last
            named((False, True), case.turning_nut.astype(np.intp), rows),
        )
    )


def _details(case: Evaluation) -> Details[Floats]:
    return Details(
        overall_length_mm=case.overall_length_mm,
        nut_length_mm=case.screws.rated_nut_length_mm,
        root_diameter_mm=case.screws.root_diameter_mm,
        pitch_diameter_mm=case.screws.pitch_diameter_mm,
        journal_diameter_mm=case.journal_diameter_mm,
        preload_n=case.preload_n,
        bearing_force_n=case.bearing_force_n,
        max_speed_mm_s=case.max_speed_mm_s,
        dn_limit=case.dn_limit,
        short_stroke_factor=case.short_stroke_factor,
        torque_margin=case.torque_margin,
    )


def _results(
    case: Evaluation, check: AxisCheck, status: IndexArray, uses: Cells, measure: Sequence[Cells]
) -> list[CheckResult]:
    """One check for every row. `measure` holds its values and, if it applies to any, limits and inputs."""
    found, rows = case.measure(check), len(status)
    units = named(check.units, found.unit, rows)
    rules = named(check.rules.ids, case.book if found.book is None else found.book, rows)
    if len(measure) == 1:
        return [
            CheckResult("not_applicable", value, None, unit, None, {}, rule)
            for value, unit, rule in zip(measure[0], units, rules, strict=True)
        ]
    values, limits, *by_input = measure
    inputs = records(list(found.inputs), by_input, rows)
    results = list(
        map(CheckResult, named(STATUSES, status, rows), values, limits, units, uses, inputs, rules)
    )
    for result in results:
        if result.status == "not_applicable":
            result.limit, result.utilisation, result.inputs = None, None, {}
    return results
