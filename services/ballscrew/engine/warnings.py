"""What an engineer should know although no check fails for it."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np

from ballscrew.catalogue.columns import fixed_units
from ballscrew.catalogue.exchange.plausibility import implausible
from ballscrew.catalogue.model import Erratum, Offer, Part
from ballscrew.core.application import CHOICES, DEFAULTS
from ballscrew.core.constants import LIFT_OFF
from ballscrew.core.drive import USUAL_INERTIA_RATIO
from ballscrew.core.load import Load
from ballscrew.core.rules import RULE_BOOKS
from ballscrew.core.shaft import whirl_share
from ballscrew.engine.applications import Request
from ballscrew.engine.notes import Note, check_names, figure, listing, note
from ballscrew.engine.readout import Readout

_SAG_DIAMETERS = 50
_USUAL_JOURNAL_SHARE = 0.45  # of the nominal diameter: the thinnest standard drive ends
_FEW_TURNS = 3
_LONG_LIFE_H = 100_000
_COLD_C = -20
_PLAIN_ENDS = CHOICES["ends"].index("supported-supported")
_NEEDS = {
    "resolution_mm": "pulses_per_rev",
    "max_pulse_rate_hz": "pulses_per_rev",
    "max_inertia_ratio": "motor_inertia_kg_m2",
    "belt_force_n": "belt_overhang_mm",
    "pitching_arcsec": "abbe_offset_mm",
}
_NOT_IN_A_SPECTRUM = ("friction_coefficient", "guide_resistance_n", "counterbalance_n")
_OF_THE_ROOT = ("root_diameter_mm", "ball_diameter_mm")
_FIELDS_IN = {
    "life": ("dynamic_load_n", "circuits", "preload_kind"),
    "static_load": ("static_load_n",),
    "permissible_load": ("permissible_load_n", "dynamic_load_n"),
    "ball_speed": ("dn_limit", "max_speed_rpm", "pitch_diameter_mm"),
    "shaft_length": ("max_length_mm", "nut_length_mm"),
    "backlash": ("preload_kind", "axial_play_mm"),
    "stiffness": ("nut_stiffness_n_um", "stiffness_reference_share", "preload_kind", *_OF_THE_ROOT),
    **dict.fromkeys(("buckling", "shaft_stress", "shaft_end", "critical_speed"), _OF_THE_ROOT),
    **dict.fromkeys(("peak_torque", "rms_torque", "inertia_ratio"), ("nut_inertia_kg_m2",)),
}


def of_request(request: Request, given: Mapping[str, Any], load: Load) -> Iterator[Note]:
    """Those that hold for every part."""
    if load.falls_short.any():
        short = np.flatnonzero(load.falls_short).tolist()
        place = len(load.travelling) + load.travelling.tolist().index(short[0])
        peak_mm_s = float(f"{load.motion.top_speed_mm_s[place, 0]:.6g}")
        message = f"The move is too short to reach its speed and peaks at {figure(peak_mm_s)} mm/s."
        if load.app.moves is None:
            yield note("speed_not_reached", "speed_mm_s", peak_mm_s, message)
        else:
            message += f" {len(short) - 1} more moves fall short too." if len(short) > 1 else ""
            yield note("speed_not_reached", f"/application/moves/{short[0]}/speed_mm_s", peak_mm_s, message)
    for name, needed in _NEEDS.items():
        if given.get(name) and not given.get(needed):
            yield note("unused_field", name, given[name], f"{name} counts for nothing without {needed}.")
    if load.is_spectrum:
        for name in _NOT_IN_A_SPECTRUM:
            if given.get(name) and given[name] != DEFAULTS[name]:  # generated clients send the defaults
                yield note(
                    "unused_field", name, given[name], f"{name} is not added: a spectrum's forces are totals."
                )
        unbalanced_n = float(load.weight_n - load.share * load.app["counterbalance_n"])
        if unbalanced_n > 1.01 * max(load.max_forward_n, load.max_backward_n):
            message = (
                f"The weight alone puts {figure(unbalanced_n)} N on the screw, more than any row of the "
                "spectrum. It is not added: a spectrum's forces must include it."
            )
            yield note("weight_left_out", "/application/spectrum", round(unbalanced_n, 1), message)
    if given.get("temperature_c", 0) < _COLD_C:
        message = (
            "The check sets no lower limit for a plain nut: ask the maker about grease, seals and steel."
        )
        yield note("cold", "temperature_c", given["temperature_c"], message)
    if given.get("load_hangs") and given.get("ends") == "fixed-fixed":
        yield note("unused_field", "load_hangs", True, "A shaft fixed at both ends is compressed either way.")


def of_custom_part(part: Part) -> Iterator[Note]:
    for doubt in implausible(part, None):
        yield note(
            "implausible", f"/custom_part/{doubt.field}", doubt.printed, f"{doubt.field}: {doubt.reason}"
        )


def of_screw(
    settled: Mapping[str, Any],
    load: Load,
    part: Part,
    offer: Offer,
    errata: Sequence[Erratum],
    found: Readout,
) -> Iterator[Note]:
    if found.verdict == "unknown":
        yield _unverified(load, part, offer, found)
    yield from _of_life(load, part, offer, found)
    yield from _of_shaft(settled, part, found)
    yield from _of_drive(settled, found)
    if part.note:
        yield note("catalogue_note", "", None, part.note)
    for erratum in errata:
        if erratum.field in _FIELDS_IN.get(found.governing, ()):
            message = (
                f"The catalogue's {erratum.field}, which enters the governing check, is {erratum.kind}: "
            )
            yield note("erratum", "", erratum.field, message + erratum.reason)


def _unverified(load: Load, part: Part, offer: Offer, found: Readout) -> Note:
    unsettled = [name for name, check in found.checks.items() if check["status"] == "unknown"]
    figures = {
        "root diameter": (found.details["root_diameter_mm"], ("buckling",)),
        "load ratings": (part.dynamic_load_n and part.static_load_n, ("life", "static_load")),
        "length limit": (offer.max_length_mm, ("shaft_length",)),
        "axial play": (offer.preloaded or offer.axial_play_mm, ("backlash", "stiffness")),
        "lead tolerance": (found.error_budget["lead_mm"], ("positioning",)),
        "nut stiffness": (part.nut_stiffness_n_um, ("stiffness",)),
    }
    lacking = [name for name, (value, ids) in figures.items() if value is None and set(ids) & set(unsettled)]
    message = f"This is not a pass: the figures at hand cannot settle {check_names(unsettled)}."
    if lacking:
        message += f" Not given: {listing(lacking)}."
    if "support_load" in unsettled:
        message += " No listed support unit suits this shaft."
    if "peak_torque" in unsettled and load.is_spectrum:
        message += " A spectrum has no ramps: give the work as a cycle or as moves."
    return note("unverified", "", unsettled, message)


def _of_life(load: Load, part: Part, offer: Offer, found: Readout) -> Iterator[Note]:
    figures, details = found.figures, found.details
    heaviest_mm, heaviest_turns = load.heaviest_travel
    turns = float(f"{heaviest_mm / part.lead_mm + heaviest_turns:.6g}")
    if 0 < load.travel_range_mm < details["nut_length_mm"]:
        message = (
            "The travel is shorter than the nut, so the same balls carry all the time: life is overstated."
        )
        if details["short_stroke_factor"] < 1:
            message += f" The maker's factor of {details['short_stroke_factor']:g} for that is in the rating."
        yield note("short_stroke", "stroke_mm", float(load.travel_range_mm), message)
    if 0 < turns < _FEW_TURNS and not load.is_spectrum and (found.checks["life"]["utilisation"] or 0) > 0.001:
        message = (
            f"The largest force acts for only {turns:.2g} turns, on one stretch of raceway: life is "
            "overstated."
        )
        yield note("few_turns", "", turns, message)
    if figures["life_h"] is None:
        if "life_h" in found.unbounded:
            yield note("long_life", "", None, "With no load or no travel, fatigue sets no limit to the life.")
    elif figures["life_h"] > _LONG_LIFE_H:
        message = "The fatigue life is so long that wear or the lubricant will end the screw first."
        yield note("long_life", "", figures["life_h"], message)
    preload_n = details["preload_n"]
    if offer.preloaded and preload_n and part.dynamic_load_n:
        if figures["max_force_n"] > LIFT_OFF * (preload_n + 0.01):
            lift_off_n = round(LIFT_OFF * preload_n, 1)
            message = f"Above {figure(lift_off_n)} N the preload lifts off, and the nut is less stiff."
            yield note("lift_off", "/variant/preload_n", lift_off_n, message)
        if preload_n > details["max_preload_share"] * (offer.dynamic_load_n or part.dynamic_load_n) * 2:
            message = "The preload is far above the usual share of the dynamic rating: expect heat and wear."
            yield note("high_preload", "/variant/preload_n", preload_n, message)


def _of_shaft(settled: Mapping[str, Any], part: Part, found: Readout) -> Iterator[Note]:
    figures, details = found.figures, found.details
    diameters = round(figures["free_length_mm"] / part.nominal_diameter_mm, 1)
    if diameters > _SAG_DIAMETERS:
        message = f"The free length is {figure(diameters)} diameters: the shaft sags and may need a support."
        yield note("sag", "free_length_mm", diameters, message)
    whirl_rpm = figures["permissible_whirl_speed_rpm"]
    unchecked = found.checks["critical_speed"]["status"] == "not_applicable"
    if unchecked and whirl_rpm and figures["max_speed_rpm"] > whirl_rpm:
        message = f"The nut turns faster than the standing shaft's {figure(whirl_rpm)} rpm and may excite it."
        yield note("whirl", "turning", whirl_rpm, message)
    if details["turning_nut"] and part.turning != "nut":
        message = "This nut has no bearing of its own: the one that you turn it in is not checked."
        yield note("plain_nut_turns", "turning", "nut", message)
    ends = CHOICES["ends"][int(details["ends"])]
    if ends != settled.get("ends", ends):
        yield note(
            "one_fixed_end", "ends", ends, f"Finished ends take one thrust bearing only: rated as {ends}."
        )
    if figures["free_length_mm"] < settled["stroke_mm"]:
        message = "The free length is under the stroke, which takes screw supports."
        share = whirl_share(int(details["book"]), int(details["ends"]), _PLAIN_ENDS)
        if whirl_rpm and share < 1:
            message += (
                f" Whirl is rated with {ends} ends: a span between two plain supports allows only "
                f"{figure(share * whirl_rpm)} rpm."
            )
        yield note("screw_supports", "free_length_mm", figures["free_length_mm"], message)
    least_mm = figures["required_journal_diameter_mm"] or 0
    on_the_root = details["journal_diameter_mm"] == details["root_diameter_mm"] and not details["turning_nut"]
    if on_the_root and least_mm > _USUAL_JOURNAL_SHARE * part.nominal_diameter_mm:
        message = (
            f"The driven end must be {figure(least_mm)} mm thick, which a standard shaft end may not be."
        )
        yield note("thick_journal", "journal_diameter_mm", least_mm, message)
    if ends == "fixed-fixed" and settled.get("temperature_rise_k"):
        pretension_n = figures["required_pretension_n"]
        message = (
            f"The warm shaft pushes on both bearings. It takes a pretension of {figure(pretension_n)} N and "
            f"a lead compensation of {figure(figures['lead_compensation_um'])} µm over the thread."
        )
        yield note("thermal_growth", "pretension_n", pretension_n, message)
    if RULE_BOOKS[int(details["book"])] == "ipiranga":
        message = (
            "IPIRANGA prints no buckling formula and its example cannot be reproduced: the unified rule is "
            "used."
        )
        yield note("no_maker_rule", "/method", "buckling", message)
    if details["unit"] >= 0 and settled["support_unit"] != "auto":
        unit = fixed_units()[int(details["unit"])]
        if not unit.min_shaft_diameter_mm <= part.nominal_diameter_mm <= unit.max_shaft_diameter_mm:
            sizes = f"{unit.min_shaft_diameter_mm:g} to {unit.max_shaft_diameter_mm:g} mm"
            yield note(
                "support_size", "support_unit", unit.name, f"{unit.name} is listed for shafts of {sizes}."
            )
    spare_mm = round(details["overall_length_mm"] - figures["thread_length_mm"], 1)
    if spare_mm < part.nominal_diameter_mm and found.checks["shaft_length"]["status"] == "pass":
        message = f"Beside the thread only {figure(spare_mm)} mm of the shaft are left for its bearings."
        yield note("short_ends", "overall_length_mm", spare_mm, message)
    asked_mm = settled.get("mounted_length_mm")
    if asked_mm and abs(asked_mm - details["overall_length_mm"]) > 0.01:
        message = (
            f"This screw is {figure(details['overall_length_mm'])} mm long, not the {figure(asked_mm)} mm "
            "given."
        )
        yield note("other_length", "overall_length_mm", details["overall_length_mm"], message)


def _of_drive(settled: Mapping[str, Any], found: Readout) -> Iterator[Note]:
    figures = found.figures
    if settled.get("incline_deg") and figures["brake_torque_nm"] != 0:
        message = "A ball screw does not hold itself: without power the load runs down. "
        if figures["brake_torque_nm"] is None:
            message += "Give moving_mass_kg for the torque that a brake must hold."
        else:
            message += f"A brake must hold {figure(figures['brake_torque_nm'])} N·m at the screw."
        yield note("back_driving", "incline_deg", figures["brake_torque_nm"], message)
    ratio = figures["inertia_ratio"]
    if ratio and ratio > USUAL_INERTIA_RATIO and "max_inertia_ratio" not in settled:
        message = (
            f"The load has {figure(ratio)} times the motor's inertia; above {USUAL_INERTIA_RATIO} it is "
            "hard to tune."
        )
        yield note("inertia_ratio", "motor_inertia_kg_m2", ratio, message)
    thrust_n = figures["motor_thrust_n"]
    if thrust_n and thrust_n > (figures["static_load_n"] or thrust_n):
        message = (
            f"Against a hard stop the motor pushes with {figure(thrust_n)} N, more than the static rating."
        )
        yield note("stall_force", "motor_peak_torque_nm", thrust_n, message)
    peak_nm = figures["peak_torque_nm"]
    unchecked = found.checks["peak_torque"]["status"] == "not_applicable"
    if unchecked and peak_nm and peak_nm > settled.get("motor_rated_torque_nm", peak_nm):
        message = (
            f"The peak of {figure(peak_nm)} N·m is above the rated torque, and no peak torque is given to "
            "check it by."
        )
        yield note("peak_torque_unchecked", "motor_peak_torque_nm", peak_nm, message)
