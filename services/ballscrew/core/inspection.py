"""Lead accuracy from measured travel errors, in the terms of THK's and NBS's accuracy chapters."""

from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

Line = Literal["least-squares", "end-points"]
WINDOW_MM = 300.0


class TravelAccuracy(NamedTuple):
    mean_travel_um: float  # what the representative line gains over the measured length
    mean_deviation_um: float  # that, less the target
    fluctuation_um: float  # width of the band about the representative line
    fluctuation_per_300mm_um: float  # the widest such band over any 300 mm
    error_per_300mm_um: float  # likewise about the target line: what transport grades limit


def travel_accuracy(
    *, position_mm: NDArray[np.float64], error_um: NDArray[np.float64], target_um: float, line: Line
) -> TravelAccuracy:
    """Positions must rise. `target_um` is the error that was ordered over the whole measured length."""
    share = (position_mm - position_mm[0]) / (position_mm[-1] - position_mm[0])
    if line == "least-squares":
        mean_travel_um = float(np.polyfit(share, error_um, 1)[0])
    else:
        mean_travel_um = float(error_um[-1] - error_um[0])
    about_line_um = error_um - mean_travel_um * share
    return TravelAccuracy(
        mean_travel_um=mean_travel_um,
        mean_deviation_um=mean_travel_um - target_um,
        fluctuation_um=float(np.ptp(about_line_um)),
        fluctuation_per_300mm_um=_widest_band_um(position_mm, about_line_um),
        error_per_300mm_um=_widest_band_um(position_mm, error_um - target_um * share),
    )


def _widest_band_um(position_mm: NDArray[np.float64], error_um: NDArray[np.float64]) -> float:
    """The largest change within any window, the curve running straight from reading to reading.

    One end of that change is always a reading; the other is a reading or lies a whole window away.
    """
    starts = np.arange(position_mm.size)
    stops = np.searchsorted(position_mm, position_mm + WINDOW_MM, side="right")
    # reduceat reduces between consecutive indices, so every second result is a window's. The padding
    # lets a window stop after the last reading.
    bounds = np.column_stack([starts, stops]).ravel()
    padded_um = np.append(error_um, error_um[-1])
    others_um = [
        np.maximum.reduceat(padded_um, bounds)[::2],
        np.minimum.reduceat(padded_um, bounds)[::2],
        np.interp(position_mm + WINDOW_MM, position_mm, error_um),
        np.interp(position_mm - WINDOW_MM, position_mm, error_um),
    ]
    return float(np.abs(np.array(others_um) - error_um).max())
