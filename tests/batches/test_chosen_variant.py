"""A variant that was chosen for a row is named in that row, as it is in a rating."""

import csv
import io

import pytest

from tests.support.batches import RATING, all_rows, as_lines, computed

SHEET = (
    "reference;part;stroke_mm;moving_mass_kg;speed_mm_s;acceleration_time_s;backlash_mm;positioning_mm\n"
    "open;nbs:VFU2005;400;50;75;0,1;0,005;0,04\n"
    "as ordered;VFU R 20 05 D F C7 600 P0;400;50;75;0,1;0,005;0,04\n"
)


def test_the_row_its_file_and_its_whole_rating_name_the_variant(client):
    job = client.run("/v1/batches", data=SHEET)
    chosen, ordered = all_rows(client, job["id"])
    assert (chosen["verdict"], ordered["verdict"], "assumptions" in ordered) == ("pass", "fail", False)
    (note,) = chosen["assumptions"]
    assert (note["code"], note["pointer"]) == ("variant", "/variant")
    assert note["value"] == {"manufacture": "ground", "grade": "C5", "clearance": "P1"}
    assert "ground, grade C5, clearance class P1" in note["message"]
    assert note in client.get(f"/v1/jobs/{job['id']}/rows/2").json["result"]["assumptions"]
    text = client.get(f"/v1/jobs/{job['id']}/rows?format=csv").data.decode("utf-8-sig")
    assert [row["assumptions"] for row in csv.DictReader(io.StringIO(text))] == [note["message"], ""]


@pytest.mark.parametrize(
    ("variant", "left_open"),
    [
        ({"manufacture": "ground", "grade": "C5"}, [["clearance"]]),
        ({"clearance": "P0"}, [["manufacture", "grade"]]),
        ({"manufacture": "rolled", "grade": "C7", "clearance": "P0"}, []),
    ],
)
def test_only_what_was_left_open_is_assumed(variant, left_open):
    (row,) = computed(as_lines([RATING | {"variant": variant}]))
    assert [list(note["value"]) for note in row.get("assumptions", ())] == left_open
