"""What an ordering code says beyond the part's name."""

from typing import NamedTuple

from ballscrew.catalogue.model import Edition, Hand, Manufacture, Part, Record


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


class Designation(NamedTuple):
    """A part's id or ordering code, read."""

    edition: Edition
    part: Part
    order: Order
