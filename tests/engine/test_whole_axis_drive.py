"""Axes whose verdict turns on the motor, or on what a load spectrum leaves out.

Every expected value is worked out here, from the catalogue's figures and a textbook formula.
"""

from math import pi, sqrt

import pytest

import ballscrew
from tests.support.batches import as_lines, computed
from tests.support.calculating import SCREW, notes


def shaft_kg_m2(diameter_mm, length_mm):
    return pi / 32 * 7850 * (diameter_mm / 1000) ** 4 * length_mm / 1000


def indexing(**work):
    application = {
        "axis": {"stroke_mm": 800, "moving_mass_kg": 20, "friction_coefficient": 0},
        "drive": {"motor_speed_rpm": 3000, "motor_rated_torque_nm": 1.27, "motor_inertia_kg_m2": 4.4e-5},
    }
    return ballscrew.rate({"part": "thk:BTK2510V-5.3", "application": application | work})


def test_a_spectrum_cannot_show_that_a_motor_stays_cool():
    spectrum = [
        {"force_n": 160, "speed_mm_s": 200, "time_percent": 40},
        {"force_n": -160, "speed_mm_s": 200, "time_percent": 40},
        {"force_n": 0, "speed_mm_s": 0, "time_percent": 20},
    ]
    rating = indexing(spectrum=spectrum)
    assert rating["figures"]["rms_torque_nm"] == pytest.approx(
        160 * 0.010 / (2 * pi) / 0.9 * sqrt(0.8), rel=1e-3
    )
    assert (rating["verdict"], rating["checks"]["rms_torque"]["status"]) == ("unknown", "unknown")


def test_the_same_motion_as_moves_overheats_the_motor():
    move = {"speed_mm_s": 400, "acceleration_mm_s2": 8000, "dwell_s": 0.025}
    rating = indexing(moves=[{"distance_mm": 20, **move}, {"distance_mm": -20, **move}])
    arm_m = 0.010 / (2 * pi)
    turning_nm = (shaft_kg_m2(25, 1050) + 4.4e-5) * 8 / arm_m
    speeding_nm, braking_nm = turning_nm + 160 * arm_m / 0.9, turning_nm + 160 * arm_m
    rms_nm = sqrt(0.4 * speeding_nm**2 + 0.4 * braking_nm**2)
    assert rms_nm == pytest.approx(1.86, abs=0.01)
    assert rating["figures"]["rms_torque_nm"] == pytest.approx(rms_nm, rel=1e-3)
    assert (rating["verdict"], rating["governing"]) == ("fail", "rms_torque")


def test_a_spectrum_that_forgets_the_weight_still_gets_a_screw_that_holds_it():
    application = {
        "axis": {"stroke_mm": 500, "moving_mass_kg": 1500, "incline_deg": 90},
        "spectrum": [
            {"force_n": 500, "speed_mm_s": 50, "time_percent": 50},
            {"force_n": 0, "speed_mm_s": 0, "time_percent": 50},
        ],
    }
    selection, weight_n = ballscrew.select({"application": application}), 1500 * 9.807
    assert "weight_left_out" in notes(selection)
    assert selection["candidates"]
    for rating in selection["candidates"]:
        assert rating["figures"]["max_force_n"] == pytest.approx(weight_n, rel=1e-3)
        assert rating["part"]["static_load_n"] >= 2 * weight_n


def test_a_fast_stepper_does_not_pass_on_its_holding_torque():
    application = {
        "axis": {"stroke_mm": 500, "moving_mass_kg": 30},
        "cycle": {"speed_mm_s": 75, "acceleration_time_s": 0.2, "process_force_n": 500},
        "drive": {"motor_type": "stepper", "motor_peak_torque_nm": 3}
        | {"motor_inertia_kg_m2": 8e-5, "gear_ratio": 3},
    }
    rating = ballscrew.rate({"part": "nbs:VFU1605", "application": application})
    assert rating["figures"]["motor_speed_rpm"] == pytest.approx(75 / 5 * 60 * 3)
    assert (rating["verdict"], rating["checks"]["peak_torque"]["status"]) == ("unknown", "unknown")


