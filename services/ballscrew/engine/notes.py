"""The shape that assumptions and warnings share, and how their sentences give figures."""

from collections.abc import Iterable
from typing import Any

from ballscrew.core.evaluation import CHECKS
from ballscrew.schemas.application import POINTERS

Note = dict[str, Any]


def note(code: str, field: str, value: Any, message: str) -> Note:
    """`field` is the last name of an application's field, or a pointer."""
    return {"code": code, "pointer": POINTERS.get(field, field), "value": value, "message": message}


def figure(value: float | None) -> str:
    """Four digits at most below a thousand, and no exponent in the usual range."""
    if value is None:
        return "an unknown number of"
    return f"{value:,.0f}" if 1000 <= abs(value) < 1e12 else f"{value:.4g}"


def check_names(ids: Iterable[str]) -> str:
    """As a sentence lists them."""
    titles = (next(check.title for check in CHECKS if check.id == name) for name in ids)
    return listing(title if title[1].isupper() else title.lower() for title in titles)


def listing(words: Iterable[str]) -> str:
    *most, last = words
    return f"{', '.join(most)} and {last}" if most else last
