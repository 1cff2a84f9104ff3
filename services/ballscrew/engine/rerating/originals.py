"""A screw that was chosen earlier, and the request that rates that very screw."""

import math
from collections.abc import Mapping, Sequence

import numpy as np
from msgspec import UNSET, Struct, UnsetType, convert, field, json
from msgspec.structs import asdict

from ballscrew.catalogue.accessories.supports import FixedUnit, fixed_units_for
from ballscrew.catalogue.codes import Order, find_code
from ballscrew.catalogue.model import Edition, Part
from ballscrew.core.arrays import known
from ballscrew.core.checks import Status, Verdict
from ballscrew.core.evaluation import Evaluation
from ballscrew.core.inputs import Inputs
from ballscrew.core.supports import OWN_BEARING, support_life, support_load
from ballscrew.engine.advice.patches import merged, setting
from ballscrew.engine.drives.patches import keeping
from ballscrew.engine.pricing.skus import read_sku
from ballscrew.engine.requests import Request, read_request
from ballscrew.engine.subjects import Subject, custom_edition, subject_of
from ballscrew.errors import InputError
from ballscrew.messages.applications import Bad
from ballscrew.prices.model import PriceList
from ballscrew.results import Document, Figure
from ballscrew.results.drives import ChosenDrive
from ballscrew.results.methods import Provenance
from ballscrew.results.ratings import RatedVariant
from ballscrew.schemas.requests import SEALS

_OF_A_RATING = ("application", "method", "preset", "options", "part", "custom_part")


class _Figures(Struct):
    life_h: Figure
    screw_supports: Figure = None


class _StoredDrive(Struct):
    motor: str | None
    gear_ratio: float


