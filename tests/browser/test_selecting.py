"""The selector in the page."""

import json
from pathlib import Path

import pytest
from playwright.sync_api import expect

from tests.support.browser import (
    AXIS,
    cards,
    field,
    inputs_in,
    link,
    open_example,
    press,
    previewed,
    settle,
    unfold_all,
)
from tests.support.looks import tab_to

pytestmark = pytest.mark.slow

HORIZONTAL = json.loads((Path(__file__).parents[2] / "examples/horizontal-transfer.json").read_text())


def typed_values(page):
    return page.locator(".input input[type=text]").evaluate_all("all => all.map(each => each.value)")


def test_thks_horizontal_example_typed_into_an_empty_form_gives_its_screw_first(page, service):
    open_example(page, service, "empty")
    unfold_all(page)
    typed = {
        "Stroke": "1000",
        "Moving mass": "80",
        "Friction coefficient": "0.003",
        "Guide resistance": "15",
        "Speed": "1000",
        "Acceleration time": "0,15",
        "Cycles a minute": "8",
        "Free length": "1100",
        "Loaded length": "1100",
        "Overall length": "1200",
        "Life": "30000",
        "Load factor": "1.5",
        "Static safety": "2.5",
        "Backlash": "0.15",
        "Positioning, ±": "0.3",
        "Resolution": "0.02",
        "Temperature rise": "5",
        "Abbe offset": "150",
        "Pitching": "10",
        "Motor speed": "3000",
        "Motor inertia": "1e-3",
        "Pulses per turn": "4000",
    }
    for label, text in typed.items():
        field(page, label).fill(text)
    field(page, "Approach").select_option("one-side")
    field(page, "Method").select_option("maker")
    field(page, "THK").check()
    field(page, "Rolled").check()
    settle(page)

    first = cards(page).first
    expect(first.get_by_role("heading", level=4)).to_have_text("WTF2040-2")
    expect(first.locator(".governing")).to_contain_text("Positioning")
    hours = first.locator(".figures div", has_text="Life").locator("dd").inner_text()
    assert float(hours.split()[0].replace(",", "")) == pytest.approx(171_000, rel=0.01)  # as THK prints it
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    press(first, "Copy WTF2040-2 +1200L C7 T")
    expect(first.get_by_text("Copied")).to_be_visible()
    assert page.evaluate("navigator.clipboard.readText()") == "WTF2040-2 +1200L C7 T"


def test_the_page_opens_on_parts_that_pass_and_so_does_every_example(page, service):
    page.goto(service.url)
    expect(cards(page)).to_have_count(10)
    names = field(page, "Start from").locator("option").evaluate_all("all => all.map(each => each.value)")
    for name in names[2:-1]:
        field(page, "Start from").select_option(name)
        settle(page)
        assert cards(page).count(), name
        assert page.locator(".notice").count() == 0, name
        if name == "thk-vertical":
            expect(cards(page).first.get_by_role("heading", level=4)).to_have_text("BLK1510-5.6T")
            expect(cards(page).first.get_by_text("A brake must hold")).to_be_visible()


def test_inches_and_back_change_nothing(page, service):
    open_example(page, service, "thk-horizontal")
    settle(page)
    metric, address, results = typed_values(page), page.url, page.locator(".list").inner_text()
    for _ in range(3):
        assert previewed(page, field(page, "Inch").check) == HORIZONTAL
        expect(page.get_by_label("Stroke (in)")).to_have_value("39.3701")
        expect(page.get_by_label("Moving mass (lb)")).to_have_value("176.37")
        expect(page.get_by_label("Temperature rise (°F)", exact=True)).to_have_value("9")
        expect(cards(page).first).to_contain_text("41.78 lbf·in")  # 4.72 N·m
        assert previewed(page, field(page, "Metric").check) == HORIZONTAL
    assert (typed_values(page), page.url, page.locator(".list").inner_text()) == (metric, address, results)


def test_what_is_typed_in_inches_is_sent_metric_and_comes_back_as_typed(page, service):
    page.goto(link(service, units="inch", **AXIS))
    unfold_all(page)
    # The metric values are from NIST's conversion factors.
    cases = [
        ("Stroke", "23 5/8", "23.625", "axis.stroke_mm", 600.075),
        ("Moving mass", "123.4567", "123.4567", "axis.moving_mass_kg", 55.99902),
        ("Process force", "-100", "-100", "cycle.process_force_n", -444.8222),
        ("Temperature", "104", "104", "environment.temperature_c", 40),
        ("Motor rated torque", "10", "10", "drive.motor_rated_torque_nm", 1.129848),
        ("Motor inertia", "2", "2", "drive.motor_inertia_kg_m2", 5.852794e-4),
        ("Stiffness", "0.1", "0.1", "requirements.stiffness_n_um", 17.51268),
        ("Life in travel", "10", "10", "requirements.life_km", 254),
    ]
    for label, text, *_ in cases:
        field(page, label).fill(text)
    settle(page)
    sent = previewed(page, field(page, "Metric").check)["application"]
    field(page, "Inch").check()
    for label, _, shown, path, metric in cases:
        group, name = path.split(".")
        assert sent[group][name] == pytest.approx(metric, rel=1e-6), label
        expect(field(page, label)).to_have_value(shown)


