"""An inspection's request: measured travel errors, and the grade to hold them against."""

from collections.abc import Iterator, Mapping
from typing import Any, get_args

from ballscrew.core.inspection import Line
from ballscrew.core.passes import POSITION_DECIMALS, Direction, passes_of
from ballscrew.errors import Fault
from ballscrew.messages.applications import Bad
from ballscrew.schemas.fields import Strict, choice, many, number, text
from ballscrew.schemas.requests import JobRequest

MAX_POINTS = 10_000
MAX_PASSES = 20
MIN_LENGTH_MM = 1.0
DEFAULT_LINE: Line = "least-squares"


class TravelPoint(Strict):
    position_mm = number("The commanded position.", -100_000, 100_000, required=True)
    error_um = number("Actual travel less commanded travel.", -100_000, 100_000, required=True)
    direction = choice(
        "Of the travel that reached it; `forward` is towards higher positions. In every reading or in none.",
        get_args(Direction),
    )


class InspectionRequest(JobRequest):
    points = many(
        TravelPoint,
        "One pass in any order, or passes out and back: in the order measured, or each with its `direction`.",
        MAX_POINTS,
        min_items=3,
        required=True,
    )
    target_um = number("The travel error ordered over the measured length.", -100_000, 100_000, default=0)
    line = choice("How the mean travel is drawn through the readings.", get_args(Line), default=DEFAULT_LINE)
    maker = text(
        "Whose tolerances apply. Default: THK, or else the first that has the grade.", 100, min_length=1
    )
    grade = text("The grade to accept the screw against, such as C5.", 20, min_length=1)

    @classmethod
    def rules(cls, data: Mapping[str, Any]) -> Iterator[Fault]:
        positions_mm = [round(point["position_mm"], POSITION_DECIMALS) for point in data["points"]]
        directions = [point.get("direction") for point in data["points"]]
        if any(directions) and not all(directions):
            yield Fault(f"/points/{directions.index(None)}/direction", Bad.required__direction())
            return
        passes = passes_of(positions_mm, directions)
        if any(len(each.readings) == 1 for each in passes) and not any(directions):
            yield from _repeated_positions(positions_mm)
        elif len(passes) > MAX_PASSES:
            yield Fault("/points", Bad.too_many_entries__passes(count=len(passes), limit=MAX_PASSES))
        elif max(positions_mm) - min(positions_mm) < MIN_LENGTH_MM:
            yield Fault("/points", Bad.span_too_short(least_mm=MIN_LENGTH_MM))
        else:
            for _, readings in passes:
                if positions_mm[readings[-1]] - positions_mm[readings[0]] < MIN_LENGTH_MM:
                    yield Fault(f"/points/{min(readings)}", Bad.span_too_short__pass(least_mm=MIN_LENGTH_MM))


def _repeated_positions(positions_mm: list[float]) -> Iterator[Fault]:
    first_at: dict[float, int] = {}
    for index, position_mm in enumerate(positions_mm):
        if (first := first_at.setdefault(position_mm, index)) != index:
            yield Fault(f"/points/{index}/position_mm", Bad.repeated_position(first=first))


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
