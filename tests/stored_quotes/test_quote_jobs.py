"""What a quote holds, what it refuses, and what its job keeps."""

import json
from concurrent.futures import ThreadPoolExecutor
from datetime import UTC, date, datetime, timedelta

import pytest

from ballscrew.audit.purging import purge
from ballscrew.audit.verification import verify
from tests.support.api import api_client
from tests.support.calculating import application
from tests.support.commands import run_command
from tests.support.keys import signed_in
from tests.support.reports import text_of
from tests.support.stored_quotes import FREIGHT, LIST, RATING, SELLER, add_list, download, quoted

SUMS = ("subtotal", "discount", "net", "tax", "total")
FAILING = RATING | {"application": application() | {"requirements": {"static_safety": 100, "life_h": 1e6}}}
FAILING["application"]["axis"] = {"stroke_mm": 600, "moving_mass_kg": 900}


def sums(job):
    return [job["result"][name] for name in SUMS]


def of_lines(job, name):
    return [line[name] for line in job["result"]["lines"]]


def faults(api, *lines, **fields):
    response = api.post("/v1/quotes", json={"lines": list(lines), **fields})
    assert response.status_code == 422, response.json
    return [(error["pointer"], error["code"]) for error in response.json["errors"]]


def test_lines_of_every_kind_add_up(shop):
    lines = [{"rating": RATING, "quantity": 2}, {"sku": "S20", "length_mm": 333}, {"code": "nbs:VFU2005"}]
    job = quoted(shop, *lines, FREIGHT, discount_percent=2.5, tax_percent="19")
    assert of_lines(job, "amount") == ["140.00", "13.32", "30.00", "25.00"]
    assert of_lines(job, "verdict") == ["pass", "not_rated", "not_rated", None]
    assert sums(job) == ["208.32", "5.21", "203.11", "38.59", "241.70"]
    assert (job["result"]["in_stock"], job["result"]["lead_time_days"]) == (True, 10)


@pytest.mark.parametrize(
    ("currency", "price", "expected"),
    [
        ("EUR", "0.25", ["0.25", "0.03", "0.22", "0.06", "0.28"]),  # 0.025 and 0.055 go up
        ("JPY", "24.5", ["25", "3", "22", "6", "28"]),
    ],
)
def test_halves_are_rounded_up(client, currency, price, expected):
    add_list(client, currency=currency)
    assert (
        sums(quoted(client, FREIGHT | {"unit_price": price}, discount_percent=10, tax_percent=25)) == expected
    )


def test_lines_reach_a_break_together_and_share_the_stock(shop):
    job = quoted(shop, {"rating": RATING, "quantity": 6}, {"sku": "007", "quantity": 4})
    assert of_lines(job, "amount") == ["402.00", "108.00"]
    assert of_lines(job, "in_stock") == [True, False]
    assert job["result"]["in_stock"] is False


def test_an_axis_with_two_screws_buys_both(shop):
    rating = RATING | {"quantity": 3, "application": application()}
    rating["application"]["axis"]["screws"] = 2
    (line,) = quoted(shop, {"rating": rating})["result"]["lines"]
    assert (line["quantity"], line["pieces"], line["amount"]) == (3, 6, "420.00")


def test_a_line_names_what_its_rating_counted_on_and_it_lacks(shop):
    rating = RATING | {"application": application() | {"mounting": {"screw_supports": 1}}}
    (remarks,) = of_lines(quoted(shop, {"rating": rating}), "remarks")
    assert [each["code"] for each in remarks] == ["passes", "bearing_left_out", "supports_left_out"]


def test_a_price_on_request_leaves_no_total_until_the_seller_gives_one(shop):
    ground = {"sku": "G20", "length_mm": 500, "quantity": 2}
    job = quoted(shop, FREIGHT, ground, tax_percent=19)
    assert sums(job) == [None] * 5
    assert (job["result"]["unpriced_lines"], of_lines(job, "unpriced")) == ([2], [[], ["shaft"]])
    assert quoted(shop, FREIGHT, ground | {"unit_price": 110})["result"]["total"] == "245.00"


