"""An application on a screw: the lengths, speeds, ratings and preload that every topic starts from."""

import numpy as np

from ballscrew.core.arrays import (
    ONE,
    ZERO,
    Bands,
    Flags,
    Floats,
    Indices,
    interpolated,
    lazy,
    or_else,
    some,
    where,
)
from ballscrew.core.constants import EXPANSION_PER_K, LIFT_OFF, YOUNGS_MODULUS_N_MM2
from ballscrew.core.inputs import Inputs
from ballscrew.core.load import Load
from ballscrew.core.rules import UNIFIED, Rule, RuleSet, register
from ballscrew.core.screws import Screws

_MIN_OVERRUN_MM = 10
_MIN_ENDS_MM = 40
register(
    Rule(
        "geometry.unified",
        "Lengths that the request leaves out",
        "Thread = stroke + nut + 2 × overrun (one lead, at least 10 mm). Free and loaded length = thread + "
        "2·d; one that is given raises the other. Overall = thread + 5·d (at least 40 mm), and at least a "
        "given length + 3·d, rounded up to 10 mm. A longer overall length lengthens the thread and the "
        "span with it.",
        "Ballscrew's own allowances",
        {"min_overrun_mm": _MIN_OVERRUN_MM, "min_ends_mm": _MIN_ENDS_MM},
    )
)

_HARDNESS_HRC = [30, 40, 45, 50, 52, 54, 56, 58]
_DYNAMIC_HARDNESS_FACTORS = [0.18, 0.33, 0.43, 0.58, 0.67, 0.76, 0.87, 1]
_STATIC_HARDNESS_FACTORS = [0.21, 0.37, 0.47, 0.65, 0.73, 0.82, 0.92, 1]
_SHORT_STROKE_UP_TO = [1, 1.2, 1.4, 1.6, 2, 2.5, 3]
_SHORT_STROKE_FACTORS = [0.77, 0.8, 0.85, 0.88, 0.91, 0.94, 0.97, 1]
register(
    Rule(
        "ratings.unified",
        "Load ratings in use",
        "Ca = printed × grade factor × hardness factor × short-stroke factor; C0a likewise, without the "
        "last. The short-stroke factor goes by travel / (circuits × lead), for the makers that print it.",
        "AVIA, hardness and short-stroke tables; NBS, accuracy factor",
        {
            "hardness_hrc": _HARDNESS_HRC,
            "dynamic_hardness_factor": _DYNAMIC_HARDNESS_FACTORS,
            "static_hardness_factor": _STATIC_HARDNESS_FACTORS,
            "short_stroke_up_to": _SHORT_STROKE_UP_TO,
            "short_stroke_factor": _SHORT_STROKE_FACTORS,
        },
    )
)

_MIN_PRELOAD_SHARE = 0.02
MAX_PRELOAD_SHARE = 0.1
MAX_PRELOAD_SHARE_OVERSIZED_BALLS = 0.05
register(
    Rule(
        "preload.unified",
        "Preload to order",
        "Largest force / 2^1.5, so that the nut does not lift off, kept within a least and a greatest "
        "share of the printed Ca. A spring-preloaded nut comes with the greatest.",
        "THK, preload",
        {
            "min_share": _MIN_PRELOAD_SHARE,
            "max_share": MAX_PRELOAD_SHARE,
            "max_share_oversized_balls": MAX_PRELOAD_SHARE_OVERSIZED_BALLS,
        },
    )
)

_GROWTH = ("Thermal growth", "ΔL = α·ΔT·L; held back, F = E·A·α·ΔT")
_EXPANSION_PER_K = RuleSet(
    Rule("expansion.unified", *_GROWTH, "THK, thermal displacement", {"per_k": EXPANSION_PER_K}),
    Rule("expansion.avia", *_GROWTH, "AVIA, travel compensation", {"per_k": 11e-6}),
    Rule("expansion.nbs", *_GROWTH, "NBS, thermal expansion", {"per_k": 11.7e-6}),
).numbers("per_k")

