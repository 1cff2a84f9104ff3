"""A batch's file: accepted or refused as a whole, then cut into chunks."""

from collections.abc import Collection, Iterator, Mapping
from itertools import islice
from typing import IO, Any, NamedTuple

import msgspec

from ballscrew.batches import documents
from ballscrew.batches.chunks import Chunk, SheetChunk, sheet_chunks, text_chunks
from ballscrew.batches.columns import OF_THE_WHOLE_BATCH, sheet_fields
from ballscrew.errors import InputError, TooLargeError
from ballscrew.messages.files import BadBatch, BadFile, FileNote
from ballscrew.schemas.batches import LIMITS, BatchOptions, BatchRequest
from ballscrew.schemas.parsing import parse_json
from ballscrew.schemas.validation import validate
from ballscrew.tables import READ_MEDIA_TYPES, Options, Table
from ballscrew.tables.cells import MB
from ballscrew.tables.opening import sha256_of
from ballscrew.tables.trade import may_be_per_million_inches

MAX_DEFAULTS_BYTES = 100_000
_READING = ("decimal", "encoding", "sheet", "keep")


class Accepted(NamedTuple):
    request: dict[str, Any]  # what a job stores: the options, and under `upload` what the file is
    estimated_rows: int


def accept(file: IO[bytes], options: Mapping[str, Any]) -> Accepted:
    """`options` are a valid `BatchQuery`. Raises `InputError` for what is wrong with the file as a whole."""
    if (size_bytes := file.seek(0, 2)) > LIMITS.size_bytes:
        raise TooLargeError.at("", BadFile.too_large(limit_mb=LIMITS.size_bytes // MB))
    request = {name: value for name, value in options.items() if name not in _READING}
    if "defaults" in request:
        request["defaults"] = _parsed_defaults(request["defaults"])
    upload: dict[str, Any] = {"format": documents.json_format(file), "size_bytes": size_bytes}
    if upload["format"] is None:
        upload |= {name: options[name] for name in _READING if name in options}
        table = _table(file, upload)
        if not (count := table.estimate_rows()):
            raise InputError.at("", BadFile.no_rows())
        upload["own_columns"] = [column.header for column in table.columns if column.field is None]
        upload |= {"format": table.format, "notes": table.notes}
        if may_be_per_million_inches(table.columns):
            upload["notes"].append(str(FileNote.per_million_revolutions()))
        if "*" in upload.get("keep", ()) and (own := upload["own_columns"]):
            upload["notes"].append(str(FileNote.own_columns(headers=own)))
    else:
        count = sum(1 for _ in islice(_texts(file, upload, request), LIMITS.rows + 1))
        if count > LIMITS.rows:
            raise TooLargeError.at("", BadBatch.too_large__items(limit_items=LIMITS.rows))
    # With no item, the whole schema words the refusal.
    validate(BatchOptions if count else BatchRequest, request)
    _lift_from_defaults(request)
    return Accepted(request | {"upload": upload | {"sha256": sha256_of(file)}}, count)


def chunks_of(file: IO[bytes], batch: Mapping[str, Any], after: int = 0) -> Iterator[Chunk]:
    """The rows beyond `after`. Can still raise `InputError`, as for a quote that is never closed."""
    upload, defaults = batch["upload"], defaults_of(batch)
    if upload["format"] in READ_MEDIA_TYPES:
        table = _table(file, upload)
        return _with_notes(sheet_chunks(table, defaults, after), table, upload.get("notes", ()))
    return text_chunks((text for text in _texts(file, upload, {}) if text[0] > after), defaults)


def defaults_of(batch: Mapping[str, Any]) -> dict[str, Any]:
    method = {"method": batch["method"]} if "method" in batch else {}
    return method | dict(batch.get("defaults", {}))


def _table(file: IO[bytes], upload: Mapping[str, Any]) -> Table:
    options = Options(upload.get("decimal"), upload.get("encoding"), upload.get("sheet"))
    keep = upload.get("keep", ())
    return Table(file, sheet_fields(keep), keep=keep, options=options, limits=LIMITS)


def _with_notes(chunks: Iterator[SheetChunk], table: Table, known: Collection[str]) -> Iterator[SheetChunk]:
    """Each chunk waits for the next, so that the last can say what was found on the way."""
    held = next(chunks, None)
    while held is not None:
        try:
            following = next(chunks, None)
        except InputError:
            yield held
            raise
        if following is None:
            held.notes = [note for note in table.notes if note not in known]
        yield held
        held = following


def _texts(file: IO[bytes], upload: Mapping[str, Any], members: dict[str, Any]) -> Iterator[documents.Text]:
    return documents.lines(file) if upload["format"] == "jsonl" else documents.items(file, members)


def _parsed_defaults(text: str) -> Any:
    try:
        return parse_json(documents.as_bytes(text))
    except InputError as error:
        raise InputError(fault.below("/defaults") for fault in error.faults) from None


def _lift_from_defaults(request: dict[str, Any]) -> None:
    """Editions, the price list and the webhook are the job's, and so is the method in its provenance."""
    defaults = request.get("defaults", {})
    if len(msgspec.json.encode(defaults)) > MAX_DEFAULTS_BYTES:
        raise TooLargeError.at("/defaults", BadBatch.too_large__defaults(limit_bytes=MAX_DEFAULTS_BYTES))
    for name in (*OF_THE_WHOLE_BATCH, "method"):
        if name in defaults and request.setdefault(name, defaults[name]) != defaults.pop(name):
            raise InputError.at(f"/defaults/{name}", BadBatch.conflict(field=name))
