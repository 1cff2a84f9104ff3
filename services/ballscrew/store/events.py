"""Audit events. Each is written in the transaction of the change that it describes."""

from datetime import UTC, datetime
from typing import Any, Literal, NamedTuple

from sqlalchemy import Connection

from ballscrew.store.tables import events

LOCAL = "local"  # the client of keyless use
SHARED = "*"  # the owner of what every client sees

EventType = Literal[
    "job.queued",
    "job.started",
    "job.retried",
    "job.succeeded",
    "job.failed",
    "job.cancelled",
    "job.replayed",
    "job.purged",
    "store.purged",
    "key.created",
    "key.revoked",
    "catalogue.added",
    "catalogue.activated",
    "catalogue.deactivated",
    "schedule.created",
    "schedule.changed",
    "schedule.paused",
    "schedule.resumed",
    "schedule.deleted",
    "schedule.fired",
    "webhook_secret.created",
    "webhook_secret.rotated",
]

_INSERT = events.insert().inline()


class Actor(NamedTuple):
    """Who acts (a key, a worker, a command), and for which client."""

    client: str
    name: str


def record(connection: Connection, actor: Actor, type_: EventType, subject: str, **details: Any) -> None:
    """`subject` is the id of the job, edition, key or schedule that changed."""
    connection.execute(
        _INSERT,
        {
            "at": datetime.now(UTC),
            "client": actor.client,
            "actor": actor.name,
            "type": type_,
            "subject": subject,
            "details": details,
        },
    )
