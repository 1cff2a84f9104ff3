"""The passes of a measurement along a screw, and the reversal error between its two directions."""

from collections import Counter
from collections.abc import Sequence
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

Direction = Literal["forward", "backward"]  # towards higher positions, and towards lower ones
POSITION_DECIMALS = 6  # positions under a nanometre apart are one position


class Pass(NamedTuple):
    direction: Direction | None
    readings: list[int]  # indices, by rising position


def passes_of(positions_mm: Sequence[float], directions: Sequence[Direction | None]) -> list[Pass]:
    """By each reading's direction, else by their order. Without either sign of a return, there is one."""
    positions_mm = [round(position_mm, POSITION_DECIMALS) for position_mm in positions_mm]
    if any(directions):
        passes = _by_direction(positions_mm, directions)
    elif len(set(positions_mm)) < len(positions_mm):
        passes = _by_order(positions_mm)
    else:
        passes = [Pass(None, list(range(len(positions_mm))))]
    return [Pass(each.direction, sorted(each.readings, key=positions_mm.__getitem__)) for each in passes]


def _by_direction(positions_mm: Sequence[float], directions: Sequence[Direction | None]) -> list[Pass]:
    """A position's second reading in one direction belongs to the second pass in that direction."""
    visits: Counter[tuple[Direction | None, float]] = Counter()
    passes: dict[tuple[Direction | None, int], Pass] = {}
    for index, (direction, position_mm) in enumerate(zip(directions, positions_mm, strict=True)):
        visits[direction, position_mm] += 1
        passes.setdefault((direction, visits[direction, position_mm]), Pass(direction, [])).readings.append(
            index
        )
    return list(passes.values())


def _by_order(positions_mm: Sequence[float]) -> list[Pass]:
    """A pass ends where the travel turns. A turning point that is read once belongs to the arriving pass."""
    rising = positions_mm[1] > positions_mm[0]
    passes = [Pass("forward" if rising else "backward", [0])]
    for index in range(1, len(positions_mm)):
        step_mm = positions_mm[index] - positions_mm[index - 1]
        if step_mm == 0 or (step_mm > 0) != rising:
            rising = not rising
            passes.append(Pass("forward" if rising else "backward", []))
        passes[-1].readings.append(index)
    return passes


def reversal_errors_um(
    *, position_mm: NDArray[np.float64], error_um: NDArray[np.float64], passes: Sequence[Pass]
) -> NDArray[np.float64]:
    """The mean backward error less the mean forward one, at each position that both directions cover."""
    targets_mm = np.unique(position_mm)
    means_um = []
    for direction in ("backward", "forward"):
        total_um, count = np.zeros(targets_mm.size), np.zeros(targets_mm.size)
        for readings in (each.readings for each in passes if each.direction == direction):
            curve_um = np.interp(targets_mm, position_mm[readings], error_um[readings], np.nan, np.nan)
            total_um += np.nan_to_num(curve_um)
            count += np.isfinite(curve_um)
        means_um.append(total_um / np.where(count, count, np.nan))
    reversal_um: NDArray[np.float64] = means_um[0] - means_um[1]
    return reversal_um[np.isfinite(reversal_um)]
