"""Reads the rows of a CSV file, or of any text with one delimiter."""

import csv
import io
import re
from collections.abc import Iterator
from functools import partial
from itertools import chain, islice
from typing import IO, Any, cast

from ballscrew.errors import InputError, TooLargeError, UnreadableError
from ballscrew.messages import Message
from ballscrew.messages.files import BadCell, BadFile
from ballscrew.tables.cells import MB, Cell, Row, Sheet, Unusable
from ballscrew.tables.encodings import find_encoding

DELIMITERS = ",;\t|"
_LONGEST_LINE = 1 * MB
_CUT_SHORT = Unusable(BadCell.misshapen_row__cut_short())


def text_sheets(file: IO[bytes], encoding: str | None) -> tuple[list[Sheet], Message | None]:
    """The file cut at each delimiter that it may have, and a note on its encoding."""
    codec, note = find_encoding(file, encoding)
    declared = re.match(r'"?sep=([^"\r\n])', next(_lines(file, codec), ""), re.IGNORECASE)
    delimiters = declared[1] if declared else DELIMITERS

    def may_hold(pattern: re.Pattern[str]) -> bool:
        lines = _lines(file, codec)
        return any(map(pattern.search, iter(lambda: "".join(islice(lines, 64)), "")))

    return [
        Sheet(
            partial(_rows, file, codec, mark),
            partial(_estimate_rows, file, codec, mark),
            delimiter=mark,
            may_hold=may_hold,
        )
        for mark in delimiters
    ], note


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


def _lines(file: IO[bytes], codec: str) -> Iterator[str]:
    text = io.TextIOWrapper(io.BufferedReader(_View(file), 1 << 16), codec, newline="")
    try:
        first = text.readline(_LONGEST_LINE).lstrip("\ufeff")
        for line in chain([first], iter(partial(text.readline, _LONGEST_LINE), "")):
            if len(line) >= _LONGEST_LINE - 1:
                raise TooLargeError.at("", BadFile.too_large__line(limit_characters=_LONGEST_LINE))
            yield line
    except UnicodeError:
        raise UnreadableError.at("", BadFile.bad_encoding(encoding=codec)) from None


def _rows(file: IO[bytes], codec: str, delimiter: str) -> Iterator[Row]:
    ended = False
    last_line = ""
    row_characters = 0

    def lines() -> Iterator[str]:
        nonlocal ended, last_line, row_characters
        for last_line in _lines(file, codec):
            row_characters += len(last_line)
            if row_characters > _LONGEST_LINE:
                raise csv.Error
            yield last_line
        ended = True

    number = width = 0
    try:
        for number, read in enumerate(csv.reader(lines(), delimiter=delimiter, skipinitialspace=True), 1):
            cells = cast(list[Cell], read)
            # Only a quote that is still open makes the reader look past the last line for a row.
            if ended or (row_characters > len(last_line) and _swallowed_rows(read, delimiter, width)):
                raise _open_quote(number)
            if 1 < len(cells) < width and last_line[-1] not in "\r\n":
                cells.append(_CUT_SHORT)
            width, row_characters = len(cells), 0
            yield number, cells
    except csv.Error:
        raise _open_quote(number + 1) from None


def _swallowed_rows(cells: list[str], delimiter: str, width: int) -> bool:
    """Whether a cell of several lines holds what are really rows, after a stray quote."""
    broken = (cell for cell in cells if re.search("[\r\n]", cell) and not cell.startswith(("[", "{")))
    return width > 2 and any(cell.count(delimiter) >= width - 1 for cell in broken)


def _open_quote(row: int) -> InputError:
    return UnreadableError.at("", BadFile.open_quote(row=row))
