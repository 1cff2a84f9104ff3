"""The limits that a maker sets on the nut: static load, speed of the balls, and temperature."""

import numpy as np

from ballscrew.core.arrays import Num, known, lazy, or_else, some, where
from ballscrew.core.case import Case
from ballscrew.core.rules import Measure, Rule, RuleSet, check

_STATIC = RuleSet(
    Rule(
        "static_load.unified",
        "Static safety",
        "C0a / largest force ≥ the static safety asked for. The load factor does not enter.",
        "Every maker's static safety factor",
    )
)
_BALL_SPEED = RuleSet(
    Rule(
        "ball_speed.unified",
        "Speed of the balls",
        "The lowest of DN / ball circle (IPIRANGA: nominal diameter), the printed speed and a rotary nut's "
        "bearing speed. Where no DN is printed, one is assumed.",
        "THK and IPIRANGA, DN values",
        {"assumed_dn_ground": 70_000, "assumed_dn_rolled": 50_000},
    )
)
_PERMISSIBLE = RuleSet(
    Rule(
        "permissible_load.unified",
        "A series' own load limit",
        "Largest force ≤ Fp of a high-load nut, and ≤ C0a / static safety of a rotary nut's bearing. A nut "
        "rated in one direction is mounted to suit, and the other direction's largest force ≤ its share of "
        "Ca.",
        "THK, high-load, rotary-nut and JPF series",
    )
)
_TEMPERATURE = RuleSet(
    Rule(
        "temperature.unified",
        "Working temperature",
        "The screw's temperature ≤ the limit. THK prints it; for the other makers it is assumed. "
        "THK's lubricator has a narrower range.",
        "THK, precautions on use",
        {"limit_c": 80, "lubricator_range_c": [-10, 50]},
    )
)

MAX_TEMPERATURE_C = _TEMPERATURE.unified.constants["limit_c"]
LUBRICATOR_RANGE_C = _TEMPERATURE.unified.constants["lubricator_range_c"]


class Nut:
    def __init__(self, case: Case) -> None:
        self.case, self.app, self.screws = case, case.app, case.screws

    @lazy
    def static_safety(self) -> Num:
        return self.case.static_load_n / self.case.load.max_force_n

    @lazy
    def dn_limit(self) -> Num:
        assumed = _BALL_SPEED.unified.constants
        by_manufacture = where(self.screws.ground, assumed["assumed_dn_ground"], assumed["assumed_dn_rolled"])
        return or_else(self.screws.dn_limit, np.float64(1) * by_manufacture)

    @lazy
    def printed_speed_rpm(self) -> Num:
        return np.fmin(self.screws.max_speed_rpm, self.screws.bearing_speed_rpm)

    @lazy
    def permissible_ball_speed_rpm(self) -> Num:
        return np.fmin(self.dn_limit / self.screws.dn_diameter_mm, self.printed_speed_rpm)


@check("Static load", "", _STATIC, at_least=True)
def static_load(nut: Nut) -> Measure:
    inputs = {"static_load_n": nut.case.static_load_n, "max_force_n": nut.case.load.max_force_n}
    return Measure(nut.static_safety, nut.app["static_safety"], inputs)


@check("Ball speed", "rpm", _BALL_SPEED)
def ball_speed(nut: Nut) -> Measure:
    inputs = {
        "dn_limit": nut.dn_limit,
        "diameter_mm": nut.screws.dn_diameter_mm,
        "printed_speed_rpm": nut.printed_speed_rpm,
    }
    return Measure(nut.case.max_speed_rpm, nut.permissible_ball_speed_rpm, inputs)


@check("Permissible load", "N", _PERMISSIBLE)
def permissible_load(nut: Nut) -> Measure:
    screws, load = nut.screws, nut.case.load
    force_n = load.max_force_n
    limit_n = np.fmin(screws.permissible_load_n, screws.bearing_static_load_n / nut.app["static_safety"])
    one_way = known(screws.reverse_load_share)
    if some(one_way):
        reverse_n = np.maximum(np.minimum(load.max_forward_n, load.max_backward_n), load.peak_force_n)
        reverse_limit_n = screws.reverse_load_share * nut.case.dynamic_load_n
        worse = one_way & ~(reverse_n / reverse_limit_n <= force_n / limit_n)
        force_n, limit_n = where(worse, reverse_n, force_n), where(worse, reverse_limit_n, limit_n)
    inputs = {"max_forward_force_n": load.max_forward_n, "max_backward_force_n": load.max_backward_n}
    return Measure(force_n, limit_n, inputs, known(limit_n) | one_way | screws.rotary_nut)


@check("Temperature", "°C", _TEMPERATURE, asked_by=("temperature_c",))
def temperature(nut: Nut) -> Measure:
    temperature_c, lubricator = nut.app["temperature_c"], nut.app["lubricator"] > 0
    coldest_c, hottest_c = LUBRICATOR_RANGE_C
    limit_c = where(lubricator, where(temperature_c < coldest_c, coldest_c, hottest_c), MAX_TEMPERATURE_C)
    return Measure(temperature_c, np.float64(1) * limit_c, {}, nut.app.given("temperature_c"))
