"""Jerk, laws and end speeds in the form; motors and gears in the form and on the cards."""

import json
import re

import pytest
from playwright.sync_api import expect

from tests.support.browser import (
    AXIS,
    cards,
    field,
    link,
    opened_tab,
    press,
    previewed,
    settle,
    unfold_all,
)
from tests.support.shop import example_shop

pytestmark = pytest.mark.slow

FEW = {"filter__makers": ["nbs"], "limit": 2}


def peaks(page):
    return page.locator(".charts b")


def drive_of(card):
    return card.get_by_role("group", name="Drive")


def figure_in(scope, section, title):
    pairs = scope.get_by_role("group", name=section).locator("dl div")
    return pairs.filter(has_text=re.compile(f"^{title}")).locator("dd")


def test_jerk_a_law_and_an_end_speed_are_typed_and_nothing_is_lost(page, service):
    page.goto(link(service, part="nbs:VFU2510", units="inch", **AXIS))
    unfold_all(page)
    sent = previewed(page, lambda: page.get_by_label("Jerk (in/s³)").fill("10000"))
    assert sent["application"]["cycle"]["jerk_mm_s3"] == 254_000
    field(page, "Metric").check()
    out, back = previewed(page, field(page, "Moves").check)["application"]["moves"]
    assert out["jerk_mm_s3"] == back["jerk_mm_s3"] == 254_000

    first, second = (page.get_by_role("group", name=f"Move {number}") for number in (1, 2))
    field(second, "Motion law").select_option("cycloidal")
    expect(field(second, "Speed")).to_have_count(0)
    expect(page.locator(".needed")).to_contain_text("Move 2: Duration")
    by_law = {"distance_mm": -600, "law": "cycloidal", "duration_s": 2}
    assert previewed(page, lambda: field(second, "Duration").fill("2"))["application"]["moves"][1] == by_law
    expect(peaks(page).first).to_have_text("600 mm/s")  # 2h / T
    for law, move in (("", back), ("cycloidal", by_law), ("", back)):
        sent = previewed(page, lambda law=law: field(second, "Motion law").select_option(law))
        assert sent["application"]["moves"] == [out, move]

    field(first, "End speed").fill("100")
    expect(first.locator(".error:visible")).to_contain_text("the next move, “Move 2”, starts from rest")
    field(first, "Distance").fill("300")
    sent = previewed(page, lambda: field(second, "Distance").fill("300"))
    assert sent["application"]["moves"][0]["end_speed_mm_s"] == 100

    # The drawn speed never falls to rest at the joint. Its zero line is at half the height of 44.
    path = page.locator(".charts .trace").first.get_attribute("d")
    points = [(float(x), float(y)) for x, y in re.findall(r"L([\d.e-]+) ([\d.e-]+)", path)]
    assert max(y for x, y in points if 30 < x < 120) == pytest.approx(22 - 20 * 100 / 250, abs=0.1)


