"""How long a move takes, and how fast it gets."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ballscrew.core.arrays import ZERO, Num, or_else, where


class Profile(NamedTuple):
    """A trapezoid of speed over time. All are magnitudes, and 0 for a move without travel."""

    top_speed_mm_s: Num
    acceleration_mm_s2: Num
    deceleration_mm_s2: Num
    accelerating_s: Num
    running_s: Num
    braking_s: Num

    @property
    def duration_s(self) -> Num:
        return self.accelerating_s + self.running_s + self.braking_s


def profile(distance_mm: Num, move: Callable[[str], Num]) -> Profile:
    """`move` gives a move's field by name, or NaN.

    A move too short to reach its speed keeps its accelerations and peaks lower.
    """
    length_mm, speed_mm_s = abs(distance_mm), move("speed_mm_s")
    up = or_else(move("acceleration_mm_s2"), speed_mm_s / move("acceleration_time_s"))
    down = or_else(speed_mm_s / move("deceleration_time_s"), up)
    top = np.minimum(speed_mm_s, np.sqrt(2 * length_mm * up * down / (up + down)))
    accelerating_s, braking_s = top / up, top / down
    running_s = where(
        top < speed_mm_s, ZERO, np.maximum(length_mm / top - (accelerating_s + braking_s) / 2, 0)
    )
    travels = length_mm > 0
    return Profile(
        *(where(travels, each, ZERO) for each in (top, up, down, accelerating_s, running_s, braking_s))
    )


def shortest_cycle_s(cycle: Callable[[str], Num]) -> Num:
    """Out, the dwell and back, with no pause."""
    return 2 * profile(cycle("stroke_mm"), cycle).duration_s + or_else(cycle("dwell_s"), ZERO)
