"""A database made by any release migrates, and then holds all that it held."""

import json
import lzma
import subprocess
from contextlib import closing
from pathlib import Path

import pytest
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext

from ballscrew.audit.verification import verify
from ballscrew.core.constants import METHOD_VERSION
from ballscrew.settings import Settings
from ballscrew.store.schema import migrate
from ballscrew.store.tables import metadata
from tests.store.releases import dealer
from tests.support.api import api_client
from tests.support.axes import listed, state, travel_to
from tests.support.documents import cut_to
from tests.support.keys import SHOP, bearer
from tests.support.reratings import press_life_h

RELEASES = sorted(path.parent for path in Path(__file__).parent.glob("*/sqlite.db.xz"))
COMPUTED = ("selection", "rating", "inspection", "batch", "rerating", "scheduled", "priced")


def unpacked(release, name):
    return lzma.decompress((release / f"{name}.xz").read_bytes())


def restored(release, database, folder, request):
    if database == "sqlite":
        settings = Settings(data_dir=str(folder))
        settings.database_path.write_bytes(unpacked(release, "sqlite.db"))
        return settings
    postgres = request.getfixturevalue("postgres")
    url = postgres.new_database()
    psql = [postgres.programs / "psql", "--no-psqlrc", "--quiet", "--set", "ON_ERROR_STOP=1", url]
    subprocess.run(psql, input=unpacked(release, "postgresql.sql"), stdout=subprocess.DEVNULL, check=True)
    return Settings(data_dir=str(folder), database_url=url)


def reads_as_it_did(api, saved):
    for path, answer in saved["answers"].items():
        assert cut_to(answer, api.get(path).json) == answer, path
    # A migration may add events, as for a corrected edition.
    events = {event["id"]: event for event in api.get("/v1/audit?limit=500").json["items"]}
    assert [cut_to(event, events.get(event["id"])) for event in saved["events"]] == saved["events"]


def keeps_its_keys(api, tokens):
    assert api.application.test_client().get("/v1/jobs").status_code == 401
    other = api.application.test_client()
    assert other.get("/v1/jobs", headers=bearer(tokens["revoked"])).status_code == 401
    parts = other.get("/v1/parts", headers=bearer(tokens["browser"]) | {"Origin": SHOP}).json["items"]
    assert {part["sku"] for part in parts} == {"00123", "00124"}


def replays_as_stored(api, job_id):
    replay = api.post(f"/v1/jobs/{job_id}/replay").json
    codes = {cause["code"] for cause in replay["causes"]}
    assert codes <= {"upgraded", "rounding"}, replay
    # Another version of the package excuses no difference: only another method does.
    if api.get(f"/v1/jobs/{job_id}").json["provenance"]["method_version"] == METHOD_VERSION:
        assert replay["identical"] or codes == {"rounding"}, replay
    elif not replay["identical"]:
        assert f"this release has version {METHOD_VERSION}." in replay["causes"][0]["message"]


def replays(api, jobs):
    for name in COMPUTED:
        replays_as_stored(api, jobs[name])
    for name in ("selection", "rating", "inspection"):
        assert api.get(f"/v1/jobs/{jobs[name]}/report").status_code == 200
    batch = f"/v1/jobs/{jobs['batch']}"
    first = api.get(f"{batch}/rows").json["items"][0]
    row = api.get(f"{batch}/rows/{first['row']}").json
    assert ("upgrade" in row) == (api.get(batch).json["provenance"]["method_version"] != METHOD_VERSION)
    assert api.post(f"/v1/jobs/{jobs['purged']}/replay").status_code == 410


def goes_on_working(api, saved):
    jobs = {name: f"/v1/jobs/{id_}" for name, id_ in saved["jobs"].items()}
    request = saved["answers"][jobs["selection"]]["request"]
    again = api.post("/v1/selections", json=request, headers={"Idempotency-Key": "quote-1"})
    assert again.json["id"] == saved["jobs"]["selection"]
    run = api.post(f"/v1/schedules/{saved['schedule']}/run").location
    api.work()
    life_h = api.get(jobs["queued_rating"]).json["result"]["figures"]["life_h"]
    assert life_h == pytest.approx(press_life_h(9440, 1200))
    assert api.get(jobs["queued_batch"]).json["result"]["rows"] == 6
    assert api.get(jobs["queued_batch"]).json["provenance"]["method_version"] == METHOD_VERSION
    assert api.get(run).json["result"]["rows"] == saved["answers"][jobs["scheduled"]]["result"]["rows"]


