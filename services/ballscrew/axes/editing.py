"""The changes that a client can make to an axis. Each gives a new record, or an equal one if nothing changes.

Bodies fit their schemas. What only the axis's past can show to be wrong raises `InputError`.
"""

import unicodedata
from collections.abc import Mapping
from datetime import date
from operator import attrgetter
from typing import TypeVar

from msgspec import Struct, convert, to_builtins
from msgspec.structs import replace

from ballscrew.axes import calendar
from ballscrew.axes.meter import most_hours, reading_pairs
from ballscrew.axes.records import Axis, Duty, Reading, Retirement, Screw
from ballscrew.engine.advice.patches import merged
from ballscrew.errors import InputError
from ballscrew.messages import Message
from ballscrew.messages.axes import BadAxis
from ballscrew.results import Document
from ballscrew.schemas.axes import MAX_DUTIES, MAX_ID_LENGTH, MAX_READINGS, MAX_SCREWS

SCREW_FIELDS = ("part", "custom_part", "variant", "options")
TAKEN_FROM_A_JOB = (*SCREW_FIELDS, "application", "preset", "method")
OWN_FIELDS = (
    *("machine", "customer", "site", "tags", "own", "installed_on", "hours_per_year"),
    *("method", "replacement_filter", "from_job", "row"),
)

_BODY_FIELDS = (*SCREW_FIELDS, "application", "preset", *OWN_FIELDS)
_screw_values, _own_values = attrgetter(*SCREW_FIELDS), attrgetter(*OWN_FIELDS)
_Dated = TypeVar("_Dated", bound=Duty | Screw)


class RetiredError(InputError):
    """The change is one that only an axis at work can have (HTTP 409)."""


class _Naming(Struct, kw_only=True, gc=False):
    part: str | None = None
    custom_part: Document | None = None
    variant: Document | None = None
    options: Document | None = None

    def screw(self) -> Screw:
        stated = {name: value for name, value in (self.variant or {}).items() if value is not None}
        return Screw(
            part=self.part, custom_part=self.custom_part, variant=stated or None, options=self.options or None
        )


class _Put(_Naming, kw_only=True):
    application: Document
    preset: str | None = None
    method: str | None = None
    machine: str | None = None
    customer: str | None = None
    site: str | None = None
    tags: tuple[str, ...] = ()
    own: dict[str, str] | None = None
    installed_on: date
    hours_per_year: int | float
    replacement_filter: Document | None = None
    from_job: str | None = None
    row: int | float | None = None
    effective_on: date | None = None
    correction: bool = False


class _NewScrew(_Naming, kw_only=True):
    on: date
    reason: str | None = None


def checked_id(text: str, pointer: str = "/id") -> str:
    """In the one form under which it is stored: a Mac and a PC encode an umlaut differently."""
    axis_id = unicodedata.normalize("NFC", text)
    if not 0 < len(axis_id) <= MAX_ID_LENGTH:
        raise InputError.at(pointer, BadAxis.bad_axis_id__length(limit_characters=MAX_ID_LENGTH))
    if not axis_id.isprintable() or axis_id != axis_id.strip() or axis_id in (".", ".."):
        raise InputError.at(pointer, BadAxis.bad_axis_id())
    return axis_id


def body_of(axis: Axis, day: date, duty_day: date | None = None) -> Document:
    """What a PUT would send to change nothing, with the screw of that day and its duty or another day's."""
    screw, duty = axis.screws[axis.screw_index(day)], axis.duties[axis.duty_index(duty_day or day)]
    values = (*_screw_values(screw), duty.application, duty.preset, *_own_values(axis))
    body = {name: value for name, value in zip(_BODY_FIELDS, values, strict=True) if value is not None}
    body["installed_on"], body["tags"] = axis.installed_on.isoformat(), list(axis.tags)
    if not axis.tags:
        del body["tags"]
    return body


def patched_body(axis: Axis, patch: Mapping[str, object], today: date) -> Document:
    """The body of the PUT that a merge patch means. A new duty starts from the one that it follows."""
    effective_on = convert(patch.get("effective_on"), date | None)
    body = body_of(axis, today, effective_on)
    if any(patch.get(name) not in (None, body.get(name)) for name in ("from_job", "row")):
        body = {name: value for name, value in body.items() if name not in TAKEN_FROM_A_JOB}
        body |= {"row": None} if patch.get("from_job") not in (None, axis.from_job) else {}
    return merged({name: value for name, value in body.items() if value is not None}, patch)


