"""What an audit event says of a change to an axis: its kind, the old and new values, and the state."""

from collections.abc import Iterator, Mapping
from datetime import date

import msgspec

from ballscrew.axes.editing import OWN_FIELDS, SCREW_FIELDS, body_of
from ballscrew.axes.records import Assessed, Axis, Duty, Reading, Screw
from ballscrew.axes.risks import risks_on
from ballscrew.axes.states import day_of_state
from ballscrew.results import Document
from ballscrew.store.changes import LONGEST_VALUE, Change, Changes, recorded_value
from ballscrew.store.events import EventType


class Described(msgspec.Struct, gc=False):
    type: EventType
    changes: Changes
    details: Document  # with the `cause`


def known_state(day: date, assessed: Assessed) -> Document:
    """As the contract's `KnownState`."""
    day = day_of_state(assessed.axis, day)
    period = assessed.assessment.on(day)
    risks = risks_on(day, period.standing, period.due_on)
    return {
        "risk": risks[0],
        "risks": risks,
        "verdict": period.verdict,
        "governing": period.governing,
        "life_h": period.life_h,
        "due_on": period.due_on and period.due_on.isoformat(),
        "discontinued": period.discontinued,
        "edition": assessed.assessment.editions.get(period.edition_hash or ""),
    }


def state_details(today: date, before: Document | None, after: Document, new: Assessed) -> Document:
    """For an event: the `known_state` before and after, and from each day on which a planned duty begins."""
    details: Document = {"state": {"old": before, "new": after}}
    if new.assessment.periods[-1].since > today:
        days = [period.since for period in new.assessment.periods if period.since > today]
        details["planned"] = {day.isoformat(): known_state(day, new) for day in days}
    return details


def describe_creation(axis: Axis, size_bytes: int) -> Described:
    values = body_of(axis, axis.installed_on)
    if size_bytes > LONGEST_VALUE:
        values = {name: recorded_value(name, value) for name, value in values.items()}
    changes: Changes = {name: {"old": None, "new": value} for name, value in values.items()}
    if axis.retired or len(axis.duties) > 1 or len(axis.screws) > 1:
        at_first = {"readings": (), "retired": None, "duties": axis.duties[:1], "screws": axis.screws[:1]}
        later = describe_change(msgspec.structs.replace(axis, **at_first), axis).changes
        changes = later | changes
    else:
        for reading in axis.readings:
            changes[f"readings.{reading.on}"] = {"old": None, "new": msgspec.to_builtins(reading)}
    return Described("axis.created", changes, {"cause": "created"})


def describe_change(old: Axis, new: Axis) -> Described:
    """An import's row can make several changes at once. The weightiest gives the event its type."""
    found = [*_of_service(old, new), *_of_screws(old, new), *_of_duties(old, new)]
    found += [*_of_fields(old, new), *_of_readings(old, new)]
    changes: Changes = {}
    details: Document = {}
    for each in reversed(found):
        changes |= each.changes
        details |= each.details
    return Described(found[0].type if found else "axis.changed", changes, {"cause": "edit"} | details)


def _of_service(old: Axis, new: Axis) -> Iterator[Described]:
    if old.retired != new.retired:
        changes: Changes = {"retired": Change(old=bool(old.retired), new=bool(new.retired))}
        yield Described(
            "axis.retired" if new.retired else "axis.restored",
            changes,
            msgspec.to_builtins(new.retired or {}),
        )


def _of_screws(old: Axis, new: Axis) -> Iterator[Described]:
    def values(screw: Screw) -> Document:
        named = {name: getattr(screw, name) for name in SCREW_FIELDS}
        return named | {"screw_installed_on": screw.since or new.installed_on}

    known, kept = ({screw.since: screw for screw in axis.screws} for axis in (old, new))
    for since, screw in kept.items():
        before = known.get(since) or old.screws[old.screw_index(since or date.min)]
        changes = _differences(values(before), values(screw))
        if since not in known:
            yield Described(
                "axis.screw_replaced", changes, {"cause": "screw", "on": str(since), "reason": screw.reason}
            )
        elif changes := changes | _differences({"reason": before.reason}, {"reason": screw.reason}):
            yield Described("axis.corrected", changes, {"cause": "correction"})
    for since in sorted(filter(None, known.keys() - kept.keys())):
        changes = _differences(values(known[since]), values(new.screws[new.screw_index(since)]))
        yield Described("axis.screw_withdrawn", changes, {"cause": "correction", "on": str(since)})


def _of_duties(old: Axis, new: Axis) -> Iterator[Described]:
    def values(duty: Duty) -> Document:
        return {"application": duty.application, "preset": duty.preset}

    known = {duty.since: duty for duty in old.duties}
    for duty in new.duties:
        since = duty.since or new.installed_on
        if duty.since not in known:
            changes = _differences(values(old.duties[old.duty_index(since)]), values(duty))
            yield Described("axis.duty_changed", changes, {"cause": "duty", "effective_on": str(since)})
        elif duty != known[duty.since]:
            changes = _differences(values(known[duty.since]), values(duty))
            yield Described("axis.corrected", changes, {"cause": "correction", "duty_since": str(since)})
    for since in sorted(filter(None, known.keys() - {duty.since for duty in new.duties})):
        changes = _differences(values(known[since]), values(new.duties[new.duty_index(since)]))
        yield Described("axis.duty_withdrawn", changes, {"cause": "correction", "duty_since": str(since)})


def _of_fields(old: Axis, new: Axis) -> Iterator[Described]:
    before, after = ({name: getattr(axis, name) for name in OWN_FIELDS} for axis in (old, new))
    if changes := _differences(before, after):
        moves_meter = changes.keys() & {"hours_per_year", "installed_on"}
        yield Described("axis.changed", changes, {"cause": "hours"} if moves_meter else {})


def _of_readings(old: Axis, new: Axis) -> Iterator[Described]:
    def value(reading: Reading | None) -> object:
        return msgspec.to_builtins(reading)

    before, after = ({reading.on: reading for reading in axis.readings} for axis in (old, new))
    for day in sorted(before | after):
        was, now = before.get(day), after.get(day)
        if was != now:
            type_: EventType = "axis.reading_corrected"
            if not (was and now):
                type_ = "axis.reading_added" if now else "axis.reading_withdrawn"
            yield Described(
                type_, {f"readings.{day}": Change(old=value(was), new=value(now))}, {"cause": "hours"}
            )


def _differences(old: Mapping[str, object], new: Mapping[str, object], prefix: str = "") -> Changes:
    """By the path of each field that differs. A list is one value."""
    changes: Changes = {}
    for name in {**new, **old}:
        was, now = old.get(name), new.get(name)
        if was == now:
            continue
        if isinstance(was or {}, dict) and isinstance(now or {}, dict) and dict in (type(was), type(now)):
            changes |= _differences(_fields(was), _fields(now), f"{prefix}{name}.")
        else:
            was, now = (recorded_value("", msgspec.to_builtins(value)) for value in (was, now))
            changes[prefix + name] = Change(old=was, new=now)
    return changes


def _fields(value: object) -> Mapping[str, object]:
    return value if isinstance(value, dict) else {}
