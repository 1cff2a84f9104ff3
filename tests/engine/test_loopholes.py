"""Leaving an input out, or giving one that cannot be so, earns no pass. Values are worked out here."""

from math import pi

import pytest

import ballscrew
from tests.support.calculating import notes

OWN_BEARING = {"bearing_dynamic_load_n": 20_000, "bearing_permissible_load_n": 20_000}


def rate(part="nbs:VFU2005", stroke_mm=1000, speed_mm_s=100, request=None, **groups):
    application = {
        "axis": {"stroke_mm": stroke_mm, "moving_mass_kg": 50},
        "cycle": {"speed_mm_s": speed_mm_s, "acceleration_time_s": 0.2},
    }
    return ballscrew.rate({"part": part, "application": application | groups, **(request or {})})


@pytest.mark.parametrize("mounting", [{}, {"support_unit": "none"}, OWN_BEARING])
@pytest.mark.parametrize(
    ("length_mm", "verdict"), [(850, "fail"), (865, "fail"), (870, "unknown"), (900, "pass")]
)
def test_bearings_that_we_do_not_know_need_room_too(mounting, length_mm, verdict):
    """Stroke and nut take 850 mm; the ends of this 16 mm shaft then 16 to 48 mm."""
    rating = rate(f"VFU R 16 05 D F C7 {length_mm} P0", 800, mounting=mounting)
    assert (rating["verdict"], rating["checks"]["shaft_length"]["status"]) == (verdict, verdict)
    if verdict == "unknown":
        assert "the room that the bearings take" in notes(rating)["unverified"]["message"]


@pytest.mark.parametrize(
    ("mounting", "force_n", "bore_mm"),
    [({"support_unit": "BK10", "journal_diameter_mm": 16}, 400, 10), ({"support_unit": "none"}, 700, 15)],
)
def test_the_driven_end_must_pass_through_its_bearing(mounting, force_n, bore_mm):
    rating = rate(mounting=mounting, drive={"belt_force_n": force_n, "belt_overhang_mm": 50})
    check = rating["checks"]["shaft_end"]
    assert (check["status"], check["inputs"]["journal_diameter_mm"]) == ("fail", bore_mm)
    assert check["value"] == pytest.approx(16 * force_n * 50 / (pi * bore_mm**3), rel=0.01)
    assert "thicker_journal" not in [advice["code"] for advice in rating["advice"]]


@pytest.mark.parametrize(
    ("mounting", "constant", "span_mm"),
    [({"ends": "fixed-free"}, 3.44, 1710), ({}, 15.09, 1710), ({"screw_supports": 1}, 9.66, 855)],
)
def test_a_short_free_length_does_not_hide_a_long_loaded_one(mounting, constant, span_mm):
    """The constants give 80 % of the first mode for each kind of ends; 1,710 is 0.95 × 1,800."""
    rating = rate(mounting=mounting | {"free_length_mm": 1000, "loaded_length_mm": 1800})
    allowed_rpm = constant * 1e7 * (20 - 3.175) / span_mm**2
    assert rating["checks"]["critical_speed"]["limit"] == pytest.approx(allowed_rpm, rel=0.005)
    assert "1,710 mm" in notes(rating)["unused_field"]["message"]


def test_a_life_that_holds_only_without_the_weight_is_unknown():
    spectrum = [{"force_n": 500, "speed_mm_s": 50, "time_percent": 100}]
    lift = {"axis": {"stroke_mm": 500, "moving_mass_kg": 1500, "incline_deg": 90}, "spectrum": spectrum}
    load_n = 1.2 * (500 + 1500 * 9.80665)

    def life_h(rating):
        part = rating["part"]
        return (part["dynamic_load_n"] / load_n) ** 3 * 1e6 / (50 / part["lead_mm"] * 3600)

    small = ballscrew.rate({"application": lift, "part": "ipiranga:14.2510.4"})
    assert (small["verdict"], small["checks"]["life"]["status"]) == ("unknown", "unknown")
    assert small["figures"]["life_h"] == pytest.approx(life_h(small), rel=1e-3)
    assert "rows include the weight" in notes(small)["unverified"]["message"]
    candidates = ballscrew.select({"application": lift})["candidates"]
    assert len(candidates) == 10
    for rating in candidates:
        assert life_h(rating) > 20_000
        assert "long_life" not in notes(rating)


def test_a_pass_rests_on_a_presets_temperature_rise():
    request = {"preset": "lathe", "variant": {"grade": "C3"}}
    rating = rate("thk:BIF2005V-5", request=request, requirements={"positioning_mm": 0.085})
    [rise] = (each for each in rating["rests_on"] if each["pointer"].endswith("/temperature_rise_k"))
    spare_mm = 0.085 - rating["figures"]["positioning_error_mm"]
    limit_k = 3 + spare_mm / (12e-6 * rating["figures"]["loaded_length_mm"])
    assert (rise["assumed"], rise["fails_at"]) == (3, pytest.approx(limit_k, rel=0.01))


def test_a_support_unit_beside_a_turning_nut_is_said_to_be_unused():
    warnings = notes(rate(mounting={"turning": "nut", "support_unit": "EK4"}))
    assert warnings["unused_field"]["pointer"] == "/application/mounting/support_unit"
