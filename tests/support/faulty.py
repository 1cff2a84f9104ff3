"""`ballscrew`, with a worker that misbehaves on jobs whose reference asks for it."""

import hashlib
import os
import sys
import time
from contextlib import suppress
from pathlib import Path

FAULTY = (sys.executable, "-P", __file__)


def misbehaving(run):
    def run_badly(task):
        match (task.job.reference or "").split(" ", 1):
            case ["poison"]:
                os._exit(1)
            case ["hold", path]:  # until that file exists
                while not Path(path).exists():
                    time.sleep(0.02)
            case ["spin"]:
                while True:
                    with suppress(Exception):
                        sum(range(1000))
            case ["deaf"]:  # hours in compiled code, which no signal interrupts
                hashlib.pbkdf2_hmac("sha512", b"", b"", 2**31 - 1)
        return run(task)

    return run_badly


if __name__ == "__main__":
    from ballscrew.cli.main import main
    from ballscrew.jobs import calculations

    calculations.run = misbehaving(calculations.run)
    main()
