"""Reads the README and docs/, so that tests can hold them to the product."""

import os
import re
import subprocess
import sysconfig
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
PAGES = ["README.md", *(f"docs/{path.name}" for path in sorted(ROOT.glob("docs/*.md")))]
ADDRESS = "http://127.0.0.1:8000"


def page(name, url=ADDRESS):
    return (ROOT / name).read_text(encoding="utf-8").replace(ADDRESS, url)


def blocks(text, language):
    return re.findall(rf"```{language}\n(.*?)```", text, re.DOTALL)


def run_shell(script, folder):
    """What it prints, with this environment activated. Any failing command or HTTP error fails the test."""
    path = os.pathsep.join([sysconfig.get_path("scripts"), os.environ["PATH"]])
    strict = 'set -euo pipefail\ncurl() { command curl --fail --silent --show-error "$@"; }\n'
    done = subprocess.run(
        ["bash", "-c", strict + script],
        cwd=folder,
        env=os.environ | {"PATH": path, "no_proxy": "*"},
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0, f"{script}\n{done.stdout[-2000:]}\n{done.stderr}"
    return done


def ours(start):
    """Our figures in the validation table, to their last digits, for the source that starts so."""
    table = page("docs/method.md").partition("## Validation")[2]
    rows = re.search(rf"^\| {re.escape(start)}.*\n(\| \|.*\n)*", table, re.MULTILINE)[0]
    cells = [row.split("|")[-2] for row in rows.splitlines()]
    numbers = re.findall(r"\d+(?:,\d{3})*(?:\.\d+)?", " ".join(cells))
    return [
        pytest.approx(float(number.replace(",", "")), abs=0.501 * 10 ** -len(number.partition(".")[2]))
        for number in numbers
    ]
