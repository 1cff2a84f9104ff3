"""Cuts the stored jobs that a re-rating takes into steps of a bounded size."""

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import Any

from sqlalchemy import Row

from ballscrew.jobs import rows
from ballscrew.jobs.model import Outcome, Step, Task
from ballscrew.jobs.reratings import tallies
from ballscrew.jobs.reratings.stored_jobs import Found, matching_jobs, of_batch, of_jobs, require_within_limit

_JOBS_STEP, _BATCH_STEP = "jobs", "batch"

_JOBS_AT_ONCE = 2_000
_JOBS_A_STEP = 250
_BYTES_A_STEP = 4_000_000  # of requests
_BLOCKS_A_STEP = 4


def plan(task: Task) -> Outcome:
    """Each page of jobs is stored as it is planned, so the workers begin at once and a crash loses little."""
    at = task.step.payload or {"after": "", "offset": 0, "total": 0}
    while found := matching_jobs(
        task.store, task.job.client, task.request["source"], at["after"], _JOBS_AT_ONCE
    ):
        page = _Page(task, at["offset"], at["total"])
        page.add(found)
        at = {"after": found[-1].id, "offset": page.offset, "total": page.total}
        task.checkpoint(Outcome(steps=page.steps, write=tallies.writer(task.job.id, page.skipped)), at)
    return Outcome(total=at["total"])


def machines_of(task: Task) -> Iterator[Found]:
    """Of a step that `plan` has made, in order."""
    payload = task.step.payload
    if task.step.name == _JOBS_STEP:
        return of_jobs(task.store, payload["job_ids"])
    tags = task.request["source"].get("tags", ())
    return of_batch(task.store, payload["job_id"], payload["after"], payload["last"], tags)


class _Page:
    """A step's rows are numbered on from its `offset`. A batch's keep their spacing."""

    def __init__(self, task: Task, offset: int, total: int) -> None:
        self._task, self.offset, self.total = task, offset, total
        self.steps: list[Step] = []
        self.skipped: Counter[str] = Counter()
        self._job_ids: list[str] = []
        self._bytes = 0

    def add(self, found: Sequence[Row[Any]]) -> None:
        for job in found:
            if job.status != "succeeded":
                self.skipped["not_succeeded"] += 1
            elif job.purged_at:
                self.skipped["purged"] += 1
            elif job.kind == "batch":
                self._close_jobs()
                self._add_batch(job.id)
            else:
                self._job_ids.append(job.id)
                self._bytes += job.request_bytes
                if len(self._job_ids) >= _JOBS_A_STEP or self._bytes >= _BYTES_A_STEP:
                    self._close_jobs()
        self._close_jobs()

    def _close_jobs(self) -> None:
        if count := len(self._job_ids):
            self._add_step(_JOBS_STEP, {"job_ids": self._job_ids}, count, count)
        self._job_ids, self._bytes = [], 0

    def _add_batch(self, job_id: str) -> None:
        with self._task.store.read() as connection:
            blocks = rows.blocks(connection, job_id)
        after = 0
        for start in range(0, len(blocks), _BLOCKS_A_STEP):
            some = blocks[start : start + _BLOCKS_A_STEP]
            count, last = sum(sum(block.counts["verdict"].values()) for block in some), some[-1].last_row
            self._add_step(_BATCH_STEP, {"job_id": job_id, "after": after, "last": last}, count, last - after)
            after = last

    def _add_step(self, name: str, payload: dict[str, Any], count: int, span: int) -> None:
        self.steps.append(Step(name, payload | {"offset": self.offset}))
        self.offset += span
        self.total += count
        require_within_limit(self.total)
