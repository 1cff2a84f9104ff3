"""The assembly, and each end enlarged."""

import math
from collections.abc import Iterator
from typing import Literal

from ballscrew.drawings.layout import (
    Span,
    body_heights,
    diameter_of,
    fit_span,
    flange_span,
    flats_span,
    has_nut,
    is_machined,
    mounting_thread_span,
    nut_span,
    round_of,
    step_spans,
    thread_span,
)
from ballscrew.drawings.sheet import side
from ballscrew.drawings.sheet.dimensioning import (
    ROW_HEIGHT,
    SHELF_HEIGHT,
    Measure,
    diameters_above,
    lengths_below,
)
from ballscrew.drawings.sheet.marks import Box, Mark
from ballscrew.drawings.sheet.scaling import centred_axis, most_scale, scale_within, visible, written_scale
from ballscrew.drawings.sheet.side import SideView, with_fit
from ballscrew.drawings.sheet.writing import Paragraph, figure, written
from ballscrew.languages.wording import Wording
from ballscrew.messages import Message
from ballscrew.messages.sheets import Caption
from ballscrew.results.ordered import Keyway, OrderedScrew, ShaftEnd, ShaftStep

Which = Literal["fixed", "far"]

_CAPTION_HEIGHT = 18
_MARGIN = 16  # beside a view, for labels that stand outside it
_PLAIN_WIDTH = 20  # at most, in the view of an end
_THREAD_SHOWN = 0.3  # of its diameter, beside an end


def assembly(screw: OrderedScrew, box: Box, below_scale: float, wording: Wording) -> Iterator[Mark]:
    nut = [nut_span(screw)] if has_nut(screw) else []
    whole = Span(0, screw.overall_length_mm)
    shown = Span(min(each.start_mm for each in (whole, *nut)), max(each.end_mm for each in (whole, *nut)))
    slack = [piece for each in side.slack_of(screw) for piece in visible(each, nut)]
    radii_mm = [diameter_of(step, screw) / 2 for _, step in step_spans(screw)]
    if nut:
        radii_mm += map(abs, body_heights(screw.nut))
        radii_mm += [screw.nut.flange.diameter_mm / 2] if screw.nut.flange else []
    room = Box(
        box.left + _MARGIN, box.top + 3 * SHELF_HEIGHT + 3, box.right - _MARGIN, box.bottom - 5 * ROW_HEIGHT
    )
    fitting = min(most_scale(shown, slack, room.width), room.height / (2 * max(radii_mm)))
    scale = scale_within(min(fitting, 0.99 * below_scale))
    view = SideView(centred_axis(scale, room.centre, room.width, shown, slack, math.inf), wording)

    title = Caption.assembly(scale=written_scale(scale, wording))
    yield from written([Paragraph(title, is_bold=True)], box, wording)
    yield from side.shaft_outline(screw, view.axis, nut)
    lengths, diameters = list(_shaft_lengths(screw, view)), []
    for thread in visible(thread_span(screw), nut)[:1]:
        lead = f"×\u00a0{figure(screw.lead_mm, wording)}"
        diameters.append(view.height(thread, round_of(screw.nominal_diameter_mm), lead))
    if nut:
        yield from side.nut_outline(screw, view.axis)
        lengths += _nut_lengths(screw, view)
        diameters += _nut_heights(screw, view)
    yield from diameters_above(diameters, view.axis.y(max(radii_mm)))
    yield from lengths_below(lengths, view.axis.y(-max(radii_mm)))


def _shaft_lengths(screw: OrderedScrew, view: SideView) -> Iterator[Measure]:
    thread, steps = thread_span(screw), step_spans(screw)
    first_mm, last_mm = (-diameter_of(steps[index][1], screw) / 2 for index in (0, -1))
    thread_mm = -screw.nominal_diameter_mm / 2
    yield view.length(Span(0, screw.overall_length_mm), first_mm, last_mm)
    if screw.fixed_end.steps or screw.far_end.steps:
        yield view.length(thread, thread_mm, thread_mm)
    if screw.fixed_end.steps:
        yield view.length(Span(0, thread.start_mm), first_mm, thread_mm)
    if screw.far_end.steps:
        yield view.length(Span(thread.end_mm, screw.overall_length_mm), thread_mm, last_mm)


def _nut_lengths(screw: OrderedScrew, view: SideView) -> Iterator[Measure]:
    nut, body_mm = nut_span(screw), body_heights(screw.nut).lower_mm
    yield view.length(nut, body_mm, body_mm)
    for piece in filter(None, (fit_span(screw), mounting_thread_span(screw))):
        yield view.length(piece, body_mm, body_mm)
    if (span := flange_span(screw)) and (flange := screw.nut.flange):
        flange_mm = -flange.diameter_mm / 2
        yield view.length(span, flange_mm, flange_mm)
        if flange.offset_mm and screw.nut.flange_towards == "far_end":
            yield view.length(Span(span.end_mm, nut.end_mm), flange_mm, body_mm)
        elif flange.offset_mm:
            yield view.length(Span(nut.start_mm, span.start_mm), body_mm, flange_mm)


def _nut_heights(screw: OrderedScrew, view: SideView) -> Iterator[Measure]:
    nut, flange = screw.nut, flange_span(screw)
    if flange and nut.flange:
        yield view.height(flange, round_of(nut.flange.diameter_mm))
    if (thread := mounting_thread_span(screw)) and nut.mounting_thread:
        measure = view.height(thread, round_of(nut.mounting_thread.diameter_mm))
        yield measure._replace(label=view.wording.digits(nut.mounting_thread.size))
    if pieces := side.body_spans(screw):
        body = fit_span(screw) or max(pieces, key=lambda each: each.length_mm)
        yield view.height(body, body_heights(nut), nut.fit, "" if nut.square else "Ø")


