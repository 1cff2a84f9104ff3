"""A sheet's rows as requests, validated by column.

The columns only show which rows are sound. Any other row is validated as a request, so its sentences are
those that JSON gets.
"""

import math
import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from functools import reduce
from typing import Any

import numpy as np

from ballscrew.batches.chunks import SheetChunk
from ballscrew.batches.columns import PROFILE, Leaf, leaves
from ballscrew.batches.items import FOREIGN, MAX_ROW_FAULTS, Entry, item_faults, with_defaults
from ballscrew.core.arrays import NAN, FlagArray, Flags, FloatArray, Floats, or_else, quiet
from ballscrew.core.building import FIELDS
from ballscrew.core.fields import Field, Number
from ballscrew.core.inputs import Inputs
from ballscrew.core.work import Cycle
from ballscrew.errors import Fault, InputError
from ballscrew.messages.applications import Bad
from ballscrew.schemas.application import GROUP_OF
from ballscrew.schemas.application_rules import COLUMN_RULES, WORD_FIELDS, word_as_number
from ballscrew.schemas.batches import Item
from ballscrew.schemas.parsing import parse_json
from ballscrew.schemas.validation import partial_faults

Faults = dict[int, list[Fault]]  # by index in the chunk

_PLAIN_NUMBER = re.compile(r"\d{1,9}(\.\d{1,2})?")  # not 2,5 or 1.500, which can be read in two ways
_COUNT = re.compile(r"(-?\d{1,9})([.,]0{1,2})?")
_ONLY_A_NAME = Fault("/custom_part/name", Bad.only_a_name())


def column_values(chunk: SheetChunk, name: str, faults: Faults) -> list[Any]:
    """A column's cells as a request has them, with None for an empty one. Adds to `faults`."""
    if name in chunk.numbers:
        return _plain(leaves()[name], chunk.figures(name))
    return _values(leaves()[name], chunk.others[name], faults)


def sheet_entries(chunk: SheetChunk, batch: Mapping[str, Any], defaults: Mapping[str, Any]) -> list[Entry]:
    faults: Faults = defaultdict(list, {index: list(found) for index, found in chunk.faults.items()})
    numbers = {name: chunk.figures(name) for name in chunk.numbers}
    others = {name: _values(leaves()[name], cells, faults) for name, cells in chunk.others.items()}
    cells = others | {name: _plain(leaves()[name], values) for name, values in numbers.items()}
    requests = nested_objects({leaves()[name].path: cells[name] for name in chunk.headers}, len(chunk.rows))
    with quiet():
        sound = np.broadcast_to(sound_rows(numbers, others, defaults), len(chunk.rows)).tolist()
    entries = []
    for index, item in enumerate(requests):
        request = with_defaults(item or {}, defaults)
        if index in faults:
            # Without the cells that were lost, the rules across fields would only mislead.
            found = faults[index] + partial_faults(Item, request, MAX_ROW_FAULTS)
        elif sound[index]:
            found = []
        elif request.get("custom_part", {}).keys() == {"name"}:
            found = [_ONLY_A_NAME]
        else:
            found = item_faults(with_groups(request), batch)
        entries.append(Entry(request, found))
    return entries


def header_of(chunk: SheetChunk, pointer: str) -> str | None:
    """Of the column that holds the field or, for a group, its first."""
    for name, header in chunk.headers.items():
        own = leaves()[name].pointer
        if f"{pointer}/".startswith(f"{own}/") or (pointer.count("/") == 1 and own.startswith(f"{pointer}/")):
            return header
    return None


def with_groups(request: dict[str, Any]) -> dict[str, Any]:
    """So that a row without a stroke or a speed hears of that, not of a group that no sheet shows."""
    given = request.get("application", {})
    groups = ("axis",) if given.keys() & {"moves", "spectrum", "profile"} else ("axis", "cycle")
    return request | {"application": {name: {} for name in groups} | given}


def _plain(leaf: Leaf, values: FloatArray) -> list[Any]:
    whole = leaf.type == "integer" and not (abs(values) > 1e15).any()
    filled = np.nan_to_num(values).astype(np.int64) if whole else values
    cells = filled.astype(object)
    cells[np.isnan(values)] = None
    plain: list[Any] = cells.tolist()
    return plain


def _values(leaf: Leaf, cells: list[Any], faults: Faults) -> list[Any]:
    if leaf.takes_auto:
        return [cell and _count_or_word(cell) for cell in cells]
    if "enum" in leaf.schema:
        words = {_word(choice): choice for choice in leaf.schema["enum"] if choice}
        spelled = {cell: words.get(_word(cell), cell) for cell in set(cells) if cell}
        return list(map(spelled.get, cells))
    if leaf.type not in ("array", "object"):
        return cells
    lists: list[Any] = [None] * len(cells)
    for index, cell in enumerate(cells):
        try:
            lists[index] = cell and _list(leaf, cell)
        except InputError as error:
            faults[index] += [fault.below(leaf.pointer) for fault in error.faults]
    return lists


def _count_or_word(cell: str) -> int | str:
    return int(count[1]) if (count := _COUNT.fullmatch(cell)) else cell.lower()


