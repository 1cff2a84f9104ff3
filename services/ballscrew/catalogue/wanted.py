"""What a text asks to have replaced, and the replacements for that."""

from collections.abc import Sequence
from typing import NamedTuple

from ballscrew.catalogue.codes import find_code, read_code
from ballscrew.catalogue.equivalents import Equivalent, equivalents
from ballscrew.catalogue.lookup import Lookup, look_up
from ballscrew.catalogue.makers import is_bundled_maker
from ballscrew.catalogue.model import Edition, Hand, Part
from ballscrew.catalogue.names import Listed, name_index, size_of
from ballscrew.catalogue.sizes import Size
from ballscrew.errors import InputError
from ballscrew.messages.parts import BadName


class Wanted(NamedTuple):
    """What is to be replaced: a listed part, or only a size."""

    size: Size
    listed: Listed | None
    lookup: Lookup

    @property
    def original(self) -> Part:
        """Of a size, a part with no other figure, to which measured dimensions can be added."""
        if self.listed:
            return self.listed.part
        return Part(id="", series="", model="", offer_set="", **self.size._asdict())


def read_wanted(
    text: str, editions: Sequence[Edition], pointer: str = "", hand: Hand | None = None
) -> Wanted:
    """A part, a shaft's code, a size or a seller's text. Else `InputError` gives the nearest names."""
    lookup = look_up(text, editions, hand)
    if len(lookup.said.hands) > 1:
        raise InputError.at(pointer, BadName.ambiguous_part__hands(text=text))
    if len(find_code(text, editions)) != 1:
        if len(lookup.named) == 1:  # a part among other words
            edition, part, _ = lookup.named[0]
            return Wanted(size_of(part), Listed(edition, part), lookup)
        if lookup.said.size and not _is_a_slip(lookup, editions):
            return Wanted(lookup.said.size, None, lookup)
    edition, part, _ = read_code(text, editions, pointer)
    return Wanted(size_of(part), Listed(edition, part), lookup)


def _is_a_slip(lookup: Lookup, editions: Sequence[Edition]) -> bool:
    """A model of no listed size, one character from a listed name, was rather mistyped than dropped."""
    model = lookup.unlisted
    if not model or not lookup.lacks_size:
        return False
    own = (item for edition in editions for item in name_index(edition).by_name.items())
    names = (name for name, parts in own if len(name) == len(model) and is_bundled_maker(parts[0]))
    return any(sum(map(str.__ne__, name, model)) == 1 for name in names)


def replacements(wanted: Wanted, original: Part, editions: Sequence[Edition]) -> list[Equivalent]:
    """`original` is the wanted one with any measured dimensions. The nearest size comes first."""
    sizes = wanted.lookup.sizes
    if wanted.listed:
        sizes = list(filter(None, [wanted.size, wanted.lookup.size_in_name]))
    return [each for size in sizes for each in equivalents(original, editions, wanted.lookup.said.hand, size)]