def _end_of(screw: OrderedScrew, which: Which) -> ShaftEnd:
    return screw.fixed_end if which == "fixed" else screw.far_end


def _shown(screw: OrderedScrew, which: Which) -> tuple[Span, list[Span]]:
    """An end with a little of the thread, and the stretches of it that may be broken."""
    thread = thread_span(screw)
    stub_mm = min(_THREAD_SHOWN * screw.nominal_diameter_mm, thread.length_mm / 2)
    if which == "fixed":
        shown = Span(0, thread.start_mm + stub_mm)
    else:
        shown = Span(thread.end_mm - stub_mm, screw.overall_length_mm)
    return shown, [each for each in side.slack_of(screw) if shown.overlaps(each) and each != thread]


def _room_for_end(box: Box, which: Which) -> Box:
    """Its labels reach out towards the tip."""
    left, right = (_MARGIN, 4) if which == "fixed" else (4, _MARGIN)
    top = box.top + _CAPTION_HEIGHT + 3 * SHELF_HEIGHT + 2
    return Box(box.left + left, top, box.right - right, box.bottom - 4 * ROW_HEIGHT)


def end_scale(screw: OrderedScrew, which: Which, box: Box) -> float:
    """The largest that fits. Infinite for an end that is not drawn."""
    if not is_machined(_end_of(screw, which)):
        return math.inf
    room = _room_for_end(box, which)
    return scale_within(
        min(most_scale(*_shown(screw, which), room.width), room.height / screw.nominal_diameter_mm)
    )


def end_view(screw: OrderedScrew, which: Which, box: Box, scale: float, wording: Wording) -> Iterator[Mark]:
    end, captions = _end_of(screw, which), box._replace(bottom=box.top + _CAPTION_HEIGHT)
    title = Caption.fixed_end() if which == "fixed" else Caption.far_end()
    if not is_machined(end):
        reasons = [Caption.no_end(), *([Caption.room_for_ends()] if end.steps else [])]
        yield from written([Paragraph(title, is_bold=True), *map(Paragraph, reasons)], captions, wording)
        return
    heading = Paragraph(Caption.scaled(view=title, scale=written_scale(scale, wording)), is_bold=True)
    yield from written([heading, *map(Paragraph, _end_captions(end, wording))], captions, wording)

    room = _room_for_end(box, which)
    view = SideView(
        centred_axis(scale, room.centre, room.width, *_shown(screw, which), _PLAIN_WIDTH), wording
    )
    steps = [(span, step) for span, step in step_spans(screw) if step and view.axis.shown.overlaps(span)]
    radius_mm = screw.nominal_diameter_mm / 2
    yield from side.shaft_outline(screw, view.axis)
    diameters = [_step_diameter(span, step, view) for span, step in steps]
    yield from diameters_above(diameters, view.axis.y(radius_mm), leftwards=which == "fixed")
    yield from lengths_below(list(_step_lengths(steps, view)), view.axis.y(-radius_mm))


def _step_diameter(span: Span, step: ShaftStep, view: SideView) -> Measure:
    measure = view.height(side.bare_span(span, step), round_of(step.diameter_mm), step.fit)
    return measure._replace(label=view.wording.digits(step.thread)) if step.thread else measure


def _step_lengths(steps: list[tuple[Span, ShaftStep]], view: SideView) -> Iterator[Measure]:
    for span, step in steps:
        edge_mm = -step.diameter_mm / 2
        yield view.length(span, edge_mm, edge_mm, step.length_fit)
        if step.keyway:
            wall_mm = -step.keyway.width_mm / 2
            yield view.length(span.centred(step.keyway.length_mm), wall_mm, wall_mm)
        if step.flats:
            flats = flats_span(span, step.flats)
            yield view.length(flats, 0, 0)
            if step.flats.start_mm:
                yield view.length(Span(span.start_mm, flats.start_mm), edge_mm, 0)
    if len(machined := [(span, step) for span, step in steps if step.kind != "plain"]) > 1:
        (first, first_step), (last, last_step) = machined[0], machined[-1]
        whole = view.length(
            Span(first.start_mm, last.end_mm), -first_step.diameter_mm / 2, -last_step.diameter_mm / 2
        )
        # In brackets, as it only sums up the others.
        yield whole._replace(label=f"({whole.label})")


def _end_captions(end: ShaftEnd, wording: Wording) -> Iterator[Message]:
    if end.shape is None:
        shape = Caption.shape__unnamed(unit=end.support_unit)
    elif end.support_unit:
        shape = Caption.shape__for(shape=end.shape, unit=end.support_unit)
    else:
        shape = Caption.shape(shape=end.shape)
    yield shape.then(end.source and Caption.source(source=end.source))
    for step in end.steps:
        if step.keyway:
            yield keyway_caption(step.keyway, wording)
        if step.flats:
            sentence = (
                Caption.flats__opposite
                if step.flats.arrangement == "opposite"
                else Caption.flats__right_angle
            )
            yield sentence(
                diameter=figure(step.diameter_mm, wording), across=figure(step.flats.across_mm, wording)
            )


def keyway_caption(keyway: Keyway, wording: Wording) -> Message:
    deeper = f"+{figure(keyway.depth_tolerance_mm, wording)}/0" if keyway.depth_tolerance_mm else None
    return Caption.keyway(
        width=with_fit(figure(keyway.width_mm, wording), keyway.width_fit),
        depth=with_fit(figure(keyway.depth_mm, wording), deeper),
        length=figure(keyway.length_mm, wording),
    )
