"""PostgreSQL behind PgBouncer or slow to answer, and Redis behind TLS."""

import subprocess
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import psycopg
import pytest
import redis
from kombu.exceptions import OperationalError

from ballscrew.audit.verification import verify
from ballscrew.errors import StoreError
from ballscrew.jobs.broker import celery_app
from ballscrew.settings import Settings
from ballscrew.store import postgresql
from ballscrew.store.redis_client import impatient_redis
from ballscrew.store.schema import migrate
from tests.support.api import api_client
from tests.support.batches import axes
from tests.support.jobs import rating_request
from tests.support.programs import free_port, need, wait_until
from tests.support.servers import PgBouncer, Redis

pytestmark = pytest.mark.slow
IDLE_LIMIT = "SHOW idle_in_transaction_session_timeout"


@pytest.fixture(scope="module")
def pooled(postgres, tmp_path_factory):
    with closing(PgBouncer(postgres)) as pooler:
        url, folder = pooler.through(postgres.new_database()), tmp_path_factory.mktemp("pooled")
        with closing(migrate(Settings(database_url=url, data_dir=str(folder)))) as store:
            yield store


def test_jobs_run_through_pgbouncer(pooled):
    client = api_client(pooled)

    def submit_and_work(mass_kg):
        caller = client.application.test_client()
        answer = caller.post("/v1/ratings", json=rating_request(mass_kg), environ_base=client.environ_base)
        client.work()
        return answer.status_code

    with ThreadPoolExecutor(5) as pool:
        assert set(pool.map(submit_and_work, range(1, 41))) == {202}
    assert client.run("/v1/batches", data=axes(20))["result"]["rows"] == 20
    assert len(client.get("/v1/jobs?status=succeeded&limit=100").json["items"]) == 41
    assert verify(pooled).findings == []


def test_behind_pgbouncer_our_setting_holds_in_our_transactions_and_no_others(pooled):
    for _ in range(4):
        with pooled.write() as connection:
            assert connection.exec_driver_sql(IDLE_LIMIT).scalar() == "30s"
        with psycopg.connect(pooled.settings.database_url) as neighbour:
            assert neighbour.execute(IDLE_LIMIT).fetchone() == ("0",)


def test_a_server_that_is_frozen_behind_pgbouncer_is_given_up_on(pooled, postgres):
    def answers():
        try:
            with pooled.read() as connection:
                return connection.exec_driver_sql("SELECT true").scalar()
        except StoreError:
            return False

    assert answers()
    with postgres.frozen():
        assert not answers()
    wait_until(answers)


def test_a_long_statement_is_not_taken_for_a_frozen_server(postgresql_store, monkeypatch):
    probes = []
    monkeypatch.setattr(postgresql, "_SILENCE_S", 0.5)
    answers = postgresql._Server._answers
    monkeypatch.setattr(postgresql, "_UNHEEDED_S", 0.5)
    monkeypatch.setattr(postgresql._Server, "_answers", lambda *given: probes.append(1) or answers(*given))
    with postgresql_store.write() as connection:
        assert connection.exec_driver_sql("SELECT 7 FROM pg_sleep(1.5)").scalar() == 7
        assert connection.exec_driver_sql(IDLE_LIMIT).scalar() == "30s"
    assert probes


@pytest.fixture(scope="module")
def secure_redis(tmp_path_factory):
    """Its port, and its own certificate, which names 127.0.0.1 alone."""
    folder, port = tmp_path_factory.mktemp("tls"), free_port()
    certificate, key = folder / "certificate.pem", folder / "key.pem"
    request = "req -x509 -newkey rsa:2048 -nodes -subj /CN=test -addext subjectAltName=IP:127.0.0.1"
    command = [need("openssl", "apt install openssl"), *request.split(), "-out", certificate, "-keyout", key]
    subprocess.run(command, check=True, capture_output=True)
    files = ["--tls-cert-file", certificate, "--tls-key-file", key]
    with closing(Redis("--tls-port", port, "--tls-auth-clients", "no", *files)):
        yield port, certificate


def reach_by_kombu(settings):
    with celery_app(settings).connection_for_read() as connection:
        connection.ensure_connection(max_retries=0)


def reach_by_redis_py(settings):
    with impatient_redis(settings) as client:
        client.ping()


@pytest.mark.parametrize("reach", [reach_by_kombu, reach_by_redis_py])
@pytest.mark.parametrize(
    ("host", "query", "refusal"),
    [
        ("127.0.0.1", "", "self.signed certificate"),
        ("127.0.0.1", "ssl_cert_reqs=requierd", "self.signed certificate"),
        ("127.0.0.1", "ssl_ca_certs={}", None),
        ("localhost", "ssl_ca_certs={}", "Hostname mismatch"),
        ("localhost", "ssl_cert_reqs=none", None),
        ("localhost", "ssl_cert_reqs=CERT_NONE", None),
    ],
)
def test_rediss_verifies_unless_told_not_to(secure_redis, monkeypatch, reach, host, query, refusal):
    monkeypatch.setattr("ballscrew.store.redis_client._TIMEOUT_S", 30)
    port, certificate = secure_redis
    settings = Settings(broker_url=f"rediss://{host}:{port}/0?{query.format(certificate)}")
    if refusal is None:
        reach(settings)
    else:
        with pytest.raises((OperationalError, redis.ConnectionError), match=refusal):
            reach(settings)
