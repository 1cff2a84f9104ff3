"""Decides who is calling, and whether they may."""

import ipaddress
from functools import lru_cache
from typing import Literal

from flask import request

from ballscrew.api.errors import ProblemError
from ballscrew.store.events import LOCAL, Actor

# `previews` covers whatever only reads the catalogue or computes without storing.
Scope = Literal["public", "previews", "jobs", "catalogues", "admin"]


def admit(scope: Scope) -> Actor:
    """The caller of a route of this scope. Raises `ProblemError` for one who may not use it."""
    _require_local_caller()
    return Actor(LOCAL, LOCAL)


@lru_cache(maxsize=64)
def is_loopback(host: str) -> bool:
    try:
        return ipaddress.ip_address(host.strip("[]")).is_loopback
    except ValueError:
        return host.lower().removesuffix(".") == "localhost"


def _require_local_caller() -> None:
    """Another site's page can reach loopback through the browser, under its own name or origin."""
    host = request.host
    if not is_loopback(host if host.endswith("]") else host.rsplit(":", 1)[0]):
        raise ProblemError("forbidden", "Without a key, this service answers only as localhost or 127.0.0.1.")
    if request.headers.get("Origin") not in (None, f"{request.scheme}://{host}"):
        raise ProblemError("forbidden", "Without a key, other sites' pages cannot use this service.")
