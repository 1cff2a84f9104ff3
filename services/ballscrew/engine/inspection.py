"""Holds a measured screw against its maker's lead tolerances."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np

from ballscrew.catalogue.accessories.tolerances import lead_limits
from ballscrew.catalogue.model import Edition, Grade
from ballscrew.core.inspection import WINDOW_MM, TravelAccuracy, travel_accuracy
from ballscrew.engine.notes import note
from ballscrew.errors import InputError
from ballscrew.schemas.inspection import DEFAULT_LINE

_DEFAULT_MAKER = "thk"
# Wider gaps leave a 300 mm window with too few readings to show what happens inside it.
_WIDEST_GAP_MM = WINDOW_MM / 2
_ROUNDING = 1e-9

_Checks = dict[str, dict[str, Any]]


def check_inspection(request: Mapping[str, Any], editions: Sequence[Edition]) -> None:
    """Raises `InputError` for a maker or grade that the editions do not have."""
    _standard(request, editions)


def inspect(request: Mapping[str, Any], editions: Sequence[Edition]) -> dict[str, Any]:
    """The `Inspection` for a valid `InspectionRequest`."""
    edition, grade = _standard(request, editions)
    readings = sorted((point["position_mm"], point["error_um"]) for point in request["points"])
    position_mm, error_um = np.array(readings, dtype=np.float64).T
    line, target_um = request.get("line", DEFAULT_LINE), request.get("target_um", 0)
    accuracy = travel_accuracy(position_mm=position_mm, error_um=error_um, target_um=target_um, line=line)
    # Rounded, so that 500 mm from an odd origin stays in the band that ends at 500.
    length_mm = round(float(np.ptp(position_mm)), 6)
    gap_mm = round(float(np.diff(position_mm).max()), 6)

    def checks(book: Edition, against: Grade) -> _Checks:
        return _checks(book, against, accuracy, length_mm, sparse=gap_mm > _WIDEST_GAP_MM)

    def finest(book: Edition) -> Grade | None:
        met = (each for each in book.grades if _verdict(checks(book, each)) == "pass")
        return min(met, key=lambda each: each.number, default=None)

    books = {**_by_maker(editions), **_by_maker([edition] if edition else [])}
    finest_by_maker = {book.maker: finest(book) for book in books.values()}
    best = finest_by_maker[edition.maker] if edition else None
    shown = grade or best
    results = checks(edition, shown) if edition and shown else {}
    return {
        "length_mm": length_mm,
        "line": line,
        "target_um": target_um,
        **accuracy._asdict(),
        "maker": edition.maker if edition else None,
        "grade": grade.grade if grade else None,
        "verdict": _verdict(results) if grade else "not_applicable",
        "checks": results,
        "finest_grade": best.grade if best else None,
        "finest_grade_by_maker": {
            maker: met.grade if met else None for maker, met in finest_by_maker.items()
        },
        "warnings": list(_warnings(shown, results, length_mm, gap_mm)),
    }


def _by_maker(editions: Sequence[Edition]) -> dict[str, Edition]:
    """Each maker's first edition that has grades."""
    books: dict[str, Edition] = {}
    for edition in editions:
        if edition.grades:
            books.setdefault(edition.maker.casefold(), edition)
    return books


def _standard(request: Mapping[str, Any], editions: Sequence[Edition]) -> tuple[Edition | None, Grade | None]:
    """The edition whose tolerances apply, and the grade that was asked for."""
    books = [edition for edition in editions if edition.grades]
    if "maker" in request:
        makers = ", ".join(sorted({book.maker for book in books})) or "none"
        books = [book for book in books if book.maker.casefold() == request["maker"].strip().casefold()]
        if not books:
            raise InputError.at("/maker", f"has no grades in these catalogues; the makers that do: {makers}")
    books.sort(key=lambda book: book.maker.casefold() != _DEFAULT_MAKER)
    if "grade" not in request:
        return next(iter(books), None), None
    for book in books:
        for grade in book.grades:
            if grade.grade.casefold() == request["grade"].strip().casefold():
                return book, grade
    known = (f"{book.maker} has {', '.join(book.grades_by_name)}" for book in _by_maker(books).values())
    raise InputError.at("/grade", "; ".join(["is not a known grade", *known]))


def _checks(
    edition: Edition, grade: Grade, accuracy: TravelAccuracy, length_mm: float, *, sparse: bool
) -> _Checks:
    limits = lead_limits(edition, grade, length_mm)
    checks = {}
    for name in ("mean_deviation", "fluctuation", "fluctuation_per_300mm", "error_per_300mm"):
        value_um, limit_um = abs(getattr(accuracy, f"{name}_um")), getattr(limits, f"{name}_um")
        if limit_um is None:
            # Every grade limits the mean travel, itself or per 300 mm: without either nothing is shown.
            if name != "mean_deviation" or limits.error_per_300mm_um is not None:
                continue
            status = "unknown"
        elif value_um > limit_um + _ROUNDING:
            status = "fail"
        else:
            status = "unknown" if sparse and name != "mean_deviation" else "pass"
        checks[name] = {
            "status": status,
            "value": value_um,
            "limit": limit_um,
            "unit": "µm",
            "utilisation": value_um / limit_um if limit_um else None,
        }
    return checks


def _verdict(checks: _Checks) -> str:
    statuses = {check["status"] for check in checks.values()}
    return next((status for status in ("fail", "unknown") if status in statuses), "pass")


def _warnings(
    grade: Grade | None, checks: _Checks, length_mm: float, gap_mm: float
) -> Iterator[dict[str, Any]]:
    if gap_mm > _WIDEST_GAP_MM:
        yield _warning(
            "sparse_readings",
            gap_mm,
            f"Readings lie up to {gap_mm:g} mm apart. They can fail a grade, but to show that one is met "
            f"take them at most {_WIDEST_GAP_MM:g} mm apart.",
        )
    if length_mm < WINDOW_MM:
        yield _warning(
            "short_length", length_mm, f"The figures per 300 mm cover only the {length_mm:g} mm measured."
        )
    if grade and any(check["limit"] is None for check in checks.values()):
        message = f"No mean travel tolerance is printed for grade {grade.grade} over {length_mm:g} mm."
        yield _warning("no_tolerance", length_mm, message)
    if grade and (turn_um := grade.variation_per_turn_um):
        message = f"Grade {grade.grade} also limits the fluctuation within one turn to {turn_um:g} µm."
        yield _warning("turn_not_inspected", turn_um, f"{message} That is not inspected here.")


def _warning(code: str, value: float, message: str) -> dict[str, Any]:
    return note(code, "/points", value, message)
