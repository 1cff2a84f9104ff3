"""XLSX, XLS and ODS: the same table gives the same rows, and what is lost or damaged is named."""

import struct
from datetime import date

import pytest
import xlwt

from ballscrew.catalogue.exchange import import_edition
from ballscrew.errors import InputError, UnreadableError
from ballscrew.tables import READ_MEDIA_TYPES, Field, Options, Table
from tests.support.batches import HEADERS, all_rows, as_csv
from tests.support.workbooks import (
    WRITERS,
    Styled,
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

FIELDS = [
    Field("part", "code"),
    Field("note", "text"),
    Field("force_n"),
    Field("mass_kg"),
    Field("hangs", "flag"),
]
TABLE = [["part", "force_n"], ["a", 1], ["b", 2], ["c", 3]]
RECORDS = [{"part": part, "force_n": force} for part, force in TABLE[1:]]


@pytest.mark.parametrize("format", WRITERS)
def test_a_batch_in_each_format(format, client):
    rows = [
        ["Axes"],
        [],
        HEADERS,
        ["Säge & <Tür>", "nbs:VFU2510", 800, 60.5, 250, 0.125],
        [],
        ["Total", None, 800],
    ]
    job = client.run("/v1/batches", data=WRITERS[format](rows), content_type=READ_MEDIA_TYPES[format])
    (row,) = all_rows(client, job["id"])
    assert job["request"]["upload"]["format"] == format
    assert (row["row"], row["reference"], row["verdict"]) == (4, "Säge & <Tür>", "pass")
    assert row["request"]["application"]["cycle"] == {"speed_mm_s": 250, "acceleration_time_s": 0.125}
    assert job["result"]["notes"] == ["Row 6 ('Total') was taken for a total, and skipped"]


@pytest.mark.parametrize("format", WRITERS)
def test_an_import_in_each_format(format):
    rows = [
        ["maker", "model", "diameter_mm", "lead [mm]", "ca [kN]", "c0a_n"],
        ["Acme", 1605, 16, 5, 7.5, 16_000],
    ]
    assert import_edition(WRITERS[format](rows)).edition == import_edition(as_csv(rows)).edition


@pytest.mark.parametrize("rename", [str.upper, str.title, lambda name: name.replace("/", "\\")])
def test_parts_are_named_in_any_case_and_with_either_slash(rename):
    parts = parts_of(xlsx(TABLE))
    assert read(zipped({rename(name): part for name, part in parts.items()}), FIELDS) == (RECORDS, [])
    linked = edited(
        xlsx(TABLE), "workbook.xml.rels", b"worksheets/sheet1", rename("worksheets/sheet1").encode()
    )
    assert read(linked, FIELDS) == (RECORDS, [])


def test_two_parts_of_one_name_are_refused():
    with pytest.raises(UnreadableError, match="damaged"):
        read(zipped(parts_of(xlsx(TABLE)) | {"XL/worksheets/sheet1.xml": ""}), FIELDS)


@pytest.mark.parametrize("number", [3, 2, 0, -1])
def test_row_numbers_that_repeat_or_run_backwards_are_refused(number):
    data = edited(xlsx(TABLE), "sheet1.xml", b'<row r="4"', b'<row r="%d"' % number)
    with pytest.raises(UnreadableError, match=f"Row {number}: follows row 3"):
        read(data, FIELDS)


def test_a_batch_whose_row_numbers_repeat_far_down_does_not_succeed(client):
    data = xlsx([HEADERS, *[["a", "nbs:VFU2510", 800, 60, 250, 0.1]] * 99])
    job = client.run("/v1/batches", data=edited(data, "sheet1.xml", b'<row r="90"', b'<row r="70"'))
    assert job["status"] == "failed"
    assert "Row 70: follows row 89" in job["error"]["detail"]


@pytest.mark.parametrize("first", [0, 500])
def test_every_cell_of_an_array_formula_is_refused_until_it_is_calculated(first):
    def add(book, sheet):
        sheet.write_array_formula("B2:C3", "{=D2:E3*500}", value=first)

    records, faults = read(xlsx([["part", "force_n", "mass_kg"], ["a"], ["b"], ["c", 0, 0]], add), FIELDS)
    assert records[2] == {"part": "c", "force_n": 0, "mass_kg": 0}
    assert records[0].get("force_n", 0) == first
    assert sum("no saved value" in fault for fault in faults) == (0 if first else 4)


def test_an_array_formula_that_fills_no_other_cell():
    data = xlsx([["part", "force_n"], ["a", 7], ["b"], ["c"]])
    data = edited(data, "sheet1.xml", b"<v>7</v>", b'<f t="array" ref="B2:B3">D2:D3</f><v/>')
    assert [fault[:15] for fault in read(data, FIELDS)[1]] == ["Row 2, column B", "Row 3, column B"]


def test_a_stored_nan_is_no_empty_cell():
    (fault,) = read(edited(xlsx([["force_n"], [7]]), "sheet1.xml", b"<v>7<", b"<v>NaN<"), FIELDS)[1]
    assert "#NUM!" in fault


def test_the_cells_of_an_xls_workbook():
    def change(book, sheet):
        sheet.write(1, 1, xlwt.Formula("2*3"))
        sheet.row(2).set_cell_error(1, "#DIV/0!")
        sheet.write_merge(1, 3, 2, 2, 60)
        hidden = book.add_sheet("Old")
        hidden.visibility = 1
        for column, header in enumerate(TABLE[0]):
            hidden.write(0, column, header)

    rows = [
        ["part", "force_n", "mass_kg", "hangs"],
        ["a"],
        ["b"],
        ["c", Styled(date(2025, 5, 2), "D.M.YY"), None, True],
    ]
    records, faults = read(xls(rows, change), FIELDS)
    assert records == [
        {"part": "a", "mass_kg": 60},
        {"part": "b", "mass_kg": 60},
        {"part": "c", "mass_kg": 60, "hangs": True},
    ]
    causes = ["no saved value", "error #DIV/0!", "'2025-05-02' is a date"]
    assert [cause in fault for cause, fault in zip(causes, faults, strict=True)] == [True] * 3


def _xls_with(records, rows=TABLE):
    """With these records of [MS-XLS] at the end of its sheet."""

    def change(book, sheet):
        stored = sheet.get_biff_data()
        packed = b"".join(struct.pack("<HH", code, len(data)) + data for code, data in records)
        sheet.get_biff_data = lambda: stored[:-4] + packed + stored[-4:]

    return xls(rows, change)


def test_an_xls_formula_may_give_zero_where_another_shows_that_it_was_calculated():
    formulas = [(0x6, struct.pack("<HHHdHIH", row, 1, 15, value, 2, 0, 0)) for row, value in [(1, 0), (2, 6)]]
    records, faults = read(_xls_with(formulas, [TABLE[0], ["a"], ["b"]]), FIELDS)
    assert ([record["force_n"] for record in records], faults) == ([0, 6], [])


def test_an_xls_rule_with_a_number_format_is_refused():
    cells = struct.pack("<4H", 1, 2, 1, 1)
    ranges = struct.pack("<HH", 1, 0) + cells + struct.pack("<H", 1) + cells
    rule = struct.pack("<BBHHIH", 2, 0, 0, 0, 1 << 25, 0) + b"\0\x09"
    records, faults = read(_xls_with([(0x1B0, ranges), (0x1B1, rule)]), FIELDS)
    assert (records[2], ["conditional format" in fault for fault in faults]) == (RECORDS[2], [True, True])


def test_the_cells_of_an_opendocument_sheet():
    comment = "<office:annotation><text:p>ask</text:p></office:annotation>"
    text = '<text:p>a<text:s text:c="2"/><text:span>b</text:span></text:p><text:p>c</text:p>'
    error = 'table:formula="of:=1/0" calcext:value-type="error"'
    empty = '<table:table-cell table:number-columns-repeated="16384"/>'
    grouped = ods_row(
        "b",
        None,
        ods_cell(2, 'table:number-columns-repeated="2"'),
        attributes='table:number-rows-repeated="2"',
    )
    header = ods_row("part", "note", "force_n", "mass_kg", empty)
    rows = [
        f"<table:table-header-rows>{header}</table:table-header-rows>",
        [
            "a",
            f"<table:table-cell>{comment}{text}</table:table-cell>",
            ods_cell(1, 'table:number-rows-spanned="2"'),
        ],
        ["m", None, ods_cell(9).replace("table:table-cell", "table:covered-table-cell")],
        ods_row(empty, attributes='table:number-rows-repeated="10"'),
        f"<table:table-row-group><table:table-row-group>{grouped}</table:table-row-group></table:table-row-group>",
        ["c", None, ods_cell("#DIV/0!", error), ods_cell(None, 'table:formula="of:=2*3"')],
        ["d", None, ods_cell(None, 'office:value-type="date" office:date-value="2025-05-02"')],
        ods_row(empty, attributes='table:number-rows-repeated="1048000"'),
    ]
    records, faults = read(ods(rows), FIELDS)
    assert records[:4] == [
        {"part": "a", "note": "a  b\nc", "force_n": 1},
        {"part": "m", "force_n": 1},
        *[{"part": "b", "force_n": 2, "mass_kg": 2}] * 2,
    ]
    causes = [
        ("Row 16, column C", "#DIV/0!"),
        ("Row 16, column D", "no saved value"),
        ("Row 17", "is a date"),
    ]
    for (start, cause), fault in zip(causes, faults, strict=True):
        assert (fault.startswith(start), cause in fault) == (True, True)


def test_the_sheets_of_an_opendocument_workbook():
    hidden = '<style:style style:name="off"><style:table-properties table:display="false"/></style:style>'
    data = ods(
        TABLE, hidden, ods_table(TABLE, "Old", 'table:style-name="off"') + ods_table(TABLE[:2], "R&amp;D")
    )
    with pytest.raises(InputError, match="The sheets 'Axes', 'R&D' each hold a table"):
        read(data, FIELDS)
    assert read(data, FIELDS, options=Options(sheet="r&d")) == (RECORDS[:1], [])
    assert Table(data, FIELDS, options=Options(sheet="axes")).estimate_rows() == 3


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: xls(TABLE)[:2000], "damaged"),
        (lambda: xls(TABLE).replace(b"\x42\x00\x02\x00", b"\x2f\x00\x02\x00", 1), "has a password"),
        (lambda: zipped({"content.xml": bytes(range(7, 255))}), "has a password"),
        (lambda: edited(ods(TABLE), "content.xml", b"</table:table>", b""), "damaged"),
        (
            lambda: edited(ods(TABLE), "content.xml", b"<office:spreadsheet>", b"<office:text>"),
            "no XLSX or ODS",
        ),
        (lambda: b"<html><table><tr><td>part</td></tr></table></html>", "HTML or XML"),
    ],
)
def test_a_workbook_that_cannot_be_opened_is_refused_with_the_cause(make, cause):
    with pytest.raises(UnreadableError, match=cause):
        read(make(), FIELDS)
