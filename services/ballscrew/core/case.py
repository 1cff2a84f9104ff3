"""An application on a screw: the lengths, speeds, ratings and preload that every topic starts from."""

import numpy as np

from ballscrew.core.application import CHOICES
from ballscrew.core.arrays import ONE, ZERO, Num, known, lazy, or_else, some, where
from ballscrew.core.constants import EXPANSION_PER_K, LIFT_OFF, YOUNGS_MODULUS_N_MM2
from ballscrew.core.load import Load
from ballscrew.core.rules import Rule, RuleSet, register
from ballscrew.core.screws import Screws

GEOMETRY = register(
    Rule(
        "geometry.unified",
        "Lengths that the request leaves out",
        "Thread = stroke + nut + 2 × overrun (one lead, at least 10 mm). Free and loaded length = thread + "
        "2·d; one that is given raises the other. Overall = thread + 5·d (at least 40 mm), and at least a "
        "given length + 3·d, rounded up to 10 mm. A longer overall length lengthens the thread and the "
        "span with it.",
        "Ballscrew's own allowances",
        {"min_overrun_mm": 10, "min_ends_mm": 40},
    )
).constants
DERATING = register(
    Rule(
        "ratings.unified",
        "Load ratings in use",
        "Ca = printed × grade factor × hardness factor × short-stroke factor; C0a likewise, without the "
        "last. The short-stroke factor goes by travel / (circuits × lead), for the makers that print it.",
        "AVIA, hardness and short-stroke tables; NBS, accuracy factor",
        {
            "hardness_hrc": [30, 40, 45, 50, 52, 54, 56, 58],
            "dynamic_hardness_factor": [0.18, 0.33, 0.43, 0.58, 0.67, 0.76, 0.87, 1],
            "static_hardness_factor": [0.21, 0.37, 0.47, 0.65, 0.73, 0.82, 0.92, 1],
            "short_stroke_up_to": [1, 1.2, 1.4, 1.6, 2, 2.5, 3],
            "short_stroke_factor": [0.77, 0.8, 0.85, 0.88, 0.91, 0.94, 0.97, 1],
        },
    )
).constants
PRELOAD = register(
    Rule(
        "preload.unified",
        "Preload to order",
        "Largest force / 2^1.5, so that the nut does not lift off, kept within a least and a greatest "
        "share of the printed Ca. A spring-preloaded nut comes with the greatest.",
        "THK, preload",
        {"min_share": 0.02, "max_share": 0.1, "max_share_oversized_balls": 0.05},
    )
).constants
_EXPANSION = RuleSet(
    *(
        Rule(
            f"expansion.{book}",
            "Thermal growth",
            "ΔL = α·ΔT·L; held back, F = E·A·α·ΔT",
            source,
            {"per_k": per_k},
        )
        for book, source, per_k in (
            ("unified", "THK, thermal displacement", EXPANSION_PER_K),
            ("avia", "AVIA, travel compensation", 11e-6),
            ("nbs", "NBS, thermal expansion", 11.7e-6),
        )
    )
).table("per_k")
_FIXED_SUPPORTED = CHOICES["ends"].index("fixed-supported")
_SHORT_STROKE_UP_TO = np.array(DERATING["short_stroke_up_to"]) * (1 + 1e-9)
_SHORT_STROKE_FACTOR = np.array(DERATING["short_stroke_factor"])


