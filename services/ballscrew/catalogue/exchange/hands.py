"""The hand that a cell or a model's name gives, in the words and codes that sellers' texts use."""

import re
import unicodedata
from functools import cache, lru_cache
from typing import TYPE_CHECKING, get_args

from ballscrew.catalogue.model import Hand

if TYPE_CHECKING:
    from ballscrew.catalogue.freetext import Description

_BRIEF: dict[str, Hand] = {"r": "right", "right": "right", "l": "left", "left": "left", "sx": "left"}
# Reading a text is slow, so one without any of these is passed over.
_SIGN_OF_LEFT = re.compile(
    r"L(?![A-GI-WYZ])|LEFT|LI\b|LINK|LE[WV]|IZ[QD]|SINIS|SX|VERS|CCW|CLOCK", re.IGNORECASE
)


@lru_cache(maxsize=256)
def _described(text: str) -> "Description":
    # The patterns take long to compile, and most tables need none.
    from ballscrew.catalogue.freetext import describe

    return describe(text)


def hands_in(cell: str) -> tuple[Hand, ...]:
    """Of a cell that says nothing else: `L`, `right left`, `Linksgewinde`."""
    found = {_BRIEF.get(word) for word in re.findall(r"""[^\s,;/|\[\]"']+""", cell.lower())}
    if None in found:
        said = _described(cell)
        is_plain = not said.unread and not any(map(str.isdigit, cell))
        found = set(said.hands) if is_plain else set()
    return tuple(hand for hand in get_args(Hand) if hand in found)


def named_hand(model: str) -> Hand | None:
    """A lone letter counts only in a code that we know: elsewhere, L may be a long nut."""
    said = _described(model)
    return _described(model.replace(said.code, " ")).hand if said.unknown_series else said.hand


def is_named_left(model: str) -> bool:
    return bool(_SIGN_OF_LEFT.search(model)) and named_hand(model) == "left"


def may_be_named_left(model: str) -> bool:
    """Be it by a lone letter, or beside the right hand."""
    return bool(_SIGN_OF_LEFT.search(model)) and "left" in _described(model).hands


def has_word_for_left(text: str) -> bool:
    """Quickly, for every cell of a table's first rows."""
    if not _SIGN_OF_LEFT.search(text):
        return False
    letters = unicodedata.normalize("NFKD", text).encode("ascii", "ignore").decode()
    return bool(_left_words().search(letters.upper().replace("_", " ")))


@cache
def _left_words() -> re.Pattern[str]:
    from ballscrew.catalogue.freetext.words import LEFT

    return re.compile(rf"{LEFT}|\b(?:SX|R ?/ ?L|L ?/ ?R)\b")
