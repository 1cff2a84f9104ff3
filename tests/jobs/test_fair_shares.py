"""Clients take turns on both queues, in steps that are short."""

import io
import json
from types import SimpleNamespace

import pytest
from sqlalchemy import text

from ballscrew.batches import chunks
from ballscrew.batches.files import accept, chunks_of
from ballscrew.jobs import calculations, leases, rows, runner, turns
from ballscrew.jobs.kinds import KINDS, Kind
from ballscrew.jobs.model import FIRST_STEP, LAST_STEP, Outcome, Step
from ballscrew.jobs.reratings import steps
from ballscrew.jobs.runner import Runner
from ballscrew.jobs.submission import cancel, submit
from ballscrew.jobs.sweeper import take_back_from
from ballscrew.jobs.turns import Turns
from ballscrew.store.tables import work_items
from tests.support.batches import AXIS, RATING, all_rows, as_csv, as_lines, as_table, axes
from tests.support.jobs import ME, event_types, rating_request
from tests.support.keys import signed_in
from tests.support.reratings import rerated


@pytest.fixture
def behave(monkeypatch):
    """Makes a function the worker's code, for ratings and for a kind on the bulk queue.

    Every step costs its client the same, however loaded the machine is.
    """
    monkeypatch.setitem(KINDS, "test", Kind("bulk", KINDS["rating"].run))
    served = Turns.served
    monkeypatch.setattr(Turns, "served", lambda self, client, _: served(self, client))
    return lambda run: monkeypatch.setattr(calculations, "run", run)


def queued(store, client, kind="test"):
    return submit(store, ME._replace(client=client), kind, rating_request())


def moves(count):
    move = {"speed_mm_s": 250, "acceleration_time_s": 0.1}
    return [{"distance_mm": 100 * (-1) ** number, **move} for number in range(count)]


@pytest.mark.parametrize("kind", ["rating", "test"])
def test_after_a_flood_another_client_waits_only_for_the_step_in_hand(store, behave, kind):
    order = []

    def run(task):
        order.append(task.job.client)
        if len(order) == 2:
            for client in "bbc":
                queued(store, client, kind)
        return Outcome(result={})

    behave(run)
    for _ in range(6):
        queued(store, "a", kind)
    Runner(store).drain()
    assert "".join(order) == "aabcabaaa"


def test_short_steps_fit_between_two_long_ones_and_do_not_starve_them(monkeypatch):
    now_s, shares, order = 0, Turns(), ""
    monkeypatch.setattr(turns, "time", SimpleNamespace(monotonic=lambda: now_s))
    for _ in range(9):
        order += (client := shares.in_order("Ls")[0])
        duration_s = {"L": 7, "s": 2}[client]
        now_s += duration_s
        shares.served(client, duration_s)
    # L ends at 7 and stands back until 14. The third short step ends at 13, and stands back until 15.
    assert order == "LsssLsssL"


def test_a_long_step_lends_its_worker_to_other_clients_only(store, behave):
    order = []

    def run(task):
        if task.job.client == "reader" and task.step.name == FIRST_STEP:
            queued(store, "other")
            for number in range(2):
                task.checkpoint(Outcome(steps=[Step("chunk")]), number)
                order.append("read")
            return Outcome()
        order.append(f"{task.job.client} {task.step.name}")
        return Outcome() if task.step.name == "chunk" else Outcome(result={})

    behave(run)
    queued(store, "reader")
    Runner(store).drain()
    assert order == ["other start", "read", "read", "reader chunk", "reader chunk", f"reader {LAST_STEP}"]


def test_a_long_guest_is_paused_and_loses_neither_a_row_nor_an_attempt(client, monkeypatch):
    monkeypatch.setattr(chunks, "CHUNK_WORK", 10)
    monkeypatch.setattr(runner, "_GUEST_S", 0)
    host, guest = signed_in(client, "host"), signed_in(client, "guest")
    ids = {each: each.post("/v1/batches", data=axes(65)).json["id"] for each in (host, guest)}
    Runner(client.store).run(leases.claim(client.store, ["bulk"], "worker"))
    assert host.get(f"/v1/jobs/{ids[host]}").json["progress"] == {"done": 0, "total": 65}
    progress = guest.get(f"/v1/jobs/{ids[guest]}").json["progress"]
    assert (progress["done"] in (0, 10, 20), progress["total"]) == (True, None)
    client.work()
    for each, job_id in ids.items():
        assert [row["row"] for row in all_rows(each, job_id)] == list(range(2, 67))
        assert event_types(client.store, job_id) == ["job.queued", "job.started", "job.succeeded"]


@pytest.mark.parametrize("overrides", [{"max_attempts": 2}])
def test_other_clients_jobs_that_kill_the_worker_cannot_fail_a_long_step(sqlite_store, behave):
    def run(task):
        if task.job.client == "poison":
            raise SystemExit
        task.checkpoint(Outcome(), 1)
        return Outcome(result={})

    behave(run)
    store, sound = sqlite_store, queued(sqlite_store, "sound")
    queued(store, "poison"), queued(store, "poison")
    with pytest.raises(SystemExit):
        Runner(store).drain()
    take_back_from(store)
    Runner(store).run(leases.claim(store, ["bulk"], "worker"))
    assert event_types(store, sound.id)[-1] == "job.succeeded"


