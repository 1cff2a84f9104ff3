"""An axis's report. Figures are worked out here from the press's life, 27,778 h at 1,000 N."""

import re

import pytest

from ballscrew.report.axes import history, wear
from tests.support.axes import day, faults, ok, own_screw, path, put, put_press
from tests.support.keys import new_token
from tests.support.reports import Page, pdf_pages, text_of

MARKUP = "<img src=x onerror=alert(1)><b>bold</b>"
LIFE_H = 27_778


def report(client, axis_id="X", **query):
    response = client.get(path(axis_id, "report"), query_string=query)
    assert response.status_code == 200, response.json
    return text_of(response.data)


def post(client, action, person="fitter", **body):
    return ok(client.post(path("X", action), json=body, headers={"Ballscrew-Actor": person}))


@pytest.fixture
def worked(client):
    """Its second screw ran 2,010 h at 1,000 N, and then 3,010 h at twice that, where it lives an eighth."""
    put_press(client, installed_on=day(-900), machine="Press 4", own={"serial": "A-77"})
    for ago, hours in ((600, 4010), (300, 6020), (0, 9030)):
        post(client, "readings", on=day(-ago), hours=hours)
    post(client, "replace-screw", on=day(-600), reason="Backlash")
    heavier = put_press(client, "other", force_n=2000)["application"]
    change = {"application": heavier, "effective_on": day(-300)}
    ok(client.patch(path("X"), json=change, headers={"Ballscrew-Actor": "planner"}))


@pytest.mark.parametrize("format", ["html", pytest.param("pdf", marks=pytest.mark.slow)])
def test_it_tells_the_state_the_wear_and_who_changed_what(client, worked, format):
    text = report(client, format=format)
    spent_h = 2010 + 8 * 3010
    for said in (
        "Due within a year Its calculated life runs out on",
        f"Life used {spent_h / LIFE_H * 100:.1f} %",
        f"Life remaining {(LIFE_H - spent_h) / 8:.0f} h",
        "Hours run 5,020 h",
        "serial A-77",
        "27,778 h 4,010 h 14.4 %",
        "27,778 h 2,010 h 7.2 %",
        "3,472 h 3,010 h 93.9 %",
        f"{day(-600)} 4,010 h {day(-300)} 6,020 h {day()} 9,030 h",
        f"fitter local Screw replaced, as of {day(-600)} Reason: Backlash",
        f"planner local New duty, as of {day(-300)}",
        "Version of the axis 6",
    ):
        assert said in text
    assert re.search("1,000 N[^→]* → [^→]*2,000 N", text)


def test_as_of_gives_the_state_of_that_day(client, worked):
    text = report(client, as_of=day(-300))
    assert f"State on {day(-300)}" in text
    assert "Hours run 2,010 h" in text
    assert "Not yet installed" in report(client, as_of=day(-2000))


@pytest.mark.slow
def test_a_failing_check_heads_it_and_the_replacement_has_its_quote(client, monkeypatch):
    monkeypatch.setattr("ballscrew.store.listings._TRUSTED_S", 0)
    prices = "item,maker,for,sku,price [EUR]\nassembly,NBS,VFU3210,0043,150.00\n"
    ok(client.post("/v1/price-lists?activate=true", data=prices))
    application = {
        "axis": {"stroke_mm": 600, "moving_mass_kg": 60},
        "cycle": {"speed_mm_s": 100, "acceleration_time_s": 0.1},
        "requirements": {"peak_force_n": 25_000},
        "mounting": {"support_unit": "none"},
    }
    put(client, application=application, replacement_filter={"sold": True})
    text = report(client)
    assert "Fails Not met: Static load" in text
    assert "No risk found" not in text
    assert "Ordering code VFU R 32 10" in text
    assert "Total, without tax 150.00 EUR" in text


def test_what_is_unknown_is_no_pass(client):
    screw = {name: value for name, value in own_screw().items() if name != "static_load_n"}
    put_press(client, custom_part=screw)
    text = report(client)
    assert "This is not a pass." in text
    assert "No risk found" not in text


def test_a_retired_axis_says_so_and_an_idle_one_is_never_due(client):
    put_press(client, hours_per_year=0)
    assert "Due on never" in report(client)
    post(client, "retire", on=day(-10), reason="Sold")
    text = report(client)
    assert f"It was retired on {day(-10)}" in text
    assert "Retired because Sold" in text


def test_a_table_that_is_cut_short_says_so(client, worked, monkeypatch):
    for module in (wear, history):
        monkeypatch.setattr(module, "MOST_ROWS", 2)
    text = report(client)
    assert "the newest 2 of 3" in text
    assert "the newest 2 of 6" in text
    assert "Entered" not in text


def test_users_text_stays_text_in_the_page_and_the_file_name(client):
    name = f'{MARKUP}"; ż'
    put_press(client, name, machine=MARKUP, own={MARKUP: MARKUP})
    response = client.get(path(name, "report"))
    page = Page(response.data)
    assert page.text.count(MARKUP) >= 5
    assert "img" not in {tag for tag, _ in page.tags}
    assert response.headers["Content-Security-Policy"].startswith("default-src 'none'")
    file_name = f"axis-img-src-x-onerror-alert-1-b-bold-b-{day()}.html"
    assert response.headers["Content-Disposition"] == f"inline; filename={file_name}"


@pytest.mark.slow
def test_the_longest_texts_fit_a_pdf(client):
    longest = dict.fromkeys(("machine", "customer", "site"), "W" * 200)
    put_press(client, own={f"field {n}": "W" * 2000 for n in range(3)}, **longest)
    ok(client.patch(path("X"), json={"own": {f"{n:W>100}": "W" * 300 for n in range(8)}}))
    post(client, "replace-screw", person="W" * 200, on=day(-1), reason="W" * 1996 + " end")
    post(client, "retire", reason="W" * 2000)
    response = client.get(path("X", "report"), headers={"Accept": "application/pdf"})
    assert (response.status_code, response.mimetype) == (200, "application/pdf")
    assert "Checked by" in pdf_pages(response.data)[-1]


def test_refusals(client):
    put_press(client)
    assert client.get(path("X", "report"), headers={"Accept": "text/csv"}).status_code == 406
    assert faults(client.get(path("X", "report"), query_string={"as_of": "1900-01-01"}))[0][0] == "/as_of"
    stranger = {"Authorization": f"Bearer {new_token(client.store, client='stranger')}"}
    assert client.get(path("X", "report"), headers=stranger).status_code == 404
