"""Re-ratings: what to rate again, and what came of it."""

from collections.abc import Iterator, Mapping
from copy import copy
from typing import Any, get_args

from marshmallow import Schema, fields

from ballscrew.core.inputs import Inputs
from ballscrew.errors import Fault
from ballscrew.messages.applications import Bad
from ballscrew.messages.watching import BadWatch
from ballscrew.results import Note
from ballscrew.results.axes import RISKS
from ballscrew.results.reratings import Cause, Change, RatedState, Replacement
from ballscrew.results.watches import REASONS, WatchedAxes, WatchedAxis, WatchedWear
from ballscrew.schemas.application import ENTRIES, GROUPS, Application
from ballscrew.schemas.axes import AxisFilter
from ballscrew.schemas.fields import (
    Open,
    Strict,
    choice,
    flag,
    group,
    integer,
    many,
    moment,
    number,
    open_choice,
    text,
)
from ballscrew.schemas.jobs import moment_faults, read_moment
from ballscrew.schemas.patches import patch_of
from ballscrew.schemas.presets import PRESETS
from ballscrew.schemas.records import schema_of
from ballscrew.schemas.requests import PRICE_LIST, JobRequest, Labelled

MAX_ROWS = 1_000_000
CHANGES = get_args(Change)
TRIGGERS = ("cron", "activation", "manual")
SKIPS = {
    "purged": "Jobs whose request and result an operator has removed.",
    "not_succeeded": "Jobs that were unfinished, had failed or were cancelled.",
    "no_screw": "Selections in which nothing passed, and batch rows with an error.",
}
_HOLDERS: list[type[Schema]] = [*GROUPS.values(), *ENTRIES.values()]
APPLICATION_FIELDS = [each for schema in _HOLDERS for each in schema._declared_fields.items()]


class Source(Strict):
    """Which of your selections, ratings and batches to take. Every condition must hold; none means all."""

    axes = group(AxisFilter, "Your installed axes, in place of stored jobs. `{}` takes all that are at work.")
    job_ids = many(text(max_length=100), "Any of these.", 10_000, min_items=1)
    tags = many(
        text(max_length=200, min_length=1), "The job, or batch row, has all of these.", 10, min_items=1
    )
    created_after = moment("Inclusive. A date alone means its start in UTC.")
    created_before = moment("Exclusive.")
    parts = many(text(max_length=300), "The screw is any of these, by id.", 1_000, min_items=1)

    @classmethod
    def rules(cls, data: Mapping[str, Any]) -> Iterator[Fault]:
        names = ("created_after", "created_before")
        if "axes" in data and len(data) > 1:
            yield Fault("/axes", BadWatch.conflict__axes(others=[name for name in data if name != "axes"]))
        elif faults := list(moment_faults(data, *names)):
            yield from faults
        elif data.keys() >= set(names) and read_moment(data[names[0]]) >= read_moment(data[names[1]]):
            yield Fault("/created_before", Bad.conflict__times())


class RequestPatch(Strict):
    """A JSON merge patch (RFC 7396) on each request. The screw, its variant and its options stay."""

    application = group(patch_of(Application))
    method = choice("", Inputs.method.words, nullable=True)
    preset = choice("", PRESETS, nullable=True)

    @classmethod
    def rules(cls, data: Mapping[str, Any]) -> Iterator[Fault]:
        if "overall_length_mm" in (data.get("application", {}).get("mounting") or ()):
            yield Fault("/application/mounting/overall_length_mm", Bad.not_applicable__pinned_length())


Scale = Strict.from_dict(
    {
        name: number("A factor.", 0, 1_000)
        for name, field in APPLICATION_FIELDS
        if isinstance(field, fields.Float) and name not in ("overall_length_mm", "time_percent", "mass_kg")
    },
    name="Scale",
)
for _factor in Scale._declared_fields.values():
    _factor.metadata = {"x-unit": ""}  # a factor has none, whatever its name ends in


