"""The recurring duties. Each has a thread, so a slow one delays no other, and is safe to run twice."""

import logging
import threading
from collections.abc import Callable, Iterable
from typing import NamedTuple

from ballscrew.errors import StoreError
from ballscrew.store.database import Store

log = logging.getLogger(__name__)


class Duty(NamedTuple):
    run: Callable[[Store], object]  # returning True skips the pause
    every_s: float
    threads: int = 1


def run_scheduler(store: Store, duties: Iterable[Duty], stopping: threading.Event) -> None:
    """Returns once `stopping` is set and each duty has ended its run."""
    threads = []
    for duty in duties:
        for number in range(duty.threads):
            # A duty's threads take turns through its interval.
            arguments = [duty, store, stopping, duty.every_s * number / duty.threads]
            threads.append(threading.Thread(target=_repeat, args=arguments, name=duty.run.__name__))
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()


def _repeat(duty: Duty, store: Store, stopping: threading.Event, pause_s: float) -> None:
    failing = False
    while not stopping.wait(pause_s):
        pause_s = duty.every_s
        try:
            if duty.run(store) is True:
                pause_s = 0
            failing = False
        except StoreError as error:
            if not failing:
                log.warning("%s", error)
            failing = True
        except Exception:
            log.exception("The duty %s failed.", duty.run.__name__)
