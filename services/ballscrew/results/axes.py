"""What is answered about installed axes."""

from datetime import date
from typing import Annotated, Literal, get_args

from ballscrew.core.checks import Verdict
from ballscrew.results import Figure, Note, Record
from ballscrew.results.ratings import RatedVariant
from ballscrew.results.reratings import Replacement

_Risk = Literal["fails", "overdue", "unknown", "due", "ok"]
RISKS: tuple[_Risk, ...] = get_args(_Risk)  # the gravest first
Risk = Annotated[_Risk, RISKS]  # an open list in the contract


class AxisState(Record, kw_only=True):
    """On one day, by today's catalogue and method."""

    as_of: date
    risk: Annotated[Risk, "The first of `risks`."]
    risks: Annotated[
        list[Risk],
        "All that hold: `fails` a check other than the screw's life, `overdue`, `unknown`, `due` within a "
        "year; else `ok`.",
    ]
    verdict: Annotated[Verdict, "Of the present duty's rating. A short life fails it, but is no risk yet."]
    governing: Annotated[str | None, "The check with the highest utilisation."]
    margin: Annotated[Figure, "1 − that utilisation."]
    failed: Annotated[list[str], "The checks that fail."]
    utilisations: Annotated[dict[str, Figure], "Of the checks that apply."]
    life_h: Annotated[Figure, "Of a new screw under the present duty. Null: unknown, or without bound."]
    hours_run: Annotated[float, "Since this screw went in."]
    life_used: Annotated[Figure, "The sum over its duties of hours run / life. 1 is all. Null: unknown."]
    remaining_h: Annotated[Figure, "(1 − `life_used`) × `life_h`: negative once the life has run out."]
    due_on: Annotated[
        date | None, "When the life runs out: a date to plan by, not one of failure. Null: never, or unknown."
    ]
    screw_installed_on: date
    duty_since: date
    part_id: str
    edition: Annotated[str | None, "`name@hash`; null for a custom part."]
    ordering_code: str | None
    variant: Annotated[RatedVariant | None, "As it was rated."]
    discontinued: Annotated[bool, "It is no longer listed, and is rated on the last edition that had it."]
    replacement: Annotated[
        Replacement | None, "For any risk but `ok`, and when discontinued, unless nothing passes."
    ]
    assumptions: Annotated[list[Note], "What was taken where the axis leaves its screw or bearing open."]
    warnings: list[Note]


class RiskCounts(Record):
    """Each axis counts once, under its gravest risk."""

    fails: int = 0
    overdue: int = 0
    unknown: int = 0
    due: int = 0
    ok: int = 0


class StockLine(Record):
    quarter: Annotated[str, "Such as `2027-Q1`. What fails or is overdue stands in the present one."]
    ordering_code: Annotated[str | None, "Null for a custom part, and where no replacement passes."]
    part_id: Annotated[str, "Of the screw to order; without a code, of the one that is installed."]
    quantity: Annotated[int, "Screws: each axis times its `screws`."]
    axes: int
    replaces: Annotated[list[str], "The parts, discontinued or failing, in whose place it is ordered."]


class DueQuarter(Record):
    quarter: str
    axes: int
    quantity: Annotated[int, "Screws."]
    by_risk: RiskCounts


class FleetSummary(Record):
    as_of: date
    axes: int
    by_risk: RiskCounts
    discontinued: int
    quarters: Annotated[list[DueQuarter], "What falls due in each, from the present one on."]
    later: Annotated[int, "Axes that fall due after those quarters."]
    stock: Annotated[list[StockLine], "By quarter, then by ordering code."]


class WearPoint(Record):
    on: date
    hours_run: float
    life_used: Figure
    kind: Annotated[
        str,
        "What happened on that day. The curve is straight between points.",
        ("installed", "duty", "reading", "as_of", "due", "removed"),
    ]
    projected: Annotated[bool, "Beyond the last reading: by `hours_per_year`."]


class ScrewWear(Record):
    part_id: str
    ordering_code: str | None
    installed_on: date
    removed_on: date | None
    reason: Annotated[str | None, "For which it replaced the one before."]
    points: list[WearPoint]


class AxisWear(Record):
    as_of: date
    screws: Annotated[list[ScrewWear], "Oldest first."]
