"""Reads the rows of an OpenDocument spreadsheet (ODS) without holding a sheet in memory.

The libraries for this load every sheet whole, and the well-kept one gives no number formats.
"""

import re
from collections.abc import Iterator
from functools import partial
from itertools import chain, repeat
from typing import NamedTuple
from xml.etree.ElementTree import Element, ParseError

from ballscrew.errors import TooLargeError, UnreadableError
from ballscrew.messages.files import BadFile
from ballscrew.tables import formats
from ballscrew.tables.archives import (
    BLOCK_BYTES,
    Archive,
    check_held,
    children,
    count_rows,
    damage_refused,
    growing_tree,
    whole_tags,
)
from ballscrew.tables.cells import MAX_COLUMNS, MAX_SHEETS, NOT_CALCULATED, Cell, Date, Row, Sheet, error_cell
from ballscrew.tables.opendocument_styles import OFFICE, TABLE, TEXT, CellStyle, Styles
from ballscrew.tables.spans import Copies, MergedCells, Span

CONTENT = "content.xml"

_ATTRIBUTES = rb"""(?:\s(?:"[^"<]*+"|'[^'<]*+'|[^<>"'])*+)?>"""
_ROOT = re.compile(rb"<office:document-content" + _ATTRIBUTES)
_ROOT_END = b"</office:document-content>"
_TABLE_TAG = re.compile(rb"<(/?)table:table" + _ATTRIBUTES)
# Rows and columns can stand in groups, to any depth.
_GROUP_TAG = re.compile(
    rb"</?table:table-(?:(?:header-)?(?:rows|columns)|(?:row|column)-group)" + _ATTRIBUTES
)
_CALC_TYPE = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}value-type"
_ROW, _COLUMN, _CELL = TABLE + "table-row", TABLE + "table-column", TABLE + "table-cell"
_COLUMNS_REPEATED, _ROWS_SPANNED = TABLE + "number-columns-repeated", TABLE + "number-rows-spanned"
_STYLE, _DEFAULT_STYLE, _FORMULA = TABLE + "style-name", TABLE + "default-cell-style-name", TABLE + "formula"
_TYPE, _VALUE, _PARAGRAPH = OFFICE + "value-type", OFFICE + "value", TEXT + "p"
_BLANKS = {TEXT + "s": " ", TEXT + "tab": "\t", TEXT + "line-break": "\n"}
_STYLE_COST = 20  # of reading a cell again in another style, in copies
_MOST_SPACES = 100  # in one run
_WORDED = re.compile(r"[^\W\deE]")
_PERCENTAGE = CellStyle("0%", formats.number_format("0%"))


class _Table(NamedTuple):
    """Where a sheet lies in the content, which holds them all."""

    start_tag: bytes
    start: int
    end: int


