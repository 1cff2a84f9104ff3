"""What an engineer should know although no check fails for it."""

import numpy as np

from ballscrew.core.arrays import FlagArray, IndexArray
from ballscrew.core.evaluation import Evaluation
from ballscrew.engine.cells import flagged
from ballscrew.engine.notes import Row
from ballscrew.engine.readout import Readout
from ballscrew.engine.requests import Request
from ballscrew.engine.summaries import Rated
from ballscrew.engine.warnings.conditions import Condition
from ballscrew.engine.warnings.of_drive import OF_DRIVE
from ballscrew.engine.warnings.of_records import of_edition_price, of_records
from ballscrew.engine.warnings.of_request import of_request
from ballscrew.engine.warnings.of_screws import OF_SCREWS
from ballscrew.engine.warnings.of_verdict import OF_VERDICT
from ballscrew.results import Note

_CONDITIONS = [*OF_VERDICT, *OF_SCREWS, *OF_DRIVE]
_HAZARDS = [condition for condition in _CONDITIONS if condition.is_hazard]


def hazard_count(case: Evaluation) -> IndexArray:
    """For each row, its hazards that depend on the screw. No check is worked out for this."""
    counts: IndexArray = _met(_HAZARDS, case).sum(0, dtype=np.intp)
    return counts


def _met(conditions: list[Condition], case: Evaluation) -> FlagArray:
    """A matrix of these conditions by rows."""
    matrix = np.empty((len(conditions), len(case.screws)), dtype=bool)
    for index, condition in enumerate(conditions):
        matrix[index] = condition.holds(case)
    return matrix


class Warnings:
    """Those of one request's screws. Their codes are known without a figure being read out."""

    def __init__(self, request: Request, rated: Rated, max_grade: float | None) -> None:
        self._rated = rated
        self.of_request = list(of_request(request, rated.evaluation.load))
        self._met = flagged(_CONDITIONS, _met(_CONDITIONS, rated.evaluation)) if rated.picks else []
        self._of_records = [
            [*of_records(request, pick, governing, max_grade), *of_edition_price(pick, quote)]
            for pick, governing, quote in zip(rated.picks, rated.governing, rated.quotes, strict=True)
        ]

    def codes(self, row: int) -> list[str]:
        found: list[Note | Condition] = [*self.of_request, *self._met[row], *self._of_records[row]]
        return [each.code for each in found]

    def hazards(self, row: int) -> list[str]:
        """Their codes."""
        notes = [*self.of_request, *self._of_records[row]]
        return [
            *(note.code for note in notes if note.severity == "hazard"),
            *(condition.code for condition in self._met[row] if condition.is_hazard),
        ]

    def notes(self, row: int, found: Readout) -> list[Note]:
        own = Row(self._rated.evaluation, row, self._rated.picks[row], found)
        return [*self.of_request, *(each.note(own) for each in self._met[row]), *self._of_records[row]]
