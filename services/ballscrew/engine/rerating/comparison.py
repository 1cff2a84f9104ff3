"""A re-rating's rows: before, after, the kind of change, its causes and a replacement."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import compress

from msgspec import convert
from msgspec.structs import asdict

from ballscrew.catalogue.blocks import variants_of
from ballscrew.catalogue.filters import Filter
from ballscrew.catalogue.model import Edition
from ballscrew.core.arrays import quiet
from ballscrew.core.constants import METHOD_VERSION
from ballscrew.engine.advice.patches import merged
from ballscrew.engine.bulk import refused, summarise
from ballscrew.engine.lists import NO_LISTS, Lists
from ballscrew.engine.requests import read_request
from ballscrew.engine.rerating.altering import Rerating, altered, stroke_grew
from ballscrew.engine.rerating.causes import Explainer, differs, moved_checks, rule_causes
from ballscrew.engine.rerating.originals import Original, StoredScrew
from ballscrew.engine.rerating.replacements import Search
from ballscrew.engine.subjects import OFFERED, subject_of
from ballscrew.engine.warnings.of_request import profile_guesses
from ballscrew.errors import InputError
from ballscrew.messages import Message, Word
from ballscrew.messages.advice import Because
from ballscrew.messages.applications import Bad
from ballscrew.results import Document, as_document
from ballscrew.results.reratings import Cause, Change, Proposal, RatedState, Replacement, ReratedRow
from ballscrew.results.summaries import Refused, Summary
from ballscrew.schemas.requests import RatingRequest
from ballscrew.schemas.validation import validate


def rerate(
    originals: Sequence[Original],
    document: Mapping[str, object],
    editions: Sequence[Edition],
    lists: Lists = NO_LISTS,
) -> list[ReratedRow]:
    """A row for each original. The document is the re-rating's request."""
    rerating, explainer, variants = convert(document, Rerating), Explainer(), variants_of(editions)
    rows = [_unrated(original) for original in originals]
    makers = {edition.maker.casefold() for edition in editions}
    prepared: list[tuple[Original, Document, ReratedRow]] = []
    proposals: list[tuple[ReratedRow, Proposal]] = []
    with quiet():
        for original, row in zip(originals, rows, strict=True):
            try:
                # Leaving a maker out of `catalogues` does not withdraw its screws.
                if (
                    rerating.catalogues
                    and original.edition
                    and original.edition.maker.casefold() not in makers
                ):
                    raise InputError.at("/catalogues", Bad.maker_left_out(maker=original.edition.maker))
                prepared.append((original, _prepare(row, original, rerating, lists), row))
            except InputError as error:
                row.errors = refused(error.faults).errors
        reasons = _judge([row for *_, row in prepared], editions, lists)
        for (original, pinned, row), withdrawn in zip(prepared, reasons, strict=True):
            edition = edition_listing(row.part_id, editions)
            if withdrawn:
                row.causes = [
                    Cause("catalogue", "variant" if edition else "part", row.before.edition, None, withdrawn)
                ]
            elif row.after and row.change != "unchanged":
                row.causes = explainer.causes(
                    original, edition, moved_checks(row.before, row.after), pinned, _request(row)
                )
                if original.provenance.method_version != METHOD_VERSION:
                    row.causes += rule_causes(row.before, row.after, _request(row), editions)
            if _needs_replacing(row) and (
                proposal := Search(original, _request(row), variants, lists=lists).best()
            ):
                proposals.append((row, proposal))
    _prove(proposals, editions, lists)
    return rows


def replacement_for(
    original: Original, editions: Sequence[Edition], lists: Lists, within: Filter
) -> Replacement | None:
    """For a screw that is to go, whatever its verdict. It may be the same screw, new."""
    row = _unrated(original)
    with quiet():
        row.request = original.pinned()
        proposal = Search(original, _request(row), variants_of(editions), within, lists).best()
    if proposal:
        _prove([(row, proposal)], editions, lists)
    return row.replacement


def replayed(
    stored: Sequence[Document], editions: Sequence[Edition], lists: Lists = NO_LISTS
) -> list[Document]:
    """The rows, with each screw and replacement rated afresh. It needs none of their originals."""
    rows = convert(stored, list[ReratedRow], dec_hook=_from_stored)
    rated = [row for row in rows if row.verdict != "error"]
    _judge(rated, editions, lists)
    _prove([(row, row.replacement) for row in rated if row.replacement], editions, lists)
    return [old | as_document(new) for old, new in zip(stored, rows, strict=True)]


def _from_stored(kind: type, value: object) -> object:
    """Of a sentence, only its English was stored."""
    return Word.quoted_text(text=str(value)) if kind is Message else value


def edition_listing(part_id: str, editions: Sequence[Edition], name: str | None = None) -> Edition | None:
    """The first, as in a rating."""
    listing = (each for each in editions if part_id in each.parts_by_id and name in (None, each.name))
    return next(listing, None)


def _needs_replacing(row: ReratedRow) -> bool:
    still_fails = row.before.verdict == "fail" and row.verdict != "pass"
    return still_fails or row.change in ("now_fails", "withdrawn")


def _unrated(original: Original) -> ReratedRow:
    screw = original.screw
    before = _state(screw, original.edition)
    return ReratedRow(
        part_id=screw.part_id, ordering_code=screw.ordering_code, variant=screw.variant, before=before
    )


