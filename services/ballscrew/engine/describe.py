"""Builds the ratings that are returned: figures, ordering code, sentences and accessories."""

from collections.abc import Mapping, Sequence
from typing import Any

import msgspec
from msgspec.structs import replace

from ballscrew.catalogue.codes import Order, write_code
from ballscrew.catalogue.columns import fixed_units
from ballscrew.catalogue.model import Edition, Erratum, Fitting, Offer, Part
from ballscrew.catalogue.names import Listed
from ballscrew.catalogue.variants import Options, Variants
from ballscrew.core.application import CHOICES
from ballscrew.core.evaluation import Evaluation
from ballscrew.core.load import Load
from ballscrew.engine import assumptions, warnings
from ballscrew.engine.accessories import Duty, accessories
from ballscrew.engine.applications import Request, given_fields, preset_fields
from ballscrew.engine.notes import note
from ballscrew.engine.readout import Readout, read_out

Rating = dict[str, Any]


def part_summary(edition: Edition, part: Part) -> dict[str, Any]:
    return {
        "id": part.id,
        "maker": edition.maker or None,
        "edition": edition.name or None,
        "series": part.series or None,
        "model": part.model,
        "nominal_diameter_mm": part.nominal_diameter_mm,
        "lead_mm": part.lead_mm,
        "root_diameter_mm": part.root_diameter_mm,
        "dynamic_load_n": part.dynamic_load_n,
        "static_load_n": part.static_load_n,
        "nut_stiffness_n_um": part.nut_stiffness_n_um,
        "nut_diameter_mm": part.nut_diameter_mm,
        "nut_length_mm": part.nut_length_mm,
        "sku": part.sku,
        "price": part.price,
        "currency": edition.currency,
    }


def erratum_fields(erratum: Erratum) -> dict[str, Any]:
    return {name: value for name, value in msgspec.structs.asdict(erratum).items() if name != "part"}


def as_ordered(
    listed: Listed,
    offer: Offer,
    fitting: Fitting | None,
    asked: Order,
    *,
    preload_n: float,
    overall_length_mm: float,
    thread_length_mm: float,
) -> tuple[dict[str, Any], str | None]:
    """A rated screw's whole variant and, unless it is the user's own, its ordering code."""
    edition, part = listed
    grade, hand = offer.grade if edition.name else None, asked.hand or part.hands[0]
    variant = {
        "grade": grade,
        "manufacture": offer.manufacture,
        "clearance": offer.clearance,
        "preload_n": preload_n,
        "hand": hand,
        "overall_length_mm": overall_length_mm,
    }
    order = replace(
        asked,
        grade=grade,
        manufacture=offer.manufacture,
        clearance=offer.clearance,
        hand=hand,
        overall_length_mm=overall_length_mm,
        thread_length_mm=min(thread_length_mm, overall_length_mm),
        seal_symbol=(fitting and fitting.symbol) or None,
        lubricator=bool(fitting and fitting.lubricator),
    )
    return variant, write_code(edition, part, order) if edition.name else None


class Describer:
    """Holds what all the ratings of one request share."""

    def __init__(
        self,
        request: Request,
        load: Load,
        variants: Variants,
        options: Options,
        order: Order,
        max_grade: float | None,
        pins: Mapping[str, float] | None = None,
    ) -> None:
        self._load, self._variants, self._order = load, variants, order
        self._max_grade = max_grade
        self._fittings = variants.fitted(options).fittings
        given = given_fields(request)
        self._settled: dict[str, Any] = given | preset_fields(request.get("preset"), given) | dict(pins or {})
        self._settled["mounted_length_mm"] = given.get("overall_length_mm")
        self.assumptions = list(assumptions.of_request(request, given, max_grade))
        self.warnings = list(warnings.of_request(request, given, load))

    def ratings(self, evaluation: Evaluation, rows: Sequence[int]) -> list[Rating]:
        """`rows` are the variants that the evaluation holds."""
        return [self._rating(row, found) for row, found in zip(rows, read_out(evaluation), strict=True)]

    def _rating(self, row: int, found: Readout) -> Rating:
        place, offer, details = self._variants.part_of[row], self._variants.offer(row), found.details
        (edition, part), fitting = self._variants.listed[place], self._fittings[place]
        errata = edition.errata_by_part.get(part.id, ())
        variant, code = as_ordered(
            self._variants.listed[place],
            offer,
            fitting,
            self._order,
            preload_n=details["preload_n"],
            overall_length_mm=details["overall_length_mm"],
            thread_length_mm=found.figures["thread_length_mm"],
        )
        cautions = [*self.warnings, *warnings.of_screw(self._settled, self._load, part, offer, errata, found)]
        if not edition.name:
            cautions += warnings.of_custom_part(part)
        elif offer.grade is None and self._max_grade is not None:
            message = f"No grade is listed for this part: it may be coarser than grade {self._max_grade:g}."
            cautions.append(note("unknown_grade", "/variant/grade", None, message))
        if fitting and fitting.on_request:
            message = "The maker fits this option only on request, and the nut may be longer than rated here."
            cautions.append(note("option_on_request", "/options", fitting.symbol, message))
        return {
            "part": part_summary(edition, part),
            "variant": variant,
            "ordering_code": code,
            "verdict": found.verdict,
            "governing": found.governing,
            "margin": found.margin,
            "checks": found.checks,
            "figures": found.figures,
            "unbounded": found.unbounded,
            "error_budget": found.error_budget,
            "errata": [erratum_fields(erratum) for erratum in errata],
            "assumptions": [*self.assumptions, *assumptions.of_screw(self._settled, part, offer, found)],
            "warnings": cautions,
            "advice": [],
            "accessories": accessories(edition, part, self._duty(variant, found)),
        }

    def _duty(self, variant: Mapping[str, Any], found: Readout) -> Duty:
        figures, details = found.figures, found.details
        return Duty(
            grade=variant["grade"],
            manufacture=variant["manufacture"],
            preload_n=details["preload_n"],
            preload_torque_nm=figures["preload_torque_nm"],
            thread_length_mm=figures["thread_length_mm"],
            overall_length_mm=details["overall_length_mm"],
            stroke_mm=self._settled["stroke_mm"],
            max_speed_rpm=figures["max_speed_rpm"],
            mean_speed_rpm=figures["mean_speed_rpm"] or 0,
            mean_load_n=figures["mean_load_n"] or 0,
            temperature_c=self._settled.get("temperature_c"),
            ends=CHOICES["ends"][int(details["ends"])],
            support_unit=fixed_units()[int(details["unit"])].name if details["unit"] >= 0 else None,
            max_force_n=details["force_n"] or figures["max_force_n"],
            required_journal_diameter_mm=figures["required_journal_diameter_mm"] or 0,
        )
