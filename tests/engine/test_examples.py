"""The requests in `examples/` give what its README says of them."""

from functools import cache
from math import pi

import pytest

import ballscrew
from tests.support.calculating import EXAMPLES, example, notes


@cache
def first_three(name):
    candidates = ballscrew.select(example(name) | {"limit": 3})["candidates"]
    assert len(candidates) == 3
    return candidates


def hazards(rating):
    return {code for code, warning in notes(rating).items() if warning["severity"] == "hazard"}


def test_every_example_is_listed():
    listing = (EXAMPLES / "README.md").read_text(encoding="utf-8")
    names = {path.name for path in EXAMPLES.iterdir()} - {"README.md", "__pycache__"}
    assert [name for name in names if f"]({name})" not in listing] == []


@pytest.mark.parametrize(
    ("name", "diameters_mm", "leads_mm", "expected_hazards"),
    [
        ("lathe", (32, 32), (8, 10), set()),
        ("grinder", (32, 32), (5, 5), set()),
        ("laser-cutter", (31, 32), (32, 32), set()),
        ("long-router", (32, 36), (10, 20), set()),
        ("pallet-lift", (45, 50), (10, 12), {"fall_protection"}),
        ("injection-unit", (63, 80), (20, 25), {"no_stock_bearing"}),
    ],
)
def test_a_machine_gets_its_size_and_no_other_hazard(name, diameters_mm, leads_mm, expected_hazards):
    for rating in first_three(name):
        assert diameters_mm[0] <= rating["part"]["nominal_diameter_mm"] <= diameters_mm[1]
        assert leads_mm[0] <= rating["part"]["lead_mm"] <= leads_mm[1]
        assert hazards(rating) == expected_hazards


@pytest.mark.parametrize("name", ["machining-centre", "lathe", "grinder", "laser-cutter"])
def test_a_machine_that_cuts_gets_a_preloaded_and_sealed_nut(name):
    for rating in first_three(name):
        assert rating["variant"]["preload_n"] > 0
        assert {"RR", "TT", "WW"} & set(rating["ordering_code"].split())  # THK's symbols for seals


@pytest.mark.parametrize(("name", "grade"), [("lathe", "C5"), ("grinder", "C2")])
def test_a_machine_tool_gets_its_grade_and_a_60_degree_bearing(name, grade):
    for rating in first_three(name):
        assert rating["variant"]["grade"] == grade
        assert rating["accessories"]["supports"]["rated_unit"].startswith(("WBK", "ZKL"))


def test_the_long_router_needs_its_two_supports():
    for rating in first_three("long-router")[:2]:
        part, figures = rating["part"], rating["figures"]
        # The makers' constant for 80 % of the first mode between pins is 9.7.
        per_constant_rpm = 1e7 * part["root_diameter_mm"] / figures["free_length_mm"] ** 2
        assert 9.7 * 2**2 * per_constant_rpm < 500 / part["lead_mm"] * 60 < 9.7 * 3**2 * per_constant_rpm
        assert figures["screw_supports"] == 2


def test_the_lifts_thrust_bearing_sets_its_size():
    turns = 20_000 * 60 * 0.25 * 2 * 1500 / 10  # of a 10 mm lead
    needed_n = 1.2 * 0.6 * 1200 * 9.807 * (turns / 1e6) ** (1 / 3)
    assert needed_n > 32_000  # ZKLF3080, the strongest for a shaft of up to 40 mm
    for rating in first_three("pallet-lift"):
        assert rating["variant"]["manufacture"] == "rolled"
        assert rating["checks"]["support_life"]["utilisation"] > rating["checks"]["life"]["utilisation"]
        at_the_motor_nm = 1200 * 9.807 * rating["part"]["lead_mm"] / 1000 / (2 * pi) / 2
        assert rating["figures"]["motor_brake_torque_nm"] == pytest.approx(at_the_motor_nm, rel=1e-3)


def test_the_injection_unit_gets_high_load_nuts():
    for rating in first_three("injection-unit"):
        assert rating["part"]["model"].startswith(("HBN", "SBKH"))
        assert rating["part"]["static_load_n"] >= 5 * 150_000
