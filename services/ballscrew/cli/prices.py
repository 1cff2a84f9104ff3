"""`ballscrew prices`: import, list, export, compare and activate price lists, and update availability."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import IO, Literal

import click

from ballscrew.cli.clients import asked_client_option
from ballscrew.cli.options import (
    active_editions,
    client_option,
    data_dir_option,
    json_option,
    operator_name,
    store_at,
)
from ballscrew.cli.tables import (
    ignore_option,
    output_format,
    reading_options,
    seekable,
    write_output,
    writing_options,
)
from ballscrew.cli.terminal import print_json
from ballscrew.messages import Message
from ballscrew.messages.commands import Printed
from ballscrew.messages.price_lists import PriceLine
from ballscrew.prices.diff import Difference, RowDocument, diff_price_lists
from ballscrew.prices.example import EXAMPLE_FILE
from ballscrew.prices.exporting import export_price_list, template
from ballscrew.prices.model import PriceList
from ballscrew.prices.reading import read_availability, read_price_list
from ballscrew.prices.table import LIMITS
from ballscrew.store import price_documents, price_lists
from ballscrew.store.availability import current_availability, update_availability
from ballscrew.store.database import Store
from ballscrew.store.events import Actor
from ballscrew.tables import Format, Options

_NAMING_A_ROW = ("item", "maker", "for", "option", "manufacture", "grade", "clearance", "hand", "sku")


@click.group()
def prices() -> None:
    """Import, export, compare and activate price lists, and update availability."""


@prices.command("import")
@click.argument("file", type=click.File("rb"))
@click.option("--currency", help="Such as EUR. Needed where the file names none.")
@click.option("--name", help="Of the list.  [default: from the currency, as in prices-eur]")
@ignore_option
@reading_options
@click.option("--activate", is_flag=True, help="Make it the active list.")
@click.option("--dry-run", is_flag=True, help="Check the file, and store nothing.")
@json_option
@asked_client_option
@data_dir_option
def import_(
    file: IO[bytes],
    currency: str | None,
    name: str | None,
    ignore: Sequence[str],
    decimal: Literal["point", "comma"] | None,
    encoding: str | None,
    sheet: str | None,
    activate: bool,
    dry_run: bool,
    as_json: bool,
    client: str,
    data_dir: str | None,
) -> None:
    """Import a spreadsheet as a price list: all of it, or nothing."""
    store = None if dry_run else store_at(data_dir, create=True)
    imported = read_price_list(
        seekable(file, LIMITS.size_bytes),
        active_editions(data_dir, client=client)[0],
        currency=currency,
        name=name,
        ignore=ignore,
        options=Options(decimal, encoding, sheet),
    )
    price_list, entry, kept = imported.price_list, None, None
    if store:
        kept = price_lists.keep_price_list(
            store, Actor(client, operator_name()), imported, make_active=activate
        )
        entry = price_lists.require_price_list(store, client, price_list.id, "")
    if as_json:
        return print_json(price_documents.import_document(imported, entry, kept))
    done = PriceLine.imported if entry else PriceLine.checked
    click.echo(done(price_list=price_list.id, count=len(price_list.rows), currency=price_list.currency))
    for note in imported.notes + (kept.notes if kept else []):
        click.echo(Printed.import_note(note=note))
    for flag in imported.flags:
        click.echo(PriceLine.flag(row=flag.row, reason=flag.message))
    if kept and imported.stock:
        click.echo(PriceLine.stock_updated(count=kept.stock_changed))
    if entry:
        click.echo(_standing(entry))
    return None


@prices.command("list")
@json_option
@client_option
@data_dir_option
def list_(as_json: bool, client: str, data_dir: str | None) -> None:
    """List the price lists, newest first; * marks the active one."""
    entries = price_lists.list_price_lists(store_at(data_dir, create=True), client)
    if as_json:
        return print_json(list(map(price_documents.entry_document, entries)))
    if not entries:
        click.echo(PriceLine.none_stored())
    width = max((len(entry.id) for entry in entries), default=0)
    for entry in entries:
        mark, rows = "*" if entry.active else " ", PriceLine.row_count(count=entry.row_count)
        click.echo(f"{mark} {entry.id:<{width}}  {entry.currency}  {entry.created_at:%Y-%m-%d}  {rows}")
    return None


@prices.command()
@click.argument("price_list")
@asked_client_option
@data_dir_option
def activate(price_list: str, client: str, data_dir: str | None) -> None:
    """Make a list the active one. Running services follow at once."""
    store = store_at(data_dir)
    entry = price_lists.require_price_list(store, client, price_list, "")
    price_lists.activate_price_list(store, Actor(client, operator_name()), entry)
    click.echo(_standing(entry._replace(active=True)))


@prices.command()
@click.argument("price_list")
@asked_client_option
@data_dir_option
def deactivate(price_list: str, client: str, data_dir: str | None) -> None:
    """Take back an activation. Requests that name no list then get no quotes."""
    store = store_at(data_dir)
    entry = price_lists.require_price_list(store, client, price_list, "")
    price_lists.deactivate_price_list(store, Actor(client, operator_name()), entry)
    click.echo(_standing(entry._replace(active=False)))


@prices.command()
@click.argument("price_list")
@writing_options
@client_option
@data_dir_option
def export(
    price_list: str, output: Path | None, format: Format | None, client: str, data_dir: str | None
) -> None:
    """Write a list, with today's availability, in the form that import reads."""
    store = store_at(data_dir)
    loaded, stock = _loaded(store, client, price_list), current_availability(store, client)
    write_output(export_price_list(loaded, output_format(format, output), stock), output)


