"""Reads the chosen columns as numbers: whole blocks by NumPy, and cell by cell where a block is not plain."""

import math
import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from itertools import islice
from typing import IO

import numpy as np

from ballscrew.core.arrays import FloatArray
from ballscrew.errors import InputError, TooLargeError
from ballscrew.messages import Message
from ballscrew.messages.files import BadCell
from ballscrew.messages.frames import Where
from ballscrew.messages.traces import BadTrace, TraceNote
from ballscrew.profiles.traces.channels import Channel, Channels
from ballscrew.profiles.traces.layout import (
    BLANKS,
    LIMITS,
    Layout,
    cells_of,
    is_figure,
    is_remark,
    text_blocks,
)
from ballscrew.profiles.traces.moments import Moments
from ballscrew.profiles.traces.options import TraceOptions
from ballscrew.profiles.traces.series import Series, Workspace
from ballscrew.profiles.traces.units import unit_of
from ballscrew.tables.cells import Cell, Date, Formatted, Row, Unusable, quoted
from ballscrew.tables.numbers import decimal_marks_shown, read_number

READING_SHARE = 0.6  # of the whole work
_WORKBOOK_ROWS = 5_000
_LARGEST = 1e30
_ROWS_BELOW = 1_000  # that a closing summary may have
_EMPTY = frozenset(["", "nan", "-nan", "n/a", "na", "null", "-"])
_PLAIN = {
    ".": re.compile(r"[-+]?\d*\.?\d+(?:[eE][-+]?\d+)?"),
    ",": re.compile(r"[-+]?\d*,?\d+(?:[eE][-+]?\d+)?"),
}


@dataclass
class Samples:
    """As the file writes them, without a change of unit."""

    rows: Series
    columns: dict[int, Series]

    def row(self, index: int) -> int:
        return int(self.rows.at(index))

    def refusal(self, index: int, cause: Message) -> InputError:
        """Names the sample's row."""
        return InputError.at("", Where.row(row=self.row(index), cause=cause))


def refuse_too_many(file: IO[bytes], layout: Layout) -> None:
    """By counting lines, which is far quicker than reading them."""
    most = LIMITS.rows + layout.first_row + _ROWS_BELOW
    if layout.sheet:
        count = layout.sheet.estimate_rows(most)
    elif file.seek(0, 2) < 2 * most:
        return
    else:
        count = 0
        for block in text_blocks(file, layout.codec):
            count += sum(map(bool, block.split("\n"))) if "\n\n" in block else block.count("\n")
            if count > most:
                break
    if count > most:
        raise _too_many()


def _too_many() -> InputError:
    return TooLargeError.at("", BadTrace.too_large__samples(limit_samples=LIMITS.rows))


def read_samples(
    file: IO[bytes], layout: Layout, channels: Channels, options: TraceOptions, workspace: Workspace
) -> tuple[Samples, list[Message]]:
    """The samples, and notes on the rows that were left out."""
    reader = _Reader(layout, channels, options)
    samples = Samples(Series(workspace), {each.column: Series(workspace) for each in reader.channels})
    for share, rows, values in reader.workbook_blocks() if layout.sheet else reader.text_blocks(file):
        samples.rows.append(rows)
        for series, column in zip(samples.columns.values(), values.T, strict=True):
            series.append(column)
        if len(samples.rows) > LIMITS.rows:
            raise _too_many()
        workspace.reach(READING_SHARE * share)
    return samples, reader.notes()


