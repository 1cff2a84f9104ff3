import json
import logging
import re
from pathlib import Path

import msgspec
import pytest

from ballscrew.audit.chain import seal
from ballscrew.jobs import calculations
from ballscrew.logs import JsonFormatter
from ballscrew.monitoring.counters import REQUEST_TIME, Tally
from ballscrew.monitoring.heartbeats import ROLES, beating
from ballscrew.settings import Settings
from ballscrew.store.tables import heartbeats, work_items
from tests.support.api import api_client
from tests.support.commands import run_command
from tests.support.jobs import rating_request
from tests.support.keys import signed_in
from tests.support.metrics import scrape
from tests.support.programs import wait_until

MANUAL = Path(__file__).parents[2] / "docs" / "operations.md"


@pytest.fixture
def lines(caplog):
    caplog.set_level(logging.INFO, "ballscrew")
    caplog.handler.setFormatter(JsonFormatter())
    return lambda: [json.loads(line) for line in caplog.text.splitlines()]


def test_log_lines_tie_a_request_to_its_job(client, lines):
    acme = signed_in(client)
    response = acme.post("/v1/ratings", json=rating_request(), headers={"X-Request-Id": "erp-17"})
    acme.work()
    request, step = lines()
    assert response.headers["X-Request-Id"] == request["request_id"] == "erp-17"
    assert request["job_id"] == step["job_id"] == response.json["id"]
    assert (request["status"], request["client"], "request_id" in step) == (202, "acme", False)


def test_an_odd_request_id_is_replaced_and_a_path_stays_on_its_line(client, lines):
    response = client.get('/v1/jobs/a%0A"b', headers={"X-Request-Id": 'a "b"'})
    [line] = lines()
    assert re.fullmatch("[0-9a-f]{24}", line["request_id"])
    assert (line["request_id"], line["path"]) == (response.headers["X-Request-Id"], '/v1/jobs/a\n"b')


def test_no_secret_reaches_the_log(client, lines):
    acme = signed_in(client)
    token = acme.environ_base["HTTP_AUTHORIZATION"].split()[1]
    webhook_secret = acme.get("/v1/webhook-secret").json["secret"]
    acme.get(f"/v1/parts/{token}?key={token}")
    error = OSError(
        f"redis://:hunter2@cache:6379/0 postgresql://me:hun@ter2@db/x password=hunter2 {webhook_secret}"
    )
    logging.getLogger("library").error("%s", error, exc_info=error, extra={"about": error})
    logged = json.dumps(lines())
    assert "cache:6379" in logged
    assert not [secret for secret in (token[-20:], webhook_secret[6:], "ter2") if secret in logged]


@pytest.mark.parametrize("overrides", [{"max_attempts": 2}])
def test_every_process_reports_the_whole_services_metrics(store, monkeypatch):
    one, other = api_client(store), api_client(store)
    jobs = [client.post("/v1/ratings", json=rating_request()).json for client in (one, other, other)]
    with store.write() as connection:
        connection.execute(work_items.update().values(due_s=work_items.c.due_s - 1000))
    scrape(one)
    waiting = scrape(other)
    assert waiting["http_requests_total", "create_rating", "202"] == 3
    assert (waiting["queue_depth", "interactive"], waiting["queue_depth", "bulk"]) == (3, 0)
    assert 1000 <= waiting["queue_age_seconds", "interactive"] < 2000

    one.post(f"/v1/jobs/{jobs[0]['id']}/cancel")
    one.work()
    monkeypatch.setattr(calculations, "run", lambda task: 1 / 0)
    assert one.run("/v1/ratings", json=rating_request())["status"] == "failed"
    for _ in range(2):
        seal(store)
    done = scrape(other)
    endings = [
        done["jobs_finished_total", "rating", status] for status in ("succeeded", "failed", "cancelled")
    ]
    assert endings == [2, 1, 1]
    assert done["job_retries_total", "rating"] == 1
    assert done["job_duration_seconds_count", "rating"] == done["job_wait_seconds_count", "rating"] == 3
    assert done["queue_depth", "interactive"] == done["audit_unsealed_events",] == 0


def test_a_histograms_buckets_add_up(client):
    tally = Tally()
    for seconds in (0.01, 0.02, 7_200):
        tally.observe(REQUEST_TIME, seconds, "x")
    with client.store.write() as connection:
        tally.write(connection)
    found = scrape(client)
    buckets = [
        found["http_request_seconds_bucket", le, "x"] for le in ("0.005", "0.01", "0.025", "1800.0", "+Inf")
    ]
    assert (buckets, found["http_request_seconds_sum", "x"]) == ([0, 1, 2, 2, 3], pytest.approx(7200.03))


@pytest.mark.parametrize("overrides", [{"lease_s": 3_600}])
def test_readiness_follows_the_heartbeats(each_client):
    def report():
        return each_client.get("/readyz").json

    store = each_client.store
    Path(store.settings.data_dir).mkdir(exist_ok=True)
    assert (report()["status"], report()["workers"]) == ("degraded", {"interactive": 0, "bulk": 0})
    with beating(store, ROLES):
        wait_until(lambda: report()["status"] == "ready")
        assert run_command(store, "health", "bulk").exit_code == 0
        with store.write() as connection:  # as after `kill -9`
            connection.execute(heartbeats.update().values(until_s=0))
        assert (report()["schedulers"], run_command(store, "health", "bulk").exit_code) == (0, 1)


def test_the_manual_names_every_setting_and_metric(client):
    manual = MANUAL.read_text(encoding="utf-8")
    names = [f"BALLSCREW_{field.name.upper()}" for field in msgspec.structs.fields(Settings)]
    names += re.findall(r"# TYPE (\w+)", client.get("/metrics").text)
    assert [name for name in names if f"`{name}`" not in manual] == []
