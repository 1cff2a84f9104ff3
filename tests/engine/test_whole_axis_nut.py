"""Axes whose verdict turns on the nut's preload, its speed limit or the thrust bearing.

Every expected value is worked out here, from the catalogue's figures and a textbook formula.
"""

from math import pi, sqrt

import pytest

import ballscrew
from tests.support.calculating import notes

GLIDING_N = 0.005 * 10 * 9.807 + 10


def light_axis(part, speed_mm_s=200, acceleration_mm_s2=2000, **request):
    """10 kg, so that little but the preload wears the nut."""
    application = {
        "axis": {"stroke_mm": 400, "moving_mass_kg": 10, "guide_resistance_n": 10},
        "cycle": {"speed_mm_s": speed_mm_s, "acceleration_mm_s2": acceleration_mm_s2},
        "requirements": {"life_h": 20_000, "backlash_mm": 0},
        "drive": {"motor_speed_rpm": 3000},
    }
    return ballscrew.rate({"part": part, "application": application, **request})


def light_axis_life_h(rating_n, lead_mm, flank_n, *, flanks, speed_mm_s=200, acceleration_mm_s2=2000):
    """`flank_n` gives a flank's load under an outer force. Out and back, both flanks fare alike."""
    load_factor = 1.2 if speed_mm_s <= 250 else 1.5
    ramp_mm, inertia_n = speed_mm_s**2 / (2 * acceleration_mm_s2), 10 * acceleration_mm_s2 / 1000
    out = [(GLIDING_N + inertia_n, ramp_mm), (GLIDING_N, 400 - 2 * ramp_mm), (GLIDING_N - inertia_n, ramp_mm)]
    cube_n3 = sum(flank_n(way * load_factor * force_n) ** 3 * mm for force_n, mm in out for way in (1, -1))
    turns = 1e6 * rating_n**3 / (cube_n3 / 800) / flanks**0.9
    turns_per_s = 400 / lead_mm / (400 / speed_mm_s + speed_mm_s / acceleration_mm_s2)
    return turns / turns_per_s / 3600


def preloaded(preload_n):
    """Two Hertzian contacts pressed against each other."""
    return lambda force_n: preload_n * (1 + abs(force_n) / (2**1.5 * preload_n)) ** 1.5 + min(force_n, 0)


def test_a_stock_screw_is_rated_at_the_preload_that_its_printed_drag_allows():
    tan_lead_angle, arm_m = 20 / (pi * 15.75), 0.020 / (2 * pi)
    preload_n = 0.088 * sqrt(tan_lead_angle) / (0.05 * arm_m)  # THK's drag formula, at the top of its band
    motion = {"speed_mm_s": 1000, "acceleration_mm_s2": 10_000}
    rating_n = 5100  # with a preload; the same nut with clearance has 8,000 N
    life_h = light_axis_life_h(rating_n, 20, preloaded(preload_n), flanks=2, **motion)
    assert life_h == pytest.approx(10_700, rel=0.02)

    rating = light_axis("thk:BNK1520-3", variant={"clearance": "G0"}, **motion)
    assert rating["figures"]["preload_torque_nm"] == pytest.approx(0.088, rel=1e-3)
    assert rating["figures"]["life_h"] == pytest.approx(life_h, rel=1e-3)
    assert (rating["verdict"], rating["checks"]["life"]["status"]) == ("fail", "fail")
    assert light_axis("thk:BNK1520-3", **motion)["verdict"] == "fail"


def test_a_spring_of_unprinted_force_leaves_the_life_unknown():
    def life_h(spring_n):
        return light_axis_life_h(3700, 5, lambda force_n: spring_n + force_n, flanks=1)

    assert life_h(0.02 * 3700) > 20_000 > life_h(0.1 * 3700) == pytest.approx(7300, rel=0.02)
    rating = light_axis("JPF1605-4 RR G0 +600L C7 T")
    assert rating["figures"]["life_h"] == pytest.approx(life_h(0.1 * 3700), rel=1e-3)
    assert (rating["verdict"], rating["checks"]["life"]["status"]) == ("unknown", "unknown")


