"""Serves the page and the widget. Both are static files that call the public API."""

import re
from functools import cache
from pathlib import Path

from flask import Blueprint, Response, send_from_directory

from ballscrew.report import STYLE_HASH

STATIC = Path(__file__).with_name("static")
WIDGET_FOLDERS = ("common", "selector", "form", "results", "widget")  # the other scripts are the page's alone
# Browsers fetch modules from another origin only with CORS. These files are the same for everyone.
ANY_ORIGIN = {"Access-Control-Allow-Origin": "*"}
POLICY = "; ".join(
    (
        "default-src 'none'",
        "script-src 'self'",
        f"style-src 'self' {STYLE_HASH}",  # a report that was fetched with a key inherits this policy
        "img-src 'self'",
        "connect-src 'self'",
        "base-uri 'none'",
        "form-action 'none'",
        "frame-ancestors 'none'",
        "require-trusted-types-for 'script'",
        "trusted-types 'none'",
    )
)

_FOLDERS = sorted(each.name for each in STATIC.iterdir() if each.is_dir())
# Only a comment that has its lines to itself, so that none is looked for within code or text.
_COMMENT_LINES = re.compile(rb"^ *(//.*|/\*([^*]|\*(?!/))*\*/)$", re.MULTILINE)

routes = Blueprint("web", __name__)


def static_file(folder: Path, name: str) -> Response:
    """Without Flask's validators, which go by the file's time. The API tags the content instead."""
    response = send_from_directory(folder, name, conditional=False, etag=False)
    response.headers.remove("Last-Modified")
    response.direct_passthrough = False  # the body is hashed and compressed on its way out
    return response


@cache
def without_comments(source: bytes) -> bytes:
    """Types and comments are a third of what a shopper would download. Every line keeps its number."""
    return _COMMENT_LINES.sub(lambda comment: b"\n" * comment[0].count(b"\n"), source)


@routes.get("/")
def page() -> Response:
    response = static_file(STATIC, "index.html")
    response.headers["Content-Security-Policy"] = POLICY
    return response


@routes.get("/widget.js", defaults={"name": "widget.js"})
@routes.get(f"/assets/<any({', '.join(_FOLDERS)}):folder>/<name>")
def asset(name: str, folder: str = ".") -> Response:
    response = static_file(STATIC / folder, name)
    response.headers.update(ANY_ORIGIN)
    response.headers.remove("Content-Disposition")
    if name.endswith((".js", ".css")):
        response.set_data(without_comments(response.get_data()))
    return response
