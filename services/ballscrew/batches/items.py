"""One item of a batch: merged over the defaults, and validated as the same request would be alone."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from ballscrew.batches.columns import OF_THE_WHOLE_BATCH
from ballscrew.catalogue.codes import read_code
from ballscrew.catalogue.model import Edition, Part
from ballscrew.engine.kinds import kind_of
from ballscrew.engine.lists import Lists
from ballscrew.engine.pricing.skus import read_sku
from ballscrew.errors import Fault, InputError
from ballscrew.messages.files import BadBatch
from ballscrew.schemas.requests import RatingRequest, SelectionRequest
from ballscrew.schemas.validation import validate

MAX_ROW_FAULTS = 20

_SCHEMAS = {"selection": SelectionRequest, "rating": RatingRequest}
# The fields that only the other kind has.
FOREIGN = {
    kind: {name for each in _SCHEMAS.values() for name in each._declared_fields}
    - set(schema._declared_fields)
    for kind, schema in _SCHEMAS.items()
}
_ONE_OF = (
    {"cycle", "moves", "spectrum", "profile"},
    {"part", "custom_part"},
    {"acceleration_time_s", "acceleration_mm_s2"},
)
_DISPLACED = {name: names - {name} for names in _ONE_OF for name in names}
_MISPLACED = {
    "selection": BadBatch.not_applicable__to_selection(),
    "rating": BadBatch.not_applicable__to_rating(),
}


class Entry(NamedTuple):
    """An item as it was read. With any faults, the request may be incomplete or None."""

    request: dict[str, Any] | None
    faults: list[Fault]


def with_defaults(item: dict[str, Any], defaults: Mapping[str, Any]) -> dict[str, Any]:
    """Defaults that suit only the other kind of item are left out."""
    if not defaults:
        return item
    request = _merged(item, defaults)
    for name in FOREIGN[kind_of(request)].intersection(defaults).difference(item):
        request.pop(name, None)
    return request


def _merged(item: dict[str, Any], defaults: Mapping[str, Any]) -> dict[str, Any]:
    """A null takes a default away, and so does naming its alternative."""
    merged = dict(defaults)
    for name, value in item.items():
        default = defaults.get(name)
        if value is None and default is not None:
            del merged[name]
        elif isinstance(value, dict) and isinstance(default, dict):
            merged[name] = _merged(value, default)
        else:
            merged[name] = value
            if name in _DISPLACED:
                for other in _DISPLACED[name].difference(item):
                    merged.pop(other, None)
    return merged


def item_faults(request: dict[str, Any], batch: Mapping[str, Any]) -> list[Fault]:
    kind = kind_of(request)
    misplaced = sorted(FOREIGN[kind].intersection(request))
    faults = [Fault(f"/{name}", _MISPLACED[kind]) for name in misplaced]
    for name in OF_THE_WHOLE_BATCH:
        if name in request and request[name] != batch.get(name):
            faults.append(Fault(f"/{name}", BadBatch.not_applicable__to_item()))
    try:
        placed = {name: value for name, value in request.items() if name not in misplaced}
        validate(_SCHEMAS[kind], placed, most_faults=MAX_ROW_FAULTS)
    except InputError as error:
        faults += error.faults
    return faults


def part_named(name: str, editions: Sequence[Edition], lists: Lists) -> Part | list[Fault]:
    """By its SKU, id or ordering code; or why there is none."""
    try:
        sold = read_sku(name, editions, lists.prices)
        return sold[0] if sold else read_code(name, editions, "/part")[1]
    except InputError as error:
        return error.faults
