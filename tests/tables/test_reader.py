import io
import zipfile
from datetime import date

import openpyxl
import pytest
import xlsxwriter
from hypothesis import given, settings
from hypothesis import strategies as st

from ballscrew.errors import InputError, TooLargeError, UnreadableError
from ballscrew.tables import Field, Limits, Options, Table

FIELDS = [
    Field("part", "code"),
    Field("note", "text"),
    Field("axis.stroke_mm", aliases=("stroke_mm",)),
    Field("force_n"),
    Field("mass_kg"),
    Field("speed_mm_s"),
    Field("speed_rpm"),
    Field("acceleration_mm_s2"),
    Field("time_s"),
    Field("torque_nm"),
    Field("inertia_kg_m2"),
    Field("stiffness_n_um"),
    Field("temperature_c"),
    Field("rise_k"),
    Field("reliability_percent"),
    Field("efficiency", "fraction"),
    Field("screws", "integer"),
    Field("hangs", "flag"),
    Field("price", "money"),
]


def read(source, **settings):
    table = Table(source.encode() if isinstance(source, str) else source, FIELDS, **settings)
    records, faults = [], []
    for chunk in table.chunks(2):
        records += chunk.records()
        faults += [str(fault) for _, found in sorted(chunk.faults.items()) for fault in found]
    return records, faults


def workbook(*rows, change=None):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    if change:
        change(book.active)
    book.save(file := io.BytesIO())
    return file.getvalue()


# Factors from NIST Special Publication 811, appendix B.
@pytest.mark.parametrize(
    ("header", "cell", "field", "expected"),
    [
        ("Force [kN]", "8.05", "force_n", 8050),
        ("force (daN)", "12", "force_n", 120),
        ("FORCE KGF", "100", "force_n", 980.665),
        ("force_lbf", "100", "force_n", 444.8222),
        ("force [lb]", "100", "force_n", 444.8222),
        ("mass [lb]", "100", "mass_kg", 45.35924),
        ("stroke [in]", "10", "axis.stroke_mm", 254),
        ("Stroke in mm", "10", "axis.stroke_mm", 10),
        ("axis.stroke / m", "1.5", "axis.stroke_mm", 1500),
        ("strokeMm", "10", "axis.stroke_mm", 10),
        ("speed (m/min)", "30", "speed_mm_s", 500),
        ("speed [ipm]", "600", "speed_mm_s", 254),
        ("speed [m/s]", "2", "speed_mm_s", 2000),
        ("speed [min⁻¹]", "3000", "speed_rpm", 3000),
        ("time [ms]", "150", "time_s", 0.15),
        ("acceleration [m/s²]", "2", "acceleration_mm_s2", 2000),
        ("torque [lbf·in]", "10", "torque_nm", 1.129848),
        ("torque [oz-in]", "100", "torque_nm", 0.7061552),
        ("inertia [lb·in²]", "1", "inertia_kg_m2", 2.926397e-4),
        ("stiffness [kgf/µm]", "10", "stiffness_n_um", 98.0665),
        ("temperature [°F]", "212", "temperature_c", 100),
        ("rise [°F]", "9", "rise_k", 5),
        ("efficiency [%]", "90", "efficiency", 0.9),
        ("efficiency", "90 %", "efficiency", 0.9),
        ("reliability_percent", "95%", "reliability_percent", 95),
        ("force [kN]", "500 N", "force_n", 500),
        ("price [€]", "12.50", "price", 12.5),
    ],
)
def test_units_are_converted(header, cell, field, expected):
    assert read(f"part;{header}\na;{cell}\n") == (
        [{"part": "a", field: pytest.approx(expected, rel=1e-6)}],
        [],
    )


def test_a_converted_number_is_the_number_one_would_type():
    assert read("force [kN]\n8.05\n")[0] == [{"force_n": 8050.0}]


def test_units_may_have_a_row_of_their_own():
    assert read("part;force [kN]\n-;kN\na;2\n") == ([{"part": "a", "force_n": 2000}], [])
    assert read("part;force;stroke\n;kN;[in]\na;2;1\n")[0] == [
        {"part": "a", "force_n": 2000, "axis.stroke_mm": 25.4}
    ]


