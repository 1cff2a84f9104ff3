"""`ballscrew axes`: the installed base, straight from the store."""

import math
import sys
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from datetime import date
from functools import partial
from itertools import chain
from pathlib import Path
from typing import IO, Any, TypeVar
from unicodedata import normalize

import click
import msgspec

from ballscrew import results
from ballscrew.axes import calendar, finding
from ballscrew.axes.basis import Basis
from ballscrew.axes.history import history_of
from ballscrew.axes.records import Assessed
from ballscrew.axes.refreshing import current
from ballscrew.axes.states import axis_document, state_on
from ballscrew.axes.summary import summarise_fleet
from ballscrew.axis_sheets.exporting import axes_sheet
from ballscrew.axis_sheets.files import AxisTable, Upload, accept
from ballscrew.axis_sheets.importing import ChunkImport, change_lines
from ballscrew.axis_sheets.lines import lines_of
from ballscrew.batches.layout import error_sentences
from ballscrew.batches.rows import Row
from ballscrew.cli.clients import asked_client_option
from ballscrew.cli.options import client_option, data_dir_option, json_option, operator_name, store_at
from ballscrew.cli.tables import output_format, reading_options, seekable, write_output, writing_options
from ballscrew.cli.terminal import aligned, json_list, printable
from ballscrew.errors import Fault, InputError
from ballscrew.jobs.axis_sources import filled_from_job
from ballscrew.messages import Message
from ballscrew.messages.axes import AxisProblem
from ballscrew.messages.axis_sheets import AxisLine
from ballscrew.results.axes import RISKS
from ballscrew.schemas.axes import DEFAULT_QUARTERS, AxisListQuery, AxisQuery, FleetQuery
from ballscrew.schemas.axis_imports import LIMITS, AxisImportQuery
from ballscrew.schemas.fields import Strict
from ballscrew.schemas.rows import ACTIONS
from ballscrew.schemas.validation import validate
from ballscrew.store.events import Actor
from ballscrew.tables import Format
from ballscrew.tables.dates import ORDERS

_Command = TypeVar("_Command", bound=Callable[..., Any])
_SHOWN_ROWS = 50
_AXES_AT_ONCE = 500

_as_of_option = click.option("--as-of", metavar="DATE", help="Such as 2027-06-30.  [default: today]")


def _filter_options(command: _Command) -> _Command:
    for option in (
        click.option("-q", "--search", "q", help="Words to find in its id, labels, screw or own fields."),
        click.option("--due-before", metavar="DATE"),
        click.option("--risk", multiple=True, type=click.Choice(RISKS), help="The gravest is any of these."),
        click.option("--part", help="By id, name or ordering code."),
        click.option("--tag", multiple=True, help="It has all of these."),
        *(click.option(f"--{name}") for name in ("site", "machine", "customer")),
    ):
        command = option(command)
    return _as_of_option(command)


@click.group()
def axes() -> None:
    """Import, list and sum up the installed base."""


@axes.command("import")
@click.argument("file", type=click.File("rb"))
@click.option("--dry-run", is_flag=True, help="Tell what would change, and change nothing.")
@click.option("--date-order", type=click.Choice(ORDERS), help="For dates such as 01/02/2024, if left open.")
@click.option("--keep", multiple=True, help="A column of your own; '*' is every unknown one.")
@click.option("--defaults", help="JSON: part of an axis, which each row is merged over.")
@reading_options
@json_option
@asked_client_option
@data_dir_option
def import_(file: IO[bytes], as_json: bool, client: str, data_dir: str | None, **given: Any) -> None:
    """Add, update and retire axes and readings from FILE. The status is 2 if any row is refused."""
    file = seekable(file, LIMITS.size_bytes)
    request = accept(file, _valid(AxisImportQuery, given))
    basis = Basis(store_at(data_dir, create=True), client)
    counts, readings, lines = Counter[str](), 0, dict[bool, list[object]]({True: [], False: []})
    for row in _imported(file, request, basis):
        counts[row["action"]] += 1
        readings += "reading" in row
        if as_json:
            click.echo(msgspec.json.encode(row))
        elif row["action"] == "refused" or (given["dry_run"] and row["action"] != "unchanged"):
            lines[row["action"] == "refused"] += _row_lines(row)
    shown = lines[True] + lines[False]
    for line in shown[:_SHOWN_ROWS]:
        click.echo(line)
    if len(shown) > _SHOWN_ROWS:
        click.echo(AxisLine.more_rows(count=len(shown) - _SHOWN_ROWS))
    done = AxisLine.imported__dry_run if given["dry_run"] else AxisLine.imported
    click.echo(done(rows=counts.total(), counts=_counts(counts, ACTIONS), readings=readings), err=as_json)
    sys.exit(2 if counts["refused"] else 0)


