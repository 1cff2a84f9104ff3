"""Lists are paged by a cursor that holds the last item's key, so a late page costs what the first does."""

import base64
from collections.abc import Callable, Mapping, Sequence
from typing import Annotated, Any, TypeVar

import msgspec

from ballscrew.errors import InputError
from ballscrew.messages.service import BadCall
from ballscrew.schemas.jobs import DEFAULT_PAGE_SIZE

Item = TypeVar("Item")
# The keys that both databases can compare.
NumberKey = Annotated[int, msgspec.Meta(ge=0, lt=2**62)]
TextKey = Annotated[str, msgspec.Meta(pattern=r"\A[^\x00]*\Z")]


def page(
    query: Mapping[str, Any],
    fetch: Callable[[Any, int], Sequence[Item]],
    *,
    key: Callable[[Item], Any],
    key_type: Any,
    render: Callable[[Item], Any],
    is_cut_short: Callable[[Sequence[Item]], bool] = lambda _: False,  # the last item begins the next page
) -> dict[str, Any]:
    """`fetch(after, count)` gives up to `count` items beyond the key `after`, which is None at first."""
    limit = query.get("limit", DEFAULT_PAGE_SIZE)
    after = None
    if cursor := query.get("cursor"):
        try:
            after = msgspec.json.decode(base64.urlsafe_b64decode(cursor + "=="), type=key_type)
        except (ValueError, msgspec.DecodeError):
            raise InputError.at("/cursor", BadCall.bad_cursor()) from None
    items = fetch(after, limit + 1)
    if is_cut_short(items):
        limit = len(items) - 1
    next_cursor = None
    if len(items) > limit:
        next_cursor = (
            base64.urlsafe_b64encode(msgspec.json.encode(key(items[limit - 1]))).decode().rstrip("=")
        )
    return {"items": [render(item) for item in items[:limit]], "next_cursor": next_cursor}
