"""Tells whoever waits for a job that it has ended, through Redis. Only a hint: the job's row decides."""

import time
from collections.abc import Callable
from functools import cache
from typing import Any

from ballscrew.settings import Settings
from ballscrew.store.redis_client import impatient_redis

_KEPT_MS = 1000  # for a waiter that is between two looks
_LISTEN_S = 0.1  # Redis may overrun this by as much again, and the client gives up at 0.3 s
_AWAY_S = 2.0


class Endings:
    def __init__(self, settings: Settings) -> None:
        self._redis = impatient_redis(settings) if settings.broker_url else None
        self._away_until = 0.0

    def announce(self, job_id: str) -> None:
        self._attempt(
            lambda redis: redis.pipeline().rpush(_key(job_id), "").pexpire(_key(job_id), _KEPT_MS).execute()
        )

    def listen(self, job_id: str) -> bool:
        """Returns when the job is announced, or after a moment. False where nothing can be heard."""
        return self._attempt(lambda redis: redis.blpop([_key(job_id)], _LISTEN_S))

    def _attempt(self, command: Callable[[Any], object]) -> bool:
        if self._redis is None or time.monotonic() < self._away_until:
            return False
        try:
            command(self._redis)
        except Exception:  # whatever is wrong there, waiters go on asking the database
            self._away_until = time.monotonic() + _AWAY_S
            return False
        return True


@cache
def endings(settings: Settings) -> Endings:
    return Endings(settings)


def _key(job_id: str) -> str:
    return f"ballscrew:ended:{job_id}"
