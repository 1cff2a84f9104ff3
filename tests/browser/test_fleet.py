"""The page's Fleet view. Each test is a client of its own, with a key."""

import csv
import io
import re
from contextlib import closing
from datetime import date
from pathlib import Path
from uuid import uuid4

import openpyxl
import pytest
from playwright.sync_api import expect

from tests.support.axes import application, axis_body, day, own_screw, path, press_application
from tests.support.browser import (
    MARKUP,
    assert_markup_is_text,
    field,
    in_both_browsers,
    inputs_in,
    let_time_pass,
    link,
    opened_tab,
    press,
)
from tests.support.gateway import Gateway
from tests.support.keys import bearer, new_token
from tests.support.languages import GREEK, english_in, greek_folder, in_greek
from tests.support.looks import assert_fit_for_all
from tests.support.programs import wait_until
from tests.support.service import WAIT, http_client

pytestmark = pytest.mark.slow

HEADER = "id,machine,installed_on,hours_per_year,part,stroke_mm,moving_mass_kg,speed_mm_s,acceleration_time_s"
WORK = "2000,nbs:VFU2510,600,60,250,0.1"


@pytest.fixture(scope="module")
def own_settings():
    return {"languages_dir": greek_folder()}


@pytest.fixture
def gateway(own_service):
    with closing(Gateway(own_service)) as running:
        yield running


@pytest.fixture
def api(page, own_service):
    """Another editor of the same fleet."""
    token = new_token(own_service.store, uuid4().hex)
    # Firefox runs this in the blank page too, which has no storage.
    page.add_init_script(f"if (location.host) sessionStorage.setItem('ballscrew-key', '{token}')")
    with closing(http_client(own_service.url, headers=bearer(token))) as client:
        yield client


def put(api, axis_id, **fields):
    return api.put(path(axis_id) + "/", json=axis_body(**fields)).raise_for_status().json()


def put_press(api, axis_id, hours_per_year=2000, **fields):
    """Its life is 27,778 h."""
    screw = {"part": None, "custom_part": own_screw(), "application": press_application(1000)}
    return put(api, axis_id, hours_per_year=hours_per_year, **screw | fields)


def region(page, name):
    return page.get_by_role("region", name=name, exact=True)


def listed(page):
    return region(page, "Axes").get_by_role("link")


def counts_on(page):
    return page.get_by_role("group", name="Axes by risk").get_by_role("button")


def written(iso_day):
    return f"{date.fromisoformat(iso_day):%-d %b %Y}".replace("Sep", "Sept")


def choose_sheet(page, content, name="axes.csv"):
    buffer = content.encode() if isinstance(content, str) else content
    file = {"name": name, "mimeType": "application/octet-stream", "buffer": buffer}
    page.locator("dialog [type=file]").set_input_files(file)


def test_an_empty_fleet_begins_with_a_sheet_that_is_tried_first(page, own_service, api):
    page.goto(link(own_service, "fleet"))
    press(page, "Load your first sheet")
    choose_sheet(page, f"{HEADER},Serial\nA,{MARKUP},01/02/2024,{WORK},7\n{MARKUP},,01/02/2024,x{WORK},8\n")
    press(page, "Check the sheet")
    expect(field(page, "Carry “Serial” over as a column of my own")).to_be_focused()
    page.keyboard.press("Space")
    press(page, "Check the sheet")
    order = field(page, "“01/02/2024” can mean different days. In which order are the dates written?")
    expect(order).to_be_focused()
    order.select_option("Month first")
    press(page, "Check the sheet")
    expect(page.get_by_role("dialog")).to_contain_text("1 row would change the fleet. 1 row cannot be used.")
    expect(region(page, "Rows")).to_contain_text("hours_per_year: ")
    assert_markup_is_text(page)
    assert_fit_for_all(page)
    assert api.get("/v1/axes").json()["items"] == []

    # Other options need another check.
    order.select_option("Day first")
    expect(page.get_by_role("button", name="Apply")).to_have_count(0)
    press(page, "Check the sheet")
    field(page, "Your name, for the history").fill("Dział 7")
    press(page, "Apply 1 row")
    expect(page.get_by_role("dialog")).to_contain_text("The sheet is loaded")
    press(page, "Close")
    expect(listed(page)).to_have_text(["A"])
    expect(page.get_by_text("No axes yet")).to_be_hidden()
    stored = api.get(path("A")).json()
    assert (stored["installed_on"], stored["own"]) == ("2024-02-01", {"Serial": "7"})
    assert api.get(path("A", "history")).json()["items"][0]["person"] == "Dział 7"


