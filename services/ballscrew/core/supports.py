"""The thrust bearing: a support unit at the shaft's end, or a rotary nut's own."""

import numpy as np

from ballscrew.core.arrays import (
    NAN,
    ZERO,
    Flags,
    FloatArray,
    Floats,
    IndexArray,
    Indices,
    known,
    lazy,
    or_else,
    some,
    where,
)
from ballscrew.core.checks import PASS_LIMIT, Measure, check
from ballscrew.core.inputs import Inputs
from ballscrew.core.life import LIFE_UNITS, Life, rated_life_rev
from ballscrew.core.rules import Rule, RuleSet, register
from ballscrew.core.screws import Screws

AUTO = -1  # in `Inputs.support_unit`: take the unit that suits
NO_UNIT = np.intp(-1)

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
_DEFLECTION_CONSTANT = 0.45
register(
    Rule(
        "bearing_stiffness.unified",
        "A bearing's stiffness from its balls",
        "K = 3·Fa0 / δ, with δ = c / sin α × (Q² / Da)^(1/3) µm and Q = Fa0 / (Z·sin α).",
        "THK, axial rigidity of the support bearing",
        {"c": _DEFLECTION_CONSTANT},
    )
)


def ball_bearing_stiffness_n_um(
    *, preload_n: Floats, ball_count: Floats, ball_diameter_mm: Floats, contact_angle_deg: Floats
) -> Floats:
    """K = 3·Fa0 / δ, with the deflection δ under the preload (THK, axial rigidity of the support bearing)."""
    sine = np.sin(np.radians(contact_angle_deg))
    ball_load_n = preload_n / (ball_count * sine)
    deflection_um = _DEFLECTION_CONSTANT / sine * np.cbrt(ball_load_n**2 / ball_diameter_mm)
    return 3 * preload_n / deflection_um


class Supports(Life):
    @lazy
    def asks_for_unit(self) -> Flags:
        if not self.inputs.has(Inputs.support_unit):
            return np.False_
        return known(self.inputs.support_unit) & ~self.turning_nut

    @lazy
    def bearing_force_n(self) -> Floats:
        return self.load.max_force_n + self.locked_in_force_n

    @lazy
    def bearing_mean_load_n(self) -> Floats:
        locked_in_n = where(self.turning_nut, ZERO, self.locked_in_force_n)
        return self.load_factor * self.mean_magnitude_n + locked_in_n

    def bearing_life_rev(self, dynamic_load_n: Floats) -> Floats:
        return rated_life_rev(
            dynamic_load_n=dynamic_load_n,
            load_n=self.bearing_mean_load_n,
            reliability_factor=self.reliability_factor,
        )

    @lazy
    def support_unit(self) -> Indices:
        """An index among the support units, or `NO_UNIT`."""
        if not some(self.asks_for_unit):
            return NO_UNIT
        named = or_else(self.inputs.support_unit, ZERO).astype(np.intp)
        if some(is_auto := named == AUTO):
            named = where(is_auto, self._suitable_unit(), named)
        return where(self.asks_for_unit, named, NO_UNIT)

    def _suitable_unit(self) -> Indices:
        """The weakest that suits the shaft and passes both checks, else the strongest that suits it."""
        units = self.screws.support_units
        suits = units.suits[:, self.screws.array(Screws.part)]
        carries = self.bearing_force_n <= units.permissible_load_n[:, None] * PASS_LIMIT
        lasts = self.wanted_life_rev <= self.bearing_life_rev(units.dynamic_load_n[:, None]) * PASS_LIMIT
        passes = suits & carries & lasts
        strongest = np.where(suits, np.arange(len(suits))[:, None], NO_UNIT).max(0)
        chosen: IndexArray = np.where(passes.any(0), passes.argmax(0), strongest)
        return chosen[0] if len(chosen) == 1 else chosen

    def of_unit(self, figures: FloatArray) -> Floats:
        """From a column of the support units, each row's figure. NaN where it has no unit."""
        return where(self.support_unit >= 0, figures[self.support_unit], NAN)

    @lazy
    def end_bearing_stiffness_n_um(self) -> Floats:
        """Of one end; NaN where nothing says."""
        inputs = self.inputs
        given = inputs.bearing_stiffness_n_um
        if inputs.has(Inputs.bearing_ball_count):
            from_balls = ball_bearing_stiffness_n_um(
                preload_n=inputs.bearing_preload_n,
                ball_count=inputs.bearing_ball_count,
                ball_diameter_mm=inputs.bearing_ball_diameter_mm,
                contact_angle_deg=inputs.bearing_contact_angle_deg,
            )
            given = or_else(given, from_balls)
        return or_else(given, self.of_unit(self.screws.support_units.stiffness_n_um))


@check("Support load", "N", _LOAD, asked_by=(Inputs.support_unit,))
def support_load(case: Supports) -> Measure:
    screws, units = case.screws, case.screws.support_units
    bore_mm = case.of_unit(units.bore_mm)
    # A bore as wide as the shaft leaves no shoulder, and finished ends take only the units listed for them.
    misfit = where(case.screws.has_finished_ends, known(bore_mm), bore_mm >= screws.nominal_diameter_mm)
    misfit = misfit & ~units.suits[case.support_unit, screws.part]
    limit_n = where(misfit, ZERO, case.of_unit(units.permissible_load_n))
    inputs = {"locked_in_force_n": case.locked_in_force_n, "bore_mm": bore_mm}
    return Measure(case.bearing_force_n, limit_n, inputs, applies=case.asks_for_unit)


@check("Support life", LIFE_UNITS, _LIFE, at_least=True)
def support_life(case: Supports) -> Measure:
    screws, wanted = case.screws, case.wanted_life
    in_the_nut = known(screws.bearing_dynamic_load_n) & case.turning_nut
    applies = in_the_nut | case.asks_for_unit
    if not some(applies):
        return Measure(NAN, wanted.figure, {}, applies=np.False_, unit=wanted.unit)
    rating_n = where(
        in_the_nut, screws.bearing_dynamic_load_n, case.of_unit(screws.support_units.dynamic_load_n)
    )
    inputs = {"dynamic_load_n": rating_n, "mean_load_n": case.bearing_mean_load_n}
    reached = case.bearing_life_rev(rating_n) / wanted.turns_per_unit
    return Measure(reached, wanted.figure, inputs, applies=applies, unit=wanted.unit)
