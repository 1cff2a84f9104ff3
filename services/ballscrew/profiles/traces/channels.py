"""Chooses the columns to read for each axis, and settles their units."""

import re
from dataclasses import dataclass, field
from typing import NamedTuple

from ballscrew.errors import InputError
from ballscrew.messages import Message
from ballscrew.messages.traces import BadTrace, TraceNote
from ballscrew.profiles.by_axis import AXES
from ballscrew.profiles.traces.headings import Heading, read_heading, stated_unit
from ballscrew.profiles.traces.layout import Layout, no_header, text_of, without_unit
from ballscrew.profiles.traces.moments import is_moment
from ballscrew.profiles.traces.options import AXIS_OPTIONS, NamedColumn, TraceOptions
from ballscrew.profiles.traces.units import OWN_UNITS, Quantity, Unit, accepted, unit_of
from ballscrew.tables import Column
from ballscrew.tables.cells import Date, Formatted, quoted

_LISTED = 30
_MOTIONS: tuple[Quantity, ...] = ("position", "speed")
_LOADS: tuple[Quantity, ...] = ("force", "cutting_force", "torque", "current")
_FOR_TORQUES = [name for name in AXIS_OPTIONS if name not in ("lead_mm", "gear_ratio", "counts_per_rev")]
_WITH_UNIT = re.compile(r"(.*?) ?\[([^\[\]]+)\]", re.DOTALL)


class Channel(NamedTuple):
    column: int
    label: Message
    quantity: Quantity
    factor: float  # to s, mm, mm/s, N, or N·m at the motor
    unit: Unit = Unit(1)
    assumed_unit: str = ""
    holds_moments: bool = False


@dataclass
class AxisChannels:
    position: Channel | None = None
    speed: Channel | None = None
    load: Channel | None = None
    acceleration: Channel | None = None  # only its peak is used, for ramps that the samples do not resolve
    notes: list[Message] = field(default_factory=list)

    @property
    def all(self) -> list[Channel]:
        return [each for each in (self.position, self.speed, self.load, self.acceleration) if each]

    @property
    def motion(self) -> Channel:
        channel = self.position or self.speed
        assert channel
        return channel


class Channels(NamedTuple):
    time: Channel | None
    axes: dict[str, AxisChannels]
    notes: list[Message]

    @property
    def all(self) -> list[Channel]:
        return [
            *([self.time] if self.time else []),
            *(each for axis in self.axes.values() for each in axis.all),
        ]


class _Candidate(NamedTuple):
    column: int
    heading: Heading
    is_named: bool = False


_Signals = dict[Quantity, _Candidate]


def choose_channels(layout: Layout, options: TraceOptions) -> Channels:
    """Raises `InputError` where a column, a unit or an option is lacking."""
    named = [(each, _named(layout, each)) for each in options.columns if not each.is_none]
    taken = {candidate.column for _, candidate in named}
    found = [each for each in _recognised(layout) if each.column not in taken]
    signals, numbers = _by_axis(found, named, options)
    axes = {}
    for axis in AXES:
        if any(quantity in signals.get(axis, ()) for quantity in _MOTIONS):
            axes[axis] = _axis_channels(layout, options, axis, signals[axis])
            if axis in numbers:
                axes[axis].notes.append(TraceNote.axis_numbered(number=numbers[axis], axis=axis))
        elif axes and any(each.is_named for each in signals.get(axis, {}).values()):
            raise InputError.at("/columns", BadTrace.required__motion(axis=axis))
    if not axes:
        raise no_header()
    times = [candidate for each, candidate in named if each.quantity == "time"]
    if not any(each.quantity == "time" for each in options.columns):
        times = _scope_time(layout, axes) or _times(layout, found)
    channels = Channels(_time(layout, options, times), axes, [])
    channels.notes.extend(_skipped(layout, channels))
    if not any(each.quantity in ("torque", "current") for each in channels.all):
        channels.notes.extend(
            TraceNote.option_unused(option=name) for name in _FOR_TORQUES if name in options.by_axis
        )
    if channels.time and options.sample_time_s:
        channels.notes.append(TraceNote.option_unused(option="sample_time_s"))
    return channels


def _unit_below(layout: Layout, index: int) -> str:
    """From the row of units, or from the number format of the first sample."""
    if unit := "".join(layout.units[index : index + 1]):
        return unit
    cell = next(iter(layout.head[0][index : index + 1]), "")
    return cell.look.label if isinstance(cell, Formatted) else ""


