"""The route that takes a trace or a G-code program."""

from typing import Any

from flask import Response

from ballscrew.api.context import store
from ballscrew.api.files import TABLE_UPLOAD, uploaded_file, uploaded_name_and_type
from ballscrew.api.routing import Routes
from ballscrew.api.submitting import MAKES_JOB, submit_job
from ballscrew.profiles.files import MAX_BYTES, accept
from ballscrew.schemas.profile_files import ProfileQuery, Profiles
from ballscrew.store.uploads import new_upload
from ballscrew.tables.opening import sha256_of

routes = Routes("profiles", "Motion from a drive's trace or a G-code program.")

_CONTENT: Any = TABLE_UPLOAD["content"]
_BODY = TABLE_UPLOAD | {
    "content": _CONTENT | dict.fromkeys(["text/plain", "text/x-gcode"], _CONTENT["text/csv"])
}


@routes.operation(
    "POST",
    "/v1/profiles",
    query=ProfileQuery,
    job_results=[Profiles],
    **MAKES_JOB | {"doc": MAKES_JOB["doc"] | {"requestBody": _BODY}},
)
def create_profile(query: dict[str, Any]) -> Response:
    """Turn a trace or a G-code program into profiles

    A trace is CSV or a workbook of up to 5,000,000 samples, and a program has up to 2,000,000 blocks; either
    up to 1,000 MB. Each axis of the result has a `profile`, which a request takes as `application.profile`.
    The job's progress is in per cent, and its `request` describes the file under `upload`.
    """
    with uploaded_file(MAX_BYTES) as file, new_upload(store(), file) as upload:
        name, media_type = uploaded_name_and_type()
        format = accept(file, query, name=name, media_type=media_type)
        described = {"format": format, "size_bytes": file.seek(0, 2), "sha256": sha256_of(file)}
        return submit_job(
            "profile",
            query | {"upload": described},
            check=lambda _: upload.save(),  # only once nothing else stands in the way
            attach=lambda connection, job: upload.give_to(connection, job.id),
        )
