"""Whether the database, the broker and the workers are there."""

import os
from functools import cache
from typing import Any

from ballscrew.errors import StoreError
from ballscrew.jobs.model import QUEUES
from ballscrew.monitoring.heartbeats import SCHEDULER, alive
from ballscrew.settings import Settings
from ballscrew.store.database import Store
from ballscrew.store.redis_client import impatient_redis

_redis = cache(impatient_redis)


def broker_is_up(settings: Settings) -> bool:
    if not settings.broker_url:
        return os.access(settings.data_dir, os.W_OK)
    try:
        return bool(_redis(settings).ping())
    except Exception:  # a bad address is as much "down" as a time-out
        return False


def readiness(store: Store) -> dict[str, Any]:
    """`degraded`: requests are answered and jobs accepted, but some may have to wait."""
    broker = broker_is_up(store.settings)
    try:
        with store.read() as connection:
            roles = alive(connection)
    except StoreError:
        roles = None
    is_ready = broker and roles and all(roles.values())
    return {
        "status": "unavailable" if roles is None else "ready" if is_ready else "degraded",
        "database": "down" if roles is None else "up",
        "broker": "up" if broker else "down",
        "workers": roles and {queue: roles[queue] for queue in QUEUES},
        "schedulers": roles and roles[SCHEDULER],
    }
