"""The cap on a client's unfinished jobs."""

import time
from weakref import WeakKeyDictionary

from sqlalchemy import func, select

from ballscrew.errors import BacklogError
from ballscrew.jobs.kinds import KINDS
from ballscrew.jobs.model import UNFINISHED, Queue
from ballscrew.messages.service import ProblemDetail
from ballscrew.store.database import Store
from ballscrew.store.tables import jobs

# Well below the cap, a recent count plus this process's own submissions spares the query.
_TRUSTED_S = 0.5
_SAFE_ROOM = 1_000

_counts: WeakKeyDictionary[Store, dict[tuple[str, Queue], tuple[float, int]]] = WeakKeyDictionary()


def require_room(store: Store, client: str, queue: Queue) -> None:
    """Submissions do not wait for each other, so simultaneous ones can pass the cap by their number."""
    settings, known, now = store.settings, _counts.setdefault(store, {}), time.monotonic()
    cap = settings.max_queued_bulk_jobs if queue == "bulk" else settings.max_queued_jobs
    until, count = known.get((client, queue), (now, 0))
    if now >= until or count > cap - _SAFE_ROOM:
        kinds = [name for name, kind in KINDS.items() if kind.queue == queue]
        query = select(jobs.c.kind, func.count()).where(
            jobs.c.client == client, jobs.c.status.in_(UNFINISHED)
        )
        with store.read() as connection:
            counted = connection.execute(query.group_by(jobs.c.kind))
            until, count = now + _TRUSTED_S, sum(number for kind, number in counted if kind in kinds)
    known[client, queue] = until, count + 1
    if count >= cap:
        raise BacklogError(ProblemDetail.backlog_full(count=count, queue=queue, limit=cap))
