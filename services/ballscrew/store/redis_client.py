"""Redis for those who cannot wait for it."""

from typing import TYPE_CHECKING
from urllib.parse import parse_qsl, urlencode, urlsplit

from ballscrew.settings import Settings

if TYPE_CHECKING:
    from redis import Redis

_TIMEOUT_S = 0.3


def broker_url(settings: Settings) -> str:
    """With TLS, the certificate and its host name are verified unless the address says otherwise.

    Kombu would verify neither, so both clients are told in the address.
    """
    parts = urlsplit(settings.broker_url)
    if parts.scheme != "rediss":
        return settings.broker_url
    query = dict(parse_qsl(parts.query))
    # Kombu also takes `CERT_NONE`, and redis-py only `none`.
    wanted = query.get("ssl_cert_reqs", "").lower().removeprefix("cert_")
    query["ssl_cert_reqs"] = "none" if wanted == "none" else "required"
    query.setdefault("ssl_check_hostname", "false" if wanted == "none" else "true")
    return parts._replace(query=urlencode(query)).geturl()


def impatient_redis(settings: Settings) -> "Redis":
    """A client of the broker's server that connects when first used and never tries twice."""
    from redis import Redis
    from redis.backoff import NoBackoff
    from redis.retry import Retry

    client: Redis = Redis.from_url(
        broker_url(settings),
        socket_timeout=_TIMEOUT_S,
        socket_connect_timeout=_TIMEOUT_S,
        retry=Retry(NoBackoff(), 0),
        max_connections=settings.api_threads + 1,
    )
    return client