def test_advice_makes_a_near_miss_pass_and_can_be_undone(page, service):
    open_example(page, service, "thk-horizontal")
    settle(page)
    near_miss = cards(page, "Near misses").first
    model = near_miss.get_attribute("aria-label")
    expect(near_miss.locator(".badge")).to_contain_text("Fails")
    near_miss.get_by_role("button", name="Apply: Accept a backlash").click()
    settle(page)
    expect(field(page, "Backlash")).to_have_value("0.17")  # THK's clearance for rolled 36 and 40 mm shafts
    press(page, "Undo")
    settle(page)
    expect(field(page, "Backlash")).to_have_value("0.15")

    near_miss.get_by_role("button", name="Apply: Accept a backlash").click()
    press(page, f"Show {model}")
    expect(cards(page, "Your pick").get_by_role("heading", level=4)).to_have_text(model)
    expect(cards(page, "Your pick").locator(".badge")).to_contain_text("Passes")


def test_advice_can_replace_ones_own_screw_by_a_catalogue_part(page, service):
    page.goto(link(service, **AXIS))
    field(page, "Own screw").check()
    weak = {"Nominal diameter": 16, "Lead": 5, "Root diameter": 13, "Dynamic rating Ca": 500}
    for label, value in (weak | {"Static rating C0a": 9000}).items():
        field(page, label).fill(str(value))
    settle(page)
    expect(page.locator(".card .badge")).to_contain_text("Fails")
    page.get_by_role("button", name="Apply: Take").click()
    expect(page.locator(".card .badge")).to_contain_text("Passes")
    expect(field(page, "Check a part")).to_be_checked()
    page.reload()
    field(page, "Own screw").check()
    expect(field(page, "Dynamic rating Ca")).to_have_value("500")


def test_a_late_answer_never_overwrites_a_newer_one(page, service):
    # The first answer is held back after it has arrived whole, when aborting its request no longer stops it.
    page.add_init_script("""
        const json = Response.prototype.json;
        Response.prototype.json = async function () {
          const answer = await json.call(this);
          if (answer.candidates && !window.release) await new Promise((go) => (window.release = go));
          return answer;
        };
    """)
    page.goto(link(service, **AXIS))
    page.wait_for_function("() => Boolean(window.release)")
    field(page, "Moving mass").fill("900000")
    expect(page.get_by_role("heading", name="No screw passes")).to_be_visible()
    page.evaluate("async () => { window.release(); await new Promise(requestAnimationFrame); }")
    assert page.locator(".output h2").inner_text() == "No screw passes"
    assert cards(page).count() == 0


def test_an_error_stands_at_its_field_and_old_results_cannot_be_used(page, service):
    page.goto(link(service, units="inch", **AXIS))
    settle(page)
    stroke = field(page, "Stroke")
    for text, error in [
        ("30,000", "30,000 could mean two things. Write 30000 or 30."),
        ("4000", "Enter at most 3,937\xa0in."),
        ("", "Enter a value."),
    ]:
        stroke.fill(text)
        expect(stroke.locator("xpath=../..").locator(".error")).to_contain_text(error)
        expect(stroke).to_have_attribute("aria-invalid", "true")
        expect(page.get_by_role("button", name="Store and open report")).to_be_disabled()
    stroke.fill("20")
    settle(page)
    assert page.locator("[aria-invalid]").count() == 0

    # Only the service knows this rule, and its field is folded away.
    page.goto(link(service, mounting__loaded_length_mm=100, **AXIS))
    expect(field(page, "Loaded length")).to_have_attribute("aria-invalid", "true")
    press(page, "Loaded length")
    expect(field(page, "Loaded length")).to_be_focused()


def test_moves_and_a_spectrum_are_edited_row_by_row(page, service):
    page.goto(link(service, **AXIS))
    settle(page)
    out, back = ({"distance_mm": d, "speed_mm_s": 250, "acceleration_time_s": 0.1} for d in (600, -600))
    sent = previewed(page, field(page, "Moves").check)["application"]
    assert (sent["moves"], "cycle" in sent) == ([out, back], False)
    press(page, "Add a move")
    third = page.get_by_role("group", name="Move 3")
    expect(field(third, "Distance")).to_be_focused()
    field(third, "Distance").fill("50")
    expect(third.locator(".error:visible").first).to_be_visible()  # it travels, but has no speed
    assert previewed(page, lambda: press(page, "Remove move 3"))["application"]["moves"] == [out, back]

    field(page, "Load spectrum").check()
    row = page.get_by_role("group", name="Load case 1")
    field(row, "Force").fill("-500")
    expect(row.locator(".error:visible")).to_have_count(1)
    sent = previewed(page, lambda: field(row, "Speed").fill("100"))["application"]
    assert sent["spectrum"] == [{"force_n": -500, "speed_mm_s": 100, "time_percent": 100}]


