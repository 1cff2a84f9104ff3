"""`ballscrew backup` and `ballscrew health`."""

import os
import shutil
import socket
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

import click

from ballscrew.cli.options import data_dir_option, store_at
from ballscrew.messages.commands import CommandFailure, Printed
from ballscrew.monitoring.heartbeats import ROLES, alive

_UNFINISHED = ".unfinished-ballscrew-backup"


@click.command()
@click.argument("file", type=click.Path(dir_okay=False, path_type=Path))
@data_dir_option
def backup(file: Path, data_dir: str | None) -> None:
    """Copy the embedded database to FILE, also while the service runs."""
    store = store_at(data_dir)
    if not store.is_sqlite:
        raise click.ClickException(str(CommandFailure.not_embedded()))
    if file.exists():
        raise click.ClickException(str(CommandFailure.file_exists(file=str(file))))
    if not file.parent.is_dir():
        raise click.ClickException(str(CommandFailure.no_folder(folder=str(file.parent))))
    with _drafted(file) as draft, store.read() as connection:
        connection.exec_driver_sql("VACUUM INTO ?", (str(draft),))
    click.echo(Printed.backup_written(file=str(file)))


@contextmanager
def _drafted(file: Path) -> Iterator[Path]:
    """Under its name the file appears whole or not at all, and only its owner can read it.

    The draft has a folder beside it, with a lock that ends with the process. So the next backup can tell
    what a killed one left from what a running one holds.
    """
    import fcntl  # Windows has none, and `--help` imports this module

    for folder in file.parent.glob(f"*{_UNFINISHED}"):
        with suppress(OSError), (folder / "lock").open("r+b") as lock:
            fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
            shutil.rmtree(folder)
    with (
        tempfile.TemporaryDirectory(dir=file.parent, prefix=f"{file.name}.", suffix=_UNFINISHED) as name,
        Path(name, "lock").open("wb") as lock,
    ):
        fcntl.flock(lock, fcntl.LOCK_EX)
        draft = Path(name, "draft")
        draft.touch(mode=0o600)
        yield draft
        with draft.open("r+b") as written:
            os.fsync(written.fileno())
        draft.rename(file)


@click.command()
@click.argument("role", type=click.Choice(ROLES))
@data_dir_option
def health(role: str, data_dir: str | None) -> None:
    """Succeed if this host has a live worker of that queue, or a scheduler."""
    with store_at(data_dir).read() as connection:
        count = alive(connection, socket.gethostname())[role]
    if not count:
        raise click.ClickException(str(CommandFailure.role_not_alive(role=role)))
    click.echo(Printed.alive(role=role, count=count))
