"""A price list as arrays over a catalogue's variants, so that a selection prices them all at once.

These floats only choose and rank. Every amount that a result shows comes from `quoting`.
"""

from collections.abc import Callable, Hashable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from ballscrew.catalogue.accessories.supports import fixed_units
from ballscrew.catalogue.filters import Filter, Sales
from ballscrew.catalogue.nut_options import NO_OPTIONS, NutOptions
from ballscrew.catalogue.variants import Variants
from ballscrew.core.arrays import FlagArray, FloatArray, IndexArray, lazy, rows_where
from ballscrew.core.choosing import UNPRICED, Costs
from ballscrew.engine.pricing.matching import Entry, Traits, index_of
from ballscrew.engine.pricing.money import EXACT, places_of
from ballscrew.engine.pricing.orders import LENGTH_TOLERANCE_MM, Need, PartRows, is_cut
from ballscrew.engine.pricing.quoting import GOODS, Shop, stock_of
from ballscrew.prices.availability import Availability
from ballscrew.prices.model import PriceList

# In place of a row's number. The columns end with an element for each.
_NOT_NEEDED, _NOT_SOLD = -2, -1
_SLACK = 1e-12  # far beyond a float's error, and far below any figure's last digit
_MOST_BEARING_ITEMS = 4


class _Columns:
    """A list's figures by row."""

    def __init__(self, prices: PriceList) -> None:
        self._rows = rows = prices.rows
        places = places_of(prices.currency)
        self.price = np.array(
            [*(row.price and EXACT.scaleb(row.price, places) for row in rows), 0, None], float
        )
        self.by_metre = np.array([*(row.per == "metre" for row in rows), False, False])
        self.is_cut = np.array([*map(is_cut, rows), False, False])
        self.step_mm = np.array([*(row.step_mm or None for row in rows), None, None], float)
        longest_mm = np.array([*(row.max_length_mm or np.inf for row in rows), np.inf, -np.inf], float)
        self.longest_mm = longest_mm + LENGTH_TOLERANCE_MM
        self._stock: tuple[Availability, FloatArray] | None = None

    @lazy
    def _numbers_by_sku(self) -> dict[str, list[int]]:
        numbers: dict[str, list[int]] = {}
        for number, row in enumerate(self._rows):
            numbers.setdefault(row.sku, []).append(number)
        return numbers

    def stock(self, availability: Availability) -> FloatArray:
        """After an update, only the rows that it touched are read again."""
        last = self._stock
        if last and last[0] is availability:
            return last[1]
        numbers: Sequence[int] = range(len(self._rows))
        if last and (skus := availability.changed_since(last[0])) is not None:
            stock, numbers = last[1].copy(), [n for sku in skus for n in self._numbers_by_sku.get(sku, ())]
        else:
            stock = np.append(np.empty(len(self._rows)), [np.inf, -np.inf])
        for number in numbers:
            row = self._rows[number]
            held = stock_of(row, availability).stock
            stock[number] = (-np.inf if row.item in GOODS else np.inf) if held is None else float(held)
        self._stock = availability, stock
        return stock


def _columns_of(prices: PriceList) -> _Columns:
    columns: _Columns | None = vars(prices).get("columns")
    if columns is None:
        columns = vars(prices)["columns"] = _Columns(prices)
    return columns


class _Charge(NamedTuple):
    """Of some items, for each variant."""

    amount: FloatArray  # in the currency's minor unit; NaN without a price
    is_available: FlagArray  # sold or, where the filter asks for that, in stock

    def plus(self, other: "_Charge") -> "_Charge":
        return _Charge(self.amount + other.amount, self.is_available & other.is_available)


class _Ways(NamedTuple):
    """How each variant is sold at any length, as `PartRows.screw` chooses.

    A length that keeps to both limits goes the preferred way, one that keeps to `last_mm` alone goes the
    other, and a longer one is not sold.
    """

    first_mm: FloatArray
    last_mm: FloatArray
    numbers: IndexArray  # the rows of bar, nut and cutting, by variant and by the count of limits kept to


class Buying(NamedTuple):
    """Of a selection in whose choice the list has a say: by its filter, or by its ranking."""

    shop: Shop
    by_price: bool


