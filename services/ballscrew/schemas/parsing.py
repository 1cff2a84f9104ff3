"""Reads JSON strictly: what other readers guess at is refused."""

import json
import re
from collections import Counter
from collections.abc import Iterable
from typing import Any

from ballscrew.errors import Fault, InputError, TooLargeError, UnreadableError
from ballscrew.messages.requests import BadField, BadJson

MAX_BODY_BYTES = 1_000_000
MAX_DEPTH = 16
MAX_FAULTS = 1_000

_UNSTORABLE = re.compile("[\0\ud800-\udfff]")


class _Ambiguous(dict[str, Any]):
    """An object that gave some keys twice."""

    repeated: list[str]


def pointer(path: Iterable[str | int]) -> str:
    steps = (_UNSTORABLE.sub("\ufffd", str(step)[:200]) for step in path)
    return "".join("/" + step.replace("~", "~0").replace("/", "~1") for step in steps)


def parse_json(data: bytes) -> Any:
    document, faults = read_json(data)
    if faults:
        raise InputError(faults)
    return document


def read_json(data: bytes) -> tuple[Any, list[Fault]]:
    """The document with null for each value that is refused, so that the rest can still be validated."""
    if len(data) > MAX_BODY_BYTES:
        raise TooLargeError.at("", BadJson.too_large__document(limit_bytes=MAX_BODY_BYTES))
    try:
        document = _DECODER.decode(data.decode(json.detect_encoding(data)))
    except json.JSONDecodeError as error:
        cause = error.msg.removesuffix(" at")
        message = BadJson.not_json(cause=cause, line=error.lineno, column=error.colno)
        raise UnreadableError.at("", message) from None
    except UnicodeDecodeError as error:
        raise UnreadableError.at("", BadJson.bad_encoding__byte(position=error.start + 1)) from None
    except RecursionError:
        raise InputError.at("", BadJson.too_deep__document(limit_levels=MAX_DEPTH)) from None
    except ValueError:
        raise UnreadableError.at("", BadJson.not_json__long_number()) from None
    faults: list[Fault] = []
    return _usable(document, (), faults), faults[:MAX_FAULTS]


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    plain = dict(pairs)
    if len(plain) == len(pairs):
        return plain
    ambiguous = _Ambiguous(plain)
    ambiguous.repeated = [key for key, count in Counter(key for key, _ in pairs).items() if count > 1]
    return ambiguous


_DECODER = json.JSONDecoder(object_pairs_hook=_object)


def _usable(value: Any, path: tuple[str | int, ...], faults: list[Fault]) -> Any:
    if isinstance(value, (int, float)):
        if -1e18 < value < 1e18:
            return value
        faults.append(Fault(pointer(path), BadJson.out_of_range()))
    elif isinstance(value, str):
        if not _UNSTORABLE.search(value):
            return value
        faults.append(Fault(pointer(path), BadJson.bad_character()))
    elif value is None:
        pass
    elif len(path) >= MAX_DEPTH:
        faults.append(Fault(pointer(path), BadJson.too_deep__field(limit_levels=MAX_DEPTH)))
    elif isinstance(value, list):
        return [_usable(item, (*path, index), faults) for index, item in enumerate(value)]
    else:
        if isinstance(value, _Ambiguous):
            faults.extend(Fault(pointer((*path, key)), BadField.repeated_field()) for key in value.repeated)
        return {
            key: _usable(item, (*path, key), faults)
            for key, item in value.items()
            if key.isidentifier() or _usable(key, (*path, key), faults) is not None
        }
    return None