def test_counts_plan_and_list_follow_the_filters_that_the_address_holds(page, own_service, api):
    rows = "".join(f"N{n:02},Idle,{day(-10)},1,nbs:VFU2510,600,60,250,0.1\n" for n in range(55))
    api.post("/v1/axes/imports", content=f"{HEADER}\n{rows}", headers=WAIT).raise_for_status()
    put(api, "late", force_n=3000, machine=MARKUP * 4)
    put(api, "twin", application=application(3000, screws=2), hours_per_year=8000, installed_on=day(-3000))
    put_press(api, "soon", 8000, installed_on=day(-1100))  # 27,778 h take 1,268 days
    page.goto(link(own_service, "fleet"))
    counts = counts_on(page)
    expect(counts.locator("b")).to_have_text(["0", "2", "0", "1", "55"])
    expect(region(page, "Screws to stock").get_by_role("cell")).to_have_text(["2", "1"])
    assert_markup_is_text(page)
    assert_fit_for_all(page)

    page.get_by_role("radiogroup", name="Quarter").get_by_role("radio").first.focus()
    for _ in range(3):
        page.keyboard.press("ArrowRight")
    page.get_by_role("radio", name="From today").check()
    expect(region(page, "To stock")).to_contain_text("4 screws · 3 kinds")
    page.reload()
    expect(region(page, "To stock")).to_contain_text("4 screws · 3 kinds")

    # The way back from an axis leads to the same place in the same list.
    expect(listed(page)).to_have_count(50)
    press(page, "Show more")
    listed(page).get_by_text("N54").press("Enter")
    expect(page.get_by_role("heading", name="N54")).to_be_focused()
    page.go_back()
    expect(listed(page).get_by_text("N54")).to_be_focused()

    counts.filter(has_text="Overdue").press("Enter")
    expect(listed(page)).to_have_text(["twin", "late"])
    expect(counts.filter(has_text="Overdue")).to_have_attribute("aria-pressed", "true")
    expect(counts.filter(has_text="Overdue")).to_be_focused()
    field(page, "Sort by").select_option("Axis")
    expect(listed(page)).to_have_text(["late", "twin"])
    with page.expect_download() as download:
        press(page, "Download CSV")
    saved = Path(download.value.path()).read_text("utf-8-sig").splitlines()
    assert [row["id"] for row in csv.DictReader(saved)] == ["late", "twin"]

    field(page, "Search").fill("twin")
    expect(counts.locator("b")).to_have_text(["0", "1", "0", "0", "0"])
    expect(page.get_by_text("Filtered to 1 axis.")).to_be_visible()
    listed(page).get_by_text("twin").click()
    assert (
        inputs_in(page.url).items() > {"q": "twin", "risk": "overdue", "sort": "id", "axis": "twin"}.items()
    )
    page.reload()
    page.get_by_role("link", name="All axes").click()
    expect(listed(page)).to_have_text(["twin"])


def test_a_reading_is_refused_at_its_field_and_never_overwrites_another_editor(page, own_service, api):
    name = f"Halle 2/{MARKUP}?#%"
    put_press(api, name, site=MARKUP, own={MARKUP: MARKUP})
    api.post(path(name, "readings"), json={"on": day(-100), "hours": 5000}).raise_for_status()
    page.goto(link(own_service, "fleet", axis=name))
    press(page, "Add a reading")
    hours = field(page, "Hours on the meter")
    field(page, "Read on").fill(day())
    for typed, complaint in (
        ("7.000", "no thousands separator"),
        ("4000", f"5,000 h on {written(day(-100))}"),
    ):
        hours.fill(typed)
        hours.press("Enter")
        expect(hours.locator("..")).to_contain_text(complaint)
        expect(hours).to_have_attribute("aria-invalid", "true")
    expect(hours.locator("..")).to_contain_text("give “Meter reset, or a new meter”")
    assert_fit_for_all(page)

    api.patch(path(name), json={"machine": "Press 9"}, headers={"Ballscrew-Actor": MARKUP}).raise_for_status()
    hours.fill("7000")
    hours.press("Enter")
    expect(page.get_by_role("dialog")).to_contain_text(f"changed meanwhile (Changed, by {MARKUP})")
    assert api.get(path(name)).json()["last_reading"]["hours"] == 5000
    hours.press("Enter")
    expect(region(page, "State")).to_contain_text("Life used25 %Life remaining20,778 hHours run7,000 h")
    expect(page.get_by_role("heading", level=1)).to_be_focused()
    expect(region(page, "Changes")).to_contain_text(f"Reading of {written(day())}: 7,000 h")

    # Today's dot stands at a quarter of the way up to the calculated life.
    wear = region(page, "Wear over time")
    zero, today, life = (
        box["y"] + box["height"] / 2
        for box in (wear.locator(it).first.bounding_box() for it in ("line", "circle.at-as_of", "line.limit"))
    )
    assert (zero - today) / (zero - life) == pytest.approx(7000 / 27_778, abs=0.01)
    assert_markup_is_text(page)
    assert_fit_for_all(page)

    press(page, f"Withdraw the reading of {written(day())}")
    press(page, "Withdraw the reading")
    expect(region(page, "Readings").get_by_role("rowheader")).to_have_text([written(day(-100))])
    report = opened_tab(page, lambda: press(page, "Report"))
    expect(report.get_by_role("heading", level=1)).to_have_text(name)


