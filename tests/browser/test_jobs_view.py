"""Storing a job, finding it and opening it."""

import re
from uuid import uuid4

import pytest
from playwright.sync_api import expect
from pypdf import PdfReader

from ballscrew.schemas.inspection import EXAMPLE as INSPECTION
from tests.support.browser import (
    MARKUP,
    assert_markup_is_text,
    cards,
    field,
    in_both_browsers,
    let_time_pass,
    link,
    open_example,
    opened,
    opened_tab,
    press,
    settle,
)
from tests.support.jobs import rating_request, selection_request
from tests.support.looks import assert_fit_for_all
from tests.support.price_lists import PRICES
from tests.support.stored_views import follow, rows, stored

pytestmark = pytest.mark.slow

LIST = r"GET /v1/jobs\?"


def downloaded(page, name):
    with page.expect_download() as download:
        press(page, name)
    return download.value.path()


@pytest.fixture(scope="module")
def many(service):
    """The tag of more jobs than a page holds."""
    tag = uuid4().hex
    for number in range(52):
        stored(service, "inspections", INSPECTION | {"reference": f"Shaft {number}", "tags": [tag]})
    return tag


def test_one_click_stores_the_job_and_opens_its_report_with_markup_as_text(page, service):
    tag = uuid4().hex
    open_example(page, service, "thk-horizontal")
    field(page, "Reference").fill(MARKUP)
    field(page, "Tags").fill(f"{tag}, {MARKUP}")
    settle(page)
    report = opened_tab(page, lambda: press(page, "Store and open report"))
    [job] = service.client.get("/v1/jobs", params={"tag": tag}).json()["items"]
    assert (job["kind"], job["reference"], job["tags"]) == ("selection", MARKUP, [tag, MARKUP])
    assert job["id"] in report.url
    expect(report.locator("body")).to_contain_text("WTF2040-2 +1200L C7 T")
    assert_markup_is_text(report)

    page.goto(link(service, "jobs", tag=tag))
    expect(page.get_by_role("rowheader")).to_contain_text([MARKUP])
    assert_markup_is_text(page)
    assert "onerror=alert(1)" in PdfReader(downloaded(page, "PDF")).pages[0].extract_text()
    page.reload()
    follow(page, "Open")
    expect(page.get_by_role("heading", level=1)).to_have_text(MARKUP)
    assert_markup_is_text(page)
    follow(page, "Rate it again")
    expect(field(page, "Reference")).to_have_value(MARKUP)
    expect(cards(page).first.get_by_role("heading", level=4)).to_have_text("WTF2040-2")


@pytest.mark.parametrize(("group", "verdict"), [("Parts that pass", "pass"), ("Near misses", "fail")])
def test_a_cards_report_is_on_the_very_screw_shown(page, service, group, verdict):
    open_example(page, service, "mill")
    settle(page)
    card = opened(page, cards(page, group).nth(1).get_attribute("aria-label"))
    report = opened_tab(page, card.get_by_role("button", name="Report on").click)
    rating = service.client.get(re.search(r"/v1/jobs/[^/]+", report.url)[0]).json()["result"]
    assert (rating["ordering_code"], rating["verdict"]) == (card.locator("code").text_content(), verdict)


def test_a_quote_is_opened_and_downloaded_under_its_number(page, service):
    service.client.post("/v1/price-lists?name=quoted", content=PRICES).raise_for_status()
    request = {"price_list": "quoted", "lines": [{"sku": "010001", "reference": MARKUP}], "number": "A-17"}
    service.client.post("/v1/quotes", json=request, headers={"Prefer": "wait=20"}).raise_for_status()
    page.goto(link(service, "jobs", reference="A-17"))
    report = opened_tab(page, lambda: press(page, "Report"))
    expect(report.locator("body")).to_contain_text("24.50")
    assert_markup_is_text(report)
    for format, start in (("pdf", b"%PDF"), ("xlsx", b"PK")):
        with page.expect_download() as download:
            press(page, format.upper())
        assert download.value.suggested_filename == f"quote-A-17.{format}"
        assert download.value.path().read_bytes().startswith(start)


def test_jobs_are_found_by_a_piece_of_their_reference_or_their_id_and_show_part_and_verdict(page, service):
    word = uuid4().hex[:6]
    passing = stored(service, "ratings", rating_request(reference=f"Oś {word} 100% gantry", tags=["line 4"]))
    stored(service, "ratings", rating_request(90_000, reference=f"Oś {word} 1000 press"))
    page.goto(link(service, "jobs"))
    search = field(page, "Reference or job id")
    search.fill(f"OŚ {word.upper()}")
    expect(rows(page)).to_have_text([re.compile("press.*WTF2040-2.*Fails"), re.compile("WTF2040-2.*Passes")])
    assert_fit_for_all(page)
    search.fill(f"{word} 100%")
    expect(rows(page)).to_have_text([re.compile("gantry")])
    search.fill(f"{word}_100")
    expect(page.get_by_text("No job matches.")).to_be_visible()
    search.fill(passing)
    expect(rows(page)).to_have_text([re.compile("gantry")])

    follow(page, "Open")
    expect(page.get_by_role("heading", level=2)).to_have_text("WTF2040-2 passes")
    page.go_back()
    expect(search).to_have_value(passing)
    expect(page.get_by_role("link", name="Open")).to_be_focused()


