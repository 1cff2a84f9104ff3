"""The plots and phases of work that is more than trapezoids: curved ramps, joined moves and profiles."""

from collections.abc import Iterator, Sequence
from itertools import groupby

import numpy as np

from ballscrew.messages.motion import OfMotion
from ballscrew.messages.reports import Plot
from ballscrew.report.charts import MAX_LINE_POINTS, Series, Values, axis, chart
from ballscrew.report.document import Plots
from ballscrew.report.plots import axis_from_zero, column_of, strip_charts
from ballscrew.report.shapes import BLUE, HALF_WIDTH, PAGE_WIDTH
from ballscrew.report.wording import Data

_SUMMED = ("duration_s", "time_percent", "distance_mm")


def is_curved(application: Data) -> bool:
    """Whether a ramp bends, or starts from a speed."""
    moves = application.get("moves", [application.get("cycle", {})])
    return any(move.get(name) for move in moves for name in ("jerk_mm_s3", "law", "end_speed_mm_s"))


def whole_ramps(phases: Sequence[Data]) -> list[Data]:
    """The slices of each ramp as one phase, with the figures that are largest in size."""
    ramps: list[Data] = []
    for (entry, kind), group in groupby(phases, lambda phase: (phase["entry"], phase["kind"])):
        slices = list(group)
        figures = {
            name: None if value is None else _whole(name, [each[name] for each in slices])
            for name, value in slices[0].items()
            if name not in ("entry", "kind")
        }
        ramps.append({"entry": entry, "kind": kind, **figures})
    # A ramp's last slice is a little short of the speed that it ends at, which the run has.
    runs = {ramp["entry"]: ramp for ramp in ramps if ramp["kind"] == "run"}
    return [
        {**ramp, **{name: run[name] for name in ("speed_mm_s", "motor_speed_rpm")}}
        if ramp["kind"] != "pause" and (run := runs.get(ramp["entry"]))
        else ramp
        for ramp in ramps
        if ramp["duration_s"] or ramp["kind"] != "run"
    ]


def _whole(name: str, values: list[float]) -> float:
    return sum(values) if name in _SUMMED else max(values, key=abs)


def curved_plots(phases: Sequence[Data]) -> Iterator[Plots]:
    """A slice of a ramp is a point at its middle, and any other phase a straight piece."""
    if not phases:
        return
    duration_s, distance_mm, top = (
        column_of(phases, name) for name in ("duration_s", "distance_mm", "speed_mm_s")
    )
    entries, kinds = column_of(phases, "entry").astype(int), np.array([phase["kind"] for phase in phases])
    mean = np.divide(np.abs(distance_mm), duration_s, out=top.copy(), where=duration_s > 0)
    low = np.maximum(2 * mean - top, 0)
    speeds = np.column_stack(
        [np.where(kinds == "accelerate", low, top), np.where(kinds == "brake", low, top)]
    )
    speeds *= np.sign(np.bincount(entries, distance_mm))[entries, None]
    is_slice = np.isin(kinds, ("accelerate", "brake")) & np.isclose(mean, top, rtol=1e-8, atol=0)
    halves_s = np.where(is_slice, 0, duration_s / 2)
    middles_s = np.cumsum(duration_s) - duration_s / 2
    times_s = np.maximum.accumulate(np.column_stack([middles_s - halves_s, middles_s + halves_s]).ravel())
    is_drawn = np.column_stack([np.ones(len(phases), dtype=bool), halves_s > 0]).ravel()
    time = axis(Plot.time_axis(), 0, duration_s.sum(), steps=8, widen=False)
    drawings = strip_charts(phases, (Plot.speed(), "mm/s", speeds.ravel()), time, times_s, is_drawn)
    banded = Plot.bands_of_phases(count=len(phases)) if is_drawn.sum() > MAX_LINE_POINTS else None
    yield Plots(drawings, Plot.about_forces().then(banded))


def profile_plots(phases: Sequence[Data], profile: Data) -> Iterator[Plots]:
    """A profile has no order in time, so its phases are drawn by their speed and by their size."""
    if not phases:
        return
    speeds = np.sign(profile["phases"]["speed_mm_s"]) * column_of(phases, "speed_mm_s")
    forces_n, torques_nm = column_of(phases, "force_n"), column_of(phases, "torque_nm")
    dots = [Series("", speeds, forces_n, BLUE, "dots")]
    x, y = axis_from_zero(OfMotion.speed_axis(unit="mm/s"), speeds), axis_from_zero("N", forces_n)
    drawing = chart(OfMotion.force_against_speed(), x, y, dots, width=PAGE_WIDTH, height=130)
    yield Plots([drawing], OfMotion.about_points().then(Plot.about_forces()))
    sorted_by_size = (
        (Plot.axial_force(), "N", forces_n, OfMotion.travel_axis(), np.abs(column_of(phases, "distance_mm"))),
        (Plot.motor_torque(), "N·m", np.abs(torques_nm), Plot.share_axis(), column_of(phases, "duration_s")),
    )
    drawings = [
        chart(
            title,
            axis(along, 0, 100),
            axis_from_zero(unit, values),
            [_falling(values, amounts)],
            width=HALF_WIDTH,
            height=100,
        )
        for title, unit, values, along, amounts in sorted_by_size
        if amounts.any() and not np.isnan(values).any()
    ]
    if drawings:
        yield Plots(drawings, OfMotion.about_shares())


def _falling(values: Values, amounts: Values) -> Series:
    """From the highest value to the lowest, each as wide as its share. Of the peaks, only the two ends."""
    order = np.argsort(-values, kind="stable")
    is_drawn = amounts[order] > 0
    is_drawn[[0, -1]] = True
    order = order[is_drawn]
    edges = np.append(0, np.cumsum(amounts[order])) * (100 / amounts.sum())
    return Series("", edges.repeat(2)[1:-1], values[order].repeat(2), BLUE)
