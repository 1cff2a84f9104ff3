"""Making and changing an axis, and what its history then says."""

import shutil
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from datetime import UTC, datetime
from threading import Barrier, get_ident

import pytest

from ballscrew.audit.purging import purge
from ballscrew.audit.verification import verify
from ballscrew.axes import changing
from ballscrew.settings import Settings
from ballscrew.store.database import Store
from tests.support.api import api_client
from tests.support.axes import application, axis_body, day, faults, history, listed, ok, path, put, state
from tests.support.jobs import rating_request, selection_request
from tests.support.keys import signed_in

FORCE = "application.cycle.process_force_n"


def force(force_n, **more):
    return {"application": {"cycle": {"process_force_n": force_n}}, **more}


def test_the_same_body_again_changes_nothing(each_client):
    for body in (
        axis_body(own={"serial": "007"}, tags=["a"]),
        axis_body(2000, effective_on=day(-50)),
        axis_body(2100, correction=True),
    ):
        first, again = (each_client.put(path("X"), json=body) for _ in range(2))
        assert (again.status_code, again.json, again.headers["ETag"]) == (
            200,
            first.json,
            first.headers["ETag"],
        )
    assert [each["type"] for each in history(each_client)] == [
        "axis.created",
        "axis.duty_changed",
        "axis.corrected",
    ]
    assert verify(each_client.store).findings == []


def test_a_changed_application_must_say_what_it_is(client):
    before = put(client)["state"]
    refused = client.patch(path("X"), json=force(2000))
    assert (
        faults(refused)
        == faults(client.put(path("X"), json=axis_body(2000)))
        == [("/application", "duty_or_correction")]
    )
    assert faults(client.patch(path("X"), json=force(2000, effective_on=day(), correction=True))) == [
        ("/correction", "conflict")
    ]
    from_today = ok(client.patch(path("X"), json=force(2000, effective_on=day())))["state"]
    assert (from_today["life_used"], from_today["life_h"] < before["life_h"]) == (before["life_used"], True)


def test_a_merge_patch_sets_and_removes(client):
    put(client, site="Hall 1", tags=["a"], own={"serial": "7", "line": "2"})
    patch = {"site": None, "tags": ["b"], "own": {"line": None, "shift": "3"}}
    found = ok(client.patch(path("X"), json=patch, content_type="application/merge-patch+json"))
    assert (found["site"], found["tags"], found["own"]) == (None, ["b"], {"serial": "7", "shift": "3"})
    assert faults(client.patch(path("X"), json={"installed_on": None})) == [("/installed_on", "required")]
    assert client.patch(path("Y"), json=patch).status_code == 404


def test_the_history_says_who_changed_what(client):
    erp = signed_in(client, name="ERP")
    put(erp, customer="Example Tools")
    erp.environ_base["HTTP_BALLSCREW_ACTOR"] = "fitter-3"
    ok(erp.patch(path("X"), json=force(3000, effective_on=day(-300))))
    for hours in (4000, 4100):
        ok(erp.post(path("X", "readings"), json={"on": day(-5), "hours": hours}))
    ok(erp.delete(path("X", "readings", day(-5))))
    ok(erp.post(path("X", "replace-screw"), json={"on": day(-1), "reason": "Noisy", "part": "nbs:VFU3210"}))
    ok(erp.post(path("X", "retire"), json={"reason": "Sold"}))
    ok(erp.post(path("X", "restore")))
    made, duty, read, corrected, withdrawn, screw, retired, restored = history(erp)
    assert (made["changes"]["customer"], made["person"], made["key_name"]) == (
        {"old": None, "new": "Example Tools"},
        None,
        "ERP",
    )
    assert (duty["changes"], duty["person"]) == ({FORCE: {"old": 1500, "new": 3000}}, "fitter-3")
    assert (duty["cause"], duty["details"]["effective_on"]) == ("duty", day(-300))
    assert [duty["state"][when]["risk"] for when in ("old", "new")] == ["ok", "overdue"]
    assert [
        [it and it["hours"] for it in each["changes"][f"readings.{day(-5)}"].values()]
        for each in (read, corrected, withdrawn)
    ] == [[None, 4000], [4000, 4100], [4100, None]]
    assert (screw["changes"]["part"], screw["details"]["reason"]) == (
        {"old": "nbs:VFU2510", "new": "nbs:VFU3210"},
        "Noisy",
    )
    assert (retired["details"]["reason"], restored["changes"]) == (
        "Sold",
        {"retired": {"old": True, "new": False}},
    )
    first = ok(erp.get(path("X", "history"), query_string={"limit": 5}))
    rest = ok(erp.get(path("X", "history"), query_string={"cursor": first["next_cursor"]}))
    assert first["items"] + rest["items"] == history(erp)[::-1]


