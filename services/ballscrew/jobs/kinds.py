"""The kinds of job. A new kind is one line here and a function from `Task` to `Outcome`."""

from typing import NamedTuple

from ballscrew.jobs.model import Queue


class Kind(NamedTuple):
    queue: Queue
    run: str  # "module:function", imported by the worker when first needed
    total: int | None = None  # of its progress, where that is known before it starts
    records: str | None = None  # for a kind with rows of its own: a module that fits `audit.records.Records`


_CALCULATION = Kind("interactive", "ballscrew.jobs.calculations:run", total=1)

KINDS: dict[str, Kind] = {
    "selection": _CALCULATION,
    "rating": _CALCULATION,
    "inspection": _CALCULATION,
    "batch": Kind("bulk", "ballscrew.jobs.batches:run", records="ballscrew.jobs.batches"),
    "rerating": Kind(
        "bulk", "ballscrew.jobs.reratings.steps:run", records="ballscrew.jobs.reratings.records"
    ),
}