class _Reader:
    def __init__(self, layout: Layout, channels: Channels, options: TraceOptions) -> None:
        self.channels = list({each.column: each for each in channels.all}.values())
        self._layout, self._has_time = layout, channels.time is not None
        self._indices = [each.column for each in self.channels]
        self._width = len(layout.head[0])
        self._moments = Moments()
        self._mark = {"point": ".", "comma": ",", None: None}[options.table.decimal]
        self._settle_mark(layout.head)
        self._empty_count = self._first_empty_row = 0
        # A row that is no sample is a fault only if a sample follows it.
        self._closing: tuple[int, InputError] | None = None

    def notes(self) -> list[Message]:
        notes = []
        if self._layout.rows_above > 0:
            notes.append(TraceNote.rows_skipped__above(count=self._layout.rows_above))
        if self._empty_count:
            notes.append(TraceNote.rows_skipped__empty(count=self._empty_count, row=self._first_empty_row))
        if self._closing:
            notes.append(TraceNote.rows_skipped__below(row=self._closing[0]))
        return notes

    def workbook_blocks(self) -> Iterator[tuple[float, FloatArray, FloatArray]]:
        sheet = self._layout.sheet
        assert sheet
        rows, count, total = sheet.rows(), 0, max(1, sheet.estimate_rows(LIMITS.rows))
        while block := list(islice(rows, _WORKBOOK_ROWS)):
            count += len(block)
            yield (
                min(1, count / total),
                *self._by_cell(row for row in block if row[0] >= self._layout.first_row),
            )

    def text_blocks(self, file: IO[bytes]) -> Iterator[tuple[float, FloatArray, FloatArray]]:
        layout, size_bytes, row = self._layout, file.seek(0, 2), 1
        for block in text_blocks(file, layout.codec):
            if row < layout.first_row:
                block, row = block.split("\n", layout.first_row - row)[-1], layout.first_row
            whole, _, last = block.rpartition("\n")
            count, share = block.count("\n"), file.tell() / size_bytes
            if count and (values := self._at_once(whole, count)) is not None:
                yield share, np.arange(row, row + count, dtype=np.float64), values
            elif count:
                yield share, *self._by_line(whole.split("\n"), row)
            row += count
            if last and len(cells_of(last, layout.delimiter)) < self._width - (layout.head[0][-1] == ""):
                self._close(row, BadCell.misshapen_row__cut_short())
            elif last:
                yield share, *self._by_line([last], row)

    def _settle_mark(self, rows: Iterable[list[Cell]]) -> None:
        if self._mark is None:
            texts = [cell for cells in rows for at in self._indices for cell in cells[at : at + 1]]
            shown = decimal_marks_shown({text for text in texts if isinstance(text, str)})
            if len(shown) == 1:
                self._mark = shown.pop()
            elif self._layout.delimiter in (",", BLANKS) and not any("," in str(text) for text in texts):
                self._mark = "."

    def _at_once(self, text: str, count: int) -> FloatArray | None:
        """None where any line is not a plain sample."""
        delimiter = self._layout.delimiter
        if self._closing or not text.strip():
            return None
        if delimiter != BLANKS and text.count(delimiter) != count * (self._width - 1):
            return None
        stamps: dict[int | str, Callable[[str], float]] = {
            each.column: self._moments.seconds for each in self.channels if each.holds_moments
        }
        if self._mark == "," and delimiter != ",":
            # A point in a number groups its digits here, and must not be read as a decimal point.
            text = (text if stamps else text.replace(".", "?")).replace(",", ".")
        elif self._mark != ".":
            text = text.replace(".", "?")
        try:
            values: FloatArray = np.loadtxt(
                text.split("\n"),
                delimiter=None if delimiter == BLANKS else delimiter,
                usecols=self._indices,
                converters=stamps or None,
                comments=None,
                quotechar='"',
                ndmin=2,
            )
        except ValueError:
            return None
        if delimiter == BLANKS and len(text.split()) != count * self._width:
            return None
        return values if len(values) == count and np.abs(values).max() < _LARGEST else None

    def _by_line(self, lines: list[str], first_row: int) -> tuple[FloatArray, FloatArray]:
        rows = [list[Cell](cells_of(line, self._layout.delimiter)) if line else [] for line in lines]
        self._settle_mark(rows)
        return self._by_cell(enumerate(rows, first_row))

    def _by_cell(self, rows: Iterable[Row]) -> tuple[FloatArray, FloatArray]:
        numbers, samples = [], []
        for number, cells in rows:
            if (
                any(cell != "" for cell in cells)
                and not is_remark(cells)
                and (sample := self._sample(number, cells))
            ):
                if self._closing:
                    raise self._closing[1]
                numbers.append(number)
                samples.append(sample)
        return np.array(numbers, np.float64), np.array(samples, np.float64).reshape(-1, len(self._indices))

    def _close(self, row: int, cause: Message) -> None:
        self._closing = self._closing or (row, InputError.at("", Where.row(row=row, cause=cause)))
        if row > self._closing[0] + _ROWS_BELOW:
            raise self._closing[1]

    def _sample(self, row: int, cells: list[Cell]) -> list[float] | None:
        own = [cells[at] if at < len(cells) else "" for at in self._indices]
        begins_with_text = cells[0] != "" and 0 in self._layout.numeric and not is_figure(cells[0])
        if begins_with_text and str(cells[0]).lower() not in _EMPTY and not all(map(is_figure, own)):
            self._close(row, _no_number(cells[0]))
            return None
        if self._layout.delimiter and len(cells) != self._width and self._is_misshapen(cells):
            self._close(row, BadTrace.misshapen_row__sample(cells=len(cells), columns=self._width))
            if len(cells) > self._width and self._closing:
                raise self._closing[1]
            return None
        sample = []
        for channel, cell in zip(self.channels, own, strict=True):
            try:
                value = self._value(cell, channel)
                if value != value and channel.quantity == "acceleration":
                    value = 0.0
                if value != value and not self._has_time:
                    raise InputError.at("", BadTrace.required__sample())
            except InputError as error:
                cause = error.faults[0].message
                raise InputError.at("", Where.cell(row=row, column=channel.label, cause=cause)) from None
            sample.append(value)
        if any(map(math.isnan, sample)):
            self._empty_count += 1
            self._first_empty_row = self._first_empty_row or row
            return None
        return sample

    def _is_misshapen(self, cells: list[Cell]) -> bool:
        """Empty cells at a row's end may be missing, but between blanks a lost cell shifts the others."""
        if self._layout.delimiter == BLANKS:
            return True
        widest = max(self._width, len(self._layout.headers))
        return any(cells[widest:]) or len(cells) <= max(self._indices)

    def _value(self, cell: Cell, channel: Channel) -> float:
        if isinstance(cell, str):
            value = self._written(cell, channel)
        elif isinstance(cell, Unusable):
            raise InputError.at("", cell.cause)
        elif isinstance(cell, Date):
            if not channel.holds_moments:
                raise InputError.at("", BadCell.date_in_cell__format())
            value = self._written(cell.text, channel) if cell.days is None else cell.days * 86_400
        elif isinstance(cell, Formatted):
            first = next(iter(self._layout.head[0][channel.column :]), "")
            label = first.look.label if isinstance(first, Formatted) else ""
            unit = unit_of(label, channel.quantity)
            is_the_columns = cell.look.label == label and (not label or (unit and unit == channel.unit))
            if not is_the_columns or not cell.look.is_legible or (cell.look.scale != 1 and not label):
                raise InputError.at(
                    "", BadCell.unclear_format(value=cell.value, format=quoted(cell.look.code))
                )
            value = cell.shown
        else:
            value = cell
        if abs(value) >= _LARGEST:
            raise InputError.at("", BadCell.out_of_range())
        return value

    def _written(self, text: str, channel: Channel) -> float:
        if text.lower() in _EMPTY:
            return math.nan
        if channel.holds_moments:
            try:
                return self._moments.seconds(text)
            except ValueError:
                raise InputError.at("", BadTrace.wrong_type__moment(text=quoted(text))) from None
        if self._mark and _PLAIN[self._mark].fullmatch(text):
            return float(text.replace(",", "."))
        value, unit = read_number(text, lambda: self._mark)
        if unit and (channel.assumed_unit or unit_of(unit, channel.quantity) != channel.unit):
            raise InputError.at("", BadCell.bad_unit(text=quoted(text)))
        return value


def _no_number(cell: Cell) -> Message:
    return cell.cause if isinstance(cell, Unusable) else BadCell.wrong_type__number(text=quoted(str(cell)))