class OpenDocument:
    def __init__(self, archive: Archive) -> None:
        self._archive = archive
        self._tables = self._find_tables()
        # One reader for all sheets: each new one would unpack all that comes before its sheet.
        self._content = archive.open(CONTENT)
        if not self._tables:
            raise UnreadableError.at("", BadFile.unsupported_file__archive())
        check_held(self._blocks(0, self._tables[0].start))
        head = b"".join(self._blocks(0, self._tables[0].start))
        if not (root := _ROOT.search(head)) or b"<office:spreadsheet" not in head:
            raise UnreadableError.at("", BadFile.unsupported_file__archive())
        self._root_tag = root[0]
        shared = [archive.document("styles.xml")] if "styles.xml" in archive else []
        self._styles = Styles([*shared, next(growing_tree([head]))[0]])

    def sheets(self) -> list[Sheet]:
        """Those that a user sees, in their order."""
        sheets = []
        for table in self._tables:
            (element,), _ = next(growing_tree([self._root_tag + table.start_tag]))
            name = element.get(TABLE + "name")
            if name is not None and element.get(_STYLE) not in self._styles.hidden_tables:
                sheets.append(
                    Sheet(partial(self._rows, table), partial(self._count_filled_rows, table), name)
                )
        return sheets

    def _find_tables(self) -> list[_Table]:
        tables: list[_Table] = []
        position = depth = 0
        for piece in self._archive.survey(CONTENT):
            if not position and not piece.lstrip(b"\xef\xbb\xbf \r\n").startswith(b"<"):
                raise UnreadableError.at("", BadFile.unsupported_file__locked())
            for tag in _TABLE_TAG.finditer(piece):
                if tag[0].endswith(b"/>"):
                    continue
                if not tag[1] and not depth:
                    tables.append(_Table(tag[0], position + tag.start(), 0))
                depth += -1 if tag[1] else 1
                if depth < 0:
                    raise ParseError
                if not depth:
                    tables[-1] = tables[-1]._replace(end=position + tag.end())
                if len(tables) > MAX_SHEETS:
                    raise TooLargeError.at("", BadFile.too_large__sheets(limit_sheets=MAX_SHEETS))
            position += len(piece)
        if depth:
            raise ParseError
        return tables

    def _blocks(self, start: int, end: int) -> Iterator[bytes]:
        for position in range(start, end, BLOCK_BYTES):
            self._content.seek(position)
            yield self._content.read(min(BLOCK_BYTES, end - position))

    def _count_filled_rows(self, table: _Table, most: int) -> int:
        return count_rows(self._blocks(table.start, table.end), b"</table:table-row>", b":value-type=", most)

    def _rows(self, table: _Table) -> Iterator[Row]:
        with damage_refused():
            pieces = (
                _GROUP_TAG.sub(b"", piece) for piece in whole_tags(self._blocks(table.start, table.end))
            )
            elements = children(chain([self._root_tag], pieces, [_ROOT_END]), TABLE + "table")
            copies = Copies(self._archive.allowance)
            merged, above = MergedCells(copies), 0
            of_columns: list[str | None] = []
            for element in chain.from_iterable(elements):
                if element.tag == _COLUMN:
                    count = min(_count(element, _COLUMNS_REPEATED), MAX_COLUMNS - len(of_columns))
                    of_columns += repeat(element.get(_DEFAULT_STYLE), count)
                elif element.tag == _ROW:
                    cells, merges = self._cells(element, above + 1, of_columns, copies)
                    count = _count(element, TABLE + "number-rows-repeated")
                    if cells:
                        copies.make((count - 1) * (len(cells) + 4))  # a row costs more than its cells
                    for number in range(above + 1, above + 1 + (count if cells else bool(merges))):
                        row = list(cells)
                        merged.fill(number, row, merges)
                        yield number, row
                    above += count

    def _cells(
        self, row: Element, number: int, of_columns: list[str | None], copies: Copies
    ) -> tuple[list[Cell], list[Span]]:
        """With those of them that are merged downwards."""
        cells: list[Cell] = []
        merges = []
        index, of_row = 0, row.get(_DEFAULT_STYLE)
        for cell in row:
            start, index = index, index + _count(cell, _COLUMNS_REPEATED)
            # Any other is covered by a merged cell, and out of sight.
            if cell.tag != _CELL:
                continue
            if (rows := _count(cell, _ROWS_SPANNED)) > 1:
                merges.append(Span(number, number + rows - 1, start, start))
            if not (len(cell) or cell.get(_TYPE) or cell.get(_FORMULA)):
                continue
            width = min(index - start, MAX_COLUMNS)
            own_style = cell.get(_STYLE) or of_row
            styles = [own_style] * width if own_style else of_columns[start:index]
            styles += [None] * (width - len(styles))
            # A repeated cell can reach into columns of other styles.
            values = {style: _value(cell, self._styles.of_cell(style)) for style in set(styles)}
            copies.make(_STYLE_COST * (len(values) - 1))
            if values[styles[0]] == "":
                continue
            if index > MAX_COLUMNS:
                raise TooLargeError.at(
                    "", BadFile.too_large__row_columns(row=number, limit_columns=MAX_COLUMNS)
                )
            copies.make(width - 1)
            cells += [""] * (start - len(cells))
            cells += map(values.__getitem__, styles)
        return cells, merges


def _count(element: Element, attribute: str) -> int:
    if (count := int(element.get(attribute, 1))) < 1:
        raise ParseError
    return count


def _value(cell: Element, style: CellStyle) -> Cell:
    kind = cell.get(_TYPE)
    if cell.get(_CALC_TYPE) == "error":
        return error_cell(_text(cell)[:20])
    if kind in ("float", "percentage", "currency"):
        return _number(cell, _PERCENTAGE if kind == "percentage" and not style.code else style)
    if kind in ("date", "time"):
        return Date(cell.get(OFFICE + "date-value", "")[:40] or _text(cell)[:40])
    if kind == "boolean":
        return "true" if cell.get(OFFICE + "boolean-value") in ("true", "1") else "false"
    if kind is None and cell.get(_FORMULA) and cell.find(_PARAGRAPH) is None:
        return NOT_CALCULATED
    return _text(cell) or cell.get(OFFICE + "string-value", "")


def _number(cell: Element, style: CellStyle) -> Cell:
    written, is_formula = cell.get(_VALUE), cell.get(_FORMULA) is not None
    # A program that cannot calculate saves a 0, and no text to show.
    if is_formula and not float(written or 0) and cell.find(_PARAGRAPH) is None:
        return NOT_CALCULATED
    if (value := float(written or "")) != value:
        return error_cell("#NUM!")
    if style.show:
        return style.show(value)
    # A formula with no format of its own is shown in that of its arguments.
    if is_formula and _WORDED.search(text := _text(cell)):
        return text
    return value


def _text(cell: Element) -> str:
    """Its paragraphs, without a comment's."""
    if len(cell) == 1 and cell[0].tag == _PARAGRAPH and not len(cell[0]):
        return cell[0].text or ""
    return "\n".join(["".join(_runs(paragraph)) for paragraph in cell.findall(_PARAGRAPH)])


def _runs(element: Element) -> Iterator[str]:
    yield element.text or ""
    for child in element:
        if child.tag in _BLANKS:
            yield _BLANKS[child.tag] * min(int(child.get(TEXT + "c", 1)), _MOST_SPACES)
        elif child.tag.startswith(TEXT):
            yield from _runs(child)
        yield child.tail or ""
