"""Gives catalogue reads and static files an `ETag`, and answers `If-None-Match` with 304.

A tag is the hash of the body that this caller would get. So every process gives the same one, it changes
whenever the answer does, and it is compared only after the route's access check and rate limit.
"""

import hashlib

from flask import Response, request
from werkzeug.datastructures import Range
from werkzeug.exceptions import RequestedRangeNotSatisfiable

from ballscrew import __version__
from ballscrew.api.context import vary_by
from ballscrew.api.errors import answer_error

_READS = ("GET", "HEAD")
_CATALOGUE_PATHS = (
    "/v1/catalogues",
    "/v1/price-lists",
    "/v1/motor-lists",
    "/v1/parts",
    "/v1/equivalents",
    "/v1/designations",
    "/v1/methods",
    "/v1/templates",
)
_PUBLIC_PATHS = ("/openapi.json", "/docs", "/widget.js", "/assets")


def is_catalogue_read(method: str, path: str) -> bool:
    return method in _READS and path.startswith(_CATALOGUE_PATHS)


def tag_download(response: Response, *sources: str) -> Response:
    """Tags a stream by all that it is made from, so that it need not be read to be hashed."""
    # Weak, since another build of zlib may pack the same workbook into other bytes.
    response.set_etag(_hash("\n".join((__version__, *sources)).encode()), weak=True)
    return response


def answer_conditionally(response: Response) -> Response:
    """For `after_request`."""
    if response.status_code != 200 or request.method not in _READS:
        return response
    is_public = request.path == "/" or request.path.startswith(_PUBLIC_PATHS)
    if not (is_public or is_catalogue_read(request.method, request.path)):
        return response
    if (tag := response.get_etag()[0]) is None:
        response.set_data(body := response.get_data())  # a stream thereby gets its length
        response.set_etag(tag := _hash(body))
    # `no-cache` lets a copy be kept, but not be used without asking.
    response.headers["Cache-Control"] = "no-cache" if is_public else "private, no-cache"
    if not is_public:
        vary_by(response, "Authorization")
    if request.if_none_match.contains_weak(tag):
        response.status_code = 304  # Werkzeug then sends no body
        return response
    return _requested_range(response) if is_public else response


def _hash(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()[:32]


def _requested_range(response: Response) -> Response:
    # Werkzeug would also take a weak tag, which may belong to a compressed copy.
    if request.headers.get("If-Range") not in (None, response.headers["ETag"]):
        return response
    # HTTP lets a server send the whole for these. Werkzeug would call them unsatisfiable.
    if "Range" in request.headers and not _is_plain(request.range, response.content_length or 0):
        return response
    try:
        response.make_conditional(request, accept_ranges=True, complete_length=response.content_length)
    except RequestedRangeNotSatisfiable as error:
        return answer_error(error)  # Flask's error handlers do not run this late
    return response


def _is_plain(wanted: Range | None, size_bytes: int) -> bool:
    """One range of bytes, and not more of the last ones than there are."""
    if wanted is None or wanted.units != "bytes" or len(wanted.ranges) != 1:
        return False
    return wanted.ranges[0][0] >= -size_bytes
