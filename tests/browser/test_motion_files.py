"""Traces and G-code programs in the page, read by a real worker."""

import re
from uuid import uuid4

import numpy as np
import pytest
from playwright.sync_api import expect

from tests.support.browser import (
    AXIS,
    MARKUP,
    assert_markup_is_text,
    cards,
    field,
    in_both_browsers,
    inputs_in,
    let_time_pass,
    link,
    opened_tab,
    press,
    previewed,
    settle,
)
from tests.support.looks import assert_accessible, assert_nothing_scrolls_sideways
from tests.support.programs import wait_until
from tests.support.traces import moves, sampled

pytestmark = pytest.mark.slow

SELECTION = AXIS | {"filter__makers": ["nbs"], "limit": 2}
# At 1,000 mm/s², X takes 1.1 s out at 100 mm/s, and 0.7 s back at 200 mm/s. Z takes 0.85 s at 50 mm/s.
PROGRAM = "G21 G0 X0 Z0\nG1 X100 F6000\nG4 P0.5\nG0 X0\nG4 P0.5\nG0 Z40\n"
MACHINE = ("acceleration_mm_s2", "max_speed_mm_s")
MOTION = sampled(moves(), 0.002, lead_in_s=0.1)  # 300 mm out and back, at up to 400 mm/s


def table_of(header, *columns):
    return "\n".join([header, *(",".join(f"{cell:.6f}" for cell in row) for row in np.array(columns).T)])


TRACE = table_of("time [s],position [mm]", MOTION.time_s, MOTION.position_mm)


def drop(page, name, text):
    """On the results, far from the drop zone."""
    page.locator(".output").evaluate(
        """(output, [name, text]) => {
          const dataTransfer = new DataTransfer();
          dataTransfer.items.add(new File([text], name));
          for (const type of ["dragover", "drop"])
            output.dispatchEvent(new DragEvent(type, { dataTransfer, bubbles: true, cancelable: true }));
        }""",
        [name, text],
    )


def motion(page):
    return page.get_by_role("region", name="Motion in the file")


def total(page, title):
    return motion(page).locator("dl div").filter(has=page.get_by_text(title, exact=True)).locator("dd")


def error_at(page, label):
    return page.locator(".field").filter(has=field(page, label)).locator(".error")


def test_a_dropped_trace_gives_screws_and_survives_all_that_follows(page, service):
    page.goto(link(service, **SELECTION))
    drop(page, f"{MARKUP}.csv", TRACE)
    expect(total(page, "Range of positions")).to_have_text("300 mm")
    expect(total(page, "Distance travelled")).to_have_text("600 mm")
    expect(motion(page).get_by_role("img", name="Speed over time, from −400")).to_be_visible()
    expect(motion(page)).to_contain_text("The trace gives no process force")
    assert_markup_is_text(page)
    settle(page)
    assert_accessible(page)
    sent = previewed(page, lambda: field(page, "Force factor").fill("2"))
    profile = sent["application"]["profile"]
    job = service.client.get(f"/v1/jobs/{inputs_in(page.url)['file']}").json()
    assert profile == job["result"]["axes"]["X"]["profile"] | {"force_factor": 2}
    assert "cycle" not in sent["application"]

    assert previewed(page, page.reload) == sent
    expect(total(page, "Range of positions")).to_have_text("300 mm")
    assert previewed(page, field(page, "Inch").check) == sent
    expect(total(page, "Range of positions")).to_have_text("11.81 in")

    field(page, "Out and back").check()
    field(page, "Speed").fill("7")
    expect(motion(page)).to_be_hidden()
    assert previewed(page, field(page, "From a file").check) == sent
    field(page, "Out and back").check()
    expect(field(page, "Speed")).to_have_value("7")
    field(page, "From a file").check()
    settle(page)

    for card in cards(page).all():
        card.get_by_role("checkbox").check()
    field(page.locator(".input"), "Life").fill("1e9")  # both drop out, and are rated by themselves
    field(page, "Moving mass").fill("200000")
    settle(page)
    press(page, "Compare side by side")
    expect(page.get_by_role("dialog").get_by_role("row", name="Verdict Fails")).to_be_visible()
    press(page, "Close")

    report = opened_tab(page, lambda: press(page, "Store and open report"))
    stored = service.client.get(re.search(r"/v1/jobs/[^/]+", report.url)[0]).json()
    assert stored["request"]["application"]["profile"] == profile
    without_its_job = re.sub(r"file=[\w-]+", "file=gone", page.url)
    page.goto("about:blank")  # or the page, which still has the file, would put it back into the address
    opened = previewed(page, lambda: page.goto(without_its_job))
    assert opened["application"]["profile"] == profile
    expect(page.locator(".drop")).to_contain_text("A profile without its file")
    expect(page.locator(".motion-file")).to_contain_text("Its curves and notes stayed with the file.")


