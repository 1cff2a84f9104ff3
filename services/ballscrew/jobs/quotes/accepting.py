"""Accepts a quote. Whatever could change later is settled now, and kept in the job's request."""

from collections.abc import Sequence
from datetime import UTC, datetime
from typing import Any

from sqlalchemy import Connection, func, select

from ballscrew.catalogue.model import Edition
from ballscrew.core.inputs import Inputs
from ballscrew.engine.advice.patches import merged
from ballscrew.engine.lists import Lists
from ballscrew.errors import Fault, InputError
from ballscrew.jobs.model import Job, first_job_id
from ballscrew.jobs.queries import get_job
from ballscrew.jobs.reratings.stored_jobs import original_of_rating, ratings_in
from ballscrew.jobs.submission import submit
from ballscrew.jobs.transitions import content_hash
from ballscrew.messages.stored_quotes import BadQuote
from ballscrew.prices.model import PriceList
from ballscrew.quotes.making import check_quote
from ballscrew.results import Document
from ballscrew.store.database import Store, lock_client
from ballscrew.store.editions import editions_for
from ballscrew.store.events import Actor
from ballscrew.store.letterheads import letterhead_of
from ballscrew.store.tables import jobs


def submit_quote(store: Store, actor: Actor, body: dict[str, Any], lists: Lists) -> Job:
    """`body` fits its schema. Raises `InputError`, also for a screw that fails; no number is then used."""
    settled = {
        "number": "",
        "date": body.get("date") or datetime.now(UTC).date().isoformat(),
        "seller": body.get("seller") or letterhead_of(store, actor.client),
        "ratings": _ratings_of_jobs(store, actor.client, body, lists),
    }

    def numbered(connection: Connection) -> dict[str, Any]:
        number = body.get("number") or _next_number(connection, actor.client)
        return {"reference": number} | body | {"settled": settled | {"number": number}}

    return submit(
        store,
        actor,
        "quote",
        body,
        lists=lists,
        check=lambda editions: check_quote(body | {"settled": settled}, editions, lists),
        complete=numbered,
    )


def _next_number(connection: Connection, client: str) -> str:
    """A job's row outlasts a purge, so the count never falls."""
    lock_client(connection, client)
    year = datetime.now(UTC).year
    this_year = jobs.c.id >= first_job_id(datetime(year, 1, 1, tzinfo=UTC))
    earlier = select(func.count()).where(jobs.c.client == client, jobs.c.kind == "quote", this_year)
    return f"Q-{year}-{connection.execute(earlier).scalar_one() + 1:04}"


def _ratings_of_jobs(store: Store, client: str, body: dict[str, Any], lists: Lists) -> dict[str, Document]:
    editions = editions_for(store, client, body.get("catalogues"))
    ratings, faults = {}, list[Fault]()
    for index, line in enumerate(body["lines"]):
        if "job" in line:
            try:
                ratings[str(index + 1)] = _rating_of(
                    store, client, line["job"], int(line.get("candidate", 1)), editions, lists.prices
                )
            except InputError as error:
                faults += (fault.below(f"/lines/{index}") for fault in error.faults)
    if faults:
        raise InputError(faults)
    return ratings


def _rating_of(
    store: Store,
    client: str,
    job_id: str,
    candidate: int,
    editions: Sequence[Edition],
    prices: PriceList | None,
) -> Document:
    """The request that rates the very screw which that job chose."""
    job = get_job(store, client, job_id.strip().lower())
    if not (job and job.kind in ("rating", "selection") and job.request and job.result):
        raise InputError.at("/job", BadQuote.unknown_job())
    if (content_hash(job.request), content_hash(job.result)) != (job.request_hash, job.result_hash):
        raise InputError.at("/job", BadQuote.conflict__damaged_job())
    ratings = ratings_in(job.kind, job.result)
    if candidate > len(ratings):
        raise InputError.at("/candidate", BadQuote.out_of_range__candidate(count=len(ratings)))
    original = original_of_rating(store, job, ratings[candidate - 1])
    try:
        rating = original.named_under(original.pinned(), editions, prices)
    except InputError as error:
        raise InputError(Fault("/job", fault.message) for fault in error.faults) from None
    if not original.request.gives(Inputs.support_unit):
        # To name the unit that was only proposed would be to buy it.
        rating = merged(rating, {"application": {"mounting": {Inputs.support_unit.name: None}}})
    asked = original.document
    return rating | {name: asked[name] for name in ("quantity", "reference", "drive_end") if name in asked}
