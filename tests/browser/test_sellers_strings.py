import pytest
from playwright.sync_api import expect

from tests.support.browser import MARKUP, assert_markup_is_text, field, link, press

pytestmark = pytest.mark.slow


def test_the_parts_view_shows_what_it_read_from_a_text(page, service):
    page.goto(link(service, "parts"))
    search = field(page, "Name, size or ordering code")
    reading = page.get_by_role("region", name="What was read")

    search.fill(f"Kugelumlaufspindel 25x10 links, 1,2 m, BK20/BF20, NEMA 23 {MARKUP}")
    expect(reading).to_contain_text("Read as 25 × 10 mm, left hand, 1200 mm long, for BK20 and BF20.")
    expect(reading).to_contain_text("Not read: NEMA 23")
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
