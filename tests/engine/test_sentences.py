"""Assumptions, warnings and the load's phases."""

import pytest

from tests.support.calculating import notes, rate


def test_what_was_given_is_no_assumption():
    assert not {"life_h", "load_factor"} & set(
        notes(rate(requirements={"life_km": 9, "load_factor": 1}), "assumptions")
    )


def test_a_brief_ramp_beside_a_long_cut_is_no_concentrated_load():
    assert "few_turns" not in notes(rate(cycle={"process_force_n": 600}))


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
