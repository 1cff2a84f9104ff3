"""Requests and look-ups for tests of jobs."""

import json
from pathlib import Path

from sqlalchemy import func, select

from ballscrew.store.events import LOCAL, Actor
from ballscrew.store.tables import events

ROOT = Path(__file__).parents[2]
ME = Actor(LOCAL, "test")


def example(name):
    return json.loads((ROOT / "examples" / f"{name}.json").read_text(encoding="utf-8"))


def rating_request(mass_kg=40, **fields):
    application = {
        "axis": {"stroke_mm": 600, "moving_mass_kg": mass_kg},
        "cycle": {"speed_mm_s": 250, "acceleration_time_s": 0.1},
    }
    return {"application": application, "part": "thk:WTF2040-2", **fields}


def selection_request(mass_kg=40, **fields):
    return {"application": rating_request(mass_kg)["application"], "limit": 2, **fields}


def event_types(store, subject):
    with store.read() as connection:
        query = select(events.c.type).where(events.c.subject == subject).order_by(events.c.id)
        return list(connection.scalars(query))


def count_rows(store, table, *conditions):
    with store.read() as connection:
        return connection.scalar(select(func.count()).select_from(table).where(*conditions))
