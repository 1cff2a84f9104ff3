"""A screw's drawing or model: of a request, or of a stored job."""

from datetime import UTC, datetime
from functools import partial
from typing import Any

from flask import Response

from ballscrew import drawings, engine
from ballscrew.api.context import caller_editions, caller_lists, store
from ballscrew.api.errors import ProblemError
from ballscrew.api.files import BINARY, negotiated
from ballscrew.api.languages import caller_as_reader, name_language
from ballscrew.api.routing import Routes
from ballscrew.api.shares import current_holding
from ballscrew.api.submitting import own_job
from ballscrew.drawings import MEDIA_TYPES, Drawing, NoDrawingError
from ballscrew.engine.kinds import in_full
from ballscrew.report.reader import drawn, written_for
from ballscrew.report.stored_drawings import stored_drawing
from ballscrew.schemas import requests
from ballscrew.schemas.fields import Strict, choice, text
from ballscrew.store.editions import load_editions
from ballscrew.store.lists import lists_used

routes = Routes("drawings", "The screw as ordered: a sheet for the workshop, or a model for the designer.")

_FILE = {
    "description": "The file, under its format's own media type.",
    "content": dict.fromkeys(MEDIA_TYPES.values(), BINARY),
}


class DrawingQuery(Strict):
    format = choice("Wins over the Accept header.", MEDIA_TYPES, default=next(iter(MEDIA_TYPES)))


class StoredDrawingQuery(DrawingQuery):
    part = text("The id of a part that a selection lists. Default: its first candidate.", 300, min_length=1)


@routes.operation(
    "POST",
    "/v1/drawings",
    scope="previews",
    query=DrawingQuery,
    body=requests.RatingPreviewRequest,
    examples=requests.EXAMPLES["rating"],
    responses={200: _FILE},
    errors=[406],
)
def create_drawing(body: dict[str, Any], query: dict[str, Any]) -> Response:
    """Rate a screw and draw it, storing nothing

    A screw of which too little is known answers 422, saying what is missing.
    """
    format = negotiated(query, MEDIA_TYPES)
    editions, lists = caller_editions(body.get("catalogues")), caller_lists(body)
    with current_holding().computing_alone():
        rating = engine.compute("rating", in_full(body), editions, lists)
    try:
        with written_for(caller_as_reader()):
            drawing = drawn(rating, body.get("reference"), datetime.now(UTC))
    except NoDrawingError as error:
        raise ProblemError(error.problem, error.detail) from None
    return _download(drawing, format)


@routes.operation(
    "GET",
    "/v1/jobs/<job_id>/drawing",
    scope="jobs",
    query=StoredDrawingQuery,
    responses={200: _FILE},
    errors=[406, 409, 410],
)
def get_drawing(job_id: str, query: dict[str, Any]) -> Response:
    """Get a job's drawing

    For a rating or a selection; other kinds answer 404. A job that has not succeeded, or that release 1.0.0
    stored, answers 409, a purged one 410, and a screw of which too little is known 422.
    """
    job, format = own_job(job_id), negotiated(query, MEDIA_TYPES)
    lists = lists_used(store(), job.client, job.provenance)
    try:
        drawing = stored_drawing(
            job, query.get("part"), partial(load_editions, store()), lists, caller_as_reader(job.id)
        )
    except NoDrawingError as error:
        raise ProblemError(error.problem, error.detail) from None
    return _download(drawing, format)


def _download(drawing: Drawing, format: str) -> Response:
    response = Response(
        drawings.write(drawing, format), mimetype=MEDIA_TYPES[format], headers={"Vary": "Accept"}
    )
    response.headers.set("Content-Disposition", "attachment", filename=drawings.file_name(drawing, format))
    response.headers["Cache-Control"] = "private, no-cache"
    if format != "step":  # its few words stay English
        name_language(response)
    return response
