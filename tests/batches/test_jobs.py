"""Batches as stored jobs: upload, chunks, rows, cancelling, resuming and the audit."""

import csv
import io
import itertools
import json
from pathlib import Path

import openpyxl
import pytest
import zstandard
from sqlalchemy import select

from ballscrew.api import rows as rows_api
from ballscrew.batches import chunks
from ballscrew.jobs import batches, leases
from ballscrew.jobs.runner import Runner
from ballscrew.jobs.sweeper import take_back_from
from ballscrew.schemas.batches import EXAMPLE, Batch
from ballscrew.schemas.rows import Row, RowInFull
from ballscrew.schemas.validation import validate
from ballscrew.store.tables import jobs, row_blocks, upload_pieces, uploads, work_items
from ballscrew.store.uploads import new_upload
from tests.support.audit import tamper
from tests.support.batches import HEADERS, RATING, all_rows, as_csv, as_lines, as_xlsx, axes
from tests.support.commands import run_command
from tests.support.jobs import count_rows
from tests.support.keys import signed_in

EXAMPLE_FILE = Path(__file__).parents[2] / "examples/batch.csv"


@pytest.fixture(autouse=True)
def _small_chunks(monkeypatch):
    monkeypatch.setattr(chunks, "CHUNK_WORK", 100)


def claimed(client):
    return leases.claim(client.store, ["bulk"], "a worker")


def step(client):
    Runner(client.store).run(claimed(client))


def test_a_json_batch_gives_its_rows_and_each_one_in_full(each_client):
    job = each_client.run("/v1/batches", json=EXAMPLE)
    assert (job["status"], job["reference"], job["progress"]) == (
        "succeeded",
        "Routers",
        {"done": 3, "total": 3},
    )
    assert job["result"]["verdicts"] == {"pass": 3, "unknown": 0, "fail": 0, "error": 0}
    validate(Batch, job["result"])
    for number, row in enumerate(all_rows(each_client, job["id"]), 1):
        validate(Row, row)
        validate(RowInFull, full := each_client.get(f"/v1/jobs/{job['id']}/rows/{number}").json)
        assert row["reference"] == EXAMPLE["items"][number - 1]["reference"]
        assert full["result"] == each_client.post(f"/v1/{row['kind']}s/preview", json=row["request"]).json
    for missing in (0, 4, 10**30):
        assert each_client.get(f"/v1/jobs/{job['id']}/rows/{missing}").status_code == 404
    assert [found["id"] for found in each_client.get("/v1/jobs?part=nbs:VFU2510").json["items"]] == [
        job["id"]
    ]


def test_rows_come_in_input_order_whichever_chunk_ends_first(each_client):
    job_id = each_client.post("/v1/batches", data={"file": (io.BytesIO(axes(650)), "axes.csv")}).json["id"]
    step(each_client)
    held = [claimed(each_client) for _ in range(7)]
    for lease in reversed(held):
        Runner(each_client.store).run(lease)
    each_client.work()
    result = each_client.get(f"/v1/jobs/{job_id}").json["result"]
    assert result["verdicts"] == {"pass": 520, "unknown": 0, "fail": 65, "error": 65}
    assert result["first_errors"][0] == {
        "row": 3,
        "pointer": "/application/axis/stroke_mm",
        "detail": "is required",
        "column": "stroke_mm",
    }
    assert [row["reference"] for row in all_rows(each_client, job_id)] == [f"axis {at}" for at in range(650)]
    assert [row["row"] for row in all_rows(each_client, job_id, verdict="fail", limit=7)] == list(
        range(2, 652, 10)
    )
    assert len(all_rows(each_client, job_id, verdict="fail,error")) == 130
    assert all_rows(each_client, job_id, verdict="unknown") == []


def test_a_page_of_large_rows_is_cut_short_and_loses_none(client, monkeypatch):
    monkeypatch.setattr(rows_api, "_PAGE_BYTES", 3000)
    job = client.run("/v1/batches", data=axes(20))
    assert len(client.get(f"/v1/jobs/{job['id']}/rows").json["items"]) < 6
    assert [row["row"] for row in all_rows(client, job["id"])] == list(range(2, 22))