def takes_an_axis_from_an_old_job(api, jobs):
    for name in ("selection", "rating"):
        body = {"from_job": jobs[name], "installed_on": "2024-01-01", "hours_per_year": 2000}
        result = api.get(f"/v1/jobs/{jobs[name]}").json["result"]
        state = api.put(f"/v1/axes/{name}", json=body).json["state"]
        assert state["part_id"] == result.get("candidates", [result])[0]["part"]["id"]
    assert api.get("/v1/axes/summary").json["axes"] == 2


def keeps_prices_motors_profiles_and_axes(api, saved):
    for path, answer in saved["answers"].items():
        # A migration may add to an axis's history.
        assert cut_to(answer, api.get(path).json, shorten_lists=True) == answer, path
    for name in ("priced", "quote", "trace", "program", "driven", "batch"):
        replays_as_stored(api, saved["jobs"][name])
    assert api.get(f"/v1/jobs/{saved['jobs']['quote']}/report?format=pdf").data.startswith(b"%PDF")
    assert api.get(f"/v1/jobs/{saved['jobs']['driven']}/drawing?format=svg").status_code == 200
    used = sum(hours / press_life_h(10_000, force_n) for force_n, hours in dealer.HOURS_BY_FORCE_N.items())
    assert state(api, "press")["life_used"] == pytest.approx(used, rel=0.002)


def finishes_quotes_profiles_and_imports(api, jobs):
    quote, profile = (
        api.get(f"/v1/jobs/{jobs[it]}").json["result"] for it in ("queued_quote", "queued_profile")
    )
    assert quote["total"] == "270.00"  # ten at 27
    assert profile["axes"]["X"]["range_mm"] == pytest.approx(100, rel=0.05)
    assert sorted(listed(api)) == ["A", "late", "press"]


def test_there_is_a_release_to_open():
    assert RELEASES


@pytest.mark.parametrize("database", ["sqlite", "postgresql"])
@pytest.mark.parametrize("release", RELEASES, ids=lambda path: path.name)
def test_a_releases_database_opens_whole(release, database, tmp_path, request):
    saved = json.loads(unpacked(release, f"{database}.json"))
    settings = restored(release, database, tmp_path, request)
    with closing(migrate(settings)) as store:
        with store.read() as connection:
            assert compare_metadata(MigrationContext.configure(connection), metadata) == []
        api = api_client(store)
        api.environ_base["HTTP_AUTHORIZATION"] = f"Bearer {saved['tokens']['valid']}"
        assert verify(store, saved["head"]).findings == []
        reads_as_it_did(api, saved)
        keeps_its_keys(api, saved["tokens"])
        replays(api, saved["jobs"])
        goes_on_working(api, saved)
        takes_an_axis_from_an_old_job(api, saved["jobs"])
        assert verify(store, saved["head"]).findings == []


@pytest.mark.parametrize("database", ["sqlite", "postgresql"])
@pytest.mark.parametrize("release", [it for it in RELEASES if it.name != "1.0.0"], ids=lambda path: path.name)
def test_a_dealers_lists_and_fleet_open_whole(release, database, tmp_path, request, monkeypatch):
    whole = json.loads(unpacked(release, f"{database}.json"))
    saved = whole["dealer"]
    travel_to(monkeypatch, saved["today"])
    with closing(migrate(restored(release, database, tmp_path, request))) as store:
        api = api_client(store)
        api.environ_base["HTTP_AUTHORIZATION"] = f"Bearer {saved['token']}"
        keeps_prices_motors_profiles_and_axes(api, saved)
        api.work()
        finishes_quotes_profiles_and_imports(api, saved["jobs"])
        assert verify(store, whole["head"]).findings == []
