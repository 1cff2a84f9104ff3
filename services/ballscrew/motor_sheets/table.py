"""Finds a table of motors in a file, be it a motor to a row or, as in a data sheet, a motor to a column."""

from collections.abc import Collection
from itertools import islice, zip_longest
from typing import IO

from ballscrew.errors import Fault, InputError
from ballscrew.messages import Message
from ballscrew.messages.drives import BadMotorList, MotorNote
from ballscrew.messages.files import FileWord
from ballscrew.messages.frames import Where
from ballscrew.motor_sheets.columns import FIELDS, MotorVocabulary, bears_on_a_check
from ballscrew.motors.model import MAX_CURVE_POINTS, MAX_MOTORS
from ballscrew.tables import Column, Limits, Options, Table, units
from ballscrew.tables.cells import MAX_COLUMNS, MB, Row, Sheet, column_letter, quoted
from ballscrew.tables.headers import bracketed
from ballscrew.tables.layout import Header, header_of
from ballscrew.tables.numbers import read_number

# A curve may take a row for each point.
LIMITS = Limits(rows=MAX_MOTORS * MAX_CURVE_POINTS, size_bytes=5 * MB, unpacked_bytes=50 * MB)
_MOST_FIGURES = 250  # of a data sheet, one to a row
_LEAST_FIGURES = 3


class MotorTable(Table):
    def __init__(self, source: bytes | IO[bytes], ignore: Collection[str], options: Options | None) -> None:
        self._is_transposed = False
        try:
            super().__init__(
                source, FIELDS, keep=ignore, keep_option="ignore", options=options, limits=LIMITS
            )
        except InputError as error:
            raise type(error)(
                Fault(each.pointer, self.placed(each.message)) for each in error.faults
            ) from None
        self.by_name = {column.field.name: column for column in self.columns if column.field}

    def number(self, text: str) -> tuple[float, str]:
        """With its unit, and by the file's decimal mark."""
        return read_number(text, lambda: self._decimal_mark)

    def located(self, row: int, column: Column | None, cause: Message) -> Fault:
        where = (
            Where.cell(row=row, column=column.mention, cause=cause)
            if column
            else Where.row(row=row, cause=cause)
        )
        return Fault("", self.placed(where))

    def placed(self, message: Message) -> Message:
        """A fault's row and column as the file has them, where the table was read transposed."""
        if not self._is_transposed or message.sentence not in (Where.cell, Where.row):
            return message
        row, column, cause = (message.parameters.get(name) for name in ("row", "column", "cause"))
        assert isinstance(row, int)
        letter = FileWord.column(letter=column_letter(row - 1))
        if not isinstance(column, Message):
            return Where.field(pointer=letter, cause=cause)
        index = next(
            each for each in range(MAX_COLUMNS) if column_letter(each) == column.parameters["letter"]
        )
        return Where.cell(row=index + 1, column=letter, cause=cause)

    def _header_among(self, sheets: list[Sheet]) -> Header:
        self._vocabulary = MotorVocabulary(FIELDS)
        upright = max(
            (each.recognised for sheet in sheets if (each := header_of(sheet, self._vocabulary))), default=0
        )
        if upright < _LEAST_FIGURES:
            transposed = list(filter(None, map(_transposed, sheets)))
            found = (header_of(sheet, self._vocabulary) for sheet in transposed)
            if any(each and each.recognised >= _LEAST_FIGURES for each in found):
                self._is_transposed, sheets = True, transposed
        return super()._header_among(sheets)

    def _name_columns(self, keep: Collection[str], option: str) -> list[Column]:
        """A data sheet has many figures that we do not need, such as voltage and mass."""
        ignored = {tuple(units.words(name)) for name in keep}
        columns, faults, seen = [], [], dict[str, Column]()
        for index, header in enumerate(self._header.names):
            if not header:
                continue
            column = self._vocabulary.column(index, header)
            bare = bracketed(header)[0]
            if not ignored.isdisjoint(tuple(units.words(each)) for each in (header, bare)):
                column = Column(index, header)
            elif cause := self._fault(column, seen, option, ignores_all="*" in keep):
                faults.append(Fault("", Where.cell(row=self._header.row, column=column.mention, cause=cause)))
            columns.append(column)
        if faults:
            raise InputError(faults)
        if left_out := [quoted(column.header) for column in columns if not column.field]:
            self._note(MotorNote.left_out(headers=left_out))
        return columns

    def _fault(
        self, column: Column, seen: dict[str, Column], option: str, *, ignores_all: bool
    ) -> Message | None:
        if column.field:
            first = seen.setdefault(column.field.name, column)
            return None if first is column else BadMotorList.repeated_column(header=quoted(first.header))
        if ignores_all:
            return self._vocabulary.unit_fault(column.header)
        return self._vocabulary.fault(column.header, option, is_kept=not bears_on_a_check(column.header))


def _transposed(sheet: Sheet) -> Sheet | None:
    """None for one that is too long to be a data sheet."""
    try:
        rows = dict(islice(sheet.rows(), _MOST_FIGURES + 1))
    except InputError:
        return None
    if max(rows, default=0) > _MOST_FIGURES:
        return None
    lines = (rows.get(number, [])[:MAX_COLUMNS] for number in range(1, max(rows, default=0) + 1))
    transposed: list[Row] = list(enumerate(map(list, zip_longest(*lines, fillvalue="")), 1))
    return sheet._replace(
        rows=lambda: ((number, list(cells)) for number, cells in transposed),
        estimate_rows=lambda _: len(transposed),
    )
