"""A screw that was chosen earlier, and the request that rates that very screw."""

from collections.abc import Mapping

import numpy as np
from msgspec import Struct, convert, field, json
from msgspec.structs import asdict

from ballscrew.catalogue.accessories.supports import fixed_units
from ballscrew.catalogue.model import Edition, Part
from ballscrew.core.checks import Status, Verdict
from ballscrew.core.evaluation import Evaluation
from ballscrew.core.inputs import Inputs
from ballscrew.engine.advice.patches import merged, setting
from ballscrew.engine.requests import Request, read_request
from ballscrew.engine.subjects import Subject, custom_edition, subject_of
from ballscrew.results import Document, Figure
from ballscrew.results.methods import Provenance
from ballscrew.results.ratings import RatedVariant
from ballscrew.schemas.requests import SEALS

_OF_A_RATING = ("application", "method", "preset", "options", "part", "custom_part")


class _Life(Struct):
    life_h: Figure


class _Stored(Struct):
    """These records hold only what a re-rating needs, which results of every release have."""

    verdict: Verdict
    ordering_code: str | None
    variant: RatedVariant
    governing: str
    margin: Figure
    figures: _Life


class StoredScrew(_Stored):
    """As a batch's row has it."""

    part_id: str
    edition: str | None
    failed: list[str]
    utilisations: dict[str, Figure]


class _StoredPart(Struct):
    id: str
    edition: str | None


class _StoredCheck(Struct):
    status: Status
    utilisation: Figure


class _StoredRating(_Stored):
    part: _StoredPart
    # A full result has the first, and a summary the others.
    checks: dict[str, _StoredCheck] = field(default_factory=dict)
    failed: list[str] = field(default_factory=list)
    utilisations: dict[str, Figure] = field(default_factory=dict)


def screw_of_row(row: Mapping[str, object]) -> StoredScrew:
    return convert(row, StoredScrew)


def screw_of_rating(result: bytes) -> StoredScrew:
    """From a stored rating or candidate."""
    rating = json.decode(result, type=_StoredRating)
    checks = {name: check for name, check in rating.checks.items() if check.status != "not_applicable"}
    return StoredScrew(
        **{name: getattr(rating, name) for name in _Stored.__struct_fields__},
        part_id=rating.part.id,
        edition=rating.part.edition,
        failed=rating.failed or [name for name, check in checks.items() if check.status == "fail"],
        utilisations=rating.utilisations or {name: check.utilisation for name, check in checks.items()},
    )


class Original:
    """What a source gives for each machine: the request, and the screw that it led to."""

    def __init__(
        self,
        document: Document,
        screw: StoredScrew,
        edition: Edition | None,
        provenance: Mapping[str, object],
    ) -> None:
        """`edition` is None for a custom part."""
        self.document, self.screw, self.edition = document, screw, edition
        self.request, self.provenance = read_request(document), convert(provenance, Provenance)

    @property
    def part(self) -> Part:
        if self.edition:
            return self.edition.parts_by_id[self.screw.part_id]
        assert self.request.custom_part
        return custom_edition([self.request.custom_part]).parts[0]

    @property
    def chose_its_support_unit(self) -> bool:
        return self.request.given.get(Inputs.support_unit.name) == "auto"

    def subject(self, request: Request) -> Subject:
        """In the edition that the screw was chosen from."""
        return subject_of(request, [self.edition] if self.edition else [])

    def pinned(self) -> Document:
        """The rating request that leaves nothing open that the first calculation chose."""
        variant = asdict(self.screw.variant)
        document = {name: self.document[name] for name in _OF_A_RATING if name in self.document}
        if self.edition:
            document.setdefault("part", self.screw.part_id)
        else:
            variant = {
                "hand": self.screw.variant.hand,
                "overall_length_mm": self.screw.variant.overall_length_mm,
            }
        document["variant"] = {**self.request.variant, **variant}
        # Another edition may mean another seal by `standard`, or by a kind.
        if self.request.options.seals and (fitting := self.subject(read_request(document)).plainest.fitting):
            seals = fitting.symbol if fitting.symbol in SEALS and fitting.seal != "none" else fitting.seal
            document = merged(document, {"options": {"seals": seals}})
        if self.chose_its_support_unit and (unit := self._as_built(document).support_unit.item()) >= 0:
            document = merged(document, setting(Inputs.support_unit, fixed_units()[unit].name))
        return document

    def thread_length_mm(self, pinned: Document) -> float | None:
        """None for finished ends, which have a limit of their own."""
        case = self._as_built(pinned)
        return (
            None
            if case.screws.has_finished_ends
            else float(np.minimum(case.thread_length_mm, case.overall_length_mm))
        )

    def _as_built(self, pinned: Document) -> Evaluation:
        request = read_request(pinned)
        subject = self.subject(request)
        return Evaluation(request.load(subject.pins), subject.screws.take(subject.rows[:1]))
