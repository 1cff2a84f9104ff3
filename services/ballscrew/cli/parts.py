"""`ballscrew catalogue search` and `equivalents`: what a text says, and the parts for it."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any

import click

from ballscrew.api.part_documents import equivalent_document, part_document, reading_document, wanted_document
from ballscrew.catalogue.codes import MAX_CODE_LENGTH
from ballscrew.catalogue.model import Hand
from ballscrew.catalogue.search import search_and_read
from ballscrew.catalogue.suggestions import names_near
from ballscrew.catalogue.wanted import read_wanted, replacements
from ballscrew.cli.options import (
    active_editions,
    active_lists,
    client_option,
    data_dir_option,
    json_option,
    price_list_option,
)
from ballscrew.cli.printing import total_of
from ballscrew.cli.terminal import print_json, printable
from ballscrew.engine.pricing.equivalents import Counteroffers
from ballscrew.engine.pricing.quoting import shop_of
from ballscrew.errors import InputError
from ballscrew.messages import Message
from ballscrew.messages.parts import Listing
from ballscrew.messages.requests import BadField

_Document = dict[str, Any]
_FITS = {True: Listing.bolts_in, False: Listing.differs, None: Listing.fit_unknown}


def _options(command: Callable[..., None]) -> Callable[..., None]:
    for option in (
        data_dir_option,
        client_option,
        json_option,
        click.option("--limit", type=click.IntRange(1), default=20, show_default=True, help="Parts to show."),
        click.argument("text", nargs=-1, required=True, callback=_joined),
    ):
        command = option(command)
    return command


def _joined(_context: click.Context, _parameter: click.Parameter, words: Sequence[str]) -> str:
    # Bytes that the terminal's encoding lacks arrive as surrogates, which cannot be printed.
    text = " ".join(words).encode(errors="replace").decode()
    if len(text) > MAX_CODE_LENGTH:
        raise InputError.at("TEXT", BadField.too_long(limit_characters=MAX_CODE_LENGTH))
    return text


@click.command()
@_options
def search(text: str, limit: int, as_json: bool, client: str, data_dir: str | None) -> None:
    """Find parts by a name, a size or a seller's TEXT."""
    editions, _ = active_editions(data_dir, None, client)
    found, lookup = search_and_read(text, editions)
    answer = {
        "items": [part_document(*each) for each in found[:limit]],
        "total": len(found),
        "nearest": names_near(text, lookup.said, editions) if lookup and not found else [],
        "reading": lookup and reading_document(lookup),
    }
    _print(answer, as_json)


@click.command()
@_options
@click.option("--hand", type=click.Choice(["right", "left"]), help="In place of the text's.")
@price_list_option
def equivalents(
    text: str,
    hand: Hand | None,
    price_list: str | None,
    limit: int,
    as_json: bool,
    client: str,
    data_dir: str | None,
) -> None:
    """List replacements for a part, a size or a seller's TEXT."""
    editions, _ = active_editions(data_dir, None, client)
    wanted = read_wanted(text, editions, hand=hand)
    found = replacements(wanted, wanted.original, editions)
    lists = active_lists(data_dir, {"price_list": price_list} if price_list else {}, client)
    offers = Counteroffers(wanted, editions, shop_of(lists))
    items = [equivalent_document(each, offers.of(each)) for each in found[:limit]]
    _print(wanted_document(wanted) | {"items": items, "total": len(found)}, as_json)


def _print(answer: _Document, as_json: bool) -> None:
    if as_json:
        print_json(answer)
        return
    for line in _lines(answer):
        click.echo(printable(str(line)))


def _lines(answer: _Document) -> Iterator[Message | str]:
    if reading := answer["reading"]:
        if reading["summary"]:
            yield reading["summary"]
        if reading["unread"]:
            yield Listing.unread(pieces=reading["unread"])
        yield from [answer["note"]] if "note" in answer else (note["message"] for note in reading["notes"])
    parts = [item.get("part", item) for item in answer["items"]]
    width = max((len(part["id"]) for part in parts), default=0)
    for part, item in zip(parts, answer["items"], strict=True):
        size = f"{part['nominal_diameter_mm']:g}x{part['lead_mm']:g}"
        fit = _FITS[item["bolts_in"]]() if "bolts_in" in item else ""
        yield f"{part['id']:<{width}}  {size:<7}  {fit}  {', '.join(item.get('differences', ()))}".rstrip()
        if item.get("quote", {}).get("lines"):
            yield f"{'':<{width}}  {item['ordering_code']}  {total_of(item['quote'])}"
    yield Listing.shown(shown=len(parts), total=answer["total"])
    if answer.get("nearest"):
        yield Listing.nearest_names(names=answer["nearest"])
