"""Cuts JSON and JSON Lines into the texts of their items, without holding the file in memory."""

import io
import json
import re
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import islice
from typing import IO, Any, Literal

from ballscrew.errors import InputError, TooLargeError, UnreadableError
from ballscrew.messages import Message
from ballscrew.messages.files import BadBatch
from ballscrew.messages.frames import any_of
from ballscrew.messages.limits import OverLimit
from ballscrew.messages.requests import BadField, BadJson, JsonCause, JsonType
from ballscrew.schemas.parsing import MAX_BODY_BYTES, parse_json, pointer

JsonFormat = Literal["json", "jsonl"]
Text = tuple[int, str]  # an item, with its line or its position in the list

_REMARKS = ("//", "/*", "#", "```")  # not JSON, but a file that starts with one must be told just that
_START = re.compile(rf'(\s*({"|".join(map(re.escape, _REMARKS))}).*\n)*\s*(\[\s*[{{\]]|\{{\s*["}}])')
_BLANK = " \t\r\n\ufeff\x1a"
_NOT_BLANK = re.compile(f"[^{_BLANK}]")
_REST_OF_LINE = re.compile(f"[^{_BLANK}].*")
_BLOCK_CHARACTERS = 65_536
_DECODER = json.JSONDecoder()
_OF_A_DOCUMENT = re.compile(r'"(items|defaults)"\s*:')
_MOST_MEMBERS = 20
_MOST_MEMBER_CHARACTERS = 2 * MAX_BODY_BYTES  # of all a document's fields but its items
_LINES_LOOKED_AT = 10_000


def json_format(file: IO[bytes]) -> JsonFormat | None:
    """None for a file that is neither."""
    file.seek(0)
    start = file.read(4096)
    if not _START.match(start.decode(json.detect_encoding(start), "replace")):
        return None
    top = islice(lines(file), _LINES_LOOKED_AT)
    first, *others = islice((text for _, text in top if not text.startswith(_REMARKS)), 2)
    if _OF_A_DOCUMENT.search(first) or not first.startswith("{") or first == "{":
        return "json"
    if others:
        return "jsonl" if any(map(_is_object, [first, *others])) else "json"
    return "jsonl" if '"application"' in first else "json"


def lines(file: IO[bytes]) -> Iterator[Text]:
    """Of a line that is too long, only enough to show that."""
    with _text_of(file) as text:
        number = 1
        while block := text.read(_BLOCK_CHARACTERS):
            # The pattern passes over blank lines, of which a file can hold 500 million.
            at, last_start = 0, block.rfind("\n") + 1
            for found in _REST_OF_LINE.finditer(block, 0, last_start):
                number, at = number + block.count("\n", at, found.start()), found.start()
                yield number, found[0].rstrip(_BLANK)
            number += block.count("\n", at)
            if item := _finished_line(block[last_start:], text):
                yield number, item
            number += 1


def _finished_line(start: str, text: IO[str]) -> str:
    line = rest = start + text.readline(MAX_BODY_BYTES + 2 - len(start))
    while rest and not rest.endswith("\n"):
        rest = text.readline(MAX_BODY_BYTES)
    return line if len(line) > MAX_BODY_BYTES + 1 else line.strip(_BLANK)


def items(file: IO[bytes], members: dict[str, Any]) -> Iterator[Text]:
    """Those of a batch document, whose other fields go into `members`, or of a list or a run of requests."""
    with _text_of(file) as text:
        scanner = _Scanner(text)
        if scanner.peek() == "[":
            yield from enumerate(scanner.elements(), 1)
        elif scanner.is_request():
            yield from enumerate(iter(lambda: scanner.peek() and scanner.value(), ""), 1)
        else:
            yield from _document(scanner, members)
        if scanner.peek():
            raise scanner.unreadable(JsonCause.extra_data())


def as_bytes(text: str) -> bytes:
    """With any invalid bytes as they were, for `parse_json` to refuse."""
    return text.encode(errors="surrogateescape")


