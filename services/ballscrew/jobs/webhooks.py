"""Sends the outbox as Standard Webhooks: at least once, signed, and only to listed hosts."""

import http.client
import logging
import random
import socket
import ssl
import threading
from collections import Counter
from contextlib import closing, suppress
from datetime import UTC, datetime
from functools import cache
from http import HTTPStatus
from typing import Any

import msgspec
from sqlalchemy import Row, bindparam, select
from standardwebhooks.webhooks import Webhook

from ballscrew import __version__
from ballscrew.errors import InputError, StoreError
from ballscrew.jobs.callbacks import Callback, check_callback_url
from ballscrew.jobs.model import Job
from ballscrew.jobs.queries import job_without_bodies
from ballscrew.jobs.turns import Turns, clients_in
from ballscrew.messages.service import FailedDelivery
from ballscrew.store.column_types import Clock
from ballscrew.store.database import Store
from ballscrew.store.events import Actor
from ballscrew.store.tables import deliveries, jobs
from ballscrew.store.webhook_secrets import secrets_of

_SENDERS = 128
_SENDERS_PER_CLIENT = 4
_PAUSE_S = 0.25

_DUE = select(deliveries.c.job_id).where(deliveries.c.due_s <= Clock()).order_by(deliveries.c.due_s).limit(1)
_CLIENTS = clients_in(deliveries, deliveries.c.due_s.is_not(None))
_DUE_CLIENTS = select(_CLIENTS).where(
    _DUE.where(deliveries.c.client == _CLIENTS.c.client).scalar_subquery().is_not(None)
)
_NEXT = _DUE.where(deliveries.c.client == bindparam("of_client")).with_for_update(skip_locked=True)
_CLAIM = (
    deliveries.update()
    .where(deliveries.c.job_id == _NEXT.scalar_subquery())
    .values(attempt=deliveries.c.attempt + 1, due_s=Clock() + bindparam("lease_s"))
    .returning(deliveries)
)

_sending: Counter[str] = Counter()
_turns = Turns()
_claiming = threading.Lock()
_sender_freed = threading.Event()

log = logging.getLogger(__name__)


def delivery_of(store: Store, job: Job) -> dict[str, Any] | None:
    """The job's `webhook` field."""
    if job.callback_url is None:
        return None
    with store.read() as connection:
        row = connection.execute(select(deliveries).where(deliveries.c.job_id == job.id)).first()
    unsent = "skipped" if job.finished else "pending"
    due_s = row.due_s if row else None
    return {
        "url": job.callback_url,
        "status": row.status if row else unsent,
        "next_attempt_at": due_s and datetime.fromtimestamp(due_s, UTC),
        "attempts": row.attempts if row else [],
    }


def send_due(store: Store) -> bool:
    """The scheduler's duty. Each attempt has a thread, so a slow receiver holds up only its own client."""
    _sender_freed.clear()
    if not deliver_next(store, wait=False):
        _sender_freed.wait(_PAUSE_S)
    return True


def deliver_next(store: Store, *, wait: bool = True) -> bool:
    """Make one attempt that is due, for the client whose turn it is. False if there is none."""
    with _claiming:
        if (claimed := _claim(store)) is None:
            return False
        delivery, job = claimed
        _sending[job.client] += 1
        _turns.served(job.client)
    sender = threading.Thread(target=_send, args=[store, delivery, job], name="webhook")
    sender.start()
    if wait:
        sender.join()
    return True


def _has_room(client: str) -> bool:
    """Half the senders are kept for clients that have none."""
    if not _sending[client]:
        return _sending.total() < _SENDERS
    return _sending[client] < _SENDERS_PER_CLIENT and _sending.total() < _SENDERS // 2


def _claim(store: Store) -> tuple[Row[Any], Job] | None:
    """The claim is a lease: if this process dies, the delivery falls due again."""
    with store.read() as connection:
        clients = connection.scalars(_DUE_CLIENTS).all()
    lease_s = store.settings.webhook_timeout_s + store.settings.lease_s
    for client in _turns.in_order(filter(_has_room, clients)):
        with store.write() as connection:
            if delivery := connection.execute(_CLAIM, {"of_client": client, "lease_s": lease_s}).first():
                return delivery, job_without_bodies(connection, delivery.job_id)
    return None


def _send(store: Store, delivery: Row[Any], job: Job) -> None:
    try:
        _note(store, delivery, _attempt(store, job))
    except StoreError as error:
        log.warning("%s", error)
    except Exception:
        log.exception("A webhook could not be sent.", extra={"job_id": job.id})
    finally:
        with _claiming:
            _sending[job.client] -= 1
        _sender_freed.set()


