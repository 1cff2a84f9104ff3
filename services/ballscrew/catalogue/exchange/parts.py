"""Makes a part, with its offers, from the rows that list it."""

import re
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from msgspec.structs import asdict, fields, replace

from ballscrew.catalogue.exchange import known
from ballscrew.catalogue.exchange.columns import LEAD_ERROR, OFFER_COLUMNS, PART_COLUMNS, PER_MILLION_INCHES
from ballscrew.catalogue.exchange.contradictions import contradictions
from ballscrew.catalogue.exchange.hands import is_named_left
from ballscrew.catalogue.exchange.plausibility import implausible
from ballscrew.catalogue.model import Edition, Erratum, FinishedShaft, Fitting, Offer, Part
from ballscrew.catalogue.names import Listed
from ballscrew.messages import Message
from ballscrew.messages.importing import BadImportRow
from ballscrew.tables.trade import per_million_revolutions_n

_SIZE = ("nominal_diameter_mm", "lead_mm")
_DEFAULTS = {field.name: field.default for field in fields(Part)}
_RATINGS = ("dynamic_load_n", "static_load_n")


class Row(NamedTuple):
    number: int
    values: dict[str, Any]


class RowError(Exception):
    def __init__(self, row: int, cause: Message) -> None:
        super().__init__(cause)
        self.row, self.cause = row, cause


class Entry(NamedTuple):
    """A part and all that belongs to it. Its offers are in no set yet."""

    part: Part
    offers: tuple[Offer, ...]
    finished_shafts: list[FinishedShaft]
    fittings: list[Fitting]
    errata: list[Erratum]
    flagged: list[Erratum]  # those of the errata that this import adds
    completed_from: str | None  # a bundled edition


def build_entry(rows: Sequence[Row], maker_key: str, editions: Sequence[Edition]) -> Entry:
    """A row with `offers` is whole, as an export writes it. Any other is completed from `editions`."""
    row, given = rows[0].number, _merged(rows)
    namesake = known.find_part(editions, given["model"])
    whole = "offers" in given
    same = None if whole or not _is_same(namesake, given) else namesake
    # Letters before the first digit: SFU of SFU1605-4.
    series_name = given.get("series") or re.split(r"[\d\s]", given["model"])[0].strip("-_.") or given["model"]
    series = None if whole or same else known.find_series(editions, series_name, given)

    values: dict[str, Any] = {"id": f"{maker_key}:{''.join(given['model'].split())}", "series": series_name}
    values |= asdict(same.part) if same else series.rules() if series else {}
    values |= {name: given[name] for name in PART_COLUMNS if name in given}
    if same:
        values["model"] = same.part.model
    if not whole and "hands" not in values and is_named_left(given["model"]):
        values["hands"] = ("left",)
    if PER_MILLION_INCHES in given and "lead_mm" in values:
        if "dynamic_load_n" in given:
            raise RowError(row, BadImportRow.conflict__ratings())
        rating_n = per_million_revolutions_n(given[PER_MILLION_INCHES], values["lead_mm"])
        values["dynamic_load_n"] = float(f"{rating_n:.6g}")
    needed = [*_SIZE, *(() if whole else _RATINGS), *(series.needs() if series else ())]
    if missing := [name for name in needed if name not in values]:
        raise RowError(row, BadImportRow.required(fields=missing))
    values["offer_set"] = ""
    # A default given anew would be written to the document, and change its hash.
    part = Part(**{name: value for name, value in values.items() if value != _DEFAULTS.get(name)})

    on_offer = known.offers_like(*same, part) if same else series.offers(part) if series else []
    offers = _whole_offers(rows, part, given["offers"]) if whole else _offers(rows, part, on_offer)
    records = _inherited(same, part) if same else {}
    shafts, fittings, errata = (
        [replace(record, part=part.id) for record in given.get(name, records.get(name, ()))]
        for name in ("finished_shafts", "fittings", "errata")
    )
    doubts = implausible(part, namesake.part if namesake else None)
    # Of two flags on one field, one that leaves the figure out goes first.
    by_field = sorted([*doubts, *contradictions(part)], key=lambda doubt: doubt.kind != "lost")
    doubts = [
        doubt for at, doubt in enumerate(by_field) if all(doubt.field != each.field for each in by_field[:at])
    ]
    flagged = [doubt for doubt in doubts if doubt not in errata]
    part = replace(part, **{doubt.field: None for doubt in doubts if doubt.kind == "lost"})
    source = same or series
    return Entry(
        part, offers, shafts, fittings, errata + flagged, flagged, source.edition.name if source else None
    )