def test_a_screw_that_fails_is_refused_with_its_line_and_check(shop):
    response = shop.post("/v1/quotes", json={"lines": [FREIGHT, {"rating": FAILING, "unit_price": 1}]})
    (error,) = response.json["errors"]
    assert (response.status_code, error["pointer"], error["code"]) == (422, "/lines/1/rating", "screw_fails")
    assert "Line 2" in error["detail"]
    assert "static load" in error["detail"]
    failed = shop.run("/v1/ratings", json=FAILING)
    assert faults(shop, {"job": failed["id"]}) == [("/lines/0/job", "screw_fails")]
    assert shop.get("/v1/jobs?kind=quote").json["items"] == []


def test_every_bad_line_is_named(shop):
    cases = [
        ({"sku": "7"}, "/sku", "unknown_part"),
        ({"code": "nothing"}, "/code", "unknown_part"),
        ({"sku": "S20"}, "/length_mm", "required"),
        ({"sku": "007", "length_mm": 5}, "/length_mm", "not_applicable"),
        ({"rating": RATING | {"part": "nothing"}}, "/rating/part", "unknown_part"),
        ({"rating": RATING | {"price_list": "other"}}, "/rating/price_list", "conflict"),
        ({"rating": RATING | {"catalogues": ["nbs", "acme"]}}, "/rating/catalogues/1", "conflict"),
    ]
    of_form = [
        ({"quantity": 2}, "", "required"),
        ({"sku": "007", "code": "007"}, "/code", "one_of"),
        ({"sku": "007", "candidate": 1}, "/candidate", "not_applicable"),
        ({"rating": RATING | {"quantity": 2}, "quantity": 3}, "/rating/quantity", "conflict"),
        *(
            (FREIGHT | {"unit_price": it}, "/unit_price", "bad_format")
            for it in ("NaN", "1,5", -1, 1e-9, "1\n")
        ),
    ]
    for some in (cases, of_form):
        expected = [(f"/lines/{index}{at}", code) for index, (_, at, code) in enumerate(some)]
        assert faults(shop, *(line for line, _, _ in some)) == expected
    for fields, code in [
        ({"discount_percent": "100.5"}, "bad_format"),
        ({"date": "2030-02-30"}, "bad_format"),
        ({"valid_until": "2001-01-01"}, "conflict"),
        ({"number": " "}, "too_short"),
    ]:
        assert faults(shop, FREIGHT, **fields) == [(f"/{next(iter(fields))}", code)]


@pytest.mark.parametrize("mounting", [{}, pytest.param({"support_unit": "auto"}, marks=pytest.mark.slow)])
def test_a_line_from_a_job_is_that_screw_and_outlasts_the_job(shop, mounting):
    add_list(shop, LIST + "nut,VFU2505,,,008,,50,piece,,,\nshaft,25x5,,,S25,,60,metre,,,\n")
    request = {"application": application() | {"mounting": mounting}, "quantity": 2, "detail": "summary"}
    source = shop.run("/v1/selections", json=request | {"filter": {"series": ["VFU"], "leads_mm": [5]}})
    number, chosen = next(
        (number, each)
        for number, each in enumerate(source["result"]["candidates"], 1)
        if each["part"]["id"] == "nbs:VFU2505"
    )
    bad = [{"job": source["id"], "candidate": 200}, {"job": "nothing"}]
    assert faults(shop, *bad) == [("/lines/0/candidate", "out_of_range"), ("/lines/1/job", "unknown_job")]

    place = shop.post("/v1/quotes", json={"lines": [{"job": source["id"], "candidate": number}]}).location
    assert purge(shop.store, "test", datetime.now(UTC)).purged == 1
    shop.work()
    (line,) = shop.get(place).json["result"]["lines"]
    assert (line["ordering_code"], line["quantity"]) == (chosen["ordering_code"], 2)
    assert (line["items"], line["unpriced"]) == (chosen["quote"]["lines"], chosen["quote"]["unpriced"])
    assert shop.post(f"{place}/replay").json["identical"] is True


