"""Settles by a table's figures what its headers leave open: a symbol's meaning, or a unit."""

import re
from collections.abc import Sequence

import numpy as np

from ballscrew.catalogue.exchange import lexicon
from ballscrew.catalogue.exchange.columns import FIELDS, OUTER_DIAMETER, SIZE, checked
from ballscrew.catalogue.exchange.drafts import Draft, Figures, holder
from ballscrew.catalogue.exchange.plausibility import BANDS
from ballscrew.catalogue.exchange.sizes import (
    NamedSize,
    circuits_in,
    is_marked_as_inches,
    named_size,
    size_cell,
)
from ballscrew.catalogue.sizes import USUAL_SIZES
from ballscrew.errors import InputError
from ballscrew.tables import units

MOST = 0.5  # a few bad rows are flagged later, and do not cost a column its meaning
_NEARLY_ALL = 0.9
_LARGEST_INCH_SCREW = 6.5
THINNEST_SHAFT = 0.85  # of the nominal diameter: HIWIN's 16 x 20 is 14 mm thick
_BANDS = BANDS | {
    "bolt_circle_mm": (1, 1.3, 8),
    "hole_diameter_mm": (1, 0.05, 1),
    "nut_length_mm": (1, 0.5, 9),
    "permissible_load_n": (2, 2, 100),
    "max_speed_rpm": (0, 200, 30_000),
}
_FORCE_UNITS = ("N", "kN", "kgf", "lbf")  # daN is within 2 % of kgf, so no figure tells those two apart
_SHALLOWEST_GROOVE = 0.6  # the nominal diameter less the root, in balls


def named_sizes(drafts: Sequence[Draft]) -> list[NamedSize | None]:
    model = holder(drafts, "model")
    return [named_size(cell.lstrip("* ")) for cell in (model.stack.cells if model else ())]


def agrees_with_names(draft: Draft, name: str, sizes: Sequence[NamedSize | None]) -> bool:
    thinnest = THINNEST_SHAFT if name == OUTER_DIAMETER else 0.93
    agreeing = [
        bool(size and (size.has_lead(value) if name == "lead_mm" else size.has_diameter(value, thinnest)))
        for size, value in zip(sizes, draft.figures().tolist(), strict=False)
    ]
    return draft.share(np.array(agreeing, dtype=np.bool_)) >= MOST


def diameters_mm(drafts: Sequence[Draft]) -> Figures:
    """Each row's, from its column, else from its size or its name."""
    diameter_mm = np.full(len(drafts[0].stack.cells), np.nan)
    for row, named in enumerate(named_sizes(drafts)):
        diameter_mm[row] = named.diameter_mm if named else np.nan
    column = holder(drafts, "nominal_diameter_mm") or holder(drafts, OUTER_DIAMETER)
    for figures in (_of_sizes(drafts, "nominal_diameter_mm"), *([column.figures()] if column else [])):
        diameter_mm = np.where(np.isnan(figures), diameter_mm, figures)
    return diameter_mm


def _of_sizes(drafts: Sequence[Draft], name: str) -> Figures:
    size = holder(drafts, SIZE)
    cells, unit = (size.stack.cells, size.unit) if size else ([""] * len(drafts[0].stack.cells), "")
    return np.array([(size_cell(cell, unit) or {}).get(name, np.nan) for cell in cells], dtype=np.float64)


def _is_in_inches(draft: Draft) -> bool:
    conversion = units.conversion(draft.unit, "mm", "lead_mm")
    is_stated = draft.unit.lower() == "ft" or (conversion is not None and conversion.factor == units.INCH_MM)
    return is_stated or (bool(draft.filled) and all(map(is_marked_as_inches, draft.filled)))


def is_metric(drafts: Sequence[Draft]) -> bool:
    """Whether lengths that state no unit are in mm."""
    lengths = [draft for draft in drafts if draft.name and FIELDS[draft.name].unit == "mm"]
    if size := holder(drafts, SIZE):
        lengths.append(size)
    if any(_is_in_inches(draft) for draft in lengths):
        return False
    column = holder(drafts, "nominal_diameter_mm", OUTER_DIAMETER)
    if column and (column.unit or agrees_with_names(column, OUTER_DIAMETER, named_sizes(drafts))):
        return True
    return bool((diameters_mm(drafts) > _LARGEST_INCH_SCREW).any())


def has_plain_sizes(size: Draft) -> bool:
    """Whether a column of sizes that states no unit cannot be in inches, unless each cell says so."""
    sizes = [size_cell(cell) or {} for cell in size.filled if not is_marked_as_inches(cell)]
    pairs = [(each.get("nominal_diameter_mm"), each.get("lead_mm")) for each in sizes if each]
    is_large = any(isinstance(mm, float) and mm > _LARGEST_INCH_SCREW for mm, _ in pairs)
    return is_large or all(pair in USUAL_SIZES for pair in pairs)


