"""What all routes that make or return a job share: `Prefer: wait` and the job's document."""

from collections.abc import Mapping
from typing import Any

import msgspec
from flask import Response, current_app, request

from ballscrew.api.context import address_of, caller, caller_lists, respond, store
from ballscrew.api.errors import ProblemError
from ballscrew.api.idempotency import RepeatError, current_key
from ballscrew.api.languages import recall_sentences
from ballscrew.api.preferences import preferred_wait_s
from ballscrew.api.shares import current_holding
from ballscrew.jobs.model import Job
from ballscrew.jobs.queries import get_job, wait_for_job
from ballscrew.jobs.submission import made_by_release_1, submit
from ballscrew.jobs.webhooks import delivery_of
from ballscrew.messages.service import BadCall
from ballscrew.schemas import jobs as schemas
from ballscrew.store.uploads import Upload

MAX_WAIT_S = 30

PREFER = {
    "in": "header",
    "name": "Prefer",
    "description": f"`wait=N` holds the answer until the job ends, for N seconds (at most {MAX_WAIT_S}).",
    "schema": {"type": "string"},
    "example": "wait=10",
}


def _job_response(description: str) -> dict[str, Any]:
    location = {"description": "The job's address.", "required": True, "schema": {"type": "string"}}
    content = {"application/json": {"schema": schemas.Job}}
    return {"description": description, "headers": {"Location": location}, "content": content}


# The part of `Routes.operation`'s arguments that is the same wherever a job is made.
MAKES_JOB: dict[str, Any] = {
    "scope": "jobs",
    "responses": {
        201: _job_response("The job, which ended within the wait."),
        202: _job_response("The job, stored and accepted."),
    },
    "doc": {"parameters": [PREFER]},
    "again": lambda job_id, /, **_: answer_new_job(own_job(job_id)),
}


def makes_job_of_file(request_body: Mapping[str, object]) -> dict[str, Any]:
    """`MAKES_JOB` for a route that takes a file, given the contract's `requestBody`."""
    return MAKES_JOB | {"doc": MAKES_JOB["doc"] | {"requestBody": request_body}}


def submit_upload(kind: str, body: dict[str, Any], upload: Upload) -> Response:
    return submit_job(
        kind,
        body,
        check=lambda _: upload.save(),  # only once nothing else stands in the way
        attach=lambda connection, job: upload.give_to(connection, job.id),
    )


def submit_job(kind: str, body: dict[str, Any], **options: Any) -> Response:
    """Store the job and answer for it. `options` are those of `jobs.submission.submit`."""
    if (key := current_key()) and (job_id := made_by_release_1(store(), caller().client, key, kind, body)):
        raise RepeatError(job_id)
    if "lists" not in options:
        options["lists"] = caller_lists(body)
    return answer_new_job(submit(store(), caller(), kind, body, **options))


def answer_new_job(job: Job) -> Response:
    job, headers = wait_if_preferred(job)
    status = 201 if headers and job.finished else 202
    return respond(job_document(job), status, {"Location": address_of(f"/v1/jobs/{job.id}"), **headers})


def own_job(job_id: str) -> Job:
    """Another client's job is as unknown as one that does not exist."""
    if job := get_job(store(), caller().client, job_id.lower()):
        return job
    raise ProblemError("not-found", BadCall.unknown_job(job_id=job_id))


def wait_if_preferred(job: Job) -> tuple[Job, dict[str, str]]:
    """The job after any wait, and the header that reports the wait."""
    if (wait_s := preferred_wait_s(request.headers.get("Prefer", ""), MAX_WAIT_S)) is None:
        return job, {}
    if not job.finished:
        holding = current_holding()
        if not holding.begin_waiting():  # too many wait already, so this one is answered at once
            return job, {}
        try:
            job = wait_for_job(store(), job, wait_s, current_app.extensions["is_stopping"])
        finally:
            holding.end_waiting()
    return job, {"Preference-Applied": f"wait={wait_s}"}


def job_summary(job: Job) -> dict[str, Any]:
    if job.error or job.result:
        recall_sentences(job.id)
    return {
        "id": job.id,
        "kind": job.kind,
        "status": job.status,
        "reference": job.reference,
        "tags": job.tags,
        "created_at": job.created_at,
        "started_at": job.started_at,
        "finished_at": job.finished_at,
        "purged_at": job.purged_at,
        "progress": {"done": job.done, "total": job.total},
        "error": job.error,
        "provenance": job.provenance,
    }


def job_document(job: Job) -> dict[str, Any]:
    """The bodies go out as the bytes that were stored and hashed."""
    return job_summary(job) | {
        "webhook": delivery_of(store(), job),
        "request": job.request and msgspec.Raw(job.request),
        "result": job.result and msgspec.Raw(job.result),
    }
