import pytest
from playwright.sync_api import expect

pytestmark = pytest.mark.slow


def test_the_api_reference_runs_its_own_example(page, service):
    page.goto(f"{service.url}/docs")
    page.locator("#operations-calculations-preview_rating").click()
    page.get_by_role("button", name="Try it out").click()
    page.get_by_role("button", name="Execute").click()
    expect(page.locator(".live-responses-table tbody .response-col_status")).to_have_text("200")
