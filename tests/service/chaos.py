"""`make chaos`: jobs and batches through two APIs and two workers while each part is broken, by a seed."""

import argparse
import itertools
import json
import random
import signal
import socket
import tempfile
import threading
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, suppress
from datetime import UTC, datetime

import httpx
import psutil
from sqlalchemy import select
from standardwebhooks.webhooks import Webhook

from ballscrew.errors import StoreError
from ballscrew.jobs.rows import read_rows
from ballscrew.jobs.runner import worker_name
from ballscrew.store.tables import events, jobs, uploads, work_items
from tests.support.batches import axes, computed
from tests.support.cluster import Cluster
from tests.support.jobs import count_rows, rating_request, selection_request
from tests.support.programs import wait_until
from tests.support.receiver import Receiver

ATTEMPTS = 4
SETTINGS = {
    "lease_s": 2,
    "max_attempts": ATTEMPTS,
    "webhook_timeout_s": 2,
    "webhook_retry_s": "1,1,2,2,5,5,10",
}
CALLERS = 4
BATCH_ROWS = 9_000  # three chunks, and a checkpoint while the file is read
FROZEN_S = 5  # longer than a lease, and than it takes to give up on a server


class Chaos:
    def __init__(self, cluster, receiver, seed):
        self.cluster, self.receiver, self.random = cluster, receiver, random.Random(seed)
        self.workers = [cluster.worker(), cluster.worker()]
        self.scheduler = cluster.run("scheduler")
        self.apis = [cluster.api(), cluster.api()]
        self.retried_calls = Counter()
        self.file, self.batch_ids = axes(BATCH_ROWS), []

    def call(self, method, path, **options):
        """As a careful integrator would: try the other API until one answers."""
        apis = itertools.cycle(random.sample(self.apis, 2))

        def answered():
            try:
                response = next(apis).client.request(method, path, **options)
            except httpx.TransportError:
                self.retried_calls["no answer"] += 1
                return None
            if response.status_code in (429, 503):
                self.retried_calls[str(response.status_code)] += 1
                return None
            assert response.is_success, response.text
            return response

        return wait_until(answered, f"{method} {path}").json()

    def post(self, numbered):
        number, (path, request) = numbered
        body = request | {"callback_url": self.receiver.url}
        return self.call("POST", path, json=body, headers={"Idempotency-Key": f"chaos-{number}"})["id"]

    def _batch_options(self):
        """Those of the next batch, which are the same for a cut upload and for the whole one after it."""
        headers = {"Idempotency-Key": f"batch-{len(self.batch_ids)}", "Content-Type": "text/csv"}
        return {"params": {"callback_url": self.receiver.url}, "headers": headers, "content": self.file}

    def start_a_batch(self):
        job_id = self.call("POST", "/v1/batches", **self._batch_options())["id"]
        self.batch_ids.append(job_id)
        wait_until(lambda: self.call("GET", f"/v1/jobs/{job_id}")["started_at"], "a batch to start")

    def cut_an_upload(self):
        """Sends a part of the file and closes. The whole file, with the same key, must then be taken."""
        sent_bytes = self.random.randrange(1000, len(self.file))

        def answered():
            request = random.choice(self.apis).client.build_request(
                "POST", "/v1/batches", **self._batch_options()
            )
            lines = [b"POST %s HTTP/1.1" % request.url.raw_path, *map(b": ".join, request.headers.raw)]
            with suppress(OSError), socket.create_connection(("127.0.0.1", request.url.port), 60) as caller:
                caller.sendall(b"\r\n".join([*lines, b"", self.file[:sent_bytes]]))
                caller.shutdown(socket.SHUT_WR)
                status = caller.makefile("rb").readline()[9:12]
                return status not in (b"429", b"503") and status

        status = wait_until(answered, "the answer to a cut upload")
        assert status == b"400", f"A cut upload was answered with {status.decode()}."
        self.start_a_batch()

    def restart_the_dead(self, done):
        """What a container engine does."""
        while not done.wait(0.1):
            for process in (*self.apis, *self.workers, self.scheduler):
                if process.process.poll() is not None:
                    process.start()

    def kill_a_worker(self):
        self._stop_a_busy_worker()[0].kill()

    def freeze_a_worker(self):
        process, lease = self._stop_a_busy_worker()
        wait_until(
            lambda: not count_rows(self.cluster.store, work_items, *lease), "the lease to be taken back"
        )
        process.send_signal(signal.SIGCONT)

    def kill_an_api(self):
        for member in self.random.choice(self.apis).family():
            with suppress(psutil.NoSuchProcess):
                member.kill()

    def restart_redis(self):
        self._restart(self.cluster.redis)

    def restart_postgresql(self):
        self._restart(self.cluster.postgres)

    def freeze_redis(self):
        with self.cluster.redis.frozen():
            # Jobs must go on without it.
            job_id = self._post_an_extra()
            wait_until(lambda: self.call("GET", f"/v1/jobs/{job_id}")["finished_at"], "a job without Redis")
            time.sleep(self.random.uniform(0, FROZEN_S))

    def freeze_postgresql(self):
        with self.cluster.postgres.frozen():
            time.sleep(FROZEN_S)
            assert wait_until(self._readiness, "an answer from /readyz") == 503

    def _readiness(self):
        with suppress(httpx.TransportError):
            return random.choice(self.apis).client.get("/readyz").status_code

    def _post_an_extra(self):
        self.extra_ids.append(self.post((f"extra-{len(self.extra_ids)}", self.extra)))
        return self.extra_ids[-1]

    def _restart(self, server):
        server.stop()
        time.sleep(self.random.uniform(0.2, 1.5))
        server.start()

    def _stop_a_busy_worker(self):
        """Catches one that holds a lease, making more work if it must."""

        def caught():
            self._post_an_extra()
            for worker in self.workers * 5:
                process = worker.process
                lease = [work_items.c.worker == worker_name(process.pid)]
                process.send_signal(signal.SIGSTOP)
                if process.poll() is None and count_rows(self.cluster.store, work_items, *lease):
                    return process, lease
                process.send_signal(signal.SIGCONT)
                time.sleep(0.003)
            return None

        return wait_until(caught, "a busy worker")

    def run(self, job_count, rounds):
        requests = [self._request() for _ in range(job_count)]
        self.extra, self.extra_ids = ("/v1/selections", selection_request()), []
        faults = [
            self.kill_a_worker,
            self.freeze_a_worker,
            self.kill_an_api,
            self.restart_redis,
            self.restart_postgresql,
            self.freeze_redis,
            self.freeze_postgresql,
            self.cut_an_upload,
        ] * rounds
        self.random.shuffle(faults)
        moments = sorted(self.random.sample(range(job_count), len(faults)))
        with ThreadPoolExecutor(CALLERS) as pool:
            posts = []
            # Posting goes on through each fault, as far as the moment of the next.
            for (start, end), fault in zip(
                itertools.pairwise([0, *moments, job_count]), [None, *faults], strict=True
            ):
                if posts:
                    posts[-1].result()
                posts += [pool.submit(self.post, (number, requests[number])) for number in range(start, end)]
                if fault:
                    self.start_a_batch()
                    print(f"At job {start}: {fault.__name__.replace('_', ' ')}", flush=True)
                    fault()
                else:
                    poison_id = self.post(("poison", ("/v1/ratings", rating_request(reference="poison"))))
            accepted = {post.result(): request for post, request in zip(posts, requests, strict=True)}
            assert len(accepted) == job_count
            accepted |= dict.fromkeys(self.extra_ids, self.extra)
            wait_until(self._all_done, "every job to end", timeout_s=120 + job_count / 5)
            list(pool.map(self._check_result, accepted.items()))
        self._check_batches()
        report = self._check_records({*accepted, *self.batch_ids}, poison_id)
        return report | {"batches among them, with each row once": len(self.batch_ids)}

    def _check_batches(self):
        """Row by row, against a calculation with no queue."""
        expected = json.loads(json.dumps(computed(self.file)))
        for job_id in self.batch_ids:
            job = self.call("GET", f"/v1/jobs/{job_id}")
            assert job["status"] == "succeeded", job["error"]
            assert job["progress"] == {"done": BATCH_ROWS, "total": BATCH_ROWS}
            assert job["result"]["rows"] == BATCH_ROWS
            assert list(read_rows(self.cluster.store, job_id)) == expected, job_id
        ownerless = uploads.c.job_id.is_(None)
        wait_until(lambda: not count_rows(self.cluster.store, uploads, ownerless), "abandoned uploads to go")

    def _request(self):
        mass_kg = round(self.random.uniform(1, 400), 3)
        if self.random.random() < 0.3:
            return "/v1/selections", selection_request(mass_kg)
        return "/v1/ratings", rating_request(mass_kg)

    def _all_done(self):
        with suppress(StoreError):
            return not count_rows(self.cluster.store, work_items)

    def _check_result(self, accepted):
        job_id, (path, request) = accepted
        job = self.call("GET", f"/v1/jobs/{job_id}")
        assert job["status"] == "succeeded", job["error"]
        assert job["result"] == self.call("POST", f"{path}/preview", json=request), job_id

    def _check_records(self, ids, poison_id):
        store, everyone = self.cluster.store, ids | {poison_id}
        assert count_rows(store, jobs) == len(everyone), "A call that was repeated made a second job."
        poison = self.call("GET", f"/v1/jobs/{poison_id}")
        assert poison["error"]["detail"].startswith(f"Given up after {ATTEMPTS} attempts")

        with store.read() as connection:
            trail = Counter(map(tuple, connection.execute(select(events.c.type, events.c.subject))))
        for type_, subjects in [
            ("queued", everyone),
            ("started", everyone),
            ("succeeded", ids),
            ("failed", {poison_id}),
        ]:
            counts = {subject: count for (kind, subject), count in trail.items() if kind == f"job.{type_}"}
            assert counts == dict.fromkeys(subjects, 1), f"Not exactly one job.{type_} for each job."

        verifier, heard, verified = Webhook(self.call("GET", "/v1/webhook-secret")["secret"]), set(), 0

        def all_heard():
            nonlocal verified
            for _, headers, body in self.receiver.received[verified:]:
                # Against the time of sending: a long run outlasts the library's five minutes.
                sent_at = datetime.fromtimestamp(int(headers["webhook-timestamp"]), UTC)
                assert headers["webhook-signature"] == verifier.sign(
                    headers["webhook-id"], sent_at, body.decode()
                )
                heard.add(json.loads(body)["data"]["id"])
                verified += 1
            return heard == everyone

        wait_until(all_heard, "every webhook", timeout_s=120 + len(ids) / 10)
        audit = self.cluster.run_once("audit", "verify")
        assert audit.returncode == 0, audit.stdout + audit.stderr
        return {
            "audit": audit.stdout.splitlines()[0],
            "jobs with exactly one result, equal to a direct calculation's": len(ids),
            "steps taken back from a worker": sum(
                n for (kind, _), n in trail.items() if kind == "job.retried"
            ),
            "webhooks received, repeats included": verified,
            "calls repeated": dict(self.retried_calls),
        }


def run_chaos(folder, job_count, rounds, seed):
    """Raises `AssertionError` at the first promise that is broken."""
    with (
        closing(Receiver(500, 500, 503)) as receiver,
        Cluster(folder, durable=True, webhook_hosts=receiver.host, **SETTINGS) as cluster,
    ):
        chaos, done = Chaos(cluster, receiver, seed), threading.Event()
        keeper = threading.Thread(target=chaos.restart_the_dead, args=[done])
        keeper.start()
        try:
            return chaos.run(job_count, rounds)
        finally:
            done.set()
            keeper.join()


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--jobs", type=int, default=5_000)
    parser.add_argument("--rounds", type=int, default=3, help="how often each fault occurs")
    parser.add_argument("--seed", type=int, default=1)
    arguments = parser.parse_args()
    folder = tempfile.mkdtemp(prefix="ballscrew-chaos-")
    print(f"Logs are in {folder}")
    for name, value in run_chaos(folder, arguments.jobs, arguments.rounds, arguments.seed).items():
        print(f"{name}: {value}")


if __name__ == "__main__":
    main()
