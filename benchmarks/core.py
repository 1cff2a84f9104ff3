"""The calculation alone, in this process."""

import random
from functools import partial

from msgspec.structs import replace

from ballscrew import engine
from ballscrew.catalogue.bundled import default_editions
from ballscrew.catalogue.variants import Variants
from ballscrew.core.arrays import quiet
from ballscrew.engine.requests import read_request
from ballscrew.engine.selection import ranking_of
from benchmarks import workload
from benchmarks.measuring import Finding, allocated_mb, ratio, side_by_side
from tests import reference


def core(run):
    """An unfiltered selection against the tests' scalar calculation over the same variants."""
    editions, requests = default_editions(), workload.selections(run.size(16, 2))
    ours, theirs = [], []

    def with_arrays(request):
        with quiet():
            ranking = ranking_of(read_request(request), editions)
            ours.append((ranking.variants, ranking.rows[ranking.ranked(ranking.passing)]))

    def one_by_one(request):
        selection = reference.select(request, editions)
        theirs.append((selection.variants_rated, [rating.screw.part.id for rating in selection.passing]))

    arrays, whole, scalar = side_by_side(
        requests, with_arrays, partial(_select, editions), one_by_one, turn=8, warm=1
    )
    for (variants, rows), (_, ids) in zip(ours, theirs, strict=True):
        # The scalar calculation knows no hazards, so its order may differ.
        assert sorted(variants.ids[variants.part_of[rows]]) == sorted(ids), "The two calculations disagree."
    rated = sorted(count for count, _ in theirs)
    yield Finding(
        "speed of screening and ranking",
        scalar.median / arrays.median,
        "×",
        f"{arrays} against {scalar}; {rated[0]:,} to {rated[-1]:,} variants",
        at_least=30,
    )
    yield Finding("with the whole answer built", scalar.median / whole.median, "×", str(whole))
    yield Finding("memory of one selection", allocated_mb(_select, editions, requests[-1]), "MB")


def catalogue(run):
    """A selection over a catalogue ten times the size."""
    usual = default_editions()
    large = [_copy(edition, number) for number in range(10) for edition in usual]
    requests = workload.selections(run.size(220, 3))
    works = partial(_select, large), partial(_select, usual)
    yield ratio("time", *side_by_side(requests, *works, warm=run.size(20, 1)), at_most=10)
    yield _memory("memory of a selection", *(allocated_mb(work, requests[-1]) for work in works))
    built_mb = allocated_mb(Variants, large), allocated_mb(Variants, usual)
    yield _memory("memory to build the arrays, once a process", *built_mb)._replace(at_most=None)


def moves(run):
    """A selection for a cycle of ten times the moves."""
    editions, rng = default_editions(), random.Random(3)
    for count, repeats in run.size([(10, 120), (100, 120), (1000, 30)], [(10, 2)]):
        pairs = [_short_and_long(rng, count) for _ in range(repeats)]
        works = (lambda pair: _select(editions, pair[1])), (lambda pair: _select(editions, pair[0]))
        what = f"{count * 10:,} moves against {count:,}"
        yield ratio(f"time, {what}", *side_by_side(pairs, *works, turn=10, warm=1), at_most=10)
        yield _memory(
            f"memory, {what}", *(max(allocated_mb(work, pair) for pair in pairs[:5]) for work in works)
        )


def _select(editions, request):
    return engine.answer("selection", request, editions)


def _short_and_long(rng, count):
    long = workload.with_moves(rng, workload.application(rng), count * 10)
    return {"application": long | {"moves": long["moves"][:count]}}, {"application": long}


def _copy(edition, number):
    """Another maker's, with parts of their own."""

    def renamed(records, field):
        return tuple(replace(each, **{field: f"{getattr(each, field)}-{number}"}) for each in records)

    tables = {
        name: renamed(getattr(edition, name), "part") for name in ("finished_shafts", "fittings", "errata")
    }
    return replace(edition, name=f"{edition.name}-{number}", parts=renamed(edition.parts, "id"), **tables)


def _memory(what, large_mb, usual_mb):
    return Finding(what, large_mb / usual_mb, "×", f"{large_mb:.3g} MB against {usual_mb:.3g} MB", at_most=10)
