"""Reads a table into a price list: all of it, or nothing and every bad row."""

from collections.abc import Iterator, Sequence
from typing import IO, NamedTuple

from ballscrew import ids
from ballscrew.catalogue.currencies import agrees
from ballscrew.catalogue.model import Edition
from ballscrew.errors import InputError, TooLargeError
from ballscrew.messages import Message
from ballscrew.messages.files import BadFile
from ballscrew.messages.frames import Where
from ballscrew.messages.price_lists import BadPriceList, BadPriceRow, PriceFlag, PriceNote
from ballscrew.prices.availability import Stock, StockChange
from ballscrew.prices.columns import currency_in
from ballscrew.prices.flags import Flag, flags_of, note_on_the_plainest, shortened
from ballscrew.prices.known import Known
from ballscrew.prices.model import PriceList
from ballscrew.prices.rows import PRICE_DECIMALS, RowReader
from ballscrew.prices.table import Cells, PriceTable
from ballscrew.prices.targets import Scope, scope_of
from ballscrew.prices.ties import Numbered, ties
from ballscrew.tables import CellFault, Column, Options
from ballscrew.tables.cells import MB, quoted
from ballscrew.tables.reader import refusal_of

# A workbook can repeat one long text in every row at no cost in size.
MAX_DOCUMENT_BYTES = 30 * MB


class ImportedList(NamedTuple):
    price_list: PriceList
    stock: dict[str, StockChange]  # by SKU: the filled cells of `stock` and `lead_time_days`
    flags: list[Flag]
    notes: list[str]
    columns: Sequence[Column] = ()


def read_price_list(
    source: bytes | IO[bytes],
    editions: Sequence[Edition],
    *,
    currency: str | None = None,
    name: str | None = None,
    ignore: Sequence[str] = (),
    options: Options | None = None,
) -> ImportedList:
    """The rows are held against `editions`, to find those that tie and those that price nothing."""
    if name is not None and not ids.NAME.fullmatch(name):
        raise InputError.at("", BadPriceList.bad_format__name(name=quoted(name)))
    currency = _currency_code(currency) if currency is not None else None
    table = PriceTable(source, ignore, options)
    if not table.price_headers:
        raise InputError.at("", BadPriceList.required__price_column())
    if not table.by_name.keys() & {"item", "for", "model", "size", "series"}:
        raise InputError.at("", BadPriceList.required__item_column())
    draft = _Draft(table, Known(editions), currency)
    for cells in table.rows():
        draft.add(cells)
    return draft.finished(name)


def _currency_code(text: str) -> str:
    currency = currency_in(text.strip())
    if currency is None or not currency.isalpha():
        raise InputError.at("", BadPriceList.bad_format__currency(currency=quoted(text)))
    return currency


def read_availability(source: bytes | IO[bytes], options: Options | None = None) -> dict[str, StockChange]:
    """From the columns `sku`, `stock` and `lead_time_days` of any table."""
    table = PriceTable(source, ["*"], options)
    if "sku" not in table.by_name or not table.by_name.keys() & {"stock", "lead_time_days"}:
        raise InputError.at("", BadPriceList.required__stock_columns())
    stocks, faults = _Stocks(), []
    for cells in table.rows():
        reader = RowReader(table, cells)
        stocks.add(reader, cells.number, reader.sku(), reader.stock(None))
        faults += reader.faults
    if faults:
        raise refusal_of(faults)
    return stocks.by_sku


class _Stocks:
    """The rows of one SKU may repeat its figures, or leave them to one of them."""

    def __init__(self) -> None:
        self.by_sku: dict[str, StockChange] = {}
        self._first_rows: dict[str, dict[str, int]] = {"stock": {}, "lead_time_days": {}}  # by column and SKU

    def add(self, reader: RowReader, number: int, sku: str, stock: Stock) -> None:
        for name, value in (("stock", stock.stock), ("lead_time_days", stock.lead_time_days)):
            if sku and value is not None:
                first_row = self._first_rows[name].setdefault(sku, number)
                if first_row != number and self.by_sku[sku].get(name) != value:
                    reader.refuse(name, BadPriceRow.conflict__availability(row=first_row))
        if stock.stock is not None:
            self.by_sku.setdefault(sku, {}).setdefault("stock", stock.stock)
        if stock.lead_time_days is not None:
            self.by_sku.setdefault(sku, {}).setdefault("lead_time_days", stock.lead_time_days)


