"""Work items under lease. Every write is guarded by the attempt, so a stale worker is harmless."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from sqlalchemy import Connection, bindparam, exists, select

from ballscrew.jobs import transitions
from ballscrew.jobs.model import LAST_STEP, Job, LeaseLostError, Outcome, Queue, Step
from ballscrew.messages import Message
from ballscrew.messages.service import ProblemDetail
from ballscrew.problems import problem
from ballscrew.results import as_json
from ballscrew.store.database import Store
from ballscrew.store.events import Actor, record
from ballscrew.store.tables import Clock, jobs, work_items

WAITING = work_items.c.worker.is_(None) & (work_items.c.due_s <= Clock())

_ANY_NUMBER = 2**31 - 1
_NEXT = select(work_items.c.id).where(work_items.c.queue == bindparam("of_queue"), WAITING)
_NEXT = _NEXT.where(work_items.c.attempt <= bindparam("tried_at_most")).order_by(work_items.c.id).limit(1)
_LATER = Clock() + bindparam("after_s")
_CLAIM = (
    work_items.update()
    .where(work_items.c.id == _NEXT.with_for_update(skip_locked=True).scalar_subquery())
    .values(attempt=work_items.c.attempt + 1, due_s=_LATER)
    .returning(work_items)
)
_HELD = (work_items.c.id == bindparam("item")) & (work_items.c.attempt == bindparam("held_attempt"))
_POSTPONE = work_items.update().where(_HELD, work_items.c.worker.is_not(None)).values(due_s=_LATER)
_REMOVE = work_items.delete().where(_HELD)


class Lease(NamedTuple):
    item: int
    attempt: int
    worker: str
    job: Job
    step: Step

    @property
    def guard(self) -> dict[str, int]:
        return {"item": self.item, "held_attempt": self.attempt}


def claim(store: Store, queues: Sequence[Queue], worker: str, *, untried: bool = False) -> Lease | None:
    """Take the oldest waiting item of the first queue that has one."""
    for queue in queues:
        values = {"of_queue": queue, "worker": worker, "after_s": store.settings.lease_s}
        values["tried_at_most"] = 0 if untried else _ANY_NUMBER
        with store.write() as connection:
            while item := connection.execute(_CLAIM, values).first():
                if job := transitions.start(connection, worker, item.job_id):
                    return Lease(item.id, item.attempt, worker, job, Step(item.step, item.payload))
                connection.execute(work_items.delete().where(work_items.c.id == item.id))
    return None


def renew(store: Store, lease: Lease) -> bool:
    with store.write() as connection:
        return bool(connection.execute(_POSTPONE, lease.guard | {"after_s": store.settings.lease_s}).rowcount)


def checkpoint(store: Store, lease: Lease, outcome: Outcome, payload: Any) -> None:
    values = lease.guard | {"after_s": store.settings.lease_s, "payload": payload}
    with store.write() as connection:
        _require(connection.execute(_POSTPONE, values).rowcount)
        _advance(connection, lease.job, outcome)


def complete(store: Store, lease: Lease, outcome: Outcome, provenance: dict[str, Any] | None = None) -> None:
    """End the step. `provenance` is that of the engine which computed the result."""
    job = lease.job
    result = None if outcome.result is None else as_json(outcome.result)
    with store.write() as connection:
        _require(connection.execute(_REMOVE, lease.guard).rowcount)
        if result is None:
            _advance(connection, job, outcome)
            # The job's row is locked by now, so exactly one of its last steps finds no other.
            if not connection.scalar(select(exists().where(work_items.c.job_id == job.id))):
                if lease.step.name == LAST_STEP:
                    raise ValueError(f"The last step of a {job.kind} gave no result.")
                transitions.add_steps(connection, job, [Step(LAST_STEP)])
            return
        if outcome.write:
            outcome.write(connection)
        ended = transitions.end(
            connection,
            lease.worker,
            job.id,
            "succeeded",
            notify=outcome.notify,
            more_done=outcome.done,
            total=job.total if outcome.total is None else outcome.total,
            provenance=provenance or job.provenance,
            result=result,
            result_hash=transitions.content_hash(result),
        )
        _require(ended)
        transitions.add_labels(connection, job, "part", outcome.parts)


def fail(store: Store, lease: Lease, error: dict[str, Any]) -> None:
    """End the job: another attempt would do no better."""
    with store.write() as connection:
        _require(connection.execute(_REMOVE, lease.guard).rowcount)
        transitions.end(connection, lease.worker, lease.job.id, "failed", error=error)


def give_back(store: Store, connection: Connection, lease: Lease, cause: Message) -> None:
    """Let another attempt have the item or, after the last one, fail its job."""
    job = lease.job
    if job.finished:
        connection.execute(_REMOVE, lease.guard)
    elif lease.attempt < store.settings.max_attempts:
        # An item that keeps failing lets others go first.
        after_s = (lease.attempt - 1) * store.settings.lease_s / 10
        if connection.execute(_POSTPONE, lease.guard | {"after_s": after_s, "worker": None}).rowcount:
            actor = Actor(job.client, lease.worker)
            record(connection, actor, "job.retried", job.id, attempt=lease.attempt, cause=str(cause))
    elif connection.execute(_REMOVE, lease.guard).rowcount:
        error = problem("job-abandoned", ProblemDetail.given_up(attempts=lease.attempt, cause=cause))
        transitions.end(connection, lease.worker, job.id, "failed", error=error)


def _advance(connection: Connection, job: Job, outcome: Outcome) -> None:
    # The step's rows go in before the job's row is locked, so that steps do not wait on each other's.
    if outcome.write:
        outcome.write(connection)
    progress = jobs.update().where(jobs.c.id == job.id, jobs.c.status == "running")
    progress = progress.values(done=jobs.c.done + outcome.done)
    if outcome.total is not None:
        progress = progress.values(total=outcome.total)
    _require(connection.execute(progress).rowcount)
    transitions.add_steps(connection, job, outcome.steps)
    transitions.add_labels(connection, job, "row_tag", outcome.row_tags)
    transitions.add_labels(connection, job, "part", outcome.parts)


def _require(held: int) -> None:
    if not held:
        raise LeaseLostError
