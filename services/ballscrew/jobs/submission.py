"""Accepts and cancels jobs. The row is committed first; the message only wakes a worker."""

from collections.abc import Callable, Sequence
from datetime import UTC, datetime
from typing import Any

import msgspec
from sqlalchemy import Connection, select

from ballscrew import engine
from ballscrew.catalogue.model import Edition
from ballscrew.errors import InputError
from ballscrew.jobs import transitions
from ballscrew.jobs.backlog import require_room
from ballscrew.jobs.broker import wake
from ballscrew.jobs.callbacks import check_callback_url
from ballscrew.jobs.kinds import KINDS
from ballscrew.jobs.model import Job, new_job_id
from ballscrew.messages.service import BadCall
from ballscrew.store.database import Store
from ballscrew.store.editions import editions_for
from ballscrew.store.events import Actor
from ballscrew.store.tables import jobs


def submit(
    store: Store,
    actor: Actor,
    kind: str,
    request: dict[str, Any],
    *,
    idempotency_key: str | None = None,
    check: Callable[[Sequence[Edition]], object] | None = None,
    attach: Callable[[Connection, Job], object] | None = None,
) -> Job:
    """Store a validated request as a job, or return the job that this key made before.

    `check` may refuse the request in view of its editions. `attach` writes what belongs to the job,
    such as an upload, in the same transaction; the request must then hold that upload's hash.
    """
    if idempotency_key is not None and (earlier := _earlier(store, actor, kind, request, idempotency_key)):
        return earlier
    if "callback_url" in request:
        check_callback_url(store.settings, request["callback_url"])
    require_room(store, actor.client, KINDS[kind].queue)
    editions = editions_for(store, actor.client, request.get("catalogues"))
    if check:
        check(editions)
    job = new_job(actor.client, kind, request, editions, idempotency_key)
    with store.write() as connection:
        is_new = transitions.enqueue(connection, actor, job)
        if is_new and attach:
            attach(connection, job)
    if not is_new:  # another request with this key got there first
        return submit(
            store, actor, kind, request, idempotency_key=idempotency_key, check=check, attach=attach
        )
    wake(store.settings, KINDS[kind].queue)
    return job


def new_job(
    client: str,
    kind: str,
    request: dict[str, Any],
    editions: Sequence[Edition],
    idempotency_key: str | None = None,
) -> Job:
    """A job that is not stored yet, for `transitions.enqueue`."""
    now = datetime.now(UTC)
    body = msgspec.json.encode(request)
    return Job(
        id=new_job_id(now),
        client=client,
        kind=kind,
        status="queued",
        reference=request.get("reference"),
        tags=request.get("tags", []),
        callback_url=request.get("callback_url"),
        idempotency_key=idempotency_key,
        idempotency_hash=None if idempotency_key is None else _fingerprint(kind, request),
        created_at=now,
        total=KINDS[kind].total,
        editions=[edition.hash for edition in editions],
        provenance=engine.provenance(request, editions),
        request_hash=transitions.content_hash(body),
        request=body,
    )


def cancel(store: Store, actor: Actor, job: Job) -> bool:
    """False if the job had finished already. Whatever a worker is doing for it is thrown away."""
    with store.write() as connection:
        return transitions.end(connection, actor.name, job.id, "cancelled")


def _earlier(store: Store, actor: Actor, kind: str, request: dict[str, Any], key: str) -> Job | None:
    query = select(jobs).where(jobs.c.client == actor.client, jobs.c.idempotency_key == key)
    with store.read() as connection:
        row = connection.execute(query).mappings().first()
    if row and row["idempotency_hash"] != _fingerprint(kind, request):
        raise InputError.at("", BadCall.idempotency_key_reused(job_id=row["id"]))
    return Job(**row) if row else None


def _fingerprint(kind: str, request: dict[str, Any]) -> str:
    return transitions.content_hash(msgspec.json.encode([kind, request], order="sorted"))
