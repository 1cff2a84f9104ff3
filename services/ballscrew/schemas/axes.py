"""Installed axes: what a client sends, and what it gets."""

import re
from collections.abc import Iterator, Mapping
from datetime import date
from typing import Any

from marshmallow import fields

from ballscrew.core.inputs import Inputs
from ballscrew.errors import Fault
from ballscrew.messages.axes import BadAxis
from ballscrew.messages.requests import BadField
from ballscrew.results.axes import RISKS, AxisState
from ballscrew.schemas.application import Application
from ballscrew.schemas.application_rules import one_of
from ballscrew.schemas.audit import ValueChange
from ballscrew.schemas.fields import (
    Open,
    Strict,
    choice,
    day,
    flag,
    group,
    integer,
    many,
    mapping,
    moment,
    number,
    open_choice,
    text,
)
from ballscrew.schemas.jobs import PageQuery
from ballscrew.schemas.patches import patch_of
from ballscrew.schemas.presets import PRESETS
from ballscrew.schemas.records import schema_of
from ballscrew.schemas.requests import EXAMPLES as CALCULATION_EXAMPLES
from ballscrew.schemas.requests import CustomPart, Filter, Options, Variant

MAX_AXES = 250_000
MAX_ID_LENGTH = 200
MAX_DUTIES = 200
MAX_SCREWS = 100
MAX_READINGS = 10_000
MAX_OWN_FIELDS = 100
MAX_AXIS_BYTES = 4_000_000
DEFAULT_QUARTERS = 20
FIRST_YEAR, LAST_YEAR = 1950, 2199
CAUSES = (
    "created",
    "edit",
    "duty",
    "correction",
    "hours",
    "screw",
    "catalogue",
    "method",
    "motor_list",
    "time",
)

_DATE = re.compile(r"\d{4}-\d\d-\d\d", re.ASCII)
_HOURS_OF_A_LEAP_YEAR = 8_784


def date_faults(data: Mapping[str, Any], *names: str) -> Iterator[Fault]:
    for name in names:
        if (value := data.get(name)) is None:
            continue
        try:
            year = date.fromisoformat(value if _DATE.fullmatch(value) else "").year
        except ValueError:
            yield Fault(f"/{name}", BadAxis.bad_format__date())
            continue
        if not FIRST_YEAR <= year <= LAST_YEAR:
            yield Fault(f"/{name}", BadAxis.impossible_date(first_year=FIRST_YEAR, last_year=LAST_YEAR))


class _NamedScrew(Strict):
    part = text("A part's id, such as `thk:WTF2040-2`, or an ordering code.", 300, min_length=1)
    variant = group(Variant, "A grade or clearance that is left open takes the coarsest and widest offered.")
    custom_part = group(CustomPart)
    options = group(Options)


class AxisRequest(_NamedScrew):
    """One screw at work in one machine. It has `application` and a part, or `from_job`."""

    application = group(Application)
    preset = choice("A kind of machine, whose typical requirements fill in what is left out.", PRESETS)
    method = choice("As in a rating.", Inputs.method.words, default="unified")
    from_job = text("A stored selection, rating or batch, which gives what is left out here.", 100)
    row = integer("Of that batch; or which of that selection's candidates, from 1.", 1, 100_000_000)
    machine = text("", 200)
    customer = text("", 200)
    site = text("", 200)
    tags = many(text(max_length=200, min_length=1), "", 20)
    own = mapping(text(max_length=2000), "Your own fields, such as a serial number.")
    installed_on = day("Of the first screw.", required=True)
    hours_per_year = number("Beyond the last reading.", 0, _HOURS_OF_A_LEAP_YEAR, required=True)
    replacement_filter = group(Filter, "The screws that may replace this one.")
    effective_on = day("A changed `application` is a new duty, from this day until the next duty's.")
    correction = flag("A changed `application` mends the present duty, past wear included.")

    @classmethod
    def rules(cls, data: Mapping[str, Any]) -> Iterator[Fault]:
        yield from date_faults(data, "installed_on", "effective_on")
        if "from_job" not in data or ("part" in data and "custom_part" in data):
            yield from one_of(data, "part", "custom_part")
        if "from_job" not in data and "application" not in data:
            yield Fault("/application", BadField.required())
        if "from_job" not in data and "row" in data:
            yield Fault("/row", BadAxis.conflict__row())
        if "effective_on" in data and data.get("correction"):
            yield Fault("/correction", BadAxis.conflict__duty_and_correction())
        if (own := data.get("own")) and (
            len(own) > MAX_OWN_FIELDS or any(not 0 < len(n) <= 100 for n in own)
        ):
            yield Fault("/own", BadAxis.too_many_entries__own(limit=MAX_OWN_FIELDS))


class AxisChange(patch_of(AxisRequest)):  # type: ignore[misc]
    """A JSON merge patch (RFC 7396): null removes a field, and a list is replaced whole."""

    own = mapping(text(max_length=2000, nullable=True), "Null removes a field.", nullable=True)

    @classmethod
    def rules(cls, data: Mapping[str, Any]) -> Iterator[Fault]:
        return date_faults(data, "installed_on", "effective_on")


class _Dated(Strict):
    @classmethod
    def rules(cls, data: Mapping[str, Any]) -> Iterator[Fault]:
        return date_faults(data, "on", "as_of", "due_before")


