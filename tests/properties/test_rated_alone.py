"""A screw from a selection gives the same answer when it is rated by itself."""

from random import Random

import pytest

from tests.support.agreement import same
from tests.support.applications import random_selection, some
from tests.support.calculating import answer, notes, rate

COMPARED = ("part", "variant", "ordering_code", "verdict", "governing", "checks", "figures", "error_budget")


@pytest.mark.parametrize("seed", range(25))
def test_by_id_and_variant_and_by_ordering_code(seed):
    rng = Random(f"alone {seed}")
    request = random_selection(rng) | {"limit": 4, "max_per_maker": 1}
    request["options"] = some(rng, 0.15, seals=rng.choice(("standard", "wiper")), lubricator=True)
    selection = answer(request)
    common = {name: request[name] for name in ("application", "method", "options")}
    for listed in selection["candidates"] + selection["near_misses"][:2] + selection["unverified"][:1]:
        by_id = answer(common | {"part": listed["part"]["id"], "variant": listed["variant"]})
        by_code = answer(common | {"part": listed["ordering_code"]})
        for key in COMPARED:
            assert same(by_id[key], listed[key]), (listed["part"]["id"], key)
            assert same(by_code[key], listed[key]), (listed["ordering_code"], key)


def test_a_shaft_with_no_room_for_its_ends_warns_and_rates_the_same_by_its_code():
    # 500 mm of stroke and a nut of 43 mm, which leaves less than the overrun.
    mounting = {"overall_length_mm": 560}
    by_id = rate("avia:3VNBK1-16x5", {"method": "maker"}, mounting=mounting)
    assert by_id["figures"]["thread_length_mm"] == 560
    assert notes(by_id)["short_ends"]["value"] == 0
    assert same(rate(by_id["ordering_code"], {"method": "maker"})["checks"], by_id["checks"])
