"""`ballscrew motors`: import, list, show and export motor lists."""

from collections.abc import Sequence
from pathlib import Path
from typing import IO, Literal

import click

from ballscrew.cli.clients import asked_client_option
from ballscrew.cli.options import client_option, data_dir_option, json_option, operator_name, store_at
from ballscrew.cli.printing import motor_lines
from ballscrew.cli.tables import (
    ignore_option,
    output_format,
    reading_options,
    seekable,
    write_output,
    writing_options,
)
from ballscrew.cli.terminal import print_json
from ballscrew.messages.commands import Printed
from ballscrew.messages.drives import MotorLine
from ballscrew.motor_sheets.exporting import export_motor_list, template
from ballscrew.motor_sheets.reading import DEFAULT_NAME, read_motor_list
from ballscrew.motor_sheets.table import LIMITS
from ballscrew.motors.example import EXAMPLE_NAME, example_list
from ballscrew.motors.model import MotorList
from ballscrew.store import motor_lists
from ballscrew.store.events import Actor
from ballscrew.tables import Format, Options


@click.group()
def motors() -> None:
    """Import, list, show and export the motor lists that `drive.motor_list` names."""


@motors.command("import")
@click.argument("file", type=click.File("rb"))
@click.option("--name", default=DEFAULT_NAME, show_default=True, help="Of the list.")
@ignore_option
@reading_options
@click.option("--dry-run", is_flag=True, help="Check the file, and store nothing.")
@json_option
@asked_client_option
@data_dir_option
def import_(
    file: IO[bytes],
    name: str,
    ignore: Sequence[str],
    decimal: Literal["point", "comma"] | None,
    encoding: str | None,
    sheet: str | None,
    dry_run: bool,
    as_json: bool,
    client: str,
    data_dir: str | None,
) -> None:
    """Import a spreadsheet as a motor list: all of it, or nothing."""
    source, entry = seekable(file, LIMITS.size_bytes), None
    motor_list, notes = read_motor_list(
        source, name=name, ignore=ignore, options=Options(decimal, encoding, sheet)
    )
    if not dry_run:
        store = store_at(data_dir, create=True)
        entry, _ = motor_lists.keep_motor_list(store, Actor(client, operator_name()), motor_list)
    if as_json:
        return print_json(motor_lists.import_document(motor_list, notes, entry))
    done = MotorLine.imported if entry else MotorLine.checked
    click.echo(done(motor_list=motor_list.id, count=len(motor_list.motors)))
    click.echo("\n".join(motor_lines(motor_list.motors)))
    for note in notes:
        click.echo(Printed.import_note(note=note))
    return None


@motors.command("list")
@json_option
@client_option
@data_dir_option
def list_(as_json: bool, client: str, data_dir: str | None) -> None:
    """List the motor lists, newest first."""
    entries = motor_lists.list_motor_lists(store_at(data_dir, create=True), client)
    if as_json:
        return print_json([entry.document for entry in entries])
    for entry in entries:
        line = MotorLine.entry(motor_list=entry.id, count=entry.motor_count)
        click.echo(line.then(None if entry.version else MotorLine.example()))
    return None


@motors.command()
@click.argument("motor_list")
@json_option
@client_option
@data_dir_option
def show(motor_list: str, as_json: bool, client: str, data_dir: str | None) -> None:
    """Print a list's motors. With --json, as `drive.motors` takes them."""
    loaded = _loaded(motor_list, client, data_dir)
    if as_json:
        return print_json(loaded.motors)
    if loaded.name == EXAMPLE_NAME:
        click.echo(MotorLine.example())
    return click.echo("\n".join(motor_lines(loaded.motors)))


@motors.command()
@click.argument("motor_list")
@writing_options
@client_option
@data_dir_option
def export(
    motor_list: str, output: Path | None, format: Format | None, client: str, data_dir: str | None
) -> None:
    """Write a list in the form that import reads."""
    write_output(
        export_motor_list(_loaded(motor_list, client, data_dir), output_format(format, output)), output
    )


@motors.command("template")
@writing_options
def template_(output: Path | None, format: Format | None) -> None:
    """Write a table to fill in, with a few example rows."""
    write_output(template(output_format(format, output)), output)


def _loaded(name: str, client: str, data_dir: str | None) -> MotorList:
    if name == EXAMPLE_NAME:  # which needs no store
        return example_list()
    store = store_at(data_dir)
    return motor_lists.load_motor_list(store, client, motor_lists.require_motor_list(store, client, name))
