"""`ballscrew report`."""

import sys
from functools import partial
from pathlib import Path

import click

from ballscrew.cli.options import client_option, data_dir_option, store_at
from ballscrew.cli.readers import lang_option, reader_of, unit_system_option, wording_asked
from ballscrew.cli.tables import ending_of, output_option, write_output
from ballscrew.errors import InputError
from ballscrew.jobs.queries import get_job
from ballscrew.languages.wording import UnitSystem
from ballscrew.messages.commands import CommandFault
from ballscrew.report import QUOTE_MEDIA_TYPES, NoReportError, render
from ballscrew.store.editions import load_editions
from ballscrew.store.lists import lists_used


@click.command()
@click.argument("job_id")
@output_option
@click.option(
    "--format", type=click.Choice(list(QUOTE_MEDIA_TYPES)), help="[default: by the file's name, else html]"
)
@lang_option
@unit_system_option
@client_option
@data_dir_option
def report(
    job_id: str,
    output: Path | None,
    format: str | None,
    lang: str,
    unit_system: UnitSystem,
    client: str,
    data_dir: str | None,
) -> None:
    """Write the report of a stored selection, rating or inspection, or a stored quote."""
    ending = ending_of(output)
    format = format or (ending if ending in QUOTE_MEDIA_TYPES else "html")
    if format != "html" and output is None and sys.stdout.isatty():
        raise InputError.at("--output", CommandFault.output_required())
    wording = wording_asked(lang, unit_system)
    store = store_at(data_dir)
    job = get_job(store, client, job_id.strip().lower())
    if job is None:
        raise InputError.at("", CommandFault.unknown_job(client=client, job_id=job_id))
    try:
        content = render(
            job,
            format,
            partial(load_editions, store),
            lists_used(store, client, job.provenance),
            reader_of(store, job.id, wording),
        )
    except NoReportError as error:
        raise click.ClickException(str(error)) from None
    write_output([content], output)
