"""THK General Catalog, Ball Screw. Its drag tolerance and its inspection example are with the accessories."""

import pytest

from ballscrew.catalogue.bundled import bundled_edition
from tests import reference
from tests.support.calculating import SCREW, answer, example, rate
from tests.support.manual import ours
from tests.support.published import WORKED_SELECTIONS, assert_as_published, printed

NOT_IN_THE_MANUAL = ("life_rev", "life_km", "load_inertia_kg_m2")


@pytest.mark.parametrize("name", WORKED_SELECTIONS)
def test_worked_selection(name):
    selection = answer(example(name))
    assert_as_published(name, selection)
    figures = selection["candidates"][0]["figures"]
    tabled = [each for each in WORKED_SELECTIONS[name]["figures"] if each not in NOT_IN_THE_MANUAL]
    assert [figures[each] for each in tabled] == ours(f"THK, [{name.replace('-', ' ')}]")


@pytest.mark.parametrize("name", WORKED_SELECTIONS)
def test_the_reference_calculation_reproduces_the_worked_selection_too(name):
    expected = WORKED_SELECTIONS[name]
    first = reference.select(example(name), [bundled_edition("thk")]).passing[0]
    assert (first.screw.part.id, first.screw.offer.grade) == (expected["part"], expected["grade"])
    assert {figure: first.figures[figure] for figure in expected["figures"]} == printed(expected["figures"])


def test_the_horizontal_transfer_has_three_more_screws_that_pass():
    selection = answer(example("horizontal-transfer") | {"limit": 200})
    passing = {each["part"]["id"] for each in selection["candidates"]}
    assert passing >= {"thk:WTF2040-3", "thk:WTF3060-2", "thk:WTF3060-3"}


def test_the_20_by_20_screws_whirl_in_the_horizontal_transfer():
    request = example("horizontal-transfer")
    request["filter"] |= {"diameters_mm": [20], "leads_mm": [20]}
    selection = answer(request)
    assert selection["rejected_by"]["critical_speed"] == selection["considered"] > 0


def test_mean_load_where_the_force_changes_sign():
    def mean_load_n(*forces_n):
        # In equal times, speeds stand for distances.
        rows = [
            {"force_n": force_n, "speed_mm_s": distance_mm, "time_percent": 25}
            for force_n, distance_mm in zip(forces_n, (10, 50, 10, 70), strict=True)
        ]
        return rate(spectrum=rows)["figures"]["mean_load_n"]

    means_n = [mean_load_n(10, 50, -40, -10), mean_load_n(0, 0, -40, -10)]
    assert means_n == printed([35.5, 17.2])
    assert means_n == ours("THK | mean loads")


def test_drag_of_the_preload():
    screw = SCREW | {"nominal_diameter_mm": 40, "pitch_diameter_mm": 41.75, "preload_n": 3000}
    drag_nm = rate(screw)["figures"]["preload_torque_nm"]
    assert drag_nm == printed(0.865)
    assert [drag_nm] == ours("THK | preload drag")


def test_positioning_error_from_the_shafts_stiffness():
    def hanging(stroke_mm, loaded_length_mm):
        return rate(
            SCREW | {"root_diameter_mm": 21.9},
            axis={"stroke_mm": stroke_mm},
            spectrum=[{"force_n": 1500, "speed_mm_s": 10, "time_percent": 100}],
            mounting={"loaded_length_mm": loaded_length_mm, "support_unit": "none"},
        )

    nearest, farthest = hanging(0, 100), hanging(600, 700)
    figures = [each["figures"]["shaft_stiffness_n_um"] for each in (nearest, farthest)]
    figures.append(1000 * farthest["error_budget"]["stretch_mm"])
    assert figures == printed([776, 111, 11.6])
    assert figures == ours("THK | shaft stiffness")
