"""Edits one value or deletes one row, in a transaction that is undone, and asks the audit about it."""

from contextlib import contextmanager, nullcontext
from datetime import datetime, timedelta
from types import SimpleNamespace
from unittest import mock

from sqlalchemy import JSON, Integer, select

from ballscrew.audit import verification
from ballscrew.store.column_types import Moment
from ballscrew.store.tables import metadata

# What the audit leaves out, and why. docs/audit.md says the same.
_UNFINISHED = "It changes with every step and is gone when the job ends. A replay checks what came of it."
NOT_COVERED = {
    "work_items": _UNFINISHED,
    "rerating_tallies": _UNFINISHED,
    "deliveries": "The state of a webhook's attempts. Where it goes and what it says are the job's.",
    "job_sentences": "A sentence is translated only if it still gives the English in the hashed result.",
    "heartbeats": "Monitoring only.",
    "counters": "Monitoring only.",
    "uploads.created_at": "It only tells when an upload without a job may be removed.",
    "schedules.wake_s": "When the scheduler next looks. A missed run leaves `next_run_at` in the past.",
    "schedules.version": "It only settles which of two writers wins.",
    "idempotency_keys.attempt": "It matters only while the first request runs.",
    "idempotency_keys.created_at": "It only bounds a repeat's wait.",
    "idempotency_keys.answered_at": "It only tells when the answer is dropped.",
    "idempotency_keys.answer": "A copy of an answer, kept for a day. No job or secret is given from it.",
}
COVERED = [
    column
    for table in metadata.tables.values()
    for column in table.c
    if table.name not in NOT_COVERED and f"{table.name}.{column.name}" not in NOT_COVERED
]


def _other(column, value):
    if value is None:
        examples = {Moment: datetime.fromisoformat("2001-01-01T00:00:00Z"), JSON: {"a": 1}, Integer: 7}
        return next((it for kind, it in examples.items() if isinstance(column.type, kind)), None) or (
            b"x"
            if column.name in ("request", "result", "snapshot")
            else True
            if column.name == "differs"
            else "x"
        )
    match value:
        case bool():
            return not value
        case int():
            return value + 1000
        case datetime():
            return value + timedelta(microseconds=1)
        case str():
            return value + "x"
        case bytes():
            return value[:-1]
        case list():
            return [*value, "x"]
    return value | {"x": 1}


def _the_row(table, row):
    return [column == row[column.name] for column in table.primary_key]


def edit_of(column, row):
    table = column.table
    return table.update().where(*_the_row(table, row)).values({column.name: _other(column, row[column.name])})


def deletion_of(table, row):
    return table.delete().where(*_the_row(table, row))


def rows_of(store, table, *conditions):
    with store.read() as connection:
        return (
            connection.execute(select(table).where(*conditions).order_by(*table.primary_key)).mappings().all()
        )


@contextmanager
def without_guards(store):
    """Gives a function from a statement to what `verify` finds after it. The store stays as it was."""
    with store.engine.connect() as connection, mock.patch.object(verification, "seal"):
        if store.is_sqlite:
            connection.exec_driver_sql("PRAGMA foreign_keys = OFF")
            connection.exec_driver_sql("BEGIN")
            for trigger in ("events_stay", "events_unchanged", "api_keys_stay"):
                connection.exec_driver_sql(f"DROP TRIGGER {trigger}")
        else:
            connection.exec_driver_sql("SET LOCAL session_replication_role = replica")

        def findings_after(statement):
            with connection.begin_nested() as edit:
                assert connection.execute(statement).rowcount != 0
                found = verification.verify(
                    SimpleNamespace(snapshot=lambda: nullcontext(connection))
                ).findings
                edit.rollback()
            return found

        yield findings_after
        connection.invalidate()
