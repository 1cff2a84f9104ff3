"""Writes an edition, or the template, in the form that the import reads."""

from collections.abc import Iterator, Sequence
from typing import Any

import msgspec

from ballscrew.catalogue.exchange.columns import LEAD_ERROR, LINKS, PART_COLUMNS
from ballscrew.catalogue.model import Edition, Part, Record
from ballscrew.tables import Format, write_table

_FIRST = ("maker", "series", "model", "sku", "price", "currency")
# Invented screws, under a maker's name that nobody can take for real.
_TEMPLATE: dict[str, tuple[Any, ...]] = {
    "maker": ("Example", "Example"),
    "series": ("EX", "EX"),
    "model": ("EX1605-3", "EX2510-4"),
    "nominal_diameter [mm]": (16, 25),
    "lead [mm]": (5, 10),
    "root_diameter [mm]": (12.9, 20.4),
    "ball_diameter [mm]": (3.175, 4.763),
    "dynamic_load [N]": (7_500, 19_000),
    "static_load [N]": (12_500, 38_500),
    "nut_stiffness [N/um]": (160, 320),
    "dn_limit": (50_000, 70_000),
    "manufacture": ("rolled", "ground"),
    "grades": ("C7", "C5"),
    LEAD_ERROR: (50, 23),
    "clearance": ("P0", "P2"),
    "preloaded": ("no", "yes"),
    "preload_kind": ("none", "oversized-balls"),
    "axial_play [mm]": (0.05, 0),
    "max_length [mm]": (3_000, 2_500),
    "hands": ("right left", "right"),
    "nut_form": ("flanged", "flanged"),
    "nut_diameter [mm]": (28, 40),
    "nut_length [mm]": (42, 80),
    "flange_diameter [mm]": (48, 62),
    "bolt_circle [mm]": (38, 51),
    "hole_count": (6, 6),
    "hole_diameter [mm]": (5.5, 6.6),
    "sku": ("A-1001", "A-1002"),
    "price": (38.5, 210),
    "currency": ("EUR", "EUR"),
}


def template(format: Format) -> Iterator[bytes]:
    return write_table(format, list(_TEMPLATE), zip(*_TEMPLATE.values(), strict=True), sheet="Catalogue")


def export_edition(edition: Edition, format: Format) -> Iterator[bytes]:
    """Each row is whole, so rows can be sorted or deleted; only the grade tables stand once."""
    rows = [_row(edition, part) for part in edition.parts]
    rows[0] |= {"grade_table": _json(edition.grades), "lead_tolerances": _json(edition.lead_tolerances)}
    used = {name for row in rows for name, value in row.items() if value not in (None, "")}
    headers = [name for name in dict.fromkeys([*_FIRST, *rows[0]]) if name in used or name in _FIRST]
    return write_table(
        format, headers, ([row.get(name) for name in headers] for row in rows), sheet=edition.name
    )


def _row(edition: Edition, part: Part) -> dict[str, Any]:
    belonging: dict[str, Sequence[Record] | None] = {
        "offers": edition.offers_by_set[part.offer_set],
        "finished_shafts": edition.finished_shafts_by_part.get(part.id),
        "fittings": edition.fittings_by_part.get(part.id),
        "errata": edition.errata_by_part.get(part.id),
    }
    return {
        "maker": edition.maker,
        "currency": edition.currency if (edition.currency or "").isalpha() else None,
        **{name: getattr(part, name) for name in PART_COLUMNS},
        "hands": " ".join(part.hands),
        "stock_lengths_mm": _json(part.stock_lengths_mm) if part.stock_lengths_mm else None,
        "short_stroke_derating": edition.short_stroke_derating,
        **{name: records and _json(records) for name, records in belonging.items()},
    }


def _json(items: Sequence[Record | float]) -> str:
    plain = [
        {name: value for name, value in item.items() if name not in LINKS} if isinstance(item, dict) else item
        for item in msgspec.to_builtins(items)
    ]
    return msgspec.json.encode(plain).decode()
