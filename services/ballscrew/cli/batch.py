"""`batch`: a file of requests, answered without a server."""

import sys
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from tempfile import TemporaryFile
from typing import IO, Any

import click
import msgspec

from ballscrew.batches.chunks import collector_paused
from ballscrew.batches.files import Accepted, accept, chunks_of
from ballscrew.batches.layout import error_sentences, layout
from ballscrew.batches.rows import Row, rows_of
from ballscrew.catalogue.model import Edition
from ballscrew.cli.options import (
    active_editions,
    active_lists,
    client_option,
    data_dir_option,
    price_list_option,
)
from ballscrew.cli.tables import (
    ending_of,
    output_option,
    reading_options,
    require_folder,
    seekable,
    write_output,
)
from ballscrew.cli.terminal import json_list
from ballscrew.core.inputs import Inputs
from ballscrew.engine.lists import Lists
from ballscrew.messages.commands import CommandFailure, Printed
from ballscrew.schemas.batches import LIMITS, BatchQuery
from ballscrew.schemas.rows import ROW_VERDICTS
from ballscrew.schemas.validation import validate
from ballscrew.tables import Format, write_table
from ballscrew.tables.cells import MB

_FORMATS = ("csv", "xlsx", "json", "jsonl")
_SHOWN_ERRORS = 10


@click.command()
@click.argument("file", type=click.File("rb"))
@output_option
@click.option("--format", type=click.Choice(_FORMATS), help="[default: by the output's name, else csv]")
@click.option(
    "--keep", multiple=True, help="A column of your own, to carry through; '*' is every unknown one."
)
@click.option("--defaults", help="JSON: part of a request, which each row is merged over.")
@click.option("--method", type=click.Choice(Inputs.method.words), help="For the rows that name none.")
@click.option("--catalogue", "catalogues", multiple=True, help="An edition.  [default: the active ones]")
@price_list_option
@reading_options
@data_dir_option
@client_option
def batch(
    file: IO[bytes], output: Path | None, format: str | None, data_dir: str | None, client: str, **given: Any
) -> None:
    """Select or rate every row of FILE: CSV, XLSX, XLS, ODS, JSON or JSON Lines (- for standard input)."""
    options = {
        name: list(value) if isinstance(value, tuple) else value for name, value in given.items() if value
    }
    validate(BatchQuery, options)
    if output and output.exists() and Path(file.name).exists() and output.samefile(file.name):
        raise click.BadParameter(str(CommandFailure.output_is_input()), param_hint="--output")
    format = format or (ending_of(output) if ending_of(output) in _FORMATS else "csv")
    file = seekable(file, LIMITS.size_bytes)
    accepted = accept(file, options)
    editions, origin = active_editions(data_dir, accepted.request.get("catalogues"), client)
    lists = active_lists(data_dir, accepted.request, client)
    for line in (
        Printed.editions_used(origin=origin, editions=[edition.name for edition in editions]),
        *accepted.request["upload"].get("notes", ()),
    ):
        click.echo(line, err=True)
    require_folder(output)
    # A fault far down the file must leave no output that looks whole.
    with TemporaryFile() as finished:
        finished.writelines(_encoded(_rows(file, accepted, editions, lists), format, accepted))
        finished.seek(0)
        write_output(iter(lambda: finished.read(MB), b""), output)


def _rows(file: IO[bytes], accepted: Accepted, editions: Sequence[Edition], lists: Lists) -> Iterator[Row]:
    verdicts: Counter[str] = Counter()
    errors: list[str] = []
    notes: list[str] = []
    length = accepted.estimated_rows
    with click.progressbar(length=length, file=sys.stderr, hidden=not sys.stderr.isatty()) as bar:
        for chunk in chunks_of(file, accepted.request):
            with collector_paused():
                rows: Iterable[Row] = rows_of(chunk, accepted.request, editions, lists)
                for row in rows:
                    verdicts[row["verdict"]] += 1
                    if len(errors) < _SHOWN_ERRORS:
                        errors += error_sentences(row)
                    notes += row.get("notes", ())
                    yield row
            bar.update(len(chunk.rows))
        bar.update(max(0, length - verdicts.total()))
    counts = [Printed.verdict_count(count=verdicts[verdict], verdict=verdict) for verdict in ROW_VERDICTS]
    summary = Printed.row_counts(count=verdicts.total(), verdicts=counts)
    for line in (*notes, *errors[:_SHOWN_ERRORS], summary):
        click.echo(line, err=True)


def _encoded(rows: Iterable[Row], format: str, accepted: Accepted) -> Iterable[bytes]:
    if format == "jsonl":
        return (msgspec.json.encode(row) + b"\n" for row in rows)
    if format == "json":
        return json_list(map(msgspec.json.encode, rows))
    headers, cells = layout(accepted.request)
    table_format: Format = "xlsx" if format == "xlsx" else "csv"
    return write_table(
        table_format, headers, map(cells, rows), sheet="Rows", expected_rows=accepted.estimated_rows
    )
