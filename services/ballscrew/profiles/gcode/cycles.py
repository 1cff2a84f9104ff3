"""Canned cycles as the moves that they stand for. Each of these ends in a stop."""

import math
from collections.abc import Iterator

from ballscrew.messages.gcode import BadProgram, ProgramNote
from ballscrew.profiles.by_axis import AXES
from ballscrew.profiles.gcode.arcs import PLANES
from ballscrew.profiles.gcode.frames import Frames, Point
from ballscrew.profiles.gcode.modes import Modes, count
from ballscrew.profiles.gcode.path import Path
from ballscrew.profiles.gcode.remarks import Notes, refusal
from ballscrew.profiles.gcode.words import Block

PECK_CLEARANCE_MM = 0.254  # LinuxCNC's; other controllers take it from a parameter

_TAPPING = frozenset({74, 84, 84.2, 84.3})
_FEED_OUT = _TAPPING | {85, 89}
_DWELLING = _TAPPING | {76, 82, 83, 86, 89}
_MOVES_OF_A_HOLE = 4


class _Cycle:
    def __init__(self, code: float, modes: Modes, frames: Frames, path: Path, notes: Notes) -> None:
        self.code, self._modes, self._frames, self._path, self._notes = code, modes, frames, path, notes

    def _go(self, block: Block, axis: int, to_mm: float, *, feeds: bool = False) -> None:
        end = self._frames.position.copy()
        end[axis] = to_mm
        self._go_to(block, end, feeds=feeds)

    def _go_to(self, block: Block, end: Point, *, feeds: bool = False) -> None:
        start = self._frames.position
        if not feeds:
            self._path.rapid(block.line, end)
        elif end != start:
            self._path.move(block.line, end, self._feed_mm_s(block, start, end), True)
        self._path.stop()

    def _feed_mm_s(self, block: Block, start: Point, end: Point) -> float:
        return self._modes.feed_mm_s(block, math.dist(start, end), (start[0] + end[0]) / 2)


