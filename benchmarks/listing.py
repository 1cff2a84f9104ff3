"""Finding jobs in a large store against a small one, over HTTP."""

import random
import time
from contextlib import closing
from datetime import UTC, datetime

from ballscrew.jobs.runner import Runner
from ballscrew.settings import Settings
from ballscrew.store.database import Store
from ballscrew.store.tables import jobs
from benchmarks import setups, workload
from benchmarks.measuring import Run, ratio, side_by_side

_STEP_MS = 2**16  # between two jobs: one step of their ids' first eight digits
_ID_END = "-0000-7000-8000-000000000000"
_NOTHING = "two tags that no job shares"
_TAGS, _PARTS = 47, 97  # so that even the small store fills each page


class Filled:
    """An API with a store of `count` finished jobs. Results are short: a million real ones fill 12 GB."""

    def __init__(self, run, setup, count):
        self.count, self.first = count, int(time.time() * 1000) // _STEP_MS - count - 1
        self.caller, store = setup(run)
        self.caller.post("/v1/ratings", setups.encoded(workload.ratings(1))[0], expect=202)
        Runner(store).drain()
        self._copy_the_job(store)

    def _copy_the_job(self, store):
        number = f"{self.first} + n"
        digits = f"printf('%08x', {number})" if store.is_sqlite else f"lpad(to_hex({number}), 8, '0')"
        numbers = f"WITH RECURSIVE up(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM up WHERE n < {self.count})"
        model = "FROM (SELECT * FROM jobs ORDER BY id DESC LIMIT 1) AS model CROSS JOIN up"
        columns = {column.name: column.name for column in jobs.c} | {
            "id": f"{digits} || '{_ID_END}'",
            "kind": "CASE n % 3 WHEN 0 THEN 'selection' ELSE 'rating' END",
            "status": "CASE n % 100 WHEN 0 THEN 'failed' ELSE 'succeeded' END",
            "reference": "'axis-' || n",
            "finished_at": "created_at",
            "result": "request",
        }
        statements = [f"INSERT INTO jobs ({', '.join(columns)}) SELECT {', '.join(columns.values())} {model}"]
        statements += [
            f"INSERT INTO job_labels (client, name, value, job_id) "
            f"SELECT client, '{name}', '{name}-' || (n % {values}), {columns['id']} {model} ORDER BY 3, 4"
            for name, values in (("tag", _TAGS), ("part", _PARTS))
        ]
        for statement in statements:
            with store.write() as connection:
                if not store.is_sqlite:  # checking each label's job would take a minute
                    connection.exec_driver_sql("SET LOCAL session_replication_role = replica")
                connection.connection.cursor().execute(f"{numbers} {statement}")
        if not store.is_sqlite:  # as autovacuum would have by now
            with store.read() as connection:
                connection.exec_driver_sql("VACUUM ANALYZE")

    def paths(self, share):
        """What to ask for, given a place among the jobs from 0 to 1."""
        n = 1 + int(share * self.count)
        moment = datetime.fromtimestamp((self.first + n + 1) * _STEP_MS / 1000, UTC)
        tag, part = f"tag=tag-{n % _TAGS}", f"part=part-{n % _PARTS}"
        return {
            "one job": f"/v1/jobs/{self.first + n:08x}{_ID_END}",
            "the newest": "/v1/jobs",
            "a page from the past": f"/v1/jobs?created_before={moment:%Y-%m-%dT%H:%M:%SZ}",
            "by status": "/v1/jobs?status=failed",
            "by reference": f"/v1/jobs?reference=axis-{n}",
            "by tag": f"/v1/jobs?{tag}",
            "by part": f"/v1/jobs?{part}",
            "by tag and kind": f"/v1/jobs?{tag}&kind=selection",
            _NOTHING: f"/v1/jobs?{tag}&tag=tag-{(n + 1) % _TAGS}",
        }

    def asker(self, what):
        def ask(share):
            answer = self.caller.get(self.paths(share)[what])
            assert (b'"id"' in answer) == (what != _NOTHING), (what, answer)

        return ask


def listing(run):
    """Listing and fetching among 1,000,000 jobs against 10,000."""
    rng = random.Random(5)
    for name, setup in (("SQLite", _embedded), ("PostgreSQL", _production)):
        with Run(run.folder, run.quick) as inner:
            large, small = (Filled(inner, setup, count) for count in run.size((10**6, 10**4), (600, 300)))
            for what in small.paths(0):
                shares = [rng.uniform(0.02, 1) for _ in range(run.size(30 if what == _NOTHING else 220, 2))]
                times = side_by_side(shares, large.asker(what), small.asker(what), warm=run.size(10, 1))
                yield ratio(f"{name}, {what}", *times, at_most=None if what == _NOTHING else 2)


def _embedded(run):
    service = setups.embedded(run)
    return service.caller, run.enter_context(closing(Store(Settings(data_dir=str(service.data_dir)))))


def _production(run):
    cluster = setups.production(run)
    return cluster.caller, cluster.store
