"""The page never swaps a chosen screw, drops a part of the work, or loses what was typed."""

import json
import re

import pytest
from playwright.sync_api import expect

from tests.support.browser import (
    AXIS,
    cards,
    field,
    in_both_browsers,
    inputs_in,
    let_time_pass,
    link,
    opened,
    press,
    previewed,
    settle,
    unfold_all,
)
from tests.support.gateway import FAILURES
from tests.support.looks import PHONE, assert_accessible, assert_nothing_scrolls_sideways
from tests.support.shop import rows_in

pytestmark = pytest.mark.slow

PREVIEWS = "POST /v1/selections/preview"


def headline(page):
    return page.locator(".output h2")


def figure_on(card, title):
    return card.locator(".figures div").filter(has_text=re.compile(f"^{title}")).locator("dd")


def tick(page, count):
    """The ordering codes of the first screws."""
    settle(page)
    screws = [opened(page, each.get_attribute("aria-label")) for each in cards(page).all()[:count]]
    for each in screws:
        each.get_by_role("checkbox").check()
    return [each.locator("code").text_content() for each in screws]


def compared(page):
    press(page, "Compare side by side")
    expect(page.get_by_role("dialog").get_by_role("table")).to_be_visible()
    return {title: cells for title, *cells in rows_in(page.get_by_role("dialog"))}


@in_both_browsers
def test_ticked_screws_keep_their_hand_preload_and_grade(page, service):
    page.goto(link(service, filter__hand="left", filter__preloaded=True, filter__max_grade=3, **AXIS))
    codes = tick(page, 4)
    field(page, "Rank by").select_option("life")
    page.reload()
    settle(page)
    rows = compared(page)
    assert rows["Ordering code"] == codes
    assert all(re.search(r"grade \D*[0-3],.* preload [\d,.]+ N, left hand", each) for each in rows["Variant"])

    page.set_viewport_size(PHONE)
    assert_nothing_scrolls_sideways(page)
    assert_accessible(page)


def test_advice_shows_its_part_in_the_variant_that_the_filter_asks_for(page, service):
    wanted = {"filter__hand": "left", "filter__max_diameter_mm": 16, "requirements__life_h": 1e6}
    page.goto(link(service, cycle__process_force_n=600, **wanted, **AXIS))
    cards(page, "Near misses").get_by_role("button", name="Apply").first.click()
    page.get_by_role("button", name=re.compile("^Show ")).click()
    expect(cards(page, "Your pick").locator(".name")).to_contain_text("left hand")
    expect(cards(page, "Your pick").locator(".badge")).to_contain_text("Passes")


def test_a_ticked_part_that_lacks_a_seal_leaves_the_others_and_can_be_unticked(page, service):
    page.goto(link(service, filter__makers=["thk"], **AXIS))
    tick(page, 1)
    sealed = cards(page).first.get_attribute("aria-label")
    field(page, "NBS").check()
    field(page, "THK").uncheck()
    tick(page, 1)
    bare = cards(page).first.get_attribute("aria-label")
    field(page, "Seals").select_option("ZZ")
    settle(page)
    assert len(compared(page)["Verdict"]) == 1
    expect(page.get_by_role("dialog").get_by_role("columnheader").last).to_contain_text(sealed)
    expect(page.get_by_role("dialog").locator(".notice")).to_contain_text(f"{bare} is left out")
    press(page, "Close")
    press(page, f"Untick {bare}")
    expect(page.locator(".tray")).to_contain_text("Tick another part")


def test_screws_stand_by_size_and_a_click_on_the_plot_picks_one(page, service):
    sent = previewed(page, lambda: page.goto(link(service, filter__hand="left", **AXIS)))
    answer = service.client.post("/v1/selections/preview", json=sent).json()
    sizes = [
        f"{each['part']['nominal_diameter_mm']:g} × {each['part']['lead_mm']:g} mm"
        for each in answer["candidates"]
    ]
    assert len(set(sizes)) < len(sizes)
    expect(page.locator(".size-title b")).to_have_text(list(dict.fromkeys(sizes)))
    expect(page.locator(".size .card")).to_have_count(len(set(sizes)))

    dots = page.locator(".passing .plot .dot:is(.other, .shown)")
    expect(dots).to_have_count(answer["passed"])
    longest = service.client.post("/v1/selections/preview", json=sent | {"rank_by": "life"}).json()
    top = min(
        dots.evaluate_all("all => all.map(each => each.getBoundingClientRect().toJSON())"),
        key=lambda box: box["y"],
    )
    page.mouse.click(top["x"] + top["width"] / 2, top["y"] + top["height"] / 2)
    for _ in ("picked", "reloaded"):
        expect(cards(page, "Your pick").locator("code")).to_have_text(
            longest["candidates"][0]["ordering_code"]
        )
        page.reload()

    field(page, "Pick a screw").select_option(answer["candidates"][1]["part"]["id"])
    expect(cards(page, "Your pick").locator("code")).to_have_text(answer["candidates"][1]["ordering_code"])
    assert_accessible(page)
    page.set_viewport_size(PHONE)
    cards(page).first.get_by_text("All checks and assumptions").click()
    expect(cards(page).first.get_by_role("table")).to_be_visible()
    unfold_all(page)
    assert_nothing_scrolls_sideways(page)


