"""The documents of a page of axes, within a budget of time and size."""

import time
from collections.abc import Sequence
from datetime import date
from typing import NamedTuple

from ballscrew.axes.basis import Basis
from ballscrew.axes.finding import Place, load_found
from ballscrew.axes.states import axis_document
from ballscrew.results import Document

_MOST_BYTES = 8_000_000
_MOST_S = 10.0
_AXES_A_LOAD = 25


class Listed(NamedTuple):
    place: Place
    document: Document | None  # None for the axis that begins the next page


def page_of_axes(
    basis: Basis, places: Sequence[Place], limit: int, day: date, *, with_replacements: bool
) -> list[Listed]:
    """At least one axis, and at most `limit`."""
    listed, size_bytes, deadline = list[Listed](), 0, time.monotonic() + _MOST_S
    wanted = list(places[:limit])
    for start in range(0, len(wanted), _AXES_A_LOAD):
        some = wanted[start : start + _AXES_A_LOAD]
        for place, assessed in zip(some, load_found(basis, some), strict=True):
            if size_bytes > _MOST_BYTES or (listed and time.monotonic() > deadline):
                return [*listed, Listed(place, None)]
            listed.append(Listed(place, axis_document(day, assessed, basis if with_replacements else None)))
            size_bytes += len(assessed.row.record) + len(assessed.row.assessment)
    return listed + [Listed(place, None) for place in places[limit : limit + 1]]
