"""Reads figures back from the drawn shapes by the axes' labels, as a reader would."""

import numpy as np
import pytest

from ballscrew.report.charts import band
from ballscrew.report.composition import compose
from ballscrew.report.document import Plots
from ballscrew.report.shapes import BLUE, INK, RULE, VIOLET, Dot, Label, Line
from tests.report.stored import job_of_first_release
from tests.support.calculating import SCREW, application
from tests.support.jobs import example, rating_request
from tests.support.reports import finished_job, report_text


def drawings_of(kind, request):
    return drawings_in(finished_job(kind, request))


def drawings_in(job):
    blocks = [block for section in compose(job).sections for block in section.blocks]
    drawings = [drawing for block in blocks if isinstance(block, Plots) for drawing in block.drawings]
    return {str(drawing.description).partition(",")[0]: drawing for drawing in drawings}


def ticks(drawing, anchor):
    labels = [shape for shape in drawing.shapes if isinstance(shape, Label) and shape.anchor == anchor]
    return [
        (*label.at, float(label.text.replace(",", "").replace("−", "-")))
        for label in labels
        if str(label.text)[-1].isdigit()
    ]


def read(drawing, shape_type, colour, x_axis_of=None):
    """The points of each such shape within the plotted area, in the axes' units."""
    lines = [each for each in drawing.shapes if isinstance(each, Line) and each.width == 0.4]
    across, up = np.array(ticks(x_axis_of or drawing, "middle")), np.array(ticks(drawing, "end"))
    levels = [line.points[0][1] for line in lines[: len(up)]]
    bottom = max(y for line in lines if line.colour == RULE for _, y in line.points)
    to_x, to_y = np.polyfit(across[:, 0], across[:, 2], 1), np.polyfit(levels, up[:, 2], 1)
    found = [
        np.array(shape.points if shape_type is Line else [shape.at])
        for shape in drawing.shapes
        if isinstance(shape, shape_type) and shape.colour == colour
    ]
    return [
        np.column_stack([np.polyval(to_x, points[:, 0]), np.polyval(to_y, points[:, 1])])
        for points in found
        if points[0, 1] <= bottom
    ]


@pytest.fixture(scope="module")
def transfer():
    request = example("horizontal-transfer")
    curve = [{"speed_rpm": 1000, "torque_nm": 12}, {"speed_rpm": 3000, "torque_nm": 8}]
    request["application"]["drive"] |= {"torque_curve": curve, "torque_margin": 2}
    return drawings_of("selection", request)


def test_the_curves_are_thks_formulas_with_the_working_point(transfer):
    for title, formula, value in (
        ("Permissible speed", lambda length: 15.1e7 * 17.5 / length**2, 1500),
        ("Permissible axial load", lambda length: 20e4 * 17.5**4 / length**2, 550),
    ):
        [curve], [[point]] = read(transfer[title], Line, BLUE), read(transfer[title], Dot, INK)
        assert curve[:, 1] == pytest.approx(formula(curve[:, 0]), rel=2e-3)
        assert point == pytest.approx([1100, value], rel=5e-3)


def whirl_rpm(span_mm, eigenvalue, euler_factor, tension_n, squared_factor):
    """80 % of the first bending speed of a steel bar of 20 mm, from the beam's own equation."""
    bending_n_m2, mass_kg_m, span_m = 206e9 * np.pi * 0.02**4 / 64, 7850 * np.pi * 0.01**2, span_mm / 1000
    share = tension_n / (euler_factor * np.pi**2 * bending_n_m2 / span_m**2)
    unloaded_rpm = 30 / np.pi * (eigenvalue / span_m) ** 2 * np.sqrt(bending_n_m2 / mass_kg_m)
    return 0.8 * unloaded_rpm * np.sqrt(np.maximum(squared_factor(share), 0))


def plain(share):
    return 1 + share


def tabled(*squares):
    """The manual's table for a stretched span with a fixed end."""
    return lambda share: np.interp(share, [0, 1, 3, 10, 30], [1, *squares])


def long_shaft(rise_k=0, **mounting):
    mounting = {"ends": "fixed-fixed", "free_length_mm": 3000, "support_unit": "none"} | mounting
    groups = application(
        axis={"stroke_mm": 2500}, mounting=mounting, environment={"temperature_rise_k": rise_k}
    )
    return {"application": groups, "custom_part": SCREW}


