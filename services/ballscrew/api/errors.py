"""Turns every error into a problem document."""

import logging
from collections.abc import Mapping
from typing import Any

from flask import Response, request
from werkzeug.exceptions import ClientDisconnected, HTTPException

from ballscrew.api.context import respond
from ballscrew.errors import BacklogError, InputError, StoreError, UnreadableError
from ballscrew.messages import Message
from ballscrew.messages.service import BadCall, ProblemDetail
from ballscrew.problems import input_problem, problem, status_problem

PROBLEM_JSON = "application/problem+json"

log = logging.getLogger(__name__)


class ProblemError(Exception):
    """A refusal that is not about a field. `name` is a key of `problems.TYPES`."""

    def __init__(self, name: str, detail: Message | str, headers: Mapping[str, str] | None = None) -> None:
        super().__init__(detail)
        self.document = problem(name, detail)
        self.headers = headers


class BrokenBodyError(Exception):
    """The body did not arrive whole. No `OSError` or `ValueError`, which readers of streams swallow."""

    def __init__(self, cause: Message) -> None:
        super().__init__(cause)
        self.cause = cause


def answer_error(error: Exception) -> Response:
    match error:
        case InputError():
            return _answer(input_problem(error))
        case BrokenBodyError():
            return answer_error(UnreadableError.at("", error.cause))
        case ClientDisconnected():  # Werkzeug's own check, under a server other than ours
            return answer_error(UnreadableError.at("", BadCall.bad_body__cut_short()))
        case ProblemError():
            return _answer(error.document, error.headers)
        case BacklogError():
            return _answer(problem("too-many-requests", str(error)), {"Retry-After": "5"})
        case StoreError():
            log.warning("%s", error)
            return _answer(problem("unavailable", ProblemDetail.database_unavailable()), {"Retry-After": "2"})
        case HTTPException(code=404):
            return _answer(problem("not-found", ProblemDetail.no_such_route(path=request.path)))
        case HTTPException(code=int(code)):
            headers = {name: value for name, value in error.get_headers() if name != "Content-Type"}
            return _answer(status_problem(code, error.description or error.name), headers)
    log.error("A request failed.", exc_info=error)
    return _answer(problem("internal-error", ProblemDetail.see_the_log()))


def _answer(document: dict[str, Any], headers: Mapping[str, str] | None = None) -> Response:
    return respond(document, document["status"], headers, PROBLEM_JSON)
