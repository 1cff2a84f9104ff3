"""Accessories, presets and inspections as a caller gets them."""

import pytest

from ballscrew import engine
from ballscrew.catalogue.bundled import default_editions
from ballscrew.schemas.inspection import EXAMPLE
from ballscrew.schemas.presets import PRESETS
from ballscrew.schemas.requests import RatingRequest
from ballscrew.schemas.validation import validate

APPLICATION = {
    "axis": {"stroke_mm": 1000, "moving_mass_kg": 100},
    "cycle": {"speed_mm_s": 100, "acceleration_time_s": 0.2},
}


def rate(part="thk:BIF4010V-10", groups=None, **request):
    request = {"application": {**APPLICATION, **(groups or {})}, "part": part, **request}
    validate(RatingRequest, request)
    return engine.compute("rating", request, default_editions())


def test_thk_drag_torque_example_from_the_preload():
    rating = rate(variant={"grade": "C3", "preload_n": 3000, "overall_length_mm": 1500})
    assert rating["figures"]["thread_length_mm"] == 1300
    preload = rating["accessories"]["preload"]
    torques_nm = [preload[f"{end}drag_torque_nm"] for end in ("min_", "", "max_")]
    assert torques_nm == pytest.approx([0.606, 0.865, 1.125], rel=0.01)


def test_the_support_unit_that_was_rated_is_the_one_named():
    supports = rate("nbs:VFU2505", {"mounting": {"support_unit": "BK17"}})["accessories"]["supports"]
    assert supports["rated_unit"] == "BK17"


def test_no_shaft_end_is_offered_that_the_belt_would_overload():
    # 100 N·m of bending needs 21.8 mm at 49 N/mm²; the drive ends for a 25 mm shaft have 12 and 15.
    drive = {"belt_force_n": 2000, "belt_overhang_mm": 50}
    groups = {"drive": drive, "mounting": {"support_unit": "none"}}
    assert rate("nbs:VFU2505", groups)["accessories"]["supports"] is None


@pytest.mark.parametrize("name", PRESETS)
def test_a_preset_sets_the_static_safety_and_never_shortens_the_life(name):
    checks = rate(preset=name)["checks"]
    assert checks["static_load"]["limit"] == PRESETS[name].static_safety
    assert (checks["life"]["limit"], checks["life"]["unit"]) == (20_000, "h")


def test_a_value_in_the_request_wins_over_the_preset():
    rating = rate(groups={"requirements": {"static_safety": 2.5}}, preset="lathe")
    assert rating["checks"]["static_load"]["limit"] == 2.5


def test_an_inspection_is_a_stored_job(client):
    job = client.run("/v1/inspections", json=EXAMPLE)
    assert (job["kind"], job["status"]) == ("inspection", "succeeded")
    assert job["result"]["mean_deviation_um"] == pytest.approx(-7)


def test_an_unknown_grade_is_refused_before_a_job_is_made(client):
    response = client.post("/v1/inspections", json={**EXAMPLE, "grade": "C4"})
    assert (response.status_code, response.json["errors"][0]["pointer"]) == (422, "/grade")
