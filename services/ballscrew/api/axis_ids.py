"""An axis's id in a path. It is the client's own, and may hold a slash or be one of our words.

WSGI decodes a path before it is routed, so `A%2Fhistory` would become the history of `A`. Below `/v1/axes/`
the path is therefore made anew from the request line, with each encoded slash still encoded.
"""

from collections.abc import Iterable
from functools import lru_cache
from urllib.parse import quote, unquote
from wsgiref.types import StartResponse, WSGIEnvironment

from flask import Flask
from werkzeug.routing import BaseConverter

AXES = "/v1/axes"
_OF_THE_FLEET = ("summary", "export")


class _AxisId(BaseConverter):
    def to_python(self, value: str) -> str:
        return unquote(value)


def route_axis_ids(app: Flask) -> None:
    """Gives the application's rules the converter `axis`."""
    app.url_map.converters["axis"] = _AxisId
    inner = app.wsgi_app

    def with_ids_kept(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        if (path := environ.get("PATH_INFO", "")).startswith(f"{AXES}/"):
            target = environ.get("RAW_URI") or environ.get("REQUEST_URI") or ""
            environ = environ | {"PATH_INFO": routed_path(app, path, target)}
        return inner(environ, start_response)

    app.wsgi_app = with_ids_kept  # type: ignore[method-assign]


def routed_path(app: Flask, path: str, target: str) -> str:
    """For a path below `/v1/axes/`, as WSGI has decoded it from the request line's `target`."""
    decoded, sent = path.removeprefix(f"{AXES}/"), target.partition("?")[0].partition(f"{AXES}/")[2]
    if unquote(sent, "latin-1") != decoded:  # something in between has rewritten the path
        sent = quote(decoded, encoding="latin-1")
    if sent not in _OF_THE_FLEET and (word := unquote(sent.rstrip("/"))) in _OF_THE_FLEET:
        return f"{AXES}/%{ord(word[0]):x}{word[1:]}"  # which no fixed rule matches
    segments = [unquote(segment, "latin-1") for segment in sent.rstrip("/").split("/")]
    # A slash that was not encoded is the id's too, unless one of our words follows it.
    actions = _actions(app)
    end = next((index for index, word in enumerate(segments) if index and word in actions), len(segments))
    axis_id = "/".join(segments[:end]).replace("%", "%25").replace("/", "%2F")
    return "/".join([AXES, axis_id, *segments[end:]])


def path_of(axis_id: str) -> str:
    """The closing slash tells the axis `summary` from the fleet's."""
    path = f"{AXES}/{quote(axis_id, safe='')}"
    return f"{path}/" if axis_id in _OF_THE_FLEET else path


@lru_cache(maxsize=1)
def _actions(app: Flask) -> frozenset[str]:
    """The words that can follow an id."""
    rules = (rule.rule.split("/") for rule in app.url_map.iter_rules() if rule.rule.startswith(f"{AXES}/<"))
    return frozenset(segment for segments in rules for segment in segments[4:5])
