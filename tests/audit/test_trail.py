"""Listing events, replaying and purging."""

import hashlib
import json
from types import SimpleNamespace

import pytest

from ballscrew import engine
from ballscrew.audit import records
from ballscrew.audit.replay import differences
from ballscrew.audit.verification import verify
from ballscrew.errors import InputError
from ballscrew.jobs.kinds import KINDS
from tests.support.audit import tamper
from tests.support.commands import run_command
from tests.support.jobs import event_types, rating_request, selection_request
from tests.support.keys import signed_in

TABLE = "maker,model,diameter [mm],lead [mm],Ca [kN],C0a [kN]\nAcme,A1605,16,5,{},12.5\n"


def replay(client, job):
    return client.post(f"/v1/jobs/{job['id']}/replay")


def test_a_jobs_events_say_who_when_and_what(each_client):
    acme = signed_in(each_client)
    job = acme.run("/v1/ratings", json=rating_request())
    queued, started, ended = acme.get(f"/v1/jobs/{job['id']}/events").json["items"]
    assert [event["type"] for event in (queued, started, ended)] == [
        "job.queued",
        "job.started",
        "job.succeeded",
    ]
    assert (queued["actor"][:4], ended["actor"][:7]) == ("key:", "worker:")
    assert job["created_at"] <= queued["at"] <= ended["at"]
    served = acme.get(f"/v1/jobs/{job['id']}").data.rpartition(b'"result":')[2].removesuffix(b"}")
    assert ended["details"]["result_hash"] == hashlib.sha256(served).hexdigest()
    assert all(hash_ in json.dumps(job["provenance"]) for hash_ in ended["details"]["editions"])


def test_a_time_beyond_the_calendar_is_refused(client):
    for name, time in (("after", "0001-01-01T00:00:00+23:00"), ("before", "9999-12-31T23:00:00-23:00")):
        answer = client.get("/v1/audit", query_string={name: time})
        assert (answer.status_code, answer.json["errors"][0]["pointer"]) == (422, f"/{name}")


def test_the_trail_pages_and_filters(each_client):
    acme = signed_in(each_client, scopes=["jobs"])
    first, second = (acme.run("/v1/ratings", json=rating_request()) for _ in range(2))

    def listed(**query):
        found, cursor = [], ""
        while cursor is not None:
            page = acme.get("/v1/audit", query_string=query | {"limit": 2, "cursor": cursor}).json
            found, cursor = found + page["items"], page["next_cursor"]
        return [(event["type"], event["subject"]) for event in found]

    assert [type_ for type_, _ in listed()] == ["job.succeeded", "job.started", "job.queued"] * 2 + [
        "key.created"
    ]
    assert listed(type="job.queued") == [("job.queued", second["id"]), ("job.queued", first["id"])]
    assert listed(subject=second["id"]) == listed(after=second["created_at"]) == listed()[:3]
    assert listed(before=second["created_at"]) == listed()[3:]
    assert listed(actor="test") == listed()[-1:]
    assert acme.get("/v1/audit?type=job.done").status_code == 422
    assert acme.get("/v1/audit?shared=true").status_code == 403
    shared = signed_in(each_client).get("/v1/audit?shared=true").json["items"]
    assert {event["client"] for event in shared} == {"*"}


def test_a_replay_reproduces_a_result_after_the_catalogue_has_changed(each_client):
    def activate(load_kn):
        table = TABLE.format(load_kn)
        return each_client.post("/v1/catalogues?activate=true", data=table, content_type="text/csv").json[
            "id"
        ]

    old, request = activate(7.5), rating_request(part="acme:A1605")
    jobs = [
        each_client.run("/v1/ratings", json=request),
        each_client.run("/v1/selections", json=selection_request()),
    ]
    activate(5)
    assert each_client.post("/v1/ratings/preview", json=request).json["part"]["dynamic_load_n"] == 5000
    for job in jobs:
        answer = replay(each_client, job).json
        assert (answer["identical"], answer["causes"], answer["inactive_editions"]) == (True, [], [old])
        assert event_types(each_client.store, job["id"])[-1] == "job.replayed"
    assert verify(each_client.store).findings == []


@pytest.mark.parametrize(
    ("factor", "upgraded", "cause"),
    [(0.5, True, "upgraded"), (1 + 1e-12, False, "rounding"), (0.5, False, "unexplained")],
)
def test_a_replay_explains_a_difference(client, monkeypatch, factor, upgraded, cause):
    job = client.run("/v1/ratings", json=rating_request())
    life_h = job["result"]["figures"]["life_h"]
    job["result"]["figures"]["life_h"] *= factor
    monkeypatch.setattr(engine, "compute", lambda *_: job["result"])
    monkeypatch.setattr(engine, "provenance", lambda *_: job["provenance"] | ({"new": 2} if upgraded else {}))
    answer = replay(client, job).json
    assert (answer["identical"], [each["code"] for each in answer["causes"]]) == (False, [cause])
    assert answer["differences"] == [
        {"pointer": "/result/figures/life_h", "stored": life_h, "replayed": life_h * factor}
    ]


