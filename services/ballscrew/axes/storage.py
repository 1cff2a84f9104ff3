"""Reads and writes the rows of axes, many at a time."""

import hashlib
from collections.abc import Mapping, Sequence
from operator import attrgetter

import msgspec
from sqlalchemy import Connection, select

from ballscrew.axes.entries import Entry
from ballscrew.axes.records import Assessed, Assessment, Axis, Row, Stored
from ballscrew.errors import InputError
from ballscrew.messages.axes import BadAxis
from ballscrew.results import Document
from ballscrew.schemas.axes import MAX_AXES
from ballscrew.store.axis_tables import axes, fleets
from ballscrew.store.bulk import insert_columns, rows_with
from ballscrew.store.changes import Changes
from ballscrew.store.database import upsert
from ballscrew.store.events import Actor, EventType, event_origin
from ballscrew.store.tables import events

_RECORD, _ASSESSMENT = msgspec.json.Decoder(Axis), msgspec.msgpack.Decoder(Assessment)
COLUMNS = ("id", "record", "assessment", "entry")  # of a `Row`, as `row_of` takes them


class MovedError(Exception):
    """Somebody else wrote these axes since they were loaded. Load them again, and repeat the change."""

    def __init__(self, axis_ids: Sequence[str]) -> None:
        super().__init__(*axis_ids)
        self.axis_ids = axis_ids


def row_of(axis_id: str, record: bytes, assessment: bytes, entry: bytes) -> Row:
    whole = b"%d %d %b%b%b" % (len(record), len(assessment), record, assessment, entry)
    return Row(axis_id, record, assessment, entry, hashlib.sha256(whole).hexdigest()[:32])


def packed(new: Assessed, entry: Entry, old: Stored | None) -> Row:
    """The row that is to take the place of `old`'s."""
    record = old.row.record if old and old.axis is new.axis else msgspec.json.encode(new.axis)
    return row_of(new.axis.id, record, msgspec.msgpack.encode(new.assessment), msgspec.msgpack.encode(entry))


def load(connection: Connection, client: str, axis_ids: Sequence[str]) -> dict[str, Stored]:
    """Those that exist. An assessment may be of an earlier basis: `refreshing.current` mends that."""
    # Read by the same statement as the rows, and so at the same moment.
    fleet_sequence = select(fleets.c.sequence).where(fleets.c.client == client).scalar_subquery()
    query = select(fleet_sequence.label("sequence"), *axes.c[COLUMNS]).where(axes.c.client == client)
    return {
        axis_id: Stored(
            _RECORD.decode(record),
            _ASSESSMENT.decode(assessment),
            row_of(axis_id, record, assessment, entry),
            sequence,
        )
        for sequence, axis_id, record, assessment, entry in rows_with(connection, query, axes.c.id, axis_ids)
    }


def moved_ids(
    connection: Connection, client: str, sequence: int, loaded: Mapping[str, Stored | None]
) -> list[str]:
    """Those that another has written since they were loaded, or found missing. `sequence` is this write's."""
    if all(old and old.sequence == sequence - 1 for old in loaded.values()):
        return []
    query = select(axes.c.id, axes.c.sequence).where(axes.c.client == client)
    return [
        axis_id
        for axis_id, written in rows_with(connection, query, axes.c.id, list(loaded))
        if not (old := loaded[axis_id]) or written > old.sequence
    ]


def next_sequence(connection: Connection, client: str, added: int = 0) -> int:
    """That of this write. Every other writer of the client's axes waits until it is committed."""
    raised = {"sequence": fleets.c.sequence + 1, "axis_count": fleets.c.axis_count + added}
    sequence, count = connection.execute(
        upsert(connection, fleets)
        .values(client=client, sequence=1, axis_count=added)
        .on_conflict_do_update(index_elements=["client"], set_=raised)
        .returning(fleets.c.sequence, fleets.c.axis_count)
    ).one()
    if added and count > MAX_AXES:
        raise InputError.at("", BadAxis.too_many_entries__axes(limit=MAX_AXES))
    return int(sequence)


def write(
    connection: Connection, client: str, sequence: int, rows: Sequence[Row], *, are_new: bool = False
) -> None:
    columns = {name: list(map(attrgetter(name), rows)) for name in COLUMNS}
    insert_columns(connection, axes, {"client": client, "sequence": sequence}, columns, replacing=not are_new)


class Event(msgspec.Struct, gc=False):
    type: EventType
    subject: str
    details: Document
    changes: Changes | msgspec.Raw | None = None  # perhaps as JSON already


def write_events(connection: Connection, actor: Actor, recorded: Sequence[Event]) -> None:
    """Unlike `events.record`, it takes no idempotency key."""
    columns = {name: list(map(attrgetter(name), recorded)) for name in Event.__struct_fields__}
    insert_columns(connection, events, event_origin(actor), columns)
