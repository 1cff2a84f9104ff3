"""Runs the application under gunicorn."""

import math
import socket
import struct
from http import HTTPStatus
from typing import Any

import msgspec
from flask import Flask
from gunicorn import util
from gunicorn.app.base import BaseApplication
from gunicorn.glogging import Logger

from ballscrew.api.app import create_app
from ballscrew.api.errors import PROBLEM_JSON
from ballscrew.jobs.warming import warm_up
from ballscrew.problems import status_problem
from ballscrew.store.database import Store


class Server(BaseApplication):  # type: ignore[misc]
    def __init__(self, store: Store, listener: socket.socket) -> None:
        self.store = store
        self.listener = listener
        super().__init__()

    def load_config(self) -> None:
        settings = self.store.settings
        # Accepted sockets inherit these. Without them a caller who falls silent keeps a thread for ever.
        for direction in (socket.SO_RCVTIMEO, socket.SO_SNDTIMEO):
            self.listener.setsockopt(
                socket.SOL_SOCKET, direction, struct.pack("ll", settings.client_timeout_s, 0)
            )
        util.write_error = _write_problem
        options = {
            "bind": f"fd://{self.listener.detach()}",
            "worker_class": "gthread",
            "workers": settings.api_processes,
            "threads": settings.api_threads,
            "graceful_timeout": math.ceil(settings.drain_s),
            "keepalive": 75,  # longer than a proxy's usual 60 s, so that the proxy closes first
            "limit_request_line": 8190,  # gunicorn's most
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
        app = create_app(self.store)
        warm_up(self.store)
        self.store.close()
        return app


class _RootLogger(Logger):  # type: ignore[misc]
    """Gunicorn's messages go the way of all others."""

    def setup(self, cfg: Any) -> None:
        self.error_log.propagate = True


def _write_problem(client: socket.socket, status: int, reason: str, message: str) -> None:
    """In place of gunicorn's HTML page, for a request that never reaches Flask."""
    document = status_problem(status, message.encode(errors="replace").decode() or reason)
    body, answered = msgspec.json.encode(document), HTTPStatus(document["status"])
    head = f"HTTP/1.1 {answered.value} {answered.phrase}\r\nConnection: close\r\n"
    head += f"Content-Type: {PROBLEM_JSON}\r\nContent-Length: {len(body)}\r\n\r\n"
    util.write_nonblock(client, head.encode() + body)


def _end_process(_arbiter: Any, worker: Any) -> None:
    if app := getattr(worker, "wsgi", None):
        app.extensions["request_counts"].flush()


def _start_process(worker: Any) -> None:
    worker.wsgi.extensions["request_counts"].keep_flushing()
    worker.wsgi.extensions["waiting_room"].closing = lambda: not worker.alive
