"""Ordering codes, written and read. Each maker's grammar is in `catalogue/makers`."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ballscrew.catalogue.makers import maker_with, plain
from ballscrew.catalogue.model import Edition, Offer, Part
from ballscrew.catalogue.names import (
    Size,
    after_maker,
    is_trade_name,
    loosened,
    maker_key,
    name_index,
    name_of,
    nearest_names,
    normalised,
    parts_of_size,
    read_size,
)
from ballscrew.catalogue.order import Designation, Order, Reading
from ballscrew.errors import InputError
from ballscrew.messages import Message
from ballscrew.messages.parts import BadName
from ballscrew.messages.requests import BadField

__all__ = [
    "MAX_CODE_LENGTH",
    "Designation",
    "Order",
    "find_code",
    "matching_offers",
    "read_code",
    "read_shaft",
    "write_code",
]

MAX_CODE_LENGTH = 300
# The plus sign before THK's length arrives as a space where a query was not escaped.
_LOST_PLUS = re.compile(r" (?=\d+ ?L)", re.IGNORECASE)


class Shaft(NamedTuple):
    """The code of a shaft without a nut, read."""

    edition: Edition
    size: Size
    order: Order


def write_code(edition: Edition, part: Part, order: Order) -> str:
    grammar = maker_with(maker_key(part)).grammar
    code = grammar.write(edition, part, order) if grammar else None
    return code or plain.write(f"{edition.maker} {name_of(part)}", edition, part, order)


def read_code(text: str, editions: Sequence[Edition], pointer: str = "") -> Designation:
    """A part's id, name or ordering code. `InputError` says why not, with the nearest names.

    Whether the maker offers the grade, clearance and length that the code asks for is not checked here.
    """
    if len(text) > MAX_CODE_LENGTH:
        raise InputError.at(pointer, BadField.too_long(limit_characters=MAX_CODE_LENGTH))
    found = find_code(text, editions)
    if not found:
        raise InputError.at(pointer, _why_unread(text, editions))
    if len(found) > 1:
        ids = [designation.part.id for designation in found[:10]]
        raise InputError.at(pointer, BadName.ambiguous_part(text=text, parts=ids))
    order = found[0].order
    if (order.thread_length_mm or 0) > (order.overall_length_mm or 0):
        raise InputError.at(pointer, BadName.thread_longer_than_shaft(text=text))
    return found[0]


def find_code(text: str, editions: Sequence[Edition]) -> list[Designation]:
    """Every part that the text could name. Of two editions that list a part, the first counts."""
    for edition in editions:
        if part := edition.parts_by_id.get(text):
            return [Designation(edition, part, Order())]
    for attempts in _attempts(text, editions):
        found: dict[str, Designation] = {}
        for edition, key in attempts:
            for designation in _designations(key, edition):
                found.setdefault(designation.part.id, designation)
        if found:
            return list(found.values())
    return []


def read_shaft(text: str, editions: Sequence[Edition]) -> Shaft | None:
    for edition, reading in _readings(text, editions):
        if reading.shaft:
            return Shaft(edition, reading.shaft, reading.order)
    return None


def matching_offers(designation: Designation) -> list[Offer]:
    """The ways to order the part that agree with the code's grade, clearance, manufacture and hand."""
    edition, part, order = designation
    if order.hand not in (None, *part.hands):
        return []
    return [
        offer
        for offer in edition.offers_by_set.get(part.offer_set, ())
        if order.grade in (None, offer.grade)
        and order.clearance in (None, offer.clearance)
        and order.manufacture in (None, offer.manufacture)
    ]


def _attempts(text: str, editions: Sequence[Edition]) -> Iterator[list[tuple[Edition, str]]]:
    """First with a leading maker's name taken as such, then as part of the model."""
    text = text[: MAX_CODE_LENGTH + 1]
    for spelling in dict.fromkeys((text, _LOST_PLUS.sub("+", text))):
        key = normalised(spelling)
        yield list(after_maker(key, editions))
        yield [(edition, key) for edition in editions]


def _designations(key: str, edition: Edition) -> list[Designation]:
    index = name_index(edition)
    if parts := index.by_name.get(key):
        return [Designation(edition, part, Order()) for part in parts]
    if reading := _reading(key, edition):
        for name in reading.names:
            if parts := index.by_name.get(name):
                return [Designation(edition, part, reading.order) for part in parts]
        return []
    loose = index.by_loose_name.get(loosened(key), ())
    return list(plain.read(key, edition)) or [Designation(edition, part, Order()) for part in loose]


def _reading(key: str, edition: Edition) -> Reading | None:
    grammar = maker_with(maker_key(edition.parts[0])).grammar if edition.parts else None
    return grammar.read(key) if grammar else None


def _readings(text: str, editions: Sequence[Edition]) -> Iterator[tuple[Edition, Reading]]:
    for attempts in _attempts(text, editions):
        for edition, key in attempts:
            if reading := _reading(key, edition):
                yield edition, reading


def _why_unread(text: str, editions: Sequence[Edition]) -> Message:
    if shaft := read_shaft(text, editions):
        if nuts := _some_of_size(shaft.size, [shaft.edition]):
            return BadName.shaft_without_nut(text=text, size=str(shaft.size), parts=nuts)
        return BadName.shaft_without_nut__none(text=text, size=str(shaft.size), edition=shaft.edition.name)
    sized = read_size(normalised(text))
    if sized and is_trade_name(sized[0], editions):
        if parts := _some_of_size(sized[1], editions):
            return BadName.size_without_part(text=text, size=str(sized[1]), parts=parts)
        return BadName.size_without_part__none(text=text, size=str(sized[1]))
    for edition, reading in _readings(text, editions):
        maker, model = edition.maker, min(reading.names, key=len)
        if nearest := nearest_names(reading.names[0], [edition]):
            return BadName.unknown_part__unlisted_nearest(
                text=text, maker=maker, model=model, edition=edition.name, nearest=nearest
            )
        return BadName.unknown_part__unlisted(text=text, maker=maker, model=model, edition=edition.name)
    if not editions:
        return BadName.unknown_part__no_editions(text=text)
    names = [edition.name for edition in editions]
    if nearest := nearest_names(text, editions):
        return BadName.unknown_part__nearest(text=text, editions=names, nearest=nearest)
    return BadName.unknown_part(text=text, editions=names)


def _some_of_size(size: Size, editions: Sequence[Edition]) -> list[str]:
    return [part.id for _, part in parts_of_size(size, editions)[:5]]
