"""A re-rating's rows: before, after, the kind of change, its causes and a replacement."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import compress
from typing import Any

from ballscrew.catalogue.model import Edition
from ballscrew.catalogue.variants import variants_of
from ballscrew.core.evaluation import quiet
from ballscrew.engine.applications import Request
from ballscrew.engine.rerating.causes import Explainer, cause, differs, moved_checks
from ballscrew.engine.rerating.inputs import altered, merged, stroke_grew
from ballscrew.engine.rerating.originals import Original, pinned, thread_length_mm
from ballscrew.engine.rerating.replacements import Search
from ballscrew.engine.subject import subject_of
from ballscrew.engine.summaries import Summary, faulty, summarise
from ballscrew.errors import InputError
from ballscrew.schemas.requests import RatingRequest
from ballscrew.schemas.validation import validate

Row = dict[str, Any]

_OFFERED = ("grade", "manufacture", "clearance")
_WITHDRAWN = {"verdict": "unknown", "change": "withdrawn", "after": None}


def rerate(originals: Sequence[Original], rerating: Request, editions: Sequence[Edition]) -> list[Row]:
    """A row for each original. `rerating` gives the `patch`, `scale` and `method`, if any."""
    rows, explainer, variants = [], Explainer(), variants_of(editions)
    rated: list[tuple[Original, Request, Row]] = []
    makers = {edition.maker.casefold() for edition in editions}
    with quiet():
        for original in originals:
            rows.append(row := _unrated(original))
            try:
                if original.edition and "catalogues" in rerating:
                    _require_maker(original.edition, makers)
                rated.append((original, _prepare(row, original, rerating), row))
            except InputError as error:
                row |= faulty(error.faults)
        replaceable = []
        for (original, unaltered, row), found in zip(
            rated, _rate([row for *_, row in rated], editions), strict=True
        ):
            edition = edition_listing(row["part_id"], editions)
            row |= _judged(row, found, editions)
            if row["change"] == "withdrawn":
                was = original.edition and original.edition.id
                field = "variant" if edition else "part"
                row["causes"] = [cause("catalogue", field, was, None, str(found))]
            elif row["change"] != "unchanged":
                row["causes"] = explainer.causes(
                    original, (unaltered, _input(row, unaltered)), row["after"], edition
                )
            if row["change"] in ("now_fails", "withdrawn"):
                row["replacement"] = Search(original, row["request"], variants).best()
                replaceable.append(row)
    for row, replacement in _replacements(replaceable, editions):
        row["replacement"] = replacement
    return rows


def replayed(rows: Sequence[Row], editions: Sequence[Edition]) -> list[Row]:
    """The rows, with each screw and replacement rated afresh. It needs none of their originals."""
    fresh = [dict(row) for row in rows]
    rated = [row for row in fresh if row["verdict"] != "error"]
    for row, found in zip(rated, _rate(rated, editions), strict=True):
        row |= _judged(row, found, editions)
    for row, replacement in _replacements(rated, editions):
        row["replacement"] = replacement
    return fresh


def edition_listing(part_id: str, editions: Sequence[Edition], name: str | None = None) -> Edition | None:
    """The first, as in a rating."""
    listing = (each for each in editions if part_id in each.parts_by_id and name in (None, each.name))
    return next(listing, None)


def _unrated(original: Original) -> Row:
    summary = original.summary
    return {
        **{name: summary[name] for name in ("part_id", "ordering_code", "variant")},
        "before": _state(summary, original.edition),
        "after": None,
        "causes": [],
        "replacement": None,
        "warnings": [],
    }


def _require_maker(edition: Edition, makers: set[str]) -> None:
    """Leaving a maker out of `catalogues` does not withdraw its screws."""
    if edition.maker.casefold() not in makers:
        raise InputError.at("/catalogues", f"names no edition of {edition.maker}, who makes this screw")


def _prepare(row: Row, original: Original, rerating: Request) -> Request:
    """Gives the row its request, and returns that as it was before the patch."""
    row["request"] = request = pinned(original)
    if rerating.keys() & {"patch", "scale", "method"}:
        row["request"], row["warnings"] = altered(request, rerating)
        validate(RatingRequest, row["request"])
        if stroke_grew(request, row["request"]) and (thread_mm := thread_length_mm(original, request)):
            row["request"]["variant"] = {"thread_length_mm": thread_mm} | request["variant"]
    return request


def _input(row: Row, unaltered: Request) -> Request:
    """The row's request without what was only added to pin the screw."""
    return {**row["request"], "variant": unaltered["variant"]}


