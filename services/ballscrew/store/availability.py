"""Each client's availability, as a history of versions that is only ever added to."""

import hashlib
import math
import threading
import time
from collections import deque
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from itertools import islice
from typing import NamedTuple
from weakref import WeakKeyDictionary

import msgspec
from sqlalchemy import Connection, bindparam, select

from ballscrew.catalogue.keeping import KEPT, Footprint
from ballscrew.errors import InputError
from ballscrew.messages.price_lists import BadPriceList
from ballscrew.prices.availability import NO_AVAILABILITY, Availability, Stock, StockChange, changed
from ballscrew.store.changes import Change
from ballscrew.store.database import Store, lock_client
from ballscrew.store.events import Actor, record
from ballscrew.store.price_tables import availability_versions as versions

MAX_SKUS = 200_000
SUBJECT = "availability"  # of the events

# As with editions, but briefly: an ERP may send one update after another, and each waits this long.
_TRUSTED_S = 0.01
_NEWEST = 2**62
_RECENT_VERSIONS = 32  # kept at hand for jobs that were accepted just before an update
_VERSIONS_AT_ONCE = 200
_COST_OF_A_VERSION = 10  # in SKUs, to read it
_LEAST_COST_OF_A_SNAPSHOT = 10_000
_SKUS_IN_AN_EVENT = 20
_BYTES_A_SKU = 350
_SKUS_WORTH_WEIGHING = 2_000

_Merge = Callable[[Stock, StockChange], Stock]
_decode = msgspec.json.Decoder(dict[str, Stock]).decode
_OF_CLIENT = (versions.c.client == bindparam("client")) & (versions.c.version <= bindparam("up_to"))
_LATER = (
    select(versions.c.version, versions.c.changes)
    .where(_OF_CLIENT, versions.c.version > bindparam("after"))
    .order_by(versions.c.version)
    .limit(_VERSIONS_AT_ONCE)
)
_SNAPSHOT = (
    select(versions.c.version, versions.c.snapshot)
    .where(_OF_CLIENT, versions.c.since_snapshot == 0, versions.c.version > bindparam("after"))
    .order_by(versions.c.version.desc())
    .limit(1)
)


class _History:
    """What one process has read of one client's versions."""

    def __init__(self, connection: Connection, client: str, up_to: int) -> None:
        self.client, self.lock, self.read_at_s = client, threading.Lock(), -math.inf
        self.recent = deque([Availability()], _RECENT_VERSIONS)
        self._skip_to_snapshot(connection, up_to)
        self.read_on(connection, up_to)
        self.weighed_count = self.latest.rough_count  # of SKUs, as the cache knows it

    @property
    def latest(self) -> Availability:
        return self.recent[-1]

    def read_on(self, connection: Connection, up_to: int) -> None:
        while True:
            asked = {"client": self.client, "after": self.latest.version, "up_to": up_to}
            rows = connection.execute(_LATER, asked).all()
            for version, changes in rows:
                self.recent.append(self.latest.updated(_decode(changes), version))
            if len(rows) < _VERSIONS_AT_ONCE:
                return
            self._skip_to_snapshot(connection, up_to)

    def _skip_to_snapshot(self, connection: Connection, up_to: int) -> None:
        asked = {"client": self.client, "after": self.latest.version, "up_to": up_to}
        if row := connection.execute(_SNAPSHOT, asked).first():
            self.recent.append(Availability(_decode(row.snapshot), row.version))


# Keys of the cache, which would keep a closed store alive.
_tokens: WeakKeyDictionary[Store, object] = WeakKeyDictionary()


def _key(store: Store, client: str, version: int | None = None) -> tuple[object, ...]:
    return _History, _tokens.setdefault(store, object()), client, version


def _kept(store: Store, client: str, version: int | None = None) -> _History:
    """The one that moves on with the client's updates, or one that stays at `version`."""

    def read() -> _History:
        with store.read() as connection:
            return _History(connection, client, version or _NEWEST)

    return KEPT.get(_key(store, client, version), read, lambda it: Footprint(_BYTES_A_SKU * it.weighed_count))


