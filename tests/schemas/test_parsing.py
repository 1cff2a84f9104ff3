import pytest

from ballscrew.errors import TooLargeError, UnreadableError
from ballscrew.schemas.parsing import parse_json
from tests.support.calculating import refusal


@pytest.mark.parametrize("number", ["NaN", "Infinity", "-Infinity", "1e308", "1e999", "1" + "0" * 400])
def test_a_number_beyond_reason_is_pointed_at(number):
    assert list(refusal(parse_json, f'{{"a": [1, {{"b": {number}}}]}}'.encode())) == ["/a/1/b"]


def test_every_repeated_key_is_pointed_at():
    assert list(refusal(parse_json, b'{"a": {"x/y": 1, "x/y": 2}, "b": 1, "b": 1}')) == ["/b", "/a/x~1y"]


@pytest.mark.parametrize("body", [rb'{"a": "x\u0000"}', rb'{"a": "\ud800"}'])
def test_what_a_database_cannot_hold_is_not_text(body):
    assert list(refusal(parse_json, body)) == ["/a"]


@pytest.mark.parametrize("depth", [17, 100_000])
def test_deep_nesting_is_refused_with_the_limit(depth):
    (detail,) = refusal(parse_json, b"[" * depth + b"]" * depth).values()
    assert "16 levels" in detail


@pytest.mark.parametrize("body", [b"", b"{", b'{"a": 1,}', b'{"a": "\xff"}', b"1" * 5000])
def test_what_is_not_json_is_unreadable(body):
    with pytest.raises(UnreadableError):
        parse_json(body)


def test_a_body_over_the_limit_is_not_read():
    with pytest.raises(TooLargeError):
        parse_json(b" " * 1_000_001)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_file_is_read_as_editors_save_it(encoding):
    assert parse_json('{"reference": "Oś 1"}'.encode(encoding)) == {"reference": "Oś 1"}
