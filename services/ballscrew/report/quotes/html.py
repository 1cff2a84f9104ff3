"""A quote as one page, in the reports' form."""

from collections.abc import Iterator
from datetime import UTC, datetime

from ballscrew.messages.stored_quotes import Offer
from ballscrew.report import html
from ballscrew.report.document import Block, Cell, Column, Document, Lines, Pairs, Section, Table, Text
from ballscrew.report.quotes import wording
from ballscrew.report.quotes.sheets import drawings_of
from ballscrew.report.quotes.wording import lines_of
from ballscrew.report.wording import Data


def render(quote: Data) -> bytes:
    seller, customer = quote["seller"], quote["customer"]
    firms: dict[Offer, Cell] = {}
    if seller:
        firms[Offer.seller] = Lines([Text(seller["name"], strong=True), *wording.seller_lines(seller)])
    if customer:
        firms[Offer.customer] = Lines(
            [Text(customer["name"], strong=True), *wording.customer_lines(customer)]
        )
    opening: list[Block] = [
        *([Table([Column(title(), 1) for title in firms], [list(firms.values())])] if firms else []),
        Pairs(wording.particulars(quote)),
        *_prose(quote["notes"]),
        _table(quote),
        *wording.closing_of(quote),
    ]
    terms = _prose(quote["terms"])
    return html.render(
        Document(
            kind=seller["name"] if seller else Offer.sheet(),
            title=Offer.title(number=quote["number"]),
            subtitle="",
            issued=datetime.fromisoformat(quote["date"]).replace(tzinfo=UTC),
            footer=" · ".join(filter(None, lines_of(seller and seller["footer"]))),
            opening=opening,
            sections=[Section(Offer.terms(), terms)] if terms else [],
            sheets=drawings_of(quote),
        )
    )


def _prose(text: str | None) -> list[Text]:
    return [Text(line) for line in lines_of(text) if line]


def _table(quote: Data) -> Table:
    words, figures = wording.column_titles(quote["currency"])
    rows = [row for line in quote["lines"] for row in _rows(line)]
    sums = wording.sums_of(quote)
    for each in sums:
        label, amount = (Text(it, strong=each is sums[-1]) for it in (each.label, wording.money(each.amount)))
        rows.append(["", label, "", "", "", "", amount])
    return Table([*(Column(each, 1) for each in words), *(Column(each, 1, True) for each in figures)], rows)


def _rows(line: Data) -> Iterator[list[Cell]]:
    own, *items = wording.rows_of(line)
    about = [
        *(Text(each, strong=True) for each in (*lines_of(line["reference"], 1), *lines_of(own.description))),
        *(Text(each) for each in [wording.ordering_code_of(line)] if each),
        *wording.footnotes_of(line),
    ]
    total = Text(own.amount, strong=True)
    yield [str(line["position"]), Lines(about), own.sku, own.quantity, own.unit_price, "", total]
    for item in items:
        yield ["", item.description, item.sku, item.quantity, item.unit_price, item.amount, ""]
