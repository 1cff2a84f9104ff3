"""Quotes by every way in, and what a job keeps of its list."""

import csv
import io
import json

import pytest

from ballscrew.catalogue.keeping import Cache
from ballscrew.store import price_lists
from ballscrew.store.price_tables import price_list_documents
from tests.support.calculating import application
from tests.support.commands import run_command
from tests.support.keys import SHOP, signed_in
from tests.support.reports import text_of
from tests.support.reratings import rerated, rows_of

LIST = """item,for,manufacture,grade,sku,price,per,stock,lead_time_days
nut,VFU2005,,,007,{nut},piece,5,3
nut,VFU2510,,,008,50,piece,5,3
shaft,20x5,rolled,C7,S20,40,metre,9,10
shaft,25x10,rolled,C7,S25,60,metre,9,10
shaft,20x5,ground,C5,G20,200,metre,0,45
"""
RATING = {"application": application(), "part": "007", "variant": {"overall_length_mm": 1000}}
SELECTION = {
    "catalogues": ["nbs"],
    "application": application(),
    "filter": {"in_stock": True},
    "rank_by": "price",
    "detail": "summary",
}


def add_list(api, nut=30, query="activate=true&name=retail"):
    response = api.post(
        f"/v1/price-lists?currency=EUR&{query}", data=LIST.format(nut=nut), content_type="text/csv"
    )
    assert response.status_code == 201, response.json


def set_stock(api, sku, stock):
    assert api.put("/v1/availability", json={"items": [{"sku": sku, "stock": stock}]}).status_code == 200


@pytest.fixture
def shop(client, monkeypatch):
    monkeypatch.setattr("ballscrew.store.listings._TRUSTED_S", 0)
    add_list(client)
    return client


def total(api, **fields):
    return api.post("/v1/ratings/preview", json=RATING | fields).json["quote"]["total"]


def sheet(api, job):
    return list(
        csv.DictReader(io.StringIO(api.get(f"/v1/jobs/{job['id']}/rows?format=csv").data.decode("utf-8-sig")))
    )


@pytest.mark.slow
def test_jobs_keep_the_list_and_the_stock_that_they_were_accepted_with(shop):
    batch = {"catalogues": ["nbs"], "items": [RATING | {"quantity": 2}, SELECTION]}
    places = [
        shop.post(path, json=body).location
        for path, body in (("/v1/ratings", RATING), ("/v1/selections", SELECTION), ("/v1/batches", batch))
    ]
    add_list(shop, nut=31)
    set_stock(shop, "007", 0)
    shop.work()
    rating, selection, batch = jobs = [shop.get(place).json for place in places]
    assert (rating["result"]["quote"]["total"], rating["result"]["quote"]["in_stock"], total(shop)) == (
        "70.00",
        True,
        "71.00",
    )
    now = shop.post("/v1/selections/preview", json=SELECTION).json
    assert [
        [each["part"]["sku"] for each in found["candidates"]] for found in (selection["result"], now)
    ] == [["007", "008"], ["008"]]
    first = sheet(shop, batch)[0]
    assert (float(first["quote.total"]), first["quote.skus"]) == (140, "2 × 007; 2 × S20")
    assert (
        shop.get(f"/v1/jobs/{batch['id']}/rows/1").json["result"]["quote"]
        == rows_of(shop, batch["id"])[0]["quote"]
    )
    set_stock(shop, "S20", 0)
    for job in jobs:
        assert job["provenance"]["price_list"]["name"] == "retail"
        assert shop.post(f"/v1/jobs/{job['id']}/replay").json["identical"] is True
    for job, amount in (
        (rating, "70.00"),
        (selection, selection["result"]["candidates"][0]["quote"]["total"]),
    ):
        assert f"{amount} EUR" in text_of(shop.get(f"/v1/jobs/{job['id']}/report").data)


@pytest.mark.slow
def test_a_replacement_is_quoted_and_a_sku_outlives_its_list(shop):
    shop.run("/v1/ratings", json=RATING)
    shop.post(
        "/v1/price-lists?currency=EUR&activate=true",
        data="item,manufacture,price\nassembly,rolled,77\nassembly,ground,77\nend,,5\nsupport_unit,,10\n",
        content_type="text/csv",
    )
    job, (row,) = rerated(shop, patch={"application": {"cycle": {"process_force_n": 1500}}})
    assert (row["part_id"], row["change"]) == ("nbs:VFU2005", "now_fails")
    assert row["replacement"]["quote"]["total"] == "107.00"  # with two ends and two units
    assert float(sheet(shop, job)[0]["replacement.quote.total"]) == 107
    add_list(shop, nut=32)
    assert shop.post(f"/v1/jobs/{job['id']}/replay").json["identical"] is True


@pytest.mark.slow
def test_a_replay_names_a_list_that_was_edited(shop, monkeypatch):
    job = shop.run("/v1/ratings", json=RATING)
    with shop.store.write() as connection:
        document = connection.execute(price_list_documents.select()).one().document
        connection.execute(price_list_documents.update().values(document=document.replace(b'"40', b'"45')))
    monkeypatch.setattr(price_lists, "_KEPT", Cache(10**6))
    (cause,) = shop.post(f"/v1/jobs/{job['id']}/replay").json["causes"]
    assert (cause["code"], "the price list retail was edited" in cause["message"]) == ("damaged", True)


