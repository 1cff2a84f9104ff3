"""Makes, finds, changes and deletes a client's schedules."""

from collections.abc import Mapping
from datetime import UTC, datetime
from typing import Any

import msgspec
from sqlalchemy import Connection, func, select

from ballscrew.errors import InputError
from ballscrew.jobs.callbacks import check_callback_url
from ballscrew.jobs.model import new_job_id
from ballscrew.jobs.reratings.stored_jobs import check_source
from ballscrew.jobs.transitions import content_hash
from ballscrew.messages.requests import BadSchedule
from ballscrew.messages.watching import BadWatch
from ballscrew.schemas.schedules import DEFAULTS
from ballscrew.schemas.timetable import next_due
from ballscrew.store.changes import row_changes
from ballscrew.store.database import Store, database_time
from ballscrew.store.editions import active_hashes, editions_for
from ballscrew.store.events import Actor, EventType, record
from ballscrew.store.lists import lists_for
from ballscrew.store.tables import schedules
from ballscrew.watching.memory import forget_schedule

MAX_SCHEDULES = 100  # per client; as each has at most one unfinished run, this also bounds their backlog


class Schedule(msgspec.Struct, frozen=True, kw_only=True):
    """A row of `schedules`."""

    id: str
    client: str
    name: str | None
    cron: str | None
    time_zone: str
    on_activation: bool
    rerating: dict[str, Any]
    callback_url: str | None
    notify: str
    paused: bool
    created_at: datetime
    updated_at: datetime
    seen_editions: list[str]
    next_run_at: datetime | None = None
    last_job_id: str | None = None
    wake_s: float | None = None
    version: int = 0

    @property
    def definition_hash(self) -> str:
        """All that the events of release 1.0.0 held of a schedule."""
        definition = {name: getattr(self, name) for name in ("rerating", *DEFAULTS)}
        return content_hash(msgspec.json.encode(definition, order="sorted"))

    def due_after(self, moment: datetime) -> datetime | None:
        return next_due(self.cron, self.time_zone, moment) if self.cron and not self.paused else None


def create_schedule(store: Store, actor: Actor, request: Mapping[str, Any]) -> Schedule:
    _check(store, actor.client, request)
    with store.write() as connection:
        count = connection.execute(select(func.count()).where(schedules.c.client == actor.client))
        if count.scalar_one() >= MAX_SCHEDULES:
            raise InputError.at("", BadSchedule.too_many_schedules(limit=MAX_SCHEDULES))
        now = database_time(connection)
        schedule = Schedule(
            id=new_job_id(datetime.now(UTC)),
            client=actor.client,
            created_at=now,
            updated_at=now,
            seen_editions=active_hashes(connection, actor.client),
            **{**DEFAULTS, **request},
        )
        schedule = _armed(msgspec.structs.replace(schedule, next_run_at=schedule.due_after(now)))
        connection.execute(schedules.insert(), msgspec.structs.asdict(schedule))
        _record(connection, actor, "schedule.created", None, schedule)
    return schedule


def change_schedule(
    store: Store, actor: Actor, schedule_id: str, given: Mapping[str, Any]
) -> Schedule | None:
    """None if the client has no such schedule. Due times that pass while it is paused are not made up."""
    _check(store, actor.client, given)
    with store.write() as connection:
        query = select(schedules).where(schedules.c.id == schedule_id, schedules.c.client == actor.client)
        if (row := connection.execute(query.with_for_update()).mappings().first()) is None:
            return None
        changes = {name: value for name, value in given.items() if row[name] != value}
        if not changes:
            return Schedule(**row)
        now = database_time(connection)
        values = {**row, **changes, "updated_at": now, "version": row["version"] + 1}
        if changes.keys() & {"cron", "time_zone", "paused"}:
            values["next_run_at"] = Schedule(**values).due_after(now)
        if changes.get("on_activation"):
            values["seen_editions"] = active_hashes(connection, actor.client)
        schedule = _armed(Schedule(**values))
        update = schedules.update().where(schedules.c.id == schedule_id)
        connection.execute(update.values(msgspec.structs.asdict(schedule)))
        old = Schedule(**row)
        if names := sorted(changes.keys() - {"paused"}):
            changed = msgspec.structs.replace(schedule, paused=old.paused)
            _record(connection, actor, "schedule.changed", old, changed, fields=names)
            old = changed
        if "paused" in changes:
            _record(
                connection, actor, "schedule.paused" if schedule.paused else "schedule.resumed", old, schedule
            )
    return schedule


def delete_schedule(store: Store, actor: Actor, schedule: Schedule) -> None:
    """Its runs stay, as the jobs that they are."""
    deletion = schedules.delete().where(schedules.c.id == schedule.id).returning(schedules)
    with store.write() as connection:
        if row := connection.execute(deletion).mappings().first():
            _record(connection, actor, "schedule.deleted", Schedule(**row), None)
            forget_schedule(connection, actor, schedule.id)


def get_schedule(store: Store, client: str, schedule_id: str) -> Schedule | None:
    query = select(schedules).where(schedules.c.id == schedule_id, schedules.c.client == client)
    with store.read() as connection:
        row = connection.execute(query).mappings().first()
    return Schedule(**row) if row else None


def list_schedules(store: Store, client: str, before_id: str | None, limit: int) -> list[Schedule]:
    """Newest first."""
    query = select(schedules).where(schedules.c.client == client).order_by(schedules.c.id.desc()).limit(limit)
    if before_id is not None:
        query = query.where(schedules.c.id < before_id)
    with store.read() as connection:
        return [Schedule(**row) for row in connection.execute(query).mappings()]


def _check(store: Store, client: str, given: Mapping[str, Any]) -> None:
    if given.get("callback_url") is not None:
        check_callback_url(store.settings, given["callback_url"])
    if rerating := given.get("rerating"):
        try:
            editions_for(store, client, rerating.get("catalogues"))
            lists_for(store, client, rerating)
            check_source(rerating, store, client, later=True)
        except InputError as error:
            raise InputError(fault.below("/rerating") for fault in error.faults) from None


def _armed(schedule: Schedule) -> Schedule:
    """One that waits for activations is looked at right away: one may have come while it was paused."""
    if schedule.cron is None and not schedule.on_activation:
        raise InputError.at("/cron", BadSchedule.required())
    if schedule.notify == "on_risk" and "axes" not in schedule.rerating["source"]:
        raise InputError.at("/notify", BadWatch.conflict__on_risk())
    due_s = schedule.next_run_at.timestamp() if schedule.next_run_at else None
    watching = schedule.on_activation and not schedule.paused
    return msgspec.structs.replace(schedule, wake_s=0 if watching else due_s)


def _record(
    connection: Connection,
    actor: Actor,
    type_: EventType,
    old: Schedule | None,
    new: Schedule | None,
    **details: Any,
) -> None:
    schedule = new or old
    assert schedule
    changes = row_changes(schedules, *(msgspec.structs.asdict(each) if each else None for each in (old, new)))
    record(
        connection, actor, type_, schedule.id, changes, definition_hash=schedule.definition_hash, **details
    )
