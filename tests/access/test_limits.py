import signal

import msgspec
import pytest

from ballscrew.access import rate_limits
from ballscrew.api.app import create_app
from ballscrew.store.database import Store
from tests.support.jobs import rating_request
from tests.support.keys import key_headers, signed_in
from tests.support.programs import wait_until


def two_processes(store, **settings):
    """Two applications that share nothing but the servers and the data directory."""
    changed = msgspec.structs.replace(store.settings, **settings)
    return [create_app(Store(changed)).test_client() for _ in range(2)]


def accepted(apis, key, each=4):
    return sum(api.get("/v1/jobs", headers=key).status_code == 200 for _ in range(each) for api in apis)


@pytest.fixture(params=["file", "redis"])
def apis(request, sqlite_store):
    broker_url = request.getfixturevalue("redis_server").url if request.param == "redis" else ""
    return two_processes(sqlite_store, broker_url=broker_url, rate_limit_per_min=5)


def test_a_keys_limit_holds_across_processes_and_spares_other_keys(apis, sqlite_store):
    key = key_headers(sqlite_store, rate_limit_per_min=3)
    assert accepted(apis, key) == 3
    refusal = apis[0].get("/v1/jobs", headers=key)
    assert refusal.status_code == 429
    assert 1 <= int(refusal.headers["Retry-After"]) <= 60
    assert accepted(apis, key_headers(sqlite_store, rate_limit_per_min=None)) == 5


def test_a_new_window_opens(apis, sqlite_store, monkeypatch):
    monkeypatch.setattr(rate_limits, "WINDOW_S", 0.2)
    key = key_headers(sqlite_store, rate_limit_per_min=1)
    wait_until(lambda: not accepted(apis, key, each=1), "a refusal")
    wait_until(lambda: accepted(apis, key, each=1), "the next window")


@pytest.mark.parametrize("fault", [signal.SIGKILL, pytest.param(signal.SIGSTOP, marks=pytest.mark.slow)])
def test_each_process_counts_alone_while_redis_is_away(sqlite_store, redis_server, fault, monkeypatch):
    monkeypatch.setattr(rate_limits, "AWAY_S", 0.3)
    apis = two_processes(sqlite_store, broker_url=redis_server.url)
    assert accepted(apis, key_headers(sqlite_store, rate_limit_per_min=3)) == 3
    redis_server.process.send_signal(fault)
    assert accepted(apis, key_headers(sqlite_store, rate_limit_per_min=3)) == 6
    redis_server.stop()
    redis_server.start()
    wait_until(lambda: accepted(apis, key_headers(sqlite_store, rate_limit_per_min=3)) == 3, "a shared count")


@pytest.mark.parametrize("overrides", [{"max_queued_jobs": 2}])
def test_a_client_cannot_queue_past_its_cap(each_client):
    acme = signed_in(each_client)

    def post(client, key):
        return client.post("/v1/ratings", json=rating_request(), headers={"Idempotency-Key": key})

    first, _, refused = (post(acme, key) for key in "abc")
    assert (refused.status_code, refused.headers["Retry-After"]) == (429, "5")
    assert len(acme.get("/v1/jobs").json["items"]) == 2
    assert post(acme, "a").json["id"] == first.json["id"]
    assert post(signed_in(each_client, "other"), "a").status_code == 202
    acme.work()
    assert post(acme, "c").status_code == 202
