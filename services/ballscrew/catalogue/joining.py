"""Screws whose columns lie in several blocks, which many clients' catalogues share."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple, TypeVar

import numpy as np
from numpy.typing import NDArray

from ballscrew.catalogue.bundled import looks_bundled
from ballscrew.catalogue.columns import BAND_SPACING_MM
from ballscrew.catalogue.model import Edition
from ballscrew.core.arrays import IndexArray, lazy
from ballscrew.core.screws import Column, LeadBands, Screws, SupportUnits

_PARTS_OF_A_LARGE_EDITION = 500
_PARTS_A_BLOCK = 5_000  # a selection screens one block at a time, which bounds its memory

_Scalar = TypeVar("_Scalar", bound="np.generic[object]")
_Array = NDArray["np.generic[object]"]


def block_names(editions: Sequence[Edition]) -> Iterator[str]:
    """The bundled editions are a block, and so are the small ones. Large ones fill further blocks."""
    parts = 0
    for edition in editions:
        if looks_bundled(edition):
            yield "bundled"
        elif len(edition.parts) < _PARTS_OF_A_LARGE_EDITION:
            yield "small"
        else:
            yield f"large {parts // _PARTS_A_BLOCK}"
            parts += len(edition.parts)


class Run(NamedTuple):
    """One edition's place in its block."""

    block: int
    parts: slice
    rows: slice


class Layout:
    """Where each row of the whole lies. The whole numbers its rows and parts as one block of all would."""

    def __init__(self, runs: Sequence[Run], blocks: Sequence[Screws]) -> None:
        self.runs = runs
        row_starts = np.cumsum([0, *(run.rows.stop - run.rows.start for run in runs)])
        part_starts = np.cumsum([0, *(run.parts.stop - run.parts.start for run in runs)])
        self.part_starts = part_starts
        self.row_ends, self.block_of = row_starts[1:], np.array([run.block for run in runs])
        self.lead_bands, band_starts_mm = _lead_bands([block.lead_bands for block in blocks])
        self.support_units = self._support_units([block.support_units for block in blocks])
        # By run, what to add to the columns that hold a place within the block.
        self.row_shifts: IndexArray = row_starts[:-1] - [run.rows.start for run in runs]
        self.shifts: dict[str, NDArray[np.intp | np.float64]] = {
            Screws.row.name: self.row_shifts,
            Screws.part.name: part_starts[:-1] - [run.parts.start for run in runs],
            Screws.build.name: np.cumsum([0, *map(len, blocks)])[self.block_of],
            Screws.lead_band.name: band_starts_mm[self.block_of],
        }

    def rows_from(self, block: int, rows: IndexArray) -> IndexArray:
        runs = np.flatnonzero(self.block_of == block)
        ends = np.array([self.runs[run].rows.stop for run in runs.tolist()])
        return rows + self.row_shifts[runs[ends.searchsorted(rows, side="right")]]

    def by_part(self, of_blocks: Sequence[NDArray[_Scalar]]) -> NDArray[_Scalar]:
        return np.concatenate([of_blocks[run.block][..., run.parts] for run in self.runs], axis=-1)

    def by_row(self, name: str, blocks: Sequence[Screws]) -> _Array:
        pieces = [blocks[run.block].columns[name][run.rows] for run in self.runs]
        if name in self.shifts:
            pieces = list(map(np.add, pieces, self.shifts[name]))
        return np.concatenate(pieces)

    def _support_units(self, units: Sequence[SupportUnits]) -> SupportUnits:
        most = max(len(each.suitable) for each in units)
        suitable = [
            np.pad(each.suitable, [(0, most - len(each.suitable)), (0, 0)], constant_values=-1)
            for each in units
        ]
        suits = self.by_part([each.suits for each in units])
        # Narrow, as each client has its own.
        return units[0]._replace(suits=suits, suitable=self.by_part(suitable).astype(np.int16))


def _lead_bands(of_blocks: Sequence[LeadBands]) -> tuple[LeadBands, NDArray[np.float64]]:
    """With where each block's begin. Each list ends in a band without an upper edge, of which one stays."""
    lengths_mm = [np.ceil(bands.keys[:-1].max(initial=0) / BAND_SPACING_MM) for bands in of_blocks]
    starts_mm = np.cumsum([0, *lengths_mm]) * BAND_SPACING_MM
    keys = [bands.keys[:-1] + start_mm for bands, start_mm in zip(of_blocks, starts_mm, strict=False)]
    deviations_um = [bands.deviation_um[:-1] for bands in of_blocks]
    return LeadBands(np.concatenate([*keys, [np.inf]]), np.concatenate([*deviations_um, [np.nan]])), starts_mm


class _Gathered(Mapping[str, _Array]):
    """Some rows of the whole, or all. Each column is fetched from the blocks when it is asked for."""

    def __init__(
        self,
        layout: Layout,
        blocks: Sequence[Screws],
        rows: IndexArray | None,
        replaced: Mapping[str, _Array],
    ) -> None:
        self.layout, self.blocks, self.rows, self.replaced = layout, blocks, rows, replaced

    @lazy
    def _runs(self) -> IndexArray:
        assert self.rows is not None
        return self.layout.row_ends.searchsorted(self.rows, side="right")

    @lazy
    def _sources(self) -> list[tuple[Screws, IndexArray | slice, IndexArray]]:
        """Each block that has some of the rows: where they stand among the rows, and where in the block."""
        assert self.rows is not None
        block_of = self.layout.block_of[self._runs]
        in_block = self.rows - self.layout.row_shifts[self._runs]
        if not np.count_nonzero(block_of != block_of[:1]):
            return [(self.blocks[block_of[0] if len(block_of) else 0], slice(None), in_block)]
        places = (np.flatnonzero(block_of == index) for index in range(len(self.blocks)))
        return [(block, at, in_block[at]) for block, at in zip(self.blocks, places, strict=True) if len(at)]

    def __getitem__(self, name: str) -> _Array:
        if name in self.replaced:
            return self.replaced[name] if self.rows is None else self.replaced[name][self.rows]
        if self.rows is None:
            return self.layout.by_row(name, self.blocks)
        if len(sources := self._sources) == 1:
            column = sources[0][0].columns[name][sources[0][2]]
        else:
            column = np.empty(len(self.rows), self.blocks[0].columns[name].dtype)
            for block, at, in_block in sources:
                column[at] = block.columns[name][in_block]
        return np.add(column, self.layout.shifts[name][self._runs]) if name in self.layout.shifts else column

    def __iter__(self) -> Iterator[str]:
        return iter(self.blocks[0].columns)

    def __len__(self) -> int:
        return len(self.blocks[0].columns)


class JoinedScrews(Screws):
    """Answers as the `Screws` of one block of all the editions would."""

    def __init__(
        self,
        layout: Layout,
        blocks: Sequence[Screws],
        rows: IndexArray | None = None,
        replaced: Mapping[str, _Array] | None = None,
    ) -> None:
        self._gathered = _Gathered(layout, blocks, rows, replaced or {})
        is_single = rows is not None and len(rows) == 1
        super().__init__(self._gathered, layout.lead_bands, layout.support_units, 0 if is_single else None)

    def take(self, rows: IndexArray) -> Screws:
        own = self._gathered
        return JoinedScrews(
            own.layout, own.blocks, rows if own.rows is None else own.rows[rows], own.replaced
        )

    def replacing(self, column: Column[_Scalar], values: NDArray[_Scalar]) -> Screws:
        own = self._gathered
        return JoinedScrews(own.layout, own.blocks, own.rows, {**own.replaced, column.name: values})
