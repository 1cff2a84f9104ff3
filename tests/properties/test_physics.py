"""What must hold of any rating, whatever its figures."""

import math
from copy import deepcopy
from itertools import pairwise
from random import Random

import pytest

from tests.support.agreement import same
from tests.support.applications import patched, random_rating
from tests.support.calculating import answer, rate

pytestmark = pytest.mark.usefixtures("figures_only")

LOADS = (
    "moving_mass_kg",
    "mass_kg",
    "guide_resistance_n",
    "counterbalance_n",
    "process_force_n",
    "return_force_n",
    "dwell_force_n",
    "force_n",
)
RAMPS = ("speed_mm_s", "acceleration_time_s", "acceleration_mm_s2", "deceleration_time_s")


def heavier(data, factor):
    if isinstance(data, list):
        return [heavier(each, factor) for each in data]
    if isinstance(data, dict):
        return {
            name: each * factor if name in LOADS else heavier(each, factor) for name, each in data.items()
        }
    return data


def pinned(seed, **options):
    """A request with its variant, preload and length pinned, and its rating."""
    request = random_rating(Random(seed), **options)
    rating = answer(request)
    return request | {"variant": rating["variant"]}, rating


def life_rev(rating):
    return math.inf if "life_rev" in rating["unbounded"] else rating["figures"]["life_rev"]


def test_larger_forces_never_lengthen_the_life():
    shortened = 0
    for seed in range(100):
        request, rating = pinned(seed)
        if life_rev(rating) is not None:
            lives = [life_rev(answer(heavier(request, factor))) for factor in (1.02, 3)]
            assert life_rev(rating) >= lives[0] >= lives[1], seed
            shortened += lives[1] < life_rev(rating)
    assert shortened > 80


def test_a_longer_span_never_raises_the_whirl_or_buckling_limit():
    limits = ("permissible_whirl_speed_rpm", "permissible_buckling_load_n")
    lowered = 0
    for seed in range(100):
        rng = Random(seed)
        request = random_rating(rng)
        application, name = request["application"], rng.choice(("free_length_mm", "loaded_length_mm"))
        application["mounting"].pop("overall_length_mm", None)
        if application["mounting"].get("screw_supports") == "auto":  # which would add one
            del application["mounting"]["screw_supports"]
        span_mm = application["axis"]["stroke_mm"] * rng.uniform(1, 3)
        short, long = (
            answer(patched(request, {"application": {"mounting": {name: length_mm}}}))["figures"]
            for length_mm in (span_mm, span_mm * rng.uniform(1.01, 2))
        )
        if short[limits[0]] is not None:
            assert all(long[limit] <= short[limit] for limit in limits), seed
            lowered += any(long[limit] < short[limit] for limit in limits)
    assert lowered > 80


def test_a_crash_force_helps_no_check():
    for seed in range(100):
        request, before = pinned(seed, chance=0.5)
        requirements = request["application"]["requirements"]
        requirements["peak_force_n"] = (
            requirements.get("peak_force_n", 0) + 5 * before["figures"]["max_force_n"]
        )
        if request["application"]["mounting"].get("support_unit") != "auto":  # which may take a stiffer unit
            for name, check in answer(request)["checks"].items():
                used, used_before = check["utilisation"], before["checks"][name]["utilisation"]
                assert used is None or used * (1 + 1e-8) >= (used_before or 0), (seed, name)


def test_the_same_work_as_a_cycle_and_as_moves_rates_the_same():
    for seed in range(100):
        request, by_cycle = pinned(seed, load="cycle")
        application = deepcopy(request["application"])
        cycle, stroke_mm = application.pop("cycle"), application["axis"]["stroke_mm"]
        out = {
            name: value for name, value in cycle.items() if name not in ("cycles_per_min", "return_force_n")
        }
        back = {name: cycle[name] for name in RAMPS if name in cycle}
        back |= {"distance_mm": -stroke_mm, "process_force_n": cycle.get("return_force_n", 0)}
        application["moves"] = [out | {"distance_mm": stroke_mm}, back]
        by_moves = answer(request | {"application": application})
        if "cycles_per_min" in cycle:
            back["dwell_s"] = 60 / cycle["cycles_per_min"] - sum(
                each["duration_s"] for each in by_moves["load"]
            )
            by_moves = answer(request | {"application": application})
        for key in ("verdict", "checks", "figures", "load"):
            assert same(by_cycle[key], by_moves[key]), (seed, key)


def test_a_journal_turned_down_from_a_finished_end_is_the_one_rated():
    def journal_mm(**mounting):
        return rate("thk:BNK2010-2.5", mounting=mounting)["checks"]["shaft_end"]["inputs"][
            "journal_diameter_mm"
        ]

    # THK machines this shaft for a 15 mm unit, whose drive end is 12 mm.
    assert [journal_mm(), journal_mm(journal_diameter_mm=6), journal_mm(journal_diameter_mm=16)] == [
        12,
        6,
        12,
    ]


def test_a_support_unit_as_wide_as_the_shaft_has_no_shoulder_to_bear_on():
    checks = [rate("nbs:VFU2005", mounting={"support_unit": unit})["checks"] for unit in ("BK15", "BK20")]
    assert [each["support_load"]["status"] for each in checks] == ["pass", "fail"]


def with_mounting(request, **fields):
    return answer(patched(request, {"application": {"mounting": fields}}))


def eased(before, after, seed):
    """How many checks are less used than they were. None may be worse."""
    count, order = 0, ("not_applicable", "pass", "unknown", "fail")
    for name, check in before["checks"].items():
        now = after["checks"][name]
        assert order.index(now["status"]) <= order.index(check["status"]), (seed, name)
        if check["utilisation"] is not None and now["utilisation"] is not None:
            assert now["utilisation"] <= check["utilisation"] * (1 + 1e-8), (seed, name)
            count += now["utilisation"] < check["utilisation"]
    return count


def test_a_stiffer_bearing_makes_no_check_worse():
    helped = 0
    for seed in range(100):
        request, rating = pinned(seed, chance=0.5)
        unit, stiffness_n_um = rating.get("support_unit", "none"), Random(seed).uniform(20, 500)
        soft, stiff = (
            with_mounting(request, support_unit=unit, bearing_stiffness_n_um=times * stiffness_n_um)
            for times in (1, 3)
        )
        helped += bool(eased(soft, stiff, seed))
    assert helped > 40


def test_another_screw_support_makes_no_check_worse():
    helped = 0
    for seed in range(60):
        request, rating = pinned(seed, chance=0.5)
        application = request["application"]
        mounting, stroke_mm = application["mounting"], application["axis"]["stroke_mm"]
        if mounting["ends"] == "fixed-free" or rating["figures"]["sag_mm"] is None:
            continue
        fewest = int(mounting.get("free_length_mm", stroke_mm) < stroke_mm)
        unit = rating.get("support_unit", "none")
        ratings = [with_mounting(request, support_unit=unit, screw_supports=n) for n in range(fewest, 5)]
        for fewer, more in pairwise(ratings):
            helped += eased(fewer, more, seed)
            assert more["figures"]["sag_mm"] <= fewer["figures"]["sag_mm"], seed
    assert helped > 80