def test_a_replay_says_when_this_release_refuses_the_request(client, monkeypatch):
    def refuse(*_):
        raise InputError.at("/method", "is withdrawn")

    job = client.run("/v1/ratings", json=rating_request())
    monkeypatch.setattr(engine, "compute", refuse)
    answer = replay(client, job).json
    assert (answer["identical"], answer["causes"][0]["code"]) == (False, "refused")


@pytest.mark.parametrize("change", ["result = :body", "request = :body", "result = NULL"])
def test_a_replay_names_an_edit(client, change):
    job = client.run("/v1/ratings", json=rating_request())
    tamper(client.store, f"UPDATE jobs SET {change}", body=b'{"verdict": "pass"}')
    answer = replay(client, job).json
    assert (answer["identical"], [each["code"] for each in answer["causes"]]) == (False, ["damaged"])


def test_differences_reach_into_lists_and_name_what_one_side_lacks():
    found = differences("", {"a/b": [1, 2], "gone": None}, {"a/b": [1, 3, 4]})
    assert list(found) == [("/a~1b/1", 2, 3), ("/a~1b/2", None, 4), ("/gone", None, None)]


def test_a_purge_removes_only_old_bodies_and_the_audit_still_verifies(each_client):
    store, other = each_client.store, signed_in(each_client, "other")
    acme = signed_in(each_client)
    old, others, new = (client.run("/v1/ratings", json=rating_request()) for client in (acme, other, acme))
    waiting = acme.post("/v1/ratings", json=rating_request()).json
    assert replay(acme, waiting).status_code == 409
    head, command = verify(store).head, ["purge", "--before", new["created_at"]]

    assert run_command(store, *command, "--dry-run").stdout.startswith("2 job")
    assert run_command(store, *command, "--client", "acme").stdout == "Purged 1 job(s).\n"
    purged = acme.get(f"/v1/jobs/{old['id']}").json
    assert purged["purged_at"]
    assert purged == old | {"request": None, "result": None, "purged_at": purged["purged_at"]}
    assert replay(acme, old).status_code == 410
    assert other.get(f"/v1/jobs/{others['id']}").json == others
    assert acme.get(f"/v1/jobs/{new['id']}").json == new
    of_job, of_store = acme.get("/v1/audit?limit=2").json["items"]
    assert (of_job["type"], of_store["type"], of_store["actor"][:3]) == ("job.purged", "store.purged", "cli")
    assert len(of_job["details"]["result_hash"]) == 64

    assert run_command(store, "purge", "--before", "2999-01-01").stdout == "Purged 2 job(s).\n"
    assert acme.get(f"/v1/jobs/{waiting['id']}").json == waiting
    assert verify(store, head).findings == []


def test_a_purge_does_not_destroy_the_evidence_of_an_edit(client):
    job = client.run("/v1/ratings", json=rating_request())
    tamper(client.store, "UPDATE jobs SET result = :body", body=b"{}")
    result = run_command(client.store, "purge", "--before", "2999-01-01")
    assert (result.exit_code, f"{job['id']} was kept" in result.stdout) == (1, True)
    assert verify(client.store).findings == [f"Job {job['id']}: its result was edited."]


@pytest.mark.parametrize(
    "arguments", [[], ["--before", "01/02/2026"], ["--before", "2999-01-01", "--client", ""]]
)
def test_a_purge_needs_a_clear_order(sqlite_store, arguments):
    assert run_command(sqlite_store, "purge", *arguments).exit_code == 2


def test_a_kinds_own_rows_are_verified_replayed_and_purged(client, monkeypatch):
    job, rows = client.run("/v1/ratings", json=rating_request()), [1, 2]
    own_rows = SimpleNamespace(
        verify=lambda *_: [] if rows == [1, 2] else ["its rows were edited"],
        replay=lambda *_: [(f"/rows/{index}", row, index + 1) for index, row in enumerate(rows)],
        purge=lambda *_: rows.clear(),
    )
    monkeypatch.setitem(KINDS, "rating", KINDS["rating"]._replace(records="rows"))
    monkeypatch.setattr(records, "resolve_name", {"rows": own_rows}.get)
    assert replay(client, job).json["identical"] is True

    rows[1] = 7
    assert verify(client.store).findings == [f"Job {job['id']}: its rows were edited."]
    assert replay(client, job).json["differences"] == [{"pointer": "/rows/1", "stored": 7, "replayed": 2}]

    rows[1] = 2
    monkeypatch.setattr("ballscrew.audit.replay.TIME_LIMIT_S", -1)
    cut_short = replay(client, job).json
    assert (cut_short["identical"], cut_short["causes"][0]["code"]) == (None, "time_limit")

    run_command(client.store, "purge", "--before", "2999-01-01")
    assert (rows, verify(client.store).findings) == ([], [])
