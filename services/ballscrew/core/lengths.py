"""The shaft's lengths, where the request leaves them out, and whether such a shaft can be made."""

import numpy as np

from ballscrew.core.arrays import (
    ZERO,
    Flags,
    Floats,
    fmax,
    fmin,
    known,
    lazy,
    maximum,
    minimum,
    or_else,
    some,
    where,
)
from ballscrew.core.checks import Measure, check
from ballscrew.core.inputs import Inputs
from ballscrew.core.rules import Rule, RuleSet, register
from ballscrew.core.screws import Screws
from ballscrew.core.supports import Supports

_MIN_OVERRUN_MM = 10
_MIN_ENDS_MM = 40
_SHORTEST_NUT_DIAMETERS = 1.5
# What bearings that we do not know take of both ends together, in shaft diameters.
_LEAST_ENDS_DIAMETERS, _AMPLE_ENDS_DIAMETERS = 1, 3
register(
    Rule(
        "geometry.unified",
        "Lengths that the request leaves out",
        "Thread = stroke + nut + 2 × overrun (one lead, at least 10 mm). Free and loaded length = thread + "
        "2·d; one that is given raises the other. Overall = thread + the ends (5·d, at least 40 mm and the "
        "support unit's machining), and at least a given length + 3·d, rounded up to 10 mm. A longer overall "
        "length lengthens the thread and the span with it. A nut of no printed length passes at 5·d or three "
        "leads, and fails at the shortest.",
        "Ballscrew's own allowances",
        {
            "min_overrun_mm": _MIN_OVERRUN_MM,
            "min_ends_mm": _MIN_ENDS_MM,
            "shortest_nut_diameters": _SHORTEST_NUT_DIAMETERS,
        },
        version=2,
    )
)
_LENGTH = RuleSet(
    Rule(
        "shaft_length.unified",
        "Length that can be made",
        "Overall length ≤ the maker's limit for size, grade and clearance; with finished ends, stroke ≤ the "
        "longest stock stroke. The shaft must also hold stroke + nut + the machining of both ends for the "
        "support unit, and any free or loaded length given. Without a unit the ends need at least 1·d, and "
        "under 3·d the unified method leaves it unknown, unless a given thread leaves 1·d beside it or the "
        "nut turns. Past a limit that is only assumed it is unknown.",
        "Each maker's manufacturing limits; THK's where a maker prints none",
        {"least_ends_diameters": _LEAST_ENDS_DIAMETERS, "ample_ends_diameters": _AMPLE_ENDS_DIAMETERS},
        version=2,
    )
)


