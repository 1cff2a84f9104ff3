"""Reads a request's body and query as plain data, validated against their schemas."""

import math
from functools import cache
from typing import Any

from flask import request
from marshmallow import Schema, fields

from ballscrew.api.errors import ProblemError
from ballscrew.api.languages import WORDING_PARAMETERS
from ballscrew.api.receiving import receive_plain_body
from ballscrew.errors import Fault, InputError
from ballscrew.messages.requests import BadField
from ballscrew.messages.service import ProblemDetail
from ballscrew.schemas.parsing import pointer
from ballscrew.schemas.validation import parse_valid, validate


def read_body(schema: type[Schema]) -> Any:
    data = receive_plain_body().read()
    if data and not request.is_json:
        raise ProblemError("unsupported-media-type", ProblemDetail.json_expected())
    return parse_valid(schema, data or b"{}")


def read_query(schema: type[Schema]) -> dict[str, Any]:
    """A list is given by repeating its parameter; a list of numbers or choices may also use commas."""
    query: dict[str, Any] = {}
    faults = []
    for name, values in request.args.lists():
        if name in WORDING_PARAMETERS:
            continue
        field = _fields(schema).get(name)
        if any("\0" in value for value in values):
            faults.append(Fault(pointer([name]), BadField.bad_character()))
        elif isinstance(field, fields.List):
            if not _is_free_text(field.inner):
                values = [item.strip() for value in values for item in value.split(",")]
            query[name] = [_typed(field.inner, value) for value in values]
        elif len(values) > 1:
            faults.append(Fault(pointer([name]), BadField.repeated_field()))
        else:
            query[name] = _typed(field, values[0])
    if faults:
        raise InputError(faults)
    validate(schema, query)
    return query


@cache
def _fields(schema: type[Schema]) -> dict[str, fields.Field[Any]]:
    return dict(schema().fields)


def _is_free_text(field: fields.Field[Any]) -> bool:
    return isinstance(field, fields.String) and not any(hasattr(rule, "choices") for rule in field.validators)


def _typed(field: fields.Field[Any] | None, value: str) -> Any:
    """What cannot be converted stays text, for the validator to name."""
    if isinstance(field, fields.Boolean):
        return {"true": True, "false": False}.get(value.lower(), value)
    if isinstance(field, fields.Number) and value.isascii() and "_" not in value:
        try:
            number = float(value)
        except ValueError:
            return value
        if math.isfinite(number):
            return int(number) if number.is_integer() and abs(number) < 1e15 else number
    return value
