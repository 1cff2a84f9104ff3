"""A file rates a screw as the same work does when it is given as moves."""

import math

import numpy as np
import pytest

from tests.support.traces import (
    axis_of,
    figures,
    moves,
    notes_of,
    phases_of,
    position_trace,
    rated,
    read,
    sampled,
    stepped,
    table,
)

PROGRAM = "G21 G90 G61\nG0 X0\nG1 X300 F{0}\nG4 P0.2\nX180\nG4 P0.2\nX0\nG4 P0.2\nM2\n"


def assert_rate_alike(profile, moves, **groups):
    life_h, rms_nm, peak_nm = figures(rated(profile=profile, **groups))
    expected = figures(rated(moves=moves, **groups))
    assert (life_h, peak_nm) == pytest.approx(expected[::2], rel=0.02)
    assert rms_nm == pytest.approx(expected[1], rel=0.01)


@pytest.mark.parametrize("incline_deg", [0, pytest.param(90, marks=pytest.mark.slow)])
@pytest.mark.parametrize(
    ("speed_mm_s", "acceleration_mm_s2", "step_s", "step_mm"),
    [(400, 4000, 0.001, 0.001), (333, 7777, 0.0005, 0.005), (1000, 3100, 0.004, 10 / 16_384)],
)
def test_moves_a_trace_and_a_program_agree(speed_mm_s, acceleration_mm_s2, step_s, step_mm, incline_deg):
    work = moves(speed_mm_s, acceleration_mm_s2)
    limits = {"max_speed_mm_s": "1000", "acceleration_mm_s2": str(acceleration_mm_s2), "dialect": "linuxcnc"}
    for axis in (
        axis_of(position_trace(sampled(work, step_s, lead_in_s=0.0503), step_mm)),
        axis_of(PROGRAM.format(60 * speed_mm_s), **limits),
    ):
        assert_rate_alike(axis["profile"], work, axis={"incline_deg": incline_deg})


@pytest.mark.slow
def test_short_ramps_never_flatter_a_screw():
    """Ramps of 5 to 50 ms, in a quarter of a sample up to 50. The margins are the manual's."""
    for seed in range(40):
        random = np.random.default_rng(seed)
        ramp_s, acceleration_mm_s2 = 0.005 * 10 ** random.random(), 1000 * 15 ** random.random()
        speed_mm_s = ramp_s * acceleration_mm_s2
        work = moves(speed_mm_s, acceleration_mm_s2, (0.6 * speed_mm_s, -0.6 * speed_mm_s))
        motion = sampled(
            work, random.choice([0.001, 0.004, 0.01, 0.02]), lead_in_s=random.uniform(0.08, 0.12)
        )
        profile = axis_of(position_trace(motion, random.choice([0.0001, 0.001, 0.005])))["profile"]
        life, rms, peak = np.divide(figures(rated(profile=profile)), figures(rated(moves=work)))
        assert (life < 1.05, rms > 0.975, peak > 0.98) == (True, True, True), seed


@pytest.mark.parametrize(
    ("content", "options", "assumed"),
    [
        ("G0 X0\nG1 X90 F600\nG28", {}, ["no_process_force", "units", "home", "corners"]),
        ("G21 G0 X0 Y0\nG1 X90 Y5 F600", {"cutting_force_n": "X:50", "corner_tolerance_mm": 0}, []),
        (table("time,position", *sampled(moves(), 0.01)[:2]), {}, ["no_process_force", "units"]),
    ],
    ids=range(3),
)
def test_a_rating_lists_what_was_assumed_in_reading(content, options, assumed):
    profile = axis_of(content, max_speed_mm_s="200", acceleration_mm_s2="900", **options)["profile"]
    listed = [note["value"] for note in rated(profile=profile)["assumptions"] if note["code"] == "profile"]
    assert listed == profile["assumed"] == assumed


@pytest.mark.parametrize(
    ("program", "options"),
    [
        ("G0 X0 Y0 Z0\nG81 Z-10 R0 F100", {}),
        ("G0 X0 Y0\nG2 I2 F100", {}),
        ("G0 X0 Z0\nG1 W-2 F100\nW2", {"machine": "lathe"}),
    ],
    ids=["drilling", "circle", "steps"],
)
def test_any_length_without_a_unit_is_a_guess(program, options):
    def profiles(**more):
        axes = read(program, max_speed_mm_s="200", acceleration_mm_s2="900", **options, **more)["axes"]
        return [axis["profile"] for axis in axes.values()]

    for guessed, stated in zip(profiles(), profiles(program_units="inch"), strict=True):
        assert stated["range_mm"] == pytest.approx(25.4 * guessed["range_mm"])
        assert ("units" in guessed["assumed"], "units" in stated["assumed"]) == (True, False)


@pytest.mark.parametrize(("dialect", "is_guessed"), [("linuxcnc", False), ("fanuc", False), ("mach3", True)])
def test_a_dwell_is_a_guess_unless_the_dialect_fixes_its_unit(dialect, is_guessed):
    axis = axis_of("G21 G1 X0 F100\nX9.\nG4 P50", acceleration_mm_s2="900", dialect=dialect)
    assert ("units" in axis["profile"]["assumed"]) == is_guessed


def guesses(rating):
    return {each["value"]: each["severity"] for each in rating["warnings"] if each["code"] == "profile_guess"}


