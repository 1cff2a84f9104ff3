"""Timing side by side, peak memory, and what a line has found."""

import gc
import statistics
import time
import tracemalloc
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import NamedTuple

import psutil


class Run(ExitStack):
    """What a line is given: a folder of its own, the scale, and a stack that ends whatever it starts."""

    def __init__(self, folder, quick):
        super().__init__()
        self.folder, self.quick = Path(folder), quick

    def size(self, full, quick):
        return quick if self.quick else full


class Times(list):
    """In seconds."""

    @property
    def median(self):
        return statistics.median(self)

    def __str__(self):
        # Fewer than a hundred samples have no 99th percentile.
        name = "p99" if len(self) >= 100 else "max"
        tail = sorted(self)[len(self) * 99 // 100]
        return f"{duration(self.median)} ({name} {duration(tail)}, n={len(self):,})"


class Finding(NamedTuple):
    """A figure with its reach. One without a reach is there to explain the others."""

    what: str
    value: float
    unit: str
    detail: str = ""
    at_most: float | None = None
    at_least: float | None = None

    @property
    def missed(self):
        too_high = self.at_most is not None and self.value > self.at_most
        return too_high or (self.at_least is not None and self.value < self.at_least)

    def __str__(self):
        bounds = {"at most": self.at_most, "at least": self.at_least}
        reach = "".join(f" ({name} {bound:g})" for name, bound in bounds.items() if bound is not None)
        mark = "MISSED" if self.missed else "met" if reach else ""
        figure = f"{self.value:,.0f}" if self.value >= 100 else f"{self.value:.3g}"
        return f"{mark:>6}  {self.what}: {figure} {self.unit}{reach}\n{'':8}  {self.detail}".rstrip()


def ratio(what, times, baseline, **reach):
    return Finding(what, times.median / baseline.median, "×", f"{times} against {baseline}", **reach)


def duration(seconds):
    return f"{seconds:.3g} s" if seconds >= 0.9995 else f"{seconds * 1000:.3g} ms"


def timed(work, *arguments):
    started = time.perf_counter()
    work(*arguments)
    return time.perf_counter() - started


def side_by_side(inputs, *works, turn=20, warm=0):
    """Each work's times over the same inputs, the first `warm` of which are not counted.

    The works take turns, so that noise hits all alike. A turn of one input would measure mostly how cold
    the other work has left the processor's caches.
    """
    times = [Times() for _ in works]
    with collector_at_rest():
        for start in range(0, len(inputs), turn):
            for work, found in zip(works, times, strict=True):
                found.extend(timed(work, each) for each in inputs[start : start + turn])
    return [Times(found[warm:]) for found in times]


@contextmanager
def collector_at_rest():
    """Keeps Python's collector from walking the benchmark's own data in the middle of a measurement."""
    gc.freeze()
    try:
        yield
    finally:
        gc.unfreeze()


def allocated_mb(work, *arguments):
    """The most that the work holds at once in this process, NumPy's arrays included."""
    tracemalloc.start()
    try:
        work(*arguments)
        return tracemalloc.get_traced_memory()[1] / 1e6
    finally:
        tracemalloc.stop()


def peak_mb(*commands):
    """The highest resident memory that any one process of these commands has had. Needs Linux's /proc."""
    status = (Path(f"/proc/{member.pid}/status").read_text() for member in _members(commands))
    return max(int(text.partition("VmHWM:")[2].split()[0]) for text in status) * 1024 / 1e6


def resident_mb(*commands):
    return sum(member.memory_info().rss for member in _members(commands)) / 1e6


def cpu_s(*commands):
    """With that of the children which have ended."""
    return sum(sum(member.cpu_times()[:4]) for member in _members(commands))


def _members(commands):
    return [
        member for each in commands for member in each.family() if member.status() != psutil.STATUS_ZOMBIE
    ]
