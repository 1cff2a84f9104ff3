"""A catalogue's table: in our own columns or a maker's, as a spreadsheet or as JSON."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from itertools import islice
from typing import IO, NamedTuple

from ballscrew.catalogue.exchange.columns import FIELDS, OWN_FIELDS, SIZE, VOCABULARY
from ballscrew.catalogue.exchange.drafts import Draft, holder
from ballscrew.catalogue.exchange.headings import read_heading
from ballscrew.catalogue.exchange.json_table import is_json, json_header
from ballscrew.catalogue.exchange.matching import match_columns
from ballscrew.catalogue.exchange.stacked import Stacked, single_row, stacked_header
from ballscrew.errors import Fault, InputError, TooLargeError
from ballscrew.messages import Message
from ballscrew.messages.files import BadFile, FileNote
from ballscrew.messages.frames import Where
from ballscrew.messages.importing import ColumnRead
from ballscrew.tables import Column, Limits, Options, Table, units
from ballscrew.tables.cells import MAX_COLUMNS, MB, Sheet, column_letter, quoted
from ballscrew.tables.headers import NUMERIC
from ballscrew.tables.layout import Header
from ballscrew.tables.numbers import decimal_marks_shown
from ballscrew.tables.values import plain_text

_ROWS_SEARCHED_FOR_PRODUCTS = 30


class ColumnReading(NamedTuple):
    """How one column was read. Without a field, it was left out."""

    column: str  # its letter
    header: str
    field: str | None
    unit: str | None
    reason: str


class CatalogueTable(Table):
    """A table with our own headers alone is read as any other. Only the rest costs a look at its figures."""

    def __init__(
        self,
        source: bytes | IO[bytes],
        *,
        columns: Sequence[str],
        ignore: Sequence[str],
        options: Options | None,
        limits: Limits,
    ) -> None:
        self._chosen, self._ignore = columns, ignore
        self._stacked: Stacked | None = None
        self._reasons: dict[int, Message | None] = {}
        self.is_makers = False
        super().__init__(
            source, OWN_FIELDS, keep=ignore, keep_option="ignore", options=options, limits=limits
        )

    @property
    def readings(self) -> list[ColumnReading]:
        return [
            ColumnReading(
                column_letter(column.index),
                column.header,
                column.field.name if column.field else None,
                _unit_of(column),
                str(self._reasons.get(column.index) or ColumnRead.own_name()),
            )
            for column in self.columns
        ]

    def _sheets(self, file: IO[bytes]) -> list[Sheet]:
        if not is_json(file):
            return super()._sheets(file)
        if file.seek(0, 2) > self._limits.size_bytes:
            raise TooLargeError.at("", BadFile.too_large(limit_mb=self._limits.size_bytes // MB))
        self._stacked = single_row(json_header(file, self._options.encoding, self._options.sheet))
        return [self._stacked.header.sheet]

    def _header_among(self, sheets: list[Sheet]) -> Header:
        if self._stacked:
            return self._stacked.header
        try:
            own = super()._header_among(sheets)
        except InputError as error:
            if error.faults[0].code != BadFile.no_header.code or not (found := self._makers_header(sheets)):
                raise
            self._stacked = found
            return found.header
        fields = {name: VOCABULARY.column(0, name).field for name in own.names if name}
        if FIELDS["model"] in fields.values():
            others = [read_heading(name) for name, field in fields.items() if field is None]
            if not (others or self._chosen or self._ignore):
                return own
            if own.last_row > own.row and not any(each.is_understood for each in others):
                self._stacked = single_row(own)
                return own
        # Where our own names have shown which sheet or delimiter it is, that stands.
        self._stacked = self._makers_header([own.sheet] if own.recognised > 2 else sheets) or single_row(own)
        return self._stacked.header

    def _makers_header(self, sheets: list[Sheet]) -> Stacked | None:
        named = frozenset(choice.rpartition("=")[0].strip() for choice in self._chosen)
        found = [stacked for sheet in sheets if (stacked := stacked_header(sheet, named))]
        if not found:
            return None
        best = max(found, key=lambda each: each.header.recognised)
        rivals = [each.header.sheet for each in found if each.header.recognised > best.header.recognised / 2]
        if not best.header.sheet.delimiter and len(rivals) > 1:
            names = [quoted(sheet.name) for sheet in rivals[:20]]
            raise InputError.at("", BadFile.several_tables__sheets(sheets=names))
        if len(best.stacks) > MAX_COLUMNS:
            raise TooLargeError.at("", BadFile.too_large__columns(limit_columns=MAX_COLUMNS))
        return best

    def _name_columns(self, keep: Collection[str], option: str) -> list[Column]:
        if self._stacked is None:
            return self._with_products(super()._name_columns(keep, option))
        if not self._stacked.stacks[0].cells:
            raise InputError.at("", BadFile.no_rows())
        drafts = match_columns(
            self._stacked.stacks,
            chosen=self._chosen,
            ignore=self._ignore,
            decimal_mark=self._sampled_mark(self._stacked),
        )
        columns = list(map(_column, drafts))
        if faults := [
            Fault("", Where.cell(row=self._header.row, column=column.mention, cause=draft.fault))
            for column, draft in zip(columns, drafts, strict=True)
            if draft.fault
        ]:
            raise InputError(faults)
        self.is_makers = any(draft.is_makers for draft in drafts)
        lead = holder(drafts, "lead_mm")
        if lead and lead.is_makers and _is_only_a_pitch(lead.stack.header) and not holder(drafts, "starts"):
            self._note(FileNote.single_start())
        self._reasons = {draft.index: draft.why for draft in drafts}
        return self._with_products(columns)

    def _sampled_mark(self, stacked: Stacked) -> str | None:
        if self._options.decimal:
            return "." if self._options.decimal == "point" else ","
        cells = {cell for stack in stacked.stacks for cell in stack.cells}
        shown = decimal_marks_shown(cell for cell in cells if not any(map(str.isalpha, cell)))
        if not shown and self._header.sheet.delimiter == "," and not any("," in cell for cell in cells):
            return "."
        return shown.pop() if len(shown) == 1 else None

    def _with_products(self, columns: list[Column]) -> list[Column]:
        """Circuits that are printed as `2.5x2` are read as text, and multiplied later."""
        for at, column in enumerate(columns):
            if column.field is FIELDS["circuits"]:
                last = self._header.last_row
                rows = islice(self._header.sheet.rows(), last + _ROWS_SEARCHED_FOR_PRODUCTS)
                cells = [plain_text(cell) for n, row in rows if n > last for cell in row[column.index :][:1]]
                if self.is_makers or set("".join(cells)) & set("xX×*"):
                    columns[at] = replace(column, field=replace(FIELDS["circuits"], kind="code"))
        return columns


def _is_only_a_pitch(header: str) -> bool:
    return {"pitch", "lead", "rev"} & set(units.words(header)) == {"pitch"}


def _column(draft: Draft) -> Column:
    field = FIELDS[draft.name] if draft.name else None
    takes_unit = field and (field.unit or field.kind in ("money", "fraction") or field.name == SIZE)
    return Column(draft.index, draft.stack.header, field, draft.unit if takes_unit else "")


def _unit_of(column: Column) -> str | None:
    """In its usual spelling."""
    field = column.field
    if field is None or field.kind not in NUMERIC or not field.unit:
        return units.currency(column.unit) or column.unit or None
    if not column.unit and not VOCABULARY.column(0, column.header).field:
        return None  # each cell has its own
    spellings = units.accepted(field.unit)
    conversion = units.conversion(column.unit or field.unit, field.unit)
    return next((each for each in spellings if units.conversion(each, field.unit) == conversion), column.unit)
