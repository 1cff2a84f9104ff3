"""What the audit records of a job: its row, and what other tables hold of it once it has ended.

An event records only what its own step sets. If it read the whole row, it would vouch for an earlier edit.
"""

import hashlib
import json
from collections.abc import Sequence
from itertools import groupby
from operator import itemgetter
from typing import Any

from sqlalchemy import BindParameter, Connection, Select, bindparam, select

from ballscrew.store.changes import Changes, Row, Values, between, values_of
from ballscrew.store.tables import events, job_labels, jobs, row_blocks, schedule_runs

WITHOUT_BODIES = [column for column in jobs.c if column.name not in ("request", "result")]

_IDS: BindParameter[str] = bindparam("ids", expanding=True)
_LABELS = select(job_labels.c.job_id, job_labels.c.name, job_labels.c.value, job_labels.c.client)
_LABELS = _LABELS.where(job_labels.c.job_id.in_(_IDS)).order_by(*_LABELS.selected_columns)
_BLOCKS = select(row_blocks.c.job_id, row_blocks.c.hash).where(row_blocks.c.job_id.in_(_IDS))
_BLOCKS = _BLOCKS.order_by(row_blocks.c.job_id, row_blocks.c.last_row)
_RUNS = select(schedule_runs).where(schedule_runs.c.job_id.in_(_IDS))

_FIRST_CHANGES = select(events.c.changes).where(events.c.subject == jobs.c.id, events.c.changes.is_not(None))
_FIRST_CHANGES = _FIRST_CHANGES.order_by(events.c.id).limit(1)
_PROGRESS = ("done", "total")
_AT_THE_END = ("status", "finished_at", *_PROGRESS, "labels", "rows", "run")
_ENDED = select(*jobs.c["id", "kind", "status", "started_at", "finished_at", "purged_at", "done", "total"])


def _step(query: Select[Any], *names: str) -> tuple[Select[Any], tuple[str, ...]]:
    return query.where(jobs.c.id == bindparam("id")), names


# What to read after each step, and which values the step has set.
_STEPS = {
    "job.queued": _step(select(*WITHOUT_BODIES), *(column.name for column in WITHOUT_BODIES)),
    "job.started": _step(select(jobs.c.status, jobs.c.started_at), "status", "started_at"),
    "job.succeeded": _step(
        _ENDED.add_columns(jobs.c.provenance, _FIRST_CHANGES.scalar_subquery().label("first_changes")),
        *_AT_THE_END,
        "provenance",
    ),
    "job.failed": _step(_ENDED.add_columns(jobs.c.error), *_AT_THE_END, "error"),
    "job.cancelled": _step(_ENDED, *_AT_THE_END),
    "job.purged": _step(select(jobs.c.purged_at), "purged_at"),
}


def job_values(connection: Connection, rows: Sequence[Row]) -> dict[str, Values]:
    """By id. Progress, labels, rows and a schedule's run change without events until the job ends."""
    found = {row["id"]: values_of(jobs, row) for row in rows}
    for row in rows:
        if row["finished_at"] is None:
            found[row["id"]] = {name: it for name, it in found[row["id"]].items() if name not in _PROGRESS}
    ended = [row for row in rows if row["finished_at"] is not None]
    # The result of a job that has succeeded holds the hash of its rows.
    cut_short = [row for row in ended if row["status"] != "succeeded" and row["purged_at"] is None]
    for name, query, owners in (("labels", _LABELS, ended), ("rows", _BLOCKS, cut_short)):
        for job_id, digest in _digests(connection, query, owners).items():
            found[job_id][name] = digest
    if reratings := [row["id"] for row in ended if row["kind"] == "rerating"]:
        for run in connection.execute(_RUNS, {"ids": reratings}).mappings():
            found[run["job_id"]]["run"] = values_of(schedule_runs, run)
    return found


def job_changes(connection: Connection, type_: str, job_id: str) -> Changes | None:
    """What the step that the event describes has just written."""
    if type_ not in _STEPS:
        return None
    query, names = _STEPS[type_]
    row = dict(connection.execute(query, {"id": job_id}).mappings().first() or {})
    if not row:
        return None
    first_changes = row.pop("first_changes", None) or {}
    old = {"provenance": first_changes.get("provenance", {}).get("new")}
    if type_ != "job.queued":
        old["status"] = "running" if row.get("finished_at") and row["started_at"] else "queued"
    new = job_values(connection, [row])[job_id] if "finished_at" in row else values_of(jobs, row)
    return between(*({name: values.get(name) for name in names} for values in (old, new)))


def _digests(connection: Connection, query: Select[Any], owners: Sequence[Row]) -> dict[str, Values]:
    """Of each job's rows in the query's order, one at a time: a batch can have a million labels."""
    found = {}
    rows = connection.execute(query, {"ids": [owner["id"] for owner in owners]}) if owners else ()
    for job_id, its_rows in groupby(rows, itemgetter(0)):
        digest, count = hashlib.sha256(), 0
        for row in its_rows:
            digest.update(json.dumps(row[1:]).encode())
            count += 1
        found[job_id] = {"count": count, "sha256": digest.hexdigest()}
    return found
