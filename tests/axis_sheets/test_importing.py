"""What a sheet does to the installed base."""

import json
from datetime import date

import pytest

from ballscrew.audit.verification import verify
from ballscrew.axis_sheets.importing import ChunkImport
from tests.support.axes import application, put
from tests.support.axis_sheets import HEAD, actions, imported, line
from tests.support.batches import as_xlsx
from tests.support.reratings import PART, press, stored


def axis(client, axis_id):
    return client.get(f"/v1/axes/{axis_id}?as_of=2025-06-01").json


def errors(rows):
    return {
        row["row"]: [(it["code"], it.get("column")) for it in row["errors"]]
        for row in rows
        if "errors" in row
    }


def test_a_sheet_adds_updates_and_retires(each_client):
    client = each_client
    result, _ = imported(client, HEAD, *map(line, "ABCD"), headers={"Ballscrew-Actor": "planner"})
    assert actions(result) == {"added": 4}
    result, rows = imported(
        client,
        "id,customer,moving_mass [kg],effective_on,reading_on,reading_hours,retired",
        "A,Example AG,,,,,",
        "B,,80,1.3.2025,,,",
        "C,,,,31.12.2024,1500,yes",
        "D,Example Ltd,40,,,,no",
    )
    assert [row["action"] for row in rows] == ["updated", "updated", "retired", "unchanged"]
    assert rows[0]["changes"] == {"customer": {"old": "Example Ltd", "new": "Example AG"}}
    assert result["readings"] == 1
    b = axis(client, "B")
    assert (b["customer"], b["application"]["axis"]["moving_mass_kg"]) == ("Example Ltd", 80)
    assert b["state"]["duty_since"] == "2025-03-01"
    assert axis(client, "C")["last_reading"]["hours"] == 1500
    first = client.get("/v1/axes/A/history?order=oldest").json["items"][0]
    assert (first["type"], first["person"], first["actor"][:6] != "worker") == (
        "axis.created",
        "planner",
        True,
    )
    assert actions(imported(client, "id,retired", "C,no")[0]) == {"restored": 1}
    assert client.post(f"/v1/jobs/{first['details']['job_id']}/replay").json["identical"]
    assert verify(client.store).findings == []


def test_a_dry_run_tells_the_same_and_changes_nothing(client):
    imported(client, HEAD, line("A"))
    before = client.get("/v1/axes").json
    sheet = HEAD + ",correction", line("A", mass_kg=50) + ",yes", line("B") + ",", line("C", "soon") + ","
    result, told = imported(client, *sheet, query="dry_run=true")
    assert (result["dry_run"], actions(result)) == (True, {"added": 1, "updated": 1, "refused": 1})
    assert client.get("/v1/axes").json == before
    assert imported(client, *sheet)[1] == told


def test_bad_rows_are_refused_with_their_column_and_the_others_go_on(client):
    imported(client, f"{HEAD},on,hours", *(line(name) + ",2024-06-01,900" for name in "ABC"))
    _, rows = imported(
        client,
        f"{HEAD},on,hours",
        line("A") + ",2024-07-01,800",
        line("B") + ",2024-06-03,1000",
        line("C", mass_kg=99) + ",,",
        line("D") + ",,",
        line("E", "31.02.2024") + ",,",
        line("D") + ",,",
        line("") + ",,",
        line("F") + ",2190-01-01,5",
        line("G") + ",,5",
        "H,,,,,,,,,2024-06-01,5",
        line("I").replace(PART, "nothing") + ",,",
        line("J").replace(",200,", ",,") + ",,",
        line("K") + ",,",
    )
    assert errors(rows) == {
        2: [("meter_backwards", "hours")],
        3: [("meter_too_fast", "hours")],
        4: [("duty_or_correction", None)],
        5: [("repeated_id", "id")],
        6: [("bad_format", "installed_on")],
        7: [("repeated_id", "id")],
        8: [("required", "id")],
        9: [("impossible_date", "on")],
        10: [("required", "on")],
        11: [("unknown_axis", "id")],
        12: [("unknown_part", "part")],
        13: [("required", "stroke_mm")],
    }
    assert "'D' stands in rows 5 and 7" in rows[3]["errors"][0]["detail"]
    assert [each["id"] for each in client.get("/v1/axes").json["items"]] == ["A", "B", "C", "K"]


@pytest.mark.slow
@pytest.mark.parametrize("is_long", [False, True])
def test_an_ambiguous_date_is_asked_about_before_anything_changes(client, monkeypatch, is_long):
    sheet = "\n".join([HEAD, line("A", "2024-01-01"), line("B", "01/02/2024")])
    if is_long:
        monkeypatch.setattr("ballscrew.axis_sheets.files._SURVEYED_AT_ONCE_BYTES", 0)
        problem = client.run("/v1/axes/imports", data=sheet)["error"]
    else:
        problem = client.post("/v1/axes/imports", data=sheet).json
    assert (problem["status"], problem["errors"][0]["code"]) == (422, "ambiguous_date")
    choices = [{"value": "dmy"}, {"value": "mdy"}]
    assert problem["errors"][0]["question"] == {
        "option": "date_order",
        "choices": choices,
        "text": "01/02/2024",
    }
    assert client.get("/v1/axes").json["items"] == []
    imported(client, sheet, query="date_order=mdy")
    assert axis(client, "B")["installed_on"] == "2024-01-02"


def test_the_last_row_settles_the_first_rows_date(client, monkeypatch):
    monkeypatch.setattr("ballscrew.axis_sheets.files._ROWS_A_CHUNK", 1)
    result, _ = imported(client, HEAD, line("A", "01/02/24"), line("B", "45306"), line("C", "12/31/2023"))
    assert [axis(client, name)["installed_on"] for name in "ABC"] == [
        "2024-01-02",
        "2024-01-15",
        "2023-12-31",
    ]
    assert "read as month, day, year" in result["notes"][0]


