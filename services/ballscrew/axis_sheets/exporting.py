"""Axes as a sheet that imports again unchanged. It has the columns that at least one of them fills."""

from collections.abc import Iterable, Iterator
from datetime import date
from functools import cache, lru_cache
from tempfile import TemporaryFile
from typing import IO

import msgspec

from ballscrew.axes import calendar, editing, finding
from ballscrew.axes.basis import Basis
from ballscrew.axes.finding import Place
from ballscrew.axes.records import Assessed
from ballscrew.axes.states import state_on
from ballscrew.axis_sheets.columns import (
    AS_STORED,
    OWN_PREFIX,
    STATE,
    Path,
    body_paths,
    header_for,
    vocabulary,
)
from ballscrew.axis_sheets.past import Extras, extras_of, mark_of
from ballscrew.tables import Format, write_table
from ballscrew.tables.cells import MAX_CELL_CHARACTERS
from ballscrew.tables.writer import Value

Cells = dict[str, Value]  # by header

_AXES_AT_ONCE = 200
_MOST_OWN_COLUMNS = 500
# Of all the lists in a row. A line of a CSV file can have a million characters, and doubles its quotes.
_LIST_CHARACTERS = 400_000
_LEADING = ("id", "machine", "customer", "site", "tags")
_OF_ITS_LIFE = ("installed_on", "hours_per_year", "reading_on", "reading_hours", "meter_reset")
# Always there, to be filled in.
_TO_FILL = ("effective_on", "correction", "replaced_on", "retired")
_TRAILING = ("retired_on", "reason", "export_mark", "export_data")


def axes_sheet(
    basis: Basis, places: list[Place], day: date, format: Format, *, replacements: bool = True
) -> Iterator[bytes]:
    """The state is that of `day`. The other columns are today's, which an import holds them against."""
    sheet = _Sheet(format)
    # The header depends on every row, so they wait in a file.
    with TemporaryFile() as file:
        for start in range(0, len(places), _AXES_AT_ONCE):
            found = finding.load_found(basis, places[start : start + _AXES_AT_ONCE])
            rows = [sheet.cells(each) | _state(day, each, basis if replacements else None) for each in found]
            file.write(msgspec.json.encode(rows) + b"\n")
        headers, size_bytes = sheet.headers(), file.tell()
        yield from write_table(
            format,
            headers,
            _rows(file, headers),
            sheet="Axes",
            expected_rows=len(places),
            expected_text_bytes=size_bytes,
        )


def _rows(file: IO[bytes], headers: list[str]) -> Iterable[list[Value]]:
    file.seek(0)
    return (list(map(cells.get, headers)) for line in file for cells in msgspec.json.decode(line))


class _Sheet:
    def __init__(self, format: Format) -> None:
        self._longest_cell = MAX_CELL_CHARACTERS if format == "xlsx" else _LIST_CHARACTERS
        self._today = calendar.today()
        self._filled: set[str] = set()
        self._own: dict[str, str] = {}  # headers by name

    def headers(self) -> list[str]:
        first = [*_LEADING, *self._own.values(), *STATE, *_OF_ITS_LIFE, *_TO_FILL, "part"]
        others = [*_headers_by_path().values(), *_TRAILING]
        return list(dict.fromkeys([*first, *(header for header in others if header in self._filled)]))

    def cells(self, assessed: Assessed) -> Cells:
        axis, body = assessed.axis, editing.body_of(assessed.axis, self._today)
        cells: Cells = {"id": axis.id, "export_mark": mark_of(axis)}
        lists: dict[str, object] = {}
        for path, value in _leaves(body):
            if isinstance(value, str | int | float):
                cells[_headers_by_path()[path]] = value
            elif value:
                lists[_headers_by_path()[path]] = value
        if axis.tags and all(tag == tag.strip() and not set(tag) & set(",;[#'=") for tag in axis.tags):
            cells["tags"] = ", ".join(axis.tags)
            del lists["tags"]
        if axis.readings:
            last = axis.readings[-1]
            # `meter_reset` stays empty, or it would mark the next reading that is typed over this one.
            cells |= {"reading_on": str(last.on), "reading_hours": last.hours}
        if axis.retired:
            cells |= {"retired": True, "retired_on": str(axis.retired.on), "reason": axis.retired.reason}
        if (extras := extras_of(axis, self._place_own(axis.own or {}, cells))) != Extras():
            lists["export_data"] = extras
        room = _LIST_CHARACTERS
        for header, value in lists.items():
            text = msgspec.json.encode(value).decode()
            cells[header] = text if len(text) <= min(room, self._longest_cell) else AS_STORED
            room -= len(text)
        self._filled.update(cells)
        return cells

    def _place_own(self, own: dict[str, str], cells: Cells) -> dict[str, str]:
        """Puts them into the cells, and returns those that have no column."""
        left = {}
        for name, value in own.items():
            if (
                name not in self._own
                and name == " ".join(name.split())
                and len(self._own) < _MOST_OWN_COLUMNS
            ):
                self._own[name] = _own_header(name)
            if name in self._own and value.strip():
                cells[self._own[name]] = value
            else:
                left[name] = value
        return left


@lru_cache(maxsize=1024)
def _own_header(name: str) -> str:
    """With `own.` before it where an import would take it for one of ours, or for a remark."""
    known = vocabulary()
    is_ours = name in STATE or known.recognises(name) or known.fault(name, "keep", is_kept=True)
    return OWN_PREFIX + name if is_ours or name.startswith(OWN_PREFIX) or not name[0].isalnum() else name


@cache
def _headers_by_path() -> dict[Path, str]:
    return {path: header_for(column) for column, path in body_paths().items()}


def _leaves(body: dict[str, object], above: Path = ()) -> Iterator[tuple[Path, object]]:
    for name, value in body.items():
        path = (*above, name)
        if path in _headers_by_path():
            yield path, value
        elif isinstance(value, dict) and path != ("own",):
            yield from _leaves(value, path)


def _state(day: date, assessed: Assessed, basis: Basis | None) -> Cells:
    state = state_on(day, assessed, basis)
    cells: Cells = {
        "risk": state.risk,
        "risks": " ".join(state.risks),
        "due_on": str(state.due_on) if state.due_on else None,
        "remaining_h": state.remaining_h,
        "life_used": state.life_used,
        "hours_run": state.hours_run,
        "rated_life_h": state.life_h,
        "verdict": state.verdict,
        "governing": state.governing,
        "discontinued": state.discontinued,
        "part_id": state.part_id,
        "ordering_code": state.ordering_code,
        "as_of": str(state.as_of),
        "warnings": " ".join(str(note.message) for note in state.warnings) or None,
    }
    if found := state.replacement:
        cells |= {
            f"replacement.{name}": getattr(found, name) for name in ("part_id", "ordering_code", "bolts_in")
        }
    return cells
