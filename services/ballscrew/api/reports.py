"""A job's report."""

import re
from functools import partial
from typing import Any

import msgspec
from flask import Response

from ballscrew.api.context import store
from ballscrew.api.errors import ProblemError
from ballscrew.api.files import BINARY, negotiated
from ballscrew.api.languages import caller_as_reader, name_language
from ballscrew.api.routing import Routes
from ballscrew.api.submitting import own_job
from ballscrew.jobs.model import Job
from ballscrew.report import MEDIA_TYPES, QUOTE_MEDIA_TYPES, NoReportError, render
from ballscrew.report.html import POLICY
from ballscrew.schemas.fields import Strict, choice
from ballscrew.store.editions import load_editions
from ballscrew.store.lists import lists_used

routes = Routes("reports", "A stored result as a document to read and sign.")

REPORT_CONTENT = {"text/html": {"schema": {"type": "string"}}, "application/pdf": BINARY}
_REPORT = {"description": "The report.", "content": REPORT_CONTENT | {QUOTE_MEDIA_TYPES["xlsx"]: BINARY}}


class ReportQuery(Strict):
    format = choice(
        "Wins over the Accept header. `xlsx` is only for a quote.", QUOTE_MEDIA_TYPES, default="html"
    )


@routes.operation(
    "GET",
    "/v1/jobs/<job_id>/report",
    scope="jobs",
    query=ReportQuery,
    responses={200: _REPORT},
    errors=[406, 409, 410],
)
def get_report(job_id: str, query: dict[str, Any]) -> Response:
    """Get a job's report

    For a selection, a rating, an inspection or a quote; other kinds answer 404. A job that has not succeeded
    answers 409, and a purged one 410.
    """
    job = own_job(job_id)
    format = negotiated(query, QUOTE_MEDIA_TYPES if job.kind == "quote" else MEDIA_TYPES)
    try:
        lists = lists_used(store(), job.client, job.provenance)
        content = render(job, format, partial(load_editions, store()), lists, caller_as_reader(job.id))
    except NoReportError as error:
        raise ProblemError(error.problem, error.detail) from None
    return report_response(content, _file_name(job), format, cache_control="private, no-cache")


def report_response(content: bytes, name: str, format: str, *, cache_control: str) -> Response:
    headers = {"Vary": "Accept", "Cache-Control": cache_control}
    response = Response(content, mimetype=QUOTE_MEDIA_TYPES[format], headers=headers)
    disposition = "attachment" if format == "xlsx" else "inline"
    response.headers.set("Content-Disposition", disposition, filename=f"{name}.{format}")
    if format == "html":
        response.headers["Content-Security-Policy"] = POLICY
    name_language(response)
    return response


def _file_name(job: Job) -> str:
    """A quote goes to a customer, and so is named by its number."""
    if job.kind != "quote":
        return f"ballscrew-{job.kind}-{job.id}"
    return "quote-" + re.sub(r"[^A-Za-z0-9_-]+", "-", msgspec.json.decode(job.result or b"")["number"])
