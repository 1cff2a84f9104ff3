"""What a worker does for a re-rating."""

import time
from collections import Counter
from dataclasses import replace

import msgspec
from sqlalchemy import Connection

from ballscrew.batches.chunks import entries_in
from ballscrew.core.building import longest_list
from ballscrew.engine.rerating.comparison import rerate
from ballscrew.jobs import rows
from ballscrew.jobs.model import FIRST_STEP, LAST_STEP, Outcome, Task
from ballscrew.jobs.reratings import of_axes, planning, tallies
from ballscrew.jobs.reratings.stored_jobs import Found
from ballscrew.jobs.schedules.runs import concluded
from ballscrew.results import as_documents
from ballscrew.schemas.reratings import CHANGES, SKIPS

_MOST_ENTRIES = 20_000  # moves and spectrum rows held at once
_ROWS_A_GROUP = 128
_ENTRIES_A_GROUP = 2_000
_CHECKPOINT_EVERY_S = 0.25


def run(task: Task) -> Outcome:
    if "axes" in task.request["source"]:
        return of_axes.run(task)
    if task.step.name == FIRST_STEP:
        return planning.plan(task)
    return _finish(task) if task.step.name == LAST_STEP else _rate(task)


def _rate(task: Task) -> Outcome:
    """In small groups, as a screw that now fails costs a search, and which will fail is not known before."""
    payload, rated, entries = task.step.payload, _Rated(task), 0
    patched = entries_in(msgspec.json.encode(task.request.get("patch")))
    group: list[Found] = []
    group_entries = 0
    for found in planning.machines_of(task):
        if found.position <= payload.get("stored", 0):
            continue
        group.append(found)
        count = max(patched, longest_list(found.original.request.given)) if found.original else 0
        entries, group_entries = entries + count, group_entries + count
        if len(group) >= _ROWS_A_GROUP or group_entries >= _ENTRIES_A_GROUP or entries >= _MOST_ENTRIES:
            rated.add(group)
            group, group_entries = [], 0
            if entries >= _MOST_ENTRIES or time.monotonic() - rated.since > _CHECKPOINT_EVERY_S:
                task.checkpoint(rated.outcome(), payload | {"stored": found.position})
                rated, entries = _Rated(task), 0
    rated.add(group)
    return rated.outcome()


class _Rated:
    """Rows that are not stored yet."""

    def __init__(self, task: Task) -> None:
        self._task, self.since = task, time.monotonic()
        self._rows: list[rows.Row] = []
        self._counts = Counter[str]()
        self._done = 0

    def add(self, group: list[Found]) -> None:
        task = self._task
        parts, offset = set(task.request["source"].get("parts", ())), task.step.payload["offset"]
        tagged = [found for found in group if found.has_the_tags]
        chosen = [
            ({"row": offset + position, **labels}, original)
            for position, labels, original, _ in tagged
            if original and (not parts or original.screw.part_id in parts)
        ]
        rated = as_documents(
            rerate([original for _, original in chosen], task.request, task.editions, task.lists)
        )
        self._rows += [labels | row for (labels, _), row in zip(chosen, rated, strict=True)]
        self._counts["warned"] += sum(bool(row["warnings"]) for row in rated)
        self._counts["no_screw"] += 0 if parts else len(tagged) - len(chosen)
        self._done += len(group)

    def outcome(self) -> Outcome:
        job_id = self._task.job.id
        writers = rows.writer(job_id, self._rows), tallies.writer(job_id, self._counts, self._rows)
        return Outcome(write=lambda connection: [write(connection) for write in writers], done=self._done)


def _finish(task: Task) -> Outcome:
    with task.store.read() as connection:
        totals, (counts, findings) = (
            rows.totals(connection, task.job.id),
            tallies.summed(connection, task.job.id),
        )
    result = {
        "rows": totals.rows,
        "changes": {name: totals.counts["change"][name] for name in CHANGES},
        "errors": totals.counts["verdict"]["error"],
        "warned": counts["warned"],
        "skipped": {name: counts[name] for name in SKIPS},
        "rows_hash": totals.hash,
    }
    if counts["purged"]:  # machines that have dropped out of a watch are news too
        findings = f"{findings or 0}/{counts['purged']}"
    outcome = concluded(task.store, task.job, result, findings)

    def write(connection: Connection) -> None:
        tallies.remove(connection, task.job.id)
        if outcome.write:
            outcome.write(connection)

    return replace(outcome, write=write)