def _document(scanner: "_Scanner", members: dict[str, Any]) -> Iterator[Text]:
    seen: set[str] = set()
    characters = 0
    for _ in scanner.entries("{", "}"):
        if scanner.peek() != '"':
            raise scanner.unreadable(JsonCause.name_expected())
        name = json.loads(scanner.value())
        if name in seen:
            raise InputError.at(pointer([name]), BadField.repeated_field())
        if len(seen) > _MOST_MEMBERS:
            raise InputError.at("", BadBatch.too_many_entries())
        seen.add(name)
        scanner.expect(":")
        if name != "items":
            member = f"{{{json.dumps(name)}:{scanner.value()}}}"
            if (characters := characters + len(member)) > _MOST_MEMBER_CHARACTERS:
                raise TooLargeError.at(
                    "", OverLimit.too_large__fields(limit_characters=_MOST_MEMBER_CHARACTERS)
                )
            members |= parse_json(as_bytes(member))
        elif scanner.peek() == "[":
            yield from enumerate(scanner.elements(), 1)
        else:
            raise InputError.at("/items", BadField.wrong_type(expected=JsonType.array()))


def _is_object(text: str) -> bool:
    try:
        return isinstance(json.loads(text), dict)
    except (ValueError, RecursionError):
        return False


@contextmanager
def _text_of(file: IO[bytes]) -> Iterator[IO[str]]:
    file.seek(0)
    codec = json.detect_encoding(file.read(4))
    file.seek(0)
    text = io.TextIOWrapper(file, codec, "surrogateescape" if codec.startswith("utf-8") else "strict")
    try:
        yield text
    except UnicodeError:
        raise UnreadableError.at("", BadJson.bad_encoding__file(encoding=codec)) from None
    finally:
        if not file.closed:
            text.detach()


class _Scanner:
    """Steps through JSON in a window that always holds the largest value allowed."""

    def __init__(self, text: IO[str]) -> None:
        self._text, self._window, self._at, self._ended = text, "", 0, False
        self._line, self._column = 1, 0  # of the window's start

    def peek(self) -> str:
        """The next character that is not white space; empty at the end."""
        while True:
            if not self._ended and len(self._window) - self._at <= MAX_BODY_BYTES:
                self._slide()
            found = _NOT_BLANK.search(self._window, self._at)
            self._at = found.start() if found else len(self._window)
            if self._ended or len(self._window) - self._at > MAX_BODY_BYTES:
                return found[0] if found else ""

    def expect(self, *marks: str) -> str:
        if (mark := self.peek()) not in marks:
            raise self.unreadable(JsonCause.mark_expected(marks=any_of(list(map(repr, marks)))))
        self._at += 1
        return mark

    def entries(self, opening: str, closing: str) -> Iterator[None]:
        """Stops before each entry of a list or an object."""
        self.expect(opening)
        if self.peek() == closing:
            self._at += 1
            return
        yield
        while self.expect(",", closing) == ",":
            yield

    def elements(self) -> Iterator[str]:
        return (self.value() for _ in self.entries("[", "]"))

    def is_request(self) -> bool:
        """Whether a selection or a rating comes next."""
        try:
            value, _ = _DECODER.raw_decode(self._window, self._at)
        except (ValueError, RecursionError):
            return False
        return "application" in value and "items" not in value

    def value(self) -> str:
        self.peek()
        start = self._at
        try:
            _, end = _DECODER.raw_decode(self._window, start)
        except json.JSONDecodeError as error:
            end = len(self._window) if error.msg.startswith("Unterminated") else error.pos
            if end - start <= MAX_BODY_BYTES - 10:  # otherwise it is the window that ended
                self._at = error.pos
                raise self.unreadable(error.msg.removesuffix(" at")) from None
            raise self._too_large() from None
        except RecursionError:
            raise self.unreadable(JsonCause.deep_nesting()) from None
        except ValueError:
            raise self.unreadable(JsonCause.long_number()) from None
        if end - start > MAX_BODY_BYTES:
            raise self._too_large()
        self._at = end
        return self._window[start:end]

    def unreadable(self, cause: Message | str) -> InputError:
        line, column = self._line_and_column()
        return UnreadableError.at("", BadJson.not_json(cause=cause, line=line, column=column + 1))

    def _too_large(self) -> InputError:
        line, _ = self._line_and_column()
        return TooLargeError.at("", BadJson.too_large__value(line=line, limit_characters=MAX_BODY_BYTES))

    def _line_and_column(self) -> tuple[int, int]:
        breaks = self._window.count("\n", 0, self._at)
        column = self._at - self._window.rfind("\n", 0, self._at) - 1
        return self._line + breaks, column if breaks else self._column + column

    def _slide(self) -> None:
        self._line, self._column = self._line_and_column()
        more = self._text.read(2 * MAX_BODY_BYTES)
        self._window, self._at, self._ended = self._window[self._at :] + more, 0, not more
