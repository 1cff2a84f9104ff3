"""Axes whose shaft whirls, sags, does not fit, grows or rings, although its nut would last.

Every expected value is worked out here, from the catalogue's figures and a textbook formula.
"""

from math import pi, sqrt

import pytest

import ballscrew
from tests.support.calculating import notes

E_N_MM2, G_N_MM2, STEEL_KG_MM3, GROWTH_PER_K = 206_000, 79_000, 7850e-9, 12e-6
PINNED, FIXED_TO_PIN, FIXED = pi, 3.927, 4.730  # the first root of each beam's frequency equation


def first_mode_rpm(root_mm, span_mm, ends):
    """ω = (λ / l)² × √(EI / ρA), and √(I / A) is a quarter of the diameter."""
    return (ends / span_mm) ** 2 * root_mm / 4 * sqrt(1000 * E_N_MM2 / STEEL_KG_MM3) * 30 / pi


def area_mm2(diameter_mm):
    return pi / 4 * diameter_mm**2


def failed(rating):
    return {name for name, check in rating["checks"].items() if check["status"] == "fail"}


@pytest.mark.parametrize(
    ("mounting", "ends", "rpm"),
    [
        ({"free_length_mm": 2046}, PINNED, 662),
        ({"free_length_mm": 2 * 2046, "screw_supports": 1}, FIXED_TO_PIN, 1034),
    ],
)
def test_a_screw_support_is_a_pin_and_no_fixed_end(mounting, ends, rpm):
    application = {
        "axis": {"stroke_mm": 3000, "moving_mass_kg": 160},
        "cycle": {"speed_mm_s": 500, "acceleration_mm_s2": 2000},
        "mounting": {"ends": "fixed-fixed", **mounting},
    }
    rating = ballscrew.rate({"part": "ipiranga:14.3220.8", "application": application})
    whirl, allowed_rpm = rating["checks"]["critical_speed"], 0.8 * first_mode_rpm(28.7, 2046, ends)
    assert allowed_rpm == pytest.approx(rpm, abs=1)
    assert (whirl["value"], whirl["limit"]) == pytest.approx((500 / 20 * 60, allowed_rpm), rel=1e-3)
    assert (rating["verdict"], whirl["status"]) == ("fail", "fail")


def router(mounting=(), drive=()):
    return {
        "preset": "woodworking-machine",
        "application": {
            "axis": {"stroke_mm": 3000, "moving_mass_kg": 250, "guide_resistance_n": 80}
            | {"screws": 2, "load_share": 0.65},
            "cycle": {"speed_mm_s": 500, "acceleration_mm_s2": 2000}
            | {"process_force_n": 400, "return_force_n": 400},
            "mounting": {"ends": "fixed-fixed", **dict(mounting)},
            "requirements": {"backlash_mm": 0.1},
            "drive": {"motor_speed_rpm": 3000, **dict(drive)},
        },
    }


def test_a_turning_nut_is_held_to_the_critical_speed_of_its_standing_shaft():
    request = router({"turning": "nut", "free_length_mm": 3237})
    rating = ballscrew.rate(request | {"part": "thk:BLR3636-3.6"})
    whirl, mode_rpm = rating["checks"]["critical_speed"], first_mode_rpm(31.7, 3237, FIXED)
    assert mode_rpm == pytest.approx(828, abs=1)
    assert (whirl["value"], whirl["limit"]) == pytest.approx((500 / 36 * 60, 0.8 * mode_rpm), rel=1e-3)
    assert (rating["verdict"], whirl["status"]) == ("fail", "fail")


def test_no_turning_nut_is_offered_that_runs_near_the_first_mode():
    selection = ballscrew.select(router({"turning": "nut"}))
    assert selection["rejected_by"]["critical_speed"] > 0
    for rating in selection["candidates"]:
        part, span_mm = rating["part"], rating["figures"]["free_length_mm"]
        assert 500 / part["lead_mm"] * 60 <= 0.8 * first_mode_rpm(part["root_diameter_mm"], span_mm, FIXED)


