"""Which notes on a file go on with its profile, so that every rating lists them."""

from collections.abc import Iterable, Iterator, Mapping

from ballscrew.core.profile import ASSUMED, Assumed
from ballscrew.messages import Message, Sentence
from ballscrew.messages.gcode import ProgramNote
from ballscrew.messages.traces import TraceNote

_NOTES: dict[Assumed, tuple[Sentence, ...]] = {
    "no_process_force": (
        ProgramNote.no_cutting_force,
        TraceNote.no_process_force__trace,
        TraceNote.no_process_force__unread,
    ),
    "units": (
        ProgramNote.units,
        ProgramNote.whole_numbers,
        ProgramNote.feed_per_revolution,
        ProgramNote.dwell__seconds,
        ProgramNote.dwell__milliseconds,
        TraceNote.unit_assumed,
    ),
    "diameters": (ProgramNote.diameters,),
    "home": (ProgramNote.home, ProgramNote.start__zero),
    "offsets": (
        ProgramNote.work_offset,
        ProgramNote.work_offset__set,
        ProgramNote.tool_length,
        ProgramNote.cutter_radius,
    ),
    "corners": (ProgramNote.corner_tolerance,),
    "skipped": (
        ProgramNote.after_end,
        ProgramNote.levelling,
        ProgramNote.passed_over,
        TraceNote.breaks_skipped,
        TraceNote.gap_bridged,
    ),
    "smoothing": (TraceNote.smoothed, TraceNote.smoothed__as_asked, TraceNote.short_ramps),
    "ramps": (TraceNote.short_ramps__unresolved,),
    "logged_axis": (TraceNote.logged_axis_assumed,),
    "conflict": (TraceNote.speed_disagrees, TraceNote.torque_reversed),
}


def assumed_in(notes: Iterable[Message], axis: str, options: Mapping[str, object]) -> list[str]:
    sentences = {note.sentence for note in notes if _is_about(note, axis)}
    sentences -= set(_settled(options))
    return [word for word in ASSUMED if not sentences.isdisjoint(_NOTES[word])]


def _settled(options: Mapping[str, object]) -> Iterator[Sentence]:
    """The notes that come even where an option has left nothing to guess."""
    if options.get("program_units"):
        yield ProgramNote.whole_numbers
    # Mach3 takes a dwell's unit from a setting, so naming it settles nothing.
    if str(options.get("dialect") or "").lower() not in ("", "mach3"):
        yield from (ProgramNote.dwell__seconds, ProgramNote.dwell__milliseconds)


def _is_about(note: Message, axis: str) -> bool:
    """A program's notes are those of all its axes, unless they name some."""
    axes = note.parameters.get("axes", [note.parameters.get("axis", axis)])
    return isinstance(axes, list) and axis in axes
