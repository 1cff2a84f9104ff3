"""What a worker does for a re-rating."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace

from sqlalchemy import Connection

from ballscrew.engine.rerating.comparison import rerate
from ballscrew.jobs import rows
from ballscrew.jobs.model import FIRST_STEP, LAST_STEP, Outcome, Task
from ballscrew.jobs.reratings import planning, sources, tallies
from ballscrew.jobs.reratings.sources import Found
from ballscrew.jobs.schedules.runs import concluded
from ballscrew.schemas.reratings import CHANGES, SKIPS

_MOST_ENTRIES = 100_000  # moves and spectrum rows held at once


def run(task: Task) -> Outcome:
    if task.step.name == FIRST_STEP:
        return planning.plan(task)
    return _finish(task) if task.step.name == LAST_STEP else _rate(task)


def _rate(task: Task) -> Outcome:
    payload, held, entries = task.step.payload, [], 0
    for found in _read(task):
        if found.place <= payload.get("stored", 0):
            continue
        held.append(found)
        application = found.original.request["application"] if found.original else {}
        entries += len(application.get("moves", ())) + len(application.get("spectrum", ()))
        if entries >= _MOST_ENTRIES:
            task.checkpoint(_outcome(task, held), payload | {"stored": found.place})
            held, entries = [], 0
    return _outcome(task, held)


def _read(task: Task) -> Iterator[Found]:
    payload = task.step.payload
    if task.step.name == planning.JOBS_STEP:
        return sources.of_jobs(task.store, payload["job_ids"])
    tags = task.request["source"].get("tags", ())
    return sources.of_batch(task.store, payload["job_id"], payload["after"], payload["last"], tags)


def _outcome(task: Task, held: list[Found]) -> Outcome:
    parts, offset = set(task.request["source"].get("parts", ())), task.step.payload["offset"]
    tagged = [found for found in held if found.has_the_tags]
    chosen = [
        ({"row": offset + place, **labels}, original)
        for place, labels, original, _ in tagged
        if original and (not parts or original.summary["part_id"] in parts)
    ]
    rated = rerate([original for _, original in chosen], task.request, task.editions)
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
