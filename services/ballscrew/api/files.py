"""Tables as uploads and downloads."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import IO, Any, TypeVar

from flask import Response, request
from werkzeug.exceptions import RequestEntityTooLarge

from ballscrew.api.errors import ProblemError
from ballscrew.api.idempotency import identify_upload
from ballscrew.api.receiving import receive_body, temporary_folder_in_use
from ballscrew.errors import InputError, TooLargeError
from ballscrew.messages.files import BadFile
from ballscrew.messages.frames import all_of
from ballscrew.messages.service import BadCall, ProblemDetail
from ballscrew.tables import MEDIA_TYPES, READ_MEDIA_TYPES, Format, Options
from ballscrew.tables.cells import MB

_Name = TypeVar("_Name", bound=str)

_MULTIPART = "multipart/form-data"
ANY_FILE = "application/octet-stream"  # in Accept: whatever the route gives
_FORM_OVERHEAD_BYTES = 10_000

# For the contract.
BINARY = {"schema": {"type": "string", "format": "binary"}}
_FORM = {"type": "object", "required": ["file"], "properties": {"file": BINARY["schema"]}}
TABLE_CONTENT = dict.fromkeys(MEDIA_TYPES.values(), BINARY)
UPLOAD_CONTENT = {**dict.fromkeys(READ_MEDIA_TYPES.values(), BINARY), _MULTIPART: {"schema": _FORM}}
TABLE_UPLOAD = {"required": True, "content": UPLOAD_CONTENT}
TABLE_DOWNLOAD = {"description": "A CSV or XLSX file.", "content": TABLE_CONTENT}


@contextmanager
def uploaded_file(max_bytes: int) -> Iterator[IO[bytes]]:
    """The body, or a form's `file`. What it is shows in its bytes: senders often state a wrong type."""
    too_large = BadFile.too_large(limit_mb=max_bytes // MB)
    file = receive_body(max_bytes + _FORM_OVERHEAD_BYTES, too_large)
    if request.mimetype == _MULTIPART:
        file = _form_file()
    if file.seek(0, 2) > max_bytes:
        raise TooLargeError.at("", too_large)
    file.seek(0)
    identify_upload(file)
    yield file


def uploaded_name_and_type() -> tuple[str, str]:
    """What the sender says of the file that `uploaded_file` gave. Either can be empty."""
    if request.mimetype != _MULTIPART:
        return "", request.mimetype
    file = request.files["file"]
    return file.filename or "", file.mimetype


def _form_file() -> IO[bytes]:
    not_one_file = InputError.at("", BadCall.bad_body__form())
    request.max_form_parts = 2  # Werkzeug would hold a thousand in memory before they were refused
    try:
        with temporary_folder_in_use():
            files = request.files.getlist("file")
    except RequestEntityTooLarge:
        raise not_one_file from None
    if len(files) != 1 or len(request.files) > 1 or request.form:
        raise not_one_file
    return files[0].stream


def table_options(query: Mapping[str, Any]) -> Options:
    """From a `TableQuery`."""
    return Options(query.get("decimal"), query.get("encoding"), query.get("sheet"))


def negotiated(query: Mapping[str, Any], media_types: Mapping[_Name, str]) -> _Name:
    """By `format`, else by the Accept header, else the first."""
    formats = {media_type: format for format, media_type in media_types.items()}
    wanted = request.accept_mimetypes
    accepted = wanted.best_match(formats) or (next(iter(formats)) if not wanted or wanted[ANY_FILE] else None)
    format: _Name | None = query.get("format") or formats.get(accepted or "")
    if format is None:
        raise ProblemError("not-acceptable", ProblemDetail.formats_offered(media_types=all_of(list(formats))))
    return format


def wanted_format(query: Mapping[str, Any]) -> Format:
    return negotiated(query, MEDIA_TYPES)


def download(pieces: Iterator[bytes], name: str, format: Format) -> Response:
    response = Response(pieces, mimetype=MEDIA_TYPES[format], headers={"Vary": "Accept"})
    response.headers.set("Content-Disposition", "attachment", filename=f"{name}.{format}")
    return response
