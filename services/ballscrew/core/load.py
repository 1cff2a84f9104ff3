"""Every way of describing the work, as one list of phases on one screw. Positive is forward, or uphill."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ballscrew.core.application import Application, Columns
from ballscrew.core.arrays import NAN, ONE, ZERO, Num, cube, lazy, or_else, ratio, where
from ballscrew.core.constants import GRAVITY_M_S2
from ballscrew.core.kinematics import profile, shortest_cycle_s
from ballscrew.core.rules import Rule, register

LOAD_RULE = register(
    Rule(
        "load.unified",
        "Force in each phase",
        "F = share × (m·g·sin θ − counterbalance + s·(μ·m·g·cos θ + guide resistance + process force) + "
        "m·a), s = ±1 being the direction. At rest F = share × (m·g·sin θ − counterbalance + s·dwell "
        "force).",
        "THK, axial load; Newton's second law",
        {"gravity_m_s2": GRAVITY_M_S2},
    )
)

# Phases times rows in one block: small enough for the processor's cache, and it bounds the memory.
_BLOCK = 32_768


class Motion(NamedTuple):
    """The phases that travel, a line each: all accelerations, then all runs, then all brakings."""

    direction: Num
    force_n: Num
    steady_force_n: Num  # without the mass's acceleration
    acceleration_mm_s2: Num  # along the motion
    duration_s: Num
    # A spectrum may give turns instead of travel. Of each pair one is 0.
    top_speed_mm_s: Num
    top_speed_rpm: Num
    distance_mm: Num
    turns: Num


class Rests(NamedTuple):
    """The standstill after each move. One of no duration still counts among the largest forces."""

    force_n: Num
    duration_s: Num


class Load:
    motion: Motion
    rests: Rests

    def __init__(self, app: Application) -> None:
        self.app = app
        self.is_spectrum = app.spectrum is not None
        self.share = or_else(app["load_share"], 1 / app["screws"])
        self._incline_rad = np.radians(app["incline_deg"])
        if app.spectrum is not None:
            self._from_spectrum(app.spectrum)
        else:
            self._from_moves(app.moves or _cycle_as_moves(app))
        busy_s = self.motion.duration_s.sum(0) + self.rests.duration_s.sum(0)
        if not busy_s.all():
            # Work that takes no time at all is a standstill.
            self.rests = self.rests._replace(duration_s=np.where(busy_s > 0, self.rests.duration_s, 1.0))
        self.period_s = _total(self.motion.duration_s) + _total(self.rests.duration_s)

    def _from_moves(self, moves: Columns) -> None:
        def move(name: str) -> Num:
            return moves.get(name, NAN)

        app, distance_mm = self.app, moves["distance_mm"]
        direction = np.sign(distance_mm)
        mass_kg = self.share * or_else(move("mass_kg"), app["moving_mass_kg"]) + np.zeros((len(direction), 1))
        weight_n = mass_kg * GRAVITY_M_S2
        standing_n = weight_n * np.sin(self._incline_rad) - self.share * app["counterbalance_n"]
        friction_n = app["friction_coefficient"] * weight_n * np.cos(self._incline_rad)
        against_n = friction_n + self.share * (
            app["guide_resistance_n"] + or_else(move("process_force_n"), ZERO)
        )
        steady_n = abs(direction) * standing_n + direction * against_n

        shape = profile(distance_mm, move)
        top = shape.top_speed_mm_s
        self.travelling = np.flatnonzero(direction.any(1))

        def phases(*three: Num) -> Num:
            lines = np.empty(
                (3, len(direction), max(np.shape(each)[-1] if np.ndim(each) else 1 for each in three))
            )
            lines[0], lines[1], lines[2] = three
            return lines[:, self.travelling].reshape(-1, lines.shape[2])

        inertial_n = direction * mass_kg / 1000
        up, down = shape.acceleration_mm_s2, shape.deceleration_mm_s2
        nothing = np.zeros((3 * len(self.travelling), 1))
        self.motion = Motion(
            direction=phases(direction, direction, direction),
            force_n=phases(steady_n + inertial_n * up, steady_n, steady_n - inertial_n * down),
            steady_force_n=phases(steady_n, steady_n, steady_n),
            acceleration_mm_s2=phases(up, ZERO, -down),
            duration_s=phases(shape.accelerating_s, shape.running_s, shape.braking_s),
            top_speed_mm_s=phases(top, top, top),
            top_speed_rpm=nothing,
            distance_mm=phases(
                top * shape.accelerating_s / 2, top * shape.running_s, top * shape.braking_s / 2
            ),
            turns=nothing,
        )
        pressing_n = ZERO
        if "dwell_force_n" in moves:
            pressing_n = _last_direction(direction) * self.share * or_else(moves["dwell_force_n"], ZERO)
        self.rests = Rests(standing_n + pressing_n, or_else(move("dwell_s"), ZERO) + np.zeros_like(direction))
        self.mass_kg = _largest(mass_kg)
        self.falls_short = (direction != 0) & (top < move("speed_mm_s") * (1 - 1e-9))
        positions_mm = np.cumsum(distance_mm, 0)
        self.travel_range_mm = _largest(positions_mm) + _largest(-positions_mm)
        self._standing_n = standing_n

    def _from_spectrum(self, rows: Columns) -> None:
        force_n = self.share * rows["force_n"]
        nothing = np.zeros((len(force_n), 1))
        speed_mm_s, speed_rpm = (
            or_else(rows.get(name, NAN), ZERO) + nothing for name in ("speed_mm_s", "speed_rpm")
        )
        moving = speed_mm_s + speed_rpm > 0
        moving_s, moving_n = rows["time_percent"] * moving, force_n * moving
        self.travelling = np.arange(len(force_n))
        self.motion = Motion(
            direction=np.where(force_n < 0, -1.0, 1.0) * moving,
            force_n=moving_n,
            steady_force_n=moving_n,
            acceleration_mm_s2=nothing,
            duration_s=moving_s,
            top_speed_mm_s=speed_mm_s,
            top_speed_rpm=speed_rpm,
            distance_mm=speed_mm_s * moving_s,
            turns=speed_rpm / 60 * moving_s,
        )
        self.rests = Rests(force_n - moving_n, rows["time_percent"] - moving_s)
        self.mass_kg = self.share * self.app["moving_mass_kg"]
        self.falls_short = np.zeros_like(moving)
        self.travel_range_mm = self.app["stroke_mm"]

    def blocks(self, rows: int) -> Iterator[Motion]:
        phases, step = len(self.motion.force_n), max(1, _BLOCK // max(rows, 1))
        if 0 < phases <= step:
            yield self.motion
        else:
            for start in range(0, phases, step):
                yield Motion(*(column[start : start + step] for column in self.motion))

    @lazy
    def momentary(self) -> Num:
        """For one application's phases, then its rests: whether it counts even where it takes no time."""
        moving = np.zeros(len(self.motion.force_n), dtype=bool)
        if self.is_spectrum:
            return np.concatenate([self.motion.direction[:, 0] != 0, self.motion.direction[:, 0] == 0])
        return np.concatenate([moving, (self.rests.force_n != self._standing_n)[:, 0]])

    @lazy
    def max_forward_n(self) -> Num:
        return np.maximum(_largest(self.motion.force_n), _largest(self.rests.force_n))

    @lazy
    def max_backward_n(self) -> Num:
        return np.maximum(_largest(-self.motion.force_n), _largest(-self.rests.force_n))

    @lazy
    def peak_force_n(self) -> Num:
        return self.share * self.app["peak_force_n"]

    @lazy
    def max_force_n(self) -> Num:
        return np.maximum(np.maximum(self.max_forward_n, self.max_backward_n), self.peak_force_n)

    @lazy
    def max_steady_force_n(self) -> Num:
        return np.maximum(_largest(abs(self.motion.steady_force_n)), self.max_resting_force_n)

    @lazy
    def max_resting_force_n(self) -> Num:
        return _largest(abs(self.rests.force_n))

    @lazy
    def weight_n(self) -> Num:
        """Of the heaviest mass along the axis, without the counterbalance."""
        sine = np.sin(self._incline_rad)
        return where(sine > 0, self.mass_kg * GRAVITY_M_S2 * sine, ZERO)

    @lazy
    def one_sided(self) -> Num:
        """Whether gravity keeps the balls on one flank throughout."""
        if self.is_spectrum:
            return np.False_
        sign, idle = np.sign(self._standing_n[:1]), self.motion.direction == 0
        kept = ((self._standing_n * sign > 0) & (self.rests.force_n * sign > 0)).all(0)
        return _narrow(kept & ((self.motion.force_n * sign > 0) | idle).all(0))

    @lazy
    def top_speed_mm_s(self) -> Num:
        return _largest(self.motion.top_speed_mm_s)

    @lazy
    def top_speed_rpm(self) -> Num:
        return _largest(self.motion.top_speed_rpm)

    @lazy
    def distance_mm(self) -> Num:
        return _total(self.motion.distance_mm)

    @lazy
    def turns(self) -> Num:
        return _total(self.motion.turns)

    @lazy
    def heaviest_travel(self) -> tuple[Num, Num]:
        """The millimetres and the turns in one cycle under forces near the largest that travels.

        Both are 0 where those forces do little of the damage, as on a brief ramp.
        """
        force_n = abs(self.motion.force_n)
        heaviest = force_n >= 0.8 * _largest(force_n)
        damage = cube(force_n) * (self.motion.distance_mm + self.motion.turns)
        heaviest &= _total(damage * heaviest) >= 0.25 * _total(damage)
        return _total(self.motion.distance_mm * heaviest), _total(self.motion.turns * heaviest)

    def mean_square_at_rest(self, figure: Num) -> Num:
        """The rests' share in the mean square of a figure over the cycle."""
        return ratio(_total(figure * figure * self.rests.duration_s), self.period_s)


