"""docker-compose.yml, as Compose reads it. No container is run: its commands become local processes."""

import json
import os
import re
import shutil
import signal
import subprocess
import sys
from contextlib import ExitStack, closing
from pathlib import Path

import pytest

from ballscrew.schemas.batches import LIMITS
from tests.support.jobs import ROOT, rating_request
from tests.support.keys import bearer
from tests.support.metrics import scrape
from tests.support.programs import free_port, need, wait_until
from tests.support.servers import Postgres
from tests.support.service import WAIT, environment, finished, http_client

SECRETS = {"POSTGRES_PASSWORD": "5ecre7ofthedatabase", "REDIS_PASSWORD": "5ecre7ofthebroker"}
PROCESSES = ("api", "worker-interactive", "worker-bulk", "scheduler")


@pytest.fixture(scope="module")
def compose():
    if (
        shutil.which("docker")
        and not subprocess.run(["docker", "compose", "version"], capture_output=True).returncode
    ):
        return ["docker", "compose"]
    return [
        need(str(ROOT / ".tools/compose/bin/docker-compose"), "run .ci/prepare, or install Docker Compose")
    ]


def configure(compose, folder, secrets):
    """`docker compose config`, with the example's `.env` filled in."""
    shutil.copy(ROOT / "docker-compose.yml", folder)
    example = (ROOT / "deploy/example.env").read_text()
    (folder / ".env").write_text(
        re.sub(r"(?m)^(\w+)=$", lambda line: line[0] + secrets.get(line[1], ""), example)
    )
    variables = {name: value for name, value in environment().items() if name not in SECRETS}
    command = [*compose, "config", "--format", "json"]
    return subprocess.run(command, cwd=folder, env=variables, capture_output=True, text=True)


@pytest.fixture
def services(compose, tmp_path):
    result = configure(compose, tmp_path, SECRETS)
    assert (result.returncode, result.stderr) == (0, "")
    return json.loads(result.stdout)["services"]


@pytest.mark.parametrize("missing", SECRETS)
def test_there_is_no_default_secret(compose, tmp_path, missing):
    result = configure(compose, tmp_path, SECRETS | {missing: ""})
    assert (result.returncode, missing in result.stderr) == (1, True)


def test_the_urls_in_the_env_file_win_over_the_bundled_servers(compose, tmp_path):
    urls = {
        "BALLSCREW_DATABASE_URL": "postgresql://me:secret@db.example/screws?sslmode=require",
        "BALLSCREW_BROKER_URL": "rediss://cache.example:6380/1",
    }
    services = json.loads(configure(compose, tmp_path, SECRETS | urls).stdout)["services"]
    for name in ("migrate", *PROCESSES):
        assert urls.items() <= services[name]["environment"].items()


def test_the_temporary_folder_has_a_size_that_holds_the_largest_upload(services):
    for name in PROCESSES:
        [size_mb] = re.fullmatch(r"/tmp:size=(\d+)m", *services[name]["tmpfs"]).groups()
        assert int(size_mb) * 2**20 > LIMITS.size_bytes


def test_only_the_api_is_published_and_all_that_stays_up_is_checked(services):
    assert set(services) == {"postgres", "redis", "migrate", *PROCESSES}
    published = {
        name: service["ports"][0]["host_ip"] for name, service in services.items() if "ports" in service
    }
    assert published == {"api": "127.0.0.1"}
    assert {name for name, service in services.items() if "healthcheck" not in service} == {"migrate"}
    assert services["postgres"]["volumes"][0]["type"] == "volume"
    for name in PROCESSES:
        assert services[name]["depends_on"]["migrate"]["condition"] == "service_completed_successfully"


def test_the_dockerfile_copies_what_exists_and_drops_root(services):
    path = ROOT / services["api"]["build"]["dockerfile"]
    dockerfile, admitted = path.read_text(), Path(f"{path}.dockerignore").read_text().splitlines()
    for sources in re.findall(r"(?m)^COPY (?!--from)(.+) \S+$", dockerfile):
        assert all((ROOT / source).exists() and f"!{source}" in admitted for source in sources.split())
    assert int(re.findall(r"(?m)^USER (\d+)$", dockerfile)[-1]) > 0