def _recognised(layout: Layout) -> list[_Candidate]:
    headings = (
        (index, read_heading(header, _unit_below(layout, index)))
        for index, header in enumerate(layout.headers)
        if header
    )
    # An empty column or one of words is no signal, whatever its name.
    found = (_Candidate(index, heading) for index, heading in headings if heading and index in layout.numeric)
    return sorted(found, key=lambda each: each.heading.rank)


def _named(layout: Layout, named: NamedColumn) -> _Candidate:
    index, unit = _index(layout, named.column), ""
    if index is None and (split := _WITH_UNIT.fullmatch(named.column)):
        index, unit = _index(layout, split[1]), split[2].strip()
    if index is None:
        headers = [quoted(each) if each else str(at) for at, each in enumerate(layout.headers[:_LISTED], 1)]
        raise InputError.at(
            "/columns", BadTrace.unknown_column__named(name=quoted(named.column), headers=headers)
        )
    header = layout.headers[index]
    own = read_heading(header)
    unit = unit or stated_unit(header, named.quantity) or _unit_below(layout, index)
    axis = named.axis or (own.axis if own and own.axis in AXES else "")
    customary = own.customary_unit if own and own.quantity == named.quantity else ""
    return _Candidate(index, Heading(named.quantity, axis, unit, customary_unit=customary), is_named=True)


def _index(layout: Layout, name: str) -> int | None:
    """By the header, by the header without its unit, or by the number."""
    headers = [header.casefold() for header in layout.headers]
    for texts in (headers, list(map(without_unit, headers))):
        if name and name.casefold() in texts:
            return texts.index(name.casefold())
    is_number = name.isascii() and name.isdigit() and len(name) < 5
    return int(name) - 1 if is_number and 1 <= int(name) <= len(headers) else None


def _by_axis(
    found: list[_Candidate], named: list[tuple[NamedColumn, _Candidate]], options: TraceOptions
) -> tuple[dict[str, _Signals], dict[str, str]]:
    """Each axis's best column for each quantity, and the numbers that axes have in the file."""
    chosen = [candidate for each, candidate in named if each.quantity != "time"]
    moving = {each.heading.axis for each in (*found, *chosen) if each.heading.quantity in _MOTIONS}
    letters = {axis: axis for axis in AXES}
    numbers: dict[str, str] = {}
    if any(not each.heading.axis and each.heading.quantity in _MOTIONS for each in chosen):
        # The user has picked one axis by its columns, so those of numbered axes cannot be placed.
        letters[""] = "X"
    elif len(lettered := moving & set(AXES)) == 1:
        letters[""] = lettered.pop()
    elif not lettered:
        numbers = dict(zip(AXES, sorted(moving - {""}, key=int), strict=False))
        letters |= {number: axis for axis, number in numbers.items()} | (
            {"": "X"} if len(numbers) < 2 else {}
        )
    signals: dict[str, _Signals] = {}
    for each in (*chosen, *sorted(found, key=lambda each: not each.heading.axis)):
        quantity, axis = each.heading.quantity, letters.get(each.heading.axis, "X" if each.is_named else "")
        unwanted = (
            left.axis in ("", axis) for left in options.columns if left.is_none and left.quantity == quantity
        )
        if axis and quantity != "time" and (each.is_named or not any(unwanted)):
            signals.setdefault(axis, {}).setdefault(quantity, each)
    return signals, numbers


def _axis_channels(layout: Layout, options: TraceOptions, axis: str, signals: _Signals) -> AxisChannels:
    channels, refusals = AxisChannels(), []
    motions = {quantity: signals[quantity] for quantity in _MOTIONS if quantity in signals}
    # A named column goes before a found one, and a measured one before a commanded one.
    best = min((not each.is_named, each.heading.is_commanded) for each in motions.values())
    usable: dict[Quantity, Channel] = {}
    for quantity, each in motions.items():
        if (not each.is_named, each.heading.is_commanded) == best:
            try:
                usable[quantity] = _channel(layout, options, axis, each)
            except InputError as refusal:
                if each.is_named:
                    raise
                refusals.append(refusal)
    if not usable:
        raise refusals[0]
    channels.position, channels.speed = usable.get("position"), usable.get("speed")
    if logged := signals.get("acceleration"):
        try:
            channels.acceleration = _channel(layout, options, axis, logged)
        except InputError:
            if logged.is_named:
                raise
    loads = [signals[quantity] for quantity in _LOADS if quantity in signals]
    if not (load := min(loads, key=lambda each: not each.is_named, default=None)):
        channels.notes.append(TraceNote.no_process_force__trace())
    elif load.heading.quantity in ("force", "cutting_force"):
        channels.load = _channel(layout, options, axis, load)
    elif load.heading.is_plain or any(options.given(name, axis) is not None for name in _FOR_TORQUES):
        quantity, label = load.heading.quantity, _label(layout, load.column)
        for option in ("lead_mm", "moving_mass_kg"):
            if options.given(option, axis) is None:
                raise InputError.at(
                    f"/{option}", BadTrace.required__for_force(column=label, quantity=quantity)
                )
        channels.load = _channel(layout, options, axis, load)
    else:
        # A drive exports its current whether or not anyone wants it.
        channels.notes.append(TraceNote.no_process_force__unread(column=_label(layout, load.column)))
    return channels


