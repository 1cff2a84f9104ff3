"""How much of one API process a client may use at a time.

A request is *in hand* from its key check to the last byte of its answer. It needs a *turn* only to be
worked on, so one that is slow to arrive keeps nobody waiting.
"""

import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from typing import IO

from flask import g

from ballscrew.api.errors import ProblemError
from ballscrew.messages import Message
from ballscrew.messages.requests import Edge
from ballscrew.tables.cells import MB

LIGHT_IN_HAND = 250
HEAVY_IN_HAND = 64
HEAVY_TURNS = 2
TURN_WAIT_S = 20
MAX_RECEIVED_BYTES = 1_100 * MB  # two of the largest uploads


@dataclass
class _Share:
    turns: threading.Semaphore
    most_turns: int
    most_in_hand: int
    in_hand: int = 0
    waiting: int = 0  # for a job to end
    received_bytes: int = 0
    computing: threading.Lock = field(default_factory=threading.Lock)


class Shares:
    """All the clients' shares of this process."""

    def __init__(self, threads: int) -> None:
        self.threads = threads
        self.turns = threading.Semaphore(threads)
        self.lock = threading.Lock()
        self.computing = threading.Lock()
        self.waiting = 0
        self._shares: dict[tuple[str, bool, bool], _Share] = {}

    def enter(self, client: str, *, in_browser: bool, heavy: bool) -> "Holding":
        """Anyone can read a browser key off a page, so those have a share apart from the client's own."""
        with self.lock:
            owner = client, in_browser, heavy
            share = self._shares.get(owner) or self._shares.setdefault(owner, self._new_share(heavy))
            if share.in_hand >= share.most_in_hand:
                raise _over_share(Edge.too_many_in_hand(limit=share.most_in_hand))
            share.in_hand += 1
        return Holding(self, share)

    def _new_share(self, heavy: bool) -> _Share:
        quarter = max(1, self.threads // 4)
        turns, in_hand = (min(HEAVY_TURNS, quarter), HEAVY_IN_HAND) if heavy else (quarter, LIGHT_IN_HAND)
        return _Share(threading.Semaphore(turns), turns, in_hand)


class Holding:
    """What one request holds."""

    def __init__(self, shares: Shares, share: _Share) -> None:
        self._shares, self._share = shares, share
        self._has_clients_turn = self._has_common_turn = False
        self._received_bytes = 0
        self.body: IO[bytes] | None = None  # its copy, from the first byte that is received

    def count_received(self, count_bytes: int) -> None:
        """Bodies wait in the temporary folder, which all clients need."""
        with self._shares.lock:
            if self._share.received_bytes + count_bytes > MAX_RECEIVED_BYTES:
                raise _over_share(Edge.too_much_received(limit_mb=MAX_RECEIVED_BYTES // MB))
            self._share.received_bytes += count_bytes
            self._received_bytes += count_bytes

    def take_turn(self) -> None:
        """The client's first, so that its line never stands in another's way."""
        if self._has_common_turn:
            return
        self._has_clients_turn = self._share.turns.acquire(timeout=TURN_WAIT_S)
        if not self._has_clients_turn:
            raise _over_share(Edge.no_turn(limit=self._share.most_turns, waited_s=TURN_WAIT_S))
        self._has_common_turn = self._shares.turns.acquire(timeout=TURN_WAIT_S)
        if not self._has_common_turn:
            raise ProblemError("unavailable", Edge.service_busy(), {"Retry-After": "2"})

    @contextmanager
    def computing_alone(self) -> Iterator[None]:
        """Threads that compute at once only pass the interpreter back and forth, and take a quarter longer.

        A client has one place in the line, so another waits for one of its requests and not for all.
        """
        with self._share.computing, self._shares.computing:
            yield

    def begin_waiting(self) -> bool:
        """For a job to end. An eighth of the turns is for clients that have nobody waiting yet."""
        shares, share = self._shares, self._share
        with shares.lock:
            if shares.waiting >= shares.threads * (6 if share.waiting else 7) // 8:
                return False
            shares.waiting += 1
            share.waiting += 1
        self._end_clients_turn()  # the common one stays taken: a waiter uses a connection to Redis
        return True

    def end_waiting(self) -> None:
        with self._shares.lock:
            self._shares.waiting -= 1
            self._share.waiting -= 1

    def end_turn(self) -> None:
        self._end_clients_turn()
        if self._has_common_turn:
            self._has_common_turn = False
            self._shares.turns.release()

    def close(self) -> None:
        if self.body:
            with suppress(OSError):  # closing tries again to write what did not fit
                self.body.close()
        self.end_turn()
        with self._shares.lock:
            self._share.in_hand -= 1
            self._share.received_bytes -= self._received_bytes

    def _end_clients_turn(self) -> None:
        if self._has_clients_turn:
            self._has_clients_turn = False
            self._share.turns.release()


def current_holding() -> Holding:
    """Set before any view runs whose scope is not `public`."""
    holding: Holding = g.holding
    return holding


def _over_share(detail: Message) -> ProblemError:
    return ProblemError("too-many-requests", detail, {"Retry-After": "2"})