@pytest.mark.parametrize(
    ("given", "span_mm", "beam"),
    [
        ({"ends": "fixed-supported", "screw_supports": 2}, 1000, (np.pi, 1, 0, plain)),
        ({"screw_supports": 1}, 1500, (3.927, 2.046, 0, plain)),
        ({"pretension_n": 15_000}, 3000, (4.730, 4, 15_000, tabled(1.95, 3.77, 9.86, 26.5))),
        (
            {"pretension_n": 15_000, "screw_supports": 1},
            1500,
            (3.927, 2.046, 15_000, tabled(1.96, 3.83, 10.17, 27.7)),
        ),
        ({"pretension_n": 15_000, "screw_supports": 3}, 750, (np.pi, 1, 15_000, plain)),
        # 206,000 N/mm² × 314.16 mm² × 12e-6 × 4 K, which buckles a span of 4,535 mm.
        ({"rise_k": 4}, 3000, (4.730, 4, -3106.4, plain)),
    ],
)
def test_the_whirl_curve_is_that_of_one_span_under_its_locked_in_force(given, span_mm, beam):
    drawing = drawings_of("rating", long_shaft(**given))["Permissible speed"]
    [curve], [[point]] = read(drawing, Line, BLUE), read(drawing, Dot, INK)
    assert curve[:, 1] == pytest.approx(whirl_rpm(curve[:, 0], *beam), rel=3e-3, abs=3)
    assert point == pytest.approx([span_mm, 1200], rel=5e-3)  # 200 mm/s on a lead of 10 mm
    assert curve[:, 1].max() == pytest.approx(max(tick for *_, tick in ticks(drawing, "end")), rel=2e-3)
    words = [str(shape.text) for shape in drawing.shapes if isinstance(shape, Label)]
    assert ("Span between supports, mm" in words) == ("screw_supports" in given)


def test_a_shaft_that_its_own_heat_buckles_has_no_whirl_curve():
    job = finished_job("rating", long_shaft(rise_k=20))  # 15,532 N against Euler's 7,097 N
    assert "Permissible speed" not in drawings_in(job)
    assert "no speed is permissible" in report_text(job)


@pytest.mark.parametrize("kind", ["rating", "selection"])
def test_a_result_of_the_first_release_keeps_its_own_curves(kind):
    job, result = job_of_first_release(kind)
    checks, drawings = result.get("candidates", [result])[0]["checks"], drawings_in(job)
    for title, name, power in (
        ("Permissible speed", "critical_speed", 1),
        ("Permissible axial load", "buckling", 4),
    ):
        given = checks[name]["inputs"]
        [curve], [[point]] = read(drawings[title], Line, BLUE), read(drawings[title], Dot, INK)
        constant = given["margin"] * given["k"] * given["diameter_mm"] ** power
        assert curve[:, 1] == pytest.approx(constant / curve[:, 0] ** 2, rel=3e-3)
        assert point == pytest.approx([given["length_mm"], checks[name]["value"]], rel=1e-2)


def test_the_drives_torque_limit_is_drawn():
    request = rating_request()
    request["application"]["drive"] = {"motor_peak_torque_nm": 9, "torque_limit_nm": 4}
    [line] = read(drawings_of("rating", request)["Torque against the motor"], Line, INK)
    assert line[:, 1] == pytest.approx([4, 4], abs=0.01)


def test_speed_goes_out_and_back_over_the_cycle(transfer):
    [line] = read(transfer["Speed"], Line, BLUE, x_axis_of=transfer["Motor torque"])
    times_s = [0.075, 0.5, 1.075, 1.225, 2, 2.3, 7.5]
    assert np.interp(times_s, *line.T) == pytest.approx([500, 1000, 500, -500, -1000, 0, 0], abs=2)


def test_torques_stand_against_the_motors_curve_with_their_margin(transfer):
    drawing = transfer["Torque against the motor"]
    [curve], dots = read(drawing, Line, INK), np.vstack(read(drawing, Dot, BLUE))
    assert curve == pytest.approx(np.array([[0, 12], [1000, 12], [3000, 8], [3000, 0]]), abs=0.1)
    assert dots[dots[:, 1].argmax()] == pytest.approx([1500, 2 * 4.73], rel=5e-3)  # THK prints 4,730 N·mm


@pytest.mark.parametrize(
    ("speeds", "title"),
    [
        (("speed_mm_s", "speed_mm_s"), "Speed"),
        (("speed_rpm", "speed_rpm"), "Screw speed"),
        (("speed_rpm", "speed_mm_s"), "Motor speed"),
    ],
)
def test_a_spectrum_is_drawn_by_its_shares_of_time(speeds, title):
    rows = [
        {"force_n": 800, speeds[0]: 100, "time_percent": 30},
        {"force_n": -200, speeds[1]: 200, "time_percent": 70},
    ]
    drawings = drawings_of(
        "rating", rating_request(application={"axis": {"stroke_mm": 300}, "spectrum": rows})
    )
    [line] = read(drawings["Axial force"], Line, BLUE, x_axis_of=drawings["Motor torque"])
    assert line == pytest.approx(np.array([[0, 800], [30, 800], [30, -200], [100, -200]]), abs=0.5)
    assert title in drawings


def test_the_least_squares_line_is_drawn_through_the_readings():
    points = [{"position_mm": x, "error_um": y} for x, y in ((100, 0), (200, 9), (300, 6))]
    [line] = read(drawings_of("inspection", {"points": points})["Travel error"], Line, VIOLET)
    assert line == pytest.approx(np.array([[100, 2], [300, 8]]), abs=0.02)


def test_a_band_keeps_the_shortest_peak_and_spans_a_long_pause():
    xs, ys = np.append(np.linspace(0, 1, 5000), 100), np.full(5001, 3.0)
    ys[1234], ys[4000] = 50, -7
    middles, lows, highs = band(xs, ys)
    assert (highs.max(), lows.min()) == (50, -7)
    assert set(lows[middles > 2]) == set(highs[middles > 2]) == {3}
