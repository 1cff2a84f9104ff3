"""Long columns of numbers, kept in temporary files so that a trace of any length needs the same memory."""

from collections.abc import Callable, Iterator
from contextlib import ExitStack
from tempfile import SpooledTemporaryFile

import numpy as np

from ballscrew.core.arrays import FloatArray

CHUNK = 1 << 16  # samples: a few arrays of them fit the processor's cache
_IN_MEMORY_BYTES = 2_000_000
_BYTES = 8


class Series:
    def __init__(self, workspace: "Workspace") -> None:
        self._file = workspace.enter_context(SpooledTemporaryFile(_IN_MEMORY_BYTES))  # noqa: SIM115
        self._count = 0

    def __len__(self) -> int:
        return self._count

    def append(self, values: FloatArray) -> None:
        self._file.seek(0, 2)
        self._file.write(np.ascontiguousarray(values, np.float64).data)
        self._count += len(values)

    def read(self, start: int, stop: int) -> FloatArray:
        """Read-only."""
        self._file.seek(start * _BYTES)
        return np.frombuffer(self._file.read((stop - start) * _BYTES))

    def at(self, index: int) -> float:
        return float(self.read(index, index + 1)[0])


class Workspace(ExitStack):
    """Closes the series, and reports progress, which is where a reading can be cancelled."""

    def __init__(self, progress: Callable[[float], None] | None) -> None:
        super().__init__()
        self._progress, self._share = progress, 0.0

    def reach(self, share: float) -> None:
        self._share = max(self._share, share)
        if self._progress:
            self._progress(self._share)

    def chunks(self, piece: range) -> Iterator[range]:
        for start in range(piece.start, piece.stop, CHUNK):
            self.reach(self._share)
            yield range(start, min(start + CHUNK, piece.stop))


def widened(chunk: range, piece: range, by: int) -> range:
    return range(max(piece.start, chunk.start - by), min(piece.stop, chunk.stop + by))
