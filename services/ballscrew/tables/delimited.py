"""Reads the rows of a CSV file, or of any text with one delimiter."""

import csv
import io
import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from itertools import chain, islice
from typing import IO, Any, cast

from ballscrew.errors import InputError, TooLargeError, UnreadableError
from ballscrew.messages import Message
from ballscrew.messages.files import BadCell, BadFile, FileNote
from ballscrew.tables.cells import MB, Cell, Row, Sheet, Unusable
from ballscrew.tables.encodings import find_encoding

DELIMITERS = ",;\t|"
_LONGEST_LINE = 1 * MB
_BLOCK = 1 << 16
# The module keeps one limit for the whole process, and its default refuses a cell of 2,000 moves.
csv.field_size_limit(max(csv.field_size_limit(), _LONGEST_LINE))
_CUT_SHORT = Unusable(BadCell.misshapen_row__cut_short())


def text_sheets(file: IO[bytes], encoding: str | None) -> tuple[list[Sheet], Message | None]:
    """The file cut at each delimiter that it may have, and a note on its encoding."""
    codec, note = find_encoding(file, encoding)
    declared = re.match(r'"?sep=([^"\r\n])', next(_lines(file, codec), ""), re.IGNORECASE)
    delimiters = declared[1] if declared else DELIMITERS

    def may_hold(patterns: Sequence[re.Pattern[str]]) -> bool:
        with _as_text(file, codec) as text:
            whole_lines = iter(lambda: text.read(_BLOCK) + text.readline(_LONGEST_LINE), "")
            return any(pattern.search(block) for block in whole_lines for pattern in patterns)

    def sheet(delimiter: str) -> Sheet:
        notes: list[Message] = []
        rows, estimate = (
            partial(_rows, file, codec, delimiter, notes),
            partial(_estimate_rows, file, codec, delimiter),
        )
        return Sheet(rows, estimate, delimiter=delimiter, may_hold=may_hold, notes=notes.copy)

    return list(map(sheet, delimiters)), note


def _estimate_rows(file: IO[bytes], codec: str, delimiter: str, most: int) -> int:
    blocks = iter(partial(_View(file).read, MB), b"")
    lines = sum(block.count(b"\n") or block.count(b"\r") for block in blocks) + 1
    if lines <= most:
        return lines
    # Lines may be empty, and a cell may have many.
    filled = filter(any, csv.reader(_lines(file, codec), delimiter=delimiter, skipinitialspace=True))
    try:
        return sum(1 for _ in islice(filled, most + 1))
    except csv.Error:
        return most  # reading the rows names the fault


class _View(io.RawIOBase):
    """A file from its start, with a position of its own, so that two passes can overlap."""

    def __init__(self, file: IO[bytes]) -> None:
        self._file = file
        self._position = 0

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        self._file.seek(self._position)
        data = self._file.read(len(buffer))
        buffer[: len(data)] = data
        self._position += len(data)
        return len(data)


@contextmanager
def _as_text(file: IO[bytes], codec: str) -> Iterator[IO[str]]:
    try:
        yield io.TextIOWrapper(io.BufferedReader(_View(file), _BLOCK), codec, newline="")
    except UnicodeError:
        raise UnreadableError.at("", BadFile.bad_encoding(encoding=codec)) from None


def _lines(file: IO[bytes], codec: str) -> Iterator[str]:
    with _as_text(file, codec) as text:
        first = text.readline(_LONGEST_LINE).lstrip("\ufeff")
        for line in chain([first], iter(partial(text.readline, _LONGEST_LINE), "")):
            if len(line) >= _LONGEST_LINE - 1:
                raise TooLargeError.at("", BadFile.too_large__line(limit_characters=_LONGEST_LINE))
            yield line


def _rows(file: IO[bytes], codec: str, delimiter: str, notes: list[Message]) -> Iterator[Row]:
    ended = False
    last_line = ""
    earlier_lines: list[str] = []  # of a row with several
    row_characters = 0

    def lines() -> Iterator[str]:
        nonlocal ended, last_line, row_characters
        for line in _lines(file, codec):
            if row_characters:
                earlier_lines.append(last_line)
            last_line = line
            row_characters += len(line)
            if row_characters > _LONGEST_LINE:
                raise csv.Error
            yield line
        ended = True

    number = width = 0
    try:
        for number, read in enumerate(csv.reader(lines(), delimiter=delimiter, skipinitialspace=True), 1):
            cells = cast(list[Cell], read)
            # Only a quote that is still open makes the reader look past the last line for a row.
            if ended:
                raise _open_quote(number)
            if earlier_lines:
                own_lines = [*earlier_lines, last_line]
                earlier_lines.clear()
                # RFC 4180 allows any text between quotes, so only a row that breaks it is refused.
                if _holds_a_row(read, delimiter, width):
                    if not _is_well_quoted(own_lines, delimiter):
                        raise _open_quote(number)
                    if not notes and {line.count(delimiter) for line in own_lines} == {width - 1}:
                        notes.append(FileNote.several_lines(row=number, lines=len(own_lines)))
            if 1 < len(cells) < width and last_line[-1] not in "\r\n":
                cells.append(_CUT_SHORT)
            width, row_characters = len(cells), 0
            yield number, cells
    except csv.Error:
        cause = BadFile.open_quote__far(row=number + 1, limit_characters=_LONGEST_LINE)
        raise UnreadableError.at("", cause) from None


def _holds_a_row(cells: list[str], delimiter: str, width: int) -> bool:
    """Whether a cell of several lines could hold what are really rows, after a stray quote."""
    broken = (cell for cell in cells if re.search("[\r\n]", cell) and not cell.startswith(("[", "{")))
    return width > 2 and any(cell.count(delimiter) >= width - 1 for cell in broken)


def _is_well_quoted(lines: list[str], delimiter: str) -> bool:
    try:
        return bool(list(csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=True)))
    except csv.Error:
        return False


def _open_quote(row: int) -> InputError:
    return UnreadableError.at("", BadFile.open_quote(row=row))
