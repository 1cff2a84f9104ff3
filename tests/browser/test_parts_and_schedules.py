"""The page's Parts and Schedules."""

import re

import pytest
from playwright.sync_api import expect

from tests.support.browser import (
    MARKUP,
    assert_markup_is_text,
    field,
    in_both_browsers,
    let_time_pass,
    link,
    press,
)
from tests.support.jobs import rating_request
from tests.support.looks import assert_fit_for_all
from tests.support.service import WAIT
from tests.support.stored_views import follow, rows, stored

pytestmark = pytest.mark.slow

SEARCH = "Name, size or ordering code"
IN_WORDS = {
    "@daily": "Every day at 00:00",
    "30 5,17 * * *": "Every day at 05:30 and 17:30",
    "0 6 * * mon-wed": "Every week at 06:00: Monday, Tuesday and Wednesday",
    "0 6 * * 0,7": "Every week at 06:00: Sunday",
    "0 6 1,15 * *": "Every month at 06:00, on day 1 and 15",
    "0 6 1 JAN,7 *": "Every year at 06:00: 1 January and 1 July",
    "*/15 * * * *": "Every 15 minutes",
    "@hourly": "Every hour, at minute 0",
    "5 */6 * * *": "Every 6 hours from midnight, at minute 5",
    **{
        cron: f"By the cron expression “{cron}”"
        for cron in ("*/7 * * * *", "0 6 L * *", "0 6 1 * MON", "0 6 * * 1#2", "0 6 * 3 *")
    },
}


def test_a_part_is_found_and_checked_in_the_axis(page, service):
    page.goto(link(service, "parts"))
    expect(page.get_by_role("rowheader")).to_have_count(50)
    press(page, "Show more")
    expect(page.get_by_role("rowheader")).to_have_count(100)
    field(page, "Maker").select_option("nbs")
    field(page, "Name, size or ordering code").fill("16x5")
    press(page, "VFU1605")
    expect(page.get_by_role("region", name="Replacements")).to_contain_text("IPIRANGA")
    press(page, "Check in my axis")
    expect(field(page, "Part or ordering code")).to_have_value("nbs:VFU1605")
    expect(page.get_by_role("article", name="VFU1605")).to_be_visible()


def test_the_parts_view_shows_what_it_read_from_a_text(page, service):
    page.goto(link(service, "parts"))
    search = field(page, "Name, size or ordering code")
    reading = page.get_by_role("region", name="What was read")

    search.fill(f"Kugelumlaufspindel 25x10 links, 1,2 m, BK20/BF20, NEMA 23 {MARKUP}")
    expect(reading).to_contain_text("Read as 25 × 10 mm, left hand, 1200 mm long, for BK20 and BF20.")
    expect(reading).to_contain_text("Not read: “NEMA 23")
    assert_markup_is_text(page)
    expect(page.get_by_role("region", name="Parts")).not_to_contain_text("THK")

    page.get_by_role("rowheader").first.get_by_role("button").click()
    replacements = page.get_by_role("region", name="Replacements")
    expect(replacements).to_contain_text("AVIA")
    expect(replacements).not_to_contain_text("THK")
    press(page, "Close")

    search.fill('5/8"-5 Acme, 36" long, with bronze nut')
    expect(reading).to_contain_text("does not hold a load by itself")
    expect(reading).to_contain_text("not interchangeable")
    expect(page.get_by_role("region", name="Parts")).to_contain_text("16 × 5")

    search.fill("SFU1605 or SFU2005")
    expect(reading).to_contain_text("several sizes: 16x5 and 20x5")
    expect(page.get_by_role("rowheader")).to_have_count(0)


def test_a_part_shows_its_ratings_as_printed_and_its_errata_with_both_values(page, service):
    page.goto(link(service, "parts", q="HBN6316-7.5", part="thk:DIK4016-4"))
    expect(page.get_by_role("dialog")).to_contain_text("printed 68,400 N, used 48,400 N")
    expect(page.get_by_role("region", name="Replacements")).to_be_visible()
    assert_fit_for_all(page)
    press(page, "Close")
    expect(rows(page).first).to_contain_text("1,043,800 N")
    assert_fit_for_all(page)


@in_both_browsers
def test_all_replacements_are_links_and_back_closes_the_part(page, service):
    total = service.client.get("/v1/equivalents?code=nbs:VFU5010").json()["total"]
    page.goto(link(service, "parts", q="VFU5010"))
    press(page, "VFU5010")
    title = page.get_by_role("dialog").get_by_role("heading", level=2)
    links = page.get_by_role("region", name="Replacements").get_by_role("link")
    expect(links).to_have_count(total)
    assert total > 50
    other = links.last.text_content()
    links.last.click()
    expect(title).to_contain_text(other)
    page.go_back()
    expect(title).to_have_text("NBS VFU5010")
    page.go_back()
    expect(page.get_by_role("dialog")).to_have_count(0)
    expect(field(page, SEARCH)).to_have_value("VFU5010")

    press(page, "VFU5010")
    page.keyboard.press("Escape")
    expect(page).not_to_have_url(re.compile("part="))
    expect(page.get_by_role("button", name="VFU5010", exact=True)).to_be_focused()