def test_a_long_axis_with_a_small_motor_is_told_the_supports_and_the_gear_that_it_needs():
    motor = {"motor_inertia_kg_m2": 1.1e-4, "motor_rated_torque_nm": 7, "motor_peak_torque_nm": 21}
    first = ballscrew.select(router(drive=motor))["candidates"][0]
    part, figures, warnings = first["part"], first["figures"], notes(first)
    nominal_mm, span_mm = part["nominal_diameter_mm"], figures["free_length_mm"]
    root_mm = part["root_diameter_mm"] or notes(first, "assumptions")["root_diameter_mm"]["value"]

    weight_n_mm = STEEL_KG_MM3 * 9.807 * (area_mm2(nominal_mm) + area_mm2(root_mm)) / 2
    sag_mm = weight_n_mm * span_mm**4 / (384 * E_N_MM2 * pi * root_mm**4 / 64)
    assert figures["sag_mm"] == pytest.approx(sag_mm, rel=1e-3)
    assert (warnings.get("sag", {}).get("severity") == "hazard") == (sag_mm > 0.5 * span_mm / 1000)

    shaft_kg_m2 = pi / 32 * STEEL_KG_MM3 * nominal_mm**4 * first["variant"]["overall_length_mm"] / 1e6
    ratio = (0.65 * 250 * (part["lead_mm"] / 2000 / pi) ** 2 + shaft_kg_m2) / 1.1e-4
    assert figures["inertia_ratio"] == pytest.approx(ratio, rel=1e-3)
    assert ratio > 30  # as for any shaft of this length
    assert warnings["inertia_ratio"]["severity"] == "hazard"
    assert "gear" in warnings["inertia_ratio"]["message"]


def test_a_ground_4_mm_shaft_is_not_offered_for_a_stroke_of_600_mm():
    """THK grinds that size up to 120 mm, and NBS prints no limit."""
    application = {
        "axis": {"stroke_mm": 600, "moving_mass_kg": 0.5},
        "cycle": {"speed_mm_s": 5, "acceleration_time_s": 0.1},
        "requirements": {"positioning_mm": 0.05},
        "drive": {"motor_type": "stepper", "motor_speed_rpm": 600},
    }
    candidates = ballscrew.select({"application": application})["candidates"]
    assert min(each["part"]["nominal_diameter_mm"] for each in candidates) >= 10

    thin = ballscrew.select({"application": application, "filter": {"diameters_mm": [4]}})
    assert thin["passed"] == 0
    length = thin["unverified"][0]["checks"]["shaft_length"]
    assert (length["status"], length["limit"]) == ("unknown", 120)


@pytest.mark.parametrize(("stroke_mm", "verdict"), [(800, "fail"), (756, "fail"), (755, "pass")])
def test_the_shaft_must_hold_the_stroke_the_nut_and_both_journals(stroke_mm, verdict):
    nut_mm, journal_mm, drive_end_mm, far_journal_mm = 50, 39, 15, 11  # BK12 with BF12
    assert 870 - nut_mm - journal_mm - drive_end_mm - far_journal_mm == 755
    application = {
        "axis": {"stroke_mm": stroke_mm, "moving_mass_kg": 60},
        "cycle": {"speed_mm_s": 100, "acceleration_time_s": 0.1},
        "mounting": {"support_unit": "BK12"},
    }
    rating = ballscrew.rate({"part": "VFU R 16 05 D F C7 870 P0", "application": application})
    assert (rating["verdict"], rating["checks"]["shaft_length"]["status"]) == (verdict, verdict)


