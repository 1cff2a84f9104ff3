"""Screws as columns: one row is one part in one variant."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from ballscrew.core.arrays import Num


class LeadBands(NamedTuple):
    """Every grade's mean travel deviation by thread length, as one sorted list."""

    keys: Num  # a grade's `lead_band` plus the band's longest thread; a last band of NaN ends each grade
    deviation_um: Num


class SupportUnits(NamedTuple):
    """Fixed-side bearing units, weakest first."""

    bore_mm: Num
    drive_end_diameter_mm: Num
    permissible_load_n: Num
    dynamic_load_n: Num
    stiffness_n_um: Num


class _Column:
    def __set_name__(self, owner: type, name: str) -> None:
        self._name = name

    def __get__(self, screws: "Screws", owner: type | None = None) -> Num:
        column = screws.columns[self._name]
        value = screws.__dict__[self._name] = column if screws.rows is None else column[screws.rows]
        return value


class Screws:
    """A choice of rows. A column is copied out only when a formula asks for it."""

    book = _Column()  # the maker's place in RULE_BOOKS
    nominal_diameter_mm = _Column()
    lead_mm = _Column()
    root_diameter_mm = _Column()
    pitch_diameter_mm = _Column()
    ball_diameter_mm = _Column()
    shaft_bore_mm = _Column()
    nut_length_mm = _Column()

    dynamic_load_n = _Column()
    static_load_n = _Column()
    rating_factor = _Column()
    short_stroke_mm = _Column()  # circuits × lead where the maker derates short strokes, else 0
    permissible_load_n = _Column()
    reverse_load_share = _Column()

    preloaded = _Column()
    spring_preloaded = _Column()
    max_preload_share = _Column()
    axial_play_mm = _Column()
    nut_stiffness_n_um = _Column()
    stiffness_of_preload = _Column()  # the printed stiffness refers to a preload, not to a load
    stiffness_reference_share = _Column()
    stiffness_factor = _Column()
    shaft_stiffness_n_um_m = _Column()

    ground = _Column()
    dn_limit = _Column()
    dn_diameter_mm = _Column()
    max_speed_rpm = _Column()

    rotary_nut = _Column()
    nut_inertia_kg_m2 = _Column()
    bearing_dynamic_load_n = _Column()
    bearing_static_load_n = _Column()
    bearing_speed_rpm = _Column()

    lead_band = _Column()
    error_per_300mm_um = _Column()
    variation_per_turn_um = _Column()

    max_length_mm = _Column()
    length_assumed = _Column()
    stock_length_mm = _Column()  # these five: a shaft with finished ends, else NaN
    stock_stroke_mm = _Column()
    stock_thread_mm = _Column()
    longest_stock_stroke_mm = _Column()
    journal_diameter_mm = _Column()
    suitable_supports = _Column()  # one bit for each of `support_units`

    def __init__(
        self, columns: Mapping[str, Num], lead_bands: LeadBands, support_units: SupportUnits, rows: Num = None
    ) -> None:
        self.columns, self.lead_bands, self.support_units, self.rows = (
            columns,
            lead_bands,
            support_units,
            rows,
        )

    def __len__(self) -> int:
        return int(np.size(self.lead_mm))

    def take(self, rows: Num) -> "Screws":
        """Some rows of this choice. A single row number gives scalars, which compute fastest."""
        rows = rows if self.rows is None else self.rows[rows]
        return Screws(self.columns, self.lead_bands, self.support_units, rows)
