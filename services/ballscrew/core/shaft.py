"""The shaft as a column, a bar and a rotor."""

import numpy as np

from ballscrew.core.application import CHOICES
from ballscrew.core.arrays import Num, known, lazy, or_else, some, where
from ballscrew.core.case import Case
from ballscrew.core.constants import DENSITY_KG_M3, YOUNGS_MODULUS_N_MM2
from ballscrew.core.rules import Measure, Rule, RuleSet, check


def _by_ends(*four: float | None, scale: float = 1) -> dict[str, float]:
    ends = ("fixed-free", "supported-supported", "fixed-supported", "fixed-fixed")
    return {name: float(f"{value * scale:.12g}") for name, value in zip(ends, four, strict=True) if value}


_COMPRESSION = (
    " A hollow shaft has dr⁴ − bore⁴. The largest force is taken to compress, unless the load hangs. Fixed "
    "at both ends, the thermal force less the pretension is added."
)
_BUCKLING = RuleSet(
    Rule(
        "buckling.unified",
        "Euler buckling",
        "P = margin × k × dr⁴ / l², l being the loaded length and k = n·π³·E / 64 with n = 0.25, 1, 2, 4."
        + _COMPRESSION,
        "Euler; margin as at THK, AVIA and NBS",
        {
            "k": _by_ends(0.25, 1, 2, 4, scale=np.pi**3 * YOUNGS_MODULUS_N_MM2 / 64),
            "margin": 0.5,
            "diameter": "root",
            "length": "loaded",
        },
    ),
    Rule(
        "buckling.thk",
        "THK's buckling load",
        "P = k × dr⁴ / l², the margin being part of k. From the fixed bearing to the nut a fixed-supported "
        "shaft "
        "counts as fixed-fixed." + _COMPRESSION,
        "THK, buckling load, and both worked selections",
        {"k": _by_ends(1.3, None, 20, 20, scale=1e4), "margin": 1},
    ),
    Rule(
        "buckling.avia",
        "AVIA's buckling load",
        "P = margin × k × dr⁴ / l², l being the span between the bearings." + _COMPRESSION,
        "AVIA, buckling",
        {"k": _by_ends(2.5, 10, 20, 40, scale=1e4), "margin": 0.5, "length": "span"},
    ),
    Rule(
        "buckling.nbs",
        "NBS's buckling load",
        "P = margin × k × d2⁴ / l², with d2 = d − ball × cos 45°." + _COMPRESSION,
        "NBS, permissible axial load",
        {"k": _by_ends(2.6, 10.2, 20.4, 40.6, scale=1e4), "margin": 0.5, "diameter": "contact"},
    ),
)
_BAR_SPEED_MM_S = 1000 * np.sqrt(YOUNGS_MODULUS_N_MM2 * 1e6 / DENSITY_KG_M3)
_WHIRL = RuleSet(
    Rule(
        "critical_speed.unified",
        "First bending speed",
        "n = margin × k × dr / l², l being the free length and k = 60·λ²·√(E/ρ) / 8π with "
        "λ = 1.875, π, 3.927, 4.730. A turning nut only warns.",
        "Euler-Bernoulli beam; margin as at every maker",
        {
            "k": _by_ends(1.875**2, np.pi**2, 3.927**2, 4.730**2, scale=60 * _BAR_SPEED_MM_S / (8 * np.pi)),
            "margin": 0.8,
            "diameter": "root",
            "limits_turning_nut": False,
        },
    ),
    Rule(
        "critical_speed.thk",
        "THK's critical speed",
        "n = k × dr / l², the margin being part of k. THK holds a turning nut to it as well.",
        "THK, permissible rotational speed",
        {"k": _by_ends(3.4, 9.7, 15.1, 21.9, scale=1e7), "margin": 1, "limits_turning_nut": True},
    ),
    Rule(
        "critical_speed.avia",
        "AVIA's critical speed",
        "n = margin × k × dr / l².",
        "AVIA, critical speed",
        {"k": _by_ends(43, 121, 189, 274, scale=1e6), "margin": 0.8},
    ),
    Rule(
        "critical_speed.nbs",
        "NBS's critical speed",
        "n = margin × k × d2 / l², with d2 = d − ball × cos 45°.",
        "NBS, critical speed",
        {"k": _by_ends(4.3, 12.1, 18.9, 27.4, scale=1e7), "margin": 0.8, "diameter": "contact"},
    ),
)
_STRESS = RuleSet(
    Rule(
        "shaft_stress.unified",
        "Tension and compression",
        "Largest force + pretension (or the thermal force beyond it, if that is more) ≤ σ × root area.",
        "THK, permissible tensile and compressive load",
        {"stress_n_mm2": 147},
    )
)
_LENGTH = RuleSet(
    Rule(
        "shaft_length.unified",
        "Length that can be made",
        "Overall length ≤ the maker's limit for size, grade and clearance; with finished ends, stroke ≤ the "
        "longest stock stroke. The shaft must also hold stroke + nut, and any free or loaded length given.",
        "Each maker's manufacturing limits",
    )
)

_BUCKLING_K, _WHIRL_K = _BUCKLING.table("k", CHOICES["ends"]), _WHIRL.table("k", CHOICES["ends"])
_BUCKLING_MARGIN, _WHIRL_MARGIN = _BUCKLING.table("margin"), _WHIRL.table("margin")
_BUCKLES_ON_CONTACT = _BUCKLING.table("diameter") == "contact"
_BUCKLES_OVER_SPAN = _BUCKLING.table("length") == "span"
_WHIRLS_ON_CONTACT = _WHIRL.table("diameter") == "contact"
_LIMITS_TURNING_NUT = _WHIRL.table("limits_turning_nut")


