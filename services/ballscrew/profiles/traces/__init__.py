"""Reads a drive's trace, as CSV or a workbook, into a profile for each axis."""

from collections.abc import Callable, Iterable
from typing import IO, NamedTuple

import numpy as np

from ballscrew.errors import InputError
from ballscrew.messages import Message
from ballscrew.messages.traces import BadTrace, TraceNote
from ballscrew.profiles import AxisProfile
from ballscrew.profiles.traces.axes import AxisReader
from ballscrew.profiles.traces.channels import choose_channels
from ballscrew.profiles.traces.clock import on_even_clock
from ballscrew.profiles.traces.layout import LIMITS, find_layout
from ballscrew.profiles.traces.options import AXIS_OPTIONS, OPTIONS, TraceOptions, parse_options
from ballscrew.profiles.traces.samples import READING_SHARE, read_samples, refuse_too_many
from ballscrew.profiles.traces.series import Workspace

__all__ = [
    "AXIS_OPTIONS",
    "LIMITS",
    "OPTIONS",
    "TracedAxis",
    "check_trace",
    "has_header",
    "parse_options",
    "read_trace",
]

# Outside these, a column without a unit is more likely in metres, counts, mm/min or rpm.
_LIKELY = {"mm": (1.5, 20_000), "mm/s": (1.5, 3_000)}


class TracedAxis(NamedTuple):
    axis: AxisProfile
    notes: list[Message]


def has_header(file: IO[bytes], options: TraceOptions) -> bool:
    """Whether a row names a trace's columns. Raises `InputError` for a file that is no table of numbers."""
    return find_layout(file, options).fit.header_score > 0


def check_trace(file: IO[bytes], options: TraceOptions) -> None:
    """Raises `InputError` for what shows at once: in the header, the options or the length."""
    layout = find_layout(file, options)
    choose_channels(layout, options)
    refuse_too_many(file, layout)


def read_trace(
    file: IO[bytes], options: TraceOptions, progress: Callable[[float], None] | None = None
) -> dict[str, TracedAxis]:
    """The axes that move. `progress` often gets the share that is done, and may raise to stop the reading."""
    layout = find_layout(file, options)
    channels = choose_channels(layout, options)
    with Workspace(progress) as workspace, np.errstate(all="ignore"):
        samples, row_notes = read_samples(file, layout, channels, options, workspace)
        even = on_even_clock(samples, channels, options, workspace)
        readers = {
            name: AxisReader(name, each, samples, even, options, workspace)
            for name, each in channels.axes.items()
        }
        moving = {name: reader for name, reader in readers.items() if reader.moves}
        _refuse_unlikely_units(moving.values())
        shares = np.linspace(READING_SHARE, 1, len(moving) + 1).tolist()
        axes = {name: moving[name].read((shares[at], shares[at + 1])) for at, name in enumerate(moving)}
    axes = {name: axis for name, axis in axes.items() if axis.travel_mm > 0}
    if not axes:
        raise InputError.at("", BadTrace.no_motion__trace())
    still = [TraceNote.axis_still(axis=name) for name in readers if name not in axes]
    of_file = [*even.notes, *layout.notes, *row_notes, *still, *channels.notes]
    return {name: TracedAxis(axis, [*readers[name].notes, *of_file]) for name, axis in axes.items()}


def _refuse_unlikely_units(readers: Iterable[AxisReader]) -> None:
    """By the axis that moves most, since a file has one unit for all."""
    signals = [reader.signal for reader in readers if not reader.unit_is_proven]
    for unit, (least, most) in _LIKELY.items():
        sizes = {
            signal: signal.largest if signal.is_speed else signal.span
            for signal in signals
            if signal.channel.assumed_unit == unit
        }
        if sizes and not least <= sizes[signal := max(sizes, key=sizes.__getitem__)] <= most:
            cause = BadTrace.bad_unit__unlikely(
                column=signal.channel.label, span=signal.span, unit=unit, quantity=signal.channel.quantity
            )
            raise InputError.at("/units", cause)