def fits(draft: Draft, name: str, drafts: Sequence[Draft], diameter_mm: Figures) -> bool:
    """Whether most of a column's cells could be that field's."""
    if name == "circuits":
        counts = [circuits_in(cell) or 0 for cell in draft.filled]
        return draft.share(np.array([1 <= count <= 30 for count in counts], dtype=np.bool_)) >= MOST
    if name in ("hands", "grades"):
        return bool(draft.filled) and all(_is_one_of(name, cell) for cell in draft.filled)
    if name not in _BANDS:
        return bool(draft.unit) and is_of_numbers(draft, name)
    if name == "root_diameter_mm" and draft.candidates.symbol in ("d2", "d3"):
        # These are also the symbols of the pitch diameter and of a journal.
        ball = holder(drafts, "ball_diameter_mm")
        ball_mm = ball.figures() if ball else _of_sizes(drafts, "ball_diameter_mm")
        if draft.share(diameter_mm - draft.figures() >= _SHALLOWEST_GROOVE * ball_mm) < MOST:
            return False
    return share_within_band(draft, name, diameter_mm) >= MOST


def is_of_numbers(draft: Draft, name: str) -> bool:
    return draft.share(np.isfinite(draft.figures(FIELDS[name].unit))) >= MOST


def _is_one_of(name: str, cell: str) -> bool:
    try:
        words = checked(name, cell)
    except InputError:
        return False
    return name == "hands" or all(re.fullmatch(r"[A-Z]{0,4}1?\d", word) for word in words)


def share_within_band(draft: Draft, name: str, diameter_mm: Figures, unit: str = "") -> float:
    power, least, most = _BANDS[name]
    relative = (
        draft.figures(FIELDS[name].unit, unit) / np.where(diameter_mm > 0, diameter_mm, np.nan) ** power
    )
    return draft.share((least <= relative) & (relative <= most))


def proven_force_unit(ratings: Sequence[Draft], diameter_mm: Figures) -> str | None:
    """N or kN, where the ratings suit their screws in that unit and in no other."""
    shares = {
        unit: min(share_within_band(draft, draft.name or "", diameter_mm, unit) for draft in ratings)
        for unit in _FORCE_UNITS
    }
    possible = [unit for unit, share in shares.items() if share >= MOST]
    return possible[0] if possible in (["N"], ["kN"]) and shares[possible[0]] >= _NEARLY_ALL else None


def shares_unit(rating: Draft, unit: str, diameter_mm: Figures) -> bool:
    """One unit may be printed across both ratings. It holds unless N, the lowest, would suit as well."""
    in_unit, in_newtons = (
        share_within_band(rating, rating.name or "", diameter_mm, each) for each in (unit, "N")
    )
    return in_unit >= _NEARLY_ALL and (unit == "N" or in_newtons < MOST)


def lettered_nut(drafts: Sequence[Draft], diameter_mm: Figures) -> dict[str, Draft]:
    """By field, the columns of the first drawing whose letters the table has and its figures bear out."""
    by_letter = {draft.heading.symbol: draft for draft in reversed(drafts) if draft.is_open or draft.name}
    for letters in lexicon.NUT_LETTERS:
        found = {
            name: by_letter[each]
            for name, each in zip(lexicon.NUT_FIELDS, letters, strict=False)
            if each in by_letter
        }
        found = {name: draft for name, draft in found.items() if draft.name in (None, name)}
        if not set(lexicon.NUT_FIELDS[:3]) <= found.keys():
            continue
        body_mm, circle_mm, flange_mm = (found[name].figures() for name in lexicon.NUT_FIELDS[:3])
        rising = (diameter_mm < body_mm) & (body_mm < circle_mm) & (circle_mm < flange_mm)
        if found["bolt_circle_mm"].share(rising) < MOST:
            continue
        ranges_mm = {
            "hole_diameter_mm": (0.3 * (flange_mm - circle_mm), flange_mm - circle_mm),
            "flange_width_mm": (body_mm, flange_mm),
            "flange_thickness_mm": (0.15 * diameter_mm, 1.1 * diameter_mm),
            "nut_length_mm": (0.5 * diameter_mm, 9 * diameter_mm),
        }
        for name, (least_mm, most_mm) in ranges_mm.items():
            draft = found.get(name)
            if draft and draft.share((least_mm <= draft.figures()) & (draft.figures() <= most_mm)) < MOST:
                del found[name]
        return found
    return {}
