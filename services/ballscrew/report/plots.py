"""The plots, from stored figures alone."""

from collections.abc import Iterator, Sequence

import numpy as np

from ballscrew.core.arrays import FlagArray
from ballscrew.lettering import clean
from ballscrew.messages import Message
from ballscrew.messages.drives import DriveWords
from ballscrew.messages.reports import Plot
from ballscrew.report.charts import MAX_LINE_POINTS, Axis, Series, Style, Values, axis, chart
from ballscrew.report.curves import limit_at, tension_factor_of
from ballscrew.report.document import Plots
from ballscrew.report.shapes import BLUE, HALF_WIDTH, INK, MUTED, PAGE_WIDTH, TONES, VIOLET, Drawing, Words
from ballscrew.report.wording import Data, number, quantity, reading

_RED, _AMBER = TONES["fail"][0], TONES["unknown"][0]
_MOST_DOTS = 80
_LONGEST_NAME = 50  # that a chart's title has room for
_DETAIL_ENTRIES = 3  # either side of the one with the largest force


def column_of(phases: Sequence[Data], name: str) -> Values:
    """NaN stands for null."""
    return np.array([phase[name] for phase in phases], dtype=np.float64)


def axis_from_zero(title: Words, values: Values) -> Axis:
    return axis(title, 1.08 * min(values.min(), 0), 1.08 * max(values.max(), 0), widen=False)


def cycle_plots(phases: Sequence[Data]) -> Iterator[Plots]:
    if not phases:
        return
    timed = phases[0]["duration_s"] is not None
    ends = np.cumsum(column_of(phases, "duration_s" if timed else "time_percent"))
    edges = np.concatenate([[0], ends])
    caption = Plot.about_forces() if timed else Plot.about_spectrum()
    if 2 * len(phases) <= MAX_LINE_POINTS:
        yield Plots(_strips(phases, edges, timed), caption)
        return
    yield Plots(_strips(phases, edges, timed), caption.then(Plot.bands_of_phases(count=len(phases))))
    entries = column_of(phases, "entry")
    hardest = int(entries[np.nan_to_num(abs(column_of(phases, "force_n"))).argmax()])
    first, last = np.flatnonzero(abs(entries - hardest) <= _DETAIL_ENTRIES)[[0, -1]]
    detail = Plot.detail__moves if timed else Plot.detail__rows
    yield Plots(
        _strips(phases[first : last + 1], edges[first : last + 2] - edges[first], timed),
        detail(first=entries[first] + 1, last=entries[last] + 1, hardest=hardest + 1),
    )


def _strips(phases: Sequence[Data], edges: Values, timed: bool) -> list[Drawing]:
    """Each phase is a straight piece, from its start to its end."""
    speed = column_of(phases, "speed_mm_s")
    if timed:
        kinds = np.array([phase["kind"] for phase in phases])
        top = speed * np.sign(column_of(phases, "distance_mm"))
        ends = np.column_stack([top * (kinds != "accelerate"), top * (kinds != "brake")])
        speeds = Plot.speed(), "mm/s", ends.ravel()
    elif not np.isnan(speed).any():
        speeds = Plot.speed(), "mm/s", speed.repeat(2)
    else:
        turns = np.where(speed == 0, 0, column_of(phases, "speed_rpm"))
        speeds = Plot.screw_speed(), "rpm", turns.repeat(2)
        if np.isnan(turns).any():  # some rows in mm/s and some in rpm
            speeds = Plot.motor_speed(), "rpm", column_of(phases, "motor_speed_rpm").repeat(2)
    time = axis(Plot.time_axis() if timed else Plot.share_axis(), 0, edges[-1], steps=8, widen=False)
    return strip_charts(phases, speeds, time, edges.repeat(2)[1:-1])


def strip_charts(
    phases: Sequence[Data],
    speeds: tuple[Message, str, Values],
    time: Axis,
    times: Values,
    is_drawn: FlagArray | slice = slice(None),
) -> list[Drawing]:
    """Speed, force and torque over one time axis. `times` and the speeds have each phase's start and end."""
    strips = [
        speeds,
        (Plot.axial_force(), "N", column_of(phases, "force_n").repeat(2)),
        (Plot.motor_torque(), "N·m", column_of(phases, "torque_nm").repeat(2)),
    ]
    strips = [strip for strip in strips if not np.isnan(strip[2]).any()]
    return [
        chart(
            title,
            time if index == len(strips) else time._replace(title=""),
            axis_from_zero(unit, values),
            [Series("", times[is_drawn], values[is_drawn], BLUE)],
            width=PAGE_WIDTH,
            height=60,
        )
        for index, (title, unit, values) in enumerate(strips, 1)
    ]


