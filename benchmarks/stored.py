"""A stored selection against the least that storing and queueing could cost."""

import time
from functools import partial
from types import SimpleNamespace

import psutil
import psycopg

from benchmarks import bare, setups, workload
from benchmarks.measuring import Finding, cpu_s, duration, peak_mb, ratio, side_by_side


def stored(run):
    """A stored selection with `Prefer: wait`, on PostgreSQL and Redis."""
    cluster, service = setups.production(run), setups.embedded(run)
    worker, scheduler = cluster.run("worker", "--queue", "interactive"), cluster.run("scheduler")
    setups.bare_server(run, "celery", cluster.redis.url)
    celery = run.enter_context(bare.celery_app(cluster.redis.url))
    database = run.enter_context(psycopg.connect(cluster.postgres.new_database(), autocommit=True))
    database.execute("CREATE TABLE bodies (id bigserial PRIMARY KEY, body bytea)")
    answers = {}

    def preview(body):
        answers[body] = cluster.caller.post("/v1/selections/preview", body)

    def two_inserts(body):
        for each in (body, answers.pop(body)):
            database.execute("INSERT INTO bodies (body) VALUES (%s)", [each])

    def round_trip(_body):
        celery.send_task("nothing").get(timeout=60)

    times, embedded, *parts = side_by_side(
        setups.encoded(workload.selections(run.size(440, 3))),
        *(partial(each.caller.run_job, "/v1/selections") for each in (cluster, service)),
        preview,
        two_inserts,
        round_trip,
        warm=run.size(40, 1),
    )
    floor_s = sum(part.median for part in parts)
    detail = "{} against {}: preview {} + inserts {} + Celery {}".format(times, duration(floor_s), *parts)
    yield Finding("time", times.median / floor_s, "×", detail, at_most=1.5)
    yield ratio("embedded, beside PostgreSQL and Redis", embedded, times)
    yield Finding("peak memory of a process", peak_mb(cluster.front, worker), "MB")
    yield from _costs(run, cluster, {"API": cluster.front, "worker": worker, "scheduler": scheduler})


def _costs(run, cluster, commands):
    """What sizing goes by."""
    commands = commands | {"PostgreSQL": _server(cluster.postgres), "Redis": _server(cluster.redis)}
    bodies = setups.encoded(workload.selections(run.size(400, 2), seed=4))
    before_kb = _written_kb(cluster)
    for what, send in (
        ("a preview", partial(cluster.caller.post, "/v1/selections/preview")),
        ("a stored selection", partial(cluster.caller.run_job, "/v1/selections")),
    ):
        before = {name: cpu_s(command) for name, command in commands.items()}
        for body in bodies:
            send(body)
        time.sleep(run.size(1.2, 0))  # for the scheduler to seal the last events
        used_ms = {name: (cpu_s(commands[name]) - s) * 1000 / len(bodies) for name, s in before.items()}
        detail = ", ".join(f"{name} {ms:.2f}" for name, ms in used_ms.items())
        yield Finding(f"processor time of {what}", sum(used_ms.values()), "ms", detail)
    tables_kb, log_kb = ((b - a) / len(bodies) for a, b in zip(before_kb, _written_kb(cluster), strict=True))
    yield Finding("disk of a stored selection", tables_kb, "kB", f"and {log_kb:.0f} kB of write-ahead log")


def _server(server):
    parent = psutil.Process(server.process.pid)
    return SimpleNamespace(family=lambda: [parent, *parent.children()])


def _written_kb(cluster):
    with cluster.store.read() as connection:
        query = "SELECT pg_database_size(current_database()), pg_current_wal_lsn() - '0/0'"
        return [float(size) / 1000 for size in connection.exec_driver_sql(query).one()]
