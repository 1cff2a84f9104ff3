"""Price lists and availability over HTTP and on the command line."""

import json

import pytest

from ballscrew.access.keys import list_keys
from ballscrew.audit.verification import verify
from ballscrew.store.price_lists import price_list_for
from tests.support.commands import run_command
from tests.support.jobs import rating_request
from tests.support.keys import SHOP, signed_in
from tests.support.price_lists import PRICES

LISTS, STOCK = "/v1/price-lists", "/v1/availability"
LATER = PRICES.replace("24.50", "26").replace("shaft,NBS,16x5,020001,38.00,metre,28.5,15", "cutting,,,c,6,,,")


@pytest.fixture(autouse=True)
def _no_pause_after_a_change(monkeypatch):
    monkeypatch.setattr("ballscrew.store.listings._TRUSTED_S", 0)


def stock_of(client, query=""):
    return {it["sku"]: (it["stock"], it["lead_time_days"]) for it in client.get(STOCK + query).json["items"]}


def put(client, *items):
    return client.put(STOCK, json={"items": items})


def active(client):
    return [each["id"] for each in client.get(f"{LISTS}?active=true").json["items"]]


def test_a_lists_life(each_client):
    client = each_client
    made = client.post(f"{LISTS}?activate=true", data=PRICES)
    first = made.json["id"]
    assert (made.status_code, made.json["availability_changed"], active(client)) == (201, 2, [first])
    shown = client.get(made.location).json
    assert (shown["name"], shown["currency"], shown["row_count"], shown["sku_count"]) == (
        "prices-eur",
        "EUR",
        2,
        2,
    )

    second = client.post(LISTS, data=LATER).json["id"]
    assert (client.get(f"{LISTS}/prices-eur").json["id"], active(client)) == (second, [first])
    diff = client.get(f"{LISTS}/prices-eur/diff").json
    assert [[row["for"] for row in diff[name]] for name in ("added", "removed")] == [[None], ["16x5"]]
    assert [each["changes"] for each in diff["changed"]] == [
        [{"field": "price", "before": "24.50", "after": "26.00"}]
    ]

    assert client.post(f"{LISTS}/{second}/activate").json["active"]
    assert (client.post(f"{LISTS}/{first}/deactivate").json["active"], active(client)) == (False, [second])
    client.post(f"{LISTS}/{second}/deactivate")
    assert (active(client), client.get(f"{LISTS}/{first}/diff").status_code) == ([], 422)

    again = client.post(LISTS, data=client.get(f"{LISTS}/{first}/export?format=xlsx").data)
    assert (again.status_code, again.json["id"], again.json["availability_changed"]) == (200, first, 0)
    assert client.get(f"{LISTS}/prices-eur").json["id"] == first
    types = [event["type"] for event in reversed(client.get("/v1/audit").json["items"])]
    types = [type_ for type_ in types if type_ != "key.created"]
    steps = "added activated added activated deactivated renewed"
    assert types == ["availability.updated", *(f"price_list.{step}" for step in steps.split())]
    assert verify(client.store).findings == []


@pytest.mark.parametrize("overrides", [{"max_editions": 0}])
def test_a_dry_run_a_bad_list_and_one_too_many_store_nothing(client):
    tried = client.post(f"{LISTS}?dry_run=true&activate=true", data=PRICES.replace("24.50", "0"))
    assert (tried.status_code, tried.json["price_list"]) == (200, None)
    assert [(it["row"], it["sku"], it["code"]) for it in tried.json["flags"]] == [(2, "010001", "zero_price")]
    bad = client.post(LISTS, data=PRICES + "nut,,A,,,,,\nnut,,B,,x,,,\n")
    assert (bad.status_code, [error["detail"][:5] for error in bad.json["errors"]]) == (
        422,
        ["Row 4", "Row 5"],
    )
    assert client.post(LISTS, data=PRICES).json["errors"][0]["code"] == "too_many_price_lists"
    assert [client.get(path).json["items"] for path in (LISTS, STOCK, "/v1/audit")] == [[], [], []]


def test_only_the_active_list_overwrites_stock(client):
    client.post(f"{LISTS}?activate=true", data=PRICES)
    put(client, {"sku": "010001", "stock": 0}, {"sku": "020001", "lead_time_days": None})
    draft = client.post(LISTS, data=PRICES.replace("24.50", "26")).json
    assert stock_of(client) == {"010001": (0, 10), "020001": (28.5, 15)}
    assert draft["notes"][-1].startswith("1 SKU(s), first '010001', kept their stock")
    client.post(LISTS, data=PRICES.replace(",40,", ",7,"))
    assert stock_of(client)["010001"] == (7, 10)
    client.post(f"{LISTS}?activate=true", data=PRICES.replace("24.50", "26"))
    assert stock_of(client)["010001"] == (40, 10)


