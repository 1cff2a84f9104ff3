"""A selection: one application against every part."""

from collections.abc import Iterator, Sequence

import numpy as np
from msgspec.structs import replace

from ballscrew.catalogue.codes import Order
from ballscrew.catalogue.filters import unknown_names
from ballscrew.catalogue.model import Edition
from ballscrew.catalogue.variants import Variants, variants_of
from ballscrew.core.arrays import IndexArray
from ballscrew.core.checks import PASS_LIMIT
from ballscrew.core.evaluation import CHECK_IDS
from ballscrew.core.inputs import Inputs
from ballscrew.core.screws import Screws
from ballscrew.engine import assumptions
from ballscrew.engine.advice.alternatives import turning_nut_for_selection
from ballscrew.engine.advice.obstacle import obstacle
from ballscrew.engine.advice.trials import add_advice
from ballscrew.engine.explaining import explain
from ballscrew.engine.notes import note
from ballscrew.engine.phases import phases
from ballscrew.engine.ranking import Ranking
from ballscrew.engine.requests import Request, pins
from ballscrew.engine.subjects import Subject
from ballscrew.engine.summaries import Rated
from ballscrew.engine.warnings import Warnings
from ballscrew.errors import InputError
from ballscrew.messages.warnings import Lacking, Warn
from ballscrew.results import Note
from ballscrew.results.ratings import Selection

_RUNNERS_UP = 5


def check_selection(request: Request, editions: Sequence[Edition]) -> Variants:
    variants = variants_of(editions)
    if faults := unknown_names(variants, request.filter):
        raise InputError(faults)
    return variants


def ranking_of(request: Request, editions: Sequence[Edition]) -> Ranking:
    """The request's filter, with what a selection assumes, over these editions."""
    wanted = replace(
        request.filter,
        hand=request.filter.hand or "right",
        turning=request.turning or "screw",
        assumed_max_grade=request.assumed_max_grade,
    )
    return Ranking(
        request.load(pins(request.options)), check_selection(request, editions), wanted, request.options
    )


def subject_among(ranking: Ranking, parts: IndexArray) -> Subject:
    options = ranking.options
    return Subject(
        ranking.variants, ranking.rows[parts], Order(hand=ranking.filter.hand), options, pins(options)
    )


def select(request: Request, editions: Sequence[Edition]) -> Selection:
    ranking = ranking_of(request, editions)
    load, max_grade = ranking.load, ranking.filter.assumed_max_grade
    best = ranking.first(
        ranking.ranked(ranking.passing, request.rank_by), int(request.limit), request.max_per_maker
    )
    near = ranking.nearest(ranking.failing, _RUNNERS_UP)
    unverified = ranking.ranked(ranking.unverified, request.rank_by)[:_RUNNERS_UP]
    shown = np.concatenate([best, near, unverified])
    of_best, of_near, of_unverified = (
        slice(len(best)),
        slice(len(best), len(best) + len(near)),
        slice(len(best) + len(near), None),
    )

    subject = subject_among(ranking, shown)
    rated = Rated(ranking.evaluation(shown), [subject.pick(row) for row in subject.rows.tolist()])
    warnings = Warnings(request, rated, max_grade)
    shared_warnings = [*warnings.of_request, *(_of_prices(ranking) if request.rank_by == "price" else ())]

    assumed = assumptions.of_request(request, load, max_grade)
    explained = explain(rated, assumed, warnings)
    candidates = [candidate for candidate, _ in explained]
    if not load.inputs.has(Inputs.load_factor) and not load.top_speed_rpm:
        assumed.append(
            assumptions.load_factor(float(rated.evaluation.load_factor), float(load.top_speed_mm_s))
        )

    add_advice(request, load, ranking.screws.take(near), explained[of_near])
    turning_nut_for_selection(ranking, candidates[of_near])
    return Selection(
        load=phases(load, ranking.evaluation(best[:1]) if len(best) else None),
        considered=len(ranking.rows),
        passed=len(ranking.passing),
        rejected_by=_rejections(ranking),
        candidates=candidates[of_best],
        near_misses=candidates[of_near],
        unverified=candidates[of_unverified],
        obstacle=None if len(best) else obstacle(request, ranking),
        assumptions=assumed,
        warnings=shared_warnings,
    )


def _rejections(ranking: Ranking) -> dict[str, int]:
    counts = zip(CHECK_IDS, np.count_nonzero(ranking.utilisations > PASS_LIMIT, axis=1).tolist(), strict=True)
    return {check_id: count for check_id, count in sorted(counts, key=lambda each: -each[1]) if count}


def _of_prices(ranking: Ranking) -> Iterator[Note]:
    priced = ranking.passing[~np.isnan(ranking.screws.array(Screws.price)[ranking.passing])]
    editions = (ranking.variants.listed_in(row).edition for row in ranking.rows[priced])
    currencies = sorted({edition.currency or str(Lacking.currency()) for edition in editions})
    if len(ranking.passing) and not len(priced):
        yield note("/rank_by", None, Warn.no_prices())
    elif len(currencies) > 1:
        yield note("/rank_by", currencies, Warn.mixed_currencies(currencies=currencies))