def test_a_new_screw_starts_its_wear_again_and_a_corrected_name_does_not(client):
    hours_run = put(client, hours_per_year=3652.5)["state"]["hours_run"]
    assert (
        ok(client.patch(path("X"), json={"part": "nbs:VFU3210"}))["state"]["hours_run"] == hours_run == 10_000
    )
    assert faults(client.patch(path("X"), json={"part": "nbs:VFU2510", "effective_on": day()})) == [
        ("/effective_on", "conflict")
    ]
    for _ in range(2):
        found = ok(client.post(path("X", "replace-screw"), json={"on": day(-10)}))
        assert (found["part"], found["state"]["hours_run"], found["version"]) == ("nbs:VFU3210", 100, 3)


def test_a_screw_or_a_duty_that_was_entered_by_mistake_is_withdrawn(client):
    before = put(client)
    ok(client.patch(path("X"), json=force(2000, effective_on=day(-20))))
    found = ok(client.post(path("X", "replace-screw"), json={"on": day(-10), "part": "nbs:VFU3210"}))
    assert (found["duties_since"], found["screws_since"]) == ([day(-1000), day(-20)], [day(-1000), day(-10)])
    assert client.delete(path("X", "screws", day(-1000))).status_code == 404
    ok(client.delete(path("X", "screws", day(-10))))
    assert ok(client.delete(path("X", "duties", day(-20)))) == before | {"version": 5}
    screw, duty = history(client)[-2:]
    assert (screw["type"], screw["changes"]["part"]) == (
        "axis.screw_withdrawn",
        {"old": "nbs:VFU3210", "new": "nbs:VFU2510"},
    )
    assert (duty["type"], duty["changes"]) == ("axis.duty_withdrawn", {FORCE: {"old": 2000, "new": 1500}})


def test_a_retired_axis_leaves_the_lists_and_comes_back(client):
    put(client)
    assert ok(client.post(path("X", "retire")))["retired"]
    assert (listed(client), listed(client, retired=True), client.get("/v1/axes/summary").json["axes"]) == (
        [],
        ["X"],
        0,
    )
    assert client.post(path("X", "readings"), json={"on": day(), "hours": 1}).status_code == 409
    assert (ok(client.post(path("X", "restore")))["retired"], listed(client)) == (False, ["X"])