def _request(row: ReratedRow) -> Document:
    assert isinstance(row.request, dict)
    return row.request


def _prepare(row: ReratedRow, original: Original, rerating: Rerating, lists: Lists) -> Document:
    """Gives the row its request, and returns that as it was before it was altered."""
    row.request = pinned = original.pinned()
    if rerating.alters:
        row.request, row.warnings = altered(pinned, rerating)
        validate(RatingRequest, row.request)
        row.request = original.without_new_seal(row.request)
        request = read_request(row.request)
        # A longer stroke must fit the thread that was cut for the old one.
        if stroke_grew(original.request, request) and (thread_mm := original.thread_length_mm(pinned)):
            row.request["variant"] = {"thread_length_mm": thread_mm, **request.variant}
    request = read_request(row.request, lists)
    request.drives()  # a motor that is not found is no withdrawn screw
    row.warnings += profile_guesses(request.assumed_in_profile)
    return pinned


def _judge(rows: Sequence[ReratedRow], editions: Sequence[Edition], lists: Lists) -> list[Message | None]:
    """Rates each row's screw. Returns, for each whose very screw cannot be had any more, the reason."""
    reasons: list[Message | None] = []
    for row, found in zip(rows, _rated(rows, editions, lists.unpriced()), strict=True):
        if isinstance(found, Message):
            row.after, row.verdict, row.change = None, "unknown", "withdrawn"
        else:
            row.after = _state(found, edition_listing(row.part_id, editions) if found.edition else None)
            row.verdict, row.change = found.verdict, _change(row.before, row.after)
        reasons.append(found if isinstance(found, Message) else None)
    return reasons


def _rated(
    rows: Sequence[ReratedRow], editions: Sequence[Edition], lists: Lists
) -> Iterator[Summary | Message]:
    # An unlisted id is not even looked up: that would search every name for a near one.
    listed = [row.before.edition is None or bool(edition_listing(row.part_id, editions)) for row in rows]
    answers = iter(summarise([_request(row) for row in compress(rows, listed)], editions, lists))
    for row, is_listed in zip(rows, listed, strict=True):
        if not is_listed:
            names = [edition.name for edition in editions]
            yield (
                Because.unlisted(part=row.part_id, editions=names)
                if names
                else Because.unlisted__no_editions(part=row.part_id)
            )
        elif isinstance(found := next(answers), Refused):
            yield Because.refused(reason=found.errors[0].detail)
        else:
            assert isinstance(found, Summary)
            yield (found.edition and _not_the_same_screw(row, found, editions)) or found


def _not_the_same_screw(row: ReratedRow, found: Summary, editions: Sequence[Edition]) -> Message | None:
    """What the old edition did not print cannot be pinned, so the new one may have left a choice."""
    if found.part_id != row.part_id:
        return Because.renamed(name=read_request(_request(row)).part, part=found.part_id)
    old, new = row.variant, found.variant
    preloaded = old.preload_n != 0
    if preloaded != (new.preload_n != 0):
        return Because.ambiguous(part=row.part_id)
    if (old.manufacture, old.grade, old.clearance) == (new.manufacture, new.grade, new.clearance):
        return None
    pick = subject_of(read_request(_request(row)), editions).plainest
    stated = [name for name in OFFERED if getattr(old, name) is not None]
    offers = [each for each in pick.edition.offers_by_set[pick.part.offer_set] if each.preloaded == preloaded]
    alike = [each for each in offers if all(getattr(each, name) == getattr(new, name) for name in stated)]
    return Because.ambiguous(part=row.part_id) if len(alike) > 1 else None


def _change(before: RatedState, after: RatedState) -> Change:
    match before.verdict, after.verdict:
        case ("pass", "fail" | "unknown") | ("unknown", "fail"):
            return "now_fails"
        case ("fail" | "unknown", "pass"):
            return "now_passes"
    moved = moved_checks(before, after) or differs(before.life_h, after.life_h)
    return "changed" if moved or before.verdict != after.verdict else "unchanged"


def _state(screw: Summary | StoredScrew, edition: Edition | None) -> RatedState:
    return RatedState(
        verdict=screw.verdict,
        governing=screw.governing,
        margin=screw.margin,
        failed=screw.failed,
        utilisations=screw.utilisations,
        life_h=screw.figures.life_h,
        edition=edition.id if edition else None,
        drive=screw.drive,
    )


def _prove(
    proposals: Sequence[tuple[ReratedRow, Proposal]], editions: Sequence[Edition], lists: Lists
) -> None:
    """Each is rated as the request that its patch makes, and is the row's replacement if that passes."""
    requests = [merged(_request(row), proposal.patch) for row, proposal in proposals]
    for (row, proposal), found in zip(proposals, summarise(requests, editions, lists), strict=True):
        row.replacement = None
        if isinstance(found, Summary) and found.verdict == "pass" and found.ordering_code:
            is_recut = differs(row.variant.overall_length_mm, found.variant.overall_length_mm)
            row.replacement = Replacement(
                bolts_in=False if is_recut else proposal.bolts_in,
                differences=list(dict.fromkeys(proposal.differences + ["overall_length_mm"] * is_recut)),
                downgrades=proposal.downgrades,
                patch=proposal.patch,
                part_id=found.part_id,
                ordering_code=found.ordering_code,
                variant=found.variant,
                quote=found.quote,
                **asdict(_state(found, edition_listing(found.part_id, editions))),
            )
