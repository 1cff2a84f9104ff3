"""Serves the page and the widget. Both are static files that call the public API."""

from pathlib import Path

from flask import Blueprint, Response, send_from_directory

from ballscrew.report import STYLE_HASH

STATIC = Path(__file__).with_name("static")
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

routes = Blueprint("web", __name__)


@routes.get("/")
def page() -> Response:
    response = send_from_directory(STATIC, "index.html")
    response.headers["Content-Security-Policy"] = POLICY
    return response


@routes.get("/widget.js", defaults={"name": "widget.js"})
@routes.get("/assets/<any(common, selector, page, styles):folder>/<name>")
def asset(name: str, folder: str = ".") -> Response:
    response = send_from_directory(STATIC / folder, name)
    response.headers.update(ANY_ORIGIN)
    return response
