"""A workbook's figure is read as its user sees it, or refused with its cell."""

import random

import pytest

from ballscrew.tables import Field, Table
from tests.support.batches import HEADERS, computed
from tests.support.number_formats import force_seen_n, random_format, rendered
from tests.support.workbooks import Styled, edited, ods, ods_cell, read, xls, xlsx

FIELDS = [
    Field("part", "code"),
    Field("force_n"),
    Field("mass_kg"),
    Field("stroke_mm"),
    Field("lead_mm"),
    Field("efficiency", "fraction"),
    Field("ratio", "ratio"),
    Field("screws", "integer"),
    Field("hangs", "flag"),
    Field("price", "money"),
]
GRAMS_OR_KILOS = '[<1000]0" g";0.0," kg"'
# The header, the stored value, its format, and what is read.
READ = [
    ("force [N]", 3, '0.0 "kN"_)', 3000),
    ("force [N]", 3, '??0.0?" kN"', 3000),
    ("force [N]", 3, "0.0 [$kN]", 3000),
    ("force [N]", 3, "[$kN-407] 0.0", 3000),
    ("force [N]", 3, '"F = "0" kN"', 3000),
    ("force [N]", 3, '0" [kN]"* ', 3000),
    ("force [N]", 3.5, '# ?/?" kN"', 3500),
    ("force [N]", 3, '0.00E+00" kN"', 3000),
    ("force [N]", "3", '@" kN"', 3000),
    ("force [N]", 3, '@" kN"', 3000),
    ("force [N]", 3000, '0.0," kN"', 3000),
    ("force [N]", 3000, '0,"k"', 3000),
    ("force [N]", 1234, "# ##0", 1234),
    ("force [N]", -3, '0" N";[Red]\\(0" kN"\\)', -3000),
    ("force [N]", -3, "#,##0_);(#,##0)", -3),
    ("force [N]", 0, '0" kN";-0" kN";"none"', 0),
    ("force [N]", 0, '_(* #,##0_);_(* \\(#,##0\\);_(* "-"??_);_(@_)', 0),
    ("force [kN]", 3000, "0.0,", 3000),
    ("force [kN]", 500, '0" N"', 500),
    ("stroke [mm]", 2, r"0.0\"", 50.8),
    ("stroke [in]", 2, '"Ø"0.0', 50.8),
    ("lead [mm]", 5, '0" TPI"', 5.08),
    ("mass [kg]", 500, GRAMS_OR_KILOS, 0.5),
    ("mass [kg]", 60_000, GRAMS_OR_KILOS, 60),
    ("efficiency", 0.9, "0%", 0.9),
    ("efficiency", 90, '0"%"', 0.9),
    ("efficiency [%]", 90, r"0\%", 0.9),
    ("ratio", 4, '0":1"', 4),
    ("screws", 2, '0" pcs"', 2),
    ("hangs", 1, '"yes";;"no"', True),
    ("hangs", 0, '"yes";;"no"', False),
    ("price", 12.5, '#,##0.00" Kč"', 12.5),
    ("part", 17, "00000", "00017"),
    ("part", 1234, "000-000", "001-234"),
    ("part", 2510, '"VFU"0', "VFU2510"),
]
REFUSED = [
    ("force [N]", 3000, "0.0,", "number format '0.0,'"),
    ("force [kN]", 3e6, "0.0,,", "number format '0.0,,'"),
    ("force [N]", 3, '0" Mp"', "'3 Mp' is not a number in a unit"),
    ("force [N]", 3, '0"000"', "number format"),
    ("force [N]", 3125, r"0\.000", "number format"),
    ("force [N]", 3, '"kN "0" lbf"', "number format"),
    ("force [N]", 3, ";;;", "number format"),
    ("force [N]", 3, "-0", "number format"),
    ("force [N]", -3, "0;0", "number format"),
    ("force [N]", 3, '[>10]0" kN";[<1]0" N"', "number format"),
    ("force [N]", 3, "[h]", "is a date"),
    ("ratio", 4, '"1:"0', "number format"),
]


@pytest.mark.parametrize("write", [xlsx, xls])
def test_a_figure_is_read_as_it_is_shown(write):
    for header in dict.fromkeys(case[0] for case in READ if write is xlsx or "force [N]" in case[0]):
        cases = [case for case in READ if case[0] == header]
        records, faults = read(write([[header], *([Styled(*case[1:3])] for case in cases)]), FIELDS)
        assert ([value for record in records for value in record.values()], faults) == (
            [case[3] for case in cases],
            [],
        )


@pytest.mark.parametrize(("header", "value", "code", "cause"), REFUSED)
def test_a_figure_that_is_shown_as_something_else_is_refused_with_its_cell(header, value, code, cause):
    records, (fault,) = read(xlsx([[header, "note"], [Styled(value, code), "x"]]), FIELDS, keep=["note"])
    assert records == [{}]
    assert fault.startswith(f"Row 2, column A ('{header}')")
    assert cause in fault


@pytest.mark.parametrize(
    ("header", "cell"), [("[N]", Styled(3, '0.0 "kN"_)')), ("[kN]", Styled(3000, "0.0,"))]
)
def test_three_kilonewtons_fail_a_screw_that_three_newtons_pass(header, cell):
    axis = ["a", "nbs:VFU2510", 800, 60, 250, 0.1]
    shown, small = computed(xlsx([[*HEADERS, f"process_force {header}"], [*axis, cell], [*axis, "3 N"]]))
    assert shown["request"]["application"]["cycle"]["process_force_n"] == 3000
    assert (shown["verdict"], small["verdict"]) == ("fail", "pass")


