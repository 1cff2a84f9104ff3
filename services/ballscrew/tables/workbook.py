"""Reads the rows of an XLSX workbook without holding a sheet in memory.

The libraries for this either load a whole sheet or read an error cell as an empty one.
"""

import posixpath
import re
import zipfile
import zlib
from array import array
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from datetime import datetime, timedelta
from functools import cache, cached_property, lru_cache, partial
from itertools import chain
from typing import IO
from xml.etree.ElementTree import Element, ParseError, TreeBuilder, XMLParser

from ballscrew.errors import InputError, StoreError, TooLargeError, UnreadableError
from ballscrew.messages.files import BadCell, BadFile
from ballscrew.tables.cells import MAX_COLUMNS, MB, Cell, Limits, Row, Sheet, Shown, Unusable, column_letter
from ballscrew.tables.units import is_unit

MAX_SHARED_TEXT_BYTES = 100 * MB
_MAX_ELEMENT_BYTES = 8 * MB
_MAX_MERGES = 200_000
_BLOCK_BYTES = 1 << 16
_DATE_FORMAT_IDS = {*range(14, 23), *range(27, 37), *range(45, 48), *range(50, 59)}
_COLUMN_INDEX = {column_letter(index): index for index in range(MAX_COLUMNS)}
_MERGE = re.compile(rb"""mergeCell\s+ref=["']([A-Z]{1,3})(\d{1,7}):[A-Z]{1,3}(\d{1,7})["']""")
_ESCAPE = re.compile("_x([0-9A-Ca-cEeFf][0-9A-Fa-f]{3})_")
_TRAILING_TEXT = re.compile(r'(?:[0#]|General)((?:"[^"]*"|\\.| )+)$')
_NOT_CALCULATED = Unusable(BadCell.formula_in_cell__no_value())
_BEYOND_THE_CALENDAR = Unusable(BadCell.date_in_cell__format())

_Format = Callable[[float], Cell]


def workbook_sheets(file: IO[bytes], limits: Limits) -> list[Sheet]:
    """The sheets that a user sees, in their order."""
    with _damage_refused():
        if _directory_bytes(file) > _MAX_ELEMENT_BYTES:
            raise TooLargeError.at("", BadFile.too_large__archive())
        return _Workbook(zipfile.ZipFile(file), limits).sheets()


def _directory_bytes(file: IO[bytes]) -> int:
    """The size of the archive's list of files, which zipfile would load whole."""
    size = file.seek(0, 2)
    file.seek(max(0, size - 2 * _BLOCK_BYTES))
    _, found, end_record = file.read().rpartition(b"PK\x05\x06")
    return min(size, int.from_bytes(end_record[8:12], "little")) if found else 0


@contextmanager
def _damage_refused() -> Iterator[None]:
    try:
        yield
    except (InputError, StoreError):  # the file may be read from the database
        raise
    except (
        zipfile.BadZipFile,
        zlib.error,
        ParseError,
        EOFError,
        LookupError,
        ValueError,
        RuntimeError,
        OSError,
    ):
        raise UnreadableError.at("", BadFile.damaged_workbook()) from None


