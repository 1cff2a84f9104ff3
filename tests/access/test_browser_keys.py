import re

import pytest

from ballscrew.access.origins import origin_of
from tests.support.jobs import rating_request, selection_request
from tests.support.keys import SHOP, key_headers, signed_in

OTHER = "https://other.example"


def makers_in(response):
    """Of every part id anywhere in the answer: candidates, advice, nearest names."""
    return set(re.findall(r"\b(thk|nbs|avia|ipiranga):\w", response.text))


@pytest.fixture
def shop(client):
    return signed_in(client, origins=[SHOP], makers=["nbs"])


@pytest.mark.parametrize(
    ("typed", "sent"),
    [
        ("HTTPS://Shop.Example:443/", "https://shop.example"),
        ("http://[::1]:8080", "http://[::1]:8080"),
        ("https://bücher.example", "https://xn--bcher-kva.example"),
    ],
)
def test_an_origin_is_kept_as_a_browser_sends_it(typed, sent):
    assert origin_of(typed) == sent


def test_only_a_listed_origin_passes_the_preflight(client, shop):
    def preflight(path, origin):
        return client.options(
            path, headers={"Origin": origin, "Access-Control-Request-Method": "POST"}
        ).headers

    allowed = preflight("/v1/ratings/preview", SHOP)
    assert (allowed["Access-Control-Allow-Origin"], allowed["Vary"]) == (SHOP, "Origin")
    assert "Authorization" in allowed["Access-Control-Allow-Headers"]
    assert "Access-Control-Allow-Origin" not in preflight("/v1/ratings/preview", OTHER)
    assert "Access-Control-Allow-Origin" not in preflight("/v1/ratings", SHOP)


def test_the_page_can_read_refusals_too(shop):
    response = shop.post("/v1/ratings/preview", json={})
    assert (response.status_code, response.headers["Access-Control-Allow-Origin"]) == (422, SHOP)


@pytest.mark.parametrize(
    ("headers", "status"),
    [
        ({"Origin": SHOP}, 200),
        ({"Referer": f"{SHOP}/screws?page=2"}, 200),
        ({}, 403),
        ({"Origin": OTHER, "Referer": SHOP}, 403),
        ({"Origin": f"{SHOP}.other.example"}, 403),
        ({"Origin": "http://shop.example"}, 403),
    ],
)
def test_a_browser_key_works_only_from_its_own_origins(client, headers, status):
    key_headers(client.store, "rival", origins=[OTHER])
    key = key_headers(client.store, origins=[SHOP])
    assert client.get("/v1/parts?limit=1", headers=key | headers).status_code == status


def test_a_key_limited_to_a_maker_shows_no_other(client, shop):
    def answers(caller):
        return [
            caller.post("/v1/selections/preview", json=selection_request(limit=20, max_per_maker=5)),
            caller.get("/v1/parts?q=16x5"),
            caller.get("/v1/equivalents?code=16x5"),
        ]

    for limited, free in zip(answers(shop), answers(signed_in(client, origins=[SHOP])), strict=True):
        assert makers_in(limited) == {"nbs"} < makers_in(free)
    overloaded = shop.post("/v1/ratings/preview", json=rating_request(30_000, part="nbs:VFU1605"))
    assert (overloaded.json["verdict"], makers_in(overloaded)) == ("fail", {"nbs"})


def test_naming_another_maker_is_like_naming_nothing(shop):
    refusals = [
        shop.post("/v1/ratings/preview", json=rating_request(part="WTF2040-2")),
        shop.post("/v1/selections/preview", json=selection_request(catalogues=["thk"])),
        shop.post("/v1/selections/preview", json=selection_request(filter={"makers": ["THK"]})),
        shop.get("/v1/parts/WTF2040-2"),
        shop.get("/v1/parts?edition=thk"),
        shop.get("/v1/designations?code=WTF2040-2"),
    ]
    for response in refusals:
        assert response.status_code in (404, 422), response.request.url
        assert makers_in(response) <= {"nbs"}
        assert "ipiranga" not in response.text.lower()
    by_size = shop.get("/v1/equivalents?code=WTF2040-2")
    assert (by_size.json["kind"], by_size.json["part"], makers_in(by_size) <= {"nbs"}) == ("size", None, True)


def test_an_edition_that_is_not_active_stays_private(client):
    assert signed_in(client).get("/v1/parts?edition=avia-pl").status_code == 200
    assert signed_in(client, origins=[SHOP]).get("/v1/parts?edition=avia-pl").status_code == 422


def test_a_maker_without_an_active_edition_shows_nothing(client):
    table = "maker,model,diameter [mm],lead [mm],Ca [kN],C0a [kN]\nDraftco,D1605,16,5,7.5,12.5\n"
    signed_in(client).post("/v1/catalogues", data=table, content_type="text/csv")
    shop = signed_in(client, origins=[SHOP], makers=["draftco"])
    assert shop.get("/v1/parts").json["items"] == []
    selection = shop.post("/v1/selections/preview", json=selection_request())
    assert (selection.status_code < 500, makers_in(selection)) == (True, set())
