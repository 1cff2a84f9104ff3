"""In a release's database, the client with prices, quotes, motors, profiles and a fleet."""

from tests.support import axes, axis_sheets, stored_quotes
from tests.support.api import api_client
from tests.support.axes import day, ok
from tests.support.batches import axes as sheet_of_ratings
from tests.support.jobs import rating_request
from tests.support.keys import new_token
from tests.support.motors import MOTORS

_OUT_AND_BACK = (f"{step / 10},{100 - abs(100 - 5 * step)}\n" for step in range(41))
_TRACE = "time [s],position [mm]\n" + "".join(_OUT_AND_BACK)
_PROGRAM = "G21 G90\nG0 X0\nG1 X200 F3000\nG0 X0\n"
_PLANNED = "/v1/profiles?max_speed_mm_s=200&acceleration_mm_s2=1000&cutting_force_n=300"
# The press runs an hour a day. Its screw is 300 days old, and has worked twice as hard for the last 100.
HOURS_BY_FORCE_N = {1000: 200, 2000: 100}


def fill(store):
    """Its API, and what a test needs to know of it. Jobs named `queued_…` are left waiting."""
    api, token = api_client(store), new_token(store, "dealer")
    api.environ_base["HTTP_AUTHORIZATION"] = f"Bearer {token}"
    jobs = _sell(api) | _design(api) | _watch(api)
    assert {job["status"] for job in jobs.values()} == {"succeeded"}
    jobs |= _queue(api)
    return api, {"token": token, "today": day(), "jobs": {name: job["id"] for name, job in jobs.items()}}


def answers(api, jobs):
    """Without the axes' states, which follow the catalogues and the method of the day."""
    [prices], [schedule] = (ok(api.get(path))["items"] for path in ("/v1/price-lists", "/v1/schedules"))
    paths = [
        *(f"/v1/jobs/{id_}{more}" for id_ in jobs.values() for more in ("", "/events")),
        *(f"/v1/jobs/{jobs[name]}/rows" for name in ("batch", "import", "watch")),
        f"/v1/price-lists/{prices['id']}",
        "/v1/availability",
        "/v1/letterhead",
        "/v1/motor-lists/ours",
        "/v1/schedules",
        f"/v1/schedules/{schedule['id']}/runs",
        *(f"/v1/axes/{id_}{more}" for id_ in ("press", "A", "B") for more in ("", "/readings")),
        *(f"/v1/axes/{id_}/history?order=oldest" for id_ in ("press", "A", "B")),
    ]
    return {path: {name: it for name, it in ok(api.get(path)).items() if name != "state"} for path in paths}


def _sell(api):
    stored_quotes.add_list(api)
    ok(api.put("/v1/availability", json={"items": [{"sku": "007", "stock": 12}]}))
    ok(api.put("/v1/letterhead", json=stored_quotes.SELLER))
    priced = api.run("/v1/ratings", json=stored_quotes.RATING)
    lines = {"rating": stored_quotes.RATING}, stored_quotes.FREIGHT
    return {"priced": priced, "quote": stored_quotes.quoted(api, *lines, customer=stored_quotes.CUSTOMER)}


def _design(api):
    ok(api.post("/v1/motor-lists?name=ours", data=MOTORS))
    trace = api.run("/v1/profiles", data=_TRACE, content_type="text/csv")
    program = api.run(_PLANNED, data=_PROGRAM, content_type="text/x-gcode")
    application = {
        "axis": rating_request()["application"]["axis"],
        "profile": program["result"]["axes"]["X"]["profile"],
        "drive": {"motor_list": "ours", "gear_ratios": [1, 2]},
    }
    return {
        "trace": trace,
        "program": program,
        "driven": api.run("/v1/selections", json={"application": application, "limit": 1}),
        "batch": api.run("/v1/batches", data=sheet_of_ratings(20), content_type="text/csv"),
    }


def _watch(api):
    axes.put_press(api, "press", hours_per_year=365, customer="Przykładowe Obrabiarki")
    ok(api.post("/v1/axes/press/readings", json={"on": day(-400), "hours": 600}))
    ok(api.post("/v1/axes/press/replace-screw", json={"on": day(-300), "reason": "Backlash"}))
    harder = {"application": axes.press_application(2000), "effective_on": day(-100)}
    ok(api.patch("/v1/axes/press", json=harder))
    imported = api.run("/v1/axes/imports", data=_sheet_of_axes("A", "B"))
    ok(api.post("/v1/axes/B/retire"))
    watch = {"name": "Fleet", "cron": "0 6 1 1 *", "notify": "on_risk", "rerating": {"source": {"axes": {}}}}
    return {"import": imported, "watch": api.run(f"{api.post('/v1/schedules', json=watch).location}/run")}


def _queue(api):
    return {
        "queued_quote": api.post("/v1/quotes", json={"lines": [{"sku": "007", "quantity": 10}]}).json,
        "queued_profile": api.post("/v1/profiles", data=_TRACE, content_type="text/csv").json,
        "queued_import": api.post("/v1/axes/imports", data=_sheet_of_axes("late")).json,
    }


def _sheet_of_axes(*ids):
    return "\n".join([axis_sheets.HEAD, *map(axis_sheets.line, ids)])
