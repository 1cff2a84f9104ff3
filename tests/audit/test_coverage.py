"""Walks every column of every table: the audit notices its edit, or there is a reason why it need not."""

from datetime import UTC, datetime

import pytest
from sqlalchemy import text

from ballscrew.access.keys import create_key, revoke_key
from ballscrew.audit import verification
from ballscrew.audit.purging import purge
from ballscrew.audit.verification import verify
from ballscrew.errors import InputError
from ballscrew.jobs import leases
from ballscrew.jobs.model import QUEUES, Outcome
from ballscrew.jobs.rows import writer
from ballscrew.problems import input_problem
from ballscrew.store import axis_tables, motor_tables, price_tables, tables, watch_tables
from ballscrew.store.letterheads import letterheads
from ballscrew.store.tables import edition_documents, events, jobs, metadata
from tests.support.audit import tamper
from tests.support.axes import put
from tests.support.changing import SCHEDULE, TABLE
from tests.support.editing import COVERED, NOT_COVERED, deletion_of, edit_of, rows_of, without_guards
from tests.support.jobs import ME, rating_request
from tests.support.manual import page
from tests.support.motors import MOTORS
from tests.support.price_lists import PRICES

HOOK = "https://erp.example/hook?token=hunter2"


@pytest.fixture
def overrides():
    return {"webhook_hosts": ("erp.example",)}


@pytest.fixture(autouse=True)
def _no_pause_after_an_activation(monkeypatch):
    monkeypatch.setattr("ballscrew.store.listings._TRUSTED_S", 0)


def fill(client):
    """One of everything, and a job in each state."""
    store, key = client.store, {"Idempotency-Key": "k", "Ballscrew-Actor": "buyer-17"}
    labelled = {"reference": "Press", "tags": ["fleet"], "callback_url": HOOK}
    client.run("/v1/ratings", json=rating_request())
    assert purge(store, "test", datetime.now(UTC)).purged == 1
    client.run("/v1/ratings", json=rating_request(**labelled), headers=key)
    client.run("/v1/batches", json={"items": [rating_request(tags=["row"])]})
    schedule = client.post("/v1/schedules", json=SCHEDULE | {"callback_url": HOOK}).location
    client.patch(schedule, json={"cron": "@weekly", "paused": True})
    client.run(f"{schedule}/run")
    client.post("/v1/catalogues?activate=true", data=TABLE)
    client.post("/v1/price-lists?activate=true", data=PRICES)
    client.put("/v1/letterhead", json={"name": "Example Linear"})
    client.run("/v1/quotes", json={"lines": [{"sku": "010001"}]})
    put(client)
    client.run("/v1/reratings", json={"source": {"axes": {}}})
    client.post("/v1/motor-lists", data=MOTORS)
    client.post("/v1/webhook-secret/rotate")
    client.post("/v1/ratings", json=rating_request(**labelled))
    leases.fail(store, leases.claim(store, QUEUES, "test"), input_problem(InputError.at("", "is odd")))
    cancelled = client.post("/v1/batches", json={"items": [rating_request()]})
    some_rows = Outcome(write=writer(cancelled.json["id"], [{"row": 1, "verdict": "fail"}]), done=1)
    leases.checkpoint(store, leases.claim(store, QUEUES, "test"), some_rows, None)
    client.post(f"{cancelled.location}/cancel")
    client.post(f"{schedule}/run")
    client.post("/v1/ratings", json=rating_request(**labelled))
    revoke_key(store, "test", create_key(store, ME, name="ERP")[1])
    assert verify(store).findings == []


def is_still_changing(column, row, unfinished):
    """An unfinished job's progress, and the outcome of its run, are recorded when it ends."""
    of_job = column.table is jobs and column.name in ("done", "total")
    of_run = column.table is tables.schedule_runs and column.name in ("changes", "findings", "differs")
    return (of_job and row["id"] in unfinished) or (of_run and row["job_id"] in unfinished)


def unnoticed(store, *, every_row):
    """The edits and deletions that `verify` passes: of every row, or of each table's fullest."""
    unfinished = {job["id"] for job in rows_of(store, jobs, jobs.c.finished_at.is_(None))}
    rows = {table: rows_of(store, table) for table in {column.table for column in COVERED}}
    # Only a kept head shows the loss of the newest event.
    rows[events] = rows_of(store, events, events.c.position.in_([1, len(rows[events]) - 1]))
    rows[edition_documents] = sorted(rows[edition_documents], key=lambda row: len(row["document"]))[:1]
    for table in (tables.editions, tables.activations):
        rows[table] = [rows[table][0], rows[table][-1]]
    assert [table.name for table in rows if not rows[table]] == []
    if not every_row:
        rows = {
            table: [max(found, key=lambda row: sum(it is not None for it in row.values()))]
            for table, found in rows.items()
        }
    statements = [deletion_of(table, row) for table in rows for row in rows[table]]
    statements += [
        edit_of(column, row)
        for column in COVERED
        for row in rows[column.table]
        if not is_still_changing(column, row, unfinished)
    ]
    with without_guards(store) as findings_after:
        assert findings_after(jobs.update().values(kind=jobs.c.kind)) == []
        return [(str(it), it.compile().params) for it in statements if not findings_after(it)]


