"""Finds an installed screw in the catalogue, and settles what its name leaves open."""

import math
from collections.abc import Hashable, Sequence
from contextlib import suppress

from msgspec import convert
from msgspec.structs import replace

from ballscrew.axes.basis import Basis, Identified
from ballscrew.axes.records import Screw
from ballscrew.catalogue.blocks import variants_of
from ballscrew.catalogue.model import Edition, Offer
from ballscrew.engine.pricing.skus import read_sku, with_stated
from ballscrew.engine.requests import Request, Variant
from ballscrew.engine.subjects import OFFERED, Subject, listed_subject
from ballscrew.errors import InputError
from ballscrew.messages.axes import BadAxis
from ballscrew.results import Document

# No preset and no assumed grade may narrow the offers: the screw is what it is.
ANY_GRADE: Document = {"application": {}, "filter": {"max_grade": 100}}
_MOST_REMEMBERED = 5_000
_KEPT_BYTES = 1_000


def identify(screw: Screw, basis: Basis) -> Identified:
    """Raises `InputError` for one that no edition ever offered."""
    if screw.custom_part:
        return Identified(None, None, _naming(screw))
    key = _name_of(screw), screw.edition_hash
    if (found := basis.identified.get(key)) is None:
        try:
            found = _search(screw, basis)
        except InputError as error:
            found = error.faults
        if len(basis.identified) >= _MOST_REMEMBERED:
            basis.identified.clear()
        basis.identified[key] = found
    if isinstance(found, list):
        raise InputError(found)
    return found


def _name_of(screw: Screw) -> Hashable:
    return (
        screw.part,
        screw.part_id,
        tuple(screw.variant.items()) if screw.variant else None,
        tuple(screw.options.items()) if screw.options else None,
        tuple(screw.sku_variant.items()) if screw.sku_variant else None,
    )


def _search(screw: Screw, basis: Basis) -> Identified:
    editions = basis.editions
    if screw.part and not screw.part_id and (sold := read_sku(screw.part, editions, basis.lists.prices)):
        screw = replace(screw, part_id=sold[0].id, sku_variant=dict(sold[1]))
    if screw.sku_variant:
        with_stated(convert(screw.sku_variant, Variant), convert(screw.variant or {}, Variant))
    try:
        # Kept with the catalogue, since every step of an import or a watch asks for the same screws.
        listed = variants_of(editions).derived(
            (Identified, _name_of(screw)), lambda: _among(editions, screw), lambda _: _KEPT_BYTES
        )
        return replace(listed, sku_variant=screw.sku_variant)
    except InputError as error:
        if not screw.part_id and error.faults[0].code == "ambiguous_part":
            raise
        for edition in basis.former_editions(screw.edition_hash):
            if not screw.part_id or screw.part_id in edition.parts_by_id:
                with suppress(InputError):
                    return replace(_among([edition], screw), is_alone=True, sku_variant=screw.sku_variant)
        raise


def _naming(screw: Screw) -> Document:
    named = {
        "part": screw.part,
        "custom_part": screw.custom_part,
        "variant": screw.variant,
        "options": screw.options,
    }
    if screw.sku_variant is not None:
        named |= {"part": screw.part_id, "variant": (screw.variant or {}) | screw.sku_variant}
    return {name: value for name, value in named.items() if value}


def _among(editions: Sequence[Edition], screw: Screw) -> Identified:
    naming = _naming(screw)
    subject = listed_subject(convert(ANY_GRADE | naming, Request), variants_of(editions))
    edition, part = subject.variants.listed_in(int(subject.rows[0]))
    if screw.part_id not in (None, part.id):
        raise InputError.at("/part", BadAxis.ambiguous_part__renamed(name=screw.part, part=part.id))
    offers = _offers(subject)
    if len(offers) == 1:
        return Identified(edition, part.id, naming)
    worst = min(offers, key=lambda offer: _fineness(edition, offer))
    assumed: Document = {
        name: value
        for name in OFFERED
        if (value := getattr(worst, name)) and any(getattr(offer, name) != value for offer in offers)
    }
    settled = {**(screw.variant or {}), **(screw.sku_variant or {}), **assumed}
    if not worst.preloaded and any(offer.preloaded for offer in offers):
        settled["preload_n"] = 0
        assumed = assumed or {"preload_n": 0}
    return Identified(edition, part.id, naming | {"variant": settled}, assumed or None)


def _offers(subject: Subject) -> list[Offer]:
    """Plainest first, which settles a tie."""
    return list(dict.fromkeys(map(subject.variants.offer, subject.rows.tolist())))


def _fineness(edition: Edition, offer: Offer) -> tuple[float, bool, float]:
    """A grade or a play that is not printed may be the worst."""
    grade = edition.grades_by_name.get(offer.grade or "")
    play_mm = math.inf if offer.axial_play_mm is None else offer.axial_play_mm
    return -grade.number if grade else -math.inf, offer.preloaded, -play_mm
