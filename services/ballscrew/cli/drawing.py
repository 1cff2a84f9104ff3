"""`ballscrew drawing`."""

import sys
from datetime import UTC, datetime
from functools import partial
from pathlib import Path
from typing import IO

import click

from ballscrew import drawings, engine
from ballscrew.cli.options import active_editions, active_lists, client_option, data_dir_option, store_at
from ballscrew.cli.readers import lang_option, reader_of, wording_asked
from ballscrew.cli.tables import ending_of, output_option, write_output
from ballscrew.drawings import FORMATS, Drawing, NoDrawingError
from ballscrew.engine.kinds import in_full
from ballscrew.errors import InputError
from ballscrew.jobs.queries import get_job
from ballscrew.languages.wording import Wording
from ballscrew.messages.commands import CommandFault
from ballscrew.messages.drawings import DrawingCommand
from ballscrew.report import reader
from ballscrew.report.stored_drawings import stored_drawing
from ballscrew.schemas.parsing import MAX_BODY_BYTES
from ballscrew.schemas.requests import RatingRequest
from ballscrew.schemas.validation import parse_valid
from ballscrew.store.editions import load_editions
from ballscrew.store.lists import lists_used

_DEFAULT_FORMAT = next(iter(FORMATS))


@click.command()
@click.argument("file", type=click.File("rb"), required=False)
@click.option("--job", "job_id", help="A stored rating or selection, in place of FILE.")
@click.option("--part", help="The id of a part that the stored selection lists.  [default: its first]")
@output_option
@click.option(
    "--format",
    type=click.Choice(list(FORMATS)),
    help=f"[default: by the file's name, else {_DEFAULT_FORMAT}]",
)
@lang_option
@client_option
@data_dir_option
def drawing(
    file: IO[bytes] | None,
    job_id: str | None,
    part: str | None,
    output: Path | None,
    format: str | None,
    lang: str,
    client: str,
    data_dir: str | None,
) -> None:
    """Draw the screw that the rating request in FILE names (- for standard input), or a stored one."""
    format = format or _format_of(output)
    if not FORMATS[format].is_text and output is None and sys.stdout.isatty():
        raise InputError.at("--output", CommandFault.output_required())
    wording = wording_asked(lang)
    try:
        if file and not job_id and not part:
            drawn = _of_request(file, wording, client, data_dir)
        elif job_id and not file:
            drawn = _of_job(job_id, part, wording, client, data_dir)
        else:
            raise click.UsageError(str(DrawingCommand.file_or_job()))
    except NoDrawingError as error:
        raise click.ClickException(str(error)) from None
    write_output([drawings.write(drawn, format)], output)
    if drawn.verdict != "pass":
        click.echo(DrawingCommand.not_passed(verdict=drawn.verdict), err=True)


def _format_of(output: Path | None) -> str:
    ending = ending_of(output)
    return "step" if ending == "stp" else ending if ending in FORMATS else _DEFAULT_FORMAT


def _of_request(file: IO[bytes], wording: Wording, client: str, data_dir: str | None) -> Drawing:
    request = parse_valid(RatingRequest, file.read(MAX_BODY_BYTES + 1))
    editions, _ = active_editions(data_dir, request.get("catalogues"), client)
    with reader.written_for(reader.Reader(wording, {})):
        rating = engine.compute("rating", in_full(request), editions, active_lists(data_dir, request, client))
        return reader.drawn(rating, request.get("reference"), datetime.now(UTC))


def _of_job(job_id: str, part: str | None, wording: Wording, client: str, data_dir: str | None) -> Drawing:
    store = store_at(data_dir)
    job = get_job(store, client, job_id.strip().lower())
    if job is None:
        raise InputError.at("--job", CommandFault.unknown_job(client=client, job_id=job_id))
    lists = lists_used(store, client, job.provenance)
    return stored_drawing(job, part, partial(load_editions, store), lists, reader_of(store, job.id, wording))
