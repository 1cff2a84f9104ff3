"""Finds parts by a piece of a name, a size, a trade name, a shop's article number or an ordering code."""

import re
from collections.abc import Iterator, Sequence

from ballscrew.catalogue.codes import find_code
from ballscrew.catalogue.model import Edition
from ballscrew.catalogue.names import (
    Listed,
    after_maker,
    loosened,
    name_index,
    name_of,
    normalised,
    parts_of_size,
    read_size,
)

# Without its space, the `16 5` of a size or the `1605 800` of a size and a length would be one number.
_SPACED_NUMBERS = re.compile(r"^\s*([A-Z]* ?\d{4}(?= +\d{3})|\d{1,3}(?= +\d{1,3}\s*$)) +", re.IGNORECASE)


def search(text: str, editions: Sequence[Edition]) -> list[Listed]:
    """The parts that the text could mean: those that it names exactly, then the rest in catalogue order."""
    key = normalised(_SPACED_NUMBERS.sub(r"\1x", text))
    if not key:
        return [Listed(edition, part) for edition in editions for part in edition.parts]
    sku = normalised(text)
    named = [Listed(edition, part) for edition, part, _ in find_code(text, editions)]
    exact = named + [
        Listed(edition, part)
        for edition in editions
        for part in edition.parts
        if part.sku and normalised(part.sku) == sku
    ]
    by_maker = list(after_maker(key, editions))
    like = _like(by_maker[0][1], [edition for edition, _ in by_maker], sizes=not exact) if by_maker else []
    like = like or _like(key, editions, sizes=not exact)
    return list({(found.edition.hash, found.part.id): found for found in exact + like}.values())


def _like(key: str, editions: Sequence[Edition], *, sizes: bool) -> list[Listed]:
    sized = read_size(key)
    if not sized:
        return list(_containing(key, editions))
    letters, size = sized
    of_size = parts_of_size(size, editions)
    if not letters and of_size:
        # Before names, or 16x5 would find 16x50, and 1605 only the makers who spell it so.
        return of_size
    containing = list(_containing(key, editions))
    if containing or not sizes:
        return containing
    in_series = [found for found in of_size if normalised(name_of(found.part)).startswith(letters)]
    return in_series or of_size


def _containing(key: str, editions: Sequence[Edition]) -> Iterator[Listed]:
    piece = loosened(key)
    for edition in editions:
        names = name_index(edition).by_loose_name
        ids = {part.id for name, parts in names.items() if piece in name for part in parts}
        for part in edition.parts:
            if part.id in ids or (part.sku and key in normalised(part.sku)):
                yield Listed(edition, part)
