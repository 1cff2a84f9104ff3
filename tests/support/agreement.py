"""Compares a result of the engine with the reference calculation."""

import math

from tests.support.applications import variant_of


def same(first, second):
    """Numbers, lists and dictionaries that agree to rounding."""
    if isinstance(first, dict):
        return first.keys() == second.keys() and all(same(first[key], second[key]) for key in first)
    if isinstance(first, list):
        return len(first) == len(second) and all(map(same, first, second))
    if isinstance(first, float | int) and isinstance(second, float | int):
        return math.isclose(first, second, rel_tol=1e-7, abs_tol=1e-9)
    return first == second


def differences(result, expected):
    """What the engine's rating says otherwise than the reference's: {name: (engine, reference)}."""
    screw = expected.screw
    variant = variant_of(screw.offer) | {
        "preload_n": screw.preload_n,
        "overall_length_mm": screw.lengths.overall_mm,
    }
    figures = result["figures"] | dict.fromkeys(result["unbounded"], math.inf)
    pairs = {"verdict": (result["verdict"], expected.verdict)}
    pairs["support_unit"] = (result.get("support_unit"), screw.unit and screw.unit.name)
    pairs |= {name: (result["variant"][name], value) for name, value in variant.items()}
    pairs |= {name: (figures[name], value) for name, value in expected.figures.items()}
    pairs |= {
        f"error {name}": (result["error_budget"][name], mm) for name, mm in expected.error_budget.items()
    }
    for name, check in result["checks"].items():
        status, utilisation = expected.checks[name]
        pairs[name] = (check["status"], status)
        if utilisation is not None:
            reported = math.inf if check["utilisation"] is None else check["utilisation"]
            pairs[f"{name} utilisation"] = (reported, utilisation)
    return {name: pair for name, pair in pairs.items() if not same(*pair)}
