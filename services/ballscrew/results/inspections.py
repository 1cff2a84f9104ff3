"""The lead accuracy of a measured screw, and the grades that it meets."""

from typing import Annotated

from msgspec import UNSET, UnsetType

from ballscrew.core.checks import Status, Verdict
from ballscrew.core.inspection import Line
from ballscrew.core.passes import Direction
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


class InspectionPass(Record):
    """One pass of several, judged by itself over its own length."""

    direction: Direction
    length_mm: float
    mean_travel_um: float
    mean_deviation_um: float
    fluctuation_um: float
    fluctuation_per_300mm_um: float
    error_per_300mm_um: float
    verdict: Status
    checks: dict[str, InspectionCheck]


class Inspection(Record):
    length_mm: Annotated[float, "Of the longest pass. It chooses the tolerances."]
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
    passes: Annotated[
        list[InspectionPass] | UnsetType,
        "Where there are several. Each figure above is then the worst pass's.",
    ] = UNSET
    reversal_error_um: Annotated[
        float | UnsetType,
        "The largest difference between the two directions at one position. No grade limits it.",
    ] = UNSET
    mean_reversal_error_um: Annotated[
        float | UnsetType, "The backward error less the forward one, averaged over the positions."
    ] = UNSET
