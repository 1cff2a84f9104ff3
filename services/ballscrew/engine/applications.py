"""A request's application as the core's columns, and back."""

from collections.abc import Mapping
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
    application = request["application"]
    return {name: value for key in GROUPS for name, value in application.get(key, {}).items()}


def preset_fields(name: str | None, given: Mapping[str, Any]) -> dict[str, float]:
    """What a preset adds to the fields given."""
    if name is None:
        return {}
    preset = PRESETS[name]
    typical = {"static_safety": preset.static_safety, "load_factor": preset.load_factor}
    if given.keys().isdisjoint(LIVES):
        # The catalogues' typical lives are short, so naming a machine must not ask for less than the default.
        typical |= {"life_h": preset.life_h or LIFE["default_life_h"], "life_km": preset.life_km}
    return {field: value for field, value in typical.items() if value is not None and field not in given}


def application_of(request: Request, pins: Mapping[str, float] | None = None) -> Application:
    """`pins` are the columns that a part's variant or ordering code settles."""
    application, given = request["application"], given_fields(request)
    curve = given.pop("torque_curve", None)
    given |= preset_fields(request.get("preset"), given)
    given |= {"method": request.get("method", "unified"), "lubricator": options_of(request).lubricator}
    columns = {name: column(name, value) for name, value in (given | dict(pins or {})).items()}
    if curve:
        columns["torque_curve"] = ONE
    lists = (application.get("moves"), application.get("spectrum"), curve)
    return Application(columns, *(entries and matrices(entries) for entries in lists))


def options_of(request: Request) -> Options:
    return Options(**request.get("options", {}))


def assumed_max_grade(request: Request) -> float | None:
    """The coarsest grade offered where the request does not say."""
    if "max_grade" in request.get("filter", ()):
        return None
    if "preset" in request and (typical := PRESETS[request["preset"]].max_grade) is not None:
        return typical
    return None if "positioning_mm" in request["application"].get("requirements", ()) else _ASSUMED_MAX_GRADE