def test_a_line_from_a_job_is_drawn_with_its_drive_end(shop):
    request = {"application": application(), "part": "nbs:VFU2505", "drive_end": "keyway"}
    source = shop.run("/v1/ratings", json=request)
    (line,) = quoted(shop, {"job": source["id"]})["result"]["lines"]
    assert "keyway" in line["as_ordered"]["fixed_end"]["steps"][0]
    assert line["as_ordered"] == source["result"]["as_ordered"]


def test_a_line_from_a_job_keeps_its_part_when_its_name_has_become_a_sku(shop):
    variant = {"manufacture": "rolled", "grade": "C7", "clearance": "P0"}
    source = shop.run(
        "/v1/ratings", json={"application": application(), "part": "VFU2005", "variant": variant}
    )
    add_list(shop, LIST + "nut,VFU2505,,,VFU2005,,50,piece,,,\n")
    (line,) = quoted(shop, {"job": source["id"]})["result"]["lines"]
    assert (line["part_id"], line["items"][0]["sku"]) == ("nbs:VFU2005", "007")


def test_a_line_from_a_job_is_refused_when_another_part_has_taken_over_its_code(shop):
    code = "VFU R 20 05 D F C7 1000 P0"
    source = shop.run("/v1/ratings", json={"application": application(), "part": code})
    assert quoted(shop, {"job": source["id"]})["result"]["lines"][0]["ordering_code"] == code
    add_list(shop, LIST + f"nut,VFU2505,,,{code},,50,piece,,,\n")
    refused = shop.post("/v1/quotes", json={"lines": [{"job": source["id"]}]})
    assert refused.status_code == 422
    assert [(it["pointer"], it["code"]) for it in refused.json["errors"]] == [
        ("/lines/0/job", "unusable_job")
    ]


def test_a_quote_replays_after_its_list_stock_letterhead_and_day_have_changed(shop, monkeypatch):
    shop.put("/v1/letterhead", json=SELLER)
    request = {"lines": [{"rating": RATING, "quantity": 2}, {"sku": "007"}], "tax_percent": 19}
    place, today = shop.post("/v1/quotes", json=request).location, datetime.now(UTC).date()

    class Later(datetime):
        @classmethod
        def now(cls, zone):
            return datetime.now(zone) + timedelta(days=40)

    monkeypatch.setattr("ballscrew.jobs.quotes.accepting.datetime", Later)
    add_list(shop, LIST.replace(",30,", ",33,"))
    shop.put("/v1/availability", json={"items": [{"sku": "007", "stock": 0}]})
    shop.put("/v1/letterhead", json={"name": "Example Successor"})
    shop.work()
    first, second = shop.get(place).json["result"], quoted(shop, *request["lines"], tax_percent=19)["result"]
    assert (first["total"], first["in_stock"], first["seller"]["name"]) == ("202.30", True, SELLER["name"])
    assert (second["total"], second["in_stock"], second["terms"]) == ("213.01", False, None)
    days = [date.fromisoformat(each) for each in (first["date"], first["valid_until"], second["date"])]
    assert [(each - today).days for each in days] == [0, 30, 40]
    assert shop.delete("/v1/letterhead").status_code == 204
    assert shop.post(f"{place}/replay").json["identical"] is True
    assert verify(shop.store).findings == []


def test_numbers_count_up_for_each_client_and_a_repeat_takes_none(shop):
    year, key = datetime.now(UTC).year, {"Idempotency-Key": "k"}
    first, again = (shop.post("/v1/quotes", json={"lines": [FREIGHT]}, headers=key).json for _ in range(2))
    assert (first["id"], first["reference"]) == (again["id"], f"Q-{year}-0001")
    shop.work()
    purge(shop.store, "test", datetime.now(UTC))
    assert quoted(shop, FREIGHT, reference="Ours")["result"]["number"] == f"Q-{year}-0002"
    assert quoted(shop, FREIGHT, number="A/17")["reference"] == "A/17"
    add_list(other := signed_in(shop, "other"))
    assert quoted(other, FREIGHT)["result"]["number"] == f"Q-{year}-0001"


