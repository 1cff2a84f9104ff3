"""What a new edition or method does to installed axes."""

import pytest
from msgspec.structs import replace

from ballscrew.audit.verification import verify
from ballscrew.axes import refreshing, settling
from ballscrew.axes.assessing import assess
from ballscrew.axes.basis import Basis
from ballscrew.catalogue.bundled import bundled_edition
from ballscrew.core.life import rated_life_rev
from ballscrew.engine.advice.patches import merged
from ballscrew.store.catalogues import keep_edition
from ballscrew.store.tables import events
from tests.support.axes import (
    day,
    history,
    listed,
    ok,
    path,
    press_application,
    put,
    put_press,
    state,
    summary,
)
from tests.support.jobs import ME, count_rows
from tests.support.reratings import PART, WITHDRAWN_PART, press_life_h

pytestmark = pytest.mark.slow


def activate(client, name="avia-pl"):
    ok(client.post(f"/v1/catalogues/{name}/activate", headers={"Ballscrew-Actor": "buyer-17"}))


def put_near_its_end(client, axis_id="X"):
    """10,000 h run, of 23,367 h by avia-en and 11,256 h by avia-pl."""
    return put_press(client, axis_id, part=PART, hours_per_year=3652.5)


@pytest.mark.parametrize(
    "first_look",
    [
        lambda client: state(client)["risk"] == "due",
        lambda client: listed(client, risk="due") == ["X"],
        lambda client: listed(client, risk="ok") == [],
        lambda client: summary(client)["by_risk"]["due"] == 1,
        lambda client: history(client)[-1]["type"] == "axis.rerated",
        lambda client: ok(client.patch(path("X"), json={"site": "A"}))["state"]["risk"] == "due",
    ],
)
def test_no_way_in_shows_yesterdays_rating(client, first_look):
    assert (put_near_its_end(client)["state"]["risk"], listed(client, risk="ok")) == ("ok", ["X"])
    activate(client)
    assert first_look(client)
    assert state(client)["life_used"] == pytest.approx(10_000 / press_life_h(7400, 1000))
    rerated = history(client)[1]
    assert (rerated["cause"], rerated["person"], rerated["state"]["old"]["risk"]) == (
        "catalogue",
        "buyer-17",
        "ok",
    )


def test_a_new_method_rates_them_anew(each_client, monkeypatch):
    life_h = put_near_its_end(each_client)["state"]["life_h"]
    monkeypatch.setattr("ballscrew.axes.basis.METHOD_VERSION", 99)
    monkeypatch.setattr("ballscrew.core.life.rated_life_rev", lambda **given: rated_life_rev(**given) / 10)
    assert listed(each_client, risk="overdue") == ["X"]
    assert state(each_client)["life_h"] == pytest.approx(life_h / 10)
    assert (history(each_client)[-1]["cause"], verify(each_client.store).findings) == ("method", [])


def test_work_that_began_before_an_activation_does_not_undo_it(client):
    put_near_its_end(client)
    early = Basis(client.store, "local")
    activate(client)
    due_on = state(client)["due_on"]
    assert str(refreshing.current(early, ["X"])["X"].assessment.periods[0].due_on) == due_on
    assert [each["type"] for each in history(client)] == ["axis.created", "axis.rerated"]


def test_the_scheduler_rates_them_before_anybody_asks(client):
    put_near_its_end(client)
    put_press(client, "gone", part=WITHDRAWN_PART)
    activate(client)
    settler = settling.Settler()
    assert [settler.settle_fleets(client.store) for _ in range(2)] == [False, False]
    written = count_rows(client.store, events)
    assert (
        summary(client, quarters=400)["discontinued"],
        count_rows(client.store, events, events.c.type == "axis.rerated"),
    ) == (1, 2)
    settler.settle_fleets(client.store)
    assert count_rows(client.store, events) - written <= 1  # for the screw beyond the usual quarters


def test_a_request_gives_up_on_a_long_rerating_and_shows_nothing_stale(client, monkeypatch):
    put_near_its_end(client)
    activate(client)
    monkeypatch.setattr("ballscrew.api.axes._MOST_WAIT_S", -1)
    for address in ("/v1/axes", "/v1/axes/summary"):
        assert (client.get(address).status_code, client.get(address).headers["Retry-After"]) == (503, "1")


