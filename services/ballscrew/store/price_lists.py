"""Each client's price lists, and which of them is active. None is shared between clients."""

from collections.abc import Sequence
from datetime import UTC, datetime
from functools import partial
from typing import NamedTuple

from sqlalchemy import Connection, func, select

from ballscrew.catalogue.keeping import Cache, Footprint
from ballscrew.errors import InputError
from ballscrew.ids import id_of, is_named
from ballscrew.messages import Message
from ballscrew.messages.price_lists import BadPriceList, PriceNote
from ballscrew.prices.availability import changed, filled_in
from ballscrew.prices.model import PriceList
from ballscrew.prices.reading import ImportedList
from ballscrew.settings import Settings
from ballscrew.store.availability import current_availability, updating
from ballscrew.store.changes import row_changes
from ballscrew.store.database import Store, lock_client, upsert
from ballscrew.store.events import Actor, record
from ballscrew.store.listings import Listings, wait_until_all_know
from ballscrew.store.price_tables import active_price_lists, price_list_documents, price_lists
from ballscrew.tables.cells import MB, quoted

_BYTES_A_ROW = 650  # its record and its places in the indices, without the characters of its texts
# Apart from the editions' cache, so that a few long lists drop no catalogue, nor each other.
_KEPT = Cache(120 * MB)


class ListEntry(NamedTuple):
    """A price list without its rows."""

    name: str
    hash: str
    currency: str
    row_count: int
    created_at: datetime
    active: bool

    @property
    def id(self) -> str:
        return id_of(self.name, self.hash)


class Kept(NamedTuple):
    is_new: bool
    stock_changed: int  # how many SKUs
    notes: list[str]


def list_price_lists(store: Store, client: str) -> list[ListEntry]:
    """Newest first."""
    return _LISTINGS.of(store, client)


def find_price_list(store: Store, client: str, name: str | None) -> ListEntry | None:
    """`name` is `name@hash`, with at least 12 digits, a bare name for its newest, or None for the active."""
    entries = list_price_lists(store, client)
    if name is None:
        return next((entry for entry in entries if entry.active), None)
    return next((entry for entry in entries if is_named(entry.name, entry.hash, name)), None)


def require_price_list(store: Store, client: str, name: str, pointer: str) -> ListEntry:
    if entry := find_price_list(store, client, name):
        return entry
    raise InputError.at(pointer, unknown_list(name, list_price_lists(store, client)))


def unknown_list(name: str, entries: Sequence[ListEntry]) -> Message:
    if not entries:
        return BadPriceList.unknown_price_list__none(name=quoted(name))
    return BadPriceList.unknown_price_list(name=quoted(name), lists=sorted({entry.name for entry in entries}))


def price_list_for(
    store: Store, client: str, name: str | None = None, pointer: str = "/price_list"
) -> PriceList | None:
    """The list that a request or a key names, or else the active one if there is any."""
    entry = (
        find_price_list(store, client, None)
        if name is None
        else require_price_list(store, client, name, pointer)
    )
    return load_price_list(store, entry.hash) if entry else None


def load_price_list(store: Store, hash_: str) -> PriceList:
    """By its full hash. The same hash gives the same object while it stays cached."""
    return _KEPT.get(hash_, partial(_load, store, hash_), _footprint)


def _load(store: Store, hash_: str) -> PriceList:
    query = select(price_list_documents.c.document).where(price_list_documents.c.hash == hash_)
    with store.read() as connection:
        document = connection.execute(query).scalar_one()
    return PriceList.from_document(document)


def _footprint(price_list: PriceList) -> Footprint:
    return Footprint(sum(_BYTES_A_ROW + len(row.sku) + len(row.description) for row in price_list.rows))


def keep_price_list(store: Store, actor: Actor, imported: ImportedList, *, make_active: bool) -> Kept:
    """Store a list as the newest of its name, and update availability from its rows.

    Only the active list overwrites a figure: a draft or a dealer's list must not change what shoppers see.
    """
    price_list, active = imported.price_list, find_price_list(store, actor.client, None)
    is_active = make_active or (active is not None and active.hash == price_list.hash)
    with updating(store, actor, imported.stock, changed if is_active else filled_in) as (connection, updated):
        is_new = _add(connection, actor, price_list)
        if is_new:
            _require_room(connection, store.settings, actor.client)
        if make_active:
            _activate(connection, actor, price_list)
    wait_until_all_know()
    return Kept(is_new, updated.changed, [] if is_active else _notes_on_stock(store, actor.client, imported))


