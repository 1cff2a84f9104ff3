"""One application, or many side by side, as columns."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ballscrew.core.arrays import NAN, Num, known, or_else

# A choice's column holds its place in this list. The first is the default.
CHOICES = {
    "method": ("unified", "maker"),
    "ends": ("fixed-supported", "fixed-free", "supported-supported", "fixed-fixed"),
    "turning": ("screw", "nut"),
    "compensation": ("none", "lead", "linear-scale"),
    "approach": ("both-sides", "one-side"),
    "motor_type": ("servo", "stepper"),
}

DEFAULTS = {
    "incline_deg": 0,
    "friction_coefficient": 0.005,
    "guide_resistance_n": 0,
    "counterbalance_n": 0,
    "screws": 1,
    "load_hangs": 0,
    "pretension_n": 0,
    "bearing_contact_angle_deg": 45,
    "reliability_percent": 90,
    "static_safety": 2,
    "peak_force_n": 0,
    "temperature_rise_k": 0,
    "abbe_offset_mm": 0,
    "pitching_arcsec": 0,
    "raceway_hardness_hrc": 58,
    "screws_per_motor": 1,
    "belt_force_n": 0,
    "belt_overhang_mm": 0,
    "gear_ratio": 1,
    "gear_efficiency": 1,
    "screw_efficiency": 0.9,
    "screw_side_inertia_kg_m2": 0,
    "motor_side_inertia_kg_m2": 0,
    "friction_torque_nm": 0,
}
_FALLBACKS = {name: np.float64(value) for name, value in {**DEFAULTS, **dict.fromkeys(CHOICES, 0)}.items()}

Columns = Mapping[str, Num]


@dataclass(frozen=True)
class Application:
    """Columns go by their field's last name; a `cycle`'s fields are among them.

    `moves` and `spectrum` hold one matrix a field: a line for each list entry, and either one column for all
    rows or one a row. All rows share one kind of load and one torque curve, which a column `torque_curve`
    announces.
    """

    columns: Columns
    moves: Columns | None = None
    spectrum: Columns | None = None
    torque_curve: Columns | None = None

    def __getitem__(self, name: str) -> Num:
        """The value given, else the default, else NaN."""
        fallback = _FALLBACKS.get(name, NAN)
        value = self.columns.get(name)
        if value is None:
            return fallback
        return value if fallback is NAN else or_else(value, fallback)

    def has(self, *names: str) -> bool:
        """Whether any row gives any of these."""
        return not self.columns.keys().isdisjoint(names)

    def given(self, name: str) -> Num:
        return known(self.columns.get(name, NAN))

    def choice(self, name: str) -> Num:
        value = self[name]
        return value.astype(np.intp) if isinstance(value, np.ndarray) else int(value)

    def chose(self, name: str, option: str) -> Num:
        return self[name] == CHOICES[name].index(option)

    def changed(self, **columns: Num) -> "Application":
        return replace(self, columns={**self.columns, **columns})

    def take(self, rows: Num) -> "Application":
        """Some rows, each as often as it is named."""

        def of(columns: Columns | None, dimensions: int) -> Any:
            return columns and {
                name: column[..., rows] if np.ndim(column) == dimensions and column.shape[-1] > 1 else column
                for name, column in columns.items()
            }

        return Application(of(self.columns, 1), of(self.moves, 2), of(self.spectrum, 2), self.torque_curve)


def matrices(entries: Sequence[Mapping[str, Any]], names: Iterable[str] | None = None) -> dict[str, Num]:
    """A request's list of objects as one matrix a field, NaN where an entry leaves it out."""
    names = {name for entry in entries for name in entry} if names is None else names
    return {name: np.array([[entry.get(name, np.nan)] for entry in entries], dtype=float) for name in names}
