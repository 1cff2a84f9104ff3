"""The OpenAPI document, built from the routes' declarations."""

import inspect
import json
import re
from collections.abc import Callable, Iterable
from copy import deepcopy
from http import HTTPStatus
from typing import Any

from apispec import APISpec
from apispec.ext.marshmallow import MarshmallowPlugin
from marshmallow import Schema

from ballscrew import __version__
from ballscrew.api.access import is_for_browsers
from ballscrew.api.actors import ACTOR
from ballscrew.api.errors import PROBLEM_JSON
from ballscrew.api.etags import is_catalogue_read
from ballscrew.api.files import ANY_FILE, BINARY
from ballscrew.api.idempotency import IDEMPOTENCY_KEY
from ballscrew.api.languages import WORDING_PARAMETERS
from ballscrew.api.routing import Operation, Routes, View
from ballscrew.problems import TYPES
from ballscrew.schemas.jobs import Job, Problem

_PARAMETER = re.compile(r"<(?:(\w+):)?(\w+)>")
_DESCRIPTION = (
    "Selects and rates ball screws across makers. Units are in the field names. Requests are strict: an "
    "unknown field is refused. Responses may gain fields and enum values, which clients must tolerate."
)
_KEY_SCHEME = {
    "type": "http",
    "scheme": "bearer",
    "description": "From `ballscrew keys create`, with the scope that an operation's `x-scope` names. "
    "Until the first key is made, the embedded set-up needs none from its own machine.",
}
_IF_NONE_MATCH = {
    "in": "header",
    "name": "If-None-Match",
    "description": "The `ETag` of an earlier answer. If it still holds, the answer is 304.",
    "schema": {"type": "string"},
}
_TITLES = dict(reversed(TYPES.values()))  # by status, that of its first type


def build_contract(all_routes: Iterable[Routes]) -> dict[str, Any]:
    plugin = MarshmallowPlugin()
    spec = APISpec("Ballscrew", __version__, "3.1.0", plugins=[plugin], info={"description": _DESCRIPTION})
    assert plugin.converter
    refer: Callable[[type[Schema]], dict[str, Any]] = plugin.converter.resolve_nested_schema
    refer(Job)
    spec.components.security_scheme("key", _KEY_SCHEME)
    for name, parameter in WORDING_PARAMETERS.items():
        spec.components.parameter(name, "query", deepcopy(parameter))
    results, errors = list[dict[str, Any]](), set()
    for routes in all_routes:
        spec.tag({"name": routes.name, "description": routes.description})
        for method, rule, view, operation in routes.operations:
            statuses = _error_statuses(method, rule, operation)
            errors |= statuses
            described = _describe(method, rule, view, operation, statuses) | {"tags": [routes.name]}
            spec.path(_PARAMETER.sub(r"{\2}", rule), operations={method.lower(): described})
            results += map(refer, operation.job_results)
    for status in sorted(errors):
        spec.components.response(_error_name(status), _error_response(status))
    document = spec.to_dict()
    job = document["components"]["schemas"]["Job"]["properties"]
    job["result"] = {"description": job["result"]["description"], "anyOf": [*results, {"type": "null"}]}
    for schema in document["components"]["schemas"].values():
        _keep_defaults_optional(schema)
    return document


def _keep_defaults_optional(schema: dict[str, Any]) -> None:
    """openapi-typescript makes a field with a `default` required, and Python clients send it unasked."""
    for field in schema.get("properties", {}).values():
        if "default" in field:
            field["x-default"] = default = field.pop("default")
            field["description"] = (
                f"{field.get('description', '')} Default: `{json.dumps(default)}`.".lstrip()
            )
        _keep_defaults_optional(field)


def _as_bytes_first(response: dict[str, Any]) -> dict[str, Any]:
    """A generated client reads an answer as the first type that it knows, which must not be text."""
    content = response.get("content", {})
    if BINARY in content.values() and "application/json" not in content:
        response["content"] = {ANY_FILE: deepcopy(BINARY), **content}
    return response


def _describe(method: str, rule: str, view: View, operation: Operation, errors: set[int]) -> dict[str, Any]:
    summary, _, description = (inspect.getdoc(view) or "").partition("\n\n")
    described: dict[str, Any] = {"operationId": view.__name__, "summary": summary, "x-scope": operation.scope}
    described["security"] = [] if operation.scope == "public" else [{"key": []}]
    if is_for_browsers(rule):
        described["x-browser-key"] = True
    if description:
        described["description"] = description
    extra = deepcopy(dict(operation.doc))
    given = extra.pop("parameters", [])
    parameters: list[dict[str, Any]] = [
        {
            "in": "path",
            "name": name,
            "required": True,
            "schema": {"type": "integer" if kind == "int" else "string"},
        }
        for kind, name in _PARAMETER.findall(rule)
        if not any(parameter.get("name") == name for parameter in given)
    ]
    if operation.query:
        parameters.append({"in": "query", "schema": operation.query})
    if is_tagged := is_catalogue_read(method, rule):
        given.append(deepcopy(_IF_NONE_MATCH))
    if operation.takes_idempotency_key(method):
        given.append(deepcopy(IDEMPOTENCY_KEY))
    if operation.changes_something(method):
        given.append(deepcopy(ACTOR))
    if _is_worded(rule, operation):
        given += WORDING_PARAMETERS
    if parameters or given:
        described["parameters"] = parameters + given
    if operation.body:
        content: dict[str, Any] = {"schema": operation.body}
        if operation.examples:
            content["examples"] = {
                name: {"value": deepcopy(body)} for name, body in operation.examples.items()
            }
        required = any(field.required for field in operation.body().fields.values())
        described["requestBody"] = {"required": required, "content": {"application/json": content}}
    responses: dict[int, Any] = {status: _error_name(status) for status in errors}
    for status, answer in operation.responses.items():
        responses[status] = (
            _as_bytes_first(deepcopy(answer))
            if isinstance(answer, dict)
            else {
                "description": HTTPStatus(status).phrase,
                "content": {"application/json": {"schema": answer}},
            }
        )
    if is_tagged:
        responses[304] = {"description": "Unchanged since the tag in `If-None-Match`."}
        for status in (200, 304):
            responses[status]["headers"] = {"ETag": {"required": True, "schema": {"type": "string"}}}
    return described | extra | {"responses": {str(status): responses[status] for status in sorted(responses)}}


def _is_worded(rule: str, operation: Operation) -> bool:
    return operation.scope != "public" and rule.startswith("/v1/")


def _error_statuses(method: str, rule: str, operation: Operation) -> set[int]:
    statuses = set(operation.errors)
    if operation.scope != "public":
        statuses |= {401, 403, 429, 503}
    if _PARAMETER.search(rule):
        statuses.add(404)
    if operation.query or _is_worded(rule, operation):
        statuses |= {414, 422}
    if operation.body or operation.takes_file:
        statuses |= {400, 413, 415, 422}
    if operation.may_store:
        statuses.add(400)  # a malformed `Ballscrew-Actor`
    if operation.takes_idempotency_key(method):
        statuses |= {422} if operation.again else {409, 422}
    return statuses - set(operation.responses)


def _error_name(status: int) -> str:
    return f"Problem{status}"


def _error_response(status: int) -> dict[str, Any]:
    response: dict[str, Any] = {
        "description": _TITLES[status],
        "content": {PROBLEM_JSON: {"schema": Problem}},
    }
    if status in (429, 503):
        response["headers"] = {"Retry-After": {"description": "Seconds.", "schema": {"type": "integer"}}}
    return response
