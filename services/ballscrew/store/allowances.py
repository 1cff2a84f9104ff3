"""How many editions a client may store, and how much of them it may use at once.

Only changes are refused, so whatever a client already has keeps working. Shared editions are the
operator's, and do not count.
"""

from collections.abc import Collection, Sequence

from sqlalchemy import Connection, func, select

from ballscrew.catalogue.model import Edition
from ballscrew.catalogue.variants import variant_count
from ballscrew.errors import InputError
from ballscrew.messages import Message
from ballscrew.messages.limits import Counted, OverLimit
from ballscrew.settings import Settings
from ballscrew.store.tables import edition_documents, editions
from ballscrew.tables.cells import MB

MAX_ACTIVE = 50
MAX_PARTS_IN_USE = 25_000
MAX_VARIANTS_IN_USE = 200_000
MAX_BYTES_IN_USE = 20 * MB

_SIZE_BYTES = func.coalesce(func.sum(func.length(edition_documents.c.document)), 0)


def require_room(connection: Connection, settings: Settings, client: str, added: Edition) -> None:
    query = select(func.count(), _SIZE_BYTES).join_from(editions, edition_documents)
    query = query.where(editions.c.client == client)
    if connection.execute(query.where(editions.c.hash == added.hash)).one()[0]:
        return
    count, size_bytes = connection.execute(query).one()
    if count >= settings.max_editions:
        raise InputError.at("", OverLimit.too_many_editions(limit=settings.max_editions))
    if (size_mb := (size_bytes + len(added.document)) / MB) > settings.max_editions_mb:
        message = OverLimit.too_many_editions__size(size_mb=size_mb, limit_mb=settings.max_editions_mb)
        raise InputError.at("", message)


def require_loadable(connection: Connection, client: str, hashes: Collection[str], at: str) -> None:
    """Of a client's own editions that are to be used together: what shows without loading them."""
    if len(hashes) > MAX_ACTIVE:
        raise InputError.at(at, OverLimit.too_many_editions__active(limit=MAX_ACTIVE))
    query = select(func.coalesce(func.sum(editions.c.part_count), 0), _SIZE_BYTES)
    query = query.join_from(editions, edition_documents)
    parts, size_bytes = connection.execute(
        query.where(editions.c.client == client, editions.c.hash.in_(hashes))
    ).one()
    _require_within(parts, MAX_PARTS_IN_USE, Counted.parts(), at)
    _require_within(size_bytes, MAX_BYTES_IN_USE, Counted.bytes(), at)


def require_buildable(own: Sequence[Edition], at: str) -> None:
    _require_within(sum(map(variant_count, own)), MAX_VARIANTS_IN_USE, Counted.variants(), at)


def _require_within(count: int, limit: int, what: Message, at: str) -> None:
    if count > limit:
        raise InputError.at(at, OverLimit.too_many_editions__together(count=count, what=what, limit=limit))