def test_a_motor_that_can_break_the_axis_is_given_the_torque_limit_that_protects_it():
    application = {
        "axis": {"stroke_mm": 1500, "moving_mass_kg": 100},
        "cycle": {"speed_mm_s": 80, "acceleration_time_s": 0.2, "process_force_n": 500},
        "mounting": {"ends": "fixed-supported", "support_unit": "auto"},
        "drive": {"motor_speed_rpm": 3000, "motor_peak_torque_nm": 21, "motor_rated_torque_nm": 7},
    }
    rating = ballscrew.rate({"part": "ipiranga:18.2505.4", "application": application})
    figures, thrust_n_per_nm = rating["figures"], 0.9 * 2 * pi / 0.005
    buckling_n = 0.5 * 2.046 * pi**2 * 206_000 * (pi * 21.7**4 / 64) / 1625**2
    assert (21 * thrust_n_per_nm, buckling_n) == pytest.approx((23_800, 8400), rel=0.03)
    assert figures["motor_thrust_n"] == pytest.approx(21 * thrust_n_per_nm)
    assert figures["permissible_buckling_load_n"] == pytest.approx(
        buckling_n, rel=0.03
    )  # the makers round to 2
    assert rating["checks"]["support_load"]["limit"] == 4000  # EK15
    assert figures["safe_torque_limit_nm"] == pytest.approx(4000 / thrust_n_per_nm)
    assert (rating["verdict"], notes(rating)["motor_thrust"]["severity"]) == ("pass", "hazard")

    application["drive"]["torque_limit_nm"] = 3.5
    limited = ballscrew.rate({"part": "ipiranga:18.2505.4", "application": application})
    assert (limited["verdict"], "motor_thrust" in notes(limited)) == ("pass", False)


def test_a_sinking_load_returns_power_and_more_while_it_brakes():
    application = {
        "axis": {"stroke_mm": 200, "moving_mass_kg": 30, "incline_deg": 90},
        "cycle": {"speed_mm_s": 100, "acceleration_time_s": 0.1},
    }
    rating = ballscrew.rate({"part": "nbs:VFU1605", "application": application})
    shaft_kg = shaft_kg_m2(16, rating["variant"]["overall_length_mm"]) / (0.005 / (2 * pi)) ** 2
    sinking_w, braking_w = 30 * 9.807 * 0.1, (30 + shaft_kg) * 1 * 0.1
    assert rating["figures"]["regenerated_power_w"] == pytest.approx(sinking_w + braking_w, rel=1e-3)


def test_a_screw_that_no_unit_is_sure_to_carry_stays_on_the_last_and_fails_its_stiffness():
    # The spectrum leaves out 19.6 kN of weight, which the bearing may or may not have to carry.
    application = {
        "axis": {"stroke_mm": 200, "moving_mass_kg": 2000, "incline_deg": 90},
        "spectrum": [{"force_n": 1000, "speed_mm_s": 100, "time_percent": 100}],
        "mounting": {"support_unit": "auto"},
        "requirements": {"stiffness_n_um": 2000},  # the stiffest unit for 63 mm has 1,400 N/µm
    }
    request = {"application": application, "part": "thk:BNFN6310-5", "variant": {"preload_n": 1000}}
    rating = ballscrew.rate(request)
    assert (rating["verdict"], rating["support_unit"]) == ("fail", "ZKLN50110.2Z-XL")
    assert [rating["checks"][name]["status"] for name in ("stiffness", "support_life")] == ["fail", "unknown"]


def test_a_turning_nut_that_only_holds_needs_no_inertia_beside_a_row_that_travels():
    def lifting(move):
        application = {
            "axis": {"stroke_mm": 300, "moving_mass_kg": 50, "incline_deg": 90},
            "moves": [move],
            "mounting": {"turning": "nut"},
            "drive": {"motor_peak_torque_nm": 5},
        }
        return {"custom_part": SCREW, "application": application}

    moves = [
        {"distance_mm": 0, "dwell_s": 2},
        {"distance_mm": 100, "speed_mm_s": 50, "acceleration_time_s": 1},
    ]
    holding, travelling = computed(as_lines(map(lifting, moves)))
    assert (holding["verdict"], travelling["verdict"]) == ("pass", "unknown")
    assert holding["figures"]["peak_torque_nm"] == pytest.approx(50 * 9.807 * 0.01 / (2 * pi), rel=1e-4)
