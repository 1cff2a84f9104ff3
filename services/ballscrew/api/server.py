"""Runs the application under gunicorn."""

import math
import socket
from typing import Any

from flask import Flask
from gunicorn.app.base import BaseApplication
from gunicorn.glogging import Logger

from ballscrew.api.app import create_app
from ballscrew.store.database import Store
from ballscrew.store.editions import editions_for
from ballscrew.store.events import SHARED


class Server(BaseApplication):  # type: ignore[misc]
    def __init__(self, store: Store, listener: socket.socket) -> None:
        self.store = store
        self.listener = listener
        super().__init__()

    def load_config(self) -> None:
        settings = self.store.settings
        options = {
            "bind": f"fd://{self.listener.detach()}",
            "worker_class": "gthread",
            "workers": settings.api_processes,
            "threads": settings.api_threads,
            "graceful_timeout": math.ceil(settings.drain_s),
            "keepalive": 75,  # longer than a proxy's usual 60 s, so that the proxy closes first
            "preload_app": True,
            "loglevel": "warning",
            "control_socket_disable": True,
            "logger_class": _RootLogger,
            "post_worker_init": _start_process,
            "worker_exit": _end_process,
        }
        for name, value in options.items():
            self.cfg.set(name, value)

    def load(self) -> Flask:
        editions_for(self.store, SHARED)  # read once, before the fork
        self.store.close()
        return create_app(self.store)


class _RootLogger(Logger):  # type: ignore[misc]
    """Gunicorn's messages go the way of all others."""

    def setup(self, cfg: Any) -> None:
        self.error_log.propagate = True


def _end_process(_arbiter: Any, worker: Any) -> None:
    if app := getattr(worker, "wsgi", None):
        app.extensions["request_counts"].flush()


def _start_process(worker: Any) -> None:
    worker.wsgi.extensions["request_counts"].keep_flushing()
    worker.wsgi.extensions["waiting_room"].closing = lambda: not worker.alive
