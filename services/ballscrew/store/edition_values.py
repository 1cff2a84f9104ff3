"""What the audit records of who has an edition, and of which is active."""

from collections.abc import Mapping
from typing import Any

from sqlalchemy import Connection, select

from ballscrew.ids import id_of
from ballscrew.store.changes import Changes, Values, between, values_of
from ballscrew.store.tables import activations, editions, events

OF_EDITIONS = ("catalogue.added", "catalogue.renewed")
OF_ACTIVATIONS = ("catalogue.activated", "catalogue.deactivated")


def edition_changes(
    connection: Connection, type_: str, owners: tuple[str, str], subject: str, details: Mapping[str, Any]
) -> Changes:
    """The new values are the row's, which has just been written whole. The old are the last recorded.

    `owners` are those whose editions the client sees, itself first. It holds the row's lock by now, so no
    other change of that row can come between.
    """
    client = owners[0]
    if type_ in OF_EDITIONS:
        table, types, subjects = editions, OF_EDITIONS, [subject]
        the_row = editions.c.hash == details["hash"]
    else:
        seen = select(editions.c.name, editions.c.hash).where(editions.c.client.in_(owners))
        of_maker = connection.execute(seen.where(editions.c.maker == details["maker"]))
        table, types, subjects = activations, OF_ACTIVATIONS, [id_of(*row) for row in of_maker]
        the_row = activations.c.maker == details["maker"]
    row = connection.execute(select(table).where(table.c.client == client, the_row)).mappings().first()
    earlier = select(events.c.client, events.c.type, events.c.details, events.c.changes)
    old: Values = {}
    # The client is left out of the query, or SQLite might walk all of its events.
    for event in connection.execute(earlier.where(events.c.subject.in_(subjects)).order_by(events.c.id)):
        if event.client == client and (event.type in types or event.details.get("table") == table.name):
            old |= {name: change["new"] for name, change in (event.changes or {}).items()}
    return between(old, values_of(table, row))
