"""Writes a small XLSX sheet that is laid out for a reader, where `writer` gives a table for a program."""

import math
import zipfile
from collections.abc import Iterable, Sequence
from datetime import date
from decimal import Decimal
from io import BytesIO
from typing import Literal, NamedTuple

from ballscrew.tables.cells import column_letter
from ballscrew.tables.formats import EPOCH_1900
from ballscrew.tables.writer import DECLARATION, MAIN, SHEET_PATH, inline_text, workbook_parts

Look = Literal["plain", "strong", "header", "title", "muted", "warning"]
_FONTS: dict[Look, str] = {
    "plain": '<sz val="11"/>',
    "strong": '<b/><sz val="11"/>',
    "header": '<b/><sz val="11"/>',
    "title": '<b/><sz val="16"/>',
    "muted": '<sz val="10"/><color rgb="FF5B6675"/>',
    "warning": '<b/><sz val="10"/><color rgb="FFB3261E"/>',
}
_FIRST_OWN_FORMAT = 164
_LINE_PT, _TALLEST_ROW_PT = 15, 409


class Entry(NamedTuple):
    value: str | float | Decimal | date  # a decimal is shown with the places that it has
    look: Look = "plain"
    across: int = 0  # text is wrapped within so many columns; with 0 it runs on
    align: Literal["general", "left", "right"] = "general"


Row = Sequence[Entry | None]


class _Style(NamedTuple):
    number_format: str
    look: Look
    wraps: bool
    align: str


def write_form(sheet: str, widths: Sequence[float], rows: Sequence[Row]) -> bytes:
    """`widths` are in characters. Text stays text, and the sheet is printed one page wide."""
    styles = {_Style("General", "plain", False, "general"): 0}
    body, merged = [], []
    for number, row in enumerate(rows, 1):
        cells, lines = [], 1
        for index, entry in enumerate(row):
            if entry is None:
                continue
            at, style = f"{column_letter(index)}{number}", styles.setdefault(_style_of(entry), len(styles))
            cells.append(_cell(at, style, entry.value))
            if entry.across:
                lines = max(lines, _lines(str(entry.value), sum(widths[index : index + entry.across])))
            if entry.across > 1:
                merged.append(f'<mergeCell ref="{at}:{column_letter(index + entry.across - 1)}{number}"/>')
        # A spreadsheet fits no row to the text of merged cells.
        height = f' ht="{min(lines * _LINE_PT, _TALLEST_ROW_PT)}" customHeight="1"' if lines > 1 else ""
        body.append(f'<row r="{number}"{height}>{"".join(cells)}</row>')
    columns = (f'<col min="{n}" max="{n}" width="{it}" customWidth="1"/>' for n, it in enumerate(widths, 1))
    xml = (
        f'<worksheet {MAIN}><sheetPr><pageSetUpPr fitToPage="1"/></sheetPr>'
        '<sheetViews><sheetView showGridLines="0" workbookViewId="0"/></sheetViews>'
        f"<cols>{''.join(columns)}</cols><sheetData>{''.join(body)}</sheetData>"
        + (f"<mergeCells>{''.join(merged)}</mergeCells>" if merged else "")
        + '<pageMargins left="0.7" right="0.7" top="0.7" bottom="0.7" header="0.3" footer="0.3"/>'
        '<pageSetup paperSize="9" orientation="portrait" fitToHeight="0"/></worksheet>'
    )
    output = BytesIO()
    with zipfile.ZipFile(output, "w") as archive:
        for path, part in (workbook_parts(sheet, _style_sheet(styles)) | {SHEET_PATH: xml}).items():
            content = (DECLARATION + part).encode(errors="replace")
            archive.writestr(zipfile.ZipInfo(path), content, zipfile.ZIP_DEFLATED)
    return output.getvalue()


def _lines(text: str, width: float) -> int:
    return sum(math.ceil(len(line) / width) or 1 for line in text.splitlines())


def _style_of(entry: Entry) -> _Style:
    match entry.value:
        case str():
            number_format = "@"
        case date():
            number_format = "yyyy-mm-dd"
        case Decimal():
            places = len(format(entry.value, "f").partition(".")[2])
            number_format = f"#,##0.{'0' * places}".rstrip(".")
        case _:
            number_format = "General"
    return _Style(number_format, entry.look, entry.across > 0, entry.align)


def _cell(at: str, style: int, value: str | float | Decimal | date) -> str:
    if isinstance(value, str):
        return f'<c r="{at}" s="{style}" t="inlineStr">{inline_text(value)}</c>'
    number = (value - EPOCH_1900.date()).days if isinstance(value, date) else value
    return f'<c r="{at}" s="{style}"><v>{number}</v></c>'


def _style_sheet(styles: Iterable[_Style]) -> str:
    built_in, own, formats = {"General": 0, "@": 49}, dict[str, int](), []
    for code, look, wraps, align in styles:
        number = built_in[code] if code in built_in else own.setdefault(code, _FIRST_OWN_FORMAT + len(own))
        font = list(_FONTS).index(look)
        formats.append(
            f'<xf numFmtId="{number}" fontId="{font}" fillId="{2 if look == "header" else 0}" '
            'borderId="0" xfId="0" applyNumberFormat="1" applyFont="1" applyFill="1" applyAlignment="1">'
            f'<alignment horizontal="{align}" vertical="top" wrapText="{wraps:d}"/></xf>'
        )
    codes = "".join(f'<numFmt numFmtId="{number}" formatCode="{code}"/>' for code, number in own.items())
    fonts = "".join(f'<font>{font}<name val="Calibri"/></font>' for font in _FONTS.values())
    return (
        f'<styleSheet {MAIN}><numFmts count="{len(own)}">{codes}</numFmts>'
        f'<fonts count="{len(_FONTS)}">{fonts}</fonts>'
        '<fills count="3"><fill><patternFill patternType="none"/></fill>'
        '<fill><patternFill patternType="gray125"/></fill>'
        '<fill><patternFill patternType="solid"><fgColor rgb="FFE4E9F0"/></patternFill></fill></fills>'
        '<borders count="1"><border/></borders>'
        '<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>'
        f'<cellXfs count="{len(formats)}">{"".join(formats)}</cellXfs>'
        '<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>'
    )