def test_the_replacement_goes_in_and_the_axis_is_retired_and_restored(page, own_service, api):
    prices = "item,maker,for,sku,price [EUR],stock\nassembly,NBS,VFU3210,0044,220.00,5\n"
    api.post("/v1/price-lists?activate=true", content=prices).raise_for_status()
    made = put(api, "summary", force_n=2000, replacement_filter={"sold": True})
    proposed = made["state"]["replacement"]["ordering_code"]
    page.goto(link(own_service, "fleet"))
    listed(page).click()
    expect(region(page, "Replacement")).to_contain_text("Total, without tax220.00 €")
    assert_fit_for_all(page)

    press(page, "Replace the screw")
    field(page, "The screw that went in").select_option("Another screw")
    field(page, "Part or ordering code").fill("no such screw")
    press(page, "Save the new screw")
    expect(field(page, "Part or ordering code")).to_have_attribute("aria-invalid", "true")
    field(page, "The screw that went in").select_option(f"The replacement: {proposed}")
    field(page, "Replaced on").fill(day(30))
    press(page, "Save the new screw")
    expect(field(page, "Replaced on").locator("..")).to_contain_text("still to come")
    field(page, "Replaced on").fill(day(-1))
    press(page, "Save the new screw")
    expect(region(page, "State")).to_contain_text("No risk found")
    expect(region(page, "Screws fitted").get_by_role("rowheader").first).to_have_text(proposed)

    press(page, "Retire")
    field(page, "Reason").fill("Sold")
    press(page, "Retire it")
    expect(region(page, "State")).to_contain_text("(Sold)")
    page.get_by_role("link", name="All axes").click()
    expect(page.get_by_text("No axis meets these conditions.")).to_be_visible()
    field(page, "Axes to show").select_option("Retired")
    listed(page).click()
    press(page, "Restore")
    press(page, "Restore it")
    expect(page.get_by_role("button", name="Add a reading")).to_be_visible()
    assert api.get(path("summary") + "/").json()["retired"] is False

    page.goto(link(own_service, "fleet", axis="none"))
    expect(page.locator(".notice.error")).to_have_text("There is no axis 'none'.")


def test_a_sheet_asks_for_its_worksheet_decimal_mark_and_alphabet(page, own_service, api):
    book = openpyxl.Workbook()
    for title, axis_id in (("Hall 1, east", "A"), ("Tom's", "B")):
        sheet = book.create_sheet(title)
        sheet.append(HEADER.split(","))
        sheet.append([axis_id, "", "2024-02-01", *WORK.split(",")])
    book.save(saved := io.BytesIO())
    page.goto(link(own_service, "fleet", sheet="new"))
    choose_sheet(page, saved.getvalue(), "axes.xlsx")
    press(page, "Check the sheet")
    expect(field(page, "Which sheet holds the table?")).to_be_focused()
    expect(field(page, "Which sheet holds the table?").locator("option")).to_have_text(
        ["Choose…", "Hall 1, east", "Tom's"]
    )
    field(page, "Which sheet holds the table?").select_option("Tom's")
    press(page, "Check the sheet")
    expect(region(page, "Rows").get_by_role("rowheader")).to_have_text("BRow 2")

    row = "C;Prasa Łódź ő;2024-02-01;2,000;nbs:VFU2510;600;60;250;1"
    choose_sheet(page, f"{HEADER.replace(',', ';')}\n{row}".encode("cp1250"))
    expect(field(page, "Which sheet holds the table?")).to_be_hidden()
    press(page, "Check the sheet")
    expect(field(page, "Which of these is spelt right?")).to_be_focused()
    field(page, "Which of these is spelt right?").select_option("Łódź (Central European)")
    press(page, "Check the sheet")
    expect(field(page, "Which decimal mark does the file use?")).to_be_focused()
    expect(page.get_by_role("dialog")).not_to_contain_text("option")
    field(page, "Which decimal mark does the file use?").select_option("point")
    press(page, "Check the sheet")
    press(page, "Apply 1 row")
    expect(page.get_by_role("dialog")).to_contain_text("The sheet is loaded")
    stored = api.get(path("C")).json()
    assert (stored["machine"], stored["hours_per_year"]) == ("Prasa Łódź ő", 2000)


