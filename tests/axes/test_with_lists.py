"""Axes with a motion profile, a list of motors or a price list."""

import pytest

from ballscrew.axes import refreshing
from ballscrew.axes.basis import Basis
from tests.support.axes import (
    application,
    axis_body,
    day,
    faults,
    history,
    listed,
    ok,
    path,
    put,
    state,
    summary,
)
from tests.support.axis_sheets import actions, as_csv, exported, imported
from tests.support.motions import profile_of, trapezoids
from tests.support.reratings import rows_of

pytestmark = pytest.mark.slow

VARIANT = {"manufacture": "rolled", "grade": "C7", "clearance": "P0"}
PRICES = (
    "item,maker,for,grade,sku,price [EUR],stock\n"
    "assembly,NBS,VFU2510,C7,0042,100.00,5\n"
    "assembly,NBS,VFU3210,,0043,150.00,{}\n"
    "assembly,NBS,VFU4010,,0044,220.00,5\n"
)
RENUMBERED = PRICES.format(5).replace("0042", "9").replace("0044", "0042")


@pytest.fixture(autouse=True)
def _no_pause_after_a_new_list(monkeypatch):
    for module in ("listings", "availability"):
        monkeypatch.setattr(f"ballscrew.store.{module}._TRUSTED_S", 0)


def test_a_profile_is_a_duty_like_any_other(client):
    before = put(client, variant=VARIANT)["state"]
    work = {"cycle": None, "profile": profile_of(trapezoids(force_n=3500))}
    found = ok(client.patch(path("X"), json={"application": work, "effective_on": day(-500)}))
    request = {name: found[name] for name in ("application", "part", "variant")}
    life_h = ok(client.post("/v1/ratings/preview", json=request))["figures"]["life_h"]
    each_h = before["hours_run"] / 2
    assert found["state"]["life_used"] == pytest.approx(each_h / before["life_h"] + each_h / life_h, rel=1e-5)
    assert (found["state"]["risk"], found["state"]["replacement"]["verdict"]) == ("overdue", "pass")


def upload_motors(client, rated_nm):
    header = "name,rated torque [Nm],peak torque [Nm],max speed [rpm],inertia [kg m2]"
    table = f"{header}\nM1,{rated_nm},{3 * rated_nm},3000,0.001\n"
    ok(client.post("/v1/motor-lists?name=ours", data=table, content_type="text/csv"))


def test_a_new_list_of_motors_rates_the_axis_anew(client):
    driven = application(900) | {"drive": {"motor_list": "ours"}}
    refused = client.put(path("X"), json=axis_body(application=driven))
    assert faults(refused) == [("/application/drive/motor_list", "unknown_motor_list")]
    upload_motors(client, 5)
    found = put(client, application=driven, variant=VARIANT)["state"]
    assert (found["risk"], [(it["code"], it["value"]) for it in found["assumptions"]]) == (
        "ok",
        [("motor", "M1")],
    )
    early = Basis(client.store, "local")
    upload_motors(client, 0.1)
    assert (listed(client, risk="fails"), "rms_torque" in state(client)["failed"]) == (["X"], True)
    assert refreshing.current(early, ["X"])["X"].assessment.periods[0].standing == "fails"
    assert [each["cause"] for each in history(client)] == ["created", "motor_list"]


def test_a_replacement_has_todays_quote_and_can_keep_to_the_stock(client):
    overloaded = application(100, screws=2) | {"requirements": {"peak_force_n": 60_000}}
    overloaded["cycle"]["speed_mm_s"] = 100
    body = axis_body(application=overloaded, replacement_filter={"in_stock": True})
    assert faults(client.put(path("X"), json=body)) == [("/replacement_filter/in_stock", "no_price_list")]
    ok(client.post("/v1/price-lists?activate=true", data=PRICES.format(5)))
    found = ok(client.put(path("X"), json=body))["state"]["replacement"]
    assert (found["part_id"], found["quote"]["total"]) == ("nbs:VFU3210", "300.00")
    assert [(line["part_id"], line["quantity"]) for line in summary(client)["stock"]] == [("nbs:VFU3210", 2)]
    ok(client.put("/v1/availability", json={"items": [{"sku": "0043", "stock": 0}]}))
    assert state(client)["replacement"]["quote"]["total"] == "440.00"
    assert [line["part_id"] for line in summary(client)["stock"]] == ["nbs:VFU4010"]


def test_a_sku_keeps_its_meaning_under_another_list(client):
    ok(client.post("/v1/price-lists?activate=true", data=PRICES.format(5)))
    found = put(client, part="0042")["state"]
    assert (found["part_id"], found["variant"]["grade"]) == ("nbs:VFU2510", "C7")
    ok(client.post("/v1/price-lists?activate=true", data=RENUMBERED))
    longer = {"application": {"axis": {"stroke_mm": 700}}, "effective_on": day(-1)}
    found = ok(client.patch(path("X"), json=longer))["state"]
    assert (found["part_id"], found["variant"]["grade"]) == ("nbs:VFU2510", "C7")


def test_a_rerating_proves_its_replacements_with_the_motors_that_rate_the_axes(client):
    upload_motors(client, 5)
    driven = application(950) | {"drive": {"motor_list": "ours"}}
    put(client, application=driven, variant=VARIANT)
    accepted = client.post("/v1/reratings", json={"source": {"axes": {}}})
    # 950 N on a lead of 1 mm already take 950 × 0.001 / 2π = 0.15 N m.
    upload_motors(client, 0.01)
    client.work()
    (row,) = rows_of(client, accepted.json["id"])
    assert (row["risk"], row["replacement"]) == ("fails", None)


