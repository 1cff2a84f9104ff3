"""What happened to an axis: its audit events, and between them what time alone did."""

from collections.abc import Iterator
from datetime import UTC, date, datetime, time, timedelta

from msgspec import Struct, convert, field
from msgspec.structs import replace
from sqlalchemy import select

from ballscrew.axes import calendar
from ballscrew.axes.risks import DUE_WITHIN_DAYS, with_wear
from ballscrew.results import Document
from ballscrew.results.axes import Risk
from ballscrew.store.database import Store
from ballscrew.store.tables import events

_BOOKKEEPING = ("cause", "state", "hash", "old_hash", "sequence", "idempotency", "planned")


class KnownState(Struct, frozen=True):
    risk: Risk
    risks: list[Risk]
    verdict: str
    governing: str | None
    life_h: float | None
    due_on: date | None
    discontinued: bool
    edition: str | None


class StateChange(Struct):
    old: KnownState | None
    new: KnownState


class HistoryEntry(Struct, kw_only=True):
    """As in the contract."""

    at: datetime
    type: str
    cause: str
    event_id: int | None = None
    actor: str | None = None
    key_name: str | None = None
    person: str | None = None
    changes: Document = field(default_factory=dict)
    details: Document = field(default_factory=dict)
    state: StateChange | None


class _Who(Struct):
    """Of a change of state that an edition caused: who activated that."""

    actor: str
    key_name: str | None = None
    person: str | None = None


class _Details(Struct):
    cause: str
    state: StateChange
    planned: dict[date, KnownState] = field(default_factory=dict)


def history_of(store: Store, client: str, axis_id: str) -> list[HistoryEntry]:
    """Oldest first. Only its end ever changes, so an entry's index is a lasting key."""
    query = select(events).where(events.c.subject == axis_id).order_by(events.c.id)
    with store.read() as connection:
        # By the subject alone, or the database may walk all of the client's events.
        found = [
            it for it in connection.execute(query) if it.client == client and it.type.startswith("axis.")
        ]
    entries, is_retired = [], False
    for index, event in enumerate(found):
        said, changes = convert(event.details, _Details), event.changes or {}
        who = convert(event.details.get("activation") or event, _Who, from_attributes=True)
        entries.append(
            HistoryEntry(
                at=event.at,
                type=event.type,
                cause=said.cause,
                event_id=event.id,
                actor=who.actor,
                key_name=who.key_name,
                person=who.person,
                changes=changes,
                details={name: value for name, value in event.details.items() if name not in _BOOKKEEPING},
                state=None if said.state.old == said.state.new else said.state,
            )
        )
        is_retired = changes["retired"]["new"] if "retired" in changes else is_retired
        if not is_retired:
            until = found[index + 1].at.date() if index + 1 < len(found) else calendar.today()
            entries += _aging(said, event.at.date(), until)
    return entries


def _aging(said: _Details, after: date, until: date) -> Iterator[HistoryEntry]:
    """By what was known at the last event: a planned duty begins, the axis falls due, and then overdue."""
    days = set(said.planned)
    for each in (said.state.new, *said.planned.values()):
        if each.due_on and each.due_on < until + timedelta(days=DUE_WITHIN_DAYS + 1):
            days |= {each.due_on - timedelta(days=DUE_WITHIN_DAYS), each.due_on + timedelta(days=1)}
    state = said.state.new
    for day in sorted(day for day in days if after < day <= until):
        if (later := aged(said.planned.get(day, state), day)) != state:
            cause = "duty" if day in said.planned else "time"
            at = datetime.combine(day, time(), UTC)
            yield HistoryEntry(at=at, type="axis.aged", cause=cause, state=StateChange(state, later))
            state = later


def aged(state: KnownState, day: date) -> KnownState:
    """With the risks that time alone has brought by that day."""
    risks = with_wear(day, [risk for risk in state.risks if risk in ("fails", "unknown")], state.due_on)
    return replace(state, risk=risks[0], risks=risks)