class _Stored(Struct, kw_only=True):
    """These records hold only what a re-rating needs. What some results lack has a default."""

    verdict: Verdict
    ordering_code: str | None
    variant: RatedVariant
    governing: str
    margin: Figure
    figures: _Figures
    support_unit: str | None = None
    screw_supports: int = 0  # of a summary or a row
    chosen: _StoredDrive | UnsetType = field(default=UNSET, name="drive")

    @property
    def drive(self) -> ChosenDrive | UnsetType:
        return UNSET if self.chosen is UNSET else ChosenDrive(self.chosen.motor, self.chosen.gear_ratio)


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
    def is_of_method_1(self) -> bool:
        """Its presets had no seal and no heat, and its results do not name their support unit."""
        return self.provenance.method_version == 1

    @property
    def reopening(self) -> Document:
        """The patch that leaves the support unit and the screw supports to be chosen again, if they were."""
        given, patch = self.request.given, Document()
        for each in (Inputs.support_unit, Inputs.screw_supports):
            if given.get(each.name) == "auto":
                patch = merged(patch, setting(each, "auto"))
        if self.screw.support_unit and not self.request.gives(Inputs.support_unit):
            patch = merged(patch, setting(Inputs.support_unit, "auto"))
        return patch

    def reopening_drive(self, pinned: Document) -> Document:
        """The fields of the `drive` that put on offer again what was only pinned to this machine's."""
        if not (drive := self.screw.drive):
            return {}
        now, kept = read_request(pinned).offer, keeping(drive.motor, drive.gear_ratio)
        return {name: self.request.offer.get(name) for name in kept if now.get(name) == kept[name]}

    def subject(self, request: Request) -> Subject:
        """In the edition that the screw was chosen from."""
        return subject_of(request, [self.edition] if self.edition else [])

    def pinned(self) -> Document:
        """The rating request that leaves nothing open that the first calculation chose."""
        document = {name: self.document[name] for name in _OF_A_RATING if name in self.document}
        if self.edition:
            document.setdefault("part", self.screw.part_id)
            if self.provenance.price_list and not self._names_its_part(self.edition):
                document["part"] = self.screw.part_id  # a SKU means nothing under another list
        document["variant"] = {**self.request.variant, **self._variant()}
        document = self._with_its_seal(self._with_makers_preload(document))
        if unit := self._support_unit(document):
            document = merged(document, setting(Inputs.support_unit, unit))
        if self.request.given.get(Inputs.screw_supports.name) == "auto":
            count = self.screw.figures.screw_supports or self.screw.screw_supports
            given = self.request.given
            free_mm, stroke_mm = (
                convert(given.get(each.name, math.inf), float)
                for each in (Inputs.free_length_mm, Inputs.stroke_mm)
            )
            # A free length under the stroke takes supports, so a request cannot say that it has none.
            supports = None if free_mm < stroke_mm and not count else int(count)
            document = merged(document, {"application": {"mounting": {Inputs.screw_supports.name: supports}}})
        if drive := self.screw.drive:
            document = merged(document, {"application": {"drive": keeping(drive.motor, drive.gear_ratio)}})
        return document

    def named_under(
        self, pinned: Document, editions: Sequence[Edition], prices: PriceList | None
    ) -> Document:
        """For other editions or another price list, which may give the part's name or code to another part.

        A bare name gives way to the id. A code says more, so one that is taken raises `InputError`.
        """
        if not self.edition:
            return pinned
        name = str(pinned["part"])
        if all(each.order == Order() for each in find_code(name, [self.edition])):
            name = self.screw.part_id
        sold = read_sku(name, editions, prices)
        for part in [sold[0]] if sold else [each.part for each in find_code(name, editions)]:
            if part.id != self.screw.part_id:
                raise InputError.at("/part", Bad.unusable_job__renamed(name=name, part=part.id))
        return pinned | {"part": name}

    def _names_its_part(self, edition: Edition) -> bool:
        return any(
            each.part.id == self.screw.part_id for each in find_code(self.request.part or "", [edition])
        )

    def without_new_seal(self, document: Document) -> Document:
        """A preset's seal is not on a nut that was bought without, unless the nut comes no other way."""
        if not (request := read_request(document)).assumes_seal or not self.subject(request).options.sealed:
            return document
        bare = merged(document, {"options": {"seals": "none"}})
        try:
            self.subject(read_request(bare))
        except InputError:
            return document
        return bare

    def _variant(self) -> Document:
        variant = self.screw.variant
        if self.edition:
            return asdict(variant)
        return {"hand": variant.hand, "overall_length_mm": variant.overall_length_mm}

    def _with_makers_preload(self, document: Document) -> Document:
        """Where the maker fixes the preload, the figure in a result was never one that could be ordered."""
        if not self.screw.variant.preload_n or self.request.variant.get("preload_n"):
            return document
        subject = self.subject(read_request(document))
        is_fixed = known(subject.screws.take(subject.rows[:1]).most_preload_n)
        return merged(document, {"variant": {"preload_n": None}}) if is_fixed else document

    def _with_its_seal(self, document: Document) -> Document:
        """Another edition may mean another seal by `standard`, or by a kind."""
        was_asked = self.request.options.seals or (self.request.assumes_seal and not self.is_of_method_1)
        if was_asked and (fitting := self.subject(read_request(document)).plainest.fitting):
            seals = fitting.symbol if fitting.symbol in SEALS and fitting.seal != "none" else fitting.seal
            return merged(document, {"options": {"seals": seals}})
        return self.without_new_seal(document)

    def _support_unit(self, document: Document) -> str | None:
        """None leaves the request as it is. A machine is never given a bearing that was not rated with it."""
        asked = self.request.given.get(Inputs.support_unit.name)
        if self.screw.support_unit or self.request.gives(*OWN_BEARING):
            return self.screw.support_unit
        if asked == "auto" and self.is_of_method_1:
            return self._unit_of_method_1(document)
        return None if asked else "none"

    def _unit_of_method_1(self, document: Document) -> str | None:
        """The first of THK's that gives the stored utilisations. None where no unit suited the shaft."""
        life_used, load_used = (self.screw.utilisations.get(each.id) for each in (support_life, support_load))
        rise_k = self.request.given.get(Inputs.temperature_rise_k.name, 0)
        case = self._as_built(merged(document, setting(Inputs.temperature_rise_k, rise_k)))
        required_n, force_n = case.required_bearing_dynamic_load_n.item(), case.bearing_force_n.item()

        def mismatch(unit: FixedUnit) -> tuple[float, float]:
            return (
                abs(required_n / unit.dynamic_load_n - math.cbrt(life_used or 0)),
                abs(force_n / unit.permissible_load_n - (load_used or 0)),
            )

        units = [unit for unit in fixed_units_for(self.part) if unit.maker == "THK"]
        return min(units, key=mismatch).name if units and load_used is not None else None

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
        return Evaluation(request.load(subject.pins, with_offer=False), subject.screws.take(subject.rows[:1]))
