"""Motor lists and the chosen drive in stored jobs, batches, re-ratings, reports and commands."""

import csv
import io
import json

import pytest

import ballscrew
from ballscrew.audit.verification import verify
from tests.support.batches import all_rows, computed
from tests.support.calculating import application, summary
from tests.support.commands import run_command
from tests.support.keys import SHOP, signed_in
from tests.support.motors import MOTORS, servo
from tests.support.reports import finished_job, report_text
from tests.support.reratings import rerated, stored

STRONGER = MOTORS.replace("0.64,1.91", "2,6")


@pytest.fixture(autouse=True)
def _no_pause_after_an_import(monkeypatch):
    monkeypatch.setattr("ballscrew.store.listings._TRUSTED_S", 0)


def rating(force_n=600, part="nbs:VFU2510", **drive):
    """600 N on a lead of 10 mm take 1.06 N·m: too much for S-200, unless it is geared."""
    cycle = {"process_force_n": force_n, "return_force_n": force_n}
    return {"application": application(cycle=cycle, requirements={"life_h": 1000}, drive=drive), "part": part}


def motor_of(client, name):
    return client.post("/v1/ratings/preview", json=rating(motor_list=name)).json["drive"]["motor"]


def is_replayed(client, job):
    return client.post(f"/v1/jobs/{job['id']}/replay").json["differences"] == []


def test_a_list_never_changes_and_a_name_means_the_newest(each_client):
    client = each_client
    assert client.post("/v1/motor-lists?dry_run=true", data=MOTORS).json["motor_list"] is None
    assert [each["name"] for each in client.get("/v1/motor-lists").json["items"]] == ["example-servos"]
    first = client.post("/v1/motor-lists", data=MOTORS)
    assert (first.status_code, client.post("/v1/motor-lists", data=MOTORS).status_code) == (201, 200)
    assert client.get(first.location).json["motors"] == first.json["motors"]
    job = stored(client, rating(motor_list="motors"))
    assert job["provenance"]["motor_list"]["id"] == first.json["id"]

    client.post("/v1/motor-lists", data=STRONGER)
    assert [motor_of(client, name) for name in ("motors", first.json["id"])] == ["S-200", "S-750"]
    assert is_replayed(client, job)
    assert first.json["id"][7:] in client.get(f"/v1/jobs/{job['id']}/report?format=html").text

    again = client.post("/v1/motor-lists", data=client.get(f"{first.location}/export?format=xlsx").data)
    assert (again.status_code, again.json["id"], motor_of(client, "motors")) == (
        200,
        first.json["id"],
        "S-750",
    )
    assert verify(client.store).findings == []


def test_a_list_is_for_its_client_and_for_no_browser_key(client):
    owner = signed_in(client, "owner")
    owner.post("/v1/motor-lists", data=MOTORS)
    for other in (signed_in(client, "stranger"), signed_in(client, "owner", origins=[SHOP])):
        refused = other.post("/v1/ratings/preview", json=rating(motor_list="motors"))
        assert [each["code"] for each in refused.json["errors"]] == ["unknown_motor_list"]
        assert motor_of(other, "example-servos")


def test_a_batch_gives_each_row_its_drive_and_replays_without_later_lists(client):
    client.post("/v1/motor-lists", data=MOTORS)
    table = (
        "part,stroke_mm,moving_mass_kg,speed_mm_s,acceleration_time_s,process_force_n,motor_list,gear_ratios,motor\n"
        "nbs:VFU2510,500,100,200,0.1,100,motors,,old\n"
        "nbs:VFU2510,500,100,200,0.1,1000,motors,,old\n"
        "nbs:VFU2510,500,100,200,0.1,1000,motors,1; 3,old\n"
        ",500,100,200,0.1,100,example-servos,,old\n"
        "nbs:VFU2510,500,100,200,0.1,100,later,,old\n"
    )
    job = client.run("/v1/batches?keep=*", data=table)
    rows = all_rows(client, job["id"])
    assert [tuple(row["drive"].values()) for row in rows[:3]] == [("S-200", 1), ("S-750", 1), ("S-200", 3)]
    assert rows[3]["drive"]["motor"].startswith("servo-")
    assert rows[4]["errors"][0]["column"] == "motor_list"
    sheet = client.get(f"/v1/jobs/{job['id']}/rows?format=csv").data.decode("utf-8-sig")
    third = list(csv.DictReader(io.StringIO(sheet)))[2]
    assert (third["motor"], third["drive.motor"], float(third["drive.gear_ratio"])) == ("old", "S-200", 3)
    assert client.get(f"/v1/jobs/{job['id']}/rows/4").json["result"]["drive"] == rows[2]["drive"]
    client.post("/v1/motor-lists?name=later", data=MOTORS)
    assert is_replayed(client, job)


