"""What someone who reads only the first page learns."""

import pytest

from ballscrew.report import render
from tests.report.stored import job_of_first_release
from tests.support.calculating import SCREW, application, example
from tests.support.reports import Page, finished_job, pdf_pages, report_text

pytestmark = pytest.mark.parametrize("format", ["html", "pdf"])
REPORTED = ("Hazards", "What the pass rests on", "Reserve", "Severity")


def first_page(job, format):
    """Of the HTML, all before its first section."""
    content = render(job, format)
    return pdf_pages(content)[0] if format == "pdf" else Page(content.partition(b"<section")[0]).text


def as_printed(notes):
    return [" ".join(each["message"].replace("`", "").split()) for each in notes]


def sagging(**mounting):
    """A pinned span of 3 m sags 20 mm on this 20 mm root, and whirls past 214 rpm."""
    mounting |= {"ends": "supported-supported", "free_length_mm": 3000}
    groups = application(axis={"stroke_mm": 2500}, cycle={"speed_mm_s": 30}, mounting=mounting)
    return {"application": groups, "custom_part": SCREW}


@pytest.mark.parametrize("name", ["machining-centre", "press", "vertical-lift"])
def test_a_selection_opens_with_all_that_its_first_pass_rests_on(format, name):
    results = []
    page = first_page(finished_job("selection", example(name), results.append), format)
    first = results[0]["candidates"][0]
    hazards = [each for each in first["warnings"] if each["severity"] == "hazard"]
    assert first["reserve"]
    wanted = [*as_printed([*hazards, *first["rests_on"], *first["reserve"]]), "What the pass rests on"]
    assert [each for each in wanted if each not in page] == []


def test_a_pass_opens_with_its_hazard_and_leaves_lesser_warnings_for_later(format):
    results = []
    job = finished_job("rating", sagging(), results.append)
    page, warnings = first_page(job, format), results[0]["warnings"]
    [sag] = as_printed(each for each in warnings if each["severity"] == "hazard" and "sag" in each["code"])
    assert page.index("Passes") < page.index("Hazards") < page.index(sag) < page.index("Reserve")
    assert f"Severity Warning Hazard {sag}" in report_text(job, format)
    assert not any(each in page for each in as_printed(w for w in warnings if w["severity"] != "hazard"))


def test_what_must_be_ordered_with_the_screw_stands_by_its_code(format):
    job = finished_job("rating", sagging(support_unit="BK17", screw_supports=2))
    assert "custom part Support unit BK17 Screw supports 2" in first_page(job, format)


def test_a_motor_at_its_limit_does_not_hide_the_screws_own_margin(format):
    request = sagging(support_unit="none")
    request["application"]["drive"] = {"motor_speed_rpm": 180}
    page = first_page(finished_job("rating", request), format)
    # 0.8 × 30/π × (π/3 m)² × 0.005 m × 5,122.7 m/s = 214.58 rpm, and 1 − 180 / 214.58 = 16.1 %.
    assert "Motor speed governs, with a margin of 0.0 %" in page
    assert "Critical speed is nearest its limit, with 16.1 %" in page


def test_a_pass_that_rests_on_nothing_says_so(format):
    job = finished_job("rating", sagging(), lambda result: result.update(rests_on=[]))
    assert "What the pass rests on No input that was left out" in first_page(job, format)


def test_a_failure_has_no_reserve(format):
    text = report_text(finished_job("rating", example("rating")), format)
    assert "Reserve" not in text
    assert "What the pass rests on" not in text


@pytest.mark.parametrize("kind", ["rating", "selection", "inspection"])
def test_a_result_of_the_first_release_claims_nothing_that_was_not_looked_for(format, kind):
    job, _ = job_of_first_release(kind)
    assert "calculated by method version 1" in first_page(job, format)
    text = report_text(job, format)
    assert [each for each in REPORTED if each in text] == []
