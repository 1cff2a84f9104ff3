"""Batches in real processes."""

import os
import pty
import subprocess
from contextlib import suppress

import pytest

from tests.support.batches import axes
from tests.support.cluster import Cluster
from tests.support.programs import wait_until
from tests.support.service import BALLSCREW, environment, finished

pytestmark = pytest.mark.slow


def test_a_batch_outlives_a_killed_worker(tmp_path):
    with Cluster(tmp_path, lease_s=3, max_attempts=20) as cluster:
        client, doomed = cluster.api().client, cluster.run("worker", "--queue", "bulk")
        cluster.run("scheduler")
        job_id = client.post("/v1/batches", content=axes(30_000)).json()["id"]
        wait_until(lambda: client.get(f"/v1/jobs/{job_id}").json()["progress"]["done"], "a first chunk")
        doomed.kill()
        assert client.get(f"/v1/jobs/{job_id}").json()["status"] == "running"
        for _ in range(2):
            cluster.run("worker", "--queue", "bulk")
        job = finished(client, job_id)
        assert job["result"]["verdicts"] == {"pass": 24_000, "unknown": 0, "fail": 3000, "error": 3000}
        lines = client.get(f"/v1/jobs/{job_id}/rows?format=csv").text.splitlines()[1:]
        assert [int(line.partition(",")[0]) for line in lines] == list(range(2, 30_002))


def test_the_command_reads_a_pipe_and_shows_a_bar_on_a_terminal(tmp_path):
    screen, terminal = pty.openpty()
    command = [*BALLSCREW, "batch", "-", "-o", "rows.jsonl"]
    subprocess.run(command, input=axes(9000), stderr=terminal, cwd=tmp_path, env=environment(), check=True)
    os.close(terminal)
    shown = b""
    with suppress(OSError), os.fdopen(screen, "rb", buffering=0) as output:
        while block := output.read(4096):
            shown += block
    assert all(text in shown for text in (b"Editions bundled", b"45%", b"100%", b"Row 3, column 'stroke_mm'"))
    assert len((tmp_path / "rows.jsonl").read_text().splitlines()) == 9000
