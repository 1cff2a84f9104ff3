"""The outlines of shaft and nut from the side, and the measures that go with them."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from ballscrew.drawings.layout import (
    Heights,
    Span,
    body_heights,
    diameter_of,
    fit_span,
    flange_span,
    flats_height_mm,
    flats_span,
    mounting_thread_span,
    nut_span,
    round_of,
    step_spans,
)
from ballscrew.drawings.sheet.dimensioning import Measure
from ballscrew.drawings.sheet.marks import Box, Layer, Line, rectangle
from ballscrew.drawings.sheet.scaling import Axis, visible
from ballscrew.drawings.sheet.writing import figure
from ballscrew.languages.wording import Wording
from ballscrew.results.ordered import Keyway, OrderedScrew, ShaftStep

_THREAD_ROOT = 0.85  # of its diameter: where the thin lines stand that mean a thread


class SideView(NamedTuple):
    axis: Axis
    wording: Wording

    def length(self, span: Span, first_mm: float, second_mm: float, fit: str | None = None) -> Measure:
        """Its extension lines start at these heights."""
        first, second = self.axis.at(span.start_mm, first_mm), self.axis.at(span.end_mm, second_mm)
        number = figure(span.length_mm, self.wording)
        return Measure(first, second, self.axis.scale_over(span), number, with_fit(number, fit))

    def height(self, span: Span, heights: Heights, fit: str | None = None, sign: str = "Ø") -> Measure:
        """In the middle of the span's longest unbroken piece."""
        along_mm = max(visible(span, self.axis.breaks), key=lambda each: each.length_mm).middle_mm
        first, second = self.axis.at(along_mm, heights.upper_mm), self.axis.at(along_mm, heights.lower_mm)
        number = figure(heights.upper_mm - heights.lower_mm, self.wording)
        return Measure(first, second, self.axis.scale, number, with_fit(sign + number, fit))


def with_fit(size: str, fit: str | None) -> str:
    return f"{size}\u00a0{fit}" if fit else size


def bare_span(span: Span, step: ShaftStep | None) -> Span:
    """Of a step, what its flats leave."""
    if step is None or step.flats is None:
        return span
    pieces = visible(span, [flats_span(span, step.flats)])
    return max(pieces, key=lambda each: each.length_mm, default=span)


def slack_of(screw: OrderedScrew) -> list[Span]:
    """The stretches that a view may break, since nothing changes along them."""
    return [
        bare_span(span, step)
        for span, step in step_spans(screw)
        if step is None or step.kind in ("plain", "undimensioned")
    ]


def body_spans(screw: OrderedScrew) -> list[Span]:
    """What a flange or a mounting thread leaves of the nut."""
    return visible(nut_span(screw), list(filter(None, (flange_span(screw), mounting_thread_span(screw)))))


def shaft_outline(screw: OrderedScrew, axis: Axis, covered: Sequence[Span] = ()) -> Iterator[Line]:
    shown, steps = axis.shown, step_spans(screw)
    beyond = [Span(-math.inf, shown.start_mm), Span(shown.end_mm, math.inf)]
    left, y = axis.origin
    yield Line([(left - 3, y), (axis.x(shown.end_mm) + 3, y)], "centre")
    for span, step in steps:
        radius_mm = diameter_of(step, screw) / 2
        for piece in visible(span, [*beyond, *axis.breaks, *covered]):
            for layer, height_mm in _edges(step, screw):
                for each_mm in (height_mm, -height_mm):
                    yield Line([axis.at(piece.start_mm, each_mm), axis.at(piece.end_mm, each_mm)], layer)
        for edge_mm in (edge_mm for each in (*beyond, *axis.breaks) for edge_mm in each):
            if span.start_mm + 1e-6 < edge_mm < span.end_mm - 1e-6:
                yield _break_line(axis, edge_mm, radius_mm)
        if step and shown.overlaps(span) and not any(map(span.overlaps, covered)):
            yield from _features(axis, span, step)
    diameters_mm = [0, *(diameter_of(step, screw) for _, step in steps), 0]
    shoulders_mm = [0, *(span.end_mm for span, _ in steps)]
    for along_mm, neighbours_mm in zip(shoulders_mm, pairwise(diameters_mm), strict=True):
        if not any(each.start_mm + 1e-6 < along_mm < each.end_mm - 1e-6 for each in (*beyond, *covered)):
            yield Line([axis.at(along_mm, each_mm) for each_mm in round_of(max(neighbours_mm))], "outline")


