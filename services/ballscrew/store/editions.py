"""Stored editions, and which of them are active for each client."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from datetime import UTC, datetime
from functools import partial
from typing import NamedTuple

import msgspec
from sqlalchemy import Connection, select

from ballscrew.catalogue.blocks import Catalogue, kept_variants, variants_of
from ballscrew.catalogue.bundled import bundled_edition, bundled_names, is_bundled_title
from ballscrew.catalogue.keeping import KEPT, Locks, footprint_of
from ballscrew.catalogue.model import Edition
from ballscrew.errors import Fault, InputError
from ballscrew.ids import id_of, is_named
from ballscrew.messages.parts import BadName
from ballscrew.store.allowances import require_buildable, require_loadable
from ballscrew.store.database import Store, upsert
from ballscrew.store.events import SHARED, Actor, record
from ballscrew.store.listings import Listings, wait_until_all_know
from ballscrew.store.tables import activations, edition_documents, editions, schedules


class Entry(NamedTuple):
    """An edition as one client sees it, without its parts."""

    name: str
    hash: str
    maker: str
    title: str
    part_count: int
    created_at: datetime
    shared: bool
    active: bool

    @property
    def id(self) -> str:
        return id_of(self.name, self.hash)


class _PartId(msgspec.Struct, gc=False):
    id: str


class _PartIds(msgspec.Struct):
    """All that is read of an edition's document to learn what it lists."""

    parts: list[_PartId]


# A client builds one catalogue at a time, which bounds the memory of its simultaneous requests.
_building = Locks()


def list_editions(store: Store, client: str) -> list[Entry]:
    """The client's own editions and then the shared ones, each newest first."""
    return _LISTINGS.of(store, client)


def find_edition(store: Store, client: str, name: str) -> Entry | None:
    """`name` is `name@hash`, with at least 12 digits of the hash, or a bare name for its newest."""
    return _named(list_editions(store, client), name)


def _named(entries: Sequence[Entry], name: str) -> Entry | None:
    return next((entry for entry in entries if is_named(entry.name, entry.hash, name)), None)


def editions_for(
    store: Store, client: str, names: Sequence[str] | None = None, only: Callable[[Entry], bool] | None = None
) -> tuple[Edition, ...]:
    """The editions that a request's `catalogues` names or, without any, the client's active ones.

    Those that `only` rejects are as unknown as another client's.
    """
    entries = list(filter(only, list_editions(store, client)))
    if not names:
        active = sorted((entry for entry in entries if entry.active), key=lambda entry: entry.name)
        return _catalogue(store, client, active, by_name=False)
    found = [_named(entries, name) for name in names]
    if None in found:
        known = sorted({entry.name for entry in entries})
        raise InputError(
            Fault(f"/catalogues/{index}", BadName.unknown_edition(name=name, editions=known))
            for index, name in enumerate(names)
            if found[index] is None
        )
    return _catalogue(store, client, list(dict.fromkeys(filter(None, found))), by_name=True)


def _catalogue(store: Store, client: str, entries: Sequence[Entry], *, by_name: bool) -> Catalogue:
    hashes = [entry.hash for entry in entries]
    own = [entry.hash for entry in entries if not entry.shared]
    # Active editions were held to the limits when they were activated.
    is_limited = by_name and len(own) > 1 and not all(entry.active or entry.shared for entry in entries)
    if not is_limited and (variants := kept_variants(hashes)):
        return Catalogue.of(variants)
    with _building.of(client):
        if is_limited:
            with store.read() as connection:
                require_loadable(connection, client, own, "/catalogues")
            require_buildable(load_editions(store, own), "/catalogues")
        return Catalogue.of(variants_of(load_editions(store, hashes)))


def load_editions(store: Store, hashes: Sequence[str]) -> tuple[Edition, ...]:
    """Editions by their full hashes. The same hash gives the same object while it stays cached."""
    return tuple(KEPT.get((Edition, hash_), partial(_load, store, hash_), footprint_of) for hash_ in hashes)


def unlisted_ids(store: Store, client: str, part_ids: Iterable[str]) -> set[str]:
    """Those in none of the client's editions. It may have a thousand, so none is loaded or kept for this."""
    unlisted = set(part_ids)
    for entry in sorted(list_editions(store, client), key=lambda entry: not entry.active):
        if not unlisted:
            break
        if edition := KEPT.find((Edition, entry.hash)):
            unlisted = {part_id for part_id in unlisted if part_id not in edition.parts_by_id}
            continue
        with _building.of(client):
            parts = msgspec.json.decode(_document(store, entry.hash), type=_PartIds).parts
            unlisted.difference_update(part.id for part in parts)
    return unlisted


def _load(store: Store, hash_: str) -> Edition:
    return Edition.from_document(_document(store, hash_))


def _document(store: Store, hash_: str) -> bytes:
    query = select(edition_documents.c.document).where(edition_documents.c.hash == hash_)
    with store.read() as connection:
        document: bytes = connection.execute(query).scalar_one()
    return document


@contextmanager
def changing_editions(store: Store) -> Iterator[Connection]:
    """The transaction for `add_edition` and `activate`. Once it has ended, every process sees the change."""
    with store.write() as connection:
        yield connection
    wait_until_all_know()


