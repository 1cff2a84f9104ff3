"""Routes that select, rate and inspect: as stored jobs, or at once as previews."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

from flask import Response
from marshmallow import Schema

from ballscrew import engine
from ballscrew.api.context import caller_editions, caller_lists
from ballscrew.api.routing import Routes
from ballscrew.api.shares import current_holding
from ballscrew.api.submitting import MAKES_JOB, submit_job
from ballscrew.catalogue.model import Edition
from ballscrew.engine.kinds import CALCULATIONS
from ballscrew.engine.lists import NO_LISTS, Lists
from ballscrew.results import Record, as_json
from ballscrew.schemas import inspection, requests, results

routes = Routes("calculations", "Select a screw for an axis, rate a given one, or judge a measured lead.")

_Calculation = Callable[[dict[str, Any], Sequence[Edition], Lists], Record]
_SELECTIONS = (results.Selection, results.SelectionSummary)
_RATINGS = (results.Rating, results.RatingSummary)


def _by_detail(schemas: Sequence[type[Schema]]) -> dict[int, dict[str, Any]]:
    content = {"application/json": {"schema": {"anyOf": list(schemas)}}}
    return {200: {"description": "In full, or the summary if `detail` asks for it.", "content": content}}


@routes.operation(
    "POST",
    "/v1/selections",
    body=requests.SelectionRequest,
    examples=requests.EXAMPLES["selection"],
    job_results=_SELECTIONS,
    **MAKES_JOB,
)
def create_selection(body: dict[str, Any]) -> Response:
    """Select screws for an axis

    The job succeeds even when no screw passes; its result then says what stands in the way.
    """
    return _submit("selection", body)


@routes.operation(
    "POST",
    "/v1/selections/preview",
    scope="previews",
    body=requests.SelectionPreviewRequest,
    examples=requests.EXAMPLES["selection"],
    responses=_by_detail(_SELECTIONS),
)
def preview_selection(body: dict[str, Any]) -> Response:
    """Select at once, storing nothing"""
    return _preview(partial(engine.answer, "selection"), body)


@routes.operation(
    "POST",
    "/v1/selections/passing",
    scope="previews",
    body=requests.SelectionPreviewRequest,
    examples=requests.EXAMPLES["selection"],
    responses={200: results.PassingScrews},
)
def list_passing_screws(body: dict[str, Any]) -> Response:
    """List every screw that passes a selection, storing nothing

    `limit`, `max_per_maker` and `detail` have no effect here.
    """
    return _preview(engine.passing, body)


@routes.operation(
    "POST",
    "/v1/ratings",
    body=requests.RatingRequest,
    examples=requests.EXAMPLES["rating"],
    job_results=_RATINGS,
    **MAKES_JOB,
)
def create_rating(body: dict[str, Any]) -> Response:
    """Rate one screw for an axis"""
    return _submit("rating", body)


@routes.operation(
    "POST",
    "/v1/ratings/preview",
    scope="previews",
    body=requests.RatingPreviewRequest,
    examples=requests.EXAMPLES["rating"],
    responses=_by_detail(_RATINGS),
)
def preview_rating(body: dict[str, Any]) -> Response:
    """Rate at once, storing nothing"""
    return _preview(partial(engine.answer, "rating"), body)


@routes.operation(
    "POST",
    "/v1/inspections",
    body=inspection.InspectionRequest,
    examples={"travel_errors": inspection.EXAMPLE},
    job_results=[results.Inspection],
    **MAKES_JOB,
)
def create_inspection(body: dict[str, Any]) -> Response:
    """Judge measured travel errors against an accuracy grade"""
    return _submit("inspection", body)


@routes.operation("GET", "/v1/methods", scope="previews", responses={200: results.Methods})
def list_methods() -> dict[str, Any]:
    """List the methods, with each rule's formula and source"""
    return engine.methods()


def _preview(calculate: _Calculation, body: dict[str, Any]) -> Response:
    editions, lists = caller_editions(body.get("catalogues")), caller_lists(body)
    with current_holding().computing_alone():
        return Response(as_json(calculate(body, editions, lists)), content_type="application/json")


def _submit(kind: str, body: dict[str, Any]) -> Response:
    lists = caller_lists(body) if CALCULATIONS[kind].chooses_screws else NO_LISTS
    return submit_job(kind, body, lists=lists, check=partial(engine.check_request, kind, body, lists=lists))
