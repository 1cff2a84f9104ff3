"""Why a screw's rating is not what it was: which catalogue figure, input or version changed."""

import math
from collections.abc import Hashable, Iterator, Sequence
from itertools import islice
from typing import Literal, NamedTuple, Protocol

from msgspec.structs import replace

from ballscrew import __version__
from ballscrew.catalogue.diff import Change, part_changes, rule_changes
from ballscrew.catalogue.model import Edition
from ballscrew.core.accuracy import backlash, positioning
from ballscrew.core.checks import Status
from ballscrew.core.constants import METHOD_VERSION
from ballscrew.core.evaluation import CHECKS, AxisCheck, Evaluation
from ballscrew.core.lengths import shaft_length
from ballscrew.core.stiffness import resonance, stiffness
from ballscrew.engine.requests import read_request
from ballscrew.engine.rerating.originals import Original
from ballscrew.engine.subjects import subject_of
from ballscrew.messages import Message
from ballscrew.messages.advice import Because
from ballscrew.messages.audit import ByRule
from ballscrew.results import Document, Figure
from ballscrew.results.reratings import Cause, RatedState

MOST_INPUTS = 20  # a long list of moves can differ in thousands of fields
_BY_RULE: dict[Status, ByRule] = {"fail": ByRule.now_fails, "unknown": ByRule.now_unknown}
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
_ONLY_IN: dict[str, tuple[AxisCheck, ...]] = {
    **dict.fromkeys(_IN_NO_CHECK.split(), ()),
    **dict.fromkeys(_OF_STIFFNESS.split(), (stiffness, resonance, positioning)),
    **dict.fromkeys(_OF_LEAD.split(), (positioning,)),
    "axial_play_mm": (backlash, positioning),
    "max_length_mm": (shaft_length,),
    "length_assumed": (shaft_length,),
}


class _Screw(NamedTuple):
    """All that decides which of an edition's records concern one machine."""

    part_id: str
    offer: tuple[str | None, str | None, str | None, bool]  # manufacture, grade, clearance and preloaded
    stock_length_mm: float | None
    may_have_options: bool


def differs(before: Figure, after: Figure) -> bool:
    """By more than rounding can explain."""
    if before is None or after is None:
        return before is not after
    return not math.isclose(before, after, rel_tol=1e-7, abs_tol=1e-9)


class _Checked(Protocol):
    failed: list[str]
    utilisations: dict[str, Figure]


def moved_checks(before: _Checked, after: _Checked) -> set[str]:
    old, new = before.utilisations, after.utilisations
    if old == new and before.failed == after.failed:
        return set()
    moved = {name for name in old.keys() & new.keys() if differs(old[name], new[name])}
    return moved.union(old.keys() ^ new.keys(), set(before.failed) ^ set(after.failed))


def rule_causes(
    before: RatedState, after: RatedState, rated: Document, editions: Sequence[Edition]
) -> list[Cause]:
    """The rule of each check that newly fails or is unknown. `rated` is the request behind `after`."""
    statuses = {check: (_status(before, check.id), _status(after, check.id)) for check in CHECKS}
    worse = {check: (old, new) for check, (old, new) in statuses.items() if old != new and new in _BY_RULE}
    if not worse:
        return []
    request = read_request(rated)
    subject = subject_of(request, editions)
    case, causes = (
        Evaluation(request.load(subject.pins, with_offer=False), subject.screws.take(subject.rows[:1])),
        [],
    )
    for check, (old, new) in worse.items():
        book = case.measure(check).book
        rule = check.rules.ids[(case.book if book is None else book).item()]
        causes.append(Cause("method", rule, old, new, _BY_RULE[new](check=check.title, rule=rule)))
    return causes


def _status(state: RatedState, check_id: str) -> Status:
    if check_id in state.failed:
        return "fail"
    if check_id not in state.utilisations:
        return "not_applicable"
    return "unknown" if state.utilisations[check_id] is None else "pass"


