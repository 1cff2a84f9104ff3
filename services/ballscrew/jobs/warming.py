"""Readies a long-running process, so that its first request costs what later ones do."""

import ctypes
import gc
import platform
from contextlib import suppress

from ballscrew import engine
from ballscrew.errors import InputError, StoreError
from ballscrew.schemas.requests import EXAMPLES
from ballscrew.store.database import Store
from ballscrew.store.editions import editions_for
from ballscrew.store.events import SHARED

# glibc's `mallopt`: M_TRIM_THRESHOLD, M_MMAP_THRESHOLD and M_ARENA_MAX.
_ALLOCATOR = {-1: 32 << 20, -3: 4 << 20, -8: 1}
# More than a selection holds at once. At Python's 700, each would be searched for garbage many times.
_YOUNG_OBJECTS = 20_000


def warm_up(store: Store) -> None:
    """Builds the shared catalogue's arrays. Call it last before a fork, whose children then share them."""
    keep_freed_memory()
    for kind, examples in EXAMPLES.items():
        for request in examples.values():
            with suppress(InputError, StoreError):  # an example's maker may not be active
                engine.compute(kind, request, editions_for(store, SHARED))
    # What exists by now stays. A full collection would walk it for 50 ms, and copy the shared pages.
    gc.freeze()
    gc.set_threshold(_YOUNG_OBJECTS)


def keep_freed_memory() -> None:
    """Else every selection gives its arrays back to the system, and the next faults 500 pages in again."""
    if platform.libc_ver()[0] == "glibc":
        for option, value in _ALLOCATOR.items():
            ctypes.CDLL(None).mallopt(option, value)
