"""The errors of a sheet's row: all that can be found at once, each under its column's name."""

from collections.abc import Mapping, Sequence
from functools import cache
from typing import Any

from ballscrew.batches.chunks import SheetChunk
from ballscrew.batches.columns import Leaf, leaves, short_names
from ballscrew.batches.items import item_faults, part_named
from ballscrew.batches.sheets import header_of, with_groups
from ballscrew.catalogue.model import Edition
from ballscrew.engine.lists import Lists
from ballscrew.errors import Fault
from ballscrew.messages.questions import question_in

_OF_WHAT_IS_MISSING = ("required", "one_of")


class FurtherFaults:
    """A bad figure keeps the rules across fields from being asked, and the part from being looked up.

    A program mends its request and asks again, but whoever mends a sheet should hear all at once.
    """

    def __init__(self, batch: Mapping[str, Any], editions: Sequence[Edition], lists: Lists) -> None:
        self._batch = batch
        self._listed = cache(lambda name: part_named(name, editions, lists))

    def added_to(self, faults: list[Fault], request: dict[str, Any]) -> list[Fault]:
        known = {fault.pointer for fault in faults}
        if "" in known:  # the row's cells have slipped
            return faults
        found = self._missing(request, known)
        if isinstance(name := request.get("part"), str) and isinstance(part := self._listed(name), list):
            found += part
        return faults + [fault for fault in found if fault.pointer not in known]

    def _missing(self, request: dict[str, Any], bad: set[str]) -> list[Fault]:
        """With a valid number in each bad one's place. Only what is missing does not depend on that."""
        for pointer in bad:
            leaf = _leaves_by_pointer().get(pointer)
            if leaf is None or leaf.type not in ("number", "integer"):
                return []
            # Beside a listed part, a lead is only checked against it.
            if leaf.path[0] != "custom_part" or ("custom_part" in request and "part" not in request):
                request = _with_value(request, leaf.path, _valid_number(leaf))
        faults = item_faults(with_groups(request), self._batch)
        return [
            fault for fault in faults if fault.code in _OF_WHAT_IS_MISSING and _lacks(request, fault.pointer)
        ]


def name_columns(errors: list[dict[str, Any]], faults: Sequence[Fault], chunk: SheetChunk) -> None:
    """A column that the sheet lacks gets the header that it would need. `faults` lead the `errors`."""
    for error in errors:
        if header := header_of(chunk, error["pointer"]) or _headers_by_pointer().get(error["pointer"]):
            error["column"] = header
    for error, fault in zip(errors, faults, strict=False):
        if question := question_in(fault.message, error.get("column", "")):
            error["question"] = question


@cache
def _leaves_by_pointer() -> dict[str, Leaf]:
    return {leaf.pointer: leaf for leaf in leaves().values()}


@cache
def _headers_by_pointer() -> dict[str, str]:
    short = {name: header for header, name in short_names().items()}
    return {leaf.pointer: short.get(name, name) for name, leaf in leaves().items()}


def _lacks(value: object, pointer: str) -> bool:
    for name in pointer.split("/")[1:]:
        value = value.get(name) if isinstance(value, dict) else None
    return value is None


def _valid_number(leaf: Leaf) -> float:
    valid: float = min(max(1, leaf.schema.get("minimum", 1)), leaf.schema.get("maximum", float("inf")))
    return valid


def _with_value(group: dict[str, Any], path: Sequence[str], value: float) -> dict[str, Any]:
    name, *rest = path
    inner = group.get(name)
    return group | {
        name: _with_value(inner if isinstance(inner, dict) else {}, rest, value) if rest else value
    }
