"""An import of axes as steps: one surveys and cuts the sheet, and the others apply a chunk each.

A chunk's axes, their events, its rows and the mark that it is done are written in one transaction. So a row
is applied once, however often its step is begun.
"""

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import zip_longest
from typing import Any

import msgspec
from sqlalchemy import Connection, select

from ballscrew.axes.basis import Basis
from ballscrew.axis_sheets.files import AxisTable, Upload
from ballscrew.axis_sheets.importing import ChunkImport, change_lines
from ballscrew.axis_sheets.lines import lines_of
from ballscrew.batches.chunks import SheetChunk, collector_paused, packed, unpacked
from ballscrew.batches.layout import Layout, error_sentences
from ballscrew.catalogue.model import Edition
from ballscrew.jobs import rows
from ballscrew.jobs.axis_sources import filled_from_job
from ballscrew.jobs.batches import purge, verify
from ballscrew.jobs.model import FIRST_STEP, LAST_STEP, Job, Outcome, Step, Task
from ballscrew.results import Document
from ballscrew.schemas.rows import ACTIONS
from ballscrew.store.database import Store
from ballscrew.store.events import Actor, Call, during
from ballscrew.store.lists import lists_used
from ballscrew.store.tables import events
from ballscrew.store.uploads import open_upload
from ballscrew.tables.writer import Value

__all__ = ["purge", "replay", "run", "sheet_layout", "verify"]

_CHUNKS_A_CHECKPOINT = 4
_APPLIED = ""  # the payload of a chunk's step from then on
_HEADERS = ("row", "id", "action", "reading", "risk", "due_on", "changes", "errors")


def run(task: Task) -> Outcome:
    return {FIRST_STEP: _cut, "chunk": _apply, LAST_STEP: _sum_up}[task.step.name](task)


@collector_paused()
def _cut(task: Task) -> Outcome:
    """The payload is the last row that an earlier attempt has queued. None is, before the whole survey."""
    table, steps = _table(task.store, task.job, task.request), []
    after = task.step.payload or 0
    survey = table.survey(lambda: task.checkpoint(Outcome(), task.step.payload))
    held = None
    for chunk in table.axis_chunks(survey, after):
        if held:
            steps.append(Step("chunk", packed(held)))
        if held and len(steps) == _CHUNKS_A_CHECKPOINT:
            task.checkpoint(Outcome(steps=steps, total=survey.rows), held.rows[-1])
            steps = []
        held = chunk
    if held:
        held.notes = table.notes + survey.notes
        steps.append(Step("chunk", packed(held)))
    return Outcome(steps=steps, total=survey.rows)


@collector_paused()
def _apply(task: Task) -> Outcome:
    if task.step.payload == _APPLIED:
        return Outcome()
    store, job, chunk = task.store, task.job, unpacked(task.step.payload)
    assert isinstance(chunk, SheetChunk)
    sheet = lines_of(chunk, task.request.get("defaults", {}), task.editions, task.lists)
    applied = ChunkImport(Basis(store, job.client), sheet, partial(filled_from_job, store, job.client))
    actor, call = _submitter(store, job)

    def store_all() -> None:
        if chunk.notes:
            applied.rows[-1]["notes"] = chunk.notes
        write_rows = rows.writer(job.id, applied.rows)

        def write(connection: Connection) -> None:
            if not task.request.get("dry_run"):
                with during(call):
                    applied.save(connection, actor, job_id=job.id)
            write_rows(connection)

        task.checkpoint(Outcome(write=write, done=len(applied.rows)), _APPLIED)

    applied.commit(store_all)
    return Outcome()


def _submitter(store: Store, job: Job) -> tuple[Actor, Call]:
    """An axis's history names whoever sent the sheet, and not the worker."""
    query = select(events.c.actor, events.c.key_name, events.c.person)
    with store.read() as connection:
        queued = connection.execute(
            query.where(events.c.subject == job.id, events.c.type == "job.queued")
        ).one()
    return Actor(job.client, queued.actor), Call(queued.key_name, queued.person)


def _sum_up(task: Task) -> Outcome:
    store, job_id = task.store, task.job.id
    with store.read() as connection:
        totals = rows.totals(connection, job_id)
    return Outcome(
        result={
            "dry_run": task.request.get("dry_run", False),
            "rows": totals.rows,
            "actions": {action: totals.counts["action"][action] for action in ACTIONS},
            "readings": totals.counts["reading"].total(),
            "first_errors": rows.first_errors(store, job_id),
            "notes": rows.closing_notes(store, job_id),
            "rows_hash": totals.hash,
        }
    )


def _table(store: Store, job: Job, request: Document) -> AxisTable:
    upload = msgspec.convert(request["upload"], Upload)
    return AxisTable(open_upload(store, job.id, upload.size_bytes), upload)


def replay(store: Store, job: Job, editions: Sequence[Edition]) -> Iterator[tuple[str, Any, Any]]:
    """Reads the sheet again. What a row did depends on the axis as it was then, which its history holds."""
    request = msgspec.json.decode(job.request or b"")
    table, lists = _table(store, job, request), lists_used(store, job.client, job.provenance)
    sheets = (
        lines_of(it, request.get("defaults", {}), editions, lists) for it in table.axis_chunks(table.survey())
    )
    fresh = (
        {"row": row, "given": msgspec.msgpack.decode(msgspec.msgpack.encode(line))}
        for sheet in sheets
        for row, line in zip(sheet.rows, sheet.lines, strict=True)
    )
    stored = ({"row": row["row"], "given": row["given"]} for row in rows.read_rows(store, job.id))
    for old, new in zip_longest(stored, fresh):
        yield f"/rows/{(old or new)['row']}", old, new


def sheet_layout(store: Store, job: Job) -> Layout:
    def cells(row: rows.Row) -> list[Value]:
        outcome = map(row.get, ("row", "reference", "action", "reading", "risk", "due_on"))
        return [*outcome, "; ".join(change_lines(row)) or None, " | ".join(error_sentences(row)) or None]

    return list(_HEADERS), cells