@pytest.mark.parametrize(
    ("cells", "expected"),
    [
        (["1,234", "2,5"], [1.234, 2.5]),
        (["1,234", "2.5"], [1234, 2.5]),
        (["1.234", "7", "8", "0,125"], [1234, 7, 8, 0.125]),
        (["1.234", "1.234.567"], [1234, 1234567]),
        (["1 234,5", "1\xa0234", "1'234.5", "1,23,456"], [1234.5, 1234, 1234.5, 123456]),
        (["−5", "+5", "1,5E+03", "1.234e3", ".5"], [-5, 5, 1500, 1234, 0.5]),
        (["2,5", "2.5"], [2.5, 2.5]),
        (["２３．５", "－７"], [23.5, -7]),
    ],
)
def test_numbers_are_read_as_the_whole_file_writes_them(cells, expected):
    records, faults = read("part;force_n\n" + "".join(f"a;{cell}\n" for cell in cells))
    assert ([record["force_n"] for record in records], faults) == (expected, [])


@pytest.mark.parametrize(
    ("last", "expected"),
    [("7", 1.234), ("1.234.567", 1234), ("1.23.456", 1234), ('"2,5"', 1234), ('"7"', 1.234)],
)
def test_between_commas_the_point_is_decimal_unless_a_later_number_says_otherwise(last, expected):
    records, faults = read(f"part,force_n\na,1.234\nb,1\nc,{last}\n")
    assert (records[0]["force_n"], faults) == (expected, [])


@pytest.mark.parametrize(
    "text",
    [
        "part;force_n\na;9.440\n",
        "part\tforce_n\na\t9,440\n",
        'part,force_n\na,"9,440"\n',
        "part;force_n\na;9.440\nb;2,5\nc;2.5\n",
    ],
)
def test_a_number_with_two_readings_needs_the_decimal_option(text):
    (fault,) = read(text)[1]
    assert fault.startswith("Row 2, column B ('force_n')")
    assert "can mean 9440" in fault
    readings = {read(text, options=Options(decimal=mark))[0][0]["force_n"] for mark in ("point", "comma")}
    assert readings == {9.44, 9440}


def test_commas_between_cells_imply_a_decimal_point_unless_a_number_says_otherwise():
    assert read("part,force_n\na,3.175\n")[0][0]["force_n"] == 3.175
    assert read('part,force_n\na,3.175\nb,"2,5"\n')[0][0]["force_n"] == 3175


@pytest.mark.parametrize(
    ("header", "cell", "cause"),
    [
        ("force_n", "05. Mai", "is a date"),
        ("force_n", "1.5.2024", "is a date"),
        ("force_n", "=A1*2", "is a formula"),
        ("force_n", "#DIV/0!", "spreadsheet error"),
        ("force_n", "12 34", "not a number"),
        ("force_n", "1.2.3", "not a number"),
        ("force_n", "1_000", "not a number"),
        ("force_n", "nan", "not a number"),
        ("force_n", "1e999", "too large"),
        ("force_n", "5-7", "not a number"),
        ("force_n", "5 mm", "unit of this column"),
        ("force_n", "5%", "unit of this column"),
        ("screws", "1.5", "not a whole number"),
        ("hangs", "maybe", "neither yes nor no"),
        ("part", "02-Mar", "is a date"),
        ("part", "4,00638E+12", "lost digits"),
        ("part", "#REF!", "spreadsheet error"),
    ],
)
def test_a_bad_cell_is_named_and_the_other_rows_go_on(header, cell, cause):
    records, (fault,) = read(f"note;{header}\nbad;{cell}\ngood;1\n")
    assert fault.startswith(f"Row 2, column B ('{header}')")
    assert cause in fault
    assert [header in record for record in records] == [False, True]


