"""What the routes for editions, price lists and motor lists share."""

from collections.abc import Callable, Iterable, Mapping
from typing import Any, Protocol, TypeVar

from flask import Response

from ballscrew.api.context import address_of, respond
from ballscrew.api.paging import page


class _Identified(Protocol):
    @property
    def id(self) -> str: ...


_Entry = TypeVar("_Entry", bound=_Identified)


def id_in_path(name: str, noun: str, example: str) -> dict[str, object]:
    """For an operation's `doc`."""
    parameter = {
        "in": "path",
        "name": name,
        "required": True,
        "description": f"`name@hash`, or a name for its newest {noun}.",
        "schema": {"type": "string"},
        "example": example,
    }
    return {"parameters": [parameter]}


def page_by_id(
    query: Mapping[str, Any], entries: Iterable[_Entry], render: Callable[[_Entry], object]
) -> dict[str, Any]:
    by_id = sorted(entries, key=lambda entry: entry.id)
    return page(
        query,
        lambda after, count: [entry for entry in by_id if entry.id > (after or "")][:count],
        key=lambda entry: entry.id,
        key_type=str,
        render=render,
    )


def answer_import(document: object, path: str, *, is_new: bool) -> Response:
    return respond(document, 201 if is_new else 200, {"Location": address_of(path)})
