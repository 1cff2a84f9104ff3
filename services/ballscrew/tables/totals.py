"""Finds the rows that close a table by summing it up."""

import re
from collections.abc import Callable, Iterator

from ballscrew.tables.cells import Cell, Row
from ballscrew.tables.values import plain_text

_MOST_TOTALS = 5
_WORD = (
    r"(?:grand |sub[- ]?|overall )?totals?|sum|σ|∑|totale(?: complessivo| generale)?|somma"
    r"|(?:gesamt|zwischen|end)?(?:summe|ergebnis)|(?:ins)?gesamt|razem|suma(?: całkowita| końcowa| total)?"
    r"|łącznie|ogółem|totales|subtotale|total g[eé]n[eé]ral"
)
_CURRENCY = "eur|usd|gbp|pln|chf|czk|sek|jpy|cny|inr|cad|aud|[€$£]|zł"
_SUMMED = (
    r"net|gross|netto|brutto|neto|bruto|total|price|cost|amount|value|weight|mass|stroke|axes|parts|items"
    r"|(?:aller )?(?:achsen|teile|positionen)|wartość|importe|importo"
)
# A count, a unit or what was summed may follow the word, but not the rest of a name: "Total station".
_LABEL = re.compile(rf"[*#= ]*(?:{_WORD})[*.: ]*(?:[(\[].*[)\]]|[:=] *\d.*|\d+ \w+|{_SUMMED}|{_CURRENCY})?:?")
# Only a currency may precede it: VFU1605 is a part, and so is 18.1605.3.
_FIGURE = re.compile(
    rf"\W*(?:(?:{_CURRENCY}) ?)?(?!\d+\.\d{{4}}\.)\d[\d.,' \xa0\u202f]*(?:\D{{1,12}}\d?)?|\W*|n/a",
    re.IGNORECASE,
)


def total_label(cells: list[Cell]) -> str | None:
    """Of a row that has a word for a total, and beside that only figures."""
    texts = [text for cell in cells if isinstance(cell, str) and (text := plain_text(cell))]
    labels = [text for text in texts if len(text) < 60 and _LABEL.fullmatch(text.lower())]
    is_total = labels and all(
        text in labels or (len(text) < 60 and _FIGURE.fullmatch(text)) for text in texts
    )
    return labels[0] if is_total else None


def without_totals(
    batches: Iterator[list[Row]], size: int, skipped: Callable[[int, str], None]
) -> Iterator[list[Row]]:
    """Only a batch's last rows need a look. They wait until it is known whether anything follows them."""
    held: list[Row] = []
    for batch in batches:
        rows = held + batch if held else batch
        end = len(rows)
        while end > max(0, len(rows) - _MOST_TOTALS) and total_label(rows[end - 1][1]):
            end -= 1
        held = rows[end:]
        for start in range(0, end, size):
            yield rows[start : min(start + size, end)]
    for number, cells in held:
        skipped(number, total_label(cells) or "")
