"""Counts are checked before contents, and faults are capped."""

import io
import json

import pytest

from ballscrew.api.app import create_app
from ballscrew.batches import documents
from ballscrew.errors import InputError, TooLargeError
from ballscrew.schemas.batches import BatchOptions
from ballscrew.schemas.fields import Strict
from ballscrew.schemas.inspection import InspectionRequest
from ballscrew.schemas.requests import RatingRequest, SelectionRequest
from ballscrew.schemas.reratings import ReratingRequest
from ballscrew.schemas.schedules import ScheduleRequest
from ballscrew.schemas.validation import json_schema, parse_valid
from tests.support.batches import RATING, as_lines, computed
from tests.support.costly import moves, rating_with


def faults(schema, body):
    with pytest.raises(InputError) as refusal:
        parse_valid(schema, json.dumps(body).encode())
    return [(fault.pointer, fault.code) for fault in refusal.value.faults]


def lists_of(node, path=()):
    node = node.get("anyOf", [node])[0]
    if "items" in node:
        yield path, node.get("maxItems")
    for name, child in node.get("properties", {}).items():
        yield from lists_of(child, (*path, name))


def descendants(schema):
    return [each for child in schema.__subclasses__() for each in (child, *descendants(child))]


def test_every_list_of_every_request_has_a_limit(sqlite_store):
    create_app(sqlite_store)  # which imports every schema
    ours = [schema for schema in descendants(Strict) if schema.__module__.startswith("ballscrew.")]
    limits = {
        (schema.__name__, path): most for schema in ours for path, most in lists_of(json_schema(schema))
    }
    assert len(limits) > 50
    assert [name for name, most in limits.items() if most is None] == []


@pytest.mark.parametrize(
    "schema", [SelectionRequest, RatingRequest, InspectionRequest, ReratingRequest, ScheduleRequest]
)
def test_of_a_list_that_is_too_long_only_that_is_said(schema):
    for path, most in lists_of(json_schema(schema)):
        body, at = [[]] * (most + 1), "/" + "/".join(path)
        for name in reversed(path):
            body = {name: body}
        assert [fault for fault in faults(schema, body) if fault[0].startswith(at)] == [
            (at, "too_many_entries")
        ]


def test_other_fields_are_still_checked_beside_a_list_that_is_too_long():
    body = RATING | {"tags": [0] * 21, "method": "guess"}
    assert faults(RatingRequest, body) == [("/tags", "too_many_entries"), ("/method", "not_a_choice")]


def test_a_late_entry_keeps_its_number():
    body = rating_with(moves=[*moves(2_000), {"distance_mm": "far", "speed_mm_s": 1}])
    assert faults(RatingRequest, body) == [("/application/moves/2000/distance_mm", "wrong_type")]


@pytest.mark.parametrize(
    "entry", [{}, 0, {"distance_mm": float("nan")}, {"distance_mm": 1, "speed_mm_s": 1}], ids=json.dumps
)
def test_the_first_thousand_faults_are_given(entry):
    found = faults(RatingRequest, rating_with(moves=[entry] * 3_000))
    assert len(found) == 1_000
    assert found[0][0].startswith("/application/moves/0")


def test_no_rule_meets_an_entry_that_was_not_looked_at():
    """Keys that differ only past their 200th character make one fault, and so leave room for more."""
    alike = {"k" * 200 + str(number): 0 for number in range(1_000)}
    found = faults(InspectionRequest, alike | {"points": [{}] * 5})
    assert ("/" + "k" * 200, "unknown_field") in found


def test_fields_that_defaults_may_lack_do_not_hide_a_wrong_one():
    defaults = {"application": {"moves": [*[{}] * 2_000, {"distance_mm": "far"}]}}
    found = faults(BatchOptions, {"defaults": defaults})
    assert found == [("/defaults/application/moves/2000/distance_mm", "wrong_type")]


def test_a_row_gets_twenty_errors():
    (row,) = computed(as_lines([RATING | dict.fromkeys(map("k{}".format, range(500)), 0)]))
    assert [error["pointer"] for error in row["errors"]] == [f"/k{number}" for number in range(20)]


def test_a_documents_fields_have_a_limit_in_all():
    document = dict.fromkeys("abc", "x" * 900000) | {"items": [RATING]}
    with pytest.raises(TooLargeError, match="over 2,000,000 characters in all"):
        computed(json.dumps(document, indent=1).encode())


@pytest.mark.parametrize("gap", [0, 1, 65_533, 65_534, 65_535, 65_536, 200_000])
def test_lines_keep_their_numbers_across_blank_ones(gap):
    text = "{}" + "\n" * (gap + 1) + ' {"a": 1} \n\n[]'
    found = list(documents.lines(io.BytesIO(text.encode())))
    assert found == [(1, "{}"), (gap + 2, '{"a": 1}'), (gap + 4, "[]")]
