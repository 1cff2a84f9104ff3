"""Requests for the engine's tests, checked as the API checks them."""

import json
from pathlib import Path

import pytest

from ballscrew import engine
from ballscrew.catalogue.bundled import default_editions
from ballscrew.errors import InputError
from ballscrew.schemas.requests import RatingRequest, SelectionRequest
from ballscrew.schemas.validation import validate

EXAMPLES = Path(__file__).parents[2] / "examples"
SCREW = {
    "nominal_diameter_mm": 25,
    "lead_mm": 10,
    "root_diameter_mm": 20,
    "dynamic_load_n": 20_000,
    "static_load_n": 40_000,
    "nut_length_mm": 80,
}


def example(name):
    return json.loads((EXAMPLES / f"{name}.json").read_text())


def application(**groups):
    """100 kg over 500 mm at 200 mm/s, with these groups merged in. `None` takes a field or group out."""
    merged = {
        "axis": {"stroke_mm": 500, "moving_mass_kg": 100},
        "cycle": {"speed_mm_s": 200, "acceleration_time_s": 0.1},
    }
    if "moves" in groups or "spectrum" in groups:
        del merged["cycle"]
    for key, group in groups.items():
        if isinstance(group, dict):
            group = {
                name: value for name, value in (merged.get(key, {}) | group).items() if value is not None
            }
        merged[key] = group
    return {key: group for key, group in merged.items() if group is not None}


def answer(request):
    rating = "part" in request or "custom_part" in request
    validate(RatingRequest if rating else SelectionRequest, request)
    return engine.compute("rating" if rating else "selection", request, default_editions())


def rate(part=SCREW, request=None, **groups):
    named = {"custom_part" if isinstance(part, dict) else "part": part}
    return answer({"application": application(**groups), **named, **(request or {})})


def summary(request):
    """Several times quicker, where only the verdict or the screws matter."""
    return answer(request | {"detail": "summary"})


def select(request=None, **groups):
    return answer({"application": application(**groups), **(request or {})})


def refusal(call, *arguments, **keywords):
    """Each fault's sentence by its pointer."""
    with pytest.raises(InputError) as caught:
        call(*arguments, **keywords)
    return dict(caught.value.faults)


def notes(result, kind="warnings"):
    return {note["code"]: note for note in result[kind]}
