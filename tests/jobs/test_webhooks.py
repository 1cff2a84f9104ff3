import json
import threading
import time
from contextlib import closing, suppress

import pytest
from msgspec.structs import replace
from standardwebhooks.webhooks import Webhook, WebhookVerificationError

from ballscrew.errors import InputError
from ballscrew.jobs import webhooks
from ballscrew.jobs.callbacks import Callback, check_callback_url
from ballscrew.jobs.submission import cancel, submit
from ballscrew.jobs.webhooks import deliver_next
from ballscrew.settings import Settings
from ballscrew.store.tables import deliveries, jobs
from ballscrew.store.webhook_secrets import secrets_of
from tests.support.jobs import ME, count_rows, rating_request
from tests.support.programs import wait_until
from tests.support.receiver import Receiver

LISTED = Settings(webhook_hosts=("ERP.example", "shop.example:8443"))


@pytest.fixture
def receiver():
    with closing(Receiver()) as server:
        yield server


@pytest.fixture
def overrides(receiver):
    return {
        "webhook_hosts": (receiver.host,),
        "webhook_retry_s": (60, 600),
        "public_url": "https://screws.example/",
    }


def post_job(client, receiver):
    return client.run("/v1/ratings", json=rating_request(callback_url=receiver.url, reference="Oś X"))


def send_now(client, job):
    """Ends the wait before the next attempt, makes it, and gives the job's `webhook`."""
    with client.store.write() as connection:
        connection.execute(deliveries.update().where(deliveries.c.due_s.is_not(None)).values(due_s=0))
    deliver_next(client.store)
    return client.get(f"/v1/jobs/{job['id']}").json["webhook"]


def test_a_delivery_verifies_with_the_clients_own_secret_and_no_other(each_client, receiver):
    job = post_job(each_client, receiver)
    assert job["webhook"]["status"] == "pending"
    assert send_now(each_client, job)["status"] == send_now(each_client, job)["status"] == "delivered"
    ((path, headers, body),) = receiver.received
    assert path == "/hook"
    assert Webhook(each_client.get("/v1/webhook-secret").json["secret"]).verify(body, headers) == {
        "type": "job.succeeded",
        "timestamp": job["finished_at"],
        "data": {
            "id": job["id"],
            "kind": "rating",
            "status": "succeeded",
            "reference": "Oś X",
            "url": f"https://screws.example/v1/jobs/{job['id']}",
        },
    }
    with pytest.raises(WebhookVerificationError):
        Webhook(secrets_of(each_client.store, ME._replace(client="rival")).secret).verify(body, headers)


def test_the_old_secret_signs_only_during_the_overlap(each_client, receiver):
    def verifies(secret):
        with suppress(WebhookVerificationError):
            return bool(Webhook(secret).verify(receiver.received[-1].body, receiver.received[-1].headers))
        return False

    first = each_client.get("/v1/webhook-secret").json["secret"]
    second = each_client.post("/v1/webhook-secret/rotate").json["secret"]
    send_now(each_client, post_job(each_client, receiver))
    assert (first != second, verifies(first), verifies(second)) == (True, True, True)
    third = each_client.post("/v1/webhook-secret/rotate", json={"overlap_s": 0}).json["secret"]
    send_now(each_client, post_job(each_client, receiver))
    assert (verifies(first), verifies(second), verifies(third)) == (False, False, True)


def test_a_refused_delivery_waits_and_is_sent_again_under_the_same_id(each_client, receiver):
    receiver.statuses = [500, 302]
    job = post_job(each_client, receiver)
    assert send_now(each_client, job)["next_attempt_at"] > job["finished_at"]
    assert not deliver_next(each_client.store)
    send_now(each_client, job)
    webhook = send_now(each_client, job)
    assert (webhook["status"], webhook["next_attempt_at"]) == ("delivered", None)
    assert [(attempt["status_code"], attempt["error"]) for attempt in webhook["attempts"]] == [
        (500, None),
        (302, "Redirects are not followed."),
        (204, None),
    ]
    assert {(sent.path, sent.headers["webhook-id"]) for sent in receiver.received} == {
        ("/hook", f"msg_{job['id']}")
    }


@pytest.mark.parametrize("statuses", [[500, 500, 500], [410]])
def test_delivery_is_given_up_after_the_last_retry_or_when_the_receiver_is_gone(client, receiver, statuses):
    receiver.statuses = list(statuses)
    job = post_job(client, receiver)
    webhook = [send_now(client, job) for _ in range(4)][-1]
    assert (webhook["status"], len(receiver.received)) == ("failed", len(statuses))


