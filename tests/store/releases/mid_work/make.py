"""`make release-fixture`: saves databases that this version left in the midst of its work, under its name."""

import lzma
import tempfile
from pathlib import Path
from random import Random
from unittest import mock

from sqlalchemy import select

from ballscrew import __version__
from ballscrew.audit.verification import verify
from ballscrew.batches import chunks
from ballscrew.jobs import leases
from ballscrew.jobs.runner import Runner
from ballscrew.store.tables import jobs, work_items
from tests.store.releases import make
from tests.support.api import api_client
from tests.support.applications import random_rating, random_selection
from tests.support.batches import all_rows, axes
from tests.support.keys import new_token

BATCH_ROWS = 200


def fill(store, _receiver):
    api, token, rng = api_client(store), new_token(store, "acme"), Random(1)
    api.environ_base["HTTP_AUTHORIZATION"] = f"Bearer {token}"

    def post(route, **sent):
        return make.accepted(api.post(f"/v1/{route}", **sent))["id"]

    def one_of_each():
        return [
            post("ratings", json=random_rating(rng)),
            post("selections", json=random_selection(rng) | {"limit": 2}),
            post("inspections", json={"points": make.POINTS, "grade": "C5"}),
            post("batches", json={"items": [random_rating(rng) for _ in range(10)]}),
            post("reratings", json={"source": {"job_ids": ratings}, "scale": {"moving_mass_kg": 1.2}}),
        ]

    ratings = [post("ratings", json=random_rating(rng)) for _ in range(12)]
    api.work()
    finished = [*ratings, *one_of_each()]
    api.work()

    sheet, runner = axes(BATCH_ROWS), Runner(store)
    half_done = post("batches", data=sheet, content_type="text/csv")
    while api.get(f"/v1/jobs/{half_done}").json["progress"]["done"] < BATCH_ROWS / 2:
        runner.run(leases.claim(store, ["bulk"], runner.name))
    unfinished = one_of_each()
    for queue in ("bulk", "interactive"):  # each worker was killed with a step in hand
        leases.claim(store, [queue], runner.name)
    with store.write() as connection:  # due even where the clock is behind this one
        connection.execute(work_items.update().values(due_s=0))
        assert 0 < connection.scalar(select(jobs.c.done).where(jobs.c.id == half_done)) < BATCH_ROWS

    documents = {id_: make.accepted(api.get(f"/v1/jobs/{id_}")) for id_ in finished}
    assert {job["status"] for job in documents.values()} == {"succeeded"}
    audit = verify(store)
    assert (audit.findings, audit.unsealed) == ([], 0)
    return {
        "token": token,
        "head": audit.head,
        "finished": documents,
        "rows": {id_: all_rows(api, id_) for id_ in finished[-2:]},
        "unfinished": unfinished,
        "half_done": half_done,
        "sheet": sheet.decode(),
    }


if __name__ == "__main__":
    release = Path(__file__).parent / __version__
    release.mkdir(exist_ok=True)
    for database in (make.sqlite, make.postgresql):
        with (
            mock.patch.object(make, "fill", fill),
            mock.patch.object(chunks, "CHUNK_WORK", BATCH_ROWS // 8),
            tempfile.TemporaryDirectory() as folder,
        ):
            for name, content in database(Path(folder)).items():
                (release / f"{name}.xz").write_bytes(lzma.compress(content, preset=6 | lzma.PRESET_EXTREME))
