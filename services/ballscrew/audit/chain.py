"""Chains events by their hashes, a moment after they are written, so that no writer waits for another.

Ids are drawn before the commit and can become visible out of order. The chain has an order of its own.
"""

import hashlib
import json
from typing import Any

from sqlalchemy import JSON, Row, Text, bindparam, cast, func, select

from ballscrew.monitoring.job_counts import count_job_events
from ballscrew.store.database import Store
from ballscrew.store.tables import events

GENESIS = "0" * 64
_BATCH = 250  # on SQLite a submission waits for the batch in hand
_SEALING_LOCK = 0x7365616C

# JSON is hashed as the stored text, which no later library can write differently.
STORED = select(*(cast(it, Text).label(it.name) if isinstance(it.type, JSON) else it for it in events.c))
_UNSEALED = STORED.where(events.c.position.is_(None)).order_by(events.c.id).limit(_BATCH)
_HEAD = select(events.c.position, events.c.hash).where(events.c.position.is_not(None))
_HEAD = _HEAD.order_by(events.c.position.desc()).limit(1)
_SEAL = events.update().where(events.c.id == bindparam("event"))


def link(previous_hash: str | None, position: int, event: Row[Any]) -> str:
    """The hash of a row of `STORED`. Every kept head depends on this form."""
    at = event.at.isoformat(timespec="microseconds")
    fields = [previous_hash, position, event.id, at, event.client, event.actor, event.type, event.subject]
    fields.append(event.details)
    later = [event.key_name, event.person, event.changes]  # which release 1.0.0 did not have
    if later != [None] * len(later):
        fields += later
    return hashlib.sha256(json.dumps(fields, separators=(",", ":")).encode()).hexdigest()


def seal(store: Store) -> None:
    """Add every committed event to the chain. Safe to run twice at once."""
    with store.read() as connection:
        if connection.execute(_UNSEALED.limit(1)).first() is None:
            return
    while _seal_batch(store) == _BATCH:
        pass


def _seal_batch(store: Store) -> int:
    with store.write() as connection:
        if not store.is_sqlite:
            connection.execute(select(func.pg_advisory_xact_lock(_SEALING_LOCK)))
        head, hash_ = connection.execute(_HEAD).first() or (0, GENESIS)
        batch, seals = connection.execute(_UNSEALED).all(), []
        for position, event in enumerate(batch, head + 1):
            hash_ = link(hash_, position, event)
            seals.append({"event": event.id, "position": position, "hash": hash_})
        if seals:
            connection.execute(_SEAL, seals)
            count_job_events(connection, batch)  # here, and only here, each event passes exactly once
    return len(batch)
