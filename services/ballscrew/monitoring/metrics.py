"""The service's metrics in Prometheus's text format. All come from the database or the broker."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass

from prometheus_client import generate_latest
from prometheus_client.core import GaugeMetricFamily, Metric
from prometheus_client.registry import Collector
from sqlalchemy import Connection, func, select

from ballscrew import __version__
from ballscrew.jobs.leases import WAITING
from ballscrew.jobs.model import QUEUES
from ballscrew.monitoring.counters import read_counters
from ballscrew.monitoring.heartbeats import alive
from ballscrew.monitoring.readiness import broker_is_up
from ballscrew.store.column_types import Clock
from ballscrew.store.database import Store
from ballscrew.store.tables import deliveries, events, work_items

MEDIA_TYPE = "text/plain; version=0.0.4; charset=utf-8"


@dataclass
class _Reading(Collector):
    metrics: list[Metric]

    def collect(self) -> Iterable[Metric]:
        return self.metrics


def render_metrics(store: Store) -> bytes:
    broker = GaugeMetricFamily("ballscrew_broker_up", "1 if it answers.", broker_is_up(store.settings))
    with store.read() as connection:
        return generate_latest(_Reading([broker, *_gauges(connection), *read_counters(connection)]))


def _gauges(connection: Connection) -> Iterator[Metric]:
    oldest_s = Clock() - func.min(work_items.c.due_s)
    query = select(work_items.c.queue, func.count().label("steps"), oldest_s.label("age_s"))
    query = query.group_by(work_items.c.queue)
    waiting = connection.execute(query.where(WAITING)).all()
    running = connection.execute(query.where(work_items.c.worker.is_not(None))).all()
    for name, help_, values in (
        ("queue_depth", "Steps that wait for a worker.", {row.queue: row.steps for row in waiting}),
        ("queue_age_seconds", "How long the oldest has waited.", {row.queue: row.age_s for row in waiting}),
        ("queue_running", "Steps that a worker holds.", {row.queue: row.steps for row in running}),
    ):
        yield _gauge(name, help_, "queue", dict.fromkeys(QUEUES, 0) | values)
    yield _gauge("processes", "Live workers of each queue, and schedulers.", "role", alive(connection))
    undelivered = select(deliveries.c.status, func.count()).where(deliveries.c.status != "delivered")
    webhooks = {row[0]: row[1] for row in connection.execute(undelivered.group_by(deliveries.c.status))}
    yield _gauge(
        "webhooks", "Webhooks that have not arrived.", "status", {"pending": 0, "failed": 0} | webhooks
    )
    unsealed = connection.scalar(select(func.count()).select_from(events).where(events.c.position.is_(None)))
    yield GaugeMetricFamily(
        "ballscrew_audit_unsealed_events", "Events that are not in the chain yet.", unsealed
    )
    yield _gauge("info", "The release that answered.", "version", {__version__: 1})


def _gauge(name: str, help_: str, label: str, values: Mapping[str, float]) -> Metric:
    gauge = GaugeMetricFamily(f"ballscrew_{name}", help_, labels=[label])
    for value_of_label, value in values.items():
        gauge.add_metric([value_of_label], value)
    return gauge
