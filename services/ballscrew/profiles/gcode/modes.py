"""The modes that give a word its meaning: units, distance, plane and feed."""

import math
import re

import numpy as np

from ballscrew.messages.gcode import BadProgram, ProgramNote
from ballscrew.profiles.gcode.dialects import Dialect
from ballscrew.profiles.gcode.frames import Frames, Given, Point
from ballscrew.profiles.gcode.options import Options
from ballscrew.profiles.gcode.remarks import Notes, refusal
from ballscrew.profiles.gcode.runs import Run
from ballscrew.profiles.gcode.words import Block
from ballscrew.tables.units import FOOT_MM, INCH_MM

PER_MINUTE, PER_REVOLUTION = 94, 95  # the other feed mode is G93, inverse time

_AXES = (("X", 0), ("Y", 1), ("Z", 2))
_LATHE_STEPS = (("U", 0), ("V", 1), ("W", 2))
_WHOLE_NUMBER = re.compile(r"[XYZ]-?0*+[1-9][0-9]*+(?!\.)")
LEAST_FEED_MM_S = 1e-6
_MOST_PER_REVOLUTION_MM = 6.0
_MOST_DWELL_S = 100  # where the controller is unknown, a larger P is in milliseconds


def unsigned(block: Block, letter: str, default: float = 0.0) -> float:
    """A word's number, which must not be negative."""
    if letter not in block.words:
        return default
    if (number := float(block.words[letter])) < 0:
        raise refusal(BadProgram.bad_word__negative(line=block.line, word=letter + block.words[letter][:20]))
    return number


def count(block: Block, letter: str) -> int:
    """How often a word asks for something to be done; once without it."""
    if not (number := unsigned(block, letter, 1.0)).is_integer():
        raise refusal(BadProgram.bad_word__count(line=block.line, word=letter + block.words[letter][:20]))
    return int(number)


