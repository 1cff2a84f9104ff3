"""Keeps editions, and all that is worked out from them, within one budget of memory for the process."""

import itertools
import threading
from collections.abc import Callable, Hashable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any, TypeVar
from weakref import WeakValueDictionary

from ballscrew.catalogue.model import Edition

KEPT_BYTES = 150_000_000
_ENTRY_BYTES = 500  # of its key and its place in the cache
_BYTES_A_DOCUMENT_BYTE = 3  # the document, and its records as objects
_BYTES_A_PART = 1_000  # in the edition's indices by id, name and size

_Value = TypeVar("_Value")


class Footprint:
    """The memory of one thing, and the footprints of those that it keeps alive. Others may share them."""

    __slots__ = ("holds", "size_bytes")

    def __init__(self, size_bytes: int, holds: Sequence["Footprint"] = ()) -> None:
        self.size_bytes, self.holds = size_bytes, holds

    def beyond(self, counted: set["Footprint"]) -> set["Footprint"]:
        """This one and all that it holds, less those that are counted."""
        if self in counted:
            return set()
        return {self}.union(*(each.beyond(counted) for each in self.holds))


def _total_bytes(footprints: set[Footprint]) -> int:
    return sum(each.size_bytes for each in footprints)


def footprint_of(edition: Edition) -> Footprint:
    # Kept on the edition, so that all who hold it count the same one.
    found: Footprint | None = vars(edition).get("footprint")
    if found is None:
        size_bytes = _BYTES_A_DOCUMENT_BYTE * len(edition.document) + _BYTES_A_PART * len(edition.parts)
        found = vars(edition).setdefault("footprint", Footprint(size_bytes))
    return found


class Locks:
    """A lock for each key, which exists only while somebody holds it or waits for it."""

    def __init__(self) -> None:
        self._locks: WeakValueDictionary[Hashable, threading.Semaphore] = WeakValueDictionary()
        self._finding = threading.Lock()

    @contextmanager
    def of(self, key: Hashable) -> Iterator[None]:
        with self._finding:
            lock = self._locks.setdefault(key, threading.Semaphore())
        with lock:
            yield


class _Entry:
    __slots__ = ("footprint", "used", "value", "whole_bytes")

    def __init__(self, value: object, footprint: Footprint, used: int) -> None:
        self.value, self.footprint, self.used = value, footprint, used
        self.whole_bytes = _total_bytes(footprint.beyond(set()))


class Cache:
    """The most recently used values that fit.

    The limit gives way to the largest value, which would otherwise be built for every request. The others
    always have two thirds of it.
    """

    def __init__(self, limit_bytes: int) -> None:
        self.limit_bytes, self.size_bytes, self._trim_at_bytes = limit_bytes, 0, limit_bytes
        self._entries: dict[Hashable, _Entry] = {}
        self._counted: set[Footprint] = set()
        self._clock, self._building, self._adding = itertools.count(), Locks(), threading.Lock()

    def find(self, key: Hashable) -> Any:
        """None where it is not kept."""
        if (entry := self._entries.get(key)) is None:
            return None
        entry.used = next(self._clock)
        return entry.value

    def get(self, key: Hashable, build: Callable[[], _Value], weigh: Callable[[_Value], Footprint]) -> _Value:
        """Only those who want the same value wait while it is built."""
        value: _Value | None = self.find(key)
        if value is None:
            with self._building.of(key):
                if (value := self.find(key)) is None:
                    value = build()
                    self._add(key, value, Footprint(_ENTRY_BYTES, [weigh(value)]))
        return value

    def grow(self, key: Hashable, added_bytes: int) -> None:
        """For a value that fills as it is used. Past a tenth of the limit it is dropped."""
        with self._adding:
            if entry := self._entries.get(key):
                entry.footprint.size_bytes += added_bytes
                self.size_bytes += added_bytes
                if is_full := entry.footprint.size_bytes > self.limit_bytes // 10:
                    del self._entries[key]
                if is_full or self.size_bytes > self._trim_at_bytes:
                    self._trim()

    def _add(self, key: Hashable, value: object, footprint: Footprint) -> None:
        with self._adding:
            self._entries[key] = _Entry(value, footprint, next(self._clock))
            added = footprint.beyond(self._counted)
            self._counted |= added
            self.size_bytes += _total_bytes(added)
            if self.size_bytes > self._trim_at_bytes:
                self._trim()

    def _most_bytes(self) -> int:
        largest_bytes = max((entry.whole_bytes for entry in self._entries.values()), default=0)
        return max(self.limit_bytes, largest_bytes + 2 * self.limit_bytes // 3)

    def _trim(self) -> None:
        """One that does not fit is passed over, so a large catalogue does not sweep out the small ones."""
        newest_first = sorted(self._entries.items(), key=lambda item: -item[1].used)
        fullest_bytes = self._most_bytes() - self.limit_bytes // 10  # so that the next few need no trim
        kept, counted, size_bytes = {}, set[Footprint](), 0
        for key, entry in newest_first:
            added = entry.footprint.beyond(counted)
            if size_bytes + (added_bytes := _total_bytes(added)) <= fullest_bytes:
                kept[key] = entry
                counted |= added
                size_bytes += added_bytes
        self._entries, self._counted = kept, counted
        self.size_bytes, self._trim_at_bytes = size_bytes, self._most_bytes()


KEPT = Cache(KEPT_BYTES)
