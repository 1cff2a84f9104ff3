"""What a user can say about a trace: its columns, its units and the axis that was logged."""

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

from ballscrew import tables
from ballscrew.core.inputs import Inputs
from ballscrew.errors import InputError
from ballscrew.messages.traces import BadTrace
from ballscrew.profiles import MAX_ACCELERATION_MM_S2
from ballscrew.profiles.by_axis import texts_by_axis
from ballscrew.profiles.traces.units import QUANTITIES, Quantity, accepted, unit_of
from ballscrew.tables.cells import quoted


class AxisOption(NamedTuple):
    description: str
    least: float
    most: float
    default: float | None = None


AXIS_OPTIONS = {
    "lead_mm": AxisOption("Of the logged screw. For a torque, a current, or motion in turns.", 0.01, 1000),
    "gear_ratio": AxisOption("Motor turns per screw turn.", 0.001, 1000, 1),
    "counts_per_rev": AxisOption("Per motor turn, for motion in counts.", 1, 1e12),
    "torque_constant_nm_a": AxisOption("For a current, in the amperes that were logged.", 1e-6, 10_000),
    "motor_rated_torque_nm": AxisOption("For a torque or a current in per cent.", 1e-6, 1e6),
    "moving_mass_kg": AxisOption("That the logged motor moved.", 0, 1e7),
    "rotating_inertia_kg_m2": AxisOption("Of rotor, gear, coupling and screw, at the motor.", 0, 1000, 0),
    "incline_deg": AxisOption("90 is vertical. Higher positions are uphill.", 0, 90, 0),
    "friction_coefficient": AxisOption("Of the guides.", 0, 1, Inputs.friction_coefficient.default),
    "guide_resistance_n": AxisOption("Of the guides' seals and preload.", 0, 1e7, 0),
    "counterbalance_n": AxisOption("A constant force uphill.", 0, 1e8, 0),
    "friction_torque_nm": AxisOption("At the screw: the drag of preload, seals and bearings.", 0, 1e5, 0),
    "screw_efficiency": AxisOption("While the motor drives.", 0.01, 1, Inputs.screw_efficiency.default),
    "gear_efficiency": AxisOption("Likewise, of the gear.", 0.01, 1, 1),
}
_LIMIT, _RANGE_OF_LIMIT = "acceleration_mm_s2", (0.001, MAX_ACCELERATION_MM_S2)
OPTIONS = (
    "sample_time_s",
    "smoothing_s",
    _LIMIT,
    "columns",
    "units",
    "breaks",
    "decimal",
    "sheet",
    *AXIS_OPTIONS,
)
_ENTRY = re.compile(r"\s*(?:([xyz])[._ :]?)?([a-z_]+)\s*[=:]\s*(\S.*?)\s*", re.IGNORECASE | re.DOTALL)
_NEXT_ENTRY = re.compile(r"[,;](?=\s*[\w. ]+[=:])")
_OTHER_NAMES = {"velocity": "speed"}


class NamedColumn(NamedTuple):
    axis: str  # empty where none was given
    quantity: Quantity
    column: str  # a header or a number, perhaps with a unit in brackets

    @property
    def is_none(self) -> bool:
        return self.column.lower() == "none"


@dataclass(frozen=True)
class TraceOptions:
    table: tables.Options
    sample_time_s: float | None
    smoothing_s: float | None
    skips_breaks: bool
    columns: list[NamedColumn]
    units: dict[Quantity, str]
    by_axis: dict[str, dict[str, float]]  # by option, then by axis
    acceleration_mm_s2: dict[str, float]

    def given(self, option: str, axis: str) -> float | None:
        return self.by_axis.get(option, {}).get(axis)

    def of_axis(self, option: str, axis: str) -> float:
        """For an option that is given or has a default."""
        value = self.given(option, axis)
        value = AXIS_OPTIONS[option].default if value is None else value
        assert value is not None
        return value


def parse_options(given: Mapping[str, object]) -> TraceOptions:
    """From a valid query. Raises `InputError` for what its schema cannot see."""
    texts = {name: str(value) for name, value in given.items()}
    decimal = texts.get("decimal")
    return TraceOptions(
        table=tables.Options(
            "comma" if decimal == "comma" else "point" if decimal else None,
            texts.get("encoding"),
            texts.get("sheet"),
        ),
        sample_time_s=float(texts["sample_time_s"]) if "sample_time_s" in texts else None,
        smoothing_s=float(texts["smoothing_s"]) if "smoothing_s" in texts else None,
        skips_breaks=texts.get("breaks") == "skip",
        columns=[_named_column(entry) for entry in _entries(texts.get("columns", ""))],
        units=dict(map(_unit, _entries(texts.get("units", "")))),
        by_axis={name: _by_axis(name, texts[name]) for name in AXIS_OPTIONS if name in texts},
        acceleration_mm_s2=_by_axis(_LIMIT, texts[_LIMIT]) if texts.get(_LIMIT) else {},
    )


def _entries(text: str) -> list[str]:
    return [entry for entry in _NEXT_ENTRY.split(text) if entry.strip()]


def _read_entry(entry: str) -> NamedColumn | None:
    if not (found := _ENTRY.fullmatch(entry)):
        return None
    name = _OTHER_NAMES.get(found[2].lower(), found[2].lower())
    quantity = next((each for each in QUANTITIES if each == name), None)
    return quantity and NamedColumn((found[1] or "").upper(), quantity, found[3])


def _named_column(entry: str) -> NamedColumn:
    if named := _read_entry(entry):
        return named
    raise InputError.at("/columns", BadTrace.bad_format__columns(text=quoted(entry), quantities=QUANTITIES))


def _unit(entry: str) -> tuple[Quantity, str]:
    named = _read_entry(entry)
    if not named or named.axis:
        raise InputError.at("/units", BadTrace.bad_format__units(text=quoted(entry), quantities=QUANTITIES))
    _, quantity, unit = named
    if not unit_of(unit, quantity):
        cause = BadTrace.bad_unit__trace(
            column=quoted(entry), unit=quoted(unit), quantity=quantity, units=accepted(quantity)
        )
        raise InputError.at("/units", cause)
    return quantity, unit


def _by_axis(name: str, text: str) -> dict[str, float]:
    try:
        values = {axis: float(figure) for axis, figure in (texts_by_axis(text) or {}).items()}
    except ValueError:
        values = {}
    if not values:
        raise InputError.at(f"/{name}", BadTrace.bad_format__by_axis())
    least, most = _RANGE_OF_LIMIT if name == _LIMIT else AXIS_OPTIONS[name][1:3]
    if not all(math.isfinite(value) and least <= value <= most for value in values.values()):
        raise InputError.at(f"/{name}", BadTrace.out_of_range__by_axis(least=least, most=most))
    return values
