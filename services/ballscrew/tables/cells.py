"""What a sheet holds before its columns have a meaning, and the limits on reading it."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Literal, NamedTuple

from ballscrew.messages import Message

MB = 1_000_000
MAX_COLUMNS = 1_000
MAX_CELL_CHARACTERS = 32_767  # Excel's own limit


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
class Shown:
    """A workbook's number that its format shows as something else: 0.9 as 90%, 45352 as a date."""

    text: str
    is_date: bool = False


Cell = str | float | Shown | Unusable
Row = tuple[int, list[Cell]]  # with the number that a spreadsheet shows beside it


class Sheet(NamedTuple):
    """One way to read a file: a workbook's sheet, or a text cut at one delimiter."""

    rows: Callable[[], Iterator[Row]]  # from the top, at every call
    estimate_rows: Callable[[int], int]  # quickly; past the number given, only rows with a value count
    name: str = ""
    delimiter: str = ""
    may_hold: Callable[[re.Pattern[str]], bool] = lambda _: True  # quickly; False is sure


def column_letter(index: int) -> str:
    """A for 0, AA for 26."""
    rest, last = divmod(index, 26)
    return (column_letter(rest - 1) if rest else "") + chr(ord("A") + last)


def quoted(text: str) -> str:
    """A user's text for a message: short, on one line."""
    return repr(text if len(text) <= 60 else text[:57] + "...")