class Explainer:
    """Remembers how each screw's catalogue figures differ."""

    def __init__(self) -> None:
        self._known: dict[Hashable, list[Change]] = {}

    def causes(
        self, original: Original, edition: Edition | None, moved: set[str], pinned: Document, rated: Document
    ) -> list[Cause]:
        """`edition` now lists the part, `moved` are the checks that differ, `rated` is `pinned` altered."""
        found, then = [], original.provenance
        editions = (
            (original.edition, edition)
            if original.edition and edition and original.edition.hash != edition.hash
            else None
        )
        if editions:
            for change in self._changes(*editions, original):
                checks = _ONLY_IN.get(change["field"].rpartition(".")[2])
                if checks is None or any(check.id in moved for check in checks):
                    found.append(cause_of("catalogue", change["field"], change["before"], change["after"]))
        # The variant and the options differ only by what was added to pin the screw.
        of_screw = {name: pinned.get(name) for name in ("variant", "options")}
        found += islice(_input_causes("", pinned, rated | of_screw), MOST_INPUTS)
        if then.method_version != METHOD_VERSION:
            found.append(cause_of("method", "method_version", then.method_version, METHOD_VERSION))
        if not found and editions:
            found.append(cause_of("catalogue", "edition", editions[0].id, editions[1].id))
        if not found and then.engine_version != __version__:
            found.append(cause_of("method", "engine_version", then.engine_version, __version__))
        return found

    def _changes(self, old: Edition, new: Edition, original: Original) -> list[Change]:
        part_id, variant = original.screw.part_id, original.screw.variant
        screw = _Screw(
            part_id,
            offer=(variant.manufacture, variant.grade, variant.clearance, variant.preload_n != 0),
            stock_length_mm=variant.overall_length_mm if part_id in old.finished_shafts_by_part else None,
            may_have_options="options" in original.document
            or original.request.assumes_seal
            or original.request.part not in (None, part_id),
        )
        if (key := (old.hash, new.hash, screw)) not in self._known:
            before, after = _narrowed(old, screw), _narrowed(new, screw)
            changes = part_changes(before, after, part_id) + rule_changes(before, after)
            # The load ratings first: they are what most often decides.
            self._known[key] = sorted(changes, key=lambda change: not change["field"].endswith("_load_n"))
        return self._known[key]


def _narrowed(edition: Edition, screw: _Screw) -> Edition:
    """Only what the edition says of this one screw."""
    part, (manufacture, ordered, _, _) = edition.parts_by_id[screw.part_id], screw.offer
    grade = made_to.grade if (made_to := edition.grade_of(ordered, manufacture)) else ordered
    offers = edition.offers_by_set.get(part.offer_set, [])
    own = [
        each
        for each in offers
        if (each.manufacture, each.grade, each.clearance, each.preloaded) == screw.offer
    ]
    shafts = edition.finished_shafts_by_part.get(part.id, ())
    return replace(
        edition,
        parts=(part,),
        offers=tuple(own or offers),
        finished_shafts=tuple(
            each for each in shafts if screw.stock_length_mm in (None, each.overall_length_mm)
        ),
        grades=tuple(each for each in edition.grades if each.grade == grade),
        lead_tolerances=tuple(each for each in edition.lead_tolerances if each.grade == grade),
        fittings=tuple(edition.fittings_by_part.get(part.id, ()) if screw.may_have_options else ()),
    )


def _input_causes(at: str, before: object, after: object) -> Iterator[Cause]:
    if before == after:
        return
    if isinstance(before, list) and isinstance(after, list) and len(before) == len(after):
        before, after = dict(enumerate(before)), dict(enumerate(after))
    if isinstance(before, dict) or isinstance(after, dict):
        old, new = (each if isinstance(each, dict) else {} for each in (before, after))
        for name in old | new:
            yield from _input_causes(f"{at}/{name}", old.get(name), new.get(name))
    else:
        yield cause_of("input", at, before, after)


def cause_of(
    kind: Literal["catalogue", "input", "method"], field: str, before: object, after: object
) -> Cause:
    return Cause(
        kind, field, before, after, Because.changed(field=field, before=_said(before), after=_said(after))
    )


def _said(value: object) -> str | Message:
    match value:
        case bool():
            return str(value).lower()
        case int() | float():
            return Because.number(value=value)
        case list():
            return Because.a_list(count=len(value))
        case dict():
            return Because.listed()
    return Because.not_given() if value is None else str(value)
