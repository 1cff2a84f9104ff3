"""Selects and rates ball screws across makers.

`select` and `rate` answer a request in this process, with no server or database.
"""

from collections.abc import Mapping
from typing import Any

from ballscrew.errors import InputError

__all__ = ["InputError", "rate", "select"]
__version__ = "1.1.0.dev0"

# The engine is imported on first use: with NumPy it would slow the start of every command.


def select(request: Mapping[str, Any]) -> dict[str, Any]:
    """The screws that suit an application: the answer of `POST /v1/selections/preview`.

    Raises `InputError`, whose `faults` name every bad field.
    """
    from ballscrew.library import answer

    return answer("selection", request)


def rate(request: Mapping[str, Any]) -> dict[str, Any]:
    """One screw in an application: the answer of `POST /v1/ratings/preview`.

    Raises `InputError`, whose `faults` name every bad field.
    """
    from ballscrew.library import answer

    return answer("rating", request)
