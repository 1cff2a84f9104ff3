"""Results in brief."""

from typing import Literal

from ballscrew.core.checks import Verdict
from ballscrew.messages import Message
from ballscrew.results import Figure, Record
from ballscrew.results.figures import MainFigures
from ballscrew.results.ratings import RatedVariant


class Summary(Record):
    """One rated screw, as a batch's row gives it."""

    verdict: Verdict
    part_id: str
    edition: str | None
    ordering_code: str | None
    variant: RatedVariant
    governing: str
    margin: Figure
    failed: list[str]
    utilisations: dict[str, Figure]
    figures: MainFigures[Figure]
    unbounded: list[str]


class Leading(Summary):
    """The screw that stands for a selection."""

    considered: int
    passed: int


class NoPart(Record):
    """The row of a selection that has no screw to show."""

    verdict: Literal["fail"]
    considered: int
    passed: int


class RowFault(Record):
    pointer: str
    detail: Message


class Refused(Record):
    """The row of a request that cannot be computed."""

    verdict: Literal["error"]
    errors: list[RowFault]