def _imported(file: IO[bytes], request: dict[str, Any], basis: Basis) -> Iterator[Row]:
    """A chunk is stored whole or not at all, and a second run leaves its rows unchanged."""
    store, actor = basis.store, Actor(basis.client, operator_name())

    def save(applied: ChunkImport) -> None:
        with store.write() as connection:
            applied.save(connection, actor)

    table = AxisTable(file, msgspec.convert(request["upload"], Upload))
    survey = table.survey()
    for chunk in table.axis_chunks(survey):
        sheet = lines_of(chunk, request.get("defaults", {}), basis.editions, basis.lists)
        applied = ChunkImport(basis, sheet, partial(filled_from_job, store, basis.client))
        if not request.get("dry_run"):
            applied.commit(partial(save, applied))
        yield from applied.rows
    for note in table.notes + survey.notes:
        click.echo(note, err=True)


def _row_lines(row: Row) -> Sequence[object]:
    if "errors" in row:
        return error_sentences(row)
    if changes := change_lines(row):
        return [
            AxisLine.row__changed(
                row=row["row"], axis_id=row["reference"], action=row["action"], changes=changes
            )
        ]
    return [AxisLine.row(row=row["row"], axis_id=row["reference"], action=row["action"])]


@axes.command("list")
@_filter_options
@click.option("--retired", is_flag=True, help="The retired axes, in place of those at work.")
@click.option("--sort", type=click.Choice(["id", "due_on"]), help="[default: id]")
@click.option("--no-replacements", is_flag=True, help="Seek none for a file or JSON, which is much quicker.")
@writing_options
@json_option
@client_option
@data_dir_option
def list_(
    output: Path | None,
    format: Format | None,
    as_json: bool,
    no_replacements: bool,
    client: str,
    data_dir: str | None,
    **given: Any,
) -> None:
    """List axes. With --format or --output, as a sheet that imports again."""
    query, basis = _valid(AxisListQuery, given), Basis(store_at(data_dir), client)
    day = _day(query)
    places = finding.find(basis, finding.conditions_of(query), day, sort=query.get("sort", "id"))
    found = chain.from_iterable(
        finding.load_found(basis, places[start : start + _AXES_AT_ONCE])
        for start in range(0, len(places), _AXES_AT_ONCE)
    )
    if as_json:
        documents = (axis_document(day, each, None if no_replacements else basis) for each in found)
        write_output(json_list(map(results.as_json, documents)), output)
    elif format or output:
        sheet = axes_sheet(
            basis, places, day, output_format(format, output), replacements=not no_replacements
        )
        write_output(sheet, output)
    elif places:
        headers = ("id", "customer", "machine", "part", "risk", "life_used", "due_on")
        _print_table([headers, *(_listed(day, each) for each in found)])
    else:
        click.echo(AxisLine.no_axes())


def _listed(day: date, assessed: Assessed) -> Sequence[object]:
    axis, state = assessed.axis, state_on(day, assessed)
    used = None if state.life_used is None else f"{math.floor(100 * state.life_used)} %"
    return axis.id, axis.customer, axis.machine, state.part_id, state.risk, used, state.due_on


@axes.command()
@click.argument("axis_id", metavar="ID")
@_as_of_option
@json_option
@client_option
@data_dir_option
def show(axis_id: str, as_json: bool, client: str, data_dir: str | None, **given: Any) -> None:
    """Show an axis, with its state, its replacement and its history."""
    day, basis = _day(_valid(AxisQuery, given)), Basis(store_at(data_dir), client)
    assessed = current(basis, [axis_id := normalize("NFC", axis_id)]).get(axis_id)
    if assessed is None:
        raise click.BadParameter(str(AxisProblem.no_such_axis(axis_id=axis_id)), param_hint="ID")
    if as_json:
        return write_output([results.as_json(axis_document(day, assessed, basis)), b"\n"], None)
    for line in _described(day, assessed, basis):
        click.echo(_plain(line))
    click.echo(AxisLine.history())
    entries = msgspec.to_builtins(history_of(basis.store, client, axis_id))
    return _print_table(
        (it["at"][:10], it["type"], it["person"] or it["key_name"] or it["actor"], "; ".join(_changes(it)))
        for it in entries
    )


