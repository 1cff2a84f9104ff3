"""The route that takes a trace or a G-code program."""

from typing import Any

from flask import Response

from ballscrew.api.context import store
from ballscrew.api.files import BINARY, TABLE_UPLOAD, UPLOAD_CONTENT, uploaded_file, uploaded_name_and_type
from ballscrew.api.routing import Routes
from ballscrew.api.submitting import makes_job_of_file, submit_upload
from ballscrew.profiles.files import MAX_BYTES, accept
from ballscrew.schemas.profile_files import ProfileQuery, Profiles
from ballscrew.store.uploads import new_upload
from ballscrew.tables.opening import sha256_of

routes = Routes("profiles", "Motion from a drive's trace or a G-code program.")

_BODY = TABLE_UPLOAD | {"content": UPLOAD_CONTENT | {"text/plain": BINARY, "text/x-gcode": BINARY}}


@routes.operation(
    "POST",
    "/v1/profiles",
    query=ProfileQuery,
    job_results=[Profiles],
    **makes_job_of_file(_BODY),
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
        return submit_upload("profile", query | {"upload": described}, upload)