def put(old: Axis | None, axis_id: str, body: Mapping[str, object], today: date) -> Axis:
    """`body` names its screw and its application: `from_job` has been looked up."""
    given = convert(body, _Put)
    if given.installed_on > today:
        _require_not_future(given.installed_on, "/installed_on")
    if given.effective_on and given.effective_on < given.installed_on:
        raise InputError.at("/effective_on", _before_installation(given.installed_on))
    duty = Duty(application=given.application, preset=given.preset)
    axis = Axis(
        id=axis_id,
        version=old.version if old else 0,
        machine=given.machine or None,
        customer=given.customer or None,
        site=given.site or None,
        tags=tuple(dict.fromkeys(given.tags)),
        own=given.own or None,
        installed_on=given.installed_on,
        hours_per_year=given.hours_per_year,
        method=None if given.method == "unified" else given.method,
        replacement_filter=given.replacement_filter or None,
        from_job=given.from_job,
        row=None if given.row is None else int(given.row),
        screws=_screws(old, given, today) if old else (given.screw(),),
        duties=_duties(old, duty, given, today) if old else (duty,),
        readings=old.readings if old else (),
        retired=old.retired if old else None,
    )
    if old and old.installed_on != axis.installed_on:
        _require_nothing_earlier(axis)
        _require_sound_meter(axis, "/installed_on")
    return axis


def _screws(old: Axis, given: _Put, today: date) -> tuple[Screw, ...]:
    """Another name corrects the present screw's: the wear stays."""
    index, screw = old.screw_index(today), given.screw()
    present = old.screws[index]
    if _is_named_alike(present, screw):
        return old.screws
    if given.effective_on:
        raise InputError.at("/effective_on", BadAxis.conflict__new_screw())
    screw = _meant_as(present, screw)
    return _with(old.screws, index, replace(screw, since=present.since, reason=present.reason))


def _meant_as(earlier: Screw, screw: Screw) -> Screw:
    """A `part` that stays is not read anew, whatever becomes of the variant and the options."""
    if screw.part != earlier.part:
        return screw
    return replace(
        screw, part_id=earlier.part_id, edition_hash=earlier.edition_hash, sku_variant=earlier.sku_variant
    )


def _is_named_alike(one: Screw, other: Screw) -> bool:
    return bool(_screw_values(one) == _screw_values(other))


def _duties(old: Axis, duty: Duty, given: _Put, today: date) -> tuple[Duty, ...]:
    index = old.duty_index(given.effective_on or today)
    present = old.duties[index]
    if (present.application, present.preset) == (duty.application, duty.preset):
        return old.duties
    if given.effective_on not in (None, present.since or given.installed_on):
        if len(old.duties) >= MAX_DUTIES:
            raise InputError.at("/effective_on", BadAxis.too_many_entries__duties(limit=MAX_DUTIES))
        return (*old.duties[: index + 1], replace(duty, since=given.effective_on), *old.duties[index + 1 :])
    if not (given.effective_on or given.correction):
        # A preset has its own load factor, and so its own wear.
        changed = "preset" if present.application == duty.application else "application"
        raise InputError.at(f"/{changed}", BadAxis.duty_or_correction())
    return _with(old.duties, index, replace(duty, since=present.since))


def _with(entries: tuple[_Dated, ...], index: int, entry: _Dated) -> tuple[_Dated, ...]:
    return (*entries[:index], entry, *entries[index + 1 :])


def _require_nothing_earlier(axis: Axis) -> None:
    days = [each.since for each in axis.duties if each.since]
    days += [each.since for each in axis.screws if each.since]
    days += [each.on for each in axis.readings]
    if axis.retired:
        days.append(axis.retired.on)
    if days and min(days) < axis.installed_on:
        raise InputError.at("/installed_on", BadAxis.impossible_date__after_the_past(day=str(min(days))))


