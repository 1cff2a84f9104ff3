"""Keys for tests. The first one ends keyless use of its store."""

from ballscrew.access.keys import SCOPES, create_key
from ballscrew.store.events import Actor

SHOP = "https://shop.example"


def new_token(store, client="acme", **options):
    """Takes the options of `create_key`. Unless told otherwise, every scope and no rate limit to speak of."""
    defaults = {"scopes": () if options.get("origins") else SCOPES, "rate_limit_per_min": 10**9}
    return create_key(store, Actor(client, "test"), **defaults | options)[1]


def bearer(token):
    return {"Authorization": f"Bearer {token}"}


def key_headers(store, client="acme", **options):
    return bearer(new_token(store, client, **options))


def browser_headers(store, client="acme", origin=SHOP, **options):
    return key_headers(store, client, origins=[origin], **options) | {"Origin": origin}


def signed_in(api, client="acme", **options):
    """Another test client of the same application, which sends a new key with every request."""
    other = api.application.test_client()
    other.environ_base["HTTP_AUTHORIZATION"] = f"Bearer {new_token(api.store, client, **options)}"
    if origins := options.get("origins"):
        other.environ_base["HTTP_ORIGIN"] = origins[0]
    api.application.extensions["keyring"].forget()
    return other
