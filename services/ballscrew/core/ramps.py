"""Moves beyond the plain trapezoid: with a limit on jerk, by a law, or running into the next."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ballscrew.core import laws
from ballscrew.core.arrays import INF, NAN, FlagArray, FloatArray, Floats, IndexArray, or_else
from ballscrew.core.phases import PhaseKind

_SLICES = 6  # of each rise and each fall
# Stairs bound the acceleration against the speed, for a motor's curve. Many moves get coarser ones.
_STEPS_IN_ALL, _FEWEST_STEPS, _MOST_STEPS = 512, 8, 48
_HALVINGS = 52
_SLACK = 1 + 1e-9
# A matrix of these four figures by forms.
_OF_LAWS = np.array(
    [(it.speed_factor, it.acceleration_factor, it.rising_share, it.falling_share) for it in laws.FORMS]
).T


class Limits(NamedTuple):
    """What each move is given. All are magnitudes, in matrices of moves by rows."""

    length_mm: FloatArray
    speed_mm_s: FloatArray
    start_speed_mm_s: FloatArray
    end_speed_mm_s: FloatArray
    acceleration_mm_s2: FloatArray
    deceleration_mm_s2: FloatArray
    jerk_mm_s3: FloatArray  # infinite without a limit
    form: FloatArray  # an index in `laws.FORMS`
    duration_s: FloatArray  # of a law

    @property
    def is_curved(self) -> FlagArray:
        flags: FlagArray = (self.form != laws.S_CURVE) | (self.jerk_mm_s3 < INF)
        return flags

    def needed_mm(self, top_mm_s: FloatArray) -> FloatArray:
        """For both ramps, with this top speed between them."""
        up = _s_curve(self.start_speed_mm_s, top_mm_s, self.acceleration_mm_s2, self.jerk_mm_s3)
        down = _s_curve(self.end_speed_mm_s, top_mm_s, self.deceleration_mm_s2, self.jerk_mm_s3)
        start, end = self.start_speed_mm_s, self.end_speed_mm_s
        return ((start + top_mm_s) * up.duration_s + (end + top_mm_s) * down.duration_s) / 2

    @property
    def least_length_mm(self) -> FloatArray:
        """To get from the start's speed to the end's."""
        return self.needed_mm(np.maximum(self.start_speed_mm_s, self.end_speed_mm_s))

    @property
    def is_too_short(self) -> FlagArray:
        return self.least_length_mm > self.length_mm * _SLACK


class Ramp(NamedTuple):
    """From its slow end to the top speed. Braking goes through it backwards."""

    slow_mm_s: FloatArray
    peak_mm_s2: FloatArray
    rising_s: FloatArray
    holding_s: FloatArray
    falling_s: FloatArray

    @property
    def duration_s(self) -> FloatArray:
        return self.rising_s + self.holding_s + self.falling_s


class Course(NamedTuple):
    """Each move's speed over time. It is 0 for a move without travel, and NaN for one that cannot be made."""

    top_speed_mm_s: FloatArray
    up: Ramp
    running_s: FloatArray
    down: Ramp

    @property
    def duration_s(self) -> FloatArray:
        return self.up.duration_s + self.running_s + self.down.duration_s


def peak_acceleration_mm_s2(*, speed_mm_s: Floats, ramp_s: Floats, jerk_mm_s3: Floats) -> Floats:
    """Of a ramp from rest that takes t = v / a + a / j. NaN where the jerk is too low for that time."""
    spare: Floats = 1 - 4 * speed_mm_s / (jerk_mm_s3 * ramp_s * ramp_s)
    root: Floats = np.sqrt(np.where(spare > 1 - _SLACK, np.maximum(spare, 0), NAN))
    return 2 * speed_mm_s / ramp_s / (1 + root)


def law_speed_mm_s(*, length_mm: Floats, duration_s: Floats, law: Floats) -> Floats:
    """The top speed; NaN where there is no law."""
    factor: Floats = _OF_LAWS[0][np.nan_to_num(law).astype(np.intp)]
    return np.where(factor > 0, factor, NAN) * length_mm / duration_s


