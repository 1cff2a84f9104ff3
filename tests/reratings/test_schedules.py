import json
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from datetime import UTC, datetime, timedelta
from threading import Barrier

import pytest
from sqlalchemy import event

from ballscrew.audit.purging import purge
from ballscrew.audit.verification import verify
from ballscrew.jobs.schedules import definitions, firing
from ballscrew.jobs.webhooks import deliver_next
from ballscrew.store.catalogues import set_active
from ballscrew.store.database import Store
from ballscrew.store.editions import find_edition
from ballscrew.store.events import SHARED, Actor
from ballscrew.store.tables import jobs
from tests.support.audit import tamper
from tests.support.jobs import count_rows, event_types
from tests.support.keys import signed_in
from tests.support.receiver import Receiver
from tests.support.reratings import activate, press, stored

EVERYTHING = {"source": {}}
NEXT_YEAR = datetime.now(UTC).year + 1


@pytest.fixture
def receiver():
    with closing(Receiver()) as server:
        yield server


@pytest.fixture
def overrides(request):
    wanted = "receiver" in request.fixturenames
    return {"webhook_hosts": (request.getfixturevalue("receiver").host,)} if wanted else {}


class Made:
    def __init__(self, client, **fields):
        response = client.post("/v1/schedules", json={"rerating": EVERYTHING, **fields})
        assert response.status_code == 201, response.json
        self.client, self.url, self.id = client, response.location, response.json["id"]

    @property
    def due(self):
        return datetime.fromisoformat(self.client.get(self.url).json["next_run_at"])

    @property
    def runs(self):
        return self.client.get(f"{self.url}/runs").json["items"][::-1]

    @property
    def triggers(self):
        return [run["trigger"] for run in self.runs]

    def run(self):
        return self.client.run(f"{self.url}/run")


def tick(client, now=None, work=True):
    while firing.fire_due(client.store, now):
        pass
    if work:
        client.work()


def test_a_schedule_is_made_changed_paused_and_deleted_under_the_audit(each_client):
    client = each_client
    made = Made(client, name="Watch", cron="0 6 1 1 *", time_zone="Asia/Tokyo")
    assert (made.due.month, made.due.day, made.due.hour) == (12, 31, 21)
    assert client.get("/v1/schedules").json["items"] == [client.get(made.url).json]

    changed = client.patch(made.url, json={"time_zone": "UTC", "name": None}).json
    assert (changed["name"], changed["cron"], changed["rerating"]) == (None, "0 6 1 1 *", EVERYTHING)
    assert (made.due.month, made.due.day, made.due.hour) == (1, 1, 6)
    for _ in range(2):
        paused = client.post(f"{made.url}/pause").json
    assert (paused["paused"], paused["next_run_at"]) == (True, None)
    assert client.post(f"{made.url}/resume").json["next_run_at"] == changed["next_run_at"]

    job = client.post(f"{made.url}/run")
    assert client.delete(made.url).status_code == 204
    assert [client.get(url).status_code for url in (made.url, f"{made.url}/runs")] == [404, 404]
    client.work()
    assert client.get(job.location).json["status"] == "succeeded"
    steps = ["created", "changed", "paused", "resumed", "fired", "deleted"]
    assert event_types(client.store, made.id) == [f"schedule.{step}" for step in steps]
    assert verify(client.store).findings == []


def test_the_audit_finds_a_schedule_that_was_changed_or_deleted_behind_its_back(each_client):
    store = each_client.store
    made = Made(each_client, cron="@daily", rerating={"source": {}, "scale": {"force_n": 1.1, "life_h": 2.0}})
    made.run()
    assert verify(store).findings == []
    tamper(store, "UPDATE schedules SET paused = true")
    assert verify(store).findings[0].startswith(f"Schedule {made.id}: it differs from its events in ")
    tamper(store, "DELETE FROM schedules")
    assert verify(store).findings == [f"Schedule {made.id} was deleted."]


@pytest.mark.parametrize(
    ("fields", "pointer", "words"),
    [
        ({"cron": None}, "/cron", "unless on_activation"),
        ({"cron": "* * * * * *"}, "/cron", "five fields"),
        ({"cron": "61 * * * *"}, "/cron", "bad minute"),
        ({"cron": "0 0 30 2 *"}, "/cron", "bad day-of-month"),
        ({"cron": "0 0 */31 * MON#2"}, "/cron", "never comes"),
        ({"time_zone": "warsaw"}, "/time_zone", "Europe/Warsaw"),
        ({"time_zone": "../UTC"}, "/time_zone", "IANA"),
        ({"callback_url": "https://hooks.example/x"}, "/callback_url", "BALLSCREW_WEBHOOK_HOSTS"),
        ({"rerating": {"source": {}, "catalogues": ["avia"]}}, "/rerating/catalogues/0", "avia-pl"),
        ({"rerating": {"source": {"job_ids": ["7"]}}}, "/rerating/source/job_ids/0", "no job"),
        ({"rerating": {"source": {"created_after": "May"}}}, "/rerating/source/created_after", "date"),
    ],
)
def test_what_could_never_run_is_refused_when_made_and_when_changed(client, fields, pointer, words):
    made = Made(client, cron="@daily")
    before = client.get(made.url).json
    for response in (
        client.post("/v1/schedules", json={"cron": "@daily", "rerating": EVERYTHING} | fields),
        client.patch(made.url, json=fields),
    ):
        (error,) = response.json["errors"]
        assert (response.status_code, error["pointer"]) == (422, pointer)
        assert words in error["detail"]
    assert client.get("/v1/schedules").json["items"] == [before]


