"""Every change of a job's status, each with its audit event, inside the caller's transaction.

Locks are taken in one order: a work item, then its job. Other items of that job are never waited for.
"""

import hashlib
from collections.abc import Iterable, Sequence
from datetime import UTC, datetime
from typing import Any

import msgspec
from sqlalchemy import Connection, bindparam, select

from ballscrew.core.constants import METHOD_VERSION
from ballscrew.jobs.kinds import KINDS
from ballscrew.jobs.model import FIRST_STEP, UNFINISHED, Job, Status, Step
from ballscrew.store.column_types import Clock
from ballscrew.store.database import upsert
from ballscrew.store.events import Actor, EventType, record
from ballscrew.store.tables import deliveries, job_labels, jobs, work_items

_THE_JOB = jobs.c.id == bindparam("job_id")
_INSERT_JOB = jobs.insert()
_INSERT_STEP = work_items.insert().values(attempt=0, due_s=Clock()).inline()
_INSERT_DELIVERY = deliveries.insert().values(status="pending", attempt=0, due_s=Clock(), attempts=[])
_START = jobs.update().where(_THE_JOB, jobs.c.status == "queued").returning(jobs)
_END = (
    jobs.update()
    .where(_THE_JOB, jobs.c.finished_at.is_(None))
    .values(done=jobs.c.done + bindparam("more_done"))
    .returning(jobs.c.client, jobs.c.callback_url, jobs.c.request_hash, jobs.c.editions)
)
_DROP_STEPS = work_items.delete().where(
    work_items.c.id.in_(
        select(work_items.c.id)
        .where(work_items.c.job_id == bindparam("job"))
        .with_for_update(skip_locked=True)
    )
)
_ENDINGS: dict[Status, EventType] = {
    "succeeded": "job.succeeded",
    "failed": "job.failed",
    "cancelled": "job.cancelled",
}


def content_hash(body: bytes) -> str:
    return hashlib.sha256(body).hexdigest()


def enqueue(connection: Connection, actor: Actor, job: Job) -> None:
    connection.execute(_INSERT_JOB, msgspec.structs.asdict(job))
    add_steps(connection, job, [Step(FIRST_STEP)])
    add_labels(connection, job, "tag", job.tags)
    record(connection, actor, "job.queued", job.id, request_hash=job.request_hash, editions=job.editions)


def start(connection: Connection, worker: str, job_id: str) -> Job | None:
    """The job, now running; None if it has already finished."""
    values = {"job_id": job_id, "status": "running", "started_at": datetime.now(UTC)}
    if row := connection.execute(_START, values).mappings().first():
        # A job of many steps can outlast an upgrade: see `jobs.restarting`.
        details = {"method_version": METHOD_VERSION} if KINDS[row["kind"]].records else {}
        record(connection, Actor(row["client"], worker), "job.started", job_id, **details)
    else:
        row = connection.execute(select(jobs).where(_THE_JOB), {"job_id": job_id}).mappings().one()
    return Job(**row) if row["status"] in UNFINISHED else None


def end(
    connection: Connection,
    actor_name: str,
    job_id: str,
    status: Status,
    *,
    notify: bool = True,
    more_done: int = 0,
    **columns: Any,
) -> bool:
    """Give a job its final status, and its webhook to the outbox. False if it had finished already."""
    values = {"job_id": job_id, "status": status, "finished_at": datetime.now(UTC), "more_done": more_done}
    row = connection.execute(_END, values | columns).first()
    if row is None:
        return False
    hashes = {"request_hash": row.request_hash, "editions": row.editions}
    if "result_hash" in columns:
        hashes["result_hash"] = columns["result_hash"]
    else:
        connection.execute(_DROP_STEPS, {"job": job_id})
    record(connection, Actor(row.client, actor_name), _ENDINGS[status], job_id, **hashes)
    if row.callback_url and notify:
        connection.execute(_INSERT_DELIVERY, {"job_id": job_id, "client": row.client})
    return True


def add_steps(connection: Connection, job: Job, steps: Sequence[Step]) -> None:
    shared = {"job_id": job.id, "client": job.client, "queue": KINDS[job.kind].queue}
    rows = [{**shared, "step": name, "payload": payload} for name, payload in steps]
    if rows:
        connection.execute(_INSERT_STEP, rows)


def add_labels(connection: Connection, job: Job, name: str, values: Iterable[str]) -> None:
    rows = [{"client": job.client, "name": name, "value": value, "job_id": job.id} for value in set(values)]
    if rows:
        connection.execute(upsert(connection, job_labels).on_conflict_do_nothing(), rows)
