"""From the core's arrays to the plain values of a result, row by row."""

from collections.abc import Sequence
from itertools import accumulate, pairwise, repeat
from typing import TypeAlias, TypeVar

import numpy as np

from ballscrew.core.arrays import FlagArray, FloatArray, Floats, Indices
from ballscrew.core.rounding import rounded
from ballscrew.results import Figure

Cells: TypeAlias = list[Figure]  # one figure's, for each row
Table: TypeAlias = Sequence[Floats] | FloatArray  # some figures, or a matrix of figures by rows
_Name = TypeVar("_Name")
_Value = TypeVar("_Value")


def plain(matrix: FloatArray) -> list[Cells]:
    """Rounded floats, with None for what is not finite."""
    objects = rounded(matrix).astype(object)
    objects[~np.isfinite(matrix)] = None
    cells: list[Cells] = objects.tolist()
    return cells


def plain_tables(tables: Sequence[Table], rows: int) -> list[list[Cells]]:
    """The cells of each table's figures. Rounding them all at once costs little more than rounding one."""
    ends = list(accumulate(map(len, tables)))
    matrix = np.empty((ends[-1], rows))
    for table, end in zip(tables, ends, strict=True):
        if isinstance(table, np.ndarray):
            matrix[end - len(table) : end] = table
        else:
            for index, figure in enumerate(table, end - len(table)):
                matrix[index] = figure
    cells = plain(matrix)
    return [cells[start:end] for start, end in pairwise([0, *ends])]


def certain(figure: Figure) -> float:
    """For a figure that is always known and finite, such as a length."""
    assert figure is not None
    return figure


def named(names: Sequence[_Name], indices: Indices, rows: int) -> list[_Name]:
    """For each row, the name at its index."""
    if not isinstance(indices, np.ndarray):
        return [names[int(indices)]] * rows
    return [names[index] for index in indices.tolist()] * (rows if len(indices) == 1 else 1)


def records(names: Sequence[str], columns: Sequence[Sequence[_Value]], rows: int) -> list[dict[str, _Value]]:
    """For each row, its cell of each column by that column's name."""
    if not names:
        return [{} for _ in range(rows)]
    return list(map(dict, map(zip, repeat(names), zip(*columns, strict=True))))


def flagged(names: Sequence[_Name], flags: FlagArray) -> list[list[_Name]]:
    """From a matrix of names by rows, each row's names whose flag is set."""
    found: list[list[_Name]] = [[] for _ in range(flags.shape[1])]
    indices, rows = flags.nonzero()
    for index, row in zip(indices.tolist(), rows.tolist(), strict=True):
        found[row].append(names[index])
    return found
