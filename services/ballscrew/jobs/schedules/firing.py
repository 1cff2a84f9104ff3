"""Turns a schedule into a job.

The job is queued in the transaction that moves the schedule on, and only if the schedule's version is still
the one that was read. So of two schedulers one fires, and a crash neither loses a run nor doubles it.
"""

import logging
from datetime import datetime
from typing import Any

from sqlalchemy import Connection, bindparam, exists, func, select

from ballscrew.errors import StoreError
from ballscrew.jobs import transitions
from ballscrew.jobs.broker import wake
from ballscrew.jobs.kinds import KINDS
from ballscrew.jobs.model import Job
from ballscrew.jobs.schedules.definitions import Schedule
from ballscrew.jobs.submission import new_job
from ballscrew.store.changes import row_changes
from ballscrew.store.column_types import Clock
from ballscrew.store.database import Store, database_time
from ballscrew.store.editions import active_hashes, editions_for, load_editions
from ballscrew.store.events import Actor, record
from ballscrew.store.lists import lists_for
from ballscrew.store.tables import jobs, schedule_runs, schedules

_KIND = "rerating"
_RETRY_S = 60
_BUSY = exists().where(jobs.c.id == schedules.c.last_job_id, jobs.c.finished_at.is_(None))
_NOW_S = func.coalesce(bindparam("now_s", type_=schedules.c.wake_s.type), Clock())
# A busy schedule stays due, so whatever falls due during a run makes one run after it.
_WAKING = select(schedules).where(schedules.c.wake_s <= _NOW_S, ~_BUSY).order_by(schedules.c.wake_s).limit(50)

log = logging.getLogger(__name__)


def fire_due(store: Store, now: datetime | None = None) -> bool:
    """The scheduler's duty: one indexed read when nothing is due. True if there may be more to do."""
    with store.read() as connection:
        rows = connection.execute(_WAKING, {"now_s": now and now.timestamp()}).mappings().all()
        if not rows:
            return False
        now = now or database_time(connection)
    for schedule in (Schedule(**row) for row in rows):
        try:
            _wake(store, schedule, now)
        except StoreError:
            raise
        except Exception:
            # It must not hold up the others.
            log.exception("A schedule could not be run.", extra={"schedule_id": schedule.id})
            with store.write() as connection:
                _move_on(connection, schedule, wake_s=now.timestamp() + _RETRY_S)
    return True


def run_now(store: Store, actor: Actor, schedule: Schedule) -> Job | None:
    """None if its last run is unfinished, or it has changed since it was read. Its next due time stays."""
    return _fire(store, actor, schedule, _active(store, schedule), "manual")


def _wake(store: Store, schedule: Schedule, now: datetime) -> None:
    active, due_at = _active(store, schedule), schedule.next_run_at
    is_due = due_at is not None and due_at <= now
    # Counted from now, so that all the times missed make one run.
    next_run_at = schedule.due_after(now) if is_due else due_at
    moved: dict[str, Any] = {"next_run_at": next_run_at, "wake_s": next_run_at and next_run_at.timestamp()}
    actor = Actor(schedule.client, "scheduler")
    if is_due:
        _fire(store, actor, schedule, active, "cron", due_at, **moved)
    elif schedule.on_activation and active != schedule.seen_editions:
        _fire(store, actor, schedule, active, "activation", None, **moved)
    else:  # such as a shared activation that the client's own overrides
        with store.write() as connection:
            _move_on(connection, schedule, **moved)


def _active(store: Store, schedule: Schedule) -> list[str]:
    """Read after the schedule: an activation that this misses has raised the schedule's version."""
    with store.read() as connection:
        return active_hashes(connection, schedule.client)


def _fire(
    store: Store,
    actor: Actor,
    schedule: Schedule,
    active: list[str],
    trigger: str,
    due_at: datetime | None = None,
    **moved: Any,
) -> Job | None:
    own = {"reference": schedule.name, "callback_url": schedule.callback_url}
    request = {name: value for name, value in own.items() if value is not None} | schedule.rerating
    names = request.get("catalogues")
    editions = editions_for(store, schedule.client, names) if names else load_editions(store, active)
    job = new_job(schedule.client, _KIND, request, editions, lists_for(store, schedule.client, request))
    moved |= {"last_job_id": job.id, "seen_editions": active}
    changes = row_changes(schedules, {name: getattr(schedule, name) for name in moved}, moved)
    with store.write() as connection:
        if not _move_on(connection, schedule, **moved):
            return None
        transitions.enqueue(connection, actor, job)
        run = {
            "job_id": job.id,
            "number": schedule.version,
            "trigger": trigger,
            "due_at": due_at,
            "notify": schedule.notify,
        }
        connection.execute(schedule_runs.insert(), {"schedule_id": schedule.id, **run})
        record(connection, actor, "schedule.fired", schedule.id, changes, **run)
    wake(store.settings, KINDS[_KIND].queue)
    return job


def _move_on(connection: Connection, schedule: Schedule, **values: Any) -> bool:
    unchanged = (schedules.c.id == schedule.id) & (schedules.c.version == schedule.version)
    update = schedules.update().where(unchanged, ~_BUSY).values(version=schedule.version + 1, **values)
    return bool(connection.execute(update).rowcount)