@pytest.mark.parametrize(
    ("path", "asked"), [("ratings", rating_request()), ("selections", selection_request())]
)
def test_a_summary_is_shown_as_stored_and_rated_again_in_full(page, service, path, asked):
    page.goto(link(service, "jobs", job=stored(service, path, asked | {"detail": "summary"})))
    expect(page.get_by_text("Only a summary was stored.")).to_be_visible()
    expect(page.get_by_role("article").first).to_contain_text("Passes")
    expect(page.get_by_role("button", name="Details of")).to_have_count(0)
    assert_fit_for_all(page)
    assert downloaded(page, "PDF").read_bytes().startswith(b"%PDF")
    follow(page, "Rate it again")
    expect(page.locator("article.card").first).to_be_visible()
    assert "detail" not in page.url


def test_an_inspection_has_its_figures_its_report_and_its_pdf(page, service):
    page.goto(link(service, "jobs", q=stored(service, "inspections", INSPECTION)))
    assert downloaded(page, "PDF").read_bytes().startswith(b"%PDF")
    follow(page, "Open")
    expect(page.get_by_role("heading", level=2)).to_have_text("Against grade THK C3")
    expect(page.get_by_role("region", name="Checks")).to_contain_text("Mean deviation")
    assert_fit_for_all(page)
    expect(opened_tab(page, lambda: press(page, "Report")).locator("body")).to_contain_text("C3")


@in_both_browsers
def test_storing_again_after_a_lost_answer_makes_one_job(page, service, gateway):
    tag = uuid4().hex
    open_example(page, gateway, "thk-horizontal")
    field(page, "Tags").fill(tag)
    settle(page)
    with gateway.trouble("lost", r"POST /v1/selections$"):
        press(page, "Store and open report")
        expect(page.locator(".notice.error")).to_contain_text("cannot be reached")
    press(page, "Store and open report")
    expect(page.get_by_text("Stored as job")).to_be_visible()
    assert len(service.client.get("/v1/jobs", params={"tag": tag}).json()["items"]) == 1


@in_both_browsers
def test_a_running_job_is_followed_through_a_restart_and_after_show_more(page, gateway, many):
    page.clock.install()
    # The newest job seems to be running until the service has been away.
    page.add_init_script("""
      const parse = Response.prototype.json;
      Response.prototype.json = async function () {
        const answer = await parse.call(this);
        const job = answer.items?.find(({ reference }) => reference === "Shaft 51");
        if (job && !window.hasEnded)
          Object.assign(job, { status: "running", finished_at: null, finding: null });
        return answer;
      };""")
    page.goto(link(gateway, "jobs", tag=many))
    press(page, "Show more")
    expect(rows(page)).to_have_count(52)
    expect(rows(page).first).to_contain_text("Running")
    with gateway.trouble("down", LIST):
        let_time_pass(page, 2)
        expect(page.locator(".notice.error")).to_be_in_viewport()
        page.evaluate("window.hasEnded = true")
    let_time_pass(page, 2)
    expect(rows(page).first).not_to_contain_text("Running")
    expect(rows(page)).to_have_count(52)
    expect(page.locator(".notice.error")).to_have_count(0)


@in_both_browsers
def test_failures_far_down_the_list_are_told_in_sight(page, gateway, many):
    page.goto(link(gateway, "jobs", tag=many))
    expect(rows(page)).to_have_count(50)
    with gateway.trouble("slow", "GET /v1/jobs/.*/report"):
        rows(page).last.get_by_role("button", name="PDF").dblclick()
        expect(rows(page).last.get_by_role("button", name="Fetching…")).to_be_disabled()
    expect(rows(page).last.get_by_role("button", name="PDF")).to_be_enabled()
    assert sum("/report" in each.path for each in gateway.exchanges) == 1
    with gateway.trouble("maintenance"):
        press(rows(page).last, "PDF")
        expect(page.get_by_role("alert")).to_contain_text("not working just now")
        expect(page.get_by_role("alert")).to_be_in_viewport()
        press(page, "Dismiss")
        press(page, "Show more")
        expect(page.locator(".listing .notice.error")).to_be_in_viewport()
    press(page, "Try again")
    expect(rows(page)).to_have_count(52)


@in_both_browsers
def test_a_job_that_is_slow_to_come_says_so_and_shows_no_other_job_meanwhile(page, service, gateway):
    first, second = (stored(service, "ratings", rating_request(mass_kg)) for mass_kg in (40, 90_000))
    page.clock.install()
    page.goto(link(gateway, "jobs", job=first))
    expect(page.get_by_role("article")).to_contain_text("Passes")
    with gateway.trouble("hang", f"GET /v1/jobs/{second}"):
        page.evaluate("id => { location.hash = `#jobs?job=${id}`; }", second)
        expect(page.get_by_text("Loading…")).to_be_visible()
        expect(page.get_by_role("article")).to_have_count(0)
        let_time_pass(page, 41)
        expect(page.locator(".notice.error")).to_contain_text("did not answer in time")
    let_time_pass(page, 2)
    expect(page.get_by_role("article")).to_contain_text("Fails")