class RepeatedRerating(Labelled):
    """What a schedule runs."""

    source = group(Source, required=True)
    method = choice("Default: each request's own.", Inputs.method.words)
    price_list = PRICE_LIST
    patch = group(RequestPatch)
    scale = group(
        Scale,
        "Multiplies fields wherever each request gives them, after the patch. `moving_mass_kg` also "
        "multiplies each move's `mass_kg`. `speed_mm_s` also multiplies `end_speed_mm_s` and a profile's "
        "`speed_factor`, and divides a law's `duration_s`; `process_force_n` multiplies `force_factor`.",
    )

    @classmethod
    def rules(cls, data: Mapping[str, Any]) -> Iterator[Fault]:
        if "method" in data and data.get("patch", {}).get("method", data["method"]) != data["method"]:
            yield Fault("/patch/method", Bad.conflict__method(method=data["method"]))


class ReratingRequest(RepeatedRerating, JobRequest):
    """Rates the screws of stored jobs, or installed axes, again."""


Changes = Open.from_dict({name: integer(required=True) for name in CHANGES}, name="Changes")
Skipped = Open.from_dict(
    {name: integer(about, required=True) for name, about in SKIPS.items()}, name="Skipped"
)


class ScheduledRun(Open):
    id = text("The schedule's.", required=True)
    trigger = choice("", TRIGGERS, required=True)
    previous_job_id = text("Its last run that succeeded.", required=True, nullable=True)
    differs = flag("Whether the findings are other than that run's.", required=True)


class Rerating(Open):
    """The rows are at `/v1/jobs/{id}/rows`."""

    rows = integer(required=True)
    changes = group(Changes, required=True)
    errors = integer("Rows that could not be rated, and so have no `change`.", required=True)
    warned = integer("Rows with a warning, such as a field that could not be scaled.", required=True)
    skipped = group(Skipped, "What the source matched but gave no row.", required=True)
    rows_hash = text("Brings the rows under the audit trail.", required=True)
    schedule = group(ScheduledRun, "Null unless a schedule made this job.", required=True, nullable=True)
    axes = group(schema_of(WatchedAxes), "Where the source is installed axes.")
    warnings = many(schema_of(Note), "With `axes`: `empty_source`.")


_WEAR = {name: copy(field) for name, field in schema_of(WatchedWear)._declared_fields.items()}
for _field in _WEAR.values():
    _field.required = False
# An installed axis's has its wear and its risks too.
State = Open.from_dict(schema_of(RatedState)._declared_fields | _WEAR, name=RatedState.__name__)


class RowSource(Open):
    job_id = text(required=True)
    row = integer("In a batch.", required=True, nullable=True)


class OfARerating(Open):
    """The fields that only a re-rating's rows have."""

    source = group(RowSource, "In a re-rating: where the screw was chosen.")
    change = choice("In a re-rating, unless the row has `errors`.", CHANGES)
    before = group(State, "As it was stored; of an axis, as it was at the last run.")
    after = group(State, "Null where it is withdrawn or has `errors`.", nullable=True)
    causes = many(schema_of(Cause), "Empty where it is unchanged.")
    replacement = group(
        schema_of(Replacement),
        "For `now_fails`, `withdrawn` and a screw that failed already, unless nothing passes.",
        nullable=True,
    )
    warnings = many(schema_of(Note), "Where the patch or the scale may miss its aim.")
    axis = group(schema_of(WatchedAxis), "In place of `source`, for an installed axis.")
    risks_gained = many(open_choice("", RISKS), "Those that the axis had not at the last run.")
    gained = open_choice("The first of those, if any.", RISKS)
    because = many(open_choice("", REASONS), "The kinds of its `causes`.")
    motor_lists_version = integer(
        "As in a provenance, where an axis was rated on later lists than the job's."
    )


EXAMPLES: dict[str, dict[str, Any]] = {
    "on_the_active_editions": {"source": {"tags": ["fleet"]}},
    "a_fifth_more_mass": {"source": {"tags": ["fleet"]}, "scale": {"moving_mass_kg": 1.2}},
    "the_installed_base": {"source": {"axes": {"customer": "Example Joinery"}}},
    "a_longer_life": {
        "source": {"parts": ["nbs:VFU2510"], "created_after": "2026-01-01T00:00:00Z"},
        "patch": {"application": {"requirements": {"life_h": 30_000}}},
    },
}
