"""The job routes, in process."""

from datetime import UTC, datetime, timedelta

import pytest

from ballscrew.jobs.model import first_job_id, new_job_id
from ballscrew.jobs.submission import submit
from ballscrew.store.tables import jobs
from tests.support.jobs import ME, count_rows, rating_request, selection_request
from tests.support.service import WAIT


def listed(client, **query):
    return [job["id"] for job in client.get("/v1/jobs", query_string=query).json["items"]]


def test_a_job_is_accepted_then_gives_the_previews_result(each_client):
    request = selection_request(reference="Ø 20 <axis>", tags=["a", "b"])
    accepted = each_client.post("/v1/selections", json=request)
    assert accepted.status_code == 202
    assert accepted.location == f"/v1/jobs/{accepted.json['id']}"
    assert (accepted.json["status"], accepted.json["result"]) == ("queued", None)
    each_client.work()
    job = each_client.get(accepted.location).json
    assert (job["status"], job["request"], job["progress"]) == ("succeeded", request, {"done": 1, "total": 1})
    assert job["created_at"] == accepted.json["created_at"] < job["started_at"] < job["finished_at"]
    assert job["result"] == each_client.post("/v1/selections/preview", json=request).json
    assert count_rows(each_client.store, jobs) == 1


def test_a_key_gives_the_same_job_for_the_same_request_only(client):
    key, request = {"Idempotency-Key": "order 17"}, rating_request()
    first = client.post("/v1/ratings", json=request, headers=key)
    client.work()
    reordered = client.application.json.dumps(dict(reversed(request.items())), sort_keys=False, indent=2)
    again = client.post("/v1/ratings", data=reordered, content_type="application/json", headers=key | WAIT)
    assert (again.status_code, again.json["id"]) == (201, first.json["id"])
    other = client.post("/v1/ratings", json=rating_request(41), headers=key)
    assert other.status_code == 422
    assert first.json["id"] in other.json["detail"]
    assert client.post("/v1/ratings", json=request, headers={"Idempotency-Key": "k" * 256}).status_code == 400
    assert count_rows(client.store, jobs) == 1


@pytest.mark.parametrize(
    ("preference", "applied"),
    [
        ("wait=7", "wait=7"),
        ('respond-async, Wait = "500"', "wait=30"),
        ("wait=soon", None),
        ("await=5", None),
    ],
)
def test_the_wait_that_was_honoured_is_reported(client, preference, applied):
    job = client.run("/v1/ratings", json=rating_request())
    answer = client.get(f"/v1/jobs/{job['id']}", headers={"Prefer": preference})
    assert answer.headers.get("Preference-Applied") == applied


def test_a_job_that_outlasts_the_wait_is_answered_202(client):
    answer = client.post("/v1/ratings", json=rating_request(), headers={"Prefer": "wait=0"})
    assert (answer.status_code, answer.json["status"]) == (202, "queued")


@pytest.mark.parametrize("overrides", [{"api_threads": 1}])
def test_a_caller_who_finds_no_seat_is_answered_without_waiting(client):
    answer = client.post("/v1/ratings", json=rating_request(), headers=WAIT)
    assert (answer.status_code, answer.headers.get("Preference-Applied")) == (202, None)


def test_cancelling_is_repeatable_and_refused_once_the_job_has_succeeded(client):
    done = client.run("/v1/ratings", json=rating_request())
    assert client.post(f"/v1/jobs/{done['id']}/cancel").status_code == 409
    address = client.post("/v1/ratings", json=rating_request()).location
    assert [client.post(f"{address}/cancel").json["status"] for _ in range(2)] == ["cancelled", "cancelled"]
    assert client.work() == 0


def test_another_clients_job_does_not_exist(client):
    theirs = submit(client.store, ME._replace(client="rival"), "rating", rating_request(tags=["a"]))
    assert client.get(f"/v1/jobs/{theirs.id}").status_code == 404
    assert client.post(f"/v1/jobs/{theirs.id}/cancel").status_code == 404
    assert listed(client) == listed(client, tag="a") == []


def test_each_filter_finds_its_jobs_newest_first(each_client):
    client = each_client
    a = client.run("/v1/ratings", json=rating_request(reference="50% 'A'", tags=["red", "x,y"]))
    b = client.run("/v1/selections", json=selection_request(tags=["red"], filter={"makers": ["nbs"]}))
    c = client.post("/v1/ratings", json=rating_request()).json
    for query, expected in [
        ({}, [c, b, a]),
        ({"kind": "rating"}, [c, a]),
        ({"status": "succeeded"}, [b, a]),
        ({"reference": "50% 'A'"}, [a]),
        ({"reference": "50%"}, []),
        ({"tag": "red"}, [b, a]),
        ({"tag": ["red", "x,y"]}, [a]),
        ({"tag": "red", "kind": "selection"}, [b]),
        ({"part": "thk:WTF2040-2"}, [a]),
        ({"part": b["result"]["candidates"][0]["part"]["id"], "tag": "red"}, [b]),
        ({"created_after": b["created_at"]}, [c, b]),
        ({"created_before": b["created_at"]}, [a]),
        ({"created_after": "0001-01-02T00:00:00+14:00", "created_before": "9999-12-31"}, [c, b, a]),
    ]:
        assert listed(client, **query) == [job["id"] for job in expected], query


@pytest.mark.parametrize("query", [{}, {"tag": "t"}])
def test_paging_neither_skips_nor_repeats_while_jobs_arrive(each_client, query):
    def post():
        return each_client.post("/v1/ratings", json=rating_request(tags=["t"])).json["id"]

    ids, seen, cursor = [post() for _ in range(6)], [], ""
    while cursor is not None:
        page = each_client.get("/v1/jobs", query_string={"limit": 2, "cursor": cursor, **query}).json
        seen.append([job["id"] for job in page["items"]])
        cursor = page["next_cursor"]
        post()
    assert seen == [[ids[5], ids[4]], [ids[3], ids[2]], [ids[1], ids[0]]]


def test_a_kind_that_release_1_lacked_is_listed_only_when_asked_for(each_client):
    rating = each_client.post("/v1/ratings", json=rating_request()).json["id"]
    trace = {"data": "time,position\n0,0\n1,4\n2,9\n", "content_type": "text/csv"}
    profile = each_client.post("/v1/profiles", **trace).json["id"]
    for query, expected in (("", [rating]), ("kind=profile", [profile]), ("kind=any", [profile, rating])):
        assert [job["id"] for job in each_client.get(f"/v1/jobs?{query}").json["items"]] == expected


def test_ids_sort_by_time_to_the_microsecond():
    times = [datetime(2026, 1, 1, tzinfo=UTC) + timedelta(microseconds=step) for step in range(2100)]
    bounds_and_ids = [made(at) for at in times for made in (first_job_id, new_job_id)]
    assert bounds_and_ids == sorted(bounds_and_ids)
