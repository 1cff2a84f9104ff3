"""Rates every variant of every part, one after another, and ranks the parts that pass."""

import math
from typing import NamedTuple

from tests.reference.basics import fields_of
from tests.reference.rating import VERDICTS, Rating, rate, rate_variant
from tests.reference.screw import standard_seal
from tests.reference.work import describe_work


class Selection(NamedTuple):
    passing: list[Rating]  # in the order of `economy`, hazards aside
    best: dict[str, Rating]  # of every part considered, by id
    variants_rated: int


def best_variant(request, edition, part):
    """The plainest of the part's variants with the best verdict."""
    offers = edition.offers_by_set[part.offer_set]
    return min((rate(request, edition, part, offer) for offer in offers), key=_preference)


def select(request, editions):
    """Knows the filters on maker, lead, manufacture, grade, preload and hand, and the standard seal."""
    given = fields_of(request)
    wanted = {name: given[name] for name in ("max_grade", "preloaded") if name in given} | request.get(
        "filter", {}
    )
    max_grade = wanted.get("max_grade", math.inf if "positioning_mm" in given else 7)
    works, best, rated = {}, {}, 0
    for edition in editions:
        for part in edition.parts:
            if not _admits_part(wanted, given, edition, part):
                continue
            if part.lead_mm not in works:
                works[part.lead_mm] = describe_work(request["application"], given, part.lead_mm)
            work = works[part.lead_mm]
            ratings = [
                rate_variant(edition, part, offer, given, work)
                for offer in edition.offers_by_set[part.offer_set]
                if edition.grades_by_name[offer.grade].number <= max_grade and _admits_offer(wanted, offer)
            ]
            rated += len(ratings)
            if ratings:
                best[part.id] = min(ratings, key=_preference)
    passing = [rating for rating in best.values() if rating.verdict == "pass"]
    steepest_mm = _steepest_suitable_lead_mm(passing, given) if passing else 0
    return Selection(sorted(passing, key=lambda rating: _economy(rating, steepest_mm)), best, rated)


def _admits_part(wanted, given, edition, part):
    return (
        edition.maker.lower() in map(str.lower, wanted.get("makers", [edition.maker]))
        and part.lead_mm in wanted.get("leads_mm", [part.lead_mm])
        and wanted.get("hand", "right") in part.hands
        and part.turning == given["turning"]
        and ("seals" not in given or standard_seal(edition, part))
    )


def _admits_offer(wanted, offer):
    return (
        offer.manufacture in wanted.get("manufacture", [offer.manufacture])
        and wanted.get("preloaded", offer.preloaded) == offer.preloaded
    )


def _preference(rating):
    offer = rating.screw.offer
    return (
        VERDICTS.index(rating.verdict),
        ("rolled", "ground", None).index(offer.manufacture),
        offer.preloaded,
        -rating.screw.grade.number,
        -(offer.axial_play_mm or 0),
    )


def _diameter_mm(rating):
    return rating.screw.part.nominal_diameter_mm


def _steepest_suitable_lead_mm(passing, given):
    """Twice the lead that reaches the speed; more where such leads whirl on all but far thicker shafts."""
    mm_per_min = passing[0].figures["max_speed_rpm"] * passing[0].screw.part.lead_mm
    lead_mm = max(2 * mm_per_min * given["gear_ratio"] / given.get("motor_speed_rpm", 3000), 10) * (1 + 1e-9)
    while all(rating.screw.part.lead_mm > lead_mm for rating in passing):
        lead_mm *= 4
    while suitable := [rating for rating in passing if rating.screw.part.lead_mm <= lead_mm]:
        thinnest_mm = min(map(_diameter_mm, suitable))
        whirl = [each.checks["critical_speed"] for each in suitable if _diameter_mm(each) == thinnest_mm]
        bulky = thinnest_mm > 1.5 * min(map(_diameter_mm, passing))
        if not (bulky and all((check.utilisation or 0) > 0.75 for check in whirl)):
            break
        lead_mm *= 4
    return lead_mm


def _economy(rating, steepest_mm):
    part, offer = rating.screw.part, rating.screw.offer
    width_mm = part.nut_diameter_mm or part.nut_width_mm
    return (
        part.lead_mm > steepest_mm,
        offer.manufacture != "rolled",
        offer.preloaded or offer.axial_play_mm == 0,
        part.nominal_diameter_mm,
        -rating.screw.grade.number,
        width_mm**2 * part.nut_length_mm if width_mm and part.nut_length_mm else math.inf,
        part.id,
    )