def _merged(rows: Sequence[Row]) -> dict[str, Any]:
    """Rows of one model may differ only in how it is offered."""
    merged = dict(rows[0].values)
    for number, values in rows[1:]:
        for name, value in values.items():
            if name not in (*OFFER_COLUMNS, LEAD_ERROR, "model") and merged.setdefault(name, value) != value:
                raise RowError(number, BadImportRow.conflict__model(row=rows[0].number, field=name))
    return merged


def _is_same(namesake: Listed | None, given: dict[str, Any]) -> bool:
    if namesake is None or not known.is_made(*namesake, given.get("manufacture")):
        return False
    return all(given[name] == getattr(namesake.part, name) for name in _SIZE if name in given)


def _inherited(same: Listed, part: Part) -> dict[str, Sequence[Any]]:
    """The known part's records, but for those about a figure that the row has changed."""
    edition, old = same
    changed = {name for name in PART_COLUMNS if getattr(old, name) != getattr(part, name)}
    longer_mm = max(0.0, (part.nut_length_mm or 0) - (old.nut_length_mm or part.nut_length_mm or 0))
    return {
        "finished_shafts": edition.finished_shafts_by_part.get(old.id, ()),
        "fittings": [
            replace(fitting, nut_length_mm=fitting.nut_length_mm and fitting.nut_length_mm + longer_mm)
            for fitting in edition.fittings_by_part.get(old.id, ())
        ],
        "errata": [
            erratum for erratum in edition.errata_by_part.get(old.id, ()) if erratum.field not in changed
        ],
    }


def _whole_offers(rows: Sequence[Row], part: Part, offers: tuple[Offer, ...]) -> tuple[Offer, ...]:
    for number, values in rows:
        if both := [name for name in OFFER_COLUMNS if name in values]:
            raise RowError(number, BadImportRow.conflict__offers(fields=both))
    if len(rows) > 1:
        raise RowError(rows[1].number, BadImportRow.repeated_part(row=rows[0].number))
    if not offers or len(set(map(known.class_of, offers))) < len(offers):
        raise RowError(rows[0].number, BadImportRow.bad_offers__classes())
    # Else a rating lowered in its column would stay high, unseen, in one class.
    for name in _RATINGS:
        if any((getattr(offer, name) or 0) > (getattr(part, name) or 0) for offer in offers):
            raise RowError(rows[0].number, BadImportRow.bad_offers__rating(field=name))
    return offers


def _offers(rows: Sequence[Row], part: Part, on_offer: list[Offer]) -> tuple[Offer, ...]:
    offers: dict[object, tuple[int, Offer]] = {}
    for number, values in rows:
        if values.get("preloaded") and values.get("axial_play_mm"):
            raise RowError(number, BadImportRow.conflict__preload())
        for offer in _row_offers(values, part, on_offer):
            first, _ = offers.setdefault(known.class_of(offer), (number, offer))
            if first != number:
                raise RowError(number, BadImportRow.repeated_part__offer(row=first))
    return tuple(offer for _, offer in offers.values())


def _row_offers(values: dict[str, Any], part: Part, on_offer: list[Offer]) -> Iterator[Offer]:
    """The known offers that the row's cells admit or else a new one, with the limits that it states."""
    limits: dict[str, Any] = {
        name: values[name] for name in ("axial_play_mm", "max_length_mm") if name in values
    }
    if "max_length_mm" in limits:
        limits["length_assumed"] = False
    wanted = {name: values[name] for name in ("manufacture", "clearance", "preloaded") if name in values}
    if values.get("axial_play_mm"):
        wanted["preloaded"] = False
    if "clearance" in wanted:
        wanted["clearance"] = wanted["clearance"].upper()
    for grade in values.get("grades") or [None]:
        asked = wanted | ({"grade": grade} if grade else {})
        admitted = [
            offer
            for offer in on_offer
            if all(str(getattr(offer, name)).upper() == str(value).upper() for name, value in asked.items())
        ]
        for offer in admitted or [_new_offer(asked, part, on_offer)]:
            yield replace(offer, **limits)


def _new_offer(asked: dict[str, Any], part: Part, on_offer: list[Offer]) -> Offer:
    # A known clearance class means the same preload and ratings in any grade, but not the same length.
    for offer in on_offer:
        if offer.clearance and offer.clearance == asked.get("clearance"):
            return replace(offer, **{"grade": None, "max_length_mm": None, "length_assumed": False} | asked)
    always_preloaded = part.preload_kind in ("offset", "double-nut", "spring")
    return replace(Offer(offer_set="", preloaded=always_preloaded), **asked)