class Lengths(Supports):
    @lazy
    def nut_length_mm(self) -> Floats:
        screws = self.screws
        if self.lenient:
            return or_else(screws.nut_length_mm, _SHORTEST_NUT_DIAMETERS * screws.nominal_diameter_mm)
        return screws.rated_nut_length_mm

    @lazy
    def machining_mm(self) -> Floats:
        """What the support unit and its partner take of both ends; without one, the least that any would."""
        least_mm = _LEAST_ENDS_DIAMETERS * self.screws.nominal_diameter_mm
        if not some(self.has_unit):
            return least_mm
        units = self.screws.support_units
        far_end_mm = where(self.has_free_end, ZERO, self.of_unit(units.far_journal_mm))
        if some(self.fixed_fixed):
            far_end_mm = where(self.fixed_fixed, self.of_unit(units.journal_length_mm), far_end_mm)
        return or_else(
            self.of_unit(units.journal_length_mm + units.drive_end_length_mm) + far_end_mm, least_mm
        )

    @lazy
    def ends_may_not_fit(self) -> Flags:
        """The shaft leaves little room for bearings that we do not know."""
        if not some(known(self.given_overall_mm)):
            return np.False_
        room_mm = self.given_overall_mm - self.inputs.stroke_mm - self.nut_length_mm
        diameter_mm = self.screws.nominal_diameter_mm * (1 - 1e-9)
        # A shaft that is threaded almost from end to end does not show where its bearings sit.
        shows_its_ends = (
            self.given_overall_mm - self.inputs.thread_length_mm >= _LEAST_ENDS_DIAMETERS * diameter_mm
        )
        is_settled = self.has_unit | self.turning_nut | shows_its_ends
        is_tight: Flags = room_mm < _AMPLE_ENDS_DIAMETERS * diameter_mm
        return is_tight & self.is_unified & ~is_settled & ~self.screws.has_finished_ends

    @lazy
    def given_span_mm(self) -> Floats:
        return fmax(self.inputs.free_length_mm, self.inputs.loaded_length_mm)

    @lazy
    def given_overall_mm(self) -> Floats:
        return or_else(self.inputs.ordered_length_mm, self.inputs.overall_length_mm)

    @lazy
    def _needed_thread_mm(self) -> Floats:
        overrun_mm: Floats = maximum(self.screws.lead_mm, np.float64(_MIN_OVERRUN_MM))
        return self.inputs.stroke_mm + self.nut_length_mm + 2 * overrun_mm

    @lazy
    def _both_ends_mm(self) -> Floats:
        return maximum(
            5 * self.screws.nominal_diameter_mm, maximum(self.machining_mm, np.float64(_MIN_ENDS_MM))
        )

    @lazy
    def _needed_overall_mm(self) -> Floats:
        length_mm: Floats = fmax(self._needed_thread_mm, self.inputs.thread_length_mm) + self._both_ends_mm
        if self.inputs.has(Inputs.free_length_mm, Inputs.loaded_length_mm):
            length_mm = fmax(length_mm, self.given_span_mm + 3 * self.screws.nominal_diameter_mm)
        tens: Floats = np.ceil(length_mm / 10 - 1e-9)
        return tens * 10

    @lazy
    def overall_length_mm(self) -> Floats:
        return or_else(self.screws.stock_length_mm, or_else(self.given_overall_mm, self._needed_overall_mm))

    @lazy
    def thread_length_mm(self) -> Floats:
        screws, thread_mm = self.screws, self._needed_thread_mm
        if self.inputs.has(Inputs.ordered_length_mm, Inputs.overall_length_mm):
            # A shaft that is longer than it need be has its bearings farther apart, for all we know.
            overall_mm = self.given_overall_mm
            thread_mm = where(
                overall_mm > self._needed_overall_mm, overall_mm - self._both_ends_mm, thread_mm
            )
            thread_mm = fmin(thread_mm, overall_mm)
        thread_mm = or_else(self.inputs.thread_length_mm, thread_mm)
        if some(screws.has_finished_ends):
            stock_mm = or_else(screws.stock_thread_mm, screws.stock_stroke_mm + self.nut_length_mm)
            thread_mm = where(screws.has_finished_ends, minimum(stock_mm, screws.stock_length_mm), thread_mm)
        return thread_mm

    @lazy
    def bearing_span_mm(self) -> Floats:
        """From one end's bearing to the other's."""
        return fmax(self.thread_length_mm + 2 * self.screws.nominal_diameter_mm, self.given_span_mm)

    @lazy
    def free_length_mm(self) -> Floats:
        return or_else(self.load.given_free_length_mm, self.bearing_span_mm)

    @lazy
    def loaded_length_mm(self) -> Floats:
        return or_else(self.inputs.loaded_length_mm, self.bearing_span_mm)


@check("Shaft length", "mm", _LENGTH, by_variant=(Screws.max_length_mm, Screws.length_assumed))
def shaft_length(case: Lengths) -> Measure:
    screws, stroke_mm, overall_mm = case.screws, case.inputs.stroke_mm, case.overall_length_mm
    value_mm, limit_mm, travel_mm = overall_mm, screws.max_length_mm, stroke_mm + case.nut_length_mm
    undecided = where(value_mm > limit_mm, screws.length_assumed, case.ends_may_not_fit)
    # Pairs of a length and the room that must hold it.
    on_shaft_mm: Floats = fmax(travel_mm + case.machining_mm, case.given_span_mm)
    must_fit = [(on_shaft_mm, overall_mm)]
    if some(finished := screws.has_finished_ends):
        value_mm = where(finished, stroke_mm, value_mm)
        limit_mm = where(finished, screws.longest_stock_stroke_mm, limit_mm)
        undecided = undecided & ~finished
        must_fit = [
            (where(finished, case.given_span_mm, on_shaft_mm), overall_mm),
            (stroke_mm, screws.stock_stroke_mm),
        ]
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
        "nut_length_mm": case.nut_length_mm,
        "machining_mm": case.machining_mm,
    }
    return Measure(value_mm, limit_mm, inputs, undecided=undecided)
