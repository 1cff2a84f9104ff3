"""The service's separate processes, set up by `BALLSCREW_*` variables."""

import errno
import os
import platform
import signal
import socket
import sys
import threading
from collections.abc import Sequence
from typing import TYPE_CHECKING

import click

from ballscrew.cli.options import data_dir_option, store_at
from ballscrew.logs import configure_logging
from ballscrew.messages.commands import CommandFailure, Printed
from ballscrew.messages.requests import CannotServe
from ballscrew.settings import Settings

if TYPE_CHECKING:
    from ballscrew.jobs.model import Queue
    from ballscrew.store.database import Store

host_option = click.option("--host", default="127.0.0.1", show_default=True, help="The address to listen on.")
port_option = click.option(
    "--port", type=click.IntRange(0, 65_535), default=8000, show_default=True, help="0 takes a free one."
)


def _end_with_the_supervisor(_context: click.Context, _option: click.Parameter, supervised: bool) -> None:
    """`serve` holds the other end of standard input. If it is killed, nothing is left behind."""

    def watch() -> None:
        os.read(0, 1)
        os.killpg(os.getpid(), signal.SIGKILL)

    if supervised:
        threading.Thread(target=watch, name="supervisor", daemon=True).start()


supervised_option = click.option(
    "--supervised", is_flag=True, hidden=True, expose_value=False, callback=_end_with_the_supervisor
)


def require_linux() -> None:
    """Windows cannot fork, and macOS's libraries are not safe in a forked process."""
    if (system := platform.system()) != "Linux":
        raise click.ClickException(str(CannotServe.wrong_system(system=system.replace("Darwin", "macOS"))))


def listen(store: "Store", host: str, port: int) -> socket.socket:
    """Refuses to open the service to other machines while it asks for no key."""
    from ballscrew.access.keyring import Keyring
    from ballscrew.access.origins import is_loopback

    if not is_loopback(host) and Keyring(store).is_open():
        raise click.ClickException(str(CommandFailure.keys_needed(host=host)))
    try:
        family = socket.AF_INET6 if ":" in host else socket.AF_INET
        return socket.create_server((host.strip("[]"), port), family=family, backlog=2048)
    except OSError as error:
        if error.errno == errno.EADDRINUSE:
            failure = CommandFailure.cannot_listen__port_in_use(host=host, port=port)
        else:
            failure = CommandFailure.cannot_listen(host=host, port=port, reason=error.strerror)
        raise click.ClickException(str(failure)) from error


@click.command()
@host_option
@port_option
@data_dir_option
@supervised_option
@click.option("--socket-fd", type=int, hidden=True)
def api(host: str, port: int, data_dir: str | None, socket_fd: int | None) -> None:
    """Run the HTTP API alone."""
    require_linux()
    from ballscrew.api.server import Server

    configure_logging()
    store = store_at(data_dir)
    Server(store, listen(store, host, port) if socket_fd is None else socket.socket(fileno=socket_fd)).run()


@click.command()
@click.option(
    "--queue",
    "queues",
    type=click.Choice(["interactive", "bulk"]),
    multiple=True,
    default=["interactive", "bulk"],
    help="Work only from this queue.  [default: both, interactive first]",
)
@data_dir_option
@supervised_option
def worker(queues: Sequence["Queue"], data_dir: str | None) -> None:
    """Run one worker. For more throughput, run more."""
    require_linux()
    from ballscrew.monitoring.heartbeats import beating
    from ballscrew_worker.worker import run_worker

    configure_logging()
    store = store_at(data_dir)
    with beating(store, queues):
        sys.exit(run_worker(store, queues))


@click.command()
@data_dir_option
@supervised_option
def scheduler(data_dir: str | None) -> None:
    """Run the recurring duties: rescuing jobs, sending webhooks, sealing the audit trail."""
    require_linux()
    from ballscrew.audit.chain import seal
    from ballscrew.axes.settling import Settler
    from ballscrew.jobs.scheduler import Duty, run_scheduler
    from ballscrew.jobs.schedules.firing import fire_due
    from ballscrew.jobs.sweeper import sweep
    from ballscrew.jobs.webhooks import send_due
    from ballscrew.monitoring.heartbeats import SCHEDULER, beating
    from ballscrew.store.idempotency import drop_old_answers

    configure_logging()
    stopping = threading.Event()
    for number in (signal.SIGTERM, signal.SIGINT):
        signal.signal(number, lambda *_: stopping.set())
    store = store_at(data_dir)
    duties = [
        Duty(seal, every_s=1.0),
        Duty(sweep, every_s=1.0),
        Duty(fire_due, every_s=1.0),
        Duty(send_due, every_s=1.0),
        Duty(Settler().settle_fleets, every_s=2.0),
        Duty(drop_old_answers, every_s=60.0),
    ]
    with beating(store, [SCHEDULER]):
        run_scheduler(store, duties, stopping)


@click.command()
@data_dir_option
def migrate(data_dir: str | None) -> None:
    """Create or upgrade the database, with the bundled catalogues."""
    from ballscrew.store import schema

    schema.migrate(Settings.from_environment(data_dir=data_dir), tell=click.echo).close()
    click.echo(Printed.migrated())
