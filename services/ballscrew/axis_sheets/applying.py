"""What one line of a sheet does to its axis, by the same edits as the routes make.

A column that the sheet lacks changes nothing, and nor does an empty cell, unless the line describes the whole
axis: it names its screw and gives its stroke.
"""

import math
from collections.abc import Callable, Mapping, Sequence
from datetime import date
from functools import partial
from unicodedata import normalize

from marshmallow import Schema

from ballscrew.axes import editing
from ballscrew.axes.editing import SCREW_FIELDS
from ballscrew.axes.records import Axis, Reading
from ballscrew.axis_sheets.columns import AS_STORED, Path
from ballscrew.axis_sheets.lines import Line
from ballscrew.axis_sheets.past import (
    Extras,
    has_changed_since,
    is_exported_reading,
    read_extras,
    with_its_past,
)
from ballscrew.batches.items import with_defaults
from ballscrew.errors import Fault, InputError
from ballscrew.messages.axis_sheets import BadAxisRow
from ballscrew.messages.files import BadCell
from ballscrew.results import Document
from ballscrew.schemas.axes import (
    AxisRequest,
    NewScrewRequest,
    ReadingRequest,
    RetirementRequest,
    date_faults,
)
from ballscrew.schemas.fields import mapping
from ballscrew.schemas.parsing import pointer
from ballscrew.schemas.validation import validate
from ballscrew.tables.cells import quoted

FromJob = Callable[[Document], Mapping[str, object]]  # completes a body that has `from_job`

_REQUIRED = ("installed_on", "hours_per_year")
_NEVER_CLEARED = (*_REQUIRED, "from_job", "row")
_KIND_OF_CHANGE = ("effective_on", "correction")
_DRIVE = ("application", "drive")
_SPREADSHEET_PRECISION = 1e-14  # it keeps 15 digits


class _WithSoundApplication(AxisRequest):
    """The rules across an application's fields take longer than its rating, unless asked by column."""

    application = mapping()  # type: ignore[assignment]


class Editor:
    """For the lines of one sheet. `paths` are the fields of a body that it has columns for."""

    def __init__(self, paths: Sequence[Path], today: date, from_job: FromJob) -> None:
        self._paths = [path for path in paths if path[0] not in (*_NEVER_CLEARED, *_KIND_OF_CHANGE)]
        self._today, self._from_job = today, from_job

    def edited(self, old: Axis | None, axis_id: str, line: Line, *, is_sound: bool = False) -> Axis:
        """Equal to `old` where the line changes nothing. Raises `InputError`."""
        if line.retired is False and line.retired_on:
            raise InputError.at("/retired_on", BadAxisRow.conflict__retirement())
        if old is None:
            axis = self._made(axis_id, line, is_sound)
        else:
            axis = self._changed(editing.restore(old) if line.retired is False else old, line)
        axis = _with_new_screw(axis, line) if line.replaced_on else axis
        if old and line.export_mark and _undoes_a_change(line.export_mark, old, axis, line):
            raise InputError.at("/export_mark", BadAxisRow.outdated_row())
        if line.reading_on or line.reading_h is not None:
            axis = _with_reading(axis, line)
        if line.retired or line.retired_on:
            retire = partial(editing.retire, today=self._today)
            given: Document = {"on": line.retired_on, "reason": line.reason}
            axis = _as_its_route(retire, axis, RetirementRequest, given, on="retired_on")
        return axis

    def require_same_gear(self, edited: Axis, line: Line) -> None:
        """The line's steps per mm became pulses at its own gear ratio, which the axis may not have."""
        whole = editing.body_of(edited, self._today, _duty_day(line))
        at = pointer((*_DRIVE, "pulses_per_rev"))
        if _at(whole, (*_DRIVE, "gear_ratios")):
            raise InputError.at(at, BadCell.required__steps_gear())
        of_axis, of_line = (_at(body, (*_DRIVE, "gear_ratio")) or 1 for body in (whole, line.body))
        if of_axis != of_line and not _is_alike(of_line, of_axis):
            raise InputError.at(at, BadAxisRow.required__gear_ratio())

    def _made(self, axis_id: str, line: Line, is_sound: bool) -> Axis:
        body = line.body
        if line.as_stored or line.export_data == AS_STORED:
            at = pointer(line.as_stored[0]) if line.as_stored else "/export_data"
            raise InputError.at(at, BadAxisRow.required__stored_list())
        if "from_job" not in body and body.keys().isdisjoint(("application", *SCREW_FIELDS)):
            raise InputError.at("/id", BadAxisRow.unknown_axis(axis_id=quoted(axis_id)))
        extras = read_extras(line.export_data) if line.export_data else None
        if extras and extras.own:
            body = with_defaults(body, {"own": extras.own})
        if "from_job" not in body:  # so that a row without a stroke hears of that, and not of a group
            body = body if _at(body, ("application", "axis")) else with_defaults(body, _AN_AXIS)
        validate(_WithSoundApplication if is_sound else AxisRequest, body)
        if "from_job" in body and not _is_whole(body):
            body = dict(self._from_job(body))
        if not extras or extras == Extras(extras.own):
            return editing.put(None, axis_id, body, self._today)
        return self._changed(with_its_past(axis_id, body, extras, self._today), line)

    def _changed(self, axis: Axis, line: Line) -> Axis:
        given = {name: value for name, value in line.body.items() if name not in _KIND_OF_CHANGE}
        if not given:
            return axis
        if faults := list(date_faults(line.body, "effective_on")):
            raise InputError(faults)
        kind = {name: line.body[name] for name in _KIND_OF_CHANGE if line.body.get(name)}
        present = editing.body_of(axis, self._today, _duty_day(line))
        patch = _differing(given, present)
        if _is_whole(given):
            for path in self._paths:
                if _is_filled(_at(present, path)) and _at(given, path) is None and path not in line.as_stored:
                    _clear(patch, path)
        if line.replaced_on:  # the line names the new screw, and does not correct the old one
            patch = {name: value for name, value in patch.items() if name not in SCREW_FIELDS}
        if not patch:
            return axis
        if patch.keys() & {"from_job", "row"} and not _is_whole(given):
            screw_and_duty = ("application", "preset", "method", "row", *SCREW_FIELDS)
            body = with_defaults(
                given, {name: it for name, it in present.items() if name not in screw_and_duty}
            )
            validate(AxisRequest, body | kind)
            return editing.put(axis, axis.id, self._from_job(body | kind), self._today)
        body = _without_emptied(with_defaults(patch, present), patch) | kind
        validate(AxisRequest, body)
        return editing.put(axis, axis.id, body, self._today)