@pytest.mark.parametrize(
    ("encoding", "note"),
    [
        ("utf-8-sig", "Śruba Ø16"),
        ("utf-16", "Śruba Ø16"),
        ("utf-16-le", "Śruba Ø16"),
        ("utf-16-be", "Śruba Ø16"),
        ("utf-32", "Śruba Ø16"),
        ("cp1252", "Größe Ø16 × 5 µm, España"),
        ("cp1252", "vis à billes, écrou"),
        ("cp1250", "Śruba kulowa, nakrętka z kołnierzem"),
        ("cp1250", "kołnierz"),
        ("cp1250", "kuličkový šroub"),
        ("cp1251", "Винт шариковый"),
    ],
)
def test_encodings(encoding, note):
    assert read(f"part;note\r\na;{note}\r\n".encode(encoding))[0] == [{"part": "a", "note": note}]


def test_a_guessed_code_page_is_reported_and_an_unclear_one_refused():
    assert "cp1252" in Table("part;note\na;Größe\n".encode("cp1252"), FIELDS).notes[0]
    japanese = "part;note\na;ボールねじ\n".encode("cp932")
    with pytest.raises(UnreadableError, match="option encoding"):
        read(japanese)
    assert read(japanese, options=Options(encoding="cp932"))[0][0]["note"] == "ボールねじ"
    with pytest.raises(InputError, match="not a known encoding"):
        read(japanese, options=Options(encoding="zlib"))


def test_rows_keep_the_numbers_that_a_spreadsheet_shows():
    text = 'Price list, 2025\n\npart;note\na;"two\nlines"\n;\npart;note\n# remark\nb;x\n'
    (chunk,) = Table(text.encode(), FIELDS).chunks()
    assert (chunk.rows, chunk.others["note"]) == ([4, 8], ["two\nlines", "x"])


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("part,force_n,mass_kg\na,2,5,\n", "Row 2: has 4 cells where the header has 3"),
        ("part;;force_n\na;7;2\n", "Row 2: column B holds '7' but has no header"),
        ("part;force_n\na;2;7\n", "Row 2: column C holds '7' but has no header"),
        ("part;force_n;mass_kg\na;20;3\nb;2", "ends in the middle"),
    ],
)
def test_a_row_of_the_wrong_shape_is_a_fault(text, cause):
    (fault,) = read(text)[1]
    assert cause in fault


@pytest.mark.parametrize(
    ("source", "cause"),
    [
        ("part;strok [in]\n", "column B .* did you mean 'axis.stroke_mm'"),
        ("part;stroke\n", "has no unit"),
        ("part;stroke [kg]\n", "'kg' is not a unit of this column"),
        ("force_n;Force [kN]\n", "repeats column A"),
        ("part;force_n\n;kN\na;2\n", "'kN' is not its header's unit"),
        ("part;force_n\na;2\npart;force [kN]\nb;2\n", "Row 3: is a second header"),
        ("part;force_n\na;2\npart;force_n;mass_kg\nb;2;3\n", "Row 3: is a second header"),
        ("a;b\n1;2\n", "header with known column names"),
        ('part;note\na;"open\nb;c\n', "Row 2: a cell opens with a quote"),
        ('part;note;force_n\na;"open;1\nb;2" long;3\n', "Row 2: a cell opens with a quote"),
        ("", "empty"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR" + b"x" * 50, "neither CSV nor XLSX"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", "damaged"),
        (workbook(["part"], ["a"])[:-200], "damaged"),
    ],
    ids=lambda value: value[:30] if isinstance(value, str) else "binary",
)
def test_a_file_that_cannot_be_used_is_refused_with_the_cause(source, cause):
    with pytest.raises(InputError, match=cause):
        read(source)


def test_own_columns_are_carried_only_when_asked_for():
    text = b"part;Order No\na;0017\n"
    for keep in (["order no"], ["*"]):
        assert next(Table(text, FIELDS, keep=keep).chunks()).kept == {"Order No": ["0017"]}
    with pytest.raises(InputError, match="not a unit"):
        Table(b"part;stroke [yd]\n", FIELDS, keep=["*"])


def test_a_workbooks_cells_are_read_as_they_are_shown():
    def change(sheet):
        sheet["A3"].number_format = "00000"
        sheet["B3"].number_format = sheet["C3"].number_format = "0.0%"
        sheet.merge_cells("D3:D4")

    rows = (
        ["Title"],
        ["part", "reliability [%]", "efficiency", "force_n", "hangs"],
        [17, 0.99125, 0.9, 3.175, True],
    )
    assert read(workbook(*rows, [1605], change=change)) == (
        [
            {
                "part": "00017",
                "reliability_percent": 99.125,
                "efficiency": 0.9,
                "force_n": 3.175,
                "hangs": True,
            },
            {"part": "1605", "force_n": 3.175},
        ],
        [],
    )


