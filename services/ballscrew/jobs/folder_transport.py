"""The embedded broker: a kombu transport with a file for each message.

kombu's own filesystem transport lets a worker read a file that is still empty, which a race, a kill or a
full disk all bring about, and the worker then exits. Here a message appears whole or not at all.
A named pipe in each queue's folder is its bell, so an idle worker neither polls fast nor starts late.
"""

import json
import math
import os
import select
import time
import uuid
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from queue import Empty
from typing import Any

from kombu.transport import virtual

_BELL = "bell"
_UNRUNG_S = 0.1  # between two looks, for a file system that has no pipes or does not share them


class Channel(virtual.Channel):
    def _folder(self, queue: str) -> Path:
        return Path(self.connection.client.transport_options["folder"], queue)

    def _messages(self, queue: str) -> Iterator[Path]:
        """In no order, since all say the same; lazily, since there may be thousands."""
        with suppress(FileNotFoundError), os.scandir(self._folder(queue)) as entries:
            yield from (Path(entry) for entry in entries if entry.name.endswith(".json"))

    def _put(self, queue: str, message: dict[str, Any], **_: Any) -> None:
        draft = self._folder(queue) / uuid.uuid4().hex
        draft.parent.mkdir(parents=True, exist_ok=True)
        try:
            draft.write_text(json.dumps(message), encoding="utf-8")
            draft.rename(draft.with_suffix(".json"))
        finally:
            draft.unlink(missing_ok=True)
        with suppress(OSError):  # nobody listens, or the bell is full of rings
            bell = os.open(draft.with_name(_BELL), os.O_WRONLY | os.O_NONBLOCK)
            with os.fdopen(bell, "wb", buffering=0) as pipe:
                pipe.write(b".")

    def _get(self, queue: str, timeout: float | None = None) -> Any:
        for path in self._messages(queue):
            # Of several workers, the one that removes the file has the message.
            with suppress(FileNotFoundError, ValueError):
                content = path.read_bytes()
                path.unlink()
                return json.loads(content)
        raise Empty

    def _size(self, queue: str) -> int:
        return sum(1 for _ in self._messages(queue))


class Transport(virtual.Transport):
    Channel = Channel
    driver_type = driver_name = "filesystem"
    client: Any
    cycle: Any

    def __init__(self, client: Any, **options: Any) -> None:
        super().__init__(client, **options)  # type: ignore[no-untyped-call]
        self._bells: dict[str, int] = {}

    def drain_events(self, connection: Any, timeout: float | None = None, **_: Any) -> None:
        deadline = time.monotonic() + (math.inf if timeout is None else timeout)
        while True:
            bells = self._listen()  # before the look, so that no ring falls in between
            with suppress(Empty):
                self.cycle.get(self._deliver)
                return
            if (left_s := deadline - time.monotonic()) <= 0:
                raise TimeoutError
            for bell in select.select(bells, [], [], min(left_s, _UNRUNG_S))[0]:
                with suppress(BlockingIOError):  # another worker has taken the ring
                    os.read(bell, 4096)

    def close_connection(self, connection: Any) -> None:
        while self._bells:
            os.close(self._bells.popitem()[1])
        super().close_connection(connection)  # type: ignore[no-untyped-call]

    def _listen(self) -> list[int]:
        for queue in self._callbacks.keys() - self._bells.keys():
            path = Path(self.client.transport_options["folder"], queue, _BELL)
            with suppress(OSError):
                path.parent.mkdir(parents=True, exist_ok=True)
                os.mkfifo(path)
            with suppress(OSError):
                if path.is_fifo():
                    # For writing too: a pipe with no writer would always be ready.
                    self._bells[queue] = os.open(path, os.O_RDWR | os.O_NONBLOCK)
        return list(self._bells.values())