def test_a_guess_about_a_sheet_can_be_corrected_and_jobs_tells_a_dry_run(page, own_service, api):
    header = (
        "Number of the drawing in the archive of the plant that built the machine"  # too long to be quoted
    )
    page.goto(link(own_service, "fleet", sheet="new"))
    choose_sheet(page, f"{HEADER},{header}\nA,,01.02.2024,{WORK},7")
    press(page, "Check the sheet")
    dialog = page.get_by_role("dialog")
    expect(dialog).to_contain_text("name it in the option “Your own columns, to carry over”")
    field(page, "Your own columns, to carry over").fill(header)
    press(page, "Check the sheet")
    expect(dialog).to_contain_text("if wrong, set the option “Order of dates”")
    field(page, "Order of dates").select_option("Month first")
    press(page, "Check the sheet")
    press(page, "Apply 1 row")
    expect(dialog).to_contain_text("The sheet is loaded")
    assert api.get(path("A")).json()["installed_on"] == "2024-01-02"

    press(page, "Close")
    page.get_by_role("link", name="Jobs").click()
    region(page, "Jobs").get_by_role("link", name="Rows").last.click()
    expect(dialog).to_contain_text("Nothing is stored yet.")
    expect(dialog).not_to_contain_text("axes.csv")
    expect(page.get_by_role("button", name="Apply")).to_have_count(0)


def test_a_watchs_rows_show_each_axiss_risk_as_the_fleet_does(page, own_service, api):
    put(api, "late", force_n=3000)
    put(api, "sound")  # its life is shorter than a new design's should be, but years of it are left
    body = {"source": {"axes": {}}}
    job = api.post("/v1/reratings", json=body, headers=WAIT).raise_for_status().json()
    page.goto(link(own_service, "batch", job=job["id"]))
    rows = region(page, "Rows")
    expect(rows.locator(".badge")).to_contain_text(["Overdue", "No risk found"])
    expect(rows).not_to_contain_text("Fails")
    expect(page.locator(".tally dd")).to_have_text(["0", "1", "0", "0", "1", "0"])

    body["scale"] = {"process_force_n": 2}
    job = api.post("/v1/reratings", json=body, headers=WAIT).raise_for_status().json()
    page.goto(link(own_service, "batch", job=job["id"]))
    expect(rows.get_by_role("row").filter(has_text="sound")).to_contain_text("New risk")
    assert_fit_for_all(page)
    field(page, "New risk").select_option("Due within a year")
    expect(rows.get_by_role("link")).to_have_text(["sound"])
    rows.get_by_role("link").click()
    expect(page.get_by_role("heading", name="sound")).to_be_visible()


@in_both_browsers
def test_old_counts_and_states_never_stand_for_new_ones(page, gateway, api):
    put(api, "late", force_n=3000)
    put_press(api, "sound")
    page.clock.install()
    with gateway.trouble("slow", "GET /v1/axes/summary"):
        page.goto(link(gateway, "fleet"))
        expect(listed(page)).to_have_count(2)
        let_time_pass(page, 60)
        expect(page.get_by_text("can take half a minute")).to_be_visible()
    figures = counts_on(page).locator("b")
    expect(figures).to_have_text(["0", "1", "0", "0", "1"])

    with gateway.trouble("hang") as trouble:
        field(page, "Search").fill("sound")
        expect(figures).to_have_text(["…"] * 5)
        expect(listed(page)).to_have_count(0)
        expect(region(page, "To stock")).to_have_count(0)
        wait_until(lambda: trouble.met == 2, "both calls")
        let_time_pass(page, 130)
        expect(page.get_by_text("did not answer in time")).to_have_count(2)
    page.get_by_role("button", name="Try again").first.click()
    expect(figures).to_have_text(["0", "0", "0", "0", "1"])

    with gateway.trouble("maintenance"):
        listed(page).click()
        expect(page.locator(".notice.error")).to_contain_text("The service is not working just now.")
    press(page, "Try again")
    expect(region(page, "State")).to_contain_text("No risk found")
    with gateway.trouble("slow", "GET /v1/axes/sound/.*unit_system=inch"):
        field(page, "Inch").check()
        expect(region(page, "State")).to_have_count(0)
    expect(region(page, "As entered")).to_contain_text("Stroke7.87402 in")


