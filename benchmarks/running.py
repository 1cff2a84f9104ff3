"""The embedded service as a whole: crowded, at its limits, starting and at rest."""

import json
import random
import statistics
import subprocess
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from functools import partial

from ballscrew.schemas.application import MAX_ENTRIES, MAX_PREVIEW_ENTRIES
from ballscrew.schemas.batches import LIMITS
from benchmarks import setups, workload
from benchmarks.batches import submit
from benchmarks.measuring import Finding, Times, cpu_s, duration, peak_mb, resident_mb, side_by_side, timed
from tests.support.jobs import ROOT
from tests.support.service import BALLSCREW, WAIT, environment


def crowd(run):
    """64 clients for a minute: previews, stored jobs and listings, with no pause between them."""
    service, seconds, stop = setups.embedded(run), run.size(60, 0.3), threading.Event()
    bodies = {
        "selections": setups.encoded(workload.selections(run.size(20_000, 9))),
        "ratings": setups.encoded(workload.ratings(run.size(20_000, 9))),
    }
    times, errors, sizes_mb = Times(), [], []

    def ask(caller, rng):
        kind, draw = rng.choice(list(bodies)), rng.random()
        if draw < 0.7:
            caller.post(f"/v1/{kind}/preview", rng.choice(bodies[kind]))
        elif draw < 0.9:
            answer = caller.post(f"/v1/{kind}", rng.choice(bodies[kind]), headers=WAIT, expect=(201, 202))
            caller.result_of(json.loads(answer))
        else:
            caller.get("/v1/jobs")

    def client(caller, rng):
        while not stop.is_set():
            try:
                times.append(timed(ask, caller, rng))
            except Exception as error:
                errors.append(repr(error))
                caller.close()

    with ThreadPoolExecutor(64) as pool:
        try:
            for seed in range(run.size(64, 4)):
                pool.submit(client, setups.caller(run, service.caller.port), random.Random(seed))
            for _ in range(60):
                time.sleep(seconds / 60)
                sizes_mb.append(resident_mb(service))
        finally:
            stop.set()
    errors += [line for line in service.output.splitlines() if '"level":"error"' in line]
    detail = errors[0] if errors else f"{len(times) / seconds:,.0f} requests a second, each {times}"
    yield Finding("errors", len(errors), "", detail, at_most=0)
    early_mb, late_mb = statistics.mean(sizes_mb[20:40]), statistics.mean(sizes_mb[40:])
    detail = f"all processes: {early_mb:.0f} MB in the second 20 s, {late_mb:.0f} MB in the third"
    yield Finding("growth in memory", 100 * (late_mb / early_mb - 1), "%", detail, at_most=1)
    yield Finding("peak memory of a process", peak_mb(service), "MB")


def largest(run):
    """The largest requests that the limits allow: the most memory that any process has held by then."""
    service, rng = setups.embedded(run), random.Random(6)
    caller, entries = service.caller, run.size(MAX_ENTRIES, 10)
    cycle = json.loads((ROOT / "examples/horizontal-transfer.json").read_text())["application"]
    cycle["cycle"] = {"speed_mm_s": 1000, "acceleration_time_s": 0.15, "process_force_n": 900}
    cycle["mounting"]["support_unit"] = "auto"

    def post(path, moves, **fields):
        request = {"application": workload.with_moves(rng, cycle, moves), **fields}
        body = json.dumps(request, separators=(",", ":")).encode()
        if path.endswith("preview"):
            return caller.post(path, body)
        job = json.loads(caller.post(path, body, expect=202))
        caller.result_of(job)
        return caller.get(f"/v1/jobs/{job['id']}/report?format=pdf")

    rows = run.size(LIMITS.rows, 10)
    path = workload.sheet(run.folder, rows, row_bytes=LIMITS.size_bytes // LIMITS.rows - 1)

    def batch():
        job = submit(caller, path, "?keep=note")
        assert caller.result_of(job)["rows"] == rows
        caller.get(f"/v1/jobs/{job['id']}/rows?verdict=fail")

    for what, work in {
        f"a preview of {MAX_PREVIEW_ENTRIES} moves, 20 candidates": partial(
            post, "/v1/selections/preview", MAX_PREVIEW_ENTRIES, limit=20
        ),
        f"a failing rating of {entries:,} moves, and its PDF": partial(
            post, "/v1/ratings", entries, part="thk:BLK1510-5.6T"
        ),
        f"a selection of {entries:,} moves, 200 candidates, and its PDF": partial(
            post, "/v1/selections", entries, limit=200
        ),
        f"a batch of {rows:,} ratings in {path.stat().st_size / 1e6:.0f} MB": batch,
    }.items():
        took = duration(timed(work))
        yield Finding(what, peak_mb(service), "MB", f"in {took}", at_most=500)


def cold(run):
    """`ballscrew select` from the start of the process to its end."""

    def command(*arguments):
        subprocess.run(
            [*BALLSCREW, *arguments], cwd=run.folder, env=environment(), check=True, capture_output=True
        )

    def select(*options):
        return lambda _: command("select", ROOT / "examples/machining-centre.json", *options)

    command("migrate", "--data-dir", "data")
    found = side_by_side(range(run.size(10, 1)), select(), select("--data-dir", "data"), turn=1)
    for what, times in zip(("on the bundled editions", "on a data directory's"), found, strict=True):
        yield Finding(what, times.median, "s", str(times), at_most=1)


def idle(run):
    """`ballscrew serve` with nothing to do."""
    started = time.perf_counter()
    service, seconds = setups.embedded(run), run.size(20, 0.1)
    service.caller.run_job("/v1/selections", setups.encoded(workload.selections(1))[0])
    yield Finding("from the first start to a stored selection", time.perf_counter() - started, "s")
    time.sleep(run.size(3, 0))
    before_s = cpu_s(service)
    time.sleep(seconds)
    detail = f"{len(service.family())} processes over {seconds} s"
    yield Finding("use of a core", 100 * (cpu_s(service) - before_s) / seconds, "%", detail, at_most=3)
