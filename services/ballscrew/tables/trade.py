"""Figures that the trade gives in terms of another column: a pitch, and a rating per million inches."""

from collections.abc import Iterable, Mapping
from typing import NamedTuple

import numpy as np

from ballscrew.core.arrays import FlagArray, FloatArray
from ballscrew.messages import Message
from ballscrew.messages.files import BadCell, FileNote
from ballscrew.tables.headers import Column, Field
from ballscrew.tables.units import INCH_MM, conversion

# A table whose fields have these beside a `lead_mm` gets the pitch as that lead, and not as a column.
PITCH = Field("pitch_mm", aliases=("thread_pitch_mm", "screw_pitch_mm"))
STARTS = Field("starts", "integer", ("thread_starts", "number_of_starts"))

AGREEMENT = 0.002  # 13 TPI is a lead of 0.0769 in, which is printed as 0.077
_MOST_STARTS = 50


class Settled(NamedTuple):
    faults: list[tuple[int, Column, Message]]  # with the position in the chunk
    notes: list[Message]


def settle(
    numbers: dict[str, FloatArray],
    relative: Mapping[str, FlagArray],
    columns: Iterable[Column],
    lead: Field | None,
) -> Settled:
    """Completes `numbers`. `relative` marks the cells whose conversion has a `basis`."""
    by_name = {column.field.last_name: column for column in columns if column.field}
    if not relative and PITCH.name not in by_name:
        return Settled([], [])
    unknown = np.full(len(next(iter(numbers.values()))), np.nan)
    nowhere = np.zeros(len(unknown), np.bool_)
    lead_mm = numbers.get(lead.name, unknown) if lead else unknown
    faults: list[tuple[int, Column, Message]] = []
    notes = []

    def refuse(rows: FlagArray, name: str, cause: Message) -> None:
        faults.extend((position, by_name[name], cause) for position in np.flatnonzero(rows).tolist())

    if lead and (lead.name in relative or PITCH.name in numbers):
        in_threads = relative.get(lead.name, nowhere)
        pitch_mm, starts = numbers.pop(PITCH.name, unknown), numbers.get(STARTS.name, unknown)
        is_odd = (starts < 1) | (starts > _MOST_STARTS)
        refuse(is_odd, STARTS.name, BadCell.out_of_range__starts(most=_MOST_STARTS))
        per_turn = relative.get(PITCH.name, nowhere)  # such a pitch is the lead
        if (np.isnan(starts) & (in_threads | (np.isnan(lead_mm) & ~np.isnan(pitch_mm) & ~per_turn))).any():
            notes.append(FileNote.single_start())
        counted = np.where(np.isnan(starts) | is_odd, 1, starts)
        with np.errstate(all="ignore"):
            lead_mm = np.where(in_threads, np.round(lead_mm * counted, 10), lead_mm)
            # Without the starts, a lead must still be a whole number of pitches.
            pitches = np.where(np.isnan(starts), np.maximum(np.rint(lead_mm / pitch_mm), 1), starts)
            pitches = np.where(per_turn, 1, pitches)
            disagrees = np.abs(lead_mm - pitch_mm * pitches) > AGREEMENT * np.abs(lead_mm)
            lead_mm = np.where(
                np.isnan(lead_mm), np.round(pitch_mm * np.where(per_turn, 1, counted), 10), lead_mm
            )
        refuse(disagrees & ~is_odd, PITCH.name, BadCell.conflict__pitch())
        numbers[lead.name] = np.clip(lead_mm, -1e300, 1e300)
    for name, per_inches in relative.items():
        if name.endswith("dynamic_load_n"):
            notes.append(FileNote.per_million_inches())
            refuse(per_inches & ~(lead_mm > 0), "dynamic_load_n", BadCell.required__lead())
            with np.errstate(all="ignore"):
                converted = np.round(per_million_revolutions_n(numbers[name], lead_mm), 2)
            numbers[name] = np.where(per_inches, np.clip(converted, -1e300, 1e300), numbers[name])
    return Settled(faults, notes)


def may_be_per_million_inches(columns: Iterable[Column], size_field: str = "") -> bool:
    """Makers who print a lead in inches mostly rate so. `size_field` holds a diameter and a lead in one."""
    unit_of = {column.field.last_name: column.unit for column in columns if column.field}
    is_open = "dynamic_load_n" in unit_of and conversion(unit_of["dynamic_load_n"] or "N", "n") is not None
    lead_unit = unit_of.get("lead_mm") or unit_of.get(PITCH.name) or unit_of.get(size_field, "")
    lead = conversion(lead_unit, "mm", "lead_mm")
    return is_open and lead is not None and lead.factor == INCH_MM


def has_unmarked_ratings(numbers: Mapping[str, FloatArray], relative: Mapping[str, FlagArray]) -> bool:
    """Whether any dynamic rating is not marked as per million inches."""
    ratings = (name for name in numbers if name.rpartition(".")[2] == "dynamic_load_n")
    return any((~np.isnan(numbers[name]) & ~relative.get(name, np.False_)).any() for name in ratings)


def per_million_revolutions_n(per_million_inches_n: FloatArray, lead_mm: FloatArray) -> FloatArray:
    """Life goes with the inverse cube of load, and a million inches are 25.4 / lead million revolutions."""
    return per_million_inches_n * np.cbrt(INCH_MM / np.where(lead_mm > 0, lead_mm, np.nan))