class _Draft:
    """The rows read so far."""

    def __init__(self, table: PriceTable, known: Known, currency: str | None) -> None:
        self._table, self._known, self._currency = table, known, currency
        self._rows: list[Numbered] = []
        self._faults: list[CellFault] = []
        self._flags: list[Flag] = []
        self._rounded: list[int] = []
        self._stocks = _Stocks()
        self._currencies: dict[str, list[tuple[int, str]]] = {}  # the rows and columns that name each

    def add(self, cells: Cells) -> None:
        reader, number = RowReader(self._table, cells), cells.number
        row = reader.price_row(self._known)
        is_sound = not reader.faults  # bad stock does not hide a tie
        self._stocks.add(reader, number, row.sku, reader.stock(row.per if is_sound else None))
        for column, price in cells.prices.items():
            if price.currency:
                self._currencies.setdefault(price.currency, []).append((number, column))
        if text := cells.texts.get("currency"):
            if named := currency_in(text):
                self._currencies.setdefault(named, []).append((number, "currency"))
            else:
                reader.refuse("currency", BadPriceList.bad_format__currency(currency=quoted(text)))
        self._faults += reader.faults
        if is_sound:
            self._rows.append(Numbered(number, row))
        if reader.was_rounded:
            self._rounded.append(number)
        if row.item == "shaft" and row.price and not reader.per_is_said:
            self._flags.append(Flag(number, row.sku, PriceFlag.shaft_by_piece()))

    def finished(self, name: str | None) -> ImportedList:
        if not self._rows and not self._faults:
            raise InputError.at("", BadFile.no_rows())
        ladders: dict[Scope, list[Numbered]] = {}
        for each in self._rows:
            ladders.setdefault(scope_of(each.row), []).append(each)
        for ladder in ladders.values():
            ladder.sort(key=lambda each: each.row.min_quantity)
        self._faults += (CellFault(number, None, cause) for number, cause in ties(ladders, self._known))
        currency, of_the_file = self._settled_currency()
        if self._faults or of_the_file:
            raise refusal_of(self._faults, *of_the_file)
        rows = tuple(each.row for each in self._rows)
        price_list = PriceList(name=name or f"prices-{currency.lower()}", currency=currency, rows=rows)
        if len(price_list.document) > MAX_DOCUMENT_BYTES:
            raise TooLargeError.at("", BadPriceList.too_large__texts(limit_mb=MAX_DOCUMENT_BYTES // MB))
        flags, on_flags = shortened([*self._flags, *flags_of(ladders, self._known)])
        notes = filter(None, [*self._notes(), note_on_the_plainest(ladders, self._known), *on_flags])
        all_notes = [*self._table.notes, *map(str, notes)]
        return ImportedList(price_list, self._stocks.by_sku, flags, all_notes, self._table.columns)

    def _settled_currency(self) -> tuple[str, list[Message]]:
        """The option's, else the header's, else that of most rows; and the faults that are of no row."""
        in_headers = {name: named for name, (named, _) in self._table.price_headers.items() if named}
        in_rows = sorted(self._currencies, key=lambda named: -len(self._currencies[named]))
        codes = (named for named in [*in_headers.values(), *in_rows] if named.isalpha())
        if not (currency := self._currency or next(codes, "")):
            return "", [BadPriceList.required__currency()]
        for named, places in self._currencies.items():
            if not agrees(named, currency):
                cause = BadPriceRow.conflict__currency(given=named, currency=currency)
                self._faults += (CellFault(row, self._table.by_name[column], cause) for row, column in places)
        return currency, [
            Where.cell(
                row=self._table.header_row,
                column=self._table.by_name[name].mention,
                cause=BadPriceRow.conflict__currency(given=named, currency=currency),
            )
            for name, named in in_headers.items()
            if not agrees(named, currency)
        ]

    def _notes(self) -> Iterator[Message]:
        if left_out := [quoted(column.header) for column in self._table.columns if not column.field]:
            yield PriceNote.left_out(headers=left_out)
        if self._rounded:
            yield PriceNote.rounded(count=len(self._rounded), decimals=PRICE_DECIMALS, row=self._rounded[0])
        if "item" not in self._table.by_name:
            yield PriceNote.plain_table()