@prices.command("template")
@writing_options
def template_(output: Path | None, format: Format | None) -> None:
    """Write a table to fill in, with a few example rows."""
    write_output(template(output_format(format, output)), output)


@prices.command()
def example() -> None:
    """Print a whole list of NBS and IPIRANGA parts as CSV. Its prices are made up."""
    write_output([EXAMPLE_FILE.read_bytes()], None)


@prices.command()
@click.argument("before")
@click.argument("after")
@json_option
@client_option
@data_dir_option
def diff(before: str, after: str, as_json: bool, client: str, data_dir: str | None) -> None:
    """List the rows that AFTER adds, removes and changes."""
    store = store_at(data_dir)
    difference = diff_price_lists(_loaded(store, client, before), _loaded(store, client, after))
    if as_json:
        print_json(difference)
    else:
        click.echo("\n".join(map(str, _diff_lines(difference))))


@prices.command()
@click.argument("file", type=click.File("rb"))
@reading_options
@json_option
@asked_client_option
@data_dir_option
def availability(
    file: IO[bytes],
    decimal: Literal["point", "comma"] | None,
    encoding: str | None,
    sheet: str | None,
    as_json: bool,
    client: str,
    data_dir: str | None,
) -> None:
    """Update availability from a table with the columns sku, stock and lead_time_days."""
    changes = read_availability(seekable(file, LIMITS.size_bytes), Options(decimal, encoding, sheet))
    store = store_at(data_dir)
    updated = update_availability(store, Actor(client, operator_name()), changes)
    unlisted = price_documents.unlisted_skus(store, client, changes)
    if as_json:
        return print_json(price_documents.update_document(updated, unlisted))
    click.echo(PriceLine.stock_updated(count=updated.changed))
    if unlisted:
        click.echo(PriceLine.unlisted(skus=unlisted))
    return None


def _diff_lines(difference: Difference) -> Iterator[Message | str]:
    added, removed, changed = difference["added"], difference["removed"], difference["changed"]
    yield PriceLine.difference(
        before=difference["against"],
        after=difference["price_list"],
        added=len(added),
        removed=len(removed),
        changed=len(changed),
    )
    if currency := difference["currency"]:
        yield f"~ {currency['before']} -> {currency['after']}"
    yield from (f"+ {_named(row)}: {_shown('price', row['price'])}" for row in added)
    yield from (f"- {_named(row)}" for row in removed)
    for entry in changed:
        yield f"~ {_named(entry['row'])}"
        for change in entry["changes"]:
            field = change["field"]
            yield f"    {field}: {_shown(field, change['before'])} -> {_shown(field, change['after'])}"


def _named(row: RowDocument) -> str:
    words = [str(row[name]) for name in _NAMING_A_ROW if row[name]]
    return " ".join(words if row["min_quantity"] == 1 else [*words, f"({row['min_quantity']}+)"])


def _shown(field: str, value: object) -> object:
    return value or (PriceLine.on_request() if field == "price" else "-")


def _standing(entry: price_lists.ListEntry) -> Message:
    return (PriceLine.is_active if entry.active else PriceLine.is_inactive)(price_list=entry.id)


def _loaded(store: Store, client: str, name: str) -> PriceList:
    return price_lists.load_price_list(store, price_lists.require_price_list(store, client, name, "").hash)