def test_a_steep_lead_loses_its_stiffness_to_the_twist_of_the_shaft():
    application = {
        "axis": {"stroke_mm": 800, "moving_mass_kg": 900}
        | {"friction_coefficient": 0.01, "guide_resistance_n": 100},
        "moves": [
            {"distance_mm": 400, "speed_mm_s": 333, "acceleration_mm_s2": 3000},
            {"distance_mm": 400, "speed_mm_s": 15, "acceleration_mm_s2": 1000, "process_force_n": 4000},
            {"distance_mm": -400, "speed_mm_s": 40, "acceleration_mm_s2": 1000, "process_force_n": 1200},
            {"distance_mm": -400, "speed_mm_s": 333, "acceleration_mm_s2": 3000, "dwell_s": 5},
        ],
        "mounting": {"ends": "fixed-fixed", "pretension_n": 4500, "bearing_stiffness_n_um": 1100},
        "requirements": {"backlash_mm": 0, "stiffness_n_um": 200},
    }
    rating = ballscrew.rate({"part": "VFE R 32 32 6 D G C5 1100 P1", "application": application})
    root_mm, length_mm = 32 - 4.762, 800 + 71 + 2 * 32 + 2 * 32
    gliding_n = 0.01 * 900 * 9.807 + 100

    def in_series_n_um(force_n, twists):
        nut_n_um = 0.8 * 760 * (force_n / (0.28 * 38_900)) ** (1 / 3)
        shaft_mm_n = max(
            x * (length_mm - x) / (length_mm * E_N_MM2 * area_mm2(root_mm))
            + twists * x * (32 / 2 / pi) ** 2 / (G_N_MM2 * pi * root_mm**4 / 32)
            for x in range(length_mm + 1)
        )
        return 1 / (1000 * shaft_mm_n + 1 / nut_n_um + 1 / (2 * 1100))

    figures, cutting_n = rating["figures"], gliding_n + 4000 + 900
    assert figures["stiffness_n_um"] == pytest.approx(in_series_n_um(cutting_n, twists=False), rel=1e-3)
    assert figures["drive_stiffness_n_um"] == pytest.approx(in_series_n_um(cutting_n, twists=True), rel=1e-3)
    assert figures["stiffness_n_um"] > 200 > figures["drive_stiffness_n_um"]
    # With no preload the nut is softest where it carries least.
    assert rating["checks"]["stiffness"]["value"] == pytest.approx(
        in_series_n_um(gliding_n, twists=True), rel=1e-3
    )
    assert "stiffness" in failed(rating)


def test_a_pretensioned_shaft_grows_only_as_far_as_its_bearings_yield():
    application = {
        "axis": {"stroke_mm": 1020, "moving_mass_kg": 1100}
        | {"friction_coefficient": 0.01, "guide_resistance_n": 150},
        "moves": [
            {"distance_mm": 600, "speed_mm_s": 600, "acceleration_mm_s2": 4000},
            {"distance_mm": 400, "speed_mm_s": 20, "acceleration_mm_s2": 2000, "process_force_n": 4000},
            {"distance_mm": -400, "speed_mm_s": 80, "acceleration_mm_s2": 2000, "process_force_n": 1000},
            {"distance_mm": -600, "speed_mm_s": 600, "acceleration_mm_s2": 4000, "dwell_s": 4},
        ],
        "mounting": {"ends": "fixed-fixed", "pretension_n": 6000}
        | {"bearing_stiffness_n_um": 1200, "housing_stiffness_n_um": 1500},
        "requirements": {"life_h": 20_000, "backlash_mm": 0, "stiffness_n_um": 170}
        | {"positioning_mm": 0.05, "compensation": "lead"},
        "environment": {"temperature_rise_k": 3},
        "drive": {"motor_speed_rpm": 3000, "motor_inertia_kg_m2": 0.012}
        | {"motor_rated_torque_nm": 22, "motor_peak_torque_nm": 64},
    }
    candidates = ballscrew.select({"preset": "machining-centre", "application": application})["candidates"]
    assert candidates[0]["variant"]["grade"] in ("C5", "C3", "IT5", "IT3")
    for rating in candidates[:3]:
        length_mm = rating["figures"]["loaded_length_mm"]
        stretching_n = E_N_MM2 * area_mm2(rating["part"]["root_diameter_mm"])
        covered = min(6000 / (stretching_n * GROWTH_PER_K * 3), 1)
        bearings_um_n, shaft_um_n = 2 / 1200 + 1 / 1500, 1000 * length_mm / stretching_n
        remaining = covered * bearings_um_n / (bearings_um_n + shaft_um_n) + 1 - covered
        growth_mm = GROWTH_PER_K * 3 * length_mm
        assert rating["error_budget"]["thermal_mm"] == pytest.approx(remaining * growth_mm, rel=1e-3)
        assert ("thermal_growth" in notes(rating)) == (covered < 1)


