"""Plain text and JSON for standard output."""

from collections.abc import Iterable, Iterator, Sequence

import click
import msgspec


def printable(text: str, otherwise: str = "\ufffd") -> str:
    """On one line, and with nothing that a terminal would act on: a name may come from anyone's file."""
    return text if text.isprintable() else "".join(char if char.isprintable() else otherwise for char in text)


def aligned(rows: Sequence[Sequence[str]], numbers: range = range(0)) -> Iterator[str]:
    """A table's lines. `numbers` are the columns that are set to the right."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        cells = (
            cell.rjust(width) if index in numbers else cell.ljust(width)
            for index, (cell, width) in enumerate(zip(row, widths, strict=True))
        )
        yield "  ".join(cells).rstrip()


def print_json(document: object) -> None:
    click.echo(msgspec.json.format(msgspec.json.encode(document)))


def json_list(entries: Iterable[bytes]) -> Iterator[bytes]:
    """Piece by piece, with an entry on each line."""
    yield b"["
    for index, entry in enumerate(entries):
        yield (b",\n" if index else b"\n") + entry
    yield b"\n]\n"