def test_a_dropped_program_asks_for_the_machine_and_offers_its_axes(page, service):
    page.set_viewport_size({"width": 360, "height": 700})
    page.goto(link(service, **SELECTION | {"axis__stroke_mm": 50}))
    drop(page, "part.nc", PROGRAM)
    expect(field(page, "Acceleration limit")).to_be_focused()
    page.keyboard.type("1000\n")
    expect(error_at(page, "Rapid speed")).to_contain_text("rapid move on line 4")
    expect(field(page, "Rapid speed")).not_to_have_attribute("placeholder", re.compile("."))
    assert_accessible(page)
    assert_nothing_scrolls_sideways(page)
    page.keyboard.type("X:200, Z:50\n")
    expect(total(page, "Distance travelled")).to_have_text("200 mm")
    expect(total(page, "Duration")).to_have_text("3.65 s")
    expect(motion(page)).to_contain_text("If the tool cuts, give “Cutting force”")

    expect(field(page, "Stroke")).to_have_attribute("aria-invalid", "true")
    sent = previewed(page, lambda: press(page, "Set the stroke to 100 mm"))["application"]
    assert (sent["axis"]["stroke_mm"], sent["profile"]["range_mm"]) == (100, 100)
    assert previewed(page, field(page, "Axis Z").check)["application"]["profile"]["range_mm"] == 40
    page.reload()
    expect(field(page, "Axis Z")).to_be_checked()
    expect(total(page, "Highest speed")).to_have_text("50 mm/s")
    expect(cards(page)).to_have_count(2)
    assert_nothing_scrolls_sideways(page)

    # Results for other options than those on show must not pass for theirs.
    field(page, "Inch").check()
    expect(field(page, "Rapid speed")).to_have_value("X:7.87402,Z:1.9685")
    field(page, "Rapid speed").fill("1")
    expect(page.locator(".output")).to_have_attribute("data-state", "stale")
    with page.expect_file_chooser() as chooser:
        press(page, "Choose the file again")
    chooser.value.set_files({"name": "part.nc", "mimeType": "text/plain", "buffer": PROGRAM.encode()})
    expect(total(page, "Highest speed")).to_have_text("1 in/s")
    asked = service.client.get("/v1/jobs", params={"kind": "profile"}).json()["items"][0]
    request = service.client.get(f"/v1/jobs/{asked['id']}").json()["request"]
    assert (request["max_speed_mm_s"], request["acceleration_mm_s2"]) == ("25.4", "1000")


def test_a_torque_log_chosen_by_keyboard_asks_for_its_time_and_its_axis(page, service):
    # 500 N through a lead of 10 mm at an efficiency of 0.9 take 500 × 0.01 / (2π × 0.9) = 0.8842 N·m.
    position_mm = np.arange(500) * 0.2
    log = table_of("position [mm],torque [Nm]", position_mm, np.full(500, 0.884194))
    page.goto(link(service, **SELECTION))
    field(page, "From a file").check()
    with page.expect_file_chooser() as chooser:
        page.keyboard.press("Tab")
        expect(field(page, "Trace or G-code file")).to_be_focused()
        page.keyboard.press("Enter")
    chooser.value.set_files({"name": "log.csv", "mimeType": "text/csv", "buffer": log.encode()})
    expect(field(page, "Logged lead")).to_be_focused()
    expect(error_at(page, "Logged lead")).to_contain_text("to find the process force from column B")
    field(page, "Logged lead").fill("ten")
    field(page, "Logged mass").fill("0")
    press(page, "Read the file")
    expect(error_at(page, "Logged lead")).to_contain_text("Enter one number")
    page.keyboard.press("Control+a")
    page.keyboard.type("10\n")
    expect(field(page, "Sample time")).to_be_focused()
    page.keyboard.type("0,002\n")
    expect(total(page, "Highest speed")).to_have_text("100 mm/s")
    sent = previewed(page, field(page, "Inch").check)["application"]
    assert max(sent["profile"]["phases"]["process_force_n"]) == pytest.approx(500, rel=1e-3)


def test_a_refusal_names_its_row_or_line_and_the_last_file_is_not_lost(page, service):
    page.goto(link(service, **SELECTION))
    headless = TRACE.partition("\n")[2]
    drop(page, "first.csv", headless)
    expect(field(page, "Columns")).to_be_focused()
    page.keyboard.type("time=1 [s],position=2 [mm]\n")
    expect(total(page, "Range of positions")).to_have_text("300 mm")
    refusal = page.locator(".motion-file .notice.error")

    rows = TRACE.splitlines()
    drop(page, "gap.csv", "\n".join(rows[:99] + rows[200:]))
    expect(refusal).to_contain_text("Row 100: comes 0.204 s after the row before")
    expect(refusal).to_contain_text("“Breaks in the trace” to “Skip them”")
    expect(field(page, "Breaks in the trace")).to_be_visible()
    expect(field(page, "Columns")).to_have_value("")  # they were the first file's
    expect(page.get_by_role("button", name="Store and open report")).to_be_disabled()
    expect(motion(page)).to_be_hidden()

    drop(page, "macro.nc", "G21 G0 X0\nG1 X100 F6000\nG65 P9000\n")
    field(page, "Acceleration limit").fill("1000")
    press(page, "Read the file")
    expect(refusal).to_contain_text("Line 3: G65 belongs to a macro")

    sent = previewed(page, lambda: press(page, "Back to first.csv as it was"))
    assert sent["application"]["profile"]["range_mm"] == pytest.approx(300, abs=0.01)
    expect(field(page, "Columns")).to_have_value("time=1 [s],position=2 [mm]")
    expect(refusal).to_have_count(0)


