"""Screw supports and the thrust bearing: what is taken, and what is refused by name."""

import pytest

from ballscrew.errors import InputError
from ballscrew.schemas.application import Application
from ballscrew.schemas.validation import validate
from tests.support.calculating import application, refusal


def check(**groups):
    validate(Application, application(**groups))


@pytest.mark.parametrize(
    "mounting",
    [
        {"screw_supports": 4},
        {"screw_supports": 2.0},
        {"screw_supports": 0, "ends": "fixed-free"},
        {"screw_supports": "auto", "ends": "fixed-free"},
        {"screw_supports": 0, "free_length_mm": 500},
        {"screw_supports": 1, "free_length_mm": 300},
        {"free_length_mm": 300, "ends": "fixed-free"},
        {"bearing_dynamic_load_n": 9000},
        {"bearing_permissible_load_n": 9000, "support_unit": "none"},
        {"bearing_stiffness_n_um": 300, "support_unit": "auto"},
    ],
    ids=str,
)
def test_a_mounting_that_can_be_built_is_taken(mounting):
    check(mounting=mounting)


@pytest.mark.parametrize(
    ("name", "words", "mounting"),
    [
        ("screw_supports", "between 0 and 4, not 5", {"screw_supports": 5}),
        ("screw_supports", "between 0 and 4, not -1", {"screw_supports": -1}),
        *(
            ("screw_supports", "a whole number from 0 to 4, or auto", {"screw_supports": value})
            for value in (1.5, "2", "auto\n", "automatic", True, None)
        ),
        ("screw_supports", "free end", {"screw_supports": 1, "ends": "fixed-free"}),
        ("screw_supports", "(300 mm) is under the stroke", {"screw_supports": 0, "free_length_mm": 300}),
        ("bearing_dynamic_load_n", "support_unit", {"bearing_dynamic_load_n": 9, "support_unit": "auto"}),
        (
            "bearing_permissible_load_n",
            "support_unit",
            {"bearing_permissible_load_n": 9, "support_unit": "BK15"},
        ),
    ],
)
def test_any_other_is_refused_by_name(name, words, mounting):
    with pytest.raises(InputError) as caught:
        validate(Application, application() | {"mounting": mounting})
    [(pointer, detail)] = caught.value.faults
    assert pointer == f"/mounting/{name}"
    assert words in detail


@pytest.mark.parametrize(
    ("group", "name", "value"),
    [
        ("mounting", "bearing_dynamic_load_n", 0),
        ("mounting", "bearing_permissible_load_n", -1),
        ("requirements", "natural_frequency_hz", 0),
        ("environment", "frame_temperature_rise_k", -1),
        ("environment", "frame_material", "wood"),
        ("drive", "torque_limit_nm", 0),
    ],
)
def test_a_value_out_of_its_range_is_refused_by_name(group, name, value):
    assert list(refusal(check, **{group: {name: value}})) == [f"/{group}/{name}"]
