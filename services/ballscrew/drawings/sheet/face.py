"""The nut seen along the axis, from its flange's side. The flange's long axis is upright."""

import math
from collections.abc import Iterator

from ballscrew.drawings.layout import body_heights, has_nut
from ballscrew.drawings.sheet.dimensioning import ROW_HEIGHT, Measure, diameters_above, lengths_below
from ballscrew.drawings.sheet.marks import Box, Circle, Line, Mark, Point, rectangle
from ballscrew.drawings.sheet.scaling import scale_within, written_scale
from ballscrew.drawings.sheet.side import with_fit
from ballscrew.drawings.sheet.views import keyway_caption
from ballscrew.drawings.sheet.writing import Paragraph, figure, written
from ballscrew.languages.wording import Wording
from ballscrew.messages import Message
from ballscrew.messages.sheets import Caption
from ballscrew.results.ordered import Flange, MountingHoles, OrderedNut, OrderedScrew

_CAPTION_HEIGHT = 26
_MARGIN = 16
_ARC_POINTS = 48


class _Face:
    def __init__(self, centre: Point, scale: float, wording: Wording) -> None:
        self.centre, self.scale, self.wording = centre, scale, wording

    def at(self, across_mm: float, up_mm: float) -> Point:
        return self.centre[0] + across_mm * self.scale, self.centre[1] - up_mm * self.scale

    def polar(self, radius_mm: float, from_top_rad: float) -> Point:
        return self.at(radius_mm * math.sin(from_top_rad), radius_mm * math.cos(from_top_rad))

    def width(self, width_mm: float, sign: str = "", fit: str | None = None, up_mm: float = 0) -> Measure:
        number = figure(width_mm, self.wording)
        first, second = self.at(-width_mm / 2, up_mm), self.at(width_mm / 2, up_mm)
        return Measure(first, second, self.scale, number, with_fit(sign + number, fit))


def nut_face(screw: OrderedScrew, box: Box, wording: Wording) -> Iterator[Mark]:
    nut, captions = screw.nut, box._replace(bottom=box.top + _CAPTION_HEIGHT)
    if not has_nut(screw):
        title = Paragraph(Caption.nut_face(), is_bold=True)
        yield from written([title, Paragraph(Caption.no_nut())], captions, wording)
        return
    room = Box(box.left + _MARGIN, captions.bottom + 9, box.right - _MARGIN, box.bottom - 3 * ROW_HEIGHT - 4)
    radius_mm = max(_radii_mm(screw))
    face = _Face(room.centre, scale_within(min(room.width, room.height) / (2 * radius_mm)), wording)
    heading = Caption.scaled(view=Caption.nut_face(), scale=written_scale(face.scale, wording))
    yield from written(
        [Paragraph(heading, is_bold=True), *map(Paragraph, _captions(nut, wording))], captions, wording
    )

    reach_mm, widths = radius_mm + 2 / face.scale, []
    yield Line([face.at(-reach_mm, 0), face.at(reach_mm, 0)], "centre")
    yield Line([face.at(0, -reach_mm), face.at(0, reach_mm)], "centre")
    yield Circle(face.centre, screw.nominal_diameter_mm / 2 * face.scale, "outline")
    if square := nut.square:
        lower_mm, upper_mm = body_heights(nut)
        yield rectangle(
            Box(*face.at(-square.width_mm / 2, upper_mm), *face.at(square.width_mm / 2, lower_mm)), "outline"
        )
        widths.append(face.width(square.width_mm, up_mm=lower_mm))
    elif nut.diameter_mm:
        is_hidden = nut.flange and not nut.flange.offset_mm
        yield Circle(face.centre, nut.diameter_mm / 2 * face.scale, "hidden" if is_hidden else "outline")
        widths.append(face.width(nut.diameter_mm, "Ø", nut.fit))
    if thread := nut.mounting_thread:
        yield Circle(face.centre, thread.diameter_mm / 2 * face.scale, "outline")
    if flange := nut.flange:
        yield _flange(flange, face)
        widths.append(face.width(flange.width_mm) if flange.width_mm else face.width(flange.diameter_mm, "Ø"))
    if holes := nut.holes:
        yield from _holes(holes, face, face.at(0, radius_mm)[1])
        widths.append(face.width(holes.bolt_circle_mm, "Ø"))
    yield from lengths_below(widths, face.at(0, -reach_mm)[1])


def _radii_mm(screw: OrderedScrew) -> Iterator[float]:
    nut = screw.nut
    yield from (screw.nominal_diameter_mm / 2, *map(abs, body_heights(nut)))
    yield nut.square.width_mm / 2 if nut.square else 0
    yield nut.flange.diameter_mm / 2 if nut.flange else 0
    yield (nut.holes.bolt_circle_mm + nut.holes.diameter_mm) / 2 if nut.holes else 0


def _flange(flange: Flange, face: _Face) -> Circle | Line:
    radius_mm = flange.diameter_mm / 2
    if not flange.width_mm or flange.width_mm >= flange.diameter_mm:
        return Circle(face.centre, radius_mm * face.scale, "outline")
    half_arc_rad = math.asin(flange.width_mm / flange.diameter_mm)
    arc_rad = [half_arc_rad * (2 * index / _ARC_POINTS - 1) for index in range(_ARC_POINTS + 1)]
    points = [face.polar(radius_mm, turn_rad + each) for turn_rad in (0, math.pi) for each in arc_rad]
    return Line([*points, points[0]], "outline")


def _holes(holes: MountingHoles, face: _Face, top: float) -> Iterator[Mark]:
    yield Circle(face.centre, holes.bolt_circle_mm / 2 * face.scale, "centre")
    centres = [face.polar(holes.bolt_circle_mm / 2, math.radians(each)) for each in holes.angles_deg or ()]
    for centre in centres:
        for diameter_mm in filter(None, (holes.diameter_mm, holes.counterbore_diameter_mm)):
            yield Circle(centre, diameter_mm / 2 * face.scale, "outline")
    if centres:
        x, y = min(centres, key=lambda centre: (round(centre[1], 3), centre[0]))
        radius, number = holes.diameter_mm / 2 * face.scale, figure(holes.diameter_mm, face.wording)
        label = f"{len(centres)}\u00a0×\u00a0Ø{number}"
        yield from diameters_above(
            [Measure((x, y - radius), (x, y + radius), face.scale, number, label)], top
        )


def _captions(nut: OrderedNut, wording: Wording) -> Iterator[Message]:
    if nut.square:
        yield Caption.centre_height(height=figure(nut.square.centre_height_mm, wording))
    if holes := nut.holes:
        diameter = figure(holes.diameter_mm, wording)
        if holes.angles_deg:
            yield Caption.holes__placed(
                angles=[f"{figure(each, wording)}°" for each in sorted(holes.angles_deg)]
            )
        elif holes.count:
            yield Caption.holes__counted(count=holes.count, diameter=diameter)
        else:
            yield Caption.holes(diameter=diameter)
        if holes.counterbore_diameter_mm and holes.counterbore_depth_mm:
            yield Caption.counterbore(
                diameter=figure(holes.counterbore_diameter_mm, wording),
                depth=figure(holes.counterbore_depth_mm, wording),
            )
    if nut.keyway:
        yield keyway_caption(nut.keyway, wording)
    if nut.oil_hole:
        yield Caption.oil_hole(size=nut.oil_hole)
