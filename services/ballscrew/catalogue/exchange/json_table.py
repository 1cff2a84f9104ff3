"""Reads a JSON document as a table: an object a row, its keys the headers."""

import json
import re
from collections import Counter
from collections.abc import Iterator
from typing import IO, TypeAlias, TypeVar

import numpy as np

from ballscrew.errors import InputError, TooLargeError, UnreadableError
from ballscrew.messages.files import BadFile
from ballscrew.messages.importing import BadImport
from ballscrew.tables.cells import MAX_COLUMNS, Cell, Row, Sheet, quoted
from ballscrew.tables.encodings import find_encoding
from ballscrew.tables.layout import Header

Json: TypeAlias = "dict[str, Json] | list[Json] | str | float | bool | None"
_Object: TypeAlias = "dict[str, Json]"
_Value = TypeVar("_Value")

_START = re.compile(rb'[\s\xef\xbb\xbf\xfe\xff]*(?:\{\s*["}]|\[\s*[\[\]{])')
_DEEPEST = 4
_FOR_ALL_ROWS = ("maker", "manufacturer", "brand", "currency", "series")
# Of the parts that /v1/parts lists: they follow from the rest.
_DERIVED = ("id", "edition")
_LONGEST_EXACT = 15  # digits in a float; an article number may have more


def is_json(file: IO[bytes]) -> bool:
    file.seek(0)
    return bool(_START.match(file.read(4096).replace(b"\0", b"")))  # UTF-16 and UTF-32 pad with zeros


def json_header(file: IO[bytes], encoding: str | None, chosen_list: str | None) -> Header:
    """Rows are numbered as the list's entries are, from 1."""
    codec, _ = find_encoding(file, encoding)
    file.seek(0)
    try:
        document = _parsed(file.read().decode(codec).lstrip("\ufeff"))
        records = [_without_repeats(list(_cells(record))) for record in _records(document, chosen_list)]
    except UnicodeError:
        raise UnreadableError.at("", BadFile.bad_encoding(encoding=codec)) from None
    except json.JSONDecodeError as error:
        raise UnreadableError.at("", BadImport.not_json(line=error.lineno, column=error.colno)) from None
    except RecursionError:
        raise UnreadableError.at("", BadImport.too_deep()) from None
    keys = list(dict.fromkeys(key for record in records for key in record))
    if not keys:
        raise InputError.at("", BadImport.no_rows__json())
    if len(keys) > MAX_COLUMNS:
        raise TooLargeError.at("", BadFile.too_large__columns(limit_columns=MAX_COLUMNS))

    def rows() -> Iterator[Row]:
        for number, record in enumerate(records, 1):
            yield number, [record.get(key, "") for key in keys]

    return Header(Sheet(rows, lambda _: len(records)), 1, 0, keys, len(keys))


def _parsed(text: str) -> Json:
    """One document, or one a line."""
    decoder = json.JSONDecoder(
        object_pairs_hook=_without_repeats,
        parse_int=lambda digits: float(digits) if len(digits) <= _LONGEST_EXACT else digits,
        parse_constant=lambda name: None if name == "NaN" else name,
    )
    documents, end, filled = [], 0, re.compile(r"\S")
    while start := filled.search(text, end):
        document, end = decoder.raw_decode(text, start.start())
        documents.append(document)
    return documents[0] if len(documents) == 1 else documents


def _without_repeats(pairs: list[tuple[str, _Value]]) -> dict[str, _Value]:
    members = {" ".join(key.split()): value for key, value in pairs}
    if len(members) < len(pairs):
        [(key, _)] = Counter(" ".join(key.split()) for key, _ in pairs).most_common(1)
        raise InputError.at("", BadImport.repeated_field__json(key=quoted(key)))
    return members


def _records(document: Json, chosen_list: str | None) -> list[_Object]:
    if isinstance(document, list):
        return _objects(document)
    if not isinstance(document, dict):
        return []
    if "model" in document:
        return _objects([document])
    shared: _Object = {
        key: value
        for key, value in document.items()
        if key.lower() in _FOR_ALL_ROWS and isinstance(value, str)
    }
    lists = dict(_lists(document))
    if chosen_list and chosen_list not in lists:
        raise InputError.at("", BadImport.unknown_sheet__json(sheet=quoted(chosen_list), lists=_names(lists)))
    if len(lists) > 1 and not chosen_list:
        raise InputError.at("", BadImport.several_tables__json(lists=_names(lists)))
    if lists:
        return [shared | record for record in _objects(lists[chosen_list or next(iter(lists))])]
    by_model = {key: value for key, value in document.items() if isinstance(value, dict)}
    if by_model and len(by_model) + len(shared) == len(document):
        return [{**shared, "model": model, **record} for model, record in by_model.items()]
    return [] if [] in document.values() else [document]


def _lists(document: _Object, path: str = "") -> Iterator[tuple[str, list[Json]]]:
    for key, value in document.items():
        if isinstance(value, list) and value and isinstance(value[0], dict | list):
            yield path + key, value
        elif isinstance(value, dict):
            yield from _lists(value, f"{path}{key}.")


def _names(lists: dict[str, list[Json]]) -> list[str]:
    return [quoted(name) for name in list(lists)[:20]]


def _objects(entries: list[Json]) -> list[_Object]:
    """Of a list of lists, the first is the header."""
    keys = [str(key) for key in entries[0]] if entries and isinstance(entries[0], list) else []
    records = []
    for number, entry in enumerate(entries[1:] if keys else entries, 1):
        if keys and isinstance(entry, list) and len(entry) == len(keys):
            records.append(_without_repeats(list(zip(keys, entry, strict=True))))
        elif isinstance(entry, dict):
            is_listed_part = all(key in entry for key in _DERIVED)
            records.append({k: v for k, v in entry.items() if k not in _DERIVED} if is_listed_part else entry)
        else:
            raise InputError.at("", BadImport.misshapen_row__json(row=number))
    return records


def _cells(record: _Object, path: tuple[str, ...] = ()) -> Iterator[tuple[str, Cell]]:
    """An object within the row gives a column for each member, as a header over several columns does."""
    if len(path) > _DEEPEST:
        raise RecursionError
    for key, value in record.items():
        if isinstance(value, dict) and value.keys() != {"value", "unit"}:
            yield from _cells(value, (*path, key))
        else:
            yield _encodable(" ".join([*path, key])), _cell(value)


def _cell(value: Json) -> Cell:
    if isinstance(value, float):
        return value
    if isinstance(value, dict):
        number = value["value"]
        if isinstance(number, float):
            number = np.format_float_positional(number, min_digits=6)  # three could be taken for thousands
        return "" if number is None else f"{number} {value['unit']}"
    if isinstance(value, list):
        if all(isinstance(each, str) for each in value):
            return _encodable(" ".join(map(str, value)))
        return _encodable(json.dumps(value, ensure_ascii=False))
    return "" if value is None else _encodable(str(value))


def _encodable(text: str) -> str:
    """Raises `UnicodeError` for half of a surrogate pair, which JSON's escapes can spell."""
    return text if text.isascii() else text.encode().decode()
