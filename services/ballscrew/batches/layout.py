"""A batch's rows as the cells of a spreadsheet."""

from collections.abc import Callable, Mapping
from typing import Any

from msgspec.structs import asdict

from ballscrew.batches.quotes import quote_cells, quote_headers
from ballscrew.batches.rows import Row
from ballscrew.core.evaluation import CHECK_IDS
from ballscrew.messages import Message
from ballscrew.messages.applications import Piece
from ballscrew.results import Record
from ballscrew.results.figures import MainFigures
from ballscrew.results.ratings import RatedVariant
from ballscrew.tables.cells import quoted
from ballscrew.tables.writer import Value

Layout = tuple[list[str], Callable[[Row], list[Value]]]  # the headers, and a row's cells

_LEADING = ("row", "reference")
_OUTCOME = ("kind", "verdict", "governing", "margin", "part_id", "ordering_code", "passed")
_VARIANT = RatedVariant.__struct_fields__
_FIGURES = MainFigures.__struct_fields__
# Columns keep their places from release to release, so new ones stand last.
_LATER_OUTCOME = ("support_unit", "screw_governing", "screw_margin", "screw_supports")
_DRIVE = ("motor", "gear_ratio")


def error_sentences(row: Row) -> list[str]:
    sentences = []
    for error in row.get("errors", ()):
        location: list[Message | str] = [Piece.row(row=row["row"])]
        if "column" in error:
            location.append(Piece.column(header=quoted(error["column"])))
        # Within a list, the column alone does not say which entry.
        if error["pointer"] and ("column" not in error or any(map(str.isdigit, error["pointer"].split("/")))):
            location.append(error["pointer"])
        sentences.append(str(Piece.fault_at(location=location, detail=error["detail"])))
    return sentences


def _members(group: Row | Record) -> Row:
    """Of a stored row, or of a fresh one."""
    return group if isinstance(group, dict) else asdict(group)


def layout(batch: Mapping[str, Any]) -> Layout:
    ours = [*_OUTCOME, "failed", "errors", *_VARIANT, *_FIGURES, *(f"utilisation.{id}" for id in CHECK_IDS)]
    ours += [*_LATER_OUTCOME, "assumptions", *quote_headers("quote"), *(f"drive.{name}" for name in _DRIVE)]
    own = batch["upload"].get("own_columns", [])
    taken = {*_LEADING, *ours}
    headers = [*_LEADING, *(f"own.{header}" if header.lower() in taken else header for header in own), *ours]

    def cells(row: Row) -> list[Value]:
        figures = _members(row.get("figures", {})) | dict.fromkeys(row.get("unbounded", ()), "unbounded")
        return [
            *map(row.get, _LEADING),
            *map(row.get("own", {}).get, own),
            *map(row.get, _OUTCOME),
            " ".join(row.get("failed", ())) or None,
            " | ".join(error_sentences(row)) or None,
            *map(_members(row.get("variant", {})).get, _VARIANT),
            *map(figures.get, _FIGURES),
            *map(row.get("utilisations", {}).get, CHECK_IDS),
            *map(row.get, _LATER_OUTCOME),
            " ".join([note["message"] for note in row.get("assumptions", ())]) or None,
            *quote_cells(row.get("quote")),
            *map(_members(row.get("drive") or {}).get, _DRIVE),
        ]

    return headers, cells
