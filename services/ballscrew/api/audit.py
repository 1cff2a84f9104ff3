"""Routes that show what happened, and that show it again."""

from typing import Any, get_args

from ballscrew.api.access import require_scope
from ballscrew.api.context import caller, store
from ballscrew.api.errors import ProblemError
from ballscrew.api.paging import NumberKey, page
from ballscrew.api.routing import Routes
from ballscrew.api.submitting import own_job
from ballscrew.audit import trail
from ballscrew.audit.replay import replay
from ballscrew.errors import InputError
from ballscrew.messages.reports import NoReport
from ballscrew.messages.requests import BadField
from ballscrew.messages.service import ProblemDetail
from ballscrew.schemas.audit import AuditQuery, Event, Replay
from ballscrew.schemas.jobs import PageQuery, page_of, read_moment
from ballscrew.store.events import SHARED, EventType

routes = Routes("audit", "Who did what and when, and whether a result can be reproduced.")

_OF_A_JOB = [type_ for type_ in get_args(EventType) if type_.startswith("job.")]


@routes.operation("GET", "/v1/audit", scope="jobs", query=AuditQuery, responses={200: page_of(Event)})
def list_events(query: dict[str, Any]) -> dict[str, Any]:
    """List this client's audit events

    Newest first.
    """
    if query.get("shared"):
        require_scope("admin")
    for index, type_ in enumerate(query.get("type", ())):
        if type_ not in get_args(EventType):
            raise InputError.at(f"/type/{index}", BadField.not_a_choice(choices=get_args(EventType)))
    return _events(
        query,
        SHARED if query.get("shared") else caller().client,
        types=query.get("type", ()),
        subject=query.get("subject"),
        actor=query.get("actor"),
        person=query.get("person"),
        **{name: read_moment(query[name]) for name in ("after", "before") if name in query},
    )


@routes.operation(
    "GET", "/v1/jobs/<job_id>/events", scope="jobs", query=PageQuery, responses={200: page_of(Event)}
)
def list_job_events(job_id: str, query: dict[str, Any]) -> dict[str, Any]:
    """List a job's audit events

    Oldest first.
    """
    return _events(query, caller().client, types=_OF_A_JOB, subject=own_job(job_id).id, oldest_first=True)


@routes.operation(
    "POST", "/v1/jobs/<job_id>/replay", scope="jobs", responses={200: Replay}, errors=[409, 410]
)
def replay_job(job_id: str) -> dict[str, Any]:
    """Compute a job again and compare

    It uses the editions that the job used, whichever are active now. The job stays as it is.
    """
    job = own_job(job_id)
    if job.purged_at:
        raise ProblemError("gone", NoReport.job_purged(date=f"{job.purged_at:%Y-%m-%d}"))
    if job.status != "succeeded":
        raise ProblemError("conflict", ProblemDetail.nothing_to_replay(status=job.status))
    return replay(store(), caller(), job)


def _events(query: dict[str, Any], client: str, **filters: Any) -> dict[str, Any]:
    return page(
        query,
        lambda beyond, count: trail.list_events(store(), client, limit=count, beyond_id=beyond, **filters),
        key=lambda event: event["id"],
        key_type=NumberKey,
        render=dict,
    )