def test_a_preload_made_to_order_comes_with_the_most_that_may_be_delivered():
    def life_h(preload_n):
        return light_axis_life_h(8300, 5, preloaded(preload_n), flanks=2)

    assert (life_h(0.02 * 8300), life_h(0.1 * 8300)) == pytest.approx((482_000, 3900), rel=0.01)
    rating = light_axis("BIF2005V-5 RR G0 +600L C5")
    assert (rating["verdict"], rating["figures"]["life_h"]) == ("pass", pytest.approx(life_h(166), rel=1e-3))
    (preload,) = [each for each in rating["rests_on"] if each["pointer"].endswith("/preload_n")]
    assert (preload["assumed"], preload["check"]) == (166, "life")
    assert life_h(0.97 * preload["fails_at"]) > 20_000 > life_h(preload["fails_at"])


@pytest.mark.parametrize(
    ("preload_class", "share", "verdict"),
    [("P2", 0.03, "pass"), ("P3", 0.06, "unknown"), ("P4", 0.1, "fail")],
)
def test_a_heavier_preload_class_is_rated_at_a_heavier_preload(preload_class, share, verdict):
    rating = light_axis(f"WFU R 25 05 D G C5 650 {preload_class}")
    life_h = light_axis_life_h(12_800, 5, preloaded(share * 12_800), flanks=2)
    assert rating["variant"]["preload_n"] == pytest.approx(share * 12_800)
    assert (rating["verdict"], rating["figures"]["life_h"]) == (verdict, pytest.approx(life_h, rel=1e-3))


@pytest.mark.parametrize(("rpm", "status"), [(1250, "pass"), (1500, "unknown"), (4600, "fail")])
def test_a_speed_limit_that_we_assumed_fails_no_screw_that_a_real_one_might_allow(rpm, status):
    """On 40 mm, DN 50,000 is 1,250 rpm and DN 180,000 is 4,500 rpm."""
    screw = {"nominal_diameter_mm": 40, "lead_mm": 10, "root_diameter_mm": 34.4}
    application = {
        "axis": {"stroke_mm": 1000},
        "spectrum": [{"force_n": 1000, "speed_rpm": rpm, "time_percent": 100}],
        "mounting": {"free_length_mm": 1400},
    }
    ratings = {"dynamic_load_n": 58_100, "static_load_n": 130_000}
    rating = ballscrew.rate({"custom_part": screw | ratings, "application": application})
    assert (rating["verdict"], rating["checks"]["ball_speed"]["status"]) == (status, status)
    asking = [each for each in rating["warnings"] if "DN limit" in each["message"]]
    assert bool(asking) == (status == "unknown")


LIFT = {
    "axis": {"stroke_mm": 1500, "moving_mass_kg": 2000, "incline_deg": 90, "screws": 4, "load_share": 0.3},
    "cycle": {"speed_mm_s": 50, "acceleration_time_s": 0.3, "cycles_per_min": 0.1},
    "mounting": {"ends": "fixed-supported", "load_hangs": True},
    "requirements": {"life_h": 20_000},
    "drive": {"screws_per_motor": 4, "motor_speed_rpm": 1500, "gear_ratio": 2},
}
LIFTING_N = 0.3 * 2000 * (9.807 + 0.05 / 0.3)


def test_the_usual_bearing_of_a_25_mm_screw_does_not_carry_the_lift():
    application = LIFT | {"mounting": LIFT["mounting"] | {"support_unit": "BK17"}}
    checks = ballscrew.rate({"part": "thk:BTK2510V-5.3", "application": application})["checks"]
    load, life = checks["support_load"], checks["support_life"]
    assert (load["status"], load["value"], load["limit"]) == (
        "fail",
        pytest.approx(LIFTING_N, rel=1e-3),
        5850,
    )
    turns_per_h = 2 * 1500 / 10 * 0.1 * 60
    life_h = 1e6 * (13_700 / (1.2 * 0.3 * 2000 * 9.807)) ** 3 / turns_per_h
    assert (life["status"], life["value"]) == ("fail", pytest.approx(life_h, rel=1e-3))


def test_a_lift_gets_a_bearing_that_carries_it_one_brake_for_all_screws_and_word_of_falling():
    for rating in ballscrew.select({"application": LIFT})["candidates"][:3]:
        checks, figures = rating["checks"], rating["figures"]
        assert rating["accessories"]["supports"]["rated_unit"]
        assert checks["support_load"]["limit"] > LIFTING_N
        assert checks["support_life"]["status"] == "pass"
        at_the_screws_nm = 2000 * 9.807 * rating["part"]["lead_mm"] / 1000 / (2 * pi)  # 31 for a 10 mm lead
        assert figures["brake_torque_nm"] == pytest.approx(0.3 * at_the_screws_nm, rel=1e-3)
        assert figures["motor_brake_torque_nm"] == pytest.approx(at_the_screws_nm / 2, rel=1e-3)
        assert notes(rating)["fall_protection"]["severity"] == "hazard"


