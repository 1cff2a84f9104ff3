"""Replacements: the other parts of one diameter and lead, and whether each bolts in where the old one was."""

import math
import operator
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from ballscrew.catalogue.model import Edition, Hand, Part
from ballscrew.catalogue.names import parts_of_size, size_of
from ballscrew.catalogue.sizes import Size


class Dimension(NamedTuple):
    """One comparison. `fits` is `None` where either side lacks the figure."""

    field: str
    original: float | str | None
    replacement: float | str | None
    fits: bool | None


class Fit(NamedTuple):
    dimensions: tuple[Dimension, ...]

    @property
    def bolts_in(self) -> bool | None:
        """False if a known dimension differs, else `None` if any is missing."""
        results = {dimension.fits for dimension in self.dimensions}
        return False if False in results else None if None in results else True

    @property
    def differences(self) -> list[str]:
        return [dimension.field for dimension in self.dimensions if dimension.fits is False]

    @property
    def missing(self) -> list[str]:
        return [dimension.field for dimension in self.dimensions if dimension.fits is None]


class Equivalent(NamedTuple):
    """The ratios are the replacement's catalogue rating over the original's."""

    edition: Edition
    part: Part
    fit: Fit
    dynamic_load_ratio: float | None
    static_load_ratio: float | None


def _same(old: float, new: float) -> bool:
    return math.isclose(old, new, abs_tol=0.01)


def _no_larger(old: float, new: float) -> bool:
    return new <= old + 0.01


def _same_bolt(old: float, new: float) -> bool:
    # Makers drill 6.5, 6.6 or 7 mm for M6; the hole for the next bolt size is at least 15 % larger.
    return math.isclose(old, new, rel_tol=0.08)


_Rules = dict[str, Callable[[Any, Any], bool]]
_EVERY_NUT: _Rules = {
    "nominal_diameter_mm": _same,
    "lead_mm": _same,
    "turning": operator.eq,
    "nut_form": operator.eq,
    "nut_length_mm": _no_larger,
}
_FLANGED: _Rules = {
    "nut_diameter_mm": _same,
    "flange_diameter_mm": _no_larger,
    "flange_width_mm": _no_larger,
    "bolt_circle_mm": _same,
    "hole_count": operator.eq,
    "hole_pattern": operator.eq,
    "hole_diameter_mm": _same_bolt,
}
# No edition holds a keyway or a square nut's hole positions, so these two forms are never known to fit.
_BY_FORM: dict[str | None, _Rules] = {
    None: _FLANGED,
    "flanged": _FLANGED,
    "cylindrical": {"nut_diameter_mm": _same, "keyway": operator.eq},
    "square": {"nut_width_mm": _same, "nut_height_mm": _same, "hole_positions": operator.eq},
}


def compare_mounting(original: Part, replacement: Part) -> Fit:
    """Whether the replacement's nut goes into the housing that was made for the original's."""
    dimensions = []
    for field, fits in (_EVERY_NUT | _BY_FORM[original.nut_form]).items():
        old, new = getattr(original, field, None), getattr(replacement, field, None)
        dimensions.append(Dimension(field, old, new, None if old is None or new is None else fits(old, new)))
    return Fit(tuple(dimensions))


def equivalents(
    original: Part, editions: Sequence[Edition], hand: Hand | None = None, size: Size | None = None
) -> list[Equivalent]:
    """Every other part of its size, or of `size`: first those that bolt in, then those that may."""
    found = [
        Equivalent(
            edition,
            part,
            compare_mounting(original, part),
            _ratio(part.dynamic_load_n, original.dynamic_load_n),
            _ratio(part.static_load_n, original.static_load_n),
        )
        for edition, part in parts_of_size(size or size_of(original), editions)
        if part.id != original.id and (hand or original.hands[0]) in part.hands
    ]
    return sorted(found, key=_closeness)


def _ratio(new: float | None, old: float | None) -> float | None:
    return new / old if new and old else None


def _closeness(equivalent: Equivalent) -> tuple[bool, int, bool, int, float, str]:
    fit = equivalent.fit
    weakest = min(equivalent.dynamic_load_ratio or 0, equivalent.static_load_ratio or 0)
    body_mm = equivalent.part.nut_diameter_mm or math.inf
    # Another form has few dimensions to compare, so few differences, yet needs the most rework.
    other_form = "nut_form" in fit.differences
    return other_form, len(fit.differences), fit.bolts_in is None, weakest < 1, body_mm, equivalent.part.id
