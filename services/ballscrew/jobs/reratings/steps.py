"""What a worker does for a re-rating."""

from collections import Counter
from dataclasses import replace

from sqlalchemy import Connection

from ballscrew.core.building import longest_list
from ballscrew.engine.rerating.comparison import rerate
from ballscrew.jobs import rows
from ballscrew.jobs.model import FIRST_STEP, LAST_STEP, Outcome, Task
from ballscrew.jobs.reratings import tallies
from ballscrew.jobs.reratings.found import Found
from ballscrew.jobs.reratings.sources import source_of
from ballscrew.jobs.schedules.runs import concluded
from ballscrew.results import as_documents
from ballscrew.schemas.reratings import CHANGES, SKIPS

_MOST_ENTRIES = 100_000  # moves and spectrum rows held at once


def run(task: Task) -> Outcome:
    if task.step.name == FIRST_STEP:
        return source_of(task.request).plan(task)
    return _finish(task) if task.step.name == LAST_STEP else _rate(task)


def _rate(task: Task) -> Outcome:
    payload, held, entries = task.step.payload, [], 0
    for found in source_of(task.request).read(task):
        if found.position <= payload.get("stored", 0):
            continue
        held.append(found)
        entries += longest_list(found.original.request.given) if found.original else 0
        if entries >= _MOST_ENTRIES:
            task.checkpoint(_outcome(task, held), payload | {"stored": found.position})
            held, entries = [], 0
    return _outcome(task, held)


def _outcome(task: Task, held: list[Found]) -> Outcome:
    parts, offset = set(task.request["source"].get("parts", ())), task.step.payload["offset"]
    tagged = [found for found in held if found.has_the_tags]
    chosen = [
        ({"row": offset + position, **labels}, original)
        for position, labels, original, _ in tagged
        if original and (not parts or original.screw.part_id in parts)
    ]
    rated = as_documents(rerate([original for _, original in chosen], task.request, task.editions))
    made = [labels | row for (labels, _), row in zip(chosen, rated, strict=True)]
    counts = Counter(warned=sum(bool(row["warnings"]) for row in made))
    counts["no_screw"] = 0 if parts else len(tagged) - len(chosen)
    writers = rows.writer(task.job.id, made), tallies.writer(task.job.id, counts, made)
    return Outcome(write=lambda connection: [write(connection) for write in writers], done=len(held))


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