def test_a_link_carries_the_inputs_and_says_what_it_could_not(page, service):
    open_example(page, service, "thk-vertical")
    field(page, "Inch").check()
    settle(page)
    sent = previewed(page, lambda: field(page, "Reference").fill("007 & #1?"))
    other = page.context.new_page()
    assert previewed(other, lambda: other.goto(page.url)) == sent
    expect(field(other, "Inch")).to_be_checked()

    other.goto(link(service, requirements__lief_h=9, drive__torque_curve=[1], **AXIS))
    expect(other.locator(".notice.warning")).to_contain_text("requirements.lief_h, drive.torque_curve")


def test_an_unverified_part_never_looks_like_a_pass(page, service):
    page.goto(link(service, requirements__stiffness_n_um=20, **AXIS))
    unverified = cards(page, "Unverified").first
    expect(unverified.locator(".badge")).to_have_text("?Unverified")
    expect(unverified.locator(".margins li").first).to_contain_text("unknown")
    green = cards(page).first.locator(".badge").evaluate("badge => getComputedStyle(badge).color")
    colours = unverified.locator("*").evaluate_all(
        "all => all.map(getComputedStyle).flatMap(style => [style.color, style.backgroundColor])"
    )
    assert green not in colours


def test_parts_are_compared_even_after_they_have_left_the_list(page, service):
    open_example(page, service, "thk-horizontal")
    for model in ("WTF2040-2", "BLK3232-3.6T"):
        field(page, f"Compare {model}").check()
    field(page, "Life").fill("1e9")
    settle(page)
    press(page, "Compare side by side")
    table = page.get_by_role("dialog").get_by_role("table")
    expect(table.get_by_role("columnheader")).to_have_text(["Part", "THKWTF2040-2", "THKBLK3232-3.6T"])
    expect(table.get_by_role("row", name="Verdict").get_by_role("cell")).to_contain_text(["Fails"] * 2)
    ratings = table.get_by_role("row", name="Dynamic rating").get_by_role("cell")
    expect(ratings).to_have_text(["5,400 N", "17,300 N"])


def test_every_field_of_a_preview_has_a_labelled_control(page, service):
    schemas = service.client.get("/openapi.json").json()["components"]["schemas"]

    def pointers(schema, at):
        inner = schema.get("items", schema)
        if "$ref" in inner:
            return pointers(schemas[inner["$ref"].rpartition("/")[2]], at + "/0" * ("items" in schema))
        if "properties" not in schema:
            return {at}
        return set().union(*(pointers(each, f"{at}/{name}") for name, each in schema["properties"].items()))

    curve = [{"speed_rpm": 3000, "torque_nm": 5}]
    motors = [{"name": "A", "torque_curve": curve}]
    moves = [{"distance_mm": 9, "duration_s": 1}]  # a cell that does not belong stays in view
    page.goto(link(service, drive__torque_curve=curve, drive__motors=motors, moves=moves, **AXIS))
    found = {"/rank_by", "/quantity", "/detail"}  # two stand beside the results; cards need full answers
    from_a_file = pointers(schemas["WorkProfile"], "/application/profile")
    found |= {pointer for pointer in from_a_file if not pointer.endswith(("_factor", "cutting_force_n"))}
    expect(field(page, "Rank by")).to_be_visible()
    for choice in ("Find a screw", "Moves", "Load spectrum", "From a file", "Check a part", "Own screw"):
        field(page, choice).check()
        controls = page.locator(".sections :is(input, select)").evaluate_all(
            "all => all.map(each => [each.dataset.key, each.labels[0].textContent.trim()])"
        )
        assert all(label for _, label in controls)
        found |= {key.partition(":")[0] for key, _ in controls}
    for name in ("SelectionPreviewRequest", "RatingPreviewRequest"):
        assert pointers(schemas[name], "") - found == set()


def test_the_keyboard_alone_gets_from_the_form_to_a_comparison(page, service):
    page.goto(link(service, **AXIS))
    settle(page)
    tab_to(page, field(page, "Stroke"))
    page.keyboard.type("700")
    expect(page.locator(".help")).to_contain_text("The full travel")
    settle(page)
    expect(field(page, "Stroke")).to_be_focused()
    assert inputs_in(page.url)["axis.stroke_mm"] == "700"
    for place in (0, 1):
        tab_to(page, cards(page).nth(place).get_by_role("checkbox"))
        page.keyboard.press("Space")
    side_by_side = cards(page).nth(1).get_by_role("button", name="Side by side")
    tab_to(page, side_by_side)
    page.keyboard.press("Enter")
    expect(page.get_by_role("dialog", name="Side by side")).to_be_visible()
    page.keyboard.press("Escape")
    expect(side_by_side).to_be_focused()
