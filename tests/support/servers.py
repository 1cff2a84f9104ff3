"""A PostgreSQL, a PgBouncer and a Redis of the tests' own, on free loopback ports."""

import itertools
import os
import shutil
import signal
import subprocess
import tempfile
from contextlib import contextmanager, suppress
from pathlib import Path

import psutil
import psycopg
import redis

from tests.support.programs import free_port, need, wait_until


class _Freezable:
    @contextmanager
    def frozen(self):
        """SIGSTOP for all its processes. Their sockets stay open, and the kernel accepts more."""
        server = psutil.Process(self.process.pid)
        server.suspend()
        family = [server, *server.children()]
        try:
            for member in family:
                with suppress(psutil.NoSuchProcess):
                    member.suspend()
            yield
        finally:
            for member in family:
                with suppress(psutil.NoSuchProcess):
                    member.resume()


class Postgres(_Freezable):
    def __init__(self, *, durable=False):
        self.programs = Path(need("initdb", "apt install postgresql")).parent
        self.port = free_port()
        self.durable = durable
        self._numbers = itertools.count()
        self.folder = Path(tempfile.mkdtemp(prefix="ballscrew-postgres-"))
        self.user = "nobody" if os.geteuid() == 0 else None  # PostgreSQL refuses to run as root
        if self.user:
            shutil.chown(self.folder, self.user)
        command = [
            self.programs / "initdb",
            "data",
            "-U",
            "ballscrew",
            "-A",
            "trust",
            "-E",
            "UTF8",
            "--no-sync",
        ]
        subprocess.run(command, cwd=self.folder, user=self.user, check=True, stdout=subprocess.DEVNULL)
        self.start()

    def url(self, database="postgres"):
        return f"postgresql://ballscrew@127.0.0.1:{self.port}/{database}"

    def new_database(self, template="template1"):
        name = f"test_{next(self._numbers)}"
        self.execute(f"CREATE DATABASE {name} TEMPLATE {template}")
        return self.url(name)

    def drop_database(self, url):
        self.execute(f"DROP DATABASE {url.rpartition('/')[2]} WITH (FORCE)")

    def execute(self, statement):
        with psycopg.connect(self.url(), autocommit=True) as connection:
            connection.execute(statement)

    def start(self):
        command = [
            self.programs / "postgres",
            "-D",
            "data",
            "-p",
            str(self.port),
            "-h",
            "127.0.0.1",
            "-k",
            "",
        ]
        command += [] if self.durable else ["-F"]
        with (self.folder / "log").open("ab") as log:
            self.process = subprocess.Popen(command, cwd=self.folder, user=self.user, stderr=log)
        wait_until(self._answers, "PostgreSQL")

    def stop(self):
        """As in a crash: connections are cut, and the next start recovers from the log."""
        self.process.send_signal(signal.SIGQUIT)
        self.process.wait()

    def close(self):
        self.stop()
        shutil.rmtree(self.folder)

    def _answers(self):
        assert self.process.poll() is None, (self.folder / "log").read_text()
        try:
            self.execute("SELECT 1")
        except psycopg.OperationalError:
            return False
        return True


class PgBouncer:
    """In transaction mode. Two server connections take turns, so no client keeps its session."""

    def __init__(self, postgres):
        program = need("pgbouncer", "apt install pgbouncer")
        self.postgres, self.port = postgres, free_port()
        users, settings = postgres.folder / f"{self.port}.users", postgres.folder / f"{self.port}.ini"
        users.write_text('"ballscrew" ""\n')
        settings.write_text(
            f"[databases]\n* = host=127.0.0.1 port={postgres.port}\n"
            f"[pgbouncer]\nlisten_addr = 127.0.0.1\nlisten_port = {self.port}\nunix_socket_dir =\n"
            f"auth_type = trust\nauth_file = {users}\n"
            "pool_mode = transaction\ndefault_pool_size = 2\nserver_round_robin = 1\n"
        )
        self.process = subprocess.Popen([program, "--quiet", settings], user=postgres.user)
        wait_until(self._answers, "PgBouncer")

    def through(self, url):
        return url.replace(f":{self.postgres.port}/", f":{self.port}/")

    def close(self):
        self.process.kill()
        self.process.wait()

    def _answers(self):
        assert self.process.poll() is None, "PgBouncer did not start."
        with suppress(psycopg.OperationalError), psycopg.connect(self.through(self.postgres.url())):
            return True


class Redis(_Freezable):
    """Keeps nothing on disk, so it always starts empty. `options` are those of `redis-server`."""

    def __init__(self, *options):
        self.options = list(map(str, options))
        self.program = need("redis-server", "apt install redis-server")
        self.port = free_port()
        self.url = f"redis://127.0.0.1:{self.port}/0"
        self.start()

    def start(self):
        command = [self.program, "--bind", "127.0.0.1", "--port", str(self.port), "--save", ""]
        self.process = subprocess.Popen(
            command + self.options, cwd=tempfile.gettempdir(), stdout=subprocess.DEVNULL
        )
        wait_until(self._answers, "Redis")

    def stop(self):
        self.process.kill()
        self.process.wait()

    close = stop

    def _answers(self):
        assert self.process.poll() is None, "Redis did not start."
        try:
            with redis.Redis.from_url(self.url, retry=None) as client:
                return client.ping()
        except redis.RedisError:
            return False
