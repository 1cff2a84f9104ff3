"""A request's `filter`, applied to the variants."""

from collections.abc import Callable, Iterable, Mapping
from difflib import get_close_matches
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np

from ballscrew.catalogue.names import Listed, maker_key
from ballscrew.catalogue.variants import Options, Variants
from ballscrew.core.arrays import Num, or_else
from ballscrew.core.screening import Field, contenders
from ballscrew.errors import Fault

_NAMES: dict[str, Callable[[Listed], Iterable[str | None]]] = {
    "makers": lambda each: (each.edition.maker, maker_key(each.part)),
    "series": lambda each: (each.part.series,),
    "nut_forms": lambda each: (each.part.nut_form,),
    "hand": lambda each: each.part.hands,
}


class Running(NamedTuple):
    """The variants that a selection considers."""

    rows: Num
    field: Field


def admitted(variants: Variants, filters: Mapping[str, Any], options: Options | None = None) -> Num:
    """A flag for each row. A limit leaves out the parts that do not print its figure."""
    columns = variants.fitted(options or Options()).screws.columns
    diameter_mm, rows = columns["nominal_diameter_mm"], np.ones(len(variants.part_of), dtype=bool)
    for name, wanted in filters.items():
        match name:
            case _ if name in _NAMES:
                parts, index = np.zeros(len(variants.listed), dtype=bool), _index(variants, name)
                for each in [wanted] if isinstance(wanted, str) else wanted:
                    parts[index.get(each.strip().casefold(), [])] = True
                rows &= parts[variants.part_of]
            case "manufacture":
                rows &= np.any([columns[made] for made in wanted], 0)
            case "leads_mm":
                rows &= np.isin(columns["lead_mm"].round(6), np.round(wanted, 6))
            case "diameters_mm":
                rows &= np.isin(diameter_mm.round(6), np.round(wanted, 6))
            case "min_diameter_mm":
                rows &= diameter_mm >= wanted
            case "max_diameter_mm":
                rows &= diameter_mm <= wanted
            case "max_grade":
                rows &= columns["grade_number"] <= wanted
            case "assumed_max_grade":
                rows &= ~(columns["grade_number"] > wanted)
            case "preloaded":
                rows &= columns["preloaded"] == wanted
            case "max_nut_diameter_mm":
                rows &= or_else(columns["nut_diameter_mm"], columns["nut_width_mm"]) <= wanted
            case "max_nut_length_mm":
                rows &= columns["nut_length_mm"] <= wanted
            case "turning":
                rows &= columns["rotary_nut"] == (wanted == "nut")
    return rows


def admitted_parts(variants: Variants, filters: Mapping[str, Any]) -> list[Listed]:
    """The parts with at least one variant that the filter admits."""
    return [variants.listed[part] for part in np.unique(variants.part_of[admitted(variants, filters)])]


def unknown_names(variants: Variants, filters: Mapping[str, Any], at: str = "/filter") -> list[Fault]:
    """A misspelt maker or series would otherwise look like a design that nothing passes."""
    faults = []
    for name in ("makers", "series"):
        for place, wanted in enumerate(filters.get(name, ())):
            if wanted.strip().casefold() not in _index(variants, name):
                known = sorted({str(next(iter(_NAMES[name](each)))) for each in variants.listed})
                nearest = get_close_matches(wanted.upper(), known, n=5, cutoff=0.4) or known[:20]
                detail = f"is not among the {name} of these catalogues; try {', '.join(nearest) or 'others'}"
                faults.append(Fault(f"{at}/{name}/{place}", detail))
    return faults


@lru_cache(maxsize=32)
def _index(variants: Variants, name: str) -> dict[str, list[int]]:
    index: dict[str, list[int]] = {}
    for place, listed in enumerate(variants.listed):
        for key in {key.casefold() for key in _NAMES[name](listed) if key}:
            index.setdefault(key, []).append(place)
    return index


def in_the_running(
    variants: Variants, filters: Mapping[str, Any], options: Options, telling: tuple[str, ...]
) -> Running:
    frozen = tuple(
        sorted((name, tuple(each) if isinstance(each, list) else each) for name, each in filters.items())
    )
    return _in_the_running(variants, frozen, options, telling)


@lru_cache(maxsize=32)
def _in_the_running(
    variants: Variants, filters: tuple[tuple[str, Any], ...], options: Options, telling: tuple[str, ...]
) -> Running:
    fitted = variants.fitted(options)
    rows = np.flatnonzero(admitted(variants, dict(filters), options) & fitted.available[variants.part_of])
    rows = rows[contenders(fitted.screws.take(rows), variants.build_of[rows], telling)]
    starts = np.flatnonzero(np.diff(variants.part_of[rows], prepend=-1))
    _, first, build_of = np.unique(variants.build_of[rows], return_index=True, return_inverse=True)
    return Running(rows, Field(fitted.screws.take(rows), starts, fitted.screws.take(rows[first]), build_of))
