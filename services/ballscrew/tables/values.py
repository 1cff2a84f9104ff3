"""Turns a column's cells into the values of its field."""

import math
import re
import unicodedata
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple, TypeVar, cast

import numpy as np
from numpy.typing import NDArray

from ballscrew.errors import InputError
from ballscrew.messages import Message
from ballscrew.messages.files import BadCell
from ballscrew.tables import units
from ballscrew.tables.cells import DASHES, NO_VALUE, SPACE, Cell, Date, Formatted, Unusable, quoted
from ballscrew.tables.headers import Column, Field
from ballscrew.tables.numbers import DATE, read_length, read_number, read_plain, read_ratio

Causes = dict[int, Message]  # by the cell's position
_T = TypeVar("_T")

_FLAGS = {
    **dict.fromkeys(["true", "yes", "y", "1", "x", "wahr", "ja", "vrai", "oui", "prawda", "tak"], True),
    **dict.fromkeys(["false", "no", "n", "0", "falsch", "nein", "faux", "non", "fałsz", "nie"], False),
    **dict.fromkeys(["verdadero", "vero", "sí", "sì", "si"], True),
    "falso": False,
}
_ERROR = re.compile(r"#(?:N/A|NV|DIV/0!|[A-ZÀ-Ż¡¿]{3,8}[!?]|#{2,})|Err:\d{3}")
_SHORTENED = re.compile(r"\d(?:[.,]\d+)?E\+\d\d")
_GUARDED = re.compile(r"""'(?=['=+\-@\t\r])(.*)|="([^"]*)\"""", re.DOTALL)


def plain_text(cell: Cell) -> str:
    """A cell as a user sees it."""
    if isinstance(cell, str):
        return cell.strip(SPACE)
    if isinstance(cell, float):
        return f"{cell:.15g}"
    return "#ERROR" if isinstance(cell, Unusable) else cell.text


class Numbers(NamedTuple):
    values: NDArray[np.float64]
    causes: Causes
    relative: NDArray[np.bool_] | None  # the cells whose unit needs another column; see `trade`


