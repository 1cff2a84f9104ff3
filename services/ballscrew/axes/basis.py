"""What axes are rated on: a client's catalogue and lists, and the method."""

import hashlib
import time
from collections.abc import Hashable, Iterator, Sequence
from typing import NamedTuple

from msgspec import Struct
from sqlalchemy import Connection, func, select

from ballscrew import __version__
from ballscrew.catalogue.model import Edition
from ballscrew.core.constants import METHOD_VERSION
from ballscrew.errors import Fault, StoreError
from ballscrew.messages.service import StoreTrouble
from ballscrew.results import Document
from ballscrew.store.database import Store
from ballscrew.store.editions import Entry, active_hashes, editions_for, list_editions, load_editions
from ballscrew.store.events import SHARED
from ballscrew.store.lists import lists_for
from ballscrew.store.motor_lists import shelf_of
from ballscrew.store.motor_tables import motor_lists
from ballscrew.store.tables import events

_MOST_FORMER_EDITIONS = 20  # that are loaded in search of one screw
_RENEWAL_ATTEMPTS = 100
_RENEWAL_PAUSE_S = 0.05  # a process trusts what it last read of the editions for a moment


class Identified(Struct, frozen=True, gc=False):
    """An installed screw, as `identifying` finds it on a basis."""

    edition: Edition | None  # None for a custom part
    part_id: str | None
    naming: Document  # the fields of a rating that name this very screw
    assumed_variant: Document | None = None
    is_alone: bool = False  # to be rated on its edition alone, as the basis's catalogue does not give it
    sku_variant: Document | None = None


class _Activation(NamedTuple):
    """Or the undoing of one."""

    edition: Entry
    is_undone: bool
    event: Document


class Basis:
    """As it was when it was made or renewed. An assessment holds only while it has today's `key`."""

    def __init__(self, store: Store, client: str, catalogues: Sequence[str] | None = None) -> None:
        """`catalogues` are for a what-if, whose assessments are never stored."""
        self.store, self.client, self.method_version = store, client, METHOD_VERSION
        self._read(catalogues)

    def _read(self, catalogues: Sequence[str] | None) -> None:
        self.editions = editions_for(self.store, self.client, catalogues)
        self.listed_hashes = {edition.hash for edition in self.editions}
        self.lists = lists_for(self.store, self.client, {})
        # Prices decide no state, so a new price list rates nothing anew.
        self.unpriced_lists = self.lists.unpriced()
        self.motors_version = self.lists.motors.version
        self.key = _key([edition.hash for edition in self.editions], self.motors_version)
        self.calculation_key = _key([], self.motors_version)  # of all but the editions
        # A fleet has few different screws, so `identifying` keeps its answers here.
        self.identified: dict[Hashable, Identified | list[Fault]] = {}
        self._known_activations: list[_Activation] | None = None

    def is_current(self, connection: Connection) -> bool:
        """By what is committed at this moment."""
        imports = select(func.count()).select_from(motor_lists).where(motor_lists.c.client == self.client)
        return self.key == _key(
            active_hashes(connection, self.client), connection.execute(imports).scalar_one()
        )

    def renew(self) -> None:
        """For one that is not current."""
        key = self.key
        for _ in range(_RENEWAL_ATTEMPTS):
            self._read(None)
            with self.store.read() as connection:
                if self.key != key or self.is_current(connection):
                    return
            time.sleep(_RENEWAL_PAUSE_S)
        raise StoreError(StoreTrouble.database_busy())

    @property
    def shop_key(self) -> str:
        """Changes with the price list and the stock."""
        return (
            f"{self.lists.prices.hash[:16]}/{self.lists.availability.version}"
            if self.lists.prices
            else "none"
        )

    def edition(self, edition_hash: str) -> Edition:
        listed = next((each for each in self.editions if each.hash == edition_hash), None)
        return listed or load_editions(self.store, [edition_hash])[0]

    def former_editions(self, named_in: str | None) -> Iterator[Edition]:
        """Those that were once active, latest first. Given an edition's hash: its maker's, then itself."""
        entries = dict.fromkeys(each.edition for each in self._activations() if not each.is_undone)
        if named_in:
            maker = self.edition(named_in).maker
            hashes = [entry.hash for entry in entries if entry.maker == maker]
        else:
            hashes = [entry.hash for entry in entries if entry.hash not in self.listed_hashes]
        for hash_ in dict.fromkeys(filter(None, [*hashes[:_MOST_FORMER_EDITIONS], named_in])):
            yield self.edition(hash_)

    def last_activation(self, maker: str) -> Document | None:
        """Who last changed which of this maker's editions is active, and when."""
        return next((each.event for each in self._activations() if each.edition.maker == maker), None)

    def _activations(self) -> list[_Activation]:
        """Latest first."""
        if self._known_activations is None:
            self._known_activations = list(_read_activations(self.store, self.client))
        return self._known_activations


def _read_activations(store: Store, client: str) -> Iterator[_Activation]:
    entries = {entry.id: entry for entry in list_editions(store, client)}
    # By subject and not by client, or the database may walk all of the client's events.
    query = select(events).where(events.c.subject.in_(entries))
    query = query.where(events.c.type.in_(["catalogue.activated", "catalogue.deactivated"]))
    with store.read() as connection:
        found = [event for event in connection.execute(query) if event.client in (client, SHARED)]
    for event in sorted(found, key=lambda event: -event.id):
        said: Document = {"type": event.type, "edition": event.subject, "at": event.at.isoformat()}
        if event.client == SHARED:  # who it was is not this client's to know
            said["actor"] = "operator"
        else:
            said |= {"actor": event.actor, "key_name": event.key_name, "person": event.person}
        yield _Activation(entries[event.subject], event.type == "catalogue.deactivated", said)


def current_key(store: Store, client: str) -> str:
    """That of today's basis, for which no edition is loaded."""
    active = sorted((entry for entry in list_editions(store, client) if entry.active), key=lambda it: it.name)
    return _key([entry.hash for entry in active], shelf_of(store, client).version)


def _key(hashes: Sequence[str], motors_version: int) -> str:
    # With the release too, so that a mended formula never leaves an old pass standing.
    named = " ".join([__version__, str(METHOD_VERSION), str(motors_version), *hashes])
    return hashlib.sha256(named.encode()).hexdigest()[:16]
