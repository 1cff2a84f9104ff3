"""Finds the stored jobs that a re-rating's `source` means, and reads their screws."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

import msgspec
from sqlalchemy import ColumnElement, Connection, Row, Select, exists, func, select

from ballscrew.catalogue.names import nearest_names
from ballscrew.engine.rerating.comparison import edition_listing
from ballscrew.engine.rerating.originals import Original, StoredScrew, screw_of_rating, screw_of_row
from ballscrew.engine.subjects import CUSTOM
from ballscrew.errors import Fault, InputError
from ballscrew.jobs.kinds import KINDS
from ballscrew.jobs.model import Job, first_job_id
from ballscrew.jobs.rows import read_rows
from ballscrew.messages.applications import Bad
from ballscrew.messages.service import BadCall
from ballscrew.results import Document
from ballscrew.schemas.jobs import read_moment
from ballscrew.schemas.parsing import MAX_FAULTS
from ballscrew.schemas.reratings import MAX_ROWS
from ballscrew.store.database import Store
from ballscrew.store.editions import editions_for, load_editions, unlisted_ids
from ballscrew.store.tables import job_labels, jobs

Conditions = Mapping[str, Any]
_StoredJob = Job | Row[*tuple[Any, ...]]

_KINDS = [name for name, kind in KINDS.items() if kind.chooses_screws]
_TAGS = ("tag", "row_tag")  # no job has the same tag as both
_USABLE = (jobs.c.status == "succeeded") & jobs.c.purged_at.is_(None)
_RESULTS_AT_ONCE = 25  # a selection's can take megabytes
_SUGGESTIONS = 5


class _Selection(msgspec.Struct):
    candidates: list[msgspec.Raw]


class Found(NamedTuple):
    """One machine of a source."""

    position: int  # among its step's, from 1
    labels: Document  # the row's `source`, `reference` and `own`
    original: Original | None  # None where no screw was chosen
    has_the_tags: bool = True


def check_source(request: Mapping[str, Any], store: Store, client: str, *, later: bool = False) -> None:
    """Refuses what could only be a mistake. With `later`, a job may still be unfinished.

    A filter that no axis meets is none: the axes may come later, and each run warns until then.
    """
    if "axes" in (source := request["source"]):
        return
    faults = [
        *job_faults(store, client, source.get("job_ids", ()), later),
        *_part_faults(store, client, source),
    ]
    if faults:
        raise InputError(faults[:MAX_FAULTS])
    with store.read() as connection:
        query, _ = _matching(client, source, func.sum(jobs.c.total))
        require_within_limit(int(connection.scalar(query.where(_USABLE)) or 0))


def require_within_limit(count: int) -> None:
    if count > MAX_ROWS:
        raise InputError.at("/source", Bad.too_many_sources(limit=MAX_ROWS))


def matching_jobs(
    store: Store, client: str, source: Conditions, after: str, limit: int
) -> Sequence[Row[Any]]:
    """Oldest first, whether or not they can be used."""
    size = func.length(jobs.c.request).label("request_bytes")
    query, key = _matching(client, source, jobs.c.id, jobs.c.kind, jobs.c.status, jobs.c.purged_at, size)
    with store.read() as connection:
        return connection.execute(query.where(key > after).order_by(key).limit(limit)).all()


def count_jobs(
    connection: Connection, client: str, source: Conditions, *conditions: ColumnElement[bool]
) -> int:
    """Of those that can be used."""
    query, _ = _matching(client, source, func.count())
    return int(connection.scalar(query.where(_USABLE, *conditions)) or 0)


def of_jobs(store: Store, job_ids: Sequence[str]) -> Iterator[Found]:
    """Selections and ratings, given in the order of their ids."""
    for start in range(0, len(job_ids), _RESULTS_AT_ONCE):
        query = (
            select(jobs).where(jobs.c.id.in_(job_ids[start : start + _RESULTS_AT_ONCE])).order_by(jobs.c.id)
        )
        with store.read() as connection:
            found = connection.execute(query).all()
        for position, job in enumerate(found, start + 1):
            require_kept(job)
            ratings = ratings_in(job.kind, job.result)
            original = original_of_rating(store, job, ratings[0]) if ratings else None
            labels = {"reference": job.reference, "source": {"job_id": job.id, "row": None}}
            yield Found(position, labels, original)


def of_batch(store: Store, job_id: str, after: int, last: int, tags: Sequence[str]) -> Iterator[Found]:
    """A row has its batch's tags and its own."""
    query = select(jobs.c.id, jobs.c.tags, jobs.c.editions, jobs.c.provenance, jobs.c.purged_at)
    query = query.where(jobs.c.id == job_id)
    with store.read() as connection:
        job = connection.execute(query).one()
    wanted = set(tags).difference(job.tags)
    for row in read_rows(store, job_id, after=after, last=last):
        has_screw = row["verdict"] == "pass" or (row["verdict"] != "error" and row["kind"] == "rating")
        labels = {"reference": row.get("reference"), "source": {"job_id": job_id, "row": row["row"]}}
        if row.get("own"):
            labels["own"] = row["own"]
        own_tags = (row["request"] or {}).get("tags")  # anything at all, in a row with errors
        has_the_tags = all(isinstance(own_tags, list) and tag in own_tags for tag in wanted)
        original = _original(store, job, row["request"], screw_of_row(row)) if has_screw else None
        yield Found(row["row"] - after, labels, original, has_the_tags)
    with store.read() as connection:
        require_kept(connection.execute(query).one())


