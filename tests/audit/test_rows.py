"""A batch's upload and rows, and a re-rating's rows, are under the audit."""

import zlib

import pytest

from ballscrew.audit.verification import verify
from ballscrew.store.tables import row_blocks, upload_pieces
from tests.support.audit import tamper
from tests.support.commands import run_command
from tests.support.jobs import count_rows, rating_request

BATCH = {"items": [rating_request(40), rating_request(30_000)]}


@pytest.mark.parametrize(
    "statement",
    [
        "UPDATE row_blocks SET body = :body",
        "UPDATE row_blocks SET body = 'text'",
        "UPDATE row_blocks SET counts = '{}'",
        "DELETE FROM row_blocks",
        "UPDATE upload_pieces SET body = :body",
        "DELETE FROM upload_pieces",
    ],
)
def test_verify_and_replay_find_an_edit(client, statement):
    job = client.run("/v1/batches", json=BATCH)
    assert verify(client.store).findings == []
    tamper(client.store, statement, body=zlib.compress(b"[]"))
    assert verify(client.store).findings[0].startswith(f"Job {job['id']}: its ")
    assert client.post(f"/v1/jobs/{job['id']}/replay").json["causes"][0]["code"] == "damaged"


def test_jobs_with_rows_are_replayed_and_purged(each_client):
    store, batch = each_client.store, each_client.run("/v1/batches", json=BATCH)
    rerating = each_client.run("/v1/reratings", json={"source": {"job_ids": [batch["id"]]}})
    for job in (batch, rerating):
        assert each_client.post(f"/v1/jobs/{job['id']}/replay").json["identical"] is True
    assert run_command(store, "purge", "--before", "2999-01-01").stdout == "Purged 2 job(s).\n"
    assert (count_rows(store, row_blocks), count_rows(store, upload_pieces)) == (0, 0)
    assert each_client.get(f"/v1/jobs/{batch['id']}/rows").status_code == 410
    assert verify(store).findings == []
