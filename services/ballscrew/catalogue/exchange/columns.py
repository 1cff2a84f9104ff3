"""The columns of a catalogue table, and what each may hold."""

import re
from collections.abc import Iterator
from functools import cache
from typing import Any, Literal, get_args, get_origin, get_type_hints

import msgspec

from ballscrew.catalogue.exchange.hands import hands_in
from ballscrew.catalogue.exchange.sizes import circuits_in, size_cell
from ballscrew.catalogue.model import (
    Erratum,
    FinishedShaft,
    Fitting,
    Grade,
    LeadTolerance,
    Manufacture,
    Offer,
    Part,
    Record,
)
from ballscrew.errors import InputError
from ballscrew.messages.frames import Where
from ballscrew.messages.importing import BadImportCell
from ballscrew.tables import Field
from ballscrew.tables.cells import MAX_CELL_CHARACTERS, quoted
from ballscrew.tables.headers import Kind, Vocabulary
from ballscrew.tables.trade import PITCH
from ballscrew.tables.units import split_unit

PER_MILLION_INCHES = "dynamic_load_per_million_inches_n"
LEAD_ERROR = "lead_error_um_per_300mm"
# Only makers' tables have these two, and they become a part's own fields.
SIZE = "size"
OUTER_DIAMETER = "outer_diameter_mm"
PART_COLUMNS = tuple(name for name in Part.__struct_fields__ if name not in ("id", "offer_set"))
OFFER_COLUMNS = ("manufacture", "grades", "clearance", "preloaded", "axial_play_mm", "max_length_mm")
EDITION_COLUMNS = ("maker", "currency", "short_stroke_derating", "grade_table", "lead_tolerances")
# Cells that hold JSON lists of records, each without the field that ties it to its part.
RECORD_COLUMNS: dict[str, type[Record]] = {
    "offers": Offer,
    "finished_shafts": FinishedShaft,
    "fittings": Fitting,
    "errata": Erratum,
    "grade_table": Grade,
    "lead_tolerances": LeadTolerance,
}
LINKS = ("part", "offer_set")

_TYPES: dict[str, Any] = {
    **{name: hint for name, hint in get_type_hints(Part).items() if name in PART_COLUMNS},
    "maker": str,
    "currency": str,
    "short_stroke_derating": bool,
    "manufacture": Manufacture,
    "grades": str,
    "clearance": str,
    "preloaded": bool,
    "axial_play_mm": float,
    "max_length_mm": float,
    LEAD_ERROR: float,
    PER_MILLION_INCHES: float,
    **dict.fromkeys(RECORD_COLUMNS, list),
}
_KINDS: dict[str, Kind] = {
    **dict.fromkeys(("note", "table", "stock_lengths_mm", *RECORD_COLUMNS), "text"),
    **dict.fromkeys(("reverse_load_share", "stiffness_reference_share"), "fraction"),
    "price": "money",
}
_ALIASES = {
    "maker": ("manufacturer", "brand"),
    "model": ("part", "designation"),
    "nominal_diameter_mm": ("diameter_mm",),
    "dynamic_load_n": ("dynamic_load_rating_n", "ca_n"),
    "static_load_n": ("static_load_rating_n", "c0a_n"),
    PER_MILLION_INCHES: ("dynamic_load_rating_per_million_inches_n", "ca_per_million_inches_n"),
    "nut_stiffness_n_um": ("stiffness_n_um",),
    "hands": ("hand",),
    "grades": ("grade",),
    "note": ("notes",),
}
# By field or else by unit. Wide on purpose: these only keep out what no screw can have.
_RANGES: dict[str, tuple[float, float]] = {
    "nominal_diameter_mm": (1, 500),
    OUTER_DIAMETER: (1, 500),
    "lead_mm": (0.1, 1_000),
    "axial_play_mm": (0, 5),
    "stock_lengths_mm": (10, 100_000),
    "reverse_load_share": (0.001, 1),
    "stiffness_reference_share": (0.001, 1),
    "rating_factor": (0.1, 1),
    "stiffness_factor": (0.1, 1),
    "number": (0, 20),
    "price": (0, 1e12),
    "mm": (0.1, 100_000),
    "n": (1, 1e9),
    "kg_m2": (1e-15, 1e3),
    "kg_m2_m": (1e-15, 1e3),
    "": (1e-4, 1e7),
}
_LONGEST = {"note": 1_000, "reason": 1_000, "table": 200}
_LONGEST_NAME = 80