def test_rows_side_by_side_get_what_they_get_alone():
    curve = [{"speed_rpm": 0, "torque_nm": 4}, {"speed_rpm": 3000, "torque_nm": 2}]
    offer = {
        "motors": [servo("S", 0.5), servo("M", 1, torque_curve=curve), servo("L", 3)],
        "gear_ratios": [1, 2],
    }
    items = [
        rating(force_n, part, torque_margin=margin, **offer)
        for force_n, margin in ((100, 1), (700, 1.2), (2500, 1), (5000, 1))
        for part in ("nbs:VFU2510", "thk:BNF2505V-5")
    ]
    rows = computed(json.dumps({"items": items}).encode())
    alone = list(map(summary, items))
    assert [(row["drive"], row["utilisations"]) for row in rows] == [
        (it["drive"], it["utilisations"]) for it in alone
    ]
    assert len({row["drive"]["motor"] for row in rows}) == 3


def test_a_rerating_keeps_the_machines_motor_and_a_replacement_may_change_it(client):
    client.post("/v1/motor-lists", data=MOTORS)
    stored(client, rating(200, motor_list="motors"))
    _, (same,) = rerated(client)
    assert (same["change"], same["after"]["drive"]) == ("unchanged", {"motor": "S-200", "gear_ratio": 1})

    job, (heavier,) = rerated(client, scale={"process_force_n": 6, "return_force_n": 6})
    assert (heavier["change"], heavier["after"]["drive"]["motor"]) == ("now_fails", "S-200")
    assert heavier["replacement"]["verdict"] == "pass"
    assert heavier["replacement"]["drive"]["motor"] == "S-750"
    assert is_replayed(client, job)

    def patched(**drive):
        return rerated(client, patch={"application": {"drive": drive}})[1][0]

    assert patched(motors=[servo("new", 1)])["after"]["drive"]["motor"] == "new"
    assert patched(gear_ratio=2)["after"]["drive"] == {"motor": "S-200", "gear_ratio": 2}
    assert patched(motor_list="none")["verdict"] == "error"


@pytest.mark.parametrize("format", ["html", "pdf"])
def test_the_report_shows_the_drive(format):
    motors = [servo("S", 0.5), servo("<b>M</b>", 2)]
    text = report_text(finished_job("rating", rating(motors=motors)), format)
    for words in ("<b>M</b> at a ratio of 1", "Working points of <b>M</b>", "The coupling must have"):
        assert words in text


def test_an_installed_axis_follows_its_list(client):
    client.post("/v1/motor-lists", data=STRONGER)
    axis = rating(motor_list="motors", motor="S-200") | {"installed_on": "2024-01-01", "hours_per_year": 10}
    assert client.put("/v1/axes/X", json=axis).json["state"]["verdict"] == "pass"
    client.post("/v1/motor-lists", data=MOTORS)
    assert client.get("/v1/axes/X").json["state"]["verdict"] == "fail"


def test_the_commands(sqlite_store, tmp_path):
    (table := tmp_path / "motors.csv").write_text(MOTORS, "utf-8")
    (request := tmp_path / "rating.json").write_text(json.dumps(rating(motor_list="mine")))
    assert "Imported mine@" in run_command(sqlite_store, "motors", "import", table, "--name", "mine").stdout
    assert "no maker's" in run_command(sqlite_store, "motors", "list").stdout
    assert "S-750,,5000," in run_command(sqlite_store, "motors", "export", "mine").stdout
    assert "2.39" in run_command(sqlite_store, "motors", "show", "mine").stdout
    printed = run_command(sqlite_store, "rate", request).stdout
    assert all(words in printed for words in ("S-750", "Motor: at least", "Coupling: at least 7.16 N·m"))
    assert run_command(sqlite_store, "motors", "show", "other").exit_code


def test_the_library_reads_a_list_for_a_request():
    motors = ballscrew.read_motor_list(MOTORS.encode())
    assert ballscrew.rate(rating(motors=motors))["drive"] == {"motor": "S-750", "gear_ratio": 1}