class Case:
    def __init__(self, load: Load, screws: Screws) -> None:
        self.load, self.app, self.screws = load, load.app, screws
        self.book = where(self.app.chose("method", "maker"), screws.book, 0)
        self.ends = self.app.choice("ends")
        self.fixed_fixed = self.app.chose("ends", "fixed-fixed")
        if some(self.fixed_fixed) and some(self.finished):
            # A shaft with finished ends has only one journal that a thrust bearing fits.
            self.ends = where(self.fixed_fixed & self.finished, _FIXED_SUPPORTED, self.ends)
            self.fixed_fixed = self.fixed_fixed & ~self.finished

    @lazy
    def turning_nut(self) -> Num:
        return where(self.app.given("turning"), self.app.chose("turning", "nut"), self.screws.rotary_nut)

    @lazy
    def nut_length_mm(self) -> Num:
        screws = self.screws
        return or_else(screws.nut_length_mm, np.maximum(5 * screws.nominal_diameter_mm, 3 * screws.lead_mm))

    @lazy
    def finished(self) -> Num:
        return known(self.screws.stock_length_mm)

    @lazy
    def _needed_thread_mm(self) -> Num:
        overrun_mm = np.maximum(self.screws.lead_mm, GEOMETRY["min_overrun_mm"])
        return self.app["stroke_mm"] + self.nut_length_mm + 2 * overrun_mm

    @lazy
    def _ends_mm(self) -> Num:
        return np.maximum(5 * self.screws.nominal_diameter_mm, GEOMETRY["min_ends_mm"])

    @lazy
    def given_span_mm(self) -> Num:
        return np.fmax(self.app["free_length_mm"], self.app["loaded_length_mm"])

    @lazy
    def _needed_overall_mm(self) -> Num:
        length_mm = np.fmax(self._needed_thread_mm, self.app["thread_length_mm"]) + self._ends_mm
        if self.app.has("free_length_mm", "loaded_length_mm"):
            length_mm = np.fmax(length_mm, self.given_span_mm + 3 * self.screws.nominal_diameter_mm)
        return np.ceil(length_mm / 10 - 1e-9) * 10

    @lazy
    def overall_length_mm(self) -> Num:
        return or_else(
            self.screws.stock_length_mm, or_else(self.app["overall_length_mm"], self._needed_overall_mm)
        )

    @lazy
    def thread_length_mm(self) -> Num:
        screws, thread_mm = self.screws, self._needed_thread_mm
        if self.app.has("overall_length_mm"):
            # A shaft that is longer than it need be has its bearings farther apart, for all we know.
            overall_mm = self.app["overall_length_mm"]
            thread_mm = where(overall_mm > self._needed_overall_mm, overall_mm - self._ends_mm, thread_mm)
            thread_mm = np.fmin(thread_mm, overall_mm)
        thread_mm = or_else(self.app["thread_length_mm"], thread_mm)
        if some(self.finished):
            stock_mm = or_else(screws.stock_thread_mm, screws.stock_stroke_mm + self.nut_length_mm)
            thread_mm = where(self.finished, np.minimum(stock_mm, screws.stock_length_mm), thread_mm)
        return thread_mm

    @lazy
    def _span_mm(self) -> Num:
        return np.fmax(self.thread_length_mm + 2 * self.screws.nominal_diameter_mm, self.given_span_mm)

    @lazy
    def free_length_mm(self) -> Num:
        return or_else(self.app["free_length_mm"], self._span_mm)

    @lazy
    def loaded_length_mm(self) -> Num:
        return or_else(self.app["loaded_length_mm"], self._span_mm)

    @lazy
    def root_area_mm2(self) -> Num:
        return np.pi / 4 * (self.screws.root_diameter_mm**2 - self.screws.shaft_bore_mm**2)

    @lazy
    def contact_diameter_mm(self) -> Num:
        """NBS's d2, at which the balls touch the shaft."""
        return self.screws.nominal_diameter_mm - self.screws.ball_diameter_mm * np.sqrt(0.5)

    @lazy
    def max_speed_rpm(self) -> Num:
        return np.maximum(self.load.top_speed_mm_s * 60 / self.screws.lead_mm, self.load.top_speed_rpm)

    @lazy
    def max_speed_mm_s(self) -> Num:
        if not some(self.load.top_speed_rpm):
            return self.load.top_speed_mm_s
        return np.maximum(self.load.top_speed_mm_s, self.load.top_speed_rpm * self.screws.lead_mm / 60)

    @lazy
    def turns_per_cycle(self) -> Num:
        return self.load.distance_mm / self.screws.lead_mm + self.load.turns

    @lazy
    def mean_speed_rpm(self) -> Num:
        return self.turns_per_cycle * (60 / self.load.period_s)

    def _hardness_factor(self, table: str) -> Num:
        if not self.app.has("raceway_hardness_hrc"):
            return ONE
        return np.interp(self.app["raceway_hardness_hrc"], DERATING["hardness_hrc"], DERATING[table])

    @lazy
    def short_stroke_factor(self) -> Num:
        derated = self.screws.short_stroke_mm > 0
        if not some(derated):
            return ONE
        band = np.searchsorted(_SHORT_STROKE_UP_TO, self.load.travel_range_mm / self.screws.short_stroke_mm)
        return where(derated, _SHORT_STROKE_FACTOR[band], ONE)

    @lazy
    def dynamic_load_n(self) -> Num:
        factor = self._hardness_factor("dynamic_hardness_factor") * self.short_stroke_factor
        return self.screws.dynamic_load_n * self.screws.rating_factor * factor

    @lazy
    def static_load_n(self) -> Num:
        return (
            self.screws.static_load_n
            * self.screws.rating_factor
            * self._hardness_factor("static_hardness_factor")
        )

    @lazy
    def preload_n(self) -> Num:
        screws = self.screws
        if not some(screws.preloaded):
            return ZERO
        most_n = screws.max_preload_share * screws.dynamic_load_n
        wanted_n = np.maximum(self.load.max_force_n / LIFT_OFF, PRELOAD["min_share"] * screws.dynamic_load_n)
        # Rounded, so that the figure in a result can be pinned in a request and give that result again.
        chosen_n = np.rint(where(screws.spring_preloaded, most_n, np.minimum(wanted_n, most_n)) * 100) / 100
        return where(screws.preloaded, or_else(self.app["preload_n"], chosen_n), ZERO)

    @lazy
    def thermal_strain(self) -> Num:
        return _EXPANSION[self.book] * self.app["temperature_rise_k"]

    @lazy
    def thermal_force_n(self) -> Num:
        """What it takes to hold back the shaft's growth: also the pretension that would absorb it."""
        return YOUNGS_MODULUS_N_MM2 * self.root_area_mm2 * self.thermal_strain

    @lazy
    def thermal_compression_n(self) -> Num:
        if not self.app.has("temperature_rise_k"):
            return ZERO
        return where(self.fixed_fixed, np.maximum(self.thermal_force_n - self.app["pretension_n"], 0), ZERO)

    @lazy
    def locked_in_force_n(self) -> Num:
        """Between the bearings without any load: the pretension when cold, or the compression when warm."""
        return np.maximum(self.app["pretension_n"], self.thermal_compression_n)
