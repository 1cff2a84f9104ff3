"""Decides who is calling, and whether they may."""

from typing import Literal

from flask import Flask, Response, current_app, g, request

from ballscrew.access.keyring import Keyring
from ballscrew.access.keys import Key
from ballscrew.access.origins import is_loopback, origin_of
from ballscrew.access.rate_limits import RateLimiter
from ballscrew.api.context import vary_by
from ballscrew.api.errors import ProblemError
from ballscrew.errors import StoreError
from ballscrew.messages import Message
from ballscrew.messages.service import Denied
from ballscrew.store.database import Store
from ballscrew.store.events import LOCAL, Actor

# `previews` covers whatever only reads the catalogue or computes without storing.
Scope = Literal["public", "previews", "jobs", "catalogues", "availability", "admin"]

# All that a browser key may use. Each of these sees the catalogue only through `caller_editions`.
BROWSER_PATHS = (
    "/v1/selections/preview",
    "/v1/selections/passing",
    "/v1/ratings/preview",
    "/v1/drawings",
    "/v1/parts",
    "/v1/equivalents",
    "/v1/designations",
    "/v1/methods",
)
_PROXY_HEADERS = (
    "HTTP_FORWARDED",
    "HTTP_VIA",
    "HTTP_X_FORWARDED_FOR",
    "HTTP_X_FORWARDED_HOST",
    "HTTP_X_REAL_IP",
)
_EXPOSED_HEADERS = "Content-Disposition, Retry-After, X-Request-Id, ETag"
_PREFLIGHT = {
    "Access-Control-Allow-Methods": "GET, POST",
    "Access-Control-Allow-Headers": (
        "Authorization, Ballscrew-Actor, Content-Type, X-Request-Id, If-None-Match"
    ),
    "Access-Control-Max-Age": "7200",
}


def guard(app: Flask, store: Store) -> None:
    app.extensions["keyring"] = Keyring(store)
    app.extensions["rate_limiter"] = RateLimiter(store.settings)
    app.after_request(_allow_listed_origins)


def admit(scope: Scope) -> Actor:
    """The caller of a route of this scope. Raises `ProblemError` for one who may not use it.

    Each call counts against the key's rate limit.
    """
    extensions, environ = current_app.extensions, request.environ
    keyring: Keyring = extensions["keyring"]
    if not (authorization := environ.get("HTTP_AUTHORIZATION")):
        if not keyring.is_open():
            raise _unauthorized(Denied.key_needed())
        _require_local_caller(environ)
        return Actor(LOCAL, LOCAL)
    scheme, _, token = authorization.partition(" ")
    key = keyring.find(token.strip()) if scheme.lower() == "bearer" else None
    if key is None:
        raise _unauthorized(Denied.key_not_valid())
    g.key = key
    if key.origins:
        _require_listed_page(key, environ)
    require_scope(scope)
    limiter: RateLimiter = extensions["rate_limiter"]
    if wait_s := limiter.wait_s(key):
        detail = Denied.rate_limited(limit_per_min=limiter.limit_of(key))
        raise ProblemError("too-many-requests", detail, {"Retry-After": str(wait_s)})
    return Actor(key.client, f"key:{key.id}")


def require_scope(scope: Scope) -> None:
    """Also for a view that needs a second scope for part of what it does. The keyless caller has them all."""
    key: Key | None = g.get("key")
    if key and not key.allows(scope):
        raise ProblemError("forbidden", Denied.scope_needed(scope=scope))


def is_for_browsers(path: str) -> bool:
    return path in BROWSER_PATHS or path.startswith("/v1/parts/")


def _unauthorized(detail: Message) -> ProblemError:
    return ProblemError("unauthorized", detail, {"WWW-Authenticate": 'Bearer realm="ballscrew"'})


def _require_local_caller(environ: dict[str, str]) -> None:
    """Others can reach loopback too: through a proxy, or as a page in the user's own browser."""
    if not is_loopback(environ.get("REMOTE_ADDR", "")) or not environ.keys().isdisjoint(_PROXY_HEADERS):
        raise _unauthorized(Denied.key_needed__remote())
    host = request.host
    if not is_loopback(host if host.endswith("]") else host.rsplit(":", 1)[0]):
        raise ProblemError("forbidden", Denied.keyless__host())
    # An image or a script is fetched without an Origin. A link that the user follows shows the page nothing.
    followed_link = environ.get("HTTP_SEC_FETCH_DEST") == "document" and request.method == "GET"
    embedded = environ.get("HTTP_SEC_FETCH_SITE") in ("cross-site", "same-site") and not followed_link
    if embedded or environ.get("HTTP_ORIGIN") not in (None, f"{environ['wsgi.url_scheme']}://{host}"):
        raise ProblemError("forbidden", Denied.keyless__other_site())


def _require_listed_page(key: Key, environ: dict[str, str]) -> None:
    if not is_for_browsers(request.path):
        raise ProblemError("forbidden", Denied.browser_key__route())
    # A page on the API's own origin sends no Origin with a GET.
    origin = environ.get("HTTP_ORIGIN") or origin_of(environ.get("HTTP_REFERER", ""), any_path=True)
    if origin not in key.origins:
        raise ProblemError("forbidden", Denied.browser_key__origin())


def _allow_listed_origins(response: Response) -> Response:
    """CORS. A preflight carries no key, so any live browser key's origin passes; `admit` checks the pair."""
    origin = request.environ.get("HTTP_ORIGIN")
    if origin is None or not is_for_browsers(request.path):
        return response
    vary_by(response, "Origin")
    try:
        listed = origin in current_app.extensions["keyring"].origins()
    except StoreError:
        listed = False
    if listed:
        response.headers["Access-Control-Allow-Origin"] = origin
        response.headers["Access-Control-Expose-Headers"] = _EXPOSED_HEADERS
        if request.method == "OPTIONS":
            response.headers.update(_PREFLIGHT)
    return response
