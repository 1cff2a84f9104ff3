"""Reads the rows of an XLS workbook (Excel 95 to 2003), which `xls_process` unpacks."""

import subprocess
import sys
from collections.abc import Iterator
from functools import partial
from itertools import groupby
from operator import itemgetter
from typing import IO

import msgspec

from ballscrew.errors import TooLargeError, UnreadableError
from ballscrew.messages.files import BadFile
from ballscrew.tables import formats, xls_process
from ballscrew.tables.archives import damage_refused
from ballscrew.tables.cells import (
    CONDITIONAL,
    MAX_SHEETS,
    MB,
    NOT_CALCULATED,
    SPACE,
    Cell,
    Row,
    Sheet,
    allowance,
    error_cell,
)
from ballscrew.tables.spans import Span, merged_down, numbers_refused
from ballscrew.tables.xls_process import CELL, ERROR, NUMBER, TEXT, PackedBook, PackedSheet, Range

MAX_XLS_BYTES = 30 * MB  # its 65,536 rows, with some 30 columns
_MOST_MEMORY_BYTES = 450 * MB
_IN_LOCAL_CURRENCY = (5, 6, 7, 8, 41, 42, 43, 44)  # ids of built-in formats


class OldWorkbook:
    def __init__(self, file: IO[bytes]) -> None:
        if (size_bytes := file.seek(0, 2)) > MAX_XLS_BYTES:
            raise TooLargeError.at("", BadFile.too_large__xls(limit_mb=MAX_XLS_BYTES // MB))
        file.seek(0)
        self._book = book = _unpacked(file.read())
        self._allowance = allowance(size_bytes)
        self._texts = [text.strip(SPACE) for text in book.texts]
        codes = [_code(key, listed) for key, listed in book.formats]
        formats.check_count(set(codes))
        epoch = formats.EPOCH_1904 if book.is_1904 else formats.EPOCH_1900
        self._of_numbers = [formats.number_format(code, epoch) for code in codes]
        self._of_texts = [formats.text_format(code) for code in codes]

    def sheets(self) -> list[Sheet]:
        """Those that a user sees, in their order."""
        return [
            Sheet(partial(self._rows, sheet), partial(min, sheet.filled_rows), sheet.name)
            for sheet in self._book.sheets
        ]

    def _rows(self, sheet: PackedSheet) -> Iterator[Row]:
        with damage_refused():
            rows = numbers_refused(self._stored_rows(sheet), list(map(_span, sheet.conditional)), CONDITIONAL)
            yield from merged_down(rows, map(_span, sheet.merges), self._allowance)

    def _stored_rows(self, sheet: PackedSheet) -> Iterator[Row]:
        for row, stored in groupby(CELL.iter_unpack(sheet.cells), itemgetter(0)):
            cells: list[Cell] = []
            for _, column, kind, style, value in stored:
                cells += [""] * (column - len(cells))
                cells.append(self._cell(kind, style, value))
            yield row + 1, cells

    def _cell(self, kind: int, style: int, value: float) -> Cell:
        if kind == NUMBER:
            if value != value:
                return error_cell("#NUM!")
            return show(value) if (show := self._of_numbers[style]) else value
        if kind == TEXT:
            text = self._texts[int(value)]
            return show_text(text) if (show_text := self._of_texts[style]) else text
        return error_cell(self._texts[int(value)]) if kind == ERROR else NOT_CALCULATED


def _code(key: int, listed: str) -> str:
    """xlrd lists the built-in formats as an American sees them, or not at all."""
    return listed.replace("$", "") if key in _IN_LOCAL_CURRENCY else listed or formats.BUILT_IN.get(key, "")


def _span(cells: Range) -> Span:
    return Span(cells[0] + 1, cells[1] + 1, cells[2], cells[3])


def _unpacked(data: bytes) -> PackedBook:
    cpu_s = 2 + 2 * len(data) // MB
    memory_bytes = min(150 * MB + 30 * len(data), _MOST_MEMORY_BYTES)
    # -P keeps this folder off the path: its `numbers` and `encodings` would hide Python's own.
    command = [sys.executable, "-P", xls_process.__file__, str(cpu_s), str(memory_bytes), str(MAX_SHEETS)]
    try:
        done = subprocess.run(command, input=data, capture_output=True, timeout=20 * cpu_s)
    except subprocess.TimeoutExpired:
        raise TooLargeError.at("", BadFile.too_large__costly()) from None
    if done.returncode > 0:
        raise RuntimeError(f"The reader of XLS files failed: {done.stderr.decode(errors='replace')[-500:]}")
    # A signal ends it when its time is up.
    book = (
        PackedBook("too_large") if done.returncode else msgspec.msgpack.decode(done.stdout, type=PackedBook)
    )
    if book.failure == "too_large":
        raise TooLargeError.at("", BadFile.too_large__costly())
    if book.failure == "locked":
        raise UnreadableError.at("", BadFile.unsupported_file__locked())
    if book.failure:
        raise UnreadableError.at("", BadFile.damaged_workbook())
    return book
