"""Redis for those who cannot wait for it."""

from typing import TYPE_CHECKING
from urllib.parse import urlsplit

from ballscrew.settings import Settings

if TYPE_CHECKING:
    from redis import Redis

_TIMEOUT_S = 0.3


def impatient_redis(settings: Settings) -> "Redis":
    """A client of the broker's server that connects when first used and never tries twice."""
    from redis import Redis
    from redis.backoff import NoBackoff
    from redis.retry import Retry

    url = settings.broker_url
    if url.startswith("redis+socket://"):
        parts = urlsplit(url)
        url = f"unix://{parts.netloc}{parts.path}"
    client: Redis = Redis.from_url(
        url,
        socket_timeout=_TIMEOUT_S,
        socket_connect_timeout=_TIMEOUT_S,
        retry=Retry(NoBackoff(), 0),
        max_connections=settings.api_threads + 1,
    )
    return client
