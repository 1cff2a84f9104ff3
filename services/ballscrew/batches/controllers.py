"""Columns as a machine's controller holds them: steps per mm, and a lead beside the part's name."""

import math
from collections.abc import Mapping, Sequence
from functools import cache
from typing import Any

import numpy as np
from msgspec.structs import replace

from ballscrew.batches.chunks import SheetChunk
from ballscrew.batches.columns import LEAD, PULSES, STANDS_FOR, STEPS, leaf_of
from ballscrew.batches.items import part_named
from ballscrew.catalogue.model import Edition
from ballscrew.core.arrays import FloatArray
from ballscrew.engine.lists import Lists
from ballscrew.errors import Fault
from ballscrew.messages import Message
from ballscrew.messages.files import BadCell
from ballscrew.tables.trade import AGREEMENT
from ballscrew.tables.units import words


def in_request_fields(
    chunk: SheetChunk, defaults: Mapping[str, Any], editions: Sequence[Edition], lists: Lists
) -> SheetChunk:
    """The same rows, with only columns that are fields of a request."""
    if not chunk.headers.keys() & {LEAD, *STANDS_FOR}:
        return chunk
    numbers = {name: chunk.figures(name).copy() for name in chunk.numbers}
    faults = {index: list(found) for index, found in chunk.faults.items()}
    lead_mm = _leads_mm(chunk, numbers, defaults, editions, lists, faults)
    if STEPS.name in numbers:
        _add_pulses(chunk, numbers, lead_mm, defaults, faults)
    headers = {name: header for name, header in chunk.headers.items() if name not in STANDS_FOR}
    for name, field in STANDS_FOR.items():
        if name in chunk.headers and field in numbers:
            headers.setdefault(field, chunk.headers[name])
    packed = {name: values.astype("<f8").tobytes() for name, values in numbers.items() if name in headers}
    return replace(chunk, headers=headers, numbers=packed, faults=faults)


def _leads_mm(
    chunk: SheetChunk,
    numbers: dict[str, FloatArray],
    defaults: Mapping[str, Any],
    editions: Sequence[Edition],
    lists: Lists,
    faults: dict[int, list[Fault]],
) -> FloatArray:
    """A lead that stands alone beside a part is checked against it, and taken out of `numbers`."""
    listed = cache(lambda name: part_named(name, editions, lists))
    empty = np.full(len(chunk.rows), np.nan)
    given_mm, steps = numbers.get(LEAD, empty), numbers.get(STEPS.name, empty)
    lead_mm = np.where(np.isnan(given_mm), defaults.get("custom_part", {}).get("lead_mm", np.nan), given_mm)
    wanted = ~(np.isnan(given_mm) & np.isnan(steps))
    if "custom" in words(chunk.headers.get(LEAD, "")):  # that header is no lead of a listed part
        wanted &= np.isnan(given_mm)
    for field, values in numbers.items():
        if field.startswith("custom_part.") and field != LEAD:
            wanted &= np.isnan(values)
    names = chunk.others.get("part") or [None] * len(chunk.rows)
    for index in np.flatnonzero(wanted).tolist():
        name = names[index] or defaults.get("part")
        if not name or index in faults or len(name) > leaf_of("part").schema["maxLength"]:
            continue
        if isinstance(part := listed(name), list):
            faults[index] = list(part)
        else:
            if abs(given_mm[index] - part.lead_mm) > AGREEMENT * part.lead_mm:
                cause = BadCell.conflict__lead(
                    lead_mm=given_mm[index], part=part.id, part_lead_mm=part.lead_mm
                )
                _refuse(faults, index, LEAD, cause)
            lead_mm[index] = part.lead_mm
        given_mm[index] = np.nan
    return lead_mm


def _add_pulses(
    chunk: SheetChunk,
    numbers: dict[str, FloatArray],
    lead_mm: FloatArray,
    defaults: Mapping[str, Any],
    faults: dict[int, list[Fault]],
) -> None:
    """One motor turn moves the nut by the lead over the gear ratio."""
    steps, empty = numbers[STEPS.name], np.full(len(lead_mm), np.nan)
    drive = defaults.get("application", {}).get("drive", {})
    gear_ratio = np.nan_to_num(numbers.get("drive.gear_ratio", empty), nan=drive.get("gear_ratio", 1))
    on_offer = chunk.others.get("drive.gear_ratios") or [None] * len(steps)
    given = numbers.setdefault(PULSES, empty)
    with np.errstate(all="ignore"):
        pulses = np.round(steps * lead_mm / gear_ratio, 6)
    for index in np.flatnonzero(~np.isnan(steps)).tolist():
        if index in faults or gear_ratio[index] <= 0:  # validation names such a ratio
            continue
        if math.isnan(lead_mm[index]):
            _refuse(faults, index, PULSES, BadCell.required__steps())
        elif on_offer[index] or drive.get("gear_ratios"):
            _refuse(faults, index, PULSES, BadCell.required__steps_gear())
        elif not math.isfinite(pulses[index]):
            _refuse(faults, index, PULSES, BadCell.out_of_range())
        elif math.isnan(given[index]):
            given[index] = pulses[index]
        elif not math.isclose(given[index], pulses[index], rel_tol=AGREEMENT):
            _refuse(faults, index, PULSES, BadCell.conflict__steps(pulses=pulses[index], given=given[index]))


def _refuse(faults: dict[int, list[Fault]], index: int, name: str, cause: Message) -> None:
    faults.setdefault(index, []).append(Fault(leaf_of(name).pointer, cause))
