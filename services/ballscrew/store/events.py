"""Audit events. Each is written in the transaction of the change that it describes."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from datetime import UTC, datetime
from typing import Any, Literal, NamedTuple

from msgspec import Raw
from sqlalchemy import Connection

from ballscrew.store.changes import Changes
from ballscrew.store.edition_values import edition_changes
from ballscrew.store.idempotency import Claim
from ballscrew.store.job_values import job_changes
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
    "catalogue.renewed",
    "catalogue.activated",
    "catalogue.deactivated",
    "price_list.added",
    "price_list.renewed",
    "price_list.activated",
    "price_list.deactivated",
    "availability.updated",
    "letterhead.set",
    "letterhead.deleted",
    "motor_list.added",
    "schedule.created",
    "schedule.changed",
    "schedule.paused",
    "schedule.resumed",
    "schedule.deleted",
    "schedule.fired",
    "webhook_secret.created",
    "webhook_secret.rotated",
    "audit.adopted",
    "axis.created",
    "axis.changed",
    "axis.duty_changed",
    "axis.duty_withdrawn",
    "axis.screw_withdrawn",
    "axis.corrected",
    "axis.reading_added",
    "axis.reading_corrected",
    "axis.reading_withdrawn",
    "axis.screw_replaced",
    "axis.retired",
    "axis.restored",
    "axis.rerated",
    "axes.rated",
    "watch.remembered",
    "watch.forgotten",
]

_INSERT = events.insert().inline()


class Actor(NamedTuple):
    """Who acts (a key, a worker, a command), and for which client."""

    client: str
    name: str


class Call(NamedTuple):
    """What an HTTP request adds to each of its events."""

    key_name: str | None = None
    person: str | None = None
    claim: Claim | None = None


# Not a parameter, so that no code between a route and its event can drop it.
_call: ContextVar[Call | None] = ContextVar("call", default=None)


@contextmanager
def during(call: Call) -> Iterator[None]:
    token = _call.set(call)
    try:
        yield
    finally:
        _call.reset(token)


def record(
    connection: Connection,
    actor: Actor,
    type_: EventType,
    subject: str,
    changes: Changes | Raw | None = None,
    /,
    **details: Any,
) -> None:
    """`subject` is the id of the job, edition, key or schedule that changed.

    Call it after all of the change is written: the `changes` of a job or an edition are read here.
    Raises `KeyTakenError` where another request has this one's idempotency key.
    """
    call = _call.get()
    if call and (claim := call.claim) and claim.take(connection, subject):
        details["idempotency"] = {"client": claim.client, "key": claim.key, "fingerprint": claim.fingerprint}
    if type_.startswith("job."):
        changes = job_changes(connection, type_, subject)
    elif type_.startswith("catalogue."):
        changes = edition_changes(connection, type_, (actor.client, SHARED), subject, details)
    connection.execute(_INSERT, event_row(actor, type_, subject, details, changes))


def event_row(
    actor: Actor, type_: EventType, subject: str, details: Mapping[str, Any], changes: Changes | Raw | None
) -> dict[str, object]:
    return event_origin(actor) | {"type": type_, "subject": subject, "details": details, "changes": changes}


def event_origin(actor: Actor) -> dict[str, object]:
    """The columns that say who acts, and when."""
    call = _call.get() or Call()
    return {
        "at": datetime.now(UTC),
        "client": actor.client,
        "actor": actor.name,
        "key_name": call.key_name,
        "person": call.person,
    }