@pytest.mark.parametrize(
    ("action", "body", "fault"),
    [
        ("readings", {"on": "2025-02-30", "hours": 1}, ("/on", "bad_format")),
        ("readings", {"on": "20250203", "hours": 1}, ("/on", "bad_format")),
        ("readings", {"on": "0001-01-01", "hours": 1}, ("/on", "impossible_date")),
        ("readings", {"on": 2, "hours": 3000}, ("/on", "impossible_date")),
        ("readings", {"on": -1001, "hours": 0}, ("/on", "impossible_date")),
        ("readings", {"on": -50, "hours": 2999}, ("/hours", "meter_backwards")),
        ("readings", {"on": -150, "hours": 3001}, ("/hours", "meter_backwards")),
        ("readings", {"on": -90, "hours": 3265}, ("/hours", "meter_too_fast")),
        ("readings", {"on": -110, "hours": 2700}, ("/hours", "meter_too_fast")),
        ("readings", {"on": -50, "hours": -1}, ("/hours", "out_of_range")),
        ("replace-screw", {"on": 2}, ("/on", "impossible_date")),
        ("replace-screw", {"on": -201}, ("/on", "impossible_date")),
        ("replace-screw", {"on": 0, "part": "nbs:none"}, ("/part", "unknown_part")),
        ("retire", {"on": -1001}, ("/on", "impossible_date")),
        ("retire", {"on": -201}, ("/on", "impossible_date")),
        ("", {"preset": "lathe"}, ("/preset", "duty_or_correction")),
        ("", {"installed_on": -150}, ("/installed_on", "impossible_date")),
        ("", {"installed_on": -201}, ("/installed_on", "meter_too_fast")),
        ("", {"installed_on": 2}, ("/installed_on", "impossible_date")),
        ("", force(9, effective_on=-1001), ("/effective_on", "impossible_date")),
        ("", {"hours_per_year": 9000}, ("/hours_per_year", "out_of_range")),
        ("", {"variant": {"grade": "C4"}}, ("/variant/grade", "not_offered")),
        ("", {"replacement_filter": {"makers": ["TKH"]}}, ("/replacement_filter/makers/0", "unknown_maker")),
    ],
)
def test_what_cannot_be_is_refused_with_its_field(worked, action, body, fault):
    """A whole number is a day, counted from today."""
    dates = {name: day(body[name]) for name in body if name.endswith("on") and isinstance(body[name], int)}
    send = worked.post if action else worked.patch
    assert faults(send(path("X", action), json=body | dates)) == [fault]
    assert ok(worked.get(path("X")))["version"] == 3


@pytest.fixture(scope="module")
def worked(tmp_path_factory, _sqlite_template):
    settings = Settings(data_dir=str(tmp_path_factory.mktemp("worked")))
    shutil.copy(_sqlite_template, settings.database_path)
    with closing(Store(settings)) as store:
        put(client := api_client(store))
        ok(client.post(path("X", "readings"), json={"on": day(-100), "hours": 3000}))
        ok(client.post(path("X", "replace-screw"), json={"on": day(-200)}))
        yield client


def test_a_reset_cannot_be_withdrawn_from_under_later_readings(client):
    put(client)
    for offset, hours in ((-30, 3000), (-20, 5), (-10, 90)):
        ok(
            client.post(
                path("X", "readings"), json={"on": day(offset), "hours": hours, "meter_reset": hours == 5}
            )
        )
    assert faults(client.delete(path("X", "readings", day(-20)))) == [("/on", "meter_backwards")]
    assert client.delete(path("X", "readings", day(-21))).status_code == 404
    assert [each["hours"] for each in ok(client.get(path("X", "readings")))["items"]] == [90, 5, 3000]


IDS = [
    "Halle 2/Presse 4/Z",
    "Müller & Söhne #7?",
    "A/history",
    "A",
    "50%",
    "a%2Fb",
    "a/b",
    "/x/",
    "imports",
    "轴",
    "=1+1",
]


@pytest.mark.slow
def test_ids_as_people_have_them(each_client):
    client = each_client
    for axis_id in [*IDS, "summary"]:
        made = client.put(path(axis_id), json=axis_body(machine=axis_id))
        assert (made.status_code, ok(client.get(made.location))["machine"]) == (201, axis_id)
        assert history(client, axis_id)[0]["changes"]["machine"]["new"] == axis_id
    assert listed(client) == sorted([*IDS, "summary"])
    assert ok(client.get("/v1/axes/summary"))["axes"] == len(IDS) + 1
    assert ok(client.get("/v1/axes/Halle 2/Presse 4/Z"))["id"] == IDS[0]
    assert ok(client.get(path("Mu\u0308ller & So\u0308hne #7?")))["id"] == IDS[1]
    assert client.put("/v1/axes/A/retire", json=axis_body()).status_code == 405
    for bad in (" X", "a\nb", "..", "x" * 201):
        assert faults(client.put(path(bad), json=axis_body())) == [("/id", "bad_axis_id")]


