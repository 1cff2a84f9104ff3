"""The items that a screw needs, each with its row in a price list."""

from collections.abc import Hashable, Iterator
from typing import NamedTuple

import numpy as np
from msgspec import Struct
from msgspec.structs import replace

from ballscrew.catalogue.accessories.supports import FixedUnit, support_units
from ballscrew.catalogue.model import Edition, Fitting, Part
from ballscrew.catalogue.names import size_of
from ballscrew.core.arrays import FlagArray
from ballscrew.core.inputs import Ends
from ballscrew.core.screws import Screws
from ballscrew.engine.pricing.matching import (
    Entry,
    Match,
    PriceIndex,
    Traits,
    first_fitting,
    index_of,
    listing_of,
)
from ballscrew.prices.model import Item, PriceList, PriceRow
from ballscrew.prices.targets import ANY, key_of

LENGTH_TOLERANCE_MM = 1e-6
_MOST_KEPT_PARTS = 1000


class Need(Struct, frozen=True, gc=False):
    item: Item
    name: str | None  # for a line whose row has no description
    entry: Entry | None  # None: the list does not sell it
    per_screw: int = 1


class ScrewRows(NamedTuple):
    """The two ways to sell one variant: as an assembly, or as a nut and a shaft."""

    assembly: Entry | None
    nut: Entry | None
    shaft: Entry | None
    cutting: Entry | None
    prefers_assembly: bool  # where both ways are sold


def reaches(entry: Entry | None, length_mm: float | None) -> bool:
    """Whether there is such a row, and its longest bar is long enough."""
    if entry is None:
        return False
    longest_mm = entry.row.max_length_mm
    return longest_mm is None or length_mm is None or length_mm <= float(longest_mm) + LENGTH_TOLERANCE_MM


def is_made_in(screws: Screws, length_mm: float) -> FlagArray:
    """By row. A limit that we only assumed rules nothing out."""
    is_made = ~(screws.max_length_mm < length_mm) | screws.length_assumed
    return np.where(screws.has_finished_ends, np.abs(screws.stock_length_mm - length_mm) < 0.01, is_made)


def is_cut(row: PriceRow) -> bool:
    """An assembly by the piece is complete at its price."""
    return row.item == "shaft" or row.per == "metre"


