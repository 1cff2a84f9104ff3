"""What an export holds of an axis beyond its columns, so that its wear is the same wherever it goes."""

import hashlib
from datetime import date

import msgspec
from msgspec import Struct, to_builtins
from msgspec.structs import replace

from ballscrew.axes import editing
from ballscrew.axes.editing import SCREW_FIELDS
from ballscrew.axes.records import Axis, Duty, Reading, Screw
from ballscrew.errors import InputError
from ballscrew.messages.axis_sheets import BadAxisRow
from ballscrew.results import Document
from ballscrew.schemas.axes import MAX_READINGS, AxisRequest, NewScrewRequest, ReadingRequest
from ballscrew.schemas.parsing import parse_json
from ballscrew.schemas.validation import validate


class Extras(Struct, omit_defaults=True, forbid_unknown_fields=True):
    """The column `export_data`. A list is left empty where the row's own cells say all of it."""

    own: dict[str, str] = {}  # the fields whose names can head no column
    screws: list[Screw] = []
    duties: list[Duty] = []
    readings: list[Reading] = []


def extras_of(axis: Axis, own: dict[str, str]) -> Extras:
    # Elsewhere a SKU, a name or a code may mean another screw, so it takes its meaning along.
    screws = [
        replace(screw, part_id=None if screw.part == screw.part_id else screw.part_id, edition_hash=None)
        for screw in axis.screws
    ]
    return Extras(
        own,
        screws if len(screws) > 1 or screws[0].part_id else [],
        list(axis.duties) if len(axis.duties) > 1 else [],
        list(axis.readings) if len(axis.readings) > 1 or any(it.meter_reset for it in axis.readings) else [],
    )


def read_extras(text: str) -> Extras:
    try:
        return msgspec.convert(parse_json(text.encode()), Extras)
    except (InputError, msgspec.ValidationError):
        raise _not_as_written() from None


def mark_of(axis: Axis) -> str:
    """Of the axis and, apart, of the reading in its row, so that a later reading outdates no export."""
    last = [_reading_mark(str(reading.on), reading.hours) for reading in axis.readings[-1:]]
    return "-".join([_lasting_mark(axis), *last])


def has_changed_since(mark: str, axis: Axis) -> bool:
    """In anything but its readings."""
    return mark.partition("-")[0] != _lasting_mark(axis)


def is_exported_reading(mark: str, on: str, hours: float) -> bool:
    return mark.partition("-")[2] == _reading_mark(on, hours)


def _lasting_mark(axis: Axis) -> str:
    return "x" + _digest(replace(axis, version=0, readings=()))


def _reading_mark(on: str, hours: float) -> str:
    return _digest([on, f"{hours:.3f}"])


def _digest(value: object) -> str:
    return hashlib.sha256(msgspec.json.encode(value, order="sorted")).hexdigest()[:10]


def with_its_past(axis_id: str, body: Document, extras: Extras, today: date) -> Axis:
    """A new axis, held to the same rules as if its past were entered edit by edit."""
    if len(extras.readings) > MAX_READINGS:
        raise _not_as_written()
    first = dict(body)
    if extras.screws:
        first = {name: value for name, value in first.items() if name not in SCREW_FIELDS}
        first |= _naming(extras.screws[0])
    axis = None
    duties: list[Duty | None] = [*extras.duties] or [None]
    for duty in duties:
        given = first
        if duty:
            given = {name: value for name, value in first.items() if name not in ("preset", "correction")}
            given |= to_builtins(duty)
            given["effective_on"] = given.pop("since", first["installed_on"])
        validate(AxisRequest, given)
        axis = editing.put(axis, axis_id, given, today)
    assert axis
    if extras.screws:
        axis = _with_its_meaning(axis, extras.screws[0])
    for screw in extras.screws[1:]:
        change = {"on": str(screw.since), **_naming(screw)} | (
            {"reason": screw.reason} if screw.reason else {}
        )
        validate(NewScrewRequest, change)
        axis = _with_its_meaning(editing.replace_screw(axis, change), screw)
    return _with_readings(axis, extras.readings) if extras.readings else axis


def _naming(screw: Screw) -> Document:
    return {name: value for name in SCREW_FIELDS if (value := getattr(screw, name))}


def _with_its_meaning(axis: Axis, exported: Screw) -> Axis:
    """Gives the last screw what its `part` meant, unless that is the part's id."""
    part_id, variant = exported.part_id, exported.sku_variant
    if part_id is None or not exported.part:
        return axis
    validate(NewScrewRequest, {"on": str(axis.installed_on), "part": part_id, "variant": variant or {}})
    last = replace(axis.screws[-1], part_id=part_id, sku_variant=variant)
    return replace(axis, screws=(*axis.screws[:-1], last))


def _with_readings(axis: Axis, readings: list[Reading]) -> Axis:
    """Adding the last checks the whole meter."""
    days = [reading.on for reading in readings]
    if days != sorted(set(days)) or days[0] < axis.installed_on:
        raise _not_as_written()
    for reading in readings:
        validate(ReadingRequest, to_builtins(reading))
    return editing.add_reading(replace(axis, readings=tuple(readings[:-1])), to_builtins(readings[-1]))


def _not_as_written() -> InputError:
    return InputError.at("/export_data", BadAxisRow.bad_format__export_data())
