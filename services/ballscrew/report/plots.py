"""The plots, from stored figures alone."""

from collections.abc import Iterator, Sequence

import numpy as np

from ballscrew.report.charts import MAX_LINE_POINTS, Series, Values, axis, chart
from ballscrew.report.document import Plots
from ballscrew.report.shapes import BLUE, INK, MUTED, PAGE_WIDTH, TONES, VIOLET, Drawing
from ballscrew.report.wording import Data, quantity

_HALF_WIDTH = (PAGE_WIDTH - 8) / 2
_RED, _AMBER = TONES["fail"][0], TONES["unknown"][0]
_MOST_DOTS = 80
_DETAIL_ENTRIES = 3  # either side of the one with the largest force


def _column(phases: Sequence[Data], name: str) -> Values:
    """NaN stands for null."""
    return np.array([phase[name] for phase in phases], dtype=np.float64)


def cycle_plots(phases: Sequence[Data]) -> Iterator[Plots]:
    if not phases:
        return
    timed = phases[0]["duration_s"] is not None
    ends = np.cumsum(_column(phases, "duration_s" if timed else "time_percent"))
    edges = np.concatenate([[0], ends])
    caption = "Forces are on one screw. Forward, and uphill, is positive."
    if not timed:
        caption = "The spectrum's rows in their order, each as wide as its share of the time."
    if 2 * len(phases) <= MAX_LINE_POINTS:
        yield Plots(_strips(phases, edges, timed), caption)
        return
    caption += f" With {len(phases):,} phases, each band runs from the lowest to the highest value."
    yield Plots(_strips(phases, edges, timed), caption)
    entries = _column(phases, "entry")
    hardest = int(entries[np.nan_to_num(abs(_column(phases, "force_n"))).argmax()])
    first, last = np.flatnonzero(abs(entries - hardest) <= _DETAIL_ENTRIES)[[0, -1]]
    yield Plots(
        _strips(phases[first : last + 1], edges[first : last + 2] - edges[first], timed),
        f"Detail: {'moves' if timed else 'rows'} {entries[first] + 1:,.0f} to {entries[last] + 1:,.0f}. "
        f"The largest force is in number {hardest + 1:,}.",
    )


def _strips(phases: Sequence[Data], edges: Values, timed: bool) -> list[Drawing]:
    """Each phase is a straight piece, from its start to its end."""
    speed = _column(phases, "speed_mm_s")
    if timed:
        kinds = np.array([phase["kind"] for phase in phases])
        top = speed * np.sign(_column(phases, "distance_mm"))
        speeds = "Speed", "mm/s", np.column_stack([top * (kinds != "accelerate"), top * (kinds != "brake")])
    elif not np.isnan(speed).any():
        speeds = "Speed", "mm/s", speed.repeat(2)
    else:
        turns = np.where(speed == 0, 0, _column(phases, "speed_rpm"))
        speeds = "Screw speed", "rpm", turns.repeat(2)
        if np.isnan(turns).any():  # some rows in mm/s and some in rpm
            speeds = "Motor speed", "rpm", _column(phases, "motor_speed_rpm").repeat(2)
    strips = [
        speeds,
        ("Axial force", "N", _column(phases, "force_n").repeat(2)),
        ("Motor torque", "N·m", _column(phases, "torque_nm").repeat(2)),
    ]
    strips = [strip for strip in strips if not np.isnan(strip[2]).any()]
    time = axis("Time, s" if timed else "Share of the time, %", 0, edges[-1], steps=8, widen=False)
    return [
        chart(
            title,
            time if place == len(strips) else time._replace(title=""),
            axis(unit, 1.08 * min(values.min(), 0), 1.08 * max(values.max(), 0), widen=False),
            [Series("", edges.repeat(2)[1:-1], values.ravel(), BLUE)],
            width=PAGE_WIDTH,
            height=60,
        )
        for place, (title, unit, values) in enumerate(strips, 1)
    ]


def length_plots(checks: Data) -> Iterator[Plots]:
    speed_limits = [("Ball speed limit", checks["ball_speed"]["limit"], _AMBER)]
    static = checks["static_load"]
    rating_n = static["inputs"].get("static_load_n")
    load_limits = [
        ("Shaft stress limit", checks["shaft_stress"]["limit"], _AMBER),
        ("Static rating / safety", rating_n and rating_n / static["limit"], VIOLET),
    ]
    drawings = [
        _against_length(title, name, length, checks[check], limits)
        for title, name, length, check, limits in (
            ("Permissible speed", "Whirl limit", "Free length", "critical_speed", speed_limits),
            ("Permissible axial load", "Buckling limit", "Buckling length", "buckling", load_limits),
        )
        if checks[check]["limit"] and checks[check]["value"] is not None
    ]
    if drawings:
        yield Plots(
            drawings,
            "Each curve is its check's rule at other lengths, with the same diameter, ends and margin. "
            "The working points are the top speed and the largest compression.",
        )


