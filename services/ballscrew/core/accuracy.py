"""Backlash, positioning error and stiffness."""

import numpy as np

from ballscrew.core.arrays import INF, ONE, ZERO, Num, known, lazy, or_else, some, where
from ballscrew.core.constants import LIFT_OFF, YOUNGS_MODULUS_N_MM2
from ballscrew.core.rules import PASS_LIMIT, Measure, Rule, RuleSet, check
from ballscrew.core.supports import Supports

_BACKLASH = RuleSet(
    Rule(
        "backlash.unified",
        "Backlash",
        "The variant's largest clearance. It is 0 with preload, or where gravity keeps every phase's force "
        "on one side; a spectrum cannot show that.",
        "Each maker's clearance classes; THK's vertical worked selection",
    )
)
_BUDGET = (
    "Lead error + thermal growth over the stroke + offset × sin(pitching) + stretch under the largest "
    "steady force + backlash, unless the approach is from one side. Lead compensation leaves of the lead "
    "error only the variation per turn; a linear scale leaves only offset and backlash."
)
_POSITIONING = RuleSet(
    Rule(
        "positioning.unified",
        "Error budget",
        _BUDGET,
        "THK, positioning accuracy; each maker's lead tolerances",
    ),
    *(
        Rule(
            f"positioning.{book}",
            "Error budget",
            f"{_BUDGET} Growth by expansion.{book}.",
            f"{book.upper()}, accuracy",
        )
        for book in ("avia", "nbs")
    ),
)
_SERIES = (
    "Shaft, nut, bearing and housing in series, at the worst nut position. Nut: 0.8 × printed × (F / "
    "reference)^(1/3), F being the preload, else the largest force of any phase. A nut with backlash has "
    "no stiffness at reversal. "
)
_STIFFNESS = RuleSet(
    Rule(
        "stiffness.unified",
        "Axial stiffness",
        _SERIES + "Shaft: A·E / loaded length, × 4 fixed-fixed.",
        "THK, axial rigidity; each maker's reference loads",
        {"shaft": "root-area", "nut_factor": 0.8},
    ),
    Rule(
        "stiffness.nbs",
        "NBS's axial stiffness",
        _SERIES + "Shaft: k × d2² / loaded length, × 4 fixed-fixed.",
        "NBS, rigidity",
        {"shaft": "contact-diameter", "k": 165},
    ),
    Rule(
        "stiffness.ipiranga",
        "IPIRANGA's axial stiffness",
        _SERIES + "Shaft: the printed stiffness of one metre / loaded length, × 4 fixed-fixed.",
        "IPIRANGA, rigidity",
        {"shaft": "printed"},
    ),
)
_SHAFT_BY = _STIFFNESS.table("shaft")
_SHAFT_ON_CONTACT, _SHAFT_PRINTED = _SHAFT_BY == "contact-diameter", _SHAFT_BY == "printed"
_CONTACT_K = next(rule.constants["k"] for rule in _STIFFNESS.by_book if "k" in rule.constants)
_OF_THE_NUT = ("nut_stiffness_n_um", "stiffness_of_preload", "stiffness_reference_share", "stiffness_factor")


