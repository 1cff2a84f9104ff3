"""Chooses each subject's variant, and sums its rating up."""

from collections.abc import Sequence
from itertools import compress

import numpy as np
from msgspec import UNSET, UnsetType
from msgspec.structs import astuple

from ballscrew.catalogue.accessories.supports import fixed_units
from ballscrew.core.arrays import for_each_row, in_any, lazy, stacked
from ballscrew.core.checks import NOT_APPLICABLE, PASS_LIMIT, VERDICTS, governing, margins
from ballscrew.core.choosing import best_variants
from ballscrew.core.drive_choice import choose_drives, driven
from ballscrew.core.evaluation import CHECK_IDS, SCREW_CHECKS, Evaluation, governing_candidates
from ballscrew.core.groups import Groups
from ballscrew.core.load import Load
from ballscrew.core.screws import Screws
from ballscrew.engine.cells import certain, flagged, named, plain, plain_tables, records
from ballscrew.engine.drives.chosen import chosen_drives
from ballscrew.engine.figures import main_figures_of
from ballscrew.engine.pricing.of_ratings import quotes_of
from ballscrew.engine.pricing.quoting import Shop
from ballscrew.engine.subjects import Pick, Subject
from ballscrew.results import Figure
from ballscrew.results.figures import MainFigures
from ballscrew.results.quotes import Quote
from ballscrew.results.ratings import RatedVariant
from ballscrew.results.summaries import Summary

_UNIT_NAMES = [*(unit.name for unit in fixed_units()), None]  # `NO_UNIT` is the last


class Rated:
    """Screws in their chosen variants, with what every answer says of each."""

    def __init__(self, case: Evaluation, picks: Sequence[Pick], shops: Sequence[Shop | None] = ()) -> None:
        self.evaluation, self.picks, rows = case, picks, len(picks)
        self.verdicts = named(VERDICTS, case.verdicts, rows)
        used = governing_candidates(case.utilisations, case.inputs)
        of_screw = used[: len(SCREW_CHECKS)]
        self.governing = named(CHECK_IDS, governing(used), rows)
        self.screw_governing = named(CHECK_IDS, governing(of_screw), rows)
        self.support_units = named(_UNIT_NAMES, case.units, rows)
        self.drives = chosen_drives(case)
        ordered = (case.preload_n, case.overall_length_mm, case.thread_length_mm)
        self.margins, self.screw_margins, preload_n, overall_mm, thread_mm = plain(
            stacked(*margins(used, of_screw), *ordered, rows=rows)
        )
        self.variants = list(map(_variant, picks, preload_n, overall_mm))
        self._orders = list(zip(picks, overall_mm, thread_mm, strict=True))
        self.quotes: list[Quote | UnsetType] = [UNSET] * rows
        if any(shops):
            self.quotes = quotes_of(shops, picks, overall_mm, self.support_units)

    @lazy
    def codes(self) -> list[str | None]:
        """Writing an ordering code costs as much as rating its screw, and a fleet has many alike."""
        codes = {order: Pick.ordering_code(*order) for order in set(self._orders)}
        return [codes[order] for order in self._orders]

    def summaries(self) -> list[Summary]:
        used, picks, rows = self.evaluation.utilisations, self.picks, len(self.picks)
        if not rows:
            return []
        applies_to_any = in_any(used.T != NOT_APPLICABLE)
        check_ids, measured = list(compress(CHECK_IDS, applies_to_any.tolist())), used[applies_to_any]
        figures = stacked(*astuple(main_figures_of(self.evaluation)), rows=rows)
        by_check, by_figure = plain_tables([measured, figures], rows)
        utilisations = records(check_ids, by_check, rows)
        for row, not_applicable in enumerate(flagged(check_ids, measured == NOT_APPLICABLE)):
            for check_id in not_applicable:
                del utilisations[row][check_id]
        return list(
            map(
                Summary,
                self.verdicts,
                [pick.part.id for pick in picks],
                [pick.edition.name or None for pick in picks],
                self.codes,
                self.variants,
                self.governing,
                self.margins,
                flagged(CHECK_IDS, used > PASS_LIMIT),
                utilisations,
                map(MainFigures, *by_figure),
                flagged(MainFigures.__struct_fields__, np.isinf(figures)),
                self.support_units,
                self.screw_governing,
                self.screw_margins,
                for_each_row(self.evaluation.screw_supports, rows).astype(int).tolist(),
                self.quotes,
                self.drives,
            )
        )


def rate_best(load: Load, subjects: Sequence[Subject], shops: Sequence[Shop | None] = ()) -> Rated:
    """Each subject in its best variant. They share their variants and options; `load` has a row for each."""
    screws = subjects[0].screws.take(np.concatenate([subject.rows for subject in subjects]))
    sizes = [len(subject.rows) for subject in subjects]
    if load.inputs.drives:
        load = driven(load, choose_drives(load, Groups(screws, sizes)))
    case = best_variants(load, screws, sizes)
    return Rated(case, list(map(Subject.pick, subjects, case.screws.array(Screws.row).tolist())), shops)


def _variant(pick: Pick, preload_n: Figure, overall_mm: Figure) -> RatedVariant:
    order = pick.order
    assert order.hand
    return RatedVariant(
        order.grade, order.manufacture, order.clearance, preload_n, order.hand, certain(overall_mm)
    )