def _against_length(
    title: str, name: str, length: str, check: Data, limits: Sequence[tuple[str, float | None, str]]
) -> Drawing:
    length_mm, value, limit, unit = (
        check["inputs"]["length_mm"],
        check["value"],
        check["limit"],
        check["unit"],
    )
    # Near enough to show how the working point lies to the curve, whichever is higher.
    known = [each for _, each, _ in limits if each]
    nearest = min(limit, 12 * max(value, min(known, default=limit) / 4))
    y = axis(unit, 0, 1.6 * max(value, nearest))
    enters_mm = length_mm * (limit / y.high) ** 0.5
    x = axis(f"{length}, mm", 0, 1.8 * max(length_mm, enters_mm), steps=4)
    # Every rule goes with 1/l². Drawn through the stored limit, it holds for a hollow shaft too.
    lengths_mm = np.geomspace(enters_mm, x.high, 80)
    series = [
        Series(
            f"{name}: {quantity(limit, unit)} at this length",
            lengths_mm,
            limit * (length_mm / lengths_mm) ** 2,
            BLUE,
        )
    ]
    for other, level, colour in limits:
        if level and level <= y.high:
            series.append(
                Series(f"{other}: {quantity(level, unit)}", [0, x.high], [level] * 2, colour, "dashed")
            )
        elif level:
            series.append(
                Series(f"{other}: {quantity(level, unit)}, off the scale", [], [], colour, "dashed")
            )
    working = f"Working point: {quantity(value, unit)} at {quantity(length_mm, 'mm')}"
    series.append(Series(working, [length_mm], [value], INK, "marker"))
    return chart(title, x, y, series, width=_HALF_WIDTH, height=125, legend=4)


def motor_plots(phases: Sequence[Data], checks: Data, drive: Data) -> Iterator[Plots]:
    peak, rms = checks["peak_torque"], checks["rms_torque"]
    margin = peak["inputs"].get("torque_margin") or rms["inputs"].get("torque_margin") or 1
    speeds, torques = _column(phases, "motor_speed_rpm"), margin * abs(_column(phases, "torque_nm"))
    if not phases or np.isnan(speeds + torques).any():
        return
    curve = [(point["speed_rpm"], point["torque_nm"]) for point in drive.get("torque_curve", ())]
    top_rpm, peak_nm, rated_nm = (
        drive.get(f"motor_{name}") for name in ("speed_rpm", "peak_torque_nm", "rated_torque_nm")
    )
    x = axis(
        "Motor speed, rpm", 0, 1.05 * max(speeds.max(), top_rpm or 0, curve[-1][0] if curve else 0), steps=8
    )
    y = axis("N·m", 0, 1.1 * max(torques.max(), peak_nm or 0, rated_nm or 0, *(each for _, each in curve)))

    series = []
    if curve:  # level before its first point, and nothing past its last
        rpms, nms = zip((0, curve[0][1]), *curve, (curve[-1][0], 0), strict=True)
        series.append(Series("Motor's curve", rpms, nms, INK))
    for name, level, colour in (
        ("Motor's peak torque", peak_nm, _RED),
        ("Motor's rated torque", rated_nm, _AMBER),
        ("RMS torque", rms["value"] if rated_nm else None, VIOLET),
    ):
        if level:
            series.append(
                Series(f"{name}: {quantity(level, 'N·m')}", [0, x.high], [level] * 2, colour, "dashed")
            )
    if top_rpm:
        name = f"Motor's top speed: {quantity(top_rpm, 'rpm')}"
        series.append(Series(name, [top_rpm] * 2, [0, y.high], MUTED, "dashed"))

    caption = "Each phase at its top speed, without its sign"
    caption += f" and times the torque margin of {margin:g}." if margin != 1 else "."
    shown = np.arange(len(phases))
    if len(phases) > _MOST_DOTS:
        falling = np.argsort(-torques)
        shown = falling[np.unique((x.shares(speeds[falling]) * _MOST_DOTS).astype(int), return_index=True)[1]]
        caption += " Only the highest torque near each speed is drawn."
    elif ramps := {
        (speeds[i], torques[i]) for i in shown.tolist() if phases[i]["kind"] in ("accelerate", "brake")
    }:
        series += (Series("", [0, rpm], [nm, nm], BLUE, "thin") for rpm, nm in sorted(ramps))
        caption += " A ramp passes through every lower speed."
    if not (curve or peak_nm or rated_nm):
        caption += " No motor torque was given, so none is checked."
    series.append(Series("Phases of the work", speeds[shown], torques[shown], BLUE, "dots"))
    yield Plots([chart("Torque against the motor", x, y, series, width=PAGE_WIDTH, height=120)], caption)


def travel_plot(points: Sequence[Data], result: Data, *, with_lines: bool) -> Plots:
    positions, errors = np.array(
        sorted((p["position_mm"], p["error_um"]) for p in points), dtype=np.float64
    ).T
    series = [Series("Measured", positions, errors, BLUE)]
    if len(positions) <= _MOST_DOTS:
        series.append(Series("", positions, errors, BLUE, "dots"))
    levels = [errors.min(), errors.max()]
    if with_lines:
        ends, gain = positions[[0, -1]], result["mean_travel_um"]
        start = errors[0]
        if result["line"] == "least-squares":  # it passes through the readings' centre
            start = errors.mean() - gain * (positions.mean() - ends[0]) / (ends[1] - ends[0])
        for name, rise, colour in (("Mean travel", gain, VIOLET), ("Target", result["target_um"], _AMBER)):
            series.append(
                Series(f"{name}: {quantity(rise, 'µm')}", ends, [start, start + rise], colour, "dashed")
            )
            levels += [start, start + rise]
    x = axis("Position, mm", positions[0], positions[-1], steps=8, widen=False)
    drawing = chart(
        "Travel error", x, axis("µm", min(levels), max(levels)), series, width=PAGE_WIDTH, height=140
    )
    banded = " The band runs from the lowest to the highest reading." * (len(positions) > MAX_LINE_POINTS)
    return Plots([drawing], f"Actual less commanded travel, from {len(positions):,} readings.{banded}")
