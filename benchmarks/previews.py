"""Previews over HTTP against a bare echo of the same bodies."""

import json
from functools import partial

from benchmarks import setups, workload
from benchmarks.measuring import Finding, peak_mb, ratio, side_by_side


def selection(run):
    """A selection preview: ten candidates and the near misses with their advice."""
    return _beside_an_echo(run, "/v1/selections/preview", workload.selections(run.size(1100, 3)), 10)


def rating(run):
    """A rating preview, with advice where the screw fails."""
    return _beside_an_echo(run, "/v1/ratings/preview", workload.ratings(run.size(2100, 3)), 3)


def _beside_an_echo(run, path, requests, reach):
    service, echo, answers = setups.embedded(run), setups.echo(run), []
    times, baseline = side_by_side(
        setups.encoded(requests),
        lambda body: answers.append(service.caller.post(path, body)),
        partial(echo.post, "/"),
        warm=run.size(100, 1),
    )
    yield ratio("time", times, baseline, at_most=reach)
    mix = workload.shares(workload.outcome(json.loads(answer)) for answer in answers)
    yield Finding("mean answer", sum(map(len, answers)) / len(answers) / 1000, "kB", mix)
    yield Finding("peak memory of a process", peak_mb(service), "MB")
