"""`select` and `rate`: one request, answered without a server."""

from typing import IO

import click

from ballscrew import engine
from ballscrew.cli.options import active_editions, active_lists, client_option, data_dir_option
from ballscrew.cli.printing import Result, rating_lines, selection_lines
from ballscrew.cli.terminal import print_json
from ballscrew.engine.kinds import CALCULATIONS, in_full
from ballscrew.messages.commands import Printed
from ballscrew.schemas.parsing import MAX_BODY_BYTES
from ballscrew.schemas.validation import parse_valid

_file = click.argument("file", type=click.File("rb"))
_json = click.option("--json", "as_json", is_flag=True, help="Print the result itself instead of a table.")


def _answer(kind: str, file: IO[bytes], as_json: bool, data_dir: str | None, client: str) -> Result:
    """The tables are made from the full result, whatever `detail` the request asks for."""
    request = parse_valid(CALCULATIONS[kind].schema, file.read(MAX_BODY_BYTES + 1))
    editions, origin = active_editions(data_dir, request.get("catalogues"), client)
    result = engine.compute(
        kind, request if as_json else in_full(request), editions, active_lists(data_dir, request, client)
    )
    click.echo(Printed.editions_used(origin=origin, editions=[each.name for each in editions]), err=True)
    return result


@click.command()
@_file
@_json
@data_dir_option
@client_option
def select(file: IO[bytes], as_json: bool, data_dir: str | None, client: str) -> None:
    """Find the screws that suit the selection request in FILE (- for standard input)."""
    result = _answer("selection", file, as_json, data_dir, client)
    if as_json:
        print_json(result)
    else:
        click.echo("\n".join(selection_lines(result)))


@click.command()
@_file
@_json
@data_dir_option
@client_option
def rate(file: IO[bytes], as_json: bool, data_dir: str | None, client: str) -> None:
    """Rate the screw that the rating request in FILE names (- for standard input)."""
    result = _answer("rating", file, as_json, data_dir, client)
    if as_json:
        print_json(result)
    else:
        click.echo("\n".join(rating_lines(result)))
