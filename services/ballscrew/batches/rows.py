"""Computes a chunk's rows."""

from collections.abc import Mapping, Sequence
from typing import Any

from msgspec import UNSET, convert
from msgspec.structs import asdict

from ballscrew.batches.assumptions import Assumptions
from ballscrew.batches.by_column import Rows
from ballscrew.batches.chunks import Chunk, SheetChunk
from ballscrew.batches.controllers import in_request_fields
from ballscrew.batches.files import defaults_of
from ballscrew.batches.items import MAX_ROW_FAULTS, Entry, item_faults, with_defaults
from ballscrew.batches.plain_ratings import plain_ratings
from ballscrew.batches.row_errors import FurtherFaults, name_columns
from ballscrew.batches.sheets import sheet_entries
from ballscrew.catalogue.model import Edition
from ballscrew.engine.bulk import refused, summarise
from ballscrew.engine.kinds import kind_of
from ballscrew.engine.lists import NO_LISTS, Lists
from ballscrew.errors import Fault, InputError
from ballscrew.messages.applications import Bad
from ballscrew.results import as_document
from ballscrew.results.summaries import Refused, Summary
from ballscrew.schemas.parsing import parse_json

Row = dict[str, Any]


def rows_of(
    chunk: Chunk, batch: Mapping[str, Any], editions: Sequence[Edition], lists: Lists = NO_LISTS
) -> Rows:
    """Some members of a row stay records, which encode as the objects that they stand for."""
    if not isinstance(chunk, SheetChunk):
        return Rows(_whole_rows(chunk, batch, editions, lists))
    defaults = defaults_of(batch)
    chunk = in_request_fields(chunk, defaults, editions, lists)
    tables = list(plain_ratings(chunk, defaults, editions, lists))
    done = set[int]().union(*(table.numbers for table in tables))
    left = [index for index, number in enumerate(chunk.rows) if number not in done]
    return Rows(_whole_rows(chunk.take(left), batch, editions, lists) if left else [], tables)


def parts_in(rows: Rows) -> set[str]:
    """As when they are stored alone, a selection is found by its first candidate only."""
    named = [row["part_id"] for row in rows.whole if "part_id" in row and row.get("passed") != 0]
    return convert(set(named).union(*(table.cells_at("part_id") for table in rows.tables)), set[str])


def tags_in(rows: Rows) -> set[str]:
    whole: list[Row] = rows.whole
    tags = [row["request"].get("tags", ()) for row in whole if "errors" not in row]
    # A plain rating has only the tags of the defaults.
    tags += [each for table in rows.tables for each in table.cells_at("request", "tags")[:1]]
    return set[str]().union(*tags)


def _whole_rows(
    chunk: Chunk, batch: Mapping[str, Any], editions: Sequence[Edition], lists: Lists
) -> list[Row]:
    defaults, own = defaults_of(batch), {}
    if isinstance(chunk, SheetChunk):
        entries, own = sheet_entries(chunk, batch, defaults), chunk.own
    else:
        entries = [_text_entry(text, batch, defaults) for text in chunk.texts]
    sound = [request for request, faults in entries if request and not faults]
    answers = iter(summarise(sound, editions, lists))
    assumptions = Assumptions(editions, lists)
    rows = []
    further = FurtherFaults(batch, editions, lists)
    for index, (number, (request, faults)) in enumerate(zip(chunk.rows, entries, strict=True)):
        reference = request and request.get("reference")
        if faults and request is not None and isinstance(chunk, SheetChunk):
            faults = further.added_to(faults, request)
        answer = refused(faults[:MAX_ROW_FAULTS]) if faults else next(answers)
        row: Row = {
            "row": number,
            "reference": reference if isinstance(reference, str) else None,
            "kind": kind_of(request or {}),
            **(as_document(answer) if isinstance(answer, Refused) else asdict(answer)),
            "request": request,
        }
        for name in ("quote", "drive"):
            if row.get(name) is UNSET:
                del row[name]
        if isinstance(answer, Summary) and request and (assumed := assumptions.of(request, answer.variant)):
            row["assumptions"] = assumed
        if own:
            row["own"] = {header: cells[index] for header, cells in own.items()}
        if "errors" in row and isinstance(chunk, SheetChunk):
            name_columns(row["errors"], faults, chunk)
        rows.append(row)
    if isinstance(chunk, SheetChunk) and chunk.notes:
        rows[-1]["notes"] = chunk.notes
    return rows


def _text_entry(text: bytes, batch: Mapping[str, Any], defaults: Mapping[str, Any]) -> Entry:
    try:
        item = parse_json(text, MAX_ROW_FAULTS)
    except InputError as error:
        return Entry(None, error.faults)
    if not isinstance(item, dict):
        return Entry(None, [Fault("", Bad.wrong_type__item())])
    request = with_defaults(item, defaults)
    return Entry(request, item_faults(request, batch))
