"""Runs a program's blocks, as a controller would."""

from ballscrew.messages.gcode import BadProgram, ProgramNote
from ballscrew.profiles.gcode import codes
from ballscrew.profiles.gcode.cycles import Drilling, Turning
from ballscrew.profiles.gcode.dialects import Dialect
from ballscrew.profiles.gcode.frames import Frames
from ballscrew.profiles.gcode.modes import PER_MINUTE, PER_REVOLUTION, Modes, unsigned
from ballscrew.profiles.gcode.moving import Mover
from ballscrew.profiles.gcode.options import MAX_CORNER_TOLERANCE_MM, Options
from ballscrew.profiles.gcode.path import Path
from ballscrew.profiles.gcode.printers import Printer
from ballscrew.profiles.gcode.remarks import Notes, refusal
from ballscrew.profiles.gcode.runs import held, run_of
from ballscrew.profiles.gcode.words import Block
from ballscrew.tables.units import INCH_MM

_STRAIGHT_LETTERS = frozenset("XYZFSN")
_ARC_LETTERS = frozenset("IJKR")
_MOTIONS = frozenset({codes.RAPID, codes.LINE, codes.CLOCKWISE, codes.COUNTERCLOCKWISE})
_STRAIGHT = (codes.RAPID, codes.LINE)
_ARCS = (codes.CLOCKWISE, codes.COUNTERCLOCKWISE)
# These take the block's axis words for themselves.
_ONE_SHOTS = frozenset({4, 10, 28, 28.1, 30, 30.1, 43.1, 52, 53, 92})
_TAKING_L = frozenset({10, 41.1, 42.1})
_NUMBERED_OFFSETS = ("G54", "G55", "G56", "G57", "G58", "G59", "G59.1", "G59.2", "G59.3")
_MOST_NUMBERED_OFFSET = 999


