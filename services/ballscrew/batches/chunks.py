"""The pieces that a batch is cut into: each a fraction of a second's work, and all that a worker needs."""

import base64
import gc
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from itertools import pairwise
from operator import length_hint
from typing import Any, TypeVar

import msgspec
import numpy as np
import zstandard
from numpy.typing import NDArray

from ballscrew import tables
from ballscrew.batches.columns import leaf_of
from ballscrew.batches.documents import Text, as_bytes
from ballscrew.core.arrays import FloatArray
from ballscrew.engine.kinds import kind_of
from ballscrew.errors import Fault
from ballscrew.messages.frames import restored

# Work is counted in plain ratings. Long text counts too, which bounds a chunk's memory.
CHUNK_WORK = 4096
_SELECTION_WORK = 80
_SELECTION_WORK_AN_ENTRY = 3  # a move or a line of a spectrum, which a selection puts on every screw
_JSON_WORK = 3
_CHARACTERS_A_WORK = 200


class SheetChunk(msgspec.Struct, tag=True):
    """Columns by their field's name, already in the field's unit."""

    rows: list[int]
    headers: dict[str, str]
    numbers: dict[str, bytes]  # little-endian doubles, NaN where a cell is empty
    others: dict[str, list[Any]]
    own: dict[str, list[str | None]]
    faults: dict[int, list[Fault]]  # by index in the chunk
    # A fault is packed as its pointer and detail alone. Chunks queued by 1.0.0 have no codes.
    fault_codes: dict[int, list[str]] = {}
    notes: list[str] = []  # of the last chunk: what only reading the rows has shown of the file

    def figures(self, name: str) -> FloatArray:
        """One of `numbers`, read-only."""
        return np.frombuffer(self.numbers[name], "<f8")

    def take(self, indices: Sequence[int]) -> "SheetChunk":
        """Some of its rows, with the notes."""
        faults = {at: self.faults[index] for at, index in enumerate(indices) if index in self.faults}
        return SheetChunk(
            [self.rows[index] for index in indices],
            self.headers,
            {name: self.figures(name).take(indices).tobytes() for name in self.numbers},
            {name: [cells[index] for index in indices] for name, cells in self.others.items()},
            {header: [cells[index] for index in indices] for header, cells in self.own.items()},
            faults,
            _codes(faults),
            self.notes,
        )


class TextChunk(msgspec.Struct, tag=True):
    rows: list[int]
    texts: list[bytes]


Chunk = SheetChunk | TextChunk


class _Skipped(msgspec.Struct):
    pass


class _Subject(msgspec.Struct):
    """What makes an item a rating. The contents of a `custom_part` are skipped."""

    part: str | msgspec.UnsetType | None = msgspec.UNSET
    custom_part: _Skipped | msgspec.UnsetType | None = msgspec.UNSET


_read_subject = msgspec.json.Decoder(_Subject).decode
_Count = TypeVar("_Count", int, NDArray[np.int_])


@contextmanager
def collector_paused() -> Iterator[None]:
    """A chunk is a heap of small objects without cycles. Searching it for garbage only takes time."""
    gc.disable()
    try:
        yield
    finally:
        gc.enable()


def packed(chunk: object) -> str:
    """As a step's payload."""
    return base64.b64encode(zstandard.compress(msgspec.msgpack.encode(chunk), 1)).decode()


def message_pack_in(payload: str) -> bytes:
    return zstandard.decompress(base64.b64decode(payload))


def unpacked(payload: str) -> Chunk:
    chunk: Chunk = msgspec.msgpack.decode(message_pack_in(payload), type=Chunk)
    if isinstance(chunk, SheetChunk):
        for index, faults in chunk.faults.items():
            codes = chunk.fault_codes.get(index) or ["invalid"] * len(faults)
            faults[:] = [
                Fault(pointer, restored(code, detail))
                for (pointer, detail), code in zip(faults, codes, strict=True)
            ]
    return chunk


def sheet_chunks(table: tables.Table, defaults: Mapping[str, Any], after: int) -> Iterator[SheetChunk]:
    for read in table.chunks(CHUNK_WORK):
        faults = {index: list(map(_fault, found)) for index, found in read.faults.items()}
        yield from cut(table, read, faults, _work_of_rows(read, defaults), CHUNK_WORK, after)


