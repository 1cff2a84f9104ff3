"""Backlash, positioning error and stiffness."""

from typing import NamedTuple

import numpy as np

from ballscrew.core.arrays import INF, NAN, ONE, ZERO, Flags, Floats, known, lazy, or_else, some, where
from ballscrew.core.checks import PASS_LIMIT, Measure, check
from ballscrew.core.constants import LIFT_OFF, YOUNGS_MODULUS_N_MM2
from ballscrew.core.inputs import Inputs
from ballscrew.core.rules import UNIFIED, Rule, RuleSet
from ballscrew.core.screws import Screws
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
_NUT_FACTOR = 0.8
_CONTACT_K = 165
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
        {"shaft": "root-area", "nut_factor": _NUT_FACTOR},
    ),
    Rule(
        "stiffness.nbs",
        "NBS's axial stiffness",
        _SERIES + "Shaft: k × d2² / loaded length, × 4 fixed-fixed.",
        "NBS, rigidity",
        {"shaft": "contact-diameter", "k": _CONTACT_K},
    ),
    Rule(
        "stiffness.ipiranga",
        "IPIRANGA's axial stiffness",
        _SERIES + "Shaft: the printed stiffness of one metre / loaded length, × 4 fixed-fixed.",
        "IPIRANGA, rigidity",
        {"shaft": "printed"},
    ),
)
_SHAFT_ON_CONTACT = _STIFFNESS.says("shaft", "contact-diameter")
_SHAFT_AS_PRINTED = _STIFFNESS.says("shaft", "printed")


class ErrorTerms(NamedTuple):
    lead_mm: Floats
    thermal_mm: Floats
    pitching_mm: Floats
    stretch_mm: Floats
    backlash_mm: Floats


class Accuracy(Supports):
    @lazy
    def backlash_mm(self) -> Floats:
        return where(self.load.one_sided, ZERO, where(self.screws.preloaded, ZERO, self.screws.axial_play_mm))

    @lazy
    def lead_error_um(self) -> Floats:
        """A transport grade's error per 300 mm over the stroke, else the grade's band for the thread."""
        screws, bands = self.screws, self.screws.lead_bands
        by_length = bands.deviation_um[bands.keys.searchsorted(screws.lead_band + self.thread_length_mm)]
        return or_else(screws.error_per_300mm_um * (np.maximum(self.inputs.stroke_mm, 300) / 300), by_length)

    @lazy
    def error_terms(self) -> ErrorTerms:
        inputs, stroke_mm = self.inputs, self.inputs.stroke_mm
        compensated_um = or_else(self.screws.variation_per_turn_um, self.lead_error_um)
        lead_um = where(inputs.chose(Inputs.compensation, "lead"), compensated_um, self.lead_error_um)
        stretching_mm = where(self.fixed_fixed, stroke_mm**2 / (4 * self.loaded_length_mm), stroke_mm)
        stretch_mm = (
            self.load.max_steady_force_n / YOUNGS_MODULUS_N_MM2 * stretching_mm / self.screws.root_area_mm2
        )
        has_scale = inputs.chose(Inputs.compensation, "linear-scale")
        return ErrorTerms(
            lead_mm=where(has_scale, ZERO, lead_um / 1000),
            thermal_mm=where(has_scale, ZERO, self.thermal_strain * stroke_mm),
            pitching_mm=inputs.abbe_offset_mm * np.sin(np.radians(inputs.pitching_arcsec / 3600)),
            stretch_mm=where(has_scale, ZERO, stretch_mm),
            backlash_mm=where(inputs.chose(Inputs.approach, "one-side"), ZERO, self.backlash_mm),
        )

    @lazy
    def positioning_error_mm(self) -> Floats:
        return sum(self.error_terms, ZERO)

    @lazy
    def lead_compensation_um(self) -> Floats:
        """The travel deviation to order over the thread, so that the warm screw is true."""
        return -1000 * self.thermal_strain * self.thread_length_mm

    @lazy
    def shaft_stiffness_n_um(self) -> Floats:
        of_1mm_n_um = self.screws.root_area_mm2 * (YOUNGS_MODULUS_N_MM2 / 1000)
        if some(self.book != UNIFIED):
            on_contact = or_else(_CONTACT_K * self.screws.contact_diameter_mm**2, of_1mm_n_um)
            as_printed = or_else(1000 * self.screws.shaft_stiffness_n_um_m, of_1mm_n_um)
            of_1mm_n_um = where(_SHAFT_ON_CONTACT[self.book], on_contact, of_1mm_n_um)
            of_1mm_n_um = where(_SHAFT_AS_PRINTED[self.book], as_printed, of_1mm_n_um)
        # Held at both ends, the worst position is the middle: two halves in parallel.
        return where(self.fixed_fixed, 4 * ONE, ONE) * of_1mm_n_um / self.loaded_length_mm

    @lazy
    def nut_stiffness_n_um(self) -> Floats:
        screws = self.screws
        # A preload stiffens the nut as a load of its lift-off force would. A crash does not stiffen it.
        load_n = where(screws.preloaded, LIFT_OFF * self.preload_n, self.load.max_working_force_n)
        reference_n = screws.stiffness_reference_share * screws.dynamic_load_n
        reference_n = reference_n * where(screws.stiffness_of_preload, LIFT_OFF * ONE, ONE)
        scale = where(known(screws.stiffness_reference_share), np.cbrt(load_n / reference_n), ONE)
        return _NUT_FACTOR * screws.stiffness_factor * screws.nut_stiffness_n_um * scale

    @lazy
    def bearing_stiffness_n_um(self) -> Floats:
        return self.end_bearing_stiffness_n_um * where(self.fixed_fixed, 2 * ONE, ONE)

    @lazy
    def stiffness_n_um(self) -> Floats:
        # A bearing left out is rigid; a support unit that could not be found is unknown.
        bearing = or_else(self.bearing_stiffness_n_um, where(self.asks_for_unit, NAN, INF))
        housing = or_else(self.inputs.housing_stiffness_n_um, INF)
        return 1 / (1 / self.shaft_stiffness_n_um + 1 / self.nut_stiffness_n_um + (1 / bearing + 1 / housing))


