"""An event says who acted, and gives the old and the new values."""

import hashlib
import json
from datetime import UTC, datetime, timedelta
from itertools import chain
from typing import get_args

import pytest

from ballscrew.audit.verification import verify
from ballscrew.jobs.schedules.firing import fire_due
from ballscrew.store.events import EventType
from ballscrew.store.tables import events
from tests.support.changing import POSTS, SCHEDULE
from tests.support.commands import run_command
from tests.support.documents import cut_to
from tests.support.editing import rows_of
from tests.support.jobs import count_rows, rating_request
from tests.support.keys import SHOP, signed_in
from tests.support.manual import blocks, page


@pytest.fixture(autouse=True)
def _no_pauses(monkeypatch):
    monkeypatch.setattr("ballscrew.store.listings._TRUSTED_S", 0)
    monkeypatch.setattr("ballscrew.cli.keys.TRUSTED_S", 0)


def trail(client, **query):
    return client.get("/v1/audit", query_string=query).json["items"][::-1]


def changes(event, *names):
    return [(event["changes"][name]["old"], event["changes"][name]["new"]) for name in names]


def test_every_event_of_a_request_names_the_key_and_the_person(client):
    erp = signed_in(client, name="Order entry")
    schedule = erp.post("/v1/schedules", json=SCHEDULE).location
    others = [
        {"method": "GET", "path": "/v1/webhook-secret"},
        {"method": "PATCH", "path": schedule, "json": {"name": "Other"}},
        {"method": "DELETE", "path": schedule},
    ]
    for asked in chain(others, ({"method": "POST", **make(erp)[0]} for make in reversed(POSTS.values()))):
        last = trail(erp, limit=1)[0]["id"]
        erp.open(**asked, headers={"Ballscrew-Actor": "buyer-17"})
        new = rows_of(client.store, events, events.c.id > last)
        who = {(event["actor"][:4], event["key_name"], event["person"]) for event in new}
        assert who == {("key:", "Order entry", "buyer-17")}, asked


def test_a_person_is_named_for_one_request_only(each_client):
    job = each_client.run("/v1/ratings", json=rating_request(), headers={"Ballscrew-Actor": "buyer-17"})
    each_client.post(f"/v1/jobs/{job['id']}/replay")
    assert [event["person"] for event in trail(each_client, subject=job["id"])] == [
        "buyer-17",
        None,
        None,
        None,
    ]
    assert [event["type"] for event in trail(each_client, person="buyer-17")] == ["job.queued"]


def test_the_command_line_and_the_scheduler_say_so(client):
    client.post("/v1/schedules", json=SCHEDULE)
    fire_due(client.store, datetime.now(UTC) + timedelta(days=2))
    assert [event["actor"] for event in trail(client)] == ["local", "scheduler", "scheduler"]
    run_command(client.store, "keys", "create")
    made = rows_of(client.store, events)[-1]
    assert (made["type"], made["actor"][:3], made["key_name"], made["person"]) == (
        "key.created",
        "cli",
        None,
        None,
    )


def test_a_name_is_recorded_as_claimed(client):
    for sent, person in {
        "Zażółć".encode().decode("latin-1"): "Zażółć",
        "Za%C5%BC%C3%B3%C5%82%C4%87": "Zażółć",
        "R\xe9glage": "Réglage",
        "100% <b>'; --": "100% <b>'; --",
        "=1+1": "=1+1",
        "ż".encode().decode("latin-1") * 200: "ż" * 200,
        "": None,
    }.items():
        client.post("/v1/webhook-secret/rotate", headers={"Ballscrew-Actor": sent})
        assert trail(client, limit=1)[0]["person"] == person
    assert verify(client.store).findings == []


