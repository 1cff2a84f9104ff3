"""Passes an open connection from one of the API's processes to another."""

import socket
from contextlib import suppress

_MESSAGE_BYTES = 1 << 17  # more than a head
_SEND_TIMEOUT_S = 10


class Inbox:
    """Made before the fork. Any process may post, and the first to look takes the connection."""

    def __init__(self) -> None:
        self._posting, self._taking = socket.socketpair(socket.AF_UNIX, socket.SOCK_SEQPACKET)
        self._posting.settimeout(_SEND_TIMEOUT_S)
        self._taking.setblocking(False)

    def fileno(self) -> int:
        return self._taking.fileno()

    def post(self, connection: socket.socket, unread: bytes) -> bool:
        """With the bytes that were taken from it and not acted on. False if nobody empties the inbox."""
        with suppress(OSError):
            # An empty message would read as the end of the inbox.
            socket.send_fds(self._posting, [b"." + unread], [connection.fileno()])
            return True
        return False

    def take(self) -> tuple[socket.socket, bytes] | None:
        with suppress(BlockingIOError):
            message, descriptors, _, _ = socket.recv_fds(self._taking, _MESSAGE_BYTES, 1)
            if descriptors:  # none where this process may open no more files
                return socket.socket(fileno=descriptors[0]), message[1:]
        return None
