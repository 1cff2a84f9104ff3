"""Receives a request's whole body before anything is done with it."""

import logging
from collections.abc import Iterator
from contextlib import contextmanager
from tempfile import SpooledTemporaryFile
from typing import IO

from flask import request
from werkzeug.exceptions import RequestEntityTooLarge

from ballscrew.api.errors import ProblemError
from ballscrew.api.shares import Holding, current_holding
from ballscrew.errors import TooLargeError
from ballscrew.messages import Message
from ballscrew.messages.requests import Edge
from ballscrew.messages.service import BadCall
from ballscrew.schemas.parsing import MAX_BODY_BYTES

_IN_MEMORY_BYTES = 1 << 17  # a preview fits, and a thousand stalled ones do no harm
_TOO_LARGE = BadCall.too_large(limit_bytes=MAX_BODY_BYTES)

log = logging.getLogger(__name__)


def receive_body(max_bytes: int, too_large: Message) -> IO[bytes]:
    """The body from its start, once it is whole and the request has its turn. It is also `request.stream`.

    One whose stated length is over the limit is refused unread.
    """
    holding = current_holding()
    if (request.content_length or 0) > max_bytes:
        raise TooLargeError.at("", too_large)
    request.max_content_length = max_bytes + 1
    try:
        request.stream = body = _copied(request.stream, holding)
    except RequestEntityTooLarge:
        raise TooLargeError.at("", too_large) from None
    if body.tell() > max_bytes:
        raise TooLargeError.at("", too_large)
    body.seek(0)
    holding.take_turn()
    return body


def receive_plain_body() -> IO[bytes]:
    """The body of a route that takes no file. It is received only the first time."""
    return current_holding().body or receive_body(MAX_BODY_BYTES, _TOO_LARGE)


@contextmanager
def temporary_folder_in_use() -> Iterator[None]:
    """A failure there is not the caller's fault. The body's own stream never raises `OSError`."""
    try:
        yield
    except OSError as error:
        log.error("A body cannot be kept in the temporary folder (TMPDIR). %s", error)
        raise ProblemError("unavailable", Edge.no_temporary_room(), {"Retry-After": "30"}) from None


def _copied(stream: IO[bytes], holding: Holding) -> IO[bytes]:
    holding.body = copy = SpooledTemporaryFile(_IN_MEMORY_BYTES)  # noqa: SIM115
    with temporary_folder_in_use():
        while piece := stream.read(_IN_MEMORY_BYTES):
            holding.count_received(len(piece))
            copy.write(piece)
        copy.flush()
    return copy
