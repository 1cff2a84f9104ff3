"""The servers that the lines measure, and a client light enough not to hide them."""

import http.client
import json
import tempfile
import time
from contextlib import closing, suppress

from ballscrew.settings import Settings
from benchmarks import bare
from tests.support.cluster import Cluster
from tests.support.programs import free_port, wait_until
from tests.support.service import WAIT, Process, Service


class Caller:
    """One connection, kept open. A client's own time would count on both sides and flatter every ratio."""

    def __init__(self, port, headers=None):
        self.port, self.headers = port, headers or {}
        self._connection = http.client.HTTPConnection("127.0.0.1", port, timeout=120, blocksize=1 << 20)
        self.close, self._kept_until = self._connection.close, 0

    def send(self, method, path, body=None, headers=None, expect=200):
        headers = {"Content-Type": "application/json", **self.headers, **(headers or {})}
        if time.monotonic() > self._kept_until:
            self.close()  # before the server does; the request opens it again
        self._kept_until = time.monotonic() + 60
        self._connection.request(method, path, body, headers)
        response = self._connection.getresponse()
        answer = response.read()
        assert response.status in (expect if isinstance(expect, tuple) else [expect]), (
            response.status,
            answer[:1000],
        )
        return answer

    def get(self, path, **options):
        return self.send("GET", path, **options)

    def post(self, path, body, **options):
        return self.send("POST", path, body, **options)

    def run_job(self, path, body):
        """A job that ends within the wait."""
        answer = self.post(path, body, headers=WAIT, expect=201)
        assert b'"status":"succeeded"' in answer[:200], answer[:1000]
        return answer

    def result_of(self, job):
        while not job["finished_at"]:
            job = json.loads(self.get(f"/v1/jobs/{job['id']}", headers=WAIT))
        assert job["status"] == "succeeded", job
        return job["result"]


def encoded(requests):
    return [json.dumps(request).encode() for request in requests]


def caller(run, port, headers=None):
    return run.enter_context(closing(Caller(port, headers)))


def embedded(run):
    """`ballscrew serve` as it comes, with a `caller`. It logs every request to a file."""
    service = run.enter_context(closing(Service(tempfile.mkdtemp(dir=run.folder))))
    service.data_dir = service.folder / Settings().data_dir
    service.caller = caller(run, service.client.base_url.port)
    return service


def production(run):
    """PostgreSQL, which syncs every commit, Redis, and the API as `front`, with a keyed `caller`."""
    cluster = run.enter_context(Cluster(run.folder, durable=True, api_processes=Settings().api_processes))
    cluster.front = cluster.api()
    cluster.caller = caller(run, cluster.front.client.base_url.port, cluster.key)
    return cluster


def bare_server(run, *arguments):
    return run.enter_context(closing(Process(run.folder, *arguments, program=bare.PROGRAM)))


def echo(run):
    """A caller of Flask under gunicorn, with its threaded worker, that answers with the body."""
    port = free_port()
    server = bare_server(run, "echo", port, Settings().api_threads)

    def answers():
        assert server.process.poll() is None, server.output
        with suppress(ConnectionError), closing(Caller(port)) as probe:
            return probe.post("/", b"{}")

    wait_until(answers, "the echo")
    return caller(run, port)
