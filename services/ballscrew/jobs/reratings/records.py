"""A re-rating's rows under the audit (`audit.records.Records`), and as a sheet."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import partial
from itertools import groupby
from typing import Any

import msgspec
from sqlalchemy import Connection

from ballscrew.batches.quotes import quote_cells, quote_headers
from ballscrew.catalogue.codes import find_code
from ballscrew.catalogue.model import Edition
from ballscrew.engine.lists import Lists
from ballscrew.engine.rerating.comparison import replayed
from ballscrew.jobs import rows
from ballscrew.jobs.model import Job
from ballscrew.jobs.reratings import tallies
from ballscrew.jobs.rows import Row, verify
from ballscrew.store.database import Store
from ballscrew.store.editions import editions_for, load_editions
from ballscrew.store.events import Actor
from ballscrew.store.lists import lists_used
from ballscrew.watching import memory, replaying

__all__ = ["purge", "replay", "sheet_layout", "verify"]

_BYTES_REPLAYED_AT_ONCE = 500_000
_LATER_MOTORS = "motor_lists_version"
_OF_A_STATE = ("verdict", "governing", "life_h", "margin")
_OF_A_REPLACEMENT = ("part_id", "ordering_code", "bolts_in", "differences", "downgrades", "life_h", "margin")
_COLUMNS = (
    *("row", "reference", "change", "verdict", "part_id", "ordering_code"),
    *(f"{state}.{name}" for state in ("before", "after") for name in _OF_A_STATE),
    "causes",
    *(f"replacement.{name}" for name in _OF_A_REPLACEMENT),
    *("warnings", "errors", "before.edition", "after.edition", "source.job_id", "source.row", "own"),
)
_OF_WEAR = ("risk", "due_on", "life_used", "remaining_h", "hours_run", "discontinued", "as_of")
_OF_AXES = (
    *("row", "reference", "axis.machine", "axis.customer", "axis.site", "risk", "risks_gained", "because"),
    *(f"{state}.{name}" for state in ("before", "after") for name in _OF_WEAR),
    *(name for name in _COLUMNS if name.partition(".")[0] not in ("row", "reference", "source", "own")),
)


def purge(connection: Connection, job: Job) -> None:
    rows.purge(connection, job)
    tallies.remove(connection, job.id)
    memory.forget_purged(connection, Actor(job.client, "purge"), job.id)


def replay(store: Store, job: Job, editions: Sequence[Edition]) -> Iterator[tuple[str, Any, Any]]:
    """From the rows' own requests, so that it still works once the sources are purged."""
    for some in _groups(rows.read_rows(store, job.id)):
        lists = _lists_of(store, job, some[0])
        if "axis" in some[0]:
            fresh = replaying.replayed(some, partial(_alone, store, job, editions), lists)
        else:
            fresh = replayed(some, editions, lists)
        for old, new in zip(some, fresh, strict=True):
            yield f"/rows/{old['row']}", old, new


def rated_on(store: Store, job: Job, row: Row) -> tuple[Sequence[Edition], Lists]:
    """The editions and lists on which the row's request gives its `after`."""
    editions: Sequence[Edition] = load_editions(store, job.editions)
    if "axis" in row and row["after"]:
        edition_id, name = row["after"]["edition"], (row["request"] or {}).get("part")
        # An axis keeps its part even where another edition has since taken over the name.
        if not name or [each.edition.id for each in find_code(name, editions)] != [edition_id]:
            editions = _alone(store, job, editions, edition_id)
    return editions, _lists_of(store, job, row).unpriced()


def _alone(store: Store, job: Job, editions: Sequence[Edition], edition_id: str | None) -> Sequence[Edition]:
    """One edition, which the job may lack: the last that had the screw, or a newer one."""
    if edition_id is None:
        return editions
    own = [edition for edition in editions if edition.id == edition_id]
    return own or editions_for(store, job.client, [edition_id])


def _lists_of(store: Store, job: Job, row: Row) -> Lists:
    """The job's, unless an axis was rated on motors that were imported after the job was accepted."""
    later = {_LATER_MOTORS: row[_LATER_MOTORS]} if _LATER_MOTORS in row else {}
    return lists_used(store, job.client, job.provenance | later)


def _groups(stored: Iterator[Row]) -> Iterator[list[Row]]:
    """The rows of a group were all rated on the same lists."""
    for _, alike in groupby(stored, key=lambda row: row.get(_LATER_MOTORS)):
        group, size_bytes = [], 0
        for row in alike:
            group.append(row)
            size_bytes += len(msgspec.msgpack.encode(row))
            if size_bytes >= _BYTES_REPLAYED_AT_ONCE:
                yield group
                group, size_bytes = [], 0
        if group:
            yield group


def sheet_layout(store: Store, job: Job) -> tuple[list[str], Callable[[Row], list[Any]]]:
    """The headers and a row's cells. The user's own columns stand last, so that ours keep their places."""
    columns = _OF_AXES if "axes" in msgspec.json.decode(job.request or b"")["source"] else _COLUMNS
    paths = [column.rpartition(".") for column in columns]
    own = rows.own_columns(store, job.id)

    def cells(row: Row) -> list[Any]:
        ours = ((row.get(group) or {}).get(name) if group else row.get(name) for group, _, name in paths)
        quote = quote_cells((row.get("replacement") or {}).get("quote"))
        return [*map(_cell, ours), *quote, *map(row.get("own", {}).get, own)]

    headers = [*columns, *quote_headers("replacement.quote")]
    return [*headers, *(f"own.{name}" if name.lower() in headers else name for name in own)], cells


def _cell(value: Any) -> Any:
    if isinstance(value, dict):  # the user's own columns, which differ from one batch to the next
        return "; ".join(f"{name}: {each}" for name, each in value.items() if each is not None)
    if isinstance(value, list):
        return (", " if value and isinstance(value[0], str) else " ").join(map(_words, value)) or None
    return value


def _words(item: str | Mapping[str, Any]) -> str:
    if isinstance(item, str):
        return item
    return str(item["message"]) if "message" in item else f"{item['pointer']}: {item['detail']}."
