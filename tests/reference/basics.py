"""Steel, the request's defaults and the shape of a check."""

import math
from itertools import pairwise
from typing import NamedTuple

from ballscrew.schemas.presets import PRESETS

YOUNGS_MODULUS_MPA = 206_000
SHEAR_MODULUS_MPA = 79_000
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
    "frame_temperature_rise_k": 0,
    "frame_material": "steel",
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
    """The application's single fields by their last name, with the preset and the defaults filled in."""
    own = {}
    for group in ("axis", "mounting", "requirements", "environment", "drive"):
        own.update(request["application"].get(group, {}))
    given = DEFAULTS | {"method": request.get("method", "unified")} | _of_preset(request) | own
    given |= request.get("options", {})
    if own.keys() & {"life_h", "life_km", "life_rev"} and "life_km" not in own:
        given.pop("life_km", None)  # a life of the user's own replaces the preset's
    given.setdefault("load_share", 1 / given["screws"])
    given.setdefault("torque_margin", 2 if given["motor_type"] == "stepper" else 1)
    if not own.keys() & {"life_h", "life_km", "life_rev"}:
        given["life_h"] = 20_000
    return given


def _of_preset(request):
    if "preset" not in request:
        return {}
    preset = PRESETS[request["preset"]]
    fields = {
        name: getattr(preset, name) for name in ("max_grade", "life_km", "static_safety", "load_factor")
    }
    if request.get("method", "unified") == "unified":
        fields |= {
            "preloaded": preset.preloaded,
            "wants_seal": preset.sealed,
            "temperature_rise_k": preset.temperature_rise_k,
        }
    return {name: value for name, value in fields.items() if value}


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


def excess(checks):
    """How far the failures are over their limits, together. One without a measure is hopeless."""
    failed = (check for check in checks.values() if check.status == "fail")
    return sum(min(check.utilisation or math.inf, 1e6) - 1 for check in failed)


def interpolate(table, x):
    """Straight between the (x, y) rows and level beyond them."""
    if x <= table[0][0]:
        return table[0][1]
    for (x0, y0), (x1, y1) in pairwise(table):
        if x <= x1:
            return y0 + (y1 - y0) * (x - x0) / (x1 - x0)
    return table[-1][1]
