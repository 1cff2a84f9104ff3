"""Dates as people write them. Whether day or month comes first is settled from a whole column."""

import re
import unicodedata
from collections.abc import Iterator
from datetime import date, timedelta
from functools import lru_cache
from typing import Literal, NamedTuple, get_args

from ballscrew.errors import InputError
from ballscrew.messages import Message
from ballscrew.messages.dates import BadDate, DateNote, DateOrder
from ballscrew.messages.frames import Where
from ballscrew.tables.cells import NO_VALUE, quoted
from ballscrew.tables.formats import EPOCH_1900
from ballscrew.tables.headers import Column

Order = Literal["dmy", "mdy", "ymd"]
ORDERS: tuple[Order, ...] = get_args(Order)

_WORDED = {"dmy": DateOrder.dmy(), "mdy": DateOrder.mdy(), "ymd": DateOrder.ymd()}
_LONGEST_TEXT = 60
_FIRST_SHORT_YEAR = 1970  # 69 is 2069
_SERIALS = range(20_000, 73_051)  # a spreadsheet's count of days, from 1954 to 2099
# English, German, French, Spanish, Italian, Portuguese, Dutch and Polish, without accents.
_MONTHS = (
    "january januar janner janvier enero gennaio janeiro januari styczen stycznia",
    "february februar fevrier febrero febbraio fevereiro februari luty lutego",
    "march marz maerz mrz mars marzo marco maart mrt marzec marca",
    "april avril abril aprile kwiecien kwietnia",
    "may mai mayo maggio maio mei maj maja",
    "june juni juin junio giugno junho czerwiec czerwca",
    "july juli juillet julio luglio julho lipiec lipca",
    "august aout agosto augustus sierpien sierpnia",
    "september septembre septiembre settembre setembro wrzesien wrzesnia",
    "october oktober octobre octubre ottobre outubro pazdziernik pazdziernika",
    "november novembre noviembre novembro listopad listopada",
    "december dezember decembre diciembre dicembre dezembro grudzien grudnia",
)
_ROMAN = ("i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix", "x", "xi", "xii")
_TIME = re.compile(
    r"(?:t|,? +(?:at )?)\d\d?:\d\d(?::\d\d(?:[.,]\d+)?)? ?(?:[ap]\.?m\.?)? ?(?:z|utc|[+-]\d\d:?(?:\d\d)?)?$"
)
_WEEKDAY = re.compile(r"^[a-z-]+\.?, *|^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.? +")
_FILLERS = re.compile(r"(?<=\d)(?:st|nd|rd|th|er)\b|\b(?:of|de|del|the)\b|(?<=\d{4}) ?r\.?$|[年月日]")
_SEPARATORS = re.compile(r"[ ./,'–-]+|(?<=\d)(?=[a-z])|(?<=[a-z])(?=\d)")
_NUMBER = re.compile(r"[0-9]{1,2}|[0-9]{4}")

# What a text can mean, by the order that it then has. Under None: it shows its own order.
_Readings = dict[Order | None, date]


class _Seen(NamedTuple):
    row: int
    text: str


def read_date(text: str, order: Order | None) -> date | None:
    """None for an empty cell. `order` is that of its column. Raises `InputError`."""
    if text.lower() in NO_VALUE:
        return None
    readings = _readings(text)
    if readings is None:
        raise InputError.at("", BadDate.bad_format(text=quoted(text)))
    if day := readings.get(None) or readings.get(order):
        return day
    if order is None and len(days := set(readings.values())) == 1:
        return days.pop()
    if readings and order:
        raise InputError.at("", BadDate.bad_format__order(text=quoted(text), order=_WORDED[order]))
    raise InputError.at(
        "", _ambiguous(text) if readings else BadDate.bad_format__impossible(text=quoted(text))
    )