def without_bundled_documents(monkeypatch):
    """To hash them after each of hundreds of edits would take minutes."""
    documents, is_known = verification._documents, {}

    def unless_unchanged(connection):
        state = tuple(
            map(tuple, connection.execute(text("SELECT hash, length(document) FROM edition_documents")))
        )
        if state not in is_known:
            is_known[state] = list(documents(connection))
        return is_known[state]

    monkeypatch.setattr(verification, "_documents", unless_unchanged)


def test_each_reason_is_for_something_that_exists_and_is_in_the_manual():
    columns = {f"{table.name}.{column.name}" for table in metadata.tables.values() for column in table.c}
    assert set(NOT_COVERED) <= columns | set(metadata.tables)
    assert [name for name in NOT_COVERED if f"`{name}`" not in page("docs/audit.md")] == []


@pytest.mark.slow
def test_an_edit_of_any_column_and_the_deletion_of_any_row_are_found(each_client, monkeypatch):
    fill(each_client)
    without_bundled_documents(monkeypatch)
    assert unnoticed(each_client.store, every_row=each_client.store.is_sqlite) == []


def test_a_row_that_no_event_made_is_found(client):
    fill(client)
    store, rating = client.store, rows_of(client.store, jobs, jobs.c.status == "failed")[0]
    copies = {
        tables.editions: {"id": 99, "client": "rival"},
        tables.activations: {"client": "rival"},
        tables.webhook_secrets: {"client": "rival"},
        price_tables.price_lists: {"id": 99, "client": "rival"},
        price_tables.price_list_documents: {"hash": "other"},
        price_tables.active_price_lists: {"client": "rival"},
        price_tables.availability_versions: {"client": "rival"},
        motor_tables.motor_lists: {"client": "rival"},
        letterheads: {"client": "rival"},
        tables.api_keys: {"id": "0" * 12},
        axis_tables.axes: {"id": "other"},
        axis_tables.fleets: {"client": "rival"},
        watch_tables.watch_states: {"number": 99},
        tables.schedules: {"id": "other"},
        tables.schedule_runs: {"job_id": rating["id"], "number": 99},
        tables.job_labels: {"job_id": rating["id"], "name": "part"},
        tables.row_blocks: {"job_id": rating["id"]},
        tables.idempotency_keys: {"key": "other"},
        jobs: {"id": "other"},
    }
    insertions = [table.insert().values({**rows_of(store, table)[0], **new}) for table, new in copies.items()]
    with without_guards(store) as findings_after:
        assert [it.table.name for it in insertions if not findings_after(it)] == []


@pytest.mark.parametrize(
    ("edit", "finding"),
    [
        ("UPDATE jobs SET reference = 'Other'", "it differs from its events in reference."),
        ("DELETE FROM job_labels", "it differs from its events in labels."),
        ("UPDATE schedules SET cron = '@yearly'", "a later change has overwritten an edit of its cron."),
        ("DELETE FROM webhook_secrets", "overwritten an edit of its secret and created_at."),
    ],
)
def test_what_the_service_does_afterwards_does_not_hide_an_edit(client, edit, finding):
    client.post("/v1/ratings", json=rating_request(tags=["fleet"]))
    schedule = client.post("/v1/schedules", json=SCHEDULE).location
    client.get("/v1/webhook-secret")
    tamper(client.store, edit)
    client.work()
    client.patch(schedule, json={"cron": "@weekly"})
    client.get("/v1/webhook-secret")
    [found] = verify(client.store).findings
    assert found.endswith(finding)


def test_which_edition_is_the_newest_of_its_name_is_covered(client):
    for table in (TABLE, TABLE.replace("7.5", "8"), TABLE):
        newest = client.post("/v1/catalogues?name=own", data=table).json["id"]
    assert (client.get("/v1/catalogues/own").json["id"], verify(client.store).findings) == (newest, [])
    tamper(client.store, "UPDATE editions SET id = 0 WHERE id = (SELECT max(id) FROM editions)")
    [found] = verify(client.store).findings
    assert found.endswith("of the client 'local': it differs from its events in id.")


def test_no_event_holds_a_secret(client):
    fill(client)
    [secrets], [key] = (rows_of(client.store, table) for table in (tables.webhook_secrets, tables.api_keys))
    trail = repr(rows_of(client.store, events))
    hidden = [secrets["secret"][6:], secrets["previous_secret"][6:], key["token_hash"], "hunter2"]
    assert ([it for it in hidden if it in trail], "erp.example" in trail) == ([], True)