def _notes_on_stock(store: Store, client: str, imported: ImportedList) -> list[str]:
    of = current_availability(store, client).of
    kept = [sku for sku, change in imported.stock.items() if changed(of(sku), change) != of(sku)]
    return [str(PriceNote.stock_kept(count=len(kept), sku=quoted(kept[0])))] if kept else []


def activate_price_list(store: Store, actor: Actor, entry: ListEntry) -> None:
    with store.write() as connection:
        lock_client(connection, actor.client)
        _activate(connection, actor, entry)
    wait_until_all_know()


def deactivate_price_list(store: Store, actor: Actor, entry: ListEntry) -> None:
    """Afterwards the client has no active list, unless that was another."""
    active = active_price_lists
    deletion = active.delete().where(active.c.client == actor.client, active.c.hash == entry.hash)
    with store.write() as connection:
        lock_client(connection, actor.client)
        if old := connection.execute(deletion.returning(active)).mappings().first():
            changes = row_changes(active, old, None)
            record(connection, actor, "price_list.deactivated", entry.id, changes, hash=entry.hash)
    wait_until_all_know()


def _add(connection: Connection, actor: Actor, price_list: PriceList) -> bool:
    hash_ = price_list.hash
    document = {"hash": hash_, "document": price_list.document}
    connection.execute(upsert(connection, price_list_documents).on_conflict_do_nothing(), document)
    owned = price_lists.delete().where(price_lists.c.client == actor.client, price_lists.c.hash == hash_)
    old = connection.execute(owned.returning(price_lists)).mappings().first()
    values = {
        "client": actor.client,
        "hash": hash_,
        "name": price_list.name,
        "currency": price_list.currency,
        "row_count": len(price_list.rows),
        "created_at": old["created_at"] if old else datetime.now(UTC),
    }
    new = connection.execute(price_lists.insert().returning(price_lists), values).mappings().one()
    changes = row_changes(price_lists, old, new)
    record(
        connection,
        actor,
        "price_list.renewed" if old else "price_list.added",
        price_list.id,
        changes,
        hash=hash_,
    )
    return old is None


def _require_room(connection: Connection, settings: Settings, client: str) -> None:
    """Lists have the limits of editions, and are counted apart from them."""
    query = select(func.count(), func.sum(func.length(price_list_documents.c.document)))
    query = query.join_from(price_lists, price_list_documents).where(price_lists.c.client == client)
    count, size_bytes = connection.execute(query).one()
    if count > settings.max_editions or size_bytes > settings.max_editions_mb * MB:
        cause = BadPriceList.too_many_price_lists(
            limit=settings.max_editions, limit_mb=settings.max_editions_mb
        )
        raise InputError.at("", cause)


def _activate(connection: Connection, actor: Actor, price_list: PriceList | ListEntry) -> None:
    active = active_price_lists
    old = connection.execute(select(active).where(active.c.client == actor.client)).mappings().first()
    if old and old["hash"] == price_list.hash:
        return
    new = {"client": actor.client, "hash": price_list.hash, "activated_at": datetime.now(UTC)}
    connection.execute(
        upsert(connection, active).values(new).on_conflict_do_update(index_elements=["client"], set_=new)
    )
    changes = row_changes(active, old, new)
    record(connection, actor, "price_list.activated", price_list.id, changes, hash=price_list.hash)


def _read_entries(connection: Connection, client: str) -> list[ListEntry]:
    listed, active = price_lists.c, active_price_lists.c
    query = select(listed.name, listed.hash, listed.currency, listed.row_count, listed.created_at)
    query = query.add_columns(active.hash.is_not(None)).outerjoin(
        active_price_lists, (active.client == listed.client) & (active.hash == listed.hash)
    )
    rows = connection.execute(query.where(listed.client == client).order_by(listed.id.desc()))
    return [ListEntry._make(row) for row in rows]


_LISTINGS = Listings(_read_entries)
