"""The units of a trace's columns: those of any table, and those that only a drive has."""

import math
import re
from functools import lru_cache
from typing import Literal, NamedTuple, get_args

from ballscrew.tables import units

Quantity = Literal["time", "position", "speed", "acceleration", "force", "cutting_force", "torque", "current"]
QUANTITIES: tuple[Quantity, ...] = get_args(Quantity)
# What the logged axis must add: the feed per motor turn, also the counts per turn, or the rated torque.
Basis = Literal["", "turns", "counts", "rated"]


class Unit(NamedTuple):
    factor: float  # to the quantity's own unit, or to its basis
    basis: Basis = ""


OWN_UNITS: dict[Quantity, str] = {
    "time": "s",
    "position": "mm",
    "speed": "mm/s",
    "acceleration": "mm/s²",
    "force": "N",
    "cutting_force": "N",
    "torque": "N·m",
    "current": "A",
}
_OF_TABLES = {
    "time": "s",
    "position": "mm",
    "speed": "mm_s",
    "acceleration": "mm_s2",
    "force": "n",
    "cutting_force": "n",
    "torque": "nm",
}
_RADIAN = 1 / (2 * math.pi)
_COUNTS = "counts count cnt cnts cts inc incr increments pulses pulse steps ticks"
_OF_DRIVES: dict[Quantity, dict[str, Unit]] = {
    "time": {
        "µs usec microseconds micros": Unit(1e-6),
        "ns nanoseconds": Unit(1e-9),
        "ms milliseconds millis": Unit(1e-3),
    },
    "position": {
        "nm": Unit(1e-6),
        "rev revs revolutions turn turns": Unit(1, "turns"),
        "deg degree degrees": Unit(1 / 360, "turns"),
        "rad": Unit(_RADIAN, "turns"),
        _COUNTS: Unit(1, "counts"),
    },
    "speed": {
        "µm/s": Unit(1e-3),
        "mm/s mmps": Unit(1),
        "m/s mps": Unit(1000),
        "rpm 1/min min-1 r/min rev/min U/min": Unit(1 / 60, "turns"),
        "rev/s rps turn/s turns/s": Unit(1, "turns"),
        "deg/s": Unit(1 / 360, "turns"),
        "rad/s": Unit(_RADIAN, "turns"),
        " ".join(f"{name}/s" for name in _COUNTS.split()): Unit(1, "counts"),
    },
    "torque": {"% pct": Unit(0.01, "rated"), "‰ permille": Unit(0.001, "rated")},
    "current": {
        "A amp amps ampere Arms Aeff Apk": Unit(1),
        "mA": Unit(1e-3),
        "% pct": Unit(0.01, "rated"),
    },
}
_SCALED = re.compile(r"([-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d{1,2})?) ?[*×]? ?([^\d/].*)", re.IGNORECASE)


def _key(text: str) -> str:
    words = units.words(text.replace("‰", "permille"))
    return "".join("s" if word == "sec" else word for word in words if word != "per")


_BY_KEY = {
    (quantity, _key(name)): unit
    for quantity, listed in _OF_DRIVES.items()
    for names, unit in listed.items()
    for name in names.split()
}


def unit_of(text: str, quantity: Quantity) -> Unit | None:
    """None where the text is no unit of that quantity. A factor may lead, as in `0.1 µm` or `-1 N`."""
    if plain := _plain_unit(text, quantity):
        return None if text.startswith("-") else plain
    scaled = _SCALED.fullmatch(text)
    if scaled and 1e-30 < abs(float(scaled[1])) < 1e30 and (plain := _plain_unit(scaled[2], quantity)):
        return plain._replace(factor=plain.factor * float(scaled[1]))
    return None


def _plain_unit(text: str, quantity: Quantity) -> Unit | None:
    if found := _BY_KEY.get((quantity, _key(text))):
        return found
    conversion = units.conversion(text, _OF_TABLES.get(quantity, ""))
    return Unit(conversion.factor) if conversion else None


@lru_cache(1024)
def is_unit(text: str) -> bool:
    return any(unit_of(text, quantity) for quantity in QUANTITIES)


def accepted(quantity: Quantity) -> list[str]:
    """One spelling of each unit."""
    of_tables = units.accepted(_OF_TABLES[quantity]) if quantity in _OF_TABLES else []
    return list(dict.fromkeys([*of_tables, *(names.split()[0] for names in _OF_DRIVES.get(quantity, ()))]))
