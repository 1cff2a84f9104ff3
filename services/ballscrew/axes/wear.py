"""A screw's wear, summed over its duties by the rule of Palmgren and Miner."""

import math
from collections.abc import Sequence
from datetime import date

from ballscrew.axes.meter import Meter
from ballscrew.axes.records import Period
from ballscrew.results import Figure

_LAST_DAY = date.max.toordinal()
_SHORTEST_LIFE_H = 1e-9  # a life is rounded, and may come out as 0


def periods_of(screw: int, periods: Sequence[Period]) -> list[Period]:
    return [period for period in periods if period.screw == screw]


def wear_on(day: date, meter: Meter, periods: Sequence[Period]) -> tuple[float, Figure]:
    """The hours run and the share of life used at the start of that day. The periods are one screw's.

    The share is None once the screw has run under a duty whose life is unknown.
    """
    end_h = meter.hours_on(day.toordinal())
    starts_h = [min(meter.hours_on(period.since.toordinal()), end_h) for period in periods]
    used = 0.0
    for period, from_h, to_h in zip(periods, starts_h, [*starts_h[1:], end_h], strict=True):
        if to_h > from_h:
            if (life_h := _life_h(period)) is None:
                return end_h - starts_h[0], None
            used += (to_h - from_h) / life_h
    return end_h - starts_h[0], used


def due_on(meter: Meter, periods: Sequence[Period]) -> date | None:
    """The day in which the life of one screw runs out. None if it never does, or nobody can tell."""
    starts_h = [meter.hours_on(period.since.toordinal()) for period in periods]
    life_left = 1.0
    for period, from_h, to_h in zip(periods, starts_h, [*starts_h[1:], math.inf], strict=True):
        if to_h == from_h or period.life_is_unbounded:
            continue
        if (life_h := _life_h(period)) is None:
            return None
        if (end_h := from_h + life_left * life_h) <= to_h:
            day = max(meter.day_at(end_h), period.since.toordinal())
            return date.fromordinal(int(day)) if day < _LAST_DAY else None
        life_left -= (to_h - from_h) / life_h
    return None


def _life_h(period: Period) -> Figure:
    if period.life_is_unbounded:
        return math.inf
    return None if period.life_h is None else max(period.life_h, _SHORTEST_LIFE_H)
