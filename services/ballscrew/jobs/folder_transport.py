"""The embedded broker: a kombu transport with a file for each message.

kombu's own filesystem transport lets a worker read a file that is still empty, which a race, a kill or a
full disk all bring about, and the worker then exits. Here a message appears whole or not at all.
"""

import json
import os
import uuid
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from queue import Empty
from typing import Any

from kombu.transport import virtual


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
