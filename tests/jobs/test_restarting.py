"""A job of many steps that an upgrade of the method finds half done."""

import pytest

from ballscrew.audit.verification import verify
from ballscrew.jobs import leases, transitions
from ballscrew.jobs.model import LAST_STEP
from ballscrew.jobs.restarting import restart_outdated
from ballscrew.jobs.runner import Runner
from tests.support.batches import HEADERS, RATING, as_csv

SHEET = as_csv([HEADERS, *[["axis", RATING["part"], 800, 60, 250, 0.1]] * 3])


def compute_the_rows_and_stop(store):
    """The worker dies with the last step in hand."""
    runner = Runner(store)
    while (lease := leases.claim(store, ["bulk"], "worker:old")).step.name != LAST_STEP:
        runner.run(lease)


def event_types(client, address):
    return [event["type"] for event in client.get(f"{address}/events").json["items"]]


@pytest.mark.parametrize("route", ["batches", "reratings"])
def test_rows_of_the_earlier_method_are_computed_again_and_once(each_client, monkeypatch, route):
    client, store = each_client, each_client.store
    source = {"job_ids": [client.run("/v1/batches", data=SHEET)["id"]]}
    sent = {"data": SHEET} if route == "batches" else {"json": {"source": source}}
    expected = client.run(f"/v1/{route}", **sent)
    address = client.post(f"/v1/{route}", **sent).location
    with monkeypatch.context() as earlier:
        earlier.setattr(transitions, "METHOD_VERSION", "earlier")
        compute_the_rows_and_stop(store)
    assert client.get(address).json["progress"]["done"] == 3

    for worker in ("worker:one", "worker:two"):
        restart_outdated(store, worker)
    assert client.get(address).json["progress"]["done"] == 0
    client.work()

    job = client.get(address).json
    assert (job["result"], job["progress"]) == (expected["result"], {"done": 3, "total": 3})
    assert event_types(client, address) == ["job.queued", "job.started", "job.retried", "job.succeeded"]
    assert verify(store).findings == []


def test_a_job_that_this_method_began_keeps_its_rows(client):
    address = client.post("/v1/batches", data=SHEET).location
    compute_the_rows_and_stop(client.store)
    restart_outdated(client.store, "worker:new")
    assert client.get(address).json["progress"]["done"] == 3
    assert event_types(client, address) == ["job.queued", "job.started"]
