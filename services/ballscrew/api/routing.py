"""One declaration for each route gives its access check, validation, idempotency and part of the contract."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import wraps
from typing import Any

from flask import Blueprint, Response, g, request
from marshmallow import Schema

from ballscrew.api.access import Scope
from ballscrew.api.actors import claimed_person
from ballscrew.api.context import respond
from ballscrew.api.errors import ProblemError
from ballscrew.api.idempotency import once, read_claim
from ballscrew.api.reading import read_body, read_query
from ballscrew.messages.service import ProblemDetail
from ballscrew.store.events import Call, during

View = Callable[..., Any]


@dataclass(frozen=True, kw_only=True)
class Operation:
    """The view's name is the operation's id, and its docstring the summary and description."""

    scope: Scope  # `api.intake` holds the caller to it
    # Status → the schema of a JSON answer, or an OpenAPI response object for anything else.
    responses: Mapping[int, type[Schema] | dict[str, Any]]
    body: type[Schema] | None = None  # validated, and passed to the view as `body`
    query: type[Schema] | None = None  # likewise, as `query`
    errors: Sequence[int] = ()  # beyond those that the rest implies
    examples: Mapping[str, Any] = field(default_factory=dict)  # of the body, by name
    job_results: Sequence[type[Schema]] = ()  # what the jobs that this route makes can end with
    doc: Mapping[str, Any] = field(default_factory=dict)  # more OpenAPI: `parameters`, `requestBody`
    # Answers a repeat under an `Idempotency-Key` from the present state, given the subject of the first
    # request's first event (None if it changed nothing) and the view's arguments. Without it, the first
    # answer is stored and sent again; so give it wherever an answer holds a secret or a job's bodies.
    again: View | None = None

    @property
    def may_store(self) -> bool:
        return self.scope not in ("public", "previews")

    @property
    def takes_file(self) -> bool:
        return "requestBody" in self.doc

    def changes_something(self, method: str) -> bool:
        return self.may_store and method not in ("GET", "HEAD")

    def takes_idempotency_key(self, method: str) -> bool:
        return self.may_store and method == "POST"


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
                if any("\0" in str(value) for value in arguments.values()):
                    raise ProblemError("not-found", ProblemDetail.no_such_name())
                if operation.query:
                    arguments["query"] = read_query(operation.query)
                if operation.body:
                    arguments["body"] = read_body(operation.body)
                if operation.may_store:
                    return _audited(operation, view, arguments)
                return _response(view(**arguments))

            self.add_url_rule(rule, view_func=guarded, methods=[method])
            self.operations.append((method, rule, view, operation))
            return view

        return register


def _audited(operation: Operation, view: View, arguments: dict[str, Any]) -> Response:
    """Run the view so that its events say who called, and its change happens once for each key."""
    claim = read_claim() if operation.takes_idempotency_key(request.method) else None
    key, again = g.get("key"), operation.again
    with during(Call((key and key.name) or None, claimed_person(), claim)):
        if claim is None:
            return _response(view(**arguments))
        return once(
            claim,
            {view.__name__: arguments},
            lambda: _response(view(**arguments)),
            (lambda subject: _response(again(subject, **arguments))) if again else None,
            takes_file=operation.takes_file,
        )


def _response(answer: object) -> Response:
    return answer if isinstance(answer, Response) else respond(answer)
