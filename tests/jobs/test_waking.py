"""The short cuts that wake a worker or a waiter. Each may fail without harm."""

import select
from contextlib import closing

import pytest
from kombu import Connection, Consumer, Queue

from ballscrew.jobs.endings import Endings
from ballscrew.jobs.folder_transport import Transport
from ballscrew.jobs.runner import Runner
from ballscrew.jobs.submission import submit
from ballscrew.settings import Settings
from ballscrew.store.database import Store
from ballscrew.store.redis_client import impatient_redis
from tests.support.jobs import ME, rating_request


@pytest.mark.parametrize("has_pipes", [True, False])
def test_a_message_rings_the_bell_and_arrives_even_without_one(tmp_path, has_pipes):
    if not has_pipes:
        (tmp_path / "work" / "bell").mkdir(parents=True)
    received = []
    with (
        Connection(transport=Transport, transport_options={"folder": str(tmp_path)}) as connection,
        Consumer(connection, [Queue("work")], callbacks=[lambda body, _: received.append(body)], no_ack=True),
    ):
        with pytest.raises(TimeoutError):
            connection.drain_events(timeout=0)
        connection.Producer().publish("hello", routing_key="work")
        assert bool(select.select(connection.transport._listen(), [], [], 0)[0]) == has_pipes
        connection.drain_events(timeout=30)
    assert received == ["hello"]


def test_an_ending_is_announced_once_and_the_announcement_expires(sqlite_store, redis_server, monkeypatch):
    monkeypatch.setattr("ballscrew.jobs.endings._KEPT_MS", 600_000)
    job = submit(sqlite_store, ME, "rating", rating_request())
    settings = Settings(data_dir=sqlite_store.settings.data_dir, broker_url=redis_server.url)
    with closing(Store(settings)) as store, impatient_redis(settings) as redis:
        Runner(store).drain()
        [key] = redis.keys(f"*{job.id}")
        assert redis.pttl(key) > 0
        assert Endings(settings).listen(job.id)
        assert not redis.exists(key)


def test_without_redis_a_waiter_is_told_to_ask_the_database(redis_server):
    redis_server.stop()
    endings = Endings(Settings(broker_url=redis_server.url))
    endings.announce("a job")
    assert not endings.listen("a job")
