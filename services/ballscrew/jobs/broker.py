"""Celery's settings, and the one message that we send: "there is work in this queue".

A message names no job, so one that is lost, late or doubled does no harm.
"""

import logging
import os
import threading
from contextlib import suppress
from functools import cache
from pathlib import Path
from queue import Full
from queue import Queue as Mailbox
from typing import Any, NamedTuple

from celery import Celery

from ballscrew.jobs.model import Queue
from ballscrew.settings import Settings
from ballscrew.store.redis_client import broker_url

WAKE_TASK = "ballscrew.wake"
_MOST_UNSENT = 64

log = logging.getLogger(__name__)


def broker_folder(settings: Settings) -> Path:
    return Path(settings.data_dir).absolute() / "broker"


def celery_app(settings: Settings) -> Celery:
    app = Celery("ballscrew", set_as_current=False, fixups=[])
    app.conf.update(
        task_ignore_result=True,
        task_publish_retry=False,
        task_default_queue="interactive",
        broker_connection_max_retries=None,
        broker_connection_retry_on_startup=True,
        broker_channel_error_retry=True,
        worker_prefetch_multiplier=1,
        worker_enable_remote_control=False,
        worker_hijack_root_logger=False,
        worker_redirect_stdouts=False,
    )
    options: dict[str, Any]
    if not settings.broker_url:
        url = "filesystem://localhost"
        app.conf.broker_transport = "ballscrew.jobs.folder_transport:Transport"
        options = {"folder": str(broker_folder(settings))}
    else:
        url = broker_url(settings)
        # With emulated acknowledgements, workers exit or hang when Redis comes back empty.
        options = {"ack_emulation": False, "socket_keepalive": True, "global_keyprefix": "ballscrew:"}
        options |= {"socket_connect_timeout": 2, "socket_timeout": 2}
    app.conf.update(broker_read_url=url, broker_write_url=url, broker_transport_options=options)
    return app


def connect(app: Celery) -> Any:
    """A connection that gives up at once where the broker is dead or frozen."""
    impatient = {"max_retries": 0, "socket_connect_timeout": 0.5, "socket_timeout": 0.5}
    return app.connection_for_write(transport_options=impatient)


def wake(settings: Settings, queue: Queue, workers: int = 1, *, unless_pending: bool = False) -> None:
    """Returns at once and never fails: the sweeper makes up for a message that was not sent."""
    with suppress(Full):
        for _ in range(workers):
            _mailbox(os.getpid()).put_nowait(_Call(settings, queue, workers if unless_pending else None))


class _Call(NamedTuple):
    settings: Settings
    queue: Queue
    enough: int | None  # pending messages that make this one needless


@cache
def _mailbox(pid: int) -> Mailbox[_Call]:
    """Each process has its own, since the sending thread does not survive a fork."""
    mailbox: Mailbox[_Call] = Mailbox(_MOST_UNSENT)
    threading.Thread(target=_send, args=[mailbox], name="broker", daemon=True).start()
    return mailbox


def _send(mailbox: Mailbox[_Call]) -> None:
    connected_for, producer, failing = None, None, False
    while True:
        settings, queue, enough = mailbox.get()
        try:
            if producer is None or settings != connected_for:
                app, connected_for = celery_app(settings), settings
                producer = app.amqp.Producer(connect(app), auto_declare=False)
            if enough is None or producer.channel.queue_declare(queue).message_count < enough:
                app.send_task(WAKE_TASK, queue=queue, producer=producer, ignore_result=True)
            failing = False
        except Exception as error:  # each transport has errors of its own
            if not failing:
                log.warning("The broker cannot be reached; jobs wait in the database. %s", error)
            if producer:
                with suppress(Exception):
                    producer.connection.collect()
            producer, failing = None, True