def test_a_stale_tag_changes_nothing(client):
    assert client.put(path("X"), json=axis_body(), headers={"If-Match": "*"}).status_code == 412
    tag = client.put(path("X"), json=axis_body(), headers={"If-None-Match": "*"}).headers["ETag"]
    assert client.put(path("X"), json=axis_body(), headers={"If-None-Match": "*"}).status_code == 412
    assert client.get(path("X"), headers={"Accept-Encoding": "gzip"}).headers["ETag"] == tag
    newer = client.patch(path("X"), json={"site": "A"}, headers={"If-Match": tag}).headers["ETag"]
    late = [
        client.patch(path("X"), json={"site": "B"}, headers={"If-Match": tag}),
        client.put(path("X"), json=axis_body(), headers={"If-Match": tag}),
        client.post(path("X", "retire"), headers={"If-Match": tag}),
    ]
    assert ([each.status_code for each in late], client.get(path("X")).headers["ETag"]) == ([412] * 3, newer)


def at_once(client, monkeypatch, requests):
    """Each has read the axis before any writes it."""
    together, prepare, waited = Barrier(len(requests)), changing.prepare, set()

    def prepare_together(*arguments):
        if get_ident() not in waited:
            waited.add(get_ident())
            together.wait(60)
        return prepare(*arguments)

    def send(request):
        editor = client.application.test_client()
        editor.environ_base = client.environ_base
        return editor.open(**request).status_code

    with monkeypatch.context() as patch, ThreadPoolExecutor(len(requests)) as pool:
        patch.setattr(changing, "prepare", prepare_together)
        return list(pool.map(send, requests))


@pytest.mark.slow
def test_two_editors_at_once_lose_nothing(each_client, monkeypatch):
    client, patch = each_client, {"path": path("X"), "method": "PATCH"}
    making = {"path": path("X"), "method": "PUT", "json": axis_body()}
    assert sorted(at_once(client, monkeypatch, [making] * 2)) == [200, 201]
    reading = {"path": path("X", "readings"), "method": "POST", "json": {"on": day(), "hours": 900}}
    assert at_once(client, monkeypatch, [patch | {"json": {"site": "A"}}, reading]) == [200, 200]
    assert at_once(client, monkeypatch, [patch | {"json": {"own": {name: "1"}}} for name in "ab"]) == [
        200,
        200,
    ]
    found = client.get(path("X"))
    assert (found.json["site"], found.json["own"], found.json["state"]["hours_run"]) == (
        "A",
        {"a": "1", "b": "1"},
        900,
    )
    tagged = patch | {"headers": {"If-Match": found.headers["ETag"]}}
    statuses = at_once(client, monkeypatch, [tagged | {"json": {"site": site}} for site in "BC"])
    assert (sorted(statuses), ok(client.get(path("X")))["site"]) == ([200, 412], "BC"[statuses.index(200)])
    assert (len(history(client)), verify(client.store).findings) == (6, [])


def test_no_client_sees_anothers_axis(client):
    owner, stranger = signed_in(client, "owner"), signed_in(client, "stranger")
    put(owner, customer="Secretco")
    assert (listed(stranger), stranger.get(path("X")).status_code, listed(owner)) == ([], 404, ["X"])
    put(stranger)
    assert ("Secretco" in str(history(stranger)), ok(owner.get(path("X")))["version"]) == (False, 1)
    job = owner.run("/v1/ratings", json=rating_request())
    assert faults(stranger.put(path("Y"), json=from_job(job))) == [("/from_job", "unknown_job")]


