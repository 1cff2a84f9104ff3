"""Receives a request's whole body before anything is done with it."""

import logging
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from tempfile import SpooledTemporaryFile
from typing import IO

from flask import g, request
from werkzeug.exceptions import RequestEntityTooLarge

from ballscrew.api.errors import ProblemError
from ballscrew.api.shares import current_holding
from ballscrew.errors import TooLargeError
from ballscrew.messages import Message
from ballscrew.messages.requests import Edge

_IN_MEMORY_BYTES = 1 << 17  # a preview fits, and a thousand stalled ones do no harm

log = logging.getLogger(__name__)


def receive_body(max_bytes: int, too_large: Message) -> IO[bytes]:
    """The body from its start, once it is whole and the request has its turn. It is also `request.stream`.

    One whose stated length is over the limit is refused unread.
    """
    if "body" not in g:
        if (request.content_length or 0) > max_bytes:
            raise TooLargeError.at("", too_large)
        request.max_content_length = max_bytes + 1
        try:
            g.body = request.stream = _copied(request.stream)
        except RequestEntityTooLarge:
            raise TooLargeError.at("", too_large) from None
    body: IO[bytes] = g.body
    if body.seek(0, 2) > max_bytes:
        raise TooLargeError.at("", too_large)
    body.seek(0)
    current_holding().take_turn()
    return body


@contextmanager
def temporary_folder_in_use() -> Iterator[None]:
    """A failure there is not the caller's fault. The body's own stream never raises `OSError`."""
    try:
        yield
    except OSError as error:
        log.error("A body cannot be kept in the temporary folder (TMPDIR). %s", error)
        raise ProblemError("unavailable", Edge.no_temporary_room(), {"Retry-After": "30"}) from None


def _copied(stream: IO[bytes]) -> IO[bytes]:
    holding = current_holding()
    cleanup: ExitStack = g.cleanup
    copy = SpooledTemporaryFile(_IN_MEMORY_BYTES)  # noqa: SIM115
    cleanup.callback(_discard, copy)
    with temporary_folder_in_use():
        while piece := stream.read(_IN_MEMORY_BYTES):
            holding.count_received(len(piece))
            copy.write(piece)
        copy.flush()
    return copy


def _discard(file: IO[bytes]) -> None:
    with suppress(OSError):  # closing tries again to write what did not fit
        file.close()
