"""The route that takes a batch."""

from typing import Any

from flask import Response

from ballscrew.api.context import store
from ballscrew.api.files import BINARY, TABLE_UPLOAD, UPLOAD_CONTENT, uploaded_file
from ballscrew.api.routing import Routes
from ballscrew.api.submitting import makes_job_of_file, submit_upload
from ballscrew.batches.files import accept
from ballscrew.schemas.batches import EXAMPLE, LIMITS, Batch, BatchQuery, BatchRequest
from ballscrew.store.uploads import new_upload

routes = Routes("batches", "Many selections and ratings as one job.")

_BODY = TABLE_UPLOAD | {
    "content": {
        "application/json": {"schema": BatchRequest, "examples": {"routers": {"value": EXAMPLE}}},
        "application/jsonl": BINARY,
        **UPLOAD_CONTENT,
    }
}


@routes.operation(
    "POST",
    "/v1/batches",
    query=BatchQuery,
    job_results=[Batch],
    **makes_job_of_file(_BODY),
)
def create_batch(query: dict[str, Any]) -> Response:
    """Select and rate up to 1,000,000 axes

    As JSON, JSON Lines, CSV, XLSX, XLS or ODS, of up to 500 MB. A bad row gets its own error and the others
    go on. The job's `request` describes the file under `upload`, in place of the items.
    """
    with uploaded_file(LIMITS.size_bytes) as file, new_upload(store(), file) as upload:
        return submit_upload("batch", accept(file, query).request, upload)
