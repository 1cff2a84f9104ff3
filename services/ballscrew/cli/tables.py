"""What the commands that read or write a table share."""

import io
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import IO, Any, TypeVar

import click

from ballscrew.tables import MEDIA_TYPES, Format

_Command = TypeVar("_Command", bound=Callable[..., Any])


def reading_options(command: _Command) -> _Command:
    """The fields of `tables.Options`."""
    marks = click.Choice(["point", "comma"])
    command = click.option("--sheet", help="Of a workbook with several tables.")(command)
    command = click.option("--encoding", help="Of a CSV file, such as cp1250, if it is not found.")(command)
    return click.option("--decimal", type=marks, help="The decimal mark, if the file leaves it open.")(
        command
    )


def writing_options(command: _Command) -> _Command:
    formats, path = click.Choice(list(MEDIA_TYPES)), click.Path(dir_okay=False, path_type=Path)
    command = click.option("--format", type=formats, help="[default: by the file's name, else csv]")(command)
    return click.option("-o", "--output", type=path, help="[default: standard output]")(command)


def seekable(file: IO[bytes], max_bytes: int) -> IO[bytes]:
    """A pipe is read into memory, one byte past the limit at most."""
    return file if file.seekable() else io.BytesIO(file.read(max_bytes + 1))


def output_format(format: Format | None, output: Path | None) -> Format:
    return format or ("xlsx" if output and output.suffix.lower() == ".xlsx" else "csv")


def write_output(pieces: Iterable[bytes], output: Path | None) -> None:
    with click.open_file(output or "-", "wb") as file:
        file.writelines(pieces)
