"""The page's Batch view: an upload, its questions, its progress and its rows."""

import csv
from contextlib import closing
from datetime import UTC, datetime
from uuid import uuid4

import pytest
from playwright.sync_api import expect

from ballscrew.audit.purging import purge
from tests.support.batches import as_lines, axes
from tests.support.browser import (
    MARKUP,
    assert_markup_is_text,
    field,
    in_both_browsers,
    let_time_pass,
    link,
    press,
)
from tests.support.calculating import example
from tests.support.keys import new_token
from tests.support.looks import assert_fit_for_all, assert_nothing_scrolls_sideways
from tests.support.motions import profile_of, trapezoids
from tests.support.programs import wait_until
from tests.support.service import WAIT, Service, finished
from tests.support.uploads import choose, downloaded, use_key
from tests.support.workbooks import with_sheets

pytestmark = pytest.mark.slow

HEADER = "reference,part,stroke_mm,moving_mass_kg,speed_mm_s,acceleration_time_s"
ONE_AXIS = f"{HEADER}\nlift,nbs:VFU2510,800,60,250,0.1\n"
SHEET = (
    f"{HEADER},Customer\n"
    f"{MARKUP},nbs:VFU2510,800,60,250,0.1,A\n"
    "too heavy,nbs:VFU2510,800,9000,250,0.1,B\n"
    "to choose,,800,60,250,0.1,C\n"
    "mistyped,nbs:NONE,long,60,250,0.1,D\n"
)


@pytest.fixture
def path(tmp_path):
    return tmp_path / "axes.csv"


def upload(page, path, content=None):
    choose(page, path, content)
    press(page, "Upload")


def rows_of(page):
    return page.get_by_role("region", name="Rows").locator("tbody tr")


def cell(row, heading):
    return row.locator(f"[data-label='{heading}']")


def test_a_batch_is_uploaded_and_its_rows_shown_filtered_and_downloaded(page, service, path):
    page.goto(link(service, "batch"))
    field(page, "Your own columns, to carry over").fill("Customer")
    upload(page, path, SHEET)
    rows = rows_of(page)
    expect(rows.locator(".badge")).to_contain_text(["Passes", "Fails", "Passes", "Not rated"])
    expect(page.locator(".tally dd")).to_have_text(["2", "1", "0", "1"])
    expect(cell(rows, "Customer")).to_have_text(list("ABCD"))
    expect(cell(rows.last, "Cause").locator("b")).to_have_text(["stroke_mm", "part"])
    expect(cell(rows.last, "Governing margin")).to_be_empty()
    assert_markup_is_text(page)
    assert_fit_for_all(page)

    job_id = page.url.partition("job=")[2].partition("&")[0]
    field(page, "Verdict").select_option("fail")
    expect(rows).to_have_count(1)
    page.reload()
    expect(cell(rows, "Reference")).to_have_text(["too heavy"])
    with downloaded(page, "Download CSV").open(encoding="utf-8-sig") as file:
        assert [row["Customer"] for row in csv.DictReader(file)] == ["B"]

    body = {"source": {"job_ids": [job_id]}, "patch": {"application": {"axis": {"moving_mass_kg": 20}}}}
    rerating = service.client.post("/v1/reratings", json=body, headers=WAIT).raise_for_status().json()
    page.goto(link(service, "batch", job=rerating["id"]))
    expect(rows.filter(has_text="too heavy")).to_contain_text("Now passes")
    assert_nothing_scrolls_sideways(page)


@in_both_browsers
def test_a_rows_guess_stays_in_view_beside_its_verdict(page, service, path):
    profile = profile_of(trapezoids()) | {"assumed": ["units"]}
    application = {"axis": {"stroke_mm": 500, "moving_mass_kg": 60}, "profile": profile}
    page.goto(link(service, "batch"))
    upload(page, path, as_lines([{"part": "nbs:VFU2510", "application": application}]))
    row = rows_of(page)
    expect(row.locator(".badge")).to_contain_text("Passes")
    expect(cell(row, "Cause")).to_contain_text("left a unit open")
    expect(cell(row, "Part")).to_contain_text("For this variant only")
    expect(cell(row, "Part")).not_to_contain_text("left a unit open")


def test_a_file_that_is_mended_and_saved_again_is_uploaded_whole_or_asked_for_again(page, service, path):
    page.goto(link(service, "batch"))
    upload(page, path, ONE_AXIS.replace("stroke_mm", "stroke [kg]"))
    expect(page.locator(".notice.error")).to_contain_text("stroke [kg]")
    path.write_text(
        "reference,part,moving_mass_kg,speed_mm_s,acceleration_time_s\n" + "a,nbs:VFU2510,60,250,0.1\n" * 9
    )
    press(page, "Upload")
    asked = page.get_by_text("The file has changed or cannot be opened. Choose it again.")
    expect(asked.or_(rows_of(page).first)).to_be_visible()
    if asked.is_visible():
        expect(page.locator("input[type=file]")).to_be_focused()
        upload(page, path)
    expect(cell(rows_of(page), "Cause")).to_have_text(["stroke_mm: is required"] * 9)


