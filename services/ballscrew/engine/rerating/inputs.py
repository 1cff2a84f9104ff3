"""Applies a re-rating's `method`, `patch` and `scale` to one request."""

from collections.abc import Iterator, Mapping
from typing import Any

from ballscrew.engine.applications import Request
from ballscrew.engine.notes import Note, note
from ballscrew.schemas.reratings import APPLICATION_FIELDS

_LISTS = ("moves", "spectrum")
# Where one of these is left out, there is nothing to multiply.
_ZERO_BY_DEFAULT = {name for name, field in APPLICATION_FIELDS if field.metadata.get("default") == 0}


def merged(target: Any, patch: Any) -> Any:
    """RFC 7396, leaving both as they are."""
    if not isinstance(patch, dict):
        return patch
    result = dict(target) if isinstance(target, dict) else {}
    for name, value in patch.items():
        if value is None:
            result.pop(name, None)
        else:
            result[name] = merged(result.get(name), value)
    return result


def altered(request: Request, rerating: Request) -> tuple[dict[str, Any], list[Note]]:
    """The request, which may now be invalid, and a warning for each change that misses its aim in it."""
    result = merged(request, rerating.get("patch", {}))
    if "method" in rerating:
        result["method"] = rerating["method"]
    warnings: list[Note] = []
    if scale := rerating.get("scale"):
        result["application"], found = _scaled(result["application"], scale)
        warnings += _unscaled(result["application"], scale, found)
    return result, [*warnings, *_unmoved(request["application"], result["application"])]


def stroke_grew(before: Request, after: Request) -> bool:
    old_mm, new_mm = (each["application"]["axis"]["stroke_mm"] for each in (before, after))
    return bool(new_mm > old_mm)


def _scaled(application: Request, scale: Mapping[str, float]) -> tuple[dict[str, Any], set[str]]:
    factors = {**scale, "mass_kg": scale["moving_mass_kg"]} if "moving_mass_kg" in scale else scale
    found: set[str] = set()

    def of(fields: dict[str, Any]) -> dict[str, Any]:
        names = [name for name in factors if name in fields]
        found.update(names)
        # Twelve digits drop what binary fractions add: 1.1 × 100 is 110.
        return fields | {name: float(f"{fields[name] * factors[name]:.12g}") for name in names}

    parts = application.items()
    return {key: list(map(of, part)) if key in _LISTS else of(part) for key, part in parts}, found


def _unscaled(application: Request, scale: Mapping[str, float], found: set[str]) -> Iterator[Note]:
    for name, factor in scale.items():
        if name in found or factor == 1:
            continue
        if "spectrum" in application and name in ("moving_mass_kg", "process_force_n", "return_force_n"):
            if "force_n" not in scale:
                yield note("not_scaled", f"/scale/{name}", factor, "A spectrum's forces go by force_n alone.")
        elif name not in _ZERO_BY_DEFAULT and not _has_twin(name, found):
            message = f"This request gives no {name}, so nothing was multiplied."
            yield note("not_scaled", f"/scale/{name}", factor, message)


def _has_twin(name: str, found: set[str]) -> bool:
    """Whether the request gives the same thing in another way, and that was scaled."""
    twins = (
        {"speed_mm_s", "speed_rpm"},
        {"acceleration_time_s", "acceleration_mm_s2"},
        {"life_h", "life_km", "life_rev"},
    )
    if name in ("force_n", "distance_mm"):  # of a spectrum and of moves, where the work is given otherwise
        return bool(found)
    return any(name in names and names & found for names in twins)


def _unmoved(before: Request, after: Request) -> Iterator[Note]:
    """A new mass that the work does not follow would pass for the wrong reason."""
    old_kg, new_kg = (each.get("axis", {}).get("moving_mass_kg") for each in (before, after))
    if old_kg == new_kg:
        return
    if "spectrum" in after and after["spectrum"] == before.get("spectrum"):
        message = "The spectrum's forces are as they were: they do not follow the mass. Scale force_n too."
        yield note("mass_not_applied", "/application/spectrum", new_kg, message)
    elif any("mass_kg" in move for move in after.get("moves", ())) and after["moves"] == before.get("moves"):
        message = "Moves with a mass_kg of their own keep it. Scaling moving_mass_kg changes those too."
        yield note("mass_not_applied", "/application/moves", new_kg, message)
