"""The header in which a caller names the person for whom it acts."""

import re
from urllib.parse import unquote_to_bytes

from flask import request

from ballscrew.errors import UnreadableError
from ballscrew.messages.audit import BadActor

_LONGEST = 200
# Controls and line breaks, and the marks that would make a name read backwards.
_NOT_TEXT = re.compile("[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]")

ACTOR = {
    "in": "header",
    "name": "Ballscrew-Actor",
    "description": "The person for whom you act, which the audit records as claimed. One line of at most "
    f"{_LONGEST} characters, in UTF-8, plain or percent-encoded.",
    "schema": {"type": "string"},
    "example": "buyer-17",
}


def claimed_person() -> str | None:
    sent = request.headers.get("Ballscrew-Actor", "")
    try:
        person = unquote_to_bytes(sent.encode("latin-1")).decode()
    except UnicodeError:  # browsers send é as one byte
        person = sent
    if len(person) > _LONGEST or _NOT_TEXT.search(person):
        raise UnreadableError.at("", BadActor.bad_format__actor(limit_characters=_LONGEST))
    return person.strip() or None
