"""A request's application as the core's columns, and back."""

import math
from collections.abc import Mapping, Sequence
from functools import cache
from typing import Any

import numpy as np

from ballscrew.catalogue.columns import fixed_units
from ballscrew.catalogue.variants import Options
from ballscrew.core.application import CHOICES, Application, matrices
from ballscrew.core.arrays import ONE, Num
from ballscrew.core.life import LIFE
from ballscrew.core.supports import AUTO
from ballscrew.schemas.application import GROUPS
from ballscrew.schemas.presets import PRESETS

Request = Mapping[str, Any]
LIVES = ("life_h", "life_km", "life_rev")
_ASSUMED_MAX_GRADE = 7


@cache
def codes(name: str) -> dict[str, int]:
    """The number that stands for each word of a field in its column."""
    if name == "support_unit":
        return {"auto": AUTO} | {unit.name: place for place, unit in enumerate(fixed_units())}
    return {word: place for place, word in enumerate(CHOICES[name])}


def column(name: str, value: Any) -> Num:
    return np.float64(codes(name)[value] if isinstance(value, str) else value)


def given_fields(request: Request) -> dict[str, Any]:
    """The fields of the application's groups, by their last names."""
    fields: dict[str, Any] = {}
    for key, group in request["application"].items():
        if key in GROUPS:
            fields |= group
    return fields


def preset_fields(name: str | None, given: Mapping[str, Any]) -> dict[str, float]:
    """What a preset adds to the fields given."""
    if name is None:
        return {}
    preset = PRESETS[name]
    typical = {"static_safety": preset.static_safety, "load_factor": preset.load_factor}
    if given.keys().isdisjoint(LIVES):
        # The catalogues' typical lives are short, so naming a machine must not ask for less than the default.
        typical |= {"life_h": LIFE["default_life_h"], "life_km": preset.life_km}
    return {field: value for field, value in typical.items() if value is not None and field not in given}


def _settled_fields(request: Request, pins: Mapping[str, float] | None) -> dict[str, Any]:
    """Every column's value. The torque curve is among them, still a list."""
    fields = given_fields(request)
    if "preset" in request:
        fields |= preset_fields(request["preset"], fields)
    fields["method"] = request.get("method", "unified")
    fields["lubricator"] = "options" in request and options_of(request).lubricator
    if pins:
        fields |= pins
    return fields


def application_of(request: Request, pins: Mapping[str, float] | None = None) -> Application:
    """`pins` are the columns that a part's variant or ordering code settles."""
    application, fields = request["application"], _settled_fields(request, pins)
    curve = fields.pop("torque_curve", None)
    columns = {name: column(name, value) for name, value in fields.items()}
    if curve:
        columns["torque_curve"] = ONE
    lists = (application.get("moves"), application.get("spectrum"), curve)
    return Application(columns, *(entries and matrices(entries) for entries in lists))


def shape_of(request: Request) -> tuple[int, int, str]:
    """Equal for the requests that can stand side by side in one `Application`."""
    application = request["application"]
    curve = application["drive"].get("torque_curve") if "drive" in application else None
    return len(application.get("moves", ())), len(application.get("spectrum", ())), repr(curve)


def side_by_side(requests: Sequence[Request], pins: Sequence[Mapping[str, float]]) -> Application:
    """The applications of requests of one shape, a row each."""
    rows = list(map(_settled_fields, requests, pins))
    columns, curve = {}, rows[0].get("torque_curve")
    for name in set().union(*rows) - {"torque_curve"}:
        values = [row.get(name, math.nan) for row in rows]
        if name in CHOICES or name == "support_unit":
            values = list(map(codes(name).get, values, values))
        columns[name] = np.array(values, dtype=float)
    if curve:
        columns["torque_curve"] = ONE

    def stacked(key: str) -> dict[str, Num] | None:
        if key not in requests[0]["application"]:
            return None
        entries = [entry for request in requests for entry in request["application"][key]]
        return {name: line.reshape(len(rows), -1).T for name, line in matrices(entries).items()}

    return Application(columns, stacked("moves"), stacked("spectrum"), curve and matrices(curve))


def options_of(request: Request) -> Options:
    return Options(**request.get("options", {}))


def assumed_max_grade(request: Request) -> float | None:
    """The coarsest grade offered where the request does not say."""
    if "max_grade" in request.get("filter", ()):
        return None
    if "preset" in request and (typical := PRESETS[request["preset"]].max_grade) is not None:
        return typical
    return None if "positioning_mm" in request["application"].get("requirements", ()) else _ASSUMED_MAX_GRADE
