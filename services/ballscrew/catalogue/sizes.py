"""A screw's size: which sizes the trade makes, and which lie near one another."""

import math
from collections.abc import Iterable
from typing import NamedTuple


class Size(NamedTuple):
    nominal_diameter_mm: float
    lead_mm: float

    def __str__(self) -> str:
        return f"{self.nominal_diameter_mm:g}x{self.lead_mm:g}"


# The bundled makers' sizes, and those common among other sellers.
_USUAL_LEADS_MM: dict[float, tuple[float, ...]] = {
    3: (0.5, 1),
    4: (0.5, 1, 2),
    5: (1, 4),
    6: (1, 2, 2.5, 6, 10),
    8: (1, 1.5, 2, 2.5, 3, 4, 5, 8, 10, 12),
    10: (1, 1.5, 2, 2.5, 3, 4, 5, 6, 10, 15, 20),
    12: (1, 2, 2.5, 3, 4, 5, 8, 10, 12, 20, 30),
    13: (20,),
    14: (2, 2.5, 3, 4, 5, 8, 10),
    15: (4, 5, 10, 15, 16, 20, 30, 40),
    16: (2, 2.5, 3, 4, 5, 5.08, 6, 8, 10, 16, 20, 32),
    18: (4, 8),
    20: (2, 2.5, 4, 5, 5.08, 6, 8, 10, 20, 25, 30, 40, 50, 60),
    25: (2, 2.5, 3, 4, 5, 5.08, 6, 8, 10, 12, 16, 20, 25, 30, 50),
    28: (5, 6, 8, 10),
    30: (5, 10, 60, 90),
    31: (10, 12, 16, 20, 32),
    32: (4, 5, 5.08, 6, 8, 10, 12, 15, 16, 20, 25, 32, 40, 64),
    36: (4, 5, 6, 8, 10, 12, 16, 20, 24, 36),
    38: (10, 12, 15, 16, 20, 25, 30, 40),
    40: (4, 5, 6, 8, 10, 12, 15, 16, 20, 25, 30, 40, 80),
    45: (8, 10, 12, 16, 20, 25, 30, 40),
    50: (5, 6, 8, 10, 12, 16, 20, 25, 30, 36, 40, 50, 100),
    55: (10, 12, 16, 20, 30, 36),
    63: (5, 6, 8, 10, 12, 16, 20, 25, 30, 32, 35, 40, 42, 50),
    70: (10, 12, 20),
    80: (10, 12, 16, 20, 25, 40, 50, 60),
    100: (10, 16, 20, 25, 40, 50, 60),
    120: (20, 25, 60),
    125: (10, 20),
    140: (25, 32, 40),
}
USUAL_SIZES = frozenset(
    Size(diameter_mm, lead_mm) for diameter_mm, leads_mm in _USUAL_LEADS_MM.items() for lead_mm in leads_mm
)
_NEAR_DIAMETER_RATIO = 1.35
_NEAR_LEAD_RATIO = 3


def is_possible(size: Size) -> bool:
    """Whether a screw of any kind could have this size."""
    diameter_mm, lead_mm = size
    return 1.5 <= diameter_mm <= 250 and 0.25 <= lead_mm <= min(4 * diameter_mm, 120)


def is_same(one: Size, other: Size) -> bool:
    """To a hundredth of a millimetre, since inches are converted with more or fewer digits."""
    return all(math.isclose(a, b, abs_tol=0.01) for a, b in zip(one, other, strict=True))


def nearest_sizes(wanted: Size, sizes: Iterable[Size], limit: int = 3) -> list[Size]:
    """Nearest first. The diameter counts double: it decides the supports, and a gear can make up a lead."""
    distances = {}
    for size in sizes:
        diameter, lead = (abs(math.log(a / b)) for a, b in zip(size, wanted, strict=True))
        if diameter <= math.log(_NEAR_DIAMETER_RATIO) and lead <= math.log(_NEAR_LEAD_RATIO):
            distances[size] = 2 * diameter + lead
    return sorted(distances, key=lambda size: (distances[size], size))[:limit]
