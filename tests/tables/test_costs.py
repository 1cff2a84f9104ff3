"""A small workbook that unpacks to much is refused at once, or costs little."""

import json
import random
import struct
import subprocess
import sys
import zipfile
from io import BytesIO

import pytest

from ballscrew.errors import InputError, TooLargeError
from ballscrew.tables import Field, Limits
from tests.support.workbooks import (
    edited,
    ods,
    ods_cell,
    ods_row,
    ods_table,
    parts_of,
    read,
    xls,
    xlsx,
    zipped,
)

FIELDS = [Field("part", "code"), Field("force_n")]
TABLE = [["part", "force_n"], ["a", 1]]
REPEATS, STYLES = "repeats too many cells", "too many styles"


def before(part, tag, filling, data=None):
    return edited(data or xlsx(TABLE), part, tag, filling + tag)


def rows(filling):
    return before("sheet1.xml", b"</sheetData>", filling)


def sheets(count):
    links = b'<Relationship Id="s%d" Type="x/worksheet" Target="worksheets/s%d.xml"/>'
    data = before("workbook.xml.rels", b"</Relationships>", b"".join(links % (n, n) for n in range(count)))
    listed = b"".join(b'<sheet name="%d" r:id="s%d"/>' % (n, n) for n in range(count))
    return before("workbook.xml", b"</sheets>", listed, data)


def members(count):
    """With a plain end record that understates the list, beside the ZIP64 one that zipfile believes."""
    with zipfile.ZipFile(file := BytesIO(xlsx(TABLE)), "a") as archive:
        for number in range(count):
            archive.writestr(f"{number:020}", "")
    return file.getvalue()[:-10] + struct.pack("<I", 100) + file.getvalue()[-6:]


def one_text_everywhere(characters, columns, count):
    data = edited(xlsx(TABLE), "sharedStrings.xml", b"<t>a<", b"<t>" + b"a" * characters + b"<")
    row = b"<row>" + b'<c t="s"><v>2</v></c>' * columns + b"</row>"
    return before("sheet1.xml", b"</sheetData>", row * count, data)


def merged_columns():
    merges = "".join(f'<mergeCell ref="{a}{b}2:{a}{b}999999"/>' for a in "ABCDEFGHIJ" for b in "ABCDEFGHIJ")
    data = rows(b"<row><c><v>1</v></c></row>" * 20_000)
    return before("sheet1.xml", b"</worksheet>", f"<mergeCells>{merges}</mergeCells>".encode(), data)


def wide_texts():
    """27 MB in the file and 108 MB in memory, with noise enough to pass the limit on packing."""
    noise = random.Random(1).randbytes(50_000).hex()
    return "".join(f"<si><t>{text}</t></si>" for text in [noise, *["🔩" + "a" * 900_000] * 30]).encode()


def formats(count):
    codes = b"".join(b'<dxf><numFmt formatCode="0 &quot;%d&quot;"/></dxf>' % n for n in range(count))
    return edited(xlsx(TABLE), "styles.xml", b'<dxfs count="0"/>', b"<dxfs>" + codes + b"</dxfs>")


def xls_of_far_cells():
    """xlrd fills each row up to its last cell."""

    def change(book, sheet):
        stored = sheet.get_biff_data()
        far = b"".join(struct.pack("<5H", 0x201, 6, row, 255, 15) for row in range(2, 65_536))
        sheet.get_biff_data = lambda: stored[:-4] + far + stored[-4:]

    return xls(TABLE, change)


def xls_of_endless_strings():
    """Its one string says that the next lies before it."""
    data = xls([["a" * 20]])
    start = data.index(b"\x14\x00\x00aaaa")
    endless = struct.pack("<iHBi", 2**31 - 1, 0, 4, -7)
    return data[: start - 4] + endless + data[start - 4 + len(endless) :]


