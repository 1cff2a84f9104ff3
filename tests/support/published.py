"""What THK's catalogue prints for its two worked selections, whose requests are in examples/."""

import pytest

WORKED_SELECTIONS = {
    "horizontal-transfer": {
        "part": "thk:WTF2040-2",
        "grade": "C7",
        "forces_n": [550, 17, -516, -550, -17, 516],
        "figures": {
            "mean_load_n": 225,
            "life_rev": 4.1e9,
            "life_h": 171_000,
            "life_km": 164_000,
            "permissible_buckling_load_n": 15_500,
            "permissible_shaft_load_n": 35_500,
            "permissible_whirl_speed_rpm": 2180,
            "permissible_ball_speed_rpm": 3370,
            "positioning_error_mm": 0.234,
            "load_inertia_kg_m2": 3.39e-3,
            "peak_torque_nm": 4.73,
            "rms_torque_nm": 1.305,
        },
    },
    "vertical-lift": {
        "part": "thk:BLK1510-5.6T",
        "grade": "C10",
        "forces_n": [585, 510, 435, 395, 470, 545],
        "figures": {
            "mean_load_n": 492,
            "life_rev": 2.34e9,
            "life_h": 65_000,
            "life_km": 23_400,
            "permissible_buckling_load_n": 9960,
            "permissible_shaft_load_n": 18_100,
            "permissible_whirl_speed_rpm": 3852,
            "permissible_ball_speed_rpm": 4444,
            "load_inertia_kg_m2": 1.58e-4,
            "peak_torque_nm": 1.10,
            "rms_torque_nm": 0.743,
        },
    },
}


def printed(figures):
    """Makers round as they go."""
    return pytest.approx(figures, rel=0.01)


def assert_as_published(name, selection):
    expected, first = WORKED_SELECTIONS[name], selection["candidates"][0]
    assert (first["part"]["id"], first["variant"]["grade"]) == (expected["part"], expected["grade"])
    forces_n = [phase["force_n"] for phase in selection["load"] if phase["kind"] != "pause"]
    assert forces_n == pytest.approx(expected["forces_n"], abs=1)
    assert {figure: first["figures"][figure] for figure in expected["figures"]} == printed(
        expected["figures"]
    )
