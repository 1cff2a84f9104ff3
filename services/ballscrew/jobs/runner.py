"""A worker's loop: claim, compute, store, until the queues are empty."""

import itertools
import logging
import os
import socket
import time
from collections.abc import Callable, Sequence
from dataclasses import replace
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
from ballscrew.jobs.model import QUEUES, LeaseLostError, Outcome, Queue, Step, Task
from ballscrew.jobs.turns import Turns
from ballscrew.jobs.watchdog import Running, StepInterrupted, Watchdog
from ballscrew.messages import transcribed
from ballscrew.messages.service import FailedAttempt
from ballscrew.problems import input_problem
from ballscrew.store.database import Store
from ballscrew.store.editions import load_editions
from ballscrew.store.lists import lists_used

_WAY_MADE_S = 0.1  # for a more urgent queue, at each checkpoint
_GUEST_S = 0.5  # how long a step may keep a worker that another has lent it

log = logging.getLogger(__name__)


def worker_name(pid: int) -> str:
    return f"worker:{socket.gethostname()}:{pid}"


class _StepPausedError(Exception):
    """The rest of the step is back in the queue."""


class Runner:
    """Runs one step at a time, and shares its time among the clients of each queue."""

    def __init__(
        self, store: Store, queues: Sequence[Queue] = QUEUES, stopping: Callable[[], bool] = lambda: False
    ) -> None:
        self.stopping = stopping
        self.store = store
        self.queues = [queue for queue in QUEUES if queue in queues]
        self.name = worker_name(os.getpid())
        self.watchdog = Watchdog(store)
        self._turns = {queue: Turns() for queue in QUEUES}

    def drain(self) -> int:
        """Run steps until none is waiting, and return how many."""
        count = 0
        try:
            while not self.stopping() and (lease := self._claim(self.queues)):
                self.run(lease)
                count += 1
        except StoreError as error:
            # The lease runs out and the sweeper wakes a worker again.
            log.warning("%s", error)
        return count

    def run(self, lease: Lease) -> None:
        with transcribed(lease.transcript):
            self._run(lease)

    def _run(self, lease: Lease) -> None:
        token = logs.about.set({"job_id": lease.job.id, "step": lease.step.name, "attempt": lease.attempt})
        running = Running(lease)
        self.watchdog.steps.append(running)
        try:
            try:
                self._attempt(running)
                duration_ms = round((time.monotonic() - running.started_at) * 1000, 2)
                log.info("A step is done.", extra={"duration_ms": duration_ms})
            except InputError as error:
                leases.fail(self.store, lease, input_problem(error))
                log.info("The job failed: its request cannot be computed.")
        except _StepPausedError:
            log.info("A step is paused.")
        except (LeaseLostError, StepInterrupted):
            log.info("The job was cancelled or has gone to another worker.")
        except StoreError:
            raise
        except Exception as error:
            log.exception("A step failed.")
            with self.store.write() as connection:
                cause = FailedAttempt.calculation_raised(exception=type(error).__name__)
                leases.give_back(self.store, connection, lease, cause)
        finally:
            self.watchdog.steps.pop()
            self._charge(running)
            logs.about.reset(token)

    def _claim(
        self, queues: Sequence[Queue], *, fresh: bool = False, before: str | None = None
    ) -> Lease | None:
        """A step of the client whose turn it is. With `before`, only of one that goes before that client."""

        def choose(queue: Queue, clients: list[str]) -> list[str]:
            turns = self._turns[queue]
            return turns.in_order(
                each for each in clients if before is None or turns.goes_before(each, before)
            )

        return leases.claim(self.store, queues, self.name, choose=choose, fresh=fresh)

    def _charge(self, running: Running) -> None:
        job = running.lease.job
        self._turns[KINDS[job.kind].queue].served(job.client, time.monotonic() - running.resumed_at)

    def _attempt(self, running: Running) -> None:
        store, lease = self.store, running.lease
        job, kind = lease.job, KINDS[lease.job.kind]

        def checkpoint(outcome: Outcome, payload: Any) -> None:
            with running.interruptible(False):
                self._checkpoint(running, outcome, payload)

        request = msgspec.json.decode(job.request or b"{}")
        editions, lists = load_editions(store, job.editions), lists_used(store, job.client, job.provenance)
        task = Task(
            store=store,
            job=job,
            step=lease.step,
            request=request,
            editions=editions,
            lists=lists,
            checkpoint=checkpoint,
        )
        compute = resolve_name(kind.run)
        with running.interruptible():
            outcome: Outcome = compute(task)
        # A job queued before an upgrade is computed by the engine after it.
        provenance = engine.provenance(request, editions, lists)
        self._outlast_outage(lambda: leases.complete(store, lease, outcome, provenance))
        if outcome.result is not None:
            endings(store.settings).announce(job.id)
        wake(store.settings, kind.queue, len(outcome.steps))

    def _checkpoint(self, running: Running, outcome: Outcome, payload: Any) -> None:
        """A long step lends its worker to others here, and so keeps its place in the file that it reads."""
        store, lease = self.store, running.lease
        queue, is_guest = KINDS[lease.job.kind].queue, running is not self.watchdog.steps[0]
        if is_guest and time.monotonic() - running.started_at > _GUEST_S:
            steps = [*outcome.steps, Step(lease.step.name, payload)]
            leases.complete(store, lease, replace(outcome, steps=steps))
            wake(store.settings, queue, len(steps))
            raise _StepPausedError
        leases.checkpoint(store, lease, outcome, payload)
        wake(store.settings, queue, len(outcome.steps))
        self._charge(running)
        running.resumed_at = time.monotonic()
        # On the last of several attempts it takes no risk of another job killing the worker.
        if lease.attempt == 1 or lease.attempt < store.settings.max_attempts:
            self._make_way_for_urgent(queue)
            while not is_guest and (guest := self._guest([queue], before=lease.job.client)):
                self.run(guest)
                self._make_way_for_urgent(queue)
        running.resumed_at = time.monotonic()

    def _make_way_for_urgent(self, queue: Queue) -> None:
        """Only for a moment, so that a worker of both queues starves neither."""
        urgent = [each for each in QUEUES[: QUEUES.index(queue)] if each in self.queues]
        until = time.monotonic() + _WAY_MADE_S
        while time.monotonic() < until and (guest := self._guest(urgent)):
            self.run(guest)

    def _guest(self, queues: Sequence[Queue], before: str | None = None) -> Lease | None:
        return None if self.stopping() else self._claim(queues, fresh=True, before=before)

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
