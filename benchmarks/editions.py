"""Previews while many clients each have an edition of their own."""

import itertools
from contextlib import closing

from ballscrew.catalogue.exchange import import_edition
from ballscrew.settings import Settings
from ballscrew.store.database import Store
from ballscrew.store.editions import activate, add_edition, changing_editions
from ballscrew.store.events import Actor
from benchmarks import setups, workload
from benchmarks.measuring import Finding, peak_mb, ratio, side_by_side
from tests.support.editions import price_list
from tests.support.keys import new_token


def editions(run):
    """Previews by 100 clients in turn, each with a small edition of its own, against those of one."""
    many, one, plain = (
        _Clients(run, run.size(100, 2), with_editions=True),
        _Clients(run, 1, with_editions=True),
        _Clients(run, 1, with_editions=False),
    )
    # Every client's first preview builds its catalogue, and is left out.
    warm = run.size(100, 2)
    for kind, requests in (
        ("selection", workload.selections(run.size(600, 4))),
        ("rating", list(workload.ratings(run.size(1100, 4)))),
    ):
        works = [clients.preview(kind) for clients in (many, one, plain)]
        of_many, of_one, of_plain = side_by_side(setups.encoded(requests), *works, warm=warm)
        yield ratio(f"time of a {kind}", of_many, of_one, at_most=1.5)
        yield ratio(f"time of a {kind}, against a client with no edition", of_many, of_plain)
    detail = f"{peak_mb(one.service):.0f} MB with one client"
    yield Finding("peak memory of a process", peak_mb(many.service), "MB", detail, at_most=500)


class _Clients:
    """A service of their own, so that its caches hold nobody else's."""

    def __init__(self, run, count, *, with_editions):
        self.service, names = setups.embedded(run), [f"shop-{number}" for number in range(count)]
        with closing(Store(Settings(data_dir=str(self.service.data_dir)))) as store:
            self._keys = itertools.cycle([new_token(store, name) for name in names])
            with changing_editions(store) as connection:
                for name in names if with_editions else ():
                    edition = import_edition(price_list(20), maker=f"Maker of {name}").edition
                    add_edition(connection, Actor(name, "benchmark"), edition)
                    activate(connection, Actor(name, "benchmark"), edition)

    def preview(self, kind):
        def post(body):
            headers = {"Authorization": f"Bearer {next(self._keys)}"}
            self.service.caller.post(f"/v1/{kind}s/preview", body, headers=headers)

        return post
