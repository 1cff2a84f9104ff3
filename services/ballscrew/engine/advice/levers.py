"""The changes to an application that are worth trying."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from ballscrew.core.application import Application
from ballscrew.core.arrays import Num
from ballscrew.core.evaluation import CHECKS
from ballscrew.core.load import Load
from ballscrew.core.rounding import round_down, round_up
from ballscrew.engine.applications import LIVES, codes
from ballscrew.schemas.application_rules import highest_cycle_rate

# A column for each setting tried. `moves.speed_mm_s` and the like stand for a list's matrix.
Changes = dict[str, Num]

# Shares of the first guess, from the least change to the greatest.
_LADDER = np.array([1, 0.99, 0.975, 0.95, 0.9, 0.85, 0.78, 0.7, 0.6, 0.5, 0.4, 0.3, 0.2, 0.1])
_GEARS = np.array([0.25, 1 / 3, 0.5, 2 / 3, 0.8, 1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 7, 10]).round(3)
_TORQUES = ("peak_torque", "rms_torque", "shaft_end")
_FORCES = (
    "life",
    "static_load",
    "buckling",
    "shaft_stress",
    "permissible_load",
    "support_load",
    "support_life",
)
_SPEEDS = ("critical_speed", "ball_speed", "motor_speed", "pulse_rate")


class Failing(NamedTuple):
    """A screw that fails, with the checks and figures of its rating."""

    load: Load
    checks: Mapping[str, Mapping[str, Any]]  # only those that fail
    figures: Mapping[str, Any]

    @property
    def app(self) -> Application:
        return self.load.app

    def excess(self, *names: str) -> float:
        """The highest utilisation among those of these checks that fail; 1 if none does."""
        return max(
            (self.checks[name]["utilisation"] or 1 for name in names if name in self.checks), default=1
        )


@dataclass(frozen=True)
class Lever:
    code: str
    helps: tuple[str, ...]  # the checks that it can mend
    settings: Callable[[Failing], Num]  # to try, the least change first; None where it does not apply
    changes: Callable[[Failing, Num], Changes]  # the field that it is about comes first
    message: str  # with the setting's {value}, {unit}, {word} or {percent}
    between: Callable[[Num], Num] | None = None  # rounds a setting between two that were tried
    relaxes: bool = False  # gives up on a requirement instead of changing the design


def _sets(name: str) -> Callable[[Failing, Num], Changes]:
    return lambda failing, settings: {name: settings}


def _words(name: str, *order: str) -> Callable[[Failing], Num]:
    """The words after the one in use."""

    def later(failing: Failing) -> Num:
        numbers = [codes(name)[word] for word in order]
        return np.array(numbers[numbers.index(failing.app.choice(name)) + 1 :], dtype=float)

    return later


def _free_lengths(failing: Failing) -> Num:
    longest_mm = failing.figures["free_length_mm"] / np.sqrt(failing.excess("critical_speed"))
    return np.floor([longest_mm]) if longest_mm > failing.figures["free_length_mm"] / 8 else None


def _shorter_span(failing: Failing, lengths_mm: Num) -> Changes:
    changes = {"free_length_mm": lengths_mm}
    if failing.app.has("free_length_mm") and not failing.app.has("loaded_length_mm"):
        # The loaded length followed the free one, and a screw support does not shorten it.
        changes["loaded_length_mm"] = np.full_like(lengths_mm, failing.figures["loaded_length_mm"])
    return changes


def _speeds(failing: Failing) -> Num:
    if failing.load.top_speed_rpm or not failing.load.top_speed_mm_s:
        return None
    return round_down(failing.load.top_speed_mm_s / max(failing.excess(*_SPEEDS), 1.002) * _LADDER)


def _slower(failing: Failing, speeds_mm_s: Num) -> Changes:
    app = failing.app
    for name, entries in (("moves", app.moves), ("spectrum", app.spectrum)):
        if entries:
            return {f"{name}.speed_mm_s": np.minimum(entries["speed_mm_s"], speeds_mm_s)}
    return _with_cycle_rate(app, {"speed_mm_s": speeds_mm_s})


def _ramp_shares(failing: Failing) -> Num:
    if failing.load.is_spectrum:
        return None
    guess = 1 / max(failing.excess(*_FORCES[1:-1], "peak_torque", "shaft_end"), 1.002)
    return round_down(guess * _LADDER)


def _gentler(failing: Failing, shares: Num) -> Changes:
    app, changes = failing.app, {}
    prefix, ramps = ("moves.", app.moves) if app.moves else ("", app.columns)
    for name in ("acceleration_time_s", "deceleration_time_s"):
        if name in ramps:
            changes[prefix + name] = round_up(ramps[name] / shares)
    if "acceleration_mm_s2" in ramps:
        changes[prefix + "acceleration_mm_s2"] = round_down(ramps["acceleration_mm_s2"] * shares)
    return _with_cycle_rate(app, changes)


def _with_cycle_rate(app: Application, changes: Changes) -> Changes:
    """A slower cycle may no longer reach its rate."""
    if app.has("cycles_per_min"):
        highest = highest_cycle_rate(app.changed(**changes).__getitem__)
        rate = np.where(highest < app["cycles_per_min"], round_down(highest), app["cycles_per_min"])
        # With no stroke the rate is one figure for all the settings.
        changes["cycles_per_min"] = np.broadcast_to(rate, next(iter(changes.values())).shape[-1:])
    return changes


def _gear_ratios(failing: Failing) -> Num:
    return _GEARS[np.argsort(abs(np.log(_GEARS / failing.app["gear_ratio"])), kind="stable")]


def _load_shares(failing: Failing) -> Num:
    guess = 1 / max(
        failing.excess(*_FORCES[1:-1], *_TORQUES), np.cbrt(failing.excess("life", "support_life")), 1.002
    )
    return round_down(guess * _LADDER)


def _lighter(failing: Failing, shares: Num) -> Changes:
    """Every mass and force that the request gives."""
    app, forces = failing.app, ("process_force_n", "dwell_force_n")
    loads = {
        name: app[name]
        for name in ("moving_mass_kg", "return_force_n", *forces, "peak_force_n", "counterbalance_n")
    }
    loads = {name: value for name, value in loads.items() if app.has(name)}
    if app.spectrum:
        loads = {"spectrum.force_n": app.spectrum["force_n"], **loads}
    for name in ("mass_kg", *forces):
        if app.moves and name in app.moves:
            loads[f"moves.{name}"] = app.moves[name]
    return {name: np.sign(value) * round_down(abs(value) * shares, 4) for name, value in loads.items()}


def _strokes(failing: Failing) -> Num:
    if failing.app.moves:
        return None
    return round_down(failing.app["stroke_mm"] / max(failing.excess("shaft_length"), 1.002) * _LADDER)


def _lives(failing: Failing) -> Num:
    check = failing.checks.get("life") or failing.checks["support_life"]
    return round_down(np.array([check["limit"] / failing.excess("life", "support_life")]))


def _shorter_life(failing: Failing, lives: Num) -> Changes:
    """Every life that is asked for shrinks alike; the most demanding one comes first."""
    check = failing.checks.get("life") or failing.checks["support_life"]
    others = {
        name: round_down(failing.app[name] * lives / check["limit"])
        for name in LIVES
        if failing.app.has(name)
    }
    governing = f"life_{check['unit']}"
    return {governing: lives} | {name: life for name, life in others.items() if name != governing}


def _meets(code: str, check: str, field: str, message: str) -> Lever:
    """Moves a check's limit to the value that the screw reaches."""
    to_safe_side = round_down if next(each.at_least for each in CHECKS if each.id == check) else round_up

    def reached(failing: Failing) -> Num:
        return to_safe_side(np.array([failing.checks[check]["value"]], dtype=float))

    return Lever(code, (check,), reached, _sets(field), message, relaxes=True)


