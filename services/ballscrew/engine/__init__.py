"""A valid request and some editions in, a result out. No database and no broker."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from ballscrew.catalogue.model import Edition
from ballscrew.core.evaluation import quiet
from ballscrew.engine.applications import Request
from ballscrew.engine.inspection import check_inspection, inspect
from ballscrew.engine.methods import methods, provenance
from ballscrew.engine.rating import rate
from ballscrew.engine.selection import check_selection, select
from ballscrew.engine.subject import subject_of

__all__ = ["check_request", "compute", "methods", "provenance"]


class _Kind(NamedTuple):
    check: Callable[[Request, Sequence[Edition]], object]
    compute: Callable[[Request, Sequence[Edition]], dict[str, Any]]


_KINDS = {
    "selection": _Kind(check_selection, select),
    "rating": _Kind(subject_of, rate),
    "inspection": _Kind(check_inspection, inspect),
}


def check_request(kind: str, request: Request, editions: Sequence[Edition]) -> None:
    """Raises `InputError` where a request that fits its schema names what these editions lack."""
    _KINDS[kind].check(request, editions)


def compute(kind: str, request: Request, editions: Sequence[Edition]) -> dict[str, Any]:
    """Results share their constant parts with one another: copy one before changing it."""
    with quiet():
        return _KINDS[kind].compute(request, editions)