@in_both_browsers
def test_an_entry_is_neither_lost_nor_saved_twice(page, gateway, api):
    put_press(api, "X")
    page.goto(link(gateway, "fleet", axis="X"))
    press(page, "Add a reading")
    field(page, "Hours on the meter").fill("7000,5")
    field(page, "Read on").fill(day(-1))
    page.keyboard.press("Escape")
    press(page, "Add a reading")
    page.reload()
    expect(field(page, "Hours on the meter")).to_have_value("7000,5")
    with gateway.trouble("lost", "POST"):
        press(page, "Save the reading")
        expect(page.get_by_role("dialog")).to_contain_text("It may have been saved")
    press(page, "Try again")
    expect(region(page, "Readings")).to_contain_text("7,000.5 h")

    press(page, f"Withdraw the reading of {written(day(-1))}")
    with gateway.trouble("lost", "DELETE"):
        press(page, "Withdraw the reading")
        expect(page.get_by_role("dialog")).to_contain_text("It may have been saved")
    press(page, "Try again")
    expect(page.get_by_text("The reading is withdrawn.")).to_be_visible()
    types = [entry["type"] for entry in api.get(path("X", "history")).json()["items"]]
    assert types == ["axis.reading_withdrawn", "axis.reading_added", "axis.created"]

    # A refusal finds the user in another view.
    press(page, "Add a reading")
    expect(field(page, "Hours on the meter")).to_have_value("")
    field(page, "Hours on the meter").fill("900000")
    with gateway.trouble("slow", "POST /v1/axes"):
        press(page, "Save the reading")
        press(page, "Close")
        page.get_by_role("link", name="All axes").click()
    expect(page.locator(".alerts")).to_contain_text("The change to X was not saved. The meter would run")


@in_both_browsers
def test_an_import_outlasts_lost_answers_a_restart_and_its_dialog(page, gateway, api):
    page.goto(link(gateway, "fleet", sheet="new"))
    choose_sheet(page, f"{HEADER}\nA,,2024-02-01,{WORK}")
    press(page, "Check the sheet")
    with gateway.trouble("lost", "POST /v1/axes/imports(?!.*dry_run)"):
        press(page, "Apply 1 row")
        expect(page.get_by_role("dialog")).to_contain_text("may have been stored")
    with gateway.trouble("down", "GET /v1/jobs"):
        press(page, "Try again")
        expect(page.get_by_role("dialog")).to_contain_text("Waiting for the service to come back")
        page.reload()
        press(page, "Close")
    expect(page.locator(".alerts")).to_contain_text("The sheet is loaded: 1 row changed the fleet.")
    expect(listed(page)).to_have_text(["A"])
    assert len(api.get("/v1/jobs?kind=axes_import").json()["items"]) == 2  # the check and the import


def test_another_language_leaves_no_english_and_has_its_own_numbers_and_dates(page, own_service, api):
    put(api, "X", force_n=2000, installed_on="2024-02-01", replacement_filter={"nut_forms": ["flanged"]})
    api.post(path("X", "readings"), json={"on": "2024-12-24", "hours": 1500.5}).raise_for_status()
    names = {"local", "test"}

    def assert_no_english():
        labels = "all => all.map(it => [it.ariaLabel, it.title, it.placeholder].join(' ')).join(' ')"
        scope = page.locator("dialog, main").last
        assert english_in(f"{scope.inner_text()} {scope.locator('*').evaluate_all(labels)}") <= names

    page.goto(link(own_service, "fleet").replace("#", f"?lang={GREEK}#"))
    expect(page.locator(".quarters")).to_be_visible()
    expect(page.get_by_role("link", name="X", exact=True)).to_be_visible()
    assert_no_english()
    page.get_by_role("link", name="X", exact=True).click()
    expect(region(page, in_greek("Readings"))).to_contain_text(re.compile(r"24\sΔεκ\s2024\s*1\.500,5"))
    region(page, in_greek("As entered")).locator("summary").click()
    assert_no_english()
    press(page, in_greek("Add a reading"))
    field(page, in_greek("Hours on the meter")).fill("1400,5")
    press(page, in_greek("Save the reading"))
    expect(page.locator("dialog .error").first).to_contain_text("1.400,5")
    assert_no_english()