def test_schedules_are_paged_and_limited_for_each_client(client, monkeypatch):
    monkeypatch.setattr(definitions, "MAX_SCHEDULES", 3)
    ours, theirs = signed_in(client, "ours"), signed_in(client, "theirs")
    ids = [Made(ours, cron="@daily").id for _ in range(3)]
    assert ours.post("/v1/schedules", json={"cron": "@daily", "rerating": EVERYTHING}).status_code == 422
    Made(theirs, cron="@daily")
    first = ours.get("/v1/schedules?limit=2").json
    second = ours.get(f"/v1/schedules?cursor={first['next_cursor']}").json
    assert [each["id"] for each in first["items"] + second["items"]] == ids[::-1]


def test_it_fires_at_its_due_time_and_once_after_a_downtime(each_client):
    made = Made(each_client, cron="@monthly")
    first = made.due
    tick(each_client, first - timedelta(seconds=1))
    assert made.runs == []
    for _ in range(2):
        tick(each_client, first)
    second, back = made.due, first + timedelta(days=200)
    for _ in range(2):
        tick(each_client, back)
    assert [datetime.fromisoformat(run["due_at"]) for run in made.runs] == [first, second]
    assert [run["status"] for run in made.runs] == ["succeeded"] * 2
    assert back < made.due <= back + timedelta(days=31)


@pytest.mark.parametrize("month", [3, 10])
def test_a_nightly_schedule_fires_once_in_the_night_that_the_clocks_change(client, month):
    made = Made(client, cron="30 2 * * *", time_zone="Europe/Warsaw")
    sunday = max(
        day for n in range(25, 32) if (day := datetime(NEXT_YEAR + 1, month, n, tzinfo=UTC)).weekday() == 6
    )
    tick(client, sunday - timedelta(hours=6))
    fired = []
    for minutes in range(-120, 300, 10):
        tick(client, sunday + timedelta(minutes=minutes))
        fired += [minutes] * (len(made.runs) - 1 - len(fired))
    # Minutes from midnight UTC: in spring as the clocks jump to 03:00, in autumn at the first 02:30.
    assert fired == [{3: 60, 10: 30}[month]]


def test_two_schedulers_fire_each_due_time_once(each_client, monkeypatch):
    made, both_have_read, new_job = Made(each_client, cron="@daily"), Barrier(2), firing.new_job

    def in_step(*arguments):
        both_have_read.wait(30)
        return new_job(*arguments)

    monkeypatch.setattr(firing, "new_job", in_step)
    with closing(Store(each_client.store.settings)) as other, ThreadPoolExecutor(2) as pool:
        for count in range(1, 6):
            list(pool.map(firing.fire_due, [each_client.store, other], [made.due] * 2))
            assert count_rows(other, jobs) == len(made.runs) == count
            each_client.work()


def test_it_never_fires_on_top_of_its_own_run_and_loses_nothing_meanwhile(each_client):
    client = each_client
    made = Made(client, cron="@daily", on_activation=True)
    first = made.due
    tick(client, first, work=False)
    activate(client)
    tick(client, first + timedelta(days=3), work=False)
    refusal = client.post(f"{made.url}/run")
    assert (refusal.status_code, len(made.runs)) == (409, 1)
    assert made.runs[0]["id"] in refusal.json["detail"]

    client.work()
    for _ in range(2):
        tick(client, first + timedelta(days=3))
    editions = [[each["name"] for each in run["provenance"]["editions"]] for run in made.runs]
    assert ["avia-pl" in names for names in editions] == [False, True]


def test_running_now_leaves_the_due_time_and_works_while_paused(client):
    made = Made(client, cron="@yearly", name="Watch")
    due = made.due
    assert (made.run()["reference"], made.due) == ("Watch", due)
    client.post(f"{made.url}/pause")
    tick(client, due + timedelta(days=1))
    made.run()
    assert made.triggers == ["manual", "manual"]
    page = client.get(f"{made.url}/runs?limit=1").json
    assert client.get(f"{made.url}/runs?cursor={page['next_cursor']}").json["items"] == made.runs[:1]