def ratings_in(kind: str, result: bytes) -> Sequence[bytes]:
    """A rating's result, or each of a selection's candidates, still as JSON."""
    if kind == "selection":
        return list(map(bytes, msgspec.json.decode(result, type=_Selection).candidates))
    return [result]


def original_of_rating(store: Store, job: _StoredJob, rating: bytes) -> Original:
    """For one of the job's `ratings_in`."""
    return _original(store, job, msgspec.json.decode(job.request or b""), screw_of_rating(rating))


def _original(store: Store, job: _StoredJob, request: Document, screw: StoredScrew) -> Original:
    edition = None
    if "custom_part" not in request:
        edition = edition_listing(screw.part_id, load_editions(store, job.editions), screw.edition)
    return Original(request, screw, edition, job.provenance)


def require_kept(job: Row[*tuple[Any, ...]]) -> None:
    if job.purged_at:
        raise InputError.at("/source", Bad.unusable_job__just_purged(job=job.id))


def _matching(client: str, source: Conditions, *columns: Any) -> tuple[Select[Any], ColumnElement[str]]:
    """The query, and the column that gives its order."""

    def labelled(names: Sequence[str], values: Sequence[str]) -> ColumnElement[bool]:
        label = job_labels.alias().c
        return exists().where(
            label.client == client, label.name.in_(names), label.value.in_(values), label.job_id == jobs.c.id
        )

    tags = list(source.get("tags", ()))
    key, query = jobs.c.id, select(*columns).where(jobs.c.client == client)
    if "job_ids" in source:
        query = query.where(key.in_([job_id.lower() for job_id in source["job_ids"]]))
    elif tags:  # as in `queries.list_jobs`, the client is named only on the table to start from
        key, label = job_labels.c.job_id, job_labels.c
        query = select(*columns).join_from(job_labels, jobs)
        query = query.where(label.client == client, label.name.in_(_TAGS), label.value == tags.pop())
    query = query.where(jobs.c.kind.in_(_KINDS), *(labelled(_TAGS, [tag]) for tag in tags))
    if "parts" in source:
        query = query.where((jobs.c.kind == "batch") | labelled(["part"], source["parts"]))
    if "created_after" in source:
        query = query.where(key >= first_job_id(read_moment(source["created_after"])))
    if "created_before" in source:
        query = query.where(key < first_job_id(read_moment(source["created_before"])))
    return query, key


def job_faults(store: Store, client: str, job_ids: Sequence[str], later: bool) -> Iterator[Fault]:
    if not job_ids:
        return
    query = select(jobs.c.id, jobs.c.kind, jobs.c.status, jobs.c.finished_at, jobs.c.purged_at)
    query = query.where(jobs.c.client == client, jobs.c.id.in_([job_id.lower() for job_id in job_ids]))
    with store.read() as connection:
        known = {job.id: job for job in connection.execute(query)}
    for index, job_id in enumerate(job_ids):
        at = f"/source/job_ids/{index}"
        if (job := known.get(job_id.lower())) is None:
            yield Fault(at, BadCall.unknown_job(job_id=job_id))
        elif job.kind == "rerating":
            yield Fault(at, Bad.unusable_job__rerating())
        elif job.kind not in _KINDS:
            yield Fault(at, Bad.unusable_job__kind(kind=job.kind))
        elif job.purged_at:
            yield Fault(at, Bad.unusable_job__purged())
        elif job.status != "succeeded" and (job.finished_at or not later):
            yield Fault(at, Bad.unusable_job__status(status=job.status))


def _part_faults(store: Store, client: str, source: Conditions) -> Iterator[Fault]:
    """A misspelt id would match nothing, and so look like a fleet that nothing is wrong with."""
    named = [part_id for part_id in source.get("parts", ()) if not part_id.startswith(f"{CUSTOM}:")]
    unknown = unlisted_ids(store, client, named)
    indices = [index for index, part_id in enumerate(source.get("parts", ())) if part_id in unknown]
    for count, index in enumerate(indices):
        part_id = source["parts"][index]
        near = nearest_names(part_id, editions_for(store, client)) if count < _SUGGESTIONS else []
        message = Bad.unknown_part__near_id(nearest=near[0]) if near else Bad.unknown_part__id()
        yield Fault(f"/source/parts/{index}", message)