class Stack(ExitStack):
    """Runs each service's own command with its own variables. Only hosts and ports are replaced."""

    def __init__(self, services, folder, postgres):
        super().__init__()
        self.services, self.folder = services, folder
        self.ports = {"5432": postgres.port, "6379": free_port(), "8000": free_port()}
        self.path = os.pathsep.join(
            [str(Path(sys.executable).parent), str(postgres.programs), os.environ["PATH"]]
        )

    def local(self, word):
        word = re.sub(r"(?<=@)(postgres|redis)(?=:)|^0\.0\.0\.0$", "127.0.0.1", word)
        return re.sub(r"\b(5432|6379|8000)\b", lambda port: str(self.ports[port[0]]), word)

    def options(self, name, command):
        variables = {key: self.local(value) for key, value in self.services[name]["environment"].items()}
        arguments = [*map(self.local, command), *["--bind", "127.0.0.1"] * (command[0] == "redis-server")]
        return {"args": arguments, "env": {"PATH": self.path, **variables}, "cwd": self.folder}

    def run(self, name, *command):
        return subprocess.run(**self.options(name, command), capture_output=True, text=True)

    def start(self, name):
        with (self.folder / f"{name}.log").open("ab") as log:
            process = subprocess.Popen(
                **self.options(name, self.services[name]["command"]),
                stdout=log,
                stderr=log,
                start_new_session=True,
            )

        @self.callback
        def kill():
            if process.poll() is None:
                os.killpg(process.pid, signal.SIGKILL)
                process.wait()

        return process

    def healthy(self, name):
        return self.run(name, *self.services[name]["healthcheck"]["test"][1:]).returncode == 0


def set_up_like_the_image(postgres, variables):
    user, database, password = (variables[f"POSTGRES_{name}"] for name in ("USER", "DB", "PASSWORD"))
    postgres.execute(f"CREATE DATABASE {database} OWNER {user}")
    postgres.execute(f"ALTER ROLE {user} PASSWORD '{password}'")
    rules = postgres.folder / "data/pg_hba.conf"
    rules.write_text(f"host {database} all all scram-sha-256\n{rules.read_text()}")
    postgres.execute("SELECT pg_reload_conf()")


@pytest.mark.slow
def test_the_files_own_commands_make_a_working_service(services, tmp_path):
    need("redis-server", "apt install redis-server")
    with closing(Postgres()) as postgres, Stack(services, tmp_path, postgres) as stack:
        set_up_like_the_image(postgres, services["postgres"]["environment"])
        assert (stack.healthy("postgres"), stack.healthy("redis")) == (True, False)
        redis = stack.start("redis")
        wait_until(lambda: stack.healthy("redis"))
        assert stack.run("migrate", *services["migrate"]["command"]).returncode == 0
        assert not stack.healthy("scheduler")
        processes = [stack.start(name) for name in PROCESSES]
        wait_until(lambda: all(map(stack.healthy, PROCESSES)), "the health checks")

        client = stack.enter_context(http_client(f"http://127.0.0.1:{stack.ports['8000']}"))
        assert client.get("/readyz").json()["status"] == "ready"
        assert client.get("/v1/jobs").status_code == 401
        token = stack.run(
            "api", "ballscrew", "keys", "create", "--client", "erp", "--scope", "jobs,admin"
        ).stdout.strip()
        client.headers.update(bearer(token) | {"Connection": "close"})  # so that both processes get requests
        jobs = [client.post("/v1/ratings", json=rating_request(), headers=WAIT).json() for _ in range(10)]
        assert {finished(client, job["id"])["status"] for job in jobs} == {"succeeded"}
        for series in (
            ("jobs_finished_total", "rating", "succeeded"),
            ("http_request_seconds_count", "create_rating"),
        ):
            wait_until(lambda series=series: scrape(client).get(series) == 10, series)

        redis.kill()
        redis.wait()
        report = client.get("/readyz")
        assert (report.status_code, report.json()["status"], report.json()["broker"]) == (
            200,
            "degraded",
            "down",
        )
        stack.start("redis")
        wait_until(lambda: client.get("/readyz").json()["status"] == "ready")
        postgres.stop()
        report = client.get("/readyz")
        assert (report.status_code, report.json()["database"], stack.healthy("api")) == (503, "down", False)
        postgres.start()

        assert "10 jobs" in stack.run("api", "ballscrew", "audit", "verify").stdout
        for process in processes:
            process.terminate()
        assert [process.wait(60) for process in processes] == [0] * len(PROCESSES)

    assert not (tmp_path / ".ballscrew").exists()  # the containers are read-only
    logs = {name: (tmp_path / f"{name}.log").read_text() for name in PROCESSES}
    assert all(json.loads(line)["level"] for log in logs.values() for line in log.splitlines())
    assert all(jobs[0]["id"] in logs[name] for name in ("api", "worker-interactive"))
    assert not [secret for secret in (*SECRETS.values(), token[-20:]) if secret in "".join(logs.values())]