def add_edition(connection: Connection, actor: Actor, edition: Edition) -> bool:
    """Give `actor.client` this edition as the newest of its name. False if it already had it."""
    connection.execute(
        upsert(connection, edition_documents).on_conflict_do_nothing(),
        {"hash": edition.hash, "document": edition.document},
    )
    owned = (editions.c.client == actor.client) & (editions.c.hash == edition.hash)
    added_at = connection.scalar(editions.delete().where(owned).returning(editions.c.created_at))
    connection.execute(
        upsert(connection, editions).on_conflict_do_nothing(),
        {
            "client": actor.client,
            "hash": edition.hash,
            "name": edition.name,
            "maker": edition.maker,
            "title": edition.title,
            "part_count": len(edition.parts),
            "created_at": added_at or datetime.now(UTC),
        },
    )
    record(
        connection,
        actor,
        "catalogue.renewed" if added_at else "catalogue.added",
        edition.id,
        hash=edition.hash,
    )
    return added_at is None


def activate(connection: Connection, actor: Actor, edition: Edition | Entry) -> bool:
    """Make this its maker's active edition for `actor.client`. False if it already was.

    An activation for `SHARED` holds for every client that has made none of its own for that maker.
    """
    values = {"hash": edition.hash, "activated_at": datetime.now(UTC)}
    changed = connection.scalar(
        upsert(connection, activations)
        .values(client=actor.client, maker=edition.maker, **values)
        .on_conflict_do_update(
            index_elements=["client", "maker"], set_=values, where=activations.c.hash != edition.hash
        )
        .returning(activations.c.hash)
    )
    if changed:
        record(connection, actor, "catalogue.activated", edition.id, hash=edition.hash, maker=edition.maker)
        wake_schedules(connection, actor.client)
    return changed is not None


def wake_schedules(connection: Connection, client: str) -> None:
    """Have the scheduler look at the schedules that wait for this client's active editions to change."""
    waiting = select(schedules.c.id).where(schedules.c.on_activation, ~schedules.c.paused)
    if client != SHARED:
        waiting = waiting.where(schedules.c.client == client)
    in_order = waiting.order_by(schedules.c.id).with_for_update()  # so that two activations cannot deadlock
    update = schedules.update().where(schedules.c.id.in_(in_order))
    connection.execute(update.values(wake_s=0, version=schedules.c.version + 1))


def active_hashes(connection: Connection, client: str) -> list[str]:
    """As committed at this moment, in the order in which `editions_for` gives them."""
    entries = sorted(_read_entries(connection, client), key=lambda entry: entry.name)
    return [entry.hash for entry in entries if entry.active]


def own_active_beside(connection: Connection, client: str, edition: Edition | Entry) -> list[str]:
    """The hashes of the client's own editions that stay active with this one. None, if it already is."""
    active = [entry for entry in _read_entries(connection, client) if entry.active and not entry.shared]
    if any(entry.hash == edition.hash for entry in active):
        return []
    return [entry.hash for entry in active if entry.maker != edition.maker]


def add_bundled_editions(connection: Connection) -> list[Edition]:
    """A corrected edition becomes active only where its predecessor was, and a new one only in a new store.

    Returns the editions that a new store would have had active, and this one has not.
    """
    operator = Actor(SHARED, "migrate")
    known, left_inactive = _read_entries(connection, SHARED), []
    for edition in map(bundled_edition, bundled_names()):
        if any(entry.hash == edition.hash for entry in known):
            continue
        add_edition(connection, operator, edition)
        namesakes = [entry for entry in known if entry.name == edition.name]
        predecessor = [entry.hash for entry in namesakes if is_bundled_title(entry.name, entry.title)][:1]
        if namesakes and [namesakes[0].hash] != predecessor:
            # The operator's own import has this name, which must go on meaning it.
            query = select(edition_documents.c.document).where(edition_documents.c.hash == namesakes[0].hash)
            add_edition(connection, operator, Edition.from_document(connection.execute(query).scalar_one()))
        clients = list(
            connection.scalars(select(activations.c.client).where(activations.c.hash.in_(predecessor)))
        )
        if not predecessor and edition.name in bundled_names(active_only=True):
            if known:  # another maker would change the answers that its clients get
                left_inactive.append(edition)
            else:
                clients.append(SHARED)
        for client in clients:
            activate(connection, operator._replace(client=client), edition)
    return left_inactive


def _read_entries(connection: Connection, client: str) -> list[Entry]:
    owners = (SHARED, client)
    # Activations first: an edition is always stored by the time that it is active.
    chosen = connection.execute(select(activations).where(activations.c.client.in_(owners))).all()
    active = {row.maker: row.hash for row in sorted(chosen, key=lambda row: row.client != SHARED)}
    rows = connection.execute(select(editions).where(editions.c.client.in_(owners))).all()
    entries: dict[str, Entry] = {}
    for row in sorted(rows, key=lambda row: (row.client == SHARED, -row.id)):
        shared, is_active = row.client == SHARED, active.get(row.maker) == row.hash
        entry = Entry(
            row.name, row.hash, row.maker, row.title, row.part_count, row.created_at, shared, is_active
        )
        entries.setdefault(row.hash, entry)
    return list(entries.values())


_LISTINGS = Listings(_read_entries)
