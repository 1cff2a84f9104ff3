"""The production set-up as local processes: PostgreSQL, Redis, and the commands that use them."""

import subprocess
from contextlib import ExitStack, closing, suppress

import httpx

from ballscrew.settings import Settings
from ballscrew.store.schema import migrate
from tests.support.faulty import FAULTY
from tests.support.keys import key_headers
from tests.support.programs import free_port, wait_until
from tests.support.servers import Postgres, Redis
from tests.support.service import BALLSCREW, Process, environment, http_client


class Cluster(ExitStack):
    """Starts the two servers. Its processes are started one by one, and all end with the `with` block."""

    def __init__(self, folder, *, durable=False, **settings):
        super().__init__()
        with ExitStack() as starting:
            self.postgres = starting.enter_context(closing(Postgres(durable=durable)))
            self.redis = starting.enter_context(closing(Redis()))
            addresses = {"database_url": self.postgres.new_database(), "broker_url": self.redis.url}
            self.store = starting.enter_context(closing(migrate(Settings(**addresses))))
            self.push(starting.pop_all())
        self.folder = folder
        self.key = key_headers(self.store)
        self.settings = {**addresses, "api_processes": 1, **settings}

    def run(self, *arguments, **options):
        return self.enter_context(closing(Process(self.folder, *arguments, **self.settings | options)))

    def run_once(self, *arguments):
        command = [*BALLSCREW, *arguments]
        return subprocess.run(command, env=environment(**self.settings), capture_output=True, text=True)

    def worker(self, **options):
        """One that obeys the references of `tests.support.faulty`."""
        return self.run("worker", program=FAULTY, **options)

    def api(self, **options):
        """The process, once it answers, with its `client`."""
        port = free_port()
        api = self.run("api", "--port", port, **options)
        api.client = self.enter_context(http_client(f"http://127.0.0.1:{port}", headers=self.key))

        def answers():
            assert api.process.poll() is None, api.output
            with suppress(httpx.TransportError):
                return api.client.get("/healthz").is_success

        wait_until(answers, "the API")
        return api