def _attempt(store: Store, job: Job) -> dict[str, Any]:
    settings, now = store.settings, datetime.now(UTC)
    address = f"{settings.public_url.rstrip('/')}/v1/jobs/{job.id}"
    data = {"id": job.id, "kind": job.kind, "status": job.status, "reference": job.reference, "url": address}
    data |= _counts(store, job)
    body = msgspec.json.encode({"type": f"job.{job.status}", "timestamp": job.finished_at, "data": data})
    message_id = f"msg_{job.id}"
    secrets = secrets_of(store, Actor(job.client, "scheduler")).valid_at(now)
    headers = {
        "content-type": "application/json",
        "user-agent": f"ballscrew/{__version__}",
        "webhook-id": message_id,
        "webhook-timestamp": str(int(now.timestamp())),
        "webhook-signature": " ".join(Webhook(key).sign(message_id, now, body.decode()) for key in secrets),
    }
    status, error = None, None
    try:
        # Checked again, since the operator may have taken the host off the list.
        status = _post(
            check_callback_url(settings, job.callback_url or ""), headers, body, settings.webhook_timeout_s
        )
    except InputError as refusal:
        error = refusal.faults[0].message
    except (http.client.HTTPException, UnicodeError) as failure:
        error = FailedDelivery.no_answer(exception=type(failure).__name__)
    except OSError as failure:
        error = FailedDelivery.no_connection(reason=failure.strerror or str(failure))
    if status is not None and 300 <= status < 400:
        error = FailedDelivery.redirected()
    return {"at": now, "status_code": status, "error": str(error) if error else None}


def _counts(store: Store, job: Job) -> dict[str, Any]:
    """Of a watch of axes, so that its receiver need not call back to raise an alarm."""
    if (job.kind, job.status) != ("rerating", "succeeded"):
        return {}
    with store.read() as connection:
        result = msgspec.json.decode(
            connection.scalar(select(jobs.c.result).where(jobs.c.id == job.id)) or b"{}"
        )
    names = ("rows", "changes", "errors", "axes", "warnings", "schedule")
    return {name: result[name] for name in names} if "axes" in result else {}


class _FinalResponse(http.client.HTTPResponse):
    """Reads on past interim answers such as 103, of which `http.client` knows only 100."""

    def begin(self) -> None:
        super().begin()
        while self.status < 200 and self.status != HTTPStatus.SWITCHING_PROTOCOLS:
            self.headers = None  # type: ignore[assignment]  # or `begin` would do nothing
            super().begin()


def _post(callback: Callback, headers: dict[str, str], body: bytes, timeout_s: float) -> int:
    """`http.client` knows no redirects and no proxies. The answer's body is never read."""
    connection = (
        http.client.HTTPSConnection(callback.host, callback.port, timeout=timeout_s, context=_tls())
        if callback.secure
        else http.client.HTTPConnection(callback.host, callback.port, timeout=timeout_s)
    )
    connection.response_class = _FinalResponse

    def hang_up() -> None:
        with suppress(OSError, AttributeError):
            connection.sock.shutdown(socket.SHUT_RDWR)

    # The socket's time-out is per read, and a receiver could answer a byte at a time.
    deadline = threading.Timer(timeout_s, hang_up)
    with closing(connection):
        connection.connect()
        deadline.start()
        try:
            connection.request("POST", callback.target, body, headers)
            with connection.getresponse() as response:
                return response.status
        finally:
            deadline.cancel()


@cache
def _tls() -> ssl.SSLContext:
    return ssl.create_default_context()


def _note(store: Store, delivery: Row[Any], attempt: dict[str, Any]) -> None:
    waits_s, status_code = store.settings.webhook_retry_s, attempt["status_code"] or 0
    values: dict[str, Any] = {"attempts": [*delivery.attempts, attempt], "due_s": None}
    if 200 <= status_code < 300:
        values["status"] = "delivered"
    elif status_code == 410 or len(delivery.attempts) >= len(waits_s):
        values["status"] = "failed"
    else:
        values["due_s"] = Clock() + waits_s[len(delivery.attempts)] * random.uniform(0.8, 1.2)
    ours = (deliveries.c.job_id == delivery.job_id) & (deliveries.c.attempt == delivery.attempt)
    with store.write() as connection:
        connection.execute(deliveries.update().where(ours).values(values))