def test_a_short_stroke_far_from_the_thrust_bearing_drifts_with_the_whole_loaded_length():
    application = {
        "axis": {"stroke_mm": 50, "moving_mass_kg": 20},
        "cycle": {"speed_mm_s": 50, "acceleration_time_s": 0.1},
        "mounting": {"loaded_length_mm": 600},
        "requirements": {"positioning_mm": 0.1, "approach": "one-side"},
        "environment": {"temperature_rise_k": 20},
    }
    rating = ballscrew.rate({"part": "nbs:VFU1605", "application": application})
    assert rating["error_budget"]["thermal_mm"] == pytest.approx(GROWTH_PER_K * 20 * 600)
    assert failed(rating) == {"positioning"}


def test_a_rig_that_shakes_at_50_hz_gets_no_screw_that_rings_near_it():
    shake = {"speed_mm_s": 20, "acceleration_mm_s2": 4000}
    application = {
        "axis": {"stroke_mm": 600, "moving_mass_kg": 300},
        "moves": [{"distance_mm": 0.1, **shake}, {"distance_mm": -0.1, **shake}],
        "requirements": {"life_h": 2000},
    }
    rate_hz = 1 / (2 * (0.1 / 20 + 20 / 4000))

    def highest_hz(rating, root_mm):
        """On the shaft alone, with a rigid nut and bearing."""
        shaft_n_mm = E_N_MM2 * area_mm2(root_mm) / rating["figures"]["loaded_length_mm"]
        return sqrt(1000 * shaft_n_mm / 300) / 2 / pi

    thin = ballscrew.rate({"part": "nbs:VFU1605", "application": application})
    resonance = thin["checks"]["resonance"]
    assert (resonance["status"], resonance["limit"]) == ("fail", pytest.approx(3 * 50))
    assert resonance["value"] < highest_hz(thin, 16 - 3.175) < 3 * rate_hz

    selection = ballscrew.select({"application": application})
    assert selection["rejected_by"]["resonance"] > selection["passed"]
    for rating in selection["candidates"]:
        assert highest_hz(rating, rating["part"]["nominal_diameter_mm"]) > 3 * rate_hz
        assert rating["figures"]["backlash_mm"] == 0

    loose = ballscrew.rate({"part": "BNF8010-7.5 G3 +1160L C7", "application": application})
    assert 3 * rate_hz < loose["figures"]["natural_frequency_hz"] < 10 * rate_hz
    assert (loose["verdict"], loose["checks"]["resonance"]["status"]) == ("unknown", "unknown")
    assert "without backlash" in notes(loose)["unverified"]["message"]


def test_a_shaft_without_load_ratings_still_gets_its_critical_speed():
    application = {
        "axis": {"stroke_mm": 450},
        "spectrum": [{"force_n": 100, "speed_rpm": 1000, "time_percent": 100}],
        "mounting": {"free_length_mm": 600},
    }
    shaft = {"nominal_diameter_mm": 16, "lead_mm": 5, "root_diameter_mm": 12.5}
    rating = ballscrew.rate({"custom_part": shaft, "application": application})
    whirl, allowed_rpm = rating["checks"]["critical_speed"], 0.8 * first_mode_rpm(12.5, 600, FIXED_TO_PIN)
    assert allowed_rpm == pytest.approx(5239, abs=1)
    assert (whirl["status"], whirl["limit"]) == ("pass", pytest.approx(allowed_rpm, rel=1e-3))
    assert (rating["verdict"], rating["checks"]["life"]["status"]) == ("unknown", "unknown")


@pytest.mark.parametrize(("thread_mm", "status"), [(1220, "unknown"), (1160, "unknown"), (1157, "pass")])
def test_a_thread_that_leaves_the_bearings_under_a_diameter_does_not_settle_the_ends(thread_mm, status):
    # Beside stroke and nut this 63 mm shaft has less than 3 × 63 mm, and 1,220 − 63 = 1,157.
    application = {
        "axis": {"stroke_mm": 1020, "moving_mass_kg": 700},
        "cycle": {"speed_mm_s": 40, "acceleration_time_s": 0.1},
    }
    rating = ballscrew.rate({"part": f"R63-10T6-ZE-{thread_mm}-1220-0.052", "application": application})
    assert (rating["checks"]["shaft_length"]["status"], rating["verdict"]) == (status, status)
