"""Why a screw's rating is not what it was: which catalogue figure, input or version changed."""

import math
from collections.abc import Iterator, Mapping
from itertools import islice
from typing import Any

from msgspec.structs import replace

from ballscrew import __version__
from ballscrew.catalogue.diff import Change, part_changes, rule_changes
from ballscrew.catalogue.model import Edition
from ballscrew.core.constants import METHOD_VERSION
from ballscrew.engine.applications import Request
from ballscrew.engine.rerating.originals import Original
from ballscrew.engine.summaries import Summary

Cause = dict[str, Any]

_MOST_INPUTS = 20  # a long list of moves can differ in thousands of places
_IN_NO_CHECK = (
    "series model note sku price currency maker starts ball_return caged hands stock_lengths_mm nut_form "
    "nut_diameter_mm nut_width_mm nut_height_mm flange_diameter_mm flange_width_mm flange_thickness_mm "
    "bolt_circle_mm hole_count hole_diameter_mm hole_pattern nut_mass_kg shaft_mass_kg_m "
    "shaft_inertia_kg_m2_m standard on_request outer_diameter_mm number"
)
_OF_STIFFNESS = (
    "nut_stiffness_n_um stiffness_basis stiffness_reference_share shaft_stiffness_n_um_m stiffness_factor"
)
_OF_LEAD = "error_per_300mm_um variation_per_300mm_um variation_per_turn_um mean_deviation_um variation_um"
# Figures that enter only these checks, and so are no cause where none of them moved. Any other always is.
_ONLY_IN: dict[str, tuple[str, ...]] = {
    **dict.fromkeys(_IN_NO_CHECK.split(), ()),
    **dict.fromkeys(_OF_STIFFNESS.split(), ("stiffness", "positioning")),
    **dict.fromkeys(_OF_LEAD.split(), ("positioning",)),
    "axial_play_mm": ("backlash", "positioning"),
    "max_length_mm": ("shaft_length",),
    "length_assumed": ("shaft_length",),
}


def cause(kind: str, field: str, before: Any, after: Any, message: str | None = None) -> Cause:
    message = message or f"{field} was {_said(before)} and is now {_said(after)}."
    return {"kind": kind, "field": field, "before": before, "after": after, "message": message}


def differs(before: float | None, after: float | None) -> bool:
    """By more than rounding can explain."""
    if before is None or after is None:
        return before is not after
    return not math.isclose(before, after, rel_tol=1e-7, abs_tol=1e-9)


def moved_checks(before: Mapping[str, Any], after: Mapping[str, Any]) -> set[str]:
    old, new = before["utilisations"], after["utilisations"]
    moved = {name for name in old.keys() & new.keys() if differs(old[name], new[name])}
    return moved.union(old.keys() ^ new.keys(), set(before["failed"]) ^ set(after["failed"]))


class Explainer:
    """Remembers how each screw's catalogue figures differ."""

    def __init__(self) -> None:
        self._known: dict[object, list[Change]] = {}

    def causes(
        self, original: Original, requests: tuple[Request, Request], after: Summary, edition: Edition | None
    ) -> list[Cause]:
        """`requests` are the pinned one and that which was rated."""
        found = []
        if original.edition and edition and original.edition.hash != edition.hash:
            moved = moved_checks(original.summary, after)
            for change in self._changes(original.edition, edition, original.summary, requests[0]):
                checks = _ONLY_IN.get(change["field"].rpartition(".")[2])
                if checks is None or moved.intersection(checks):
                    found.append(cause("catalogue", **change))
        found += islice(_input_causes("", *requests), _MOST_INPUTS)
        then = original.provenance
        if then["method_version"] != METHOD_VERSION:
            found.append(cause("method", "method_version", then["method_version"], METHOD_VERSION))
        if not found and original.edition and edition and original.edition.hash != edition.hash:
            found.append(cause("catalogue", "edition", original.edition.id, edition.id))
        if not found and then["engine_version"] != __version__:
            found.append(cause("method", "engine_version", then["engine_version"], __version__))
        return found

    def _changes(self, old: Edition, new: Edition, summary: Summary, request: Request) -> list[Change]:
        part_id, variant = summary["part_id"], summary["variant"]
        is_stock = part_id in old.finished_shafts_by_part
        screw = (
            part_id,
            (variant["manufacture"], variant["grade"], variant["clearance"], variant["preload_n"] != 0),
            variant["overall_length_mm"] if is_stock else None,
            "options" in request or request["part"] != part_id,
        )
        if (key := (old.hash, new.hash, *screw)) not in self._known:
            before, after = _narrowed(old, *screw), _narrowed(new, *screw)
            changes = part_changes(before, after, part_id) + rule_changes(before, after)
            # The load ratings first: they are what most often decides.
            self._known[key] = sorted(changes, key=lambda change: not change["field"].endswith("_load_n"))
        return self._known[key]


def _narrowed(
    edition: Edition, part_id: str, offer: tuple[Any, ...], stock_mm: float | None, fitted: bool
) -> Edition:
    """Only what the edition says of this one screw."""
    part, grade = edition.parts_by_id[part_id], offer[1]
    offers = edition.offers_by_set.get(part.offer_set, [])
    own = [each for each in offers if (each.manufacture, each.grade, each.clearance, each.preloaded) == offer]
    shafts = edition.finished_shafts_by_part.get(part_id, ())
    return replace(
        edition,
        parts=(part,),
        offers=tuple(own or offers),
        finished_shafts=tuple(each for each in shafts if stock_mm in (None, each.overall_length_mm)),
        grades=tuple(each for each in edition.grades if each.grade == grade),
        lead_tolerances=tuple(each for each in edition.lead_tolerances if each.grade == grade),
        fittings=tuple(edition.fittings_by_part.get(part_id, ()) if fitted else ()),
    )


def _input_causes(at: str, before: Any, after: Any) -> Iterator[Cause]:
    if before == after:
        return
    if isinstance(before, list) and isinstance(after, list) and len(before) == len(after):
        before, after = dict(enumerate(before)), dict(enumerate(after))
    if isinstance(before, dict) or isinstance(after, dict):
        before, after = before or {}, after or {}
        for name in before | after:
            yield from _input_causes(f"{at}/{name}", before.get(name), after.get(name))
    else:
        yield cause("input", at, before, after)


def _said(value: Any) -> str:
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, int | float):
        return f"{value:,.10g}"
    if isinstance(value, list):
        return f"a list of {len(value):,}"
    return "not given" if value is None else "listed" if isinstance(value, dict) else str(value)
