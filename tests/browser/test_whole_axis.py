"""Supports, the thrust bearing, hazards and what a pass rests on, in the page."""

import pytest
from playwright.sync_api import expect

from tests.support.browser import AXIS, field, link, previewed, settle

pytestmark = pytest.mark.slow

RATING = AXIS | {"part": "nbs:VFU2510", "axis__moving_mass_kg": 60}


def fact(page, title):
    return page.locator(".card dl div").filter(has=page.get_by_text(title, exact=True)).locator("dd").first


def test_screw_supports_are_chosen_from_a_list_and_kept_in_the_link(page, service):
    # Between pins a root of 20.2 mm reaches 1,500 rpm over √(9.7·10⁷ × 20.2 / 1,500) = 1,143 mm.
    # So 2.6 m takes two supports.
    page.goto(link(service, **RATING | {"axis__stroke_mm": 2400}))
    expect(page.locator(".card .governing")).to_contain_text("Critical speed")
    supports = field(page, "Screw supports")
    expect(supports.locator("option")).to_have_text(["Not specified", "Fewest that pass", *"01234"])
    for choice, value in (("0", 0), ("3", 3), ("auto", "auto")):
        sent = previewed(page, lambda choice=choice: supports.select_option(choice))
        assert sent["application"]["mounting"] == {"screw_supports": value}
        assert previewed(page, page.reload) == sent
    expect(fact(page, "Screw supports")).to_have_text("2")

    supports.select_option("2")
    field(page, "End supports").select_option("fixed-free")
    expect(supports.locator("xpath=..").locator(".error")).to_contain_text("a free end takes no")


def test_a_card_names_its_support_unit_unless_the_bearing_is_ones_own(page, service):
    page.goto(link(service, mounting__support_unit="BK17", **RATING))
    expect(fact(page, "Support unit")).to_have_text("BK17")
    expect(fact(page, "Screw’s own margin")).to_contain_text("%")
    page.get_by_text("All checks and assumptions").click()
    expect(fact(page, "Drive stiffness")).to_be_visible()
    assert "–" not in page.locator(".card .facts dd").all_inner_texts()
    field(page, "Support unit").select_option(label="My own bearing")
    settle(page)
    expect(fact(page, "Support unit")).to_have_count(0)


def test_a_pass_shows_what_it_rests_on_and_its_reserve(page, service):
    # Steel grows 7 µm a kelvin over this stroke, so a few kelvin use up what the lead error leaves.
    page.goto(link(service, requirements__positioning_mm=0.06, variant__grade="C5", **RATING))
    expect(page.locator(".card .badge")).to_contain_text("Passes")
    expect(page.get_by_role("group", name="This pass rests on")).to_contain_text(" K")
    expect(page.get_by_role("group", name="Reserve")).to_contain_text("mm/s")


def test_a_hazard_comes_first_and_is_named_in_words(page, service):
    # A shaft of 25 mm sags by millimetres over 2.6 m.
    page.goto(link(service, **RATING | {"axis__stroke_mm": 2400, "cycle__speed_mm_s": 50}))
    first = page.locator(".card > .warnings li").first
    expect(first).to_contain_text("Hazard: ")
    expect(first).to_contain_text("sag")
