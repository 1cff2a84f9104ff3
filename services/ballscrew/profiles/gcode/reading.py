"""A program from its bytes to each axis's profile."""

import re
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from itertools import islice
from typing import IO, NamedTuple

from ballscrew.errors import InputError, TooLargeError
from ballscrew.messages import Message
from ballscrew.messages.gcode import BadProgram, ProgramNote
from ballscrew.profiles import AxisProfile, Reducer, Stretches
from ballscrew.profiles.by_axis import AXES
from ballscrew.profiles.gcode.dialects import Dialect, find_dialect
from ballscrew.profiles.gcode.frames import Frames
from ballscrew.profiles.gcode.interpreter import Interpreter
from ballscrew.profiles.gcode.options import CORNER_TOLERANCE_MM, Options, parse_options
from ballscrew.profiles.gcode.path import Moves, Path
from ballscrew.profiles.gcode.planner import Planner
from ballscrew.profiles.gcode.remarks import Notes, refusal
from ballscrew.profiles.gcode.runs import parts_of
from ballscrew.profiles.gcode.text import MAX_BLOCKS, check_length, pages, too_many_blocks
from ballscrew.profiles.gcode.words import Splitter, has_code

_JUDGED_CHARACTERS = 60_000
_JUDGED_PAGES = 64
_SETTLING_LINES = 6
_TELLING_SHARE = 0.001  # of a limit
_COMMENT_LINE = re.compile(r"^;.*\n", re.MULTILINE)


class Program(NamedTuple):
    axes: dict[str, AxisProfile]  # those that move
    notes: list[Message]
    blocks: int


def read_program(
    file: IO[bytes], options: Mapping[str, object], progress: Callable[[float], None] | None = None
) -> Program:
    """Reads and plans a G-code program, or raises `InputError` with the line and the cause.

    The file must be seekable. `progress` gets the share that is read, several times a second.
    """
    reducers = {axis: Reducer() for axis in AXES}
    plan = Plan(file, parse_options(options), lambda axis, stretches: reducers[axis].add(stretches))
    plan.run(progress or (lambda _: None))
    return Program({axis: reducers[axis].result() for axis in plan.axes}, plan.notes.messages(), plan.blocks)


class Plan:
    """One run of a program. `take` gets an axis's name and its next stretches."""

    def __init__(self, file: IO[bytes], options: Options, take: Callable[[str, Stretches], None]) -> None:
        self._file, self._options, self.notes = file, options, Notes()
        self._frames = Frames(options, self.notes)
        self._planner = Planner(options, self._frames.start, self.notes, take)
        self.blocks = self._line = self._lines = 0
        self._is_counted = False

    @property
    def axes(self) -> list[str]:
        return sorted(self._planner.moved)

    def run(self, progress: Callable[[float], None]) -> None:
        file, options, notes = self._file, self._options, self.notes
        size = check_length(file, lambda: progress(0.0))
        dialect = find_dialect(_beginning(file), options, notes)

        def plan(moves: Moves) -> None:
            progress(share := file.tell() / size)
            if not self._is_counted and self._heads_past_a_limit(path, int(moves.line[-1])):
                self._count_ahead(dialect, lambda: progress(share))
            self._planner.add(moves)

        given_mm = options.corner_tolerance_mm
        path = Path(self._frames, plan, CORNER_TOLERANCE_MM if given_mm is None else given_mm)
        splitter = Splitter(dialect, notes, block_delete=options.block_delete)
        interpreter = Interpreter(dialect, options, self._frames, path, notes)
        self._run_pages(splitter, interpreter, lambda: progress(file.tell() / size))
        path.flush()
        self._planner.finish(self._line, path.dwell_s)
        if not self.axes:
            raise refusal(BadProgram.no_motion())
        if given_mm is None and not interpreter.has_own_tolerance:
            notes.add(ProgramNote.corner_tolerance(tolerance_mm=CORNER_TOLERANCE_MM))
        self._note_whole()

    def _heads_past_a_limit(self, path: Path, line: int) -> bool:
        """Whether cycles or arcs would come half way to one, if the later lines were like the earlier."""
        if path.share_of_limits < _TELLING_SHARE:
            return False
        if not self._lines:
            with _keeping_place(self._file):
                self._lines = sum(page.count("\n") for page in pages(self._file))
        return path.share_of_limits * self._lines > line / 2

    def _count_ahead(self, dialect: Dialect, report: Callable[[], None]) -> None:
        """Runs the whole program without planning it, which reaches a limit far sooner."""
        self._is_counted = True
        ahead = Plan(self._file, self._options, lambda axis, stretches: None)
        splitter = Splitter(dialect, ahead.notes, block_delete=self._options.block_delete)
        path = Path(ahead._frames, None, 0.0)
        interpreter = Interpreter(dialect, self._options, ahead._frames, path, ahead.notes)
        with _keeping_place(self._file):
            try:
                ahead._run_pages(splitter, interpreter, report)
            except TooLargeError:
                raise
            except InputError:
                pass  # its positions are not the true ones, so the real run names any such fault

    def _run_pages(self, splitter: Splitter, interpreter: Interpreter, report: Callable[[], None]) -> None:
        for page in pages(self._file):
            for part, is_run in parts_of(page.upper()):
                # The first lines of a run settle what the rest depend on, such as where each axis starts.
                *first, rest = part.split("\n", _SETTLING_LINES if is_run else -1)
                if not self._run_lines(splitter, interpreter, first):
                    return
                if rest and (blocks := interpreter.run_at_once(self._line + 1, rest)):
                    self.blocks, self._line = self.blocks + blocks, self._line + rest.count("\n")
                elif not self._run_lines(splitter, interpreter, rest.split("\n")[:-1]):
                    return
            if self.blocks > MAX_BLOCKS:
                raise too_many_blocks()
            report()

    def _run_lines(self, splitter: Splitter, interpreter: Interpreter, lines: list[str]) -> bool:
        """False once a block is found past the program's end."""
        for line, text in enumerate(lines, self._line + 1):
            if interpreter.has_ended:
                if has_code(text):
                    self.notes.add(ProgramNote.after_end(line=line))
                    return False
            elif text and (block := splitter.block(line, text)):
                interpreter.run(block)
                self.blocks += 1
        self._line += len(lines)
        return True

    def _note_whole(self) -> None:
        frames = self._frames
        self.notes.add(ProgramNote.start())
        ends = zip(AXES, frames.start, frames.position, strict=True)
        if away := [axis for axis, start_mm, end_mm in ends if abs(end_mm - start_mm) > 1e-3]:
            self.notes.add(ProgramNote.open_path(axes=away))
        if free := sorted(self._planner.fed - self._options.cutting_force_n.keys()):
            self.notes.add(ProgramNote.no_cutting_force(axes=free))


@contextmanager
def _keeping_place(file: IO[bytes]) -> Iterator[None]:
    place = file.tell()
    yield
    file.seek(place)


def _beginning(file: IO[bytes]) -> str:
    """The first page, and as many more as it takes to get past a slicer's preview and settings."""
    kept: list[str] = []
    for page in islice(pages(file), _JUDGED_PAGES):
        kept.append(_COMMENT_LINE.sub("", page) if kept else page)
        if sum(len(_COMMENT_LINE.sub("", each)) for each in kept) >= _JUDGED_CHARACTERS:
            break
    return "".join(kept)
