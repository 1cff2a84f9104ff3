"""Previews over HTTP against a bare echo of the same bodies."""

import json
from functools import partial

from benchmarks import setups, workload
from benchmarks.measuring import Finding, peak_mb, ratio, side_by_side
from tests.support.service import http_client


def selection(run):
    """A selection preview: ten candidates and the near misses with their advice."""
    return _beside_an_echo(run, "/v1/selections/preview", workload.selections(run.size(1100, 3)), 10)


def rating(run):
    """A rating preview, with advice where the screw fails."""
    return _beside_an_echo(run, "/v1/ratings/preview", workload.ratings(run.size(2100, 3)), 3)


def _beside_an_echo(run, path, requests, reach):
    service, echo, answers = setups.embedded(run), setups.echo(run), []
    # A client's own time counts on both sides, so the ratio depends on the client.
    ordinary = [
        run.enter_context(http_client(f"http://127.0.0.1:{each.port}")) for each in (service.caller, echo)
    ]
    times, baseline, *with_httpx = side_by_side(
        setups.encoded(requests),
        lambda body: answers.append(service.caller.post(path, body)),
        partial(echo.post, "/"),
        partial(_post, ordinary[0], path),
        partial(_post, ordinary[1], "/"),
        warm=run.size(100, 1),
    )
    yield ratio("time with http.client", times, baseline, at_most=reach)
    yield ratio("time with httpx", *with_httpx, at_most=reach)
    mix = workload.shares(workload.outcome(json.loads(answer)) for answer in answers)
    yield Finding("mean answer", sum(map(len, answers)) / len(answers) / 1000, "kB", mix)
    yield Finding("peak memory of a process", peak_mb(service), "MB")


def _post(client, path, body):
    client.post(path, content=body, headers={"Content-Type": "application/json"}).raise_for_status()
