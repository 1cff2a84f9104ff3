"""A request's body as `wsgi.input`, which ends only where the caller said that it would."""

import io
from typing import Any

from gunicorn.http.errors import ParseException

from ballscrew.api.errors import BrokenBodyError
from ballscrew.api.front.caller import LEAST_RATE_BYTES_S, TooSlowError
from ballscrew.messages.requests import BadBody
from ballscrew.messages.service import BadCall


class WholeBody(io.RawIOBase):
    """Gunicorn's own stream just ends when the caller does. This raises, so no reader can miss a cut."""

    def __init__(self, stream: io.RawIOBase, stated_bytes: int | None) -> None:
        """`stated_bytes` is None for a chunked body."""
        self._stream, self._stated_bytes = stream, stated_bytes
        self._received_bytes = 0
        self._fault: BrokenBodyError | None = None
        self.is_finished = stated_bytes == 0

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        if self._fault:
            raise self._fault
        try:
            data = self._read(len(buffer))
        except BrokenBodyError as fault:
            self._fault = fault  # gunicorn would give a second reader an ordinary end
            raise
        buffer[: len(data)] = data
        return len(data)

    def _read(self, size: int) -> bytes:
        try:
            data = self._stream.read(size) or b""
        except TooSlowError:
            raise BrokenBodyError(BadBody.bad_body__too_slow(rate_bytes_s=LEAST_RATE_BYTES_S)) from None
        except (OSError, ParseException):
            raise BrokenBodyError(BadCall.bad_body__cut_short()) from None
        self._received_bytes += len(data)
        has_ended = len(data) < size
        if self._stated_bytes is None:
            self.is_finished |= has_ended
        elif self._received_bytes == self._stated_bytes:
            self.is_finished = True
        elif has_ended:
            raise BrokenBodyError(
                BadBody.bad_body__short(received_bytes=self._received_bytes, stated_bytes=self._stated_bytes)
            )
        return data
