"""Figures that the editions do not hold: the band of a fixed preload, and a longest shaft."""

from functools import cache

from ballscrew.catalogue.accessories.tables import read_table
from ballscrew.catalogue.model import Manufacture, Record


class PreloadBand(Record, frozen=True, kw_only=True):
    """For one model, series or clearance class: a printed drag torque, or assumed shares of Ca."""

    maker: str
    model: str | None = None
    series: str | None = None
    clearance: str | None = None
    least_share: float | None = None
    most_share: float | None = None
    least_drag_nm: float | None = None
    most_drag_nm: float | None = None


class _LengthLimit(Record, frozen=True, kw_only=True):
    manufacture: Manufacture
    nominal_diameter_mm: float
    grade: float
    max_length_mm: float


@cache
def preload_bands() -> list[PreloadBand]:
    return read_table("preload_bands", PreloadBand)


@cache
def _length_limits() -> list[_LengthLimit]:
    return read_table("length_limits", _LengthLimit)


@cache
def usual_max_length_mm(manufacture: Manufacture, nominal_diameter_mm: float, grade: float) -> float:
    """THK's for the nearest diameter, and there the nearest grade. Of two as near, the shorter."""
    return min(
        (abs(row.nominal_diameter_mm - nominal_diameter_mm), abs(row.grade - grade), row.max_length_mm)
        for row in _length_limits()
        if row.manufacture == manufacture
    )[-1]
