"""Each client's letterhead. A quote copies it, so no earlier one is kept."""

from sqlalchemy import Column, Connection, Table, select

from ballscrew.store.changes import Row, row_changes
from ballscrew.store.column_types import Json, Name
from ballscrew.store.database import Store, lock_client, upsert
from ballscrew.store.events import Actor, record
from ballscrew.store.tables import metadata

letterheads = Table(
    "letterheads",
    metadata,
    Column("client", Name, primary_key=True),
    Column("letterhead", Json, nullable=False),
)


def letterhead_of(store: Store, client: str) -> dict[str, str] | None:
    with store.read() as connection:
        row = _row(connection, client)
    return row["letterhead"] if row else None


def set_letterhead(store: Store, actor: Actor, letterhead: dict[str, str]) -> None:
    new = {"client": actor.client, "letterhead": letterhead}
    with store.write() as connection:
        lock_client(connection, actor.client)
        if changes := row_changes(letterheads, _row(connection, actor.client), new):
            insert = upsert(connection, letterheads).values(new)
            connection.execute(insert.on_conflict_do_update(index_elements=["client"], set_=new))
            record(connection, actor, "letterhead.set", actor.client, changes)


def delete_letterhead(store: Store, actor: Actor) -> None:
    with store.write() as connection:
        lock_client(connection, actor.client)
        if old := _row(connection, actor.client):
            connection.execute(letterheads.delete().where(letterheads.c.client == actor.client))
            record(connection, actor, "letterhead.deleted", actor.client, row_changes(letterheads, old, None))


def _row(connection: Connection, client: str) -> Row | None:
    return connection.execute(select(letterheads).where(letterheads.c.client == client)).mappings().first()
