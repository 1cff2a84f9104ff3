"""What comes before every view that needs a key: the key, the client's share, the whole body, and a turn."""

import os
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple
from urllib.parse import unquote

from flask import Flask, Response, g, request
from werkzeug.exceptions import HTTPException

from ballscrew.access.keys import Key
from ballscrew.api.access import Scope, admit
from ballscrew.api.axis_ids import AXES, routed_path
from ballscrew.api.context import vary_by
from ballscrew.api.receiving import receive_plain_body
from ballscrew.api.routing import Operation, Routes
from ballscrew.api.shares import Holding, Shares
from ballscrew.store.database import Store

# In the WSGI environment: an `ExitStack` that the server closes when the answer has been sent.
UNTIL_SENT = "ballscrew.until_sent"

# These can compute for seconds within the request, as can every route that takes a file.
HEAVY_OPERATIONS = (
    "compare_price_lists",
    "create_quote",
    "diff_catalogues",
    "export_axes",
    "export_catalogue",
    "export_price_list",
    "export_rows",
    "get_axis_history",
    "get_axis_report",
    "get_drawing",
    "get_report",
    "get_row",
    "list_availability",
    "list_axes",
    "list_rows",
    "replay_job",
    "update_availability",
    "summarise_axes",
)


class _Route(NamedTuple):
    scope: Scope
    takes_file: bool
    is_heavy: bool
    heeds_prefer: bool


def take_in(app: Flask, store: Store, all_routes: Iterable[Routes]) -> None:
    shares = app.extensions["shares"] = Shares(store.settings.api_threads)
    by_endpoint = app.extensions["keyed_routes"] = {
        f"{routes.name}.{view.__name__}": _route(view.__name__, operation)
        for routes in all_routes
        for _, _, view, operation in routes.operations
        if operation.scope != "public"
    }

    @app.before_request
    def begin() -> None:
        route = by_endpoint.get(request.endpoint or "")
        if route is None or request.method == "OPTIONS":  # which Flask answers itself
            return
        g.caller = caller = admit(route.scope)
        key: Key | None = g.get("key")
        g.holding = holding = shares.enter(
            caller.client, in_browser=bool(key and key.origins), heavy=route.is_heavy
        )
        if route.takes_file:
            return  # its view knows the limit, and calls `uploaded_file`
        # Also where the route reads no body: a request that is cut short must change nothing.
        if request.content_length or "HTTP_TRANSFER_ENCODING" in request.environ:
            receive_plain_body()
        holding.take_turn()

    @app.after_request
    def answer(response: Response) -> Response:
        if (route := by_endpoint.get(request.endpoint or "")) and route.heeds_prefer:
            vary_by(response, "Prefer")
        g.is_streamed = response.is_streamed
        return response

    @app.teardown_request
    def end(_error: BaseException | None) -> None:
        holding: Holding | None = g.pop("holding", None)
        if holding is None:
            return
        if not g.get("is_streamed"):  # a stream is made while it is sent
            holding.end_turn()
        if until_sent := request.environ.get(UNTIL_SENT):
            until_sent.callback(holding.close)
        else:
            holding.close()


@lru_cache(maxsize=64)  # most requests are for the same few paths
def is_heavy(app: Flask, method: str, raw_path: str) -> bool:
    """For the server, which chooses a request's process before Flask sees it."""
    path = unquote(raw_path, "latin-1").removeprefix(os.environ.get("SCRIPT_NAME", ""))
    if path.startswith(f"{AXES}/"):
        path = routed_path(app, path, raw_path)
    try:
        endpoint, _ = app.url_map.bind("").match(path, method)
    except HTTPException:
        return False
    route: _Route | None = app.extensions["keyed_routes"].get(endpoint)
    return route is not None and route.is_heavy and method != "OPTIONS"


def _route(name: str, operation: Operation) -> _Route:
    heeds_prefer = any(parameter.get("name") == "Prefer" for parameter in operation.doc.get("parameters", ()))
    is_heavy = operation.takes_file or name in HEAVY_OPERATIONS
    return _Route(operation.scope, operation.takes_file, is_heavy, heeds_prefer)