def test_downloads_keep_text_as_text_and_carry_own_columns(client):
    items = [
        [text, "nbs:VFU2510", 800, 60, 250, 0.1, text, "mine"]
        for text in ("=1+1", "@cmd", "007", 'Łódź, "A"')
    ]
    data = as_csv([[*HEADERS, "order", "Verdict"], *items])
    address = f"/v1/jobs/{client.run('/v1/batches?keep=*', data=data)['id']}/rows"
    margin = client.get(address).json["items"][0]["margin"]

    answer = client.get(address, headers={"Accept": "text/csv"})
    assert answer.is_streamed
    table = list(csv.DictReader(io.StringIO(answer.data.decode("utf-8-sig"))))
    assert [row["order"] for row in table] == ["'=1+1", "'@cmd", "007", 'Łódź, "A"']
    assert (table[0]["own.Verdict"], table[0]["verdict"], float(table[0]["margin"])) == (
        "mine",
        "pass",
        margin,
    )

    headers, *cells = openpyxl.load_workbook(io.BytesIO(client.get(f"{address}?format=xlsx").data)).active
    assert [(row[1].value, row[1].data_type) for row in cells] == [(item[0], "s") for item in items]
    assert cells[0][[header.value for header in headers].index("margin")].value == margin
    assert client.get(address, headers={"Accept": "image/png"}).status_code == 406


def test_the_upload_is_stored_before_the_answer_and_once_for_one_key(each_client):
    data = as_xlsx([HEADERS, ["a", "nbs:VFU2510", 800, 60, 250, 0.1]])
    key = {"Idempotency-Key": "monday"}
    first, again = (
        each_client.post("/v1/batches?tags=a&catalogues=nbs", data=data, headers=key) for _ in range(2)
    )
    assert (first.status_code, again.json["id"], first.json["tags"]) == (202, first.json["id"], ["a"])
    assert [edition["name"] for edition in first.json["provenance"]["editions"]] == ["nbs"]
    assert each_client.post("/v1/batches?tags=a&catalogues=nbs", data=axes(1), headers=key).status_code == 422
    with each_client.store.read() as connection:
        assert connection.scalars(select(upload_pieces.c.body)).all() == [data]
    each_client.work()
    assert each_client.get(first.location).json["result"]["verdicts"]["pass"] == 1


def test_a_piece_that_looks_compressed_is_read_back_as_it_came(each_client):
    store, data = each_client.store, zstandard.compress(b"something else")
    with new_upload(store, io.BytesIO(data)) as upload:
        upload.save()
        with store.read() as connection:
            assert connection.scalars(select(upload_pieces.c.body)).all() == [data]


def test_an_upload_of_several_pieces_is_read_back_whole(each_client, monkeypatch):
    monkeypatch.setattr(chunks, "CHUNK_WORK", 4000)
    table = [
        [*HEADERS, "note"],
        *([at, "nbs:VFU2510", 800, 60, 250, 0.1, f"{at}é" * 7000] for at in range(90)),
    ]
    job = each_client.run("/v1/batches?keep=note", data=as_csv(table))
    assert count_rows(each_client.store, upload_pieces) == 3
    assert [row["own"]["note"] for row in all_rows(each_client, job["id"])] == [row[-1] for row in table[1:]]


@pytest.mark.parametrize(
    ("query", "data", "status"),
    [
        ("", b"", 400),
        ("", b"part,strok_mm\na,1", 422),
        ("catalogues=none", axes(1), 422),
        ("defaults={", axes(1), 422),
    ],
)
def test_a_refused_batch_leaves_nothing(client, query, data, status):
    assert client.post(f"/v1/batches?{query}", data=data).status_code == status
    assert count_rows(client.store, jobs) == count_rows(client.store, uploads) == 0


def test_a_body_past_the_limit_is_refused_unread(client):
    answer = client.post("/v1/batches", data=b"", environ_overrides={"CONTENT_LENGTH": "501000000"})
    assert (answer.status_code, answer.json["detail"]) == (413, "The file is larger than 500 MB")