@in_both_browsers
def test_moves_are_the_same_work_as_the_cycle_with_its_pause(page, service):
    page.goto(link(service, part="nbs:VFU2510", cycle__cycles_per_min=3, cycle__dwell_s=1, **AXIS))
    settle(page)
    rms = figure_on(page, "RMS torque").inner_text()
    field(page, "Moves").check()
    # Of 20 s, each way takes 600 / 250 + 0.1 s, and the dwell 1 s.
    expect(field(page.get_by_role("group", name="Move 2"), "Dwell")).to_have_value("14")
    settle(page)
    expect(figure_on(page, "RMS torque")).to_have_text(rms)


@in_both_browsers
def test_undo_and_back_bring_back_what_an_example_replaced(page, service):
    page.goto(link(service, **AXIS))
    field(page, "Stroke").fill("777")
    field(page, "Moving mass").fill("about 9")
    for go_back in (lambda: press(page, "Undo the last change"), page.go_back):
        for example in ("mill", "lift"):  # as arrow keys pass them
            field(page, "Start from").select_option(example)
        expect(field(page, "Stroke")).to_have_value("500")
        go_back()
        expect(field(page, "Stroke")).to_have_value("777")
        expect(field(page, "Moving mass")).to_have_value("about 9")

    field(page, "Start from").select_option("empty")
    page.reload()
    expect(headline(page)).to_have_text("Describe your axis")
    expect(field(page, "Stroke")).to_have_value("")
    assert page.locator(".notice.error, [aria-invalid]").count() == 0


@in_both_browsers
def test_a_list_with_a_comma_is_asked_about_and_sentences_use_labels_and_the_readers_units(page, service):
    page.goto(link(service, units="inch", requirements__resolution_mm=0.01, **AXIS))
    expect(page.locator(".duty .warnings")).to_contain_text(
        "“Resolution” counts for nothing without “Pulses per turn”"
    )
    unfold_all(page)
    field(page, "Leads").fill("2,5")
    expect(page.locator(".notice.error")).to_contain_text("Write 2.5 for one number, or 2; 5 for two.")
    field(page, "Leads").fill("2.5, 5")
    settle(page)
    assert inputs_in(page.evaluate("location.href"))["filter.leads_mm"] == "[2.5,5]"

    field(page, "Stroke").fill("30")
    field(page, "Loaded length").fill("20")
    expect(page.locator(".notice.error")).to_have_text(
        "Loaded length: Must be at least “Stroke” (30 in), not 20 in."
    )

    own = {"nominal_diameter_mm": 16, "lead_mm": 25.4 / 6, "root_diameter_mm": 13, "dynamic_load_n": 9000}
    page.goto(link(service, **{f"custom_part__{name}": value for name, value in own.items()}, **AXIS))
    expect(page.locator(".card .name")).to_contain_text(["16 × 4.233 mm"])


@in_both_browsers
def test_the_help_bar_never_covers_its_field(page, service):
    page.goto(link(service, **AXIS))
    for label in ("Life", "Stroke", "Motor speed"):
        field(page, label).click()
        expect(page.locator(".help b")).to_have_text(label)
        bar, box = page.locator(".help").bounding_box(), field(page, label).bounding_box()
        assert bar["y"] + bar["height"] <= box["y"] or box["y"] + box["height"] <= bar["y"], label


def test_a_card_says_why_a_stepper_fails(page, service):
    curve = [{"speed_rpm": 100, "torque_nm": 0.3}, {"speed_rpm": 2000, "torque_nm": 0.3}]
    page.goto(
        link(service, part="nbs:VFU2510", drive__motor_type="stepper", drive__torque_curve=curve, **AXIS)
    )
    causes = page.get_by_role("list", name="Why it fails")
    expect(causes).to_contain_text("with the torque margin of 2, against a limit of 0.3 N·m")
    field(page, "Speed").fill("400")  # 2,400 rpm
    expect(causes).to_contain_text("past the end of its curve")


