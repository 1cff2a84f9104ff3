"""`ballscrew catalogue`: import, list, export, compare and activate editions."""

from collections.abc import Iterator
from pathlib import Path
from typing import IO, Any

import click
import msgspec

from ballscrew.catalogue.diff import Change, Difference, diff_editions
from ballscrew.catalogue.exchange import LIMITS, ColumnReading, export_edition, import_edition, template
from ballscrew.catalogue.model import Edition
from ballscrew.cli.clients import noted_client_option
from ballscrew.cli.options import (
    active_editions,
    client_option,
    data_dir_option,
    json_option,
    operator_name,
    store_at,
)
from ballscrew.cli.parts import equivalents, search
from ballscrew.cli.tables import (
    ignore_option,
    output_format,
    reading_options,
    seekable,
    write_output,
    writing_options,
)
from ballscrew.cli.terminal import print_json
from ballscrew.errors import Fault, InputError
from ballscrew.messages import Message
from ballscrew.messages.commands import Printed
from ballscrew.messages.importing import ColumnLine
from ballscrew.messages.parts import BadName
from ballscrew.store import catalogues
from ballscrew.store.database import Store
from ballscrew.store.editions import Entry, find_edition, list_editions
from ballscrew.store.events import SHARED, Actor
from ballscrew.tables import Format, Options
from ballscrew.tables.cells import quoted

shared_option = click.option("--shared", is_flag=True, help="For every client.")


@click.group()
def catalogue() -> None:
    """Import, export, compare and activate catalogue editions, and search them."""


catalogue.add_command(search)
catalogue.add_command(equivalents)


@catalogue.command("import")
@click.argument("file", type=click.File("rb"))
@click.option("--name", help="Of the edition.  [default: made from the maker]")
@click.option("--maker", help="Needed where the file has no column maker.")
@click.option("--title")
@click.option("--currency", help="Of the prices, such as EUR.")
@ignore_option
@click.option(
    "--columns",
    multiple=True,
    metavar="HEADER=FIELD",
    help="What a column holds, such as 'Ca=dynamic_load [kgf]', or its unit: 'Ca=kgf'.",
)
@reading_options
@click.option("--activate", is_flag=True, help="Make it its maker's active edition.")
@click.option("--dry-run", is_flag=True, help="Show how each column is read, and store nothing.")
@shared_option
@json_option
@noted_client_option
@data_dir_option
def import_(
    file: IO[bytes],
    activate: bool,
    dry_run: bool,
    shared: bool,
    as_json: bool,
    client: str,
    data_dir: str | None,
    **settings: Any,
) -> None:
    """Import a spreadsheet or a JSON list as an edition: all of it, or nothing."""
    options = Options(*(settings.pop(name) for name in ("decimal", "encoding", "sheet")))
    actor = _actor(client, shared)
    store = None if dry_run else store_at(data_dir, create=True)
    makers = catalogues.makers_in_use(store, actor.client) if store else []
    imported = import_edition(seekable(file, LIMITS.size_bytes), options=options, makers=makers, **settings)
    edition, entry = imported.edition, None
    if store:
        catalogues.keep_edition(store, actor, edition, make_active=activate)
        entry = _entry(store, actor, edition.id)
    if as_json:
        return print_json(catalogues.import_document(imported, entry))
    done = Printed.edition_imported if entry else Printed.edition_checked
    click.echo(done(edition=edition.id, maker=edition.maker, count=len(edition.parts)))
    for column in imported.columns if dry_run else ():
        click.echo(_column_line(column))
    for note in imported.notes:
        click.echo(Printed.import_note(note=note))
    for flag in imported.flags:
        click.echo(Printed.implausible(row=flag.row, part=flag.part, field=flag.field, reason=flag.message))
    if entry:
        click.echo(Printed.is_active() if entry.active else Printed.how_to_activate(edition=edition.id))
    return None


def _column_line(column: ColumnReading) -> Message:
    letter, header, reason = column.column, quoted(column.header), column.reason
    if column.field is None:
        return ColumnLine.left_out(letter=letter, header=header, reason=reason)
    if column.unit is None:
        return ColumnLine.read(letter=letter, header=header, field=column.field, reason=reason)
    return ColumnLine.read__in_unit(
        letter=letter, header=header, field=column.field, unit=column.unit, reason=reason
    )


