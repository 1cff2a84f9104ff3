"""A release's database with queued jobs and a batch half done, upgraded by the manual's steps."""

import json
import subprocess
from collections import Counter
from contextlib import ExitStack, closing
from pathlib import Path

import pytest
from sqlalchemy import MetaData, select

from ballscrew.core.constants import METHOD_VERSION
from ballscrew.store.database import Store
from tests.store.releases.test_opening import restored, unpacked
from tests.support.documents import cut_to
from tests.support.keys import bearer
from tests.support.service import BALLSCREW, Service, environment, finished

pytestmark = pytest.mark.slow
RELEASES = sorted(path.parent for path in Path(__file__).parent.glob("mid_work/*/sqlite.db.xz"))


def command(settings, *arguments):
    done = subprocess.run(
        [*BALLSCREW, *arguments], env=environment(**settings), capture_output=True, text=True
    )
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def tables_of(store):
    found = MetaData()
    with store.read() as connection:
        found.reflect(connection)
    return [table for table in found.tables.values() if table.name != "alembic_version"]


def cells(store, tables):
    """Every row, by the columns that the release had."""
    with store.read() as connection:
        return Counter(
            (table.name, repr(tuple(row))) for table in tables for row in connection.execute(select(table))
        )


def rows_of(client, job_id):
    page = client.get(f"/v1/jobs/{job_id}/rows", params={"limit": 500}).raise_for_status().json()
    assert page["next_cursor"] is None
    return page["items"]


def old_results_are_as_they_were(client, saved):
    for job_id, then in saved["finished"].items():
        now = client.get(f"/v1/jobs/{job_id}").json()
        assert cut_to(then, now) == then
        # What was stored gains no field either.
        assert [now[name] for name in ("request", "result", "provenance")] == [
            then[name] for name in ("request", "result", "provenance")
        ]
    for job_id, then in saved["rows"].items():
        assert cut_to(then, rows_of(client, job_id)) == then


def waiting_jobs_get_todays_results(client, saved):
    for job_id in saved["unfinished"]:
        job = finished(client, job_id)
        assert (job["status"], job["provenance"]["method_version"]) == ("succeeded", METHOD_VERSION), job[
            "error"
        ]
        if job["kind"] in ("rating", "selection"):
            assert job["result"] == client.post(f"/v1/{job['kind']}s/preview", json=job["request"]).json()
        assert client.post(f"/v1/jobs/{job_id}/replay").json()["identical"] is True


def the_half_done_batch_equals_a_new_one(client, saved):
    resumed = finished(client, saved["half_done"])
    new = finished(client, client.post("/v1/batches", content=saved["sheet"]).json()["id"])
    count = len(saved["sheet"].splitlines()) - 1
    assert (resumed["status"], resumed["progress"]) == ("succeeded", {"done": count, "total": count})
    # The hash covers the stored blocks, and these were cut smaller.
    assert resumed["result"] | {"rows_hash": None} == new["result"] | {"rows_hash": None}
    assert client.post(f"/v1/jobs/{resumed['id']}/replay").json()["identical"] is True
    assert rows_of(client, resumed["id"]) == rows_of(client, new["id"])


@pytest.mark.parametrize("database", ["sqlite", "postgresql"])
@pytest.mark.parametrize("release", RELEASES, ids=lambda path: path.name)
def test_an_upgrade_keeps_what_is_stored_and_finishes_what_is_not(release, database, tmp_path, request):
    saved = json.loads(unpacked(release, f"{database}.json"))
    old = restored(release, database, tmp_path, request)
    settings = {"data_dir": old.data_dir}
    if database == "postgresql":
        settings |= {
            "database_url": old.database_url,
            "broker_url": request.getfixturevalue("redis_server").url,
        }

    with ExitStack() as stack:
        store = stack.enter_context(closing(Store(old)))
        tables = tables_of(store)
        before = cells(store, tables)
        command(settings, "migrate")
        assert [(table, row[:200]) for table, row in before - cells(store, tables)] == []
        assert "The audit verifies" in command(settings, "audit", "verify", "--head", saved["head"])

        service = stack.enter_context(closing(Service(tmp_path, **settings)))
        service.client.headers.update(bearer(saved["token"]))
        waiting_jobs_get_todays_results(service.client, saved)
        the_half_done_batch_equals_a_new_one(service.client, saved)
        old_results_are_as_they_were(service.client, saved)
        assert "The audit verifies" in command(settings, "audit", "verify", "--head", saved["head"])
        assert "Traceback" not in service.output
