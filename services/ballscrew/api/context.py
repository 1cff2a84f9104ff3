"""What a view needs: the store, its caller and a way to answer."""

from collections.abc import Mapping, Sequence
from typing import Any

import msgspec
from flask import Response, current_app, g, request
from msgspec.structs import replace

from ballscrew.access.keys import Key
from ballscrew.catalogue.model import Edition
from ballscrew.engine.lists import Lists
from ballscrew.errors import InputError
from ballscrew.messages.pricing import BadPricing
from ballscrew.motors.model import Shelf
from ballscrew.store.database import Store
from ballscrew.store.editions import editions_for
from ballscrew.store.events import Actor
from ballscrew.store.lists import lists_for
from ballscrew.store.price_lists import find_price_list


def store() -> Store:
    found: Store = current_app.extensions["store"]
    return found


def caller() -> Actor:
    """Set before any view runs whose scope is not `public`."""
    actor: Actor = g.caller
    return actor


def caller_editions(names: Sequence[str] | None = None) -> tuple[Edition, ...]:
    """The named editions or else the active ones, as far as this caller may see them."""
    key: Key | None = g.get("key")
    if key is None or not key.origins:
        return editions_for(store(), caller().client, names)
    # A browser key is public: it shows neither other makers nor an edition that is not in use.
    return editions_for(
        store(), key.client, names, only=lambda entry: entry.active and key.shows(entry.maker)
    )


def caller_lists(body: Mapping[str, Any]) -> Lists:
    """The lists that the request names, else the key's, else the active ones."""
    key: Key | None = g.get("key")
    if key is None or not key.origins:
        return lists_for(store(), caller().client, body)
    # A browser key is public: it shows no other list's prices, and not even which other lists there are.
    if "price_list" in body:
        own, named = (
            find_price_list(store(), key.client, name) for name in (key.price_list, body["price_list"])
        )
        if named is None or named != own:
            raise InputError.at("/price_list", BadPricing.not_applicable__other_list())
    # Nor does it show the client's motor lists.
    return replace(lists_for(store(), key.client, {**body, "price_list": key.price_list}), motors=Shelf())


def respond(
    document: object,
    status: int = 200,
    headers: Mapping[str, str] | None = None,
    content_type: str = "application/json",
) -> Response:
    return Response(msgspec.json.encode(document), status, headers, content_type=content_type)


def no_content() -> Response:
    response = Response(status=204)
    del response.headers["Content-Type"]
    return response


def address_of(path: str) -> str:
    """For `Location`. A proxy may serve the API below a prefix."""
    return request.script_root + path


def vary_by(response: Response, header: str) -> None:
    """`response.vary.add`, which parses and rewrites the whole list each time."""
    if not (given := response.headers.getlist("Vary")):
        response.headers.add("Vary", header)
    elif header not in given[0].split(", "):
        response.headers["Vary"] = f"{given[0]}, {header}"
