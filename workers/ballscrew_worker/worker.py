"""A Celery worker whose one task drains its queues. One process runs one step at a time."""

import itertools
import logging
import os
import threading
import warnings
from collections.abc import Sequence
from typing import Any

from celery.apps import worker as celery_worker
from celery.exceptions import CPendingDeprecationWarning, SecurityWarning, WorkerShutdown
from celery.signals import worker_shutting_down
from celery.worker import state
from celery.worker.consumer import Consumer

from ballscrew.jobs.broker import WAKE_TASK, celery_app
from ballscrew.jobs.model import Queue
from ballscrew.jobs.restarting import restart_outdated
from ballscrew.jobs.runner import Runner
from ballscrew.jobs.warming import warm_up
from ballscrew.store.database import Store

log = logging.getLogger(__name__)


def run_worker(store: Store, queues: Sequence[Queue]) -> int:
    """Returns the exit status after SIGTERM, once the running step is stored."""
    runner = Runner(store, queues, stopping=lambda: state.should_stop is not None)
    runner.watchdog.start(give_up=lambda: os._exit(1))  # whatever supervises the worker starts another
    app = celery_app(store.settings)

    draining = threading.Lock()

    def wake() -> None:
        with draining:
            runner.drain()

    class PatientConsumer(Consumer):  # type: ignore[misc]
        """While the broker is away, looks for it and for work every second. Celery would back off to 30 s."""

        def register_with_event_loop(self, hub: Any) -> None:
            super().register_with_event_loop(hub)
            # A frozen Redis looks like one that has no messages.
            hub.call_repeatedly(1, wake)

        def ensure_connected(self, connection: Any) -> Any:
            def meanwhile() -> None:
                state.maybe_shutdown()
                wake()

            def warn(error: Exception, _: float) -> None:
                if next(failures) % 60 == 0:
                    log.warning("The broker cannot be reached; work is taken from the database. %s", error)

            failures = itertools.count()
            every_second = {"interval_start": 1, "interval_step": 0, "interval_max": 1}
            connection.ensure_connection(warn, callback=meanwhile, **every_second)
            self.first_connection_attempt = False
            return connection

    @worker_shutting_down.connect(weak=False)  # type: ignore[untyped-decorator]
    def leave_at_once_if_idle(**_: object) -> None:
        # Celery would first sit out its wait for a message, or for a broker that is away.
        if not draining.locked():
            raise WorkerShutdown(0)

    # Celery's warning about root is for workers that unpickle. Our one message carries no data at all.
    warnings.simplefilter("ignore", SecurityWarning)
    warnings.simplefilter("ignore", CPendingDeprecationWarning)  # about late acknowledgements, which are off
    celery_worker.safe_say = lambda *_: None  # it prints on SIGTERM, and every line of the log must be JSON
    app.task(wake, name=WAKE_TASK, shared=False)
    worker = app.Worker(
        hostname=runner.name,
        queues=list(queues),
        consumer_cls=PatientConsumer,
        pool="solo",
        concurrency=1,
        quiet=True,
        without_mingle=True,
        without_gossip=True,
        without_heartbeat=True,
    )
    restart_outdated(store, runner.name)
    warm_up(store)
    worker.start()
    return int(worker.exitcode or 0)
