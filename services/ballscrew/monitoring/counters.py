"""Metrics that only rise. They are summed in the database, so every process reports the same totals."""

import bisect
import itertools
import json
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from prometheus_client.core import CounterMetricFamily, HistogramMetricFamily, Metric
from sqlalchemy import Connection, select

from ballscrew.store.database import upsert
from ballscrew.store.tables import counters

_BOUNDS_S = (0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, 30, 60, 300, 1_800)
_BUCKETS = (*(str(float(bound)) for bound in _BOUNDS_S), "+Inf")
_SUM = "sum"


class Definition(NamedTuple):
    name: str
    help: str
    labels: Sequence[str]
    is_histogram: bool = False


REQUESTS = Definition("ballscrew_http_requests", "Answered requests.", ("operation", "status"))
REQUEST_TIME = Definition("ballscrew_http_request_seconds", "Time to answer.", ("operation",), True)
JOBS = Definition("ballscrew_jobs_finished", "Jobs by how they ended.", ("kind", "status"))
RETRIES = Definition("ballscrew_job_retries", "Attempts that were lost or raised.", ("kind",))
JOB_WAIT = Definition("ballscrew_job_wait_seconds", "Time from acceptance to start.", ("kind",), True)
JOB_TIME = Definition("ballscrew_job_duration_seconds", "Time from start to end.", ("kind",), True)
_DEFINITIONS = (REQUESTS, REQUEST_TIME, JOBS, RETRIES, JOB_WAIT, JOB_TIME)


class Tally:
    """Increments that are not stored yet."""

    def __init__(self) -> None:
        self.amounts: dict[tuple[str, ...], float] = {}

    def add(self, key: tuple[str, ...], amount: float) -> None:
        self.amounts[key] = self.amounts.get(key, 0) + amount

    def count(self, metric: Definition, *labels: str) -> None:
        self.add((metric.name, *labels), 1)

    def observe(self, metric: Definition, seconds: float, *labels: str) -> None:
        self.add((metric.name, *labels, _BUCKETS[bisect.bisect_left(_BOUNDS_S, seconds)]), 1)
        self.add((metric.name, *labels, _SUM), max(seconds, 0))  # hosts' clocks can disagree

    def write(self, connection: Connection) -> None:
        insert = upsert(connection, counters)
        addition = insert.on_conflict_do_update(
            index_elements=["name", "labels"], set_={"value": counters.c.value + insert.excluded.value}
        )
        # In one order everywhere, so that two writers cannot deadlock.
        rows = [
            {"name": name, "labels": json.dumps(labels), "value": value}
            for (name, *labels), value in sorted(self.amounts.items())
        ]
        if rows:
            connection.execute(addition, rows)


def read_counters(connection: Connection) -> Iterator[Metric]:
    rows = connection.execute(select(counters)).all()
    for metric in _DEFINITIONS:
        values = Counter(
            {tuple(json.loads(row.labels)): row.value for row in rows if row.name == metric.name}
        )
        if not metric.is_histogram:
            counter = CounterMetricFamily(metric.name, metric.help, labels=metric.labels)
            for labels in sorted(values):
                counter.add_metric(labels, values[labels])
            yield counter
            continue
        histogram = HistogramMetricFamily(metric.name, metric.help, labels=metric.labels)
        for labels in sorted({key[:-1] for key in values}):
            totals = itertools.accumulate(values[*labels, bucket] for bucket in _BUCKETS)
            histogram.add_metric(labels, list(zip(_BUCKETS, totals, strict=True)), values[*labels, _SUM])
        yield histogram
