"""Steel, the request's defaults and the shape of a check."""

import math
from itertools import pairwise
from typing import NamedTuple

YOUNGS_MODULUS_MPA = 206_000
DENSITY_KG_M3 = 7850
GRAVITY_M_S2 = 9.80665
LIFT_OFF = 2**1.5  # the force that unloads one half of a nut, over its preload

DEFAULTS = {
    "incline_deg": 0,
    "friction_coefficient": 0.005,
    "guide_resistance_n": 0,
    "counterbalance_n": 0,
    "screws": 1,
    "ends": "fixed-supported",
    "load_hangs": False,
    "turning": "screw",
    "pretension_n": 0,
    "bearing_contact_angle_deg": 45,
    "reliability_percent": 90,
    "static_safety": 2,
    "peak_force_n": 0,
    "compensation": "none",
    "approach": "both-sides",
    "temperature_rise_k": 0,
    "abbe_offset_mm": 0,
    "pitching_arcsec": 0,
    "raceway_hardness_hrc": 58,
    "motor_type": "servo",
    "screws_per_motor": 1,
    "belt_force_n": 0,
    "belt_overhang_mm": 0,
    "gear_ratio": 1,
    "gear_efficiency": 1,
    "screw_efficiency": 0.9,
    "screw_side_inertia_kg_m2": 0,
    "motor_side_inertia_kg_m2": 0,
    "friction_torque_nm": 0,
}


def fields_of(request):
    """The application's single fields by their last name, with the defaults filled in."""
    given = {**DEFAULTS, "method": request.get("method", "unified")}
    for group in ("axis", "mounting", "requirements", "environment", "drive"):
        given.update(request["application"].get(group, {}))
    given.setdefault("load_share", 1 / given["screws"])
    given.setdefault("torque_margin", 2 if given["motor_type"] == "stepper" else 1)
    if not given.keys() & {"life_h", "life_km", "life_rev"}:
        given["life_h"] = 20_000
    return given


class Check(NamedTuple):
    status: str
    utilisation: float | None = None


UNKNOWN = Check("unknown")
NOT_APPLICABLE = Check("not_applicable")


def ratio(demand, capacity):
    """No demand uses none of any capacity; any demand overruns a capacity of nothing."""
    if demand == 0:
        return 0.0
    return demand / capacity if capacity else math.inf


def judged(utilisation):
    return Check("pass" if utilisation <= 1 + 1e-9 else "fail", utilisation)


def within(demand, capacity):
    """Holds a demand against a capacity, either of which the catalogue may leave open."""
    return UNKNOWN if demand is None or capacity is None else judged(ratio(demand, capacity))


def asked(figure, requirement):
    """Holds a figure under a limit that the request may leave out."""
    return NOT_APPLICABLE if requirement is None else within(figure, requirement)


def at_best(check):
    """For a demand that is known only from below: it can fail, but not pass."""
    return UNKNOWN if check.status == "pass" else check


def interpolate(table, x):
    """Straight between the (x, y) rows and level beyond them."""
    if x <= table[0][0]:
        return table[0][1]
    for (x0, y0), (x1, y1) in pairwise(table):
        if x <= x1:
            return y0 + (y1 - y0) * (x - x0) / (x1 - x0)
    return table[-1][1]