def test_a_lease_is_no_longer_held_after_a_cancel_or_a_rescue(store):
    cancelled, _ = queued(store, "a", "rating"), queued(store, "a", "rating")
    held = [leases.claim(store, ["interactive"], worker) for worker in ("first", "second")]
    assert [leases.is_held(store, lease) for lease in held] == [True, True]
    cancel(store, ME, cancelled)
    assert [leases.is_held(store, lease) for lease in held] == [False, True]
    take_back_from(store, "second")
    assert not leases.is_held(store, held[1])


def test_a_claim_costs_the_same_behind_a_flood(sqlite_store):
    def instructions():
        """SQLite's own: a cost that does not depend on the clock."""
        counted, job = [], queued(sqlite_store, "z", "rating")
        with sqlite_store.read() as connection:  # the pool's only connection, which the claim gets next
            connection.connection.set_progress_handler(lambda: counted.append(1), 1)
        lease = leases.claim(sqlite_store, ["interactive"], "w", choose=lambda _, clients: clients[::-1])
        assert lease.job.id == job.id
        return len(counted)

    flood = queued(sqlite_store, "a", "rating")
    before = instructions()
    item = {"job_id": flood.id, "client": "a", "queue": "interactive", "step": "x", "attempt": 0, "due_s": 0}
    with sqlite_store.write() as connection:
        connection.execute(work_items.insert(), [item] * 2_000)
    assert 0 < instructions() < 2 * before


def test_postgresql_does_not_read_a_flood_to_claim_behind_it(postgresql_store):
    store = postgresql_store
    flood = queued(store, "a", "rating")
    item = {"job_id": flood.id, "client": "a", "queue": "interactive", "step": "x", "attempt": 0, "due_s": 0}
    with store.write() as connection:
        connection.execute(work_items.insert(), [item] * 2_000)
        connection.exec_driver_sql("ANALYZE work_items")
    queued(store, "z", "rating")
    # The counts of a session that has not reported them yet, which it does only between transactions.
    read = text(
        "SELECT seq_tup_read + idx_tup_fetch FROM pg_stat_xact_user_tables WHERE relname = 'work_items'"
    )
    values = {"of_queue": "interactive", "of_client": "z", "take_any": True}
    with store.write() as connection:
        before = connection.scalar(read)
        assert len(connection.execute(leases._OLDEST_OF_EACH, values).all()) == 3  # two clients and the null
        assert connection.scalar(leases._NEXT, values)
        assert 0 < connection.scalar(read) - before < 20


HEAVY = {"application": {"axis": AXIS["axis"], "moves": moves(700)}}
SELECTION = {"application": AXIS}


@pytest.mark.parametrize(
    ("data", "defaults", "most_rows"),
    [
        (as_lines([HEAVY] * 6), {}, 2),
        (as_csv(as_table([HEAVY] * 6)), {}, 2),
        (as_lines([{"reference": "a"}] * 6), HEAVY, 2),
        (as_lines([SELECTION | {"reference": "spare part"}] * 200), {}, 52),
        (as_lines([{"part": None}] * 200), RATING, 52),
    ],
    ids=["moves", "moves in a cell", "moves in the defaults", "not a rating", "no longer a rating"],
)
def test_a_chunk_holds_few_selections_and_fewer_with_many_moves(data, defaults, most_rows):
    file = io.BytesIO(data)
    batch = accept(file, {"defaults": json.dumps(defaults)}).request
    assert max(len(chunk.rows) for chunk in chunks_of(file, batch)) <= most_rows


@pytest.mark.parametrize(("item", "defaults"), [(RATING, {}), (SELECTION, {"part": RATING["part"]})])
def test_ratings_still_share_a_chunk(item, defaults):
    file = io.BytesIO(as_lines([item] * 500))
    assert len(list(chunks_of(file, accept(file, {"defaults": json.dumps(defaults)}).request))) == 1


def test_a_rerating_counts_the_moves_that_its_patch_adds(client, monkeypatch):
    sizes, rerate = [], steps.rerate
    monkeypatch.setattr(steps, "rerate", lambda some, *more: sizes.append(len(some)) or rerate(some, *more))
    monkeypatch.setattr(rows, "_BLOCK_BYTES", 150_000)  # a row with these moves has about 55,000
    client.run("/v1/batches", data=as_lines([RATING] * 5))
    job, found = rerated(client, patch={"application": {"cycle": None, "moves": moves(1_000)}})
    assert (max(sizes), [row["row"] for row in found]) == (2, [1, 2, 3, 4, 5])
    assert {len(row["request"]["application"]["moves"]) for row in found} == {1_000}
    with client.store.read() as connection:
        assert max(sum(block.counts["verdict"].values()) for block in rows.blocks(connection, job["id"])) <= 2
    assert client.post(f"/v1/jobs/{job['id']}/replay").json["identical"] is True
