"""`ballscrew backup` and `ballscrew health`."""

import os
import socket
import tempfile
from pathlib import Path

import click

from ballscrew.cli.options import data_dir_option, store_at
from ballscrew.monitoring.heartbeats import ROLES, alive


@click.command()
@click.argument("file", type=click.Path(dir_okay=False, path_type=Path))
@data_dir_option
def backup(file: Path, data_dir: str | None) -> None:
    """Copy the embedded database to FILE, also while the service runs."""
    store = store_at(data_dir)
    if not store.is_sqlite:
        raise click.ClickException("This copies only the embedded database. For PostgreSQL, use pg_dump.")
    if file.exists():
        raise click.ClickException(f"{file} exists already.")
    if not file.parent.is_dir():
        raise click.ClickException(f"There is no folder {file.parent}.")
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
    click.echo(f"Wrote {file}. To restore it, put it in an empty data directory as ballscrew.db.")


@click.command()
@click.argument("role", type=click.Choice(ROLES))
@data_dir_option
def health(role: str, data_dir: str | None) -> None:
    """Succeed if this host has a live worker of that queue, or a scheduler."""
    with store_at(data_dir).read() as connection:
        count = alive(connection, socket.gethostname())[role]
    if not count:
        raise click.ClickException(f"This host has no live process with the role {role}.")
    click.echo(f"{role}: {count} alive")