def _word(text: str) -> str:
    return re.sub(r"[\s_–-]+", "-", text.lower())


def _list(leaf: Leaf, cell: str) -> Any:
    """JSON or, for names and numbers, the bare values."""
    entry_type = leaf.schema.get("items", leaf.schema)["type"]
    if cell.startswith("[") or entry_type == "object":
        return parse_json(cell.encode(), MAX_ROW_FAULTS)
    if entry_type == "string":
        return [name.strip() for name in re.split("[,;]", cell) if name.strip()]
    texts = [text.strip() for text in cell.split(";")]
    if not all(map(_PLAIN_NUMBER.fullmatch, texts)):
        raise InputError.at("", Bad.bad_format__list())
    return list(map(float, texts))


def nested_objects(columns: Mapping[tuple[str, ...], list[Any]], count: int) -> list[Any]:
    """Each row's nested object, or None where it has no value at all. The columns go by their paths."""
    branches: dict[str, dict[tuple[str, ...], list[Any]]] = defaultdict(dict)
    for (name, *rest), values in columns.items():
        branches[name][tuple(rest)] = values
    objects: list[dict[str, Any]] = [{} for _ in range(count)]
    for name, below in branches.items():
        whole = below.pop((), None)
        members = nested_objects(below, count) if whole is None else whole
        if whole is not None and below:
            pairs = zip(whole, nested_objects(below, count), strict=True)
            members = [one | (more or {}) if isinstance(one, dict) else one or more for one, more in pairs]
        for each, value in zip(objects, members, strict=True):
            if value is not None:
                each[name] = value
    return [each or None for each in objects]


def sound_rows(
    numbers: Mapping[str, FloatArray], others: Mapping[str, list[Any]], defaults: Mapping[str, Any]
) -> Flags:
    """Which rows are valid ratings of a listed part with a cycle. The defaults' fields are valid."""

    if any(_needs_a_closer_look(leaf) and _is_given(defaults, leaf) for leaf in leaves().values()):
        return np.False_
    inputs = _inputs(numbers, others, defaults)
    sound = inputs.given(Inputs.stroke_mm) & inputs.given(Cycle.speed_mm_s)
    if "part" not in defaults:
        sound = sound & _filled(others.get("part", [None]))
    for name, values in numbers.items():
        leaf = leaves()[name]
        least, most = leaf.schema.get("minimum", -math.inf), leaf.schema.get("maximum", math.inf)
        is_valid = not is_beyond_columns(leaf) and (values >= least) & (values <= most)
        sound = sound & (is_valid | np.isnan(values))
    for name, cells in others.items():
        if is_beyond_columns(leaves()[name]):
            sound = sound & ~_filled(cells)
        elif bad := set(_bad_texts(leaves()[name], cells)):
            sound = sound & np.array([cell not in bad for cell in cells])
    for rule in COLUMN_RULES:
        sound = sound & ~rule.broken(inputs)
    return sound


def _inputs(
    numbers: Mapping[str, FloatArray], others: Mapping[str, Sequence[object]], defaults: Mapping[str, Any]
) -> Inputs:
    """The sheet's figures over those of the defaults."""
    columns: dict[Field, Floats] = {}
    for name, group in GROUP_OF.items():
        field = FIELDS.get(name)
        default = defaults.get("application", {}).get(group, {}).get(name, NAN)
        if isinstance(field, Number) and not isinstance(default, str):
            columns[field] = or_else(numbers.get(f"{group}.{name}", NAN), np.float64(default))
    for field in WORD_FIELDS:
        default = defaults.get("application", {}).get("mounting", {}).get(field.name)
        cells = others.get(f"mounting.{field.name}", [None])
        as_number = {cell: word_as_number(field, default if cell is None else cell) for cell in set(cells)}
        columns[field] = np.array([as_number[cell] for cell in cells], np.float64)
    return Inputs(columns)


def _needs_a_closer_look(leaf: Leaf) -> bool:
    """Whether rules that columns do not cover bear on it."""
    if leaf.path[:2] == PROFILE:
        return True
    return leaf.path[0] == "custom_part" or (leaf.path[0] == "application" and leaf.type == "array")


def is_beyond_columns(leaf: Leaf) -> bool:
    return _needs_a_closer_look(leaf) or leaf.type == "array" or leaf.path[0] in FOREIGN["rating"]


def _is_given(request: Mapping[str, Any], leaf: Leaf) -> bool:
    return leaf.path[-1] in reduce(lambda group, name: group.get(name, {}), leaf.path[:-1], request)


def _filled(cells: list[Any]) -> FlagArray:
    return np.array([cell is not None for cell in cells])


def _bad_texts(leaf: Leaf, cells: list[Any]) -> Iterator[object]:
    if leaf.takes_auto:
        yield from set(cells) - {None, "auto", *range(leaf.schema["minimum"], leaf.schema["maximum"] + 1)}
    choices, longest = leaf.schema.get("enum"), leaf.schema.get("maxLength", math.inf)
    for text in set(cells) - {None} if leaf.type == "string" else ():
        if len(text) > longest or (choices and text not in choices):
            yield text
