"""Small inputs that could cost much. `python -m tests.support.costly NAME FOLDER` runs one under a cap.

Each case checks its own outcome, through the API and a worker in this one process.
"""

import io
import json
import resource
import sys
import threading
import zipfile
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from itertools import islice
from pathlib import Path

import xlsxwriter
from msgspec.structs import replace

from ballscrew.catalogue.exchange import import_edition
from ballscrew.jobs.warming import warm_up
from ballscrew.settings import Settings
from ballscrew.store.editions import add_edition
from ballscrew.store.schema import migrate
from tests.support.api import api_client
from tests.support.batches import AXIS, HEADERS, RATING, as_csv
from tests.support.editions import price_list
from tests.support.jobs import ME, selection_request
from tests.support.programs import wait_until

CAP_BYTES = 500_000_000


def compact(document):
    return json.dumps(document, separators=(",", ":")).encode()


def rating_with(**work):
    return RATING | {"application": {"axis": AXIS["axis"], **work}}


def moves(count):
    return [
        {"distance_mm": (100 + at // 2 % 500) * (-1) ** at, "speed_mm_s": 250, "acceleration_time_s": 0.1}
        for at in range(count)
    ]


def bad_bodies():
    """By name: the route, a body of up to a megabyte, and the pointer and code of its first fault."""
    empty, unknown = [{}] * 330_000, dict.fromkeys(map("k{}".format, range(90_000)), 0)
    too_many, patch = "too_many_entries", {"application": {"moves": empty}}
    nested = json.loads("[" * 14 + json.dumps(empty) + "]" * 14)
    cases = {
        "spectrum": (
            "ratings/preview",
            rating_with(spectrum=empty[:150_000]),
            "/application/spectrum",
            too_many,
        ),
        "moves": ("ratings", rating_with(moves=empty), "/application/moves", too_many),
        "curve": (
            "ratings",
            rating_with(drive={"torque_curve": empty}),
            "/application/drive/torque_curve",
            too_many,
        ),
        "tags": ("ratings", RATING | {"tags": [0] * 450_000}, "/tags", too_many),
        "points": ("inspections", {"points": empty}, "/points", too_many),
        "patch": ("reratings", {"source": {}, "patch": patch}, "/patch/application/moves", too_many),
        "schedule": (
            "schedules",
            {"rerating": {"source": {"job_ids": empty}}},
            "/rerating/source/job_ids",
            too_many,
        ),
        "defaults": ("batches", {"defaults": patch, "items": [{}]}, "/defaults/application/moves", too_many),
        "bad moves": (
            "ratings",
            rating_with(moves=[dict.fromkeys("abcdefghijklmno", 0)] * 10_000),
            "/application/moves/0/a",
            "unknown_field",
        ),
        "unknown keys": ("ratings", RATING | unknown, "/k0", "unknown_field"),
        "list for text": ("ratings", RATING | {"reference": empty}, "/reference", "wrong_type"),
        "no numbers": ("ratings", RATING | {"tags": [float("nan")] * 240_000}, "/tags/0", "out_of_range"),
        "deep": ("ratings", RATING | {"tags": nested}, "/tags" + "/0" * 15, "too_deep"),
    }
    return {name: (f"/v1/{route}", compact(body), *fault) for name, (route, body, *fault) in cases.items()}


def refusals(client):
    for name, (path, body, pointer, code) in bad_bodies().items():
        errors = client.post(path, data=body, content_type="application/json").json["errors"]
        assert (pointer, code) in [(error["pointer"], error["code"]) for error in errors[:5]], (
            name,
            errors[:5],
        )
        assert len(errors) <= 1_000, name


def batch_row(client):
    job = client.run("/v1/batches", data=compact({"items": [rating_with(moves=[{}] * 330_000), RATING]}))
    bad, good = client.get(f"/v1/jobs/{job['id']}/rows").json["items"]
    assert [error["detail"] for error in bad["errors"]] == ["has 330,000 entries; the limit is 10,000"]
    assert good["verdict"] == "pass"


def shared_string_workbook(rows, columns, text):
    """Every own cell holds the one text, which the file stores once."""
    own = [f"own {number}" for number in range(columns)]
    table = [[*HEADERS, *own], *[["axis", RATING["part"], 800, 60, 250, 0.1, *["TEXT"] * columns]] * rows]
    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"in_memory": True}) as workbook:
        sheet = workbook.add_worksheet()
        for number, row in enumerate(table):
            sheet.write_row(number, 0, [text if cell == "TEXT" else cell for cell in row])
    return file.getvalue()


