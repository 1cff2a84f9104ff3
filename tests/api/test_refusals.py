"""Bad requests get a problem document and no job."""

import io
import json

import pytest

from ballscrew import engine
from ballscrew.store.tables import jobs
from tests.support.jobs import count_rows, rating_request

GOOD = json.dumps(rating_request())
AXIS = "/application/axis"


def refused(response, status):
    """The pointers of a sound problem document."""
    assert (response.status_code, response.content_type) == (status, "application/problem+json"), (
        response.text
    )
    assert response.json["status"] == status
    assert response.json["type"].startswith("urn:ballscrew:problem:")
    return [error["pointer"] for error in response.json["errors"]]


def test_bad_bodies(client):
    for body, status, pointers in [
        ("{", 400, [""]),
        (b'{"reference": "\xff"}', 400, [""]),
        ("[]", 422, [""]),
        ("[" * 100_000, 422, [""]),
        (" " * 1_000_000 + GOOD, 413, [""]),
        (GOOD.replace("600", "NaN"), 422, [f"{AXIS}/stroke_mm"]),
        (GOOD.replace("600", "1e308"), 422, [f"{AXIS}/stroke_mm"]),
        (GOOD.replace("600", '600, "stroke_mm": 700'), 422, [f"{AXIS}/stroke_mm"]),
        (GOOD.replace("600", '"600", "incline": 3'), 422, [f"{AXIS}/incline", f"{AXIS}/stroke_mm"]),
        (GOOD.replace("WTF2040-2", "WTF2041-2"), 422, ["/part"]),
        (json.dumps(rating_request(reference="a\0b")), 422, ["/reference"]),
        (json.dumps(rating_request(catalogues=["thk", "acme"])), 422, ["/catalogues/1"]),
    ]:
        for path in ("/v1/ratings", "/v1/ratings/preview"):
            response = client.post(path, data=body, content_type="application/json")
            assert sorted(refused(response, status)) == pointers, body[:200]
    assert count_rows(client.store, jobs) == 0


@pytest.mark.parametrize("value", ["NaN", "1e308", "9" * 400, '600, "stroke_mm": 700', r'"\ud800"'])
def test_a_value_that_cannot_be_read_hides_no_other_fault(client, value):
    body = GOOD.replace("600", value + r', "incline": 3, "screws": "two", "\u0000": 1')
    pointers = refused(client.post("/v1/ratings", data=body, content_type="application/json"), 422)
    assert sorted(pointers) == [f"{AXIS}/{name}" for name in ("incline", "screws", "stroke_mm", "\ufffd")]


def test_a_body_of_unstated_length_is_cut_off_at_the_limit(client):
    chunked = {"wsgi.input_terminated": True, "HTTP_TRANSFER_ENCODING": "chunked"}
    stream = io.BytesIO(GOOD.encode() + b" " * 3_000_000)
    refused(
        client.post(
            "/v1/ratings", input_stream=stream, content_type="application/json", environ_overrides=chunked
        ),
        413,
    )
    assert stream.tell() < 1_100_000


def test_bad_queries(each_client):
    for query, pointer in [
        ("limit=501", "/limit"),
        ("limit=nan", "/limit"),
        ("limit=1&limit=2", "/limit"),
        ("status=done", "/status"),
        ("tags=a", "/tags"),
        ("reference=%00", "/reference"),
        ("created_after=yesterday", "/created_after"),
        ("created_after=0001-01-01T00:00:00%2B14:00", "/created_after"),
        ("cursor=%C3%A9", "/cursor"),
        ("cursor=Ilx1MDAwMCI", "/cursor"),  # a NUL, encoded as a cursor
    ]:
        assert refused(each_client.get(f"/v1/jobs?{query}"), 422) == [pointer], query
    refused(each_client.get("/v1/jobs/%00"), 404)


def test_wrong_routes_methods_and_media_types(client):
    refused(client.get("/v1/nothing"), 404)
    refused(client.post("/v1/ratings", data=GOOD, content_type="text/plain"), 415)
    wrong_method = client.delete("/v1/ratings")
    refused(wrong_method, 405)
    assert "POST" in wrong_method.allow


@pytest.mark.parametrize(
    ("headers", "status"),
    [
        ({"Host": "127.0.0.1:8000", "Origin": "http://127.0.0.1:8000"}, 200),
        ({"Host": "[::1]:8000"}, 200),
        ({"Host": "shop.example"}, 403),
        ({"Host": "localhost.shop.example"}, 403),
        ({"Origin": "https://shop.example"}, 403),
        ({"Origin": "null"}, 403),
    ],
)
def test_keyless_use_is_for_this_machine_alone(client, headers, status):
    assert client.get("/v1/jobs", headers=headers).status_code == status


def test_an_unexpected_fault_gives_nothing_away(client, monkeypatch):
    monkeypatch.setattr(engine, "answer", lambda *_: {}["a secret"])
    response = client.post("/v1/ratings/preview", json=rating_request())
    refused(response, 500)
    assert "a secret" not in response.text
