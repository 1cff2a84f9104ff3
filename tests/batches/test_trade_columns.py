"""A controller's settings and an inch catalogue's figures, as columns of a batch."""

import json

import pytest

from ballscrew.batches.layout import error_sentences
from tests.support.batches import computed

AXIS, MOTION = "stroke [mm],moving mass [kg],speed [mm/min],acceleration [mm/sec^2]", "600,30,12500,75"
INCH = (
    "stroke [in],moving mass [lb],speed [ipm],acceleration_time_s,nominal diameter [in],root diameter [in],"
    "static load [lbf],dynamic load [{unit}],lead [in],gear_ratio\n"
    "20,60,150,0.2,0.631,0.5,6000,800,5 TPI,1\n20,60,150,0.2,0.631,0.5,6000,800,0.2,4:1\n"
)


def rated(headers, *rows, **options):
    return computed(
        "\n".join([f"{AXIS},{headers}", *(f"{MOTION},{row}" for row in rows), ""]).encode(), **options
    )


def test_a_controllers_settings(client):
    job = client.run("/v1/batches", data=f"part,{AXIS},steps/mm,pitch [mm]\nnbs:VFU1605,{MOTION},200,5\n")
    row = client.get(f"/v1/jobs/{job['id']}/rows/2").json
    assert row["request"]["application"]["cycle"]["acceleration_mm_s2"] == 75
    assert row["result"]["figures"]["pulse_rate_hz"] == pytest.approx(12_500 / 60 * 200)
    assert ["single-start" in note for note in job["result"]["notes"]] == [True]


@pytest.mark.parametrize(
    ("headers", "row", "defaults", "pulses"),
    [
        ("part,Steps per mm,gear_ratio", "nbs:VFU1605,400,2:1", {}, 1000),
        ("part,resolution [steps/inch]", "nbs:VFU2510,2540", {}, 1000),
        ("part,pulses/mm,pitch_mm,starts", "nbs:VFU2510,100,5,2", {}, 1000),
        ("part,steps_per_mm,pulses_per_rev", "nbs:VFU1605,200,1000", {}, 1000),
        ("steps/mm", "800", {"part": "nbs:VFU1605", "application": {"drive": {"gear_ratio": 4}}}, 1000),
        ("steps/mm,lead_mm,nominal_diameter_mm,root_diameter_mm", "50,8,16,13", {}, 400),
    ],
)
def test_steps_per_mm_become_pulses_per_motor_turn(headers, row, defaults, pulses):
    (found,) = rated(headers, row, defaults=json.dumps(defaults))
    assert (error_sentences(found), found["request"]["application"]["drive"]["pulses_per_rev"]) == (
        [],
        pulses,
    )


def test_steps_per_mm_are_refused_where_the_defaults_leave_the_gear_open():
    defaults = json.dumps({"application": {"drive": {"gear_ratios": [1, 4]}}})
    (said,) = error_sentences(rated("part,steps/mm", "nbs:VFU1605,200", defaults=defaults)[0])
    assert "depends on the gear" in said


def test_steps_per_mm_decide_the_pulse_rate_check():
    slow, fast = rated("part,steps/mm,max_pulse_rate [kHz]", "nbs:VFU1605,200,30", "nbs:VFU1605,200,50")
    assert (slow["failed"], fast["verdict"]) == (["pulse_rate"], "pass")


@pytest.mark.parametrize(
    ("headers", "row", "sentence"),
    [
        (
            "part,pitch [mm]",
            "nbs:VFU2510,5",
            "column 'pitch [mm]': gives a lead of 5 mm, but nbs:VFU2510 has 10",
        ),
        ("part,lead [mm]", "nbs:VFU2510,5", "column 'lead [mm]': gives a lead of 5 mm"),
        ("steps/mm", "200", "column 'steps/mm': needs the lead"),
        ("part,steps/mm", "nbs:VFU1605,many", "column 'steps/mm': 'many' is not a number"),
        ("part,steps/mm", "nbs:VFU1605,-200", "column 'steps/mm': must be between"),
        ("part,steps/mm", "nbs:VFU1606,200", "column 'part'"),
        ("part,steps/mm,pulses_per_rev", "nbs:VFU1605,200,200", "makes 1000 pulses per motor turn"),
        ("part,steps/mm,gear_ratios", "nbs:VFU1605,200,1; 2", "column 'steps/mm': depends on the gear"),
        ("part,starts", "nbs:VFU1605,two", "'two' is not a number"),
    ],
)
def test_settings_that_do_not_fit_are_an_error_of_their_row(headers, row, sentence):
    (said,) = error_sentences(rated(headers, row)[0])
    assert sentence in said


@pytest.mark.parametrize("keep", [["*"], ["Pitch", "starts"]])
def test_keep_still_carries_columns_of_these_names(keep):
    (row,) = rated("part,Pitch,starts", "nbs:VFU1605,steep,May", keep=keep)
    assert (row["verdict"], row["own"]) == ("pass", {"Pitch": "steep", "starts": "May"})


@pytest.mark.parametrize(("unit", "rating_n"), [("lbf", 3558.6), ("lbf per million inches", 6085.1)])
def test_an_inch_catalogues_screw(unit, rating_n, client):
    data = INCH.format(unit=unit).encode()
    requests = [row["request"] for row in computed(data)]
    assert [request["custom_part"]["lead_mm"] for request in requests] == [5.08, 5.08]
    assert [request["application"]["drive"]["gear_ratio"] for request in requests] == [1, 4]
    assert [each["custom_part"]["dynamic_load_n"] for each in requests] == pytest.approx(
        [rating_n] * 2, abs=0.1
    )
    notes = client.run("/v1/batches", data=data)["result"]["notes"]
    assert any("taken as per million revolutions" in note for note in notes) == (unit == "lbf")
    assert any("converted by its row's lead" in note for note in notes) == (unit != "lbf")
