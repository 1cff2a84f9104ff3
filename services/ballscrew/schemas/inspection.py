"""An inspection's request: measured travel errors, and the grade to hold them against."""

from collections.abc import Iterator, Mapping
from typing import Any, get_args

from ballscrew.core.inspection import Line
from ballscrew.errors import Fault
from ballscrew.messages.applications import Bad
from ballscrew.schemas.fields import Strict, choice, many, number, text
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
                yield Fault(f"/points/{index}/position_mm", Bad.repeated_position(first=first))
        if max(first_at) - min(first_at) < MIN_LENGTH_MM:
            yield Fault("/points", Bad.span_too_short(least_mm=MIN_LENGTH_MM))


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
