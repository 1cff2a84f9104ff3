"""Reads the rows of an XLSX workbook without holding a sheet in memory.

The libraries for this either load a whole sheet or read an error cell as an empty one.
"""

import posixpath
import re
from array import array
from collections.abc import Callable, Iterator
from functools import cache, cached_property, lru_cache, partial
from itertools import chain
from typing import NamedTuple
from xml.etree.ElementTree import Element, ParseError

from ballscrew.errors import TooLargeError, UnreadableError
from ballscrew.messages.files import BadFile
from ballscrew.tables import formats
from ballscrew.tables.archives import Archive, children, count_rows, damage_refused, part_name
from ballscrew.tables.cells import (
    CONDITIONAL,
    MAX_COLUMNS,
    MB,
    NOT_CALCULATED,
    SPACE,
    Cell,
    Date,
    Row,
    Sheet,
    column_letter,
    error_cell,
)
from ballscrew.tables.spans import MAX_MERGES, MAX_RANGES, Copies, Span, merged_down, numbers_refused

MAX_SHARED_TEXT_BYTES = 100 * MB
_SPARE_TEXTS = 100_000
_LONG_TEXT, _LONGEST_SHARED_TEXT = 1_000, 1 * MB
_COLUMN_INDEX = {column_letter(index): index for index in range(MAX_COLUMNS)}
_RANGE = re.compile(r"\$?([A-Z]{0,3})\$?(\d{0,7})(?::\$?([A-Z]{0,3})\$?(\d{0,7}))?")
_MERGE = re.compile(rb"""mergeCell\s+ref=["']([A-Z\d:]{1,21})["']""")
_CONDITIONAL = re.compile(
    rb"""<(?:\w+:)?(?:conditionalFormatting\s[^<>]*?sqref|(cfRule)\s[^<>]*?dxfId)=["']([^"'<]*)"""
)
_ESCAPE = re.compile("_x([0-9A-Ca-cEeFf][0-9A-Fa-f]{3})_")


class _Styles(NamedTuple):
    """Those that show a cell as something else, by their index as a cell writes it."""

    of_numbers: dict[str | None, formats.Show]
    of_texts: dict[str | None, Callable[[str], str]]
    conditional: set[bytes]


class _Ranges(NamedTuple):
    """They are listed after the rows."""

    merges: list[Span]
    conditional: list[Span]