QUICK = {
    "empty rows": (lambda: rows(b"<row/>" * 800_000), REPEATS),
    "empty cells": (lambda: rows((b"<row>" + b"<c/>" * 999 + b"</row>") * 900), REPEATS),
    "empty strings": (lambda: before("sharedStrings.xml", b"</sst>", b"<si/>" * 150_000), REPEATS),
    "column widths": (lambda: before("sheet1.xml", b"<sheetData>", b"<col/>" * 800_000), REPEATS),
    "styles": (lambda: before("styles.xml", b"</cellXfs>", b"<xf/>" * 450_000), STYLES),
    "number formats": (lambda: formats(3000), STYLES),
    "sheets": (lambda: sheets(300), "more than 250 sheets"),
    "a far column": (lambda: rows(b'<row><c r="XFD3"><v>1</v></c></row>'), "more than 1,000 columns"),
    "a far row": (lambda: rows(b'<row r="99999999999"><c><v>1</v></c></row>'), "more than 1,000,000 rows"),
    "one text across a row": (lambda: one_text_everywhere(32_000, 999, 1), "A row of the workbook"),
    "repeated rows": (
        lambda: ods([*TABLE, ods_row("a", 1, attributes='table:number-rows-repeated="999000"')]),
        REPEATS,
    ),
    "repeated cells": (
        lambda: ods([*TABLE, [ods_cell(1, 'table:number-columns-repeated="999999999"')]]),
        "more than 1,000 columns",
    ),
    "opendocument sheets": (lambda: ods(TABLE, others=ods_table([]) * 300), "more than 250 sheets"),
}
FULL_SIZE = {
    "15 million empty rows": (lambda: rows(b"<row/>" * 15_000_000), REPEATS),
    "3 million empty strings": (
        lambda: before("sharedStrings.xml", b"</sst>", b"<si/>" * 3_000_000),
        REPEATS,
    ),
    "white space": (lambda: rows((b" " * 7_000_000 + b"<row/>") * 15), REPEATS),
    "nesting": (lambda: rows(b"<row>" + b"<c>" * 500_000), "A row of the workbook"),
    "wide texts": (
        lambda: before("sharedStrings.xml", b"</sst>", wide_texts()),
        "100 MB of text",
    ),
    "zip members": (lambda: members(70_000), "too many files"),
    "merged columns": (merged_columns, REPEATS),
    "opendocument rows": (lambda: ods([*TABLE, "<table:table-row/>" * 5_000_000]), REPEATS),
    "far cells of an xls": (xls_of_far_cells, "time or memory"),
    "endless strings of an xls": (xls_of_endless_strings, "time or memory"),
}
MEASURED = """
import json, resource, sys
from ballscrew.errors import TooLargeError
from ballscrew.tables import Field, Table
refusal = ""
try:
    for chunk in Table(sys.stdin.buffer.read(), [Field("part", "code"), Field("force_n")]).chunks():
        pass
except TooLargeError as error:
    refusal = str(error)
# A child's `ru_maxrss` starts from its parent's size, and this does not.
status = dict(line.split(":") for line in open("/proc/self/status"))
peak_kb = max(int(status["VmHWM"].split()[0]), resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)
print(json.dumps([refusal, peak_kb]))
"""


@pytest.mark.parametrize("case", QUICK)
def test_a_costly_workbook_is_refused(case):
    make, cause = QUICK[case]
    with pytest.raises(TooLargeError, match=cause):
        read(make(), FIELDS)


@pytest.mark.slow
@pytest.mark.skipif(sys.platform != "linux", reason="reads a process's peak memory from /proc")
@pytest.mark.parametrize("case", FULL_SIZE)
def test_a_costly_workbook_is_refused_in_under_500_mb(case):
    make, cause = FULL_SIZE[case]
    done = subprocess.run([sys.executable, "-c", MEASURED], input=make(), capture_output=True, check=True)
    refusal, peak_kb = json.loads(done.stdout)
    assert cause in refusal
    assert peak_kb < 500_000


@pytest.mark.parametrize(
    "filling",
    [
        b"<!--" + b" " * 70_000 + b"--><!DOCTYPE worksheet>",
        b'<worksheet xmlns:long="' + b"a" * 300 + b'">',
    ],
    ids=["a late document type", "a long namespace"],
)
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_xml_that_multiplies_itself_is_refused(filling, encoding):
    parts = parts_of(xlsx(TABLE))
    sheet = parts["xl/worksheets/sheet1.xml"].partition(b"\n")[2]
    assert read(zipped(parts | {"xl/worksheets/sheet1.xml": sheet.decode().encode(encoding)}), FIELDS)[0]
    sheet = filling + sheet if b"DOCTYPE" in filling else sheet.replace(b"<worksheet", filling[:-1], 1)
    with pytest.raises(InputError, match="damaged"):
        read(zipped(parts | {"xl/worksheets/sheet1.xml": sheet.decode().encode(encoding)}), FIELDS)


def test_a_shared_text_counts_towards_the_unpacked_size_each_time_it_is_shown():
    with pytest.raises(TooLargeError, match="unpacks to over 10 MB"):
        read(one_text_everywhere(32_000, 1, 1000), FIELDS, limits=Limits(unpacked_bytes=10_000_000))


def test_empty_rows_that_a_spreadsheet_has_formatted_are_read_past():
    formatted = b"".join(b'<row r="%d"><c r="A%d" s="0"/></row>' % (n, n) for n in range(3, 20_000))
    assert read(rows(formatted), FIELDS, limits=Limits(rows=1)) == ([{"part": "a", "force_n": 1}], [])
