"""The requests of a sheet's plain ratings, kept in columns."""

from collections import defaultdict
from collections.abc import Hashable, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from ballscrew.batches.by_column import Cells, Column, Figures, Objects
from ballscrew.batches.chunks import SheetChunk
from ballscrew.batches.columns import leaves
from ballscrew.batches.items import with_defaults
from ballscrew.batches.sheets import column_values, is_beyond_columns, nested_objects, sound_rows
from ballscrew.core.arrays import FlagArray, FloatArray, IndexArray, quiet
from ballscrew.core.fields import Field
from ballscrew.engine.bulk import FREE_FIGURES
from ballscrew.results import Document


class _Filled(NamedTuple):
    """Stands in a request for the cells of this column."""

    name: str


class RequestColumns:
    """`indices` are always those of plain ratings, in the chunk."""

    def __init__(self, chunk: SheetChunk, defaults: Mapping[str, object]) -> None:
        self._chunk, self._defaults = chunk, defaults
        self._numbers = {name: chunk.figures(name) for name in chunk.numbers}
        # Any filled cell beyond the columns keeps its row out, so none of those is parsed.
        others = {
            name: cells if is_beyond_columns(leaves()[name]) else self._values(name)
            for name, cells in chunk.others.items()
        }
        with quiet():
            self.is_plain = np.full(len(chunk.rows), sound_rows(self._numbers, others, defaults))
        self.is_plain[list(chunk.faults)] = False
        self._cells = {name: np.array(cells, dtype=object) for name, cells in others.items()}
        self._is_empty = {name: np.isnan(values) for name, values in self._numbers.items()}
        self._is_empty |= {name: np.equal(cells, np.array(None)) for name, cells in self._cells.items()}
        self._free = {name: FREE_FIGURES[name] for name in self._numbers if name in FREE_FIGURES}

    def free_figures(self, indices: IndexArray) -> dict[Field, FloatArray]:
        return {field: self._numbers[name][indices] for name, field in self._free.items()}

    def models(self, indices: IndexArray) -> tuple[list[Document], IndexArray]:
        """Of the requests that differ only in the values of free figures, the first; and each row's."""
        settings: list[Sequence[Hashable]] = [
            cells[indices].tolist() for name, cells in self._cells.items() if name != "reference"
        ]
        for name, values in self._numbers.items():
            told = self._is_empty[name] if name in self._free else np.nan_to_num(values, nan=np.inf)
            settings.append(told[indices].tolist())
        first_with: dict[Hashable, int] = {}
        keys = zip(*settings, strict=True) if settings else [()] * len(indices)
        firsts, model_of = np.unique(
            list(map(first_with.setdefault, keys, indices.tolist())), return_inverse=True
        )
        return self.requests(firsts).cells(len(firsts)), model_of

    def requests(self, indices: IndexArray) -> Objects:
        """Each merged over the defaults."""
        filled = {
            leaves()[name].path: [None if self._is_empty[name][indices].all() else _Filled(name)]
            for name in self._chunk.headers
        }
        (item,) = nested_objects(filled, 1)
        return self._objects(with_defaults(item or {}, self._defaults), self._defaults, indices)[0]

    def _objects(
        self, group: Mapping[str, object], defaults: Mapping[str, object], indices: IndexArray
    ) -> tuple[Objects, FlagArray]:
        """With the rows in which none of its columns is filled."""
        objects, is_blank = Objects({}), np.ones(len(indices), dtype=bool)
        for name, member in group.items():
            default = defaults.get(name)
            column: Column
            if isinstance(member, dict):
                column, is_empty = self._objects(
                    member, default if isinstance(default, dict) else {}, indices
                )
            elif isinstance(member, _Filled):
                column = self._column(member.name, default, indices)
                is_empty = self._is_empty[member.name][indices]
            else:
                column, is_empty = Cells([member] * len(indices)), np.ones(len(indices), dtype=bool)
            objects.add(name, column, None if name in defaults else is_empty)
            is_blank &= is_empty
        return objects, is_blank

    def _column(self, name: str, default: object, indices: IndexArray) -> Column:
        if name in self._numbers and leaves()[name].type == "number" and default is None:
            return Figures.of(self._numbers[name][indices])
        # Whole numbers stay whole, and a default stays as it was written.
        whole = self._cells[name] if name in self._cells else np.array(self._values(name), dtype=object)
        cells = whole[indices].tolist()
        return Cells(cells if default is None else [default if cell is None else cell for cell in cells])

    def _values(self, name: str) -> list[object]:
        return column_values(self._chunk, name, defaultdict(list))  # only a list can be faulty