def test_a_name_that_is_not_one_short_line_is_refused(client):
    before = count_rows(client.store, events)
    for sent in ("a" * 201, "a%0Ab", "a%00", "a\tb", "%1B[2J", "a%E2%80%AEb"):
        refused = client.post("/v1/webhook-secret/rotate", headers={"Ballscrew-Actor": sent})
        assert (refused.status_code, "Ballscrew-Actor" in refused.json["detail"]) == (400, True), sent
    assert count_rows(client.store, events) == before


def test_a_browser_may_send_the_header(client):
    shop = signed_in(client, origins=[SHOP])
    assert "Ballscrew-Actor" in shop.options("/v1/ratings/preview").headers["Access-Control-Allow-Headers"]


def test_a_schedules_old_and_new_values(each_client):
    made = each_client.post("/v1/schedules", json=SCHEDULE)
    rerating = {"source": {"tags": ["presses"]}}
    each_client.patch(made.location, json={"cron": "@weekly", "rerating": rerating, "paused": True})
    each_client.delete(made.location)
    created, changed, paused, deleted = trail(each_client, subject=made.json["id"])
    assert changes(created, "cron", "name") == [(None, "@daily"), (None, "Watch")]
    assert changes(changed, "cron", "rerating") == [("@daily", "@weekly"), (SCHEDULE["rerating"], rerating)]
    assert {"name", "paused"}.isdisjoint(changed["changes"])
    assert paused["changes"] == {"paused": {"old": False, "new": True}}
    assert changes(deleted, "cron") == [("@weekly", None)]
    assert verify(each_client.store).findings == []


def test_the_manual_shows_a_real_event_and_every_type(client):
    erp, manual = signed_in(client, name="Order entry"), page("docs/audit.md")
    schedule = erp.post("/v1/schedules", json=SCHEDULE).location
    erp.patch(schedule, json={"cron": "@weekly"}, headers={"Ballscrew-Actor": "buyer-17"})
    [shown] = map(json.loads, blocks(manual, "json"))
    assert cut_to(shown, trail(erp)[-1]) == shown
    manual += page("docs/axes.md")
    assert [type_ for type_ in get_args(EventType) if f"`{type_}`" not in manual] == []


def test_an_activations_old_and_new_edition(each_client):
    polish, english = (
        each_client.post(f"/v1/catalogues/{name}/activate").json["hash"] for name in ("avia-pl", "avia-en")
    )
    each_client.post("/v1/catalogues/avia-en/deactivate")
    each_client.post("/v1/catalogues/avia-pl/activate")
    found = [changes(event, "hash")[0] for event in trail(each_client) if event["type"] != "key.created"]
    assert found == [(None, polish), (polish, english), (english, None), (None, polish)]
    assert verify(each_client.store).findings == []


def test_a_jobs_old_and_new_values(client):
    job = client.run("/v1/ratings", json=rating_request(reference="Press", tags=["fleet"]))
    queued, started, ended = trail(client)
    assert changes(queued, "reference", "tags") == [(None, "Press"), (None, ["fleet"])]
    assert [changes(event, "status")[0] for event in (queued, started, ended)] == [
        (None, "queued"),
        ("queued", "running"),
        ("running", "succeeded"),
    ]
    assert changes(ended, "finished_at") == [(None, job["finished_at"])]
    text = json.dumps(job["provenance"], sort_keys=True, separators=(",", ":"))
    assert changes(queued, "provenance") == [(None, {"sha256": hashlib.sha256(text.encode()).hexdigest()})]
    assert "provenance" not in ended["changes"]


def test_a_long_value_is_recorded_by_its_digest(client):
    spectrum = [{"force_n": 900, "speed_mm_s": 50, "time_percent": 0.2}] * 500
    rerating = {"source": {}, "patch": {"application": {"spectrum": spectrum}}}
    assert client.post("/v1/schedules", json=SCHEDULE | {"rerating": rerating}).status_code == 201
    assert list(trail(client)[0]["changes"]["rerating"]["new"]) == ["sha256"]
    assert verify(client.store).findings == []