def _read_on(store: Store, history: _History, up_to: int = _NEWEST) -> None:
    with store.read() as connection:
        history.read_on(connection, up_to)
    if (added := history.latest.rough_count - history.weighed_count) > _SKUS_WORTH_WEIGHING:
        history.weighed_count += added
        KEPT.grow(_key(store, history.client), _BYTES_A_SKU * added)


def current_availability(store: Store, client: str) -> Availability:
    """After an update, a process reads only what changed."""
    asked_at_s, history = time.monotonic(), _kept(store, client)
    if asked_at_s - history.read_at_s > _TRUSTED_S:
        with history.lock:
            if asked_at_s - history.read_at_s > _TRUSTED_S:
                now_s = time.monotonic()
                _read_on(store, history)
                history.read_at_s = now_s
    return history.latest


def availability_at(store: Store, client: str, version: int) -> Availability:
    """As a job saw it, whatever has changed since."""
    if not version:
        return NO_AVAILABILITY
    history = _kept(store, client)
    with history.lock:
        if history.latest.version < version:
            _read_on(store, history, version)
        found = next((each for each in history.recent if each.version == version), None)
    return found or _kept(store, client, version).latest


class Updated(NamedTuple):
    version: int
    changed: int  # how many SKUs


def update_availability(store: Store, actor: Actor, changes: Mapping[str, StockChange]) -> Updated:
    """All or nothing. Once it has returned, every process sees the change."""
    with updating(store, actor, changes) as (_, updated):
        return updated


@contextmanager
def updating(
    store: Store, actor: Actor, changes: Mapping[str, StockChange], merge: _Merge = changed
) -> Iterator[tuple[Connection, Updated]]:
    """The update's transaction, for what must be stored with it or not at all."""
    before = current_availability(store, actor.client)  # so that the transaction has little left to read
    with store.write() as connection:
        lock_client(connection, actor.client)
        yield connection, _add_version(connection, actor, before, changes, merge)
    time.sleep(_TRUSTED_S)


def _add_version(
    connection: Connection,
    actor: Actor,
    known: Availability,
    changes: Mapping[str, StockChange],
    merge: _Merge,
) -> Updated:
    # The version that is known comes too, for its cost. What is made of it here is never handed out.
    since = select(versions.c.version, versions.c.since_snapshot, versions.c.changes)
    since = since.where(versions.c.client == actor.client, versions.c.version >= known.version)
    before, cost = known, 0
    for row in connection.execute(since.order_by(versions.c.version)).all():
        cost = row.since_snapshot
        if row.version > known.version:
            before = before.updated(_decode(row.changes), row.version)
    stocks = ((sku, merge(before.of(sku), change)) for sku, change in changes.items())
    if not (new := {sku: stock for sku, stock in stocks if stock != before.of(sku)}):
        return Updated(before.version, 0)
    after = before.updated(new, before.version + 1)
    if after.rough_count > MAX_SKUS and (count := sum(1 for _ in after.items())) > MAX_SKUS:
        raise InputError.at("", BadPriceList.too_many_entries__skus(limit=MAX_SKUS, count=count))
    cost += len(new) + _COST_OF_A_VERSION
    snapshot = None
    if cost >= max(_LEAST_COST_OF_A_SNAPSHOT, 2 * after.rough_count):
        cost, snapshot = 0, msgspec.json.encode(dict(after.items()))
    encoded = msgspec.json.encode(new)
    values = {"since_snapshot": cost, "changes": encoded, "snapshot": snapshot}
    connection.execute(versions.insert(), {"client": actor.client, "version": after.version, **values})
    shown = {
        sku: Change(old=msgspec.to_builtins(before.of(sku)), new=msgspec.to_builtins(stock))
        for sku, stock in islice(new.items(), _SKUS_IN_AN_EVENT)
    }
    hash_ = version_hash(cost, encoded, snapshot)
    record(
        connection,
        actor,
        "availability.updated",
        SUBJECT,
        shown,
        version=after.version,
        skus=len(new),
        hash=hash_,
    )
    return Updated(after.version, len(new))


def version_hash(since_snapshot: int, changes: bytes, snapshot: bytes | None) -> str:
    """What a version's event holds of its row."""
    return hashlib.sha256(b"%d\n%b\n%b" % (since_snapshot, changes, snapshot or b"")).hexdigest()
