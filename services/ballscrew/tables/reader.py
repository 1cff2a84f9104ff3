"""Finds the table in a file and reads it by column, a chunk of rows at a time."""

import io
import math
import re
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import compress, repeat
from operator import length_hint, ne
from typing import IO, Any, NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

from ballscrew.errors import Fault, InputError, TooLargeError, UnreadableError
from ballscrew.messages import Message
from ballscrew.messages.files import BadCell, BadFile, FileNote
from ballscrew.messages.frames import Where
from ballscrew.messages.requests import BadField
from ballscrew.tables import trade
from ballscrew.tables.archives import MAX_HELD_BYTES
from ballscrew.tables.cells import MAX_COLUMNS, MB, Cell, Limits, Options, Row, Sheet, column_letter, quoted
from ballscrew.tables.headers import NUMERIC, Column, Field, Vocabulary
from ballscrew.tables.layout import HEADER_WITHIN_ROWS, Header, header_of, is_second_header
from ballscrew.tables.numbers import decimal_marks_shown
from ballscrew.tables.opening import names_of, open_sheets
from ballscrew.tables.totals import without_totals
from ballscrew.tables.values import ColumnReader, plain_text

_SPARE_ROWS = 1_048_576  # a sheet can be padded with empty rows to its very end
# Between commas, a number shows it only in quotes or with points between its thousands.
# A year has four digits. One pattern for both would search three times as long.
_SIGNS_OF_A_DECIMAL_COMMA = (re.compile('"'), re.compile(r"\.\d{2,3}\.\d{3}(?!\d)"))
_SHAPES = str.maketrans("23456789", "11111111")  # of a number's digits only a zero bears on its marks
_CHUNK_CELLS = 250_000
_CHUNK_CHARACTERS = 16 * MB


class _RowColumnAndCause(NamedTuple):
    row: int
    column: Column | None
    cause: str


class CellFault(_RowColumnAndCause):
    """A bad cell or, without a column, a bad row. `cause` is the English of its `message`.

    The three fields of the tuple are public, so the message is kept beside them.
    """

    _message: Message | None = None  # `_replace` does not carry it over

    def __new__(cls, row: int, column: Column | None, cause: Message | str) -> Self:
        fault = super().__new__(cls, row, column, str(cause))
        if isinstance(cause, Message):
            fault._message = cause
        return fault

    @property
    def message(self) -> Message:
        return self._message or BadField.invalid(reason=self.cause)

    @property
    def located(self) -> Message:
        """The message, led by its row and column."""
        if self.column:
            return Where.cell(row=self.row, column=self.column.mention, cause=self.message)
        return Where.row(row=self.row, cause=self.message)

    def __str__(self) -> str:
        return str(self.located)


def refusal_of(faults: Iterable[CellFault], *others: Message) -> InputError:
    """Of a whole file: the `others` first, then the faults by row."""
    in_order = sorted(faults, key=lambda fault: fault.row)
    return InputError(Fault("", message) for message in [*others, *(fault.located for fault in in_order)])


@dataclass
class Chunk:
    """Rows by column. Only the file's columns are present; an empty or bad cell is NaN or None."""

    rows: list[int]  # as a spreadsheet numbers them
    numbers: dict[str, NDArray[np.float64]]  # by field name, in the field's unit
    others: dict[str, list[Any]]  # text and flags, by field name
    kept: dict[str, list[str | None]]  # the user's own columns, by header
    faults: dict[int, list[CellFault]]  # by position in the chunk

    def records(self) -> list[dict[str, Any]]:
        """Each row's filled fields."""
        records: list[dict[str, Any]] = [{} for _ in self.rows]
        for name, numbers in self.numbers.items():
            for record, number in zip(records, numbers.tolist(), strict=True):
                if not math.isnan(number):
                    record[name] = number
        for name, values in self.others.items():
            for record, value in zip(records, values, strict=True):
                if value is not None:
                    record[name] = value
        return records


