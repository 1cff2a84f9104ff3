"""Routes for schedules."""

from typing import Any

from flask import Response

from ballscrew.api.context import address_of, caller, no_content, respond, store
from ballscrew.api.errors import ProblemError
from ballscrew.api.paging import NumberKey, TextKey, page
from ballscrew.api.routing import Routes
from ballscrew.api.submitting import MAKES_JOB, answer_new_job, job_summary
from ballscrew.jobs.queries import get_job
from ballscrew.jobs.schedules import definitions, firing, runs
from ballscrew.messages.service import ProblemDetail
from ballscrew.schemas.jobs import PageQuery, page_of
from ballscrew.schemas.reratings import CHANGES
from ballscrew.schemas.schedules import EXAMPLES, Run, Schedule, ScheduleChange, ScheduleRequest

routes = Routes("schedules", "Re-ratings that run by the calendar, or when an edition is activated.")

_ALL, _ONE = "/v1/schedules", "/v1/schedules/<schedule_id>"
_SWITCH: dict[str, Any] = {
    "scope": "jobs",
    "responses": {200: Schedule},
    "again": lambda _, schedule_id: _document(_own(schedule_id)),
}


@routes.operation(
    "POST",
    _ALL,
    scope="jobs",
    body=ScheduleRequest,
    examples=EXAMPLES,
    responses={201: Schedule},
    errors=[404],  # to a repeat, once the schedule is deleted
    again=lambda schedule_id, body: _created(_own(schedule_id), body),
)
def create_schedule(body: dict[str, Any]) -> Response:
    """Make a schedule"""
    return _created(definitions.create_schedule(store(), caller(), body), body)


@routes.operation("GET", _ALL, scope="jobs", query=PageQuery, responses={200: page_of(Schedule)})
def list_schedules(query: dict[str, Any]) -> dict[str, Any]:
    """List schedules, newest first"""
    return page(
        query,
        lambda after, count: definitions.list_schedules(store(), caller().client, after, count),
        key=lambda schedule: schedule.id,
        key_type=TextKey,
        render=_document,
    )


@routes.operation("GET", _ONE, scope="jobs", responses={200: Schedule})
def get_schedule(schedule_id: str) -> dict[str, Any]:
    """Get a schedule"""
    return _document(_own(schedule_id))


@routes.operation(
    "PATCH",
    _ONE,
    scope="jobs",
    body=ScheduleChange,
    examples={"daily": {"cron": "30 5 * * *"}},
    responses={200: Schedule},
)
def change_schedule(schedule_id: str, body: dict[str, Any]) -> dict[str, Any]:
    """Change a schedule"""
    return _changed(schedule_id, body)


@routes.operation("DELETE", _ONE, scope="jobs", responses={204: {"description": "It is deleted."}})
def delete_schedule(schedule_id: str) -> Response:
    """Delete a schedule

    Its jobs stay, and one that is unfinished goes on.
    """
    definitions.delete_schedule(store(), caller(), _own(schedule_id))
    return no_content()


@routes.operation("POST", f"{_ONE}/pause", **_SWITCH)
def pause_schedule(schedule_id: str) -> dict[str, Any]:
    """Pause a schedule"""
    return _changed(schedule_id, {"paused": True})


@routes.operation("POST", f"{_ONE}/resume", **_SWITCH)
def resume_schedule(schedule_id: str) -> dict[str, Any]:
    """Resume a schedule

    An activation during the pause is made up for; due times are not.
    """
    return _changed(schedule_id, {"paused": False})


@routes.operation("POST", f"{_ONE}/run", errors=[409], **MAKES_JOB)
def run_schedule(schedule_id: str) -> Response:
    """Run a schedule now

    It may be paused. While its last run is unfinished, the answer is 409.
    """
    while True:
        schedule = _own(schedule_id)
        last = get_job(store(), schedule.client, schedule.last_job_id) if schedule.last_job_id else None
        if last and not last.finished:
            raise ProblemError("conflict", ProblemDetail.run_unfinished(job_id=last.id, status=last.status))
        if job := firing.run_now(store(), caller(), schedule):
            return answer_new_job(job)


@routes.operation("GET", f"{_ONE}/runs", scope="jobs", query=PageQuery, responses={200: page_of(Run)})
def list_schedule_runs(schedule_id: str, query: dict[str, Any]) -> dict[str, Any]:
    """List a schedule's runs, newest first"""
    schedule = _own(schedule_id)
    return page(
        query,
        lambda after, count: runs.list_runs(store(), schedule.id, after, count),
        key=lambda run: run.number,
        key_type=NumberKey,
        render=_run_document,
    )


def _run_document(run: runs.Run) -> dict[str, Any]:
    own: dict[str, object] = {
        "trigger": run.trigger,
        "due_at": run.due_at,
        "changes": run.changes,
        "differs": run.differs,
    }
    if run.changes and "gained" in run.changes:
        own |= {"changes": {name: run.changes[name] for name in CHANGES}, "gained": run.changes["gained"]}
    return job_summary(run.job) | own


def _own(schedule_id: str) -> definitions.Schedule:
    return _found(definitions.get_schedule(store(), caller().client, schedule_id.lower()), schedule_id)


def _changed(schedule_id: str, given: dict[str, Any]) -> dict[str, Any]:
    changed = definitions.change_schedule(store(), caller(), _own(schedule_id).id, given)
    return _document(_found(changed, schedule_id), given.get("notify"))


def _found(schedule: definitions.Schedule | None, schedule_id: str) -> definitions.Schedule:
    if schedule is None:
        raise ProblemError("not-found", ProblemDetail.no_such_schedule(schedule_id=schedule_id))
    return schedule


def _created(schedule: definitions.Schedule, body: dict[str, Any]) -> Response:
    location = {"Location": address_of(f"{_ALL}/{schedule.id}")}
    return respond(_document(schedule, body.get("notify")), 201, location)


def _document(schedule: definitions.Schedule, asked_notify: str | None = None) -> dict[str, Any]:
    """A client generated from release 1.0.0 raises on `on_risk`, so only one that has sent it gets it."""
    document = {name: getattr(schedule, name) for name in Schedule._declared_fields if name != "notify_when"}
    is_hidden = schedule.notify == "on_risk" and asked_notify != "on_risk"
    return document | {
        "notify": "on_change" if is_hidden else schedule.notify,
        "notify_when": schedule.notify,
    }
