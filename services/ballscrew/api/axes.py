"""Routes for the installed base."""

import time
from collections.abc import Callable, Mapping
from datetime import date
from typing import Annotated, Any
from unicodedata import normalize

from flask import Response, request
from msgspec import Meta
from msgspec.structs import asdict

from ballscrew.api.axis_ids import AXES, path_of
from ballscrew.api.context import address_of, caller, respond, store
from ballscrew.api.errors import ProblemError
from ballscrew.api.files import TABLE_CONTENT, TABLE_DOWNLOAD, download, negotiated, wanted_format
from ballscrew.api.paging import NumberKey, TextKey, page
from ballscrew.api.routing import Routes
from ballscrew.axes import calendar, editing, finding
from ballscrew.axes.basis import Basis
from ballscrew.axes.changing import change_axis
from ballscrew.axes.curves import wear_curves
from ballscrew.axes.history import history_of
from ballscrew.axes.pages import Listed, page_of_axes
from ballscrew.axes.records import Assessed, Axis
from ballscrew.axes.refreshing import current
from ballscrew.axes.states import axis_document
from ballscrew.axes.summary import summarise_fleet
from ballscrew.axis_sheets.exporting import axes_sheet
from ballscrew.errors import InputError
from ballscrew.jobs.axis_sources import filled_from_job, given_over
from ballscrew.messages import Message
from ballscrew.messages.axes import AxisProblem
from ballscrew.results import Document, as_document
from ballscrew.results.axes import AxisWear, FleetSummary
from ballscrew.schemas import axes as schemas
from ballscrew.schemas.axis_imports import AxisFileQuery, AxisPageOrFileQuery
from ballscrew.schemas.jobs import page_of
from ballscrew.schemas.records import schema_of
from ballscrew.schemas.validation import validate
from ballscrew.tables import MEDIA_TYPES

routes = Routes("axes", "The installed base: screws at work, their wear, and when each falls due.")

ONE_AXIS = f"{AXES}/<axis:axis_id>"
_DayKey = Annotated[int, Meta(ge=0, lt=2**31)]
_MOST_WAIT_S = 25  # for axes to be rated anew. The work that was done is kept for the next request.


def _header(name: str, description: str) -> dict[str, Any]:
    return {"in": "header", "name": name, "description": description, "schema": {"type": "string"}}


_IF_MATCH = _header("If-Match", "The `ETag` that you read. If the axis has changed since, the answer is 412.")
_IF_ABSENT = _header("If-None-Match", "`*` makes the axis only if it does not exist; else the answer is 412.")
_CHANGE: dict[str, Any] = {
    "scope": "jobs",
    "responses": {200: schemas.InstalledAxis},
    "errors": [409, 412, 422],
    "doc": {"parameters": [_IF_MATCH]},
}
_ACTION = _CHANGE | {"again": lambda _, axis_id, **__: _answer(*own_axis(axis_id))}


_FORMATS: dict[str, str] = {"json": "application/json"} | {str(name): it for name, it in MEDIA_TYPES.items()}
_LIST = {
    "description": "A page of axes, or all of them as a file.",
    "content": {"application/json": {"schema": page_of(schemas.InstalledAxis)}, **TABLE_CONTENT},
}


@routes.operation("GET", AXES, scope="jobs", query=AxisPageOrFileQuery, responses={200: _LIST}, errors=[406])
def list_axes(query: dict[str, Any]) -> Response:
    """List or download axes"""
    if (format := negotiated(query, _FORMATS)) != "json":
        return _download(query | {"format": format})
    basis, day, conditions = _basis(), day_asked(query), finding.conditions_of(query)

    def fetch(after: tuple[int, str] | None, count: int) -> list[Listed]:
        start, sort = finding.Place(*after) if after else None, query.get("sort", "id")
        places = finding.find(
            basis, conditions, day, sort=sort, after=start, limit=count, progress=_in_time()
        )
        return page_of_axes(basis, places, count - 1, day, with_replacements=query.get("replacements", True))

    listed = page(
        query,
        fetch,
        key=lambda listed: listed.place,
        key_type=tuple[_DayKey, TextKey],
        render=lambda listed: listed.document,
        is_cut_short=lambda found: bool(found) and found[-1].document is None,
    )
    return respond(listed, headers={"Vary": "Accept"})


@routes.operation(
    "GET", f"{AXES}/export", scope="jobs", query=AxisFileQuery, responses={200: TABLE_DOWNLOAD}, errors=[406]
)
def export_axes(query: dict[str, Any]) -> Response:
    """Download axes

    The same file as the list gives, for generated clients, which read that route as JSON.
    """
    return _download(query)


def _download(query: dict[str, Any]) -> Response:
    basis, day, format = _basis(), day_asked(query), wanted_format(query)
    conditions = finding.conditions_of(query)
    places = finding.find(basis, conditions, day, sort=query.get("sort", "id"), progress=_in_time())
    pieces = axes_sheet(basis, places, day, format, replacements=query.get("replacements", True))
    return download(pieces, "axes", format)


