"""Idempotency keys. A key is taken in the transaction of the change, so both are stored or neither."""

import secrets
from dataclasses import dataclass, field
from datetime import UTC, datetime, timedelta
from typing import NamedTuple

from sqlalchemy import ColumnElement, Connection, select, tuple_

from ballscrew.store.database import Store, upsert
from ballscrew.store.tables import idempotency_keys

ANSWERS_KEPT = timedelta(days=1)

_KEYS = idempotency_keys.c


class KeyTakenError(Exception):
    """Another request has the key. Raised inside a transaction, it undoes this request's change."""


class Use(NamedTuple):
    """What is stored of the request that took a key."""

    fingerprint: str
    subject: str | None
    created_at: datetime
    answer: bytes | None


@dataclass
class Claim:
    """One request's bid for a key."""

    client: str
    key: str
    fingerprint: str | None = None  # of the request; known once all of it has been read
    attempt: str = field(default_factory=lambda: secrets.token_hex(8))
    has_changed_something: bool = False

    @property
    def row(self) -> ColumnElement[bool]:
        return (_KEYS.client == self.client) & (_KEYS.key == self.key)

    def take(self, connection: Connection, subject: str | None) -> bool:
        """False if this request has the key already. Waits for the outcome of a rival's transaction."""
        if self.fingerprint is None:
            raise RuntimeError("A route that takes a file must read it with `uploaded_file`.")
        values = {"client": self.client, "key": self.key, "fingerprint": self.fingerprint}
        insert = upsert(connection, idempotency_keys).on_conflict_do_nothing().returning(_KEYS.key)
        is_new = connection.scalar(
            insert, {**values, "attempt": self.attempt, "subject": subject, "created_at": datetime.now(UTC)}
        )
        if not is_new and connection.scalar(select(_KEYS.attempt).where(self.row)) != self.attempt:
            raise KeyTakenError
        self.has_changed_something |= subject is not None
        return bool(is_new)


def use_of(store: Store, claim: Claim) -> Use | None:
    """By another request than the claim's own."""
    query = select(*(_KEYS[name] for name in Use._fields)).where(claim.row, _KEYS.attempt != claim.attempt)
    with store.read() as connection:
        row = connection.execute(query).first()
    return Use(*row) if row else None


def conclude(store: Store, claim: Claim, answer: bytes | None) -> None:
    """Keep the answer, if one is given. A request that found nothing to change takes its key only here."""
    now = datetime.now(UTC)
    with store.write() as connection:
        claim.take(connection, None)
        if answer is not None:
            connection.execute(
                idempotency_keys.update().where(claim.row).values(answer=answer, answered_at=now)
            )


def drop_old_answers(store: Store) -> None:
    """The scheduler's duty. Their keys stay taken."""
    old = select(_KEYS.client, _KEYS.key).where(_KEYS.answered_at < datetime.now(UTC) - ANSWERS_KEPT)
    some = tuple_(_KEYS.client, _KEYS.key).in_(old.limit(10_000).with_for_update(skip_locked=True))
    with store.write() as connection:
        connection.execute(idempotency_keys.update().where(some).values(answer=None, answered_at=None))
