"""The jobs' metrics, drawn from their events, so that a worker pays nothing for them."""

from collections.abc import Sequence
from typing import Any

from sqlalchemy import Connection, Row, select

from ballscrew.monitoring.counters import JOB_TIME, JOB_WAIT, JOBS, RETRIES, Tally
from ballscrew.store.tables import jobs

_COUNTED = ("job.started", "job.retried", "job.succeeded", "job.failed", "job.cancelled")


def count_job_events(connection: Connection, events: Sequence[Row[Any]]) -> None:
    counted = [event for event in events if event.type in _COUNTED]
    query = select(jobs.c.id, jobs.c.kind, jobs.c.created_at, jobs.c.started_at)
    query = query.where(jobs.c.id.in_({event.subject for event in counted}))
    known = {job.id: job for job in connection.execute(query)}
    tally = Tally()
    for event in counted:
        if (job := known.get(event.subject)) is None:
            continue
        if event.type == "job.started":
            tally.observe(JOB_WAIT, (event.at - job.created_at).total_seconds(), job.kind)
        elif event.type == "job.retried":
            tally.count(RETRIES, job.kind)
        else:
            tally.count(JOBS, job.kind, event.type.removeprefix("job."))
            if job.started_at:
                tally.observe(JOB_TIME, (event.at - job.started_at).total_seconds(), job.kind)
    tally.write(connection)
