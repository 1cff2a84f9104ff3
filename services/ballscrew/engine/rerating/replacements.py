"""Finds a screw that passes where the old one no longer does, changing as little of the machine as it can."""

from collections.abc import Iterator, Mapping
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np

from ballscrew.catalogue.equivalents import compare_mounting, equivalents
from ballscrew.catalogue.model import Hand, Part
from ballscrew.catalogue.variants import Options, Variants
from ballscrew.core.arrays import Num
from ballscrew.core.load import Load
from ballscrew.engine.applications import Request, application_of, assumed_max_grade, options_of
from ballscrew.engine.ranking import Ranking
from ballscrew.engine.rerating.inputs import merged, stroke_grew
from ballscrew.engine.rerating.originals import Original
from ballscrew.engine.subject import subject_of

# Of a selection's filter, these are what the machine needs; the rest only narrowed the choice.
_LIMITS = ("max_grade", "preloaded", "max_diameter_mm", "max_nut_diameter_mm", "max_nut_length_mm")
_AUTO_SUPPORT = {"application": {"mounting": {"support_unit": "auto"}}}


class _Order(NamedTuple):
    """By part of some editions, as a replacement for one old part."""

    rank: Num
    bolts_in: Num


class Search:
    """For one machine. `request` is the pinned one that failed, or whose screw is withdrawn."""

    def __init__(self, original: Original, request: Request, variants: Variants) -> None:
        self._old, self._variants, self._request = original.part, variants, request
        variant, mounting = request["variant"], request["application"].get("mounting", {})
        self._order = _order_for(self._old, variants, variant["hand"])
        self._options = options_of(request)
        if original.edition and request["part"] != self._old.id:  # an ordering code may name options
            screw = {name: request[name] for name in ("part", "options", "variant") if name in request}
            self._options = subject_of({"application": {}, **screw}, [original.edition]).options
        limits = {name: each for name, each in original.request.get("filter", {}).items() if name in _LIMITS}
        self._filters = {"hand": variant["hand"], "turning": mounting.get("turning", self._old.turning)}
        if "max_grade" not in limits and (coarsest := assumed_max_grade(request)) is not None:
            self._filters["assumed_max_grade"] = coarsest
        self._filters |= limits
        # No stated requirement need call for the old screw's grade and preload, yet it had them.
        self._alike: dict[str, Any] = {"preloaded": True} if original.summary["variant"]["preload_n"] else {}
        if original.edition and (grade := original.edition.grades_by_name.get(variant["grade"] or "")):
            self._alike["max_grade"] = grade.number
            if grade.number > self._filters.get("assumed_max_grade", np.inf):
                self._filters["assumed_max_grade"] = grade.number
        self._was_auto = original.request["application"].get("mounting", {}).get("support_unit") == "auto"
        self._stroke_grew = stroke_grew(original.request, request)

    def best(self) -> dict[str, Any] | None:
        """A merge patch on the request, with how the part compares. The caller rates it."""
        for patch, length_mm, load, filters in self._attempts():
            if (row := self._choose(load, filters)) is not None:
                return self._described(row, patch, length_mm)
        return None

    def _attempts(self) -> Iterator[tuple[dict[str, Any], float | None, Load, dict[str, Any]]]:
        """The same shaft length and lead; then another length and support unit; then another lead."""
        length_mm, pins = (
            self._request["variant"]["overall_length_mm"],
            {"lubricator": self._options.lubricator},
        )
        same_lead = self._filters | {"leads_mm": [self._old.lead_mm]}
        if not self._stroke_grew:
            load = Load(application_of(self._request, pins | {"overall_length_mm": length_mm}))
            yield {}, length_mm, load, same_lead
        patch = _AUTO_SUPPORT if self._was_auto else {}
        load = Load(application_of(merged(self._request, patch), pins))
        yield patch, None, load, same_lead
        if not load.top_speed_rpm:  # where the work is given in turns, another lead is another machine
            yield patch, None, load, self._filters

    def _choose(self, load: Load, filters: Mapping[str, Any]) -> int | None:
        alike = self._first(load, {**filters, **self._alike})
        if not self._alike or self._bolts_in(alike) or (alike is not None and not self._order.bolts_in.any()):
            return alike
        plainer = self._first(load, filters)
        return plainer if alike is None or self._bolts_in(plainer) else alike

    def _bolts_in(self, row: int | None) -> bool:
        return row is not None and bool(self._order.bolts_in[self._variants.part_of[row]])

    def _first(self, load: Load, filters: Mapping[str, Any]) -> int | None:
        variants = self._variants
        ranking = Ranking(load, variants, filters, self._options)
        rows = ranking.rows[ranking.with_verdict("pass")]
        rows = rows[variants.first_of_its_id[variants.part_of[rows]]]
        if not len(rows):
            return None
        return int(
            rows[np.lexsort([variants.economy_rank[rows], self._order.rank[variants.part_of[rows]]])[0]]
        )

    def _described(self, row: int, patch: dict[str, Any], length_mm: float | None) -> dict[str, Any]:
        variants, columns = self._variants, self._variants.columns
        part, offer = variants.listed[variants.part_of[row]].part, variants.offer(row)
        stock_mm = float(columns["stock_length_mm"][row])
        variant = {name: getattr(offer, name) for name in ("grade", "manufacture", "clearance")}
        variant |= {"preload_n": None, "overall_length_mm": stock_mm if stock_mm > 0 else length_mm}
        patch = patch | {"part": part.id, "variant": variant}
        if "thread_length_mm" in self._request["variant"]:
            variant["thread_length_mm"] = None
        if "custom_part" in self._request:
            patch["custom_part"] = None
        if self._options not in (Options(), options_of(self._request)):
            patch["options"] = self._options._asdict()
        fit = compare_mounting(self._old, part)
        coarser = not columns["grade_number"][row] <= self._alike.get("max_grade", np.inf)
        downgrades = ["grade"] * (coarser and "max_grade" in self._alike)
        downgrades += ["preload"] * ("preloaded" in self._alike and not offer.preloaded)
        return {
            "bolts_in": self._bolts_in(row) or fit.bolts_in,
            "differences": fit.differences,
            "downgrades": downgrades,
            "patch": patch,
        }


@lru_cache(maxsize=512)
def _order_for(old: Part, variants: Variants, hand: Hand) -> _Order:
    """The part itself, its equivalents, then other sizes: the nearest lead, and diameter from its own up."""
    parts = variants.parts
    step_mm = parts["nominal_diameter_mm"] - old.nominal_diameter_mm
    other_maker = ~np.char.startswith(variants.ids, old.id.partition(":")[0] + ":")
    other_series = other_maker | (variants.series != old.series)
    keys = np.array(
        [abs(parts["lead_mm"] - old.lead_mm), step_mm < 0, abs(step_mm), other_maker, other_series]
    )
    rank = np.unique(keys, axis=1, return_inverse=True)[1].reshape(-1)
    bolts_in = np.zeros(len(rank), dtype=bool)
    found = equivalents(old, variants.editions, hand)
    for closeness, each in enumerate(found):
        place = variants.place_of(each.edition, each.part)
        rank[place], bolts_in[place] = closeness - len(found), bool(each.fit.bolts_in)
    for place in np.flatnonzero(variants.ids == old.id).tolist():
        # A nut fits its own housing whatever the catalogue leaves unprinted, unless it was redrawn.
        bolts_in[place] = not compare_mounting(old, variants.listed[place].part).differences
        rank[place] = -len(found) - 1 if bolts_in[place] else 0
    return _Order(rank, bolts_in)
