"""Holds a job's row to what its events say of it."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from sqlalchemy import Connection, select

from ballscrew.audit.records import records_of
from ballscrew.jobs.model import Job
from ballscrew.jobs.transitions import content_hash
from ballscrew.messages import Message
from ballscrew.messages.audit import Damage
from ballscrew.store.tables import events

# A subject's events by type, each as its details and its client.
History = Mapping[str, Mapping[str, Any]]


def histories(connection: Connection, subjects: Sequence[str]) -> Mapping[str, History]:
    query = select(events.c.subject, events.c.type, events.c.client, events.c.details)
    found: dict[str, dict[str, Any]] = defaultdict(dict)
    for subject, type_, client, details in connection.execute(query.where(events.c.subject.in_(subjects))):
        found[subject][type_] = {**details, "client": client}
    return found


def job_faults(connection: Connection, job: Job, history: History) -> list[Message]:
    """A phrase for each mismatch. The job comes with its bodies."""
    faults = [*_row_faults(job, history), *_body_faults(job, history)]
    if not faults and job.purged_at is None and (records := records_of(job)):
        faults += records.verify(connection, job)
    return faults


def _row_faults(job: Job, history: History) -> Iterator[Message]:
    expected = {
        "job.queued": True,
        "job.started": job.started_at is not None,
        "job.purged": job.purged_at is not None,
        **{f"job.{ending}": job.status == ending for ending in ("succeeded", "failed", "cancelled")},
    }
    for type_, is_expected in expected.items():
        if is_expected and type_ not in history:
            yield Damage.event_missing(type=type_)
        elif type_ in history and not is_expected:
            yield Damage.event_contradicted(type=type_)
    recorded = {"result_hash": None, **history.get(f"job.{job.status}", {}), **history.get("job.queued", {})}
    for name in ("client", "editions", "request_hash", "result_hash"):
        if name in recorded and recorded[name] != getattr(job, name):
            yield Damage.column_edited(column=name)


def _body_faults(job: Job, history: History) -> Iterator[Message]:
    for body, hash_, deleted, edited in (
        (job.request, job.request_hash, Damage.request_deleted, Damage.request_edited),
        (job.result, job.result_hash, Damage.result_deleted, Damage.result_edited),
    ):
        if body is None and hash_ is not None and "job.purged" not in history:
            yield deleted()
        elif body is not None and not is_whole(body, hash_):
            yield edited()


def is_whole(body: object, hash_: str | None) -> bool:
    """An edit in SQLite can leave text where bytes were."""
    return isinstance(body, bytes) and content_hash(body) == hash_
