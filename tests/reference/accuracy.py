"""Backlash, positioning error and axial stiffness."""

import math

from tests.reference.basics import (
    LIFT_OFF,
    NOT_APPLICABLE,
    UNKNOWN,
    YOUNGS_MODULUS_MPA,
    Check,
    asked,
    ratio,
    within,
)
from tests.reference.shaft import area_mm2, expansion_per_k, formula_diameter_mm


def backlash_mm(screw, work):
    return 0 if screw.offer.preloaded or work.one_sided else screw.offer.axial_play_mm


def lead_error_mm(screw, given):
    grade = screw.grade
    if grade.error_per_300mm_um:
        return grade.error_per_300mm_um * max(given["stroke_mm"], 300) / 300 / 1000
    bands = [
        band
        for band in screw.edition.lead_tolerances
        if band.grade == grade.grade and band.up_to_length_mm >= screw.lengths.thread_mm
    ]
    return min(bands, key=lambda band: band.up_to_length_mm).mean_deviation_um / 1000 if bands else None


def error_budget(screw, given, work):
    stroke_mm = given["stroke_mm"]
    stretch_mm = None
    if screw.root_mm:
        steady_n = given["load_share"] * max(abs(phase.steady_force_n) for phase in work.phases)
        stretch_mm = steady_n * stroke_mm / (area_mm2(screw) * YOUNGS_MODULUS_MPA)
        if given["ends"] == "fixed-fixed":
            stretch_mm *= stroke_mm / (4 * screw.lengths.loaded_mm)
    budget = {
        "lead_mm": lead_error_mm(screw, given),
        "thermal_mm": expansion_per_k(screw) * given["temperature_rise_k"] * stroke_mm,
        "pitching_mm": given["abbe_offset_mm"] * math.sin(math.radians(given["pitching_arcsec"] / 3600)),
        "stretch_mm": stretch_mm,
        "backlash_mm": 0 if given["approach"] == "one-side" else backlash_mm(screw, work),
    }
    if given["compensation"] == "lead" and screw.grade.variation_per_turn_um:
        budget["lead_mm"] = screw.grade.variation_per_turn_um / 1000
    if given["compensation"] == "linear-scale":
        budget |= {"lead_mm": 0, "thermal_mm": 0, "stretch_mm": 0}
    return budget


def check_positioning(screw, given, budget, figures):
    limit_mm = given.get("positioning_mm")
    if None not in budget.values():
        figures["positioning_error_mm"] = sum(budget.values())
    check = asked(figures.get("positioning_error_mm"), limit_mm)
    lead_stands_in = given["compensation"] == "lead" and not screw.grade.variation_per_turn_um
    if lead_stands_in and check.status == "fail" and sum(budget.values()) - budget["lead_mm"] <= limit_mm:
        return UNKNOWN
    return check


def shaft_stiffness_n_um(screw, given):
    length_mm = screw.lengths.loaded_mm
    if screw.rules == "NBS":
        one_end = 165 * formula_diameter_mm(screw) ** 2 / length_mm  # section 2.11.1
    elif screw.rules == "IPIRANGA":
        one_end = screw.part.shaft_stiffness_n_um_m * 1000 / length_mm  # section 10.6
    else:
        one_end = area_mm2(screw) * YOUNGS_MODULUS_MPA / 1000 / length_mm
    return one_end * (4 if given["ends"] == "fixed-fixed" else 1)


def nut_stiffness_n_um(screw, work):
    part, offer = screw.part, screw.offer
    printed = offer.nut_stiffness_n_um or part.nut_stiffness_n_um
    if printed is None:
        return None
    stiffness = 0.8 * printed * screw.grade.stiffness_factor
    share = offer.stiffness_reference_share or part.stiffness_reference_share
    if share is None:
        return stiffness
    force_n = max(map(abs, work.forces_n))
    if screw.preload_n:
        printed_preloaded = (offer.stiffness_basis or part.stiffness_basis) == "preload"
        force_n = screw.preload_n * (1 if printed_preloaded else LIFT_OFF)
    return stiffness * (force_n / (share * screw.printed_dynamic_n)) ** (1 / 3)


def bearing_stiffness_n_um(given, unit):
    if "bearing_stiffness_n_um" in given:
        one_end = given["bearing_stiffness_n_um"]
    elif "bearing_preload_n" in given:  # THK's equation 42
        sine = math.sin(math.radians(given["bearing_contact_angle_deg"]))
        per_ball_n = given["bearing_preload_n"] / (given["bearing_ball_count"] * sine)
        deflection_um = 0.45 / sine * (per_ball_n**2 / given["bearing_ball_diameter_mm"]) ** (1 / 3)
        one_end = 3 * given["bearing_preload_n"] / deflection_um
    elif unit:
        one_end = unit.stiffness_n_um
    else:  # rigid, unless a unit was asked for and none suits
        return None if "support_unit" in given and given["turning"] == "screw" else math.inf
    return one_end * (2 if given["ends"] == "fixed-fixed" else 1)


def check_stiffness(screw, given, work, unit, figures):
    shaft = figures["shaft_stiffness_n_um"] = screw.root_mm and shaft_stiffness_n_um(screw, given)
    nut = figures["nut_stiffness_n_um"] = nut_stiffness_n_um(screw, work)
    springs = (shaft, nut, bearing_stiffness_n_um(given, unit), given.get("housing_stiffness_n_um", math.inf))
    if None not in springs:
        figures["stiffness_n_um"] = 1 / sum(ratio(1, spring) for spring in springs)
    if "stiffness_n_um" not in given:
        return NOT_APPLICABLE
    if backlash_mm(screw, work):
        return Check("fail")
    return within(given["stiffness_n_um"], figures.get("stiffness_n_um"))