class Tariff:
    """What one selection pays for the variants of one block of editions."""

    def __init__(self, buying: Buying, variants: Variants, wanted: Filter, options: NutOptions) -> None:
        shop, by_price = buying
        self._shop, self._variants, self._hand, self._options = shop, variants, wanted.hand, options
        self._keeps_to_list, self._by_price = wanted.sold or wanted.in_stock, by_price
        self._index, self._columns = index_of(shop.prices), _columns_of(shop.prices)
        self._stock = self._columns.stock(shop.availability) if wanted.in_stock else None
        self._key = shop.prices.hash, self._index.tier(shop.pieces), wanted.hand

    def sales(self) -> Sales:
        return Sales((*self._key, self._shop.buys_bearings), self._kinds)

    def costs(self, rows: IndexArray) -> Costs:
        """For a lineup of these rows."""

        def of_variants(variants: IndexArray, length_mm: FloatArray, units: IndexArray) -> FloatArray:
            amount, is_available = self._charge(rows[variants], length_mm, units)
            cost = np.fmin(amount, UNPRICED) if self._by_price else np.zeros(len(amount))
            return np.where(is_available, cost, np.inf) if self._keeps_to_list else cost

        return Costs(of_variants, self._by_price)

    def _kinds(self) -> IndexArray:
        """By row: the same for variants that cost the same at any length, and -1 for those left out."""
        _, second, first = np.moveaxis(self._ways.numbers, -1, 0)
        numbers = np.vstack([first, second, self._option_rows, self._bearing_kinds])
        kinds: IndexArray = np.unique(numbers, axis=1, return_inverse=True)[1].reshape(-1)
        if self._keeps_to_list:
            kinds[self._ways.last_mm == -np.inf] = -1
        return kinds

    def _charge(self, rows: IndexArray, length_mm: FloatArray, units: IndexArray) -> _Charge:
        first_mm, last_mm, (bars, nuts, cuttings) = self._ways
        way = 3 * rows + (length_mm <= first_mm[rows]) + (length_mm <= last_mm[rows])
        charge = self._of_bars(bars.take(way), length_mm)
        for numbers in (nuts, cuttings):
            charge = charge.plus(self._of_pieces(numbers.take(way)))
        for numbers in self._option_rows:
            charge = charge.plus(self._of_pieces(numbers[rows]))
        return charge.plus(self._of_bearings(rows, units)) if self._shop.buys_bearings else charge

    def _of_bars(self, numbers: IndexArray, length_mm: FloatArray) -> _Charge:
        each, by_metre = np.ones(len(numbers)), np.flatnonzero(self._columns.by_metre[numbers])
        length_mm, step_mm = length_mm[by_metre], self._columns.step_mm[numbers[by_metre]]
        each[by_metre] = np.fmax(length_mm, np.ceil(length_mm / step_mm * (1 - _SLACK)) * step_mm) / 1000
        return self._of_pieces(numbers, each)

    def _of_pieces(self, numbers: IndexArray, each: FloatArray | IndexArray | int = 1) -> _Charge:
        """`each` is the quantity for one screw."""
        pieces, amount = float(self._shop.pieces), self._columns.price[numbers]
        amount *= each * (pieces * (1 + _SLACK))
        amount += 0.5
        np.floor(amount, out=amount)
        if self._stock is None:
            return _Charge(amount, numbers != _NOT_SOLD)
        return _Charge(amount, self._stock[numbers] >= each * (pieces * (1 - _SLACK)))

    def _of_bearings(self, rows: IndexArray, units: IndexArray) -> _Charge:
        """Worked out once for each pair of a kind of screw and a unit that occurs."""
        shop, width = self._shop, len(fixed_units()) + 1
        pair_of = self._bearing_kinds[rows] * width + units + 1
        row_of = np.full(pair_of.max() + 1, -1)  # by pair, any of its variants
        row_of[pair_of] = rows
        pairs, index_of_pair = rows_where(row_of >= 0), np.cumsum(row_of >= 0) - 1
        key = *self._key, self._index.tier(2 * shop.pieces), shop.ends
        known = self._variants.derived(key, dict[int, list[tuple[int, int]]], lambda _: 0)
        for pair in pairs.tolist():
            if pair not in known:
                known[pair] = self._bearing_rows(int(row_of[pair]), pair % width - 1)
                self._variants.grow(key, 500)
        numbers, counts = np.array([known[pair] for pair in pairs.tolist()]).T
        amount, is_available = self._of_pieces(numbers, counts)
        own = index_of_pair[pair_of]
        return _Charge(amount.sum(0)[own], np.asarray(is_available.all(0))[own])

    def _bearing_rows(self, row: int, unit: int) -> list[tuple[int, int]]:
        """Each item's row and count."""
        found = [(_NOT_SOLD, 1)]
        if unit >= 0:
            rows = PartRows(self._index, *self._variants.listed_in(row), self._shop.pieces)
            traits = rows.listing.traits(self._variants.offer(row), self._hand)
            found = [
                (_number(need.entry), need.per_screw)
                for need in rows.bearings(traits, fixed_units()[unit], self._shop.ends)
            ]
        return found + [(_NOT_NEEDED, 1)] * (_MOST_BEARING_ITEMS - len(found))

    @lazy
    def _ways(self) -> _Ways:
        return self._variants.derived(
            (*self._key, "ways"), self._find_ways, lambda ways: sum(each.nbytes for each in ways)
        )

    def _find_ways(self) -> _Ways:
        def numbers() -> Iterator[Sequence[int]]:
            for _, rows, traits in self._each_variant():
                assembly, nut, shaft, cutting, prefers_assembly = rows.rows(traits)
                cut = cutting.number if cutting else _NOT_NEEDED
                yield _number(assembly), _number(nut), _number(shaft), cut, prefers_assembly

        assembly, nut, shaft, cutting, prefers_assembly = np.array(list(numbers()), np.intp).T
        is_cut, longest_mm = self._columns.is_cut, self._columns.longest_mm
        whole = assembly, np.full_like(nut, _NOT_NEEDED), np.where(is_cut[assembly], cutting, _NOT_NEEDED)
        in_pieces = np.where(nut == _NOT_SOLD, _NOT_SOLD, shaft), nut, cutting
        first, second = np.where(prefers_assembly, (whole, in_pieces), (in_pieces, whole))
        first_mm, unsold = longest_mm[first[0]], np.full_like(first, _NOT_SOLD)
        last_mm = np.maximum(first_mm, longest_mm[second[0]])
        return _Ways(first_mm, last_mm, np.stack([unsold, second, first], axis=-1))

    @lazy
    def _option_rows(self) -> IndexArray:
        """A matrix of a seal and a lubricator by variants; an empty one where neither is asked for."""
        options = self._options.of_the_nut
        if options == NO_OPTIONS:
            return np.empty((0, len(self._variants.part_of)), np.intp)

        def numbers() -> Iterator[Sequence[int]]:
            fittings = self._variants.fitted(options).fittings
            for part, rows, traits in self._each_variant():
                needs: list[Need] = list(rows.options(traits, fittings[part]))
                yield [*(_number(need.entry) for need in needs), _NOT_NEEDED, _NOT_NEEDED][:2]

        return self._kept(options, numbers)

    @lazy
    def _bearing_kinds(self) -> IndexArray:
        """By variant, from 0 up: equal where the ends and bearings take the same rows, whatever the unit."""
        if not self._shop.buys_bearings:
            return np.zeros(len(self._variants.part_of), np.intp)

        def firsts() -> Iterator[Sequence[int]]:
            listed = [row for row in self._shop.prices.rows if row.item in ("end", "support_unit")]
            is_narrowed = any(row.manufacture or row.grade or row.clearance for row in listed)
            seen: dict[Hashable, int] = {}
            for _, rows, traits in self._each_variant():
                targets = tuple(each for each in rows.listing.targets if self._index.rows_for("end", each))
                made = traits.offer.manufacture, traits.offer.grade, traits.offer.clearance
                kind = rows.listing.makers, targets, rows.has_finished_ends, is_narrowed and made
                yield (seen.setdefault(kind, len(seen)),)

        kinds: IndexArray = self._kept("bearings", firsts)[0]
        return kinds

    def _each_variant(self) -> Iterator[tuple[int, PartRows, Traits]]:
        for part, listed in enumerate(self._variants.listed):
            rows = PartRows(self._index, *listed, self._shop.pieces)
            for row in self._variants.rows_of(part):
                yield part, rows, rows.listing.traits(self._variants.offer(row), self._hand)

    def _kept(self, name: Hashable, of_variants: Callable[[], Iterator[Sequence[int]]]) -> IndexArray:
        return self._variants.derived(
            (*self._key, name),
            lambda: np.array(list(of_variants()), np.intp).T.copy(),
            lambda found: found.nbytes,
        )


def _number(entry: Entry | None) -> int:
    return entry.number if entry else _NOT_SOLD
