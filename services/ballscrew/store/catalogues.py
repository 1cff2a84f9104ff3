"""What the API and the command line both do with a client's editions."""

from typing import Any

from sqlalchemy import Connection

from ballscrew.catalogue.exchange import Imported
from ballscrew.catalogue.model import Edition
from ballscrew.store import allowances
from ballscrew.store.database import Store, lock_client
from ballscrew.store.editions import (
    Entry,
    activate,
    add_edition,
    changing_editions,
    list_editions,
    load_editions,
    own_active_beside,
    wake_schedules,
)
from ballscrew.store.events import SHARED, Actor, record
from ballscrew.store.tables import activations


def makers_in_use(store: Store, client: str) -> list[str]:
    return [entry.maker for entry in list_editions(store, client)]


def keep_edition(store: Store, actor: Actor, edition: Edition, *, make_active: bool) -> bool:
    """False if the client already had it."""
    if make_active:
        _require_buildable(store, actor.client, edition)
    with changing_editions(store) as connection:
        if actor.client != SHARED:
            lock_client(connection, actor.client)
            allowances.require_room(connection, store.settings, actor.client, edition)
        is_new = add_edition(connection, actor, edition)
        if make_active:
            _require_loadable(connection, actor.client, edition)
            activate(connection, actor, edition)
    return is_new


def set_active(store: Store, actor: Actor, entry: Entry) -> None:
    if not entry.shared:
        _require_buildable(store, actor.client, entry)
    with changing_editions(store) as connection:
        if not entry.shared:
            lock_client(connection, actor.client)
            _require_loadable(connection, actor.client, entry)
        activate(connection, actor, entry)


def _require_loadable(connection: Connection, client: str, edition: Edition | Entry) -> list[str]:
    """Beside the client's other active editions, whose hashes it returns. Alone, any edition is."""
    if others := own_active_beside(connection, client, edition):
        allowances.require_loadable(connection, client, [*others, edition.hash], "")
    return others


def _require_buildable(store: Store, client: str, edition: Edition | Entry) -> None:
    """Before the transaction, which must not wait while editions are loaded."""
    with store.read() as connection:
        others = _require_loadable(connection, client, edition)
    if others:
        added = [edition] if isinstance(edition, Edition) else load_editions(store, [edition.hash])
        allowances.require_buildable([*load_editions(store, others), *added], "")


def undo_activation(store: Store, actor: Actor, entry: Entry) -> None:
    """Afterwards the client has the maker's shared active edition, if there is one."""
    own = (activations.c.client == actor.client) & (activations.c.hash == entry.hash)
    with changing_editions(store) as connection:
        if connection.execute(activations.delete().where(own)).rowcount:
            record(connection, actor, "catalogue.deactivated", entry.id, hash=entry.hash, maker=entry.maker)
            wake_schedules(connection, actor.client)


def entry_document(entry: Entry) -> dict[str, Any]:
    return {"id": entry.id, **entry._asdict(), "created_at": entry.created_at.isoformat()}


def import_document(imported: Imported, entry: Entry | None) -> dict[str, Any]:
    """`entry` is None where nothing was stored."""
    return {
        "id": imported.edition.id,
        "part_count": len(imported.edition.parts),
        "catalogue": entry and entry_document(entry),
        "flags": [flag._asdict() for flag in imported.flags],
        "notes": imported.notes,
        "columns": [column._asdict() for column in imported.columns],
    }