def _rate(rows: Sequence[Row], editions: Sequence[Edition]) -> Iterator[Summary | str]:
    """Each row's summary or, where its very screw cannot be had, the reason."""
    # An unlisted id is not even looked up: that would search every name for a near one.
    listed = [
        "custom_part" in row["request"] or bool(edition_listing(row["part_id"], editions)) for row in rows
    ]
    summaries = iter(summarise([row["request"] for row in compress(rows, listed)], editions))
    for row, is_listed in zip(rows, listed, strict=True):
        request, part_id = row["request"], row["part_id"]
        if not is_listed:
            yield f"{part_id} is not listed in {', '.join(each.name for each in editions) or 'any edition'}."
        elif (found := next(summaries))["verdict"] == "error":
            yield f"{found['errors'][0]['detail']}."
        elif "custom_part" in request:
            yield found
        elif found["part_id"] != part_id:
            yield f"{request['part']!r} now names {found['part_id']}, another part."
        elif _is_another_variant(row, found, editions):
            yield f"{part_id} now comes in several variants, and nothing says which one this screw is."
        else:
            yield found


def _is_another_variant(row: Row, found: Summary, editions: Sequence[Edition]) -> bool:
    """What the old edition did not print cannot be pinned, so the new one may have left a choice."""
    old, new = row["variant"], found["variant"]
    preloaded = old["preload_n"] != 0
    if preloaded != (new["preload_n"] != 0):
        return True
    if all(old[name] == new[name] for name in _OFFERED):
        return False
    edition, part = subject_of(row["request"], editions).listed
    stated = [name for name in _OFFERED if old[name] is not None]
    offers = [each for each in edition.offers_by_set[part.offer_set] if each.preloaded == preloaded]
    return sum(all(getattr(each, name) == new[name] for name in stated) for each in offers) > 1


def _judged(row: Row, found: Summary | str, editions: Sequence[Edition]) -> Row:
    if isinstance(found, str):
        return _WITHDRAWN
    after = _state(found, edition_listing(row["part_id"], editions) if found["edition"] else None)
    return {"verdict": after["verdict"], "change": _change(row["before"], after), "after": after}


def _change(before: Mapping[str, Any], after: Mapping[str, Any]) -> str:
    match before["verdict"], after["verdict"]:
        case ("pass", "fail" | "unknown") | ("unknown", "fail"):
            return "now_fails"
        case ("fail" | "unknown", "pass"):
            return "now_passes"
    moved = moved_checks(before, after) or differs(before["life_h"], after["life_h"])
    return "changed" if moved or before["verdict"] != after["verdict"] else "unchanged"


def _state(summary: Summary, edition: Edition | None) -> dict[str, Any]:
    return {
        **{name: summary[name] for name in ("verdict", "governing", "margin", "failed", "utilisations")},
        "life_h": summary["figures"]["life_h"],
        "edition": edition and edition.id,
    }


def _replacements(rows: Sequence[Row], editions: Sequence[Edition]) -> Iterator[tuple[Row, Row | None]]:
    """Each is rated as the request that its patch makes, and stands only if that passes."""
    rows = [row for row in rows if row["replacement"]]
    requests = [merged(row["request"], row["replacement"]["patch"]) for row in rows]
    for row, found in zip(rows, summarise(requests, editions), strict=True):
        if found["verdict"] != "pass":
            yield row, None
            continue
        named = {name: found[name] for name in ("part_id", "ordering_code", "variant")}
        differences = row["replacement"]["differences"]
        if differs(row["variant"]["overall_length_mm"], found["variant"]["overall_length_mm"]):
            named |= {
                "bolts_in": False,
                "differences": list(dict.fromkeys([*differences, "overall_length_mm"])),
            }
        yield row, row["replacement"] | named | _state(found, edition_listing(found["part_id"], editions))
