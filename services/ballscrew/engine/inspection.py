"""Holds a measured screw against its maker's lead tolerances."""

from collections.abc import Iterator, Mapping, Sequence

import numpy as np
from msgspec import Struct, convert

from ballscrew.catalogue.accessories.tolerances import lead_limits
from ballscrew.catalogue.makers import FALLBACK
from ballscrew.catalogue.model import Edition, Grade
from ballscrew.core.checks import VERDICTS, Verdict
from ballscrew.core.inspection import WINDOW_MM, Line, TravelAccuracy, travel_accuracy
from ballscrew.engine.requests import Number
from ballscrew.errors import InputError
from ballscrew.messages import Message
from ballscrew.messages.applications import Bad, Piece
from ballscrew.messages.warnings import Warn
from ballscrew.results.inspections import Inspection, InspectionCheck, InspectionWarning
from ballscrew.schemas.inspection import DEFAULT_LINE

# Wider gaps leave a 300 mm window with too few readings to show what happens inside it.
_WIDEST_GAP_MM = WINDOW_MM / 2
_ROUNDING = 1e-9

_Checks = dict[str, InspectionCheck]


class _Point(Struct):
    position_mm: float
    error_um: float


class Readings(Struct):
    """A valid `InspectionRequest`."""

    points: list[_Point]
    target_um: Number = 0
    line: Line = DEFAULT_LINE
    maker: str | None = None
    grade: str | None = None


def read_inspection(document: Mapping[str, object]) -> Readings:
    return convert(document, Readings)


def inspect(request: Readings, editions: Sequence[Edition]) -> Inspection:
    edition, grade = standard_of(request, editions)
    position_mm, error_um = np.array(sorted((each.position_mm, each.error_um) for each in request.points)).T
    accuracy = travel_accuracy(
        position_mm=position_mm, error_um=error_um, target_um=request.target_um, line=request.line
    )
    # Rounded, so that 500 mm from an odd origin stays in the band that ends at 500.
    length_mm = round(float(np.ptp(position_mm)), 6)
    gap_mm = round(float(np.diff(position_mm).max()), 6)

    def checks(standard: Edition, against: Grade) -> _Checks:
        return _checks(standard, against, accuracy, length_mm, sparse=gap_mm > _WIDEST_GAP_MM)

    def finest(standard: Edition) -> Grade | None:
        met = (each for each in standard.grades if _verdict(checks(standard, each)) == "pass")
        return min(met, key=lambda each: each.number, default=None)

    standards = _by_maker(editions) | _by_maker([edition] if edition else [])
    finest_by_maker = {standard.maker: finest(standard) for standard in standards.values()}
    best = finest_by_maker[edition.maker] if edition else None
    shown = grade or best
    results = checks(edition, shown) if edition and shown else {}
    return Inspection(
        length_mm,
        request.line,
        request.target_um,
        *accuracy,
        maker=edition.maker if edition else None,
        grade=grade.grade if grade else None,
        verdict=_verdict(results) if grade else "not_applicable",
        checks=results,
        finest_grade=best.grade if best else None,
        finest_grade_by_maker={maker: met.grade if met else None for maker, met in finest_by_maker.items()},
        warnings=[
            InspectionWarning(message.code, "/points", value, message)
            for value, message in _warnings(shown, results, length_mm, gap_mm)
        ],
    )


def _by_maker(editions: Sequence[Edition]) -> dict[str, Edition]:
    """Each maker's first edition that has grades."""
    standards: dict[str, Edition] = {}
    for edition in editions:
        if edition.grades:
            standards.setdefault(edition.maker.casefold(), edition)
    return standards


def standard_of(request: Readings, editions: Sequence[Edition]) -> tuple[Edition | None, Grade | None]:
    """The edition whose tolerances apply, and the grade asked for. Raises `InputError` for unknown ones."""
    graded = [edition for edition in editions if edition.grades]
    if request.maker:
        makers = sorted({edition.maker for edition in graded})
        graded = [each for each in graded if each.maker.casefold() == request.maker.strip().casefold()]
        if not graded:
            raise InputError.at("/maker", Bad.unknown_maker__inspection(makers=makers or [Piece.none()]))
    graded.sort(key=lambda edition: edition.maker.casefold() != FALLBACK.key)
    if not request.grade:
        return next(iter(graded), None), None
    for edition in graded:
        for grade in edition.grades:
            if grade.grade.casefold() == request.grade.strip().casefold():
                return edition, grade
    known = [
        Piece.grades_of_maker(maker=each.maker, grades=list(each.grades_by_name))
        for each in _by_maker(graded).values()
    ]
    raise InputError.at("/grade", Bad.unknown_grade(known=known) if known else Bad.unknown_grade__no_grades())


def _checks(
    edition: Edition, grade: Grade, found: TravelAccuracy, length_mm: float, *, sparse: bool
) -> _Checks:
    limits, checks = lead_limits(edition, grade, length_mm), {}
    # Every grade limits the mean travel, itself or per 300 mm: with neither printed it is unknown.
    if limits.mean_deviation_um is not None or limits.error_per_300mm_um is None:
        checks["mean_deviation"] = _check(found.mean_deviation_um, limits.mean_deviation_um, can_pass=True)
    for name, value_um, limit_um in (
        ("fluctuation", found.fluctuation_um, limits.fluctuation_um),
        ("fluctuation_per_300mm", found.fluctuation_per_300mm_um, limits.fluctuation_per_300mm_um),
        ("error_per_300mm", found.error_per_300mm_um, limits.error_per_300mm_um),
    ):
        if limit_um is not None:
            checks[name] = _check(value_um, limit_um, can_pass=not sparse)
    return checks


def _check(signed_um: float, limit_um: float | None, *, can_pass: bool) -> InspectionCheck:
    value_um = abs(signed_um)
    status: Verdict = "pass" if can_pass and limit_um is not None else "unknown"
    if limit_um is not None and value_um > limit_um + _ROUNDING:
        status = "fail"
    return InspectionCheck(status, value_um, limit_um, "µm", value_um / limit_um if limit_um else None)


def _verdict(checks: _Checks) -> Verdict:
    return VERDICTS[max(VERDICTS.index(check.status) for check in checks.values())]


def _warnings(
    grade: Grade | None, checks: _Checks, length_mm: float, gap_mm: float
) -> Iterator[tuple[float, Message]]:
    if gap_mm > _WIDEST_GAP_MM:
        yield gap_mm, Warn.sparse_readings(gap_mm=gap_mm, widest_mm=_WIDEST_GAP_MM)
    if length_mm < WINDOW_MM:
        yield length_mm, Warn.short_length(length_mm=length_mm)
    if grade and any(check.limit is None for check in checks.values()):
        yield length_mm, Warn.no_tolerance(grade=grade.grade, length_mm=length_mm)
    if grade and (turn_um := grade.variation_per_turn_um):
        yield turn_um, Warn.turn_not_inspected(grade=grade.grade, limit_um=turn_um)