def _s_curve(slow_mm_s: FloatArray, top_mm_s: FloatArray, most_mm_s2: FloatArray, jerk: FloatArray) -> Ramp:
    """A small change of speed is over before the acceleration reaches its limit."""
    gain_mm_s = top_mm_s - slow_mm_s
    changes = gain_mm_s > top_mm_s * (_SLACK - 1)
    peak_mm_s2 = np.where(changes, np.minimum(most_mm_s2, np.sqrt(gain_mm_s * jerk)), 0)
    rising_s = peak_mm_s2 / jerk
    holding_s = gain_mm_s / peak_mm_s2 - rising_s
    is_held = changes & ~(holding_s < rising_s * (_SLACK - 1))
    return Ramp(slow_mm_s, peak_mm_s2, rising_s, np.where(is_held, holding_s, 0), rising_s)


def _top_speed_mm_s(limits: Limits) -> FloatArray:
    """A move too short to reach its speed peaks where its ramps fill its length."""
    top_mm_s = limits.speed_mm_s.copy()
    is_short = limits.needed_mm(top_mm_s) > limits.length_mm * _SLACK
    if is_short.any():
        short = Limits(*(each[is_short] for each in limits))
        # Halving the ratio of the bounds is as exact for a tiny move as for a long one.
        high = short.speed_mm_s
        low = np.maximum(np.maximum(short.start_speed_mm_s, short.end_speed_mm_s), high * 1e-30)
        for _ in range(_HALVINGS):
            middle = np.sqrt(low * high)
            fits = short.needed_mm(middle) <= short.length_mm
            low, high = np.where(fits, middle, low), np.where(fits, high, middle)
        top_mm_s[is_short] = low
    return top_mm_s


def course_of(limits: Limits) -> Course:
    top = _top_speed_mm_s(limits)
    up = _s_curve(limits.start_speed_mm_s, top, limits.acceleration_mm_s2, limits.jerk_mm_s3)
    down = _s_curve(limits.end_speed_mm_s, top, limits.deceleration_mm_s2, limits.jerk_mm_s3)
    running_s = np.where(
        top < limits.speed_mm_s, 0, np.maximum(limits.length_mm - limits.needed_mm(top), 0) / top
    )
    figures = np.array([top, running_s, *up, *down])
    figures[:, limits.is_too_short | np.isnan(limits.acceleration_mm_s2 + limits.deceleration_mm_s2)] = NAN
    if (by_law := limits.form != laws.S_CURVE).any():
        speed, acceleration, rising, falling = _OF_LAWS[:, limits.form[by_law].astype(np.intp)]
        length_mm, duration_s = limits.length_mm[by_law], limits.duration_s[by_law]
        times_s = np.array([rising, np.round(1 - rising - falling, 12), falling]) * duration_s / 2
        ramp = (0 * length_mm, acceleration * length_mm / duration_s**2, *times_s)
        figures[:, by_law] = speed * length_mm / duration_s, 0 * length_mm, *ramp, *ramp
    figures[:, limits.length_mm == 0] = 0
    return Course(figures[0], Ramp(*figures[2:7]), figures[1], Ramp(*figures[7:]))


class Part(NamedTuple):
    """Some phases of each move: arrays of phases by moves by rows."""

    kind: PhaseKind
    acceleration_mm_s2: FloatArray  # along the motion
    top_speed_mm_s: FloatArray
    duration_s: FloatArray
    distance_mm: FloatArray
    holds_a_peak: bool = False  # so a result lists it even where it takes no time

    @property
    def figures(self) -> tuple[FloatArray, FloatArray, FloatArray, FloatArray]:
        return self.acceleration_mm_s2, self.top_speed_mm_s, self.duration_s, self.distance_mm

    def as_braking(self) -> "Part":
        """A ramp up, gone through backwards."""
        acceleration_mm_s2, top_speed_mm_s, duration_s, distance_mm = (each[::-1] for each in self.figures)
        return Part("brake", -acceleration_mm_s2, top_speed_mm_s, duration_s, distance_mm, self.holds_a_peak)