def test_a_fault_far_down_the_file_fails_the_job(client):
    job = client.run("/v1/batches", data=axes(300) + b'"open,nbs:VFU2510\n')
    assert (job["status"], job["result"]) == ("failed", None)
    assert job["error"]["detail"].startswith("Row 302: a cell opens with a quote")
    assert count_rows(client.store, work_items) == 0


def test_a_batch_reports_progress_and_keeps_its_finished_rows_when_cancelled(each_client):
    address = each_client.post("/v1/batches", data=axes(450)).location
    for _ in range(3):
        step(each_client)
    assert each_client.get(address).json["progress"] == {"done": 200, "total": 450}
    assert each_client.get(f"{address}/rows").status_code == 409
    late = claimed(each_client)
    assert each_client.post(f"{address}/cancel").json["status"] == "cancelled"
    Runner(each_client.store).run(late)
    assert each_client.work() == 0
    assert len(all_rows(each_client, late.job.id)) == 200
    assert run_command(each_client.store, "audit", "verify").exit_code == 0


@pytest.mark.parametrize("data", [axes(650), as_lines([RATING] * 250)], ids=["csv", "jsonl"])
@pytest.mark.slow
def test_after_a_crash_no_finished_chunk_is_done_again(each_client, monkeypatch, data):
    undisturbed = all_rows(each_client, each_client.run("/v1/batches", data=data)["id"])
    computed, rows_of, checkpoint = [], batches.rows_of, leases.checkpoint

    def counted(chunk, *arguments):
        computed.extend(chunk.rows)
        return rows_of(chunk, *arguments)

    def die_after(*arguments):
        checkpoint(*arguments)
        if next(checkpoints) == 2:  # so that one chunk can be finished, and another lost
            raise SystemExit

    checkpoints = itertools.count(1)
    monkeypatch.setattr(batches, "rows_of", counted)
    address = each_client.post("/v1/batches", data=data).location
    with monkeypatch.context() as patched:
        patched.setattr(leases, "checkpoint", die_after)
        with pytest.raises(SystemExit):  # while reading the file
            step(each_client)
    step(each_client)
    lost = claimed(each_client)
    take_back_from(each_client.store)
    each_client.work()
    assert sorted(computed) == [row["row"] for row in undisturbed]
    Runner(each_client.store).run(lost)  # its worker was only frozen
    job = each_client.get(address).json
    assert job["progress"] == {"done": len(undisturbed), "total": len(undisturbed)}
    assert all_rows(each_client, job["id"]) == undisturbed


@pytest.mark.parametrize("during", ["chunks_of", "rows_of"])
def test_one_worker_serves_an_interactive_job_in_the_midst_of_a_batch(client, monkeypatch, during):
    original, posted, seen = getattr(batches, during), [], []
    address, compute = client.post("/v1/batches", data=axes(500)).location, leases.complete

    def interrupted(*arguments):
        if not posted:
            posted.append(client.post("/v1/ratings", json=RATING))
        return original(*arguments)

    def watched(store, lease, *arguments):
        if lease.job.kind == "rating":
            seen.append(client.get(address).json["progress"])
        compute(store, lease, *arguments)

    monkeypatch.setattr(batches, during, interrupted)
    monkeypatch.setattr(leases, "complete", watched)
    client.work()
    assert seen == [{"done": 0, "total": None} if during == "chunks_of" else {"done": 100, "total": 500}]


def test_a_job_that_kills_its_worker_does_not_use_up_a_batchs_attempts(client, monkeypatch):
    address = client.post("/v1/batches", data=axes(1500)).location
    reading = claimed(client)
    client.post("/v1/ratings", json=RATING)

    def die(task):
        raise SystemExit

    monkeypatch.setattr("ballscrew.jobs.calculations.run", die)
    with pytest.raises(SystemExit):
        Runner(client.store).run(reading)
    take_back_from(client.store)
    step(client)  # the file is read to its end, and the other job left for later
    assert client.get(address).json["progress"]["total"] == 1500


def test_selections_are_spread_over_more_chunks(client):
    job_id = client.post("/v1/batches", data=as_csv([HEADERS, *[["", "", 800, 60, 250, 0.1]] * 6])).json["id"]
    step(client)
    assert count_rows(client.store, work_items, work_items.c.job_id == job_id) >= 4