MILL_X = {
    "axis": {
        "stroke_mm": 800,
        "moving_mass_kg": 900,
        "friction_coefficient": 0.01,
        "guide_resistance_n": 100,
    },
    "moves": [
        {"distance_mm": 400, "speed_mm_s": 333, "acceleration_mm_s2": 3000},
        {"distance_mm": 400, "speed_mm_s": 15, "acceleration_mm_s2": 1000, "process_force_n": 4000},
        {"distance_mm": -400, "speed_mm_s": 40, "acceleration_mm_s2": 1000, "process_force_n": 1200},
        {"distance_mm": -400, "speed_mm_s": 333, "acceleration_mm_s2": 3000, "dwell_s": 5},
    ],
    "mounting": {"ends": "fixed-fixed", "pretension_n": 4500}
    | {"bearing_stiffness_n_um": 1100, "support_unit": "auto"},
    "requirements": {"life_h": 20_000, "backlash_mm": 0, "stiffness_n_um": 200}
    | {"positioning_mm": 0.04, "compensation": "lead"},
    "environment": {"temperature_rise_k": 2},
    "drive": {"motor_speed_rpm": 3000},
}
MILL_Z = {
    "axis": {"stroke_mm": 600, "moving_mass_kg": 450, "incline_deg": 90, "guide_resistance_n": 150},
    "moves": [
        {"distance_mm": -450, "speed_mm_s": 500, "acceleration_mm_s2": 4000},
        {"distance_mm": -60, "speed_mm_s": 5, "acceleration_mm_s2": 1000, "process_force_n": 3800},
        {"distance_mm": 510, "speed_mm_s": 500, "acceleration_mm_s2": 4000, "dwell_s": 5},
    ],
    "mounting": {"ends": "fixed-supported", "load_hangs": True, "support_unit": "auto"},
    "requirements": {"backlash_mm": 0, "stiffness_n_um": 110, "positioning_mm": 0.06, "compensation": "lead"},
    "environment": {"temperature_rise_k": 3},
    "drive": {"motor_speed_rpm": 3000, "motor_inertia_kg_m2": 0.012}
    | {"motor_rated_torque_nm": 22, "motor_peak_torque_nm": 64},
}


@pytest.mark.parametrize("application", [MILL_X, MILL_Z], ids=["table", "head"])
def test_a_mill_gets_a_preloaded_sealed_screw_on_60_degree_bearings(application):
    candidates = ballscrew.select({"preset": "machining-centre", "application": application})["candidates"]
    assert len(candidates) >= 3
    for rating in candidates[:3]:
        assert rating["variant"]["preload_n"] > 0
        assert rating["accessories"]["supports"]["rated_unit"].startswith(("WBK", "ZKL"))
        assert {"RR", "TT", "WW"} & set(rating["ordering_code"].split())  # THK's symbols for seals


def test_a_nut_that_comes_bare_does_not_count_as_sealed():
    """THK lists no seal for the small MDK, and wipers as an option for BLW."""
    assert "no_seal" in notes(light_axis("thk:MDK0801-3", preset="machine-tool"))
    wiped = light_axis("thk:BLW1510-5.6", preset="machine-tool")
    assert ("WW" in wiped["ordering_code"].split(), "no_seal" in notes(wiped)) == (True, False)
    assert "no_seal" not in notes(light_axis("thk:BIF2005V-5", preset="machine-tool"))


@pytest.mark.parametrize("mass_kg", range(1500, 2500, 50))
def test_an_overloaded_nut_that_no_preload_would_help_is_shown_with_play(mass_kg):
    # The weight lifts off NBS's lightest preload, 3 % of 39,100 N, in every phase: both nuts last as long.
    assert mass_kg * (9.807 - 2) > 2**1.5 * 0.03 * 39_100
    application = {
        "axis": {"stroke_mm": 500, "moving_mass_kg": mass_kg, "incline_deg": 90},
        "cycle": {"speed_mm_s": 200, "acceleration_mm_s2": 2000},
        "mounting": {"support_unit": "none"},
    }
    rating = ballscrew.rate({"part": "nbs:VCI4010", "application": application, "detail": "summary"})
    assert (rating["failed"], rating["variant"]["clearance"]) == (["life"], "P0")