def test_a_discontinued_screw_is_rated_on_the_last_edition_that_had_it(client):
    before = put_press(client, part=WITHDRAWN_PART)["state"]
    english = bundled_edition("avia-en")
    halved = [replace(part, dynamic_load_n=part.dynamic_load_n / 2) for part in english.parts]
    keep_edition(client.store, ME, replace(english, name="avia-2", parts=tuple(halved)), make_active=True)
    activate(client)
    put_press(client, "entered later", part=WITHDRAWN_PART)
    for found in (state(client), state(client, "entered later")):
        assert (found["discontinued"], found["edition"].partition("@")[0]) == (True, "avia-2")
        assert found["life_h"] == pytest.approx(before["life_h"] / 8)
        assert found["replacement"]["part_id"] != WITHDRAWN_PART
    assert (
        listed(client, part=WITHDRAWN_PART.partition(":")[2])
        == listed(client, discontinued=True)
        == ["X", "entered later"]
    )


@pytest.mark.parametrize(
    ("within", "holds"),
    [
        (None, lambda part: True),
        ({"makers": ["THK"]}, lambda part: part["id"].startswith("thk:")),
        ({"min_diameter_mm": 40, "makers": ["nbs"]}, lambda part: part["nominal_diameter_mm"] >= 40),
        ({"leads_mm": [10]}, lambda part: part["lead_mm"] == 10),
    ],
)
def test_a_replacement_passes_and_keeps_to_the_filter(client, within, holds):
    application = press_application(1000) | {"requirements": {"peak_force_n": 12_000}}
    found = put_press(client, part=PART, application=application, replacement_filter=within)["state"]
    assert (found["risk"], found["replacement"]["verdict"]) == ("fails", "pass")
    request = merged({"application": application}, found["replacement"]["patch"])
    rating = ok(client.post("/v1/ratings/preview", json=request))
    assert (rating["verdict"], rating["ordering_code"]) == ("pass", found["replacement"]["ordering_code"])
    assert holds(rating["part"])


def test_where_nothing_within_the_filter_passes_it_says_so(client):
    found = put_press(client, force_n=25_000, part=PART, replacement_filter={"max_diameter_mm": 16})["state"]
    assert (found["replacement"], [note["code"] for note in found["warnings"]]) == (None, ["no_replacement"])
    assert [(line["ordering_code"], line["part_id"]) for line in summary(client)["stock"]] == [(None, PART)]


def test_a_failing_support_unit_is_replaced_with_its_screw(client):
    application = press_application(4000) | {"mounting": {"support_unit": "BK12"}}
    found = put_press(client, part=PART, application=application)["state"]
    assert "support_load" in found["failed"]
    rating = ok(
        client.post(
            "/v1/ratings/preview", json=merged({"application": application}, found["replacement"]["patch"])
        )
    )
    assert (rating["verdict"], rating["ordering_code"]) == ("pass", found["replacement"]["ordering_code"])


def test_a_worn_screw_that_passes_is_replaced_by_its_like(client):
    found = put(client, force_n=900, installed_on=day(-9000))["state"]
    assert (found["verdict"], found["risk"]) == ("pass", "overdue")
    assert found["replacement"]["ordering_code"] == found["ordering_code"]


def test_an_axis_that_an_activation_does_not_touch_is_not_rated_again_and_comes_out_as_if_it_were(
    client, monkeypatch
):
    for axis_id, part in {"other": "VFU2510", "touched": PART, "gone": WITHDRAWN_PART}.items():
        put_press(client, axis_id, part=part)
    put_press(client, "own")
    activate(client)
    rated, basis = [], Basis(client.store, "local")
    monkeypatch.setattr(refreshing, "assess", lambda axes, basis: rated.extend(axes) or assess(axes, basis))
    found = list(refreshing.current(basis, ["other", "touched", "gone", "own"]).values())
    assert {axis.id for axis in rated} == {"touched", "gone"}
    afresh = assess([each.axis for each in found], basis)
    assert [each.assessment for each in found] == [each.assessment for each, _ in afresh]
