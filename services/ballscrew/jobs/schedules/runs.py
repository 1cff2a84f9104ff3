"""A schedule's past runs, and whether a run has found anything new."""

from dataclasses import replace
from datetime import datetime
from typing import Any, NamedTuple

from sqlalchemy import select

from ballscrew.jobs.model import Job, Outcome
from ballscrew.store.database import Store
from ballscrew.store.job_values import WITHOUT_BODIES
from ballscrew.store.tables import jobs, schedule_runs

_RUN = schedule_runs.c


class Run(NamedTuple):
    job: Job
    number: int
    trigger: str
    due_at: datetime | None
    changes: dict[str, int] | None
    differs: bool | None


def list_runs(store: Store, schedule_id: str, before_number: int | None, limit: int) -> list[Run]:
    """Newest first."""
    own = [_RUN[name] for name in Run._fields[1:]]
    query = select(*own, *WITHOUT_BODIES).join_from(schedule_runs, jobs)
    query = query.where(_RUN.schedule_id == schedule_id)
    if before_number is not None:
        query = query.where(_RUN.number < before_number)
    with store.read() as connection:
        rows = connection.execute(query.order_by(_RUN.number.desc()).limit(limit)).all()
    return [
        Run(Job(**{column.name: row._mapping[column] for column in WITHOUT_BODIES}), *row[: len(own)])
        for row in rows
    ]


def concluded(
    store: Store,
    job: Job,
    result: dict[str, Any],
    findings: str | None,
    *,
    differs: bool | None = None,
    is_urgent: bool = False,
) -> Outcome:
    """A re-rating's last outcome. `findings` is a digest of what it has to report; None for nothing.

    A watch of axes knows by itself whether it `differs`, and whether it is urgent enough for `on_risk`.
    """
    with store.read() as connection:
        run = connection.execute(select(schedule_runs).where(_RUN.job_id == job.id)).first()
        outcome = Outcome(result=result | {"schedule": None})
        if run is None:
            return outcome
        succeeded = select(schedule_runs).where(
            _RUN.schedule_id == run.schedule_id, _RUN.differs.is_not(None)
        )
        previous = connection.execute(succeeded.order_by(_RUN.number.desc()).limit(1)).first()
    if differs is None:
        differs = findings != (previous and previous.findings)
    changes = result["changes"] | ({"gained": result["axes"]["gained"]} if "axes" in result else {})
    about = {"id": run.schedule_id, "trigger": run.trigger, "previous_job_id": previous and previous.job_id}
    # Kept here as well as in the result, so that a purge does not make the next run look different.
    keep = schedule_runs.update().where(_RUN.job_id == job.id)
    keep = keep.values(findings=findings, changes=changes, differs=differs)
    return replace(
        outcome,
        result=result | {"schedule": about | {"differs": differs}},
        write=lambda connection: connection.execute(keep),
        notify={"always": True, "on_change": differs, "on_risk": is_urgent}[run.notify],
    )
