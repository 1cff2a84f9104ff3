"""Reads the tables in `data/`, whose README says what each holds."""

from pathlib import Path
from typing import Any, TypeVar

import msgspec

from ballscrew.catalogue.bundled import read_rows
from ballscrew.catalogue.model import Record

DATA = Path(__file__).parent / "data"

_R = TypeVar("_R", bound=Record)


def read_lists(name: str, *, lists: tuple[str, ...]) -> list[dict[str, Any]]:
    """The rows of a table. A cell in one of the `lists` columns is split at its spaces."""
    rows = read_rows(DATA / f"{name}.csv")
    for row in rows:
        row.update({field: row[field].split() for field in lists if field in row})
    return rows


def read_table(name: str, record: type[_R], *, lists: tuple[str, ...] = ()) -> list[_R]:
    return [msgspec.convert(row, record, strict=False) for row in read_lists(name, lists=lists)]


def read_by_grade(name: str, record: type[_R], field: str) -> dict[tuple[str, float], list[_R]]:
    """A table with a column for each grade number, by maker and grade. The grade's cell fills `field`."""
    groups: dict[tuple[str, float], list[_R]] = {}
    for row in read_rows(DATA / f"{name}.csv"):
        maker = row.pop("maker")
        common: dict[str, Any] = {column: cell for column, cell in row.items() if not column.isdigit()}
        for grade in row.keys() - common.keys():
            cell = msgspec.convert({**common, field: row[grade]}, record, strict=False)
            groups.setdefault((maker, float(grade)), []).append(cell)
    return groups
