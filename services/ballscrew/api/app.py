"""Builds the Flask application."""

from functools import cache, partial
from pathlib import Path
from pkgutil import resolve_name
from typing import Any

import msgspec
from flask import Blueprint, Flask, Response, request
from flask_swagger_ui import get_swaggerui_blueprint

from ballscrew.api.access import guard
from ballscrew.api.axis_ids import route_axis_ids
from ballscrew.api.compression import compress
from ballscrew.api.context import respond
from ballscrew.api.contract import build_contract
from ballscrew.api.errors import answer_error
from ballscrew.api.etags import answer_conditionally
from ballscrew.api.intake import take_in
from ballscrew.api.languages import languages, translate_answers
from ballscrew.api.observing import observe
from ballscrew.api.routing import Routes
from ballscrew.languages.catalogue import Language
from ballscrew.schemas.parsing import MAX_BODY_BYTES
from ballscrew.store.database import Store
from ballscrew.web.reference import READERS, reference
from ballscrew.web.routes import ANY_ORIGIN, static_file

# In the contract's order. A plain Flask blueprint stays out of the contract, and needs no key.
BLUEPRINTS = (
    "ballscrew.api.calculations:routes",
    "ballscrew.api.reratings:routes",
    "ballscrew.api.schedules:routes",
    "ballscrew.api.axes:routes",
    "ballscrew.api.axis_imports:routes",
    "ballscrew.api.axis_reports:routes",
    "ballscrew.api.batches:routes",
    "ballscrew.api.profiles:routes",
    "ballscrew.api.jobs:routes",
    "ballscrew.api.rows:routes",
    "ballscrew.api.reports:routes",
    "ballscrew.api.drawings:routes",
    "ballscrew.api.parts:routes",
    "ballscrew.api.catalogues:routes",
    "ballscrew.api.price_lists:routes",
    "ballscrew.api.availability:routes",
    "ballscrew.api.quotes:routes",
    "ballscrew.api.motor_lists:routes",
    "ballscrew.api.templates:routes",
    "ballscrew.api.language_routes:routes",
    "ballscrew.api.webhooks:routes",
    "ballscrew.api.audit:routes",
    "ballscrew.api.health:routes",
    "ballscrew.web.routes:routes",
)


def create_app(store: Store) -> Flask:
    app = Flask("ballscrew", static_folder=None)
    app.config["MAX_CONTENT_LENGTH"] = MAX_BODY_BYTES  # a route that takes more sets its own limit
    app.url_map.merge_slashes = app.url_map.strict_slashes = False  # no redirects
    route_axis_ids(app)
    app.extensions["store"] = store
    app.extensions["is_stopping"] = lambda: False  # until a server says better
    app.register_error_handler(Exception, answer_error)
    # An answer passes through these from the last to the first.
    observe(app, store)
    app.after_request(compress)
    app.after_request(_forbid_sniffing)
    app.after_request(answer_conditionally)
    guard(app, store)
    translate_answers(app)
    take_in(app, store, _routes())
    for blueprint in _blueprints():
        app.register_blueprint(blueprint)
    app.add_url_rule("/openapi.json", "contract", lambda: respond(contract(), 200, ANY_ORIGIN))
    app.add_url_rule(f"/assets/reference/<any({', '.join(READERS)}):scripts>.json", view_func=_for_scripts)
    _add_reference(app)
    return app


@cache
def contract() -> dict[str, Any]:
    return build_contract(_routes())


def _routes() -> list[Routes]:
    return [blueprint for blueprint in _blueprints() if isinstance(blueprint, Routes)]


def _blueprints() -> list[Blueprint]:
    return [resolve_name(name) for name in BLUEPRINTS]


def _for_scripts(scripts: str) -> Response:
    """In the first of the `lang` parameters that is at hand. Like the scripts, it is not in the contract."""
    language = languages().first_of(request.args.getlist("lang"))
    return Response(_encoded_reference(scripts, language), 200, ANY_ORIGIN, content_type="application/json")


@cache
def _encoded_reference(scripts: str, language: Language) -> bytes:
    return msgspec.json.encode(reference(scripts, language, contract()))


def _add_reference(app: Flask) -> None:
    """Swagger UI, at /docs."""
    # With a validator, the page would send the contract's address to an outside service.
    options = {
        "app_name": "Ballscrew API",
        "validatorUrl": None,
        "layout": "BaseLayout",
        "oauth2RedirectUrl": "",
    }
    blueprint = get_swaggerui_blueprint("/docs", "/openapi.json", options)
    app.register_blueprint(blueprint)
    # The blueprint's own route for these files would tag them by their time on disk.
    folder = Path(blueprint.root_path, "dist")
    names = ", ".join(f'"{file.name}"' for file in folder.iterdir())
    app.add_url_rule(f"/docs/<any({names}):name>", "docs_asset", partial(static_file, folder))


def _forbid_sniffing(response: Response) -> Response:
    response.headers["X-Content-Type-Options"] = "nosniff"
    return response
