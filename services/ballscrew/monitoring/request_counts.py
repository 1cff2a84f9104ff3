"""An API process's requests, counted in memory and added to the stored totals every few seconds."""

import threading
import time
from contextlib import suppress

from ballscrew.errors import StoreError
from ballscrew.monitoring.counters import REQUEST_TIME, REQUESTS, Tally
from ballscrew.store.database import Store

_FLUSH_EVERY_S = 2.0


class RequestCounts:
    def __init__(self, store: Store) -> None:
        self._store = store
        self._lock = threading.Lock()
        self._tally = Tally()

    def count(self, operation: str, status: int, seconds: float) -> None:
        with self._lock:
            self._tally.count(REQUESTS, operation, str(status))
            self._tally.observe(REQUEST_TIME, seconds, operation)

    def flush(self) -> None:
        """While the database is away, the counts are kept for the next time."""
        with self._lock:
            unstored, self._tally = self._tally, Tally()
        with suppress(StoreError):
            if unstored.amounts:
                with self._store.write() as connection:
                    unstored.write(connection)
            return
        with self._lock:
            for key, amount in unstored.amounts.items():
                self._tally.add(key, amount)

    def keep_flushing(self) -> None:
        def repeat() -> None:
            while True:
                time.sleep(_FLUSH_EVERY_S)
                self.flush()

        threading.Thread(target=repeat, name="metrics", daemon=True).start()
