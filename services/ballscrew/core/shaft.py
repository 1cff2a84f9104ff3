"""The shaft as a column, a bar and a rotor."""

from typing import NamedTuple

import numpy as np

from ballscrew.core.arrays import Flags, Floats, Indices, known, lazy, or_else, some, where
from ballscrew.core.case import Case
from ballscrew.core.checks import Measure, check
from ballscrew.core.constants import DENSITY_KG_M3, YOUNGS_MODULUS_N_MM2
from ballscrew.core.inputs import Inputs
from ballscrew.core.rules import UNIFIED, Rule, RuleSet
from ballscrew.core.screws import Screws


def _by_ends(*four: float | None, scale: float = 1) -> dict[str, float]:
    """In the order in which catalogues print them. None is a case that the catalogue lacks."""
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
        "shaft counts as fixed-fixed." + _COMPRESSION,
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
_PERMISSIBLE_STRESS_N_MM2 = 147
_STRESS = RuleSet(
    Rule(
        "shaft_stress.unified",
        "Tension and compression",
        "Largest force + pretension (or the thermal force beyond it, if that is more) ≤ σ × root area.",
        "THK, permissible tensile and compressive load",
        {"stress_n_mm2": _PERMISSIBLE_STRESS_N_MM2},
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

_BUCKLING_K, _WHIRL_K = _BUCKLING.table("k", Inputs.ends.words), _WHIRL.table("k", Inputs.ends.words)
_BUCKLING_MARGIN, _WHIRL_MARGIN = _BUCKLING.numbers("margin"), _WHIRL.numbers("margin")
_BUCKLES_ON_CONTACT = _BUCKLING.says("diameter", "contact")
_BUCKLES_OVER_SPAN = _BUCKLING.says("length", "span")
_WHIRLS_ON_CONTACT = _WHIRL.says("diameter", "contact")
_LIMITS_TURNING_NUT = _WHIRL.says("limits_turning_nut", True)


class Strut(NamedTuple):
    """The terms of the catalogues' buckling formula. k depends on the ends."""

    k: Floats
    margin: Floats
    diameter_mm: Floats
    bore_mm: Floats
    length_mm: Floats

    def buckling_load_n(self) -> Floats:
        """P = margin × k × (d⁴ − bore⁴) / l², after Euler."""
        # NumPy squares far faster than it takes other powers.
        section_mm4 = (self.diameter_mm**2) ** 2 - (self.bore_mm**2) ** 2
        return self.margin * self.k * section_mm4 / self.length_mm**2


class Span(NamedTuple):
    """The terms of the catalogues' formula for the first bending speed. k depends on the ends."""

    k: Floats
    margin: Floats
    diameter_mm: Floats
    length_mm: Floats

    def critical_speed_rpm(self) -> Floats:
        """n = margin × k × d / l², for an Euler-Bernoulli beam."""
        return self.margin * self.k * self.diameter_mm / self.length_mm**2


class Shaft(Case):
    def _diameter_mm(self, on_contact: Flags) -> Floats:
        root_mm = self.screws.root_diameter_mm
        if not some(on_contact):
            return root_mm
        return where(on_contact, or_else(self.screws.contact_diameter_mm, root_mm), root_mm)

    @lazy
    def buckling_book(self) -> Indices:
        """The unified one where the row's book prints no constant for these ends."""
        return where(known(_BUCKLING_K[self.book, self.ends]), self.book, UNIFIED)

    @lazy
    def strut(self) -> Strut:
        book = self.buckling_book
        span_mm = np.maximum(self.loaded_length_mm, self.free_length_mm)
        return Strut(
            k=_BUCKLING_K[book, self.ends],
            margin=_BUCKLING_MARGIN[book],
            diameter_mm=self._diameter_mm(_BUCKLES_ON_CONTACT[book]),
            bore_mm=self.screws.shaft_bore_mm,
            length_mm=where(_BUCKLES_OVER_SPAN[book], span_mm, self.loaded_length_mm),
        )

    @lazy
    def permissible_buckling_load_n(self) -> Floats:
        return self.strut.buckling_load_n()

    @lazy
    def compression_n(self) -> Floats:
        load = self.load
        hangs = self.inputs.load_hangs & ~self.fixed_fixed
        # A crash can push either way.
        pushing_n = where(hangs, np.maximum(load.max_backward_n, load.peak_force_n), load.max_force_n)
        return pushing_n + self.thermal_compression_n

    @lazy
    def permissible_shaft_load_n(self) -> Floats:
        return _PERMISSIBLE_STRESS_N_MM2 * self.screws.root_area_mm2

    @lazy
    def whirl_limits_speed(self) -> Flags:
        return ~self.turning_nut | _LIMITS_TURNING_NUT[self.book]

    @lazy
    def span(self) -> Span:
        return Span(
            k=_WHIRL_K[self.book, self.ends],
            margin=_WHIRL_MARGIN[self.book],
            diameter_mm=self._diameter_mm(_WHIRLS_ON_CONTACT[self.book]),
            length_mm=self.free_length_mm,
        )

    @lazy
    def permissible_whirl_speed_rpm(self) -> Floats:
        return self.span.critical_speed_rpm()

    @lazy
    def plain_span_share(self) -> Floats:
        """The critical speed of the free length between plain supports, over that with the ends in use."""
        plain_k: Floats = _WHIRL_K[self.book, Inputs.ends.code("supported-supported")]
        return plain_k / self.span.k


@check("Buckling", "N", _BUCKLING)
def buckling(case: Shaft) -> Measure:
    inputs = case.strut._asdict() | {"thermal_force_n": case.thermal_compression_n}
    return Measure(case.compression_n, case.permissible_buckling_load_n, inputs, book=case.buckling_book)


@check("Shaft stress", "N", _STRESS)
def shaft_stress(case: Shaft) -> Measure:
    force_n, locked_in_n = case.load.max_force_n, case.locked_in_force_n
    inputs = {
        "max_force_n": force_n,
        "locked_in_force_n": locked_in_n,
        "root_area_mm2": case.screws.root_area_mm2,
    }
    return Measure(force_n + locked_in_n, case.permissible_shaft_load_n, inputs)


@check("Critical speed", "rpm", _WHIRL)
def critical_speed(case: Shaft) -> Measure:
    limit_rpm = case.permissible_whirl_speed_rpm
    return Measure(case.max_speed_rpm, limit_rpm, case.span._asdict(), applies=case.whirl_limits_speed)


@check("Shaft length", "mm", _LENGTH, by_variant=(Screws.max_length_mm, Screws.length_assumed))
def shaft_length(case: Shaft) -> Measure:
    screws, stroke_mm, overall_mm = case.screws, case.inputs.stroke_mm, case.overall_length_mm
    value_mm, limit_mm, travel_mm = (
        overall_mm,
        screws.max_length_mm,
        stroke_mm + case.screws.rated_nut_length_mm,
    )
    undecided = screws.length_assumed & (value_mm > limit_mm)
    # Pairs of a length and the room that must hold it.
    must_fit: list[tuple[Floats, Floats]] = [(np.fmax(travel_mm, case.given_span_mm), overall_mm)]
    if some(finished := case.screws.has_finished_ends):
        value_mm = where(finished, stroke_mm, value_mm)
        limit_mm = where(finished, screws.longest_stock_stroke_mm, limit_mm)
        undecided = undecided & ~finished
        on_shaft_mm = where(finished, case.given_span_mm, must_fit[0][0])
        must_fit = [(on_shaft_mm, overall_mm), (stroke_mm, screws.stock_stroke_mm)]
    if case.inputs.has(Inputs.thread_length_mm):
        must_fit += [(travel_mm, case.inputs.thread_length_mm), (case.inputs.thread_length_mm, overall_mm)]
    # A pair is reported only where it does not fit: a shaft that is cut to suit always uses nearly all room.
    for length_mm, room_mm in must_fit:
        too_long = length_mm > room_mm * (1 + 1e-9)
        if some(too_long):
            value_mm, limit_mm = where(too_long, length_mm, value_mm), where(too_long, room_mm, limit_mm)
            undecided = undecided & ~too_long
    inputs = {
        "overall_length_mm": overall_mm,
        "stroke_mm": stroke_mm,
        "nut_length_mm": case.screws.rated_nut_length_mm,
    }
    return Measure(value_mm, limit_mm, inputs, undecided=undecided)
