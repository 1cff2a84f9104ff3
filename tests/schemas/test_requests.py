import pytest

from ballscrew.schemas.application import GROUP_OF, GROUPS
from tests.support.calculating import SCREW, rate, refusal, select

MOVE = {"speed_mm_s": 100, "acceleration_time_s": 0.1}


def test_last_names_are_unique_since_they_name_the_columns():
    assert len(GROUP_OF) == sum(len(schema().fields) for schema in GROUPS.values())


def test_every_bad_field_is_named_at_once():
    faults = refusal(
        select,
        {"limit": 0, "rank_by": "cost"},
        axis={"stroke_mm": "500", "moving_mass": 3, "incline_deg": True},
        drive={"life_h": 5, "torque_curve": [{"speed_rpm": 9, "torque_nm": 1}] * 2},
    )
    assert faults == {
        "/limit": "must be between 1 and 200, not 0",
        "/rank_by": "must be one of economy, size, life, stiffness, torque, margin, price",
        "/application/axis/stroke_mm": "must be a number",
        "/application/axis/incline_deg": "must be a number",
        "/application/axis/moving_mass": "is not a known field; the nearest is moving_mass_kg",
        "/application/drive/life_h": "is not a field here; it belongs at /application/requirements/life_h",
    }


def test_an_unreachable_cycle_rate_gives_the_highest_that_works():
    # Each way takes 500 / 200 + 0.1 = 2.6 s, so 60 / 5.2 = 11.538 cycles a minute.
    faults = refusal(select, cycle={"cycles_per_min": 12})
    assert "11.53 a minute" in faults["/application/cycle/cycles_per_min"]
    assert select(cycle={"cycles_per_min": 11.53})["passed"]


@pytest.mark.parametrize(
    ("groups", "pointer", "words"),
    [
        ({"cycle": None}, "/cycle", "exactly one of cycle, moves and spectrum"),
        ({"cycle": {"acceleration_mm_s2": 5}}, "/cycle/acceleration_time_s", "exactly one"),
        ({"axis": {"moving_mass_kg": None}}, "/axis/moving_mass_kg", "required"),
        ({"axis": {"screws": 2, "load_share": 0.3}}, "/axis/load_share", "at least 0.5"),
        ({"drive": {"screws_per_motor": 2}}, "/drive/screws_per_motor", "at most axis.screws"),
        ({"mounting": {"loaded_length_mm": 400}}, "/mounting/loaded_length_mm", "at least stroke_mm"),
        (
            {"mounting": {"overall_length_mm": 700, "free_length_mm": 800}},
            "/mounting/free_length_mm",
            "at most",
        ),
        (
            {"mounting": {"bearing_ball_count": 9, "bearing_preload_n": 9}},
            "/mounting/bearing_ball_diameter_mm",
            "required",
        ),
        ({"moves": [{"distance_mm": 100, **MOVE}]}, "/moves", "add up to 100 mm"),
        ({"moves": [{"distance_mm": 600, **MOVE}, {"distance_mm": -600, **MOVE}]}, "/moves", "cover 600 mm"),
        ({"moves": [{"distance_mm": 5, "acceleration_time_s": 1}]}, "/moves/0/speed_mm_s", "required"),
        ({"moves": [{"distance_mm": 0, "process_force_n": 9}]}, "/moves/0/process_force_n", "dwell_force_n"),
        ({"moves": [{"distance_mm": 0}] * 10_001}, "/moves", "the limit is 10,000"),
        ({"spectrum": [{"force_n": 1, "speed_mm_s": 1, "time_percent": 90}]}, "/spectrum", "adding up to 90"),
        ({"spectrum": [{"force_n": 1, "time_percent": 100}]}, "/spectrum/0/speed_mm_s", "exactly one"),
        (
            {"drive": {"torque_curve": [{"speed_rpm": 9, "torque_nm": 1}] * 2}},
            "/drive/torque_curve/1/speed_rpm",
            "above",
        ),
    ],
)
def test_fields_that_do_not_go_together_are_refused(groups, pointer, words):
    faults = refusal(select, **groups)
    assert list(faults) == [f"/application{pointer}"]
    assert words in faults[f"/application{pointer}"]


def test_a_selection_by_turns_needs_a_lead():
    spectrum = [{"force_n": 100, "speed_rpm": 100, "time_percent": 100}]
    assert list(refusal(select, spectrum=spectrum)) == ["/filter/leads_mm"]


def test_a_custom_root_lies_below_the_nominal_diameter():
    assert list(refusal(rate, SCREW | {"root_diameter_mm": 25})) == ["/custom_part/root_diameter_mm"]