def add_reading(axis: Axis, body: Mapping[str, object]) -> Axis:
    """Another for the same day corrects it."""
    reading = convert(body, Reading)
    if reading in axis.readings:
        return axis
    _require_at_work(axis)
    _require_past(axis, reading.on)
    others = [each for each in axis.readings if each.on != reading.on]
    if len(others) >= MAX_READINGS:
        raise InputError.at("/on", BadAxis.too_many_entries__readings(limit=MAX_READINGS))
    changed = replace(axis, readings=tuple(sorted([*others, reading], key=lambda each: each.on)))
    _require_sound_meter(changed, "/hours")
    return changed


def withdraw_reading(axis: Axis, on: date) -> Axis:
    changed = replace(axis, readings=tuple(each for each in axis.readings if each.on != on))
    _require_sound_meter(changed, "/on")
    return changed


def _require_sound_meter(axis: Axis, pointer: str) -> None:
    for earlier, later in reading_pairs(axis):
        run_h, most_h = later.hours - earlier.hours, most_hours(earlier.on, later.on)
        if later.meter_reset or 0 <= run_h <= most_h:
            continue
        span = BadAxis.meter_backwards if run_h < 0 else BadAxis.meter_too_fast
        message = span(from_h=earlier.hours, from_day=str(earlier.on), to_h=later.hours, to_day=str(later.on))
        if earlier not in axis.readings:
            message = message.then(BadAxis.meter_too_fast__start())
        raise InputError.at(pointer, message)


def replace_screw(axis: Axis, body: Mapping[str, object]) -> Axis:
    """Another for the same day corrects it. Without a part it is the same screw, with any changes given."""
    given, last = convert(body, _NewScrew), axis.screws[-1]
    screw = given.screw()
    if not given.part and not given.custom_part:
        same = {name: getattr(last, name) for name in SCREW_FIELDS}
        screw = _meant_as(last, convert(merged(same, body), _NewScrew).screw())
    screw = replace(last if _is_named_alike(last, screw) else screw, since=given.on, reason=given.reason)
    if screw == last:
        return axis
    _require_at_work(axis)
    _require_on_the_last_screw(axis, given.on)
    earlier = axis.screws[:-1] if last.since == given.on else axis.screws
    if len(earlier) >= MAX_SCREWS:
        raise InputError.at("/on", BadAxis.too_many_entries__screws(limit=MAX_SCREWS))
    return replace(axis, screws=(*earlier, screw))


def withdraw_screw(axis: Axis, on: date) -> Axis:
    """The one that it was said to replace runs on."""
    return replace(axis, screws=tuple(screw for screw in axis.screws if screw.since != on))


def withdraw_duty(axis: Axis, on: date) -> Axis:
    """The one before it runs on."""
    return replace(axis, duties=tuple(duty for duty in axis.duties if duty.since != on))


def retire(axis: Axis, body: Mapping[str, object], today: date) -> Axis:
    """One that is retired already stays as it is."""
    if axis.retired:
        return axis
    retirement = convert({"on": to_builtins(today), **body}, Retirement)
    if "on" in body:
        _require_on_the_last_screw(axis, retirement.on)
    return replace(axis, retired=retirement)


def restore(axis: Axis) -> Axis:
    return replace(axis, retired=None)


def _require_at_work(axis: Axis) -> None:
    if axis.retired:
        raise RetiredError.at("", BadAxis.conflict__retired(day=str(axis.retired.on)))


def _require_past(axis: Axis, day: date) -> None:
    if day < axis.installed_on:
        raise InputError.at("/on", _before_installation(axis.installed_on))
    _require_not_future(day, "/on")


def _require_on_the_last_screw(axis: Axis, day: date) -> None:
    _require_past(axis, day)
    if (since := axis.screws[-1].since) and day < since:
        raise InputError.at("/on", BadAxis.impossible_date__before_the_screw(day=str(since)))


def _require_not_future(day: date, pointer: str) -> None:
    if day > calendar.latest_day():
        raise InputError.at(pointer, BadAxis.impossible_date__future(today=str(calendar.today())))


def _before_installation(installed_on: date) -> Message:
    return BadAxis.impossible_date__before_installation(day=str(installed_on))
