"""Each costly input is refused or done by a process that may have 500 MB."""

import os
import subprocess
import sys

import pytest

from tests.support.costly import CAP_BYTES, CASES
from tests.support.jobs import ROOT


@pytest.mark.slow
@pytest.mark.timeout(600)
@pytest.mark.parametrize("name", CASES)
def test_a_costly_input_stays_under_the_cap(name, tmp_path):
    command = [sys.executable, "-m", "tests.support.costly", name, tmp_path]
    # OpenBLAS reserves memory for each core, which the cap would count.
    environment = os.environ | {"OPENBLAS_NUM_THREADS": "1"}
    run = subprocess.run(command, cwd=ROOT, env=environment, capture_output=True, text=True)
    assert run.returncode == 0, run.stderr[-3000:]
    assert int(run.stdout) < CAP_BYTES