@in_both_browsers
def test_a_slow_or_hanging_service_leaves_no_old_count_or_badge(page, gateway):
    page.clock.install()
    page.goto(link(gateway, **AXIS))
    settle(page)
    with gateway.trouble("slow", PREVIEWS):
        field(page, "Moving mass").fill("50")
        expect(headline(page)).to_have_text("Calculating…")
        expect(page.locator(".badge:visible")).to_have_count(0)
        expect(page.get_by_role("button", name="Store and open report")).to_be_disabled()
    settle(page)

    with gateway.trouble("hang", PREVIEWS):
        field(page, "Moving mass").fill("5000")
        expect(headline(page)).to_have_text("Calculating…")
        let_time_pass(page, 11)
        expect(page.locator(".notice.error")).to_contain_text("did not answer in time")
        assert page.get_by_role("article").count() == 0
    press(page, "Try again")
    expect(headline(page)).to_contain_text("pass")
    expect(headline(page)).to_be_focused()


@in_both_browsers
def test_one_failure_is_outlasted_and_a_lasting_one_is_put_in_plain_words(page, gateway):
    with gateway.trouble("down", "GET /assets/reference/"):
        page.goto(link(gateway, **AXIS))
        expect(page.locator(".notice.error")).to_contain_text("The service cannot be reached.")
    with gateway.trouble("unavailable", PREVIEWS, times=1) as once:
        press(page, "Try again")
        settle(page)
    assert once.met == 1
    for mass_kg, kind in enumerate(FAILURES, 70):
        with gateway.trouble(kind, PREVIEWS):
            field(page, "Moving mass").fill(str(mass_kg))
            expect(page.locator(".notice.error")).to_have_text(
                re.compile(r"^The service (cannot be reached|is not working just now)\.")
            )
        press(page, "Try again")
        settle(page)


def test_a_number_in_doubt_stays_a_question_after_a_reload_and_in_moves(page, service):
    page.goto(link(service, **AXIS).replace("/#", "/?lang=de#"))
    force = field(page, "Prozesskraft")
    force.fill("1.500")
    page.reload()
    expect(force).to_have_value("1.500")
    expect(force).to_have_attribute("aria-invalid", "true")
    page.locator("input[data-key$=':moves']").check()
    in_move = page.locator("[data-key='/application/moves/0/process_force_n']")
    expect(in_move).to_have_value("1.500")
    expect(in_move).to_have_attribute("aria-invalid", "true")


def test_screws_chosen_just_after_an_edit_are_cut_for_the_new_axis(page, service):
    page.goto(link(service, **AXIS))
    expect(field(page, "Pick a screw")).to_be_visible()
    settle(page)
    # In one task, so that no answer comes between.
    page.evaluate(
        """([stroke, list, id]) => {
          stroke.value = "500";
          stroke.dispatchEvent(new Event("input"));
          document.querySelector(".compare input").click();
          list.value = id;
          list.dispatchEvent(new Event("change"));
        }""",
        [
            field(page, "Stroke").element_handle(),
            field(page, "Pick a screw").element_handle(),
            json.loads(cards(page).first.get_by_role("checkbox").get_attribute("value"))[0],
        ],
    )
    settle(page)
    code = cards(page).first.locator("code").text_content()
    expect(cards(page, "Your pick").locator("code")).to_have_text(code)
    cards(page).nth(1).get_by_role("checkbox").check()
    assert compared(page)["Ordering code"][0] == code


def test_try_again_in_the_plot_and_in_the_pick_keeps_the_focus(page, gateway):
    with gateway.trouble("maintenance", "POST /v1/selections/passing"):
        page.goto(link(gateway, **AXIS))
        expect(page.get_by_role("button", name="Try again")).to_be_visible()
    press(page, "Try again")
    expect(field(page, "Pick a screw")).to_be_visible()
    expect(page.locator(".all-passing summary")).to_be_focused()
    with gateway.trouble("maintenance", "POST /v1/ratings/preview"):
        field(page, "Pick a screw").select_option(index=1)
        expect(page.get_by_role("button", name="Try again")).to_be_visible()
    press(page, "Try again")
    expect(cards(page, "Your pick")).to_be_visible()
    expect(page.locator(".picked > section > header")).to_be_focused()


def test_an_obstacle_names_its_part_by_maker_and_model(page, service):
    page.goto(link(service, filter__makers=["nbs"], requirements__positioning_mm=0.001, **AXIS))
    expect(page.locator(".obstacle")).to_contain_text(re.compile(r"Then NBS \S+ passes"))