class Workbook:
    def __init__(self, archive: Archive) -> None:
        self._archive = archive
        main = self._related("").get("officeDocument", "") if "_rels/.rels" in archive else ""
        if not re.search(r"workbook\d*\.xml$", main):
            raise UnreadableError.at("", BadFile.unsupported_file__archive())
        self._parts = self._related(main)
        root = archive.document(main)
        # A program that cannot calculate saves 0 for each formula and asks for this.
        self._uncalculated = _is_set(root, "calcPr", "fullCalcOnLoad")
        self._epoch = formats.EPOCH_1904 if _is_set(root, "workbookPr", "date1904") else formats.EPOCH_1900
        self._names = {}
        for sheet in root.iterfind("{*}sheets/{*}sheet"):
            if sheet.get("state", "visible") == "visible":
                path = self._parts[{name.rpartition("}")[2]: value for name, value in sheet.items()}["id"]]
                self._names[path] = sheet.get("name", "")

    def sheets(self) -> list[Sheet]:
        """Those that a user sees, in their order."""
        ranges_of = cache(self._ranges)
        return [
            Sheet(partial(self._rows, path, ranges_of), partial(self._count_filled_rows, path), name)
            for path, name in self._names.items()
        ]

    def _count_filled_rows(self, path: str, most: int) -> int:
        return count_rows(self._archive.blocks(path), b"</row>", b"</c>", most)

    def _related(self, part: str) -> dict[str, str]:
        """The paths that a part refers to, by id and by kind."""
        folder, name = posixpath.split(part)
        paths = {}
        for link in self._archive.document(posixpath.join(folder, "_rels", f"{name}.rels")):
            path = posixpath.normpath(posixpath.join(folder, link.attrib["Target"].replace("\\", "/")))
            paths[link.attrib["Id"]] = paths[link.attrib["Type"].rpartition("/")[2]] = part_name(path)
        return paths

    @cached_property
    def _shared_text(self) -> Callable[[str], str]:
        """Looks up the workbook's texts, kept as one block: a million strings would take thrice the room."""
        block, ends, wide_bytes = bytearray(), array("I", [0]), 0
        if path := self._parts.get("sharedStrings"):
            for _ in self._archive.survey(path):
                pass
            for item in chain.from_iterable(children(self._archive.blocks(path), ".")):
                if len(text := _text(item).strip(SPACE)) > _LONGEST_SHARED_TEXT:
                    raise TooLargeError.at("", BadFile.too_large__cell(limit_characters=_LONGEST_SHARED_TEXT))
                block += text.encode()
                ends.append(len(block))
                # Shared texts differ from one another, so each takes a byte of the file at least.
                if len(ends) > _SPARE_TEXTS + self._archive.size_bytes:
                    raise TooLargeError.at("", BadFile.too_large__packed())
                # Once looked up, a text with one emoji takes four bytes for every letter.
                wide_bytes += 3 * len(text) if len(text) > _LONG_TEXT and not text.isascii() else 0
                if len(block) + wide_bytes + ends.itemsize * len(ends) > MAX_SHARED_TEXT_BYTES:
                    raise TooLargeError.at("", BadFile.too_large__texts(limit_mb=MAX_SHARED_TEXT_BYTES // MB))

        def text_at(written: str) -> str:
            if (index := int(written)) < 0:
                raise ParseError
            return block[ends[index] : ends[index + 1]].decode()

        return lru_cache(4096)(text_at)

    @cached_property
    def _styles(self) -> _Styles:
        styles = _Styles({}, {}, set())
        if "styles" not in self._parts:
            return styles
        root, codes = self._archive.document(self._parts["styles"]), dict(formats.BUILT_IN)
        for custom in root.iterfind("{*}numFmts/{*}numFmt"):
            codes[int(custom.attrib["numFmtId"])] = custom.attrib["formatCode"]
        of_cells = [
            codes.get(int(style.get("numFmtId", 0)), "") for style in root.iterfind("{*}cellXfs/{*}xf")
        ]
        of_rules = [style.find("{*}numFmt") for style in root.iterfind("{*}dxfs/{*}dxf")]
        rule_codes = {at: each.get("formatCode", "") for at, each in enumerate(of_rules) if each is not None}
        formats.check_count({*of_cells, *rule_codes.values()})
        for index, code in enumerate(of_cells):
            if show := formats.number_format(code, self._epoch):
                styles.of_numbers[str(index)] = show
            if show_text := formats.text_format(code):
                styles.of_texts[str(index)] = show_text
        styles.conditional.update(
            b"%d" % at for at, code in rule_codes.items() if formats.number_format(code)
        )
        return styles

    def _ranges(self, path: str) -> _Ranges:
        ranges, unclear, ruled = _Ranges([], []), self._styles.conditional, b""
        count = 0
        for piece in self._archive.survey(path):
            if b"mergeCell" in piece:
                spans = [_span(each.decode()) for each in _MERGE.findall(piece)]
                ranges.merges.extend(span for span in spans if span.last_row > span.first_row)
                if (count := count + len(spans)) > 5 * MAX_MERGES or len(ranges.merges) > MAX_MERGES:
                    raise TooLargeError.at("", BadFile.too_large__merges(limit_cells=MAX_MERGES))
            for is_rule, value in _CONDITIONAL.findall(piece) if unclear else ():
                if not is_rule:
                    ruled = value
                elif value in unclear and len(ranges.conditional) <= MAX_RANGES:
                    ranges.conditional.extend(map(_span, ruled.decode().split()[: MAX_RANGES + 1]))
                    ruled = b""
        return ranges

    def _rows(self, path: str, ranges_of: Callable[[str], _Ranges]) -> Iterator[Row]:
        with damage_refused():
            merges, conditional = ranges_of(path)
            rows = numbers_refused(self._stored_rows(path), conditional, CONDITIONAL)
            yield from merged_down(rows, merges, self._archive.allowance)

    def _stored_rows(self, path: str) -> Iterator[Row]:
        number, arrays = 0, _UncalculatedArrays(Copies(self._archive.allowance))
        for row in chain.from_iterable(children(self._archive.blocks(path), "{*}sheetData")):
            previous, number = number, int(row.get("r") or number + 1)
            if number <= previous:
                raise UnreadableError.at("", BadFile.damaged_workbook__order(row=number, previous=previous))
            cells = self._cells(row, number, arrays) if len(row) else []
            if number <= arrays.last_row:
                arrays.refuse_in(number, cells)
            yield number, cells

    def _cells(self, row: Element, number: int, arrays: "_UncalculatedArrays") -> list[Cell]:
        prefix = row.tag.removesuffix("row")
        value_tag, formula_tag = prefix + "v", prefix + "f"
        (of_numbers, of_texts, _), shared_text = self._styles, self._shared_text
        cells: list[Cell] = []
        index = -1
        for cell in row:
            address = cell.get("r")
            index = _COLUMN_INDEX.get(address.rstrip("0123456789"), MAX_COLUMNS) if address else index + 1
            if not (count := len(cell)):
                continue
            kind, text = cell.get("t", "n"), cell.findtext(value_tag)
            formula = cell.find(formula_tag) if count > 1 or not text else None
            value: Cell
            if formula is not None and self._stale(kind, text):
                value = NOT_CALCULATED
                arrays.add(formula)
            elif kind == "inlineStr":
                value = _text(cell[-1])
            elif not text:
                continue
            elif kind == "n":
                value = float(text)
                if value != value:  # float takes "NaN", which would pass for an empty cell
                    value = error_cell("#NUM!")
                elif of_numbers and (style := cell.get("s", "0")) in of_numbers:
                    value = of_numbers[style](value)
            elif kind == "s":
                value = shared_text(text)
            else:
                value = _other(kind, text)
            if of_texts and isinstance(value, str) and (style := cell.get("s", "0")) in of_texts:
                value = of_texts[style](value)
            if index != len(cells):
                if index < len(cells):
                    raise ParseError
                cells += [""] * (index - len(cells))
            cells.append(value)
        if len(cells) > MAX_COLUMNS:
            raise TooLargeError.at("", BadFile.too_large__row_columns(row=number, limit_columns=MAX_COLUMNS))
        return cells

    def _stale(self, kind: str, text: str | None) -> bool:
        """Whether what a formula's cell holds is not its result."""
        return text is None or (not text and kind != "str") or (text in ("0", "0.0") and self._uncalculated)


class _UncalculatedArrays:
    """An array formula stands in the first cell of its range. The others hold a 0 or nothing."""

    def __init__(self, copies: Copies) -> None:
        self.last_row = 0
        self._last_rows: dict[int, int] = {}  # by column
        self._copies = copies

    def add(self, formula: Element) -> None:
        if formula.get("t") in ("array", "dataTable") and ":" in formula.get("ref", ""):
            span = _span(formula.attrib["ref"])
            self._copies.make(len(span.columns))
            self._last_rows |= dict.fromkeys(span.columns, span.last_row)
            self.last_row = max(self.last_row, span.last_row)

    def refuse_in(self, number: int, cells: list[Cell]) -> None:
        if cells:
            self._copies.make(len(self._last_rows))
            self._last_rows = {index: last for index, last in self._last_rows.items() if last >= number}
            cells += [""] * (max(self._last_rows, default=-1) + 1 - len(cells))
            for index in self._last_rows:
                cells[index] = NOT_CALCULATED


def _is_set(root: Element, element: str, name: str) -> bool:
    return any(found.get(name) in ("1", "true") for found in root.iterfind("{*}" + element))


def _span(reference: str) -> Span:
    """Of a range such as B2:C9, B2, B:C or 2:9."""
    if not (found := _RANGE.fullmatch(reference)):
        raise ParseError
    left, top, right, bottom = found.groups() if ":" in reference else found.groups()[:2] * 2
    first_column = _COLUMN_INDEX.get(left or "A", MAX_COLUMNS)
    return Span(int(top or 1), int(bottom or 9_999_999), first_column, _COLUMN_INDEX.get(right, MAX_COLUMNS))


def _text(item: Element) -> str:
    """A string's runs, without the phonetic hints that Japanese workbooks add."""
    if not len(item):
        return ""
    if len(item) == 1 and not len(item[0]):
        text = item[0].text or ""
    else:
        prefix = item.tag[: item.tag.find("}") + 1]
        runs = [item, *item.findall(prefix + "r")]
        text = "".join([run.findtext(prefix + "t") or "" for run in runs])
    return _ESCAPE.sub(lambda match: chr(int(match[1], 16)), text) if "_x" in text else text


def _other(kind: str, text: str) -> Cell:
    if kind == "e":
        return error_cell(text[:20])
    if kind == "b":
        return "true" if text in ("1", "true") else "false"
    return Date(text[:40]) if kind == "d" else text