class DateSurvey:
    """Is shown every cell of one column, and then tells their order."""

    def __init__(self, column: Column, *, of_workbook: bool = False) -> None:
        self._column, self._of_workbook = column, of_workbook
        self._ruled_out: dict[Order, _Seen] = {}  # by the first date that cannot be read so
        self._open: _Seen | None = None  # the first that can mean several days
        self._open_are_dotted = True
        # The first row whose date shows its own order, by whether its day is past the 12th.
        self._plain_rows: dict[bool, int] = {}

    def see(self, row: int, text: str) -> None:
        readings = _readings(text)
        if not readings:
            return
        if day := readings.get(None):
            self._plain_rows.setdefault(day.day > len(_MONTHS), row)
            return
        for order in ORDERS:
            if order not in readings and order not in self._ruled_out:
                self._ruled_out[order] = _Seen(row, text)
        if len(set(readings.values())) > 1:
            self._open = self._open or _Seen(row, text)
            self._open_are_dotted &= "." in text

    def order(self) -> Order | None:
        """None where no date depends on it. Raises `InputError` where the column leaves it open."""
        if self._open is None:
            return None
        possible = [order for order in ORDERS if order not in self._ruled_out]
        if len(possible) == 1:
            return possible[0]
        if "dmy" in possible and self._open_are_dotted:  # wherever dates have dots, the day comes first
            return "dmy"
        row, cause = (self._open.row, _ambiguous(self._open.text)) if possible else self._mixed()
        raise InputError.at("", Where.cell(row=row, column=self._column.mention, cause=cause))

    def notes(self) -> Iterator[Message]:
        if order := self.order():
            yield DateNote.order(column=self._column.mention, order=_WORDED[order])
        # A spreadsheet of another country takes 03/04 the wrong way round, and leaves 13/04 as text.
        if self._of_workbook and self._ruled_out and not self._open and self._plain_rows.keys() == {False}:
            yield DateNote.partly_converted(column=self._column.mention, row=self._plain_rows[False])

    def _mixed(self) -> tuple[int, Message]:
        later = max(self._ruled_out.values())
        order = _first_order(later.text)
        other = self._ruled_out[order]
        return later.row, BadDate.ambiguous_date__mixed(
            text=quoted(later.text),
            order=_WORDED[order],
            other=quoted(other.text),
            other_row=other.row,
            other_order=_WORDED[_first_order(other.text)],
        )


def _first_order(text: str) -> Order:
    return next(order for order in ORDERS if order in (_readings(text) or {}))


def _ambiguous(text: str) -> Message:
    readings = _readings(text) or {}
    days = list(dict.fromkeys(day.isoformat() for day in readings.values()))
    return BadDate.ambiguous_date(text=quoted(text), days=days, orders=list(map(str, readings)))


@lru_cache(maxsize=16_384)
def _readings(text: str) -> _Readings | None:
    """None for what is not written like a date, and nothing for a day that does not exist."""
    if len(text) > _LONGEST_TEXT:
        return None
    letters = unicodedata.normalize("NFKD", text.lower())
    bare = "".join(letter for letter in letters if not unicodedata.combining(letter)).lstrip("'")
    if serial := re.fullmatch(r"([0-9]{5})(?:[.,][0-9]+)?", bare):
        days = int(serial[1])
        return {None: EPOCH_1900.date() + timedelta(days)} if days in _SERIALS else None
    bare = _FILLERS.sub(" ", _WEEKDAY.sub("", _TIME.sub("", bare)))
    compact = re.fullmatch(r"((?:19|20)[0-9]{2})([0-9]{2})([0-9]{2})", bare)
    parts = list(compact.groups() if compact else filter(None, _SEPARATORS.split(bare)))
    if len(parts) != len("dmy") or not (ways := _ways(parts, has_dashes="-" in bare)):
        return None
    found = {order: _day(dict(zip(way, parts, strict=True))) for order, way in ways.items()}
    return {order: day for order, day in found.items() if day}


def _ways(parts: list[str], *, has_dashes: bool) -> dict[Order | None, str]:
    """Which of year, month and day each part can be."""
    shape = "".join(
        "m" if _month(part) else "?" if not _NUMBER.fullmatch(part) else "y" if len(part) == 4 else "n"
        for part in parts
    )
    if shape in ("ynn", "ymn"):
        return {None: "ymd"}
    if len(parts[2]) == 1:
        return {}
    if shape in ("nmy", "nmn", "mny", "mnn"):
        return {None: "mdy" if shape[0] == "m" else "dmy"}
    if shape == "nnn" and has_dashes and len(parts[0]) == 2:
        return {order: order for order in ORDERS}
    return {"dmy": "dmy", "mdy": "mdy"} if shape in ("nny", "nnn") else {}


def _day(parts: dict[str, str]) -> date | None:
    year = int(parts["y"])
    if len(parts["y"]) == 2:
        year = _FIRST_SHORT_YEAR + (year - _FIRST_SHORT_YEAR) % 100
    try:
        return date(year, _month(parts["m"]) or int(parts["m"]), int(parts["d"]))
    except ValueError:
        return None


def _month(word: str) -> int | None:
    """By its Roman number, its name, or three or more letters that begin no other month's."""
    if word in _ROMAN:
        return _ROMAN.index(word) + 1
    if len(word) < 3 or not word.isalpha():
        return None
    found = [number for number, names in enumerate(_MONTHS, 1) if f" {word}" in f" {names}"]
    return found[0] if len(found) == 1 else None
