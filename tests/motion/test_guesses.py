"""Wherever a verdict rests on a guess about a profile's file, the guess stands beside it."""

import csv
import io
import json

import openpyxl
import pytest

from tests.support.axes import day, ok, path, put, state
from tests.support.batches import all_rows, as_csv, as_lines, computed
from tests.support.reratings import rerated, stored
from tests.support.traces import axis_of

# It names no unit and no cutting force. Its corners are rounded too, which cannot turn a verdict.
PROGRAM = "G0 X0 Y0\nG1 X90 Y5 F600\nX0 Y0"
GUESSES = [("no_process_force", "hazard"), ("units", "hazard")]
SCREW = {"part": "nbs:VFU2510", "variant": {"manufacture": "rolled", "grade": "C7", "clearance": "P0"}}
AXIS = {"stroke_mm": 200, "moving_mass_kg": 60}


@pytest.fixture(scope="module")
def profile():
    profile = axis_of(PROGRAM, max_speed_mm_s="200", acceleration_mm_s2="900")["profile"]
    assert profile["assumed"] == ["no_process_force", "units", "corners"]
    return profile


def application(profile, **changes):
    return {"axis": AXIS, "profile": profile | changes}


def guesses(notes):
    return [(note["value"], note["severity"]) for note in notes if note["code"] == "profile_guess"]


def cells(response, header):
    """Of a CSV or XLSX file."""
    if response.data.startswith(b"PK"):
        headers, *rows = openpyxl.load_workbook(io.BytesIO(response.data)).active.values
    else:
        headers, *rows = csv.reader(io.StringIO(response.data.decode("utf-8-sig")))
    return [row[headers.index(header)] or "" for row in rows]


def assert_files_show_them(client, url, header):
    for format in ("csv", "xlsx"):
        file = client.get(url, query_string={"format": format})
        assert cells(file, "verdict") == ["pass"]
        [said] = cells(file, header)
        assert ("gave no process force" in said, "left a unit open" in said) == (True, True)


def test_a_batch_row_has_the_guesses_of_its_whole_rating(client, profile):
    job = client.run("/v1/batches", data=as_lines([SCREW | {"application": application(profile)}]))
    [row], url = all_rows(client, job["id"]), f"/v1/jobs/{job['id']}/rows"
    assert (row["verdict"], guesses(row["assumptions"])) == ("pass", GUESSES)
    assert all(note in client.get(f"{url}/1").json["result"]["warnings"] for note in row["assumptions"])
    assert_files_show_them(client, url, "assumptions")
    [german] = all_rows(client, job["id"], lang="de")
    assert all("profile" not in note["message"] for note in german["assumptions"])


def test_each_row_under_a_default_profile_has_the_guesses_that_it_leaves_open(profile):
    table = [
        ["part", "cutting_force_n", "speed_mm_s", "acceleration_time_s"],
        [SCREW["part"], None, None, None],
        [SCREW["part"], 0, None, None],
        [SCREW["part"], None, 100, 0.1],
        [None, None, None, None],
    ]
    table = [[reference, *row] for reference, row in zip(["reference", *"abcd"], table, strict=True)]
    rating, stated, cycle, selection = computed(
        as_csv(table), defaults=json.dumps({"application": application(profile)})
    )
    assert [note["code"] for note in rating["assumptions"]] == ["variant", "profile_guess", "profile_guess"]
    assert guesses(stated["assumptions"]) == GUESSES[1:]
    assert guesses(cycle["assumptions"]) == []
    assert (selection["kind"], guesses(selection["assumptions"])) == ("selection", GUESSES)


def test_a_rerated_row_has_the_guesses_that_its_what_if_leaves_open(client, profile):
    stored(client, SCREW | {"application": application(profile)})
    job, [row] = rerated(client)
    assert (row["change"], guesses(row["warnings"]), job["result"]["warned"]) == ("unchanged", GUESSES, 1)
    assert_files_show_them(client, f"/v1/jobs/{job['id']}/rows", "warnings")
    assert ok(client.post(f"/v1/jobs/{job['id']}/replay"))["identical"]

    _, [scaled] = rerated(client, scale={"moving_mass_kg": 2})
    _, [stated] = rerated(client, patch={"application": {"profile": {"cutting_force_n": 50}}})
    assert (guesses(scaled["warnings"]), guesses(stated["warnings"])) == (GUESSES, GUESSES[1:])


def test_an_axis_has_the_guesses_in_its_state_export_watch_and_report(client, profile):
    found = put(client, **SCREW, application=application(profile))["state"]
    assert (found["risk"], guesses(found["warnings"])) == ("ok", GUESSES)
    assert_files_show_them(client, "/v1/axes", "warnings")

    job, [row] = rerated(client, {"axes": {}})
    assert guesses(row["warnings"]) == GUESSES
    assert_files_show_them(client, f"/v1/jobs/{job['id']}/rows", "warnings")

    opening, _ = client.get(path("X", "report"), query_string={"format": "html"}).text.split("<section", 1)
    assert opening.count("left a unit open") == 1


def test_an_earlier_dutys_guess_stays_until_the_screw_that_it_wore_is_replaced(client, profile):
    put(client, **SCREW, application=application(profile))
    settled = {"effective_on": day(-100), "application": {"profile": {"assumed": []}}}
    assert guesses(ok(client.patch(path("X"), json=settled))["state"]["warnings"]) == GUESSES
    ok(client.post(path("X", "replace-screw"), json={"on": day(-50), "reason": "Backlash"}))
    assert guesses(state(client)["warnings"]) == []