def from_job(job, **more):
    return {"from_job": job["id"], "installed_on": day(-100), "hours_per_year": 2000, **more}


def test_an_axis_from_a_selection_is_its_candidate_and_outlives_it(client):
    job = client.run("/v1/selections", json=selection_request(preset="lathe"))
    for row, candidate in enumerate(job["result"]["candidates"], 1):
        found = ok(client.put(path(f"X{row}"), json=from_job(job, **{"row": row} if row > 1 else {})))[
            "state"
        ]
        assert (found["ordering_code"], found["verdict"]) == (candidate["ordering_code"], "pass")
        assert found["life_h"] == candidate["figures"]["life_h"]
    assert faults(client.put(path("Y"), json=from_job(job, row=3))) == [("/row", "unusable_job")]
    before = ok(client.get(path("X1")))
    assert purge(client.store, "test", datetime.now(UTC)).purged == 1
    assert ok(client.put(path("X1"), json=from_job(job))) == before
    assert faults(client.put(path("Y"), json=from_job(job))) == [("/from_job", "unusable_job")]
    assert verify(client.store).findings == []


def test_a_length_that_is_given_with_a_job_leaves_the_rest_of_its_variant(client):
    wanted = {"makers": ["NBS"], "preloaded": True, "hand": "left"}
    job = client.run("/v1/selections", json={"application": application(1000), "filter": wanted})
    body = from_job(job, variant={"overall_length_mm": 1000})
    found = ok(client.put(path("X"), json=body))
    assert found["state"]["variant"] == job["result"]["candidates"][0]["variant"] | body["variant"]
    purge(client.store, "test", datetime.now(UTC))
    assert ok(client.put(path("X"), json=body)) == found


def test_an_axis_from_a_rating_keeps_the_preload_that_its_nut_was_made_with(client):
    job = client.run("/v1/ratings", json={"part": "SDA3110V-5 G0 +840L C7", "application": application(4000)})
    ok(client.put(path("X"), json=from_job(job)))
    found = ok(client.patch(path("X"), json=force(100, effective_on=day(-50))))["state"]
    # The first duty's largest force / 2^1.5, where 60 kg add 150 N on the ramp and 3 N of friction.
    assert found["variant"]["preload_n"] == pytest.approx(4153 / 2**1.5, rel=1e-3)


def test_a_nut_of_open_preload_keeps_that_of_its_first_duty_until_it_is_replaced(client):
    put(client, force_n=4000, part="SDA3110V-5 G0 +840L C7")
    found = ok(client.patch(path("X"), json=force(100, effective_on=day(-50))))["state"]
    # The largest force / 2^1.5, where 60 kg add 150 N on the ramp and 3 N of friction.
    first_n = 4153 / 2**1.5
    assert found["variant"]["preload_n"] == pytest.approx(first_n, rel=1e-3)
    stated = put(client, "Y", 100, part="SDA3110V-5 G0 +840L C7", variant={"preload_n": first_n})["state"]
    assert found["life_h"] == pytest.approx(stated["life_h"], rel=1e-2)

    job = client.run("/v1/reratings", json={"source": {"axes": {}}})
    row = ok(client.get(f"/v1/jobs/{job['id']}/rows/1"))
    assert (row["reference"], row["result"]["figures"]["life_h"]) == ("X", found["life_h"])

    renewed = ok(client.post(path("X", "replace-screw"), json={"on": day(-1)}))["state"]
    assert renewed["variant"]["preload_n"] < 0.9 * first_n


@pytest.mark.slow
def test_an_axis_from_a_batchs_row(client):
    items = [rating_request(), rating_request(part="nbs:VFU2510", variant={"grade": "C7"}), {}]
    job = client.run("/v1/batches", json={"items": items})
    found = ok(client.put(path("X"), json=from_job(job, row=2)))["state"]
    assert (found["part_id"], found["variant"]["grade"]) == ("nbs:VFU2510", "C7")
    assert ok(client.patch(path("X"), json={"row": 1, "correction": True}))["part"] == "thk:WTF2040-2"
    for row, code in (({}, "required"), ({"row": 3}, "unusable_job"), ({"row": 4}, "unusable_job")):
        assert faults(client.put(path("Y"), json=from_job(job, **row))) == [("/row", code)]