class Modes:
    def __init__(self, dialect: Dialect, options: Options, frames: Frames, notes: Notes) -> None:
        self.dialect, self._frames, self._notes = dialect, frames, notes
        self.unit_mm = INCH_MM if options.program_units == "inch" else 1.0
        self.has_units = options.program_units is not None or dialect.is_printer
        self.x_share = 0.5 if dialect.starts_in_diameters else 1.0
        self.plane = 18 if dialect.is_lathe else 17
        self.is_incremental = self.has_absolute_centres = self.returns_to_r = False
        self.feed_mode: int | None = None
        self.feed = self.spindle = 0.0  # F and S as written
        self.feed_share = 1.0
        self.has_surface_speed = False
        self.top_rpm = math.inf
        self._watches_points = dialect.is_industrial

    def set_unit(self, unit_mm: float) -> None:
        if self.has_units:
            self.feed *= self.unit_mm / unit_mm  # the machine keeps its speed
        self.unit_mm, self.has_units = unit_mm, True

    def length_mm(self, block: Block, letter: str) -> float:
        length = float(block.words.get(letter, 0.0))
        if length and not self.has_units:
            self._note_units(block)
        return length * self.unit_mm

    def given(self, block: Block) -> Given:
        """The block's X, Y and Z in mm of the slides."""
        words, unit_mm = block.words, self.unit_mm
        given = {axis: float(words[letter]) * unit_mm for letter, axis in _AXES if letter in words}
        if 0 in given:
            given[0] *= self.x_share
        if self._watches_points or not self.has_units:
            self._note_lengths(block)
        return given

    def steps(self, block: Block) -> Given:
        """A lathe's U, V and W, which are steps in X, Y and Z."""
        return {
            axis: self.length_mm(block, letter) * (self.x_share if axis == 0 else 1.0)
            for letter, axis in _LATHE_STEPS
            if letter in block.words and self.dialect.is_lathe
        }

    def target(self, block: Block) -> Point:
        """Where the block's axis words lead."""
        frames = self._frames
        end = frames.position.copy()
        for axis, value_mm in self.given(block).items():
            if self.is_incremental:
                end[axis] = frames.relative(block.line, axis, value_mm)
            else:
                end[axis] = frames.absolute(axis, value_mm)
        if self.dialect.is_lathe:
            for axis, step_mm in self.steps(block).items():
                if "XYZ"[axis] in block.words:
                    raise refusal(
                        BadProgram.bad_word__together(line=block.line, first="XYZ"[axis], second="UVW"[axis])
                    )
                end[axis] = frames.relative(block.line, axis, step_mm)
        return end

    def feed_mm_s(self, block: Block, length_mm: float, x_mm: float) -> float:
        """The speed along a feed move of this length, with the tool at this X."""
        if self.feed_mode is None:
            self.feed_mode = self._first_feed_mode(block.line)
        if self.feed_mode == PER_MINUTE:
            speed_mm_s = self.feed * self.unit_mm * self.feed_share / 60
        elif self.feed_mode == PER_REVOLUTION:
            speed_mm_s = self.pitch_mm_s(block.line, self.feed * self.unit_mm, x_mm)
        elif "F" in block.words:
            speed_mm_s = self.feed and max(self.feed * length_mm / 60, LEAST_FEED_MM_S)
        else:
            raise refusal(BadProgram.no_feed__inverse_time(line=block.line))
        if speed_mm_s < LEAST_FEED_MM_S:
            raise refusal(BadProgram.no_feed(line=block.line))
        return speed_mm_s

    def pitch_mm_s(self, line: int, pitch_mm: float, x_mm: float) -> float:
        """The speed that advances by a pitch with each turn of the spindle."""
        if not self.spindle:
            raise refusal(BadProgram.no_feed__spindle(line=line))
        rpm = self.spindle
        if self.has_surface_speed:
            surface_mm_min = self.spindle * (1000.0 if self.unit_mm == 1 else FOOT_MM)
            round_mm = math.tau * abs(x_mm - self._frames.zero[0])
            rpm = min(surface_mm_min / round_mm if round_mm > 1e-6 else math.inf, self.top_rpm)
            if rpm == math.inf:
                raise refusal(BadProgram.no_feed__clamp(line=line))
        if pitch_mm * rpm / 60 < LEAST_FEED_MM_S:
            raise refusal(BadProgram.no_feed(line=line))
        return pitch_mm * rpm / 60

    def dwell_s(self, block: Block) -> float:
        """The time that a block's P stands for."""
        if not (number := unsigned(block, "P")):
            return 0.0
        match self.dialect.name:
            case "linuxcnc" | "grbl":
                in_milliseconds = False
            case "marlin":
                in_milliseconds = True
            case "fanuc" | "haas":  # Fanuc takes no decimal point here, and to Haas one means seconds
                in_milliseconds = "." not in block.words["P"] or (
                    self.dialect.name == "fanuc" and number >= _MOST_DWELL_S
                )
            case _:
                in_milliseconds = number >= _MOST_DWELL_S
        if in_milliseconds:
            self._notes.add(ProgramNote.dwell__milliseconds(line=block.line))
            return number / 1000
        self._notes.add(ProgramNote.dwell__seconds(line=block.line))
        return number

    def is_plain(self, run: Run, text: str) -> bool:
        """Whether the run's coordinates are only to be scaled and shifted, with nothing to note."""
        is_named = [not np.isnan(values).all() for values in run.coordinates]
        return (
            self.has_units
            and self.feed_mode == PER_MINUTE
            and not (self.is_incremental or self.dialect.is_printer)
            and not (self._watches_points and _WHOLE_NUMBER.search(text))
            and all(placed for placed, named in zip(self._frames.placed, is_named, strict=True) if named)
        )

    def _first_feed_mode(self, line: int) -> int:
        if self.dialect.starts_in_diameters and 0 < self.feed * self.unit_mm <= _MOST_PER_REVOLUTION_MM:
            self._notes.add(ProgramNote.feed_per_revolution(line=line))
            return PER_REVOLUTION
        return PER_MINUTE

    def _note_units(self, block: Block) -> None:
        self._notes.add(ProgramNote.units(line=block.line))
        self.has_units = True

    def _note_lengths(self, block: Block) -> None:
        for letter, _ in _AXES:
            if (text := block.words.get(letter)) is None:
                continue
            if not self.has_units and float(text):
                self._note_units(block)
            if self._watches_points and "." not in text and float(text):
                self._notes.add(ProgramNote.whole_numbers(line=block.line))
                self._watches_points = False