def test_a_workbooks_own_dates_and_numbers_for_ids(client):
    cells = [4711, "Example Ltd", date(2024, 2, 1), 2000, PART, 200, 40, 50, 0.1]
    imported(client, as_xlsx([HEAD.split(","), cells]))
    assert axis(client, "4711")["installed_on"] == "2024-02-01"


def test_an_empty_cell_clears_only_in_a_row_that_describes_the_whole_axis(client):
    imported(client, f"{HEAD},own.serial", line("A") + ",17", line("B") + ",18")
    imported(client, f"{HEAD},own.serial", line("A", "", customer="") + ",", "B,,,,,,,,,")
    assert [(it["customer"], it["own"]) for it in client.get("/v1/axes").json["items"]] == [
        (None, {}),
        ("Example Ltd", {"serial": "18"}),
    ]


def test_a_new_screw_and_another_kind_of_work(client):
    imported(client, HEAD, line("A"))
    moves = '"[{""force_n"": 900, ""speed_mm_s"": 50, ""time_percent"": 100}]"'
    sheet = (
        "id,part,replaced_on,reason,spectrum,effective_on",
        f"A,nbs:VFU2005,2025-01-01,Worn,{moves},2025-02-01",
    )
    assert actions(imported(client, *sheet)[0]) == {"updated": 1}
    now = axis(client, "A")
    assert (now["part"], now["state"]["screw_installed_on"]) == ("nbs:VFU2005", "2025-01-01")
    assert now["application"].keys() == {"axis", "spectrum"}
    assert client.get("/v1/axes/A?as_of=2024-06-01").json["part"] == PART
    assert actions(imported(client, *sheet)[0]) == {"unchanged": 1}


@pytest.mark.slow
def test_a_batchs_sheet_with_defaults_and_a_stored_job(client):
    service = {"installed_on": "2024-01-01", "hours_per_year": 100}
    defaults = json.dumps(service | {"application": {"axis": {"moving_mass_kg": 9}}})
    sheet = "reference,part,stroke [in],speed_mm_s,acceleration_time_s,hall", f"A,{PART},10,50,0.1,3"
    assert (
        client.post("/v1/axes/imports", data="\n".join(sheet)).json["errors"][0]["code"] == "unknown_column"
    )
    imported(client, *sheet, query=f"keep=hall&defaults={defaults}")
    assert (axis(client, "A")["application"]["axis"], axis(client, "A")["own"]) == (
        {"stroke_mm": 254, "moving_mass_kg": 9},
        {"hall": "3"},
    )
    defaults = json.dumps(service)
    sheet = "id,from_job", f"B,{stored(client, press(500))['id']}"
    assert actions(imported(client, *sheet, query=f"defaults={defaults}")[0]) == {"added": 1}
    assert axis(client, "B")["application"]["spectrum"][0]["force_n"] == 500
    assert actions(imported(client, *sheet)[0]) == {"unchanged": 1}


@pytest.mark.slow
@pytest.mark.parametrize("format", ["csv", "xlsx"])
def test_the_template_imports(client, format):
    assert actions(imported(client, client.get(f"/v1/templates/axes?format={format}").data)[0]) == {
        "added": 3
    }


@pytest.mark.slow
def test_an_edit_in_the_middle_of_an_import_is_not_lost(each_client, monkeypatch):
    client, commit = each_client, ChunkImport.commit
    imported(client, HEAD, line("A"), line("B"))

    def after_another_editor(self, transaction):
        assert client.patch("/v1/axes/A", json={"site": "Hall 2"}).status_code == 200
        commit(self, transaction)

    monkeypatch.setattr(ChunkImport, "commit", after_another_editor)
    assert actions(imported(client, "id,machine", "A,Press 1", "B,Press 2")[0]) == {"updated": 2}
    assert [(it["machine"], it["site"], it["version"]) for it in client.get("/v1/axes").json["items"]] == [
        ("Press 1", "Hall 2", 3),
        ("Press 2", None, 2),
    ]


@pytest.mark.slow
def test_a_row_with_a_new_screw_and_a_retirement_can_be_sent_again(client):
    sheet = f"{HEAD},replaced_on,retired_on", line("A") + ",2024-06-01,2025-02-01"
    assert [actions(imported(client, *sheet)[0]) for _ in range(2)] == [{"added": 1}, {"unchanged": 1}]


@pytest.mark.parametrize(
    ("gear", "said"),
    [
        ({"gear_ratio": 2}, "give its gear_ratio in this row"),
        ({"gear_ratios": [2]}, "gear_ratios leaves open"),
    ],
)
def test_steps_per_mm_never_ignore_a_gear_that_the_row_leaves_out(client, gear, said):
    put(client, application=application() | {"drive": gear})
    _, rows = imported(client, "id,part,steps/mm,correction", "X,nbs:VFU2510,80,yes")
    assert errors(rows) == {2: [("required", "steps/mm")]}
    assert said in rows[0]["errors"][0]["detail"]


def test_steps_per_mm_update_a_geared_axis_where_the_row_has_its_gear(client):
    put(client, application=application() | {"drive": {"gear_ratio": 2}})
    imported(client, "id,part,steps/mm,gear_ratio,correction", "X,nbs:VFU2510,80,2,yes")
    # A turn of the motor moves the nut by 10 mm / 2.
    assert client.get("/v1/axes/X").json["application"]["drive"]["pulses_per_rev"] == 80 * 5
