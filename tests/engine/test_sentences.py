"""Assumptions, warnings and the load's phases."""

import math

import pytest

from tests.support.calculating import SCREW, notes, rate

OUT_AND_BACK = [{"distance_mm": s, "speed_mm_s": 200, "acceleration_time_s": 0.1} for s in (500, -500)]


def test_each_default_is_reported_at_its_field():
    assumed = {note["pointer"]: note["value"] for note in rate()["assumptions"]}
    assert assumed.items() >= {
        ("/application/requirements/load_factor", 1.2),
        ("/application/requirements/static_safety", 2),
        ("/application/requirements/life_h", 20_000),
        ("/application/requirements/reliability_percent", 90),
        ("/application/mounting/ends", "fixed-supported"),
        ("/application/axis/friction_coefficient", 0.005),
        ("/application/mounting/free_length_mm", 500 + 80 + 2 * 10 + 2 * 25),
        ("/application/mounting/overall_length_mm", 730),
    }


def test_what_was_given_is_no_assumption():
    assert not {"life_h", "load_factor"} & set(
        notes(rate(requirements={"life_km": 9, "load_factor": 1}), "assumptions")
    )


@pytest.mark.parametrize(
    ("groups", "code", "value"),
    [
        ({"axis": {"incline_deg": 90}}, "back_driving", 100 * 9.80665 * 0.01 / (2 * math.pi)),
        ({"axis": {"stroke_mm": 40}}, "short_stroke", 40),
        ({"axis": {"stroke_mm": 5}}, "speed_not_reached", math.sqrt(2000 * 5)),
        ({"mounting": {"free_length_mm": 1500}}, "sag", 60),
        (
            {"mounting": {"ends": "fixed-fixed"}, "environment": {"temperature_rise_k": 3}},
            "thermal_growth",
            206_000 * math.pi * 100 * 12e-6 * 3,
        ),
        ({"requirements": {"resolution_mm": 0.01}}, "unused_field", 0.01),
        ({"drive": {"motor_peak_torque_nm": 100}}, "stall_force", 2 * math.pi * 0.9 * 100 / 0.01),
        (
            {
                "moves": [
                    OUT_AND_BACK[0] | {"distance_mm": 20, "process_force_n": 9000},
                    OUT_AND_BACK[0] | {"distance_mm": 480},
                    OUT_AND_BACK[1],
                ]
            },
            "few_turns",
            2,
        ),
    ],
)
def test_a_warning_comes_with_its_cause_and_not_without(groups, code, value):
    assert notes(rate(**groups))[code]["value"] == pytest.approx(value, rel=1e-4)
    assert code not in notes(rate())


def test_a_brief_ramp_beside_a_long_cut_is_no_concentrated_load():
    assert "few_turns" not in notes(rate(cycle={"process_force_n": 600}))


def test_a_force_above_lift_off_warns():
    warning = notes(rate(SCREW | {"preload_n": 100}, cycle={"process_force_n": 1000}))["lift_off"]
    assert warning["value"] == pytest.approx(100 * 2**1.5, abs=0.1)


def test_a_misprint_in_the_governing_check_warns():
    rating = rate("thk:DIK4016-4", requirements={"peak_force_n": 30_000, "life_h": 100})
    assert (rating["governing"], rating["verdict"]) == ("static_load", "fail")
    assert notes(rating)["erratum"]["value"] == "static_load_n"


def test_phases_run_in_the_order_of_time_and_keep_a_dwell_force():
    phases = rate(cycle={"dwell_force_n": 700, "cycles_per_min": 6})["load"]
    moving = ["accelerate", "run", "brake"]
    assert [phase["kind"] for phase in phases] == [*moving, "pause", *moving, "pause"]
    assert [phase["duration_s"] for phase in phases] == [0.1, 2.4, 0.1, 0, 0.1, 2.4, 0.1, 4.8]
    assert phases[3]["force_n"] == 700


def test_a_spectrums_phases_are_its_rows():
    rows = [
        {"force_n": -50, "speed_rpm": 100, "time_percent": 30},
        {"force_n": 9, "speed_rpm": 0, "time_percent": 70},
    ]
    phases = rate(spectrum=rows)["load"]
    assert [(p["kind"], p["force_n"], p["time_percent"]) for p in phases] == [
        ("run", -50, 30),
        ("pause", 9, 70),
    ]


@pytest.mark.parametrize("axis", [{"stroke_mm": 0}, {"moving_mass_kg": 0}])
def test_without_travel_or_load_life_has_no_bound(axis):
    rating = rate(axis=axis)
    assert (rating["verdict"], rating["figures"]["life_h"]) == ("pass", None)
    assert "life_h" in rating["unbounded"]