def test_a_reload_keeps_inches_and_the_open_part_whose_stock_lengths_have_units(page, service):
    page.goto(link(service, "parts", q="MDK0401-3"))
    field(page, "Inch").check()
    press(page, "MDK0401-3")
    page.reload()
    lengths = page.locator(".facts div").filter(has_text="Stock lengths")
    expect(lengths).to_contain_text("3.74 in, 4.528 in and 5.709 in")
    press(page, "Close")
    expect(rows(page).first).to_contain_text("lbf")


@in_both_browsers
def test_a_failed_search_leaves_no_old_parts_even_after_a_change_of_units(page, gateway):
    page.clock.install()
    page.goto(link(gateway, "parts", q="VFU1605"))
    expect(rows(page).first).to_contain_text("VFU1605")
    with gateway.trouble("down"):
        field(page, SEARCH).fill("WTF2040")
        expect(page.locator(".notice.error")).to_contain_text("cannot be reached")
    with gateway.trouble("slow"):
        field(page, "Inch").check()
        let_time_pass(page, 1)
        expect(page.get_by_text("Loading…")).to_be_visible()
        expect(rows(page)).to_have_count(0)
    expect(rows(page).first).to_contain_text(re.compile("WTF2040.*lbf"))

    with gateway.trouble("maintenance", "GET /v1/equivalents"):
        press(page, "WTF2040-2")
        expect(page.get_by_role("dialog")).to_contain_text("not working just now")
    press(page, "Try again")
    expect(page.get_by_role("region", name="Replacements")).to_be_visible()


def test_a_link_to_a_part_that_is_not_listed_says_so(page, service):
    page.goto(link(service, "parts", part="thk:NONE/1"))
    expect(page.get_by_role("dialog")).to_contain_text("No active catalogue lists this part.")


@pytest.fixture
def schedule(service):
    stored(service, "ratings", rating_request(tags=["watched"]))
    rerating = {"source": {"tags": ["watched"]}, "scale": {"moving_mass_kg": 900}}
    body = {"name": MARKUP, "cron": "0 6 * * MON", "time_zone": "Europe/Warsaw", "on_activation": True}
    made = service.client.post("/v1/schedules", json=body | {"rerating": rerating}).raise_for_status()
    yield made.headers["Location"]
    service.client.delete(made.headers["Location"]).raise_for_status()


def test_a_schedule_says_what_it_rates_and_when_and_links_to_its_last_run(page, service, schedule):
    page.goto(link(service, "schedules"))
    row = rows(page).first
    expect(row).to_contain_text(re.compile(r"Tagged “watched”.*Every week at 06:00: Monday.*Not run yet"))
    expect(row).to_contain_text("Europe/Warsaw")
    assert_markup_is_text(page)
    run = service.client.post(f"{schedule}/run", headers=WAIT).raise_for_status().json()
    page.reload()
    expect(row).to_contain_text("Now failing")
    expect(row.get_by_role("link")).to_have_attribute("href", f"#batch?job={run['id']}")
    assert_fit_for_all(page)

    words = "async (crons) => crons.map((await import('/assets/schedules/words.js')).cronText)"
    assert [" ".join(each.split()) for each in page.evaluate(words, list(IN_WORDS))] == [*IN_WORDS.values()]


@in_both_browsers
def test_a_schedule_is_paused_and_resumed_and_a_failure_changes_nothing(page, service, gateway, schedule):
    page.goto(link(gateway, "jobs"))
    follow(page, "Schedules")
    row = rows(page).filter(has_text="watched").filter(has_text="Warsaw")
    with gateway.trouble("maintenance", "POST /v1/schedules"):
        press(row, "Pause")
        expect(page.get_by_role("alert")).to_contain_text("not working just now")
    with gateway.trouble("slow", "POST /v1/schedules"):
        row.get_by_role("button", name="Pause").press("Enter")
        expect(row.get_by_role("button")).to_have_text("Saving…")
    expect(row).to_contain_text("Paused")
    expect(row.get_by_role("button", name="Resume")).to_be_focused()
    assert service.client.get(schedule).json()["paused"]
    press(row, "Resume")
    expect(row.get_by_role("button")).to_have_text("Pause")
    assert not service.client.get(schedule).json()["paused"]
