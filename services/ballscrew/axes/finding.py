"""Which axes meet a filter, and pages of them."""

import time
from collections.abc import Callable, Mapping
from datetime import date
from typing import Literal, NamedTuple, TypeAlias
from unicodedata import normalize

import numpy as np
from msgspec import Struct, convert

from ballscrew.axes.basis import Basis
from ballscrew.axes.entries import SEPARATOR
from ballscrew.axes.records import Stored
from ballscrew.axes.refreshing import current
from ballscrew.axes.register import Register, Stages, folded, register_of
from ballscrew.axes.risks import NEVER, Numbers, gravest_on
from ballscrew.catalogue.codes import MAX_CODE_LENGTH, find_code
from ballscrew.core.arrays import FlagArray, IndexArray
from ballscrew.results.axes import RISKS, Risk

Sort: TypeAlias = Literal["id", "due_on"]
# Called with the number of axes that are left, between the steps of long work. It may raise to end it.
Progress: TypeAlias = Callable[[int], None]

_STEP_S = 0.25  # on SQLite, other writers wait for a step's write
_MOST_AXES_A_STEP = 2_000


class Conditions(Struct, frozen=True, kw_only=True):
    """The contract's `AxisFilter`."""

    id: tuple[str, ...] = ()
    customer: str | None = None
    machine: str | None = None
    site: str | None = None
    tag: tuple[str, ...] = ()
    part: str | None = None
    risk: tuple[Risk, ...] = ()
    due_before: date | None = None
    discontinued: bool | None = None
    q: str = ""
    retired: bool = False


class Place(NamedTuple):
    """Of an axis in a list."""

    due_day: int
    id: str


def conditions_of(query: Mapping[str, object]) -> Conditions:
    """From a valid query, whose other fields are passed over."""
    return convert(query, Conditions)


def in_steps(axis_ids: list[str], work: Callable[[list[str]], object], progress: Progress | None) -> None:
    """An axis can take microseconds or seconds, so each step is sized by the one before."""
    done, size = 0, 16
    while done < len(axis_ids):
        if progress:
            progress(len(axis_ids) - done)
        started = time.monotonic()
        work(axis_ids[done : done + size])
        done += size
        in_time = int(size * _STEP_S / max(time.monotonic() - started, 1e-6))
        size = max(16, min(in_time, 4 * size, _MOST_AXES_A_STEP))


def bring_up_to_date(basis: Basis, progress: Progress | None = None) -> None:
    """Afterwards every axis that the client had is assessed on today's basis."""
    key = None
    while key != basis.key:  # which is renewed if an edition is activated meanwhile
        key = basis.key
        with register_of(basis.store, basis.client) as register:
            slots = np.flatnonzero(register.labels.basis != register.bases.find(key))
            stale = sorted(register.ids.values[slot] for slot in slots.tolist())
        in_steps(stale, lambda axis_ids: current(basis, axis_ids), progress)


def find(
    basis: Basis,
    conditions: Conditions,
    day: date,
    *,
    sort: Sort = "id",
    after: Place | None = None,
    limit: int | None = None,
    progress: Progress | None = None,
    renew: bool = True,
) -> list[Place]:
    """The axes that meet the conditions on that day. `refreshing.current` loads them.

    Without `renew`, states may be of an earlier basis, so no condition or order may rest on them.
    """
    if renew:
        bring_up_to_date(basis, progress)
    with register_of(basis.store, basis.client) as register:
        stages = register.stages_on(day)
        is_wanted = matching(register, stages, conditions, day, basis)[register.by_id]
        passed = register.count_up_to(after.id) if after else 0
        if sort == "id":
            ranks = np.flatnonzero(is_wanted[passed:])[:limit] + passed
        else:
            ranks = np.flatnonzero(is_wanted)
            first_key = after.due_day * (len(register) + 1) + passed if after else 0
            ranks = _by_due_day(
                ranks, stages.due_day[register.by_id[ranks]], len(register) + 1, first_key, limit
            )
        slots = register.by_id[ranks]
        ids = map(register.ids.values.__getitem__, slots.tolist())
        return list(map(Place, stages.due_day[slots].tolist(), ids))


def _by_due_day(
    ranks: IndexArray, due_days: Numbers, span: int, first_key: int, limit: int | None
) -> IndexArray:
    """One number holds the day and the id's rank, so that only the page itself need be sorted."""
    keys = due_days.astype(np.intp) * span + ranks
    keys = keys[keys >= first_key]
    if limit is not None and limit < len(keys):
        keys = np.partition(keys, limit)[:limit]
    in_order: IndexArray = np.sort(keys) % span
    return in_order


def load_found(basis: Basis, places: list[Place]) -> list[Stored]:
    loaded = current(basis, [place.id for place in places])
    return [loaded[place.id] for place in places]


def matching(
    register: Register, stages: Stages, conditions: Conditions, day: date, basis: Basis
) -> FlagArray:
    """By slot."""
    labels = register.labels
    wanted: FlagArray = (labels.retired_day != NEVER) == conditions.retired
    if conditions.id:
        wanted &= np.isin(
            np.arange(len(register)), [register.ids.find(normalize("NFC", it)) for it in conditions.id]
        )
    for text, texts, codes in (
        (conditions.customer, register.customers, labels.customer),
        (conditions.machine, register.machines, labels.machine),
        (conditions.site, register.sites, labels.site),
    ):
        if text is not None:
            wanted &= codes == texts.find(folded(text))
    for tag in conditions.tag:
        wanted &= register.tags.holding(SEPARATOR + tag + SEPARATOR).take(labels.tags)
    if conditions.part:
        wanted &= _is_part(register, conditions.part, basis).take(stages.part_id)
    if conditions.risk:
        is_asked = np.array([risk in conditions.risk for risk in RISKS])
        wanted &= is_asked.take(gravest_on(day, stages.lasting_risk, stages.due_day))
    if conditions.due_before:
        wanted &= stages.due_day < conditions.due_before.toordinal()
    if conditions.discontinued is not None:
        wanted &= stages.discontinued == conditions.discontinued
    for word in conditions.q.split():
        wanted &= _holds(register, stages, word)
    return wanted


def _is_part(register: Register, name: str, basis: Basis) -> FlagArray:
    """By the code of a part's id. A discontinued one is in no catalogue, so its model is compared too."""
    named = {folded(name)} | {
        folded(each.part.id) for each in find_code(name[:MAX_CODE_LENGTH], basis.editions)
    }
    ids = map(folded, register.part_ids.values)
    return np.array([each in named or each.partition(":")[2] in named for each in ids], dtype=bool)


def _holds(register: Register, stages: Stages, word: str) -> FlagArray:
    labels, found = register.labels, register.ids.holding(word)
    for texts, codes in (
        (register.customers, labels.customer),
        (register.machines, labels.machine),
        (register.sites, labels.site),
        (register.tags, labels.tags),
        (register.own, labels.own),
        (register.part_ids, stages.part_id),
        (register.ordering_codes, stages.ordering_code),
    ):
        if (by_code := texts.holding(word)).any():
            found |= by_code.take(codes)
    return found
