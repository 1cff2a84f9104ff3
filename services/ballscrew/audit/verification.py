"""Finds what was edited or deleted: in the chain, and in all that its events describe."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

from sqlalchemy import Column, Connection, Row, Select, exists, func, select

from ballscrew.access.keys import Key
from ballscrew.audit.chain import GENESIS, STORED, link, seal
from ballscrew.audit.evidence import histories, is_whole, job_faults
from ballscrew.errors import StoreError
from ballscrew.jobs.model import Job
from ballscrew.jobs.schedules.definitions import Schedule
from ballscrew.messages import Message
from ballscrew.messages.audit import Finding
from ballscrew.store.database import Store
from ballscrew.store.tables import api_keys, edition_documents, events, jobs, schedules


@dataclass
class Verification:
    head: str = GENESIS
    events: int = 0
    unsealed: int = 0
    jobs: int = 0
    findings: list[str] = field(default_factory=list)


def verify(store: Store, kept_head: str | None = None) -> Verification:
    """Safe while the service runs. `kept_head` is a head from an earlier run, which the chain must hold."""
    # A read-only copy cannot be sealed, and a damaged row is reported below.
    with suppress(StoreError, ValueError, TypeError):
        seal(store)
    outcome = Verification()
    with store.snapshot() as connection:
        checks = {
            Finding.check_stopped__chain: _chain(connection, outcome, kept_head),
            Finding.check_stopped__jobs: _jobs(connection, outcome),
            Finding.check_stopped__keys: _keys(connection),
            Finding.check_stopped__schedules: _schedules(connection),
            Finding.check_stopped__editions: _editions(connection),
        }
        for stopped, findings in checks.items():
            try:
                for finding in findings:
                    outcome.findings.append(str(finding))
            except (ValueError, TypeError) as error:
                outcome.findings.append(str(stopped(error=str(error))))
    return outcome


def _chain(connection: Connection, outcome: Verification, kept_head: str | None) -> Iterator[Message]:
    unsealed = select(func.count()).select_from(events).where(events.c.position.is_(None))
    outcome.unsealed = connection.execute(unsealed).scalar_one()
    holds_kept_head, position = kept_head in (None, GENESIS), 0
    for page in _pages(connection, STORED.where(events.c.position.is_not(None)), events.c.position, 2_000):
        for event in page:
            if event.position != position + 1:
                yield Finding.events_missing(count=event.position - position - 1, event_id=event.id)
            elif event.hash != link(outcome.head, event.position, event):
                yield Finding.event_edited(event_id=event.id, type=event.type, subject=event.subject)
            holds_kept_head = holds_kept_head or event.hash == kept_head
            outcome.head, position = event.hash, event.position
            outcome.events += 1
    if not holds_kept_head:
        yield Finding.head_missing()


def _jobs(connection: Connection, outcome: Verification) -> Iterator[Message]:
    for page in _pages(connection, select(jobs), jobs.c.id, 100):
        known = histories(connection, [row.id for row in page])
        for row in page:
            outcome.jobs += 1
            for fault in job_faults(connection, Job(**row._mapping), known[row.id]):
                yield Finding.job_edited(job_id=row.id, damage=fault)
    for job_id in _vanished(connection, "job.queued", jobs.c.id):
        yield Finding.job_deleted(job_id=job_id)


def _keys(connection: Connection) -> Iterator[Message]:
    for page in _pages(connection, select(api_keys), api_keys.c.id, 100):
        known = histories(connection, [row.id for row in page])
        for key in (Key(**row._mapping) for row in page):
            history = known[key.id]
            created = history.get("key.created") == key.grant | {"client": key.client}
            if not created or ("key.revoked" in history) != (key.revoked_at is not None):
                yield Finding.key_edited(key_id=key.id)
    for key_id in _vanished(connection, "key.created", api_keys.c.id):
        yield Finding.key_deleted(key_id=key_id)


def _schedules(connection: Connection) -> Iterator[Message]:
    defining = events.c.type.startswith("schedule.") & (events.c.type != "schedule.fired")
    recorded: dict[str, tuple[str, str]] = {}
    for event in connection.execute(select(events).where(defining).order_by(events.c.id)).all():
        recorded[event.subject] = event.client, event.details.get("definition_hash")
        if event.type == "schedule.deleted":
            del recorded[event.subject]
    for page in _pages(connection, select(schedules), schedules.c.id, 100):
        for schedule in (Schedule(**row._mapping) for row in page):
            if recorded.pop(schedule.id, None) != (schedule.client, schedule.definition_hash):
                yield Finding.schedule_edited(schedule_id=schedule.id)
    for schedule_id in recorded:
        yield Finding.schedule_deleted(schedule_id=schedule_id)


def _editions(connection: Connection) -> Iterator[Message]:
    stored = set()
    for [edition] in _pages(connection, select(edition_documents), edition_documents.c.hash, 1):
        stored.add(edition.hash)
        if not is_whole(edition.document, edition.hash):
            yield Finding.edition_edited(hash=edition.hash)
    for event in connection.execute(select(events).where(events.c.type == "catalogue.added")).all():
        if event.details["hash"] not in stored:
            yield Finding.edition_deleted(edition=event.subject)


def _vanished(connection: Connection, type_: str, id_column: Column[Any]) -> list[str]:
    query = select(events.c.subject).where(
        events.c.type == type_, ~exists().where(id_column == events.c.subject)
    )
    return list(connection.scalars(query))


def _pages(
    connection: Connection, query: Select[Any], key: Column[Any], size: int
) -> Iterator[list[Row[Any]]]:
    query = query.order_by(key).limit(size)
    page = list(connection.execute(query))
    while page:
        yield page
        page = list(connection.execute(query.where(key > getattr(page[-1], key.name))))
