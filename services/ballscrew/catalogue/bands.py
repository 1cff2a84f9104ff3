"""The columns that depend on both a part and its offer: its preload's band, and an assumed longest shaft."""

from collections.abc import Sequence

import numpy as np

from ballscrew.catalogue.accessories.assumed import preload_bands, usual_max_length_mm
from ballscrew.catalogue.columns import Columns
from ballscrew.catalogue.makers import maker_with
from ballscrew.catalogue.names import Listed, maker_key
from ballscrew.core.arrays import ONE, FloatArray, known
from ballscrew.core.preload import PRELOAD_DECIMALS
from ballscrew.core.screws import Screws
from ballscrew.core.torque import preload_drag_nm

_UNPRINTED_LOWER_END = 0.25  # of the upper one


def band_columns(screws: Screws, listed: Sequence[Listed], clearances: Sequence[str | None]) -> Columns:
    """`clearances` has one for each row."""
    names = np.array([(maker_key(part), part.model, part.series) for _, part in listed], dtype=str)
    makers, models, series = names.reshape(-1, 3).T
    of_rows = np.array([each or "" for each in clearances], dtype=str)
    least_n, most_n = np.full((2, len(screws)), np.nan)
    is_assumed = np.zeros(len(screws), dtype=bool)
    for band in preload_bands():
        parts = (makers == band.maker) & (models == (band.model or models))
        parts &= series == (band.series or series)
        if not parts.any():
            continue
        rows = parts[screws.part] & screws.preloaded
        rows = np.flatnonzero(rows & (of_rows == band.clearance) if band.clearance else rows)
        banded = screws.take(rows)
        if band.most_drag_nm:
            nm_per_n = preload_drag_nm(
                preload_n=ONE, arm_m=banded.arm_m, tan_lead_angle=banded.tan_lead_angle
            )
            least_n[rows] = (band.least_drag_nm or _UNPRINTED_LOWER_END * band.most_drag_nm) / nm_per_n
            most_n[rows] = band.most_drag_nm / nm_per_n
        elif band.least_share and band.most_share:
            least_n[rows] = band.least_share * banded.dynamic_load_n
            most_n[rows] = band.most_share * banded.dynamic_load_n
            is_assumed[rows] = True
    return {
        Screws.least_preload_n.name: least_n.round(PRELOAD_DECIMALS),
        Screws.most_preload_n.name: most_n.round(PRELOAD_DECIMALS),
        Screws.preload_band_assumed.name: is_assumed,
    }


def max_lengths_mm(screws: Screws, listed: Sequence[Listed]) -> FloatArray:
    """The editions' limits, but THK's where a maker prints none at all."""
    borrows = np.array([not maker_with(maker_key(part)).prints_lengths for _, part in listed], dtype=bool)
    rows = borrows[screws.part] & screws.length_assumed & known(screws.grade_number)
    sizes = (screws.array(Screws.nominal_diameter_mm), screws.array(Screws.grade_number))
    lengths_mm = screws.array(Screws.max_length_mm).copy()
    lengths_mm[rows] = [
        usual_max_length_mm("ground" if ground else "rolled", diameter_mm, grade)
        for ground, diameter_mm, grade in zip(
            screws.array(Screws.ground)[rows].tolist(), *(each[rows].tolist() for each in sizes), strict=True
        )
    ]
    return lengths_mm
