"""What the commands that read or write a file share."""

from collections.abc import Callable, Iterable
from pathlib import Path
from tempfile import TemporaryFile
from typing import IO, Any, TypeVar

import click

from ballscrew.messages.commands import CommandFailure
from ballscrew.tables import MEDIA_TYPES, Format
from ballscrew.tables.cells import MB

_Command = TypeVar("_Command", bound=Callable[..., Any])

ignore_option = click.option(
    "--ignore", multiple=True, metavar="COLUMN", help="Leave it out; '*' is every unknown one."
)
output_option = click.option(
    "-o", "--output", type=click.Path(dir_okay=False, path_type=Path), help="[default: standard output]"
)


def reading_options(command: _Command) -> _Command:
    """The fields of `tables.Options`."""
    marks = click.Choice(["point", "comma"])
    command = click.option("--sheet", help="Of a workbook with several tables.")(command)
    command = click.option("--encoding", help="Of a CSV file, such as cp1250, if it is not found.")(command)
    return click.option("--decimal", type=marks, help="The decimal mark, if the file leaves it open.")(
        command
    )


def writing_options(command: _Command) -> _Command:
    formats = click.Choice(list(MEDIA_TYPES))
    command = click.option("--format", type=formats, help="[default: by the file's name, else csv]")(command)
    return output_option(command)


def seekable(file: IO[bytes], max_bytes: int) -> IO[bytes]:
    """A pipe is copied to a file that ends with the command, far enough to show that it is too large."""
    if file.seekable():
        return file
    copy = click.get_current_context().with_resource(TemporaryFile())  # noqa: SIM115
    while copy.tell() <= max_bytes and (block := file.read(MB)):
        copy.write(block)
    copy.seek(0)
    return copy


def ending_of(output: Path | None) -> str:
    return output.suffix.lower().removeprefix(".") if output else ""


def require_folder(output: Path | None) -> None:
    """Call it before work that is slow, or that cannot be taken back."""
    if output and not output.parent.is_dir():
        missing = CommandFailure.no_folder__of_option(folder=str(output.parent))
        raise click.BadParameter(str(missing), param_hint="--output")


def output_format(format: Format | None, output: Path | None) -> Format:
    return format or ("xlsx" if ending_of(output) == "xlsx" else "csv")


def write_output(pieces: Iterable[bytes], output: Path | None) -> None:
    with click.open_file(output or "-", "wb") as file:
        file.writelines(pieces)
