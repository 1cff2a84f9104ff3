"""What each row of a chunk says of its axis."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np
from msgspec import Struct
from msgspec.structs import replace

from ballscrew.axis_sheets.columns import AS_STORED, OWN_PREFIX, Path, body_paths, rating_paths
from ballscrew.axis_sheets.files import pointer_of
from ballscrew.batches.chunks import SheetChunk
from ballscrew.batches.columns import STEPS
from ballscrew.batches.controllers import in_request_fields
from ballscrew.batches.items import with_defaults
from ballscrew.batches.sheets import Faults, column_values, nested_objects, sound_rows
from ballscrew.catalogue.model import Edition
from ballscrew.core.arrays import quiet
from ballscrew.engine.lists import Lists
from ballscrew.errors import Fault
from ballscrew.results import Document


class Line(Struct, kw_only=True, omit_defaults=True, gc=False):
    """One row's filled cells. Dates are as in ISO 8601."""

    id: str | None = None
    body: Document = {}  # a part of a PUT's
    as_stored: list[Path] = []  # the lists that the export had no room for
    reading_on: str | None = None
    reading_h: float | None = None
    meter_reset: bool | None = None
    replaced_on: str | None = None
    retired: bool | None = None
    retired_on: str | None = None
    reason: str | None = None
    export_mark: str | None = None
    export_data: str | None = None


class Lines(NamedTuple):
    rows: list[int]
    lines: list[Line]
    faults: Mapping[int, list[Fault]]  # by index
    sound: list[bool]  # whose application the columns show to be whole and valid
    in_steps: list[bool]  # whose pulses were worked out from steps per mm
    paths: list[Path]  # the fields of a body that the sheet has a column for
    headers: dict[str, str]  # by pointer

    def header_at(self, pointer: str) -> str | None:
        """Of the column that holds the field."""
        return next((each for at, each in self.headers.items() if f"{pointer}/".startswith(f"{at}/")), None)


def lines_of(chunk: SheetChunk, defaults: Document, editions: Sequence[Edition], lists: Lists) -> Lines:
    """Each row's body is merged over the defaults."""
    steps = chunk.figures(STEPS.name) if STEPS.name in chunk.numbers else np.full(len(chunk.rows), np.nan)
    chunk = in_request_fields(chunk, defaults, editions, lists)
    faults: Faults = defaultdict(list, {index: list(found) for index, found in chunk.faults.items()})
    chunk, as_stored = _without_placeholders(chunk)
    cells = {name: _values(chunk, name, faults) for name in chunk.headers}
    of_body = {body_paths()[name]: values for name, values in cells.items() if name in body_paths()}
    of_body |= {("own", header.removeprefix(OWN_PREFIX)): list(own) for header, own in chunk.own.items()}
    lines = [
        Line(body=with_defaults(body or {}, defaults)) for body in nested_objects(of_body, len(chunk.rows))
    ]
    for name in cells.keys() - body_paths().keys():
        for line, value in zip(lines, cells[name], strict=True):
            setattr(line, name, value)
    for index, path in as_stored:
        lines[index].as_stored.append(path)
    headers = {pointer_of(name): header for name, header in chunk.headers.items()}
    sound, in_steps = _sound(chunk, cells, defaults), (~np.isnan(steps)).tolist()
    return Lines(chunk.rows, lines, faults, sound, in_steps, list(of_body), headers)


def _sound(chunk: SheetChunk, cells: Mapping[str, list[object]], defaults: Document) -> list[bool]:
    names = [name for name in cells if rating_paths().get(name, ("",))[0] in ("application", "part")]
    numbers = {name: np.frombuffer(chunk.numbers[name], "<f8") for name in names if name in chunk.numbers}
    others = {name: cells[name] for name in names if name not in numbers}
    with quiet():
        sound: list[bool] = np.broadcast_to(sound_rows(numbers, others, defaults), len(chunk.rows)).tolist()
    return sound


def _values(chunk: SheetChunk, name: str, faults: Faults) -> list[object]:
    if name in rating_paths():
        return column_values(chunk, name, faults)
    if name in chunk.numbers:
        numbers: list[float] = np.frombuffer(chunk.numbers[name], "<f8").tolist()
        return [None if each != each else int(each) if each.is_integer() else each for each in numbers]
    return chunk.others[name]


def _without_placeholders(chunk: SheetChunk) -> tuple[SheetChunk, list[tuple[int, Path]]]:
    found, others = [], dict(chunk.others)
    for name, cells in chunk.others.items():
        path = rating_paths().get(name)
        if path and path != ("tags",) and AS_STORED in cells:
            found += [(index, path) for index, cell in enumerate(cells) if cell == AS_STORED]
            others[name] = [None if cell == AS_STORED else cell for cell in cells]
    return replace(chunk, others=others), found
