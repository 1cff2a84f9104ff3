"""Finding programs, free ports and the moment when something has happened."""

import os
import shutil
import socket
import time
from pathlib import Path

import pytest


def need(program, how_to_get_it):
    """The program's path. Without it the test is skipped, which in CI is a failure."""
    debian_postgresql = sorted(Path("/usr/lib/postgresql").glob("*/bin"), reverse=True)
    path = shutil.which(
        program, path=os.pathsep.join([*map(str, debian_postgresql), os.environ["PATH"], "/usr/sbin"])
    )
    return path or pytest.skip(f"{program} is not installed: {how_to_get_it}")


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


def wait_until(condition, what="the condition", timeout_s=90):
    """The condition's first true value. The limit only ends a hang: it measures nothing."""
    deadline = time.monotonic() + timeout_s
    while not (value := condition()):
        assert time.monotonic() < deadline, f"Gave up waiting for {what}."
        time.sleep(0.05)
    return value
