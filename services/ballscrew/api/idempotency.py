"""`Idempotency-Key`, for every POST that changes something. `Routes.operation` applies it.

Every change writes an audit event, and `store.events.record` takes the key in that transaction. Of several
requests with one key, only one can commit. The others are undone, and answered as repeats.
"""

import hashlib
import logging
import re
import time
from collections.abc import Callable, Mapping
from datetime import UTC, datetime
from typing import IO, Any

import msgspec
from flask import Response, g, request

from ballscrew.api.context import caller, store
from ballscrew.api.errors import ProblemError
from ballscrew.errors import BacklogError, InputError, StoreError, UnreadableError
from ballscrew.messages.audit import BadRepeat, Repeat
from ballscrew.messages.service import BadCall
from ballscrew.store.idempotency import Claim, KeyTakenError, Use, conclude, use_of

ANSWER_WAIT_S = 10  # for the first request to get from its commit to its answer
_KEY = r"^[!-~]([ -~]{0,253}[!-~])?$"

IDEMPOTENCY_KEY = {
    "in": "header",
    "name": "Idempotency-Key",
    "description": "A repeat with the same key changes nothing more. Another request with it is refused.",
    "schema": {"type": "string", "pattern": _KEY},
}

log = logging.getLogger(__name__)


class _Answer(msgspec.Struct, array_like=True):
    status: int
    headers: list[tuple[str, str]]
    body: bytes


class RepeatError(Exception):
    """From a view that knows the request for a repeat of the one that made `subject`."""

    def __init__(self, subject: str) -> None:
        self.subject = subject


def read_claim() -> Claim | None:
    key = request.headers.get("Idempotency-Key")
    if key is not None and not re.fullmatch(_KEY, key):
        raise UnreadableError.at("", BadCall.bad_format__idempotency_key())
    return None if key is None else Claim(caller().client, key)


def current_key() -> str | None:
    claim: Claim | None = g.get("claim")
    return claim.key if claim else None


def once(
    claim: Claim,
    asked: Mapping[str, Any],
    first: Callable[[], Response],
    again: Callable[[str | None], Response] | None,
    *,
    takes_file: bool,
) -> Response:
    """The answer of `first`, unless the key is taken. `asked` is the request, but for its file."""
    g.claim, g.asked = claim, asked
    try:
        if not takes_file:
            _identify(claim, None)
        response = first()
        _conclude(claim, None if again else response)
        return response
    except RepeatError as repeat:
        assert again
        return again(repeat.subject)
    except (KeyTakenError, ProblemError, InputError, BacklogError):
        # A refusal may be the first request's doing, as when its run is the one that is unfinished.
        use = use_of(store(), claim) if claim.fingerprint else None
        if use is None:
            raise
    if use.fingerprint != claim.fingerprint:
        if use.subject is None:
            raise InputError.at("", BadRepeat.idempotency_key_reused())
        raise InputError.at("", BadRepeat.idempotency_key_reused__change(subject=use.subject))
    return again(use.subject) if again else _kept_answer(claim, use)


def identify_upload(file: IO[bytes]) -> None:
    """Once the file has arrived whole. Its bytes count, and not the form around them, which varies."""
    if claim := g.get("claim"):
        digest = hashlib.sha256()
        while piece := file.read(1 << 20):
            digest.update(piece)
        file.seek(0)
        _identify(claim, digest.hexdigest())


def _identify(claim: Claim, file_hash: str | None) -> None:
    claim.fingerprint = hashlib.sha256(msgspec.json.encode([g.asked, file_hash], order="sorted")).hexdigest()
    if use_of(store(), claim):
        raise KeyTakenError


def _conclude(claim: Claim, kept: Response | None) -> None:
    if kept is None and claim.has_changed_something:
        return
    answer = None
    if kept is not None:
        answer = msgspec.msgpack.encode(_Answer(kept.status_code, list(kept.headers), kept.get_data()))
    try:
        conclude(store(), claim, answer)
    except StoreError as error:
        if not claim.has_changed_something:
            raise
        log.warning("%s", error)  # the change is stored with its key, so the caller should hear of it


def _kept_answer(claim: Claim, use: Use) -> Response:
    age_s = (datetime.now(UTC) - use.created_at).total_seconds()
    deadline = time.monotonic() + ANSWER_WAIT_S - max(age_s, 0)
    while use.answer is None:
        if time.monotonic() > deadline:
            raise ProblemError("conflict", Repeat.answer_not_kept(at=f"{use.created_at:%Y-%m-%dT%H:%M:%SZ}"))
        time.sleep(0.05)
        use = use_of(store(), claim) or use
    answer = msgspec.msgpack.decode(use.answer, type=_Answer)
    return Response(answer.body, answer.status, answer.headers)
