"""The recurring duties. Each has a thread, so a slow one delays no other, and is safe to run twice."""

import logging
import threading
from collections.abc import Callable
from pkgutil import resolve_name

from ballscrew.errors import StoreError
from ballscrew.store.database import Store

_WEBHOOKS = "ballscrew.jobs.webhooks:deliver_next"
_THREADS = {_WEBHOOKS: 8}

# "module:function" taking the store, and the seconds between its runs. Returning True skips the pause.
DUTIES = {
    "ballscrew.audit.chain:seal": 1.0,
    "ballscrew.jobs.sweeper:sweep": 1.0,
    "ballscrew.jobs.schedules.firing:fire_due": 1.0,
    _WEBHOOKS: 2.0,
}

log = logging.getLogger(__name__)


def run_scheduler(store: Store, stopping: threading.Event) -> None:
    """Returns once `stopping` is set and each duty has ended its run."""
    threads = []
    for name, every_s in DUTIES.items():
        count = _THREADS.get(name, 1)
        for number in range(count):
            # A duty's threads take turns through its interval.
            arguments = [resolve_name(name), store, every_s, stopping]
            threads.append(
                threading.Thread(target=_repeat, args=[*arguments, every_s * number / count], name=name)
            )
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()


def _repeat(
    duty: Callable[[Store], object], store: Store, every_s: float, stopping: threading.Event, pause_s: float
) -> None:
    failing = False
    while not stopping.wait(pause_s):
        pause_s = every_s
        try:
            if duty(store) is True:
                pause_s = 0
            failing = False
        except StoreError as error:
            if not failing:
                log.warning("%s", error)
            failing = True
        except Exception:
            log.exception("The duty %s failed.", duty.__name__)
