"""Schedules: re-ratings that run by the calendar or when an edition is activated."""

from collections.abc import Iterator, Mapping
from typing import Any

from marshmallow import fields

from ballscrew.errors import Fault
from ballscrew.schemas.fields import (
    Open,
    Strict,
    choice,
    flag,
    group,
    integer,
    mapping,
    moment,
    open_choice,
    text,
)
from ballscrew.schemas.jobs import JobSummary
from ballscrew.schemas.reratings import TRIGGERS, Changes, RepeatedRerating
from ballscrew.schemas.timetable import cron_faults, zone_faults

NOTIFY = ("always", "on_change", "on_risk")
DEFAULTS = {
    "name": None,
    "cron": None,
    "time_zone": "UTC",
    "on_activation": False,
    "callback_url": None,
    "notify": "always",
    "paused": False,
}


class ScheduleChange(Strict):
    """Each field that is given replaces the stored one; `rerating` is replaced whole."""

    name = text("Also the `reference` of each run that has none.", 500, nullable=True)
    cron = text(
        "Minute, hour, day of the month, month and day of the week; or `@daily` and its like.",
        200,
        nullable=True,
    )
    time_zone = text("An IANA name, such as `Europe/Warsaw`. At first `UTC`.", 100)
    on_activation = flag("Also run whenever your active editions change.")
    rerating = group(RepeatedRerating)
    callback_url = text("Gets each run's signed webhook.", 2000, nullable=True)
    notify = choice(
        "`on_change`: only for a run whose findings differ from the previous run's, or that does not "
        "succeed. `on_risk`, for installed axes: only where one has gained a risk, the source is empty, or "
        "the run does not succeed. At first `always`.",
        NOTIFY,
    )
    paused = flag("A paused schedule runs only when asked to.")

    @classmethod
    def rules(cls, data: Mapping[str, Any]) -> Iterator[Fault]:
        if data.get("cron") is not None:
            yield from cron_faults(data["cron"])
        if "time_zone" in data:
            yield from zone_faults(data["time_zone"])


class ScheduleRequest(ScheduleChange):
    """Needs `cron`, `on_activation` or both."""

    rerating = group(RepeatedRerating, required=True)


class Schedule(Open):
    id = fields.UUID(required=True)
    name = text(required=True, nullable=True)
    cron = text(required=True, nullable=True)
    time_zone = text(required=True)
    on_activation = flag(required=True)
    rerating = mapping(None, "As it was sent.", required=True)
    callback_url = text(required=True, nullable=True)
    notify = choice(
        "Read `notify_when`. For clients of release 1.0.0, this gives `on_risk` as `on_change`, but in the "
        "answer to a request that sets it.",
        NOTIFY,
        required=True,
    )
    notify_when = open_choice("The schedule's `notify`, as it was set.", NOTIFY, required=True)
    paused = flag(required=True)
    created_at = moment(required=True)
    updated_at = moment(required=True)
    next_run_at = moment("Null when paused, or without `cron`.", required=True, nullable=True)
    last_job_id = text("Of its latest run.", required=True, nullable=True)


class Run(JobSummary):
    """A job that a schedule made."""

    trigger = choice("", TRIGGERS, required=True)
    due_at = moment("For `cron`: the first due time that this run stands for.", required=True, nullable=True)
    changes = group(Changes, "Null unless it has succeeded.", required=True, nullable=True)
    differs = flag("Whether its findings are other than the previous run's.", required=True, nullable=True)
    gained = integer("Of a watch of axes that has succeeded: how many gained a risk.")


EXAMPLES: dict[str, dict[str, Any]] = {
    "weekly_and_on_activation": {
        "name": "Fleet watch",
        "cron": "0 6 * * MON",
        "time_zone": "Europe/Warsaw",
        "on_activation": True,
        "rerating": {"source": {"tags": ["fleet"]}},
    },
    "new_risks_in_the_installed_base": {
        "cron": "@daily",
        "on_activation": True,
        "notify": "on_risk",
        "rerating": {"source": {"axes": {"tag": ["contract"]}}},
    },
}