class Interpreter:
    def __init__(self, dialect: Dialect, options: Options, frames: Frames, path: Path, notes: Notes) -> None:
        self._dialect, self._frames, self._path, self._notes = dialect, frames, path, notes
        self._modes = Modes(dialect, options, frames, notes)
        self._mover = Mover(self._modes, frames, path)
        self._printer = Printer(self._modes, path, notes) if dialect.is_printer else None
        self._axis_letters = frozenset("XYZUVW" if dialect.is_lathe else "XYZ")
        self._other_axes = frozenset("ABCH" if dialect.is_lathe else "ABCUVW")
        self._plain_letters = _STRAIGHT_LETTERS | _ARC_LETTERS | set("E" if dialect.is_printer else "")
        self._motion: float | None = None
        self._cycle: Drilling | Turning | None = None
        self._has_exact_stops = self.has_ended = False
        self._may_set_tolerance = options.corner_tolerance_mm is None
        self.has_own_tolerance = False
        path.stops_at_rapids = dialect.is_industrial
        if dialect.starts_in_diameters:
            notes.add(ProgramNote.diameters())

    def run(self, block: Block) -> None:
        words, g_codes = block.words, block.g_codes
        is_plain = not block.m_codes and words.keys() <= self._plain_letters
        if is_plain and len(g_codes) == 1 and g_codes[0] in _MOTIONS:
            self._motion, self._cycle = g_codes[0], None
        elif not is_plain or g_codes:
            self._run_any(block)
            return
        # Nearly all of a long program's blocks come this short way.
        if "F" in words or "S" in words:
            self._set_rates(block, None)
        before = self._frames.position
        if self._motion in _STRAIGHT and not self._cycle and _ARC_LETTERS.isdisjoint(words):
            self._mover.straight(block, self._modes.target(block), is_rapid=self._motion == codes.RAPID)
        else:
            self._move(block, is_named=bool(g_codes))
        if self._printer:
            self._printer.extrude(block, has_moved=self._frames.position is not before)
        if self._has_exact_stops:
            self._path.stop()

    def run_at_once(self, first_line: int, text: str) -> int:
        """Runs straight moves as `run` would, and counts the blocks. 0 leaves them to be run one by one."""
        if self._motion is None or self._cycle or self._has_exact_stops or self.has_ended:
            return 0
        run = run_of(text)
        motions = held(run.g_code, self._motion)
        if motions.max() > codes.LINE or not self._modes.is_plain(run, text):
            return 0
        if not self._mover.run(first_line, run, motions == codes.RAPID):
            return 0
        self._motion = float(motions[-1])
        return sum(map(bool, text.replace(" ", "").split("\n")))

    def _run_any(self, block: Block) -> None:
        if self._printer and self._printer.takes(block):
            return
        self._before_motion(block)
        one_shot, motion = self._set_modes(block)
        self._check_letters(block, one_shot)
        self._set_rates(block, one_shot)
        before = self._frames.position
        if one_shot is None:
            self._move(block, is_named=motion is not None)
        else:
            self._run_one_shot(block, one_shot)
        if self._printer:
            self._printer.extrude(block, has_moved=self._frames.position is not before)
        if self._has_exact_stops or 9 in block.g_codes:
            self._path.stop()
        if not codes.ENDS.isdisjoint(block.m_codes):
            self.has_ended = True

    def _before_motion(self, block: Block) -> None:
        """Tool changes and M codes."""
        line, words = block.line, block.words
        if "T" in words and self._dialect.is_lathe:
            self._notes.add(ProgramNote.tool_length(line=line))
            self._notes.add(ProgramNote.waits(line=line))
            self._path.stop()
        for code in block.m_codes:
            word = f"M{code:g}"
            if code in codes.CALLS or (code == 99 and "P" in words):
                raise refusal(BadProgram.unsupported_word__subprogram(line=line, word=word))
            if code in codes.WAITS:
                self._notes.add(ProgramNote.waits(line=line))
            elif code not in codes.SPINDLE_AND_CLAMPS | codes.WITHOUT_STOP | codes.ENDS:
                # The axis words may be this code's own, as they are where it mirrors an axis.
                if not block.g_codes and words.keys() & self._axis_letters:
                    raise refusal(BadProgram.unsupported_word(line=line, word=word))
                self._notes.pass_over(word)
            if code not in codes.WITHOUT_STOP and code not in codes.ENDS:
                self._path.stop()

    def _set_modes(self, block: Block) -> tuple[float | None, float | None]:
        """Gives the code that takes the block's axis words, and the motion that the block names."""
        one_shots: list[float] = []
        motions: list[float] = []
        cycles: list[float] = []
        for code in block.g_codes:
            if code in _MOTIONS or (code in codes.THREADS and not self._printer):
                motions.append(code)
            elif self._is_cycle(block, code):
                cycles.append(code)
            elif code in (50, 92) and self._dialect.is_lathe:
                one_shots.append(92)
            elif code in _ONE_SHOTS:
                one_shots.append(code)
            else:
                self._set_mode(block, code)
        for found in (one_shots + cycles, motions):
            if len(set(found)) > 1:
                first, second, *_ = (f"G{code:g}" for code in dict.fromkeys(found))
                raise refusal(BadProgram.bad_word__together(line=block.line, first=first, second=second))
        if motions:
            self._motion, self._cycle = motions[0], None
        if cycles:
            self._begin_cycle(cycles[0])
        return next(iter(one_shots), None), next(iter(cycles + motions), None)

    def _is_cycle(self, block: Block, code: float) -> bool:
        if code in codes.DRILLING:
            return not (self._dialect.is_lathe and code < 80)
        return (
            self._dialect.is_system_a
            and code in codes.TURNING
            and _MOTIONS.isdisjoint(block.g_codes)
            and not self._axis_letters.isdisjoint(block.words)
        )

    def _begin_cycle(self, code: float) -> None:
        if code in codes.DRILLING and isinstance(self._cycle, Drilling):
            self._cycle.code = code
        elif self._cycle is None or self._cycle.code != code:
            kind = Drilling if code in codes.DRILLING else Turning
            self._cycle = kind(code, self._modes, self._frames, self._path, self._notes)

    def _set_mode(self, block: Block, code: float) -> None:
        modes, frames, line, words = self._modes, self._frames, block.line, block.words
        match code:
            case 17 | 18 | 19:
                modes.plane = int(code)
            case 20 | 21:
                modes.set_unit(INCH_MM if code == 20 else 1.0)
            case 70 | 71 if not words.keys() & set("PQUWRIJL"):  # with those words they are cycles
                modes.set_unit(INCH_MM if code == 70 else 1.0)
            case 90 | 91:
                modes.is_incremental = code == 91
            case 90.1 | 91.1:
                modes.has_absolute_centres = code == 90.1
            case 93 | 94 | 95:
                modes.feed_mode = int(code)
            case 98 | 99 if self._dialect.is_system_a:
                modes.feed_mode = PER_MINUTE if code == 98 else PER_REVOLUTION
            case 98 | 99:
                modes.returns_to_r = code == 99
            case 96 | 97:
                self._set_spindle_mode(block, has_surface_speed=code == 96)
            case 5 | 5.1 | 8 if words.keys() & {"P", "Q"} and not words.keys() & set("XYIJ"):
                self._notes.pass_over(f"G{code:g}")  # Fanuc's look-ahead; with a point they are splines
            case 7 | 8:
                modes.x_share = 0.5 if code == 7 else 1.0
                if code == 7:
                    self._notes.add(ProgramNote.diameters())
            case 80:
                self._cycle = None
            case 61 | 61.1 | 64:
                self._set_path_mode(block, code)
            case 41 | 41.1 | 42 | 42.1:
                self._notes.add(ProgramNote.cutter_radius(line=line))
            case 43 | 44:
                self._notes.add(ProgramNote.tool_length(line=line))
                frames.clear("tool")
            case 49:
                frames.clear("tool")
            case 92.1:
                frames.clear("G92")
            case 92.2:
                frames.suspend_g92()
            case 92.3:
                frames.restore_g92()
            case 50.1 if self._axis_letters & words.keys():  # its axis words name what is no longer mirrored
                for letter in self._axis_letters & words.keys():
                    del words[letter]
            case _ if code in codes.WORK_OFFSETS and not (code in (112, 113) and self._dialect.is_lathe):
                frames.select(line, self._offset_named(block, code))
            case _ if code in codes.TUNING and (code == 62 or not self._axis_letters & words.keys()):
                self._notes.pass_over(f"G{code:g}")
            case _ if code not in codes.CANCELLING and code != 9:
                raise codes.unsupported(line, code)

    def _set_spindle_mode(self, block: Block, *, has_surface_speed: bool) -> None:
        modes = self._modes
        if modes.has_surface_speed and not has_surface_speed and "S" not in block.words and modes.spindle:
            # The spindle keeps the speed that it has. On its axis without a clamp, that is unknown.
            is_known = self._frames.position[0] != self._frames.zero[0] or modes.top_rpm < float("inf")
            modes.spindle = modes.pitch_mm_s(block.line, 60.0, self._frames.position[0]) if is_known else 0.0
        modes.has_surface_speed = has_surface_speed
        if has_surface_speed and not self._dialect.is_industrial:
            modes.top_rpm = unsigned(block, "D") or modes.top_rpm

    def _set_path_mode(self, block: Block, code: float) -> None:
        self._has_exact_stops = code != 64
        if code == 64 and self._may_set_tolerance and (tolerance := unsigned(block, "P")):
            self._path.tolerance_mm = min(tolerance * self._modes.unit_mm, MAX_CORNER_TOLERANCE_MM)
            self.has_own_tolerance = True

    def _offset_named(self, block: Block, code: float) -> str:
        if "P" not in block.words or code not in (54, 54.1, 59, 154) or 64 in block.g_codes:
            return f"G{code:g}"
        return self._offset_numbered(block, is_extended=code != 59) or "G54"

    def _offset_numbered(self, block: Block, *, is_extended: bool) -> str | None:
        """None for P0: the one in force, or to Fanuc and Haas the offset that all have in common."""
        number = unsigned(block, "P")
        if number > _MOST_NUMBERED_OFFSET or not number.is_integer():
            raise refusal(BadProgram.unsupported_word(line=block.line, word=f"P{number:g}"))
        if not number:
            return None
        if is_extended or number > len(_NUMBERED_OFFSETS):
            return f"G54.1P{number:g}"
        return _NUMBERED_OFFSETS[int(number) - 1]

    def _check_letters(self, block: Block, one_shot: float | None) -> None:
        line, words = block.line, block.words
        # Posts for machines with a rotary table write A0, though it never turns.
        for letter in sorted(words.keys() & self._other_axes):
            if letter == "H" and 43 in block.g_codes:
                continue
            if float(words[letter]) and not (letter == "U" and one_shot == 4):
                word = letter + words[letter][:20]
                raise refusal(BadProgram.unsupported_word__axis(line=line, word=word))
            if one_shot != 4:
                self._notes.pass_over(f"{letter}0")
        # On its own, L calls a subprogram or rounds a corner, as Sinumerik, Fadal and Okuma have it.
        if "L" in words and not (block.m_codes or self._takes_l(block)):
            raise refusal(BadProgram.unsupported_word(line=line, word="L" + words["L"][:20]))
        takes_e = self._printer or 187 in block.g_codes or (block.m_codes and not block.g_codes)
        if "E" in words and not takes_e and not {62, 63, 67, 68} & set(block.m_codes):
            raise refusal(BadProgram.unsupported_word(line=line, word="E" + words["E"][:20]))

    def _takes_l(self, block: Block) -> bool:
        return isinstance(self._cycle, Drilling) or not _TAKING_L.isdisjoint(block.g_codes)

    def _set_rates(self, block: Block, one_shot: float | None) -> None:
        if one_shot == 4:
            return
        self._modes.feed = unsigned(block, "F", self._modes.feed)
        if "S" not in block.words:
            return
        if one_shot == 92:
            self._modes.top_rpm = unsigned(block, "S") or self._modes.top_rpm
        else:
            self._modes.spindle = abs(float(block.words["S"]))

    def _move(self, block: Block, *, is_named: bool) -> None:
        words, motion = block.words, self._motion
        has_axes = not self._axis_letters.isdisjoint(words)
        if self._cycle:
            if has_axes or is_named or ("R" in words and not block.m_codes):
                self._cycle.run(block)
        elif motion in _ARCS:
            if has_axes or not words.keys().isdisjoint("IJK") or (is_named and "R" in words):
                self._mover.arc(block, clockwise=motion == codes.CLOCKWISE)
        elif motion in codes.THREADS and motion is not None:
            self._mover.thread(block, motion)
        else:
            if has_axes or not block.m_codes:
                self._check_straight(block)
            if has_axes and motion is None:
                self._notes.add(ProgramNote.first_mode(line=block.line))
            if has_axes:
                self._mover.straight(block, self._modes.target(block), is_rapid=motion != codes.LINE)

    def _check_straight(self, block: Block) -> None:
        # With G40 to G42, I, J and K only give the direction of the cutter's offset.
        for letter in "R" if {40, 41, 42} & set(block.g_codes) else "IJKR":
            if float(block.words.get(letter, 0)) and not {5.1, 22} & set(block.g_codes):
                word = letter + block.words[letter][:20]
                raise refusal(BadProgram.unsupported_word__corner(line=block.line, word=word))

    def _run_one_shot(self, block: Block, code: float) -> None:
        modes, frames = self._modes, self._frames
        match code:
            case 4:
                self._dwell(block)
            case 10:
                self._set_offset(block)
            case 28 | 30:
                self._mover.home(block, code)
            case 28.1 | 30.1 if modes.given(block):  # Mach3 and TinyG seek their switches
                self._mover.home(block, code)
            case 28.1 | 30.1:
                frames.store_home(float(int(code)))
            case 43.1:
                frames.shift("tool", modes.given(block))
            case 52:
                frames.shift("G52", modes.given(block))
            case 53 if modes.steps(block):
                raise codes.unsupported(block.line, code)
            case 53:
                is_rapid = self._motion != codes.LINE or self._dialect.name == "fanuc"
                self._mover.of_machine(block, is_rapid=is_rapid)
            case 92:
                steps = modes.steps(block)
                stepped = {axis: frames.position[axis] - frames.zero[axis] + steps[axis] for axis in steps}
                frames.name_position(modes.given(block) | stepped)

    def _dwell(self, block: Block) -> None:
        letter = next((letter for letter in "PXUSF" if letter in block.words), "P")
        if moved := sorted(block.words.keys() & self._axis_letters - {letter}):
            raise refusal(BadProgram.bad_word__together(line=block.line, first="G4", second=moved[0]))
        if letter == "P":
            self._path.stop(self._modes.dwell_s(block))
            return
        time = unsigned(block, letter)
        # Without a decimal point, Fanuc counts X and U in thousandths.
        in_steps = self._dialect.is_industrial and "." not in block.words[letter] and time >= 100
        self._path.stop(time / 1000 if in_steps else time)

    def _set_offset(self, block: Block) -> None:
        """G10."""
        modes, kind, is_industrial = self._modes, unsigned(block, "L"), self._dialect.is_industrial
        if kind in (1, 10, 11, 12, 13):
            self._notes.add(ProgramNote.tool_length(line=block.line))
            return
        if kind not in (2, 20):
            raise codes.unsupported(block.line, 10)
        if modes.length_mm(block, "R"):
            raise refusal(BadProgram.unsupported_word__transform(line=block.line, word="G10 R"))
        name = self._offset_numbered(block, is_extended=kind == 20 and is_industrial)
        if name is None and is_industrial:
            self._frames.shift("common", modes.given(block))
        elif kind == 20 and not is_industrial:
            self._frames.name_position(modes.given(block), by_origin=True, name=name)
        else:
            adds = modes.is_incremental and is_industrial
            self._frames.set_origin(block.line, name, modes.given(block), adds=adds)
            self._frames.set_origin(block.line, name, modes.steps(block), adds=True)
