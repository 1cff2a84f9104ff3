"""Routes that tell an operator how the service is."""

from ballscrew import __version__
from ballscrew.api.routing import Routes
from ballscrew.schemas.jobs import Health

routes = Routes("operations", "For load balancers and monitoring.")


@routes.operation("GET", "/healthz", scope="public", responses={200: Health})
def get_health() -> dict[str, str]:
    """Whether this process answers

    It asks neither the database nor the broker.
    """
    return {"status": "ok", "version": __version__}
