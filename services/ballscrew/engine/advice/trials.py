"""Tries every lever on every failing screw in one evaluation, and keeps the least change that passes."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ballscrew.core.application import Application
from ballscrew.core.arrays import Num
from ballscrew.core.evaluation import CHECKS, Evaluation
from ballscrew.core.load import Load
from ballscrew.core.rules import PASS_LIMIT
from ballscrew.core.screws import Screws
from ballscrew.engine.advice.levers import LEVERS, Changes, Failing, Lever
from ballscrew.engine.advice.patches import allowed, written
from ballscrew.engine.applications import Request
from ballscrew.engine.notes import check_names, note

Advice = dict[str, Any]

_CLOSE_ENOUGH = 0.03  # between a setting that passes and the last that did not
_STEPS_BETWEEN = np.linspace(0, 1, 11)[1:]
_ENTRIES_AT_ONCE = 100_000  # list entries × settings: it bounds the memory


@dataclass
class Trial:
    """One lever on one screw, at several settings."""

    screw: int
    failing: Failing
    lever: Lever
    settings: Num
    changes: Changes
    unmet: Num = None  # a flag for each check and setting: it fails or is unknown

    @property
    def passing(self) -> int | None:
        unmet = self.unmet.any(0).tolist()
        return unmet.index(False) if False in unmet else None


def failing_of(load: Load, rating: Mapping[str, Any]) -> Failing:
    checks = {name: check for name, check in rating["checks"].items() if check["status"] == "fail"}
    return Failing(load, checks, rating["figures"])


def add_advice(
    request: Request,
    load: Load,
    screws: Screws,
    rows: Num,
    ratings: Sequence[dict[str, Any]],
    others: Sequence[Advice] = (),
) -> None:
    """Fills in the `advice` of failing ratings. `others` is advice that is already at hand."""
    trials = try_levers(screws.take(rows), [failing_of(load, rating) for rating in ratings])
    for screw, rating in enumerate(ratings):
        own = [trial for trial in trials if trial.screw == screw]
        advice = [*others]
        for _, found in passing(request, own):
            advice.append(
                {name: found[name] for name in ("code", "patch", "message")}
                | {"part_id": rating["part"]["id"]}
            )
        rating["advice"] = advice
        if len(advice) == len(others):
            rating["warnings"].append(_what_remains(request, rating, own))


def passing(request: Request, trials: Sequence[Trial]) -> Iterator[tuple[Lever, Advice]]:
    for trial in trials:
        if (place := trial.passing) is not None:
            yield (
                trial.lever,
                written(request, trial.lever, float(trial.settings[place]), trial.changes, place),
            )


def try_levers(screws: Screws, failings: Sequence[Failing]) -> list[Trial]:
    trials = [
        trial
        for screw, failing in enumerate(failings)
        for lever in LEVERS
        if not failing.checks.keys().isdisjoint(lever.helps)
        and (trial := _trial(screw, failing, lever, lever.settings(failing)))
    ]
    _rate(screws, trials)
    finer = {place: again for place, trial in enumerate(trials) if (again := _between(trial))}
    _rate(screws, list(finer.values()))
    return [
        finer[place] if place in finer and finer[place].passing is not None else trial
        for place, trial in enumerate(trials)
    ]


def _trial(screw: int, failing: Failing, lever: Lever, settings: Num) -> Trial | None:
    if settings is None or not len(settings) or not (changes := lever.changes(failing, settings)):
        return None
    fits = allowed(changes)
    if not fits.all():
        settings, changes = settings[fits], {name: values[..., fits] for name, values in changes.items()}
    return Trial(screw, failing, lever, settings, changes) if len(settings) else None


def _between(trial: Trial) -> Trial | None:
    place = trial.passing
    if not place or not trial.lever.between:
        return None
    failed, passed = trial.settings[place - 1], trial.settings[place]
    if abs(failed - passed) <= _CLOSE_ENOUGH * passed:
        return None
    return _trial(
        trial.screw,
        trial.failing,
        trial.lever,
        trial.lever.between(failed + (passed - failed) * _STEPS_BETWEEN),
    )


def _rate(screws: Screws, trials: list[Trial]) -> None:
    if not trials:
        return
    app = trials[0].failing.app
    entries = len(next(iter((app.moves or app.spectrum or {"": [0]}).values())))
    counts = [len(trial.settings) for trial in trials]
    if entries * sum(counts) > _ENTRIES_AT_ONCE and len(trials) > 1:
        _rate(screws, trials[: len(trials) // 2])
        _rate(screws, trials[len(trials) // 2 :])
        return
    rows = np.repeat([trial.screw for trial in trials], counts)
    unmet = ~(
        Evaluation(Load(_side_by_side(app, trials, len(rows))), screws.take(rows)).utilisations <= PASS_LIMIT
    )
    start = 0
    for trial, count in zip(trials, counts, strict=True):
        trial.unmet, start = unmet[:, start : start + count], start + count


def _side_by_side(app: Application, trials: list[Trial], width: int) -> Application:
    groups: dict[str, Changes] = {
        "": dict(app.columns),
        "moves": dict(app.moves or {}),
        "spectrum": dict(app.spectrum or {}),
    }
    widened, start = set(), 0
    for trial in trials:
        end = start + len(trial.settings)
        for name, values in trial.changes.items():
            key, _, field = name.rpartition(".")
            if name not in widened:
                widened.add(name)
                groups[key][field] = np.add(groups[key].get(field, np.nan), np.zeros(width))
            groups[key][field][..., start:end] = values
        start = end
    return replace(
        app, columns=groups[""], moves=groups["moves"] or None, spectrum=groups["spectrum"] or None
    )


def _what_remains(request: Request, rating: Mapping[str, Any], trials: Sequence[Trial]) -> dict[str, Any]:
    remaining = [name for name, check in rating["checks"].items() if check["status"] in ("fail", "unknown")]
    message = f"No single change to the application is enough for {check_names(remaining)}."
    best = min(trials, key=lambda trial: trial.unmet.sum(0).min(), default=None)
    if best and best.unmet.sum(0).min() < len(remaining):
        place = int(best.unmet.sum(0).argmin())
        remaining = [check.id for check, unmet in zip(CHECKS, best.unmet[:, place], strict=True) if unmet]
        step = written(request, best.lever, float(best.settings[place]), best.changes, place)["message"]
        message += f" This goes furthest: {step} It leaves {check_names(remaining)}."
    return note("no_single_change", "", remaining, message)
