"""Drives the selector as a user does, by its labels. Works in the page and in the widget."""

import json
import re
from urllib.parse import parse_qsl, urlencode

import pytest
from playwright.sync_api import expect

PATIENCE_MS = 30_000  # only ends a hang
MARKUP = "<img src=x onerror=alert(1)><b>bold</b>"
# The least that `link` needs for a result.
AXIS = {
    "axis__stroke_mm": 600,
    "axis__moving_mass_kg": 40,
    "cycle__speed_mm_s": 250,
    "cycle__acceleration_time_s": 0.1,
}

in_both_browsers = pytest.mark.parametrize("browser_name", ["chromium", "firefox"])


def link(service, view="select", **inputs):
    """`axis__stroke_mm=600` is the link's `axis.stroke_mm`."""
    written = {
        name.replace("__", "."): value if isinstance(value, str) else json.dumps(value)
        for name, value in inputs.items()
    }
    return f"{service.url}/#{view}?{urlencode(written)}"


def inputs_in(url):
    return dict(parse_qsl(url.partition("?")[2]))


def field(scope, label):
    """By its label, whatever its unit."""
    return scope.get_by_label(re.compile(rf"^{re.escape(label)}( \(.*\))?$"))


def press(scope, name):
    scope.get_by_role("button", name=name, exact=True).click()


def settle(page):
    """Until the results are those of the form as it stands."""
    expect(page.locator(".output")).to_have_attribute("data-state", "fresh")


def open_example(page, service, name):
    page.goto(service.url)
    field(page, "Start from").select_option(name)


def unfold_all(page):
    expect(field(page, "Stroke")).to_be_visible()
    if page.locator(".questions").count():
        press(page, "More options")
        expect(field(page, "End supports")).to_be_visible()
    page.locator(".input details").evaluate_all("folds => folds.forEach(fold => { fold.open = true; })")


def cards(page, group="Parts that pass"):
    return page.get_by_role("region", name=group).get_by_role("article")


def opened(scope, model):
    """The screw's card, from its row if it stands in one."""
    screw = scope.get_by_role("article", name=model, exact=True)
    if "row" in screw.get_attribute("class").split():
        press(screw, f"Details of {model}")
    expect(screw).to_contain_class("card")
    return screw


def let_time_pass(page, seconds):
    """For a page whose clock was installed before it loaded. Its time-outs then need no waiting for."""
    page.clock.fast_forward(seconds * 1000)


def previewed(page, action):
    """The request behind the results that the action leads to. An earlier edit's may still go out first."""
    sent = []

    def note(request):
        if request.url.partition("?")[0].endswith("/preview"):
            sent.append(request.post_data_json)

    page.on("request", note)
    action()
    settle(page)
    page.remove_listener("request", note)
    return sent[-1]


def opened_tab(page, action):
    with page.context.expect_page() as opened:
        action()
    opened.value.wait_for_url(re.compile("/report|^blob:"))
    return opened.value


def assert_markup_is_text(page):
    expect(page.locator("body")).to_contain_text(MARKUP)
    assert page.locator("img[src=x], b:text-is('bold')").count() == 0
