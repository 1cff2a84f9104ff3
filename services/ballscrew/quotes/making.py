"""Adds the lines up to a quote."""

from collections.abc import Callable, Mapping, Sequence
from decimal import Decimal, localcontext
from typing import NamedTuple, TypeVar

from msgspec import convert
from msgspec.structs import replace

from ballscrew.catalogue.model import Edition
from ballscrew.engine.lists import Lists
from ballscrew.engine.pricing.money import EXACT, rounded, written
from ballscrew.engine.pricing.quoting import supply_of_all
from ballscrew.errors import Fault, InputError
from ballscrew.messages import Message, Word
from ballscrew.messages.pricing import BadPricing
from ballscrew.messages.stored_quotes import BadQuote, ItemWord, Remark
from ballscrew.quotes.lines import Draft, Drafter
from ballscrew.quotes.pooling import pool_breaks, share_stock
from ballscrew.quotes.requests import Line, QuoteRequest, read_quote
from ballscrew.results.stored_quotes import LineRemark, Position, Seller, StoredQuote

_Found = TypeVar("_Found")


class _Sums(NamedTuple):
    subtotal: str | None = None
    discount: str | None = None
    net: str | None = None
    tax: str | None = None
    total: str | None = None


def check_quote(document: Mapping[str, object], editions: Sequence[Edition], lists: Lists) -> None:
    """Raises `InputError` with every line that `make_quote` would refuse."""
    request = read_quote(document)
    if request.last_day < request.settled.date:
        raise InputError.at("/valid_until", BadQuote.conflict__validity(date=str(request.settled.date)))
    _of_each_line(request, _drafter(editions, lists).check)


def make_quote(
    document: Mapping[str, object],
    editions: Sequence[Edition],
    lists: Lists,
    before_line: Callable[[], None] = lambda: None,
) -> StoredQuote:
    """`document` is a valid request, with its `settled`. Raises `InputError`."""
    request, drafter = read_quote(document), _drafter(editions, lists)

    def draft(position: int, line: Line) -> Draft:
        before_line()
        return drafter.draft(position, line)

    drafts, currency = _of_each_line(request, draft), drafter.prices.currency
    pool_breaks(drafts, drafter.prices)
    share_stock(drafts, lists.availability)
    with localcontext(EXACT):
        lines = [_position(number, each, currency) for number, each in enumerate(drafts, 1)]
        sums = _sums(lines, request, currency)
    seller, quotes = request.settled.seller, [each.quote for each in drafts if each.quote]
    in_stock, lead_time_days = supply_of_all((quote.in_stock, quote.lead_time_days) for quote in quotes)
    return StoredQuote(
        number=request.settled.number,
        date=request.settled.date,
        valid_until=request.last_day,
        seller=convert(seller, Seller) if seller else None,
        contact=request.contact,
        customer=request.customer,
        notes=request.notes,
        terms=(seller or {}).get("terms") if request.terms is None else request.terms,
        currency=currency,
        lines=lines,
        unpriced_lines=[line.position for line in lines if line.amount is None],
        subtotal=sums.subtotal,
        discount_percent=_percent(request.discount_percent),
        discount=sums.discount,
        net=sums.net,
        tax_name=request.tax_name,
        tax_percent=None if request.tax_percent is None else _percent(request.tax_percent),
        tax=sums.tax,
        total=sums.total,
        in_stock=in_stock,
        lead_time_days=lead_time_days,
    )


def _drafter(editions: Sequence[Edition], lists: Lists) -> Drafter:
    if lists.prices is None:
        raise InputError.at("/price_list", BadPricing.no_price_list())
    return Drafter(editions, lists, lists.prices)


def _of_each_line(request: QuoteRequest, find: Callable[[int, Line], _Found]) -> list[_Found]:
    found, faults = [], list[Fault]()
    for index, line in enumerate(request.lines):
        try:
            found.append(find(index + 1, line))
        except InputError as error:
            faults += (fault.below(f"/lines/{index}") for fault in error.faults)
    if faults:
        raise InputError(faults)
    return found


def _position(number: int, draft: Draft, currency: str) -> Position:
    line, quote, remarks = draft.line, draft.quote, list(draft.remarks)
    items, unpriced = (quote.lines, quote.unpriced) if quote else ([], [])
    amount: Decimal | None = None
    if line.unit_price is not None:
        shown = {"assembly", *(item.item for item in items)}  # an assembly is the line itself
        if unlisted := [name for name in unpriced if name not in shown]:
            remarks.append(Remark.price_includes(items=_in_words(unlisted)))
        items, unpriced = [replace(item, unit_price=None, amount=None) for item in items], []
        amount = draft.pieces * line.unit_price
    elif unpriced:
        remarks.append(Remark.unpriced(items=_in_words(unpriced)))
    else:
        amount = sum((Decimal(item.amount or 0) for item in items), Decimal(0))
    return Position(
        position=number,
        reference=draft.reference if line.reference is None else line.reference,
        description=Word.quoted_text(text=line.description) if line.description else draft.description,
        part_id=draft.part_id,
        ordering_code=draft.ordering_code,
        job=line.job and line.job.strip().lower(),
        quantity=draft.quantity,
        pieces=draft.pieces,
        verdict=draft.verdict,
        remarks=[LineRemark(each.code, each) for each in remarks],
        hazards=draft.hazards,
        items=items,
        unit_price=None if line.unit_price is None else written(line.unit_price, currency),
        amount=None if amount is None else format(rounded(amount, currency), "f"),
        unpriced=unpriced,
        in_stock=quote.in_stock if quote else None,
        lead_time_days=quote.lead_time_days if quote else None,
        as_ordered=draft.as_ordered,
    )


def _in_words(items: Sequence[str]) -> list[Message]:
    return [ItemWord[item]() for item in items]


def _sums(lines: Sequence[Position], request: QuoteRequest, currency: str) -> _Sums:
    """The discount and the tax are each rounded once, so the printed figures add up."""
    amounts = [Decimal(line.amount) for line in lines if line.amount is not None]
    if len(amounts) < len(lines):
        return _Sums()
    subtotal = sum(amounts, Decimal(0))
    discount = rounded(subtotal * request.discount_percent / 100, currency)
    net = subtotal - discount
    tax = rounded(net * (request.tax_percent or 0) / 100, currency)
    return _Sums(*(written(each, currency) for each in (subtotal, discount, net, tax, net + tax)))


def _percent(value: Decimal) -> str:
    return format(EXACT.normalize(value), "f")
