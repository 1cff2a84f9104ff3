"""Screw supports and the thrust bearing in a sheet, and in the columns of its rows."""

import json

import pytest

from ballscrew.batches.layout import layout
from tests.support.batches import HEADERS, as_csv, as_xlsx, computed

ROW = ["X", "nbs:VFU2510", 800, 60, 250, 0.1]


def sheet(headers, *rows):
    return [[*HEADERS, *headers], *([*ROW, *row] for row in rows)]


def blamed(rows):
    return [[error["pointer"].rpartition("/")[2] for error in row.get("errors", ())] for row in rows]


@pytest.mark.parametrize("save", [as_csv, as_xlsx])
def test_screw_supports_are_a_count_or_auto(save):
    rows = computed(
        save(sheet(["Screw supports"], [0], [2], ["3.0"], [" Auto "], [None], [5], [1.5], ["two"]))
    )
    given = [row["request"]["application"].get("mounting", {}).get("screw_supports") for row in rows[:5]]
    assert given == [0, 2, 3, "auto", None]
    assert blamed(rows) == [[]] * 5 + [["screw_supports"]] * 3


def test_none_is_a_support_unit_and_no_empty_cell():
    [row] = computed(as_csv(sheet(["support_unit"], ["None"])))
    assert (row["request"]["application"]["mounting"], row["support_unit"]) == (
        {"support_unit": "none"},
        None,
    )


@pytest.mark.parametrize(
    ("name", "mounting"),
    [
        ("screw_supports", {"screw_supports": 1, "ends": "fixed-free"}),
        ("screw_supports", {"screw_supports": 0, "free_length_mm": 400}),
        ("bearing_dynamic_load_n", {"bearing_dynamic_load_n": 9000, "support_unit": "auto"}),
        ("bearing_permissible_load_n", {"bearing_permissible_load_n": 9000, "support_unit": "BK17"}),
    ],
)
@pytest.mark.parametrize("in_defaults", [(), (0,), (1,), (0, 1)])
def test_a_contradiction_is_found_between_cells_and_defaults(name, mounting, in_defaults):
    shared = dict(list(mounting.items())[place] for place in in_defaults)
    cells = {header: value for header, value in mounting.items() if header not in shared}
    rows = computed(
        as_csv(sheet(cells, cells.values())), defaults=json.dumps({"application": {"mounting": shared}})
    )
    assert blamed(rows) == [[name]]


def test_a_column_that_release_1_kept_is_still_the_users_own():
    [row] = computed(as_csv(sheet(["frame_material"], ["welded tube"])), keep=["frame_material"])
    assert (row["verdict"], row["own"]) == ("pass", {"frame_material": "welded tube"})


def test_later_columns_stand_last_and_are_empty_in_a_row_of_release_1():
    headers, cells = layout({"upload": {}})
    last = headers.index("utilisation.temperature")
    assert last == 47  # 2 leading, 7 of the outcome, failed, errors, 6 of the variant, 10 figures, 21 checks
    assert headers[last + 1 : last + 4] == [
        "utilisation.resonance",
        "utilisation.coupling_torque",
        "support_unit",
    ]
    old = {"row": 2, "verdict": "pass", "figures": {"life_h": 9.0}, "utilisations": {"temperature": 0.5}}
    assert cells(old)[last:] == [0.5] + [None] * (len(headers) - last - 1)

    [row] = computed(as_csv(sheet(["support_unit"], ["BK17"])))
    assert dict(zip(headers, cells(row), strict=True))["support_unit"] == "BK17"
