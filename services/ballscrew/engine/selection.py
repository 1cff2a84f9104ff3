"""A selection: one application against every part."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple, TypeVar

import numpy as np
from msgspec.structs import replace

from ballscrew.catalogue.blocks import variants_of
from ballscrew.catalogue.codes import Order
from ballscrew.catalogue.filters import unknown_names
from ballscrew.catalogue.model import Edition
from ballscrew.catalogue.variants import Variants
from ballscrew.core.arrays import IndexArray
from ballscrew.core.checks import PASS_LIMIT
from ballscrew.core.choosing import UNPRICED
from ballscrew.core.evaluation import CHECK_IDS
from ballscrew.core.inputs import Inputs
from ballscrew.core.screws import Screws
from ballscrew.engine import assumptions
from ballscrew.engine.advice.alternatives import turning_nut_for_selection, with_screw_supports
from ballscrew.engine.advice.obstacle import obstacle
from ballscrew.engine.advice.trials import add_advice
from ballscrew.engine.briefing import brief
from ballscrew.engine.explaining import explain
from ballscrew.engine.notes import note
from ballscrew.engine.phases import phases
from ballscrew.engine.pricing.of_ratings import filter_faults, shop_for
from ballscrew.engine.pricing.tariffs import Buying
from ballscrew.engine.ranking import Ranking
from ballscrew.engine.requests import Request, pins
from ballscrew.engine.subjects import Subject
from ballscrew.engine.summaries import Rated
from ballscrew.engine.warnings import Warnings
from ballscrew.errors import InputError
from ballscrew.messages.warnings import Lacking, Warn
from ballscrew.results import Note
from ballscrew.results.ratings import Selection
from ballscrew.results.summaries import SelectionSummary

_RUNNERS_UP = 5
_Item = TypeVar("_Item")


def check_selection(request: Request, editions: Sequence[Edition]) -> Variants:
    request.drives()
    variants = variants_of(editions)
    unmet = filter_faults(request.filter, shop_for(request))
    if faults := [*unknown_names(variants, request.filter), *unmet]:
        raise InputError(faults)
    return variants


def ranking_of(request: Request, editions: Sequence[Edition]) -> Ranking:
    """The request's filter, with what a selection assumes, over these editions."""
    wanted = replace(
        request.filter,
        hand=request.filter.hand or "right",
        turning=request.turning or "screw",
        preloaded=request.assumes_preload or request.filter.preloaded,
        assumed_max_grade=request.assumed_max_grade,
    )
    shop, by_price = shop_for(request), request.rank_by == "price"
    buying = Buying(shop, by_price) if shop and (by_price or wanted.sold or wanted.in_stock) else None
    return Ranking(
        request.load(pins(request.options)),
        check_selection(request, editions),
        wanted,
        request.options,
        buying,
    )


def subject_among(ranking: Ranking, parts: IndexArray) -> Subject:
    options = ranking.options
    return Subject(
        ranking.variants, ranking.rows[parts], Order(hand=ranking.filter.hand), options, pins(options)
    )


def rated_among(request: Request, ranking: Ranking, parts: IndexArray) -> Rated:
    subject = subject_among(ranking, parts)
    picks = [subject.pick(row) for row in subject.rows.tolist()]
    return Rated(ranking.evaluation(parts), picks, [shop_for(request)] * len(picks))


class _Shown(NamedTuple):
    """The parts that a selection shows, list by list."""

    candidates: IndexArray
    near_misses: IndexArray
    unverified: IndexArray

    def split(self, items: list[_Item]) -> tuple[list[_Item], list[_Item], list[_Item]]:
        """`items` has one for each part, in the order of the lists."""
        first, second = len(self.candidates), len(self.candidates) + len(self.near_misses)
        return items[:first], items[first:second], items[second:]


def select(request: Request, editions: Sequence[Edition]) -> Selection | SelectionSummary:
    ranking = ranking_of(request, editions)
    load, max_grade = ranking.load, ranking.filter.assumed_max_grade
    best_first = ranking.ranked(ranking.passing, request.rank_by)
    shown = _Shown(
        candidates=ranking.first(best_first, int(request.limit), request.max_per_maker),
        near_misses=ranking.nearest(ranking.failing, _RUNNERS_UP),
        unverified=ranking.ranked(ranking.unverified, request.rank_by)[:_RUNNERS_UP],
    )
    rated = rated_among(request, ranking, np.concatenate(shown))
    warnings = Warnings(request, rated, max_grade)
    for_all = [
        *warnings.of_request,
        *(_of_prices(ranking) if request.rank_by == "price" else ()),
        *(with_screw_supports(ranking, shown.candidates[:1]) if request.rank_by == "economy" else ()),
    ]
    counts = len(ranking.rows), len(ranking.passing), _rejections(ranking)
    if request.detail == "summary":
        return SelectionSummary(
            *counts, *shown.split(brief(rated, warnings)), [each.code for each in for_all]
        )

    assumed = assumptions.of_request(request, rated.evaluation.load, max_grade)
    explained = explain(request, rated, assumed, warnings)
    if not load.inputs.has(Inputs.load_factor) and not load.top_speed_rpm:
        factor, speed_mm_s = float(rated.evaluation.load_factor), float(load.top_speed_mm_s)
        assumed.append(assumptions.load_factor(factor, speed_mm_s))

    candidates, near_misses, unverified = shown.split([candidate for candidate, _ in explained])
    _, failing, _ = shown.split(explained)
    add_advice(request, ranking.load_of(shown.near_misses), ranking.screws.take(shown.near_misses), failing)
    turning_nut_for_selection(ranking, near_misses)
    return Selection(
        phases(load, ranking.evaluation(shown.candidates[:1]) if candidates else None),
        *counts,
        candidates,
        near_misses,
        unverified,
        obstacle=None if candidates else obstacle(request, ranking),
        assumptions=assumed,
        warnings=for_all,
    )


def _rejections(ranking: Ranking) -> dict[str, int]:
    counts = zip(CHECK_IDS, map(np.count_nonzero, ranking.utilisations > PASS_LIMIT), strict=True)
    return {check_id: int(count) for check_id, count in sorted(counts, key=lambda each: -each[1]) if count}


def _of_prices(ranking: Ranking) -> Iterator[Note]:
    if ranking.buying and (ranking.costs[ranking.passing] < UNPRICED).any():
        return
    priced = ranking.passing[~np.isnan(ranking.screws.array(Screws.price)[ranking.passing])]
    editions = (ranking.variants.listed_in(row).edition for row in ranking.rows[priced])
    currencies = sorted({edition.currency or str(Lacking.currency()) for edition in editions})
    if len(ranking.passing) and not len(priced):
        yield note("/rank_by", None, Warn.no_prices())
    elif len(currencies) > 1:
        yield note("/rank_by", currencies, Warn.mixed_currencies(currencies=currencies))
