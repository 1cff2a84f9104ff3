"""Finds a trace's delimiter or sheet, its header, its row of units and its first sample."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import islice
from typing import IO, NamedTuple

from ballscrew.errors import InputError, TooLargeError, UnreadableError
from ballscrew.messages import Message
from ballscrew.messages.files import BadFile
from ballscrew.messages.frames import Where
from ballscrew.messages.traces import BadTrace, TraceNote
from ballscrew.profiles.traces.headings import bare_unit, read_heading
from ballscrew.profiles.traces.moments import is_moment
from ballscrew.profiles.traces.options import TraceOptions
from ballscrew.profiles.traces.units import is_unit
from ballscrew.tables import Limits
from ballscrew.tables.cells import MAX_COLUMNS, MB, SPACE, Cell, Date, Formatted, Row, Sheet, quoted
from ballscrew.tables.encodings import find_encoding
from ballscrew.tables.opening import names_of, open_sheets

LIMITS = Limits(rows=5_000_000, size_bytes=1_000 * MB)
BLANKS = " "  # as a delimiter: any run of spaces and tabs
_HEAD_ROWS = 400
_HEAD_CELLS = 100_000
_MOST_HEADINGS = 10_000
_MOST_NAMED_ROWS = 3
_BLOCK_CHARACTERS = 1 * MB
_NUMBER = re.compile(r"[-+−]?(?:\d[\d.,'\xa0\u202f ]{0,40}|[.,]\d{1,40})(?:[eE][-+]?\d+)?")
_WORD_AND_UNIT = re.compile(r'"[^"]*"|\S+(?:\s+[\[(][^\])]*[\])])?')
_SCOPE_SAMPLE_TIME = "SampleTime[ms]"


class Fit(NamedTuple):
    """Of several ways to read a file, the one with the highest is right."""

    header_score: int  # 0 where no row names a trace's columns
    header_is_as_wide: bool
    numbers_score: float


@dataclass
class Layout:
    """Where the samples are: in a workbook's `sheet`, or in text with a `codec` and a `delimiter`."""

    headers: list[str]  # empty texts where there is no header
    units: list[str]
    first_row: int
    head: list[list[Cell]]  # the first samples
    numeric: frozenset[int]  # the columns that hold numbers or times
    fit: Fit
    rows_above: int  # beside the header and the units
    # TwinCAT Scope puts a column of times in ms before each channel. This is each channel's sample time.
    scope_times: list[str] = field(default_factory=list)
    sheet: Sheet | None = None
    codec: str = ""
    delimiter: str = ""
    notes: list[Message] = field(default_factory=list)


def find_layout(file: IO[bytes], options: TraceOptions) -> Layout:
    opened = open_sheets(file, options.table, LIMITS)
    layouts = []
    if opened.format == "csv":
        codec, _ = find_encoding(file, options.table.encoding)
        lines = next(text_blocks(file, codec), "").split("\n", _HEAD_ROWS)[:_HEAD_ROWS]
        delimiters = [sheet.delimiter for sheet in opened.sheets]
        # A lone column is read at the semicolon, whatever its decimal mark.
        delimiters = [each for each in delimiters if each == ";" or any(each in line for line in lines)]
        # The comma comes last of these, since it may be a decimal mark.
        for delimiter in (*sorted(delimiters, key=lambda each: each == ","), BLANKS):
            rows = enumerate((list[Cell](cells_of(line, delimiter)) for line in lines), 1)
            if layout := _layout(_head(rows), options):
                layout.codec, layout.delimiter = codec, delimiter
                layouts.append(layout)
    else:
        for sheet in opened.sheets:
            if layout := _layout(_head(sheet.rows()), options):
                layout.sheet = sheet
                layouts.append(layout)
        if len(sheets := [each.sheet for each in layouts if each.sheet and each.fit.header_score]) > 1:
            raise InputError.at("/sheet", BadFile.several_tables__sheets(sheets=names_of(sheets)))
    if not layouts:
        raise no_header()
    best = max(layouts, key=lambda layout: layout.fit)
    best.notes += filter(None, [opened.note])
    if best.delimiter == "," and any(best.headers) and (cells := _width(best.head)) > len(best.headers):
        cause = BadTrace.misshapen_row__header(cells=cells, columns=len(best.headers))
        raise InputError.at("", Where.row(row=best.first_row, cause=cause))
    return best


