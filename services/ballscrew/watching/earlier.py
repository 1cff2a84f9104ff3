"""What the axes' history says of the time since a watch last looked."""

from collections import defaultdict
from collections.abc import Sequence
from datetime import date, datetime
from typing import NamedTuple

from msgspec import Struct, convert
from sqlalchemy import ColumnElement, Connection, func, select

from ballscrew.axes.history import KnownState, StateChange, aged
from ballscrew.core.checks import Verdict
from ballscrew.store.bulk import rows_with
from ballscrew.store.changes import Changes
from ballscrew.store.tables import events
from ballscrew.watching.sights import Sight, State


class Details(Struct):
    cause: str
    version: int | None = None  # None where the axis was only rated anew
    state: StateChange | None = None


class AxisEvent(NamedTuple):
    details: Details
    changes: Changes
    at: datetime

    def is_news_to(self, sight: Sight, seen_at: datetime) -> bool:
        return self.at > seen_at if self.details.version is None else self.details.version > sight.version


def events_since(
    connection: Connection, client: str, axis_ids: Sequence[str], since: datetime
) -> dict[str, list[AxisEvent]]:
    """By axis, oldest first."""
    return _read(connection, client, events.c.subject.in_(axis_ids) & (events.c.at > since))


def last_reratings(
    connection: Connection, client: str, axis_ids: Sequence[str]
) -> dict[str, list[AxisEvent]]:
    """Of the axes whose state a new catalogue or method has changed since they were last edited."""
    last_id, last_rerating_id = (
        func.max(events.c.id),
        func.max(events.c.id).filter(events.c.type == "axis.rerated"),
    )
    latest = select(last_id).where(events.c.type.like("axis.%")).group_by(events.c.subject, events.c.client)
    found = rows_with(connection, latest.having(last_id == last_rerating_id), events.c.subject, axis_ids)
    return _read(connection, client, events.c.id.in_([event_id for (event_id,) in found]))


def _read(connection: Connection, client: str, which: ColumnElement[bool]) -> dict[str, list[AxisEvent]]:
    # Not by client, or the database may walk all of the client's events.
    query = select(*events.c["id", "at", "client", "type", "subject", "details", "changes"])
    found = defaultdict(list)
    for event in sorted(connection.execute(query.where(which)), key=lambda event: event.id):
        if event.client == client and event.type.startswith("axis."):
            found[event.subject].append(
                AxisEvent(convert(event.details, Details), event.changes or {}, event.at)
            )
    return found


def state_before(happened: Sequence[AxisEvent], day: date) -> State | None:
    """On that day, as it was known before all this; of an axis that was made since, its first."""
    change = next((each.details.state for each in happened if each.details.state), None)
    return _state(change.old or change.new, day) if change else None


def _state(known: KnownState, day: date) -> State:
    known = aged(known, day)
    return State(
        as_of=day,
        risk=known.risk,
        risks=known.risks,
        due_on=known.due_on,
        discontinued=known.discontinued,
        verdict=convert(known.verdict, Verdict),
        governing=known.governing or "",
        life_h=known.life_h,
        edition=known.edition,
    )