def _label(layout: Layout, index: int) -> Message:
    return Column(index, layout.headers[index]).mention


def _channel(layout: Layout, options: TraceOptions, axis: str, candidate: _Candidate) -> Channel:
    heading, label = candidate.heading, _label(layout, candidate.column)
    quantity = heading.quantity
    stated = heading.unit if unit_of(heading.unit, quantity) else options.units.get(quantity, heading.unit)
    written = stated or heading.customary_unit or OWN_UNITS[quantity]
    if not (unit := unit_of(written, quantity)):
        cause = BadTrace.bad_unit__trace(
            column=label, unit=quoted(written), quantity=quantity, units=accepted(quantity)
        )
        raise InputError.at("/columns", cause)

    def needed(option: str) -> float:
        if (value := options.given(option, axis)) is None:
            raise InputError.at(f"/{option}", BadTrace.required__to_convert(column=label))
        return value

    factor = unit.factor
    if unit.basis in ("turns", "counts"):
        factor *= needed("lead_mm") / options.of_axis("gear_ratio", axis)
    if unit.basis == "counts":
        factor /= needed("counts_per_rev")
    if unit.basis == "rated":
        factor *= needed("motor_rated_torque_nm")
    elif quantity == "current":
        factor *= needed("torque_constant_nm_a")
    return Channel(candidate.column, label, quantity, factor, unit, "" if stated else written)


def _holds_moments(layout: Layout, index: int) -> bool:
    cell = next(iter(layout.head[0][index : index + 1]), "")
    return isinstance(cell, Date) or is_moment(text_of(cell))


def _times(layout: Layout, found: list[_Candidate]) -> list[_Candidate]:
    """Timestamps need no name. A column whose first samples differ goes before a constant one."""
    times = [each for each in found if each.heading.quantity == "time"]
    stamps = (index for index in range(len(layout.headers)) if _holds_moments(layout, index))
    times += [_Candidate(index, Heading("time")) for index in stamps]
    return sorted(times, key=lambda each: len({tuple(row[each.column :][:1]) for row in layout.head}) < 2)


def _scope_time(layout: Layout, axes: dict[str, AxisChannels]) -> list[_Candidate]:
    if not layout.scope_times:
        return []
    used = [each.column for axis in axes.values() for each in axis.all]
    times = sorted({"".join(layout.scope_times[index : index + 1]) for index in used})
    if len(times) > 1:
        raise InputError.at("", BadTrace.conflict__sample_times(times=list(map(quoted, times))))
    index = max(
        at for at, text in enumerate(layout.scope_times[: min(used) + 1]) if text == layout.scope_times[0]
    )
    return [_Candidate(index, Heading("time", unit="ms"))]


def _time(layout: Layout, options: TraceOptions, candidates: list[_Candidate]) -> Channel | None:
    if not candidates:
        if options.sample_time_s:
            return None
        raise InputError.at("/sample_time_s", BadTrace.required__sample_time())
    best = candidates[0]
    if _holds_moments(layout, best.column):
        return Channel(best.column, _label(layout, best.column), "time", 1, holds_moments=True)
    channel = _channel(layout, options, "", best)
    return None if channel.assumed_unit and options.sample_time_s else channel


def _skipped(layout: Layout, channels: Channels) -> list[Message]:
    used = {each.column for each in channels.all}
    headers = [quoted(each) for at, each in enumerate(layout.headers) if each and at not in used]
    if layout.scope_times:
        headers = [each for each in headers if each != quoted(layout.headers[0])]
    if len(headers) > 2 * _LISTED:
        return [
            TraceNote.columns_skipped__more(columns=headers[: 2 * _LISTED], more=len(headers) - 2 * _LISTED)
        ]
    return [TraceNote.columns_skipped(columns=headers)] if headers else []
