"""Selects and rates ball screws across makers.

`select` and `rate` answer a request in this process, with no server or database.
"""

from collections.abc import Collection, Mapping
from os import PathLike
from typing import TYPE_CHECKING, Any

from ballscrew.errors import InputError

if TYPE_CHECKING:
    from ballscrew.library import Lists

__all__ = ["InputError", "rate", "read_motor_list", "read_price_list", "select"]
__version__ = "1.1.0"

# The engine is imported on first use: with NumPy it would slow the start of every command.


def select(request: Mapping[str, Any], *, price_list: "Lists | None" = None) -> dict[str, Any]:
    """The screws that suit an application: the answer of `POST /v1/selections/preview`.

    Raises `InputError`, whose `faults` name every bad field.
    """
    from ballscrew.library import answer

    return answer("selection", request, price_list)


def rate(request: Mapping[str, Any], *, price_list: "Lists | None" = None) -> dict[str, Any]:
    """One screw in an application: the answer of `POST /v1/ratings/preview`.

    Raises `InputError`, whose `faults` name every bad field.
    """
    from ballscrew.library import answer

    return answer("rating", request, price_list)


def read_price_list(file: str | PathLike[str] | bytes, currency: str | None = None) -> "Lists":
    """A table of prices and stock, by its path or as bytes, for `price_list` of `select` and `rate`.

    Raises `InputError`, whose `faults` name every bad row.
    """
    from ballscrew.library import read_prices

    return read_prices(file, currency)


def read_motor_list(file: str | PathLike[str] | bytes, ignore: Collection[str] = ()) -> list[dict[str, Any]]:
    """A table of motors, by its path or as bytes, as `drive.motors` takes them. `ignore` leaves columns out.

    Raises `InputError`, whose `faults` name every bad row.
    """
    from ballscrew.library import read_motors

    return read_motors(file, ignore)
