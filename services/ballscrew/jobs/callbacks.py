"""Which addresses a webhook may be sent to."""

import re
from typing import NamedTuple

from ballscrew.errors import InputError
from ballscrew.messages.service import BadCall
from ballscrew.settings import Settings

# Far narrower than URLs in general, so that no two parsers can disagree on the host.
_URL = re.compile(
    r"(?P<scheme>https?)://(?P<host>[a-z0-9._-]+|\[[0-9a-f:.]+\])(?::(?P<port>[0-9]{1,5}))?"
    r"(?P<target>[/?][!-\"$-\[\]-~]*)?",
    re.IGNORECASE | re.ASCII,
)


class Callback(NamedTuple):
    secure: bool
    host: str
    port: int
    target: str


def check_callback_url(settings: Settings, url: str) -> Callback:
    """Refuses an address whose host the operator has not listed. Connects nowhere.

    A listed `host` admits its scheme's usual port; any other port must be listed as `host:port`.
    """
    match = _URL.fullmatch(url)
    if not match or not 0 < int(match["port"] or 1) < 65_536:
        raise InputError.at("/callback_url", BadCall.bad_format__callback_url())
    secure, host = match["scheme"].lower() == "https", match["host"].lower()
    usual_port = 443 if secure else 80
    port = int(match["port"] or usual_port)
    entry = host if port == usual_port else f"{host}:{port}"
    if {entry, f"{host}:{port}"}.isdisjoint(listed.lower() for listed in settings.webhook_hosts):
        raise InputError.at("/callback_url", BadCall.host_not_allowed(host=entry))
    return Callback(secure, host.strip("[]"), port, "/" + (match["target"] or "").removeprefix("/"))
