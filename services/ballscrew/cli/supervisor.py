"""Starts child processes, starts again any that dies, and stops them all."""

import logging
import os
import signal
import subprocess
import sys
import time
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress

_RESTART_EVERY_S = 2.0

log = logging.getLogger(__name__)


class Child:
    """A `ballscrew` command in a session of its own, so that Ctrl-C reaches only the supervisor."""

    def __init__(
        self, arguments: Sequence[str], environment: Mapping[str, str], fds: Sequence[int] = ()
    ) -> None:
        self.arguments, self.environment, self.fds = arguments, environment, fds
        self.start()

    def start(self) -> None:
        self.started = time.monotonic()
        self.process = subprocess.Popen(
            # -P: a folder named like a module in the working directory must not be imported.
            [sys.executable, "-P", "-m", "ballscrew", *self.arguments, "--supervised"],
            stdin=subprocess.PIPE,
            env=self.environment,
            pass_fds=self.fds,
            start_new_session=True,
        )

    def kill(self) -> None:
        """Also whatever the child has forked."""
        with suppress(ProcessLookupError, PermissionError):
            os.killpg(self.process.pid, signal.SIGKILL)
        self.process.communicate()


def restart_the_dead(children: Sequence[Child], died: Callable[[int], object]) -> None:
    for child in children:
        status = child.process.poll()
        if status is not None and time.monotonic() - child.started > _RESTART_EVERY_S:
            log.warning("`%s` ended with status %s and is started again.", child.arguments[0], status)
            child.kill()
            died(child.process.pid)
            child.start()


def stop(children: Sequence[Child], patience_s: float, hurry: Callable[[], bool]) -> None:
    for child in children:
        child.process.terminate()
    deadline = time.monotonic() + patience_s
    while (
        any(child.process.poll() is None for child in children)
        and time.monotonic() < deadline
        and not hurry()
    ):
        time.sleep(0.02)
    for child in children:
        child.kill()
