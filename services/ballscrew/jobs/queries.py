"""Finds a client's jobs."""

import time
from collections.abc import Callable, Sequence
from datetime import datetime
from typing import Any

from sqlalchemy import ColumnElement, Connection, Executable, FromClause, Select, bindparam, exists, select

from ballscrew.jobs.endings import endings
from ballscrew.jobs.kinds import KINDS
from ballscrew.jobs.model import Job, first_job_id
from ballscrew.jobs.searching import found_by
from ballscrew.store.database import Store
from ballscrew.store.job_values import WITHOUT_BODIES
from ballscrew.store.tables import job_labels, jobs

_LATEST_JOBS = 1000
_THE_JOB = (jobs.c.id == bindparam("id")) & (jobs.c.client == bindparam("client"))
_WHOLE = select(jobs).where(_THE_JOB)
_FINISHED = _WHOLE.where(jobs.c.finished_at.is_not(None))


def get_job(store: Store, client: str, job_id: str) -> Job | None:
    return _fetch(store, _WHOLE, client, job_id)


def _fetch(store: Store, query: Executable, client: str, job_id: str) -> Job | None:
    with store.read() as connection:
        row = connection.execute(query, {"id": job_id, "client": client}).mappings().first()
    return Job(**row) if row else None


def job_without_bodies(connection: Connection, job_id: str) -> Job:
    return Job(**connection.execute(select(*WITHOUT_BODIES).where(jobs.c.id == job_id)).mappings().one())


def wait_for_job(
    store: Store, job: Job, timeout_s: float, stopping: Callable[[], bool] = lambda: False
) -> Job:
    """The job once it has finished, or as it stands when the time is up. Holds no connection meanwhile."""
    if job.finished:
        return job
    started = time.monotonic()
    while (waited_s := time.monotonic() - started) < timeout_s and not stopping():
        if not endings(store.settings).listen(job.id):
            # Most jobs take milliseconds. Slower ones are asked after less and less often.
            time.sleep(min(max(0.002, waited_s / 8), 0.25, timeout_s - waited_s))
        if finished := _fetch(store, _FINISHED, job.client, job.id):
            return finished
    return get_job(store, job.client, job.id) or job


def list_jobs(
    store: Store,
    client: str,
    *,
    limit: int,
    before_id: str | None = None,
    kinds: Sequence[str] | None = None,
    status: str | None = None,
    reference: str | None = None,
    text: str = "",
    tag: Sequence[str] = (),
    part: str | None = None,
    created_after: datetime | None = None,
    created_before: datetime | None = None,
) -> list[Job]:
    """Newest first, without their bodies. Every condition must hold; `created_after` is inclusive."""
    labels = [("part", part)] * (part is not None) + [("tag", value) for value in tag]
    # One index, walked backwards, gives the order without a sort. The client is named only on that
    # index's table, or SQLite would start from the other. A reference or a failure is rarer than a label.
    if labels and reference is None and status in (None, "succeeded"):
        key = job_labels.c.job_id
        query = select(*WITHOUT_BODIES).join_from(job_labels, jobs)
        query = query.where(_labelled(job_labels, client, *labels.pop(0)))
    else:
        key = jobs.c.id
        query = select(*WITHOUT_BODIES).where(jobs.c.client == client)
    for label in labels:  # tied to `key`, so that a job's row is read only once it has them all
        other = job_labels.alias()
        query = query.where(exists().where(other.c.job_id == key, _labelled(other, client, *label)))
    if kinds is not None:
        query = query.where(_of_kinds(kinds))
    for column, value in ((jobs.c.status, status), (jobs.c.reference, reference)):
        if value is not None:
            query = query.where(column == value)
    if created_after:
        query = query.where(key >= first_job_id(created_after))
    if bounds := [bound for bound in (before_id, created_before and first_job_id(created_before)) if bound]:
        query = query.where(key < min(bounds))
    with store.read() as connection:
        if text:
            query = query.where(found_by(text, connection.dialect.name))
        if text and not (tag or part or status or reference or len(kinds or ()) == 1):
            ids = _newest_found(connection, query, client, min(bounds, default=None), limit)
            query = select(*WITHOUT_BODIES).where(key.in_(ids))
        return [Job(**row) for row in connection.execute(query.order_by(key.desc()).limit(limit)).mappings()]


def _newest_found(
    connection: Connection, search: Select[Any], client: str, before_id: str | None, limit: int
) -> Sequence[str]:
    """A common text fills its page from the latest jobs. Only a rare one is sought among all."""
    key = jobs.c.id
    ids = search.with_only_columns(key).limit(limit)
    own = select(key).where(jobs.c.client == client, *([key < before_id] if before_id else []))
    oldest = connection.scalar(own.order_by(key.desc()).offset(_LATEST_JOBS).limit(1))
    found: Sequence[str] = connection.scalars(ids.where(key > (oldest or "")).order_by(key.desc())).all()
    if oldest is None or len(found) == limit:
        return found
    # Walking on by id would read every job's row. An order that no index has frees the database to read
    # the index of references instead, which holds all that the search needs.
    return connection.scalars(ids.order_by(key.concat("").desc())).all()


def _of_kinds(kinds: Sequence[str]) -> ColumnElement[bool]:
    if len(kinds) == 1:
        return jobs.c.kind == kinds[0]
    # With IN, a database may take the index by kind, and sort all of a client's jobs.
    return jobs.c.kind.not_in([kind for kind in KINDS if kind not in kinds])


def _labelled(labels: FromClause, client: str, name: str, value: str | None) -> ColumnElement[bool]:
    return (labels.c.client == client) & (labels.c.name == name) & (labels.c.value == value)