def test_rows_belong_to_their_client_and_to_jobs_that_have_them(client):
    owner = signed_in(client, "acme")
    batch, rating = owner.run("/v1/batches", data=axes(1)), owner.run("/v1/ratings", json=RATING)
    assert owner.get(f"/v1/jobs/{rating['id']}/rows").status_code == 404
    for path in ("rows", "rows/2"):
        assert owner.get(f"/v1/jobs/{batch['id']}/{path}").status_code == 200
        assert signed_in(client, "other").get(f"/v1/jobs/{batch['id']}/{path}").status_code == 404


def test_a_batch_is_replayed_and_purged(each_client):
    address = f"/v1/jobs/{each_client.run('/v1/batches', data=EXAMPLE_FILE.read_bytes())['id']}"
    assert each_client.post(f"{address}/replay").json["identical"] is True
    assert run_command(each_client.store, "purge", "--before", "2999-01-01").exit_code == 0
    assert [count_rows(each_client.store, table) for table in (row_blocks, uploads, upload_pieces)] == [
        0,
        0,
        0,
    ]
    assert each_client.get(f"{address}/rows").status_code == 410
    assert run_command(each_client.store, "audit", "verify").exit_code == 0


def test_a_replay_names_the_row_that_differs(client, monkeypatch):
    job, rows_of = client.run("/v1/batches", data=axes(3)), batches.rows_of
    monkeypatch.setattr(
        batches, "rows_of", lambda *given: [row | {"verdict": "pass"} for row in rows_of(*given)]
    )
    differences = client.post(f"/v1/jobs/{job['id']}/replay").json["differences"]
    assert differences[0] == {"pointer": "/rows/2/verdict", "stored": "fail", "replayed": "pass"}


@pytest.mark.parametrize(
    ("statement", "finding"),
    [
        ("DELETE FROM row_blocks WHERE last_row = 101", "its rows were"),
        ("UPDATE row_blocks SET body = (SELECT body FROM row_blocks WHERE last_row = 101)", "its rows were"),
        ("UPDATE row_blocks SET body = 'x'", "its rows were"),
        ("""UPDATE row_blocks SET counts = '{"verdict": {"pass": 100}}'""", "its rows were"),
        ("UPDATE upload_pieces SET body = 'x'", "its upload was"),
    ],
)
@pytest.mark.slow
def test_the_audit_finds_edited_rows_and_uploads(each_client, statement, finding):
    each_client.run("/v1/batches", data=axes(200))
    tamper(each_client.store, statement)
    verified = run_command(each_client.store, "audit", "verify")
    assert verified.exit_code == 1
    assert finding in verified.output


def test_the_command_gives_the_rows_that_the_service_gives(client, tmp_path):
    job = client.run("/v1/batches", data=EXAMPLE_FILE.read_bytes())
    printed = run_command(client.store, "batch", EXAMPLE_FILE)
    assert printed.stdout_bytes == client.get(f"/v1/jobs/{job['id']}/rows?format=csv").data
    assert printed.stderr.endswith("6 rows: 5 pass, 0 unknown, 1 fail, 0 error\n")
    for name in ("rows.json", "rows.xlsx"):
        assert run_command(client.store, "batch", EXAMPLE_FILE, "-o", tmp_path / name).exit_code == 0
    assert json.loads((tmp_path / "rows.json").read_text()) == all_rows(client, job["id"])
    assert openpyxl.load_workbook(tmp_path / "rows.xlsx").active.max_row == 7


def test_the_command_spoils_neither_its_input_nor_an_earlier_output(client, tmp_path):
    source, output = tmp_path / "axes.csv", tmp_path / "rows.csv"
    source.write_bytes(data := axes(300) + b'"open,nbs:VFU2510\n')
    output.write_text("earlier")
    for target, cause in ((output, "Row 302"), (source, "the batch itself")):
        refused = run_command(client.store, "batch", source, "-o", target)
        assert (refused.exit_code, cause in refused.stderr) == (2, True)
    assert (source.read_bytes(), output.read_text()) == (data, "earlier")
