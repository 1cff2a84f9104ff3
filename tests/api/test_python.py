"""`ballscrew.select` and `ballscrew.rate` answer and refuse as the service does."""

import copy
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from datetime import date
from decimal import Decimal

import numpy as np
import pytest

import ballscrew
from tests.support.calculating import SCREW, application, example
from tests.support.manual import blocks, page

CALLS = {"selections": ballscrew.select, "ratings": ballscrew.rate}
RATING = {"application": application(), "part": "nbs:VFU2510"}


@pytest.mark.parametrize(
    ("kind", "request_"),
    [
        ("selections", example("machining-centre")),
        ("selections", example("press") | {"detail": "summary"}),
        ("selections", {"application": application(), "catalogues": ["avia-pl"]}),
        ("ratings", example("rating")),
        ("ratings", {"application": application(), "custom_part": SCREW}),
    ],
)
def test_the_result_is_the_previews(client, kind, request_):
    assert CALLS[kind](request_) == client.post(f"/v1/{kind}/preview", json=request_).json


@pytest.mark.parametrize(
    ("kind", "request_"),
    [
        ("selections", {}),
        ("selections", []),
        ("selections", {"application": application(axis={"stroke": 1, "incline_deg": 91})}),
        ("selections", {"application": application(axis={"moving_mass_kg": float("nan")})}),
        ("selections", {"application": application(cycle={"cycles_per_min": 1000})}),
        ("selections", {"application": application(), "filter": {"makers": ["TKH"]}}),
        ("ratings", RATING | {"part": "nbs:VFU9999"}),
        ("ratings", RATING | {"reference": "a\0b"}),
        ("ratings", RATING | {"catalogues": ["nowhere"]}),
    ],
)
def test_a_refusal_is_the_previews(client, kind, request_):
    with pytest.raises(ballscrew.InputError) as caught:
        CALLS[kind](request_)
    errors = client.post(f"/v1/{kind}/preview", json=request_).json["errors"]
    assert [(each.pointer, each.code, each.detail) for each in caught.value.faults] == [
        (each["pointer"], each["code"], each["detail"]) for each in errors
    ]


def test_pythons_own_numbers_and_lists_are_taken():
    axis = {"stroke_mm": np.int64(500), "moving_mass_kg": Decimal("100")}
    own = {"application": application(axis=axis), "filter": {"leads_mm": np.array([5.0]), "makers": ("NBS",)}}
    plain = {"application": application(), "filter": {"leads_mm": [5], "makers": ["NBS"]}}
    assert ballscrew.select(own) == ballscrew.select(plain)


def test_what_json_cannot_hold_is_refused_at_its_field():
    endless = {}
    endless["application"] = endless
    for request, sentence in ((RATING | {"tags": [date.min]}, "/tags/0: is a date"), (endless, "is nested")):
        with pytest.raises(ballscrew.InputError, match=sentence):
            ballscrew.rate(request)


def test_a_result_may_be_changed_and_the_request_is_left_alone():
    def empty(value):
        for member in value.values() if isinstance(value, dict) else value:
            if isinstance(member, dict | list):
                empty(member)
        value.clear()

    request = example("machining-centre")
    result = ballscrew.select(request)
    kept = copy.deepcopy(result)
    empty(result)
    assert request == example("machining-centre")
    assert ballscrew.select(request) == kept


def test_threads_get_the_answers_of_a_single_one():
    requests = [
        RATING | {"application": application(axis={"moving_mass_kg": kg})} for kg in range(50, 5000, 100)
    ]
    with ThreadPoolExecutor(8) as pool:
        assert list(pool.map(ballscrew.rate, requests)) == list(map(ballscrew.rate, requests))


def test_the_manuals_example_runs_with_no_service_and_leaves_nothing_behind(tmp_path):
    (script,) = blocks(page("docs/python.md"), "python")
    script += "import sys; print(sorted({'flask', 'sqlalchemy', 'celery', 'redis'} & sys.modules.keys()))"
    run = subprocess.run(
        [sys.executable, "-c", script], cwd=tmp_path, capture_output=True, text=True, check=True
    )
    code, *others = run.stdout.splitlines()
    assert ballscrew.rate({"application": application(), "part": code})["ordering_code"] == code
    assert others == ["pass h", "not_a_choice /variant/hand", "[]"]
    assert list(tmp_path.iterdir()) == []