def test_an_update_changes_only_what_it_names(client):
    client.post(f"{LISTS}?activate=true", data=PRICES)
    tag = client.get(f"{LISTS}/prices-eur/export").headers["ETag"]
    items = (
        {"sku": "010001", "stock": 0},
        {"sku": " 020001", "lead_time_days": None},
        {"sku": "10001", "stock": 0.3},
    )
    assert put(client, *items).json == {"version": 2, "changed": 3, "unlisted": ["10001"]}
    assert stock_of(client) == {"010001": (0, 10), "020001": (28.5, None), "10001": (0.3, None)}
    assert put(client, *items).json == {"version": 2, "changed": 0, "unlisted": ["10001"]}
    event = client.get("/v1/audit").json["items"][0]
    assert event["changes"]["010001"] == {
        "old": {"stock": "40", "lead_time_days": 10},
        "new": {"stock": "0", "lead_time_days": 10},
    }
    assert stock_of(client, "?sku=020001&sku=none") == {"020001": (28.5, None)}
    cursor = client.get(f"{STOCK}?limit=2").json["next_cursor"]
    assert list(stock_of(client, f"?cursor={cursor}")) == ["10001"]
    assert (
        b"24.50,piece,,,,0,10"
        in client.get(f"{LISTS}/prices-eur/export", headers={"If-None-Match": tag}).data
    )


@pytest.mark.parametrize(
    ("item", "pointer"),
    [
        ({"sku": "b", "stock": -1}, "/items/1/stock"),
        ({"sku": 7, "stock": 1}, "/items/1/sku"),
        ({"sku": " ", "stock": 1}, "/items/1/sku"),
        ({"sku": "a", "stock": 2}, "/items/1/sku"),
        ({"sku": "b", "lead_time_days": 1.5}, "/items/1/lead_time_days"),
        ({"sku": "b"}, "/items/1"),
    ],
)
def test_a_bad_update_changes_nothing(client, item, pointer):
    errors = put(client, {"sku": "a", "stock": 1}, item).json["errors"]
    assert ([error["pointer"] for error in errors], stock_of(client)) == ([pointer], {})


def test_two_clients_with_one_file_share_nothing(client):
    one, other = signed_in(client, "one"), signed_in(client, "other")
    location = one.post(f"{LISTS}?activate=true", data=PRICES).location
    assert (other.get(location).status_code, stock_of(other), price_list_for(client.store, "other")) == (
        404,
        {},
        None,
    )
    assert other.post(LISTS, data=PRICES).status_code == 201
    put(signed_in(client, "other", scopes=["availability"]), {"sku": "010001", "stock": 1})
    assert (active(other), stock_of(one)["010001"], stock_of(other)["010001"]) == ([], (40, 10), (1, 10))


@pytest.mark.slow
def test_a_clients_own_parts_are_known(client):
    table = "model,price\nA1605,80\n"
    assert len(client.post(f"{LISTS}?currency=EUR", data=table).json["flags"]) == 1
    parts = "maker,model,diameter_mm,lead_mm,ca_n,c0a_n\nAcme,A1605,16,5,7500,12500\n"
    client.post("/v1/catalogues?activate=true", data=parts)
    assert client.post(f"{LISTS}?currency=EUR", data=table).json["flags"] == []


@pytest.mark.slow
def test_a_part_that_leaves_the_list_is_not_withdrawn(client):
    client.post(f"{LISTS}?activate=true&currency=EUR", data="model,price\nVFU2510,80\nVFU1605,60\n")
    client.run("/v1/ratings", json=rating_request(part="nbs:VFU2510"))
    client.post(f"{LISTS}?activate=true&currency=EUR", data="model,price\nVFU1605,60\n")
    job = client.run("/v1/reratings", json={"source": {}})
    assert [row["change"] for row in client.get(f"/v1/jobs/{job['id']}/rows").json["items"]] == ["unchanged"]


@pytest.mark.slow
def test_the_commands(sqlite_store, tmp_path):
    def run(*arguments):
        done = run_command(sqlite_store, "prices", *arguments)
        assert done.exit_code == 0, done.stderr
        return done.stdout

    for name, text in {"first": PRICES, "later": LATER, "stock": "sku;stock\n010001;3\n1;2\n"}.items():
        (tmp_path / name).write_text(text)
    assert "Nothing was stored." in run("import", tmp_path / "first", "--dry-run")
    assert run("list") == "No price list is stored.\n"
    first = json.loads(run("import", tmp_path / "first", "--activate", "--json"))["id"]
    assert "To use it: ballscrew prices activate later@" in run(
        "import", tmp_path / "later", "--name", "later"
    )
    assert run("diff", first, "later").splitlines()[1:] == [
        "+ cutting c: 6.00",
        "- shaft NBS 16x5 020001",
        "~ nut NBS VFU1605 010001",
        "    price: 24.50 -> 26.00",
    ]
    assert run("availability", tmp_path / "stock").endswith("2 SKU(s).\nNot in the active price list: 1\n")
    assert "010001,,24.50,piece,,,,3,10" in run("export", first)
    run("activate", "later")
    assert [line[:7] for line in run("list").splitlines()] == ["* later", "  price"]
    run("deactivate", "later")
    assert price_list_for(sqlite_store, "local") is None
    refused = run_command(sqlite_store, "prices", "activate", "other")
    assert (refused.exit_code, "known: later, prices-eur" in refused.stderr) == (2, True)


@pytest.mark.slow
def test_a_browser_key_names_one_of_its_own_clients_lists(client, monkeypatch):
    monkeypatch.setattr("ballscrew.cli.keys.TRUSTED_S", 0)
    client.post(f"{LISTS}?name=dealer", data=PRICES)

    def create(*options):
        return run_command(client.store, "keys", "create", "--price-list", "dealer", *options)

    assert "is for a browser key" in create().stderr
    assert "no price list 'dealer'" in create("--origin", SHOP, "--client", "other").stderr
    assert "at the prices of dealer" in create("--origin", SHOP).stderr
    assert ([key.price_list for key in list_keys(client.store)], verify(client.store).findings) == (
        ["dealer"],
        [],
    )
