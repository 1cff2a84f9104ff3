"""The lead accuracy of a measured screw, and the grades that it meets."""

from typing import Annotated

from ballscrew.core.checks import Status, Verdict
from ballscrew.core.inspection import Line
from ballscrew.messages import Message
from ballscrew.results import Figure, Record


class InspectionCheck(Record):
    status: Annotated[Verdict, ("pass", "fail", "unknown")]
    value: Annotated[float, "As measured, without its sign."]
    limit: Annotated[Figure, "Null where the maker prints none for this length."]
    unit: str
    utilisation: Annotated[Figure, "Up to 1 passes."]


class InspectionWarning(Record):
    code: str
    pointer: Annotated[str, "The request's field that it concerns."]
    value: Figure
    message: Message


class Inspection(Record):
    length_mm: Annotated[float, "From the first position to the last. It chooses the tolerances."]
    line: Line
    target_um: float
    mean_travel_um: Annotated[float, "What the mean line gains over the length."]
    mean_deviation_um: Annotated[float, "The mean travel less the target."]
    fluctuation_um: Annotated[float, "The width of the band about the mean line."]
    fluctuation_per_300mm_um: Annotated[float, "The widest such band over any 300 mm."]
    error_per_300mm_um: Annotated[float, "The same about the target line: what transport grades limit."]
    maker: Annotated[str | None, "Whose tolerances were applied."]
    grade: Annotated[str | None, "The grade that was asked for."]
    verdict: Annotated[Status, "Against `grade`; `not_applicable` without one."]
    checks: Annotated[dict[str, InspectionCheck], "Against `grade`, else against `finest_grade`."]
    finest_grade: Annotated[str | None, "The maker's finest grade that is shown to be met."]
    finest_grade_by_maker: dict[str, str | None]
    warnings: list[InspectionWarning]