@pytest.mark.slow
def test_simultaneous_quotes_get_different_numbers(each_client):
    add_list(each_client)
    clients = [api_client(each_client.store) for _ in range(4)]
    with ThreadPoolExecutor(4) as pool:
        jobs = pool.map(lambda api: api.post("/v1/quotes", json={"lines": [FREIGHT]}).json, clients * 2)
    assert sorted(int(job["reference"][-4:]) for job in jobs) == list(range(1, 9))


def test_a_seller_replaces_all_of_the_letterhead(shop):
    assert shop.get("/v1/letterhead").status_code == 404
    assert quoted(shop, FREIGHT)["result"]["seller"] is None
    shop.put("/v1/letterhead", json=SELLER)
    assert shop.get("/v1/letterhead").json == SELLER
    assert quoted(shop, FREIGHT)["result"]["terms"] == SELLER["terms"]
    assert quoted(shop, FREIGHT, terms="Cash.")["result"]["terms"] == "Cash."
    branch = quoted(shop, FREIGHT, seller={"name": "Example Branch"})["result"]
    assert (branch["seller"]["footer"], branch["terms"]) == (None, None)


def test_a_client_sees_nothing_of_anothers(shop):
    shop.put("/v1/letterhead", json=SELLER)
    rating, job = shop.run("/v1/ratings", json=RATING), quoted(shop, FREIGHT)
    other = signed_in(shop, "other")
    assert faults(other, {"sku": "007"}) == [("/price_list", "no_price_list")]
    assert faults(other, {"sku": "007"}, price_list="prices-eur") == [("/price_list", "unknown_price_list")]
    add_list(other)
    assert faults(other, {"job": rating["id"]}) == [("/lines/0/job", "unknown_job")]
    assert other.get("/v1/jobs?kind=quote").json["items"] == []
    for path in ("letterhead", f"jobs/{job['id']}", f"jobs/{job['id']}/report?format=xlsx"):
        assert other.get(f"/v1/{path}").status_code == 404
    assert quoted(other, FREIGHT)["result"]["seller"] is None
    other.delete("/v1/letterhead")
    assert signed_in(shop, "local").get("/v1/letterhead").json == SELLER


@pytest.mark.slow
def test_the_command_stores_a_quote_without_a_server(shop, tmp_path):
    (tmp_path / "seller.json").write_text(json.dumps(SELLER))
    (request := tmp_path / "request.json").write_text(json.dumps({"lines": [{"rating": RATING}, FREIGHT]}))
    assert run_command(shop.store, "letterhead", "set", tmp_path / "seller.json").exit_code == 0
    assert json.loads(run_command(shop.store, "letterhead", "show").stdout) == SELLER
    assert run_command(shop.store, "quote", request, "-o", tmp_path / "q.doc").exit_code == 2
    assert run_command(shop.store, "quote", request, "-o", tmp_path / "absent" / "q.pdf").exit_code == 2
    done = run_command(shop.store, "quote", request, "-o", tmp_path / "q.pdf", "-o", tmp_path / "q.json")
    assert "95.00" in done.stdout
    (job,) = shop.get("/v1/jobs?kind=quote").json["items"]
    assert job["id"] in done.stderr
    assert (tmp_path / "q.pdf").read_bytes() == download(shop, job, "pdf")
    assert SELLER["name"] in text_of((tmp_path / "q.pdf").read_bytes())
    assert json.loads((tmp_path / "q.json").read_text())["total"] == "95.00"
    run_command(shop.store, "report", job["id"], "-o", tmp_path / "q.xlsx")
    assert (tmp_path / "q.xlsx").read_bytes() == download(shop, job, "xlsx")
    run_command(shop.store, "letterhead", "delete")
    assert run_command(shop.store, "letterhead", "show").exit_code == 1
