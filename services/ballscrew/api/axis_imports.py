"""The route that takes a sheet of axes."""

from typing import Any

from flask import Response

from ballscrew.api.context import store
from ballscrew.api.files import TABLE_UPLOAD, uploaded_file
from ballscrew.api.routing import Routes
from ballscrew.api.submitting import makes_job_of_file, submit_upload
from ballscrew.axis_sheets.files import accept
from ballscrew.schemas.axis_imports import LIMITS, AxisImport, AxisImportQuery
from ballscrew.store.uploads import new_upload

routes = Routes("imports", "Sheets that add, update and retire installed axes.")


@routes.operation(
    "POST",
    "/v1/axes/imports",
    query=AxisImportQuery,
    job_results=[AxisImport],
    **makes_job_of_file(TABLE_UPLOAD),
)
def import_axes(query: dict[str, Any]) -> Response:
    """Add, update and retire axes and readings from a sheet

    CSV, XLSX, XLS or ODS, with one row for each axis. A bad row is refused and the others go on. An export of
    the list imports again unchanged.
    """
    with uploaded_file(LIMITS.size_bytes) as file, new_upload(store(), file) as upload:
        return submit_upload("axes_import", accept(file, query), upload)
