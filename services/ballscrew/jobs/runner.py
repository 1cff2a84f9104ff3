"""A worker's loop: claim, compute, store, until the queues are empty."""

import itertools
import logging
import os
import socket
import threading
import time
from collections.abc import Callable, Sequence
from pkgutil import resolve_name
from typing import Any

import msgspec

from ballscrew import engine, logs
from ballscrew.errors import InputError, StoreError
from ballscrew.jobs import leases
from ballscrew.jobs.broker import wake
from ballscrew.jobs.endings import endings
from ballscrew.jobs.kinds import KINDS
from ballscrew.jobs.leases import Lease
from ballscrew.jobs.model import QUEUES, LeaseLostError, Outcome, Queue, Task
from ballscrew.messages.service import FailedAttempt
from ballscrew.problems import input_problem
from ballscrew.store.database import Store
from ballscrew.store.editions import load_editions

_WAY_MADE_S = 0.1

log = logging.getLogger(__name__)


def worker_name(pid: int) -> str:
    return f"worker:{socket.gethostname()}:{pid}"


class Runner:
    """Runs one step at a time."""

    def __init__(
        self, store: Store, queues: Sequence[Queue] = QUEUES, stopping: Callable[[], bool] = lambda: False
    ) -> None:
        self.stopping = stopping
        self.store = store
        self.queues = [queue for queue in QUEUES if queue in queues]
        self.name = worker_name(os.getpid())
        self._running: list[tuple[Lease, float]] = []  # a step, and any that it has made way for

    def drain(self) -> int:
        """Run steps until none is waiting, and return how many."""
        count = 0
        try:
            while not self.stopping() and (lease := leases.claim(self.store, self.queues, self.name)):
                self.run(lease)
                count += 1
        except StoreError as error:
            # The lease runs out and the sweeper wakes a worker again.
            log.warning("%s", error)
        return count

    def run(self, lease: Lease) -> None:
        token = logs.about.set({"job_id": lease.job.id, "step": lease.step.name, "attempt": lease.attempt})
        started = time.monotonic()
        self._running.append((lease, started))
        try:
            try:
                self._attempt(lease)
                log.info(
                    "A step is done.", extra={"duration_ms": round((time.monotonic() - started) * 1000, 2)}
                )
            except InputError as error:
                leases.fail(self.store, lease, input_problem(error))
                log.info("The job failed: its request cannot be computed.")
        except LeaseLostError:
            log.info("The job was cancelled or has gone to another worker.")
        except StoreError:
            raise
        except Exception as error:
            log.exception("A step failed.")
            with self.store.write() as connection:
                cause = FailedAttempt.calculation_raised(exception=type(error).__name__)
                leases.give_back(self.store, connection, lease, cause)
        finally:
            self._running.pop()
            logs.about.reset(token)

    def keep_leases(self, overdue: Callable[[], object]) -> None:
        """Renew the running step's lease from a thread. Call `overdue` for a step that seems never to end."""
        threading.Thread(target=self._keep_leases, args=[overdue], name="leases", daemon=True).start()

    def _keep_leases(self, overdue: Callable[[], object]) -> None:
        settings = self.store.settings
        while True:
            time.sleep(settings.lease_s / 4)
            for lease, started in list(self._running):
                if time.monotonic() - started > settings.step_limit_s:
                    log.error("A step ran past its time limit.", extra={"job_id": lease.job.id})
                    overdue()
                    continue
                try:
                    leases.renew(self.store, lease)
                except StoreError as error:
                    log.warning("%s", error)

    def _attempt(self, lease: Lease) -> None:
        store, job, kind = self.store, lease.job, KINDS[lease.job.kind]

        def checkpoint(outcome: Outcome, payload: Any) -> None:
            leases.checkpoint(store, lease, outcome, payload)
            wake(store.settings, kind.queue, len(outcome.steps))
            self._make_way([queue for queue in QUEUES[: QUEUES.index(kind.queue)] if queue in self.queues])

        request = msgspec.json.decode(job.request or b"{}")
        editions = load_editions(store, job.editions)
        task = Task(
            store=store, job=job, step=lease.step, request=request, editions=editions, checkpoint=checkpoint
        )
        outcome: Outcome = resolve_name(kind.run)(task)
        # A job queued before an upgrade is computed by the engine after it.
        provenance = engine.provenance(request, editions)
        self._outlast_outage(lambda: leases.complete(store, lease, outcome, provenance))
        if outcome.result is not None:
            endings(store.settings).announce(job.id)
        wake(store.settings, kind.queue, len(outcome.steps))

    def _make_way(self, queues: Sequence[Queue]) -> None:
        """A long step lets more urgent ones in, so that a worker of both queues starves neither.

        None that was tried before: one that kills its worker would use up the long step's attempts too.
        """
        until = time.monotonic() + _WAY_MADE_S
        while time.monotonic() < until and (
            lease := leases.claim(self.store, queues, self.name, untried=True)
        ):
            self.run(lease)

    def _outlast_outage(self, write: Callable[[], None]) -> None:
        """Hold on to finished work: a full disk or a restart must not use up a sound job's attempts."""
        for tries in itertools.count():
            try:
                write()
                return
            except StoreError as error:
                if self.stopping():
                    raise
                if tries % 60 == 0:
                    log.warning("A result is waiting to be stored. %s", error)
                time.sleep(0.5)