def steps_for(moves: int) -> int:
    return min(max(_STEPS_IN_ALL // moves, _FEWEST_STEPS), _MOST_STEPS)


def phases_of_a_curved_move(moves: int) -> int:
    return 3 + 2 * (2 * _SLICES + steps_for(moves))


def parts_of(course: Course, form: FloatArray, moves: IndexArray, steps: int) -> list[Part]:
    """Of some moves, in the order of time. With no steps, their acceleration is taken to jump."""
    top, running_s = course.top_speed_mm_s[moves], course.running_s[moves]
    up, down = (
        list(_ramp_parts(Ramp(*(each[moves] for each in ramp)), top, form[moves].astype(np.intp), steps))
        for ramp in (course.up, course.down)
    )
    run = Part("run", 0 * top[None], top[None], running_s[None], (top * running_s)[None], steps > 0)
    return [*up, run, *(part.as_braking() for part in reversed(down))]


def _ramp_parts(ramp: Ramp, top_mm_s: FloatArray, form: IndexArray, steps: int) -> Iterator[Part]:
    peak = ramp.peak_mm_s2

    def at(instants: laws.Instants, from_mm_s: FloatArray, whole_s: FloatArray) -> Part:
        speed_mm_s = np.minimum(from_mm_s + peak * whole_s * instants.gains[:, form], top_mm_s)
        time_s = whole_s * instants.time_shares[:, form]
        acceleration = peak * instants.acceleration_shares[:, form]
        return Part("accelerate", acceleration, speed_mm_s, time_s, speed_mm_s * time_s)

    (rise, fall), (whole_rise, whole_fall) = laws.slices(_SLICES), laws.whole_gains()
    risen_mm_s = ramp.slow_mm_s + peak * ramp.rising_s * whole_rise[form]
    held_mm_s = np.maximum(top_mm_s - peak * ramp.falling_s * whole_fall[form], 0)
    held_mm = (risen_mm_s + held_mm_s) / 2 * ramp.holding_s
    if steps:
        yield at(rise, ramp.slow_mm_s, ramp.rising_s)
    yield Part("accelerate", peak[None], held_mm_s[None], ramp.holding_s[None], held_mm[None], steps > 0)
    if steps:
        yield at(fall, held_mm_s, ramp.falling_s)
        yield at(laws.steps(steps), held_mm_s, ramp.falling_s)


def limits_of(
    *,
    distance_mm: Floats,
    speed_mm_s: Floats,
    end_speed_mm_s: Floats,
    acceleration_time_s: Floats,
    acceleration_mm_s2: Floats,
    deceleration_time_s: Floats,
    jerk_mm_s3: Floats,
    law: Floats,
    duration_s: Floats,
) -> Limits:
    """A ramp's time is that between rest and the speed. The last move runs into the first."""
    jerk = or_else(jerk_mm_s3, INF)
    up = peak_acceleration_mm_s2(speed_mm_s=speed_mm_s, ramp_s=acceleration_time_s, jerk_mm_s3=jerk)
    down = peak_acceleration_mm_s2(speed_mm_s=speed_mm_s, ramp_s=deceleration_time_s, jerk_mm_s3=jerk)
    up = or_else(acceleration_mm_s2, up)
    down = np.where(np.isnan(deceleration_time_s), up, down)
    length, speed, end, *others = np.broadcast_arrays(
        np.atleast_2d(np.abs(distance_mm)),
        speed_mm_s,
        end_speed_mm_s,
        up,
        down,
        jerk,
        np.nan_to_num(law, nan=laws.S_CURVE),
        duration_s,
    )
    return Limits(length, speed, np.roll(end, 1, 0), end, *others)


def with_return(limits: Limits, length_mm: Floats) -> Limits:
    """And a move of this length, at the top speed that the others reach and with the ramps that reach it."""
    *figures, length = np.broadcast_arrays(*limits, length_mm)
    limits = Limits(*figures)
    course = course_of(limits)
    fastest = np.nan_to_num(course.top_speed_mm_s).argmax(0)[None]
    by_law, nothing = limits.form != laws.S_CURVE, np.zeros_like(length)
    like_each = Limits(
        length_mm=length,
        speed_mm_s=course.top_speed_mm_s,
        start_speed_mm_s=nothing,
        end_speed_mm_s=nothing,
        acceleration_mm_s2=np.where(by_law, course.up.peak_mm_s2, limits.acceleration_mm_s2),
        deceleration_mm_s2=np.where(by_law, course.down.peak_mm_s2, limits.deceleration_mm_s2),
        jerk_mm_s3=limits.jerk_mm_s3,
        form=nothing + laws.S_CURVE,
        duration_s=nothing,
    )
    pairs = zip(limits, like_each, strict=True)
    return Limits(*(np.vstack([given, np.take_along_axis(back, fastest, 0)]) for given, back in pairs))