def long_cells(client):
    text = "x" * 32_000
    job = client.run("/v1/batches?keep=*", data=shared_string_workbook(600, 30, text))
    address = f"/v1/jobs/{job['id']}/rows"
    assert job["result"]["verdicts"]["pass"] == 600
    with client.get(f"{address}?format=csv") as download:
        assert b"".join(islice(download.response, 10)).count(text.encode()) >= 30
    with zipfile.ZipFile(io.BytesIO(client.get(f"{address}?format=xlsx").data)) as archive:
        assert archive.getinfo("xl/worksheets/sheet1.xml").file_size > 600 * 30 * len(text)
    page = client.get(f"{address}?limit=500").json
    assert page["next_cursor"]
    assert set(page["items"][0]["own"].values()) == {text}


def patched_moves(client):
    """A thousand rows would take minutes, so the job is cancelled once it has stored some."""
    row = ["axis", RATING["part"], 800, 60, 250, 0.1]
    source = {"job_ids": [client.run("/v1/batches", data=as_csv([HEADERS, *[row] * 1_000]))["id"]]}
    for count in (2_000, 10_000):
        patch = {"application": {"cycle": None, "moves": moves(count)}}
        address = client.post("/v1/reratings", json={"source": source, "patch": patch}).location
        with ThreadPoolExecutor(1) as worker:
            worker.submit(client.work)
            wait_until(lambda address=address: client.get(address).json["progress"]["done"], "progress")
            job = client.post(f"{address}/cancel").json
        assert job["progress"]["done"] < 500
        page = client.get(f"{address}/rows?limit=1")
        (first,) = page.json["items"]
        assert (first["request"]["application"]["moves"], first["verdict"]) == (moves(count), "pass")
        assert len(page.data) < 2.1 * len(compact(patch))  # in its request, and as the cause of the change


def large_editions(client, count=16):
    """Each named by a preview of its own, all at once."""
    edition = import_edition(price_list(20_000), maker="Large").edition
    with client.store.write() as connection:
        for number in range(count):
            add_edition(connection, ME, replace(edition, name=f"large-{number}"))
    del edition

    def considered(number):
        request = selection_request(catalogues=[f"large-{number}"], detail="summary")
        return (
            client.application.test_client().post("/v1/selections/preview", json=request).json["considered"]
        )

    with ThreadPoolExecutor(count) as threads:
        assert list(threads.map(considered, range(count))) == [20_000] * count


def most_variants(client):
    """The largest edition that can be imported, with every grade told apart."""
    table = price_list(20_000, " ".join(f"C{number}" for number in range(1, 11)))
    assert client.post("/v1/catalogues?maker=Large&activate=true", data=table).status_code == 201
    for requirements in ({}, {"positioning_mm": 0.2}, {"backlash_mm": 0.1}):
        request = {"application": AXIS | {"requirements": requirements}}
        assert client.post("/v1/selections/preview", json=request).json["considered"] > 20_000


CASES = {
    case.__name__: case
    for case in (refusals, batch_row, long_cells, patched_moves, large_editions, most_variants)
}

if __name__ == "__main__":
    threading.stack_size(1_000_000)  # the cap counts every stack in full, used or not
    resource.setrlimit(resource.RLIMIT_DATA, (CAP_BYTES, CAP_BYTES))
    with closing(migrate(Settings(data_dir=sys.argv[2]))) as store:
        warm_up(store)
        CASES[sys.argv[1]](api_client(store))
    # Not `ru_maxrss`, which starts from the parent's size.
    print(1024 * int(Path("/proc/self/status").read_text().partition("VmHWM:")[2].split()[0]))