def no_header() -> InputError:
    return InputError.at("/columns", BadTrace.no_header__trace(rows=_HEAD_ROWS))


def text_blocks(file: IO[bytes], codec: str) -> Iterator[str]:
    """Whole lines that end in `\\n`, about a megabyte at a time. Only the file's last may lack its end."""
    file.seek(0)
    text = io.TextIOWrapper(file, codec)
    try:
        block = text.read(_BLOCK_CHARACTERS).lstrip("\ufeff")
        while block:
            rest = text.readline(_BLOCK_CHARACTERS)
            if len(rest) == _BLOCK_CHARACTERS:
                raise TooLargeError.at("", BadFile.too_large__line(limit_characters=_BLOCK_CHARACTERS))
            yield block + rest
            block = text.read(_BLOCK_CHARACTERS)
    except UnicodeError:
        raise UnreadableError.at("", BadFile.bad_encoding(encoding=codec)) from None
    finally:
        if not file.closed:
            text.detach()


def cells_of(line: str, delimiter: str) -> list[str]:
    if delimiter == BLANKS:
        is_simple = not any(mark in line for mark in '"[(')
        return (
            line.split() if is_simple else [each.strip('"') for each in _WORD_AND_UNIT.findall(line[:20_000])]
        )
    try:
        cells = next(csv.reader([line], delimiter=delimiter, skipinitialspace=True)) if '"' in line else None
    except csv.Error:
        cells = None
    return [cell.strip(SPACE) for cell in cells or line.split(delimiter)]


def is_figure(cell: Cell) -> bool:
    if isinstance(cell, str):
        number = _NUMBER.match(cell)
        rest = cell[number.end() :] if number else ""
        return bool(number) and (not rest or is_moment(cell) or (len(rest) < 9 and is_unit(rest.strip())))
    return isinstance(cell, float | Formatted | Date)


def text_of(cell: Cell) -> str:
    if isinstance(cell, Formatted | Date):
        return cell.text
    return cell if isinstance(cell, str) else f"{cell:g}" if isinstance(cell, float) else ""


def without_unit(header: str) -> str:
    return re.split(r"[\[(]", header, maxsplit=1)[0].strip().casefold()


def is_remark(cells: list[Cell]) -> bool:
    return text_of(cells[0]).startswith(("#", "//", "%"))


def _head(rows: Iterator[Row]) -> list[Row]:
    head, count = [], 0
    for number, cells in islice(rows, _HEAD_ROWS):
        if any(cell != "" for cell in cells):
            head.append((number, cells[:MAX_COLUMNS]))
        if (count := count + len(cells)) > _HEAD_CELLS:
            break
    return head