def cut(
    table: tables.Table,
    read: tables.Chunk,
    faults: Mapping[int, list[Fault]],
    work: NDArray[np.int_],
    most_work: int,
    after: int,
) -> Iterator[SheetChunk]:
    """The rows beyond `after`, in chunks of about `most_work`. `work` is each row's."""
    headers = {column.field.name: column.header for column in table.columns if column.field}
    so_far = np.cumsum(work * (np.array(read.rows) > after))
    starts = np.flatnonzero(np.diff((so_far - 1) // most_work, prepend=-1)).tolist()
    for start, end in pairwise([*starts, len(read.rows)]):
        own_faults = {index - start: found for index, found in faults.items() if start <= index < end}
        yield SheetChunk(
            read.rows[start:end],
            headers,
            {name: values[start:end].astype("<f8").tobytes() for name, values in read.numbers.items()},
            {name: values[start:end] for name, values in read.others.items()},
            {header: values[start:end] for header, values in read.kept.items()},
            own_faults,
            _codes(own_faults),
        )


def characters_in(read: tables.Chunk) -> NDArray[np.int_]:
    """Of each row's texts."""
    characters = np.zeros(len(read.rows), np.int_)
    for cells in (*read.others.values(), *read.kept.values()):
        characters += np.fromiter(map(length_hint, cells), np.int_, len(cells))  # 0 for all but text
    return characters


def _codes(faults: Mapping[int, list[Fault]]) -> dict[int, list[str]]:
    return {index: [fault.code for fault in found] for index, found in faults.items()}


def text_chunks(texts: Iterable[Text], defaults: Mapping[str, Any]) -> Iterator[TextChunk]:
    chunk, work = TextChunk([], []), 0
    shared = msgspec.json.encode(defaults)
    shared_entries, by_default = entries_in(shared), _Subject(*map(defaults.get, _Subject.__struct_fields__))
    for number, text in texts:
        chunk.rows.append(number)
        chunk.texts.append(item := as_bytes(text))
        work += (
            _JSON_WORK if _is_rating(item, by_default) else _selection_work(entries_in(item) + shared_entries)
        )
        work += (len(text) + len(shared)) // _CHARACTERS_A_WORK
        if work >= CHUNK_WORK:
            yield chunk
            chunk, work = TextChunk([], []), 0
    if chunk.rows:
        yield chunk


def _work_of_rows(read: tables.Chunk, defaults: Mapping[str, Any]) -> NDArray[np.int_]:
    shared = msgspec.json.encode(defaults)
    characters, entries = characters_in(read) + len(shared), np.full(len(read.rows), entries_in(shared))
    rated = np.full(len(read.rows), kind_of(defaults) == "rating")
    if "part" in read.others:
        rated |= np.array(read.others["part"], dtype=object).astype(bool)
    if "custom_part.lead_mm" in read.numbers:
        rated |= read.numbers["custom_part.lead_mm"] > 0
    if not rated.all():
        for values in read.others.values():
            entries += [value.count("{") if type(value) is str else 0 for value in values]
    return np.where(rated, 1, _selection_work(entries)) + characters // _CHARACTERS_A_WORK


def entries_in(text: bytes) -> int:
    """About how many moves or lines of a spectrum this JSON holds, without parsing it: each is an object."""
    return text.count(b"{")


def _selection_work(entries: _Count) -> _Count:
    return _SELECTION_WORK + _SELECTION_WORK_AN_ENTRY * entries


def _is_rating(item: bytes, by_default: _Subject) -> bool:
    """An item's own `part` wins over the default's, and its null takes that away."""
    try:
        own = _read_subject(item)
    except (msgspec.DecodeError, UnicodeError, RecursionError):
        return False  # it will be refused, and counts as the dearer kind
    part = by_default.part if own.part is msgspec.UNSET else own.part
    custom_part = by_default.custom_part if own.custom_part is msgspec.UNSET else own.custom_part
    return part is not None or custom_part is not None


def _fault(found: tables.CellFault) -> Fault:
    field = found.column and found.column.field
    return Fault(leaf_of(field.name).pointer if field else "", found.message)
