"""Gives each request an id, a log line and a place in the metrics."""

import logging
import os
import re
import time

from flask import Flask, Response, g, request

from ballscrew import logs
from ballscrew.monitoring.request_counts import RequestCounts
from ballscrew.store.database import Store

_REQUEST_ID = re.compile(r"[A-Za-z0-9._:=-]{1,128}")
_PROBES = ("get_health", "get_readiness", "get_metrics")

log = logging.getLogger("ballscrew.request")


def observe(app: Flask, store: Store) -> None:
    counts = app.extensions["request_counts"] = RequestCounts(store)

    @app.before_request
    def begin() -> None:
        given = request.environ.get("HTTP_X_REQUEST_ID", "")
        request_id = given if _REQUEST_ID.fullmatch(given) else os.urandom(12).hex()
        g.began = time.perf_counter(), request_id, logs.about.set({"request_id": request_id})

    @app.after_request
    def end(response: Response) -> Response:
        started, request_id, token = g.began
        seconds = time.perf_counter() - started
        response.headers["X-Request-Id"] = request_id
        # Never the path: callers must not be able to invent series.
        operation = (request.endpoint or "none").rpartition(".")[2]
        counts.count(operation, response.status_code, seconds)
        level = logging.DEBUG if operation in _PROBES and response.status_code == 200 else logging.INFO
        if log.isEnabledFor(level):
            log.log(level, "A request was answered.", extra=_fields(response, seconds))
        logs.about.reset(token)
        return response


def _fields(response: Response, seconds: float) -> dict[str, object]:
    """No header, query or body: they hold keys and customers' data."""
    fields = {
        "method": request.method,
        "path": request.path[:200],
        "status": response.status_code,
        "duration_ms": round(seconds * 1000, 2),
    }
    if key := g.get("key"):
        fields |= {"client": key.client, "key_id": key.id}
    job_id = (request.view_args or {}).get("job_id")
    if response.status_code in (201, 202):
        job_id = response.headers.get("Location", "").partition("/v1/jobs/")[2]
    return fields | {"job_id": job_id[:36]} if job_id else fields