def _changes(entry: dict[str, Any]) -> list[str]:
    lines = [] if entry["type"] == "axis.created" else change_lines(entry)
    old, new = (((entry["state"] or {}).get(side) or {}).get("risk") for side in ("old", "new"))
    return lines + change_lines({"changes": {"risk": {"old": old, "new": new}}} if old != new else {})


def _described(day: date, assessed: Assessed, basis: Basis) -> Iterator[object]:
    axis, state = assessed.axis, state_on(day, assessed, basis)
    yield ", ".join(filter(None, (axis.id, axis.machine, axis.customer, axis.site)))
    if axis.retired:
        yield AxisLine.retired(day=str(axis.retired.on))
    yield AxisLine.screw(screw=state.ordering_code or state.part_id, day=str(state.screw_installed_on))
    yield AxisLine.risks(day=str(state.as_of), risks=state.risks)
    if state.governing:
        yield AxisLine.rating(verdict=state.verdict, governing=state.governing, life_h=state.life_h)
    yield AxisLine.wear(hours_run=state.hours_run, used_percent=state.life_used and 100 * state.life_used)
    if state.due_on:
        yield AxisLine.due(day=str(state.due_on))
    if state.replacement:
        yield AxisLine.replacement(ordering_code=state.replacement.ordering_code)
    yield from (note.message for note in state.assumptions + state.warnings)


@axes.command()
@_filter_options
@click.option("--quarters", type=int, default=DEFAULT_QUARTERS, show_default=True, help="To plan for.")
@json_option
@client_option
@data_dir_option
def summary(as_json: bool, client: str, data_dir: str | None, **given: Any) -> None:
    """Count axes by risk, and say what to stock."""
    query, basis = _valid(FleetQuery, given), Basis(store_at(data_dir), client)
    fleet = summarise_fleet(basis, finding.conditions_of(query), _day(query), query["quarters"])
    if as_json:
        return write_output([results.as_json(fleet), b"\n"], None)
    counts = _counts(msgspec.structs.asdict(fleet.by_risk), RISKS)
    click.echo(
        AxisLine.fleet(axes=fleet.axes, day=str(fleet.as_of), counts=counts, discontinued=fleet.discontinued)
    )
    click.echo(AxisLine.stock() if fleet.stock else AxisLine.nothing_to_stock())
    if fleet.stock:
        rows = [
            (it.quarter, it.quantity, it.ordering_code, it.part_id, ", ".join(it.replaces))
            for it in fleet.stock
        ]
        _print_table([("quarter", "quantity", "ordering_code", "part_id", "replaces"), *rows])
    if fleet.later:
        click.echo(AxisLine.later(count=fleet.later))
    return None


def _valid(schema: type[Strict], given: Mapping[str, Any]) -> dict[str, Any]:
    """The options as the API's query has them. A fault names its option."""
    query = {
        name: list(value) if isinstance(value, tuple) else value
        for name, value in given.items()
        if value is not None and value != ()
    }
    try:
        validate(schema, query)
    except InputError as error:
        faults = (Fault("--" + it.pointer.split("/")[1].replace("_", "-"), it.message) for it in error.faults)
        raise InputError(faults) from None
    return query


def _day(query: Mapping[str, Any]) -> date:
    return date.fromisoformat(query["as_of"]) if "as_of" in query else calendar.today()


def _counts(counts: Mapping[str, int], names: Sequence[str]) -> list[Message]:
    shown = [name for name in names if counts[name]] or names[-1:]
    return [AxisLine.count(count=counts[name], what=name) for name in shown]


def _plain(value: object) -> str:
    return printable("" if value is None else str(value), " ")


def _print_table(rows: Iterable[Sequence[object]]) -> None:
    for line in aligned([list(map(_plain, row)) for row in rows]):
        click.echo(line)
