"""Cuts an invalid body down to what its first faults need.

The validator finds every error before it gives the first, and copies each error's value. Handed the whole of
a long bad list, it takes seconds and a gigabyte.
"""

from collections.abc import Callable, Mapping
from functools import cached_property
from typing import Any

import jsonschema_rs

from ballscrew.errors import Fault
from ballscrew.messages.requests import BadField
from ballscrew.schemas.parsing import Path, pointer


class Shape:
    """What a JSON Schema says of a value's members and their number."""

    def __init__(self, schema: Mapping[str, Any]) -> None:
        self._schema = schema
        node = schema.get("anyOf", [schema])[0]  # an object or null
        others = node.get("additionalProperties", True)
        self.fields = {name: Shape(child) for name, child in node.get("properties", {}).items()}
        self.other_fields = Shape(others) if isinstance(others, dict) else None
        self.entries = Shape(node["items"]) if "items" in node else None
        self.is_closed = others is False
        self.most_entries: int | None = node.get("maxItems")
        self.most_fields: int | None = node.get("maxProperties")
        self.holds_fields = "properties" in node or "additionalProperties" in node

    @cached_property
    def accepts(self) -> Callable[[Any], bool]:
        return jsonschema_rs.Draft202012Validator(dict(self._schema)).is_valid


class Trimmed:
    """`body` has the first `most_faults` bad entries and fields, and nothing of a list that is too long."""

    def __init__(self, shape: Shape, body: Any, most_faults: int) -> None:
        self.too_long: list[Fault] = []
        # The lists that have lost entries, so that their length says nothing.
        self.cut_short: set[str] = set()
        self._room = most_faults
        self.body = self._value(shape, body, ())
        self.is_whole = self._room > 0  # no bad entry or field was left out

    def _value(self, shape: Shape, value: Any, path: Path) -> Any:
        if not isinstance(value, list | dict):
            return value
        limit = shape.most_entries if isinstance(value, list) else shape.most_fields
        if limit is not None and len(value) > limit:
            message = BadField.too_many_entries(count=len(value), limit=limit)
            self.too_long.append(Fault(pointer(path), message))
            self.cut_short.add(pointer(path))
        elif isinstance(value, list) and shape.entries:
            entries = self._entries(shape.entries, value, path)
            if len(entries) < len(value):
                self.cut_short.add(pointer(path))
            return entries
        elif isinstance(value, dict) and shape.holds_fields:
            return self._fields(shape, value, path)
        return type(value)()  # what it holds cannot matter

    def _entries(self, shape: Shape, entries: list[Any], path: Path) -> list[Any]:
        kept = []
        for index, entry in enumerate(entries):
            if shape.accepts(entry):
                kept.append(entry)
                continue
            room = self._room
            kept.append(self._value(shape, entry, (*path, index)))
            self._room = min(self._room, room - 1)
            if self._room <= 0:
                break
        return kept

    def _fields(self, shape: Shape, fields: dict[str, Any], path: Path) -> dict[str, Any]:
        kept, others = {}, shape.other_fields
        for name, value in fields.items():
            if known := shape.fields.get(name):
                kept[name] = self._value(known, value, (*path, name))
            elif self._room > 0 and (shape.is_closed or (others and not others.accepts(value))):
                self._room -= 1
                kept[name] = others and self._value(others, value, (*path, name))
        return kept
