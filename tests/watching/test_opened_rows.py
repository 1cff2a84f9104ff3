"""A row's full result and its replay rest on what the row itself was rated on."""

import pytest

from tests.support.applications import patched
from tests.support.axes import application, day, ok, path, put
from tests.support.reratings import activate, rerated, stored
from tests.support.stored_quotes import add_list

pytestmark = pytest.mark.slow

VARIANT = {"manufacture": "rolled", "grade": "C7", "clearance": "P0"}


@pytest.fixture(autouse=True)
def _no_pause_after_an_activation(monkeypatch):
    monkeypatch.setattr("ballscrew.store.listings._TRUSTED_S", 0)


def opened(client, source=None, **fields):
    """The one row of a re-rating, which must also replay."""
    job = f"/v1/jobs/{rerated(client, source, **fields)[0]['id']}"
    row, replay = ok(client.get(f"{job}/rows/1")), ok(client.post(f"{job}/replay"))
    assert replay["differences"] == []
    return row


def test_a_screw_that_the_stroke_has_outgrown_does_not_open_as_a_pass(client):
    put(client, force_n=500, variant=VARIANT)
    ok(client.patch(path("X"), json={"application": {"axis": {"stroke_mm": 800}}, "effective_on": day(-1)}))
    row = opened(client, {"axes": {}})
    assert (row["verdict"], row["result"]) == ("unknown", None)
    # Five times the force that it bears for some years.
    row = opened(client, {"axes": {}}, patch={"application": {"cycle": {"process_force_n": 7500}}})
    assert (row["verdict"], row["result"]["verdict"]) == ("fail", "fail")


@pytest.mark.parametrize("source", [{"axes": {}}, {}])
def test_a_later_sku_does_not_take_over_a_rows_name(client, source):
    named = {"application": application(2000), "part": "VFU2510", "variant": VARIANT}
    put(client, **named)
    stored(client, named)
    add_list(client, "item,for,sku,price\nassembly,VFU3210,VFU2510,100\n")
    row = opened(client, source)
    assert (row["verdict"], row["result"]["verdict"]) == ("fail", "fail")
    assert row["result"]["part"]["id"] == "nbs:VFU2510"


@pytest.mark.parametrize("source", [{"axes": {}}, {}])
def test_a_row_opens_on_the_unit_that_rated_it_whatever_units_are_sold(client, source):
    add_list(client, "item,for,sku,price\nassembly,VFU2510,1,100\nsupport_unit,BK17,2,50\n")
    put(client, force_n=500, variant=VARIANT)
    stored(client, {"application": application(500), "part": "nbs:VFU2510"})
    row = opened(client, source, patch={"application": {"mounting": {"support_unit": "auto"}}})
    assert row["result"]["support_unit"] == "EK15"  # the first that suits 25 mm
    assert (
        row["result"]["checks"]["support_load"]["utilisation"] == row["after"]["utilisations"]["support_load"]
    )


def test_a_name_opens_as_the_part_that_it_meant_when_it_was_given(client):
    activate(client, "avia-pl")  # which lacks AVIA's nut of this name
    table = "maker,model,nominal_diameter_mm,lead_mm,root_diameter_mm,dynamic_load_n,static_load_n\n"
    ok(client.post("/v1/catalogues?activate=true", data=table + "Acme,3VNBK1-32x12,32,12,27,2000,30000\n"))
    # (2,000 / 500)³ million turns at 1,250 rpm are 853 h.
    put(client, force_n=500, part="3VNBK1-32x12")
    activate(client, "avia-en")
    row = opened(client, {"axes": {}})
    assert (row["verdict"], row["result"]["verdict"]) == ("fail", "fail")
    assert row["result"]["part"]["id"] == "acme:3VNBK1-32x12"


def test_a_replacement_on_another_unit_is_what_its_patch_rates(client):
    # EK15 is rated for 7,600 N, and so lasts (7,600 / 3,000)³ million turns: some 180 h at 1,500 rpm.
    worn = application(3000) | {"mounting": {"support_unit": "EK15"}}
    put(client, application=worn, variant=VARIANT | {"overall_length_mm": 830})
    row = opened(client, {"axes": {}})
    found = row["replacement"]
    rated = ok(client.post("/v1/ratings/preview", json=patched(row["request"], found["patch"])))
    assert (rated["verdict"], rated["ordering_code"]) == ("pass", found["ordering_code"])
    assert rated["support_unit"] != "EK15"


@pytest.mark.parametrize("ends", ["fixed-free", "fixed-supported"])
def test_supports_that_nobody_counted_are_not_pinned_as_none(client, ends):
    mounting = {"ends": ends, "free_length_mm": 300, "screw_supports": "auto"}  # under the stroke of 600 mm
    job = stored(client, {"application": application(300) | {"mounting": mounting}, "part": "nbs:VFU2510"})
    whirl = job["result"]["checks"]["critical_speed"]["utilisation"]
    put(client, part=None, application=None, from_job=job["id"])
    axis = ok(client.patch(path("X"), json={"machine": "Press"}))
    row = opened(client, scale={"process_force_n": 1.1})
    assert [each["utilisations"]["critical_speed"] for each in (axis["state"], row["after"])] == [
        whirl,
        whirl,
    ]


def test_a_replacements_patch_keeps_the_hand_that_only_the_code_named(client):
    axis = put(client, part="VFU L 20 05 D G C5 780 P0")
    found, request = axis["state"]["replacement"], {name: axis[name] for name in ("application", "part")}
    rated = ok(client.post("/v1/ratings/preview", json=patched(request, found["patch"])))
    assert (rated["variant"]["hand"], rated["ordering_code"]) == ("left", found["ordering_code"])
