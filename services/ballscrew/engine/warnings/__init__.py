"""What an engineer should know although no check fails for it."""

from ballscrew.engine.cells import flagged
from ballscrew.engine.readout import Readout
from ballscrew.engine.requests import Request
from ballscrew.engine.summaries import Rated
from ballscrew.engine.warnings.of_records import of_records
from ballscrew.engine.warnings.of_request import of_request
from ballscrew.engine.warnings.of_screws import CONDITIONS, Condition, conditions_met
from ballscrew.results import Note


class Warnings:
    """Those of one request's screws. Their codes are known without a figure being read out."""

    def __init__(self, request: Request, rated: Rated, max_grade: float | None) -> None:
        self._rated, self._max_grade = rated, max_grade
        self.of_request = list(of_request(request, rated.evaluation.load))
        self._met = flagged(CONDITIONS, conditions_met(rated.evaluation)) if rated.picks else []

    def codes(self, row: int) -> list[str]:
        found: list[Note | Condition] = [*self.of_request, *self._met[row], *self._of_records(row)]
        return [each.code for each in found]

    def notes(self, row: int, found: Readout) -> list[Note]:
        load, pick = self._rated.evaluation.load, self._rated.picks[row]
        of_screw = (condition.note(load, pick, found) for condition in self._met[row])
        return [*self.of_request, *of_screw, *self._of_records(row)]

    def _of_records(self, row: int) -> list[Note]:
        return list(of_records(self._rated.picks[row], self._rated.governing[row], self._max_grade))
