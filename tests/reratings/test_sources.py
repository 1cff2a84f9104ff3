"""Which jobs a re-rating takes, how it is cut into steps, and how it joins the audit."""

import csv
import io
from datetime import UTC, datetime

import openpyxl
import pytest

from ballscrew.audit.purging import purge
from ballscrew.audit.verification import verify
from ballscrew.core import life
from ballscrew.jobs import leases
from ballscrew.jobs.reratings import planning, steps, stored_jobs
from ballscrew.jobs.runner import Runner
from ballscrew.jobs.sweeper import take_back_from
from ballscrew.schemas.inspection import EXAMPLE as INSPECTION
from ballscrew.schemas.reratings import Rerating
from ballscrew.schemas.rows import Row
from ballscrew.schemas.validation import validate
from ballscrew.store.tables import rerating_tallies, row_blocks
from tests.support.audit import tamper
from tests.support.jobs import count_rows, rating_request, selection_request
from tests.support.keys import signed_in
from tests.support.reratings import PART, WITHDRAWN_PART, activate, press, rerated, rows_of, stored

HOPELESS = selection_request(1e6, filter={"max_diameter_mm": 10})


def batch_of(client, items, **fields):
    job = client.run("/v1/batches", json={"items": items, **fields})
    assert job["status"] == "succeeded", job["error"]
    return job


def references(client, source):
    return [row["reference"] for row in rerated(client, source)[1]]


def test_each_condition_narrows_the_source(each_client):
    client = each_client
    first = stored(client, press(500, reference="a", tags=["x", "y"]))
    second = stored(client, selection_request(reference="b", tags=["x"]))
    batch = batch_of(client, [rating_request(reference="c"), press(500, reference="d")], tags=["y"])
    client.run("/v1/inspections", json=INSPECTION | {"tags": ["x"]})
    client.run("/v1/reratings", json={"source": {}, "tags": ["x"]})

    assert references(client, {}) == ["a", "b", "c", "d"]
    assert references(client, {"tags": ["x"]}) == ["a", "b"]
    assert references(client, {"tags": ["x", "y"]}) == ["a"]
    assert references(client, {"job_ids": [batch["id"].upper(), first["id"], first["id"]]}) == ["a", "c", "d"]
    assert references(client, {"job_ids": [batch["id"], second["id"]], "tags": ["y"]}) == ["c", "d"]
    assert references(client, {"created_after": second["created_at"]}) == ["b", "c", "d"]
    assert references(client, {"created_before": second["created_at"], "tags": ["x"]}) == ["a"]
    assert references(client, {"parts": [PART]}) == ["a", "d"]
    assert references(client, {"tags": ["z"]}) == []


def test_a_batch_row_has_its_batchs_tags_and_its_own(each_client):
    client = each_client
    items = [press(500, reference="a"), press(500, reference="b", tags=["x", "y"]), press(500, tags=7), None]
    batch_of(client, [*items, HOPELESS | {"tags": ["y"]}], tags=["x"], defaults={"tags": ["z"]})
    stored(client, press(500, reference="c", tags=["y"]))

    assert references(client, {"tags": ["x"]}) == ["a", "b"]
    assert references(client, {"tags": ["z"]}) == ["a"]
    assert references(client, {"tags": ["y", "x"]}) == references(client, {"tags": ["x", "y"]}) == ["b"]
    assert references(client, {"tags": ["y", "z"]}) == []
    job, rows = rerated(client, {"tags": ["y"]})
    assert [row["reference"] for row in rows] == ["b", "c"]
    assert (job["result"]["skipped"]["no_screw"], job["progress"]) == (1, {"done": 6, "total": 6})


def test_another_clients_jobs_are_no_source(client):
    ours, theirs = signed_in(client, "ours"), signed_in(client, "theirs")
    job = stored(theirs, press(500, tags=["x"]))
    assert (
        references(ours, {}) == references(ours, {"tags": ["x"]}) == references(ours, {"parts": [PART]}) == []
    )
    refusal = ours.post("/v1/reratings", json={"source": {"job_ids": [job["id"]]}}).json
    assert refusal["errors"][0]["detail"] == f"There is no job {job['id']}."


