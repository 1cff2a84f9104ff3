"""Finds events."""

from collections.abc import Sequence
from datetime import datetime
from typing import Any

from sqlalchemy import select

from ballscrew.store.database import Store
from ballscrew.store.tables import events


def list_events(
    store: Store,
    client: str,
    *,
    limit: int,
    beyond_id: int | None = None,
    oldest_first: bool = False,
    types: Sequence[str] = (),
    subject: str | None = None,
    actor: str | None = None,
    person: str | None = None,
    after: datetime | None = None,
    before: datetime | None = None,
) -> list[dict[str, Any]]:
    """The client's events for which every condition holds. `after` is inclusive."""
    column = events.c
    query = select(events).where(column.client == client)
    if beyond_id is not None:
        query = query.where(column.id > beyond_id if oldest_first else column.id < beyond_id)
    if types:
        query = query.where(column.type.in_(types))
    if subject is not None:
        query = query.where(column.subject == subject)
    if actor is not None:
        query = query.where(column.actor == actor)
    if person is not None:
        query = query.where(column.person == person)
    if after:
        query = query.where(column.at >= after)
    if before:
        query = query.where(column.at < before)
    query = query.order_by(column.id if oldest_first else column.id.desc()).limit(limit)
    with store.read() as connection:
        return [dict(row) for row in connection.execute(query).mappings()]
