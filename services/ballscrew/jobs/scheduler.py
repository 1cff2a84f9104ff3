"""The recurring duties. Each has a thread, so a slow one delays no other, and is safe to run twice."""

import logging
import threading
from collections.abc import Callable
from pkgutil import resolve_name

from ballscrew.errors import StoreError
from ballscrew.store.database import Store

# "module:function" taking the store, and the seconds between its runs.
DUTIES = {
    "ballscrew.jobs.sweeper:sweep": 1.0,
    "ballscrew.jobs.webhooks:deliver_due": 0.5,
}

log = logging.getLogger(__name__)


def run_scheduler(store: Store, stopping: threading.Event) -> None:
    """Returns once `stopping` is set and each duty has ended its run."""
    threads = [
        threading.Thread(target=_repeat, args=[resolve_name(name), store, every_s, stopping], name=name)
        for name, every_s in DUTIES.items()
    ]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()


def _repeat(duty: Callable[[Store], object], store: Store, every_s: float, stopping: threading.Event) -> None:
    failing = False
    while not stopping.is_set():
        try:
            duty(store)
            failing = False
        except StoreError as error:
            if not failing:
                log.warning("%s", error)
            failing = True
        except Exception:
            log.exception("The duty %s failed.", duty.__name__)
        stopping.wait(every_s)