@check("Backlash", "mm", _BACKLASH, asked_by=(Inputs.backlash_mm,), by_variant=(Screws.axial_play_mm,))
def backlash(case: Accuracy) -> Measure:
    limit_mm, inputs = case.inputs.backlash_mm, {"axial_play_mm": case.screws.axial_play_mm}
    return Measure(case.backlash_mm, limit_mm, inputs, applies=known(limit_mm))


@check(
    "Positioning",
    "mm",
    _POSITIONING,
    asked_by=(Inputs.positioning_mm,),
    by_variant=(Screws.axial_play_mm, Screws.lead_band),
)
def positioning(case: Accuracy) -> Measure:
    terms, error_mm, limit_mm = case.error_terms, case.positioning_error_mm, case.inputs.positioning_mm
    undecided: Flags = np.False_
    if some(compensated := case.inputs.chose(Inputs.compensation, "lead")):
        # With no variation per turn printed the whole lead error stands in, which can prove only a pass.
        lead_decides = (error_mm > limit_mm * PASS_LIMIT) & (error_mm - terms.lead_mm <= limit_mm)
        undecided = compensated & ~known(case.screws.variation_per_turn_um) & lead_decides
    return Measure(error_mm, limit_mm, terms._asdict(), applies=known(limit_mm), undecided=undecided)


@check(
    "Stiffness",
    "N/µm",
    _STIFFNESS,
    at_least=True,
    asked_by=(Inputs.stiffness_n_um,),
    by_variant=(
        Screws.axial_play_mm,
        Screws.nut_stiffness_n_um,
        Screws.stiffness_of_preload,
        Screws.stiffness_reference_share,
        Screws.stiffness_factor,
    ),
)
def stiffness(case: Accuracy) -> Measure:
    play_mm, limit = case.backlash_mm, case.inputs.stiffness_n_um
    inputs = {
        "shaft_stiffness_n_um": case.shaft_stiffness_n_um,
        "nut_stiffness_n_um": case.nut_stiffness_n_um,
        "bearing_stiffness_n_um": case.bearing_stiffness_n_um,
        "housing_stiffness_n_um": case.inputs.housing_stiffness_n_um,
        "backlash_mm": play_mm,
    }
    value = where(known(limit) & (play_mm > 0), ZERO, case.stiffness_n_um)
    return Measure(value, limit, inputs, applies=known(limit), undecided=~known(play_mm) & (value >= limit))
