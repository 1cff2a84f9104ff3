"""A cancel may arrive at any moment of a step, and must leave the worker whole for the next."""

import itertools
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, contextmanager, suppress

import pytest

from ballscrew.catalogue.keeping import Cache, Footprint
from ballscrew.jobs.watchdog import Running, StepInterrupted, Watchdog


def interrupted_at_each_moment(store, work):
    """Yields after each run. Signals are handled as functions begin and return, and sent until one raises."""
    watchdog = Watchdog(store)
    for first in itertools.count():
        step, moments = Running(None, is_interrupt_due=True), itertools.count()
        watchdog.steps[:] = [step]

        def signal(frame, event, _, first=first, moments=moments):
            if event in ("call", "c_return") and next(moments) >= first:
                watchdog.interrupt(0, frame)

        with suppress(StepInterrupted), step.interruptible():
            sys.setprofile(signal)
            work()
        sys.setprofile(None)
        if step.is_interrupt_due:
            assert first > 20
            return
        yield


def test_a_cancel_keeps_no_connection_and_no_lock_of_the_pool(store):
    def read():
        with store.read() as connection:
            found = connection.exec_driver_sql("SELECT 7").scalar()
        return int(f"{found}".strip())  # some code of the step's own

    read()
    with ThreadPoolExecutor(1) as renewer:
        for _ in interrupted_at_each_moment(store, read):
            assert store.engine.pool.checkedout() == 0
            assert renewer.submit(read).result(60) == 7


def test_a_cancel_leaves_a_value_kept_whole_and_counted_or_not_at_all(sqlite_store):
    caches, kept = [Cache(10**6)], set()

    def get():
        value = caches[-1].get("key", lambda: sorted([2, 1]), lambda _: Footprint(1_000))
        return value.copy()

    with ThreadPoolExecutor(1) as other:
        for _ in interrupted_at_each_moment(sqlite_store, get):
            kept.add(caches[-1].size_bytes)
            assert other.submit(get).result(60) == [1, 2]
            assert caches[-1].size_bytes == 1_500  # with the entry's own 500
            caches.append(Cache(10**6))
    assert kept == {0, 1_500}


def test_a_cancel_that_comes_at_a_delicate_moment_needs_no_second_signal(sqlite_store):
    """A step's loop can be in the same delicate place each time that the watching thread gets to run."""
    watchdog, step, done = Watchdog(sqlite_store), Running(None, is_interrupt_due=True), []
    watchdog.steps.append(step)

    @contextmanager
    def borrowed():
        watchdog.interrupt(0, sys._getframe())
        try:
            yield
        finally:
            done.append("given back")

    def work():
        with ExitStack() as stack:
            stack.enter_context(borrowed())
            for _ in range(10):
                done.append("computed")

    with pytest.raises(StepInterrupted), step.interruptible():
        work()
    assert done == ["computed", "given back"]
    assert sys.getprofile() is None


def test_a_cancel_that_was_put_off_spares_the_write_that_follows(sqlite_store):
    watchdog, step = Watchdog(sqlite_store), Running(None, is_interrupt_due=True)
    watchdog.steps.append(step)

    class LastOfTheStep:
        def __enter__(self):
            pass

        def __exit__(self, *_):
            watchdog.interrupt(0, sys._getframe())

    with step.interruptible(), LastOfTheStep():
        pass
    with sqlite_store.write() as connection:
        assert connection.exec_driver_sql("SELECT 7").scalar() == 7
    assert step.is_interrupt_due
    assert sys.getprofile() is None
