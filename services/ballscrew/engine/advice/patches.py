"""Changes to a request, written as JSON merge patches (RFC 7396)."""

from collections.abc import Callable, Mapping
from math import isnan
from typing import NamedTuple

import numpy as np

from ballscrew.catalogue.nut_options import NutOptions
from ballscrew.catalogue.variants import Variants
from ballscrew.core.arrays import FlagArray, known
from ballscrew.core.building import Entry, Value
from ballscrew.core.fields import Choice, Field
from ballscrew.core.inputs import Changes, Inputs
from ballscrew.core.screws import Screws
from ballscrew.core.work import Cycle
from ballscrew.engine.patching import as_number, set_in_entries
from ballscrew.engine.requests import Number, Request, support_unit_codes
from ballscrew.messages import Message
from ballscrew.messages.advice import Aside
from ballscrew.results import Document
from ballscrew.schemas.application import GROUP_OF, pointer_to, range_of

_ONLY_RATIO_ON_OFFER = "/application/drive/gear_ratios/0"
# Where advice gives a share, or changes these on the way, it also says what they come to.
_OUTCOMES: dict[Field, Callable[[float], Message]] = {
    Inputs.moving_mass_kg: lambda kg: Aside.mass(mass_kg=kg),
    Cycle.process_force_n: lambda newtons: Aside.process_force(force_n=newtons),
    Cycle.acceleration_time_s: lambda seconds: Aside.ramp_time(time_s=seconds),
    Cycle.acceleration_mm_s2: lambda mm_s2: Aside.acceleration(acceleration_mm_s2=mm_s2),
    Cycle.cycles_per_min: lambda rate: Aside.cycle_rate(rate_per_min=rate),
}


class Written(NamedTuple):
    """One setting of a lever."""

    patch: Document
    message: Message
    pointer: str  # to the lever's own field
    value: Value


def merged(target: Mapping[str, object], patch: Mapping[str, object]) -> Document:
    """Leaves both as they are."""
    result = dict(target)
    for name, value in patch.items():
        if value is None:
            result.pop(name, None)
        elif isinstance(value, dict):
            inner = result.get(name)
            result[name] = merged(inner if isinstance(inner, dict) else {}, value)
        else:
            result[name] = value
    return result


def patch_between(old: Mapping[str, object], new: Mapping[str, object]) -> Document:
    patch: Document = dict.fromkeys(name for name in old if name not in new)
    for name, value in new.items():
        if value != (was := old.get(name)):
            patch[name] = (
                patch_between(was, value) if isinstance(was, dict) and isinstance(value, dict) else value
            )
    return patch


def setting(field: Field, value: Value) -> Document:
    """The patch that gives one field of the application a value."""
    return {"application": {GROUP_OF[field.name]: {field.name: value}}}


def other_screw(
    request: Request,
    variants: Variants,
    row: int,
    options: NutOptions,
    *,
    length_mm: float | None,
    hand: str | None = None,
) -> Document:
    """The patch that replaces the request's screw by a listed variant. Finished ends set the length."""
    offer, stock_mm = variants.offer(row), float(variants.screws.array(Screws.stock_length_mm)[row])
    variant: Document = {
        "grade": offer.grade,
        "manufacture": offer.manufacture,
        "clearance": offer.clearance,
        "preload_n": None,
        **({"hand": hand} if hand else {}),
        "overall_length_mm": stock_mm if stock_mm > 0 else length_mm,
    }
    if "thread_length_mm" in request.variant:
        variant["thread_length_mm"] = None
    patch: Document = {"part": variants.listed_in(row).part.id, "variant": variant}
    if request.custom_part:
        patch["custom_part"] = None
    # The old ordering code may have named them. A preset's seal is no field: it comes again with the preset.
    if (options.seals, options.lubricator) != (request.options.seals, request.options.lubricator):
        patch["options"] = {"seals": options.seals, "lubricator": options.lubricator}
    return patch


def allowed(changes: Changes) -> FlagArray:
    """The rows of the changes that a request may hold. NaN leaves out any field but the lever's own."""
    own = next(iter(changes))
    fits = np.ones(1, dtype=bool) if own.list_name else np.asarray(known(changes[own]))
    for field, values in changes.items():
        least, most = range_of(field)
        outside = (values < least) | (values > most)
        fits = fits & ~(outside.any(0) if field.list_name else outside)
    return fits


def written(request: Request, changes: Changes, row: int, setting: float, message: Message) -> Written:
    """One row of a lever's changes. What the request already says is left out."""
    groups: dict[str, dict[str, Value | None]] = {}
    lists: dict[str, list[Entry]] = {}
    patch: Document = {}
    for field, column in changes.items():
        cells = np.asarray(column)[..., row].tolist()
        if name := field.list_name:
            patch[name] = set_in_entries(lists, request, field, cells)
        elif (value := None if isnan(cells) else _value(field, cells)) != request.given.get(field.name):
            patch[GROUP_OF[field.name]] = group = groups.setdefault(GROUP_OF[field.name], {})
            group[field.name] = value
            if field in _OUTCOMES:
                message = message.then(_OUTCOMES[field](cells))
    own = next(iter(changes))
    value = _value(own, setting if own.list_name else float(np.asarray(changes[own])[row]))
    return Written({"application": patch}, message, pointer_to(own), value)


def with_drive(change: Written, drive: Document) -> Written:
    """With these fields of the `drive` as well."""
    if not drive:
        return change
    groups = change.patch["application"]
    assert isinstance(groups, dict)
    patch: Document = {"application": groups | {"drive": groups.get("drive", {}) | drive}}
    is_ratio = change.pointer == pointer_to(Inputs.gear_ratio)
    return change._replace(patch=patch, pointer=_ONLY_RATIO_ON_OFFER if is_ratio else change.pointer)


def _value(field: Field, cell: float) -> str | Number:
    if isinstance(field, Choice):
        return str(field.words[int(cell)])
    if field is Inputs.support_unit:
        return next(word for word, code in support_unit_codes().items() if code == cell)
    return as_number(cell)
