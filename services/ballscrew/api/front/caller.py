"""A caller's socket, on which no wait is without an end."""

import os
import select
import socket
import threading
import time
from contextlib import suppress

HEAD_DEADLINE_S = 10
HEAD_LIMIT_BYTES = 65_536
LEAST_RATE_BYTES_S = 1_000
KEEP_ALIVE_S = 75  # longer than a proxy's usual 60 s, so that the proxy closes first

_PATIENCE_WHEN_STOPPING_S = 1.0
_LINGER_S = 5.0


class TooSlowError(TimeoutError):
    """The caller has used up the time that it had."""


class HeadTooLargeError(Exception):
    pass


class Stop:
    """Like `threading.Event`, but `poll` can wait for it beside a socket."""

    def __init__(self) -> None:
        self._readable, self._writable = os.pipe()
        self.is_set = False

    def set(self) -> None:
        self.is_set = True
        os.write(self._writable, b".")

    def fileno(self) -> int:
        return self._readable


class Caller:
    """Has the methods of a socket that gunicorn uses.

    Waiting uses up the caller's patience. A head gets a fixed amount. In a body or an answer each byte
    earns some back, up to `timeout_s`, so both silence and a trickle run out.
    """

    def __init__(self, connection: socket.socket, timeout_s: float, stop: Stop, unread: bytes = b"") -> None:
        connection.setblocking(False)
        self.connection = connection
        self.unread = unread  # received, and part of the next request
        self.head = bytearray()  # all that was read for the head in hand, which may reach into the body
        self.head_deadline_s = min(HEAD_DEADLINE_S, timeout_s)
        self.unsent_bytes = 0
        self.silent_since: float | None = None  # None unless its thread is waiting for it
        self._timeout_s = self._patience_s = timeout_s
        self._stop, self._in_head = stop, False
        self._lock = threading.Lock()

    def begin_head(self, wait_s: float) -> bool:
        """Whether a request begins within `wait_s`. The deadline of its head runs from its first byte."""
        self._patience_s = wait_s
        with suppress(TooSlowError):
            self.unread = self.unread or self._receive(8192)
        self.head.clear()
        self._in_head, self._patience_s = True, self.head_deadline_s
        return bool(self.unread)

    def end_head(self) -> None:
        self._in_head, self._patience_s = False, self._timeout_s

    def recv(self, size: int) -> bytes:
        if self._in_head:
            if len(self.head) >= HEAD_LIMIT_BYTES:
                raise HeadTooLargeError
            size = min(size, HEAD_LIMIT_BYTES - len(self.head))
        data, self.unread = self.unread[:size], self.unread[size:]
        data = data or self._receive(size)
        if self._in_head:
            self.head += data
        else:
            self._earn(len(data))
        return data

    def sendall(self, data: bytes) -> None:
        rest = memoryview(data)
        self.unsent_bytes = len(data)  # all of it stays in memory until the last byte has gone
        try:
            while rest:
                try:
                    count = self.connection.send(rest)
                except BlockingIOError:
                    self._wait(select.POLLOUT)
                else:
                    rest = rest[count:]
                    self._earn(count)
        finally:
            self.unsent_bytes = 0

    send = sendall

    def begin_answer(self) -> None:
        self._patience_s = self._timeout_s

    def linger(self) -> None:
        """Closing on unread bytes would reset the connection, and the caller could lose the last answer."""
        self._patience_s, deadline = _LINGER_S, time.monotonic() + _LINGER_S
        with suppress(OSError):
            self.connection.shutdown(socket.SHUT_WR)
            while self._receive(1 << 18) and time.monotonic() < deadline:
                pass

    def drop_if_silent(self) -> None:
        """From another thread. Its own thread then finds the connection ended."""
        with self._lock, suppress(OSError):
            if self.silent_since is not None:
                self.silent_since = None
                self.connection.shutdown(socket.SHUT_RDWR)

    def _receive(self, size: int) -> bytes:
        while True:
            try:
                return self.connection.recv(size)
            except BlockingIOError:
                self._wait(select.POLLIN)

    def _earn(self, count_bytes: int) -> None:
        self._patience_s = min(self._patience_s + count_bytes / LEAST_RATE_BYTES_S, self._timeout_s)

    def _wait(self, event: int) -> None:
        if self._patience_s <= 0:
            raise TooSlowError
        poller = select.poll()
        poller.register(self.connection, event)
        if self._stop.is_set:
            self._patience_s = min(self._patience_s, _PATIENCE_WHEN_STOPPING_S)
        else:
            poller.register(self._stop, select.POLLIN)
        self.silent_since = started = time.monotonic()
        poller.poll(self._patience_s * 1000)
        with self._lock:
            self.silent_since = None
        self._patience_s -= time.monotonic() - started
