"""Where the clients' shares meet previews and idempotency keys."""

import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack

from ballscrew import engine
from ballscrew.api import calculations, shares
from ballscrew.api.intake import UNTIL_SENT
from tests.support.jobs import ROOT, rating_request
from tests.support.keys import key_headers, signed_in
from tests.support.programs import wait_until

SHEET = (ROOT / "examples/batch.csv").read_bytes()


class WatchedLock:
    """Notes the thread of each that asks for it."""

    def __init__(self):
        self.asked, self._lock = [], threading.Lock()

    def __enter__(self):
        self.asked.append(threading.current_thread().name)
        self._lock.acquire()

    def __exit__(self, *_):
        self._lock.release()


def test_a_preview_stands_behind_one_of_another_clients_and_not_behind_all(client, monkeypatch):
    keys = {name: key_headers(client.store, name) for name in ("greedy", "other")}
    line = client.application.extensions["shares"].computing = WatchedLock()
    arrived, go = [], threading.Event()
    answer, holding = engine.answer, calculations.current_holding
    monkeypatch.setattr(engine, "answer", lambda *given: go.wait(60) and answer(*given))
    monkeypatch.setattr(calculations, "current_holding", lambda: arrived.append(1) or holding())

    def preview(name):
        threading.current_thread().name = name
        caller = client.application.test_client()
        return caller.post("/v1/ratings/preview", json=rating_request(), headers=keys[name]).status_code

    with ThreadPoolExecutor(6) as pool, ExitStack() as stack:
        stack.callback(go.set)
        answers = [pool.submit(preview, "greedy") for _ in range(5)]
        wait_until(lambda: len(arrived) == 5 and line.asked)
        answers.append(pool.submit(preview, "other"))
        wait_until(lambda: "other" in line.asked)
        assert line.asked == ["greedy", "other"]
    assert [each.result() for each in answers] == [200] * 6


def test_an_upload_that_is_over_its_share_uses_up_no_key_and_its_repeat_is_not_lost(client, monkeypatch):
    monkeypatch.setattr(shares, "TURN_WAIT_S", 0)
    caller = signed_in(client)

    def upload(sheet):
        return caller.post("/v1/batches", data=sheet, headers={"Idempotency-Key": "once"})

    def upload_beside_two_exports(sheet):
        with ExitStack() as unsent:
            for _ in range(2):
                caller.get("/v1/catalogues/thk/export", environ_overrides={UNTIL_SENT: unsent})
            return upload(sheet).status_code

    assert upload_beside_two_exports(SHEET + b"\n") == 429
    first = upload(SHEET)
    assert first.status_code == 202
    assert upload_beside_two_exports(SHEET) == 429
    assert upload(SHEET).location == first.location
    assert len(caller.get("/v1/jobs").json["items"]) == 1