def length_plots(checks: Data) -> Iterator[Plots]:
    speed_limits = [(Plot.ball_speed_limit(), checks["ball_speed"]["limit"], _AMBER)]
    static = checks["static_load"]
    rating_n = static["inputs"].get("static_load_n")
    load_limits = [
        (Plot.shaft_stress_limit(), checks["shaft_stress"]["limit"], _AMBER),
        (Plot.static_limit(), rating_n and rating_n / static["limit"], VIOLET),
    ]
    whirl = checks["critical_speed"]
    supports = whirl["inputs"].get("screw_supports")
    span = Plot.span_axis(unit="mm") if supports else Plot.free_length_axis(unit="mm")
    plots = {
        "critical_speed": (Plot.permissible_speed(), Plot.whirl_limit, span, speed_limits),
        "buckling": (
            Plot.permissible_load(),
            Plot.buckling_limit,
            Plot.buckling_length_axis(unit="mm"),
            load_limits,
        ),
    }
    drawings = [
        _against_length(title, curve, length, checks[check], limits)
        for check, (title, curve, length, limits) in plots.items()
        if checks[check]["limit"] and checks[check]["value"] is not None
    ]
    caption = Plot.about_curves()
    if supports:
        caption = caption.then(Plot.about_span(spans=supports + 1))
    if whirl["limit"] == 0:
        caption = caption.then(Plot.no_whirl_curve())
    elif whirl["limit"] and (factor := tension_factor_of(whirl)) != 1:
        caption = caption.then(Plot.about_tension(factor=number(factor)))
    if drawings:
        yield Plots(drawings, caption)