_AN_AXIS: Document = {"application": {"axis": {}}}


def _duty_day(line: Line) -> date | None:
    return date.fromisoformat(str(day)) if (day := line.body.get("effective_on")) else None


def _is_filled(value: object) -> bool:
    return bool(value.strip()) if isinstance(value, str) else value not in (None, [])


def _is_whole(body: Document) -> bool:
    return ("part" in body or "custom_part" in body) and bool(_at(body, ("application", "axis", "stroke_mm")))


def _at(value: object, path: Path) -> object:
    for name in path:
        if not isinstance(value, dict):
            return None
        value = value.get(name)
    return value


def _clear(patch: Document, path: Path) -> None:
    for name in path[:-1]:
        group = patch.setdefault(name, {})
        assert isinstance(group, dict)
        patch = group
    patch[path[-1]] = None


def _differing(given: Mapping[str, object], present: Mapping[str, object]) -> Document:
    """The fields of `given` that differ by more than a way through a spreadsheet explains."""
    patch: Document = {}
    for name, value in given.items():
        old = present.get(name)
        if value == old:
            continue
        if isinstance(value, dict) and isinstance(old, dict):
            if below := _differing(value, old):
                patch[name] = below
        elif not _is_alike(value, old):
            patch[name] = value
    return patch


def _is_alike(value: object, old: object) -> bool:
    if isinstance(value, str) and isinstance(old, str):
        return normalize("NFC", value).split() == normalize("NFC", old).split()
    if isinstance(value, float) and isinstance(old, int | float):
        return math.isclose(value, old, rel_tol=_SPREADSHEET_PRECISION)
    return False


def _without_emptied(body: Document, patch: Document) -> Document:
    """A group whose last field was cleared goes too, as `cycle` must where moves take its place."""
    kept = dict(body)
    for name, change in patch.items():
        if isinstance(change, dict) and isinstance(group := kept.get(name), dict):
            kept[name] = _without_emptied(group, change)
        if kept.get(name) in (None, {}):
            kept.pop(name, None)
    return kept


def _undoes_a_change(mark: str, old: Axis, edited: Axis, line: Line) -> bool:
    """That somebody made after the export. `edited` lacks the line's reading and retirement."""
    retires = bool(line.retired or line.retired_on) and not old.retired
    if (edited != old or retires) and has_changed_since(mark, old):
        return True
    if not line.reading_on or line.reading_h is None:
        return False
    stored = _reading_of(old, line.reading_on)
    is_stored = stored is not None and _is_same_hours(stored, line.reading_h)
    return not is_stored and is_exported_reading(mark, line.reading_on, line.reading_h)


def _reading_of(axis: Axis, on: str) -> Reading | None:
    return next((each for each in reversed(axis.readings) if each.on.isoformat() == on), None)


def _is_same_hours(reading: Reading, hours: float) -> bool:
    return math.isclose(reading.hours, hours, rel_tol=_SPREADSHEET_PRECISION)


def _with_new_screw(axis: Axis, line: Line) -> Axis:
    named = {name: line.body[name] for name in SCREW_FIELDS if name in line.body}
    given = {"on": line.replaced_on, "reason": line.reason, **named}
    return _as_its_route(editing.replace_screw, axis, NewScrewRequest, given, on="replaced_on")


def _with_reading(axis: Axis, line: Line) -> Axis:
    if line.reading_on is None or line.reading_h is None:
        raise InputError.at(
            "/reading_h" if line.reading_on else "/reading_on", BadAxisRow.required__reading()
        )
    given: Document = {"on": line.reading_on, "hours": line.reading_h, "meter_reset": line.meter_reset}
    if stored := _reading_of(axis, line.reading_on):
        if line.meter_reset is None:
            given["meter_reset"] = stored.meter_reset
        if _is_same_hours(stored, line.reading_h):
            given["hours"] = stored.hours
    return _as_its_route(editing.add_reading, axis, ReadingRequest, given, on="reading_on", hours="reading_h")


def _as_its_route(
    edit: Callable[[Axis, Document], Axis], axis: Axis, schema: type[Schema], given: Document, **columns: str
) -> Axis:
    """`columns` name the fields whose faults must point to a column of another name."""
    body = {name: value for name, value in given.items() if value is not None}
    try:
        validate(schema, body)
        return edit(axis, body)
    except InputError as error:
        moved = {f"/{name}": f"/{column}" for name, column in columns.items()}
        raise InputError(
            Fault(moved.get(it.pointer, it.pointer), it.message) for it in error.faults
        ) from None
