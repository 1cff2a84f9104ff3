"""One declaration for each route gives its access check, its validation and its part of the contract."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import wraps
from typing import Any

from flask import Blueprint, Response, g
from marshmallow import Schema

from ballscrew.api.access import Scope, admit
from ballscrew.api.context import respond
from ballscrew.api.errors import ProblemError
from ballscrew.api.reading import read_body, read_query
from ballscrew.messages.service import ProblemDetail

View = Callable[..., Any]


@dataclass(frozen=True, kw_only=True)
class Operation:
    """The view's name is the operation's id, and its docstring the summary and description."""

    scope: Scope
    # Status → the schema of a JSON answer, or an OpenAPI response object for anything else.
    responses: Mapping[int, type[Schema] | dict[str, Any]]
    body: type[Schema] | None = None  # validated, and passed to the view as `body`
    query: type[Schema] | None = None  # likewise, as `query`
    errors: Sequence[int] = ()  # beyond those that the rest implies
    examples: Mapping[str, Any] = field(default_factory=dict)  # of the body, by name
    job_results: Sequence[type[Schema]] = ()  # what the jobs that this route makes can end with
    doc: Mapping[str, Any] = field(default_factory=dict)  # more OpenAPI: `parameters`, `requestBody`


class Routes(Blueprint):
    """The routes under one tag of the contract."""

    def __init__(self, name: str, description: str) -> None:
        super().__init__(name, __name__)
        self.description = description
        self.operations: list[tuple[str, str, View, Operation]] = []

    def operation(self, method: str, rule: str, **declared: Any) -> Callable[[View], View]:
        """Takes the fields of `Operation`. The view returns a `Response`, or data to send as JSON."""
        operation = Operation(**declared)

        def register(view: View) -> View:
            @wraps(view)
            def guarded(**arguments: Any) -> Response:
                if operation.scope != "public":
                    g.caller = admit(operation.scope)
                if any("\0" in str(value) for value in arguments.values()):
                    raise ProblemError("not-found", ProblemDetail.no_such_name())
                if operation.query:
                    arguments["query"] = read_query(operation.query)
                if operation.body:
                    arguments["body"] = read_body(operation.body)
                answer = view(**arguments)
                return answer if isinstance(answer, Response) else respond(answer)

            self.add_url_rule(rule, view_func=guarded, methods=[method])
            self.operations.append((method, rule, view, operation))
            return view

        return register
