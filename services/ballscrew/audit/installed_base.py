"""Holds each axis's row to the hash in the event of its last write."""

from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from sqlalchemy import Connection, select, tuple_

from ballscrew.axes.records import Row
from ballscrew.axes.storage import COLUMNS, row_of
from ballscrew.messages import Message
from ballscrew.messages.audit import Damage, Finding
from ballscrew.messages.axes import AxisDamage
from ballscrew.store.axis_tables import axes, fleets
from ballscrew.store.tables import events

_ROWS_AT_ONCE = 500


class _Write(NamedTuple):
    client: str
    axis_id: str
    sequence: int
    old_hash: str | None
    hash: str


def findings(connection: Connection) -> Iterator[Message]:
    written: dict[tuple[str, str], tuple[int, str]] = {}
    sequences: dict[str, int] = {}
    for client, axis_id, sequence, old_hash, hash_ in _writes(connection, sequences):
        if written.get((client, axis_id), (0, None))[1] != old_hash:
            damage = Damage.edited_earlier(columns=["row"])
            yield Finding.edited(what=AxisDamage.axis(axis_id=axis_id, client=client), damage=damage)
        written[client, axis_id] = sequence, hash_
    counts = Counter(client for client, _ in written)
    for client, sequence, row in _rows(connection):
        what = AxisDamage.axis(axis_id=row.id, client=client)
        if (said := written.pop((client, row.id), None)) is None:
            yield Finding.added(what=what)
        elif said != (sequence, row.hash):
            yield Finding.edited(what=what, damage=Damage.column_edited(column="row"))
    for client, axis_id in written:
        yield Finding.deleted(what=AxisDamage.axis(axis_id=axis_id, client=client))
    stored = {row.client: (row.sequence, row.axis_count) for row in connection.execute(select(fleets))}
    for client in sorted(stored.keys() | sequences.keys()):
        if stored.get(client) != (sequences.get(client), counts[client]):
            yield Finding.edited(
                what=AxisDamage.fleet(client=client), damage=Damage.column_edited(column="row")
            )


def _writes(connection: Connection, sequences: dict[str, int]) -> Iterator[_Write]:
    """In order. Leaves each client's last sequence in `sequences`."""
    query = select(events.c.id, events.c.client, events.c.subject, events.c.details).order_by(events.c.id)
    query = query.where(events.c.type.startswith("axis.") | (events.c.type == "axes.rated")).limit(
        _ROWS_AT_ONCE
    )
    last_id = -1
    while page := connection.execute(query.where(events.c.id > last_id)).all():
        last_id = page[-1].id
        for _, client, subject, details in page:
            if "sequence" not in details:  # a change of state, beside the `axes.rated` of its write
                continue
            sequences[client] = sequence = details["sequence"]
            hashes = (
                details["hashes"]
                if "hashes" in details
                else {subject: (details["old_hash"], details["hash"])}
            )
            for axis_id, (old_hash, hash_) in hashes.items():
                yield _Write(client, axis_id, sequence, old_hash, hash_)


def _rows(connection: Connection) -> Iterator[tuple[str, int, Row]]:
    query = (
        select(axes.c.client, axes.c.sequence, *axes.c[COLUMNS])
        .order_by(axes.c.client, axes.c.id)
        .limit(_ROWS_AT_ONCE)
    )
    page = connection.execute(query).all()
    while page:
        yield from ((client, sequence, row_of(*row)) for client, sequence, *row in page)
        page = connection.execute(
            query.where(tuple_(axes.c.client, axes.c.id) > (page[-1].client, page[-1].id))
        ).all()
