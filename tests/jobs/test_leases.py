"""The queue's rules, on both databases."""

import json
from concurrent.futures import ThreadPoolExecutor

import pytest

from ballscrew.errors import InputError, StoreError
from ballscrew.jobs import calculations, leases
from ballscrew.jobs.kinds import KINDS, Kind
from ballscrew.jobs.model import QUEUES, LeaseLostError, Outcome, Step
from ballscrew.jobs.queries import get_job
from ballscrew.jobs.runner import Runner
from ballscrew.jobs.submission import cancel, submit
from ballscrew.jobs.sweeper import sweep, take_back_from
from ballscrew.store.events import record
from ballscrew.store.tables import jobs, work_items
from tests.support.jobs import ME, count_rows, event_types, rating_request


@pytest.fixture
def overrides():
    return {"max_attempts": 3}


@pytest.fixture
def behave(monkeypatch):
    """Makes a function the worker's code, for ratings and for a kind on the bulk queue."""
    monkeypatch.setitem(KINDS, "test", Kind("bulk", KINDS["rating"].run))
    return lambda run: monkeypatch.setattr(calculations, "run", run)


def queued(store, kind="rating"):
    return submit(store, ME, kind, rating_request())


def now(store, job):
    return get_job(store, job.client, job.id)


def let_time_pass(store):
    """Every lease runs out and every pause ends."""
    with store.write() as connection:
        connection.execute(work_items.update().values(due_s=0))


def test_workers_claiming_at_once_never_share_a_job(store):
    ids = [queued(store).id for _ in range(12)]
    with ThreadPoolExecutor(8) as pool:
        claims = list(pool.map(lambda number: leases.claim(store, QUEUES, f"w{number}"), range(20)))
    assert sorted(lease.job.id for lease in claims if lease) == ids


def test_the_sweeper_rescues_an_expired_lease_and_its_old_holder_can_no_longer_write(store):
    lost, healthy = queued(store), queued(store)
    frozen, alive = leases.claim(store, QUEUES, "frozen"), leases.claim(store, QUEUES, "alive")
    let_time_pass(store)
    assert leases.renew(store, alive)
    sweep(store)
    second = leases.claim(store, QUEUES, "second")
    assert (second.job.id, second.attempt) == (lost.id, 2)
    assert leases.claim(store, QUEUES, "third") is None

    assert not leases.renew(store, frozen)
    with pytest.raises(LeaseLostError):
        leases.complete(store, frozen, Outcome(result={"by": "frozen"}))
    leases.complete(store, second, Outcome(result={"by": "second"}))
    assert json.loads(now(store, lost).result) == {"by": "second"}
    assert event_types(store, lost.id) == ["job.queued", "job.started", "job.retried", "job.succeeded"]
    assert event_types(store, healthy.id) == ["job.queued", "job.started"]


def test_only_the_dead_workers_leases_are_taken_back(store):
    job, _ = queued(store), queued(store)
    leases.claim(store, QUEUES, "dead"), leases.claim(store, QUEUES, "alive")
    take_back_from(store, "dead")
    assert leases.claim(store, QUEUES, "next").job.id == job.id
    assert leases.claim(store, QUEUES, "next") is None


def test_a_job_that_keeps_raising_fails_after_its_attempts_and_blocks_nobody(store, behave):
    poison, sound = queued(store), queued(store)
    behave(lambda task: Outcome(result={"ratio": 1 / (task.job.id != poison.id)}))
    assert Runner(store).drain() == 3
    assert (now(store, poison).status, now(store, sound).status) == ("running", "succeeded")
    let_time_pass(store)
    assert Runner(store).drain() == 1
    assert now(store, poison).error["detail"] == (
        "Given up after 3 attempts. In the last, the calculation raised ZeroDivisionError."
    )
    assert event_types(store, poison.id)[2:] == ["job.retried", "job.retried", "job.failed"]
    assert count_rows(store, work_items) == 0


def test_bad_input_found_by_the_worker_fails_the_job_at_once(store, behave):
    def refuse(_):
        raise InputError.at("/part", "is unknown")

    behave(refuse)
    job = queued(store)
    assert Runner(store).drain() == 1
    assert now(store, job).error["errors"] == [
        {"pointer": "/part", "detail": "is unknown", "code": "invalid"}
    ]


def test_a_result_is_held_through_an_outage_without_using_up_an_attempt(store, behave):
    outages = [StoreError("The disk is full.")]

    def write(_):
        if outages:
            raise outages.pop()

    behave(lambda _: Outcome(result={}, write=write))
    job = queued(store)
    Runner(store).drain()
    assert event_types(store, job.id) == ["job.queued", "job.started", "job.succeeded"]


def test_cancelling_a_running_job_throws_its_result_away(store):
    job = queued(store)
    lease = leases.claim(store, QUEUES, "worker")
    assert cancel(store, ME, job)
    assert not cancel(store, ME, job)
    with pytest.raises(LeaseLostError):
        leases.complete(store, lease, Outcome(result={}))
    assert (now(store, job).status, now(store, job).result) == ("cancelled", None)
    assert event_types(store, job.id) == ["job.queued", "job.started", "job.cancelled"]


def test_interactive_work_goes_before_older_bulk_work(store, behave):
    bulk, interactive = queued(store, "test"), queued(store)
    assert [leases.claim(store, QUEUES, "w").job.id for _ in range(2)] == [interactive.id, bulk.id]


def test_steps_spread_over_workers_and_the_last_step_runs_once_after_them_all(store, behave):
    def run(task):
        if task.step.name == "start":
            return Outcome(steps=[Step("chunk", number) for number in range(20)], total=20)
        if task.step.name == "chunk":
            return Outcome(done=1, write=lambda connection: record(connection, ME, "job.started", "chunk"))
        return Outcome(result={"chunks": len(event_types(store, "chunk"))})

    behave(run)
    job = queued(store, "test")
    Runner(store).run(leases.claim(store, QUEUES, "first"))
    with ThreadPoolExecutor(4) as pool:
        assert sum(pool.map(lambda _: Runner(store).drain(), range(4))) == 21
    job = now(store, job)
    assert (job.done, job.total, json.loads(job.result)) == (20, 20, {"chunks": 20})


def test_a_long_step_resumes_from_its_checkpoint(store, behave):
    def run(task):
        if task.step.payload is None:
            task.checkpoint(Outcome(done=7), {"row": 7})
            raise MemoryError
        return Outcome(result=task.step.payload, done=3)

    behave(run)
    job = queued(store, "test")
    Runner(store).drain()
    assert (now(store, job).done, json.loads(now(store, job).result)) == (10, {"row": 7})


def test_a_job_whose_attachment_cannot_be_written_is_not_accepted(store):
    with pytest.raises(ZeroDivisionError):
        submit(store, ME, "rating", rating_request(), attach=lambda *_: 1 / 0)
    assert count_rows(store, jobs) == count_rows(store, work_items) == 0
