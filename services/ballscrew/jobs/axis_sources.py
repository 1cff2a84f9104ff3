"""Takes an axis's screw and application from a stored selection, rating or batch."""

from collections.abc import Mapping

import msgspec
from sqlalchemy import select

from ballscrew.axes.identifying import ANY_GRADE
from ballscrew.core.arrays import quiet
from ballscrew.engine.advice.patches import merged
from ballscrew.engine.pricing.skus import read_sku
from ballscrew.engine.requests import read_request
from ballscrew.engine.rerating.originals import Original
from ballscrew.errors import Fault, InputError
from ballscrew.jobs.reratings import stored_jobs
from ballscrew.messages.axes import BadAxis
from ballscrew.results import Document
from ballscrew.store.database import Store
from ballscrew.store.editions import editions_for
from ballscrew.store.price_lists import load_price_list, price_list_for
from ballscrew.store.tables import jobs


class _Source(msgspec.Struct):
    from_job: str
    row: float | None = None


def filled_from_job(store: Store, client: str, body: Mapping[str, object]) -> Mapping[str, object]:
    """The body with what it leaves to its `from_job`. One that is whole only says where it came from."""
    names_screw = "part" in body or "custom_part" in body
    if "from_job" not in body or (names_screw and "application" in body):
        return body
    source = msgspec.convert(body, _Source)
    original = _original(store, client, source.from_job, None if source.row is None else int(source.row))
    if names_screw:
        of_the_duty = ("application", "method", "preset")
        return {name: value for name, value in original.document.items() if name in of_the_duty} | dict(body)
    editions, prices = editions_for(store, client), price_list_for(store, client, None)
    try:
        installed = original.named_under(_as_installed(store, original), editions, prices)
    except InputError as error:
        raise InputError(Fault("/from_job", fault.message) for fault in error.faults) from None
    return given_over(installed, body)


def given_over(taken: Mapping[str, object], body: Mapping[str, object]) -> Document:
    """A body that names no part may say more of the job's screw, such as its length. The rest of it stays."""
    of_the_screw = {name: body[name] for name in ("variant", "options") if name in body}
    return merged({**taken, **{name: body[name] for name in body if name not in of_the_screw}}, of_the_screw)


def _as_installed(store: Store, original: Original) -> Document:
    """A selection chose its screw. A rating that left it open only found one that happens to pass."""
    with quiet():
        pinned = original.pinned()
    if not original.request.part:
        return pinned
    chosen = msgspec.convert(pinned["variant"], dict[str, object])
    lengths = {name: chosen[name] for name in ("hand", "overall_length_mm")}
    stated = {**lengths, **original.request.variant}
    if (
        pinned["part"] != original.request.part
        and original.edition
        and (used := original.provenance.price_list)
    ):
        # The part's id stands for a SKU, which may have named a variant too.
        sold = read_sku(original.request.part, [original.edition], load_price_list(store, used.hash))
        stated |= sold[1] if sold else {}
    if (preload_n := chosen.get("preload_n")) and _is_preloaded(original, pinned["part"], stated):
        stated["preload_n"] = preload_n  # made to order, so it does not follow a later duty
    return pinned | {"variant": stated}


def _is_preloaded(original: Original, part: object, variant: Document) -> bool:
    """In every offer that this name and variant leave open."""
    subject = original.subject(read_request(ANY_GRADE | {"part": part, "variant": variant}))
    return all(subject.variants.offer(row).preloaded for row in subject.rows.tolist())


def _original(store: Store, client: str, job_id: str, row: int | None) -> Original:
    if faults := list(stored_jobs.job_faults(store, client, [job_id], later=False)):
        raise InputError(Fault("/from_job", fault.message) for fault in faults)
    with store.read() as connection:
        job = connection.execute(select(jobs).where(jobs.c.id == job_id.lower())).one()
    if job.kind == "batch":
        if row is None:
            raise InputError.at("/row", BadAxis.required__row())
        originals = [found.original for found in stored_jobs.of_batch(store, job.id, row - 1, row, ())]
    else:
        stored_jobs.require_kept(job)
        if not (ratings := stored_jobs.ratings_in(job.kind, job.result)):
            raise InputError.at("/from_job", BadAxis.unusable_job__no_screw())
        asked = ratings[(row or 1) - 1 :][:1]
        originals = [stored_jobs.original_of_rating(store, job, rating) for rating in asked]
    if not originals:
        raise InputError.at("/row", BadAxis.unusable_job__row(row=row))
    if originals[0] is None:
        raise InputError.at("/row", BadAxis.unusable_job__no_screw())
    return originals[0]
