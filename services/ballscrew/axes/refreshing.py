"""Rates axes anew when the basis has changed, and seeks the replacements that the summary counts.

Whoever reads an axis does so through here, so no assessment of an earlier basis is ever shown as today's.
"""

from collections.abc import Iterator, Sequence
from datetime import date

from msgspec import Struct

from ballscrew.axes import calendar, storage
from ballscrew.axes.assessing import assess, carried_over
from ballscrew.axes.basis import Basis
from ballscrew.axes.describing import known_state, state_details
from ballscrew.axes.entries import Stock, entry_of, read_entry
from ballscrew.axes.records import Assessed, Row, Stored
from ballscrew.axes.replacing import replacement_of, shop_key_of
from ballscrew.axes.states import day_of_state
from ballscrew.axes.storage import Event
from ballscrew.results import Document
from ballscrew.store.events import Actor, Call, during

_HASHES_AN_EVENT = 100  # which keeps a page of the audit trail small
RATER = "rater"  # as an actor: the service itself, whoever's request set it off


class _Renewal(Struct, gc=False):
    old: Stored
    new: Assessed
    row: Row
    news: Document | None = None  # the details of an event, where its state has changed


def current(basis: Basis, axis_ids: Sequence[str]) -> dict[str, Stored]:
    """Those of the axes that exist, assessed on today's basis. A change of state enters their history.

    Where the basis turns out to be today's no longer, it is renewed.
    """
    while True:
        with basis.store.read() as connection:
            loaded = storage.load(connection, basis.client, axis_ids)
        if not (stale := [each for each in loaded.values() if each.assessment.basis != basis.key]):
            return loaded
        if stored := _store(basis, list(_renewals(stale, basis))):
            return loaded | stored


def _renewals(stale: Sequence[Stored], basis: Basis) -> Iterator[_Renewal]:
    today, unrated = calendar.today(), []
    for old in stale:
        if carried := carried_over(old, basis):
            yield _Renewal(old, carried, storage.packed(carried, entry_of(carried), old))
        else:
            unrated.append(old)
    for old, (new, _) in zip(unrated, assess([each.axis for each in unrated], basis), strict=True):
        yield _Renewal(old, new, storage.packed(new, entry_of(new), old), _news(today, old, new, basis))


def seek_stock(basis: Basis, axis_ids: Sequence[str], day: date) -> None:
    """Stores what to order for these axes, whose screw of that day fails or is discontinued."""
    renewals = []
    for assessed in current(basis, axis_ids).values():
        axis, entry = assessed.axis, read_entry(assessed.row.entry)
        index = assessed.assessment.index(day_of_state(axis, day))
        period = assessed.assessment.periods[index]
        if period.needs_another:
            found, shop = replacement_of(axis, period, basis), shop_key_of(axis, basis)
            entry.stages[index].stock = (
                Stock(found.part_id, found.ordering_code, period.part_id, shop)
                if found
                else Stock(
                    period.part_id, period.ordering_code if period.can_be_renewed else None, None, shop
                )
            )
            renewals.append(_Renewal(assessed, assessed, storage.packed(assessed, entry, assessed)))
    if renewals:
        _store(basis, renewals)


def _store(basis: Basis, renewals: Sequence[_Renewal]) -> dict[str, Stored]:
    """Stores nothing, and renews the basis, if that is out of date: it would undo a newer rating.

    An axis that another has written meanwhile is left alone, and keeps its old sequence in the answer.
    """
    loaded = {each.row.id: each.old for each in renewals}
    try:
        with during(Call()), basis.store.write() as connection:
            sequence = storage.next_sequence(connection, basis.client)
            if not basis.is_current(connection):
                raise _OutdatedError
            moved = set(storage.moved_ids(connection, basis.client, sequence, loaded))
            unmoved = [each for each in renewals if each.row.id not in moved]
            storage.write(connection, basis.client, sequence, [each.row for each in unmoved])
            recorded = list(_of_the_write(basis, sequence, unmoved))
            recorded += [Event("axis.rerated", each.row.id, each.news) for each in unmoved if each.news]
            storage.write_events(connection, Actor(basis.client, RATER), recorded)
    except _OutdatedError:
        basis.renew()
        return {}
    return {
        it.row.id: Stored(
            it.new.axis, it.new.assessment, it.row, it.old.sequence if it.row.id in moved else sequence
        )
        for it in renewals
    }


def _of_the_write(basis: Basis, sequence: int, renewals: Sequence[_Renewal]) -> Iterator[Event]:
    """Each row's old and new hash, for the audit. There is always one event, which holds the sequence."""
    for start in range(0, len(renewals) or 1, _HASHES_AN_EVENT):
        some = renewals[start : start + _HASHES_AN_EVENT]
        hashes = {each.row.id: (each.old.row.hash, each.row.hash) for each in some}
        yield Event("axes.rated", basis.key, {"sequence": sequence, "hashes": hashes})


class _OutdatedError(Exception):
    pass


def _news(today: date, old: Assessed, new: Assessed, basis: Basis) -> Document | None:
    """Another edition's name alone is none."""
    before, after = known_state(today, old), known_state(today, new)
    if before == after or before | {"edition": None} == after | {"edition": None}:
        return None
    details = state_details(today, before, after, new)
    was, now = old.assessment, new.assessment
    for period, earlier in zip(reversed(now.periods), reversed(was.periods), strict=True):
        if (period.edition_hash, period.discontinued) != (earlier.edition_hash, earlier.discontinued):
            maker = basis.edition(period.edition_hash or earlier.edition_hash or "").maker
            return details | {"cause": "catalogue", "activation": basis.last_activation(maker)}
    if was.method_version == now.method_version and was.motors_version != now.motors_version:
        return details | {"cause": "motor_list"}
    return details | {
        "cause": "method",
        "method_version": {"old": was.method_version, "new": now.method_version},
    }
