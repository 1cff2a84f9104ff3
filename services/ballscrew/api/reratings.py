"""The route that rates stored jobs' screws again."""

from typing import Any

from flask import Response

from ballscrew.api.context import caller, store
from ballscrew.api.routing import Routes
from ballscrew.api.submitting import MAKES_JOB, submit_job
from ballscrew.jobs.reratings.stored_jobs import check_source
from ballscrew.schemas.reratings import EXAMPLES, Rerating, ReratingRequest

routes = Routes("reratings", "Which machines a new edition or a changed duty puts at risk.")


@routes.operation(
    "POST", "/v1/reratings", body=ReratingRequest, examples=EXAMPLES, job_results=[Rerating], **MAKES_JOB
)
def create_rerating(body: dict[str, Any]) -> Response:
    """Rate the screws of stored jobs, or installed axes, again

    Each keeps its variant, preload, length and options. Stored jobs are never altered, and a what-if never
    changes an axis.
    """
    return submit_job("rerating", body, check=lambda _: check_source(body, store(), caller().client))
