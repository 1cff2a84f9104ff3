"""Routes that tell an operator how the service is."""

from flask import Response, current_app

from ballscrew import __version__
from ballscrew.api.context import respond, store
from ballscrew.api.routing import Routes
from ballscrew.monitoring.metrics import MEDIA_TYPE, render_metrics
from ballscrew.monitoring.readiness import readiness
from ballscrew.schemas.audit import Readiness
from ballscrew.schemas.jobs import Health

routes = Routes("operations", "For load balancers and monitoring.")


@routes.operation("GET", "/healthz", scope="public", responses={200: Health})
def get_health() -> dict[str, str]:
    """Whether this process answers

    It asks neither the database nor the broker.
    """
    return {"status": "ok", "version": __version__}


@routes.operation("GET", "/readyz", scope="public", responses={200: Readiness, 503: Readiness})
def get_readiness() -> Response:
    """The state of the database, the broker and the workers

    It answers 503 only without the database: until then previews are answered and jobs accepted.
    """
    report = readiness(store())
    return respond(report) if report["database"] == "up" else respond(report, 503, {"Retry-After": "2"})


_METRICS = {
    "description": "Prometheus's text format.",
    "content": {"text/plain": {"schema": {"type": "string"}}},
}


@routes.operation("GET", "/metrics", scope="admin", responses={200: _METRICS})
def get_metrics() -> Response:
    """Metrics for Prometheus

    They are those of the whole service, whichever process answers.
    """
    current_app.extensions["request_counts"].flush()
    return Response(render_metrics(store()), content_type=MEDIA_TYPE)
