"""What every format of a quote says, from its stored result."""

from collections.abc import Iterator
from decimal import Decimal
from itertools import groupby
from typing import NamedTuple

from ballscrew.engine.pricing.money import EXACT
from ballscrew.messages import Message, Sentence
from ballscrew.messages.pricing import LineHeader, Quoted
from ballscrew.messages.stored_quotes import Delivery, Offer, Remark
from ballscrew.report.document import Text, Tone
from ballscrew.report.quote import ITEMS
from ballscrew.report.reader import day_of, digits, said
from ballscrew.report.shapes import Words
from ballscrew.report.wording import Data, sentences

_TONES: dict[str, Tone] = {Remark.unknown.code: "unknown", Remark.unpriced.code: "unknown"}
_ITEMS: dict[str, Sentence] = {**ITEMS, "end": Offer.shaft_end}


class Sum(NamedTuple):
    label: Message
    amount: Decimal | None


class Figures(NamedTuple):
    """One row's columns, as they are printed."""

    sku: str
    description: str
    quantity: str
    unit_price: Words
    amount: Words


def money(amount: str | Decimal | None) -> Words:
    return Quoted.on_request() if amount is None else digits(f"{Decimal(amount):,f}").replace("-", "−")


def lines_of(text: str | None, most: int = 0) -> list[str]:
    """With `most`, there are no empty lines, and those that are too many join the last."""
    lines = [line.strip() for line in (text or "").strip().splitlines()]
    if not most:
        return lines
    lines = list(filter(None, lines))
    return lines if len(lines) <= most else [*lines[: most - 1], ", ".join(lines[most - 1 :])]


def seller_lines(seller: Data) -> list[Words]:
    """All but its name."""
    return [
        *lines_of(seller["address"], 5),
        *([Offer.phone(number=seller["phone"])] if seller["phone"] else []),
        *filter(None, (seller["email"], seller["website"])),
        *([Offer.tax_id(tax_id=seller["tax_id"])] if seller["tax_id"] else []),
    ]


def customer_lines(customer: Data) -> list[Words]:
    """All but its name."""
    return [
        *([Offer.attention(name=customer["contact"])] if customer["contact"] else []),
        *lines_of(customer["address"], 7),
        *filter(None, [customer["email"]]),
    ]


def particulars(quote: Data) -> list[tuple[Message, str]]:
    customer = quote["customer"] or {}
    pairs = [
        (Offer.number(), quote["number"]),
        (Offer.date(), day_of(quote["date"])),
        (Offer.valid_until(), day_of(quote["valid_until"])),
        (Offer.your_reference(), customer.get("reference")),
        (Offer.your_tax_id(), customer.get("tax_id")),
        (Offer.contact(), quote["contact"]),
    ]
    return [(label, value) for label, value in pairs if value]


def column_titles(currency: str) -> tuple[list[Message], list[Message]]:
    """Of the lines' table: the columns of words, and then those of figures."""
    money_titles = (Offer.unit_price, Offer.amount, Offer.line_total)
    return (
        [Offer.position(), LineHeader.description(), LineHeader.sku()],
        [LineHeader.quantity(), *(title(currency=currency) for title in money_titles)],
    )


def only_item(line: Data) -> Data | None:
    """Of a line that is simply so many of one thing, and so needs no row for it."""
    if len(line["items"]) != 1:
        return None
    item: Data = line["items"][0]
    is_all = set(line["unpriced"]) <= {item["item"]}
    return item if is_all and (item["unit"], item["quantity"]) == ("piece", line["pieces"]) else None


def unit_price_of(line: Data) -> Decimal | None:
    """Of one piece with all its items. None where no price gives the line's amount to the cent."""
    only = only_item(line)
    if price := line["unit_price"] or (only and only["unit_price"]):
        return Decimal(price)
    if line["amount"] is None:
        return None
    amount = Decimal(line["amount"])
    share = EXACT.quantize(EXACT.divide(amount, line["pieces"]), amount)
    return share if EXACT.multiply(share, line["pieces"]) == amount else None


