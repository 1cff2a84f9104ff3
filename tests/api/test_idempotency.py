"""Walks every POST of the contract, so that a new one is covered the day it is added."""

import io
from concurrent.futures import ThreadPoolExecutor
from datetime import UTC, datetime, timedelta
from threading import Barrier

import pytest
from sqlalchemy import event, select

from ballscrew.api import idempotency
from ballscrew.api.app import contract
from ballscrew.audit.verification import verify
from ballscrew.errors import StoreError
from ballscrew.store.idempotency import drop_old_answers
from ballscrew.store.tables import events, idempotency_keys, jobs, metadata, uploads
from tests.support.changing import POSTS, SCHEDULE, TABLE
from tests.support.jobs import count_rows, rating_request
from tests.support.keys import signed_in

KEY = {"Idempotency-Key": "order 17"}
IN_CONTRACT = {
    item["post"]["operationId"]: item["post"] for item in contract()["paths"].values() if "post" in item
}
STORE_NOTHING = {"preview_selection", "preview_rating", "list_passing_screws", "create_drawing"}


@pytest.fixture(autouse=True)
def _no_pause_after_an_activation(monkeypatch):
    monkeypatch.setattr("ballscrew.store.listings._TRUSTED_S", 0)


def contents(store):
    """Every row but the editions' documents, which are large, and which `editions` names."""
    tables = [
        table for name, table in metadata.tables.items() if name not in ("edition_documents", "counters")
    ]
    with store.read() as connection:
        return {table.name: sorted(map(repr, connection.execute(select(table)))) for table in tables}


def fail_after_an_event(_connection, _cursor, statement, *_):
    if statement.startswith("INSERT INTO events"):
        raise StoreError("The database went away.")


def test_every_post_has_a_case_and_declares_the_header():
    assert set(POSTS) == set(IN_CONTRACT) - STORE_NOTHING
    declaring = {
        name
        for name, operation in IN_CONTRACT.items()
        if "Idempotency-Key" in [parameter.get("name") for parameter in operation.get("parameters", ())]
    }
    assert declaring == set(POSTS)


def test_the_previews_store_nothing(client):
    before = contents(client.store)
    for path, item in contract()["paths"].items():
        if item.get("post", {}).get("operationId") in STORE_NOTHING:
            example, *_ = item["post"]["requestBody"]["content"]["application/json"]["examples"].values()
            assert client.post(path, json=example["value"], headers=KEY).status_code == 200
    assert contents(client.store) == before


@pytest.mark.parametrize("name", POSTS)
def test_a_change_is_stored_with_its_key_and_only_once(client, name):
    asked, other = POSTS[name](client)
    before, earlier_events = contents(client.store), count_rows(client.store, events)
    event.listen(client.store.engine, "after_cursor_execute", fail_after_an_event)
    assert client.post(**asked, headers=KEY).status_code == 503
    event.remove(client.store.engine, "after_cursor_execute", fail_after_an_event)
    assert contents(client.store) == before

    first = client.post(**asked, headers=KEY)
    assert first.status_code < 300
    assert count_rows(client.store, events) > earlier_events
    done = contents(client.store)

    again = client.post(**asked, headers=KEY)
    assert (again.status_code, again.location, again.json) == (first.status_code, first.location, first.json)
    refused = client.post(**other, headers=KEY)
    assert (refused.status_code, refused.json["errors"][0]["code"]) == (422, "idempotency_key_reused")
    assert client.post(**asked, headers={"Idempotency-Key": "k" * 256}).status_code == 400
    assert contents(client.store) == done


@pytest.mark.slow
@pytest.mark.parametrize("name", POSTS)
def test_repeats_at_one_instant_make_one_change(each_client, monkeypatch, name):
    """Neither finds the key taken beforehand, so the transactions themselves must settle it."""
    store, (asked, _), together = each_client.store, POSTS[name](each_client), Barrier(2)
    identify, earlier_events = idempotency._identify, count_rows(store, events)
    monkeypatch.setattr(idempotency, "_identify", lambda *given: (identify(*given), together.wait(60)))
    monkeypatch.setattr("ballscrew.api.shares.HEAVY_TURNS", 16)  # both must be worked on at once

    def post(_):
        caller = each_client.application.test_client()
        caller.environ_base = each_client.environ_base
        return caller.post(**asked, headers=KEY)

    with ThreadPoolExecutor(2) as pool:
        answers = list(pool.map(post, range(2)))
    assert answers[0].status_code < 300, answers[0].json
    assert len({(answer.status_code, answer.data) for answer in answers}) == 1
    with store.read() as connection:
        types = connection.scalars(select(events.c.type).order_by(events.c.id).offset(earlier_events)).all()
    assert len(types) == len(set(types)) > 0
    assert count_rows(store, uploads, uploads.c.job_id.is_(None)) == 0
    assert verify(store).findings == []


