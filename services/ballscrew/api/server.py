"""Runs the application under gunicorn."""

import math
import socket
from typing import Any

from flask import Flask
from gunicorn.app.base import BaseApplication
from gunicorn.glogging import Logger

from ballscrew.api.app import create_app
from ballscrew.api.front.inbox import Inbox
from ballscrew.api.front.worker import Worker
from ballscrew.jobs.warming import warm_up
from ballscrew.store.database import Store


class Server(BaseApplication):  # type: ignore[misc]
    def __init__(self, store: Store, listener: socket.socket) -> None:
        self.store = store
        self.listener = listener
        self.heavy_processes = math.ceil(store.settings.api_processes / 2)
        self.light_inbox, self.heavy_inbox = Inbox(), Inbox()
        super().__init__()

    def load_config(self) -> None:
        settings = self.store.settings
        options = {
            "bind": f"fd://{self.listener.detach()}",
            "worker_class": Worker,
            "workers": settings.api_processes + self.heavy_processes,
            "graceful_timeout": math.ceil(settings.drain_s),
            "limit_request_line": 8190,  # gunicorn's most
            "preload_app": True,
            "loglevel": "warning",
            "control_socket_disable": True,
            "logger_class": _RootLogger,
            "pre_fork": self._prepare_process,
            "post_worker_init": _start_process,
            "worker_exit": _end_process,
        }
        for name, value in options.items():
            self.cfg.set(name, value)

    def load(self) -> Flask:
        app = create_app(self.store)
        warm_up(self.store)
        self.store.close()
        return app

    def _prepare_process(self, arbiter: Any, worker: Worker) -> None:
        """A process that replaces another gets the role that has come free."""
        # Gunicorn keeps the newest processes, also when SIGHUP has it start all anew beside the old ones.
        staying = sorted(arbiter.WORKERS.values(), key=lambda other: -other.age)[: self.cfg.workers - 1]
        worker.is_for_heavy = sum(other.is_for_heavy for other in staying) < self.heavy_processes
        worker.light_inbox, worker.heavy_inbox = self.light_inbox, self.heavy_inbox
        worker.timeout_s = self.store.settings.client_timeout_s


class _RootLogger(Logger):  # type: ignore[misc]
    """Gunicorn's messages go the way of all others."""

    def setup(self, cfg: Any) -> None:
        self.error_log.propagate = True


def _end_process(_arbiter: Any, worker: Any) -> None:
    if app := getattr(worker, "wsgi", None):
        app.extensions["request_counts"].flush()


def _start_process(worker: Any) -> None:
    worker.wsgi.extensions["request_counts"].keep_flushing()
    worker.wsgi.extensions["is_stopping"] = lambda: not worker.alive
