"""Finds parts by a piece of a name, a size, a seller's text, a shop's article number or an ordering code."""

from collections.abc import Iterator, Sequence

from ballscrew.catalogue.lookup import Lookup, look_up
from ballscrew.catalogue.makers import is_bundled_maker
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
    size_of,
)
from ballscrew.catalogue.suggestions import parts_in


def search(text: str, editions: Sequence[Edition]) -> list[Listed]:
    """The parts that the text could mean: those that it names exactly, then the rest in catalogue order."""
    return search_and_read(text, editions)[0]


def search_and_read(text: str, editions: Sequence[Edition]) -> tuple[list[Listed], Lookup | None]:
    """The parts, and the reading that led to them; none where a piece of a name did."""
    key = normalised(text)
    everything = [Listed(edition, part) for edition in editions for part in edition.parts]
    if not key:
        return everything, None
    lookup = look_up(text, editions)
    said = lookup.said
    stocked = [each for each in everything if each.part.sku and normalised(each.part.sku) == key]
    exact = _in_hand([Listed(edition, part) for edition, part, _ in lookup.named], lookup) + stocked
    like = _of_named_maker(text, lookup, editions, exact) or _like(key, lookup, editions, exact)
    found = list({(each.edition.hash, each.part.id): each for each in exact + like}.values())
    if found and not lookup.named and not any(size_of(each.part) in lookup.sizes for each in found):
        return found, None
    if found and said.unread and any(_containing(key, editions)):
        lookup = lookup._replace(said=said._replace(unread=(), unknown_series=False), unlisted=None)
    return found, lookup


def _of_named_maker(
    text: str, lookup: Lookup, editions: Sequence[Edition], exact: list[Listed]
) -> list[Listed]:
    key, found = normalised(text), []
    words = text.replace(":", " ").split()
    whole_words = {normalised("".join(words[:count])) for count in range(1, len(words) + 1)}
    for edition, rest in after_maker(key, editions):
        # A shop named R must not claim RM1605.
        is_named = key.removesuffix(rest).removesuffix(":") in whole_words
        if is_named or any(map(is_bundled_maker, edition.parts[:1])):
            found += _like(rest, lookup, [edition], exact)
    return found


def _like(key: str, lookup: Lookup, editions: Sequence[Edition], exact: list[Listed]) -> list[Listed]:
    said = lookup.said
    of_size = parts_in(lookup.sizes, editions, said.hand)
    is_bare = said.series in ("R", "L") or not (said.series or key[:1].isalpha())
    if of_size and is_bare and not any(is_bundled_maker(each.part) for each in exact):
        # Before names, or 16x5 would find 16x50, and 1605 only the makers who spell it so.
        return of_size
    by_name = list(_containing(key, editions))
    if not by_name and not exact and len(said.sizes) < 2:
        by_name = _in_series(key, lookup, editions)
    by_name = _in_hand(by_name, lookup)
    if lookup.unlisted and not any(_containing(key, editions)):
        return by_name + of_size
    # Imported names only add to the parts of a size: a shop's SFU1605-4 does not hide the others.
    return by_name if any(is_bundled_maker(each.part) for each in exact + by_name) else by_name + of_size


def _in_hand(found: list[Listed], lookup: Lookup) -> list[Listed]:
    return [each for each in found if lookup.said.hand in (None, *each.part.hands)]


def _in_series(key: str, lookup: Lookup, editions: Sequence[Edition]) -> list[Listed]:
    said = lookup.said
    sized = (said.series, said.size) if said.series and said.size else read_size(key)
    if not sized or not sized[0]:
        return []
    letters, size = sized
    found = []
    for each in parts_of_size(size, editions):
        name = normalised(name_of(each.part))
        # One or two letters begin too many series: Ewellix's BN is not THK's BNF.
        if name.startswith(letters) and (len(letters) > 2 or name[len(letters) :][:1].isdigit()):
            found.append(each)
    return found


def _containing(key: str, editions: Sequence[Edition]) -> Iterator[Listed]:
    piece = loosened(key)
    for edition in editions:
        names = name_index(edition).by_loose_name
        ids = {part.id for name, parts in names.items() if piece in name for part in parts}
        for part in edition.parts:
            if part.id in ids or (part.sku and key in normalised(part.sku)):
                yield Listed(edition, part)