class Table:
    """The table in a file. `source` must be seekable and stay open while the table is read.

    What is wrong with the file as a whole raises InputError, here or in `chunks`; a bad cell is a fault
    of its chunk.
    """

    def __init__(
        self,
        source: bytes | IO[bytes],
        fields: Sequence[Field],
        *,
        keep: Collection[str] = (),
        keep_option: str = "keep",  # what the user calls `keep`
        options: Options | None = None,
        limits: Limits | None = None,
    ) -> None:
        self._options = options or Options()
        self._limits = limits or Limits()
        # Guesses that the user should hear of. Reading the rows can add to them.
        self.notes: list[str] = []
        self.has_unmarked_ratings = False  # in the rows read so far
        self._lead = next((field for field in fields if field.last_name == "lead_mm"), None)
        self._vocabulary = Vocabulary(fields)
        self._format = "csv"  # unless `_sheets` finds a workbook
        file = io.BytesIO(source) if isinstance(source, bytes) else source
        self._header = self._header_among(self._sheets(file))
        self.columns = self._name_columns(keep, keep_option)
        self._delimiter = self._header.sheet.delimiter
        self._readers = [
            ColumnReader(column, lambda: self._decimal_mark, from_text=bool(self._delimiter))
            for column in self.columns
        ]

    @property
    def format(self) -> str:
        return self._format

    @property
    def currencies(self) -> set[str]:
        """Those named by the header and the cells read so far."""
        return {currency for reader in self._readers for currency in reader.currencies}

    def chunks(self, size: int = 4096) -> Iterator[Chunk]:
        """At most `size` rows each: fewer where rows are very wide or long."""
        for rows in self._batches(size):
            yield self._chunk(rows)
        for note in self._header.sheet.notes():
            self._note(note)

    def estimate_rows(self) -> int:
        """A quick count, remarks included. It is 0 only for an empty table, and refuses a long one."""
        above = self._header.last_row
        estimate = self._header.sheet.estimate_rows(self._limits.rows + above) - above
        if estimate > self._limits.rows:
            raise self._too_long()
        return max(estimate, 1) if next(self._batches(1), None) else 0

    def _sheets(self, file: IO[bytes]) -> list[Sheet]:
        self._format, sheets, note = open_sheets(file, self._options, self._limits)
        self._note(note)
        return sheets

    def _header_among(self, sheets: list[Sheet]) -> Header:
        found = [header for sheet in sheets if (header := header_of(sheet, self._vocabulary))]
        if not found:
            raise UnreadableError.at("", BadFile.no_header(rows=HEADER_WITHIN_ROWS))
        best = max(found, key=lambda header: header.recognised)
        rivals = [header.sheet for header in found if header.recognised >= min(2, best.recognised)]
        if not best.sheet.delimiter and len(rivals) > 1:
            raise InputError.at("", BadFile.several_tables__sheets(sheets=names_of(rivals)))
        if len(best.names) > MAX_COLUMNS:
            raise TooLargeError.at("", BadFile.too_large__columns(limit_columns=MAX_COLUMNS))
        return best

    def _name_columns(self, keep: Collection[str], option: str) -> list[Column]:
        return self._vocabulary.columns(self._header.names, self._header.row, keep, option)

    def _note(self, note: Message | None) -> None:
        if note and str(note) not in self.notes:
            self.notes.append(str(note))

    def _batches(self, size: int) -> Iterator[list[Row]]:
        def skipped(row: int, label: str) -> None:
            self._note(FileNote.total_row(row=row, label=quoted(label)))

        size = min(size, _CHUNK_CELLS // len(self._header.names))
        return without_totals(self._filled_rows(size), size, skipped)

    def _filled_rows(self, size: int) -> Iterator[list[Row]]:
        """The rows below the header, without empty ones, comments and the header printed again."""
        names, header_row, most_rows = self._header.names, self._header.last_row, self._limits.rows
        first_index, first_header = self.columns[0].index, self.columns[0].header
        batch: list[Row] = []
        count = weight = 0
        weight_left = self._limits.unpacked_bytes if not self._delimiter else math.inf
        for number, cells in self._header.sheet.rows():
            if number > most_rows + _SPARE_ROWS:
                raise self._too_long()
            if number <= header_row:
                continue
            lead = plain_text(cells[first_index]) if first_index < len(cells) else ""
            if not lead or lead == first_header or lead[0] == "#":
                if cells.count("") == len(cells):
                    continue
                texts = [plain_text(cell) for cell in cells]
                if not any(texts) or texts == names or (lead.startswith("# ") and not any(texts[1:])):
                    continue
            batch.append((number, cells))
            count += 1
            if count > most_rows:
                raise self._too_long()
            weight += (own := 8 * len(cells) + sum(map(length_hint, cells)))  # next to 0 for all but text
            if len(batch) == size or weight > _CHUNK_CHARACTERS:
                # A workbook can show one long text in every cell at no cost in size.
                if own > _CHUNK_CHARACTERS:
                    raise TooLargeError.at("", BadFile.too_large__row(limit_mb=MAX_HELD_BYTES // MB))
                if (weight_left := weight_left - weight) < 0:
                    limit_mb = self._limits.unpacked_bytes // MB
                    raise TooLargeError.at("", BadFile.too_large__unpacked(limit_mb=limit_mb))
                yield batch
                batch, weight = [], 0
        if batch:
            yield batch

    def _too_long(self) -> InputError:
        return TooLargeError.at("", BadFile.too_large__rows(limit_rows=self._limits.rows))

    def _chunk(self, rows: list[Row]) -> Chunk:
        chunk = Chunk([number for number, _ in rows], {}, {}, {}, {})
        names = self._header.names
        misshapen = {}
        all_cells = [cells for _, cells in rows]
        for position, cells in enumerate(all_cells if set(map(len, all_cells)) != {len(names)} else ()):
            if len(cells) != len(names):
                if cause := self._overflow(cells):
                    misshapen[position] = cause
                cells[:] = cells[: len(names)] + [""] * (len(names) - len(cells))
        by_column = list(zip(*all_cells, strict=True))
        for index in (index for index, name in enumerate(names) if not name):
            for position, cell in enumerate(by_column[index]):
                if plain_text(cell):
                    misshapen.setdefault(position, _headless(index, cell))
        relative: dict[str, NDArray[np.bool_]] = {}
        for reader in self._readers:
            column, field = reader.column, reader.column.field
            if field is None:
                chunk.kept[column.header], causes = reader.others(by_column[column.index])
            elif field.kind in NUMERIC:
                chunk.numbers[field.name], causes, marked = reader.numbers(by_column[column.index])
                if marked is not None:
                    relative[field.name] = marked
            else:
                chunk.others[field.name], causes = reader.others(by_column[column.index])
            for position, cause in causes.items():
                chunk.faults.setdefault(position, []).append(CellFault(chunk.rows[position], column, cause))
        self.has_unmarked_ratings |= trade.has_unmarked_ratings(chunk.numbers, relative)
        faults, notes = trade.settle(chunk.numbers, relative, self.columns, self._lead)
        for note in notes:
            self._note(note)
        for position, column, cause in faults:
            chunk.faults.setdefault(position, []).append(CellFault(chunk.rows[position], column, cause))
        for position in chunk.faults.keys() | misshapen:
            if is_second_header(rows[position][1], self._header, self._vocabulary):
                raise InputError.at("", BadFile.several_tables__headers(row=chunk.rows[position]))
        # Cells that have slipped would only add faults that mislead.
        chunk.faults |= {at: [CellFault(chunk.rows[at], None, cause)] for at, cause in misshapen.items()}
        return chunk

    def _overflow(self, cells: list[Cell]) -> Message | None:
        width = len(self._header.names)
        # Even empty cells too many can come from a 2,5 that was cut in two.
        if self._delimiter == "," and len(cells) > width:
            return BadCell.misshapen_row__extra_cells(cells=len(cells), columns=width)
        stored = compress(range(width, len(cells)), map(ne, cells[width:], repeat("")))
        return next((_headless(index, cells[index]) for index in stored if plain_text(cells[index])), None)

    @cached_property
    def _decimal_mark(self) -> str | None:
        """Settles the likes of 1,234 from all the file's numbers, which takes a pass of its own."""
        if self._options.decimal:
            return "." if self._options.decimal == "point" else ","
        if self._delimiter == "," and not self._header.sheet.may_hold(_SIGNS_OF_A_DECIMAL_COMMA):
            return "."
        indexes = [column.index for column in self.columns if column.field and column.field.kind in NUMERIC]
        shown: set[str] = set()
        commas = False
        for rows in self._batches(4096):
            cells = {row[index] for _, row in rows for index in indexes if index < len(row)}
            shapes = "\n".join([cell for cell in cells if isinstance(cell, str)]).translate(_SHAPES)
            shown |= decimal_marks_shown(set(shapes.split("\n")))
            commas = commas or "," in shapes
        if not shown and not commas and self._delimiter == ",":
            return "."  # commas between cells go with decimal points
        return shown.pop() if len(shown) == 1 else None


def _headless(index: int, cell: Cell) -> Message:
    return BadCell.misshapen_row__no_header(letter=column_letter(index), text=quoted(plain_text(cell)))