def whirl_share(book: int, ends: int, other_ends: int) -> float:
    """The critical speed with other ends, over that with these."""
    return float(_WHIRL_K[book, other_ends] / _WHIRL_K[book, ends])


class Shaft:
    def __init__(self, case: Case) -> None:
        self.case, self.app, self.screws = case, case.app, case.screws

    def _diameter_mm(self, on_contact: Num) -> Num:
        root_mm = self.screws.root_diameter_mm
        return (
            where(on_contact, or_else(self.case.contact_diameter_mm, root_mm), root_mm)
            if some(on_contact)
            else root_mm
        )

    @lazy
    def buckling_book(self) -> Num:
        return where(known(_BUCKLING_K[self.case.book, self.case.ends]), self.case.book, 0)

    @lazy
    def buckling_inputs(self) -> dict[str, Num]:
        case, book = self.case, self.buckling_book
        span_mm = np.maximum(case.loaded_length_mm, case.free_length_mm)
        return {
            "k": _BUCKLING_K[book, case.ends],
            "margin": _BUCKLING_MARGIN[book],
            "diameter_mm": self._diameter_mm(_BUCKLES_ON_CONTACT[book]),
            "bore_mm": self.screws.shaft_bore_mm,
            "length_mm": where(_BUCKLES_OVER_SPAN[book], span_mm, case.loaded_length_mm),
            "thermal_force_n": case.thermal_compression_n,
        }

    @lazy
    def permissible_buckling_load_n(self) -> Num:
        given = self.buckling_inputs
        section_mm4 = (given["diameter_mm"] ** 2) ** 2 - (given["bore_mm"] ** 2) ** 2
        return given["margin"] * given["k"] * section_mm4 / given["length_mm"] ** 2

    @lazy
    def compression_n(self) -> Num:
        load = self.case.load
        hangs = (self.app["load_hangs"] > 0) & ~self.case.fixed_fixed
        # A crash can push either way.
        pushing_n = where(hangs, np.maximum(load.max_backward_n, load.peak_force_n), load.max_force_n)
        return pushing_n + self.case.thermal_compression_n

    @lazy
    def permissible_shaft_load_n(self) -> Num:
        return _STRESS.unified.constants["stress_n_mm2"] * self.case.root_area_mm2

    @lazy
    def whirl_limits_speed(self) -> Num:
        return ~self.case.turning_nut | _LIMITS_TURNING_NUT[self.case.book]

    @lazy
    def whirl_inputs(self) -> dict[str, Num]:
        case = self.case
        return {
            "k": _WHIRL_K[case.book, case.ends],
            "margin": _WHIRL_MARGIN[case.book],
            "diameter_mm": self._diameter_mm(_WHIRLS_ON_CONTACT[case.book]),
            "length_mm": case.free_length_mm,
        }

    @lazy
    def permissible_whirl_speed_rpm(self) -> Num:
        given = self.whirl_inputs
        return given["margin"] * given["k"] * given["diameter_mm"] / given["length_mm"] ** 2


@check("Buckling", "N", _BUCKLING)
def buckling(shaft: Shaft) -> Measure:
    limit_n = shaft.permissible_buckling_load_n
    return Measure(shaft.compression_n, limit_n, shaft.buckling_inputs, book=shaft.buckling_book)


@check("Shaft stress", "N", _STRESS)
def shaft_stress(shaft: Shaft) -> Measure:
    case = shaft.case
    force_n, locked_in_n = case.load.max_force_n, case.locked_in_force_n
    inputs = {"max_force_n": force_n, "locked_in_force_n": locked_in_n, "root_area_mm2": case.root_area_mm2}
    return Measure(force_n + locked_in_n, shaft.permissible_shaft_load_n, inputs)


@check("Critical speed", "rpm", _WHIRL)
def critical_speed(shaft: Shaft) -> Measure:
    case = shaft.case
    return Measure(
        case.max_speed_rpm, shaft.permissible_whirl_speed_rpm, shaft.whirl_inputs, shaft.whirl_limits_speed
    )


@check("Shaft length", "mm", _LENGTH, by_variant=("max_length_mm", "length_assumed"))
def shaft_length(shaft: Shaft) -> Measure:
    case, screws, stroke_mm = shaft.case, shaft.screws, shaft.app["stroke_mm"]
    overall_mm = case.overall_length_mm
    value_mm, limit_mm, travel_mm = overall_mm, screws.max_length_mm, stroke_mm + case.nut_length_mm
    undecided = screws.length_assumed & (value_mm > limit_mm)
    # Room for the travel is reported only where it lacks: a shaft cut to suit always uses nearly all of it.
    needs = [(np.fmax(travel_mm, case.given_span_mm), overall_mm)]
    if some(case.finished):
        value_mm = where(case.finished, stroke_mm, value_mm)
        limit_mm = where(case.finished, screws.longest_stock_stroke_mm, limit_mm)
        undecided = undecided & ~case.finished
        needs = [
            (where(case.finished, case.given_span_mm, needs[0][0]), overall_mm),
            (stroke_mm, screws.stock_stroke_mm),
        ]
    if shaft.app.has("thread_length_mm"):
        needs += [(travel_mm, shaft.app["thread_length_mm"]), (shaft.app["thread_length_mm"], overall_mm)]
    for need_mm, room_mm in needs:
        lacking = need_mm > room_mm * (1 + 1e-9)
        if some(lacking):
            value_mm, limit_mm = where(lacking, need_mm, value_mm), where(lacking, room_mm, limit_mm)
            undecided = undecided & ~lacking
    inputs = {"overall_length_mm": overall_mm, "stroke_mm": stroke_mm, "nut_length_mm": case.nut_length_mm}
    return Measure(value_mm, limit_mm, inputs, undecided=undecided)
