"""Numbers and units as five languages write them."""

import math
import re
from fractions import Fraction
from typing import NamedTuple

from ballscrew.catalogue.freetext.scan import any_of, pattern
from ballscrew.tables.units import INCH_MM

SHORTEST_MM, LONGEST_MM = 40, 15_000

_UNITS_MM = {
    any_of("MM MILL?IMET[ER][A-Z]{0,3}"): 1.0,
    any_of("CM [CZ]ENT[IY]MET[ER][A-Z]{0,3}"): 10.0,
    any_of("M MTR? METERS? METRES? METR[OIYA]?S? METROW"): 1000.0,
    any_of("\" '' IN INCH(?:ES)? ZOLL CAL[AEI]? PULG(?:ADAS?)? POLLIC[EI]"): INCH_MM,
    any_of("FT FEET FOOT '(?!')"): 12 * INCH_MM,
}
# A unit may touch the times sign that follows it, as in 16mmx5mm.
UNIT = rf"""(?:{"|".join(_UNITS_MM)})(?:(?<=["'])|(?![A-Z0-9])|(?=X ?[\d.]))"""
FRACTION = r"""
    (?:[1-4][ -])?(?:1/2|[13]/4|[1357]/8|(?:1[135]|[13579])/16|[12]?[13579]/32|[1-5]?[13579]/64)(?!\d)"""
NUMBER = rf"""
    (?:{FRACTION}|\d{{1,5}}\.\d{{1,4}}|\d{{1,3}},\d{{1,3}}|\d{{1,4}},\d|\d{{1,5}}|\.\d{{1,4}})(?!\d)"""
NUMBER_START = r"(?<!\d)(?<!\d[.,/])(?<!\.(?=\d))"
_GROUPED = pattern(r"[1-9]\d?[., ]\d{3}")


class Quantity(NamedTuple):
    """A number and its unit, as they are written."""

    number: str
    unit: str | None = None

    @property
    def value(self) -> float:
        if "/" in self.number:
            return float(sum(map(Fraction, re.split("[ -]", self.number))))
        return float(self.number.replace(",", ".").replace(" ", ""))

    @property
    def unit_mm(self) -> float:
        """Without a unit, a fraction or a number that begins with its point is in inches."""
        if not self.unit:
            return INCH_MM if "/" in self.number or self.number.startswith(".") else 1.0
        return next(mm for names, mm in _UNITS_MM.items() if re.fullmatch(names, self.unit))

    @property
    def is_inch(self) -> bool:
        return self.unit_mm == INCH_MM

    @property
    def mm(self) -> float:
        return round(self.value * self.unit_mm, 3)

    @property
    def length_mm(self) -> float | None:
        """As a screw's length, if it can be one. There 1.500 mm and 1,500 mm are both 1500."""
        mm = self.mm
        if self.unit_mm == 1 and _GROUPED.fullmatch(self.number) and not _is_inch_size(mm):
            mm = float(re.sub(r"\D", "", self.number))
        return mm if SHORTEST_MM <= mm <= LONGEST_MM else None


def _is_inch_size(mm: float) -> bool:
    """Balls and bores, such as 3.175 and 6.350 mm, are whole 32nds of an inch."""
    steps = mm * 32 / INCH_MM
    return math.isclose(steps, round(steps), abs_tol=0.001)


def lead_of_tpi(threads_per_inch: float) -> float:
    return round(INCH_MM / threads_per_inch, 3)
