"""Routes that give the rows of a batch or a re-rating."""

from contextlib import suppress
from itertools import islice
from pkgutil import resolve_name
from typing import Any

import msgspec
from flask import Response

from ballscrew import engine
from ballscrew.api.context import respond, store
from ballscrew.api.errors import ProblemError
from ballscrew.api.files import TABLE_CONTENT, TABLE_DOWNLOAD, download, negotiated, wanted_format
from ballscrew.api.languages import recall_sentences
from ballscrew.api.paging import NumberKey, page
from ballscrew.api.routing import Routes
from ballscrew.api.submitting import own_job
from ballscrew.engine.kinds import in_full, kind_of
from ballscrew.errors import InputError
from ballscrew.jobs.kinds import KINDS
from ballscrew.jobs.model import Job
from ballscrew.jobs.reratings.records import rated_on
from ballscrew.jobs.rows import COUNTED, read_rows, unpacked_bytes
from ballscrew.messages.audit import RowNote
from ballscrew.messages.service import ProblemDetail
from ballscrew.schemas.jobs import page_of
from ballscrew.schemas.rows import Row, RowFileQuery, RowInFull, RowQuery
from ballscrew.store.editions import load_editions
from ballscrew.store.lists import lists_used
from ballscrew.tables import MEDIA_TYPES, write_table
from ballscrew.tables.cells import MB
from ballscrew.watching.replaying import has_length_in_doubt

routes = Routes("rows", "The rows of batches and re-ratings.")

_JSON = "application/json"
_FORMATS: dict[Any, str] = {"json": _JSON} | MEDIA_TYPES
_PAGE_BYTES = 16 * MB
_ROWS = {
    "description": "A page of rows, or all of them as a file.",
    "content": {_JSON: {"schema": page_of(Row)}, **TABLE_CONTENT},
}


@routes.operation(
    "GET",
    "/v1/jobs/<job_id>/rows",
    scope="jobs",
    query=RowQuery,
    responses={200: _ROWS},
    errors=[406, 409, 410],
)
def list_rows(job_id: str, query: dict[str, Any]) -> Response:
    """List or download a job's rows

    In the order of the input, once the job has ended. One that was cancelled or failed has those that it had
    finished. A page of very large rows can be shorter than `limit`.
    """
    job, records = _job_with_rows(job_id)
    wanted = {name: query[name] for name in COUNTED if name in query}
    format = negotiated(query, _FORMATS)
    if format != "json":
        headers, cells = records.sheet_layout(store(), job)
        rows = map(cells, read_rows(store(), job.id, **wanted))
        text_bytes = unpacked_bytes(store(), job.id) if format == "xlsx" else 0
        pieces = write_table(
            format, headers, rows, sheet="Rows", expected_rows=job.done, expected_text_bytes=text_bytes
        )
        return download(pieces, f"{job.kind}-{job.id}", format)

    def fetch(after: int | None, count: int) -> list[tuple[int, msgspec.Raw]]:
        found, size_bytes = [], 0
        for row in islice(read_rows(store(), job.id, after=after or 0, **wanted), count):
            found.append((row["row"], msgspec.Raw(msgspec.json.encode(row))))
            if size_bytes > _PAGE_BYTES:
                break
            size_bytes += len(found[-1][1])
        return found

    listed = page(
        query,
        fetch,
        key=lambda row: row[0],
        key_type=NumberKey,
        render=lambda row: row[1],
        is_cut_short=lambda rows: sum(len(row[1]) for row in rows[:-1]) > _PAGE_BYTES,
    )
    return respond(listed, headers={"Vary": "Accept"})


@routes.operation(
    "GET",
    "/v1/jobs/<job_id>/rows/export",
    scope="jobs",
    query=RowFileQuery,
    responses={200: TABLE_DOWNLOAD},
    errors=[406, 409, 410],
)
def export_rows(job_id: str, query: dict[str, Any]) -> Response:
    """Download a job's rows

    The same file as the list of rows gives, for generated clients, which read that route as JSON.
    """
    response: Response = list_rows(job_id, query | {"format": wanted_format(query)})
    return response


@routes.operation(
    "GET", "/v1/jobs/<job_id>/rows/<int:row>", scope="jobs", responses={200: RowInFull}, errors=[409, 410]
)
def get_row(job_id: str, row: int) -> dict[str, Any]:
    """Get one row with its full rating or selection"""
    job, _ = _job_with_rows(job_id)
    found = next(read_rows(store(), job.id, after=row - 1, last=row), None) if row < 2**62 else None
    if found is None:
        raise ProblemError("not-found", ProblemDetail.no_such_row(row=row))
    if job.kind == "rerating":
        editions, lists = rated_on(store(), job, found)
        is_rated = found["after"] is not None
    else:
        editions = load_editions(store(), job.editions)
        lists = lists_used(store(), job.client, job.provenance)
        is_rated = found["verdict"] != "error"
    result = None
    if asked := found.get("request") if is_rated else None:
        with suppress(InputError):  # the engine has been upgraded since
            result = engine.compute(kind_of(asked), in_full(asked), editions, lists)
    if "axis" in found and result and result["verdict"] == "pass" and has_length_in_doubt(found):
        result = None
    provenance = engine.provenance(asked or {}, editions, lists)
    stored, today = job.provenance["method_version"], provenance["method_version"]
    upgrade = {} if stored == today else {"upgrade": str(RowNote.upgraded(stored=stored, today=today))}
    return found | {"result": result, "provenance": provenance, **upgrade}


def _job_with_rows(job_id: str) -> tuple[Job, Any]:
    """With the module that knows its kind's rows."""
    job = own_job(job_id)
    if not (records := KINDS[job.kind].records):
        raise ProblemError("not-found", ProblemDetail.kind_has_no_rows(kind=job.kind))
    if job.purged_at:
        raise ProblemError("gone", ProblemDetail.rows_purged())
    if not job.finished:
        raise ProblemError("conflict", ProblemDetail.rows_unfinished(status=job.status))
    recall_sentences(job.id)
    return job, resolve_name(records)
