"""The baselines' servers, with nothing of the product: `echo PORT THREADS`, or `celery REDIS_URL`."""

import sys

from celery import Celery
from flask import Flask, request
from gunicorn.app.base import BaseApplication

PROGRAM = (sys.executable, "-P", __file__)


class Echo(BaseApplication):
    def __init__(self, port, threads):
        self.options = {"bind": f"127.0.0.1:{port}", "worker_class": "gthread", "threads": threads}
        super().__init__()

    def load_config(self):
        for name, value in (self.options | {"keepalive": 75, "control_socket_disable": True}).items():
            self.cfg.set(name, value)

    def load(self):
        app = Flask("echo")
        app.post("/")(lambda: (request.get_data(), {"Content-Type": "application/json"}))
        return app


def _nothing():
    pass


def celery_app(redis_url):
    """Its task's result comes back through Redis, which wakes the caller without polling."""
    app = Celery("bare", broker=redis_url, backend=redis_url, set_as_current=False)
    app.task(_nothing, name="nothing", shared=False)
    return app


if __name__ == "__main__":
    if sys.argv[1] == "echo":
        Echo(*sys.argv[2:]).run()
    else:
        quiet = {"without_mingle": True, "without_gossip": True, "without_heartbeat": True}
        celery_app(sys.argv[2]).Worker(pool="solo", concurrency=1, quiet=True, **quiet).start()
