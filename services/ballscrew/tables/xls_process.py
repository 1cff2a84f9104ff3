"""A program that turns an XLS workbook on its input into packed cells on its output.

xlrd holds a workbook whole, and a damaged one can make it loop or fill the memory. So it runs in a process
of its own, with limits on both. This file is run by its path and imports nothing of the package, to start
quickly.
"""

import io
import struct
import sys
from collections.abc import Iterator
from contextlib import suppress
from typing import TYPE_CHECKING, Literal

import msgspec

if TYPE_CHECKING:
    import xlrd

CELL = struct.Struct("<HBBHd")  # row and column from 0, kind, style, and a number or a text's index
NUMBER, TEXT, ERROR, UNCALCULATED = range(4)

# Records of the format, [MS-XLS] 2.3.
_BOF, _EOF, _BOUND_SHEET, _FORMULA, _INDEX, _RULED_RANGES, _RULE = 0x809, 0xA, 0x85, 0x6, 0x20B, 0x1B0, 0x1B1
_NO_RECORD = b"\xff\xff"
_CALCULATE_ON_LOAD = 0x2  # in a formula's flags
_HAS_NUMBER_FORMAT = 1 << 25  # in a rule's flags

Range = tuple[int, int, int, int]  # first and last row, first and last column, from 0
_Unreported = tuple[set[tuple[int, int]], list[Range]]
Failure = Literal["damaged", "locked", "too_large"]


class PackedSheet(msgspec.Struct):
    name: str
    cells: bytes
    filled_rows: int
    merges: list[Range]
    conditional: list[Range]  # where a rule can give another number format


class PackedBook(msgspec.Struct):
    failure: Failure | None = None
    sheets: list[PackedSheet] = []
    texts: list[str] = []
    formats: list[tuple[int, str]] = []  # the id and the code, by style
    is_1904: bool = False


def _records(stream: bytearray, position: int) -> Iterator[tuple[int, int, bytearray]]:
    """The position, code and data of each in the part that starts here, but not in a chart within it."""
    depth = 0
    while True:
        code, size = struct.unpack_from("<HH", stream, position)
        depth += (code == _BOF) - (code == _EOF)
        if depth <= 0:
            return
        if depth == 1:
            yield position, code, stream[position + 4 : position + 4 + size]
        position += 4 + size


def _beyond_xlrd(stream: bytearray, start: int) -> _Unreported:
    """A sheet's uncalculated formulas and conditional number formats, which xlrd does not report.

    It takes a rule with a number format for damage, so the rules are struck out of the stream.
    """
    blank: set[tuple[int, int]] = set()
    conditional: list[Range] = []
    ranges: list[Range] = []
    has_results = has_index = asks_for_calculation = False
    for position, code, data in _records(stream, start):
        if code == _FORMULA:
            row, column, _, result, flags = struct.unpack_from("<HHH8sH", data)
            asks_for_calculation |= bool(flags & _CALCULATE_ON_LOAD)
            if result == bytes(8) or (result[0] == 3 and result.endswith(b"\xff\xff")):  # 0, or no text
                blank.add((row, column))
            else:
                has_results = True
        elif code == _INDEX:
            has_index = True
        elif code == _RULED_RANGES:
            ranges = list(struct.iter_unpack("<4H", data[14:]))
        elif code == _RULE:
            stream[position : position + 2] = _NO_RECORD
            if int.from_bytes(data[6:10], "little") & _HAS_NUMBER_FORMAT:
                conditional, ranges = conditional + ranges, []
    # A program that cannot calculate gives no formula a result. Excel itself writes an index.
    is_calculated = has_results or (has_index and not asks_for_calculation)
    return set() if is_calculated else blank, conditional


