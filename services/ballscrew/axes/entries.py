"""The little that lists and the summary need to know of an axis."""

from msgspec import Struct, msgpack

from ballscrew.axes.assessing import screws_on_the_axis
from ballscrew.axes.records import Assessed, Stored
from ballscrew.axes.risks import NEVER, lasting_risk

SEPARATOR = "\x1f"  # around each tag
_SEARCHED_CHARACTERS = 500  # of an axis's own fields


class Stock(Struct, frozen=True, array_like=True, gc=False):
    """What to order when the screw is to go."""

    part_id: str
    ordering_code: str | None
    replaces: str | None = None
    shop: str | None = None  # the `Basis.shop_key`, where it was sought among what is sold or in stock


class Stage(Struct, array_like=True, gc=False):
    """Of one period. Days are ordinals."""

    since: int
    lasting_risk: int
    due_day: int
    discontinued: bool
    screws: int
    part_id: str
    ordering_code: str
    stock: Stock | None  # None until its replacement has been sought


class Entry(Struct, array_like=True, gc=False):
    basis: str
    retired_day: int  # `NEVER` for one at work
    customer: str
    machine: str
    site: str
    tags: str
    own: str
    stages: list[Stage]


read_entry = msgpack.Decoder(Entry).decode


def entry_after(old: Stored | None, new: Assessed) -> Entry:
    """Keeps the replacements that were sought, where the change is one that cannot alter them."""
    entry = entry_of(new)
    if old and any(stage.stock is None for stage in entry.stages) and _searched(old) == _searched(new):
        for stage, before in zip(entry.stages, read_entry(old.row.entry).stages, strict=True):
            stage.stock = before.stock
    return entry


def _searched(assessed: Assessed) -> tuple[object, ...]:
    axis = assessed.axis
    return (
        assessed.assessment.basis,
        axis.installed_on,
        axis.screws,
        axis.duties,
        axis.method,
        axis.replacement_filter,
    )


def entry_of(assessed: Assessed) -> Entry:
    axis, assessment = assessed.axis, assessed.assessment
    stages = [
        Stage(
            period.since.toordinal(),
            lasting_risk(period.standing),
            period.due_on.toordinal() if period.due_on else NEVER,
            period.discontinued,
            screws_on_the_axis(axis.duties[period.duty]),
            period.part_id,
            period.ordering_code or "",
            None if period.needs_another else Stock(period.part_id, period.ordering_code),
        )
        for period in assessment.periods
    ]
    return Entry(
        assessment.basis,
        axis.retired.on.toordinal() if axis.retired else NEVER,
        axis.customer or "",
        axis.machine or "",
        axis.site or "",
        SEPARATOR.join(["", *axis.tags, ""]),
        " ".join(axis.own.values())[:_SEARCHED_CHARACTERS] if axis.own else "",
        stages,
    )