def test_a_body_that_breaks_off_uses_up_no_key(client):
    for name in ("create_rating", "create_batch", "import_catalogue", "rotate_webhook_secret"):
        (asked, _), key = POSTS[name](client), {"Idempotency-Key": name}
        before = contents(client.store)
        cut = client.post(asked["path"], json={}, headers=key, environ_overrides={"CONTENT_LENGTH": "100"})
        assert (cut.status_code, contents(client.store)) == (400, before), name
        assert client.post(**asked, headers=key).status_code < 300, name


def test_a_refused_request_uses_up_no_key(client):
    assert client.post("/v1/schedules", json={"rerating": {"source": {}}}, headers=KEY).status_code == 422
    assert client.post("/v1/catalogues", data="no,table\n", headers=KEY).status_code == 422
    assert client.post("/v1/schedules", json=SCHEDULE, headers=KEY).status_code == 201


def test_a_late_repeat_does_not_undo_what_came_after(client):
    """Not even where the first request found nothing to change."""
    schedule = client.post("/v1/schedules", json=SCHEDULE).location
    for key, first, later in (
        ("a", "/v1/catalogues/avia-en/activate", "/v1/catalogues/avia-pl/activate"),
        ("b", f"{schedule}/resume", f"{schedule}/pause"),
    ):
        for path, headers in (
            (first, {"Idempotency-Key": key}),
            (later, {}),
            (first, {"Idempotency-Key": key}),
        ):
            assert client.post(path, headers=headers).status_code == 200
    assert client.get("/v1/catalogues/avia-pl").json["active"]
    assert client.get(schedule).json["paused"]
    assert client.post(f"{schedule}/pause", headers={"Idempotency-Key": "b"}).status_code == 422


def test_a_repeated_rotation_keeps_the_secret_in_use_and_stores_no_copy(client):
    in_use = client.get("/v1/webhook-secret").json["secret"]
    new, again = (client.post("/v1/webhook-secret/rotate", headers=KEY) for _ in range(2))
    assert (again.json, again.headers["Cache-Control"]) == (new.json, "no-store")
    stored = contents(client.store)
    assert in_use in stored.pop("webhook_secrets")[0]
    assert "whsec_" not in repr(stored)


def test_a_file_is_the_same_request_in_a_form_or_as_the_body(client):
    first = client.post("/v1/catalogues", data=TABLE, headers=KEY)
    for _ in range(2):  # each form has a boundary of its own
        again = client.post(
            "/v1/catalogues", data={"file": (io.BytesIO(TABLE.encode()), "a.csv")}, headers=KEY
        )
        assert (again.status_code, again.json) == (201, first.json)
    assert client.post("/v1/catalogues?activate=true", data=TABLE, headers=KEY).status_code == 422


def test_a_key_belongs_to_the_client_and_to_one_route(client):
    acme, acme_too, other = signed_in(client), signed_in(client), signed_in(client, "other")
    ids = [
        it.post("/v1/ratings", json=rating_request(), headers=KEY).json["id"]
        for it in (acme, acme_too, other)
    ]
    assert ids[0] == ids[1] != ids[2]
    assert acme.post("/v1/schedules", json=SCHEDULE, headers=KEY).status_code == 422


def test_a_process_that_dies_after_its_commit_doubles_nothing(client, monkeypatch):
    monkeypatch.setattr(idempotency, "ANSWER_WAIT_S", 0)
    with monkeypatch.context() as dying:
        dying.setattr(idempotency, "_conclude", lambda *_: 1 / 0)
        assert client.post("/v1/ratings", json=rating_request(), headers=KEY).status_code == 500
        assert client.post("/v1/catalogues", data=TABLE, headers={"Idempotency-Key": "b"}).status_code == 500
    done = contents(client.store)
    assert client.post("/v1/ratings", json=rating_request(), headers=KEY).status_code == 202
    lost = client.post("/v1/catalogues", data=TABLE, headers={"Idempotency-Key": "b"})
    assert (lost.status_code, "was carried out" in lost.json["detail"]) == (409, True)
    assert (contents(client.store), count_rows(client.store, jobs)) == (done, 1)


def test_an_answer_is_dropped_after_a_day_and_its_key_stays_taken(each_client):
    store, path = each_client.store, "/v1/catalogues/avia-pl/activate"
    for key, age_h in (("old", 25), ("young", 23)):
        each_client.post(path, headers={"Idempotency-Key": key})
        then = datetime.now(UTC) - timedelta(hours=age_h)
        with store.write() as connection:
            ageing = idempotency_keys.update().where(idempotency_keys.c.key == key)
            connection.execute(ageing.values(created_at=then, answered_at=then))
    drop_old_answers(store)
    statuses = [
        each_client.post(path, headers={"Idempotency-Key": key}).status_code for key in ("old", "young")
    ]
    assert statuses == [409, 200]
