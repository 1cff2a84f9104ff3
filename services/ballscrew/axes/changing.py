"""Rates and stores changes to many axes at once. A request's change is the case of one."""

from collections.abc import Callable, Sequence

from msgspec import Raw, Struct, convert, json
from msgspec.structs import replace
from sqlalchemy import Connection

from ballscrew.axes import calendar, storage
from ballscrew.axes.assessing import assess
from ballscrew.axes.basis import Basis
from ballscrew.axes.describing import describe_change, describe_creation, known_state, state_details
from ballscrew.axes.entries import entry_after
from ballscrew.axes.records import Assessed, Axis, Row, Stored
from ballscrew.axes.refreshing import current
from ballscrew.axes.storage import Event, MovedError
from ballscrew.catalogue.blocks import variants_of
from ballscrew.catalogue.filters import Filter, unknown_names
from ballscrew.engine.pricing.of_ratings import filter_faults
from ballscrew.engine.pricing.quoting import shop_of
from ballscrew.errors import Fault, InputError, StoreError
from ballscrew.messages.axes import BadAxis
from ballscrew.messages.service import StoreTrouble
from ballscrew.results import Document
from ballscrew.schemas.axes import MAX_AXIS_BYTES
from ballscrew.store.events import Actor, record

_MOST_ATTEMPTS = 200


class Change(Struct, gc=False):
    """One that is rated and ready to be saved."""

    old: Stored | None
    new: Assessed
    row: Row
    event: Event
    state: Document  # today's `known_state`


def prepare(basis: Basis, edits: Sequence[tuple[Stored | None, Axis]]) -> list[Change | InputError]:
    """Each edit is what `refreshing.current` gave, and the record that differs from it. Nothing is stored."""
    today, prepared = calendar.today(), list[Change | InputError]()
    outcomes = assess([replace(axis, version=axis.version + 1) for _, axis in edits], basis)
    for (old, _), (new, faults) in zip(edits, outcomes, strict=True):
        row = storage.packed(new, entry_after(old, new), old)
        if faults := _new_faults(old, faults) + _filter_faults(old, new.axis, basis) + _size_faults(row):
            prepared.append(InputError(faults))
            continue
        said = describe_change(old.axis, new.axis) if old else describe_creation(new.axis, len(row.record))
        state = known_state(today, new)
        details = {
            **said.details,
            **state_details(today, known_state(today, old) if old else None, state, new),
            "version": new.axis.version,
            "old_hash": old and old.row.hash,
            "hash": row.hash,
        }
        # An import holds thousands of new axes, whose `changes` nobody reads: as JSON they are small.
        changes = said.changes if old else Raw(json.encode(said.changes))
        prepared.append(Change(old, new, row, Event(said.type, row.id, details, changes), state))
    return prepared


def _new_faults(old: Assessed | None, faults: list[Fault]) -> list[Fault]:
    """An axis that can no longer be rated must still take a reading, or be retired."""
    if not old or not faults:
        return faults
    known = {period.refusal for period in old.assessment.periods}
    return [fault for fault in faults if fault.detail not in known]


def _filter_faults(old: Assessed | None, axis: Axis, basis: Basis) -> list[Fault]:
    wanted = axis.replacement_filter
    if not wanted or (old and old.axis.replacement_filter == wanted):
        return []
    within, at = convert(wanted, Filter), "/replacement_filter"
    return [
        *unknown_names(variants_of(basis.editions), within, at),
        *filter_faults(within, shop_of(basis.lists), at),
    ]


def _size_faults(row: Row) -> list[Fault]:
    is_too_large = len(row.record) > MAX_AXIS_BYTES
    return [Fault("", BadAxis.too_large__axis(limit_bytes=MAX_AXIS_BYTES))] if is_too_large else []


def save(connection: Connection, actor: Actor, changes: Sequence[Change], **details: object) -> None:
    """With an event for each, which also holds `details`.

    Raises `MovedError` if another has written one of the axes meanwhile; the transaction must then be undone.
    """
    if not changes:
        return
    added = sum(change.old is None for change in changes)
    sequence = storage.next_sequence(connection, actor.client, added)
    loaded = {change.row.id: change.old for change in changes}
    if moved := storage.moved_ids(connection, actor.client, sequence, loaded):
        raise MovedError(moved)
    rows = [change.row for change in changes]
    storage.write(connection, actor.client, sequence, rows, are_new=added == len(rows))
    first, *others = events = [change.event for change in changes]
    for event in events:
        event.details.update(details, sequence=sequence)
    # The first takes the request's idempotency key.
    record(connection, actor, first.type, first.subject, first.changes, **first.details)
    storage.write_events(connection, actor, others)


def change_axis(
    basis: Basis, actor: Actor, axis_id: str, edit: Callable[[Axis | None], Axis]
) -> tuple[Assessed, bool]:
    """The axis afterwards, and whether it is new. `edit` is asked again if another editor comes first."""
    for _ in range(_MOST_ATTEMPTS):
        old = current(basis, [axis_id]).get(axis_id)
        axis = edit(old.axis if old else None)
        if old and axis == old.axis:
            return old, False
        (change,) = prepare(basis, [(old, axis)])
        if isinstance(change, InputError):
            raise change
        try:
            with basis.store.write() as connection:
                save(connection, actor, [change])
        except MovedError:
            continue
        return change.new, old is None
    raise StoreError(StoreTrouble.database_busy())
