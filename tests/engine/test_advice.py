"""Advice is what a designer would take: real hardware, no deep cut beside a mild one, the preset's nut."""

import pytest

from tests.support.applications import patched
from tests.support.calculating import SCREW, answer, application, notes, rate, select

LONG_AXIS = {
    "part": "ipiranga:14.3220.8",
    "application": {
        "axis": {"stroke_mm": 3000, "moving_mass_kg": 160},
        "cycle": {"speed_mm_s": 500, "acceleration_mm_s2": 2000},
        "mounting": {"ends": "fixed-fixed"},
    },
}


def advice_on(request):
    """By code, once every piece has been seen to pass."""
    advice = notes(answer(request), "advice")
    for each in advice.values():
        assert answer(patched(request, each["patch"]))["verdict"] == "pass", each
    return advice


def test_a_support_is_a_pin_and_takes_the_place_of_a_short_free_length():
    # 2,046 mm allow 662 rpm between pins and 1,034 from a fixed end to a pin, so 1,500 rpm take 1,698 mm of
    # the latter. One support leaves half of about 3,200 mm.
    request = patched(LONG_AXIS, {"application": {"mounting": {"free_length_mm": 2046}}})
    assert advice_on(request)["screw_support"]["patch"] == {
        "application": {"mounting": {"screw_supports": 1, "free_length_mm": None}}
    }


@pytest.mark.parametrize("given", [{}, {"screw_supports": 1}])
def test_the_fewest_supports_that_pass_are_offered(given):
    # Between pins 1,500 rpm take 2,046 × √(662 / 1,500) = 1,359 mm: a third of the span, not half.
    request = patched(LONG_AXIS, {"application": {"mounting": {"ends": "fixed-supported", **given}}})
    support = advice_on(request)["screw_support"]
    assert support["patch"] == {"application": {"mounting": {"screw_supports": 2}}}
    assert support["message"] == "Carry the shaft on 2 screw supports, evenly spaced."


def test_a_free_end_gets_a_bearing_and_no_supports():
    advice = advice_on(
        {
            "custom_part": SCREW,
            "application": application(axis={"stroke_mm": 900}, mounting={"ends": "fixed-free"}),
        }
    )
    assert advice["stiffer_ends"]["patch"] == {"application": {"mounting": {"ends": "fixed-supported"}}}
    assert "screw_support" not in advice


def test_a_cut_of_more_than_half_is_not_offered_beside_other_advice():
    # Fixed-supported, 3,200 mm allow 1,034 × (2,046 / 3,200)² = 423 of 1,500 rpm.
    advice = advice_on(patched(LONG_AXIS, {"application": {"mounting": {"ends": "fixed-supported"}}}))
    assert "screw_support" in advice
    assert "lower_speed" not in advice


def test_a_cut_of_more_than_half_is_offered_where_nothing_else_helps():
    # No listed screw carries 5 MN, and a static safety under 1 cannot be asked for.
    spectrum = [{"force_n": 5e6, "speed_mm_s": 1, "time_percent": 100}]
    screw = SCREW | {"nominal_diameter_mm": 200, "root_diameter_mm": 180, "static_load_n": 3e6}
    request = {
        "custom_part": screw | {"dynamic_load_n": 3e6},
        "application": application(spectrum=spectrum, requirements={"life_h": 1}),
    }
    (advice,) = advice_on(request).values()
    assert advice["patch"]["application"]["spectrum"][0]["force_n"] == pytest.approx(3e6 / 2, rel=0.03)
    assert advice["message"].endswith("No milder change is enough.")


def test_advice_names_the_support_unit_that_it_leads_to():
    request = {
        "custom_part": SCREW,
        "application": application(mounting={"support_unit": "EK4"}, requirements={"peak_force_n": 2000}),
    }
    advice = advice_on(request)["support_unit"]
    unit = notes(answer(patched(request, advice["patch"])), "assumptions")["support_unit"]["value"]
    assert advice["message"].endswith(f"The thrust bearing is then the {unit}.")


def test_a_bearing_of_ones_own_takes_the_place_of_a_unit_that_is_too_weak():
    request = {
        "custom_part": SCREW,
        "application": application(mounting={"support_unit": "EK4"}, requirements={"peak_force_n": 2000}),
    }
    mounting = advice_on(request)["stronger_bearing"]["patch"]["application"]["mounting"]
    assert (mounting["support_unit"], mounting["bearing_permissible_load_n"]) == (None, 2000)


def test_a_shaft_too_short_for_its_ends_is_recut_or_the_stroke_shortened():
    advice = advice_on(
        {
            "part": "VFU R 16 05 D F C7 870 P0",
            "application": application(
                axis={"stroke_mm": 800, "moving_mass_kg": 60},
                cycle={"speed_mm_s": 100},
                mounting={"support_unit": "BK12"},
            ),
        }
    )
    assert "in the length that the stroke needs" in advice["other_variant"]["message"]
    # Less 50 mm of nut and 65 mm of ends.
    assert 0.97 * 755 <= advice["shorter_stroke"]["patch"]["application"]["axis"]["stroke_mm"] <= 755


@pytest.mark.parametrize(
    "screw", [{"custom_part": SCREW}, {"part": "nbs:VFU2510"}, {"part": "BNF2505V-5 G2 +800L C5"}], ids=str
)
def test_another_screw_has_the_preload_and_the_seal_of_the_preset(screw):
    request = screw | {
        "preset": "machining-centre",
        "application": application(requirements={"peak_force_n": 30_000}),
    }
    after = answer(patched(request, advice_on(request)["next_part"]["patch"]))
    assert after["variant"]["preload_n"] > 0


def test_advice_says_that_it_gives_up_a_preload():
    rating = rate(SCREW | {"preload_n": 500}, requirements={"peak_force_n": 25_000})
    assert notes(rating, "advice")["next_part"]["message"].endswith("That gives up the preload.")


def test_a_turning_nut_is_no_cure_for_whirl_where_a_turning_screw_passes():
    advice = notes(rate("nbs:VFU2510", mounting={"free_length_mm": 1700}), "advice")
    assert "next_part" in advice
    assert "turning_nut" not in advice


def test_an_obstacle_is_met_by_supports_before_a_deep_cut_in_speed():
    only_thin = {"filter": {"makers": ["ipiranga"], "max_diameter_mm": 32, "leads_mm": [20]}}
    obstacle = select(only_thin, axis={"stroke_mm": 3000}, cycle={"speed_mm_s": 500})["obstacle"]
    assert obstacle["pointer"] == "/application/mounting/screw_supports"