class Accuracy:
    def __init__(self, supports: Supports) -> None:
        self.supports, self.case, self.app, self.screws = (
            supports,
            supports.case,
            supports.app,
            supports.screws,
        )

    @lazy
    def backlash_mm(self) -> Num:
        return where(
            self.case.load.one_sided, ZERO, where(self.screws.preloaded, ZERO, self.screws.axial_play_mm)
        )

    @lazy
    def lead_error_um(self) -> Num:
        screws, bands = self.screws, self.screws.lead_bands
        by_length = bands.deviation_um[bands.keys.searchsorted(screws.lead_band + self.case.thread_length_mm)]
        return or_else(screws.error_per_300mm_um * (np.maximum(self.app["stroke_mm"], 300) / 300), by_length)

    @lazy
    def error_budget(self) -> dict[str, Num]:
        app, case, stroke_mm = self.app, self.case, self.app["stroke_mm"]
        per_turn_um = self.screws.variation_per_turn_um
        lead_um = where(
            app.chose("compensation", "lead"), or_else(per_turn_um, self.lead_error_um), self.lead_error_um
        )
        stretching_mm = where(case.fixed_fixed, stroke_mm**2 / (4 * case.loaded_length_mm), stroke_mm)
        stretch_mm = case.load.max_steady_force_n / YOUNGS_MODULUS_N_MM2 * stretching_mm / case.root_area_mm2
        scale = app.chose("compensation", "linear-scale")
        return {
            "lead_mm": where(scale, ZERO, lead_um / 1000),
            "thermal_mm": where(scale, ZERO, case.thermal_strain * stroke_mm),
            "pitching_mm": app["abbe_offset_mm"] * np.sin(np.radians(app["pitching_arcsec"] / 3600)),
            "stretch_mm": where(scale, ZERO, stretch_mm),
            "backlash_mm": where(app.chose("approach", "one-side"), ZERO, self.backlash_mm),
        }

    @lazy
    def positioning_error_mm(self) -> Num:
        return sum(self.error_budget.values())

    @lazy
    def lead_compensation_um(self) -> Num:
        """The travel deviation to order over the thread, so that the warm screw is true."""
        return ZERO - 1000 * self.case.thermal_strain * self.case.thread_length_mm

    @lazy
    def shaft_stiffness_n_um(self) -> Num:
        case = self.case
        per_mm = case.root_area_mm2 * (YOUNGS_MODULUS_N_MM2 / 1000)
        if some(case.book):
            per_mm = where(
                _SHAFT_ON_CONTACT[case.book],
                or_else(_CONTACT_K * case.contact_diameter_mm**2, per_mm),
                per_mm,
            )
            per_mm = where(
                _SHAFT_PRINTED[case.book], or_else(1000 * self.screws.shaft_stiffness_n_um_m, per_mm), per_mm
            )
        return where(case.fixed_fixed, 4, 1) * per_mm / case.loaded_length_mm

    @lazy
    def nut_stiffness_n_um(self) -> Num:
        screws, case = self.screws, self.case
        # A preload stiffens the nut as a load of its lift-off force would. A crash does not stiffen it.
        working_n = np.maximum(case.load.max_forward_n, case.load.max_backward_n)
        load_n = where(screws.preloaded, LIFT_OFF * case.preload_n, working_n)
        reference_n = screws.stiffness_reference_share * screws.dynamic_load_n
        scaled = np.cbrt(load_n / (reference_n * where(screws.stiffness_of_preload, LIFT_OFF, 1)))
        factor = _STIFFNESS.unified.constants["nut_factor"] * screws.stiffness_factor
        return (
            factor * screws.nut_stiffness_n_um * where(known(screws.stiffness_reference_share), scaled, ONE)
        )

    @lazy
    def bearing_stiffness_n_um(self) -> Num:
        return self.supports.stiffness_n_um * where(self.case.fixed_fixed, 2, 1)

    @lazy
    def stiffness_n_um(self) -> Num:
        # A bearing left out is rigid; a support unit that could not be found is unknown.
        bearing = where(
            self.supports.has_unit, self.bearing_stiffness_n_um, or_else(self.bearing_stiffness_n_um, INF)
        )
        housing = or_else(self.app["housing_stiffness_n_um"], INF)
        return 1 / (1 / self.shaft_stiffness_n_um + 1 / self.nut_stiffness_n_um + (1 / bearing + 1 / housing))


@check("Backlash", "mm", _BACKLASH, asked_by=("backlash_mm",), by_variant=("axial_play_mm",))
def backlash(accuracy: Accuracy) -> Measure:
    app, inputs = accuracy.app, {"axial_play_mm": accuracy.screws.axial_play_mm}
    return Measure(accuracy.backlash_mm, app["backlash_mm"], inputs, app.given("backlash_mm"))


@check(
    "Positioning", "mm", _POSITIONING, asked_by=("positioning_mm",), by_variant=("axial_play_mm", "lead_band")
)
def positioning(accuracy: Accuracy) -> Measure:
    app, budget, error_mm = accuracy.app, accuracy.error_budget, accuracy.positioning_error_mm
    limit_mm, undecided = app["positioning_mm"], np.False_
    if some(compensated := app.chose("compensation", "lead")):
        # With no variation per turn printed the whole lead error stands in, which can prove only a pass.
        only_lead = (error_mm > limit_mm * PASS_LIMIT) & (error_mm - budget["lead_mm"] <= limit_mm)
        undecided = compensated & ~known(accuracy.screws.variation_per_turn_um) & only_lead
    return Measure(error_mm, limit_mm, budget, app.given("positioning_mm"), undecided)


@check(
    "Stiffness",
    "N/µm",
    _STIFFNESS,
    at_least=True,
    asked_by=("stiffness_n_um",),
    by_variant=("axial_play_mm", *_OF_THE_NUT),
)
def stiffness(accuracy: Accuracy) -> Measure:
    app, play_mm = accuracy.app, accuracy.backlash_mm
    inputs = {
        "shaft_stiffness_n_um": accuracy.shaft_stiffness_n_um,
        "nut_stiffness_n_um": accuracy.nut_stiffness_n_um,
        "bearing_stiffness_n_um": accuracy.bearing_stiffness_n_um,
        "housing_stiffness_n_um": app["housing_stiffness_n_um"],
        "backlash_mm": play_mm,
    }
    asked, limit = app.given("stiffness_n_um"), app["stiffness_n_um"]
    value = where(asked & (play_mm > 0), ZERO, accuracy.stiffness_n_um)
    return Measure(value, limit, inputs, asked, ~known(play_mm) & (value >= limit))
