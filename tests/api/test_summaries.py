"""A job that stored only a summary serves wherever a full one does."""

import pytest

from ballscrew import engine
from tests.support.calculating import application, example
from tests.support.reports import text_of

SUMMARY = {"detail": "summary"}
REQUESTS = {"selections": {"application": application()}, "ratings": example("rating")}
each_kind = pytest.mark.parametrize("kind", REQUESTS)


@each_kind
def test_the_job_stores_what_the_preview_answers_and_replays(client, kind):
    job = client.run(f"/v1/{kind}", json=REQUESTS[kind] | SUMMARY)
    assert job["result"] == client.post(f"/v1/{kind}/preview", json=REQUESTS[kind] | SUMMARY).json
    screw = job["result"].get("candidates", [job["result"]])[0]
    assert "checks" not in screw
    assert [each["id"] for each in client.get(f"/v1/jobs?part={screw['part']['id']}").json["items"]] == [
        job["id"]
    ]
    assert client.post(f"/v1/jobs/{job['id']}/replay").json["identical"] is True


@each_kind
def test_it_is_rerated_as_the_full_job_is(client, kind):
    ids = [client.run(f"/v1/{kind}", json=REQUESTS[kind] | detail)["id"] for detail in ({}, SUMMARY)]
    job = client.run("/v1/reratings", json={"source": {"job_ids": ids}, "scale": {"moving_mass_kg": 30}})
    full, brief = client.get(f"/v1/jobs/{job['id']}/rows").json["items"]
    assert full["verdict"] == "fail"
    assert brief | {"row": 0, "source": 0} == full | {"row": 0, "source": 0}


@each_kind
def test_its_report_is_whole_and_says_how_it_came_about(client, kind):
    ids = [client.run(f"/v1/{kind}", json=REQUESTS[kind] | detail)["id"] for detail in ({}, SUMMARY)]
    full, brief = (text_of(client.get(f"/v1/jobs/{id_}/report").data) for id_ in ids)
    assert brief.partition("Provenance")[0] == full.partition("Provenance")[0]
    assert ("stored only a summary" in brief, "stored only a summary" in full) == (True, False)


def test_there_is_no_report_once_the_summary_is_not_reproduced(client, monkeypatch):
    job = client.run("/v1/ratings", json=REQUESTS["ratings"] | SUMMARY)
    monkeypatch.setattr(engine, "compute", lambda *_: job["result"] | {"margin": 0.5})
    refusal = client.get(f"/v1/jobs/{job['id']}/report")
    assert refusal.status_code == 409
    assert "Submit its request again" in refusal.json["detail"]


def test_a_batchs_row_in_full_is_full_whatever_its_item_asked(client):
    job = client.run("/v1/batches", json={"items": [REQUESTS["ratings"] | SUMMARY]})
    assert "checks" in client.get(f"/v1/jobs/{job['id']}/rows/1").json["result"]


def test_a_sheets_column_named_detail_is_the_users_own(client):
    header = "part,stroke_mm,moving_mass_kg,speed_mm_s,acceleration_time_s,detail"
    sheet = f"{header}\nnbs:VFU2510,500,50,100,0.1,A-7\n"
    job = client.run("/v1/batches?keep=*", data=sheet, content_type="text/csv")
    (row,) = client.get(f"/v1/jobs/{job['id']}/rows").json["items"]
    assert (row["verdict"], row["own"]) == ("pass", {"detail": "A-7"})
