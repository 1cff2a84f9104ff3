"""Watches a worker's steps from a thread: renews their leases, and stops one that nobody wants any more."""

import logging
import signal
import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from types import FrameType

from ballscrew.catalogue import keeping
from ballscrew.errors import StoreError
from ballscrew.jobs import leases
from ballscrew.jobs.leases import Lease
from ballscrew.store.database import Store

_LOOK_EVERY_S = 1.0
_GRACE_S = 5.0  # Python handles no signal while a library's compiled code runs
_INTERRUPT = signal.SIGUSR2
_SIGNAL_EVERY_S = 0.01
_SIGNALS_ARE_HANDLED_AT = ("call", "c_return")  # as a profile function's events
# These hold locks and connections that outlive the step, and an exception at just any line would keep them.
_NOT_INTERRUPTED = ("importlib", "logging", "psycopg", "sqlalchemy")

log = logging.getLogger(__name__)


class StepInterrupted(BaseException):
    """Raised in the midst of a step's own code. No `Exception`, so that the step cannot swallow it."""


@dataclass
class Running:
    """A step in hand. The times are those of `time.monotonic`."""

    lease: Lease
    started_at: float = field(default_factory=time.monotonic)
    resumed_at: float = field(default_factory=time.monotonic)  # after its last checkpoint
    renewed_at: float = field(default_factory=time.monotonic)
    computing: bool = False
    unwanted_at: float | None = None
    is_interrupt_due: bool = False

    @contextmanager
    def interruptible(self, computing: bool = True) -> Iterator[None]:
        """Only a step's own code is interrupted, and never a write."""
        try:
            self.computing = computing
            yield
        finally:
            self.computing = not computing


class Watchdog:
    def __init__(self, store: Store) -> None:
        self._store = store
        self.steps: list[Running] = []  # a step, and any that it has made way for

    def start(self, give_up: Callable[[], object]) -> None:
        """From the main thread, which must run the steps. `give_up` is for a step that will not end."""
        signal.signal(_INTERRUPT, self.interrupt)
        threading.Thread(target=self._watch, args=[give_up], name="leases", daemon=True).start()

    def interrupt(self, _signal: int, frame: FrameType | None) -> None:
        """Handles the signal. Where it would do harm, it follows the step to its first safe call.

        A later signal is no substitute: a loop gives way to the watching thread at the same place each time.
        """
        step = self.steps[-1] if self.steps else None
        if not (step and step.computing and step.is_interrupt_due):
            return
        if _is_delicate(frame):
            sys.setprofile(self._follow)
        else:
            step.is_interrupt_due = False
            raise StepInterrupted

    def _follow(self, frame: FrameType, event: str, _argument: object) -> None:
        if event in _SIGNALS_ARE_HANDLED_AT:
            sys.setprofile(None)
            self.interrupt(_INTERRUPT, frame)

    def _watch(self, give_up: Callable[[], object]) -> None:
        settings = self._store.settings
        every_s = min(_LOOK_EVERY_S, settings.lease_s / 4)
        while True:
            time.sleep(every_s)
            steps = list(self.steps)
            for step in steps:
                about = {"job_id": step.lease.job.id}
                if step is steps[-1] and time.monotonic() - step.resumed_at > settings.step_limit_s:
                    log.error("A step ran past its time limit.", extra=about)
                    give_up()
                elif self._is_wanted(step) or not step.computing:
                    continue
                elif step.unwanted_at is None or time.monotonic() - step.unwanted_at < _GRACE_S:
                    _signal_until_heeded(step, every_s / 2)
                else:
                    log.error("A step that is no longer wanted could not be interrupted.", extra=about)
                    give_up()

    def _is_wanted(self, step: Running) -> bool:
        """A step that is younger than one look is left to end by itself."""
        now = time.monotonic()
        try:
            if now - step.renewed_at >= self._store.settings.lease_s / 4:
                leases.renew(self._store, step.lease)
                step.renewed_at = now
            return now - step.started_at < _LOOK_EVERY_S or leases.is_held(self._store, step.lease)
        except StoreError as error:
            log.warning("%s", error)
            return True


def _signal_until_heeded(step: Running, limit_s: float) -> None:
    now = time.monotonic()
    step.unwanted_at, step.is_interrupt_due = step.unwanted_at or now, True
    while step.is_interrupt_due and step.computing and time.monotonic() - now < limit_s:
        signal.pthread_kill(threading.main_thread().ident or 0, _INTERRUPT)
        time.sleep(_SIGNAL_EVERY_S)


def _is_delicate(frame: FrameType | None) -> bool:
    """Whether the step is taking or giving back something that later steps need."""
    while frame:
        module, function = frame.f_globals.get("__name__", ""), frame.f_code.co_name
        if (
            function in ("__enter__", "__exit__", "enter_context")
            or module.partition(".")[0] in _NOT_INTERRUPTED
            or (module == keeping.__name__ and function != "get")  # which only waits for the value
        ):
            return True
        frame = frame.f_back
    return False
