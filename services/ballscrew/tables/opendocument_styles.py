"""The styles of an OpenDocument spreadsheet. A number's style is rewritten as a format code."""

import re
from collections.abc import Iterable
from typing import NamedTuple
from xml.etree.ElementTree import Element

from ballscrew.tables import formats
from ballscrew.tables.cells import CONDITIONAL

OFFICE, TABLE, TEXT, _STYLE, _NUMBER = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}"
    for name in ("office", "table", "text", "style", "datastyle")
)
_MOST_PARENTS = 20
_MOST_SECTIONS = 3
_ILLEGIBLE = '0"?"0'


class CellStyle(NamedTuple):
    code: str = ""
    show: formats.Show | None = None


class Styles:
    def __init__(self, documents: Iterable[Element]) -> None:
        self.hidden_tables: set[str] = set()
        self._of_cells: dict[str, Element] = {}
        self._of_numbers: dict[str, Element] = {}
        self._codes: dict[str, str] = {}
        self._known: dict[str | None, CellStyle] = {None: CellStyle()}
        for style in (style for root in documents for group in root for style in group):
            name = style.get(_STYLE + "name", "")
            if style.tag.startswith(_NUMBER):
                self._of_numbers[name] = style
            elif style.get(_STYLE + "family") == "table-cell":
                self._of_cells[name] = style
            elif any(each.get(TABLE + "display") == "false" for each in style):
                self.hidden_tables.add(name)
        formats.check_count(self._of_numbers)

    def of_cell(self, name: str | None) -> CellStyle:
        if name not in self._known:
            if name not in self._of_cells:
                return self._known[None]
            code = self._inherited_code(name)
            rules = self._of_cells[name].findall(_STYLE + "map")
            others = {self._inherited_code(rule.get(_STYLE + "apply-style-name", "")) for rule in rules}
            if any(formats.number_format(other) for other in others - {code}):
                self._known[name] = CellStyle(code, lambda _: CONDITIONAL)
            else:
                self._known[name] = CellStyle(code, formats.number_format(code))
        return self._known[name]

    def _inherited_code(self, name: str) -> str:
        for _ in range(_MOST_PARENTS):
            if (style := self._of_cells.get(name)) is None:
                break
            if data_style := style.get(_STYLE + "data-style-name"):
                if data_style not in self._codes:
                    self._codes[data_style] = self._code(data_style)
                return self._codes[data_style]
            name = style.get(_STYLE + "parent-style-name", "")
        return ""

    def _code(self, name: str) -> str:
        """Its conditions lead to other styles, which become the first sections."""
        if (style := self._of_numbers.get(name)) is None:
            return ""
        sections: list[str] = []
        for rule in style.findall(_STYLE + "map"):
            condition = re.fullmatch(r"value\(\) *([-+<>=!.\deE ]+)", rule.get(_STYLE + "condition", ""))
            applied = self._of_numbers.get(rule.get(_STYLE + "apply-style-name", ""))
            if not condition or applied is None or len(sections) == _MOST_SECTIONS:
                return _ILLEGIBLE
            sections.append(f"[{condition[1].replace('!=', '<>')}]{_section(applied)}")
        if sections and style.tag == _NUMBER + "text-style":
            # Where the last section is for text, the one before it takes every other number.
            sections[-1] = sections[-1].partition("]")[2]
            return ";".join([*sections, _section(style) if "@" in _section(style) else "@"])
        return ";".join([*sections, _section(style)])


def _section(style: Element) -> str:
    kind = style.tag.removeprefix(_NUMBER)
    if kind in ("date-style", "time-style"):
        return "d"
    if len(style) > 20:
        return _ILLEGIBLE
    pieces = []
    for child in style:
        name, text = child.tag.removeprefix(_NUMBER), (child.text or "")[:200]
        if name in ("text", "currency-symbol"):
            escaped = '"' + text.replace('"', '"\\""') + '"'
            pieces.append(escaped.replace("%", '"%"', 1) if kind == "percentage-style" else escaped)
        elif name == "number":
            pieces.append(_digits(child))
        elif name in ("scientific-number", "fraction", "boolean"):
            pieces.append("General")
        elif name == "text-content":
            pieces.append("@")
        elif name == _STYLE + "text-properties":
            pieces.insert(0, "[Red]")  # any colour marks a negative number
    return "".join(pieces)


def _digits(number: Element) -> str:
    thousands = re.fullmatch(r"1((?:000){0,6})(?:\.0*)?", number.get(_NUMBER + "display-factor", "1"))
    if not thousands or any((each.text or "").strip(" \xa0'") for each in number):
        return _ILLEGIBLE
    digits = "0" * min(int(number.get(_NUMBER + "min-integer-digits", 1)), 30) or "#"
    decimals = ".0" if number.get(_NUMBER + "decimal-places", "0") != "0" else ""
    return digits + decimals + "," * (len(thousands[1]) // 3)