@routes.operation(
    "GET", f"{AXES}/summary", scope="jobs", query=schemas.FleetQuery, responses={200: schema_of(FleetSummary)}
)
def summarise_axes(query: dict[str, Any]) -> Document:
    """Count axes by risk, and say what to stock"""
    quarters = int(query.get("quarters", schemas.DEFAULT_QUARTERS))
    return as_document(
        summarise_fleet(_basis(), finding.conditions_of(query), day_asked(query), quarters, _in_time())
    )


@routes.operation(
    "PUT",
    ONE_AXIS,
    scope="jobs",
    body=schemas.AxisRequest,
    examples=schemas.EXAMPLES,
    responses={200: schemas.InstalledAxis, 201: schemas.InstalledAxis},
    errors=[412],
    doc={"parameters": [_IF_MATCH, _IF_ABSENT]},
)
def put_axis(axis_id: str, body: dict[str, Any]) -> Response:
    """Make or replace an axis

    It is rated at once. Its readings and earlier screws and duties stay. The same body again changes nothing.
    """
    axis_id = editing.checked_id(axis_id)

    def edit(old: Axis | None) -> Axis:
        _require_preconditions(old)
        return editing.put(old, axis_id, _filled(old, body), calendar.today())

    basis = _basis()
    assessed, is_new = change_axis(basis, caller(), axis_id, edit)
    response = _answer(basis, assessed)
    if is_new:
        response.status_code, response.headers["Location"] = 201, address_of(path_of(axis_id))
    return response


@routes.operation(
    "GET", ONE_AXIS, scope="jobs", query=schemas.AxisQuery, responses={200: schemas.InstalledAxis}
)
def get_axis(axis_id: str, query: dict[str, Any]) -> Response:
    """Get an axis, with its state"""
    return _answer(*own_axis(axis_id), day_asked(query))


@routes.operation(
    "PATCH", ONE_AXIS, body=schemas.AxisChange, examples={"moved": {"site": "Hall 2"}}, **_CHANGE
)
def patch_axis(axis_id: str, body: dict[str, Any]) -> Response:
    """Change an axis

    A changed `application` needs `effective_on` or `correction`.
    """

    def edit(old: Axis) -> Axis:
        today = calendar.today()
        whole = editing.patched_body(old, body, today)
        validate(schemas.AxisRequest, whole)
        return editing.put(old, old.id, filled_from_job(store(), caller().client, whole), today)

    return _changed(axis_id, edit)


@routes.operation(
    "POST",
    f"{ONE_AXIS}/readings",
    body=schemas.ReadingRequest,
    examples={"at_a_service": {"on": "2025-06-02", "hours": 12_400}},
    **_ACTION,
)
def add_reading(axis_id: str, body: dict[str, Any]) -> Response:
    """Record a reading of the hour meter"""
    return _changed(axis_id, lambda axis: editing.add_reading(axis, body))


@routes.operation(
    "GET",
    f"{ONE_AXIS}/readings",
    scope="jobs",
    query=schemas.HistoryQuery,
    responses={200: page_of(schemas.MeterReading)},
)
def list_readings(axis_id: str, query: dict[str, Any]) -> dict[str, Any]:
    """List an axis's readings"""
    readings = own_axis(axis_id)[1].axis.readings
    return _page(query, {reading.on.toordinal(): asdict(reading) for reading in readings})


@routes.operation("DELETE", f"{ONE_AXIS}/readings/<on>", **_CHANGE)
def withdraw_reading(axis_id: str, on: str) -> Response:
    """Withdraw the reading of a day"""
    return _withdrawn(axis_id, on, editing.withdraw_reading, AxisProblem.no_such_reading(day=on[:20]))


@routes.operation("DELETE", f"{ONE_AXIS}/screws/<on>", **_CHANGE)
def withdraw_screw(axis_id: str, on: str) -> Response:
    """Withdraw the new screw of a day"""
    return _withdrawn(axis_id, on, editing.withdraw_screw, AxisProblem.no_such_screw(day=on[:20]))


@routes.operation("DELETE", f"{ONE_AXIS}/duties/<on>", **_CHANGE)
def withdraw_duty(axis_id: str, on: str) -> Response:
    """Withdraw the duty that began on a day"""
    return _withdrawn(axis_id, on, editing.withdraw_duty, AxisProblem.no_such_duty(day=on[:20]))


@routes.operation(
    "POST",
    f"{ONE_AXIS}/replace-screw",
    body=schemas.NewScrewRequest,
    examples={"worn_out": {"on": "2025-09-15", "reason": "Backlash"}},
    **_ACTION,
)
def replace_screw(axis_id: str, body: dict[str, Any]) -> Response:
    """Record a new screw

    Wear starts again. Another for the same day corrects this one.
    """
    return _changed(axis_id, lambda axis: editing.replace_screw(axis, body))


@routes.operation(
    "POST",
    f"{ONE_AXIS}/retire",
    body=schemas.RetirementRequest,
    examples={"sold": {"reason": "Sold"}},
    **_ACTION,
)
def retire_axis(axis_id: str, body: dict[str, Any]) -> Response:
    """Retire an axis

    It leaves lists and watches, and keeps its history.
    """
    return _changed(axis_id, lambda axis: editing.retire(axis, body, calendar.today()))


