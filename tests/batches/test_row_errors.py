"""A sheet's row names all its faults, each by its column."""

import pytest

from ballscrew.batches.layout import error_sentences
from tests.support.batches import HEADERS, as_csv, computed

SOUND = dict(zip(HEADERS, ["a", "nbs:VFU2510", 800, 60, 250, 0.1], strict=True))


def row_with(delimiter=",", **cells):
    given = {name: cell for name, cell in (SOUND | cells).items() if cell is not ...}
    return computed(as_csv([list(given), list(given.values())], delimiter))[0]


@pytest.mark.parametrize(
    "cells",
    [
        {"stroke_mm": "long", "part": "nbs:NONE"},
        {"stroke_mm": -5, "part": "nbs:NONE"},
        {"stroke_mm": "long", "speed_mm_s": None},
        {"stroke_mm": None, "moving_mass_kg": None},
        {"stroke_mm": -5, "acceleration_time_s": None},
        {"moving_mass_kg": "heavy"},
        {"acceleration_time_s": "soon"},
    ],
)
def test_one_fault_hides_no_other_and_makes_up_none(cells):
    assert [error["column"] for error in row_with(**cells)["errors"]] == list(cells)


def test_a_column_that_the_sheet_lacks_is_named_by_the_header_that_it_needs():
    assert error_sentences(row_with(stroke_mm=...)) == ["Row 2, column 'stroke_mm': is required"]
    errors = row_with(speed_mm_s=..., acceleration_time_s=...)["errors"]
    assert [error["column"] for error in errors] == ["speed_mm_s", "acceleration_time_s"]


def test_a_fault_that_an_option_settles_carries_its_question():
    [error] = row_with(";", stroke_mm="1,200", acceleration_time_s=1)["errors"]
    assert error["question"] == {"option": "decimal", "choices": [{"value": "point"}, {"value": "comma"}]}
    [error] = row_with(part=None, Name="Meier")["errors"]
    assert error["question"] == {"option": "keep", "column": "Name", "choices": [{"value": "Name"}]}
    [error] = row_with(gear_ratio="2:3")["errors"]
    assert "question" not in error
