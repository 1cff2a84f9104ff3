"""Brings what release 1.0.0 stored under the audit. Its events held few of a row's values."""

from sqlalchemy import Connection, Table, select

from ballscrew.ids import id_of
from ballscrew.store.changes import Row, Values, between, values_of
from ballscrew.store.events import Actor, event_row
from ballscrew.store.job_values import WITHOUT_BODIES, job_values
from ballscrew.store.tables import activations, api_keys, editions, events, jobs, schedules, webhook_secrets

_JOBS_AT_ONCE = 500


def adopt(connection: Connection) -> None:
    """Record every row as it stands. `verify` still holds it to what the older events say of it."""
    names = {row.hash: row.name for row in connection.execute(select(editions.c.hash, editions.c.name))}
    for table in (editions, activations):
        for row in connection.execute(select(table)).mappings().all():
            subject = id_of(names.get(row["hash"], ""), row["hash"])
            details = {"hash": row["hash"], "maker": row["maker"]}
            connection.execute(events.insert(), _event(table, row, subject, values_of(table, row), **details))
    for table, key in ((api_keys, "id"), (schedules, "id"), (webhook_secrets, "client")):
        for row in connection.execute(select(table)).mappings().all():
            connection.execute(events.insert(), _event(table, row, row[key], values_of(table, row)))
    query, after = select(*WITHOUT_BODIES).order_by(jobs.c.id).limit(_JOBS_AT_ONCE), ""
    while page := connection.execute(query.where(jobs.c.id > after)).mappings().all():
        values = job_values(connection, page)
        connection.execute(events.insert(), [_event(jobs, job, job["id"], values[job["id"]]) for job in page])
        after = page[-1]["id"]


def _event(table: Table, row: Row, subject: str, values: Values, **details: str) -> dict[str, object]:
    details["table"] = str(table.name)
    return event_row(Actor(row["client"], "migrate"), "audit.adopted", subject, details, between({}, values))
