"""An inspection: measured travel errors in, the lead accuracy and the grades that it meets out."""

from collections.abc import Iterator, Mapping
from typing import Any, get_args

from ballscrew.core.inspection import Line
from ballscrew.errors import Fault
from ballscrew.schemas.fields import Open, Strict, choice, group, many, mapping, number, text
from ballscrew.schemas.requests import JobRequest

MAX_POINTS = 10_000
MIN_LENGTH_MM = 1.0
DEFAULT_LINE: Line = "least-squares"


class TravelPoint(Strict):
    position_mm = number("The commanded position.", -100_000, 100_000, required=True)
    error_um = number("Actual travel less commanded travel.", -100_000, 100_000, required=True)


class InspectionRequest(JobRequest):
    points = many(
        TravelPoint, "One reading a position, in any order.", MAX_POINTS, min_items=3, required=True
    )
    target_um = number("The travel error ordered over the measured length.", -100_000, 100_000, default=0)
    line = choice("How the mean travel is drawn through the readings.", get_args(Line), default=DEFAULT_LINE)
    maker = text(
        "Whose tolerances apply. Default: THK, or else the first that has the grade.", 100, min_length=1
    )
    grade = text("The grade to accept the screw against, such as C5.", 20, min_length=1)

    @classmethod
    def rules(cls, data: Mapping[str, Any]) -> Iterator[Fault]:
        first_at: dict[float, int] = {}
        for index, point in enumerate(data["points"]):
            # Positions under a nanometre apart are one position.
            if (first := first_at.setdefault(round(point["position_mm"], 6), index)) != index:
                yield Fault(
                    f"/points/{index}/position_mm",
                    f"repeats the position of /points/{first}; send one pass in one direction",
                )
        if max(first_at) - min(first_at) < MIN_LENGTH_MM:
            yield Fault("/points", f"must span at least {MIN_LENGTH_MM:g} mm; are the positions in mm?")


class InspectionCheck(Open):
    status = choice("", ("pass", "fail", "unknown"), required=True)
    value = number("As measured, without its sign.", required=True)
    limit = number("Null where the maker prints none for this length.", required=True, nullable=True)
    unit = text(required=True)
    utilisation = number("Up to 1 passes.", required=True, nullable=True)


class InspectionWarning(Open):
    code = text(required=True)
    pointer = text("The request's field that it concerns.", required=True)
    value = number(required=True, nullable=True)
    message = text(required=True)


class Inspection(Open):
    length_mm = number("From the first position to the last. It chooses the tolerances.", required=True)
    line = choice("", get_args(Line), required=True)
    target_um = number(required=True)
    mean_travel_um = number("What the mean line gains over the length.", required=True)
    mean_deviation_um = number("The mean travel less the target.", required=True)
    fluctuation_um = number("The width of the band about the mean line.", required=True)
    fluctuation_per_300mm_um = number("The widest such band over any 300 mm.", required=True)
    error_per_300mm_um = number("The same about the target line: what transport grades limit.", required=True)
    maker = text("Whose tolerances were applied.", required=True, nullable=True)
    grade = text("The grade that was asked for.", required=True, nullable=True)
    verdict = choice(
        "Against `grade`; `not_applicable` without one.",
        ("pass", "fail", "unknown", "not_applicable"),
        required=True,
    )
    checks = mapping(group(InspectionCheck), "Against `grade`, else against `finest_grade`.", required=True)
    finest_grade = text("The maker's finest grade that is shown to be met.", required=True, nullable=True)
    finest_grade_by_maker = mapping(text(nullable=True), required=True)
    warnings = many(InspectionWarning, required=True)


EXAMPLE = {
    "points": [
        {"position_mm": 50 * index, "error_um": error_um}
        for index, error_um in enumerate((0, -2, 1, -4, -5, -7, -11, -15, -17, -19, -16))
    ],
    "target_um": -9,
    "line": "end-points",
    "maker": "THK",
    "grade": "C3",
}
