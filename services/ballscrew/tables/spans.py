"""What a workbook says of a range of cells, applied to its rows as they pass."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from ballscrew.errors import TooLargeError
from ballscrew.messages.files import BadFile
from ballscrew.tables.cells import MAX_COLUMNS, Cell, Formatted, Row, Unusable

MAX_MERGES = 200_000
MAX_RANGES = 2_000  # with conditional number formats


class Span(NamedTuple):
    """Rows count from 1 and columns from 0. Both ends belong to it."""

    first_row: int
    last_row: int
    first_column: int
    last_column: int

    @property
    def columns(self) -> range:
        return range(self.first_column, min(self.last_column + 1, MAX_COLUMNS))


class Copies:
    """Counts the cells that a file fills without holding them."""

    def __init__(self, allowance: int) -> None:
        self._left = allowance

    def make(self, count: int) -> None:
        self._left -= count
        if self._left < 0:
            raise TooLargeError.at("", BadFile.too_large__packed())


class MergedCells:
    """A cell that is merged downwards gives its value to each of its rows that holds anything else."""

    def __init__(self, copies: Copies) -> None:
        self._copies = copies
        self._open: dict[int, tuple[int, Cell]] = {}  # the last row and the value, by column

    def fill(self, number: int, cells: list[Cell], starting: Iterable[Span]) -> None:
        if self._open and cells.count("") < len(cells):
            self._copies.make(len(self._open))
            self._open = {index: merged for index, merged in self._open.items() if merged[0] >= number}
            cells += [""] * (max(self._open, default=-1) + 1 - len(cells))
            for index, (_, value) in self._open.items():
                cells[index] = value
        for span in starting:
            if (index := span.first_column) < MAX_COLUMNS:
                self._open[index] = span.last_row, cells[index] if index < len(cells) else ""


def merged_down(rows: Iterator[Row], merges: Iterable[Span], allowance: int) -> Iterator[Row]:
    starting: dict[int, list[Span]] = {}
    for span in merges:
        if span.last_row > span.first_row:
            starting.setdefault(span.first_row, []).append(span)

    def filled() -> Iterator[Row]:
        merged = MergedCells(Copies(allowance))
        for number, cells in rows:
            merged.fill(number, cells, starting.get(number, ()))
            yield number, cells

    return filled() if starting else rows


def numbers_refused(rows: Iterator[Row], spans: list[Span], refusal: Unusable) -> Iterator[Row]:
    """The rows, with `refusal` in place of every number within the spans."""
    if len(spans) > MAX_RANGES:
        raise TooLargeError.at("", BadFile.too_large__styles())

    def refused() -> Iterator[Row]:
        waiting, last_rows = sorted(spans, reverse=True), [0] * MAX_COLUMNS
        for number, cells in rows:
            while waiting and waiting[-1].first_row <= number:
                span = waiting.pop()
                for index in span.columns:
                    last_rows[index] = max(last_rows[index], span.last_row)
            for index, cell in enumerate(cells):
                if last_rows[index] >= number and isinstance(cell, float | Formatted):
                    cells[index] = refusal
            yield number, cells

    return refused() if spans else rows
