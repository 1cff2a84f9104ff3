"""Fatigue life of the balls and raceways."""

from typing import NamedTuple

import numpy as np

from ballscrew.core.arrays import NAN, ZERO, Num, cube, lazy, or_else, ratio, some, where
from ballscrew.core.case import Case
from ballscrew.core.constants import LIFT_OFF
from ballscrew.core.rules import Measure, Rule, RuleSet, check

_RATED = "L = a1 × (Ca / Fe)³ × 10⁶ turns. "
_PRELOADED = " A preloaded nut is rated by the unified rule."
_RULES = RuleSet(
    Rule(
        "life.unified",
        "Fatigue life, both flanks combined",
        _RATED
        + "Each phase's force × load factor is split between the flanks: below lift-off (2^1.5·Fpr) the "
        "loaded one carries Fpr·(1 + F / lift-off)^1.5 and the other that less F; above it F and 0. F1 and "
        "F2 are their cubic means by turns, and Fe = (F1^(10/3) + F2^(10/3))^0.3. A spring-preloaded nut "
        "takes the cubic mean of all magnitudes.",
        "The makers' statements of ISO 3408 (AVIA, IPIRANGA); a1 from NBS; load factors from THK",
        {
            "without_preload": "both-flanks",
            "default_life_h": 20_000,
            "load_factor_up_to_mm_s": [250, 1000],
            "load_factor": [1.2, 1.5, 2.0],
            "reliability_percent": [80, 85, 90, 92, 95, 96, 97, 98, 99],
            "reliability_factor": [1.96, 1.48, 1, 0.81, 0.62, 0.53, 0.44, 0.33, 0.21],
        },
    ),
    *(
        Rule(
            f"life.{maker.lower()}",
            "Fatigue life of the worse flank",
            _RATED
            + "Fe = load factor × the larger of the two directions' cubic means by turns."
            + _PRELOADED,
            f"{maker}, service life",
            {"without_preload": "worse-flank"},
        )
        for maker in ("THK", "AVIA", "IPIRANGA")
    ),
    Rule(
        "life.nbs",
        "Fatigue life on the mean of magnitudes",
        _RATED + "Fe = load factor × the cubic mean by turns of every force's magnitude." + _PRELOADED,
        "NBS, service life",
        {"without_preload": "magnitudes"},
    ),
)
LIFE = _RULES.unified.constants
_WORSE_FLANK = _RULES.table("without_preload") == "worse-flank"
_MAGNITUDES = _RULES.table("without_preload") == "magnitudes"
_SPEED_BANDS_MM_S = np.array(LIFE["load_factor_up_to_mm_s"]) * (1 + 1e-9)
_LOAD_FACTORS = np.array(LIFE["load_factor"])


class _Flanks(NamedTuple):
    """Mean cubes of force, by turns over the whole cycle."""

    forward_n3: Num
    backward_n3: Num


