"""`ballscrew backup` and `ballscrew health`."""

import os
import socket
import tempfile
from pathlib import Path

import click

from ballscrew.cli.options import data_dir_option, store_at
from ballscrew.messages.commands import CommandFailure, Printed
from ballscrew.monitoring.heartbeats import ROLES, alive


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
    # Under its name the file appears whole or not at all, and only its owner can read it.
    descriptor, name = tempfile.mkstemp(dir=file.parent, prefix=f".{file.name}.")
    draft = Path(name)
    try:
        with store.read() as connection:
            connection.exec_driver_sql("VACUUM INTO ?", (name,))
        os.fsync(descriptor)
        draft.rename(file)
    finally:
        os.close(descriptor)
        draft.unlink(missing_ok=True)
    click.echo(Printed.backup_written(file=str(file)))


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