def test_each_card_names_its_drive_draws_its_curve_and_is_stored_with_it(page, service):
    page.goto(link(service, drive__motor_rated_torque_nm=9, **AXIS | FEW))
    field(page, "Motor list").select_option(label="Example servos")
    field(page, "Gear ratios on offer").fill("1; 1,5; 3")
    sent = previewed(page, lambda: field(page, "Rank by").select_option("motor"))
    offer = sent["application"]["drive"]
    assert (offer.pop("motor_list").partition("@")[0], offer) == (
        "example-servos",
        {"gear_ratios": [1, 1.5, 3]},
    )
    sent = previewed(page, field(page, "Inch").check)
    field(page, "Metric").check()
    settle(page)
    best = service.client.post("/v1/selections/preview", json=sent).json()["candidates"][0]
    motor, ratio = best["drive"]["motor"], best["drive"]["gear_ratio"]
    card = cards(page).first
    expect(drive_of(card)).to_contain_text(f"{motor}, ratio {ratio:g}:1")
    expect(drive_of(card)).to_contain_text("no maker’s")
    speed_rpm = 250 / best["part"]["lead_mm"] * 60 * ratio
    expect(figure_in(card, "A motor must have", "Turning speed")).to_have_text(f"{speed_rpm:,.0f} rpm")
    expect(figure_in(card, "The coupling must have", "Torque")).to_have_text(
        f"{best['required_coupling']['torque_nm']:.4g} N·m"
    )

    card.get_by_text("All checks and assumptions").click()
    expect(card.get_by_role("heading", name=f"Working points on the curve of {motor}")).to_be_visible()
    dots = card.locator(".plot .dot.phase")
    expect(dots).to_have_count(len(best["motor_chart"]["points"]))
    # The curve's box reaches from rest to the top speed, and from no torque to the peak.
    curve = card.locator(".plot path.peak").evaluate("path => path.getBoundingClientRect().toJSON()")
    point, dot = best["motor_chart"]["points"][-1], dots.last.bounding_box()
    drawn = {
        "speed_rpm": (dot["x"] + dot["width"] / 2 - curve["left"]) / curve["width"],
        "torque_nm": (curve["bottom"] - dot["y"] - dot["height"] / 2) / curve["height"],
    }
    for name, share in drawn.items():
        most = max(each[name] for each in best["motor_chart"]["peak"])
        assert share == pytest.approx(point[name] / most, abs=0.02), name

    report = opened_tab(page, card.get_by_role("button", name="Report on").click)
    job = service.client.get(re.search(r"/v1/jobs/[^/]+", report.url)[0]).json()
    kept = job["request"]["application"]["drive"]
    assert (kept["motor"], kept["gear_ratios"], job["result"]["drive"]) == (motor, [ratio], best["drive"])

    for each in cards(page).all():
        each.get_by_role("checkbox").check()
    field(page, "Moving mass").fill("4000")  # both drop out, and would need larger motors
    settle(page)
    assert page.get_by_role("article", name=best["part"]["model"], exact=True).count() == 0
    press(page, "Compare side by side")
    row = page.get_by_role("dialog").get_by_role("row", name="Motor and gear")
    expect(row.get_by_role("cell").first).to_have_text(f"{motor}, ratio {ratio:g}:1Fails")
    press(page, "Close")

    sent = previewed(page, lambda: field(page, "Motor list").select_option(""))
    assert sent["application"]["drive"]["motor_rated_torque_nm"] == 9


def test_the_widget_fetches_only_the_modules_that_it_needs(page, own_service, tmp_path):
    fetched = []
    page.on("request", lambda request: fetched.append(request.url))
    phases = {
        "speed_mm_s": [100, -100],
        "acceleration_mm_s2": [0, 0],
        "process_force_n": [200, 0],
        "duration_s": [1, 1],
        "distance_mm": [100, 100],
    }
    application = {
        "axis": {"stroke_mm": 300, "moving_mass_kg": 20},
        "profile": {"range_mm": 100, "cycle_rate_hz": 0.5, "phases": phases},
        "drive": {"motors": [{"name": "M1", "motor_rated_torque_nm": 2, "motor_speed_rpm": 3000}]},
    }
    with example_shop(page, own_service, tmp_path) as visit:
        visit("shop", "", makers=["nbs"])
        expect(field(page, "From a file")).to_have_count(0)
        request = json.dumps({"application": application, "limit": 1})
        page.locator("ballscrew-selector").evaluate("(it, text) => it.setAttribute('request', text)", request)
        expect(drive_of(cards(page).first)).to_contain_text("M1, ratio 1:1")
        assert [
            url for url in fetched if re.search("/page/|motion|motor-|plot|comparison|details|openapi", url)
        ] == []
        cards(page).first.get_by_text("All checks and assumptions").click()
        expect(cards(page).first.get_by_role("img", name="The most torque is")).to_be_visible()
