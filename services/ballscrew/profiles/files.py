"""A file of motion: told to be a trace or G-code, accepted or refused at once, and later read."""

from collections.abc import Callable, Mapping
from contextlib import suppress
from pathlib import PurePath
from typing import IO, Annotated, Literal, TypeAlias, get_args

import msgspec

from ballscrew.errors import InputError, TooLargeError, UnreadableError
from ballscrew.messages import Message
from ballscrew.messages.files import BadFile
from ballscrew.messages.traces import TraceNote
from ballscrew.profiles import AxisProfile, gcode, traces
from ballscrew.profiles.assumed import assumed_in
from ballscrew.profiles.gcode.text import check_length
from ballscrew.results import Record
from ballscrew.tables.cells import MB

Format = Literal["trace", "gcode"]
FORMATS = get_args(Format)
MAX_BYTES = traces.LIMITS.size_bytes
PROGRAM_TYPES = ("text/x-gcode", "text/x.gcode", "application/x-gcode")
_PROGRAM_SUFFIXES = ".nc .ngc .gcode .gc .g .gco .tap .cnc .mpf .eia .min .ncc"
_WORKBOOK_STARTS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_SNIFFED_BYTES = 1 << 16
_OF_TRACES_ALONE = [name for name in traces.OPTIONS if name not in gcode.OPTIONS]
_OF_PROGRAMS_ALONE = [name for name in gcode.OPTIONS if name not in traces.OPTIONS]

Options: TypeAlias = Mapping[str, object]


class FileAxis(AxisProfile):
    notes: Annotated[list[Message], "All that was assumed, smoothed or skipped."]


class FileProfiles(Record):
    """What a trace or a G-code program makes each axis do."""

    format: Annotated[str, FORMATS, "What the file was read as."]
    axes: Annotated[dict[str, FileAxis], "Those of X, Y and Z that move. A lone unnamed one is X."]


def accept(file: IO[bytes], options: Options, *, name: str = "", media_type: str = "") -> Format:
    """What the file is. Raises `InputError` for what shows without reading it through."""
    if (size_bytes := file.seek(0, 2)) > MAX_BYTES:
        raise TooLargeError.at("", BadFile.too_large(limit_mb=MAX_BYTES // MB))
    if not size_bytes:
        raise UnreadableError.at("", BadFile.empty_file())
    given = options.get("format")
    if given == "gcode" or (not given and _is_program(file, options, name, media_type)):
        gcode.parse_options(options)
        check_length(file, lambda: None)
        return "gcode"
    traces.check_trace(file, traces.parse_options(options))
    return "trace"


def read_profiles(
    file: IO[bytes], format: Format, options: Options, progress: Callable[[float], None] | None = None
) -> FileProfiles:
    """`progress` often gets the share that is done, and may raise to stop the reading."""
    if format == "gcode":
        program = gcode.read_program(file, options, progress)
        axes = {name: traces.TracedAxis(axis, program.notes) for name, axis in program.axes.items()}
    else:
        axes = traces.read_trace(file, traces.parse_options(options), progress)
    of_the_other = _OF_TRACES_ALONE if format == "gcode" else _OF_PROGRAMS_ALONE
    unused = [TraceNote.option_unused(option=name) for name in of_the_other if name in options]
    return FileProfiles(
        format,
        {name: _with_notes(name, axis, [*notes, *unused], options) for name, (axis, notes) in axes.items()},
    )


def _with_notes(name: str, axis: AxisProfile, notes: list[Message], options: Options) -> FileAxis:
    axis.profile.assumed = assumed_in(notes, name, options)
    return FileAxis(**msgspec.structs.asdict(axis), notes=notes)


def _is_program(file: IO[bytes], options: Options, name: str, media_type: str) -> bool:
    """Senders often state a wrong type, so a header of a trace outweighs every sign of a program."""
    file.seek(0)
    start = file.read(_SNIFFED_BYTES)
    has_sign = (
        media_type in PROGRAM_TYPES
        or PurePath(name).suffix.lower() in _PROGRAM_SUFFIXES.split()
        or gcode.looks_like_program(start)
        or (media_type == "text/plain" and any(each in options for each in gcode.OPTIONS))
    )
    if start.startswith(_WORKBOOK_STARTS) or not has_sign:
        return False
    with suppress(InputError):
        return not traces.has_header(file, traces.parse_options(options))
    return True