@pytest.mark.parametrize(
    ("cell", "cause"),
    [(date(2025, 5, 2), "'2025-05-02' is a date"), ("#N/A", "error #N/A"), ("=1+1", "no saved value")],
)
def test_a_workbooks_lost_values_are_faults(cell, cause):
    faults = read(workbook(["part", "force_n"], [cell, cell]))[1]
    assert [cause in fault for fault in faults] == [True, True]


def test_a_formula_gives_its_saved_value_but_not_a_placeholder():
    with xlsxwriter.Workbook(file := io.BytesIO()) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["force_n", "mass_kg", "note"])
        sheet.write_formula(1, 0, "=2*3", value=6)
        sheet.write_formula(1, 1, "=2*4")
        sheet.write_rich_string(1, 2, "two ", book.add_format({"bold": True}), "runs")
    records, (fault,) = read(file)
    assert records == [{"force_n": 6, "note": "two runs"}]
    assert "no saved value" in fault


def test_the_sheet_with_the_table_is_found_and_two_need_a_choice():
    def add(*rows):
        def change(sheet):
            other = sheet.parent.create_sheet("Second")
            for row in rows:
                other.append(row)

        return change

    table = ["part", "force_n"], ["b", 2]
    assert read(workbook(["Read me"], change=add(*table)))[0] == [{"part": "b", "force_n": 2}]
    both = workbook(["part", "force_n"], ["a", 1], change=add(*table))
    with pytest.raises(InputError, match="'Sheet', 'Second' each hold a table"):
        read(both)
    assert read(both, options=Options(sheet="second"))[0] == [{"part": "b", "force_n": 2}]


def test_limits():
    text = "part\n" + "a\n" * 3
    assert len(read(text, limits=Limits(rows=3))[0]) == 3
    for source, limits, cause in [
        (text, Limits(rows=2), "more than 2 rows"),
        (text, Limits(size_bytes=5), "larger than"),
        (workbook(["part"]), Limits(unpacked_bytes=1000), "unpacks to over"),
        ("part\n" + "a" * 2_000_000, Limits(), "line is longer"),
    ]:
        with pytest.raises(TooLargeError, match=cause):
            read(source, limits=limits)


def test_a_workbook_with_a_document_type_is_refused():
    original = zipfile.ZipFile(io.BytesIO(workbook(["part"], ["a"])))
    with zipfile.ZipFile(file := io.BytesIO(), "w") as changed:
        for name in original.namelist():
            changed.writestr(
                name, b"<!DOCTYPE worksheet>" * name.endswith("sheet1.xml") + original.read(name)
            )
    with pytest.raises(UnreadableError, match="damaged"):
        read(file)


@settings(max_examples=200, deadline=None)
@given(st.text("0123456789.,-+e '", min_size=1, max_size=9))
def test_a_cell_reads_the_same_in_a_plain_column_as_in_an_untidy_one(cell):
    plain, untidy = (read(f"part;force_n\na;{cell}\nb;{other}\n") for other in ("1", "1 N"))
    assert plain == untidy


@pytest.mark.parametrize(
    ("code", "force_n"),
    [
        ('0.0 "kN"', 1125),
        ('#,##0" kN";[Red]-#,##0" kN"', 1125),
        (r"0.0\ \k\N", 1125),
        ('General" N"', 1.125),
        ('0.0 "each"', 1.125),
        ('0.0,"kN"', 1.125),  # the comma shows thousands
        ('0.0 "mm"', None),
    ],
)
def test_a_unit_in_a_cells_format_counts_as_it_does_in_a_csv_file(code, force_n):
    def change(sheet):
        sheet["B2"].number_format = code

    (record,), faults = read(workbook(["part", "force [N]"], ["a", 1.125], change=change))
    assert (record.get("force_n"), len(faults)) == (force_n, force_n is None)
