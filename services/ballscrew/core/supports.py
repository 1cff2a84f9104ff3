"""The thrust bearing: a support unit at the shaft's end, or a rotary nut's own."""

import numpy as np

from ballscrew.core.arrays import NAN, ZERO, Num, known, lazy, or_else, some, where
from ballscrew.core.life import LIFE_UNITS, Life
from ballscrew.core.rules import PASS_LIMIT, Measure, Rule, RuleSet, check, register

# The `support_unit` column holds a place among the support units, or this.
AUTO = -1

_LOAD = RuleSet(
    Rule(
        "support_load.unified",
        "Support unit's load",
        "Largest force + the force locked in between the bearings ≤ the unit's permissible axial load. A "
        "unit whose bore reaches the shaft's diameter, or that finished ends were not made for, carries "
        "nothing. `auto` takes the weakest unit that suits the shaft and passes both support checks, else "
        "the strongest that suits it.",
        "THK, support units",
    )
)
_LIFE = RuleSet(
    Rule(
        "support_life.unified",
        "Thrust bearing's life",
        "L = a1 × (Ca / Fm)³ × 10⁶ turns, Fm being load factor × the cubic mean of every force's "
        "magnitude, plus the force locked in between the bearings. A rotary nut's own bearing is rated "
        "likewise.",
        "THK, support units and rotary nuts",
    )
)
_STIFFNESS = register(
    Rule(
        "bearing_stiffness.unified",
        "A bearing's stiffness from its balls",
        "K = 3·Fa0 / δ, with δ = c / sin α × (Q² / Da)^(1/3) µm and Q = Fa0 / (Z·sin α).",
        "THK, axial rigidity of the support bearing",
        {"c": 0.45},
    )
).constants


class Supports:
    def __init__(self, life: Life) -> None:
        self.life, self.case, self.app, self.screws = life, life.case, life.app, life.case.screws

    @lazy
    def has_unit(self) -> Num:
        return (
            self.app.given("support_unit") & ~self.case.turning_nut
            if self.app.has("support_unit")
            else np.False_
        )

    @lazy
    def force_n(self) -> Num:
        return self.case.load.max_force_n + self.case.locked_in_force_n

    @lazy
    def mean_load_n(self) -> Num:
        locked_in_n = where(self.case.turning_nut, ZERO, self.case.locked_in_force_n)
        return self.life.load_factor * self.life.mean_magnitude_n + locked_in_n

    @lazy
    def unit(self) -> Num:
        """A place among the support units; -1 where there is none."""
        if not self.app.has("support_unit"):
            return -1
        named, units = self.app["support_unit"], self.screws.support_units
        chosen = -1
        if some(named == AUTO):
            places = np.arange(len(units.bore_mm))[:, None]
            suits = (self.screws.suitable_supports >> places) & 1 == 1
            carries = self.force_n <= units.permissible_load_n[:, None] * PASS_LIMIT
            turns = self.life.turns_at(units.dynamic_load_n[:, None], self.mean_load_n)
            passes = suits & carries & (self.life.wanted_rev <= turns * PASS_LIMIT)
            chosen = np.where(passes.any(0), passes.argmax(0), np.where(suits, places, -1).max(0))
        return np.where(self.has_unit, np.where(named == AUTO, chosen, named), -1).astype(np.intp)

    def of_unit(self, figure: str) -> Num:
        if not self.app.has("support_unit"):
            return NAN
        return np.where(self.unit >= 0, getattr(self.screws.support_units, figure)[self.unit], NAN)

    @lazy
    def stiffness_n_um(self) -> Num:
        """Of one end; NaN where nothing says."""
        app, from_balls = self.app, NAN
        if app.has("bearing_ball_count"):
            preload_n, sine = app["bearing_preload_n"], np.sin(np.radians(app["bearing_contact_angle_deg"]))
            ball_load_n = preload_n / (app["bearing_ball_count"] * sine)
            deflection_um = _STIFFNESS["c"] / sine * np.cbrt(ball_load_n**2 / app["bearing_ball_diameter_mm"])
            from_balls = 3 * preload_n / deflection_um
        return or_else(or_else(app["bearing_stiffness_n_um"], from_balls), self.of_unit("stiffness_n_um"))


@check("Support load", "N", _LOAD, asked_by=("support_unit",))
def support_load(supports: Supports) -> Measure:
    bore_mm = supports.of_unit("bore_mm")
    screws = supports.screws
    # A bore as wide as the shaft leaves no shoulder to take the thrust.
    misfit = bore_mm >= screws.nominal_diameter_mm
    if some(supports.has_unit):
        listed_for_it = (screws.suitable_supports >> np.maximum(supports.unit, 0)) & 1 == 1
        misfit = where(supports.case.finished, known(bore_mm), misfit) & ~listed_for_it
    limit_n = where(misfit, ZERO, supports.of_unit("permissible_load_n"))
    inputs = {"locked_in_force_n": supports.case.locked_in_force_n, "bore_mm": bore_mm}
    return Measure(supports.force_n, limit_n, inputs, supports.has_unit)


@check("Support life", LIFE_UNITS, _LIFE, at_least=True)
def support_life(supports: Supports) -> Measure:
    own_n, life = supports.screws.bearing_dynamic_load_n, supports.life
    own = known(own_n) & supports.case.turning_nut
    wanted, unit, turns = life.wanted
    if not some(own) and not some(supports.has_unit):
        return Measure(NAN, wanted, {}, np.False_, unit=unit)
    rating_n = where(own, own_n, supports.of_unit("dynamic_load_n"))
    inputs = {"dynamic_load_n": rating_n, "mean_load_n": supports.mean_load_n}
    reached = life.turns_at(rating_n, supports.mean_load_n) / turns
    return Measure(reached, wanted, inputs, own | supports.has_unit, unit=unit)