def test_what_has_no_screw_is_counted_and_refused_only_when_named(client):
    purged = stored(client, press(500))
    purge(client.store, "test", datetime.now(UTC))
    cancelled = client.post(f"{client.post('/v1/ratings', json=press(500)).location}/cancel").json
    stored(client, HOPELESS)
    batch_of(client, [press(500), press(500, "avia:none"), HOPELESS, selection_request(), press(9000)])
    job, rows = rerated(client)
    assert job["result"]["skipped"] == {"purged": 1, "not_succeeded": 1, "no_screw": 3}
    assert [(row["source"]["row"], row["change"]) for row in rows] == [(n, "unchanged") for n in (1, 4, 5)]
    assert job["progress"] == {"done": 6, "total": 6}

    refusal = client.post(
        "/v1/reratings", json={"source": {"job_ids": [each["id"] for each in (purged, cancelled, job)]}}
    )
    assert [error["detail"] for error in refusal.json["errors"]] == [
        "has been purged",
        "has not succeeded; its status is cancelled",
        "is a re-rating; give its source instead",
    ]


@pytest.mark.parametrize(
    ("fields", "pointer", "words"),
    [
        ({"source": {"parts": ["avia:3VNBK1-16x6"]}}, "/source/parts/0", "the nearest is avia:"),
        (
            {"source": {"created_after": "2027-01-01", "created_before": "2026-01-01"}},
            "/source/created_before",
            "later than",
        ),
        ({"patch": {"part": PART}}, "/patch/part", "not a known field"),
        ({"patch": {"variant": None}}, "/patch/variant", "not a known field"),
        ({"patch": {"application": None}}, "/patch/application", "an object"),
        ({"patch": {"application": {"axis": 7}}}, "/patch/application/axis", "an object"),
        ({"patch": {"application": {"axis": {"mass": 7}}}}, "/patch/application/axis/mass", "moving_mass_kg"),
        (
            {"patch": {"application": {"axis": {"stroke_mm": -1}}}},
            "/patch/application/axis/stroke_mm",
            "between",
        ),
        (
            {"patch": {"application": {"mounting": {"overall_length_mm": 900}}}},
            "/patch/application/mounting/overall_length_mm",
            "keeps the shaft",
        ),
        ({"patch": {"method": "maker"}, "method": "unified"}, "/patch/method", "disagrees"),
        ({"scale": {"moving_mass": 1.2}}, "/scale/moving_mass", "moving_mass_kg"),
        ({"scale": {"moving_mass_kg": -1}}, "/scale/moving_mass_kg", "between 0 and 1,000, not -1"),
    ],
)
def test_a_mistake_in_the_request_is_refused_at_once(client, fields, pointer, words):
    response = client.post("/v1/reratings", json={"source": {}} | fields)
    (error,) = response.json["errors"]
    assert (response.status_code, error["pointer"]) == (422, pointer)
    assert words in error["detail"]


def test_a_patch_may_remove_a_field_or_a_group(client):
    stored(client, press(1200))
    for removal in ({"requirements": None}, {"requirements": {"life_h": None}}):
        (row,) = rerated(client, patch={"application": removal})[1]
        assert row["change"] == "now_fails"  # 13,523 h at most, against the default of 20,000
    (row,) = rerated(client, patch={"application": {"axis": None}}, scale={"stroke_mm": 2})[1]
    assert row["errors"] == [{"pointer": "/application/axis", "detail": "is required"}]


def test_a_source_past_the_limit_is_refused_and_one_that_outgrows_it_fails(client, monkeypatch):
    monkeypatch.setattr(stored_jobs, "MAX_ROWS", 3)
    batch_of(client, [press(500)] * 3)
    accepted = client.post("/v1/reratings", json={"source": {}})
    client.post("/v1/ratings", json=press(500))
    client.work()
    assert "limit of 3" in client.get(accepted.location).json["error"]["detail"]
    assert "limit of 3" in client.post("/v1/reratings", json={"source": {}}).json["detail"]


@pytest.mark.slow
def test_small_steps_and_crashes_give_the_same_rows_and_findings(client, monkeypatch):
    for force_n in range(1000, 1500, 100):
        stored(client, press(force_n))
    batch_of(client, [press(force_n) for force_n in range(1000, 1300)])
    stored(client, press(500, WITHDRAWN_PART))
    activate(client)
    run = client.post("/v1/schedules", json={"cron": "@yearly", "rerating": {"source": {}}}).location + "/run"
    whole = client.run(run)

    for module, name, value in (
        (planning, "_JOBS_AT_ONCE", 3),
        (planning, "_JOBS_A_STEP", 2),
        (planning, "_BLOCKS_A_STEP", 1),
        (steps, "_MOST_ENTRIES", 200),
    ):
        monkeypatch.setattr(module, name, value)
    checkpoint = leases.checkpoint

    def and_crash(*arguments):
        checkpoint(*arguments)
        raise SystemExit

    monkeypatch.setattr(leases, "checkpoint", and_crash)
    address, crashes = client.post(run).location, 0
    while not (cut := client.get(address).json)["finished_at"]:
        try:
            client.work()
        except SystemExit:
            crashes += 1
            take_back_from(client.store)
            tamper(client.store, "UPDATE work_items SET due_s = 0")
    assert crashes == 5
    assert rows_of(client, cut["id"]) == rows_of(client, whole["id"])
    assert (cut["progress"], cut["result"]["schedule"]["differs"]) == ({"done": 306, "total": 306}, False)
    assert count_rows(client.store, rerating_tallies) == 0


