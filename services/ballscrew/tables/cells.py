"""What a sheet holds before its columns have a meaning, and the limits on reading it."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Literal, NamedTuple

from ballscrew.messages import Message
from ballscrew.messages.files import BadCell

MB = 1_000_000
MAX_COLUMNS = 1_000
MAX_CELL_CHARACTERS = 32_767  # Excel's own limit
MAX_SHEETS = 250
SPACE = " \t\r\n\xa0\u202f\u2009\u3000\u200b\ufeff\x1a"
# What people write for a cell without a value.
DASHES = frozenset(["", "-", "--", "–", "—"])
NO_VALUE = DASHES | {"n/a", "n.a.", "na", "null", "none"}


@dataclass(frozen=True)
class Limits:
    rows: int = 1_000_000
    size_bytes: int = 500 * MB
    unpacked_bytes: int = 2_000 * MB


@dataclass(frozen=True)
class Options:
    """What a user can say about a file that does not say it itself."""

    decimal: Literal["point", "comma"] | None = None
    encoding: str | None = None
    sheet: str | None = None


@dataclass(frozen=True)
class Unusable:
    """A cell whose value is lost: an error, or a formula that was never calculated."""

    cause: Message


@dataclass(frozen=True)
class Date:
    """A workbook's date or time. It is stored as a number, which is no figure."""

    text: str
    days: float | None = field(default=None, compare=False)  # as stored, with the parts of a second


@dataclass(frozen=True, eq=False)
class Look:
    """What one section of a number format makes of a number."""

    code: str  # the whole format
    before: str = ""
    digits: str = "General"  # the placeholders, with whatever stands between them
    after: str = ""
    scale: float = 1.0  # shown over stored
    label: str = ""  # the text that may be a unit
    currency: str = ""
    is_legible: bool = True  # False where it hides the number, cuts it up or changes its sign
    drops_sign: bool = False


class Formatted(NamedTuple):
    """A workbook's number that its format shows as something else: 0.9 as 90%, 3 as 3 kN, 17 as 00017."""

    value: float
    look: Look

    @property
    def shown(self) -> float:
        """Unrounded."""
        return float(f"{self.value * self.look.scale:.15g}")

    @property
    def text(self) -> str:
        look, number = self.look, abs(self.shown) if self.look.drops_sign else self.shown
        digits = f"{number:.15g}" if look.digits else ""
        if digits.isdigit() and re.fullmatch("0[^#?,]*0", look.digits) and not re.search(r"\.0", look.digits):
            # A pattern such as 000-000 is filled from the right.
            left = list(digits.zfill(look.digits.count("0")))
            filled = [left.pop() if mark == "0" else mark for mark in reversed(look.digits)]
            digits = "".join([*left, *reversed(filled)])
        return (look.before + digits + look.after).strip()


NOT_CALCULATED = Unusable(BadCell.formula_in_cell__no_value())
CONDITIONAL = Unusable(BadCell.unclear_format__conditional())

Cell = str | float | Date | Formatted | Unusable
Row = tuple[int, list[Cell]]  # with the number that a spreadsheet shows beside it


class Sheet(NamedTuple):
    """One way to read a file: a workbook's sheet, or a text cut at one delimiter."""

    rows: Callable[[], Iterator[Row]]  # from the top, at every call
    estimate_rows: Callable[[int], int]  # quickly; past the number given, only rows with a value count
    name: str = ""
    delimiter: str = ""
    may_hold: Callable[[Sequence[re.Pattern[str]]], bool] = lambda _: True  # any, quickly; False is sure
    notes: Callable[[], list[Message]] = list  # on the rows read so far


def allowance(size_bytes: int) -> int:
    """How many XML tags, or copies of cells, a workbook of this size may unpack to.

    Reading costs by the tag, and a tag can be packed into a hundredth of a byte. An ordinary table
    comes to 1 to 3 a byte, and one whose rows are nearly alike to several times that.
    """
    return 500_000 + 24 * size_bytes


def column_letter(index: int) -> str:
    """A for 0, AA for 26."""
    rest, last = divmod(index, 26)
    return (column_letter(rest - 1) if rest else "") + chr(ord("A") + last)


@lru_cache(64)
def error_cell(error: str) -> Unusable:
    """The same object for the same error, so that a column full of them is read once."""
    return Unusable(BadCell.error_in_cell(error=error))


def quoted(text: str) -> str:
    """A user's text for a message: short, on one line."""
    return repr(text if len(text) <= 60 else text[:57] + "...")
