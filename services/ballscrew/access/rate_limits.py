"""Counts each key's requests in a window that opens with the first of them."""

import logging
import math
import os
import sqlite3
import threading
import time
from collections.abc import Callable
from pathlib import Path

from ballscrew.access.keys import Key
from ballscrew.settings import Settings
from ballscrew.store.database import require_sqlite
from ballscrew.store.redis_client import impatient_redis

WINDOW_S = 60
# After a failure the shared count is left alone for this long, so that few requests wait for a time-out.
AWAY_S = 2.0

# Counts one request of a key. Gives the window's count so far and the seconds left in it.
Counter = Callable[[str], tuple[int, float]]

_REDIS_COUNT = """
local count = redis.call('INCR', KEYS[1])
if count == 1 then redis.call('PEXPIRE', KEYS[1], ARGV[1]) end
return {count, redis.call('PTTL', KEYS[1])}
"""
_SQLITE_SETUP = """
PRAGMA journal_mode = WAL;
PRAGMA synchronous = OFF;
CREATE TABLE IF NOT EXISTS windows (key TEXT PRIMARY KEY, count INTEGER, opened_s REAL) WITHOUT ROWID;
"""
# `abs`: a clock that is set back must not hold a window open.
_SQLITE_COUNT = """
INSERT INTO windows VALUES (:key, 1, :now) ON CONFLICT DO UPDATE SET
    count = iif(abs(:now - opened_s) < :window, count + 1, 1),
    opened_s = iif(abs(:now - opened_s) < :window, opened_s, :now)
RETURNING count, opened_s + :window - :now
"""

log = logging.getLogger(__name__)


class RateLimiter:
    """Counts in Redis or, without a broker, in a file. While that fails, each process counts alone."""

    def __init__(self, settings: Settings) -> None:
        self._settings = settings
        file = Path(settings.data_dir).absolute() / "rate-limits.db"
        self._shared: Counter = _in_redis(settings) if settings.broker_url else _InSqlite(str(file))
        self._own: Counter = _InSqlite(":memory:")
        self._away_until: float | None = None

    def limit_of(self, key: Key) -> int:
        settings = self._settings
        usual = settings.browser_rate_limit_per_min if key.origins else settings.rate_limit_per_min
        return key.rate_limit_per_min or usual

    def wait_s(self, key: Key) -> int:
        """Count a request. 0 if it is within the limit, else the seconds until one will be."""
        count, left_s = self._count(key.id)
        return 0 if count <= self.limit_of(key) else max(1, math.ceil(left_s))

    def _count(self, key_id: str) -> tuple[int, float]:
        if self._away_until is None or time.monotonic() >= self._away_until:
            try:
                counted = self._shared(key_id)
            except Exception as error:  # whatever is wrong there, requests go on
                if self._away_until is None:
                    log.warning("Rate limits hold per process for now. %s", error)
                self._away_until = time.monotonic() + AWAY_S
            else:
                self._away_until = None
                return counted
        return self._own(key_id)


def _in_redis(settings: Settings) -> Counter:
    script = impatient_redis(settings).register_script(_REDIS_COUNT)

    def count(key_id: str) -> tuple[int, float]:
        count, left_ms = script([f"ballscrew:rate:{key_id}"], [round(WINDOW_S * 1000)])
        return count, left_ms / 1000

    return count


class _InSqlite:
    """Apart from the store, so that counting waits neither for its writers nor for the disk."""

    def __init__(self, path: str) -> None:
        require_sqlite()
        self._path = path
        self._lock = threading.Lock()
        self._connections: dict[int, sqlite3.Connection] = {}  # by process: none survives a fork

    def __call__(self, key_id: str) -> tuple[int, float]:
        with self._lock:
            connection = self._connections.get(os.getpid()) or self._connect()
            values = {"key": key_id, "now": time.time(), "window": WINDOW_S}
            [(count, left_s)] = connection.execute(_SQLITE_COUNT, values)
        return count, left_s

    def _connect(self) -> sqlite3.Connection:
        Path(self._path).parent.mkdir(mode=0o700, parents=True, exist_ok=True)
        connection = sqlite3.connect(self._path, timeout=0.3, isolation_level=None, check_same_thread=False)
        connection.executescript(_SQLITE_SETUP)
        self._connections[os.getpid()] = connection
        return connection