class ReadingRequest(_Dated):
    """Of the machine's hour meter. Another for the same day corrects it."""

    on = day(required=True)
    hours = number("As the meter shows them.", 0, 10_000_000, required=True)
    meter_reset = flag("The meter was reset or exchanged since the reading before.", default=False)


class NewScrewRequest(_NamedScrew):
    """Without a part, the same screw goes in again."""

    on = day(required=True)
    reason = text("", 2000)

    @classmethod
    def rules(cls, data: Mapping[str, Any]) -> Iterator[Fault]:
        yield from date_faults(data, "on")
        if "part" in data and "custom_part" in data:
            yield from one_of(data, "part", "custom_part")


class RetirementRequest(_Dated):
    on = day("Default: today.")
    reason = text("", 2000)


class AxisQuery(_Dated):
    as_of = day("The state on another day than today, by what is known today.")


class AxisFilter(_Dated):
    """Which of your axes. Every condition must hold; none means all that are not retired."""

    id = many(text(max_length=MAX_ID_LENGTH), "Any of these.", 1000, min_items=1)
    customer = text("In any letter case, as are `machine`, `site` and `tag`.", 200)
    machine = text("", 200)
    site = text("", 200)
    tag = many(text(max_length=200, min_length=1), "It has all of these.", 10, min_items=1)
    part = text("The present screw's part, by id, name or ordering code.", 300, min_length=1)
    risk = many(choice("", RISKS), "Its gravest risk is any of these.", len(RISKS), min_items=1)
    due_before = day("Exclusive.")
    discontinued = flag("Only those whose screw is no longer listed, or only the others.")
    q = text("Words, each to be found in its id, machine, customer, site, tags, screw or own fields.", 200)


class AxisListQuery(AxisFilter, AxisQuery, PageQuery):
    retired = flag("The retired axes, in place of those at work.", default=False)
    sort = choice("By `due_on`, those with no date come last.", ("id", "due_on"), default="id")
    replacements = flag("False leaves each `replacement` null, which is much quicker.", default=True)


class FleetQuery(AxisFilter, AxisQuery):
    quarters = integer("How many to plan for, the present one included.", 1, 400, default=DEFAULT_QUARTERS)


class HistoryQuery(PageQuery):
    order = choice("", ("newest", "oldest"), default="newest")


class MeterReading(Open):
    on = day(required=True)
    hours = number(required=True)
    meter_reset = flag(required=True)


class Retirement(Open):
    on = day(required=True)
    reason = text(required=True, nullable=True)


class InstalledAxis(Open):
    """The screw and the duty are those of the state's day."""

    id = text(required=True)
    version = integer("Rises with every change. The `ETag` holds it.", required=True)
    machine = text(required=True, nullable=True)
    customer = text(required=True, nullable=True)
    site = text(required=True, nullable=True)
    tags = many(text(), required=True)
    own = mapping(text(), required=True)
    installed_on = day("Of the first screw.", required=True)
    hours_per_year = number(required=True)
    part = text()
    variant = mapping(None, "As it was given.")
    custom_part = mapping()
    options = mapping()
    application = mapping(required=True)
    preset = text()
    method = text()
    replacement_filter = mapping()
    from_job = text("Where it was taken from. The job may be purged since.")
    row = integer()
    screws_since = many(day(), "When each of its screws went in.", required=True)
    duties_since = many(day(), "When each of its duties began, or will.", required=True)
    last_reading = group(MeterReading, required=True, nullable=True)
    retired = flag(required=True)
    retirement = group(Retirement, "Its state stays that of this day.", required=True, nullable=True)
    state = group(schema_of(AxisState), required=True)


class KnownState(Open):
    """As it was known at the time."""

    risk = open_choice("", RISKS, required=True)
    risks = many(open_choice("", RISKS), required=True)
    verdict = text(required=True)
    governing = text(required=True, nullable=True)
    life_h = number(required=True, nullable=True)
    due_on = day(required=True, nullable=True)
    discontinued = flag(required=True)
    edition = text(required=True, nullable=True)


class StateChange(Open):
    old = group(KnownState, "Null when the axis is made.", required=True, nullable=True)
    new = group(KnownState, required=True)


class HistoryEntry(Open):
    at = moment(required=True)
    type = text("The audit event's, such as `axis.duty_changed`; or `axis.aged`, by time.", required=True)
    cause = open_choice("", CAUSES, required=True)
    event_id = integer("In the audit trail. Null for what time alone did.", required=True, nullable=True)
    actor = text("As in the audit trail.", required=True, nullable=True)
    key_name = text(required=True, nullable=True)
    person = text("Whom the request named in `Ballscrew-Actor`. Not verified.", required=True, nullable=True)
    changes = mapping(group(ValueChange), "By field, such as `application.axis.stroke_mm`.", required=True)
    details: fields.Dict = mapping(None, "Such as `effective_on`, `reason` or `job_id`.", required=True)
    state = group(StateChange, "Null where the state stayed as it was.", required=True, nullable=True)


_RATING = CALCULATION_EXAMPLES["rating"]["catalogue_part"]
EXAMPLES: dict[str, dict[str, Any]] = {
    "router_axis": {
        **_RATING,
        "machine": "Router 7",
        "customer": "Example Joinery",
        "installed_on": "2022-03-01",
        "hours_per_year": 4000,
    }
}