def _cycle_as_moves(app: Application) -> Columns:
    """Out and its dwell; back and the pause that fills the cycle."""

    def pair(out: Num, back: Num) -> Num:
        both = np.empty((2, max(np.size(out), np.size(back))))
        both[0], both[1] = out, back
        return both

    pause_s = ZERO
    if app.has("cycles_per_min"):
        pause_s = np.fmax(60 / app["cycles_per_min"] - shortest_cycle_s(app.__getitem__), 0)
    shared = ("speed_mm_s", "acceleration_time_s", "acceleration_mm_s2", "deceleration_time_s")
    moves = {name: app[name] for name in shared}
    moves["distance_mm"] = pair(app["stroke_mm"], -app["stroke_mm"])
    moves["dwell_s"] = pair(app["dwell_s"], pause_s)
    if app.has("process_force_n", "return_force_n"):
        moves["process_force_n"] = pair(app["process_force_n"], app["return_force_n"])
    if app.has("dwell_force_n"):
        moves["dwell_force_n"] = pair(app["dwell_force_n"], ZERO)
    return moves


def _last_direction(direction: Num) -> Num:
    """Of the last move that travelled. The cycle repeats, so before the first comes the last."""
    latest = np.maximum.accumulate(np.where(direction != 0, np.arange(len(direction))[:, None], -1), 0)
    latest = np.where(latest < 0, latest[-1], latest)
    return np.where(latest < 0, ONE, np.take_along_axis(direction, latest, 0))


def _narrow(values: Num) -> Num:
    return values[0] if len(values) == 1 else values


def _largest(lines: Num) -> Num:
    return abs(_narrow(np.maximum.reduce(lines, 0, initial=0.0)))  # never -0.0


def _total(lines: Num) -> Num:
    return _narrow(np.add.reduce(lines, 0))
