"""One of the API's processes, as a gunicorn worker: it gives each connection a thread."""

import logging
import os
import resource
import select
import socket
import sys
import threading
import time
from contextlib import suppress

from gunicorn.workers import base

from ballscrew.api.front.caller import Caller, Stop
from ballscrew.api.front.conversation import Conversation
from ballscrew.api.front.inbox import Inbox

MAX_CONNECTIONS = 1_000
MAX_UNSENT_BYTES = 128_000_000

_OTHER_FILES = 200  # the database, the broker, logs
_TICK_S = 0.5
_PAUSE_S = 0.01
# How long a computing thread keeps the interpreter from one that is back from the database. Python's is 5 ms.
_HEAVY_SWITCH_S = 0.0005
_HEAVY_NICENESS = 5  # where cores are short, a preview gets three times the share of an export

log = logging.getLogger(__name__)


class Worker(base.Worker):  # type: ignore[misc]
    """A process is for either light or heavy requests. Only those for light ones listen.

    Python runs one thread of a process at a time, and NumPy lets go of its turn hundreds of times in a
    preview. Beside a single export, a preview would wait at each of them.
    """

    # Set before the fork.
    is_for_heavy: bool
    light_inbox: Inbox
    heavy_inbox: Inbox
    timeout_s: float

    def run(self) -> None:
        self._callers: set[Caller] = set()
        self._stop = Stop()
        self._most_connections = _most_connections()
        inbox = self.heavy_inbox if self.is_for_heavy else self.light_inbox
        listeners = [] if self.is_for_heavy else self.sockets
        if self.is_for_heavy:
            os.nice(_HEAVY_NICENESS)
            sys.setswitchinterval(_HEAVY_SWITCH_S)
        poller = select.poll()
        for source in (self.PIPE[0], inbox, *listeners):
            poller.register(source, select.POLLIN)
        next_tick = 0.0
        while self.alive and self.ppid == os.getppid():
            ready = {descriptor for descriptor, _ in poller.poll(_TICK_S * 1000)}
            if self.PIPE[0] in ready:  # a signal
                os.read(self.PIPE[0], 4096)
            if inbox.fileno() in ready and self._make_room():
                self._take_from(inbox)
            for listener in listeners:
                if listener.fileno() in ready and self._make_room():
                    self._accept(listener)
            if time.monotonic() >= next_tick:
                next_tick = time.monotonic() + _TICK_S
                self.notify()
                self._bound_unsent_answers()
        self._drain(inbox)

    def _accept(self, listener: socket.socket) -> None:
        try:
            connection, _ = listener.accept()
        except (BlockingIOError, ConnectionError):
            return  # another process was first, or the caller has gone
        except OSError as error:
            log.warning("A connection cannot be accepted. %s", error)
            self._drop_longest_silent()
            return
        self._start(Caller(connection, self.timeout_s, self._stop), is_new=True)

    def _take_from(self, inbox: Inbox) -> bool:
        if posted := inbox.take():
            connection, unread = posted
            self._start(Caller(connection, self.timeout_s, self._stop, unread), is_new=False)
        return posted is not None

    def _start(self, caller: Caller, is_new: bool) -> None:
        def converse() -> None:
            try:
                Conversation(self, caller).hold(is_new)
            finally:
                end()

        def end() -> None:
            self._callers.discard(caller)
            caller.connection.close()

        self._callers.add(caller)
        try:
            threading.Thread(target=converse, name="connection", daemon=True).start()
        except RuntimeError as error:  # the system allows no more threads
            log.warning("A connection cannot be served. %s", error)
            end()
            self._drop_longest_silent()

    def _make_room(self) -> bool:
        """A full process lets a new caller in at the cost of the one that has kept it waiting longest."""
        if len(self._callers) >= self._most_connections:
            self._drop_longest_silent()
        return len(self._callers) < self._most_connections

    def _drop_longest_silent(self) -> None:
        count = len(self._callers)
        for caller in self._silent_callers()[:1]:
            caller.drop_if_silent()
        deadline = time.monotonic() + _PAUSE_S
        while len(self._callers) >= count and time.monotonic() < deadline:
            time.sleep(_PAUSE_S / 20)  # for its thread to end

    def _bound_unsent_answers(self) -> None:
        excess_bytes = sum(caller.unsent_bytes for caller in self._callers.copy()) - MAX_UNSENT_BYTES
        for caller in self._silent_callers() if excess_bytes > 0 else ():
            if excess_bytes > 0 and (unsent_bytes := caller.unsent_bytes):
                excess_bytes -= unsent_bytes
                caller.drop_if_silent()

    def _silent_callers(self) -> list[Caller]:
        """The longest silent first."""
        since = {caller: moment for caller in self._callers.copy() if (moment := caller.silent_since)}
        return sorted(since, key=since.__getitem__)

    def _drain(self, inbox: Inbox) -> None:
        """Requests in hand are finished. A caller who is silent now gets a second."""
        self.alive = False
        self._stop.set()
        deadline = time.monotonic() + self.cfg.graceful_timeout
        while (self._take_from(inbox) or self._callers) and time.monotonic() < deadline:
            self.notify()
            time.sleep(_PAUSE_S)


def _most_connections() -> int:
    """Each takes a file descriptor, and another while its body is in the temporary folder."""
    wanted = 2 * MAX_CONNECTIONS + _OTHER_FILES
    allowed, ceiling = resource.getrlimit(resource.RLIMIT_NOFILE)
    if allowed < wanted:
        with suppress(OSError, ValueError):
            resource.setrlimit(resource.RLIMIT_NOFILE, (min(wanted, ceiling), ceiling))
            allowed = min(wanted, ceiling)
    return min(MAX_CONNECTIONS, max(allowed - _OTHER_FILES, allowed // 2) // 2)
