"""Holds a job's row to what its events say of it."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from sqlalchemy import Connection, select

from ballscrew.audit.recorded import Recorded
from ballscrew.audit.records import records_of
from ballscrew.jobs.model import Job
from ballscrew.jobs.transitions import content_hash
from ballscrew.messages import Message
from ballscrew.messages.audit import Damage
from ballscrew.store.changes import Values
from ballscrew.store.job_values import WITHOUT_BODIES, job_values
from ballscrew.store.tables import events, job_labels, jobs


@dataclass
class History:
    """What a job's events say, beside what the tables hold."""

    events: dict[str, Mapping[str, Any]] = field(default_factory=dict)  # by type: details and client
    recorded: Recorded = field(default_factory=Recorded)
    actual: Values = field(default_factory=dict)
    tag_labels: set[tuple[str, str]] = field(default_factory=set)  # client and tag


def histories(connection: Connection, job_ids: Sequence[str]) -> Mapping[str, History]:
    """Needs a snapshot, or a job that moves on meanwhile would seem edited."""
    found: dict[str, History] = defaultdict(History)
    query = select(events).where(events.c.subject.in_(job_ids)).order_by(events.c.id)
    for event in connection.execute(query):
        if event.type.startswith("job.") or event.details.get("table") == jobs.name:
            found[event.subject].events[event.type] = {**event.details, "client": event.client}
            found[event.subject].recorded.apply(event.changes)
    rows = connection.execute(select(*WITHOUT_BODIES).where(jobs.c.id.in_(job_ids))).mappings().all()
    for job_id, values in job_values(connection, rows).items():
        found[job_id].actual = values
    for label in connection.execute(
        select(job_labels).where(job_labels.c.job_id.in_(job_ids), job_labels.c.name == "tag")
    ):
        found[label.job_id].tag_labels.add((label.client, label.value))
    return found


def job_faults(connection: Connection, job: Job, history: History) -> list[Message]:
    """A phrase for each mismatch. The job comes with its bodies."""
    faults = [*_row_faults(job, history), *_value_faults(job, history), *_body_faults(job, history)]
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
    known = history.events
    for type_, is_expected in expected.items():
        if is_expected and type_ not in known:
            yield Damage.event_missing(type=type_)
        elif type_ in known and not is_expected:
            yield Damage.event_contradicted(type=type_)
    recorded = {"result_hash": None, **known.get(f"job.{job.status}", {}), **known.get("job.queued", {})}
    for name in ("client", "editions", "request_hash", "result_hash"):
        if name in recorded and recorded[name] != getattr(job, name):
            yield Damage.column_edited(column=name)


def _value_faults(job: Job, history: History) -> Iterator[Message]:
    columns = history.recorded.edited(history.actual)
    if job.purged_at and "rows" in columns:
        columns.remove("rows")
    # The event at a job's end would vouch for a label that was deleted before it.
    if {"labels", "tags"}.isdisjoint(columns) and history.tag_labels != {
        (job.client, tag) for tag in job.tags
    }:
        columns.append("labels")
    if columns:
        yield Damage.columns_edited(columns=columns)
    yield from history.recorded.earlier_damage()


def _body_faults(job: Job, history: History) -> Iterator[Message]:
    for body, hash_, deleted, edited in (
        (job.request, job.request_hash, Damage.request_deleted, Damage.request_edited),
        (job.result, job.result_hash, Damage.result_deleted, Damage.result_edited),
    ):
        if body is None and hash_ is not None and "job.purged" not in history.events:
            yield deleted()
        elif body is not None and not is_whole(body, hash_):
            yield edited()


def is_whole(body: object, hash_: str | None) -> bool:
    """An edit in SQLite can leave text where bytes were."""
    return isinstance(body, bytes) and content_hash(body) == hash_