def test_an_open_variant_is_the_coarsest_and_widest_though_a_finer_passes(client):
    precise = application(100) | {"requirements": {"backlash_mm": 0.01, "positioning_mm": 0.08}}
    request = {"part": "nbs:VFU2510", "application": precise}
    job = client.run("/v1/ratings", json=request)
    assert job["result"]["verdict"] == "pass"
    for body in (axis_body(**request), axis_body(**request, preset="lathe"), from_job(job)):
        found = ok(client.put(path(str(len(body)) + body.get("preset", "")), json=body))["state"]
        assert (found["risk"], found["variant"]["grade"], found["variant"]["clearance"]) == (
            "fails",
            "C10",
            "P0",
        )
        assert "variant" in [note["code"] for note in found["assumptions"]]
    named = put(client, **request, variant=job["result"]["variant"])["state"]
    assert (named["verdict"], named["assumptions"]) == ("pass", [])


def test_a_screw_does_not_grow_with_the_stroke(client):
    longer = {"application": {"axis": {"stroke_mm": 900}}, "effective_on": day(-1)}
    length_mm = put(client, "open", 100)["state"]["variant"]["overall_length_mm"]
    put(client, "known", 100, variant={"overall_length_mm": length_mm})
    for axis_id in ("open", "known"):
        ok(client.patch(path(axis_id), json=longer))
    assert [(it["verdict"], it["risk"]) for it in (state(client, "open"), state(client, "known"))] == [
        ("unknown", "unknown"),
        ("fail", "fails"),
    ]


@pytest.mark.parametrize(
    ("stroke_mm", "length_mm", "change"),
    [
        (2000, None, {"axis": {"stroke_mm": 500}}),
        (500, 2230, {"mounting": {"overall_length_mm": None}}),
        (500, 2230, {"mounting": {"overall_length_mm": 730}}),
    ],
)
def test_a_screw_does_not_shrink_with_the_duty(client, stroke_mm, length_mm, change):
    # A root of 21 mm over 2.15 m may turn at 15.1e7 × 21 / 2150² = 690 rpm: above 600, below 1,500.
    slow = application(100, stroke_mm=stroke_mm)
    slow["cycle"]["speed_mm_s"] = 100
    slow["mounting"] |= {"overall_length_mm": length_mm} if length_mm else {}
    faster = {"application": change | {"cycle": {"speed_mm_s": 250}}, "effective_on": day(-1)}
    for axis_id, variant, risk in (
        ("open", None, "unknown"),
        ("known", {"overall_length_mm": 2230}, "fails"),
    ):
        assert put(client, axis_id, application=slow, variant=variant)["state"]["risk"] == "ok"
        assert ok(client.patch(path(axis_id), json=faster))["state"]["risk"] == risk


def test_the_screw_supports_that_a_faster_duty_takes_are_named(client):
    # Unsupported, this shaft may turn at 690 rpm; in two halves, at over 2.5 times that.
    slow = application(100, stroke_mm=2000)
    slow["cycle"]["speed_mm_s"], slow["mounting"]["screw_supports"] = 100, "auto"
    variant = {"grade": "C7", "clearance": "P0", "manufacture": "rolled"}
    assert put(client, application=slow, variant=variant)["state"]["assumptions"] == []
    faster = {"application": {"cycle": {"speed_mm_s": 250}}, "effective_on": day(-1)}
    found = ok(client.patch(path("X"), json=faster))["state"]
    assert [(it["code"], it["value"]) for it in found["assumptions"]] == [("screw_supports", 1)]
