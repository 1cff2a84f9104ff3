"""A sheet of axes: accepted or refused as a whole, surveyed, then cut into chunks."""

import unicodedata
from collections import Counter
from collections.abc import Callable, Collection, Iterator, Mapping
from typing import IO, Literal, NamedTuple

from msgspec import Struct, convert, to_builtins

from ballscrew import tables
from ballscrew.axis_sheets.columns import DATES, OWN_PREFIX, STATE, axis_fields, body_paths
from ballscrew.batches.chunks import SheetChunk, characters_in, cut
from ballscrew.batches.columns import STANDS_FOR
from ballscrew.batches.documents import as_bytes, json_format
from ballscrew.errors import Fault, InputError
from ballscrew.messages import Message
from ballscrew.messages.axis_sheets import AxisSheetNote, BadAxisRow
from ballscrew.messages.files import BadFile, FileNote
from ballscrew.results import Document
from ballscrew.schemas.axes import AxisRequest
from ballscrew.schemas.axis_imports import LIMITS
from ballscrew.schemas.parsing import parse_json, pointer
from ballscrew.schemas.validation import partial_faults
from ballscrew.tables import Column, Options, Table
from ballscrew.tables.cells import MB, Row, quoted
from ballscrew.tables.dates import DateSurvey, Order, read_date
from ballscrew.tables.headers import Vocabulary
from ballscrew.tables.opening import sha256_of
from ballscrew.tables.trade import may_be_per_million_inches
from ballscrew.tables.values import ColumnReader

_ROWS_A_CHUNK = 2_000  # which one transaction writes
_CHARACTERS_A_CHUNK = MB
_SURVEYED_AT_ONCE_BYTES = MB
_BATCHES_A_PAUSE = 4
_ROWS_NAMED = 10


class Upload(Struct, kw_only=True, omit_defaults=True):
    """What the file is and how it is to be read, as its job's request keeps it."""

    format: str = ""
    size_bytes: int = 0
    sha256: str = ""
    decimal: Literal["point", "comma"] | None = None
    encoding: str | None = None
    sheet: str | None = None
    date_order: Order | None = None
    keep: list[str] = []


class Survey(NamedTuple):
    """What only all the rows together show."""

    rows: int
    orders: dict[str, Order | None]  # of each column of dates
    repeated: dict[str, Message]  # by the ids that stand in several rows
    notes: list[str]


def accept(file: IO[bytes], options: Mapping[str, object]) -> Document:
    """The job's request, from a valid `AxisImportQuery`. Raises `InputError` for the file as a whole."""
    if json_format(file):
        raise InputError.at("", BadAxisRow.unsupported_file__json())
    request = {name: value for name, value in options.items() if name not in Upload.__struct_fields__}
    if isinstance(defaults := request.get("defaults"), str):
        request["defaults"] = _parsed_defaults(defaults)
    upload = convert(options, Upload)
    upload.size_bytes = file.seek(0, 2)
    table = AxisTable(file, upload)
    if not table.estimate_rows():
        raise InputError.at("", BadFile.no_rows())
    if upload.size_bytes <= _SURVEYED_AT_ONCE_BYTES:  # so that a question about its dates comes at once
        table.survey()
    upload.format, upload.sha256 = table.format, sha256_of(file)
    return request | {"upload": to_builtins(upload)}


def _parsed_defaults(text: str) -> object:
    try:
        defaults = parse_json(as_bytes(text))
        if faults := partial_faults(AxisRequest, defaults):
            raise InputError(faults)
    except InputError as error:
        raise InputError(fault.below("/defaults") for fault in error.faults) from None
    return defaults