@in_both_browsers
def test_a_sheet_that_can_be_read_in_several_ways_is_asked_about(page, service, path, tmp_path):
    page.goto(link(service, "batch"))
    upload(page, tmp_path / "plant.xlsx", with_sheets(Old=ONE_AXIS, New=SHEET))
    expect(field(page, "Which sheet holds the table?")).to_be_focused()
    field(page, "Which sheet holds the table?").select_option("New")
    press(page, "Upload")
    field(page, "Carry “Customer” over as a column of my own").check()
    expect(page.locator("main")).not_to_contain_text("the option")
    press(page, "Upload")
    expect(cell(rows_of(page), "Customer")).to_have_text(list("ABCD"))

    text = f"{HEADER.replace(',', ';')}\nAðñx;nbs:VFU2510;1,200;60;250;1\n"
    upload(page, path, text.encode("cp1252"))
    field(page, "Which of these is spelt right?").select_option(label="Aðñx (Western European)")
    expect(field(page, "Which sheet holds the table?")).to_have_count(0)
    press(page, "Upload")
    expect(rows_of(page)).to_contain_text(["can be read in two ways"])
    expect(page.locator("main")).not_to_contain_text("the option")
    field(page, "Which decimal mark does the file use?").select_option("point")
    assert_fit_for_all(page)
    press(page, "Upload")
    expect(rows_of(page).locator(".badge")).to_contain_text(["Passes"])
    expect(cell(rows_of(page), "Reference")).to_have_text("Aðñx")


@in_both_browsers
def test_an_upload_that_hangs_or_whose_answer_is_lost_makes_one_job(page, service, gateway, path):
    reference = uuid4().hex
    page.clock.install()
    page.goto(link(gateway, "batch"))
    field(page, "Reference").fill(reference)
    with gateway.trouble("hang", "POST /v1/batches") as trouble:
        upload(page, path, ONE_AXIS)
        wait_until(lambda: trouble.met, "the upload")
        expect(page.get_by_text("Uploading axes.csv…")).to_be_visible()
        let_time_pass(page, 60)
        expect(page.get_by_text("did not answer in time")).to_be_visible()
    with gateway.trouble("lost", "POST /v1/batches"):
        press(page, "Try again")
        expect(page.get_by_text("cannot be reached")).to_be_visible()
    press(page, "Try again")
    expect(rows_of(page)).to_have_count(1)
    assert len(service.client.get("/v1/jobs", params={"reference": reference}).json()["items"]) == 1


@in_both_browsers
def test_a_refusal_finds_the_user_in_another_view(page, gateway, path):
    page.goto(link(gateway, "batch"))
    with gateway.trouble("slow", "POST /v1/batches"):
        upload(page, path, ONE_AXIS.replace("stroke_mm", "strok_mm"))
        page.get_by_role("link", name="Lists").click()
        expect(page.get_by_role("heading", name="Lists")).to_be_visible()
    expect(page.get_by_role("alert")).to_contain_text("axes.csv was not uploaded.")
    page.get_by_role("link", name="Go to the upload").click()
    expect(page.get_by_role("group", name="Questions about the file")).to_contain_text("“stroke_mm”")


def test_a_running_batch_shows_its_progress_and_outlasts_a_restart(page, tmp_path):
    with closing(Service(tmp_path, "--bulk-workers", 1, lease_s=3, max_attempts=20)) as service:
        page.goto(link(service, "batch"))
        expect(page.get_by_role("heading", name="Batch")).to_be_visible()
        job_id = service.client.post("/v1/batches", content=axes(30_000)).json()["id"]
        job_path = f"/v1/jobs/{job_id}"
        page.goto(link(service, "batch", job=job_id))
        expect(page.get_by_role("progressbar", name="Rows done")).to_be_visible()
        wait_until(lambda: service.client.get(job_path).json()["progress"]["done"], "a first chunk")
        with service.down():
            expect(page.get_by_text("Waiting for the service to come back")).to_be_visible()
            expect(page.get_by_role("progressbar")).to_have_js_property("position", -1)
            restarted_at = datetime.now(UTC)
        expect(page.get_by_text("Waiting for the service to come back")).to_have_count(0)
        assert datetime.fromisoformat(finished(service.client, job_id)["finished_at"]) > restarted_at
        expect(page.get_by_text("Finished, 30,000 rows")).to_be_visible()
        expect(page.locator(".tally dd")).to_have_text(["24,000", "3,000", "0", "3,000"])
        expect(rows_of(page).first).to_contain_text("axis 0")


@in_both_browsers
def test_progress_is_shown_only_while_it_is_known(page, service, gateway):
    job = service.client.post("/v1/batches", content=ONE_AXIS, headers=WAIT).json()
    running = job | {"status": "running", "finished_at": None, "progress": {"done": 1, "total": 4}}
    answers = [running]

    def poll(route):
        return route.fulfill(json=answers[0]) if answers else route.continue_()

    page.route(f"**/v1/jobs/{job['id']}", poll)
    page.goto(link(gateway, "batch", job=job["id"]))
    expect(page.get_by_text("1 of 4 rows")).to_be_visible()
    expect(page.get_by_role("progressbar")).to_have_js_property("position", 0.25)
    with gateway.trouble("down"):
        answers.clear()
        expect(page.get_by_text("1 of 4 rows")).to_have_count(0)
    expect(page.get_by_text("Finished, 1 row")).to_be_visible()


def test_a_job_without_rows_and_a_key_without_the_scope_get_a_plain_sentence(page, own_service, path):
    client = own_service.client
    purged = client.post("/v1/batches", content=ONE_AXIS, headers=WAIT).json()["id"]
    purge(own_service.store, "test", datetime.now(UTC))
    selection = client.post("/v1/selections", json=example("horizontal-transfer"), headers=WAIT).json()["id"]
    for job_id, sentence in [(purged, "was purged"), (selection, "is no batch"), ("none", "no such job")]:
        page.goto(link(own_service, "batch", job=job_id))
        expect(page.get_by_role("region", name="This batch")).to_contain_text(sentence)

    use_key(page, new_token(own_service.store, scopes=["previews"]))
    upload(page, path, ONE_AXIS)
    expect(page.locator(".batch > [role=status]")).to_contain_text(
        "Ask the operator for one with the scope “jobs”"
    )