def test_a_rerating_takes_an_axis_whose_motors_came_after_it_was_accepted(client):
    accepted = client.post("/v1/reratings", json={"source": {"axes": {}}})
    upload_motors(client, 5)
    put(client, application=application(960) | {"drive": {"motor_list": "ours"}}, variant=VARIANT)
    upload_motors(client, 0.01)
    client.work()
    assert client.get(accepted.location).json["status"] == "succeeded"
    assert [row["risk"] for row in rows_of(client, accepted.json["id"])] == ["fails"]


@pytest.mark.parametrize("earlier_nm", [(), (5,)])
def test_a_row_opens_and_replays_on_the_motors_that_rated_it(client, earlier_nm):
    for rated_nm in earlier_nm:
        upload_motors(client, rated_nm)
    job = client.post("/v1/reratings", json={"source": {"axes": {}}}).location
    upload_motors(client, 6)
    put(client, application=application(950) | {"drive": {"motor_list": "ours"}}, variant=VARIANT)
    # 950 N on this lead of 10 mm take at least 950 × 0.01 / 2π = 1.5 N m.
    upload_motors(client, 1)
    client.work()
    upload_motors(client, 7)
    row = ok(client.get(f"{job}/rows/1"))
    assert (row["verdict"], row["result"]["verdict"]) == ("fail", "fail")
    assert row["motor_lists_version"] == row["provenance"]["motor_lists_version"] == len(earlier_nm) + 2
    assert ok(client.post(f"{job}/replay"))["identical"]


def test_an_axis_from_a_rating_of_a_sku_is_the_variant_that_was_sold(client):
    prices = "item,for,grade,clearance,sku,price [EUR]\nassembly,VFU2510,C5,P3,0042,100\n"
    ok(client.post("/v1/price-lists?activate=true", data=prices))
    job = client.run("/v1/ratings", json={"application": application(1000), "part": "0042"})
    ok(client.post("/v1/price-lists?activate=true", data=PRICES.format(5)))
    found, rated = put(client, part=None, application=None, from_job=job["id"])["state"], job["result"]
    assert (found["variant"]["grade"], found["variant"]["clearance"]) == ("C5", "P3")
    assert (found["verdict"], found["life_h"]) == (rated["verdict"], rated["figures"]["life_h"])


@pytest.mark.parametrize("route", ["", "replace-screw"])
def test_a_sku_keeps_its_meaning_when_only_the_variant_is_given(client, route):
    def send(**variant):
        if route:
            return client.post(path("X", route), json={"on": day(-1), "variant": variant})
        return client.patch(path("X"), json={"variant": variant})

    ok(client.post("/v1/price-lists?activate=true", data=PRICES.format(5)))
    put(client, part="0042")
    ok(client.post("/v1/price-lists?activate=true", data=RENUMBERED))
    found = ok(send(overall_length_mm=1000))["state"]
    assert (found["part_id"], found["variant"]["grade"]) == ("nbs:VFU2510", "C7")
    assert found["variant"]["overall_length_mm"] == 1000
    assert faults(send(grade="C5")) == [("/variant/grade", "conflict")]


def test_an_exported_sku_is_the_same_screw_under_another_list(client):
    ok(client.post("/v1/price-lists?activate=true", data=PRICES.format(5)))
    before = put(client, part="0042")["state"]
    (row,) = exported(client)
    ok(client.post("/v1/price-lists?activate=true", data=RENUMBERED))
    assert actions(imported(client, as_csv([row, row | {"id": "Y"}]))[0]) == {"added": 1, "unchanged": 1}
    assert (state(client, "Y")["part_id"], state(client, "Y")) == ("nbs:VFU2510", before)
    spoilt = row | {"id": "Z", "export_data": row["export_data"].replace('"C7"', "[7]")}
    assert actions(imported(client, as_csv([spoilt]))[0]) == {"refused": 1}


def test_an_axis_from_a_job_is_never_the_part_that_has_taken_over_its_name(client):
    code = "VFU R 20 05 D F C7 900 P0"
    by_name, by_code = (
        client.run("/v1/ratings", json={"application": application(3000), "part": part})["id"]
        for part in ("VFU2005", code)
    )
    prices = f"item,for,sku,price [EUR]\nassembly,VFU4010,VFU2005,100\nassembly,VFU3210,{code},100\n"
    ok(client.post("/v1/price-lists?activate=true", data=prices))
    assert put(client, part=None, application=None, from_job=by_name)["state"]["part_id"] == "nbs:VFU2005"
    refused = client.put(path("Y"), json=axis_body(part=None, application=None, from_job=by_code))
    assert faults(refused) == [("/from_job", "unusable_job")]


def test_an_exported_name_is_the_same_screw_where_it_is_another_parts_sku(client):
    before = put(client, part="VFU2005")["state"]
    (row,) = exported(client)
    prices = "item,for,sku,price [EUR]\nassembly,VFU4010,VFU2005,100\n"
    ok(client.post("/v1/price-lists?activate=true", data=prices))
    assert actions(imported(client, as_csv([row | {"id": "Y"}]))[0]) == {"added": 1}
    found = state(client, "Y")
    assert (found["part_id"], found["life_used"]) == ("nbs:VFU2005", before["life_used"])
