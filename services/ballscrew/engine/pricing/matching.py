"""Finds the row of a price list that is closest to an item."""

from bisect import bisect_right
from collections.abc import Collection, Iterable, Sequence
from decimal import Decimal
from typing import NamedTuple

from msgspec import Struct

from ballscrew.catalogue.accessories.supports import fixed_units
from ballscrew.catalogue.model import Edition, Hand, Offer, Part
from ballscrew.catalogue.variants import plainest_first
from ballscrew.prices.model import Item, PriceList, PriceRow
from ballscrew.prices.targets import (
    Scope,
    fits,
    key_of,
    makers_of,
    narrowness,
    plain_offers,
    scope_of,
    targets_of,
)


class Traits(NamedTuple):
    """What the narrowing columns are held against."""

    offer: Offer
    hand: Hand | None
    plain: Sequence[Offer]  # those of the part that a row prices which names no manufacture or grade


class Listing(NamedTuple):
    """A part, as `maker` and `for` spell it."""

    makers: frozenset[str]
    targets: tuple[str, ...]  # closest first
    plain: Sequence[Offer]

    def traits(self, offer: Offer, hand: Hand | None) -> Traits:
        return Traits(offer, hand, self.plain)


def listing_of(edition: Edition, part: Part) -> Listing:
    # Kept on the edition, as its other indices are.
    known: dict[str, Listing] = vars(edition).setdefault("listings", {})
    if (found := known.get(part.id)) is None:
        makers = frozenset(makers_of(edition, part))
        found = known[part.id] = Listing(
            makers, targets_of(part), plain_offers(edition, plainest_first(edition, part))
        )
    return found


class Entry(NamedTuple):
    number: int  # of the row in its list
    row: PriceRow
    maker: str  # as a key

    @classmethod
    def of(cls, number: int, row: PriceRow) -> "Entry":
        return cls(number, row, key_of(row.maker))

    def fits(self, traits: Traits) -> bool:
        return self.row.hand in (None, traits.hand) and fits(self.row, traits.offer, traits.plain)


class Match(Struct, frozen=True, gc=False):
    distance: int  # the place of its target among those that were looked for
    entry: Entry

    @property
    def closeness(self) -> tuple[int, tuple[int, bool]]:
        return -self.distance, narrowness(self.entry.row)


def first_fitting(matches: Iterable[Match], traits: Traits) -> Match | None:
    for match in matches:
        if match.entry.fits(traits):
            return match
    return None


def _closest_first(entries: Iterable[Entry]) -> list[Entry]:
    """Each row with its breaks, from the highest down.

    An import refuses ties, but a later catalogue may bring a variant that two rows fit. The dearer holds.
    """
    ladders: dict[Scope, list[Entry]] = {}
    for entry in sorted(entries, key=lambda each: -each.row.min_quantity):
        ladders.setdefault(scope_of(entry.row), []).append(entry)

    def rank(ladder: Sequence[Entry]) -> tuple[tuple[int, bool], bool, Decimal]:
        row = ladder[-1].row
        return narrowness(row), row.price is None, row.price or Decimal(0)

    return [entry for ladder in sorted(ladders.values(), key=rank, reverse=True) for entry in ladder]


class PriceIndex:
    """A list's rows by item, target and option."""

    def __init__(self, prices: PriceList) -> None:
        self._entries: dict[tuple[Item, str, str], list[Entry]] = {}
        for number, row in enumerate(prices.rows):
            key = row.item, key_of(row.target), key_of(row.option)
            self._entries.setdefault(key, []).append(Entry.of(number, row))
        for entries in self._entries.values():
            entries[:] = _closest_first(entries)
        self._breaks = sorted({0, *(row.min_quantity for row in prices.rows)})
        self.items = {item for item, _, _ in self._entries}
        # Their indices among the `fixed_units`.
        self.sold_units = tuple(
            index
            for index, unit in enumerate(fixed_units())
            if self.rows_for("support_unit", key_of(unit.name))
        )

    def tier(self, pieces: int) -> int:
        """The least quantity that gets the same rows."""
        return self._breaks[bisect_right(self._breaks, pieces) - 1]

    def rows_for(self, item: Item, target: str) -> Sequence[Entry]:
        return self._entries.get((item, target, ""), ())

    def matches(
        self, item: Item, targets: Sequence[str], makers: Collection[str], pieces: int, option: str = ""
    ) -> list[Match]:
        """The rows for any variant, closest first. Of two that tie, the dearer."""
        return [
            Match(distance, entry)
            for distance, target in enumerate(targets)
            for entry in self._entries.get((item, target, option), ())
            if entry.maker in makers and entry.row.min_quantity <= pieces
        ]


def index_of(prices: PriceList) -> PriceIndex:
    # Kept on the list, and freed with it.
    index: PriceIndex | None = vars(prices).get("index")
    if index is None:
        index = vars(prices)["index"] = PriceIndex(prices)
    return index
