"""What a process last read of each client's editions or lists, which spares most previews a query.

It is trusted for a moment. A change waits as long before it reports success, so nobody who has heard of it
sees the old state.
"""

import time
from collections.abc import Callable
from typing import Generic, TypeVar
from weakref import WeakKeyDictionary

from sqlalchemy import Connection

from ballscrew.store.database import Store

_TRUSTED_S = 0.25
_Entry = TypeVar("_Entry")


class Listings(Generic[_Entry]):
    def __init__(self, read: Callable[[Connection, str], list[_Entry]]) -> None:
        self._read = read
        self._known: WeakKeyDictionary[Store, dict[str, tuple[float, list[_Entry]]]] = WeakKeyDictionary()

    def of(self, store: Store, client: str, at_least: int = 0) -> list[_Entry]:
        """`at_least` is how many entries the caller knows of. With fewer they are read again."""
        known, now = self._known.setdefault(store, {}), time.monotonic()
        read_at, entries = known.get(client, (None, []))
        if read_at is None or now - read_at >= _TRUSTED_S or len(entries) < at_least:
            with store.read() as connection:
                entries = self._read(connection, client)
            known[client] = now, entries
        return entries


def wait_until_all_know() -> None:
    """Call it once a change is committed."""
    time.sleep(_TRUSTED_S)
