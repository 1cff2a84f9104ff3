"""A chunk's rows: computed, and laid out for a spreadsheet."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

from ballscrew.batches.chunks import Chunk, SheetChunk
from ballscrew.batches.files import defaults_of
from ballscrew.batches.items import Entry, item_faults, with_defaults
from ballscrew.batches.sheets import header_of, sheet_entries
from ballscrew.catalogue.model import Edition
from ballscrew.core.evaluation import CHECKS
from ballscrew.engine.summaries import MAIN_FIGURES, faulty, kind_of, summarise
from ballscrew.errors import Fault, InputError
from ballscrew.schemas.parsing import parse_json
from ballscrew.schemas.results import RatedVariant
from ballscrew.tables.cells import quoted
from ballscrew.tables.writer import Value

Row = dict[str, Any]
Layout = tuple[list[str], Callable[[Row], list[Value]]]  # the headers, and a row's cells

_MOST_ERRORS = 20  # of one row
_LEADING = ("row", "reference")
_OUTCOME = ("kind", "verdict", "governing", "margin", "part_id", "ordering_code", "passed")
_VARIANT = tuple(RatedVariant._declared_fields)


def rows_of(chunk: Chunk, batch: Mapping[str, Any], editions: Sequence[Edition]) -> list[Row]:
    defaults, own = defaults_of(batch), {}
    if isinstance(chunk, SheetChunk):
        entries, own = sheet_entries(chunk, batch, defaults), chunk.own
    else:
        entries = [_text_entry(text, batch, defaults) for text in chunk.texts]
    summaries = iter(summarise([request for request, faults in entries if request and not faults], editions))
    rows = []
    for place, (number, (request, faults)) in enumerate(zip(chunk.rows, entries, strict=True)):
        reference = request and request.get("reference")
        row = {
            "row": number,
            "reference": reference if isinstance(reference, str) else None,
            "kind": kind_of(request or {}),
            **(faulty(faults[:_MOST_ERRORS]) if faults else next(summaries)),
            "request": request,
        }
        if own:
            row["own"] = {header: cells[place] for header, cells in own.items()}
        if "errors" in row and isinstance(chunk, SheetChunk):
            for error in row["errors"]:
                if header := header_of(chunk, error["pointer"]):
                    error["column"] = header
        rows.append(row)
    return rows


def _text_entry(text: bytes, batch: Mapping[str, Any], defaults: Mapping[str, Any]) -> Entry:
    try:
        item = parse_json(text)
    except InputError as error:
        return Entry(None, error.faults)
    if not isinstance(item, dict):
        return Entry(None, [Fault("", "must be an object")])
    request = with_defaults(item, defaults)
    return Entry(request, item_faults(request, batch))


def error_sentences(row: Row) -> list[str]:
    sentences = []
    for error in row.get("errors", ()):
        places = [f"Row {row['row']}"]
        if "column" in error:
            places.append(f"column {quoted(error['column'])}")
        # Within a list, the column alone does not say which entry.
        if error["pointer"] and ("column" not in error or any(map(str.isdigit, error["pointer"].split("/")))):
            places.append(error["pointer"])
        sentences.append(f"{', '.join(places)}: {error['detail']}")
    return sentences


def layout(batch: Mapping[str, Any]) -> Layout:
    checks = [check.id for check in CHECKS]
    ours = [*_OUTCOME, "failed", "errors", *_VARIANT, *MAIN_FIGURES, *(f"utilisation.{id}" for id in checks)]
    own = batch["upload"].get("own_columns", [])
    taken = {*_LEADING, *ours}
    headers = [*_LEADING, *(f"own.{header}" if header.lower() in taken else header for header in own), *ours]

    def cells(row: Row) -> list[Value]:
        figures = row.get("figures", {}) | dict.fromkeys(row.get("unbounded", ()), "unbounded")
        return [
            *map(row.get, _LEADING),
            *map(row.get("own", {}).get, own),
            *map(row.get, _OUTCOME),
            " ".join(row.get("failed", ())) or None,
            " | ".join(error_sentences(row)) or None,
            *map(row.get("variant", {}).get, _VARIANT),
            *map(figures.get, MAIN_FIGURES),
            *map(row.get("utilisations", {}).get, checks),
        ]

    return headers, cells
