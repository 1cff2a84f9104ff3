"""What a rating's `part`, `variant` and `options` settle."""

import pytest

from tests.support.calculating import notes, rate, refusal


def test_a_code_sets_length_grade_and_clearance():
    rating = rate("bnf2505v-5 g2 +1500l c5", requirements={"backlash_mm": 0.01})
    variant = rating["variant"]
    assert (variant["grade"], variant["clearance"], variant["overall_length_mm"]) == ("C5", "G2", 1500)
    assert rating["checks"]["backlash"]["status"] == "fail"


def test_a_longer_shaft_than_needed_is_rated_on_its_longer_span():
    # Ends of 5 d come off the overall length, and 2 d go back on.
    assert rate("BNF2505V-5 G3 +1500L C7")["figures"]["free_length_mm"] == 1500 - 3 * 25


def test_a_shaft_too_short_for_stroke_and_nut_fails():
    check = rate("WTF2040-2 +520L C7 T", mounting={"support_unit": "none"})["checks"]["shaft_length"]
    assert (check["status"], check["value"], check["limit"]) == ("fail", 500 + 41.5 + 20, 520)


def test_the_codes_length_goes_before_the_mountings_with_a_warning():
    rating = rate("WTF2040-2 +900L C7 T", mounting={"overall_length_mm": 800})
    assert notes(rating)["other_length"]["value"] == rating["variant"]["overall_length_mm"] == 900


def test_an_unknown_part_is_refused_with_the_nearest():
    assert "thk:WTF2040-2" in refusal(rate, "WTF2040-9")["/part"]


def test_a_lubricator_lengthens_the_nut_and_enters_the_code():
    plain, fitted = (
        rate("thk:BIF2505V-5", {"options": options})
        for options in ({}, {"seals": "wiper", "lubricator": True})
    )
    (listed,) = (
        each
        for each in fitted["accessories"]["seals"]["options"]
        if each["lubricator"] and each["seal"] == "wiper"
    )
    longer_mm = listed["nut_length_mm"] - plain["part"]["nut_length_mm"]
    assert longer_mm > 0
    assert fitted["figures"]["thread_length_mm"] == plain["figures"]["thread_length_mm"] + longer_mm
    assert fitted["ordering_code"].startswith("BIF2505V-5 QZ WW G0")


@pytest.mark.parametrize(
    ("temperature_c", "status"), [(-20, "fail"), (-5, "pass"), (50, "pass"), (60, "fail")]
)
def test_a_lubricator_narrows_the_temperatures(temperature_c, status):
    rating = rate("BIF2505V-5 QZ WW G0 +800L C5", environment={"temperature_c": temperature_c})
    assert rating["checks"]["temperature"]["status"] == status


def test_finished_ends_take_the_shortest_stock_length_that_holds_the_stroke():
    # THK lists strokes of 100, 150, 200, 300 and 400 mm, the fourth on a shaft of 430 mm.
    assert rate("thk:BNK1404-3", axis={"stroke_mm": 210})["variant"]["overall_length_mm"] == 430
    assert rate("thk:BNK1404-3", axis={"stroke_mm": 410})["checks"]["shaft_length"]["status"] == "fail"


def test_finished_ends_cannot_be_fixed_at_both():
    asked, made = (
        rate("thk:BNK1404-3", axis={"stroke_mm": 300}, mounting={"ends": ends})
        for ends in ("fixed-fixed", "fixed-supported")
    )
    assert asked["figures"] == made["figures"]
    assert "one_fixed_end" in notes(asked)


def test_a_missing_figure_is_unknown_and_never_a_pass():
    rating = rate(requirements={"backlash_mm": 0.1, "positioning_mm": 1, "stiffness_n_um": 1})
    assert rating["verdict"] == "unknown"
    assert {rating["checks"][name]["status"] for name in ("backlash", "positioning", "stiffness")} == {
        "unknown"
    }


def test_a_preset_fills_in_only_what_is_left_out():
    rating = rate("thk:BIF3210V-5", {"preset": "machining-centre"}, requirements={"life_h": 5})
    assert (rating["checks"]["static_load"]["limit"], rating["checks"]["life"]["limit"]) == (7, 5)
    assert rating["variant"]["grade"] == "C5"
    assert "machining-centre" in notes(rating, "assumptions")["static_safety"]["message"]
