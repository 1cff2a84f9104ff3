"""What an ordering code says beyond the part's name."""

from typing import NamedTuple

from ballscrew.catalogue.model import Edition, Hand, Manufacture, Part, Record
from ballscrew.catalogue.names import Size

# No leading zero: once spaces are gone, that alone tells NBS's `C10 500` from `C1 0500`.
LENGTH = r"[1-9]\d{0,5}(?:\.\d+)?"


class Order(Record, frozen=True, kw_only=True):
    """`None` is what the code leaves open."""

    grade: str | None = None
    manufacture: Manufacture | None = None
    clearance: str | None = None
    hand: Hand | None = None
    overall_length_mm: float | None = None
    thread_length_mm: float | None = None
    seal_symbol: str | None = None
    lubricator: bool = False
    shaft_ends: str | None = None
    flange_orientation: str | None = None
    flange_cut: str | None = None
    stainless: bool = False


class Designation(NamedTuple):
    """A part's id or ordering code, read."""

    edition: Edition
    part: Part
    order: Order


class Reading(NamedTuple):
    """What a maker's grammar finds in a code, before any edition is consulted."""

    names: tuple[str, ...]  # normalised; the first that an edition lists is the part
    order: Order
    shaft: Size | None = None  # the code is that of a shaft without a nut


def read_length(digits: str | None) -> float | None:
    return float(digits) if digits else None


def write_length(length_mm: float) -> str:
    return f"{length_mm:.10g}"
