"""Advice that names another screw: another variant, the next part up, or a turning nut."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np

from ballscrew.catalogue.model import Edition, Part
from ballscrew.catalogue.variants import Options, variants_of
from ballscrew.core.arrays import Num
from ballscrew.core.load import Load
from ballscrew.engine.advice.trials import Advice
from ballscrew.engine.applications import Request, application_of, assumed_max_grade, column, options_of
from ballscrew.engine.ranking import Ranking
from ballscrew.engine.subject import Subject

_LENGTHS = {"overall_length_mm", "thread_length_mm"}
_TURNING_NUT = {"application": {"mounting": {"turning": "nut"}}}


def _whirls(rating: Mapping[str, Any]) -> bool:
    return bool(rating["checks"]["critical_speed"]["status"] == "fail")


def _with_turning_nut(
    load: Load, like: Ranking, filters: Mapping[str, Any], options: Options
) -> tuple[Ranking, Num]:
    turning = Load(load.app.changed(turning=column("turning", "nut")))
    ranking = Ranking(turning, like.variants, {**filters, "turning": "nut"}, options)
    return ranking, ranking.ranked(ranking.with_verdict("pass"))


def _part(ranking: Ranking, part: int) -> Part:
    return ranking.variants.listed_in(ranking.rows[part]).part


def turning_nut_for_selection(
    request: Request, ranking: Ranking, filters: Mapping[str, Any], near_misses: Sequence[dict[str, Any]]
) -> None:
    """Only where nothing passes: rotary nuts cost more than any screw that does."""
    whirling = [rating for rating in near_misses if _whirls(rating)]
    if whirling and not len(ranking.with_verdict("pass")):
        rotary, passing = _with_turning_nut(ranking.load, ranking, filters, options_of(request))
        if len(passing):
            name = _part(rotary, passing[0]).id
            message = f"Turn the nut and hold the shaft still: {name} then passes."
            for rating in whirling:
                rating["advice"].append(
                    {"code": "turning_nut", "patch": _TURNING_NUT, "message": message, "part_id": name}
                )


def other_screws(
    request: Request, editions: Sequence[Edition], subject: Subject, load: Load, rating: Mapping[str, Any]
) -> list[Advice]:
    """The application stays as it is, and so do the hand, the options and a pinned length that fits."""
    part, variants = subject.listed.part, variants_of(editions)
    recut = rating["checks"]["shaft_length"]["status"] == "fail" and not _LENGTHS.isdisjoint(subject.pins)
    kept = ("lubricator",) if recut else ("overall_length_mm", "lubricator")
    pins = {name: pin for name, pin in subject.pins.items() if name in kept}
    length_mm = pins.get("overall_length_mm")
    if pins != subject.pins:
        load = Load(application_of(request, pins))
    turning = request["application"].get("mounting", {}).get("turning", part.turning)
    filters: dict[str, Any] = {"hand": rating["variant"]["hand"], "turning": turning}
    if (max_grade := assumed_max_grade(request)) is not None:
        filters["assumed_max_grade"] = max_grade
    # Where the work is given in turns, another lead would be another machine.
    same_lead = {**filters, "leads_mm": [part.lead_mm]}
    any_lead = same_lead if load.top_speed_rpm else filters

    def advice(code: str, ranking: Ranking, chosen: int, message: str) -> Advice:
        other, offer = _part(ranking, chosen), variants.offer(ranking.rows[chosen])
        stock_mm = variants.columns["stock_length_mm"][ranking.rows[chosen]]
        variant = {name: getattr(offer, name) for name in ("grade", "manufacture", "clearance")}
        variant |= {"preload_n": None, "hand": filters["hand"]}
        variant["overall_length_mm"] = float(stock_mm) if stock_mm > 0 else length_mm
        if "thread_length_mm" in request.get("variant", ()):
            variant["thread_length_mm"] = None
        patch: dict[str, Any] = {"part": other.id, "variant": variant}
        if "custom_part" in request:
            patch["custom_part"] = None
        if subject.options != options_of(request):
            patch["options"] = subject.options._asdict()
        words = (
            offer.manufacture,
            offer.grade and f"grade {offer.grade}",
            offer.clearance,
            offer.preloaded and "preloaded",
            recut and "in the length that the stroke needs",
        )
        message = message.format(
            part=other.id, variant=", ".join(word for word in words if word) or "as listed"
        )
        return {"code": code, "patch": patch, "message": message, "part_id": other.id}

    def found() -> Iterator[Advice]:
        ranking = Ranking(load, variants, same_lead, subject.options)
        own, others = _passing(ranking, part)
        for chosen in own:
            yield advice("other_variant", ranking, chosen, "Order this part in another variant: {variant}.")
        if not len(others) and any_lead is not same_lead:
            ranking = Ranking(load, variants, any_lead, subject.options)
            others = _passing(ranking, part)[1]
        if len(others):
            yield advice(
                "next_part", ranking, _next_up(ranking, others, part), "Take {part} instead: {variant}."
            )
        if _whirls(rating):
            rotary, passing = _with_turning_nut(load, ranking, any_lead, subject.options)
            if len(passing):
                turned = advice(
                    "turning_nut", rotary, passing[0], "Turn the nut instead, with {part}: {variant}."
                )
                yield turned | {"patch": turned["patch"] | _TURNING_NUT}

    return list(found())


def _passing(ranking: Ranking, part: Part) -> tuple[Num, Num]:
    """The part itself where a variant of it passes, and the other parts that pass, by economy.

    Of two editions that list a part, a rating takes the first; so must advice.
    """
    passing = ranking.ranked(ranking.with_verdict("pass"))
    places = ranking.variants.part_of[ranking.rows[passing]]
    passing, places = (
        passing[ranking.variants.first_of_its_id[places]],
        places[ranking.variants.first_of_its_id[places]],
    )
    own = ranking.variants.ids[places] == part.id
    return passing[own], passing[~own]


def _next_up(ranking: Ranking, parts: Num, old: Part) -> int:
    """Of the same series, else of the same maker; then the nearest diameter from its own upwards."""
    variants = ranking.variants
    places = variants.part_of[ranking.rows[parts]]
    diameter_mm = variants.parts["nominal_diameter_mm"][places]
    other_maker = ~np.char.startswith(variants.ids[places], old.id.partition(":")[0] + ":")
    other_series = other_maker | (variants.series[places] != old.series)
    step_mm = abs(diameter_mm - old.nominal_diameter_mm)
    return int(
        parts[np.lexsort([step_mm, diameter_mm < old.nominal_diameter_mm, other_maker, other_series])[0]]
    )
