"""What one client's worst behaviour costs another."""

import json
import random
import socket
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, closing, contextmanager
from datetime import datetime

from ballscrew.settings import Settings
from ballscrew.store.database import Store
from benchmarks import setups, workload
from benchmarks.batches import submit
from benchmarks.measuring import Finding, Times, duration, peak_mb, timed
from tests.support.keys import key_headers
from tests.support.programs import wait_until
from tests.support.service import WAIT

_REACH = 3
_HEALTH_TIMEOUT_S = 2
_TRICKLE_EVERY_S = 3


def neighbours(run):
    """One client floods both queues, holds 200 slow connections and exports. Another goes on working."""
    service = setups.embedded(run)
    with closing(Store(Settings(data_dir=str(service.data_dir)))) as store:
        quiet, noisy = (
            setups.caller(run, service.caller.port, key_headers(store, name)) for name in ("quiet", "noisy")
        )
    works, flood = _quiet_works(run, quiet), _Flood(run, noisy)
    _times(works, rounds=run.size(5, 1))
    idle = _times(works, rounds=run.size(40, 1))
    with flood.going():
        busy = _times(works, rounds=run.size(40, 1), most_s=run.size(90, 1))
    for what, step_s in zip(works, (0, flood.interactive_step_s, flood.bulk_step_s), strict=True):
        detail = f"{busy[what]} against {idle[what]}"
        detail += f", less a step in hand of {duration(step_s)}" if step_s else ""
        yield Finding(what, max(0, busy[what].median - step_s) / idle[what].median, "×", detail, _REACH)
    detail = f"within {_HEALTH_TIMEOUT_S} s, each on a new connection: {flood.health}"
    yield Finding("/healthz unanswered", sum(s > _HEALTH_TIMEOUT_S for s in flood.health), "", detail, 0)
    yield Finding("the flood's exports", len(flood.exports), "", f"each {flood.exports}")
    yield Finding("peak memory of a process", peak_mb(service), "MB")


def _quiet_works(run, caller):
    selections = iter(setups.encoded(workload.selections(run.size(100, 5))))
    ratings = iter(setups.encoded(workload.ratings(run.size(100, 5))))
    sheet = workload.sheet(run.folder, 5).read_bytes()

    def stored(path, body, media_type):
        answer = caller.post(path, body, headers=WAIT | {"Content-Type": media_type}, expect=(201, 202))
        caller.result_of(json.loads(answer))

    return {
        "a preview": lambda: caller.post("/v1/selections/preview", next(selections)),
        "a stored rating": lambda: stored("/v1/ratings", next(ratings), "application/json"),
        "a batch of five rows": lambda: stored("/v1/batches", sheet, "text/csv"),
    }


def _times(works, rounds, most_s=float("inf")):
    """Unfair queues make a round take minutes, so there may be fewer than `rounds`."""
    times, deadline = {what: Times() for what in works}, time.monotonic() + most_s
    for _ in range(rounds):
        for what, work in works.items():
            time.sleep(0.02)  # as people ask: not in one burst
            times[what].append(timed(work))
        if time.monotonic() > deadline:
            break
    return times


class _Flood:
    """The noisy client. Its steps are timed beforehand, with nothing else to do."""

    def __init__(self, run, caller):
        self._run, self._caller, self._stop = run, caller, threading.Event()
        self.health, self.exports = Times(), Times()
        rng = random.Random(7)
        application = workload.with_moves(rng, workload.application(rng), run.size(1000, 4))
        self._selection = json.dumps({"application": application}).encode()
        self._sheet = workload.sheet(run.folder, run.size(20_000, 20))
        self.interactive_step_s = min(
            timed(caller.run_job, "/v1/selections", self._selection) for _ in range(run.size(3, 1))
        )
        job = submit(caller, self._sheet)
        self._export_path = f"/v1/jobs/{job['id']}/rows?format=xlsx"
        self.bulk_step_s = self._mean_step_s(job)

    @contextmanager
    def going(self):
        size = self._run.size
        threads = [
            (self._keep_queued, "selection", size(8, 2), self._post_selection),
            (self._keep_queued, "batch", size(4, 2), lambda caller: submit(caller, self._sheet)),
            (self._hold_slow_connections, size(200, 8)),
            *[(self._export,)] * size(6, 1),
            (self._probe_health,),
        ]
        with ThreadPoolExecutor(len(threads)) as pool:
            running = [pool.submit(*thread) for thread in threads]
            try:
                time.sleep(size(4, 0.2))
                yield
                wait_until(lambda: self.exports or any(each.done() for each in running), "an export")
            finally:
                self._stop.set()
        for each in running:
            each.result()  # a flood that broke down would flatter every figure

    def _mean_step_s(self, job):
        """Progress moves once a step, so the job's time over the number of moves is that of a step."""
        seen = set()
        while not job["finished_at"]:
            time.sleep(0.01)
            job = json.loads(self._caller.get(f"/v1/jobs/{job['id']}"))
            seen.add(job["progress"]["done"])
        started, finished = (datetime.fromisoformat(job[name]) for name in ("started_at", "finished_at"))
        return (finished - started).total_seconds() / len(seen)

    def _new_caller(self):
        return closing(setups.Caller(self._caller.port, self._caller.headers))

    def _post_selection(self, caller):
        caller.post("/v1/selections", self._selection, expect=202)

    def _keep_queued(self, kind, jobs, post):
        with self._new_caller() as caller:
            while not self._stop.wait(0.2):
                queued = json.loads(caller.get(f"/v1/jobs?kind={kind}&status=queued"))["items"]
                running = json.loads(caller.get(f"/v1/jobs?kind={kind}&status=running"))["items"]
                for _ in range(jobs - len(queued) - len(running)):
                    with _refusal_allowed():
                        post(caller)

    def _export(self):
        with self._new_caller() as caller:
            while not self._stop.is_set():
                with _refusal_allowed():
                    self.exports.append(timed(caller.get, self._export_path))

    def _probe_health(self):
        while not self._stop.wait(0.1):
            with closing(setups.Caller(self._caller.port)) as caller:
                try:
                    self.health.append(timed(caller.get, "/healthz"))
                except OSError:
                    self.health.append(float("inf"))

    def _hold_slow_connections(self, number):
        """Each sends a byte every few seconds, and is opened again when the service has cut it off."""
        key = f"Authorization: {self._caller.headers['Authorization']}\r\n"
        unfinished = b"GET /healthz HTTP/1.1\r\nHost: localhost\r\nX-Slow: "
        upload, preview = (
            f"POST {path} HTTP/1.1\r\nHost: localhost\r\n{key}Content-Length: 900000\r\n\r\n".encode()
            for path in ("/v1/batches", "/v1/selections/preview")
        )
        # Few enough uploads that its share has room for its exports.
        beginnings = [*[unfinished] * 4, upload, *[preview] * 3] * (number // 8)
        held = {}
        with ExitStack() as connections:
            while not self._stop.is_set():
                for index, beginning in enumerate(beginnings):
                    try:
                        held[index].sendall(b"x")
                    except (KeyError, OSError):
                        address = "127.0.0.1", self._caller.port
                        held[index] = connections.enter_context(socket.create_connection(address))
                        held[index].sendall(beginning)
                self._stop.wait(_TRICKLE_EVERY_S)


@contextmanager
def _refusal_allowed():
    """A 429 is what a client over its share should get."""
    try:
        yield
    except AssertionError as error:
        if error.args[0][0] != 429:
            raise