class Drilling(_Cycle):
    """G73, G74, G76 and G81 to G89. Its words hold from hole to hole until the cycle is cancelled."""

    def __init__(self, code: float, modes: Modes, frames: Frames, path: Path, notes: Notes) -> None:
        super().__init__(code, modes, frames, path, notes)
        self._axis = 2 if modes.dialect.is_lathe else PLANES[modes.plane][2]
        self._initial_mm = frames.position[self._axis] if frames.placed[self._axis] else None
        self._held_mm: dict[str, float] = {}
        self._is_relative: dict[str, bool] = {}
        self._dwell_s = 0.0

    def run(self, block: Block) -> None:
        depth = AXES[self._axis]
        has_pecks_ijk = self._modes.dialect.name == "haas" and self.code in (73, 83)
        self._hold(block, depth + ("RQIJK" if has_pecks_ijk or "I" in block.words else "RQ"))
        repeats = count(block, "L" if "L" in block.words or has_pecks_ijk or "I" in block.words else "K")
        if depth not in self._held_mm:
            raise refusal(BadProgram.bad_cycle(line=block.line, code=f"G{self.code:g}", letter=depth))
        initial_mm, r_mm, bottom_mm = self._levels(block.line, depth)
        self._path.count_cycle(block.line, repeats * _MOVES_OF_A_HOLE)
        reached = list(self._pecks(block, abs(bottom_mm - r_mm), repeats))
        repeats = min(repeats, 1) if self._path.only_counts else repeats
        down = math.copysign(1.0, bottom_mm - r_mm) if bottom_mm != r_mm else -1.0
        is_below_r = (initial_mm - r_mm) * down > 0
        of_depth = (depth, "UVW"[self._axis])
        across = block._replace(words={key: text for key, text in block.words.items() if key not in of_depth})
        self._path.stop()
        if not repeats:
            self._go_to(block, self._modes.target(across))
        for _ in range(repeats):
            if (self._frames.position[self._axis] - r_mm) * down > 0:
                self._go(block, self._axis, r_mm)
            self._go_to(block, self._modes.target(across))
            self._go(block, self._axis, r_mm)
            self._drill(block, r_mm, down, reached, bottom_mm)
            self._leave(block, r_mm, r_mm if self._modes.returns_to_r or is_below_r else initial_mm)

    def _hold(self, block: Block, letters: str) -> None:
        modes, words = self._modes, block.words
        self._held_mm |= {letter: modes.length_mm(block, letter) for letter in letters if letter in words}
        # A level keeps the mode that it was given in: G91 then repeats the hole at the same depth.
        self._is_relative |= {letter: modes.is_incremental for letter in letters if letter in words}
        if modes.dialect.is_lathe and "W" in words:
            self._is_relative["Z"] = False
            self._held_mm["Z"] = self._frames.relative(block.line, 2, modes.length_mm(block, "W"))
            self._held_mm["Z"] -= self._frames.zero[2]
        if modes.dialect.is_system_a and "." not in words.get("Q", "."):
            self._held_mm["Q"] /= 1000 if modes.unit_mm == 1 else 10_000  # in the least steps
        if "P" in words:
            self._dwell_s = modes.dwell_s(block)

    def _levels(self, line: int, depth: str) -> tuple[float, float, float]:
        """The positions of the initial level, the R level and the hole's bottom."""
        frames, held, axis, dialect = self._frames, self._held_mm, self._axis, self._modes.dialect
        # On Fanuc's lathes R is measured from the initial level, and so is negative.
        is_r_relative = self._is_relative.get("R") or (
            dialect.is_system_a and dialect.name == "fanuc" and held.get("R", 0.0) < 0
        )
        if self._initial_mm is None:
            if "R" not in held or is_r_relative:
                frames.need(line, axis)
            else:
                frames.absolute(axis, held["R"])
            self._initial_mm = frames.position[axis]
        if is_r_relative or "R" not in held:
            r_mm = self._initial_mm + held.get("R", 0.0)
        else:
            r_mm = frames.absolute(axis, held["R"])
        bottom_mm = r_mm + held[depth] if self._is_relative[depth] else frames.absolute(axis, held[depth])
        return self._initial_mm, r_mm, bottom_mm

    def _pecks(self, block: Block, depth_mm: float, repeats: int) -> Iterator[float]:
        """The depths below R at which the tool backs off."""
        held = self._held_mm
        may_peck = self.code in _TAPPING or self._modes.dialect.is_lathe
        if not (self.code in (73, 83) or self.code in _TAPPING) or not repeats:
            return
        # Haas can begin with a peck of I, and shorten each by J down to K.
        is_tapered = self.code not in _TAPPING and held.get("I", 0.0) > 0
        peck_mm = held["I"] if is_tapered else abs(held.get("Q", 0.0))
        less_mm, least_mm = (abs(held.get("J", 0.0)), held.get("K", 0.0)) if is_tapered else (0.0, peck_mm)
        if not peck_mm and may_peck:
            return
        if not peck_mm or (less_mm and least_mm <= 0):
            raise refusal(BadProgram.bad_cycle__peck(line=block.line, code=f"G{self.code:g}"))
        self._path.count_cycle(block.line, 3 * repeats * (depth_mm // (least_mm if less_mm else peck_mm)))
        reached_mm = peck_mm
        while reached_mm < depth_mm - 1e-6 and not self._path.only_counts:
            yield reached_mm
            peck_mm = max(peck_mm - less_mm, least_mm) if less_mm else peck_mm
            reached_mm += peck_mm

    def _drill(self, block: Block, r_mm: float, down: float, reached: list[float], bottom_mm: float) -> None:
        if reached:
            self._notes.add(ProgramNote.peck(line=block.line, clearance_mm=PECK_CLEARANCE_MM))
        is_tapping = self.code in _TAPPING
        for depth_mm in reached:
            self._go(block, self._axis, r_mm + down * depth_mm, feeds=True)
            if self.code != 73:
                self._go(block, self._axis, r_mm, feeds=is_tapping)
            self._go(block, self._axis, r_mm + down * max(depth_mm - PECK_CLEARANCE_MM, 0), feeds=is_tapping)
        self._go(block, self._axis, bottom_mm, feeds=True)
        if self.code in _DWELLING:
            self._path.stop(self._dwell_s)

    def _leave(self, block: Block, r_mm: float, to_mm: float) -> None:
        if self.code in _FEED_OUT:
            self._go(block, self._axis, r_mm, feeds=True)
        side = PLANES[self._modes.plane][0]
        centre_mm = self._frames.position[side]
        shift_mm = self._held_mm.get("Q", self._held_mm.get("I", 0.0)) if self.code == 76 else 0.0
        if shift_mm:
            self._notes.add(ProgramNote.boring_shift(line=block.line, axis=AXES[side]))
            self._go(block, side, centre_mm + shift_mm)
        self._go(block, self._axis, to_mm)
        if shift_mm:
            self._go(block, side, centre_mm)


class Turning(_Cycle):
    """A lathe's G90 (turning), G92 (threading) and G94 (facing): a box of four moves."""

    def __init__(self, code: float, modes: Modes, frames: Frames, path: Path, notes: Notes) -> None:
        super().__init__(code, modes, frames, path, notes)
        self._corner: dict[int, float] = {}
        self._taper_mm = 0.0

    def run(self, block: Block) -> None:
        modes, frames = self._modes, self._frames
        frames.need(block.line, 0)
        frames.need(block.line, 2)
        start, target = frames.position, modes.target(block)
        self._corner |= {axis: target[axis] for axis in (*modes.given(block), *modes.steps(block))}
        for letter in block.words.keys() & {"R", "K" if self.code == 94 else "I"}:
            self._taper_mm = modes.length_mm(block, letter)
        corner = [self._corner.get(axis, start[axis]) for axis in range(3)]
        infeed = 2 if self.code == 94 else 0
        self._path.count_cycle(block.line, 4)
        self._path.stop()
        self._go(block, infeed, corner[infeed] + self._taper_mm)
        self._go_to(block, corner, feeds=True)
        self._go(block, infeed, start[infeed], feeds=self.code != 92)
        self._go_to(block, start.copy())

    def _feed_mm_s(self, block: Block, start: Point, end: Point) -> float:
        if self.code == 92:
            return self._modes.pitch_mm_s(block.line, self._modes.feed * self._modes.unit_mm, end[0])
        return super()._feed_mm_s(block, start, end)
