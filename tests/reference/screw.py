"""One variant of a part as it would be built for the axis: its lengths, ratings and preload."""

import math
from typing import NamedTuple

from ballscrew.catalogue.model import Edition, Grade, Offer, Part
from tests.reference.basics import LIFT_OFF, interpolate

# AVIA's tables 3.3, 3.5 and 3.6.
HARDNESS_HRC = (30, 40, 45, 50, 52, 54, 56, 58)
STATIC_BY_HARDNESS = list(zip(HARDNESS_HRC, (0.21, 0.37, 0.47, 0.65, 0.73, 0.82, 0.92, 1), strict=True))
DYNAMIC_BY_HARDNESS = list(zip(HARDNESS_HRC, (0.18, 0.33, 0.43, 0.58, 0.67, 0.76, 0.87, 1), strict=True))
SHORT_STROKE = ((1, 0.77), (1.2, 0.8), (1.4, 0.85), (1.6, 0.88), (2, 0.91), (2.5, 0.94), (3, 0.97))


class Lengths(NamedTuple):
    nut_mm: float
    thread_mm: float
    free_mm: float
    loaded_mm: float
    overall_mm: float
    finished: bool
    fits: bool


class Screw(NamedTuple):
    edition: Edition
    part: Part
    offer: Offer
    grade: Grade
    rules: str  # whose printed rules apply: a maker's name, or "unified"
    root_mm: float | None
    ball_circle_mm: float
    printed_dynamic_n: float | None
    dynamic_n: float | None
    static_n: float | None
    preload_n: float | None
    lengths: Lengths


def build_screw(edition, part, offer, given, work, preload_n=None):
    grade = edition.grades_by_name[offer.grade]
    hardness = given["raceway_hardness_hrc"]
    printed_n = offer.dynamic_load_n or part.dynamic_load_n
    dynamic_n, static_n = printed_n, offer.static_load_n or part.static_load_n
    if dynamic_n:
        dynamic_n *= grade.rating_factor * interpolate(DYNAMIC_BY_HARDNESS, hardness)
        if edition.short_stroke_derating:
            passes = work.travelled_range_mm / (part.circuits * part.lead_mm)
            dynamic_n *= next((factor for up_to, factor in SHORT_STROKE if passes <= up_to), 1)
    if static_n:
        static_n *= grade.rating_factor * interpolate(STATIC_BY_HARDNESS, hardness)

    root_mm = part.root_diameter_mm
    if root_mm is None and part.ball_diameter_mm:
        root_mm = part.nominal_diameter_mm - part.ball_diameter_mm
    return Screw(
        edition=edition,
        part=part,
        offer=offer,
        grade=grade,
        rules=edition.maker if given["method"] == "maker" else "unified",
        root_mm=root_mm,
        ball_circle_mm=part.pitch_diameter_mm or part.nominal_diameter_mm,
        printed_dynamic_n=printed_n,
        dynamic_n=dynamic_n,
        static_n=static_n,
        preload_n=_usual_preload_n(part, offer, printed_n, work) if preload_n is None else preload_n,
        lengths=_lengths(edition, part, given),
    )


def _usual_preload_n(part, offer, printed_n, work):
    if not offer.preloaded:
        return 0
    if printed_n is None:
        return None
    if part.preload_kind == "spring":
        return round(0.1 * printed_n, 2)
    most = 0.05 if part.preload_kind == "oversized-balls" else 0.1
    return round(min(max(work.max_force_n / LIFT_OFF, 0.02 * printed_n), most * printed_n), 2)


def _up_to_ten(length_mm):
    return math.ceil(length_mm / 10 - 1e-9) * 10


def _lengths(edition, part, given):
    diameter, stroke = part.nominal_diameter_mm, given["stroke_mm"]
    nut = part.nut_length_mm or max(5 * diameter, 3 * part.lead_mm)
    ends = max(5 * diameter, 40)
    given_span = max(given.get("free_length_mm", 0), given.get("loaded_length_mm", 0))
    thread = stroke + nut + 2 * max(part.lead_mm, 10)

    stock = edition.finished_shafts_by_part.get(part.id)
    if stock:
        enough = [each for each in stock if each.stroke_mm >= stroke and each.overall_length_mm >= given_span]
        shaft = min(enough, key=_overall) if enough else max(stock, key=_overall)
        overall, fits = shaft.overall_length_mm, bool(enough)
        thread = shaft.thread_length_mm or min(shaft.stroke_mm + nut, overall)
    else:
        overall = _up_to_ten(max(thread + ends, given_span + 3 * diameter))
        if "overall_length_mm" in given:
            if given["overall_length_mm"] > overall:
                thread = given["overall_length_mm"] - ends
            overall = given["overall_length_mm"]
            thread = min(thread, overall)
        fits = stroke + nut <= overall

    span = thread + 2 * diameter
    free = given.get("free_length_mm", max(span, given_span))
    loaded = given.get("loaded_length_mm", max(span, given_span))
    return Lengths(nut, thread, free, loaded, overall, bool(stock), fits)


def _overall(shaft):
    return shaft.overall_length_mm
