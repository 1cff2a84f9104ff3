"""How far a pass reaches: `rests_on` and `reserve`. Every value was rated before it is given."""

import math
from collections.abc import Sequence

import numpy as np

from ballscrew.core.arrays import stacked
from ballscrew.core.evaluation import CHECK_IDS, CHECKS, Evaluation
from ballscrew.core.fields import Field
from ballscrew.core.inputs import Inputs
from ballscrew.core.rounding import rounded
from ballscrew.core.work import Cycle
from ballscrew.engine.notes import titles
from ballscrew.engine.requests import Request
from ballscrew.engine.reserves.patches import Patches, as_built, by_trial
from ballscrew.engine.reserves.ranges import assumed_ranges, growth_ranges
from ballscrew.engine.reserves.search import limits
from ballscrew.messages.reserves import Outcome
from ballscrew.results.ratings import Candidate
from ballscrew.results.reserves import Ending, Reliance, Reserve
from ballscrew.schemas.application import pointer_to

# In screws times the work's moves or rows. The first bounds the time, the second the memory.
_ENTRIES_IN_ALL = 2000
_ENTRIES_AT_ONCE = 400
_FAILS = [Outcome.fails(check=title) for title in titles(CHECKS)]
_UNKNOWN = [Outcome.unknown(check=title) for title in titles(CHECKS)]


def add_reserves(request: Request, case: Evaluation, screws: Sequence[Candidate]) -> None:
    """To those that pass; with a long list of moves or rows, only to the first of them."""
    entries = case.load.size
    passing = [row for row, screw in enumerate(screws) if screw.verdict == "pass"]
    passing, step = passing[: max(_ENTRIES_IN_ALL // entries, 1)], max(_ENTRIES_AT_ONCE // entries, 1)
    for start in range(0, len(passing), step):
        rows = passing[start : start + step]
        _add(
            request,
            case if len(rows) == len(screws) else case.take(np.array(rows)),
            [screws[row] for row in rows],
        )


def _add(request: Request, case: Evaluation, screws: Sequence[Candidate]) -> None:
    ranges, built = [*assumed_ranges(request, case), *growth_ranges(case)], as_built(case)
    found, patches = limits(case, built, ranges), Patches(request, case, built)
    all_rated = rounded(stacked(*(each.rated for each in ranges), rows=len(screws))).tolist()
    reliances: list[list[Reliance]] = [[] for _ in screws]
    reserves: list[list[Reserve]] = [[] for _ in screws]
    for index in np.unique(found.ranges).tolist():
        varied, own = ranges[index], found.ranges == index
        pointer = _pointer(varied.field)
        cells = (column[own].tolist() for column in (found.screws, found.values, found.checks, found.fails))
        for changed, row, value, check, fails in zip(
            by_trial(varied.changes(found.values[own])), *cells, strict=True
        ):
            rated, patch = all_rated[index][row], patches.of(row, screws[row].variant, changed)
            message = varied.message(rated, value, (_FAILS if fails else _UNKNOWN)[check])
            if (rate := changed.get(Cycle.cycles_per_min)) and rate != request.given["cycles_per_min"]:
                message = message.then(Outcome.fewer_cycles(rate_per_min=rate))
            verdict: Ending = "fail" if fails else "unknown"
            if varied.is_assumed:
                assumed = None if math.isnan(rated) else rated
                reliances[row].append(
                    Reliance(pointer, assumed, value, CHECK_IDS[check], verdict, patch, message)
                )
            else:
                reserves[row].append(
                    Reserve(message.code, pointer, rated, value, CHECK_IDS[check], verdict, patch, message)
                )
    for screw, rests_on, reserve in zip(screws, reliances, reserves, strict=True):
        screw.rests_on, screw.reserve = rests_on, reserve


def _pointer(field: Field) -> str:
    return "/variant/preload_n" if field is Inputs.preload_n else pointer_to(field)