class AxisTable(Table):
    """A column is the user's own where `keep` names it, where it begins with `own.`, and in an export."""

    def __init__(self, file: IO[bytes], upload: Upload) -> None:
        self._date_order = upload.date_order
        options = Options(upload.decimal, upload.encoding, upload.sheet)
        super().__init__(file, axis_fields(upload.keep), keep=upload.keep, options=options, limits=LIMITS)

    def _name_columns(self, keep: Collection[str], option: str) -> list[Column]:
        names = self._header.names
        found = (self._vocabulary.column(0, name).field for name in names)
        if "id" not in {field.name for field in found if field}:
            self._vocabulary = Vocabulary(axis_fields(keep, reference_is_id=True))
            self._note(AxisSheetNote.reference_is_id())
        is_export = "export_mark" in names or {"risk", "due_on", "as_of"} <= set(names)
        self._left_out = [name for name in names if is_export and name in STATE]
        own = [name for name in names if name.startswith(OWN_PREFIX)]
        keep = [*keep, *own, *self._left_out, "reference", *(["*"] if is_export else [])]
        columns = super()._name_columns(keep, option)
        if not any(column.field and column.field.name == "id" for column in columns):
            raise InputError.at("", BadAxisRow.required__id_column())
        if self._left_out:
            self._note(AxisSheetNote.state_left_out(headers=self._left_out))
        if own := [each.header for each in columns if not each.field and each.header not in self._left_out]:
            self._note(AxisSheetNote.own_columns(headers=own))
        if may_be_per_million_inches(columns):
            self._note(FileNote.per_million_revolutions())
        return columns

    def survey(self, pause: Callable[[], object] = lambda: None) -> Survey:
        """Reads only the ids and the dates. Raises `InputError` for a column whose order stays open."""
        named = {column.field.name: column for column in self.columns if column.field}
        dates = {
            name: DateSurvey(named[name], of_workbook=self.format != "csv") for name in DATES if name in named
        }
        first_rows: dict[str, int] = {}
        repeats: dict[str, list[int]] = {}
        counts, count = Counter[str](), 0
        for number, rows in enumerate(self._batches(4096), 1):
            if number % _BATCHES_A_PAUSE == 0:
                pause()
            count += len(rows)
            for row, text in self._texts(named["id"], rows):
                axis_id = unicodedata.normalize("NFC", text)
                if (first_row := first_rows.setdefault(axis_id, row)) != row:
                    counts[axis_id] += 1
                    if counts[axis_id] < _ROWS_NAMED:
                        repeats.setdefault(axis_id, [first_row]).append(row)
            for name, column in () if self._date_order else dates.items():
                first_with: dict[str, int] = {}  # a date that is seen again tells nothing new
                for row, text in self._texts(named[name], rows):
                    if first_with.setdefault(text, row) == row:
                        column.see(row, text)
        return Survey(
            count,
            {name: self._date_order or column.order() for name, column in dates.items()},
            {axis_id: _repetition(axis_id, rows, counts[axis_id] + 1) for axis_id, rows in repeats.items()},
            [str(note) for column in dates.values() for note in column.notes()],
        )

    def _texts(self, column: Column, rows: list[Row]) -> Iterator[tuple[int, str]]:
        reader = ColumnReader(column, lambda: None, from_text=self.format == "csv")
        texts, _ = reader.others(
            [cells[column.index] if column.index < len(cells) else "" for _, cells in rows]
        )
        return ((row, text) for (row, _), text in zip(rows, texts, strict=True) if text)

    def axis_chunks(self, survey: Survey, after: int = 0) -> Iterator[SheetChunk]:
        """The rows beyond `after`, with each date as in ISO 8601."""
        for read in self.chunks(_ROWS_A_CHUNK):
            if read.rows[-1] > after:
                faults = _settle(read, survey)
                work = 1 + characters_in(read)  # long lists of moves make a chunk shorter
                read.kept = {header: it for header, it in read.kept.items() if header not in self._left_out}
                yield from cut(self, read, faults, work, _CHARACTERS_A_CHUNK, after)


def pointer_of(column: str) -> str:
    """Into the body of a PUT, or else to the column's name."""
    return pointer(body_paths().get(STANDS_FOR.get(column, column), (column,)))


def _repetition(axis_id: str, rows: list[int], count: int) -> Message:
    if count > len(rows):
        return BadAxisRow.repeated_id__often(axis_id=quoted(axis_id), count=count, rows=rows)
    return BadAxisRow.repeated_id(axis_id=quoted(axis_id), rows=rows)


def _settle(read: tables.Chunk, survey: Survey) -> dict[int, list[Fault]]:
    """Rewrites the chunk's dates, and gives each row's faults."""
    faults = {
        index: [
            Fault(
                pointer_of(each.column.field.name) if each.column and each.column.field else "", each.message
            )
            for each in found
        ]
        for index, found in read.faults.items()
    }
    for index, text in enumerate(read.others["id"] if survey.repeated else ()):
        if text and (message := survey.repeated.get(unicodedata.normalize("NFC", text))):
            faults.setdefault(index, []).append(Fault("/id", message))
    for name, order in survey.orders.items():
        cells = read.others[name]
        for index, text in enumerate(cells):
            try:
                day = read_date(text or "", order)
            except InputError as error:
                day = None
                faults.setdefault(index, []).append(error.faults[0].below(f"/{name}"))
            cells[index] = day and day.isoformat()
    return faults
