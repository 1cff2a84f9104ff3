"""What a model's name, a size such as `16x5R` and a count such as `2.5x2` say."""

import re
from typing import NamedTuple

from ballscrew.catalogue.model import Hand
from ballscrew.tables.numbers import read_fraction
from ballscrew.tables.units import INCH_MM, INCHES, conversion

_NUMBER = r"\d{1,3}(?:[.,]\d{1,3})?"
_TIMES = r" ?[x×*] ?"
_SIZE_CELL = re.compile(
    rf"[Ø⌀]? ?(?P<d>{_NUMBER})(?: ?mm)? ?[x×*/-] ?(?P<lead>{_NUMBER})(?: ?mm)?(?: ?(?P<hand>[RL])H?)?"
    rf"(?:{_TIMES}(?P<ball>{_NUMBER}) ?- ?(?P<circuits>{_NUMBER}))?",
    re.IGNORECASE,
)
_PRODUCT = re.compile(rf"({_NUMBER})(?:{_TIMES}({_NUMBER}))?", re.IGNORECASE)
_SPELLED_OUT = re.compile(
    rf"(?<![\d.,])({_NUMBER}){_TIMES}({_NUMBER})(?!\d)|^[RL](\d{{1,3}})-({_NUMBER})[A-Z]\d", re.IGNORECASE
)
# Two digits for the lead, since the 4 of AB20-4 may count circuits.
_DASHED = re.compile(r"\D*(\d\d)-(\d\d)(?!\d)")
# 1605, 01605, 10020, 50100, 082.5 and 0602.5. NSK's W1003 gives no lead, and R1512 010 23 is an article.
_RUN_TOGETHER = re.compile(r"(?!W\d)(?:\d\d\.|\D*)((?:0\d\d|\d\d0[12])\.5|\d{4,5})(?!\d| \d{3} \d)")
_INCH_MARK = r'(?: ?(?:"|″|in(?:ch)?\.?))'
_INCHES = r"(?:[1-6][ -])?\d\d?/\d\d?|\d?\.\d{1,4}|\d"
_INCH_CELL = re.compile(
    rf"[Ø⌀]? ?(?P<d>{_INCHES}){_INCH_MARK}?(?:{_TIMES}(?P<lead>{_INCHES}){_INCH_MARK}?)?"
    r"(?: ?(?P<hand>[RL])H?)?",
    re.IGNORECASE,
)
_USUAL_DIAMETERS_MM = frozenset(
    [4, 6, 8, 10, 12, 14, 15, 16, 20, 25, 28, 32, 36, 40, 45, 50, 63, 80, 100, 125]
)
_USUAL_LEADS_MM = frozenset([2, 2.5, 4, 5, 6, 8, 10, 12, 16, 20, 25, 32, 40, 50])
_ROUNDING = 0.02  # 5.08 mm is named 5
_THINNEST = 0.93  # a screw named 16 may be listed with its 15 mm shaft


class NamedSize(NamedTuple):
    diameter_mm: float
    lead_mm: float
    is_spelled_out: bool  # digits run together may be a mere article number

    def has_diameter(self, diameter_mm: float, thinnest: float = _THINNEST) -> bool:
        return thinnest <= diameter_mm / self.diameter_mm <= 1 + _ROUNDING

    def has_lead(self, lead_mm: float) -> bool:
        return abs(lead_mm / self.lead_mm - 1) <= _ROUNDING

    @property
    def is_usual(self) -> bool:
        return self.diameter_mm in _USUAL_DIAMETERS_MM and self.lead_mm in _USUAL_LEADS_MM


def named_size(model: str) -> NamedSize | None:
    if found := _SPELLED_OUT.search(model):
        diameter, lead = filter(None, found.groups())
    elif dashed := _DASHED.match(model):
        diameter, lead = dashed.groups()
    elif run := _RUN_TOGETHER.match(model):
        digits = run[1]
        cut = 3 if len(digits) == 5 and digits.isdigit() and digits[0] in "01" else 2
        diameter, lead = digits[:cut], digits[cut:]
    else:
        return None
    size = NamedSize(_number(diameter), _number(lead), bool(found))
    return size if size.diameter_mm and size.lead_mm else None


def size_cell(text: str, unit: str = "") -> dict[str, float | tuple[Hand]] | None:
    """The fields in `16x5`, `1605` or `16 x 5R x 3 - 4`, which adds hand, ball and circuits.

    `unit` is the column's.
    """
    if is_marked_as_inches(text) or (conversion(unit, "mm") == INCHES and "mm" not in text.lower()):
        return _inch_cell(text)
    if re.fullmatch(_NUMBER, text):
        return {"nominal_diameter_mm": _number(text)}
    if re.fullmatch(r"\d{4,5}(?:-[\d.]+)?", text) and (size := named_size(text)):
        return {"nominal_diameter_mm": size.diameter_mm, "lead_mm": size.lead_mm}
    if not (found := _SIZE_CELL.fullmatch(text)):
        return None
    names = {
        "d": "nominal_diameter_mm",
        "lead": "lead_mm",
        "ball": "ball_diameter_mm",
        "circuits": "circuits",
    }
    values: dict[str, float | tuple[Hand]] = {
        name: _number(found[group]) for group, name in names.items() if found[group]
    }
    if found["hand"]:
        values["hands"] = ("left",) if found["hand"] in "Ll" else ("right",)
    return values


def is_marked_as_inches(text: str) -> bool:
    return bool(re.search(rf"\d{_INCH_MARK}", text, re.IGNORECASE))


def _inch_cell(text: str) -> dict[str, float | tuple[Hand]] | None:
    """The 5 of `5/8 x 5` counts threads, perhaps of several starts, so it gives no lead."""
    if not (found := _INCH_CELL.fullmatch(text)):
        return None
    values: dict[str, float | tuple[Hand]] = {}
    for name, written, most_in in (("nominal_diameter_mm", found["d"], 9), ("lead_mm", found["lead"], 2)):
        if written:
            fraction = read_fraction(written)
            inches = fraction.value if fraction else 0 if "/" in written else float(written)
            if not 0 < inches <= most_in:
                return None
            values[name] = round(inches * INCH_MM, 6)
    if found["hand"]:
        values["hands"] = ("left",) if found["hand"] in "Ll" else ("right",)
    return values


def circuits_in(text: str) -> float | None:
    """Rows times turns, in either order."""
    found = _PRODUCT.fullmatch(text)
    return round(_number(found[1]) * _number(found[2] or "1"), 6) if found else None


def _number(text: str) -> float:
    return float(text.replace(",", "."))
