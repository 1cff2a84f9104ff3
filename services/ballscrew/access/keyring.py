"""What an API process remembers of the keys, so that most requests cost no query."""

import hmac
import math
import time

from sqlalchemy import bindparam, exists, select

from ballscrew.access.keys import TOKEN, Key, token_hash
from ballscrew.store.database import Store
from ballscrew.store.tables import api_keys

# How long a process goes by what it last read. After that it asks again, or answers 503.
TRUSTED_S = 1.0

_LIVE = api_keys.c.revoked_at.is_(None)
_THE_KEY = api_keys.select().where(api_keys.c.id == bindparam("id"), _LIVE)
_BROWSER_ORIGINS = select(api_keys.c.origins).where(_LIVE)


def any_key_was_made(store: Store) -> bool:
    """Revoked keys count, and the database lets none be deleted."""
    with store.read() as connection:
        return bool(connection.scalar(select(exists(api_keys.select()))))


class Keyring:
    def __init__(self, store: Store) -> None:
        self.store = store
        self._closed = not store.settings.embedded
        self.forget()

    def forget(self) -> None:
        self._keys: dict[str, tuple[float, Key]] = {}
        self._origins: tuple[float, frozenset[str]] = (-math.inf, frozenset())
        self._open_until = -math.inf

    def find(self, token: str) -> Key | None:
        """None for a token that is malformed, unknown or revoked."""
        if not (parts := TOKEN.fullmatch(token)):
            return None
        now = time.monotonic()
        until, key = self._keys.get(parts["id"], (now, None))
        if key is None or now >= until:
            with self.store.read() as connection:
                row = connection.execute(_THE_KEY, {"id": parts["id"]}).mappings().first()
            if row is None:
                return None
            key = Key(**row)
            self._keys[key.id] = now + TRUSTED_S, key
        return key if hmac.compare_digest(key.token_hash, token_hash(token)) else None

    def is_open(self) -> bool:
        """Whether callers on this machine still need no key."""
        now = time.monotonic()
        if not self._closed and now >= self._open_until:
            if any_key_was_made(self.store):
                self._closed = True
            self._open_until = now + TRUSTED_S
        return not self._closed

    def origins(self) -> frozenset[str]:
        """Those that any live browser key lists."""
        now = time.monotonic()
        if now >= self._origins[0]:
            with self.store.read() as connection:
                listed = frozenset().union(*connection.scalars(_BROWSER_ORIGINS))
            self._origins = now + TRUSTED_S, listed
        return self._origins[1]