def test_a_format_names_the_currency():
    table = Table(xlsx([["price"], [Styled(12.5, "#,##0.00\\ [$€-407]")]]), FIELDS)
    assert (next(table.chunks()).records(), table.currencies) == ([{"price": 12.5}], {"EUR"})


def test_the_first_style_holds_for_a_cell_that_names_none():
    data = edited(
        xlsx([["force [N]"], [Styled(3, '0" kN"')]]), "sheet1.xml", b'<c r="A2" s="2"', b'<c r="A2"'
    )
    data = edited(data, "styles.xml", b'"3"><xf numFmtId="0"', b'"3"><xf numFmtId="164"')
    assert read(data, FIELDS) == ([{"force_n": 3000}], [])


def test_a_number_that_a_rule_can_show_in_another_unit_is_refused():
    def add_rules(book, sheet):
        for cells, code in ("A2:A3", '0.0" in"'), ("A4", "0.00"):
            rule = {"type": "formula", "criteria": "=$D$1", "format": book.add_format({"num_format": code})}
            sheet.conditional_format(cells, rule)

    records, faults = read(xlsx([["stroke_mm"], [10], [20], [30]], add_rules), FIELDS)
    assert records == [{}, {}, {"stroke_mm": 30}]
    assert ["conditional format" in fault for fault in faults] == [True, True]


def _ods_style(name, body, kind="number"):
    return (
        f'<number:{kind}-style style:name="n-{name}">{body}</number:{kind}-style>'
        f'<style:style style:name="{name}" style:family="table-cell" style:data-style-name="n-{name}"/>'
    )


def test_the_styles_of_an_opendocument_sheet():
    number, thousands = "<number:number/>", '<number:number number:display-factor="1000"/>'
    small = '<style:map style:condition="value()&lt;1000" style:apply-style-name="n-g"/>'
    rule = '<style:map style:condition="cell-content()&gt;9" style:apply-style-name="g"/>'
    styles = [
        _ods_style("g", f"{number}<number:text> g</number:text>"),
        _ods_style("either", f"{thousands}<number:text> kg</number:text>{small}"),
        _ods_style("lb", f"{number}<number:currency-symbol>lb</number:currency-symbol>", "currency"),
        _ods_style("scaled", thousands),
        _ods_style("percent", f"{number}<number:text>%</number:text>", "percentage"),
        '<style:style style:name="heir" style:family="table-cell" style:parent-style-name="g"/>',
        f'<style:style style:name="ruled" style:family="table-cell">{rule}</style:style>',
    ]
    cells = [("either", 500), ("either", 60_000), ("lb", 100), ("heir", 20), ("scaled", 3000), ("ruled", 1)]
    rows = [
        '<table:table-column/><table:table-column table:default-cell-style-name="percent"/>',
        ["mass [kg]", "efficiency [%]"],
        *([ods_cell(value, f'table:style-name="{style}"'), 0.9] for style, value in cells),
    ]
    records, faults = read(ods(rows, "".join(styles)), FIELDS)
    assert [record.get("mass_kg") for record in records] == [0.5, 60, 45.359237, 0.02, None, None]
    assert {record["efficiency"] for record in records} == {0.9}
    assert ("number format '0,'" in faults[0], "conditional format" in faults[1]) == (True, True)


@pytest.mark.parametrize(
    ("code", "value", "text"),
    [
        # As LibreOffice 7.4 shows them.
        ('0.0 "kN"_)', 3125.5, "3125.5 kN "),
        ('[<1000]0" N";0.0," kN"', 3125.5, "3.1 kN"),
        ("0.0 [$kN]", 3125.5, "3125.5 kN"),
        ("0.0%", 3125.5, "312550.0%"),
        ('0.0,,"MN"', 3125.5, "0.0MN"),
    ],
)
def test_the_renderer_of_the_property_below(code, value, text):
    assert rendered(code, value) == text


@pytest.mark.parametrize(
    ("seed", "write", "unit", "column_n"),
    [(1, xlsx, "N", 1), (2, xlsx, "kN", 1000), (3, xls, "lbf", 4.448222)],
)
def test_a_quantity_in_any_format_is_read_right_or_refused(seed, write, unit, column_n):
    rng = random.Random(seed)
    codes = [random_format(rng) for _ in range(250)]
    values = [rng.choice([1, 1, -1]) * round(10 ** rng.uniform(-1, 7), 3) for _ in range(1500)] + [0] * 50
    cells = [Styled(value, rng.choice(codes)) for value in values]
    records, faults = read(write([[f"force [{unit}]"], *([cell] for cell in cells)]), FIELDS)
    for cell, record in zip(cells, records, strict=True):
        if record and cell.value:
            seen = force_seen_n(rendered(cell.code, cell.value), column_n)
            assert seen, cell
            assert record["force_n"] == pytest.approx(seen[0], abs=seen[1] + 1e-6 * abs(seen[0])), cell
        else:
            assert record.get("force_n", 0) == 0
    assert len(faults) == records.count({}) < 0.6 * len(cells)