class Life:
    def __init__(self, case: Case) -> None:
        self.case, self.app = case, case.app

    @lazy
    def load_factor(self) -> Num:
        by_speed = _LOAD_FACTORS[_SPEED_BANDS_MM_S.searchsorted(self.case.max_speed_mm_s)]
        return or_else(self.app["load_factor"], by_speed)

    @lazy
    def reliability_factor(self) -> Num:
        return np.interp(
            self.app["reliability_percent"], LIFE["reliability_percent"], LIFE["reliability_factor"]
        )

    @lazy
    def _plain(self) -> _Flanks:
        """Before the load factor and without preload."""
        motion, lead_mm = self.case.load.motion, self.case.screws.lead_mm
        cubes = cube(motion.force_n)

        def mean(flank: Num) -> Num:
            turns = (flank * motion.distance_mm).sum(0) / lead_mm + (flank * motion.turns).sum(0)
            return ratio(turns, self.case.turns_per_cycle)

        return _Flanks(mean(np.maximum(cubes, 0)), mean(np.maximum(-cubes, 0)))

    @lazy
    def _preloaded(self) -> _Flanks:
        case, preload_n = self.case, self.case.preload_n
        forward = backward = ZERO
        for phases in case.load.blocks(np.size(preload_n)):
            force_n = phases.force_n * self.load_factor
            size_n = abs(force_n)
            opening = 1 + np.minimum(size_n / (LIFT_OFF * preload_n), 1)
            loaded_n = np.maximum(preload_n * opening * np.sqrt(opening), size_n)
            turns = phases.distance_mm / case.screws.lead_mm + phases.turns
            forward = forward + (cube(loaded_n - np.maximum(-force_n, 0)) * turns).sum(0)
            backward = backward + (cube(loaded_n - np.maximum(force_n, 0)) * turns).sum(0)
        return _Flanks(ratio(forward, case.turns_per_cycle), ratio(backward, case.turns_per_cycle))

    @lazy
    def mean_load_n(self) -> Num:
        return np.cbrt(np.maximum(*self._plain))

    @lazy
    def mean_magnitude_n(self) -> Num:
        return np.cbrt(self._plain.forward_n3 + self._plain.backward_n3)

    @lazy
    def split_by_preload(self) -> Num:
        return self.case.screws.preloaded & ~self.case.screws.spring_preloaded

    @lazy
    def equivalent_load_n(self) -> Num:
        case, split = self.case, self.split_by_preload
        forward, backward = (cube(self.load_factor) * flank for flank in self._plain)
        if some(split):
            forward = where(split, self._preloaded.forward_n3, forward)
            backward = where(split, self._preloaded.backward_n3, backward)
        combined = (forward ** (10 / 9) + backward ** (10 / 9)) ** 0.9
        combined = where(case.screws.spring_preloaded, forward + backward, combined)
        by_maker = where(_MAGNITUDES[case.book], forward + backward, combined)
        by_maker = where(_WORSE_FLANK[case.book], np.maximum(forward, backward), by_maker)
        return np.cbrt(where(split, combined, by_maker))

    def turns_at(self, rating_n: Num, load_n: Num) -> Num:
        return self.reliability_factor * 1e6 * cube(rating_n / load_n)

    @lazy
    def life_rev(self) -> Num:
        return self.turns_at(self.case.dynamic_load_n, self.equivalent_load_n)

    @lazy
    def life_h(self) -> Num:
        return self.life_rev / (60 * self.case.mean_speed_rpm)

    @lazy
    def life_km(self) -> Num:
        return self.life_rev * self.case.screws.lead_mm / 1e6

    @lazy
    def wanted(self) -> tuple[Num, Num, Num]:
        """The most demanding of the lives asked for: its figure, its unit's place, and turns in that unit."""
        app = self.app
        other = app.given("life_km") | app.given("life_rev")
        life = or_else(app["life_h"], where(other, NAN, np.float64(LIFE["default_life_h"])))
        unit, turns = ZERO, 60 * self.case.mean_speed_rpm
        for place, name in enumerate(("life_km", "life_rev"), 1):
            if app.has(name):
                its_turns = 1e6 / self.case.screws.lead_mm if name == "life_km" else 1.0
                more = app.given(name) & ~(app[name] * its_turns <= life * turns)
                life, unit, turns = (
                    where(more, app[name], life),
                    where(more, place, unit),
                    where(more, its_turns, turns),
                )
        return life, unit, turns

    @lazy
    def wanted_rev(self) -> Num:
        life, _, turns = self.wanted
        return life * turns

    @lazy
    def required_dynamic_load_n(self) -> Num:
        return self.equivalent_load_n * np.cbrt(self.wanted_rev / (self.reliability_factor * 1e6))


LIFE_UNITS = ("h", "km", "rev")


@check("Fatigue life", LIFE_UNITS, _RULES, at_least=True)
def life(topic: Life) -> Measure:
    wanted, unit, turns = topic.wanted
    inputs = {
        "dynamic_load_n": topic.case.dynamic_load_n,
        "equivalent_load_n": topic.equivalent_load_n,
        "load_factor": topic.load_factor,
        "preload_n": topic.case.preload_n,
        "reliability_factor": topic.reliability_factor,
        "mean_speed_rpm": topic.case.mean_speed_rpm,
    }
    book = where(topic.split_by_preload, 0, topic.case.book)
    return Measure(topic.life_rev / turns, wanted, inputs, book=book, unit=unit)