@routes.operation("POST", f"{ONE_AXIS}/restore", **_ACTION)
def restore_axis(axis_id: str) -> Response:
    """Bring a retired axis back"""
    return _changed(axis_id, editing.restore)


@routes.operation(
    "GET",
    f"{ONE_AXIS}/history",
    scope="jobs",
    query=schemas.HistoryQuery,
    responses={200: page_of(schemas.HistoryEntry)},
)
def get_axis_history(axis_id: str, query: dict[str, Any]) -> dict[str, Any]:
    """List every change to an axis, and to its state"""
    return _page(query, dict(enumerate(history_of(store(), caller().client, own_axis(axis_id)[1].axis.id))))


@routes.operation(
    "GET", f"{ONE_AXIS}/wear", scope="jobs", query=schemas.AxisQuery, responses={200: schema_of(AxisWear)}
)
def get_axis_wear(axis_id: str, query: dict[str, Any]) -> Document:
    """Get the wear of each of an axis's screws over time"""
    return as_document(wear_curves(day_asked(query), own_axis(axis_id)[1]))


def own_axis(axis_id: str) -> tuple[Basis, Assessed]:
    """The caller's axis, on today's basis."""
    basis, axis_id = _basis(), normalize("NFC", axis_id)
    if (assessed := current(basis, [axis_id]).get(axis_id)) is None:
        raise _not_found(axis_id)
    return basis, assessed


def day_asked(query: Mapping[str, Any]) -> date:
    return date.fromisoformat(query["as_of"]) if "as_of" in query else calendar.today()


def _basis() -> Basis:
    return Basis(store(), caller().client)


def _not_found(axis_id: str) -> ProblemError:
    return ProblemError("not-found", AxisProblem.no_such_axis(axis_id=axis_id[: schemas.MAX_ID_LENGTH]))


def _filled(old: Axis | None, body: Mapping[str, Any]) -> Mapping[str, object]:
    try:
        return filled_from_job(store(), caller().client, body)
    except InputError:
        # The job may be purged since it was read, and the same body must still change nothing.
        if not old or (old.from_job, old.row) != (body["from_job"], body.get("row")):
            raise
        kept = editing.body_of(old, calendar.today())
        own = editing.SCREW_FIELDS if body.keys() & {"part", "custom_part"} else ()
        names = [name for name in editing.TAKEN_FROM_A_JOB if name not in own]
        return given_over({name: kept[name] for name in names if name in kept}, body)


def _changed(axis_id: str, edit: Callable[[Axis], Axis]) -> Response:
    def checked(old: Axis | None) -> Axis:
        if old is None:
            raise _not_found(axis_id)
        _require_preconditions(old)
        return edit(old)

    basis = _basis()
    try:
        return _answer(basis, change_axis(basis, caller(), normalize("NFC", axis_id), checked)[0])
    except editing.RetiredError as error:
        raise ProblemError("conflict", error.faults[0].message) from None


def _withdrawn(axis_id: str, on: str, withdraw: Callable[[Axis, date], Axis], absent: Message) -> Response:
    def edit(axis: Axis) -> Axis:
        is_a_day = not any(schemas.date_faults({"on": on}, "on"))
        if not is_a_day or (changed := withdraw(axis, date.fromisoformat(on))) == axis:
            raise ProblemError("not-found", absent)
        return changed

    return _changed(axis_id, edit)


def _require_preconditions(old: Axis | None) -> None:
    # A proxy that compresses makes a tag weak. It still names the version.
    if "If-Match" in request.headers and not (old and request.if_match.contains_weak(str(old.version))):
        raise ProblemError(
            "precondition-failed", AxisProblem.changed_meanwhile() if old else AxisProblem.absent()
        )
    if old and request.if_none_match.star_tag:
        raise ProblemError("precondition-failed", AxisProblem.exists())


def _answer(basis: Basis, assessed: Assessed, day: date | None = None) -> Response:
    """The tag is the version's. The state moves with time and the catalogue, so no copy may be kept."""
    headers = {"ETag": f'"{assessed.axis.version}"', "Cache-Control": "no-store"}
    return respond(axis_document(day or calendar.today(), assessed, basis), 200, headers)


def _page(query: Mapping[str, Any], by_key: Mapping[int, object]) -> dict[str, Any]:
    is_rising = query.get("order") == "oldest"

    def fetch(after: int | None, count: int) -> list[int]:
        keys = sorted(by_key, reverse=not is_rising)
        return [key for key in keys if after is None or (key > after if is_rising else key < after)][:count]

    return page(query, fetch, key=lambda key: key, key_type=NumberKey, render=by_key.__getitem__)


def _in_time() -> finding.Progress:
    deadline = time.monotonic() + _MOST_WAIT_S

    def progress(left: int) -> None:
        if time.monotonic() > deadline:
            raise ProblemError("unavailable", AxisProblem.being_rated(left=left), {"Retry-After": "1"})

    return progress