class _Workbook:
    def __init__(self, archive: zipfile.ZipFile, limits: Limits) -> None:
        self._archive = archive
        # zipfile stops at a member's declared size, so the sum can be trusted.
        if sum(member.file_size for member in archive.infolist()) > limits.unpacked_bytes:
            raise TooLargeError.at("", BadFile.too_large__unpacked(limit_mb=limits.unpacked_bytes // MB))
        main = self._related("").get("officeDocument", "") if "_rels/.rels" in archive.namelist() else ""
        if not re.search(r"workbook\d*\.xml$", main):
            raise UnreadableError.at("", BadFile.unsupported_file__archive())
        self._parts = self._related(main)
        self._root = self._document(main)
        # A program that cannot calculate saves 0 for each formula and asks for this.
        self._uncalculated = self._setting("calcPr", "fullCalcOnLoad")
        self._epoch = "1904-01-01" if self._setting("workbookPr", "date1904") else "1899-12-30"

    def sheets(self) -> list[Sheet]:
        names = {}
        for sheet in self._root.iterfind("{*}sheets/{*}sheet"):
            if sheet.get("state", "visible") == "visible":
                path = self._parts[{name.rpartition("}")[2]: value for name, value in sheet.items()}["id"]]
                names[path] = sheet.get("name", "")
        merges_of = cache(self._merges)
        return [
            Sheet(partial(self._rows, path, merges_of), partial(self._count_filled_rows, path), name)
            for path, name in names.items()
        ]

    def _count_filled_rows(self, path: str, most: int) -> int:
        count, tail = 0, b""
        with _damage_refused():
            for block in self._blocks(path):
                *rows, tail = (tail + block).split(b"</row>")
                count += sum([b"</c>" in row for row in rows])
                tail = tail[-_BLOCK_BYTES:]
                if count > most:
                    break
        return count

    def _setting(self, element: str, name: str) -> bool:
        return any(found.get(name) in ("1", "true") for found in self._root.iterfind("{*}" + element))

    def _related(self, part: str) -> dict[str, str]:
        """The paths that a part refers to, by id and by kind."""
        folder, name = posixpath.split(part)
        paths = {}
        for link in self._document(posixpath.join(folder, "_rels", f"{name}.rels")):
            path = posixpath.normpath(posixpath.join(folder, link.attrib["Target"])).lstrip("/")
            paths[link.attrib["Id"]] = paths[link.attrib["Type"].rpartition("/")[2]] = path
        return paths

    def _blocks(self, path: str) -> Iterator[bytes]:
        # Other methods unpack without a bound on each step.
        if self._archive.getinfo(path).compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise zipfile.BadZipFile
        with self._archive.open(path) as member:
            yield from iter(partial(member.read, _BLOCK_BYTES), b"")

    def _parsed(self, path: str) -> Iterator[tuple[Element, bool]]:
        """The growing tree after each block, and whether it is whole."""
        builder = TreeBuilder()
        holder = builder.start("holder", {})
        parser = XMLParser(target=builder)
        blocks = self._blocks(path)
        first = next(blocks, b"")
        # No spreadsheet writes a DTD, whose entities could unpack past any limit.
        if b"<!DOCTYPE" in first.replace(b"\0", b""):
            raise ParseError
        for block in chain([first], blocks):
            parser.feed(block)
            yield holder[0], False
        parser.close()
        yield holder[0], True

    def _document(self, path: str) -> Element:
        if self._archive.getinfo(path).file_size > _MAX_ELEMENT_BYTES:
            raise TooLargeError.at("", BadFile.too_large__styles())
        return [root for root, _ in self._parsed(path)][-1]

    def _children(self, path: str, parent_path: str) -> Iterator[Element]:
        """An element's children, each dropped from the tree once it has been read."""
        waiting_bytes = 0
        for root, whole in self._parsed(path):
            parent = root.find(parent_path)
            waiting_bytes += _BLOCK_BYTES
            if parent is not None:
                if whole or (parent is not root and root[-1] is not parent):
                    yield from parent
                    return
                if done := parent[:-1]:
                    del parent[:-1]
                    waiting_bytes = 0
                    yield from done
            if waiting_bytes > _MAX_ELEMENT_BYTES:
                raise TooLargeError.at("", BadFile.too_large__row(limit_mb=_MAX_ELEMENT_BYTES // MB))

    @cached_property
    def _shared_text(self) -> Callable[[str], str]:
        """Looks up the workbook's texts, kept as one block: a million strings would take thrice the room."""
        block, ends = bytearray(), array("I", [0])
        path = self._parts.get("sharedStrings")
        for item in self._children(path, ".") if path else ():
            block += _text(item).encode()
            ends.append(len(block))
            if len(block) + ends.itemsize * len(ends) > MAX_SHARED_TEXT_BYTES:
                raise TooLargeError.at("", BadFile.too_large__texts(limit_mb=MAX_SHARED_TEXT_BYTES // MB))
        return lru_cache(4096)(lambda index: block[ends[int(index)] : ends[int(index) + 1]].decode())

    @cached_property
    def _formats(self) -> dict[str | None, _Format]:
        """The styles under which a number is shown as something else."""
        if "styles" not in self._parts:
            return {}
        styles = self._document(self._parts["styles"])
        codes = dict.fromkeys(_DATE_FORMAT_IDS, "d") | {9: "%", 10: "%"}
        for custom in styles.iterfind("{*}numFmts/{*}numFmt"):
            codes[int(custom.attrib["numFmtId"])] = custom.attrib["formatCode"]
        formats: dict[str | None, _Format] = {}
        for index, style in enumerate(styles.iterfind("{*}cellXfs/{*}xf")):
            whole = codes.get(int(style.get("numFmtId", 0)), "")
            code = re.sub(r'"[^"]*"|\[[^\]]*\]|[\\_*].', "", whole).lower()
            if re.search("[dmyhs]", code):
                formats[str(index)] = self._date
            elif "%" in code:
                formats[str(index)] = _percentage
            elif unit := _unit_shown(whole):
                formats[str(index)] = partial(_with_unit, unit)
            elif re.fullmatch("00+", code):
                formats[str(index)] = partial(_padded, len(code))
        return formats

    def _date(self, days: float) -> Cell:
        try:
            moment = datetime.fromisoformat(self._epoch) + timedelta(seconds=round(days * 86_400))
        except OverflowError:
            return _BEYOND_THE_CALENDAR
        return Shown(moment.isoformat(" ").removesuffix(" 00:00:00"), is_date=True)

    def _merges(self, path: str) -> dict[int, set[tuple[int, int]]]:
        """Cells merged downwards, as column and last row by first row. They are listed after the rows."""
        merges: dict[int, set[tuple[int, int]]] = {}
        tail, count = b"", 0
        for block in self._blocks(path):
            if b"mergeCell" in (text := tail + block):
                for letters, first, last in _MERGE.findall(text):
                    if int(last) > int(first) and letters.decode() in _COLUMN_INDEX:
                        merges.setdefault(int(first), set()).add((_COLUMN_INDEX[letters.decode()], int(last)))
                        count += 1
            if count > _MAX_MERGES:
                raise TooLargeError.at("", BadFile.too_large__merges(limit_cells=_MAX_MERGES))
            tail = block[-64:]
        return merges

    def _rows(self, path: str, merges_of: Callable[[str], dict[int, set[tuple[int, int]]]]) -> Iterator[Row]:
        with _damage_refused():
            merges = merges_of(path)
            merged: dict[int, tuple[int, Cell]] = {}
            number = 0
            for row in self._children(path, "{*}sheetData"):
                number = int(row.get("r") or number + 1)
                cells = self._cells(row, number)
                merged = {index: span for index, span in merged.items() if span[0] >= number}
                if merged and any(cell != "" for cell in cells):
                    cells += [""] * (max(merged) + 1 - len(cells))
                    for index, (_, value) in merged.items():
                        cells[index] = value
                for index, last in merges.get(number, ()):
                    merged[index] = last, cells[index] if index < len(cells) else ""
                yield number, cells

    def _cells(self, row: Element, number: int) -> list[Cell]:
        prefix = row.tag.removesuffix("row")
        value_tag, formula_tag = prefix + "v", prefix + "f"
        formats, shared_text = self._formats, self._shared_text
        cells: list[Cell] = []
        index = -1
        for cell in row:
            address = cell.get("r")
            index = _COLUMN_INDEX.get(address.rstrip("0123456789"), MAX_COLUMNS) if address else index + 1
            if not (children := len(cell)):
                continue
            kind, text = cell.get("t", "n"), cell.findtext(value_tag)
            value: Cell
            if (children > 1 or not text) and cell.find(formula_tag) is not None and self._stale(kind, text):
                value = _NOT_CALCULATED
            elif kind == "inlineStr":
                value = _text(cell[-1])
            elif not text:
                continue
            elif kind == "n":
                style = cell.get("s")
                value = formats[style](float(text)) if style in formats else float(text)
            elif kind == "s":
                value = shared_text(text)
            else:
                value = _other(kind, text)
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
        return text is None or (not text and kind != "str") or (text == "0" and self._uncalculated)


def _text(item: Element) -> str:
    """A string's runs, without the phonetic hints that Japanese workbooks add."""
    if len(item) == 1 and not len(item[0]):
        text = item[0].text or ""
    else:
        text = "".join(run.text or "" for run in chain(item.iterfind("{*}t"), item.iterfind("{*}r/{*}t")))
    return _ESCAPE.sub(lambda match: chr(int(match[1], 16)), text) if "_x" in text else text


def _other(kind: str, text: str) -> Cell:
    if kind == "e":
        return _error_cell(text[:20])
    if kind == "b":
        return "true" if text in ("1", "true") else "false"
    return Shown(text, is_date=True) if kind == "d" else text


@lru_cache(64)
def _error_cell(error: str) -> Unusable:
    """The same object for the same error, so that a column full of them is read once."""
    return Unusable(BadCell.error_in_cell(error=error))


def _unit_shown(code: str) -> str | None:
    """Of a format such as `0.0 "kN"`, which a CSV file of the same sheet would spell out."""
    found = _TRAILING_TEXT.search(code.partition(";")[0])
    text = re.sub(r'["\\]', "", found[1]).strip() if found else ""
    return f" {text}" if is_unit(text) else None


def _percentage(value: float) -> Cell:
    return _with_unit("%", value * 100)


def _with_unit(unit: str, value: float) -> Cell:
    # Never three decimals, which could be taken for thousands.
    return Shown(re.sub(r"\.\d{3}$", r"\g<0>0", f"{value:.13g}") + unit)


def _padded(width: int, value: float) -> Cell:
    return f"{int(value):0{width}d}" if value.is_integer() else value
