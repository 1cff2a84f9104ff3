"""Finds rows that contradict their own name or geometry."""

from collections.abc import Iterator

from ballscrew.catalogue.exchange.hands import is_named_left, named_hand
from ballscrew.catalogue.exchange.plausibility import as_errata
from ballscrew.catalogue.exchange.sizes import named_size
from ballscrew.catalogue.model import Erratum, Part
from ballscrew.messages import Message
from ballscrew.messages.importing import Implausible

# The first of each pair lies within the second. The flag goes to the first.
_SMALLER = (
    ("nut_diameter_mm", "flange_diameter_mm"),
    ("flange_thickness_mm", "nut_length_mm"),
    ("root_diameter_mm", "pitch_diameter_mm"),
    ("shaft_bore_mm", "root_diameter_mm"),
    ("ball_diameter_mm", "lead_mm"),
    ("permissible_load_n", "static_load_n"),
)
# The nominal diameter less the root, in balls. Makers' tables give 0.7 to 1.2.
_GROOVES = (0.5, 1.8)


def contradictions(part: Part) -> list[Erratum]:
    return as_errata(part, [*_against_name(part), *_against_geometry(part)])


def _against_name(part: Part) -> Iterator[tuple[str, Message]]:
    if "left" not in part.hands and is_named_left(part.model):
        yield "hands", Implausible.unlike_name__left()
    if "right" not in part.hands and named_hand(part.model) == "right":
        yield "hands", Implausible.unlike_name__right()
    if not (size := named_size(part.model)):
        return
    same_diameter, same_lead = size.has_diameter(part.nominal_diameter_mm), size.has_lead(part.lead_mm)
    if size.is_spelled_out or size.is_usual or size.diameter_mm == part.nominal_diameter_mm:
        if not same_diameter:
            reason = Implausible.unlike_name__diameter(
                value=part.nominal_diameter_mm, named_mm=size.diameter_mm
            )
            yield "nominal_diameter_mm", reason
        if not same_lead:
            yield "lead_mm", Implausible.unlike_name__lead(value=part.lead_mm, named_mm=size.lead_mm)


def _against_geometry(part: Part) -> Iterator[tuple[str, Message]]:
    if (root_mm := part.root_diameter_mm) and (ball_mm := part.ball_diameter_mm):
        expected_mm = part.nominal_diameter_mm - ball_mm
        grooves = (part.nominal_diameter_mm - root_mm) / ball_mm
        if grooves < _GROOVES[0]:
            yield "root_diameter_mm", Implausible.root_too_thick(value=root_mm, expected_mm=expected_mm)
        elif grooves > _GROOVES[1]:
            yield "root_diameter_mm", Implausible.root_too_thin(value=root_mm, expected_mm=expected_mm)
    for field, other in _SMALLER:
        if (value := getattr(part, field)) and (limit := getattr(part, other)) and value >= limit:
            yield field, Implausible.not_below(value=value, other=other, limit=limit)
    if circle_mm := part.bolt_circle_mm:
        hole_mm = part.hole_diameter_mm or 0
        if (body_mm := part.nut_diameter_mm) and circle_mm - hole_mm <= body_mm:
            yield "bolt_circle_mm", Implausible.holes_in_body(value=circle_mm, nut_diameter_mm=body_mm)
        if (flange_mm := part.flange_diameter_mm) and circle_mm + hole_mm > flange_mm:
            yield (
                "bolt_circle_mm",
                Implausible.holes_past_flange(value=circle_mm, flange_diameter_mm=flange_mm),
            )
    if (width_mm := part.flange_width_mm) and width_mm > (part.flange_diameter_mm or width_mm):
        reason = Implausible.not_below(
            value=width_mm, other="flange_diameter_mm", limit=part.flange_diameter_mm
        )
        yield "flange_width_mm", reason
    if (static_n := part.static_load_n) and static_n <= (part.dynamic_load_n or 0):
        yield (
            "static_load_n",
            Implausible.swapped_ratings(static_load_n=static_n, dynamic_load_n=part.dynamic_load_n),
        )
