"""`make release-fixture`: saves a database of each kind, with one of everything, under this version's name.

Beside each lie the API's answers about it, a key to ask with, and the head of its audit chain.
"""

import json
import lzma
import re
import sqlite3
import subprocess
import tempfile
from contextlib import closing
from datetime import UTC, datetime
from pathlib import Path
from unittest import mock

from ballscrew import __version__
from ballscrew.access.keys import create_key, revoke_key
from ballscrew.audit.purging import purge
from ballscrew.audit.verification import verify
from ballscrew.jobs.schedules.firing import fire_due
from ballscrew.jobs.webhooks import deliver_next
from ballscrew.settings import Settings
from ballscrew.store.events import Actor
from ballscrew.store.schema import migrate
from ballscrew.store.tables import metadata, work_items
from tests.store.releases import dealer
from tests.support.api import api_client
from tests.support.jobs import ROOT, count_rows, rating_request, selection_request
from tests.support.keys import SHOP, new_token
from tests.support.receiver import Receiver
from tests.support.reratings import activate, press
from tests.support.servers import Postgres

PRICES = "maker,model,sku,price [EUR]\nNBS,VFU2510,00123,84.5\nNBS,VFU1605,00124,41\n"
POINTS = [{"position_mm": 100 * place, "error_um": um} for place, um in enumerate([0, 1, -5, -11, -17, -16])]
_OF_RUNNING_PROCESSES = {"heartbeats", "rerating_tallies"}


def accepted(response):
    assert response.status_code < 300, response.json
    return response.json


def fill(store, receiver):
    """What a test needs to know of all that is put in."""
    token, operator = new_token(store, "acme", name="ERP"), Actor("acme", "operator")
    revoked, revoked_token = create_key(store, operator)
    revoke_key(store, operator.name, revoked.id)
    browser_token = new_token(store, "acme", origins=[SHOP], makers=["nbs"])
    api = api_client(store)
    api.environ_base["HTTP_AUTHORIZATION"] = f"Bearer {token}"
    sheet = {"data": (ROOT / "examples/batch.csv").read_bytes(), "content_type": "text/csv"}

    jobs = {"purged": api.run("/v1/ratings", json=rating_request())}
    assert purge(store, operator.name, datetime.now(UTC), None).purged == 1
    accepted(api.post("/v1/webhook-secret/rotate", json={"overlap_s": 0}))
    selection = selection_request(reference="Oś Ø20 ×2", tags=["fleet"], callback_url=receiver.url)
    jobs["selection"] = api.run("/v1/selections", json=selection, headers={"Idempotency-Key": "quote-1"})
    assert deliver_next(store)
    jobs["rating"] = api.run("/v1/ratings", json=press(1200, tags=["fleet"]))
    jobs["inspection"] = api.run("/v1/inspections", json={"points": POINTS, "grade": "C5"})
    jobs["batch"] = api.run("/v1/batches?tags=fleet", **sheet)
    fleet = {"source": {"tags": ["fleet"]}}
    jobs["rerating"] = api.run("/v1/reratings", json=fleet | {"scale": {"moving_mass_kg": 1.2}})

    watch = {"name": "Watch", "cron": "0 6 1 1 *", "time_zone": "Europe/Warsaw", "on_activation": True}
    schedule = accepted(api.post("/v1/schedules", json=watch | {"rerating": fleet}))
    imported = accepted(api.post("/v1/catalogues?name=prices&activate=true", data=PRICES))
    activate(api, "avia-pl")
    fire_due(store)
    api.work()
    (jobs["scheduled"],) = api.get(f"/v1/schedules/{schedule['id']}/runs").json["items"]
    jobs["priced"] = api.run("/v1/ratings", json=rating_request(part="nbs:VFU2510"))

    dealers_api, of_dealer = dealer.fill(store)

    jobs["cancelled"] = accepted(api.post("/v1/ratings", json=rating_request(50)))
    accepted(api.post(f"/v1/jobs/{jobs['cancelled']['id']}/cancel"))
    jobs["queued_rating"] = accepted(api.post("/v1/ratings", json=press(1200, catalogues=["avia-en"])))
    jobs["queued_batch"] = accepted(api.post("/v1/batches", **sheet))
    with store.write() as connection:  # due even where the clock is behind this one
        connection.execute(work_items.update().values(due_s=0))

    ids = {name: job["id"] for name, job in jobs.items()}
    paths = [
        "/v1/jobs",
        "/v1/jobs?tag=fleet",
        "/v1/jobs?part=nbs:VFU2510",
        *(f"/v1/jobs/{id_}{more}" for id_ in ids.values() for more in ("", "/events")),
        *(f"/v1/jobs/{ids[name]}/rows" for name in ("batch", "rerating", "scheduled")),
        "/v1/schedules",
        f"/v1/schedules/{schedule['id']}/runs",
        f"/v1/catalogues/{imported['id']}",
        "/v1/parts/nbs:VFU2510",
        "/v1/webhook-secret",
    ]
    audit = verify(store)
    assert (audit.findings, audit.unsealed) == ([], 0)
    empty = {name for name, table in metadata.tables.items() if not count_rows(store, table)}
    assert empty <= _OF_RUNNING_PROCESSES, f"Put something into {empty - _OF_RUNNING_PROCESSES}."
    return {
        "tokens": {"valid": token, "revoked": revoked_token, "browser": browser_token},
        "head": audit.head,
        "jobs": ids,
        "schedule": schedule["id"],
        "events": api.get("/v1/audit?limit=500").json["items"],
        "answers": {path: accepted(api.get(path)) for path in paths},
        "dealer": of_dealer | {"answers": dealer.answers(dealers_api, of_dealer["jobs"])},
    }


def filled(**settings):
    with closing(Receiver()) as receiver:
        store = migrate(Settings(webhook_hosts=(receiver.host,), **settings))
        # A worker's name goes into the audit trail.
        with closing(store), mock.patch("socket.gethostname", return_value="example"):
            return fill(store, receiver)


def sqlite(folder):
    expected, copy = filled(data_dir=str(folder)), folder / "copy.db"
    with closing(sqlite3.connect(Settings(data_dir=str(folder)).database_path)) as connection:
        connection.execute("VACUUM INTO ?", [str(copy)])
    return {"sqlite.db": copy.read_bytes(), "sqlite.json": json.dumps(expected, indent=1).encode()}


def postgresql(folder):
    with closing(Postgres()) as server:
        url = server.new_database()
        expected = filled(data_dir=str(folder), database_url=url)
        dump = subprocess.check_output([server.programs / "pg_dump", "--no-owner", "--no-privileges", url])
    # Lines that only the newer clients and servers know.
    dump = re.sub(rb"(?m)^(\\(un)?restrict |SET transaction_timeout).*\n", b"", dump)
    return {"postgresql.sql": dump, "postgresql.json": json.dumps(expected, indent=1).encode()}


def main():
    files = {}
    for make in (sqlite, postgresql):
        with tempfile.TemporaryDirectory() as folder:
            files |= make(Path(folder))
    release = Path(__file__).parent / __version__
    release.mkdir(exist_ok=True)
    for name, content in files.items():
        size = (release / f"{name}.xz").write_bytes(lzma.compress(content, preset=6 | lzma.PRESET_EXTREME))
        print(f"{release.relative_to(ROOT)}/{name}.xz: {size:,} bytes")


if __name__ == "__main__":
    main()
