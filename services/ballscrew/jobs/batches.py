"""A batch as steps: one reads the file and queues its chunks, while other workers already compute them."""

from collections.abc import Iterator, Sequence
from itertools import zip_longest
from typing import Any

import msgspec
from sqlalchemy import Connection, select

from ballscrew.batches.chunks import Chunk, collector_paused, packed, unpacked
from ballscrew.batches.files import chunks_of
from ballscrew.batches.layout import Layout, layout
from ballscrew.batches.rows import parts_in, rows_of, tags_in
from ballscrew.catalogue.model import Edition
from ballscrew.jobs import rows
from ballscrew.jobs.model import FIRST_STEP, LAST_STEP, Job, Outcome, Step, Task
from ballscrew.messages import Message
from ballscrew.messages.audit import Damage
from ballscrew.schemas.rows import ROW_VERDICTS
from ballscrew.store.database import Store
from ballscrew.store.lists import lists_used
from ballscrew.store.tables import job_labels
from ballscrew.store.uploads import delete_upload, open_upload, upload_hash

__all__ = ["purge", "replay", "run", "sheet_layout", "verify"]

_CHUNKS_A_CHECKPOINT = 2


def run(task: Task) -> Outcome:
    return {FIRST_STEP: _cut, "chunk": _compute, LAST_STEP: _sum_up}[task.step.name](task)


def _cut(task: Task) -> Outcome:
    """The payload says how far an earlier attempt has come."""
    (last_row, total), steps = task.step.payload or (0, 0), []
    chunks = _chunks(task.store, task.job, task.request, last_row)
    while chunk := _next(chunks):
        total += len(chunk.rows)
        steps.append(Step("chunk", packed(chunk)))
        is_first = total == len(chunk.rows)  # which other workers are waiting for
        if is_first or len(steps) == _CHUNKS_A_CHECKPOINT:
            task.checkpoint(Outcome(steps=steps), [chunk.rows[-1], total])
            steps = []
    return Outcome(steps=steps, total=total)


@collector_paused()
def _next(chunks: Iterator[Chunk]) -> Chunk | None:
    return next(chunks, None)


@collector_paused()
def _compute(task: Task) -> Outcome:
    chunk = unpacked(task.step.payload)
    found = rows_of(chunk, task.request, task.editions, task.lists)
    return Outcome(
        write=rows.writer(task.job.id, found),
        done=len(chunk.rows),
        parts=_unlabelled(task, parts_in(found)),
        row_tags=tags_in(found).difference(task.job.tags),
    )


def _unlabelled(task: Task, parts: set[str]) -> list[str]:
    """Most chunks name the same parts, and to look is far cheaper than to write."""
    labels, job = job_labels.c, task.job
    query = select(labels.value).where(labels.client == job.client, labels.name == "part")
    with task.store.read() as connection:
        known = connection.scalars(query.where(labels.value.in_(parts), labels.job_id == job.id))
        return list(parts.difference(known))


def _sum_up(task: Task) -> Outcome:
    with task.store.read() as connection:
        totals = rows.totals(connection, task.job.id)
    late_notes = rows.closing_notes(task.store, task.job.id)
    return Outcome(
        result={
            "rows": totals.rows,
            "verdicts": {verdict: totals.counts["verdict"][verdict] for verdict in ROW_VERDICTS},
            "first_errors": rows.first_errors(task.store, task.job.id),
            "notes": task.request["upload"].get("notes", []) + late_notes,
            "rows_hash": totals.hash,
        }
    )


def _chunks(store: Store, job: Job, request: dict[str, Any], after: int = 0) -> Iterator[Chunk]:
    return chunks_of(open_upload(store, job.id, request["upload"]["size_bytes"]), request, after)


def sheet_layout(store: Store, job: Job) -> Layout:
    return layout(msgspec.json.decode(job.request or b""))


def verify(connection: Connection, job: Job) -> Iterator[Message]:
    if upload_hash(connection, job.id) != msgspec.json.decode(job.request or b"")["upload"]["sha256"]:
        yield Damage.upload_edited()
    yield from rows.verify(connection, job)


def purge(connection: Connection, job: Job) -> None:
    delete_upload(connection, job.id)
    rows.purge(connection, job)


def replay(store: Store, job: Job, editions: Sequence[Edition]) -> Iterator[tuple[str, Any, Any]]:
    request = msgspec.json.decode(job.request or b"")
    lists = lists_used(store, job.client, job.provenance)
    fresh = (
        row for chunk in _chunks(store, job, request) for row in rows_of(chunk, request, editions, lists)
    )
    for stored, again in zip_longest(rows.read_rows(store, job.id), fresh):
        yield f"/rows/{(stored or again)['row']}", stored, msgspec.to_builtins(again)
