"""Each client's secret for signing webhooks."""

import base64
import secrets
from datetime import UTC, datetime, timedelta
from typing import NamedTuple

from sqlalchemy import Connection, select

from ballscrew.store.changes import row_changes
from ballscrew.store.database import Store, upsert
from ballscrew.store.events import Actor, record
from ballscrew.store.tables import webhook_secrets

_COLUMNS = [column for column in webhook_secrets.c if column.name != "client"]


class Secrets(NamedTuple):
    secret: str
    created_at: datetime
    previous_secret: str | None
    previous_expires_at: datetime | None

    def valid_at(self, moment: datetime) -> list[str]:
        overlaps = self.previous_expires_at is not None and moment < self.previous_expires_at
        return [self.secret, self.previous_secret] if overlaps and self.previous_secret else [self.secret]


def secrets_of(store: Store, actor: Actor) -> Secrets:
    """Made on first use."""
    query = select(*_COLUMNS).where(webhook_secrets.c.client == actor.client)
    with store.read() as connection:
        row = connection.execute(query).first()
    if row is None:
        with store.write() as connection:
            _create(connection, actor)
            row = connection.execute(query).one()
    return Secrets(*row)


def rotate_secret(store: Store, actor: Actor, overlap_s: float) -> Secrets:
    """For `overlap_s`, deliveries carry the old signature as well, so the receiver can change over."""
    the_row = webhook_secrets.c.client == actor.client
    with store.write() as connection:
        _create(connection, actor)
        old = connection.execute(select(webhook_secrets).where(the_row).with_for_update()).mappings().one()
        now = datetime.now(UTC)
        new = Secrets(_new_secret(), now, old["secret"], now + timedelta(seconds=overlap_s))
        connection.execute(webhook_secrets.update().where(the_row).values(new._asdict()))
        changes = row_changes(webhook_secrets, old, {**old, **new._asdict()})
        record(connection, actor, "webhook_secret.rotated", actor.client, changes, overlap_s=round(overlap_s))
    return new


def _create(connection: Connection, actor: Actor) -> None:
    insert = upsert(connection, webhook_secrets).on_conflict_do_nothing().returning(webhook_secrets.c.client)
    values = {"client": actor.client, "secret": _new_secret(), "created_at": datetime.now(UTC)}
    if connection.scalar(insert, values):
        changes = row_changes(webhook_secrets, None, values)
        record(connection, actor, "webhook_secret.created", actor.client, changes)


def _new_secret() -> str:
    return "whsec_" + base64.b64encode(secrets.token_bytes(32)).decode()