_SHORT_STROKE = Bands(_SHORT_STROKE_UP_TO, _SHORT_STROKE_FACTORS)
_FIXED_SUPPORTED = np.intp(Inputs.ends.code("fixed-supported"))


class Case:
    """One application on many screws, or as many applications as screws, each on its own.

    Each topic is a subclass that adds its figures. Nothing is computed until it is asked for.
    """

    def __init__(self, load: Load, screws: Screws) -> None:
        self.load, self.inputs, self.screws = load, load.inputs, screws

    @lazy
    def book(self) -> Indices:
        """Whose rules rate each row."""
        return where(self.inputs.chose(Inputs.method, "maker"), self.screws.book, UNIFIED)

    @lazy
    def lacks_second_journal(self) -> Flags:
        """Both ends are to be fixed, but finished ends have only one journal that a thrust bearing fits."""
        asked = self.inputs.chose(Inputs.ends, "fixed-fixed")
        return (
            asked & self.screws.has_finished_ends
            if some(asked) and some(self.screws.has_finished_ends)
            else np.False_
        )

    @lazy
    def ends(self) -> Indices:
        return where(self.lacks_second_journal, _FIXED_SUPPORTED, self.inputs.ends)

    @lazy
    def fixed_fixed(self) -> Flags:
        return self.inputs.chose(Inputs.ends, "fixed-fixed") & ~self.lacks_second_journal

    @lazy
    def turning_nut(self) -> Flags:
        inputs = self.inputs
        return where(
            inputs.given(Inputs.turning), inputs.chose(Inputs.turning, "nut"), self.screws.rotary_nut
        )

    @lazy
    def given_span_mm(self) -> Floats:
        return np.fmax(self.inputs.free_length_mm, self.inputs.loaded_length_mm)

    @lazy
    def _given_overall_mm(self) -> Floats:
        return or_else(self.inputs.ordered_length_mm, self.inputs.overall_length_mm)

    @lazy
    def _needed_thread_mm(self) -> Floats:
        overrun_mm: Floats = np.maximum(self.screws.lead_mm, _MIN_OVERRUN_MM)
        return self.inputs.stroke_mm + self.screws.rated_nut_length_mm + 2 * overrun_mm

    @lazy
    def _both_ends_mm(self) -> Floats:
        return np.maximum(5 * self.screws.nominal_diameter_mm, _MIN_ENDS_MM)

    @lazy
    def _needed_overall_mm(self) -> Floats:
        length_mm: Floats = np.fmax(self._needed_thread_mm, self.inputs.thread_length_mm) + self._both_ends_mm
        if self.inputs.has(Inputs.free_length_mm, Inputs.loaded_length_mm):
            length_mm = np.fmax(length_mm, self.given_span_mm + 3 * self.screws.nominal_diameter_mm)
        tens: Floats = np.ceil(length_mm / 10 - 1e-9)
        return tens * 10

    @lazy
    def overall_length_mm(self) -> Floats:
        return or_else(self.screws.stock_length_mm, or_else(self._given_overall_mm, self._needed_overall_mm))

    @lazy
    def thread_length_mm(self) -> Floats:
        screws, thread_mm = self.screws, self._needed_thread_mm
        if self.inputs.has(Inputs.ordered_length_mm, Inputs.overall_length_mm):
            # A shaft that is longer than it need be has its bearings farther apart, for all we know.
            overall_mm = self._given_overall_mm
            thread_mm = where(
                overall_mm > self._needed_overall_mm, overall_mm - self._both_ends_mm, thread_mm
            )
            thread_mm = np.fmin(thread_mm, overall_mm)
        thread_mm = or_else(self.inputs.thread_length_mm, thread_mm)
        if some(self.screws.has_finished_ends):
            stock_mm = or_else(
                screws.stock_thread_mm, screws.stock_stroke_mm + self.screws.rated_nut_length_mm
            )
            thread_mm = where(
                self.screws.has_finished_ends, np.minimum(stock_mm, screws.stock_length_mm), thread_mm
            )
        return thread_mm

    @lazy
    def _span_mm(self) -> Floats:
        return np.fmax(self.thread_length_mm + 2 * self.screws.nominal_diameter_mm, self.given_span_mm)

    @lazy
    def free_length_mm(self) -> Floats:
        return or_else(self.inputs.free_length_mm, self._span_mm)

    @lazy
    def loaded_length_mm(self) -> Floats:
        return or_else(self.inputs.loaded_length_mm, self._span_mm)

    @lazy
    def max_speed_rpm(self) -> Floats:
        return np.maximum(self.load.top_speed_mm_s * 60 / self.screws.lead_mm, self.load.top_speed_rpm)

    @lazy
    def max_speed_mm_s(self) -> Floats:
        if not some(self.load.top_speed_rpm > 0):
            return self.load.top_speed_mm_s
        return np.maximum(self.load.top_speed_mm_s, self.load.top_speed_rpm * self.screws.lead_mm / 60)

    @lazy
    def turns_per_cycle(self) -> Floats:
        return self.load.distance_mm / self.screws.lead_mm + self.load.turns

    @lazy
    def mean_speed_rpm(self) -> Floats:
        return self.turns_per_cycle * (60 / self.load.period_s)

    def _hardness_factor(self, factors: list[float]) -> Floats:
        if not self.inputs.has(Inputs.raceway_hardness_hrc):
            return ONE
        return interpolated(self.inputs.raceway_hardness_hrc, _HARDNESS_HRC, factors)

    @lazy
    def short_stroke_factor(self) -> Floats:
        derated = self.screws.short_stroke_mm > 0
        if not some(derated):
            return ONE
        travel = self.load.phases.travel_range_mm / self.screws.short_stroke_mm
        return where(derated, _SHORT_STROKE.at(travel), ONE)

    @lazy
    def dynamic_load_n(self) -> Floats:
        factor = self._hardness_factor(_DYNAMIC_HARDNESS_FACTORS) * self.short_stroke_factor
        return self.screws.dynamic_load_n * self.screws.rating_factor * factor

    @lazy
    def static_load_n(self) -> Floats:
        factor = self._hardness_factor(_STATIC_HARDNESS_FACTORS)
        return self.screws.static_load_n * self.screws.rating_factor * factor

    @lazy
    def preload_n(self) -> Floats:
        screws = self.screws
        if not some(screws.preloaded):
            return ZERO
        most_n = screws.max_preload_share * screws.dynamic_load_n
        wanted_n = np.maximum(self.load.max_force_n / LIFT_OFF, _MIN_PRELOAD_SHARE * screws.dynamic_load_n)
        # Rounded, so that the figure in a result can be pinned in a request and give that result again.
        chosen_n = np.rint(where(screws.spring_preloaded, most_n, np.minimum(wanted_n, most_n)) * 100) / 100
        return where(screws.preloaded, or_else(self.inputs.preload_n, chosen_n), ZERO)

    @lazy
    def thermal_strain(self) -> Floats:
        return _EXPANSION_PER_K[self.book] * self.inputs.temperature_rise_k

    @lazy
    def thermal_force_n(self) -> Floats:
        """What it takes to hold back the shaft's growth: also the pretension that would absorb it."""
        return YOUNGS_MODULUS_N_MM2 * self.screws.root_area_mm2 * self.thermal_strain

    @lazy
    def thermal_compression_n(self) -> Floats:
        if not self.inputs.has(Inputs.temperature_rise_k):
            return ZERO
        return where(self.fixed_fixed, np.maximum(self.thermal_force_n - self.inputs.pretension_n, 0), ZERO)

    @lazy
    def locked_in_force_n(self) -> Floats:
        """Between the bearings without any load: the pretension when cold, or the compression when warm."""
        return np.maximum(self.inputs.pretension_n, self.thermal_compression_n)