def _kind(name: str) -> Kind:
    types = get_args(_TYPES[name]) or (_TYPES[name],)
    by_type: dict[type, Kind] = {float: "number", int: "integer", bool: "flag"}
    return _KINDS.get(name) or by_type.get(types[0], "code")


OWN_FIELDS = [Field(name, _kind(name), _ALIASES.get(name, ())) for name in _TYPES]
VOCABULARY = Vocabulary(OWN_FIELDS)
FIELDS = {field.name: field for field in (*OWN_FIELDS, Field(SIZE, "code"), Field(OUTER_DIAMETER), PITCH)}


def checked(name: str, value: Any, unit: str = "") -> Any:
    """A cell's value as the model wants it. Raises `InputError` with the cause. `unit` is a size's."""
    if isinstance(value, float):
        _bounded(name, value)
        return int(value) if FIELDS[name].kind == "integer" else value
    if name == SIZE:
        if not (size := size_cell(value, unit)):
            raise InputError.at("", BadImportCell.bad_format__size(text=quoted(value)))
        return {field: _bounded(field, figure) for field, figure in size.items()}
    if name == "circuits":
        if (circuits := circuits_in(value)) is None:
            raise InputError.at("", BadImportCell.bad_format__circuits(text=quoted(value)))
        return _bounded(name, circuits)
    if name in RECORD_COLUMNS:
        return _records(RECORD_COLUMNS[name], value)
    if name == "hands":
        if not (hands := hands_in(value)):
            raise InputError.at("", BadImportCell.not_a_choice__hands(text=quoted(value)))
        return hands
    if name == "stock_lengths_mm":
        if not all(re.fullmatch(r"\d+(\.\d\d?)?", word) for word in _listed(value)):
            raise InputError.at("", BadImportCell.bad_format__lengths(text=quoted(value)))
        return tuple(_bounded(name, float(word)) for word in _listed(value))
    _bounded(name, value)
    if name == "grades":
        return tuple(dict.fromkeys(_listed(re.sub(r"(?<=[A-Za-z]) (?=\d)", "", value).upper())))
    if name == "currency":
        if not re.fullmatch("[A-Za-z]{3}", value):
            raise InputError.at("", BadImportCell.bad_format__currency(text=quoted(value)))
        return value.upper()
    if choices := list(_choices(_TYPES[name])):
        if (choice := re.sub("[ _]", "-", value.lower())) not in choices:
            raise InputError.at("", BadImportCell.not_a_choice(text=quoted(value), choices=choices))
        return choice
    return value


def _choices(hint: Any) -> Iterator[str]:
    for argument in get_args(hint):
        yield from [argument] if get_origin(hint) is Literal else _choices(argument)


def _listed(text: str) -> list[str]:
    return re.findall(r"""[^\s,;/|\[\]"']+""", text)


@cache
def _range(name: str) -> tuple[float, float]:
    return _RANGES.get(name) or _RANGES.get(split_unit(name)[1]) or _RANGES[""]


def _bounded(name: str, value: Any) -> Any:
    if isinstance(value, float):
        least, most = _range(name)
        if not least <= value <= most:
            raise InputError.at("", BadImportCell.out_of_range(minimum=least, maximum=most, value=value))
    elif isinstance(value, str):
        if len(value) > (longest := _LONGEST.get(name, _LONGEST_NAME)):
            raise InputError.at("", BadImportCell.too_long(limit_characters=longest))
        if re.search(r"[\x00-\x08\x0b\x0c\x0e-\x1f\x7f]", value):
            raise InputError.at("", BadImportCell.bad_character())
    return value


def _records(kind: type[Record], text: str) -> tuple[Any, ...]:
    if len(text) > MAX_CELL_CHARACTERS:
        raise InputError.at("", BadImportCell.too_long(limit_characters=MAX_CELL_CHARACTERS))
    link = {name: "" for name in LINKS if name in kind.__struct_fields__}
    try:
        entries = msgspec.json.decode(text, type=list[dict[str, Any]])
        records = tuple(msgspec.convert(entry | link, kind) for entry in entries)
    except (msgspec.DecodeError, RecursionError) as error:
        raise InputError.at("", BadImportCell.bad_format__records(reason=str(error)[:200])) from None
    for record in records:
        for name, value in msgspec.structs.asdict(record).items():
            try:
                _bounded("reason" if kind is Erratum else name, str(value) if kind is Erratum else value)
            except InputError as error:
                raise InputError.at(
                    "", Where.record_field(field=name, cause=error.faults[0].message)
                ) from None
    return records
