"""What a pass rests on and its reserve: each turns the verdict where it says, and not much sooner."""

from collections import Counter
from random import Random

import pytest

from ballscrew.schemas.presets import PRESETS
from tests.support.applications import patched, random_custom_rating, random_rating, random_selection, some
from tests.support.calculating import answer

SHORT = 0.03


def scaled(patch, request, factor, target, pointer=""):
    """The patch with its changes multiplied, but not back past the request's own values.

    What it adds beside the target only fixes what was chosen, and stays.
    """
    if isinstance(patch, dict):
        return {
            name: scaled(value, (request or {}).get(name), factor, target, f"{pointer}/{name}")
            for name, value in patch.items()
        }
    if isinstance(patch, list):
        return [scaled(*pair, factor, target, pointer) for pair in zip(patch, request, strict=True)]
    if isinstance(patch, int | float) and isinstance(request, int | float):
        return sorted((request, patch * factor, patch))[1]
    return patch * factor if pointer == target else patch


def check_entries(request, rating):
    """Gives the pointer or the quantity of each."""
    for entry in rating.get("rests_on", []) + rating.get("reserve", []):
        after = answer(patched(request, entry["patch"]))
        assert after["verdict"] == after["checks"][entry["check"]]["status"] == entry["verdict"] != "pass", (
            entry
        )
        start = entry.get("given", entry.get("assumed"))
        rising = start is not None and entry["fails_at"] > start
        short = scaled(entry["patch"], request, 1 - SHORT if rising else 1 + SHORT, entry["pointer"])
        assert answer(patched(request, short) | {"detail": "summary"})["verdict"] == "pass", entry
        yield entry.get("quantity") or entry["pointer"].rpartition("/")[2]


def test_in_a_rating():
    seen = Counter()
    for seed in range(200):
        rng = Random(f"break even {seed}")
        request = (random_rating if seed % 5 else random_custom_rating)(rng, chance=0.15)
        request |= some(rng, 0.1 * ("part" not in request), preset=rng.choice(list(PRESETS)))
        request = patched(request, {"variant": None}) if seed % 2 else request
        rating = answer(request)
        assert rating["verdict"] == "pass" or "reserve" not in rating, seed
        seen.update(check_entries(request, rating))
    assert len(seen) >= 10, seen


@pytest.mark.parametrize("seed", range(10))
def test_in_a_selection(seed):
    request = random_selection(Random(f"break even {seed}"), chance=0.1) | {"limit": 2}
    common = {name: request[name] for name in ("application", "method")}
    for candidate in answer(request)["candidates"]:
        list(check_entries(common | {"part": candidate["part"]["id"]}, candidate))
