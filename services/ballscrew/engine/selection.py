"""A selection: one application against every part."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from ballscrew.catalogue.codes import Order
from ballscrew.catalogue.filters import unknown_names
from ballscrew.catalogue.model import Edition
from ballscrew.catalogue.variants import Variants, variants_of
from ballscrew.core.arrays import Num
from ballscrew.core.case import Case
from ballscrew.core.evaluation import CHECKS, Evaluation
from ballscrew.core.load import Load
from ballscrew.core.rules import PASS_LIMIT
from ballscrew.core.torque import Torque
from ballscrew.engine import assumptions
from ballscrew.engine.advice.alternatives import turning_nut_for_selection
from ballscrew.engine.advice.obstacle import obstacle
from ballscrew.engine.advice.trials import add_advice
from ballscrew.engine.applications import Request, application_of, assumed_max_grade, options_of
from ballscrew.engine.describe import Describer
from ballscrew.engine.notes import Note, listing, note
from ballscrew.engine.phases import phases
from ballscrew.engine.ranking import Ranking
from ballscrew.errors import InputError
from ballscrew.schemas.requests import DEFAULT_LIMIT

_RUNNERS_UP = 5


def check_selection(request: Request, editions: Sequence[Edition]) -> Variants:
    variants = variants_of(editions)
    if faults := unknown_names(variants, request.get("filter", {})):
        raise InputError(faults)
    return variants


def filter_of(request: Request) -> dict[str, Any]:
    """The request's filter with what a selection assumes."""
    turning = request["application"].get("mounting", {}).get("turning", "screw")
    filters = {"hand": "right", "turning": turning, **request.get("filter", {})}
    if (max_grade := assumed_max_grade(request)) is not None:
        filters["assumed_max_grade"] = max_grade
    return filters


def ranking_of(request: Request, editions: Sequence[Edition]) -> Ranking:
    """The screening alone, for callers that need no sentences. Call it within `quiet`."""
    load = Load(application_of(request))
    return Ranking(load, check_selection(request, editions), filter_of(request), options_of(request))


def _of_prices(ranking: Ranking, passing: Num) -> Iterator[Note]:
    variants, rows = ranking.variants, ranking.rows[passing]
    priced = rows[~np.isnan(variants.columns["price"][rows])]
    currencies = sorted({variants.listed_in(row).edition.currency or "none stated" for row in priced})
    if len(rows) and not len(priced):
        yield note(
            "no_prices", "/rank_by", None, "No passing part has a price, so they are ranked by economy."
        )
    elif len(currencies) > 1:
        message = f"The prices are in different currencies ({listing(currencies)}) and were not converted."
        yield note("mixed_currencies", "/rank_by", currencies, message)


def select(request: Request, editions: Sequence[Edition]) -> dict[str, Any]:
    ranking, filters, rank_by = (
        ranking_of(request, editions),
        filter_of(request),
        request.get("rank_by", "economy"),
    )
    load, passing, limit = (
        ranking.load,
        ranking.with_verdict("pass"),
        int(request.get("limit", DEFAULT_LIMIT)),
    )
    best = ranking.first(ranking.ranked(passing, rank_by), limit, request.get("max_per_maker"))
    near = ranking.nearest(ranking.with_verdict("fail"), _RUNNERS_UP)
    unverified = ranking.ranked(ranking.unverified, rank_by)[:_RUNNERS_UP]
    rows = ranking.rows[np.array([*best, *near, *unverified], dtype=np.intp)]

    order, max_grade = Order(hand=filters["hand"]), filters.get("assumed_max_grade")
    describer = Describer(request, load, ranking.variants, options_of(request), order, max_grade)
    evaluation = Evaluation(load, ranking.screws.take(rows))
    ratings = describer.ratings(evaluation, rows) if len(rows) else []
    near_misses = ratings[len(best) : len(best) + len(near)]
    add_advice(request, load, ranking.screws, ranking.rows[near], near_misses)
    turning_nut_for_selection(request, ranking, filters, near_misses)

    shared = list(describer.assumptions)
    if not load.app.has("load_factor") and not load.top_speed_rpm:
        shared.append(assumptions.load_factor(float(evaluation.life.load_factor), load.top_speed_mm_s))
    rejections = np.count_nonzero(ranking.utilisations > PASS_LIMIT, axis=1).tolist()
    rejected_by = {check.id: count for check, count in zip(CHECKS, rejections, strict=True) if count}
    return {
        "load": phases(load, Torque(Case(load, ranking.screws.take(rows[0]))) if best else None),
        "considered": len(ranking.rows),
        "passed": len(passing),
        "rejected_by": dict(sorted(rejected_by.items(), key=lambda each: -each[1])),
        "candidates": ratings[: len(best)],
        "near_misses": near_misses,
        "unverified": ratings[len(best) + len(near) :],
        "obstacle": None if best else obstacle(request, ranking),
        "assumptions": shared,
        "warnings": [*describer.warnings, *(_of_prices(ranking, passing) if rank_by == "price" else ())],
    }