class ColumnReader:
    """Reads one column, chunk after chunk. A bad cell gives no value and a cause."""

    def __init__(self, column: Column, decimal_mark: Callable[[], str | None], *, from_text: bool) -> None:
        self.column = column
        self.currencies: set[str] = set()
        self._field = column.field or Field(column.header, "text")
        self._decimal_mark = decimal_mark
        self._from_text = from_text
        self._conversion = units.SAME
        if self._field.kind == "money":
            self.currencies.update(filter(None, [units.currency(column.unit)]))
        elif column.unit:
            self._conversion = self._field.conversion(column.unit) or self._conversion

    def numbers(self, cells: Sequence[Cell]) -> Numbers:
        values, causes, relative = self._all_plain(cells), Causes(), None
        if values is None:
            read, causes = _each(cells, self._number)
            values = np.array([each and each[0] for each in read], dtype=np.float64)
            conversions = [each and each[1] for each in read]
            relative = np.zeros(len(cells), np.bool_)
            for conversion in filter(None, set(conversions)):
                own = np.array([each == conversion for each in conversions])
                values[own], relative[own] = conversion.apply(values[own]), bool(conversion.basis)
        else:
            values = self._conversion.apply(values)
            relative = ~np.isnan(values) if self._conversion.basis else None
        for index in np.flatnonzero(np.isinf(values)).tolist():
            causes[index], values[index] = BadCell.out_of_range(), math.nan
        if self._field.kind == "integer":
            for index in np.flatnonzero(values % 1 > 0).tolist():
                causes[index] = BadCell.wrong_type__integer(value=float(values[index]))
                values[index] = math.nan
        if relative is None or not relative.any():
            return Numbers(values, causes, None)
        return Numbers(values, causes, relative & ~np.isnan(values))

    def others(self, cells: Sequence[Cell]) -> tuple[list[Any], Causes]:
        if self.column.field is None:
            return [self._unguarded(plain_text(cell)) or None for cell in cells], {}
        if self._field.kind == "text" and (texts := _all_ordinary(cells)):
            return texts, {}
        return _each(cells, self._flag if self._field.kind == "flag" else self._text)

    def _all_plain(self, cells: Sequence[Cell]) -> NDArray[np.float64] | None:
        kinds = set(map(type, cells))
        if kinds == {str}:
            return read_plain(cast(Sequence[str], cells), self._decimal_mark)
        if kinds <= {float, str} and not any(cell for cell in cells if type(cell) is str):
            return np.array([math.nan if cell == "" else cell for cell in cells], dtype=np.float64)
        return None

    def _number(self, cell: Cell) -> tuple[float, units.Conversion] | None:
        """The figure as it is written, and the way to its field's unit."""
        if isinstance(cell, float):
            return cell, self._conversion
        if isinstance(cell, Formatted):
            return self._formatted(cell)
        text = self._usable_text(cell, dates=False).removeprefix("'")
        if text.lower() in NO_VALUE:
            return None
        if self._field.unit in ("mm", "um", "km"):
            value, unit = read_length(text, self.column.unit, self._decimal_mark)
            return value, self._conversion_of(unit, text)
        value, unit = (read_ratio if self._field.kind == "ratio" else read_number)(text, self._decimal_mark)
        if self._field.kind == "money" and (currency := units.currency(unit)):
            self.currencies.add(currency)
            return value, self._conversion
        return value, self._conversion_of(unit, text)

    def _formatted(self, cell: Formatted) -> tuple[float, units.Conversion]:
        """A number as its user sees it, with all its digits."""
        look = cell.look
        if not cell.value and not look.digits and not re.search(r"\d", look.before):
            return 0.0, self._conversion  # shown as a word, such as "none"
        if look.is_legible and self._field.kind == "money" and look.scale == 1:
            sign = look.currency or (look.label if look.label.isupper() else "")
            self.currencies.update(filter(None, [units.currency(sign)]))
            return cell.value, self._conversion
        if look.is_legible and look.label:
            return cell.shown, self._conversion_of(look.label, cell.text)
        # Newtons may be shown in thousands under a header in kN. Under any other, either could be meant.
        if look.is_legible and (look.scale == 1 or math.isclose(look.scale * self._conversion.factor, 1)):
            return cell.shown, self._conversion
        raise InputError.at("", BadCell.unclear_format(value=cell.value, format=quoted(look.code)))

    def _conversion_of(self, unit: str, text: str) -> units.Conversion:
        """A cell's own unit goes before its column's. A rating's million inches still hold for it."""
        if not unit:
            return self._conversion
        if not (own := self._field.conversion(unit)):
            raise InputError.at("", BadCell.bad_unit(text=quoted(text)))
        if self._conversion.basis == "inches" and units.conversion(unit, self._field.unit):
            return own._replace(basis="inches")
        return own

    def _flag(self, cell: Cell) -> bool | None:
        text = self._usable_text(cell, dates=False)
        if text.lower() not in _FLAGS and text.lower() not in NO_VALUE:
            raise InputError.at("", BadCell.wrong_type__flag(text=quoted(text)))
        return _FLAGS.get(text.lower())

    def _text(self, cell: Cell) -> str | None:
        if self._field.kind != "code":
            return self._usable_text(cell, dates=True) or None
        text = self._usable_text(cell, dates=False)
        if DATE.fullmatch(text):
            raise InputError.at("", BadCell.date_in_cell(text=quoted(text)))
        if _SHORTENED.fullmatch(text.upper()):
            raise InputError.at("", BadCell.lost_digits(text=quoted(text)))
        return None if text in DASHES else unicodedata.normalize("NFC", " ".join(text.split()))

    def _usable_text(self, cell: Cell, *, dates: bool) -> str:
        if isinstance(cell, Unusable):
            raise InputError.at("", cell.cause)
        if isinstance(cell, Date) and not dates:
            raise InputError.at("", BadCell.date_in_cell(text=quoted(cell.text)))
        text = plain_text(cell)
        if text.startswith(("#", "Err:")) and _ERROR.fullmatch(text):
            raise InputError.at("", BadCell.error_in_cell(error=text[:20]))
        if "\0" in text:
            raise InputError.at("", BadCell.bad_character())
        return self._unguarded(text)

    def _unguarded(self, text: str) -> str:
        """Without the '... or ="..." that keeps a CSV file's text from being calculated."""
        if self._from_text and text.startswith(("'", "=")) and (guarded := _GUARDED.fullmatch(text)):
            return guarded[1] or guarded[2] or ""
        return text


def _all_ordinary(cells: Sequence[Cell]) -> list[str | None] | None:
    """A column of text at once; None where a cell may be an error or guarded."""
    if set(map(type, cells)) != {str}:
        return None
    texts = [cell.strip(SPACE) for cell in cast(Sequence[str], cells)]
    joined = "\n" + "\n".join(texts)
    if any(mark in joined for mark in ("\0", "\n#", "\nErr:", "\n'", "\n=")):
        return None
    return [text or None for text in texts]


def _each(cells: Sequence[Cell], read: Callable[[Cell], _T | None]) -> tuple[list[_T | None], Causes]:
    """Reads each distinct cell once."""
    values: dict[Cell, _T | None] = {}
    refused: dict[Cell, Message] = {}
    for cell in set(cells):
        try:
            values[cell] = read(cell)
        except InputError as error:
            refused[cell] = error.faults[0].message
    causes = {index: refused[cell] for index, cell in enumerate(cells) if cell in refused} if refused else {}
    return list(map(values.get, cells)), causes
