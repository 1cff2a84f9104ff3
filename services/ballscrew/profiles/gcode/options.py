"""What a program does not say about its machine."""

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass, fields

from ballscrew.errors import InputError
from ballscrew.messages.gcode import BadProgram
from ballscrew.profiles import MAX_ACCELERATION_MM_S2, MAX_FORCE_N, MAX_RANGE_MM, MAX_SPEED_MM_S
from ballscrew.profiles.by_axis import texts_by_axis
from ballscrew.tables.cells import quoted

DIALECTS = ("fanuc", "haas", "linuxcnc", "grbl", "mach3", "marlin")
MACHINES = ("mill", "lathe")
UNITS = ("mm", "inch")
CORNER_TOLERANCE_MM = 0.01  # grbl's default for its junction deviation
MAX_CORNER_TOLERANCE_MM = 10.0

_LEAST_LIMIT = 0.001
_FLAGS = {"true": True, "false": False, "1": True, "0": False, "yes": True, "no": False}
_OFFSET_WORD = re.compile(r"([XYZ]):?([-+]?(?:\d{1,5}(?:\.\d*)?|\.\d+)),?", re.ASCII)
_OFFSET = re.compile(rf"(G5[4-9](?:\.[1-3])?(?:P\d{{1,3}})?):?((?:{_OFFSET_WORD.pattern})+);?", re.ASCII)

ByAxis = dict[str, float]


@dataclass(frozen=True)
class Options:
    """An axis that a figure is not given for is absent from it."""

    max_speed_mm_s: ByAxis
    acceleration_mm_s2: ByAxis
    cutting_force_n: ByAxis
    corner_tolerance_mm: float | None
    dialect: str | None
    machine: str | None
    program_units: str | None
    home_mm: ByAxis
    work_offsets_mm: dict[str, ByAxis]
    block_delete: bool


OPTIONS = tuple(field.name for field in fields(Options))


def parse_options(given: Mapping[str, object]) -> Options:
    """Takes text, as from a query, or values. Names of other readers' options are passed over."""
    given = {name: value for name, value in given.items() if value is not None and value != ""}
    tolerance = given.get("corner_tolerance_mm")
    options = Options(
        max_speed_mm_s=_by_axis(given, "max_speed_mm_s", _LEAST_LIMIT, MAX_SPEED_MM_S),
        acceleration_mm_s2=_by_axis(given, "acceleration_mm_s2", _LEAST_LIMIT, MAX_ACCELERATION_MM_S2),
        cutting_force_n=_by_axis(given, "cutting_force_n", 0, MAX_FORCE_N),
        corner_tolerance_mm=(
            None
            if tolerance is None
            else _number("corner_tolerance_mm", tolerance, 0, MAX_CORNER_TOLERANCE_MM)
        ),
        dialect=_choice(given, "dialect", DIALECTS),
        machine=_choice(given, "machine", MACHINES),
        program_units=_choice(given, "program_units", UNITS),
        home_mm=_by_axis(given, "home_mm", -MAX_RANGE_MM, MAX_RANGE_MM),
        work_offsets_mm=_work_offsets(str(given.get("work_offsets_mm", ""))),
        block_delete=_FLAGS[_choice(given, "block_delete", tuple(_FLAGS)) or "false"],
    )
    if not options.acceleration_mm_s2:
        raise InputError.at("/acceleration_mm_s2", BadProgram.missing_limit())
    return options


def _number(name: str, value: object, least: float, most: float) -> float:
    try:
        number = float(str(value))
    except ValueError:
        number = math.nan
    if not least <= number <= most:
        raise InputError.at(
            f"/{name}", BadProgram.bad_option(least=least, most=most, text=quoted(str(value)))
        )
    return number


def _by_axis(given: Mapping[str, object], name: str, least: float, most: float) -> ByAxis:
    value = given.get(name, {})
    if isinstance(value, Mapping):
        value = ",".join(f"{axis}:{figure}" for axis, figure in value.items())
    if not (text := str(value)):
        return {}
    if (figures := texts_by_axis(text)) is None:
        raise InputError.at(f"/{name}", BadProgram.bad_option__axes(text=quoted(text)))
    return {axis: _number(name, figure, least, most) for axis, figure in figures.items()}


def _choice(given: Mapping[str, object], name: str, choices: tuple[str, ...]) -> str | None:
    if name not in given:
        return None
    text = str(given[name])
    if text.lower() not in choices:
        raise InputError.at(f"/{name}", BadProgram.bad_option__choice(choices=choices, text=quoted(text)))
    return text.lower()


def _work_offsets(text: str) -> dict[str, ByAxis]:
    packed = "".join(text.upper().split())
    if _OFFSET.sub("", packed):
        raise InputError.at("/work_offsets_mm", BadProgram.bad_option__offsets(text=quoted(text)))
    return {
        found[1]: {axis: float(figure) for axis, figure in _OFFSET_WORD.findall(found[2])}
        for found in _OFFSET.finditer(packed)
    }