def _packed_sheet(sheet: "xlrd.sheet.Sheet", unreported: _Unreported, texts: dict[str, int]) -> PackedSheet:
    import xlrd

    uncalculated, conditional = unreported
    cells, filled_rows = bytearray(), 0
    for row in range(sheet.nrows):
        size = len(cells)
        for column, (kind, value) in enumerate(zip(sheet.row_types(row), sheet.row_values(row), strict=True)):
            if uncalculated and (row, column) in uncalculated:
                cells += CELL.pack(row, column, UNCALCULATED, 0, 0)
            elif value != "":
                style = sheet.cell_xf_index(row, column)
                if kind in (xlrd.XL_CELL_NUMBER, xlrd.XL_CELL_DATE):
                    cells += CELL.pack(row, column, NUMBER, style, value)
                    continue
                if kind == xlrd.XL_CELL_ERROR:
                    value = xlrd.error_text_from_code.get(int(value), "#N/A")
                elif kind == xlrd.XL_CELL_BOOLEAN:
                    value = "true" if value else "false"
                index = texts.setdefault(str(value), len(texts))
                cells += CELL.pack(row, column, ERROR if kind == xlrd.XL_CELL_ERROR else TEXT, style, index)
        filled_rows += len(cells) > size
    merges = [(top, bottom - 1, left, right - 1) for top, bottom, left, right in sheet.merged_cells]
    return PackedSheet(sheet.name, bytes(cells), filled_rows, merges, conditional)


def _packed_book(data: bytes, most_sheets: int) -> PackedBook:
    import xlrd

    try:
        book = xlrd.open_workbook(
            file_contents=data, logfile=io.StringIO(), formatting_info=True, on_demand=True, ragged_rows=True
        )
    except xlrd.biffh.XLRDError as error:
        # A newer workbook with a password lies in the same kind of container.
        if "encrypted" in str(error) or "EncryptedPackage".encode("utf-16-le") in data:
            return PackedBook("locked")
        raise
    stream, texts, sheets = bytearray(book.mem or b""), dict[str, int](), []
    # An entry gives where its sheet starts, whether it is hidden, and whether it holds cells.
    listed = [
        entry for _, code, entry in _records(stream, book.base) if code == _BOUND_SHEET and not entry[5]
    ]
    visible = [(index, entry) for index, entry in enumerate(listed) if not entry[4] & 3][: most_sheets + 1]
    unreported = {
        index: _beyond_xlrd(stream, book.base + int.from_bytes(entry[:4], "little"))
        for index, entry in visible
    }
    book.mem = bytes(stream)
    del stream
    for index, found in unreported.items():
        sheets.append(_packed_sheet(book.sheet_by_index(index), found, texts))
        book.unload_sheet(index)
    codes = {key: each.format_str or "" for key, each in book.format_map.items()}
    formats = [(style.format_key, codes.get(style.format_key, "")) for style in book.xf_list]
    return PackedBook(None, sheets, list(texts), formats, bool(book.datemode))


def _limit(cpu_s: int, memory_bytes: int) -> None:
    if sys.platform == "win32":
        return
    import resource

    wanted = {resource.RLIMIT_CPU: cpu_s, resource.RLIMIT_AS: memory_bytes, resource.RLIMIT_CORE: 0}
    for name, most in wanted.items():
        with suppress(ValueError, OSError):  # a lower limit is in force
            resource.setrlimit(name, (most, most))


def main(cpu_s: int, memory_bytes: int, most_sheets: int) -> None:
    import xlrd  # noqa: F401  If this fails, the installation is at fault and not the file.

    _limit(cpu_s, memory_bytes)
    failure: Failure
    try:
        packed = msgspec.msgpack.encode(_packed_book(sys.stdin.buffer.read(), most_sheets))
    except MemoryError:
        failure = "too_large"
    except Exception:  # xlrd meets damage with any kind of error
        failure = "damaged"
    else:
        sys.stdout.buffer.write(packed)
        return
    sys.stdout.buffer.write(msgspec.msgpack.encode(PackedBook(failure)))


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
