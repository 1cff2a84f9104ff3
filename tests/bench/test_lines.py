"""The benchmark still runs. What it measures at these sizes means nothing."""

import math

import pytest

from benchmarks.__main__ import LINES
from benchmarks.measuring import Finding, Run, Times

WITHOUT_A_REACH = {"passing"}


@pytest.mark.slow
@pytest.mark.parametrize("name", LINES)
def test_a_line_runs_and_judges_a_figure(name, tmp_path):
    with Run(tmp_path, quick=True) as run:
        findings = list(LINES[name](run))
    assert all(math.isfinite(finding.value) for finding in findings)
    is_judged = any(str(finding).split()[0] in ("met", "MISSED") for finding in findings)
    assert findings
    assert is_judged or name in WITHOUT_A_REACH


def test_a_reach_holds_up_to_its_bound():
    assert [Finding("time", value, "×", at_most=3).missed for value in (3, 3.01)] == [False, True]
    assert [Finding("speed", value, "×", at_least=30).missed for value in (30, 29.9)] == [False, True]


def test_few_samples_have_no_percentile():
    assert str(Times(range(1, 202))) == "101 s (p99 199 s, n=201)"
    assert str(Times([0.003, 0.001, 0.002])) == "2 ms (max 3 ms, n=3)"