@pytest.mark.parametrize("path", ["/v1/ratings", "/v1/batches"])
def test_a_source_that_is_purged_midway_fails_the_job_rather_than_going_missing(client, path):
    client.run(path, json=press(500) if path == "/v1/ratings" else {"items": [press(500)]})
    address = client.post("/v1/reratings", json={"source": {}}).location
    runner = Runner(client.store)
    runner.run(leases.claim(client.store, ["bulk"], runner.name))
    purge(client.store, "test", datetime.now(UTC))
    client.work()
    assert "purged while" in client.get(address).json["error"]["detail"]
    purge(client.store, "test", datetime.now(UTC))
    assert count_rows(client.store, rerating_tallies) == 0


@pytest.fixture
def mixed(client):
    """A re-rating with a row of each shape."""
    items = [press(1200, reference="=1+1"), press(500, WITHDRAWN_PART), rating_request(), press(500)]
    items[3]["application"]["axis"]["incline_deg"] = 90
    batch_of(client, items)
    activate(client)
    return rerated(client, scale={"incline_deg": 2, "life_km": 2})


def test_rows_and_result_are_as_the_contract_says(client, mixed):
    job, rows = mixed
    assert [row.get("change") for row in rows] == ["now_fails", "withdrawn", "unchanged", None]
    validate(Rerating, job["result"])
    for row in rows:
        validate(Row, row)
    results = [client.get(f"/v1/jobs/{job['id']}/rows/{row['row']}").json["result"] for row in rows]
    assert [result and result["margin"] for result in results] == [
        row["after"] and row["after"]["margin"] for row in rows
    ]


def test_rows_open_as_a_sheet(client, mixed):
    job, rows = mixed
    address = f"/v1/jobs/{job['id']}/rows?format="
    lines = list(csv.DictReader(io.StringIO(client.get(address + "csv").data.decode("utf-8-sig"))))
    assert [line["change"] for line in lines] == ["now_fails", "withdrawn", "unchanged", ""]
    assert "dynamic_load_n was 9,440 and is now 7,400." in lines[0]["causes"]
    assert lines[1]["replacement.ordering_code"] == rows[1]["replacement"]["ordering_code"]
    assert lines[3]["errors"].startswith("/application/axis/incline_deg: must be between")
    cell = openpyxl.load_workbook(io.BytesIO(client.get(address + "xlsx").data)).active["B2"]
    assert (cell.value, cell.data_type) == ("=1+1", "s")


def test_it_replays_without_its_sources_and_shows_a_changed_calculation(client, mixed, monkeypatch):
    job, _ = mixed
    assert purge(client.store, "test", datetime.fromisoformat(job["created_at"])).purged == 1
    assert client.post(f"/v1/jobs/{job['id']}/replay").json["identical"] is True
    monkeypatch.setattr(life, "DEFAULT_LIFE_H", 1e9)
    replay = client.post(f"/v1/jobs/{job['id']}/replay").json
    assert {"pointer": "/rows/3/change", "stored": "unchanged", "replayed": "now_fails"} in replay[
        "differences"
    ]


def test_its_rows_are_under_the_audit_until_they_are_purged(client, mixed):
    job, _ = mixed
    assert verify(client.store).findings == []
    other, _ = rerated(client)
    tamper(client.store, "DELETE FROM row_blocks WHERE job_id = :id", id=other["id"])
    assert list(purge(client.store, "test", datetime.now(UTC)).kept) == [other["id"]]
    assert (client.get(f"/v1/jobs/{job['id']}/rows").status_code, count_rows(client.store, row_blocks)) == (
        410,
        0,
    )
    assert verify(client.store).findings == [f"Job {other['id']}: its rows were edited, added to or deleted."]
