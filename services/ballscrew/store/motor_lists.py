"""Each client's motor lists. They are only ever added to, so a job keeps those that it saw as one number."""

from datetime import UTC, datetime
from functools import partial
from typing import NamedTuple

import msgspec
from sqlalchemy import Connection, select

from ballscrew.catalogue.keeping import KEPT, Footprint
from ballscrew.errors import InputError
from ballscrew.ids import id_of, is_named
from ballscrew.messages.drives import BadDrive, BadMotorList, MotorLine
from ballscrew.motors.example import example_list
from ballscrew.motors.model import MotorList, Shelf, ShelvedList
from ballscrew.store.changes import row_changes
from ballscrew.store.database import Store, lock_client
from ballscrew.store.events import Actor, record
from ballscrew.store.listings import Listings, wait_until_all_know
from ballscrew.store.motor_tables import motor_lists
from ballscrew.tables.cells import quoted

_BYTES_A_DOCUMENT_BYTE = 4


class Entry(NamedTuple):
    """A list without its motors. The example has version 0 and no date."""

    version: int
    name: str
    hash: str
    motor_count: int
    created_at: datetime | None

    @property
    def id(self) -> str:
        return id_of(self.name, self.hash)

    @property
    def document(self) -> dict[str, object]:
        """As the API and the command line give it."""
        return {
            "id": self.id,
            "name": self.name,
            "hash": self.hash,
            "motor_count": self.motor_count,
            "created_at": self.created_at.isoformat() if self.created_at else None,
            "note": None if self.version else str(MotorLine.example()),
        }


def example_entry() -> Entry:
    example = example_list()
    return Entry(0, example.name, example.hash, len(example.motors), None)


def list_motor_lists(store: Store, client: str) -> list[Entry]:
    """Newest first, and the example last. A list that was imported again stands once."""
    newest: dict[str, Entry] = {}
    for entry in _LISTINGS.of(store, client):
        newest.setdefault(entry.hash, entry)
    return [*newest.values(), example_entry()]


def require_motor_list(store: Store, client: str, name_or_id: str) -> Entry:
    """A bare name means its newest list."""
    for entry in list_motor_lists(store, client):
        if is_named(entry.name, entry.hash, name_or_id):
            return entry
    raise InputError.at("", BadDrive.unknown_motor_list__stored(name=quoted(name_or_id)))


def shelf_of(store: Store, client: str, version: int | None = None) -> Shelf:
    """The client's lists as they are, or as they were at that version."""
    entries = [
        each
        for each in _LISTINGS.of(store, client, version or 0)
        if version is None or each.version <= version
    ]
    lists = (
        ShelvedList(each.name, each.hash, partial(load_motor_list, store, client, each)) for each in entries
    )
    return Shelf(tuple(lists), len(entries))


def load_motor_list(store: Store, client: str, entry: Entry) -> MotorList:
    if not entry.version:
        return example_list()
    return KEPT.get(
        (MotorList, entry.hash),
        partial(_load, store, client, entry.version),
        lambda loaded: Footprint(_BYTES_A_DOCUMENT_BYTE * len(loaded.as_json)),
    )


def _load(store: Store, client: str, version: int) -> MotorList:
    query = select(motor_lists.c.document).where(
        motor_lists.c.client == client, motor_lists.c.version == version
    )
    with store.read() as connection:
        return msgspec.json.decode(connection.execute(query).scalar_one(), type=MotorList)


def keep_motor_list(store: Store, actor: Actor, motor_list: MotorList) -> tuple[Entry, bool]:
    """Store a list as the newest of its name. With whether the client did not have it yet."""
    with store.write() as connection:
        lock_client(connection, actor.client)
        entries = _read(connection, actor.client)
        newest = next((each for each in entries if each.name == motor_list.name), None)
        if newest and newest.hash == motor_list.hash:
            return newest, False
        if len(entries) >= store.settings.max_editions:
            raise InputError.at("", BadMotorList.too_many_motor_lists(limit=store.settings.max_editions))
        entry = Entry(
            len(entries) + 1, motor_list.name, motor_list.hash, len(motor_list.motors), datetime.now(UTC)
        )
        values = entry._asdict() | {"client": actor.client, "document": motor_list.as_json}
        row = connection.execute(motor_lists.insert().returning(motor_lists), values).mappings().one()
        changes = row_changes(motor_lists, None, row)
        record(
            connection, actor, "motor_list.added", entry.id, changes, hash=entry.hash, version=entry.version
        )
    wait_until_all_know()
    return entry, all(each.hash != entry.hash for each in entries)


def import_document(motor_list: MotorList, notes: list[str], entry: Entry | None) -> dict[str, object]:
    """What an import answers. `entry` is None where nothing was stored."""
    return {
        "id": motor_list.id,
        "name": motor_list.name,
        "motor_count": len(motor_list.motors),
        "motor_list": entry.document if entry else None,
        "motors": msgspec.to_builtins(motor_list.motors),
        "notes": notes,
    }


def _read(connection: Connection, client: str) -> list[Entry]:
    query = select(*(motor_lists.c[name] for name in Entry._fields)).where(motor_lists.c.client == client)
    return list(map(Entry._make, connection.execute(query.order_by(motor_lists.c.version.desc()))))


_LISTINGS = Listings(_read)