class PartRows:
    """A list's rows for one part in one quantity, from which each variant takes its own."""

    def __init__(self, index: PriceIndex, edition: Edition, part: Part, pieces: int) -> None:
        self._index, self._part, self._pieces = index, part, pieces
        self.listing = listing_of(edition, part)
        self.has_finished_ends = part.id in edition.finished_shafts_by_part
        # A user's own screw is nobody's to sell, and one with finished ends is not cut from a bar.
        self._assemblies = self._matches("assembly") if edition.name else []
        self._nuts, self._shafts, self._cuttings = (
            self._matches(item) if edition.name and not self.has_finished_ends else []
            for item in ("nut", "shaft", "cutting")
        )
        self._rows: dict[Hashable, ScrewRows] = {}
        self._bearings: dict[Hashable, list[Need]] = {}
        self._is_in_pieces = "nut" in index.items and bool(edition.name) and not self.has_finished_ends

    def _matches(self, item: Item, option: str = "") -> list[Match]:
        return self._index.matches(item, self.listing.targets, self.listing.makers, self._pieces, option)

    def rows(self, traits: Traits) -> ScrewRows:
        key = traits.offer, traits.hand
        return self._rows.get(key) or self._rows.setdefault(key, self._find_rows(traits))

    def _find_rows(self, traits: Traits) -> ScrewRows:
        assembly, nut = first_fitting(self._assemblies, traits), first_fitting(self._nuts, traits)
        shaft, cutting = first_fitting(self._shafts, traits), first_fitting(self._cuttings, traits)
        is_closest = not (assembly and nut and shaft) or assembly.closeness >= max(
            nut.closeness, shaft.closeness
        )
        return ScrewRows(_entry(assembly), _entry(nut), _entry(shaft), _entry(cutting), is_closest)

    def screw(self, traits: Traits, length_mm: float | None) -> list[Need]:
        """Nut and shaft. The closer way of selling them wins, unless its bars are too short."""
        assembly, nut, shaft, cutting, prefers_assembly = self.rows(traits)
        model, in_pieces = self._part.model, bool(nut) and reaches(shaft, length_mm)
        cut = [Need("cutting", None, cutting)] if cutting else []
        if assembly and reaches(assembly, length_mm) and (prefers_assembly or not in_pieces):
            return [Need("assembly", model, assembly), *(cut if is_cut(assembly.row) else ())]
        if not in_pieces and not self._nuts and (self._assemblies or not self._is_in_pieces):
            return [Need("assembly", model, None)]
        return [Need("nut", model, nut), *self.shaft(traits, length_mm)]

    def nut(self, traits: Traits) -> Need:
        return Need("nut", self._part.model, self.rows(traits).nut)

    def shaft(self, traits: Traits, length_mm: float | None) -> list[Need]:
        """With its cutting, where the list charges for that."""
        rows, size = self.rows(traits), str(size_of(self._part))
        if not reaches(rows.shaft, length_mm):
            return [Need("shaft", size, None)]
        return [
            Need("shaft", size, rows.shaft),
            *([Need("cutting", None, rows.cutting)] if rows.cutting else ()),
        ]

    def options(self, traits: Traits, fitting: Fitting | None) -> Iterator[Need]:
        """A standard seal comes with the nut, unless the list has a price for it."""
        if fitting and fitting.seal != "none":
            seal = self._option(traits, fitting.symbol, fitting.seal, "seals")
            if seal or not fitting.standard:
                yield Need("option", fitting.symbol or fitting.seal, seal)
        if fitting and fitting.lubricator:
            yield Need("option", "lubricator", self._option(traits, "lubricator"))

    def _option(self, traits: Traits, *names: str) -> Entry | None:
        """`names` run from the most exact, which wins a tie."""
        found = (first_fitting(self._matches("option", key_of(name)), traits) for name in names if name)
        return _entry(max(filter(None, found), key=lambda match: match.closeness, default=None))

    def bearings(self, traits: Traits, unit: FixedUnit, ends: Ends) -> list[Need]:
        """The machining of each end, then its support unit."""
        key = traits.offer, traits.hand, unit.name, ends
        return self._bearings.get(key) or self._bearings.setdefault(
            key, self._find_bearings(traits, unit, ends)
        )

    def _find_bearings(self, traits: Traits, unit: FixedUnit, ends: Ends) -> list[Need]:
        counts = {unit.name: 2 if ends == "fixed-fixed" else 1}
        if unit.partner and ends not in ("fixed-fixed", "fixed-free"):
            counts[unit.partner] = 1
        items: tuple[Item, ...] = ("support_unit",) if self.has_finished_ends else ("end", "support_unit")
        needs: list[Need] = []
        for item in items:
            own = [self._of_unit(item, name, count, traits) for name, count in counts.items()]
            # One row for both ends is one line, whose quantity may reach a break.
            if len(own) == 2 and own[0].entry and own[0].entry == own[1].entry:
                own = [replace(self._of_unit(item, unit.name, 2, traits), name=", ".join(counts))]
            needs += own
        return needs

    def _of_unit(self, item: Item, name: str, count: int, traits: Traits) -> Need:
        targets, makers = [key_of(name), ANY], {key_of(support_units()[name].maker), ANY}
        if item == "end":
            targets[1:], makers = self.listing.targets, makers | self.listing.makers
        matches = self._index.matches(item, targets, makers, count * self._pieces)
        return Need(item, name, _entry(first_fitting(matches, traits)), count)


def part_rows(prices: PriceList, edition: Edition, part: Part, pieces: int) -> PartRows:
    """Kept on the list, since shoppers are shown the same few parts again and again."""
    index = index_of(prices)
    if not edition.name:  # of users' own screws
        return PartRows(index, edition, part, pieces)
    kept: dict[Hashable, PartRows] = vars(prices).setdefault("part_rows", {})
    key = edition.hash, part.id, index.tier(pieces), index.tier(2 * pieces)
    if (found := kept.get(key)) is None:
        if len(kept) >= _MOST_KEPT_PARTS:
            kept.clear()
        found = kept[key] = PartRows(index, edition, part, pieces)
    return found


def _entry(match: Match | None) -> Entry | None:
    return match.entry if match else None