def test_an_activation_fires_the_schedules_whose_editions_it_changes(each_client):
    store = each_client.store
    ours, theirs = signed_in(each_client, "ours"), signed_in(each_client, "theirs")
    watching, other = Made(ours, on_activation=True), Made(theirs, on_activation=True)
    yearly, paused = Made(ours, cron="@yearly"), Made(ours, on_activation=True, paused=True)

    def counts():
        tick(each_client)
        return [made.triggers.count("activation") for made in (watching, other, yearly, paused)]

    assert counts() == [0, 0, 0, 0]
    activate(ours)
    assert counts() == counts() == [1, 0, 0, 0]
    ours.post(f"{paused.url}/resume")
    assert counts() == [1, 0, 0, 1]
    set_active(store, Actor(SHARED, "test"), find_edition(store, SHARED, "avia-pl"))
    assert counts() == [1, 1, 0, 1]
    activate(ours, "avia-en")
    assert counts() == [2, 1, 0, 2]
    assert ours.post("/v1/catalogues/avia-en/deactivate").status_code == 200
    assert counts() == [3, 1, 0, 3]


def test_an_activation_while_it_is_being_fired_is_not_lost(each_client, monkeypatch):
    made, new_job = Made(each_client, cron="@daily", on_activation=True), firing.new_job

    def overtaken(*arguments):
        monkeypatch.undo()
        activate(each_client)
        return new_job(*arguments)

    monkeypatch.setattr(firing, "new_job", overtaken)
    tick(each_client, made.due)
    (run,) = made.runs
    assert "avia-pl" in [each["name"] for each in run["provenance"]["editions"]]


def test_a_schedule_that_cannot_run_holds_up_no_other(client, monkeypatch):
    broken, sound = Made(client, cron="@daily", name="broken"), Made(client, cron="@daily")
    new_job, due = firing.new_job, sound.due
    monkeypatch.setattr(
        firing, "new_job", lambda *given: 1 / 0 if "reference" in given[2] else new_job(*given)
    )
    tick(client, due)
    assert (broken.triggers, sound.triggers) == ([], ["cron"])
    monkeypatch.undo()
    tick(client, due + timedelta(minutes=2))
    assert broken.triggers == ["cron"]


def test_with_nothing_due_the_scheduler_makes_one_indexed_read(client):
    Made(client, cron="@yearly", on_activation=True)
    tick(client)
    seen = []
    event.listen(client.store.engine, "before_cursor_execute", lambda *call: seen.append(call[2:4]))
    assert firing.fire_due(client.store) is False
    ((statement, parameters),) = seen
    with client.store.read() as connection:
        plan = connection.exec_driver_sql(f"EXPLAIN QUERY PLAN {statement}", parameters).all()
    assert "SEARCH schedules USING INDEX schedules_by_wake" in str(plan)


def test_webhooks_go_out_always_or_only_for_a_difference(receiver, client):
    always = Made(client, cron="@yearly", callback_url=receiver.url)
    on_change = Made(client, cron="@yearly", callback_url=receiver.url, notify="on_change")

    def is_reported():
        ids = [made.run()["id"] for made in (always, on_change)]
        while deliver_next(client.store):
            pass
        sent = [json.loads(each.body)["data"]["id"] for each in receiver.received]
        assert ids[0] in sent
        assert on_change.runs[-1]["differs"] is (ids[1] in sent)
        return ids[1] in sent

    stored(client, press(1200))
    assert not is_reported()
    activate(client)
    assert is_reported()
    assert not is_reported()
    stored(client, press(500))  # a new machine with nothing to report
    assert not is_reported()
    activate(client, "avia-en")
    assert is_reported()


def test_a_run_is_compared_with_the_last_that_succeeded_even_once_that_is_purged(receiver, client):
    made = Made(client, cron="@yearly", callback_url=receiver.url, notify="on_change")
    first = made.run()
    purge(client.store, "test", datetime.now(UTC))
    cancelled = client.post(f"{client.post(f'{made.url}/run').location}/cancel").json
    assert cancelled["webhook"]["status"] == "pending"
    about = made.run()["result"]["schedule"]
    assert about == {"id": made.id, "trigger": "manual", "previous_job_id": first["id"], "differs": False}
    assert [run["changes"] is None for run in made.runs] == [False, True, False]


def test_machines_that_a_purge_takes_out_of_the_watch_are_reported_once(client):
    stored(client, press(500))
    made = Made(client, cron="@yearly")
    assert made.run()["result"]["schedule"]["differs"] is False
    purge(client.store, "test", datetime.now(UTC))
    assert [made.run()["result"]["schedule"]["differs"] for _ in range(2)] == [True, False]
