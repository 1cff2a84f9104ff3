"""What an application's fields must hold to together.

The rules on single figures work on columns as well, so a batch applies them to a whole sheet at once.
"""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import accumulate, pairwise
from typing import Any, NamedTuple

import numpy as np

from ballscrew.core.arrays import NAN, ONE, Num, known, or_else
from ballscrew.core.kinematics import shortest_cycle_s
from ballscrew.core.rounding import round_down
from ballscrew.errors import Fault

Figures = Callable[[str], Num]  # a field's figure or column by its last name; NaN where it is not given
_LOADS = ("cycle", "moves", "spectrum")
_BEARING = ("bearing_ball_count", "bearing_ball_diameter_mm", "bearing_preload_n")


class ColumnRule(NamedTuple):
    pointer: str  # from the application
    broken: Callable[[Figures], Num]
    detail: Callable[[Figures], str]  # for one row
    needs: tuple[str, ...]  # it cannot be broken without one of these


def highest_cycle_rate(get: Figures) -> Num:
    return 60 / shortest_cycle_s(get)


def _cycle_too_fast(get: Figures) -> str:
    return (
        f"cannot be reached: out and back take {shortest_cycle_s(get):.4g} s, so the highest rate is "
        f"{round_down(highest_cycle_rate(get), 4):g} a minute"
    )


def _not_above(short: str, long: str, blame: str) -> ColumnRule:
    def detail(get: Figures) -> str:
        if blame == long:
            return f"must be at least {short} ({get(short):g} mm), not {get(long):g}"
        return f"must be at most {long} ({get(long):g} mm), not {get(short):g}"

    return ColumnRule(f"/mounting/{blame}", lambda get: get(short) > get(long), detail, (blame,))


def _bearing_needs(name: str) -> ColumnRule:
    return ColumnRule(
        f"/mounting/{name}",
        lambda get: (
            ~known(get(name)) & np.any(np.broadcast_arrays(*(known(get(each)) for each in _BEARING)), 0)
        ),
        lambda get: (
            "is required to work out the bearing's stiffness: give ball count, ball diameter and preload"
        ),
        _BEARING,
    )


COLUMN_RULES = (
    ColumnRule(
        "/cycle/acceleration_time_s",
        lambda get: (
            known(get("speed_mm_s")) & (known(get("acceleration_time_s")) == known(get("acceleration_mm_s2")))
        ),
        lambda get: "give exactly one of acceleration_time_s and acceleration_mm_s2",
        ("speed_mm_s",),
    ),
    ColumnRule(
        "/axis/moving_mass_kg",
        lambda get: known(get("speed_mm_s")) & ~known(get("moving_mass_kg")),
        lambda get: "is required with cycle or moves",
        ("speed_mm_s",),
    ),
    ColumnRule(
        "/cycle/cycles_per_min",
        lambda get: get("cycles_per_min") > highest_cycle_rate(get) * (1 + 1e-9),
        _cycle_too_fast,
        ("cycles_per_min",),
    ),
    ColumnRule(
        "/axis/load_share",
        lambda get: get("load_share") < 1 / or_else(get("screws"), ONE) - 0.005,
        lambda get: (
            f"must be at least {1 / or_else(get('screws'), ONE):.3g}: with screws = "
            f"{or_else(get('screws'), ONE):g}, one of them carries that much"
        ),
        ("load_share",),
    ),
    ColumnRule(
        "/drive/screws_per_motor",
        lambda get: get("screws_per_motor") > or_else(get("screws"), ONE),
        lambda get: f"must be at most axis.screws, which is {or_else(get('screws'), ONE):g}",
        ("screws_per_motor",),
    ),
    _not_above("stroke_mm", "loaded_length_mm", "loaded_length_mm"),
    _not_above("stroke_mm", "overall_length_mm", "overall_length_mm"),
    _not_above("free_length_mm", "overall_length_mm", "free_length_mm"),
    _not_above("loaded_length_mm", "overall_length_mm", "loaded_length_mm"),
    *(_bearing_needs(name) for name in _BEARING),
)


def one_of(data: Mapping[str, Any], *names: str) -> Iterator[Fault]:
    given = [name for name in names if name in data]
    if len(given) != 1:
        listed = f"{', '.join(names[:-1])} and {names[-1]}"
        yield Fault(f"/{given[-1] if given else names[0]}", f"give exactly one of {listed}")


def move_faults(move: Mapping[str, Any]) -> Iterator[Fault]:
    if move["distance_mm"]:
        if "speed_mm_s" not in move:
            yield Fault("/speed_mm_s", "is required for a move that travels")
        yield from one_of(move, "acceleration_time_s", "acceleration_mm_s2")
    elif move.get("process_force_n"):
        yield Fault("/process_force_n", "acts only while travelling; a force in a pause is dwell_force_n")


def curve_faults(points: Sequence[Mapping[str, Any]]) -> Iterator[Fault]:
    for place, (before, point) in enumerate(pairwise(points), 1):
        if point["speed_rpm"] <= before["speed_rpm"]:
            yield Fault(
                f"/torque_curve/{place}/speed_rpm", f"must be above the point before, {before['speed_rpm']:g}"
            )


def application_faults(application: Mapping[str, Any]) -> Iterator[Fault]:
    yield from one_of(application, *_LOADS)
    given = {
        name: value for each in application.values() if isinstance(each, dict) for name, value in each.items()
    }

    def get(name: str) -> Num:
        return np.float64(given[name]) if name in given else NAN

    with np.errstate(all="ignore"):
        for rule in COLUMN_RULES:
            if not given.keys().isdisjoint(rule.needs) and rule.broken(get):
                yield Fault(rule.pointer, rule.detail(get))
    if "moves" in application:
        if "moving_mass_kg" not in given:
            yield Fault("/axis/moving_mass_kg", "is required with cycle or moves")
        yield from _path_faults([move["distance_mm"] for move in application["moves"]], given["stroke_mm"])
    if "spectrum" in application:
        total = math.fsum(row["time_percent"] for row in application["spectrum"])
        if abs(total - 100) > 0.5 + 1e-9:
            yield Fault("/spectrum", f"has time_percent adding up to {total:g}; it must be 100 ± 0.5")


def _path_faults(distances_mm: list[float], stroke_mm: float) -> Iterator[Fault]:
    slack_mm = 1e-3 + 1e-6 * stroke_mm  # for distances that were converted or rounded
    positions_mm = list(accumulate(distances_mm, initial=0.0))
    if abs(positions_mm[-1]) > slack_mm:
        yield Fault(
            "/moves", f"must end where they began, but their distances add up to {positions_mm[-1]:g} mm"
        )
    if (span_mm := max(positions_mm) - min(positions_mm)) > stroke_mm + slack_mm:
        yield Fault("/moves", f"cover {span_mm:g} mm, more than the stroke of {stroke_mm:g} mm")