def rows_of(line: Data) -> list[Figures]:
    """The line's own row, which has its total, and then its items'."""
    only, unit_price, is_listed = only_item(line), unit_price_of(line), line["unit_price"] is None
    own = Figures(
        (only and only["sku"]) or "",
        line["description"],
        _quantity(line["pieces"], "piece"),
        "" if unit_price is None else money(unit_price),
        money(line["amount"]),
    )
    items = [
        Figures(
            item["sku"] or "",
            item_name(item),
            _quantity(item["quantity"], item["unit"]),
            money(item["unit_price"]) if is_listed else "",
            money(item["amount"]) if item["amount"] else "",
        )
        for item in ([] if only else line["items"])
    ]
    return [own, *items]


def item_name(item: Data) -> str:
    return said(item["description"] or _ITEMS[item["item"]]())


def _quantity(quantity: float, unit: str) -> str:
    name = Offer.metre() if unit == "metre" else Offer.piece__one() if quantity == 1 else Offer.piece()
    return digits(f"{quantity:,.12g}\u00a0") + said(name)


def remarks_of(line: Data) -> Iterator[Text]:
    for remark in line["remarks"]:
        tone = _TONES.get(remark["code"], "muted")
        yield Text(remark["message"], tone, strong=tone != "muted")
    for hazard in sentences(line["hazards"]):
        yield Text(Offer.hazard(warning=hazard), "fail")


def footnotes_of(line: Data) -> Iterator[Text]:
    """Its remarks and its delivery, as one paragraph for each tone. Warnings come first."""
    remarks = list(remarks_of(line))
    if delivery := delivery_of(line):
        remarks.append(Text(Offer.line_delivery(delivery=delivery), "muted"))
    for _, alike in groupby(sorted(remarks, key=lambda each: each.tone == "muted"), lambda each: each.tone):
        first, *others = alike
        yield first._replace(text=" ".join(said(each.text) for each in (first, *others)))


def ordering_code_of(line: Data) -> Message | None:
    code = line["ordering_code"]
    return Offer.coded(code=code) if code and code != line["description"] else None


def delivery_of(line: Data) -> Message | None:
    """Of a line, or of the whole quote. None for what is no goods, such as freight."""
    if all(each["verdict"] is None for each in line.get("lines", [line])):
        return None
    in_stock, count = line["in_stock"], line["lead_time_days"]
    if in_stock is None:
        without_days, with_days = Delivery.unknown, Delivery.unknown__days
    elif in_stock:
        without_days, with_days = Delivery.in_stock, Delivery.in_stock__days
    elif "items" in line and len(line["items"]) <= 1:
        without_days, with_days = Delivery.single, Delivery.single__days
    else:
        without_days, with_days = Delivery.short, Delivery.short__days
    if count is None or (in_stock and not count):
        return without_days()
    return with_days(days=Delivery.days__one() if count == 1 else Delivery.days(count=count))


def sums_of(quote: Data) -> list[Sum]:
    """The total is the last. A step that changes nothing is left out."""
    is_discounted, is_taxed = Decimal(quote["discount_percent"]) > 0, quote["tax_percent"] is not None

    def figure(name: str) -> Decimal | None:
        return None if quote[name] is None else Decimal(quote[name])

    sums = [Sum(Offer.subtotal(), figure("subtotal"))] if is_discounted else []
    if is_discounted:
        discount = figure("discount")
        sums.append(
            Sum(
                Offer.discount(percent=digits(quote["discount_percent"])), discount and discount.copy_negate()
            )
        )
    if not is_taxed:
        return [*sums, Sum(Offer.total_without_tax(currency=quote["currency"]), figure("total"))]
    return [
        *sums,
        Sum(Offer.net(), figure("net")),
        Sum(
            Offer.tax(name=quote["tax_name"] or Offer.tax_name(), percent=digits(quote["tax_percent"])),
            figure("tax"),
        ),
        Sum(Offer.total(currency=quote["currency"]), figure("total")),
    ]


def closing_of(quote: Data) -> Iterator[Text]:
    """What stands between the total and the terms."""
    if open_lines := quote["unpriced_lines"]:
        sentence = (
            Offer.no_total(position=open_lines[0])
            if len(open_lines) == 1
            else Offer.no_total__several(positions=open_lines)
        )
        yield Text(sentence, "unknown", strong=True)
    if delivery := delivery_of(quote):
        yield Text(Offer.whole_delivery(delivery=delivery))
    yield Text(Offer.validity(date=day_of(quote["valid_until"])))
    if any(line["verdict"] in ("pass", "unknown") for line in quote["lines"]):
        yield Text(Offer.basis(), "muted")
