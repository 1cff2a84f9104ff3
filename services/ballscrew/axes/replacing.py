"""The screw to put in an installed one's place. A search takes milliseconds, so none is made unasked."""

import hashlib
from typing import NamedTuple

import msgspec
from msgspec.structs import asdict

from ballscrew import engine
from ballscrew.axes.assessing import rating_request
from ballscrew.axes.basis import Basis
from ballscrew.axes.identifying import identify
from ballscrew.axes.records import Axis, Period
from ballscrew.catalogue.keeping import KEPT, Footprint
from ballscrew.core.arrays import quiet
from ballscrew.core.inputs import Inputs
from ballscrew.engine.advice.patches import merged, patch_between, setting
from ballscrew.engine.bulk import summarise
from ballscrew.engine.requests import read_request
from ballscrew.engine.rerating.comparison import replacement_for
from ballscrew.engine.rerating.originals import Original, screw_of_row
from ballscrew.results import Document, as_document
from ballscrew.results.reratings import Replacement

_KEPT_BYTES = 5_000


class Found(NamedTuple):
    replacement: Replacement | None
    pinned: bytes = b""  # the request that its patch applies to, as JSON


def replacement_of(axis: Axis, period: Period, basis: Basis) -> Replacement | None:
    return seek_replacement(axis, period, basis).replacement


def seek_replacement(axis: Axis, period: Period, basis: Basis) -> Found:
    """Proved as in a re-rating. Axes that are alike share one search."""
    if period.refusal:
        return Found(None)
    screw = identify(axis.screws[period.screw], basis)
    request = rating_request(axis, period, screw)
    if axis.replacement_filter:
        request["filter"] = axis.replacement_filter
    asked = hashlib.sha256(
        msgspec.json.encode([basis.client, basis.key, basis.shop_key, period.edition_hash, request])
    )
    return KEPT.get(
        (Replacement, asked.digest()),
        lambda: _found(request, period, basis),
        lambda found: Footprint(_KEPT_BYTES + len(found.pinned)),
    )


def _found(request: Document, period: Period, basis: Basis) -> Found:
    original = _original_of(request, period, basis, rate_anew=not _is_all_kept(request, period))
    with quiet():
        pinned = original.pinned()
    found = _search(original, pinned, request, period, basis)
    if found and found.variant.hand == "left":  # the axis may say so only in the code or SKU that is replaced
        found.patch["variant"] = msgspec.convert(found.patch["variant"], Document) | {"hand": "left"}
    return Found(found, msgspec.json.encode(pinned))


def _search(
    original: Original, pinned: Document, request: Document, period: Period, basis: Basis
) -> Replacement | None:
    found = replacement_for(original, basis.editions, basis.lists, original.request.filter)
    if found or original.request.given.get(Inputs.support_unit.name, "none") in ("none", "auto"):
        return found
    # The unit that is in the machine may fail itself, or not suit a larger screw.
    reopened = setting(Inputs.support_unit, "auto")
    original = _original_of(merged(request, reopened), period, basis, rate_anew=True)
    if found := replacement_for(original, basis.editions, basis.lists, original.request.filter):
        # It was proved on the reopened request, whose unit, supports and drive may all be others.
        with quiet():
            proved = merged(original.pinned(), found.patch)
        found.patch |= patch_between(*({"application": each["application"]} for each in (pinned, proved)))
    return found


def shop_key_of(axis: Axis, basis: Basis) -> str | None:
    """None unless its replacement depends on what is sold."""
    return basis.shop_key if (axis.replacement_filter or {}).keys() & {"sold", "in_stock"} else None


def _is_all_kept(request: Document, period: Period) -> bool:
    """A period keeps too little of a drive or of screw supports that its rating chose."""
    return not period.drive and read_request(request).given.get(Inputs.screw_supports.name) != "auto"


def _original_of(request: Document, period: Period, basis: Basis, *, rate_anew: bool) -> Original:
    """A rated period and its `rating_request`, in the form in which a re-rating takes a screw."""
    edition = basis.edition(period.edition_hash) if period.edition_hash else None
    editions = [edition] if edition and period.is_rated_alone else basis.editions
    if rate_anew:
        row = as_document(summarise([request], editions, basis.unpriced_lists)[0])
    else:
        row = asdict(period) | {"edition": edition and edition.name, "figures": {"life_h": period.life_h}}
        del row["drive"]
    provenance = engine.provenance(request, editions, basis.unpriced_lists)
    return Original(request, screw_of_row(row), edition, provenance)
