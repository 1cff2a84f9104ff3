"""Workers and schedulers say in the database that they are alive. One counts for a lease's time after."""

import os
import socket
import threading
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress

from sqlalchemy import Connection, func, select

from ballscrew.errors import StoreError
from ballscrew.jobs.model import QUEUES
from ballscrew.store.column_types import Clock
from ballscrew.store.database import Store
from ballscrew.store.tables import heartbeats

SCHEDULER = "scheduler"
ROLES = (*QUEUES, SCHEDULER)


@contextmanager
def beating(store: Store, roles: Sequence[str]) -> Iterator[None]:
    host, pid, lease_s = socket.gethostname(), os.getpid(), store.settings.lease_s
    ours = (heartbeats.c.host == host) & (heartbeats.c.pid == pid)
    rows = [{"role": role, "host": host, "pid": pid} for role in set(roles)]
    stopping = threading.Event()

    def beat() -> None:
        while not stopping.is_set():
            with suppress(StoreError), store.write() as connection:
                connection.execute(heartbeats.delete().where(ours))
                connection.execute(heartbeats.insert().values(until_s=Clock() + lease_s), rows)
            stopping.wait(lease_s / 6)
        with suppress(StoreError), store.write() as connection:
            connection.execute(heartbeats.delete().where(ours | (heartbeats.c.until_s < Clock())))

    thread = threading.Thread(target=beat, name="heartbeat", daemon=True)
    thread.start()
    try:
        yield
    finally:
        stopping.set()
        thread.join(timeout=2)


def alive(connection: Connection, host: str | None = None) -> dict[str, int]:
    """How many processes have each role, on one host or on all."""
    query = select(heartbeats.c.role, func.count()).where(heartbeats.c.until_s > Clock())
    if host is not None:
        query = query.where(heartbeats.c.host == host)
    counts = {row[0]: row[1] for row in connection.execute(query.group_by(heartbeats.c.role))}
    return {role: counts.get(role, 0) for role in ROLES}
