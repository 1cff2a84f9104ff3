"""Judges a view as it stands: for people who use aids, and for a phone."""

from functools import cache

import pytest

from tests.support.manual import ROOT

PHONE = {"width": 360, "height": 740}
_AXE = ROOT / "node_modules/axe-core/axe.min.js"
_SIDEWAYS = """() => {
  const within = (root) => [...root.querySelectorAll("*")].flatMap((each) =>
    [each, ...(each.shadowRoot ? within(each.shadowRoot) : [])]);
  const scrolls = (each) =>
    each === document.documentElement || /auto|scroll/.test(getComputedStyle(each).overflowX);
  return within(document)
    .filter((each) => scrolls(each) && each.scrollWidth > each.clientWidth + 1)
    .map((each) => `${each.localName}.${each.className}: ${each.scrollWidth} px`);
}"""


@cache
def _axe():
    return _AXE.read_text() if _AXE.exists() else pytest.skip("axe-core is not installed: run `npm ci`")


def assert_accessible(page):
    """Nothing that axe-core calls serious or critical."""
    page.evaluate(f"() => {{ {_axe()} }}")
    violations = page.evaluate("async () => (await axe.run({ preload: false })).violations")
    serious = {
        each["id"]: [(node["html"][:120], node["failureSummary"]) for node in each["nodes"][:3]]
        for each in violations
        if each["impact"] in ("serious", "critical")
    }
    assert serious == {}, serious


def assert_nothing_scrolls_sideways(page):
    """Neither the page nor any box within it."""
    found = page.evaluate(_SIDEWAYS)
    assert found == [], found


def assert_fit_for_all(page):
    """On a phone, and then as wide as it was."""
    for size in (PHONE, page.viewport_size):
        page.set_viewport_size(size)
        assert_nothing_scrolls_sideways(page)
        assert_accessible(page)


def tab_to(page, target, most=150):
    for _ in range(most):
        if target.evaluate("target => target.matches(':focus')"):
            return
        page.keyboard.press("Tab")
    pytest.fail(f"Tab does not reach {target}")