def test_a_pass_on_a_guess_has_a_hazard_until_the_figure_is_stated():
    program, limits = (
        "G0 X0\nG1 X90 F600\nG4 P1.5\nG28",
        {"max_speed_mm_s": "200", "acceleration_mm_s2": "900"},
    )
    guessed = rated(profile=axis_of(program, **limits)["profile"])
    assert guessed["verdict"] == "pass"
    assert guesses(guessed) == {"no_process_force": "hazard", "units": "hazard", "home": "hazard"}

    stated = {"cutting_force_n": "0", "program_units": "mm", "dialect": "fanuc", "home_mm": "X:0"}
    settled = rated(profile=axis_of(program, **limits, **stated)["profile"])
    assert (settled["verdict"], guesses(settled)) == ("pass", {})


def test_a_pass_without_a_process_force_names_the_force_that_ends_it():
    work = moves(100, 1000)
    profile = axis_of(position_trace(sampled(work, 0.001), 0.001))["profile"]

    def break_even(rating):
        return [each for each in rating.get("rests_on", ()) if each["pointer"].endswith("/cutting_force_n")]

    [entry] = break_even(rated(profile=profile))
    changed = entry["patch"]["application"]
    assert changed["profile"] == {"cutting_force_n": entry["fails_at"]}
    for share, verdict in ((0, "pass"), (0.95, "pass"), (1.05, "fail")):
        force_n = share * entry["fails_at"]
        stated = rated(profile=profile | {"cutting_force_n": force_n}, mounting=changed["mounting"])
        as_moves = rated(
            moves=[move | {"process_force_n": force_n} for move in work], mounting=changed["mounting"]
        )
        assert (stated["verdict"], as_moves["verdict"]) == (verdict, verdict)
        assert (guesses(stated), break_even(stated)) == ({}, [])


LOGGED = {
    "lead_mm": 10,
    "gear_ratio": 2,
    "moving_mass_kg": 100,
    "rotating_inertia_kg_m2": 4e-4,
    "friction_coefficient": 0.02,
    "guide_resistance_n": 15,
    "friction_torque_nm": 0.1,
    "gear_efficiency": 0.95,
}


def logged_torque_nm(motion, process_n, incline_deg):
    """The balance of torques, sample by sample. Losses count only where the motor drives."""
    arm_m, incline, torques_nm = 0.01 / (2 * math.pi), math.radians(incline_deg), []
    for speed, rate, force_n in zip(
        motion.speed_mm_s, motion.acceleration_mm_s2 / 1000, process_n, strict=True
    ):
        way = np.sign(speed) or np.sign(rate)
        force_n += 100 * rate + 980.665 * math.sin(incline) + way * (0.02 * 980.665 * math.cos(incline) + 15)
        screw_nm = force_n * arm_m / (0.9 if force_n * way > 0 else 1) + way * 0.1
        torques_nm.append(screw_nm / 2 / (0.95 if screw_nm * way > 0 else 1) + 4e-4 * rate * 2 / arm_m)
    return np.array(torques_nm)


@pytest.mark.parametrize("incline_deg", [0, 30, 90])
@pytest.mark.parametrize(
    ("header", "per_nm", "option"),
    [
        ("position [mm],torque [Nm]", 1, {}),
        ("position [mm],Iq [A]", 1 / 0.8, {"torque_constant_nm_a": 0.8}),
        ("speed [mm/s],ActTorque [%]", 100 / 4, {"motor_rated_torque_nm": 4}),
    ],
)
@pytest.mark.slow
def test_a_torque_log_gives_the_process_force_back(incline_deg, header, per_nm, option):
    """1,200 N oppose the first move. Mass and weight must come from the request alone."""
    work = moves()
    work[0]["process_force_n"] = 1200
    motion = sampled(work, lead_in_s=0.0503)
    torque_nm = logged_torque_nm(motion, 1200.0 * (motion.speed_mm_s > 0), incline_deg)
    shown = motion.speed_mm_s if "speed" in header else stepped(motion.position_mm, 0.001)
    text = table(f"time [s],{header}", motion.time_s, shown, torque_nm * per_nm)
    profile = axis_of(text, **LOGGED, **option, incline_deg=incline_deg)["profile"]
    timed = [each for each in phases_of(profile) if each["duration_s"] > 0.003]
    assert sum(each["duration_s"] for each in timed) > 2.38
    for phase in timed:
        assert phase["process_force_n"] == pytest.approx(1200 * (phase["speed_mm_s"] > 0), abs=12)
    for mass_kg in (100, 250):
        assert_rate_alike(profile, work, axis={"incline_deg": incline_deg, "moving_mass_kg": mass_kg})


def test_a_short_process_peak_stays_in_a_torque_log():
    motion = sampled(moves(), lead_in_s=0.05)
    process_n = np.zeros_like(motion.time_s)
    process_n[400:402] = 5000
    text = table("time,position,torque", *motion[:2], logged_torque_nm(motion, process_n, 0))
    phases = phases_of(axis_of(text, **LOGGED)["profile"])
    assert max(each["process_force_n"] for each in phases) == pytest.approx(5000, rel=0.001)


@pytest.mark.slow
def test_a_torque_of_the_wrong_sign_is_pointed_out():
    motion = sampled(moves(), 0.005)
    text = table("time,position,torque", *motion[:2], -logged_torque_nm(motion, 0 * motion.time_s, 0))
    assert "its sign may be reversed" in notes_of(text, **LOGGED)
    assert "its sign may be reversed" not in notes_of(text, **LOGGED, columns="torque=torque [-1 Nm]")
