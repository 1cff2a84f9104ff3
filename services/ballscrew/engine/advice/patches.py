"""A change that was rated, as a JSON merge patch and a sentence."""

from functools import cache
from typing import Any

import numpy as np
from marshmallow import validate

from ballscrew.core.application import CHOICES
from ballscrew.core.arrays import Num
from ballscrew.core.units import unit_of
from ballscrew.engine.advice.levers import Changes, Lever
from ballscrew.engine.applications import Request, codes
from ballscrew.engine.notes import figure
from ballscrew.schemas.application import GROUP_OF, GROUPS, POINTERS, Move, SpectrumRow
from ballscrew.schemas.fields import Strict

_SCHEMAS: dict[str, type[Strict]] = {**GROUPS, "moves": Move, "spectrum": SpectrumRow}


@cache
def _range(name: str) -> tuple[float, float]:
    key, _, field = name.rpartition(".")
    for validator in _SCHEMAS[key or GROUP_OF[field]]._declared_fields[field].validators:
        if isinstance(validator, validate.Range):
            return validator.min, validator.max
    return -np.inf, np.inf


def allowed(changes: Changes) -> Num:
    """For each setting, whether a request may hold it."""
    fits = np.True_
    for name, values in changes.items():
        least, most = _range(name)
        # In a list's matrix NaN is a field that its entry leaves out.
        fits = fits & (
            ~((values < least) | (values > most)).any(0)
            if "." in name
            else (values >= least) & (values <= most)
        )
    return fits


def _value(name: str, number: float) -> Any:
    if name in CHOICES or name == "support_unit":
        return next(word for word, code in codes(name).items() if code == number)
    return int(number) if number.is_integer() and abs(number) < 1e15 else number


def written(request: Request, lever: Lever, setting: float, changes: Changes, place: int) -> dict[str, Any]:
    """`place` is the setting's among the changes' columns."""
    application, patch = request["application"], dict[str, Any]()
    for name, values in changes.items():
        key, _, field = name.rpartition(".")
        if key:
            entries = patch.setdefault(key, [dict(entry) for entry in application[key]])
            for entry, number in zip(entries, values[:, place].tolist(), strict=True):
                if field in entry:
                    entry[field] = _value(field, number)
        elif (value := _value(name, float(values[place]))) != application.get(GROUP_OF[name], {}).get(name):
            patch.setdefault(GROUP_OF[name], {})[name] = value
    main = next(iter(changes))
    key, _, field = main.rpartition(".")
    word = _value(field, setting)
    message = lever.message.format(
        value=figure(setting), word=word, unit=unit_of(field), percent=figure(100 * setting)
    )
    if rate := patch.get("cycle", {}).get("cycles_per_min"):
        message += f" The axis then makes {figure(rate)} cycles a minute."
    return {
        "code": lever.code,
        "patch": {"application": patch},
        "message": message,
        "pointer": f"/application/{key}" if key else POINTERS[field],
        "value": word if key else _value(field, float(changes[main][place])),
    }
