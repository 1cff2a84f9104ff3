"""Reads the tables in `data/`, whose README says what each holds."""

from pathlib import Path
from typing import TypeVar

import msgspec

from ballscrew.catalogue.bundled import read_rows
from ballscrew.catalogue.model import Record

DATA = Path(__file__).parent / "data"

_R = TypeVar("_R", bound=Record)


def read_table(name: str, record: type[_R], *, lists: tuple[str, ...] = ()) -> list[_R]:
    """The rows of a table as records. A cell in one of the `lists` columns is split at its spaces."""
    rows = read_rows(DATA / f"{name}.csv")
    for row in rows:
        row.update({field: row[field].split() for field in lists if field in row})
    return [msgspec.convert(row, record, strict=False) for row in rows]
