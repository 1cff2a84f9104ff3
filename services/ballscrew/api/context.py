"""What a view needs: the store, its caller and a way to answer."""

from collections.abc import Mapping, Sequence
from typing import Any

import msgspec
from flask import Response, current_app, g

from ballscrew.catalogue.model import Edition
from ballscrew.store.database import Store
from ballscrew.store.editions import editions_for
from ballscrew.store.events import Actor


def store() -> Store:
    found: Store = current_app.extensions["store"]
    return found


def caller() -> Actor:
    """Set before any view runs whose scope is not `public`."""
    actor: Actor = g.caller
    return actor


def caller_editions(names: Sequence[str] | None = None) -> tuple[Edition, ...]:
    """The named editions or else the active ones, as far as this caller may see them."""
    return editions_for(store(), caller().client, names)


def respond(
    document: Any,
    status: int = 200,
    headers: Mapping[str, str] | None = None,
    content_type: str = "application/json",
) -> Response:
    return Response(msgspec.json.encode(document), status, headers, content_type=content_type)
