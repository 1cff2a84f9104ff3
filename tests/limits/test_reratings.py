"""What a re-rating may cost before it is accepted, and when its rows are read."""

import tracemalloc

from ballscrew.catalogue.exchange import import_edition
from ballscrew.catalogue.model import Edition
from ballscrew.store.editions import add_edition
from tests.support.batches import HEADERS, RATING, as_csv
from tests.support.costly import moves
from tests.support.editions import price_list
from tests.support.jobs import ME


def test_part_ids_are_looked_for_in_every_edition_without_loading_the_idle_ones(client, monkeypatch):
    idle = [import_edition(price_list(2, prefix=prefix), maker="Idle").edition for prefix in ("OLD", "NEW")]
    with client.store.write() as connection:
        for edition in idle:
            add_edition(connection, ME, edition)
    loaded, load = [], Edition.from_document
    monkeypatch.setattr(Edition, "from_document", lambda document: loaded.append(document) or load(document))
    parts = [idle[0].parts[1].id, "idle:NONE", RATING["part"], idle[1].parts[0].id]
    errors = client.post("/v1/reratings", json={"source": {"parts": parts}}).json["errors"]
    assert [(error["pointer"], error["code"]) for error in errors] == [("/source/parts/1", "unknown_part")]
    assert not {edition.document for edition in idle}.intersection(loaded)


def test_one_rows_page_costs_a_few_rows_however_many_moves_the_others_have(client):
    row = ["axis", RATING["part"], 800, 60, 250, 0.1]
    source = {"job_ids": [client.run("/v1/batches", data=as_csv([HEADERS, *[row] * 20]))["id"]]}
    patch = {"application": {"cycle": None, "moves": moves(2_000)}}
    job = client.run("/v1/reratings", json={"source": source, "patch": patch})
    tracemalloc.start()
    try:
        page = client.get(f"/v1/jobs/{job['id']}/rows?limit=1")
        _, peak_bytes = tracemalloc.get_traced_memory()
    finally:
        tracemalloc.stop()
    assert page.json["items"][0]["request"]["application"]["moves"] == moves(2_000)
    # As objects a row has 4,000 moves of about 300 bytes, so all twenty would take 24 MB.
    assert peak_bytes < 10_000_000
