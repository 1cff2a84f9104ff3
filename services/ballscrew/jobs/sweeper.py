"""Rescues work whose worker or message was lost. It needs only the database, and is safe to run twice."""

from sqlalchemy import ColumnElement, func, select

from ballscrew.jobs import leases
from ballscrew.jobs.broker import wake
from ballscrew.jobs.model import Step
from ballscrew.jobs.queries import job_without_bodies
from ballscrew.messages import Message
from ballscrew.messages.service import FailedAttempt
from ballscrew.store.column_types import Clock
from ballscrew.store.database import Store
from ballscrew.store.tables import work_items
from ballscrew.store.uploads import delete_abandoned_uploads

_MOST_WOKEN = 16


def sweep(store: Store) -> None:
    _take_back(store, work_items.c.due_s < Clock(), FailedAttempt.lease_ran_out())
    query = select(work_items.c.queue, func.count()).where(leases.WAITING).group_by(work_items.c.queue)
    with store.read() as connection:
        waiting = connection.execute(query).all()
    for queue, count in waiting:
        wake(store.settings, queue, min(count, _MOST_WOKEN), unless_pending=True)
    delete_abandoned_uploads(store)


def take_back_from(store: Store, worker: str | None = None) -> None:
    """End the leases of a worker known to be dead, or of all, without waiting for them to run out."""
    holder = work_items.c.worker == worker if worker else work_items.c.worker.is_not(None)
    _take_back(store, holder, FailedAttempt.worker_stopped())


def _take_back(store: Store, condition: ColumnElement[bool], cause: Message) -> None:
    held = select(work_items).where(work_items.c.worker.is_not(None), condition)
    with store.read() as connection:
        ids = [item.id for item in connection.execute(held)]
    for item_id in ids:
        with store.write() as connection:
            item = connection.execute(
                held.where(work_items.c.id == item_id).with_for_update(skip_locked=True)
            ).first()
            if item:
                job = job_without_bodies(connection, item.job_id)
                lease = leases.Lease(item.id, item.attempt, "sweeper", job, Step(item.step), {})
                leases.give_back(store, connection, lease, cause)
