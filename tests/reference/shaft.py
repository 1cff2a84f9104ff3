"""The shaft as a column, a tie and a whirling beam, and the speed of the balls."""

import math

from tests.reference.basics import (
    DENSITY_KG_M3,
    NOT_APPLICABLE,
    UNKNOWN,
    YOUNGS_MODULUS_MPA,
    Check,
    judged,
    within,
)

ENDS = ("fixed-free", "supported-supported", "fixed-supported", "fixed-fixed")
EULER_FACTORS = (0.25, 1, 2, 4)
WHIRL_ROOTS = (1.875, math.pi, 3.927, 4.730)

# Permissible load in N = factor × d⁴ / L². THK's equation 5 has the margin inside, and no factor for two
# supported ends; on a fixed-supported shaft its examples take bearing to nut as fixed-fixed.
PRINTED_BUCKLING = {
    "THK": (1.3e4, None, 20e4, 20e4),
    "AVIA": [0.5 * 10 * decanewtons for decanewtons in (2.5e3, 10e3, 20e3, 40e3)],  # table 3.1
    "NBS": [0.5 * 1e4 * factor for factor in (2.6, 10.2, 20.4, 40.6)],  # section 2.10
}
# Permissible speed in rpm = factor × d / L².
PRINTED_WHIRL = {
    "THK": (3.4e7, 9.7e7, 15.1e7, 21.9e7),  # equation 7
    "AVIA": [0.8 * factor for factor in (43e6, 121e6, 189e6, 274e6)],  # table 3.2
    "NBS": [0.8 * 1e7 * factor for factor in (4.3, 12.1, 18.9, 27.4)],  # section 2.9
}
EXPANSION_PER_K = {"AVIA": 11e-6, "NBS": 11.7e-6}


def expansion_per_k(screw):
    return EXPANSION_PER_K.get(screw.rules, 12e-6)


def formula_diameter_mm(screw):
    """The root, except in NBS's formulas, which take the diameter at the balls' contact."""
    if screw.rules == "NBS":
        return screw.part.nominal_diameter_mm - screw.part.ball_diameter_mm * math.cos(math.pi / 4)
    return screw.root_mm


def area_mm2(screw):
    return math.pi / 4 * (screw.root_mm**2 - (screw.part.shaft_bore_mm or 0) ** 2)


def thermal_force_n(screw, given):
    """What a shaft held at both ends pushes with when warm, after its pretension is used up."""
    if given["ends"] != "fixed-fixed" or not given["temperature_rise_k"]:
        return 0
    if screw.root_mm is None:
        return None
    strain = expansion_per_k(screw) * given["temperature_rise_k"]
    return max(YOUNGS_MODULUS_MPA * area_mm2(screw) * strain - given["pretension_n"], 0)


def locked_in_force_n(screw, given):
    thermal_n = thermal_force_n(screw, given)
    return None if thermal_n is None else max(given["pretension_n"], thermal_n)


def check_buckling(screw, given, work, figures):
    if screw.root_mm is None:
        return UNKNOWN
    ends, length_mm = ENDS.index(given["ends"]), screw.lengths.loaded_mm
    factor = PRINTED_BUCKLING.get(screw.rules, [None] * 4)[ends]
    if factor is None:
        factor = 0.5 * EULER_FACTORS[ends] * math.pi**2 * YOUNGS_MODULUS_MPA * math.pi / 64
    if screw.rules == "AVIA":
        length_mm = max(length_mm, screw.lengths.free_mm)
    section_mm4 = formula_diameter_mm(screw) ** 4 - (screw.part.shaft_bore_mm or 0) ** 4
    figures["permissible_buckling_load_n"] = factor * section_mm4 / length_mm**2

    pushing_n = work.max_force_n
    if given["load_hangs"] and given["ends"] != "fixed-fixed":
        pushing_n = max(-min(work.forces_n), given["peak_force_n"] * given["load_share"])
    return within(pushing_n + thermal_force_n(screw, given), figures["permissible_buckling_load_n"])


def check_shaft_stress(screw, given, work, figures):
    if screw.root_mm is None:
        return UNKNOWN
    figures["permissible_shaft_load_n"] = 147 * area_mm2(screw)
    return within(work.max_force_n + locked_in_force_n(screw, given), figures["permissible_shaft_load_n"])


def check_critical_speed(screw, given, figures):
    if screw.root_mm is None:
        return UNKNOWN
    ends = ENDS.index(given["ends"])
    if screw.rules in PRINTED_WHIRL:
        factor = PRINTED_WHIRL[screw.rules][ends]
    else:
        sound_mm_s = 1000 * math.sqrt(YOUNGS_MODULUS_MPA * 1e6 / DENSITY_KG_M3)
        # A round bar's radius of gyration is a quarter of its diameter.
        factor = 0.8 * 60 / (2 * math.pi) * WHIRL_ROOTS[ends] ** 2 * sound_mm_s / 4
    figures["permissible_whirl_speed_rpm"] = factor * formula_diameter_mm(screw) / screw.lengths.free_mm**2
    if given["turning"] == "nut" and screw.rules != "THK":
        return NOT_APPLICABLE
    return within(figures["max_speed_rpm"], figures["permissible_whirl_speed_rpm"])


def check_ball_speed(screw, figures):
    part = screw.part
    dn = part.dn_limit or (70_000 if screw.offer.manufacture == "ground" else 50_000)
    by_dn = dn / (part.nominal_diameter_mm if part.dn_diameter == "nominal" else screw.ball_circle_mm)
    figures["permissible_ball_speed_rpm"] = min(
        filter(None, (by_dn, part.max_speed_rpm, part.bearing_speed_rpm))
    )
    return within(figures["max_speed_rpm"], figures["permissible_ball_speed_rpm"])


def check_shaft_length(screw):
    if not screw.lengths.fits:
        return Check("fail")
    if screw.lengths.finished:
        return Check("pass")
    if screw.offer.max_length_mm is None:
        return UNKNOWN
    check = judged(screw.lengths.overall_mm / screw.offer.max_length_mm)
    return UNKNOWN if check.status == "fail" and screw.offer.length_assumed else check
