"""Where things lie, in mm: along the axis from the drive end's tip, and over it. All formats share this."""

from typing import NamedTuple

from ballscrew.results.ordered import Flats, OrderedNut, OrderedScrew, ShaftEnd, ShaftStep


class Span(NamedTuple):
    start_mm: float
    end_mm: float

    @property
    def length_mm(self) -> float:
        return self.end_mm - self.start_mm

    @property
    def middle_mm(self) -> float:
        return (self.start_mm + self.end_mm) / 2

    def centred(self, length_mm: float) -> "Span":
        return Span(self.middle_mm - length_mm / 2, self.middle_mm + length_mm / 2)

    def overlaps(self, other: "Span") -> bool:
        return self.start_mm < other.end_mm and other.start_mm < self.end_mm


class Heights(NamedTuple):
    """Of an outline's edges over the axis."""

    lower_mm: float
    upper_mm: float


def round_of(diameter_mm: float) -> Heights:
    return Heights(-diameter_mm / 2, diameter_mm / 2)


def has_nut(screw: OrderedScrew) -> bool:
    """Its outline is known."""
    return bool(screw.nut.length_mm and (screw.nut.diameter_mm or screw.nut.square))


def is_machined(end: ShaftEnd) -> bool:
    """Not every such end has a shape: most makers have no name for a second fixed one."""
    return any(step.kind == "bearing_seat" for step in end.steps)


def has_machined_end(screw: OrderedScrew) -> bool:
    return is_machined(screw.fixed_end)


def thread_span(screw: OrderedScrew) -> Span:
    start_mm = sum(step.length_mm for step in screw.fixed_end.steps)
    return Span(start_mm, start_mm + screw.thread_length_mm)


def step_spans(screw: OrderedScrew) -> list[tuple[Span, ShaftStep | None]]:
    """The whole shaft in order. None stands for the ball thread."""
    spans, start_mm = [], 0.0
    for step in [*screw.fixed_end.steps, None, *screw.far_end.steps]:
        end_mm = start_mm + (step.length_mm if step else screw.thread_length_mm)
        spans.append((Span(start_mm, end_mm), step))
        start_mm = end_mm
    return spans


def diameter_of(step: ShaftStep | None, screw: OrderedScrew) -> float:
    return step.diameter_mm if step else screw.nominal_diameter_mm


def flats_span(span: Span, flats: Flats) -> Span:
    return Span(span.start_mm + flats.start_mm, span.start_mm + flats.start_mm + flats.length_mm)


def flats_height_mm(flats: Flats, radius_mm: float) -> float:
    """Of each flat, over the axis."""
    return flats.across_mm / 2 if flats.arrangement == "opposite" else flats.across_mm - radius_mm


def body_heights(nut: OrderedNut) -> Heights:
    if nut.square:
        return Heights(-nut.square.centre_height_mm, nut.square.height_mm - nut.square.centre_height_mm)
    return round_of(nut.diameter_mm or 0)


def nut_span(screw: OrderedScrew) -> Span:
    """In the middle of the thread."""
    return thread_span(screw).centred(screw.nut.length_mm or 0)


def flange_span(screw: OrderedScrew) -> Span | None:
    if (flange := screw.nut.flange) is None:
        return None
    nut, offset_mm = nut_span(screw), flange.offset_mm or 0
    if screw.nut.flange_towards == "far_end":
        return Span(nut.end_mm - offset_mm - flange.thickness_mm, nut.end_mm - offset_mm)
    return Span(nut.start_mm + offset_mm, nut.start_mm + offset_mm + flange.thickness_mm)


def fit_span(screw: OrderedScrew) -> Span | None:
    """Where the body has its fit, if that is not all along it."""
    flange, length_mm = flange_span(screw), screw.nut.fit_length_mm
    if not flange or not length_mm:
        return None
    if screw.nut.flange_towards == "far_end":
        return Span(flange.start_mm - length_mm, flange.start_mm)
    return Span(flange.end_mm, flange.end_mm + length_mm)


def mounting_thread_span(screw: OrderedScrew) -> Span | None:
    """On the side of the fixed end, like a flange."""
    thread, start_mm = screw.nut.mounting_thread, nut_span(screw).start_mm
    return Span(start_mm, start_mm + thread.length_mm) if thread else None
