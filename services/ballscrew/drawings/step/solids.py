"""Shaft and nut as stacks of prisms along the axis, with holes through them."""

from typing import NamedTuple

from ballscrew.drawings import layout
from ballscrew.drawings.layout import Span
from ballscrew.drawings.step.outlines import AXIS, Notch, Outline, Point, flat, polygon, slot
from ballscrew.results.ordered import Flats, Keyway, OrderedScrew

_UP_DEG = 90  # keyways and a flange's flats face z
# A flange's flat that only touches the body would pinch the flange's face, which kernels reject.
_LEAST_LEDGE_MM = 0.001


class Prism(NamedTuple):
    """Round with notches, unless it has `corners`."""

    span: Span
    radius_mm: float
    notches: tuple[Notch, ...] = ()
    corners: Outline = ()


class Hole(NamedTuple):
    centre: Point
    bores: list[tuple[Span, float]]  # each with its radius, end to end


class Solid(NamedTuple):
    """Of neighbouring prisms, one lies within the other, or they share a radius and only one is notched."""

    prisms: list[Prism]
    holes: list[Hole]


def shaft(screw: OrderedScrew) -> Solid:
    prisms: list[Prism] = []
    for span, step in layout.step_spans(screw):
        radius_mm = layout.diameter_of(step, screw) / 2
        if step and step.keyway:
            prisms += _with_keyway(span, radius_mm, step.keyway)
        elif step and step.flats:
            prisms += _with_flats(span, radius_mm, step.flats)
        else:
            prisms.append(Prism(span, radius_mm))
    whole, bore_mm = Span(0, prisms[-1].span.end_mm), screw.shaft_bore_mm
    return Solid(prisms, [Hole(AXIS, [(whole, bore_mm / 2)])] if bore_mm else [])


def nut(screw: OrderedScrew) -> Solid:
    nut, span, flange_span = screw.nut, layout.nut_span(screw), layout.flange_span(screw)
    bore, radius_mm = Hole(AXIS, [(span, screw.nominal_diameter_mm / 2)]), (nut.diameter_mm or 0) / 2
    if square := nut.square:
        half_mm = square.width_mm / 2
        low_mm, high_mm = layout.body_heights(nut)
        corners = (
            Point(-half_mm, low_mm),
            Point(half_mm, low_mm),
            Point(half_mm, high_mm),
            Point(-half_mm, high_mm),
        )
        return Solid([Prism(span, half_mm, corners=polygon(corners))], [bore])
    if (thread_span := layout.mounting_thread_span(screw)) and nut.mounting_thread:
        return Solid(
            _inserted(span, radius_mm, Prism(thread_span, nut.mounting_thread.diameter_mm / 2)), [bore]
        )
    if not nut.flange or not flange_span:
        return Solid(
            _with_keyway(span, radius_mm, nut.keyway) if nut.keyway else [Prism(span, radius_mm)], [bore]
        )
    flange = Prism(flange_span, nut.flange.diameter_mm / 2)
    if nut.flange.width_mm:
        height_mm = max(nut.flange.width_mm / 2, radius_mm + _LEAST_LEDGE_MM)
        flange = flange._replace(notches=_opposite_flats(flange.radius_mm, height_mm))
    return Solid(_inserted(span, radius_mm, flange), [bore, *_mounting_holes(screw, flange_span)])


def _mounting_holes(screw: OrderedScrew, flange: Span) -> list[Hole]:
    holes = screw.nut.holes
    if not holes or not holes.angles_deg:
        return []
    bores = [(flange, holes.diameter_mm / 2)]
    if holes.counterbore_diameter_mm and (depth_mm := holes.counterbore_depth_mm):
        radii_mm = [holes.counterbore_diameter_mm / 2, holes.diameter_mm / 2]
        floor_mm = flange.start_mm + depth_mm
        if screw.nut.flange_towards == "far_end":
            radii_mm, floor_mm = radii_mm[::-1], flange.end_mm - depth_mm
        bores = [(Span(flange.start_mm, floor_mm), radii_mm[0]), (Span(floor_mm, flange.end_mm), radii_mm[1])]
    return [Hole(Point(holes.bolt_circle_mm / 2, 0).turned(angle), bores) for angle in holes.angles_deg]


def _with_keyway(span: Span, radius_mm: float, keyway: Keyway) -> list[Prism]:
    notch = slot(radius_mm, keyway.width_mm, keyway.depth_mm, _UP_DEG)
    return _inserted(span, radius_mm, Prism(span.centred(keyway.length_mm), radius_mm, (notch,)))


def _with_flats(span: Span, radius_mm: float, flats: Flats) -> list[Prism]:
    height_mm = layout.flats_height_mm(flats, radius_mm)
    if flats.arrangement == "opposite":
        notches = _opposite_flats(radius_mm, height_mm)
    else:
        notches = tuple(flat(radius_mm, height_mm, angle) for angle in (0, _UP_DEG))
    return _inserted(span, radius_mm, Prism(layout.flats_span(span, flats), radius_mm, notches))


def _opposite_flats(radius_mm: float, height_mm: float) -> tuple[Notch, ...]:
    return flat(radius_mm, height_mm, _UP_DEG), flat(radius_mm, height_mm, -_UP_DEG)


def _inserted(span: Span, radius_mm: float, inner: Prism) -> list[Prism]:
    """A round length with another prism somewhere along it."""
    before, after = Span(span.start_mm, inner.span.start_mm), Span(inner.span.end_mm, span.end_mm)
    prisms = [Prism(before, radius_mm), inner, Prism(after, radius_mm)]
    return [prism for prism in prisms if prism.span.length_mm > 1e-6]