def _layout(rows: list[Row], options: TraceOptions) -> Layout | None:
    figures = [
        frozenset(() if is_remark(cells) else (at for at, cell in enumerate(cells) if is_figure(cell)))
        for _, cells in rows
    ]
    # What most of the later rows look like is a sample. A heading such as `Offset, 0` has text there.
    if not (later := Counter(filter(None, figures[len(figures) // 2 :]))):
        return None
    usual = later.most_common(1)[0][0]
    first = next(at for at, (_, cells) in enumerate(rows) if _is_sample(cells, figures[at], usual))
    numeric = usual.union(*figures[first:])
    above = [[text_of(cell) for cell in cells] for _, cells in rows[:first]]
    above = [_without_remark_sign(cells, len(rows[first][1])) for cells in above]
    known, header_at, units_at = _header(above, numeric, options)
    # A row of figures with one bad cell is no heading: reading it names the fault.
    while known and first - 1 > max(header_at, units_at) and min(usual) in figures[first - 1]:
        first -= 1
    head = [cells for _, cells in rows[first:] if not is_remark(cells)]
    width = _width(head)
    headers = above[header_at] if above else []
    fits = not headers or _width([list(headers)]) == width
    if not known and len(headers) < width:
        headers = []
    units = list(map(bare_unit, above[units_at])) if units_at >= 0 else []
    scope_times = next((cells for cells in above if cells[:1] == [_SCOPE_SAMPLE_TIME]), [])
    # Scope lists each channel's settings below its name. Elsewhere such a row may be a damaged sample.
    between = rows[max(header_at, units_at) + 1 : first] if known and not scope_times else []
    return Layout(
        headers=headers or [""] * width,
        units=units,
        first_row=rows[first][0],
        head=head,
        numeric=numeric,
        fit=Fit(known, fits, len(usual) ** 2 / width),
        rows_above=first - bool(headers) - bool(units),
        scope_times=scope_times,
        notes=[_unreadable(*row) for row in between if not is_remark(row[1])][-_MOST_NAMED_ROWS:],
    )


def _unreadable(row: int, cells: list[Cell]) -> Message:
    return TraceNote.rows_skipped__unreadable(row=row, text=quoted(" ".join(map(text_of, cells)).strip()))


def _width(rows: list[list[Cell]]) -> int:
    """Without empty cells at the end."""
    return max((at + 1 for cells in rows[:1] for at, cell in enumerate(cells) if cell != ""), default=1)


def _is_sample(cells: list[Cell], figures: frozenset[int], usual: frozenset[int]) -> bool:
    lacking = (cells[at] for at in usual - figures if at < len(cells))
    is_wide = len(cells) > max(usual) or 2 * len(figures) > len(usual)
    return min(usual) in figures and is_wide and all(text_of(cell).lower() in ("", "nan") for cell in lacking)


def _without_remark_sign(cells: list[str], width: int) -> list[str]:
    """NumPy and gnuplot write a header as a remark."""
    if cells[0] in ("#", "//", "%") and len(cells) > width:
        return cells[1:]
    return [cells[0].lstrip("#/ ") or cells[0], *cells[1:]]


def _header(above: list[list[str]], numeric: frozenset[int], options: TraceOptions) -> tuple[int, int, int]:
    """How well the best header names the columns, its index, and that of its units or -1."""
    wanted = {without_unit(each.column) for each in options.columns if not each.column[0].isdigit()}
    unit_rows = [at for at, cells in enumerate(above) if _holds_units(cells, numeric)]
    best, count = (0, len(above) - 1, -1), 0
    for at in reversed(range(len(above))):
        if (count := count + len(above[at])) > _MOST_HEADINGS:
            break
        units_at = next((each for each in unit_rows if each > at), -1)
        units = dict(enumerate(map(bare_unit, above[units_at]))) if units_at >= 0 else {}
        texts = {index: text for index, text in enumerate(above[at]) if text and index in numeric}
        headings = [read_heading(text, units.get(index, "")) for index, text in texts.items()]
        # Times count once, or a row such as `SampleTime, 1, SampleTime, 1` would pass for the header.
        times = [heading.quantity == "time" for heading in headings if heading]
        known = 2 * times.count(False) + any(times)
        known += 2 * sum(name in wanted for name in map(without_unit, texts.values()))
        if known > best[0]:
            best = known, at, units_at
    return best


def _holds_units(cells: list[str], numeric: frozenset[int]) -> bool:
    """Whether at least a quarter of its cells are units: other signals have units that are unknown here."""
    filled = [bare_unit(text) for at, text in enumerate(cells) if at in numeric and len(text) < 40]
    filled = [text for text in filled if text and text.lower() not in ("unit", "units", "einheit")]
    return bool(filled) and 4 * sum(map(is_unit, filled)) >= len(filled)