def _edges(step: ShaftStep | None, screw: OrderedScrew) -> Iterator[tuple[Layer, float]]:
    radius_mm = diameter_of(step, screw) / 2
    yield "hidden" if step and step.kind == "undimensioned" else "outline", radius_mm
    if step is None or (step.kind == "plain" and screw.manufacture == "rolled"):
        yield "thin", screw.root_diameter_mm / 2 if screw.root_diameter_mm else _THREAD_ROOT * radius_mm
    elif step.kind == "lock_nut_thread":
        yield "thin", _THREAD_ROOT * radius_mm
    if screw.shaft_bore_mm:
        yield "hidden", screw.shaft_bore_mm / 2


def _break_line(axis: Axis, along_mm: float, radius_mm: float) -> Line:
    (x, top), middle, bottom = axis.at(along_mm, radius_mm), axis.y(0), axis.y(-radius_mm)
    kink = min(1.2, (bottom - top) / 6)
    zigzag = [
        (x, middle - 2 * kink),
        (x - kink, middle - kink),
        (x + kink, middle + kink),
        (x, middle + 2 * kink),
    ]
    return Line([(x, top - 1), *zigzag, (x, bottom + 1)], "thin")


def _box(axis: Axis, span: Span, heights: Heights) -> Box:
    return Box(*axis.at(span.start_mm, heights.upper_mm), *axis.at(span.end_mm, heights.lower_mm))


def _keyway(axis: Axis, span: Span, keyway: Keyway) -> Line:
    return rectangle(_box(axis, span.centred(keyway.length_mm), round_of(keyway.width_mm)), "outline")


def _features(axis: Axis, span: Span, step: ShaftStep) -> Iterator[Line]:
    if step.keyway:
        yield _keyway(axis, span, step.keyway)
    if flats := step.flats:
        radius_mm = step.diameter_mm / 2
        width_mm = 2 * math.sqrt(max(radius_mm**2 - flats_height_mm(flats, radius_mm) ** 2, 0))
        box = _box(axis, flats_span(span, flats), round_of(width_mm))
        yield rectangle(box, "outline")
        # A cross marks a plane face.
        yield Line([(box.left, box.top), (box.right, box.bottom)], "thin")
        yield Line([(box.left, box.bottom), (box.right, box.top)], "thin")


def nut_outline(screw: OrderedScrew, axis: Axis) -> Iterator[Line]:
    nut, whole, flange = screw.nut, nut_span(screw), flange_span(screw)
    if flange and nut.flange:
        yield rectangle(_box(axis, flange, round_of(nut.flange.diameter_mm)), "outline")
    for piece in body_spans(screw):
        yield rectangle(_box(axis, piece, body_heights(nut)), "outline")
    if fitted := fit_span(screw):
        edge_mm = fitted.start_mm if nut.flange_towards == "far_end" else fitted.end_mm
        yield Line([axis.at(edge_mm, each_mm) for each_mm in body_heights(nut)], "thin")
    if (thread := mounting_thread_span(screw)) and nut.mounting_thread:
        diameter_mm = nut.mounting_thread.diameter_mm
        yield rectangle(_box(axis, thread, round_of(diameter_mm)), "outline")
        for root_mm in round_of(_THREAD_ROOT * diameter_mm):
            yield Line([axis.at(along_mm, root_mm) for along_mm in thread], "thin")
    if nut.keyway:
        yield _keyway(axis, whole, nut.keyway)
