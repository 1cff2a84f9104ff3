"""Routes for the caller's webhook secret."""

from typing import Any

from flask import Response

from ballscrew.api.actors import ACTOR
from ballscrew.api.context import caller, respond, store
from ballscrew.api.routing import Routes
from ballscrew.schemas.jobs import DEFAULT_OVERLAP_S, WebhookSecret, WebhookSecretRotation
from ballscrew.store.webhook_secrets import Secrets, rotate_secret, secrets_of

routes = Routes("webhooks", "The secret that signs deliveries to a job's `callback_url`.")


@routes.operation(
    "GET", "/v1/webhook-secret", scope="jobs", responses={200: WebhookSecret}, doc={"parameters": [ACTOR]}
)
def get_webhook_secret() -> Response:
    """Get the secret that signs this client's webhooks"""
    return _answer(secrets_of(store(), caller()))


@routes.operation(
    "POST",
    "/v1/webhook-secret/rotate",
    scope="jobs",
    body=WebhookSecretRotation,
    responses={200: WebhookSecret},
    again=lambda _, body: get_webhook_secret(),
)
def rotate_webhook_secret(body: dict[str, Any]) -> Response:
    """Replace the secret

    During the overlap each delivery carries two signatures, and either secret verifies it.
    """
    return _answer(rotate_secret(store(), caller(), body.get("overlap_s", DEFAULT_OVERLAP_S)))


def _answer(secrets: Secrets) -> Response:
    document = {name: value for name, value in secrets._asdict().items() if name != "previous_secret"}
    return respond(document, headers={"Cache-Control": "no-store"})
