"""Work items under lease. Every write is guarded by the attempt, so a stale worker is harmless."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from sqlalchemy import Boolean, ColumnElement, Connection, Select, Text, bindparam, exists, select

from ballscrew.jobs import transitions
from ballscrew.jobs.model import FIRST_STEP, LAST_STEP, Job, LeaseLostError, Outcome, Queue, Step
from ballscrew.jobs.turns import clients_in
from ballscrew.messages import Message, Transcript
from ballscrew.messages.service import ProblemDetail
from ballscrew.problems import problem
from ballscrew.results import as_json
from ballscrew.store.column_types import Clock
from ballscrew.store.database import Store
from ballscrew.store.events import Actor, record
from ballscrew.store.sentences import keep_sentences
from ballscrew.store.tables import jobs, work_items

WAITING = work_items.c.worker.is_(None) & (work_items.c.due_s <= Clock())

# What a long step may make way for. Not one that was tried before: if it kills its worker, it uses up the
# long step's attempts too. Nor a first step that was paused: it reads its file from the start again.
_FRESH = (work_items.c.attempt == 0) & ((work_items.c.step != FIRST_STEP) | work_items.c.payload.is_(None))
_IN_QUEUE = work_items.c.queue == bindparam("of_queue")


def _oldest_of(client: ColumnElement[str]) -> Select[int]:
    # A range of one client. With `=`, PostgreSQL walks the ids instead, through another client's flood.
    own = _IN_QUEUE & work_items.c.client.between(client, client)
    waiting = select(work_items.c.id).where(own, WAITING, bindparam("take_any", type_=Boolean) | _FRESH)
    return waiting.order_by(work_items.c.client, work_items.c.id).limit(1)


_CLIENTS = clients_in(work_items, _IN_QUEUE)
_OLDEST_OF_EACH = select(_oldest_of(_CLIENTS.c.client).scalar_subquery(), _CLIENTS)
_NEXT = _oldest_of(bindparam("of_client", type_=Text))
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
# A cancel leaves an item that is locked at that moment, so the job is asked too.
_STILL_HELD = (
    select(work_items.c.id)
    .join(jobs)
    .where(_HELD, work_items.c.worker.is_not(None), jobs.c.finished_at.is_(None))
)


class Lease(NamedTuple):
    item: int
    attempt: int
    worker: str
    job: Job
    step: Step
    transcript: Transcript  # what the step has said since it last stored something

    @property
    def guard(self) -> dict[str, int]:
        return {"item": self.item, "held_attempt": self.attempt}


def _waiting_clients(store: Store, queue: Queue, *, fresh: bool = False) -> list[str]:
    """The one with the oldest item first."""
    with store.read() as connection:
        found = connection.execute(_OLDEST_OF_EACH, {"of_queue": queue, "take_any": not fresh})
        return [client for _, client in sorted(tuple(row) for row in found if row[0] is not None)]


def claim(
    store: Store,
    queues: Sequence[Queue],
    worker: str,
    *,
    choose: Callable[[Queue, list[str]], list[str]] = lambda _, clients: clients,
    fresh: bool = False,
) -> Lease | None:
    """Take an item of the first queue that has one: the oldest of the client that `choose` puts first."""
    for queue in queues:
        for client in choose(queue, _waiting_clients(store, queue, fresh=fresh)):
            values = {"of_queue": queue, "of_client": client, "take_any": not fresh}
            with store.write() as connection:
                holder = {"worker": worker, "after_s": store.settings.lease_s}
                while item := connection.execute(_CLAIM, values | holder).first():
                    if job := transitions.start(connection, worker, item.job_id):
                        return Lease(item.id, item.attempt, worker, job, Step(item.step, item.payload), {})
                    connection.execute(work_items.delete().where(work_items.c.id == item.id))
    return None


def renew(store: Store, lease: Lease) -> bool:
    with store.write() as connection:
        return bool(connection.execute(_POSTPONE, lease.guard | {"after_s": store.settings.lease_s}).rowcount)


def is_held(store: Store, lease: Lease) -> bool:
    """False once the job has ended or the item has been taken back."""
    with store.read() as connection:
        return connection.scalar(_STILL_HELD, lease.guard) is not None


def checkpoint(store: Store, lease: Lease, outcome: Outcome, payload: Any) -> None:
    values = lease.guard | {"after_s": store.settings.lease_s, "payload": payload}
    with store.write() as connection:
        _require(connection.execute(_POSTPONE, values).rowcount)
        _advance(connection, lease.job, outcome)
        keep_sentences(connection, lease.job.id, lease.transcript)
    lease.transcript.clear()


def complete(store: Store, lease: Lease, outcome: Outcome, provenance: dict[str, Any] | None = None) -> None:
    """End the step. `provenance` is that of the engine which computed the result."""
    job = lease.job
    result = None if outcome.result is None else as_json(outcome.result)
    with store.write() as connection:
        _require(connection.execute(_REMOVE, lease.guard).rowcount)
        keep_sentences(connection, job.id, lease.transcript)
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
        transitions.add_labels(connection, job, "part", outcome.parts)  # first, for the event to hold them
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


def fail(store: Store, lease: Lease, error: dict[str, Any]) -> None:
    """End the job: another attempt would do no better."""
    with store.write() as connection:
        _require(connection.execute(_REMOVE, lease.guard).rowcount)
        keep_sentences(connection, lease.job.id, lease.transcript)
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
