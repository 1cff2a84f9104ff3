"""Adds a screw's items up to a quote."""

from collections.abc import Iterable, Sequence
from decimal import ROUND_CEILING, Decimal
from typing import NamedTuple

from msgspec import Struct

from ballscrew.catalogue.accessories.supports import FixedUnit
from ballscrew.core.inputs import Ends
from ballscrew.engine.lists import Lists
from ballscrew.engine.pricing.matching import Traits
from ballscrew.engine.pricing.money import EXACT, rounded, written
from ballscrew.engine.pricing.orders import Need, PartRows, part_rows
from ballscrew.engine.subjects import Pick
from ballscrew.prices.availability import UNKNOWN, Availability, Stock
from ballscrew.prices.model import PriceList, PriceRow
from ballscrew.results.quotes import Quote, QuoteLine

# The other items are work, or are fitted to the nut: they hold an order up only where they have a stock.
GOODS = ("nut", "shaft", "assembly", "support_unit")

# Whether there is enough in stock, and the lead time in days. None is not known.
Supply = tuple[bool | None, int | None]


class _Priced(Struct):
    row: PriceRow
    line: QuoteLine
    quantity: Decimal | int
    amount: Decimal | None


class Shop(NamedTuple):
    """A price list, and how one request buys from it."""

    prices: PriceList
    availability: Availability
    pieces: int = 1  # screws
    ends: Ends = "fixed-supported"
    buys_bearings: bool = False  # else a support unit is only suggested


def shop_of(lists: Lists, pieces: int = 1) -> Shop | None:
    return Shop(lists.prices, lists.availability, pieces) if lists.prices else None


def quote_screw(shop: Shop, pick: Pick, length_mm: float | None, unit: FixedUnit | None = None) -> Quote:
    """Without a length, what is sold by the metre has no price."""
    rows, traits = _rows_of(shop, pick)
    needs = [*rows.screw(traits, length_mm), *rows.options(traits, pick.fitting)]
    bearings = rows.bearings(traits, unit, shop.ends) if unit else [Need("support_unit", None, None)]
    if shop.buys_bearings:
        return quote_of(shop, [*needs, *bearings], length_mm)
    return quote_of(shop, needs, length_mm, suggested=bearings)


def needs_of(shop: Shop, pick: Pick, length_mm: float | None) -> list[Need]:
    """Of the screw without its bearings."""
    rows, traits = _rows_of(shop, pick)
    return [*rows.screw(traits, length_mm), *rows.options(traits, pick.fitting)]


def is_sold(shop: Shop, pick: Pick, length_mm: float | None) -> bool:
    return all(need.entry for need in needs_of(shop, pick, length_mm))


def _rows_of(shop: Shop, pick: Pick) -> tuple[PartRows, Traits]:
    rows = part_rows(shop.prices, pick.edition, pick.part, shop.pieces)
    return rows, rows.listing.traits(pick.offer, pick.order.hand)


def quote_of(
    shop: Shop, needs: Sequence[Need], length_mm: float | None, suggested: Iterable[Need] = ()
) -> Quote:
    lines: list[QuoteLine] = []
    unpriced: list[str] = []
    supplies: list[Supply] = []
    total = Decimal(0)
    for need in needs:
        if not (priced := _priced(shop, need, length_mm)):
            unpriced.append(need.item)
            supplies.append((None if need.entry else False, None))
            continue
        lines.append(priced.line)
        supplies.append(_supply(priced.row, priced.quantity, shop.availability))
        if priced.amount is None:
            unpriced.append(need.item)
        else:
            total = EXACT.add(total, priced.amount)
    in_stock, lead_time_days = supply_of_all(supplies)
    return Quote(
        currency=shop.prices.currency,
        total=None if unpriced else written(total, shop.prices.currency),
        lines=lines,
        suggested=[priced.line for need in suggested if (priced := _priced(shop, need, None))],
        unpriced=list(dict.fromkeys(unpriced)),
        in_stock=in_stock,
        lead_time_days=lead_time_days,
    )


def _priced(shop: Shop, need: Need, length_mm: float | None) -> _Priced | None:
    """None without a row, or without the length that its row needs."""
    if need.entry is None:
        return None
    row, currency, pieces = need.entry.row, shop.prices.currency, shop.pieces * need.per_screw
    quantity: Decimal | int = pieces
    if row.per == "metre":
        if length_mm is None:
            return None
        quantity = _charged_m(row, length_mm, pieces)
    amount = None if row.price is None else rounded(EXACT.multiply(quantity, row.price), currency)
    line = QuoteLine(
        item=row.item,
        sku=row.sku or None,
        description=row.description or need.name,
        quantity=pieces if row.per == "piece" else float(quantity),
        unit=row.per,
        unit_price=None if row.price is None else written(row.price, currency),
        amount=None if amount is None else str(amount),
    )
    return _Priced(row, line, quantity, amount)


def _supply(row: PriceRow, quantity: Decimal | int, availability: Availability) -> Supply:
    held = stock_of(row, availability)
    if held.stock is None:
        return None if row.item in GOODS else True, held.lead_time_days
    return held.stock >= quantity, held.lead_time_days


def supply_of_all(supplies: Iterable[Supply]) -> Supply:
    """An order waits for its last item. One that may be short and has no lead time leaves that open."""
    stocked, days, is_open = set(), [], False
    for in_stock, lead_time_days in supplies:
        stocked.add(in_stock)
        if lead_time_days is not None:
            days.append(lead_time_days)
        elif not in_stock:
            is_open = True
    all_in_stock = False if False in stocked else True if stocked == {True} else None
    return all_in_stock, max(days) if days and not is_open else None


def stock_of(row: PriceRow, availability: Availability) -> Stock:
    return availability.of(row.sku) if row.sku else UNKNOWN


def _charged_m(row: PriceRow, length_mm: float, pieces: int) -> Decimal:
    """Each piece is rounded up to whole steps."""
    each_mm = Decimal(repr(length_mm))
    if row.step_mm:
        steps = EXACT.divide(each_mm, row.step_mm).to_integral_value(ROUND_CEILING)
        each_mm = EXACT.multiply(steps, row.step_mm)
    return EXACT.scaleb(EXACT.multiply(pieces, each_mm), -3)
