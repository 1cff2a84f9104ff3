"""Where the slides stand, and how a program's coordinates lead there."""

from ballscrew.messages.gcode import ProgramNote
from ballscrew.profiles.by_axis import AXES
from ballscrew.profiles.gcode.options import Options
from ballscrew.profiles.gcode.remarks import Notes

Point = list[float]  # X, Y and Z in mm
Given = dict[int, float]  # in mm, by the index of each axis that a block names

_SHIFTS = ("G52", "G92", "tool", "common")


class Frames:
    """Positions are kept in the coordinates of G54 as it was at the start.

    An axis is *placed* once the program has said where it is in its work coordinates. It starts there.
    """

    def __init__(self, options: Options, notes: Notes) -> None:
        self._notes = notes
        self.position: Point = [0.0, 0.0, 0.0]
        self.start: Point = [0.0, 0.0, 0.0]
        self.placed = [False, False, False]
        self.zero: Point = [0.0, 0.0, 0.0]  # of the program's coordinates, with all offsets in force
        self._home = {AXES.index(axis): value for axis, value in options.home_mm.items()}
        self._is_home_assumed = [axis not in self._home for axis in range(3)]
        self._stored: dict[float, Point] = {}
        self._origins = {
            name: [offset.get(axis, 0.0) for axis in AXES] for name, offset in options.work_offsets_mm.items()
        }
        self._work_offset = "G54"
        self._origins.setdefault("G54", [0.0, 0.0, 0.0])
        self._shifts: dict[str, Point] = {kind: [0.0, 0.0, 0.0] for kind in _SHIFTS}
        self._suspended: Point = [0.0, 0.0, 0.0]
        self._add_up()

    def absolute(self, axis: int, value_mm: float) -> float:
        """The position that a coordinate means."""
        target = value_mm + self.zero[axis]
        if not self.placed[axis]:
            self._place(axis, target)
        return target

    def relative(self, line: int, axis: int, step_mm: float) -> float:
        if step_mm and not self.placed[axis]:
            self.need(line, axis)
        return self.position[axis] + step_mm

    def need(self, line: int, axis: int) -> None:
        """For a move that depends on where the axis is."""
        if not self.placed[axis]:
            self._notes.add(ProgramNote.start__zero(line=line, axis=AXES[axis]))
            self._place(axis, self.zero[axis])

    def of_machine(self, line: int, axis: int, value_mm: float) -> float:
        """The position that a coordinate of G53 means."""
        if axis not in self._home:
            self._home[axis] = self.position[axis] - value_mm
        elif not self._is_home_assumed[axis]:
            return self._known(axis, self._home[axis] + value_mm)
        elif self.placed[axis]:
            self._notes.add(ProgramNote.home(line=line))
        return self._home[axis] + value_mm

    def home(self, line: int, axis: int, code: float) -> float:
        """Where G28 or G30 takes the axis."""
        return self._stored[code][axis] if code in self._stored else self.of_machine(line, axis, 0.0)

    def printer_home(self, axis: int) -> float:
        """A printer's coordinates have their zero at its home, and homing clears G92."""
        self.shift("G92", {axis: 0.0})
        return self._known(axis, 0.0 if self._is_home_assumed[axis] else self._home[axis])

    def store_home(self, code: float) -> None:
        if any(self.placed):
            self._stored[code] = self.position.copy()

    def select(self, line: int, name: str) -> None:
        """Changes to another work offset."""
        if name not in self._origins:
            self._origins[name] = self._origins[self._work_offset].copy()
            if any(self.placed):
                self._notes.add(ProgramNote.work_offset(line=line, offset=name))
        self._work_offset = name
        self._add_up()

    def set_origin(self, line: int, name: str | None, given: Given, *, adds: bool) -> None:
        """G10 L2: a work offset's origin, from the machine's zero."""
        origin = self._origin(name)
        for axis, value_mm in given.items():
            if adds:
                origin[axis] += value_mm
            elif self._is_home_assumed[axis] and self.placed[axis]:
                self._notes.add(ProgramNote.work_offset__set(line=line))
                origin[axis] = value_mm
            else:
                self._is_home_assumed[axis] = False
                origin[axis] = self._home.setdefault(axis, 0.0) + value_mm
        self._add_up()

    def name_position(self, given: Given, *, by_origin: bool = False, name: str | None = None) -> None:
        """G92, or G10 L20 with `by_origin`: the tool's position gets these coordinates."""
        moved = self._origin(name) if by_origin else self._shifts["G92"]
        for axis, value_mm in given.items():
            if not self.placed[axis]:
                self._place(axis, value_mm + self.zero[axis])
            other_mm = moved[axis] - self._origins[self._work_offset][axis] if by_origin else 0.0
            moved[axis] += self.position[axis] - value_mm - self.zero[axis] - other_mm
        self._add_up()

    def shift(self, kind: str, given: Given) -> None:
        """Sets the offset of `G52`, `G92` or the `tool`, or the one `common` to all work offsets."""
        for axis, value_mm in given.items():
            self._shifts[kind][axis] = value_mm
        self._add_up()

    def clear(self, kind: str) -> None:
        self.shift(kind, dict.fromkeys(range(3), 0.0))

    def suspend_g92(self) -> None:
        self._suspended = self._shifts["G92"].copy()
        self.clear("G92")

    def restore_g92(self) -> None:
        self.shift("G92", dict(enumerate(self._suspended)))

    def _origin(self, name: str | None) -> Point:
        return self._origins.setdefault(name or self._work_offset, self._origins[self._work_offset].copy())

    def _known(self, axis: int, target: float) -> float:
        if not self.placed[axis]:
            self._place(axis, target)
        return target

    def _place(self, axis: int, at: float) -> None:
        change = at - self.position[axis]
        self.position[axis], self.placed[axis] = at, True
        self.start[axis] += change
        if self._is_home_assumed[axis]:
            self._home[axis] = self._home[axis] + change if axis in self._home else at

    def _add_up(self) -> None:
        offsets = (self._origins[self._work_offset], *self._shifts.values())
        self.zero = [sum(values) for values in zip(*offsets, strict=True)]
