"""Routes that import, list and export motor lists."""

from typing import Any

import msgspec
from flask import Response

from ballscrew.api.context import caller, respond, store
from ballscrew.api.errors import ProblemError
from ballscrew.api.etags import tag_download
from ballscrew.api.files import (
    TABLE_DOWNLOAD,
    TABLE_UPLOAD,
    download,
    table_options,
    uploaded_file,
    wanted_format,
)
from ballscrew.api.routing import Routes
from ballscrew.api.stored_lists import answer_import, id_in_path, page_by_id
from ballscrew.errors import InputError
from ballscrew.motor_sheets.exporting import export_motor_list as exported
from ballscrew.motor_sheets.reading import read_motor_list
from ballscrew.motor_sheets.table import LIMITS
from ballscrew.motors.example import EXAMPLE_NAME
from ballscrew.schemas.catalogues import FormatQuery
from ballscrew.schemas.jobs import PageQuery, page_of
from ballscrew.schemas.motor_lists import (
    MotorImportQuery,
    MotorListDetails,
    MotorListImport,
    MotorListSummary,
)
from ballscrew.store import motor_lists

routes = Routes("motor-lists", "The motors that a client chooses from.")

_ONE = "/v1/motor-lists/<motor_list_id>"
_DOC = id_in_path("motor_list_id", "list", EXAMPLE_NAME)


@routes.operation(
    "GET", "/v1/motor-lists", scope="previews", query=PageQuery, responses={200: page_of(MotorListSummary)}
)
def list_motor_lists(query: dict[str, Any]) -> dict[str, Any]:
    """List the caller's motor lists, and the example

    By id.
    """
    entries = motor_lists.list_motor_lists(store(), caller().client)
    return page_by_id(query, entries, lambda entry: entry.document)


@routes.operation(
    "POST",
    "/v1/motor-lists",
    scope="catalogues",
    query=MotorImportQuery,
    responses={200: MotorListImport, 201: MotorListImport},
    doc={"requestBody": TABLE_UPLOAD},
)
def import_motor_list(query: dict[str, Any]) -> Response:
    """Import a table as a motor list

    All or nothing: a refusal names the bad rows. 200 answers a dry run, and a list which the caller already
    has. `drive.motor_list` then names it. `/v1/templates/motor-list` shows the columns.
    """
    with uploaded_file(LIMITS.size_bytes) as file:
        settings = {name: query[name] for name in ("name", "ignore") if name in query}
        motor_list, notes = read_motor_list(file, options=table_options(query), **settings)
    if query.get("dry_run"):
        return respond(motor_lists.import_document(motor_list, notes, None))
    entry, is_new = motor_lists.keep_motor_list(store(), caller(), motor_list)
    document = motor_lists.import_document(motor_list, notes, entry)
    return answer_import(document, f"/v1/motor-lists/{entry.id}", is_new=is_new)


@routes.operation("GET", _ONE, scope="previews", responses={200: MotorListDetails}, doc=_DOC)
def get_motor_list(motor_list_id: str) -> dict[str, object]:
    """Show a motor list with its motors"""
    entry = _entry(motor_list_id)
    motors = motor_lists.load_motor_list(store(), caller().client, entry).motors
    return entry.document | {"motors": msgspec.to_builtins(motors)}


@routes.operation(
    "GET",
    f"{_ONE}/export",
    scope="previews",
    query=FormatQuery,
    responses={200: TABLE_DOWNLOAD},
    errors=[406],
    doc=_DOC,
)
def export_motor_list(motor_list_id: str, query: dict[str, Any]) -> Response:
    """Export a motor list in the form that the import reads"""
    entry, format = _entry(motor_list_id), wanted_format(query)
    motor_list = motor_lists.load_motor_list(store(), caller().client, entry)
    return tag_download(download(exported(motor_list, format), entry.name, format), entry.hash, format)


def _entry(name: str) -> motor_lists.Entry:
    try:
        return motor_lists.require_motor_list(store(), caller().client, name)
    except InputError as error:
        raise ProblemError("not-found", error.faults[0].message) from None