def test_a_long_reading_shows_its_progress_and_can_be_cancelled(page, service):
    running = {"status": "running", "finished_at": None, "progress": {"done": 40, "total": 100}}
    page.route(
        re.compile(r"/v1/(profiles|jobs/[\w-]+$)"),
        lambda route: route.fulfill(json=route.fetch().json() | running),
    )
    page.goto(link(service, **SELECTION))
    drop(page, "long.csv", TRACE)
    expect(page.get_by_role("progressbar")).to_have_attribute("value", "40")
    expect(page.locator(".progress")).to_contain_text("40 %")
    with page.expect_request(re.compile(r"/v1/jobs/[\w-]+/cancel$")):
        press(page, "Cancel")
    expect(page.get_by_role("progressbar")).to_have_count(0)
    page.unroute_all(behavior="wait")
    press(page, "Read the file")
    expect(total(page, "Range of positions")).to_have_text("300 mm")


@in_both_browsers
def test_undo_and_back_return_to_a_file_with_its_curves(page, service):
    page.goto(link(service, **SELECTION))
    drop(page, "first.csv", TRACE)
    expect(total(page, "Range of positions")).to_have_text("300 mm")
    drop(page, "part.nc", "G21 G0 X0\nG1 X100 F6000\n")
    field(page, "Acceleration limit").fill("1000")
    press(page, "Read the file")
    heading = motion(page).get_by_role("heading", level=3)
    expect(heading).to_have_text("Axis X of part.nc")
    page.evaluate("history.back()")
    expect(heading).to_have_text("Axis X of first.csv")
    page.evaluate("history.forward()")
    expect(heading).to_have_text("Axis X of part.nc")
    expect(field(page, "Acceleration limit")).to_have_value("1000")
    press(page, "Undo the last change")
    expect(heading).to_have_text("Axis X of first.csv")

    # What was typed for a file waits for it.
    drop(page, "part.nc", "G21 G0 X0\nG1 X50 F6000\n")
    expect(total(page, "Range of positions")).to_have_text("50 mm")


@in_both_browsers
def test_a_reading_outlasts_a_hang_lost_answers_and_a_restart(page, service, gateway):
    name = f"{uuid4().hex}.csv"
    status = page.locator(".motion-file [role=status]")
    page.clock.install()
    page.goto(link(gateway, **SELECTION))
    settle(page)
    with gateway.trouble("hang", "POST /v1/profiles") as trouble:
        drop(page, name, TRACE)
        wait_until(lambda: trouble.met, "the upload")
        let_time_pass(page, 60)
        expect(status).to_contain_text("did not answer in time")
    with gateway.trouble("lost", "POST /v1/profiles"):
        press(status, "Try again")
        expect(status).to_contain_text("cannot be reached")
    with gateway.trouble("down", "GET /v1/jobs"):
        press(status, "Try again")
        expect(status).to_contain_text("Waiting for the service to come back")
        page.reload()
        field(page, "Moving mass").fill("4.")
    expect(total(page, "Range of positions")).to_have_text("300 mm")
    page.keyboard.type("5")
    expect(field(page, "Moving mass")).to_have_value("4.5")
    assert (
        len(service.client.get("/v1/jobs", params={"kind": "profile", "reference": name}).json()["items"])
        == 1
    )


def test_notes_follow_the_units_and_a_refusal_finds_the_user(page, gateway):
    page.goto(link(gateway, **SELECTION))
    drop(page, "corner.nc", "G21 G0 X0 Y0\nG1 X100 F6000\nY100\n")
    field(page, "Acceleration limit").fill("1000")
    press(page, "Read the file")
    expect(motion(page).locator(".notes")).to_contain_text("0.01 mm")
    field(page, "Inch").check()
    expect(motion(page).locator(".notes")).to_contain_text(re.compile(r"0\.00039\d*\sin"))

    with gateway.trouble("slow", "POST /v1/profiles"):
        drop(page, "empty.csv", "nothing")
        page.get_by_role("link", name="Fleet").click()
    expect(page.locator(".alerts")).to_contain_text("empty.csv was not read.")


def test_german_writes_and_reads_options_with_a_decimal_comma(page, service):
    page.goto(link(service, **SELECTION).replace("#", "?lang=de#"))
    drop(page, "part.nc", PROGRAM)
    limit, rapid = (page.locator(f"[data-key='file:{name}']") for name in MACHINE)
    limit.fill("1000,5")
    rapid.fill("X:200,5; Z:1,234")
    rapid.press("Enter")
    expect(page.locator("section.motion")).to_contain_text("200,5")
    request = service.client.get(f"/v1/jobs/{inputs_in(page.url.partition('#')[2])['file']}").json()[
        "request"
    ]
    assert [request[name] for name in MACHINE] == ["1000.5", "X:200.5,Z:1.234"]
    page.reload()
    expect(rapid).to_have_value("X:200,5; Z:1,234")
