"""A column while its meaning is being settled, and what its figures can prove."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from ballscrew.catalogue.exchange.headings import Candidates, Heading
from ballscrew.catalogue.exchange.stacked import Stack
from ballscrew.errors import InputError
from ballscrew.messages import Message
from ballscrew.tables import units
from ballscrew.tables.numbers import Written, read_length

Figures = NDArray[np.float64]  # one for each sampled row, NaN where the cell holds no number
_EMPTY = frozenset(["", "-", "--", "–", "—", "n/a"])


@dataclass(eq=False)
class Draft:
    index: int
    stack: Stack
    decimal_mark: str | None
    heading: Heading = field(default_factory=Heading)
    candidates: Candidates = field(default_factory=Candidates)
    name: str | None = None  # of the field
    unit: str = ""
    why: Message | None = None  # it is read so, or left out
    fault: Message | None = None
    is_makers: bool = False  # read by the makers' words or symbols
    may_be_hands: bool = False

    @property
    def is_open(self) -> bool:
        return self.why is None and self.fault is None

    @cached_property
    def filled(self) -> list[str]:
        return [cell for cell in self.stack.cells if cell.lower() not in _EMPTY]

    @cached_property
    def _written(self) -> list[Written | None]:
        return [self._number(cell) for cell in self.stack.cells]

    @cached_property
    def _lengths(self) -> list[Written | None]:
        """A ball of 3.175 proves its column, even if the file leaves its decimal mark open."""
        return [
            written or self._number(cell, "," if "," in cell else ".")
            for cell, written in zip(self.stack.cells, self._written, strict=True)
        ]

    def _number(self, cell: str, guess: str | None = None) -> Written | None:
        try:
            return read_length(cell, self.unit, lambda: self.decimal_mark or guess)
        except InputError:
            return None

    @property
    def has_units_in_cells(self) -> bool:
        numbers = [each for each in self._lengths if each]
        return bool(numbers) and all(each.unit for each in numbers)

    def figures(self, target: str = "mm", unit: str = "") -> Figures:
        """In the target unit. Where none is stated, they are taken to be in that one."""
        written = self._lengths if target == "mm" else self._written
        values = np.array([each.value if each else np.nan for each in written])
        written_in = np.array([each.unit if each else "" for each in written], dtype=np.str_)
        name = self.name or next(iter(self.candidates.fields), "")
        for own in set(written_in.tolist()) if target else ():
            conversion = units.conversion(own or unit or self.unit or target, target, name)
            rows = written_in == own
            values[rows] = conversion.apply(values[rows]) if conversion else np.nan
        return values

    def share(self, holds: NDArray[np.bool_]) -> float:
        """Of the filled cells."""
        return int(holds.sum()) / max(1, len(self.filled))

    def take(self, name: str, why: Message) -> None:
        self.name, self.why = name, why


def holder(drafts: Iterable[Draft], *names: str) -> Draft | None:
    return next((draft for draft in drafts if draft.name in names), None)


def wanting(drafts: Sequence[Draft], name: str) -> list[Draft]:
    return [draft for draft in drafts if draft.is_open and name in draft.candidates.fields]
