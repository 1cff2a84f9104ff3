"""Reads a maker's or a shop's table into an edition: all of it, or nothing and every bad row."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from typing import IO, Any, NamedTuple, Self

from msgspec.structs import replace

from ballscrew import ids
from ballscrew.catalogue.currencies import agrees
from ballscrew.catalogue.exchange.columns import (
    EDITION_COLUMNS,
    LEAD_ERROR,
    PER_MILLION_INCHES,
    RECORD_COLUMNS,
    SIZE,
    checked,
)
from ballscrew.catalogue.exchange.hands import may_be_named_left
from ballscrew.catalogue.exchange.known import maker_editions, shared_names
from ballscrew.catalogue.exchange.makers_rows import complete_rows
from ballscrew.catalogue.exchange.parts import Entry, Row, RowError, build_entry
from ballscrew.catalogue.exchange.table import CatalogueTable, ColumnReading
from ballscrew.catalogue.model import Edition, Grade, LeadTolerance, Offer
from ballscrew.catalogue.names import normalised
from ballscrew.errors import InputError, TooLargeError
from ballscrew.messages import Message
from ballscrew.messages.files import BadFile
from ballscrew.messages.frames import Where, all_of
from ballscrew.messages.importing import BadImport, BadImportCell, BadImportRow, ImportNote
from ballscrew.tables import CellFault, Limits, Options, Table
from ballscrew.tables.cells import MB, quoted
from ballscrew.tables.reader import refusal_of
from ballscrew.tables.trade import PITCH, may_be_per_million_inches

LIMITS = Limits(rows=20_000, size_bytes=20 * MB, unpacked_bytes=100 * MB)
MAX_VARIANTS = 200_000
_MAX_RECORD_CHARACTERS = 30 * MB  # a workbook can repeat one long text in every row at no cost in size


class Flag(NamedTuple):
    """An implausible figure. The edition keeps it among its errata."""

    row: int
    part: str
    field: str
    message: str


class _EditionFlagsAndNotes(NamedTuple):
    edition: Edition
    flags: list[Flag]
    notes: list[str]  # what was guessed, converted or taken from elsewhere


class Imported(_EditionFlagsAndNotes):
    """It unpacks as `edition, flags, notes`, and also tells how the `columns` were read."""

    columns: Sequence[ColumnReading] = ()  # `_replace` does not carry them over

    def __new__(
        cls, edition: Edition, flags: list[Flag], notes: list[str], columns: Sequence[ColumnReading] = ()
    ) -> Self:
        imported = super().__new__(cls, edition, flags, notes)
        imported.columns = columns
        return imported


def import_edition(
    source: bytes | IO[bytes],
    *,
    name: str | None = None,
    maker: str | None = None,
    title: str | None = None,
    currency: str | None = None,
    ignore: Sequence[str] = (),
    columns: Sequence[str] = (),
    options: Options | None = None,
    makers: Iterable[str] = (),
) -> Imported:
    """`makers` are those already in use: their spelling wins, so that `acme` replaces `Acme`.

    Each of `columns` settles one, as in `Ca=dynamic_load [kgf]`.
    """
    if name is not None and not ids.NAME.fullmatch(name):
        raise InputError.at("", BadImport.bad_format__name(name=quoted(name)))
    table = CatalogueTable(source, columns=columns, ignore=ignore, options=options, limits=LIMITS)
    rows, faults = _read_rows(table)
    fields = [column.field.name for column in table.columns if column.field]
    of_rows = list(complete_rows(rows, fields, faults)) if table.is_makers or SIZE in fields else []
    settings = _edition_settings(rows, {"maker": maker, "currency": currency}, faults)
    if "maker" not in settings:
        raise refusal_of(faults, BadImport.required__maker())
    bundled = maker_editions(settings["maker"])
    key = _slug(settings["maker"])
    if not key:
        raise refusal_of(faults, BadImport.bad_format__maker(maker=quoted(settings["maker"])))
    spellings = [edition.maker for edition in bundled] + [other for other in makers if _slug(other) == key]

    bad_rows = {fault.row for fault in faults}
    entries = dict(_entries([row for row in rows if row.number not in bad_rows], key, bundled, faults))
    grades, tolerances = _grades(rows, entries, settings, bundled, faults)
    if faults:
        raise refusal_of(faults)
    sets, offers = _offer_sets(entries.values(), grades)
    edition = Edition(
        name=name or _default_name(key, bool(bundled)),
        maker=[*spellings, settings["maker"]][0],
        title=_option("table", "title", title) if title else "",
        currency=_currency(table, settings.get("currency")),
        short_stroke_derating=settings.get(
            "short_stroke_derating", any(edition.short_stroke_derating for edition in bundled)
        ),
        parts=tuple(replace(entry.part, offer_set=sets[entry.offers]) for entry in entries.values()),
        offers=offers,
        finished_shafts=tuple(shaft for entry in entries.values() for shaft in entry.finished_shafts),
        grades=tuple(grades.values()),
        lead_tolerances=tolerances,
        fittings=tuple(fitting for entry in entries.values() for fitting in entry.fittings),
        errata=tuple(erratum for entry in entries.values() for erratum in entry.errata),
    )
    flags = [
        Flag(row, erratum.part, erratum.field, erratum.reason)
        for row, entry in entries.items()
        for erratum in entry.flagged
    ]
    notes = [
        *of_rows,
        *_notes(table, entries.values()),
        *_on_hands(rows, entries),
        *_on_look_ups(edition, bundled),
    ]
    return Imported(edition, flags, [*table.notes, *map(str, notes)], table.readings)


def _read_rows(table: Table) -> tuple[list[Row], list[CellFault]]:
    by_field = {column.field.name: column for column in table.columns if column.field}
    # Some makers list a nut by its size alone.
    named_by = by_field.get("model") or by_field.get(SIZE)
    if named_by is None:
        raise InputError.at("", BadImport.required__model())
    if PITCH.name in by_field:
        by_field.setdefault("lead_mm", by_field[PITCH.name])
    rows, faults, characters = [], [], 0
    for chunk in table.chunks():
        for position, (number, cells) in enumerate(zip(chunk.rows, chunk.records(), strict=True)):
            found = chunk.faults.get(position, [])
            faults += found
            if any(fault.column is None for fault in found):
                continue
            characters += sum(len(cells.get(name, "")) for name in RECORD_COLUMNS)
            if characters > _MAX_RECORD_CHARACTERS:
                raise TooLargeError.at("", BadImport.too_large__lists(limit_mb=_MAX_RECORD_CHARACTERS // MB))
            rows.append(Row(number, {}))
            for name, cell in cells.items():
                try:
                    rows[-1].values[name] = checked(name, cell, by_field[name].unit)
                except InputError as error:
                    faults.append(CellFault(number, by_field[name], error.faults[0].message))
            if "model" not in by_field and SIZE in cells:
                rows[-1].values["model"] = cells[SIZE]
            elif "model" not in cells and not any(fault.column is named_by for fault in found):
                faults.append(CellFault(number, named_by, BadImportCell.required()))
    if not rows:
        raise refusal_of(faults) if faults else InputError.at("", BadFile.no_rows())
    return rows, faults


def _option(column: str, name: str, value: str) -> Any:
    try:
        return checked(column, " ".join(value.split()))
    except InputError as error:
        raise InputError.at("", Where.option(option=name, cause=error.faults[0].message)) from None


def _edition_settings(
    rows: list[Row], options: dict[str, str | None], faults: list[CellFault]
) -> dict[str, Any]:
    """Takes out of the rows what holds for the whole edition. One row may say it for all."""
    settings = {name: _option(name, name, value) for name, value in options.items() if value}
    origins: dict[str, int | None] = dict.fromkeys(settings)  # a row, or None for an option
    for number, values in rows:
        for name in EDITION_COLUMNS:
            if name in values:
                value = values.pop(name)
                first, origin = settings.setdefault(name, value), origins.setdefault(name, number)
                if first != value and not (name == "maker" and _slug(first) == _slug(value)):
                    faults.append(CellFault(number, None, _second_value(name, value, origin)))
    return settings


def _second_value(name: str, value: object, first_row: int | None) -> Message:
    if not isinstance(value, str):
        return BadImportRow.conflict__edition(field=name, row=first_row)
    if first_row is None:
        return BadImportRow.conflict__option(field=name, text=quoted(value))
    return BadImportRow.conflict__edition_text(field=name, text=quoted(value), row=first_row)


def _entries(
    rows: list[Row], maker_key: str, bundled: list[Edition], faults: list[CellFault]
) -> Iterator[tuple[int, Entry]]:
    by_model: dict[str, list[Row]] = {}
    for row in rows:
        by_model.setdefault(normalised(row.values["model"]), []).append(row)
    first_rows: dict[str, int] = {}
    variants = 0
    for group in by_model.values():
        try:
            entry = build_entry(group, maker_key, bundled)
            if (first := first_rows.setdefault(entry.part.id, group[0].number)) != group[0].number:
                raise RowError(group[0].number, BadImportRow.repeated_part__id(part=entry.part.id, row=first))
        except RowError as error:
            faults.append(CellFault(error.row, None, error.cause))
            continue
        variants += len(entry.offers) * max(1, len(entry.finished_shafts))
        if variants > MAX_VARIANTS:
            raise TooLargeError.at("", BadImport.too_large__variants(limit_variants=MAX_VARIANTS))
        yield first, entry


def _grades(
    rows: list[Row],
    entries: dict[int, Entry],
    settings: dict[str, Any],
    bundled: list[Edition],
    faults: list[CellFault],
) -> tuple[dict[str, Grade], tuple[LeadTolerance, ...]]:
    """By upper-case name: the file's grade table or the maker's, and the grades that rows add."""
    table = settings.get("grade_table", bundled[0].grades if bundled else ())
    tolerances = settings.get("lead_tolerances", bundled[0].lead_tolerances if bundled else ())
    grades = {grade.grade.upper(): grade for grade in table}
    stated: dict[str, tuple[int, float]] = {}
    for number, values in rows:
        error_um = values.get(LEAD_ERROR)
        if error_um and not values.get("grades"):
            faults.append(CellFault(number, None, BadImportRow.required__grade()))
        for name in values.get("grades", ()):
            if digits := re.fullmatch(r"[A-Z]{0,4}(1?\d)", name):
                grades.setdefault(name, Grade(grade=name, number=float(digits[1])))
            if name not in grades:
                faults.append(CellFault(number, None, BadImportRow.unknown_grade(grade=quoted(name))))
            elif error_um and stated.setdefault(name, (number, error_um))[1] != error_um:
                cause = BadImportRow.conflict__lead_error(grade=name, row=stated[name][0])
                faults.append(CellFault(number, None, cause))
    for name, (_, error_um) in stated.items():
        grades[name] = replace(grades[name], error_per_300mm_um=error_um)
        # The stated error holds however the screw is made.
        grades = {each: grade for each, grade in grades.items() if not each.startswith(f"{name} ")}
    at_fault = {fault.row for fault in faults}
    for number, entry in entries.items():
        missing = {offer.grade for offer in entry.offers if offer.grade and offer.grade.upper() not in grades}
        if missing and number not in at_fault:
            faults.append(CellFault(number, None, BadImportRow.unknown_grade__table(grades=sorted(missing))))
    return grades, tuple(band for band in tolerances if band.grade.upper() in grades.keys() - stated.keys())


def _offer_sets(
    entries: Iterable[Entry], grades: dict[str, Grade]
) -> tuple[dict[tuple[Offer, ...], str], tuple[Offer, ...]]:
    """Parts that are offered alike share a set, named after the first of them."""
    sets: dict[tuple[Offer, ...], str] = {}
    for entry in entries:
        sets.setdefault(entry.offers, entry.part.id.partition(":")[2])
    return sets, tuple(
        replace(offer, offer_set=name, grade=offer.grade and grades[offer.grade.upper()].grade)
        for offers, name in sets.items()
        for offer in offers
    )


def _currency(table: Table, named: str | None) -> str | None:
    found = table.currencies | ({named} if named else set())
    # A code goes before $ or ¥, which each stand for several currencies.
    currency = max(found, key=str.isalpha, default=None)
    if currency and not all(agrees(each, currency) for each in found):
        raise InputError.at("", BadImport.conflict__currencies(currencies=all_of(sorted(found))))
    return currency


def _slug(maker: str) -> str:
    return "-".join(re.findall(r"[^\W_]+", unicodedata.normalize("NFKC", maker).casefold()))


def _default_name(maker_key: str, is_bundled: bool) -> str:
    name = f"{maker_key}-own" if is_bundled else maker_key
    return name if ids.NAME.fullmatch(name) else "imported"


def _notes(table: Table, entries: Iterable[Entry]) -> Iterator[Message]:
    fields = {column.field.name: column for column in table.columns if column.field}
    if ignored := [quoted(column.header) for column in table.columns if column.field is None]:
        yield ImportNote.ignored_columns(headers=ignored)
    if PER_MILLION_INCHES in fields:
        yield ImportNote.converted_ratings()
    elif table.has_unmarked_ratings and may_be_per_million_inches(table.columns, SIZE):
        yield ImportNote.unconverted_ratings()
    sources: Counter[str | None] = Counter()
    unlimited = rootless = 0
    for entry in entries:
        sources[entry.completed_from] += 1
        rootless += not (entry.part.root_diameter_mm or entry.part.ball_diameter_mm)
        unlimited += not entry.finished_shafts and not any(offer.max_length_mm for offer in entry.offers)
    for source, count in sources.items():
        if source:
            yield ImportNote.completed_parts(edition=source, count=count)
    if unlimited:
        yield ImportNote.parts_without_length(count=unlimited)
    if rootless:
        yield ImportNote.parts_without_root(count=rootless)


def _on_hands(rows: list[Row], entries: dict[int, Entry]) -> Iterator[Message]:
    """Of the new parts whose rows give no hand."""
    silent = {number for number, values in rows if "hands" not in values and "offers" not in values}
    parts = [entry.part for number, entry in entries.items() if number in silent and not entry.completed_from]
    if left := [part.model for part in parts if part.hands == ("left",)]:
        yield ImportNote.left_by_name(count=len(left), model=quoted(left[0]))
    if right := [part.model for part in parts if "left" not in part.hands and may_be_named_left(part.model)]:
        yield ImportNote.right_despite_name(count=len(right), model=quoted(right[0]))


def _on_look_ups(edition: Edition, bundled: list[Edition]) -> Iterator[Message]:
    if not bundled and (shared := shared_names(edition)):
        yield ImportNote.shared_names(count=len(shared), maker=edition.maker, model=shared[0])
    # A maker has one active edition, so a short table takes the maker's other parts out of use.
    if bundled and (count := len(bundled[0].parts_by_id.keys() - edition.parts_by_id.keys())):
        yield ImportNote.withdrawn_parts(edition=bundled[0].name, count=count)