@pytest.mark.parametrize("piece", [b"H", b"HTTP/1.1 103 Early Hints\r\n\r\n"])
def test_a_receiver_that_never_finishes_answering_is_hung_up_on(client, receiver, piece):
    def dribble(handler):
        with suppress(OSError):
            while True:
                handler.wfile.write(piece)
                time.sleep(0.02)

    receiver.statuses = [dribble]
    client.store.settings = replace(client.store.settings, webhook_timeout_s=0.3)
    webhook = send_now(client, post_job(client, receiver))
    assert (webhook["status"], webhook["attempts"][0]["status_code"]) == ("pending", None)


def fall_due(store, receiver, clients):
    for client in clients:
        actor = ME._replace(client=client)
        request = rating_request(callback_url=receiver.url, reference=client)
        cancel(store, actor, submit(store, actor, "rating", request))


def heard_from(receiver):
    return [json.loads(sent.body)["data"]["reference"] for sent in receiver.received]


def test_deliveries_go_round_the_clients(store, receiver):
    fall_due(store, receiver, "aaabbc")
    while deliver_next(store):
        pass
    heard = heard_from(receiver)
    assert (sorted(heard[:3]), sorted(heard[3:5]), heard[5:]) == (["a", "b", "c"], ["a", "b"], ["a"])


@pytest.mark.parametrize(("slow", "stuck"), [("a", 4), ("ab", 8), ("abcde", 8)])
def test_clients_with_slow_receivers_hold_up_no_other(sqlite_store, receiver, monkeypatch, slow, stuck):
    """Of 16 senders, a client has at most four, and eight are kept for clients that have none."""
    monkeypatch.setattr(webhooks, "_SENDERS", 16)
    store = sqlite_store
    store.settings = replace(store.settings, webhook_timeout_s=300)
    release = threading.Event()
    receiver.statuses = [lambda _: release.wait()] * stuck
    fall_due(store, receiver, slow * 5)
    try:
        assert [deliver_next(store, wait=False) for _ in range(stuck + 1)] == [True] * stuck + [False]
        wait_until(lambda: not receiver.statuses)
        fall_due(store, receiver, ["other"])
        webhooks.send_due(store)
        wait_until(lambda: count_rows(store, deliveries, deliveries.c.status == "delivered"))
        assert heard_from(receiver)[stuck:] == ["other"]
    finally:
        release.set()
        wait_until(lambda: not webhooks._sending.total())


@pytest.mark.parametrize(("final", "status"), [(200, "delivered"), (500, "pending")])
def test_the_answer_after_interim_ones_decides(client, receiver, final, status):
    interim = b"".join(b"HTTP/1.1 %d Wait\r\nLink: </a>\r\n\r\n" % code for code in (103, 100, 102, 103))
    receiver.statuses = [lambda handler: handler.wfile.write(interim + b"HTTP/1.1 %d End\r\n\r\n" % final)]
    webhook = send_now(client, post_job(client, receiver))
    assert (webhook["status"], webhook["attempts"][0]["status_code"]) == (status, final)


def test_a_cancelled_job_is_reported_too(client, receiver):
    job = client.post("/v1/ratings", json=rating_request(callback_url=receiver.url)).json
    client.post(f"/v1/jobs/{job['id']}/cancel")
    send_now(client, job)
    assert b'"type":"job.cancelled"' in receiver.received[0].body


def test_a_host_taken_off_the_list_is_no_longer_called_or_accepted(client, receiver):
    job = post_job(client, receiver)
    client.store.settings = replace(client.store.settings, webhook_hosts=())
    assert "BALLSCREW_WEBHOOK_HOSTS" in send_now(client, job)["attempts"][0]["error"]
    refusal = client.post("/v1/ratings", json=rating_request(callback_url=receiver.url))
    assert (refusal.status_code, refusal.json["errors"][0]["pointer"]) == (422, "/callback_url")
    assert (receiver.received, count_rows(client.store, jobs)) == ([], 1)


@pytest.mark.parametrize(
    "url",
    [
        "https://other.example/",
        "https://erp.example.other.example/",
        "https://sub.erp.example/",
        "https://erp.example@other.example/",
        "https://other.example\\@erp.example/",
        "https://other.example#@erp.example/",
        "https://erp.example:8443/",
        "https://erp.example:99999/",
        "https://shop.example/",
        "https://erp.example/a b",
        "https://erp.example/\r\nX-Header: 1",
        "https://erp.example/\n",
        "https://ërp.example/",
        "ftp://erp.example/",
        "erp.example",
    ],
)
def test_only_a_plain_address_on_a_listed_host_and_port_is_taken(url):
    with pytest.raises(InputError, match="/callback_url"):
        check_callback_url(LISTED, url)


def test_a_listed_address_is_split_as_it_will_be_called():
    assert check_callback_url(LISTED, "HTTP://erp.EXAMPLE?a=1") == Callback(False, "erp.example", 80, "/?a=1")
    assert check_callback_url(LISTED, "https://shop.example:8443/x%20y") == Callback(
        True, "shop.example", 8443, "/x%20y"
    )
