"""A quote's lines and sums, as one table that runs over the PDF's pages."""

from collections.abc import Iterator, Sequence
from itertools import chain
from typing import Any

from reportlab.pdfbase.pdfmetrics import stringWidth
from reportlab.platypus import Flowable, Table

from ballscrew.lettering.font import BOLD, REGULAR, settable
from ballscrew.report import reader
from ballscrew.report.document import Text
from ballscrew.report.paging import Command, grid, height_of, least_width, padding
from ballscrew.report.quotes import wording
from ballscrew.report.quotes.wording import Figures, lines_of
from ballscrew.report.reader import said
from ballscrew.report.shapes import INK, MUTED, PAGE_WIDTH, RULE, TONES, WASH, Words
from ballscrew.report.typesetting import paragraph, style
from ballscrew.report.wording import NOTHING, Data

LINE, SMALL = 8.5, 7.5
_PADDING, _GAP = 4, 4
_POSITION_WIDTH, _WIDEST_FIGURE = 26, 80
_LONGEST_HEADING = 120  # characters. A longer one goes across the columns.
_TALLEST_WHOLE_LINE = 400  # a taller one may break across pages

_Row = list[Any]  # seven cells, or one that goes across the columns


def toned(text: Text, size: float = SMALL, **more: Any) -> Flowable:
    return paragraph(text.text, style(size, TONES[text.tone][0], text.strong, **more))


def table_of(quote: Data) -> Table:
    """Each row is a line, set as a table of its own: reportlab measures all that is left at every page."""
    figures = [wording.rows_of(line) for line in quote["lines"]]
    titles = _titles(quote["currency"])
    widths = _widths(figures, titles)
    pieces, rules = [_header(titles, widths)], list[Command]()
    for line, own in zip(quote["lines"], figures, strict=True):
        pieces += _pieces(list(_rows(line, own)), widths)
        rules.append(("LINEBELOW", (0, len(pieces) - 1), (0, len(pieces) - 1), 0.4, RULE))
    pieces.append(_sums(quote))
    commands = [*padding(0, 0), *rules, ("FONT", (0, 0), (0, -1), REGULAR)]
    commands.append(("NOSPLIT", (0, len(pieces) - 2), (0, len(pieces) - 1)))  # no sums without a line above
    heights = [height_of([piece]) for piece in pieces]
    rows = [[piece] for piece in pieces]
    return Table(rows, [PAGE_WIDTH], heights, commands, repeatRows=1, spaceBefore=9, spaceAfter=8)


def _widths(figures: Sequence[Sequence[Figures]], titles: Sequence[Flowable]) -> list[float]:
    """The figures have what they need, and the description what is left."""
    rows = list(chain.from_iterable(figures))

    def width(texts: Sequence[Words], least: float) -> float:
        widest = max((stringWidth(settable(said(text)), BOLD, LINE) for text in texts), default=0)
        return min(max(least, widest + 2 * _PADDING + 1), _WIDEST_FIGURE)

    others = [
        width([row.sku for row in rows], 30),
        width([row.quantity for row in rows], 46),
        width([row.unit_price for row in rows], 50),
        width([row.amount for own in figures for row in own[1:]], 44),
        width([own[0].amount for own in figures], 56),
    ]
    if not reader.wording().is_as_stored:  # the least widths suit the English titles
        others = [
            max(each, least_width(title) + 2 * _PADDING)
            for each, title in zip(others, titles[2:], strict=True)
        ]
    return [_POSITION_WIDTH, PAGE_WIDTH - _POSITION_WIDTH - sum(others), *others]


def _titles(currency: str) -> _Row:
    words, figures = wording.column_titles(currency)
    return [paragraph(each, style(SMALL, MUTED, True, each in figures)) for each in words + figures]


def _header(titles: _Row, widths: Sequence[float]) -> Table:
    look = [("BACKGROUND", (0, 0), (-1, 0), WASH), ("VALIGN", (0, 0), (-1, 0), "BOTTOM")]
    return grid([titles], widths, [*padding(_PADDING, 3), *look])


def _pieces(rows: Sequence[_Row], widths: Sequence[float]) -> list[Table]:
    whole = _piece(rows, widths, _GAP, _GAP)
    if height_of([whole]) <= _TALLEST_WHOLE_LINE:
        return [whole]
    return [_piece([row], widths, _GAP * (row is rows[0]), _GAP * (row is rows[-1])) for row in rows]


def _piece(rows: Sequence[_Row], widths: Sequence[float], above: float, below: float) -> Table:
    commands = [
        *padding(_PADDING, 0.8),
        ("TOPPADDING", (0, 0), (-1, 0), 0.8 + above),
        ("BOTTOMPADDING", (0, -1), (-1, -1), 0.8 + below),
        *(("SPAN", (1, index), (5, index)) for index, row in enumerate(rows) if len(row) == 1),
    ]
    return grid([["", *row, *[""] * 5] if len(row) == 1 else row for row in rows], widths, commands)


def _rows(line: Data, figures: Sequence[Figures]) -> Iterator[_Row]:
    own, *items = figures
    heading, *more = [*lines_of(line["reference"], 1), *lines_of(own.description, 10)] or [""]
    title = paragraph(heading, style(LINE, strong=True))
    yield [
        paragraph(str(line["position"]), style(LINE, strong=True)),
        title if len(heading) <= _LONGEST_HEADING else "",
        paragraph(own.sku, style(LINE)),
        *(paragraph(each, style(LINE, right=True)) for each in (own.quantity, own.unit_price, "")),
        paragraph(own.amount, style(LINE, strong=True, right=True)),
    ]
    if len(heading) > _LONGEST_HEADING:
        yield [title]
    yield from ([paragraph(each, style(LINE))] for each in more)
    if code := wording.ordering_code_of(line):
        yield [paragraph(code, style(LINE))]
    for item in items:
        yield from _item_rows(item)
    yield from ([toned(each)] for each in wording.footnotes_of(line))


def _item_rows(item: Figures) -> Iterator[_Row]:
    name = paragraph(item.description, style(SMALL, leftIndent=7))
    if is_long := len(item.description) > _LONGEST_HEADING:
        yield [name]
    numbers = (
        paragraph(it, style(SMALL, right=True)) for it in (item.quantity, item.unit_price, item.amount)
    )
    yield ["", "" if is_long else name, paragraph(item.sku, style(SMALL)), *numbers, ""]


def _sums(quote: Data) -> Table:
    *steps, total = wording.sums_of(quote)
    texts = [(each.label, NOTHING if each.amount is None else wording.money(each.amount)) for each in steps]
    rows = [[paragraph(each, style(LINE, right=True)) for each in pair] for pair in texts]
    strong = style(10, INK, strong=True, right=True)
    rows.append([paragraph(total.label, strong), paragraph(wording.money(total.amount), strong)])
    last = [(f"{side}PADDING", (0, -1), (-1, -1), 5) for side in ("TOP", "BOTTOM")]
    return grid(rows, [78, 22], [*padding(_PADDING, 2.5), *last, ("BACKGROUND", (0, -1), (-1, -1), WASH)])