def _against_length(
    title: Message,
    curve: Plot,
    length: Message,
    check: Data,
    limits: Sequence[tuple[Message, float | None, str]],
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
    # Every curve falls with the length, so it enters the chart at the top.
    tried_mm = length_mm * np.geomspace(1e6, 1e-6, 6001)
    enters_mm = float(np.interp(y.high, limit_at(check, tried_mm), tried_mm))
    x = axis(length, 0, 1.8 * max(length_mm, enters_mm), steps=4)
    lengths_mm = np.geomspace(enters_mm, x.high, 80)
    if length_mm > enters_mm:  # a corner of the line, so that it meets the stored limit however steep it is
        lengths_mm = np.union1d(lengths_mm, [length_mm])
    series = [Series(curve(limit=quantity(limit, unit)), lengths_mm, limit_at(check, lengths_mm), BLUE)]
    for other, level, colour in limits:
        if level and level <= y.high:
            name = Plot.level(name=other, value=quantity(level, unit))
            series.append(Series(name, [0, x.high], [level] * 2, colour, "dashed"))
        elif level:
            name = Plot.level__off_scale(name=other, value=quantity(level, unit))
            series.append(Series(name, [], [], colour, "dashed"))
    working = Plot.working_point(value=quantity(value, unit), length_mm=reading(length_mm, "mm"))
    series.append(Series(working, [length_mm], [value], INK, "marker"))
    return chart(title, x, y, series, width=HALF_WIDTH, height=125, legend=4)


def motor_plots(phases: Sequence[Data], checks: Data, drive: Data) -> Iterator[Plots]:
    peak, rms = checks["peak_torque"], checks["rms_torque"]
    margin = peak["inputs"].get("torque_margin") or rms["inputs"].get("torque_margin") or 1
    speeds, torques = column_of(phases, "motor_speed_rpm"), margin * abs(column_of(phases, "torque_nm"))
    if not phases or np.isnan(speeds + torques).any():
        return
    curve = [(point["speed_rpm"], point["torque_nm"]) for point in drive.get("torque_curve", ())]
    top_rpm, peak_nm, rated_nm = (
        drive.get(f"motor_{name}") for name in ("speed_rpm", "peak_torque_nm", "rated_torque_nm")
    )
    limit_nm = drive.get("torque_limit_nm")
    fastest_rpm = max(speeds.max(), top_rpm or 0, curve[-1][0] if curve else 0)
    x = axis(Plot.motor_speed_axis(), 0, 1.05 * fastest_rpm, steps=8)
    levels_nm = [peak_nm or 0, rated_nm or 0, limit_nm or 0, *(each for _, each in curve)]
    y = axis("N·m", 0, 1.1 * max(torques.max(), *levels_nm))

    series = []
    if curve:  # level before its first point, and nothing past its last
        rpms, nms = zip((0, curve[0][1]), *curve, (curve[-1][0], 0), strict=True)
        series.append(Series(Plot.motor_curve(), rpms, nms, INK))
    for name, level, colour in (
        (Plot.motor_peak_torque(), peak_nm, _RED),
        (Plot.torque_limit(), limit_nm, INK),
        (Plot.motor_rated_torque(), rated_nm, _AMBER),
        (Plot.rms_torque(), rms["value"] if rated_nm else None, VIOLET),
    ):
        if level:
            legend = Plot.level(name=name, value=quantity(level, "N·m"))
            series.append(Series(legend, [0, x.high], [level] * 2, colour, "dashed"))
    if top_rpm:
        legend = Plot.level(name=Plot.motor_top_speed(), value=quantity(top_rpm, "rpm"))
        series.append(Series(legend, [top_rpm] * 2, [0, y.high], MUTED, "dashed"))

    caption = Plot.about_phases() if margin == 1 else Plot.about_phases__with_margin(torque_margin=margin)
    shown = np.arange(len(phases))
    if len(phases) > _MOST_DOTS:
        falling = np.argsort(-torques)
        shown = falling[np.unique((x.shares(speeds[falling]) * _MOST_DOTS).astype(int), return_index=True)[1]]
        caption = caption.then(Plot.highest_torques_only())
    elif ramps := {
        (speeds[i], torques[i]) for i in shown.tolist() if phases[i]["kind"] in ("accelerate", "brake")
    }:
        series += (Series("", [0, rpm], [nm, nm], BLUE, "thin") for rpm, nm in sorted(ramps))
        caption = caption.then(Plot.about_ramps())
    if not any(levels_nm):
        caption = caption.then(Plot.no_motor_torque())
    series.append(Series(Plot.phases(), speeds[shown], torques[shown], BLUE, "dots"))
    yield Plots([chart(Plot.torque_against_motor(), x, y, series, width=PAGE_WIDTH, height=120)], caption)


def chosen_motor_plot(stored: Data, motor: str | None) -> Plots:
    """A result's `motor_chart`."""
    points, rms, margin = stored["points"], stored["rms"], stored["torque_margin"]
    everything = [*stored["peak"], *stored["rated"], *points, rms]
    x = axis(Plot.motor_speed_axis(), 0, 1.05 * column_of(everything, "speed_rpm").max(), steps=8)
    y = axis("N·m", 0, 1.1 * column_of(everything, "torque_nm").max())

    def series(name: Words, of: Sequence[Data], colour: str, style: Style) -> Series:
        return Series(name, column_of(of, "speed_rpm"), column_of(of, "torque_nm"), colour, style)

    drawn = [
        series(name, stored[line], colour, "line")
        for line, name, colour in (
            ("peak", DriveWords.most_torque(), _RED),
            ("rated", DriveWords.lasting_torque(), _AMBER),
        )
        if stored[line]
    ]
    ramps = [each for each in points if each["kind"] in ("accelerate", "brake")]
    drawn += (series("", [{**each, "speed_rpm": 0}, each], BLUE, "thin") for each in ramps)
    legend = Plot.level(name=Plot.rms_torque(), value=quantity(rms["torque_nm"], "N·m"))
    drawn += [series(Plot.phases(), points, BLUE, "dots"), series(legend, [rms], VIOLET, "marker")]
    title = (
        DriveWords.on_the_curve(motor=clean(motor)[:_LONGEST_NAME]) if motor else Plot.torque_against_motor()
    )
    caption = Plot.about_phases() if margin == 1 else Plot.about_phases__with_margin(torque_margin=margin)
    caption = caption.then(Plot.about_ramps() if ramps else None, DriveWords.about_rms())
    return Plots([chart(title, x, y, drawn, width=PAGE_WIDTH, height=130)], caption)


def travel_plot(points: Sequence[Data], result: Data, *, with_lines: bool) -> Plots:
    positions, errors = np.array(
        sorted((p["position_mm"], p["error_um"]) for p in points), dtype=np.float64
    ).T
    series = [Series(Plot.measured(), positions, errors, BLUE)]
    if len(positions) <= _MOST_DOTS:
        series.append(Series("", positions, errors, BLUE, "dots"))
    levels = [errors.min(), errors.max()]
    if with_lines:
        ends, gain = positions[[0, -1]], result["mean_travel_um"]
        start = errors[0]
        if result["line"] == "least-squares":  # it passes through the readings' centre
            start = errors.mean() - gain * (positions.mean() - ends[0]) / (ends[1] - ends[0])
        for name, rise, colour in (
            (Plot.mean_travel(), gain, VIOLET),
            (Plot.target(), result["target_um"], _AMBER),
        ):
            legend = Plot.level(name=name, value=quantity(rise, "µm"))
            series.append(Series(legend, ends, [start, start + rise], colour, "dashed"))
            levels += [start, start + rise]
    x = axis(Plot.position_axis(unit="mm"), positions[0], positions[-1], steps=8, widen=False)
    drawing = chart(
        Plot.travel_error(), x, axis("µm", min(levels), max(levels)), series, width=PAGE_WIDTH, height=140
    )
    banded = Plot.band_of_readings() if len(positions) > MAX_LINE_POINTS else None
    return Plots([drawing], Plot.about_readings(count=len(positions)).then(banded))
