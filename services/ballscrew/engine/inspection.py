"""Holds a measured screw against its maker's lead tolerances."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy as np
from msgspec import Struct, convert
from numpy.typing import NDArray

from ballscrew.catalogue.accessories.tolerances import lead_limits
from ballscrew.catalogue.makers import FALLBACK
from ballscrew.catalogue.model import Edition, Grade
from ballscrew.core.checks import VERDICTS, Status, Verdict
from ballscrew.core.inspection import WINDOW_MM, Line, TravelAccuracy, travel_accuracy
from ballscrew.core.passes import POSITION_DECIMALS, Direction, passes_of, reversal_errors_um
from ballscrew.engine.requests import Number
from ballscrew.errors import InputError
from ballscrew.messages import Message
from ballscrew.messages.applications import Bad, Piece
from ballscrew.messages.warnings import Warn
from ballscrew.results.inspections import Inspection, InspectionCheck, InspectionPass, InspectionWarning
from ballscrew.schemas.inspection import DEFAULT_LINE

# Wider gaps leave a 300 mm window with too few readings to show what happens inside it.
_WIDEST_GAP_MM = WINDOW_MM / 2
_ROUNDING = 1e-9

_Checks = dict[str, InspectionCheck]


class _Point(Struct):
    position_mm: float
    error_um: float
    direction: Direction | None = None


class _Measured(NamedTuple):
    """What one pass shows."""

    accuracy: TravelAccuracy
    length_mm: float
    gap_mm: float  # the widest between two readings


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
    positions_mm = [each.position_mm for each in request.points]
    position_mm, error_um = np.array(positions_mm), np.array([each.error_um for each in request.points])
    passes = passes_of(positions_mm, [each.direction for each in request.points])
    length_mm = max(_length_mm(position_mm[each.readings]) for each in passes)
    measured = [
        _measure(position_mm[each.readings], error_um[each.readings], request, length_mm) for each in passes
    ]
    gap_mm = max(each.gap_mm for each in measured)

    def checks(standard: Edition, against: Grade) -> _Checks:
        return _worst_checks([_checks(standard, against, each) for each in measured])

    def finest(standard: Edition) -> Grade | None:
        met = (each for each in standard.grades if _verdict(checks(standard, each)) == "pass")
        return min(met, key=lambda each: each.number, default=None)

    standards = _by_maker(editions) | _by_maker([edition] if edition else [])
    finest_by_maker = {standard.maker: finest(standard) for standard in standards.values()}
    best = finest_by_maker[edition.maker] if edition else None
    shown = grade or best
    results = checks(edition, shown) if edition and shown else {}
    result = Inspection(
        length_mm,
        request.line,
        request.target_um,
        *_worst_figures([each.accuracy for each in measured]),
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
    if len(passes) > 1:
        result.passes = []
        for (direction, _), found in zip(passes, measured, strict=True):
            own = _checks(edition, shown, found) if edition and shown else {}
            verdict: Status = _verdict(own) if grade else "not_applicable"
            result.passes.append(
                InspectionPass(direction or "forward", found.length_mm, *found.accuracy, verdict, own)
            )
        reversal_um = reversal_errors_um(position_mm=position_mm, error_um=error_um, passes=passes)
        if reversal_um.size:
            result.reversal_error_um = float(np.abs(reversal_um).max())
            result.mean_reversal_error_um = float(reversal_um.mean())
    return result


def _length_mm(position_mm: NDArray[np.float64]) -> float:
    # Rounded, so that 500 mm from an odd origin stays in the band that ends at 500.
    return round(float(np.ptp(position_mm)), POSITION_DECIMALS)


def _measure(
    position_mm: NDArray[np.float64], error_um: NDArray[np.float64], request: Readings, longest_mm: float
) -> _Measured:
    """A shorter pass is held against its share of the target."""
    length_mm = _length_mm(position_mm)
    target_um = request.target_um * (length_mm / longest_mm)
    accuracy = travel_accuracy(
        position_mm=position_mm, error_um=error_um, target_um=target_um, line=request.line
    )
    return _Measured(accuracy, length_mm, round(float(np.diff(position_mm).max()), POSITION_DECIMALS))


def _worst_figures(passes: Sequence[TravelAccuracy]) -> TravelAccuracy:
    furthest = max(passes, key=lambda each: abs(each.mean_deviation_um))
    return furthest._replace(
        fluctuation_um=max(each.fluctuation_um for each in passes),
        fluctuation_per_300mm_um=max(each.fluctuation_per_300mm_um for each in passes),
        error_per_300mm_um=max(each.error_per_300mm_um for each in passes),
    )


def _worst_checks(passes: Sequence[_Checks]) -> _Checks:
    return {
        name: max(
            (checks[name] for checks in passes if name in checks),
            key=lambda check: (VERDICTS.index(check.status), check.utilisation or 0),
        )
        for name in dict.fromkeys(name for checks in passes for name in checks)
    }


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


def _checks(edition: Edition, grade: Grade, measured: _Measured) -> _Checks:
    found, sparse = measured.accuracy, measured.gap_mm > _WIDEST_GAP_MM
    limits, checks = lead_limits(edition, grade, measured.length_mm), {}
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
