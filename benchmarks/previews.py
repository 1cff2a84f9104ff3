"""Previews over HTTP against a bare echo of the same bodies."""

import json
from functools import partial

from ballscrew import engine
from ballscrew.catalogue.bundled import default_editions
from benchmarks import setups, workload
from benchmarks.measuring import Finding, peak_mb, ratio, side_by_side
from tests.support.service import http_client


def selection(run):
    """A selection preview: ten candidates and the near misses with their advice."""
    return _beside_an_echo(run, "selection", workload.selections(run.size(560, 3)), 20)


def rating(run):
    """A rating preview, with advice where the screw fails."""
    return _beside_an_echo(run, "rating", workload.ratings(run.size(1060, 3)), 3)


def selection_summary(run):
    """A selection preview with `detail: summary`."""
    return _beside_an_echo(run, "selection", _in_summary(workload.selections(run.size(560, 3))), 8)


def rating_summary(run):
    """A rating preview with `detail: summary`."""
    return _beside_an_echo(run, "rating", _in_summary(workload.ratings(run.size(1060, 3))), 4)


def passing(run):
    """Every screw that passes a selection, as the page's plot asks for them."""
    service, echo, answers = setups.embedded(run), setups.echo(run), []
    times, baseline = side_by_side(
        setups.encoded(workload.selections(run.size(220, 3))),
        lambda body: answers.append(service.caller.post("/v1/selections/passing", body)),
        partial(echo.post, "/"),
        warm=run.size(20, 1),
    )
    yield ratio("time with http.client", times, baseline)
    screws = sum(len(json.loads(answer)["screws"]) for answer in answers) / len(answers)
    yield Finding("mean answer", sum(map(len, answers)) / len(answers) / 1000, "kB", f"{screws:.0f} screws")


def _in_summary(requests):
    return [request | {"detail": "summary"} for request in requests]


def _beside_an_echo(run, kind, requests, reach):
    path = f"/v1/{kind}s/preview"
    service, echo, answers = setups.embedded(run), setups.echo(run), []
    # A client's own time counts on both sides, so the ratio depends on the client.
    ordinary = [
        run.enter_context(http_client(f"http://127.0.0.1:{each.port}")) for each in (service.caller, echo)
    ]
    times, baseline, alone, *with_httpx = side_by_side(
        setups.encoded(requests),
        lambda body: answers.append(service.caller.post(path, body)),
        partial(echo.post, "/"),
        lambda body: engine.answer(kind, json.loads(body), default_editions()),
        partial(_post, ordinary[0], path),
        partial(_post, ordinary[1], "/"),
        warm=run.size(60, 1),
    )
    yield ratio("time with http.client", times, baseline, at_most=reach)
    yield ratio("time with httpx", *with_httpx, at_most=reach)
    yield ratio("the calculation alone, with no HTTP", alone, baseline)
    mix = workload.shares(workload.outcome(json.loads(answer)) for answer in answers)
    yield Finding("mean answer", sum(map(len, answers)) / len(answers) / 1000, "kB", mix)
    yield Finding("peak memory of a process", peak_mb(service), "MB")


def _post(client, path, body):
    client.post(path, content=body, headers={"Content-Type": "application/json"}).raise_for_status()
