"""Each client's share of a process, and the headers that say how a request is to be answered."""

import errno
import io
import tempfile
from contextlib import ExitStack, closing

import pytest

from ballscrew.api import shares
from ballscrew.api.app import contract
from ballscrew.api.errors import ProblemError
from ballscrew.api.intake import HEAVY_OPERATIONS, UNTIL_SENT, is_heavy
from ballscrew.api.preferences import preferred_wait_s
from tests.support.jobs import ROOT, rating_request
from tests.support.keys import SHOP, signed_in

EXPORT, PREVIEW = "/v1/catalogues/thk/export", "/v1/ratings/preview"
SHEET = (ROOT / "examples/batch.csv").read_bytes()


@pytest.fixture(autouse=True)
def _no_waiting_for_a_turn(monkeypatch):
    monkeypatch.setattr(shares, "TURN_WAIT_S", 0)


@pytest.fixture
def unsent():
    """As the server passes it. Until it is closed, the answers count as not yet sent."""
    with ExitStack() as stack:
        yield {"environ_overrides": {UNTIL_SENT: stack}}


def finish_sending(unsent):
    unsent["environ_overrides"][UNTIL_SENT].close()


def test_a_third_export_waits_for_one_of_two_to_be_sent_and_no_other_client_does(client, unsent):
    greedy, other = signed_in(client, "greedy"), signed_in(client, "other")
    first, second, third = (greedy.get(EXPORT, **unsent) for _ in range(3))
    assert [answer.status_code for answer in (first, second, third)] == [200, 200, 429]
    assert third.headers["Retry-After"] == "2"
    assert "2 at a time" in third.json["detail"]
    assert greedy.post("/v1/batches", data=SHEET).status_code == 429
    assert signed_in(client, "greedy").get(EXPORT).status_code == 429  # another key is no other share
    assert greedy.post(PREVIEW, json=rating_request()).status_code == 200
    assert other.get(EXPORT).status_code == 200
    finish_sending(unsent)
    assert greedy.get(EXPORT).status_code == 200


def test_a_shops_visitors_cannot_use_up_the_share_of_its_own_programs(client, unsent, monkeypatch):
    monkeypatch.setattr(shares, "LIGHT_IN_HAND", 2)
    visitor, program = signed_in(client, origins=[SHOP]), signed_in(client)
    answers = [visitor.post(PREVIEW, json=rating_request(), **unsent) for _ in range(3)]
    assert [answer.status_code for answer in answers] == [200, 200, 429]
    assert program.post(PREVIEW, json=rating_request()).status_code == 200


def test_a_clients_uploads_under_way_hold_a_bounded_part_of_the_temporary_folder(client, unsent, monkeypatch):
    monkeypatch.setattr(shares, "MAX_RECEIVED_BYTES", 2 * len(SHEET))
    assert [client.post("/v1/batches", data=SHEET, **unsent).status_code for _ in range(3)] == [202, 202, 429]
    finish_sending(unsent)
    assert client.post("/v1/batches", data=SHEET).status_code == 202


@pytest.mark.parametrize("overrides", [{"api_threads": 2}])
def test_no_refusal_keeps_a_turn(client):
    for _ in range(3):
        assert client.post(PREVIEW, json={}).status_code == 422
        assert client.post(PREVIEW, data=bytes(1_000_001)).status_code == 413
        assert client.get("/v1/jobs/none/rows").status_code == 404


def test_a_request_counts_once_against_its_rate_limit(client):
    limited = signed_in(client, rate_limit_per_min=2)
    assert [limited.get("/v1/jobs").status_code for _ in range(3)] == [200, 200, 429]


def test_a_process_without_a_free_turn_is_unavailable():
    process = shares.Shares(threads=2)
    first, second, third = (process.enter(name, in_browser=False, heavy=False) for name in "abc")
    first.take_turn()
    second.take_turn()
    with closing(third), pytest.raises(ProblemError) as refusal:
        third.take_turn()
    assert refusal.value.document["status"] == 503
    first.close()
    process.enter("c", in_browser=False, heavy=False).take_turn()


def test_one_clients_waiters_leave_a_seat_for_anothers():
    process = shares.Shares(threads=8)

    def waits(client):
        holding = process.enter(client, in_browser=False, heavy=False)
        holding.take_turn()
        return holding.begin_waiting() or bool(holding.close())

    assert [waits("greedy") for _ in range(8)] == [True] * 6 + [False] * 2
    assert [waits("other"), waits("other"), waits("third")] == [True, False, False]


def test_uploads_exports_replays_and_reports_are_heavy_and_previews_are_not(client):
    heavy = {
        operation["operationId"]
        for path, methods in contract()["paths"].items()
        for method, operation in methods.items()
        if is_heavy(client.application, method.upper(), path.replace("{row}", "1"))
    }
    assert heavy >= {"create_batch", "import_catalogue", *HEAVY_OPERATIONS}
    assert heavy.isdisjoint({"preview_selection", "preview_rating", "create_rating", "get_job", "get_health"})
    assert is_heavy(client.application, "HEAD", "/v1/jobs/1/%72eport/")


@pytest.mark.parametrize(
    ("below_axes", "expected"),
    [("Hall%202%2FX/report", True), ("Hall/X/history", True), ("X%2Freport", False), ("summary/", False)],
)
def test_an_axiss_id_does_not_change_which_process_answers(client, below_axes, expected):
    assert is_heavy(client.application, "GET", f"/v1/axes/{below_axes}") == expected


@pytest.mark.parametrize("as_form", [False, True])
def test_an_upload_that_finds_no_room_is_a_503(client, monkeypatch, as_form):
    def no_room(*_, **__):
        raise OSError(errno.ENOSPC, "No space left on device")

    file = SHEET + b"\n" * 200_000
    monkeypatch.setattr(tempfile, "TemporaryFile", no_room)
    refusal = client.post("/v1/batches", data={"file": (io.BytesIO(file), "a.csv")} if as_form else file)
    assert (refusal.status_code, refusal.json["type"]) == (503, "urn:ballscrew:problem:unavailable")
    assert client.post(PREVIEW, json=rating_request()).status_code == 200


@pytest.mark.parametrize(
    ("header", "wait_s"),
    [
        ("foo; wait=7", None),  # a parameter of `foo`
        ('foo="a, wait=7"', None),
        ('foo; bar="a;b,c", wait=7; baz', 7),
        ("wait=7, wait=9", 7),
        ("wait=7s", None),
        ("wait=-1", None),
        ("wait=²", None),
        ("wait=" + "9" * 5000, 30),
    ],
    ids=lambda value: str(value)[:30],
)
def test_only_a_preference_named_wait_is_a_wait(header, wait_s):
    assert preferred_wait_s(header, 30) == wait_s


def test_an_answer_that_prefer_can_change_says_so_whether_or_not_it_was_sent(client):
    made = client.post("/v1/ratings", json=rating_request(), headers={"Prefer": "foo; wait=7"})
    assert "Preference-Applied" not in made.headers
    assert "Prefer" in made.vary
    assert "Prefer" in client.get(made.location).vary
    assert "Prefer" not in client.get("/v1/jobs").vary


@pytest.mark.parametrize(
    ("wanted", "status"),
    [
        ("bytes=-5", 206),
        ("bytes=9999999-", 416),
        ("bytes=-9999999", 200),
        ("bytes=0-1,5-6", 200),
        ("lines=1-2", 200),
        ("bytes=x", 200),
    ],
)
def test_only_a_range_past_the_end_is_unsatisfiable(client, wanted, status):
    assert client.get("/widget.js", headers={"Range": wanted}).status_code == status