def test_a_shopper_reaches_only_the_keys_own_list(shop):
    add_list(shop, nut=10, query="name=dealers")
    assert (total(shop), total(shop, price_list="dealers")) == ("70.00", "50.00")
    shopper = signed_in(shop, "local", origins=[SHOP])
    dealer = signed_in(shop, "local", origins=[SHOP], price_list="dealers")
    assert (total(shopper), total(shopper, price_list="retail"), total(dealer)) == ("70.00", "70.00", "50.00")
    refusals = [
        *(
            shopper.post("/v1/ratings/preview", json=RATING | {"price_list": name})
            for name in ("dealers", "none")
        ),
        shopper.get("/v1/equivalents?code=20x5&price_list=dealers"),
    ]
    assert [each.status_code for each in refusals] == [422] * 3
    assert all(
        each.json["errors"] == refusals[0].json["errors"] and "dealers" not in each.text for each in refusals
    )
    other = signed_in(shop, "other")
    assert "quote" not in other.post("/v1/ratings/preview", json=RATING | {"part": "VFU2005"}).json
    assert other.post("/v1/ratings/preview", json=RATING | {"price_list": "dealers"}).status_code == 422


def equivalents(api, code, **query):
    page = api.get("/v1/equivalents", query_string={"code": code, "limit": 200, **query}).json
    return {each["part"]["id"]: each for each in page["items"]}


def test_a_competitors_code_becomes_an_offer(shop):
    ours = equivalents(shop, "SFU2005-1000mm C7", quantity=2)["nbs:VFU2005"]
    assert (ours["ordering_code"], ours["quote"]["total"]) == ("VFU R 20 05 D F C7 1000 P0", "140.00")
    found = equivalents(shop, "18.2005.4 / IT5 / 1200 mm")
    assert (found["nbs:VFU2005"]["variant"]["grade"], found["nbs:VFU2005"]["quote"]["total"]) == (
        "C5",
        "270.00",
    )
    assert all(each["variant"]["grade"][-1] in "01235" for each in found.values() if each["variant"])
    assert list(equivalents(shop, "18.2005.4 / IT5 / 1200 mm", sold=True)) == ["nbs:VFU2005"]
    assert equivalents(shop, "18.2005.4 / IT5 / 1200 mm", in_stock=True) == {}
    assert (
        equivalents(shop, "SFU2005 left hand 800 mm")["nbs:VFU2005"]["ordering_code"]
        == "VFU L 20 05 D F C7 800 P0"
    )


@pytest.mark.slow
def test_an_equivalent_that_is_not_made_so_or_has_no_length_has_no_total(shop):
    too_fine = equivalents(shop, "VFU R 20 05 D G C1 500 P2")["ipiranga:18.2005.4"]
    assert (too_fine["ordering_code"], too_fine["quote"]["total"]) == (None, None)
    assert equivalents(shop, "20x5")["nbs:VFU2005"]["quote"]["unpriced"] == ["shaft"]
    assert equivalents(shop, "20x5", overall_length_mm=500)["nbs:VFU2005"]["quote"]["total"] == "50.00"


@pytest.mark.slow
def test_a_tag_changes_with_the_stock(shop):
    path = "/v1/equivalents?code=SFU2005-1000mm&sold=true"
    tag = {"If-None-Match": shop.get(path).headers["ETag"]}
    assert shop.get(path, headers=tag).status_code == 304
    set_stock(shop, "007", 0)
    assert shop.get(path, headers=tag).json["items"][0]["quote"]["in_stock"] is False


@pytest.mark.slow
def test_a_sheets_own_quantity_column_is_still_carried(shop):
    data = "part,overall_length_mm,stroke_mm,moving_mass_kg,speed_mm_s,acceleration_time_s,quantity\n"
    data += "007,1000,500,9,200,0.1,3\n"
    for query, expected in (
        ("", ("210.00", None)),
        *((f"?keep={name}", ("70.00", {"quantity": "3"})) for name in ("*", "quantity")),
    ):
        (row,) = rows_of(shop, shop.run(f"/v1/batches{query}", data=data)["id"])
        assert (row["quote"]["total"], row.get("own")) == expected


@pytest.mark.slow
def test_the_commands_print_the_quote(shop, tmp_path):
    (file := tmp_path / "rating.json").write_text(json.dumps(RATING))
    printed = run_command(shop.store, "rate", file).stdout
    assert "Price of nbs:VFU2005: 70.00 EUR" in printed
    assert ["shaft", "S20", "20x5", "1", "m", "40.00", "40.00"] in map(str.split, printed.splitlines())
    assert (
        "70.00 EUR"
        in run_command(shop.store, "catalogue", "equivalents", "SFU2005-1000mm", "--limit", 99).stdout
    )
    assert (
        json.loads(run_command(shop.store, "batch", file, "--format", "jsonl").stdout)["quote"]["total"]
        == "70.00"
    )
