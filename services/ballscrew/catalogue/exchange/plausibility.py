"""Finds figures that are possible in a table but not in a ball screw, most often a slip of unit."""

from collections.abc import Iterable, Iterator

from ballscrew.catalogue.model import Erratum, Part
from ballscrew.messages import Message
from ballscrew.messages.importing import Implausible

# As multiples of the nominal diameter in mm to a power. Every bundled part lies within them.
BANDS: dict[str, tuple[int, float, float]] = {
    "dynamic_load_n": (2, 4, 90),
    "static_load_n": (2, 13, 200),
    "root_diameter_mm": (1, 0.6, 1),
    "pitch_diameter_mm": (1, 0.8, 1.15),
    "ball_diameter_mm": (1, 0.03, 0.35),
    "lead_mm": (1, 0.03, 4),
    "nut_diameter_mm": (1, 1.1, 6),
    "nut_stiffness_n_um": (1, 2.5, 100),
    "dn_limit": (0, 20_000, 300_000),
}
_HIGH_LOAD_FACTOR = 3  # on the ratings' upper ends, for a part with a permissible load or many circuits
_MANY_CIRCUITS = 7.5
_STATIC_OVER_DYNAMIC = (0.9, 9)
_AGAINST_KNOWN = 3
_RATINGS = ("dynamic_load_n", "static_load_n")


def implausible(part: Part, known: Part | None) -> list[Erratum]:
    return as_errata(part, _doubts(part, known))


def as_errata(part: Part, doubts: Iterable[tuple[str, Message]]) -> list[Erratum]:
    """The first doubt of each field. A root that is too thick is `lost`, so that the estimate holds."""
    found: dict[str, Erratum] = {}
    for field, reason in doubts:
        value = " ".join(part.hands) if field == "hands" else getattr(part, field)
        lost = reason.sentence in (Implausible.root_not_below_nominal, Implausible.root_too_thick)
        erratum = Erratum(
            part=part.id,
            field=field,
            kind="lost" if lost else "doubtful",
            printed=value,
            used=None if lost else value,
            reason=str(reason),
        )
        found.setdefault(field, erratum)
    return list(found.values())


def _doubts(part: Part, known: Part | None) -> Iterator[tuple[str, Message]]:
    diameter_mm = part.nominal_diameter_mm
    if part.root_diameter_mm and part.root_diameter_mm >= diameter_mm:
        reason = Implausible.root_not_below_nominal(
            root_diameter_mm=part.root_diameter_mm, nominal_diameter_mm=diameter_mm
        )
        yield "root_diameter_mm", reason
    is_high_load = part.permissible_load_n or (part.circuits or 0) >= _MANY_CIRCUITS
    for field, (power, least, most) in BANDS.items():
        if is_high_load and field in _RATINGS:
            most *= _HIGH_LOAD_FACTOR
        least, most = least * diameter_mm**power, most * diameter_mm**power
        if (value := getattr(part, field)) and not least <= value <= most:
            reason = Implausible.outside_band(
                value=value, minimum=least, maximum=most, nominal_diameter_mm=diameter_mm
            )
            yield field, reason
    if part.dynamic_load_n and part.static_load_n:
        ratio = part.static_load_n / part.dynamic_load_n
        if not _STATIC_OVER_DYNAMIC[0] <= ratio <= _STATIC_OVER_DYNAMIC[1]:
            yield "static_load_n", Implausible.ratio_of_ratings(static_load_n=part.static_load_n, ratio=ratio)
    for field in (*_RATINGS, "nominal_diameter_mm", "lead_mm"):
        value, printed = getattr(part, field), getattr(known, field, None)
        tolerance = _AGAINST_KNOWN if field in _RATINGS else 1
        if value and printed and not 1 / tolerance <= value / printed <= tolerance:
            yield field, Implausible.unlike_catalogue(value=value, printed=printed)
