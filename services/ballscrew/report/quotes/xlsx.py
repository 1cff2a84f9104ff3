"""A quote as one sheet. Its figures are numbers and no formulas, so that they stay those that were stored."""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal

from ballscrew.messages import Sentence
from ballscrew.messages.pricing import Quoted
from ballscrew.messages.stored_quotes import Offer
from ballscrew.report.quotes import wording
from ballscrew.report.quotes.wording import lines_of
from ballscrew.report.reader import said
from ballscrew.report.shapes import Words
from ballscrew.report.wording import Data
from ballscrew.tables.forms import Entry, Look, Row, write_form

_WIDTHS = (6, 44, 16, 10, 6, 16, 15, 17)
_LINE_TOTAL = 7  # the column, from 0


def render(quote: Data) -> bytes:
    return write_form(said(Offer.sheet()), _WIDTHS, list(_rows(quote)))


def _rows(quote: Data) -> Iterator[Row]:
    seller, customer = quote["seller"], quote["customer"]
    yield [Entry(said(Offer.title(number=quote["number"])), "title")]
    for firm, details in ((seller, wording.seller_lines), (customer, wording.customer_lines)):
        if firm:
            label = Offer.seller() if firm is seller else Offer.customer()
            yield from ([], [Entry(said(label)), Entry(firm["name"], "strong", across=_LINE_TOTAL)])
            yield from map(_across, details(firm))
    yield []
    days: dict[Sentence, str] = {Offer.date: quote["date"], Offer.valid_until: quote["valid_until"]}
    for label, value in [*wording.particulars(quote), (Offer.currency(), quote["currency"])]:
        shown = date.fromisoformat(days[label.sentence]) if label.sentence in days else value
        yield [None, Entry(said(label)), Entry(shown, across=_LINE_TOTAL - 1, align="left")]
    yield from _prose(quote["notes"])
    yield from ([], _titles(quote["currency"]))
    for line in quote["lines"]:
        yield from _line_rows(line)
    sums = wording.sums_of(quote)
    for each in sums:
        look: Look = "header" if each is sums[-1] else "plain"
        name, gap = Entry(said(each.label), look, _LINE_TOTAL - 1, "right"), [None] * (_LINE_TOTAL - 2)
        yield [None, name, *gap, _money(each.amount, look)]
    yield from _prose("\n".join(said(each.text) for each in wording.closing_of(quote)))
    if lines_of(quote["terms"]):
        yield from ([], [None, Entry(said(Offer.terms()), "strong")])
        yield from list(_prose(quote["terms"]))[1:]
    yield from _prose(seller and seller["footer"])


def _prose(text: str | None) -> Iterator[Row]:
    if lines := lines_of(text):
        yield []
        yield from (_across(line) if line else [] for line in lines)


def _across(text: Words, look: Look = "plain") -> Row:
    return [None, Entry(said(text), look, across=_LINE_TOTAL)]


def _titles(currency: str) -> Row:
    words, figures = wording.column_titles(currency)
    quantity, *amounts = (Entry(said(each), "header", across=1, align="right") for each in figures)
    *before, unit = (Entry(said(each), "header", across=1) for each in (*words, Offer.unit()))
    return [*before, quantity, unit, *amounts]


def _money(amount: str | Decimal | None, look: Look = "plain") -> Entry:
    """A missing price is text, since an empty cell would count as 0 in a formula."""
    return Entry(said(Quoted.on_request()) if amount is None else Decimal(amount), look, align="right")


def _line_rows(line: Data) -> Iterator[Row]:
    """The column of the lines' totals adds up to the subtotal. Items have their amounts beside it."""
    only, unit_price = wording.only_item(line), wording.unit_price_of(line)
    heading, *more = [*lines_of(line["reference"], 1), line["description"]]
    yield [
        Entry(line["position"], "strong", align="left"),
        Entry(heading, "strong", across=1),
        _sku(only),
        Entry(line["pieces"]),
        Entry(said(Offer.piece())),
        None if unit_price is None else _money(unit_price),
        None,
        _money(line["amount"], "strong"),
    ]
    yield from (_across(each) for each in (*more, wording.ordering_code_of(line)) if each)
    for item in [] if only else line["items"]:
        prices = (item["unit_price"], item["amount"]) if line["unit_price"] is None else ()
        yield [
            None,
            Entry(wording.item_name(item), across=1),
            _sku(item),
            Entry(item["quantity"]),
            Entry(said(Offer.metre() if item["unit"] == "metre" else Offer.piece())),
            *map(_money, prices),
        ]
    for remark in wording.footnotes_of(line):
        yield _across(remark.text, "muted" if remark.tone == "muted" else "warning")
    yield []


def _sku(item: Data | None) -> Entry | None:
    return Entry(item["sku"], across=1) if item and item["sku"] else None