@catalogue.command("list")
@json_option
@client_option
@data_dir_option
def list_(as_json: bool, client: str, data_dir: str | None) -> None:
    """List the editions; * marks the active ones."""
    entries = list_editions(store_at(data_dir, create=True), client)
    if as_json:
        return print_json([catalogues.entry_document(entry) for entry in entries])
    width = max(len(entry.id) for entry in entries)
    for entry in entries:
        mark, parts = "*" if entry.active else " ", Printed.part_count(count=entry.part_count)
        owner = Printed.shared_edition() if entry.shared else Printed.own_edition()
        click.echo(f"{mark} {entry.id:<{width}}  {owner!s:<6}  {parts}  {entry.maker}")
    return None


@catalogue.command()
@click.argument("edition")
@shared_option
@noted_client_option
@data_dir_option
def activate(edition: str, shared: bool, client: str, data_dir: str | None) -> None:
    """Make an edition its maker's active one. Running services follow at once."""
    store, actor = store_at(data_dir, create=True), _actor(client, shared)
    entry = _entry(store, actor, edition)
    catalogues.set_active(store, actor, entry)
    click.echo(Printed.activated(edition=entry.id, maker=entry.maker))


@catalogue.command()
@click.argument("edition")
@shared_option
@noted_client_option
@data_dir_option
def deactivate(edition: str, shared: bool, client: str, data_dir: str | None) -> None:
    """Take back an activation. The maker's shared active edition, if any, holds again."""
    store, actor = store_at(data_dir), _actor(client, shared)
    entry = _entry(store, actor, edition)
    catalogues.undo_activation(store, actor, entry)
    active = [
        other.id
        for other in list_editions(store, actor.client)
        if other.active and other.maker == entry.maker
    ]
    if active:
        click.echo(Printed.active_now(edition=active[0], maker=entry.maker))
    else:
        click.echo(Printed.active_now__none(maker=entry.maker))


@catalogue.command()
@click.argument("edition")
@writing_options
@client_option
@data_dir_option
def export(
    edition: str, output: Path | None, format: Format | None, client: str, data_dir: str | None
) -> None:
    """Write an edition in the form that import reads."""
    write_output(export_edition(_edition(edition, client, data_dir), output_format(format, output)), output)


@catalogue.command("template")
@writing_options
def template_(output: Path | None, format: Format | None) -> None:
    """Write a table to fill in, with two example rows."""
    write_output(template(output_format(format, output)), output)


@catalogue.command()
@click.argument("before")
@click.argument("after")
@json_option
@client_option
@data_dir_option
def diff(before: str, after: str, as_json: bool, client: str, data_dir: str | None) -> None:
    """List the parts that AFTER adds, withdraws and changes."""
    difference = diff_editions(_edition(before, client, data_dir), _edition(after, client, data_dir))
    if as_json:
        print_json(difference)
    else:
        click.echo("\n".join(map(str, _diff_lines(difference))))


def _diff_lines(difference: Difference) -> Iterator[Message | str]:
    added, withdrawn, changed = difference["added"], difference["withdrawn"], difference["changed"]
    yield Printed.difference(
        before=difference["against"],
        after=difference["edition"],
        added=len(added),
        withdrawn=len(withdrawn),
        changed=len(changed),
    )
    yield from (f"+ {part}" for part in added)
    yield from (f"- {part}" for part in withdrawn)
    for entry in changed:
        yield f"~ {entry['part']}"
        yield from map(_change_line, entry["changes"])
    if difference["rules"]:
        yield f"~ {Printed.all_parts()}"
        yield from map(_change_line, difference["rules"])


def _change_line(change: Change) -> str:
    before, after = (msgspec.json.encode(value).decode() for value in (change["before"], change["after"]))
    return f"    {change['field']}: {before.removesuffix('.0')} -> {after.removesuffix('.0')}"


def _actor(client: str, shared: bool) -> Actor:
    return Actor(SHARED if shared else client, operator_name())


def _entry(store: Store, actor: Actor, name: str) -> Entry:
    entry = find_edition(store, actor.client, name)
    if entry is None:
        known = sorted({entry.name for entry in list_editions(store, actor.client)})
        raise InputError.at("", BadName.unknown_edition(name=name, editions=known))
    return entry


def _edition(name: str, client: str, data_dir: str | None) -> Edition:
    try:
        return active_editions(data_dir, [name], client)[0][0]
    except InputError as error:
        # There is no request here for a pointer to point into.
        raise InputError(
            Fault(fault.pointer.removeprefix("/catalogues/0"), fault.message) for fault in error.faults
        ) from None
