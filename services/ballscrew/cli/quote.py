"""`ballscrew quote` and `ballscrew letterhead`."""

from collections.abc import Iterator
from pathlib import Path
from typing import IO

import click
import msgspec

from ballscrew.cli.clients import asked_client_option
from ballscrew.cli.options import client_option, data_dir_option, operator_name, price_list_option, store_at
from ballscrew.cli.readers import lang_option, reader_of, unit_system_option, wording_asked
from ballscrew.cli.tables import ending_of, require_folder, write_output
from ballscrew.cli.terminal import print_json
from ballscrew.errors import InputError
from ballscrew.jobs.model import Job
from ballscrew.jobs.queries import get_job, wait_for_job
from ballscrew.jobs.quotes.accepting import submit_quote
from ballscrew.jobs.runner import Runner
from ballscrew.languages.wording import UnitSystem
from ballscrew.lettering import clean
from ballscrew.messages.stored_quotes import BadQuote, Offer, QuoteNotice
from ballscrew.report import QUOTE_MEDIA_TYPES, NoReportError, render
from ballscrew.report.quotes import wording
from ballscrew.report.wording import Data
from ballscrew.schemas import stored_quotes as schemas
from ballscrew.schemas.parsing import MAX_BODY_BYTES
from ballscrew.schemas.validation import parse_valid
from ballscrew.store import letterheads
from ballscrew.store.database import Store
from ballscrew.store.events import Actor
from ballscrew.store.lists import lists_for

_FORMATS = ("json", *QUOTE_MEDIA_TYPES)
_WAIT_S = 60
_file = click.argument("file", type=click.File("rb"))


@click.command()
@_file
@click.option(
    "-o",
    "--output",
    "outputs",
    multiple=True,
    type=click.Path(dir_okay=False, path_type=Path),
    help="A file that ends in .pdf, .xlsx, .html or .json. It may be given several times.",
)
@click.option("--json", "as_json", is_flag=True, help="Print the result itself instead of a table.")
@lang_option
@unit_system_option
@price_list_option
@asked_client_option
@data_dir_option
def quote(
    file: IO[bytes],
    outputs: tuple[Path, ...],
    as_json: bool,
    lang: str,
    unit_system: UnitSystem,
    price_list: str | None,
    client: str,
    data_dir: str | None,
) -> None:
    """Make and store the quote that FILE asks for (- for standard input). It needs no server."""
    formats = {output: ending_of(output) for output in outputs}
    if not set(formats.values()) <= set(_FORMATS):
        raise InputError.at("--output", BadQuote.not_a_choice__ending(endings=_FORMATS))
    for output in outputs:  # before the quote takes a number
        require_folder(output)
    asked = wording_asked(lang, unit_system)
    body = parse_valid(schemas.QuoteRequest, file.read(MAX_BODY_BYTES + 1))
    body |= {"price_list": price_list} if price_list else {}
    store = store_at(data_dir)
    job = submit_quote(store, Actor(client, operator_name()), body, lists_for(store, client, body))
    job = _finished(store, job)
    if job.result is None:
        raise click.ClickException(str(QuoteNotice.not_finished(job_id=job.id, status=job.status)))
    result, formatted = msgspec.json.decode(job.result), msgspec.json.format(job.result)
    click.echo(clean(QuoteNotice.stored_as(number=result["number"], job_id=job.id)), err=True)
    if result["seller"] is None:
        click.echo(QuoteNotice.no_seller(), err=True)
    click.echo(formatted.decode() if as_json else "\n".join(map(clean, _printed(result))))
    reader = reader_of(store, job.id, asked)
    try:
        for output, format in formats.items():
            write_output([formatted if format == "json" else render(job, format, reader=reader)], output)
    except NoReportError as error:
        raise click.ClickException(str(error)) from None


def _finished(store: Store, job: Job) -> Job:
    """Works as a worker until the job is done, unless a running service has taken it first."""

    def now() -> Job:
        return get_job(store, job.client, job.id) or job

    Runner(store, ["interactive"], stopping=lambda: now().status != "queued").drain()
    return now() if now().finished else wait_for_job(store, job, _WAIT_S, lambda: False)


def _printed(result: Data) -> Iterator[str]:
    yield str(Offer.title(number=result["number"]))
    for line in result["lines"]:
        for index, (sku, description, quantity, _, amount) in enumerate(wording.rows_of(line)):
            what = f"{sku} {description}".strip()
            if index:
                yield f"{'':4} {quantity:>12}    {what:<56} {amount!s:>10}"
            else:
                yield f"{line['position']:<4} {quantity:>12}  {what:<69} {amount!s:>12}"
        yield from (f"{'':19}{each.text}" for each in wording.remarks_of(line))
    yield from (f"{label!s:>88} {wording.money(amount)!s:>12}" for label, amount in wording.sums_of(result))
    yield from (str(each.text) for each in wording.closing_of(result) if each.tone != "muted")


@click.group()
def letterhead() -> None:
    """Keep the name, address and terms that quotes go out under."""


@letterhead.command("set")
@_file
@asked_client_option
@data_dir_option
def set_(file: IO[bytes], client: str, data_dir: str | None) -> None:
    """Store the letterhead in the JSON FILE (- for standard input), in place of any other."""
    body = parse_valid(schemas.Letterhead, file.read(MAX_BODY_BYTES + 1))
    letterheads.set_letterhead(store_at(data_dir, create=True), Actor(client, operator_name()), body)


@letterhead.command()
@client_option
@data_dir_option
def show(client: str, data_dir: str | None) -> None:
    """Print the stored letterhead as JSON."""
    if not (stored := letterheads.letterhead_of(store_at(data_dir), client)):
        raise click.ClickException(str(QuoteNotice.no_letterhead()))
    print_json(stored)


@letterhead.command()
@asked_client_option
@data_dir_option
def delete(client: str, data_dir: str | None) -> None:
    """Delete the stored letterhead. Earlier quotes keep theirs."""
    letterheads.delete_letterhead(store_at(data_dir), Actor(client, operator_name()))