def _one(figure: str, rounding: Callable[[Num], Num] = round_up) -> Callable[[Failing], Num]:
    return lambda failing: rounding(np.array([failing.figures[figure]], dtype=float))


LEVERS = (
    Lever(
        "stiffer_ends",
        ("critical_speed", "buckling", "stiffness", "positioning"),
        _words("ends", "fixed-free", "supported-supported", "fixed-supported", "fixed-fixed"),
        _sets("ends"),
        "Hold the shaft {word}.",
    ),
    Lever(
        "screw_support",
        ("critical_speed",),
        _free_lengths,
        _shorter_span,
        "Support the shaft so that at most {value} mm of it is free, held as firmly as its ends are.",
    ),
    Lever(
        "lower_speed",
        (*_SPEEDS, *_FORCES, *_TORQUES),
        _speeds,
        _slower,
        "Run at {value} mm/s at most.",
        round_down,
    ),
    Lever(
        "gentler_ramps",
        (*_FORCES, *_TORQUES),
        _ramp_shares,
        _gentler,
        "Accelerate and brake at {percent} % of the present rate.",
        round_down,
    ),
    Lever(
        "gear_ratio",
        ("motor_speed", "pulse_rate", "peak_torque", "rms_torque", "inertia_ratio", "resolution"),
        _gear_ratios,
        _sets("gear_ratio"),
        "Gear the motor {value} : 1 to the screw.",
    ),
    Lever(
        "compensation",
        ("positioning",),
        _words("compensation", "none", "lead", "linear-scale"),
        _sets("compensation"),
        "Let the control correct the position: {word} compensation.",
    ),
    Lever(
        "support_unit",
        ("support_load", "support_life", "shaft_end"),
        lambda failing: (
            np.array([codes("support_unit")["auto"]], float) if failing.app.has("support_unit") else None
        ),
        _sets("support_unit"),
        "Let the support unit be chosen to suit the shaft and the load.",
    ),
    Lever(
        "thicker_journal",
        ("shaft_end",),
        _one("required_journal_diameter_mm"),
        _sets("journal_diameter_mm"),
        "Make the driven end at least {value} mm thick.",
    ),
    Lever(
        "pretension",
        ("buckling", "shaft_stress"),
        lambda failing: (
            _one("required_pretension_n")(failing) if failing.app.chose("ends", "fixed-fixed") else None
        ),
        _sets("pretension_n"),
        "Pretension the shaft by {value} N.",
    ),
    Lever(
        "finer_encoder",
        ("resolution",),
        _one("required_pulses_per_rev", np.ceil),
        _sets("pulses_per_rev"),
        "Use at least {value} pulses per motor turn.",
    ),
    _meets("faster_motor", "motor_speed", "motor_speed_rpm", "Use a motor that reaches {value} rpm."),
    _meets("faster_control", "pulse_rate", "max_pulse_rate_hz", "Use a control that takes {value} Hz."),
    _meets(
        "stronger_motor", "peak_torque", "motor_peak_torque_nm", "Use a motor with a peak of {value} N·m."
    ),
    _meets("stronger_motor", "rms_torque", "motor_rated_torque_nm", "Use a motor rated at {value} N·m."),
    Lever(
        "lighter_load",
        (*_FORCES, *_TORQUES, "inertia_ratio"),
        _load_shares,
        _lighter,
        "Cut the masses and forces to {percent} %.",
        round_down,
    ),
    Lever(
        "shorter_stroke",
        ("shaft_length",),
        _strokes,
        _sets("stroke_mm"),
        "Shorten the stroke to {value} mm.",
        round_down,
    ),
    Lever(
        "shorter_life",
        ("life", "support_life"),
        _lives,
        _shorter_life,
        "Accept a life of {value} {unit}.",
        relaxes=True,
    ),
    _meets("lower_static_safety", "static_load", "static_safety", "Accept a static safety of {value}."),
    _meets("more_backlash", "backlash", "backlash_mm", "Accept a backlash of {value} mm."),
    _meets(
        "wider_positioning", "positioning", "positioning_mm", "Accept a positioning error of ±{value} mm."
    ),
    _meets("lower_stiffness", "stiffness", "stiffness_n_um", "Accept a stiffness of {value} N/µm."),
    _meets("coarser_resolution", "resolution", "resolution_mm", "Accept a resolution of {value} mm."),
    _meets(
        "higher_inertia_ratio", "inertia_ratio", "max_inertia_ratio", "Accept an inertia ratio of {value}."
    ),
    Lever(
        "other_temperature",
        ("temperature",),
        lambda failing: np.array([failing.checks["temperature"]["limit"]]),
        _sets("temperature_c"),
        "Keep the screw's temperature from passing {value} °C.",
    ),
)
