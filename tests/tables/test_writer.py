import csv
import io
from itertools import count, islice

import openpyxl
import pytest
from python_calamine import CalamineWorkbook

from ballscrew.tables import Field, Table, write_table

TEXTS = ["=1+1", "+1", "-A1", "@SUM(A1)", "'=1", "'tis", '<a&"b">', "Śruba,\nØ16", "_x0041_", "a\x07b", "007"]


def written(format, headers, rows):
    return b"".join(write_table(format, headers, rows))


@pytest.mark.parametrize("format", ["csv", "xlsx"])
def test_what_is_written_is_read_back(format):
    fields = [Field("note", "text"), Field("force_n"), Field("hangs", "flag")]
    rows = [[text, number, True] for text in TEXTS for number in (0.1 + 0.2, -3.175, 1e-9, 9440.0)]
    (chunk,) = Table(written(format, [field.name for field in fields], rows), fields).chunks()
    assert chunk.records() == [{"note": text, "force_n": number, "hangs": True} for text, number, _ in rows]


def test_no_csv_text_starts_a_formula():
    text = written("csv", ["=a", "b"], [["=1+1", -1], [" @x", None], ["\t1", float("nan")]]).decode(
        "utf-8-sig"
    )
    assert list(csv.reader(io.StringIO(text))) == [["'=a", "b"], ["'=1+1", "-1"], ["' @x", ""], ["'\t1", ""]]


def test_other_programs_read_the_workbook_with_text_as_text():
    data = written("xlsx", ["note", "force_n", "hangs"], [["=1+1", 2.5, False], ["007", float("inf"), None]])
    sheet = openpyxl.load_workbook(io.BytesIO(data)).active
    assert [(cell.value, cell.data_type) for cell in sheet[2]] == [("=1+1", "s"), (2.5, "n"), (False, "b")]
    rows = CalamineWorkbook.from_filelike(io.BytesIO(data)).get_sheet_by_index(0).to_python()
    assert rows == [["note", "force_n", "hangs"], ["=1+1", 2.5, False], ["007", "", ""]]


@pytest.mark.parametrize("format", ["csv", "xlsx"])
def test_bytes_come_before_the_rows_end(format):
    numbers = count()
    pieces = list(islice(write_table(format, ["n"], ([number] for number in numbers)), 3))
    assert all(pieces)
    assert next(numbers) < 50_000
