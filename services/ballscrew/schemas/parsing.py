"""Reads JSON strictly: what other readers guess at is refused."""

import json
import re
from collections import Counter
from collections.abc import Iterable
from typing import Any, TypeAlias

from ballscrew.errors import Fault, InputError, TooLargeError, UnreadableError
from ballscrew.messages import Message
from ballscrew.messages.requests import BadField, BadJson

MAX_BODY_BYTES = 1_000_000
MAX_DEPTH = 16
MAX_FAULTS = 1_000

Path: TypeAlias = tuple[str | int, ...]

_LARGEST = 1e18
_UNSTORABLE = re.compile("[\0\ud800-\udfff]")


class _Ambiguous(dict[str, Any]):
    """An object that gave some keys twice."""

    repeated: list[str]


def pointer(path: Iterable[str | int]) -> str:
    steps = (_UNSTORABLE.sub("\ufffd", str(step)[:200]) for step in path)
    return "".join("/" + step.replace("~", "~0").replace("/", "~1") for step in steps)


def parse_json(data: bytes, most_faults: int = MAX_FAULTS) -> Any:
    document, faults = read_json(data, most_faults)
    if faults:
        raise InputError(faults)
    return document


def read_json(data: bytes, most_faults: int = MAX_FAULTS) -> tuple[Any, list[Fault]]:
    """The document with null for each value that is refused, so that the rest can still be validated.

    Raises `InputError` as soon as there are `most_faults`.
    """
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
    sieve = _Sieve(most_faults)
    return sieve.usable(document, ()), sieve.faults


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    plain = dict(pairs)
    if len(plain) == len(pairs):
        return plain
    ambiguous = _Ambiguous(plain)
    ambiguous.repeated = [key for key, count in Counter(key for key, _ in pairs).items() if count > 1]
    return ambiguous


_DECODER = json.JSONDecoder(object_pairs_hook=_object)


class _Sieve:
    """Takes out of a document what JSON allows and we do not. Lists and objects are changed in place."""

    def __init__(self, most_faults: int) -> None:
        self.faults: list[Fault] = []
        self._most_faults = most_faults

    def usable(self, value: Any, path: Path) -> Any:
        if isinstance(value, (list, dict)):
            if len(path) < MAX_DEPTH:
                return self._members(value if isinstance(value, list) else self._keys(value, path), path)
            self._refuse(path, BadJson.too_deep__field(limit_levels=MAX_DEPTH))
        elif isinstance(value, str):
            if value.isprintable() or not _UNSTORABLE.search(value):
                return value
            self._refuse(path, BadJson.bad_character())
        elif value is None or -_LARGEST < value < _LARGEST:
            return value
        else:
            self._refuse(path, BadJson.out_of_range())
        return None

    def _keys(self, members: dict[str, Any], path: Path) -> dict[str, Any]:
        if isinstance(members, _Ambiguous):
            for key in members.repeated:
                self._refuse((*path, key), BadField.repeated_field())
        elif (keys := "".join(members)).isprintable() or not _UNSTORABLE.search(keys):
            return members
        return {key: item for key, item in members.items() if self.usable(key, (*path, key)) is not None}

    def _members(self, members: Any, path: Path) -> Any:
        is_deepest = len(path) + 1 >= MAX_DEPTH
        for key, item in enumerate(members) if isinstance(members, list) else members.items():
            # Most members are numbers, and the most that fit into a body are empty. Neither needs a call.
            if type(item) is float or type(item) is int:
                if -_LARGEST < item < _LARGEST:
                    continue
            elif not item and not is_deepest:
                continue
            members[key] = self.usable(item, (*path, key))
        return members

    def _refuse(self, path: Path, message: Message) -> None:
        self.faults.append(Fault(pointer(path), message))
        if len(self.faults) >= self._most_faults:
            raise InputError(self.faults)
