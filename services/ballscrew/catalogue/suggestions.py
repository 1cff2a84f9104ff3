"""What the editions have for a text that names none of their parts: its size, the nearest sizes and names."""

import re
from collections.abc import Sequence

from ballscrew.catalogue.freetext import Description, describe
from ballscrew.catalogue.model import Edition, Hand
from ballscrew.catalogue.names import Listed, maker_key, name_index, nearest_names, parts_of_size
from ballscrew.catalogue.sizes import Size, is_same, nearest_sizes
from ballscrew.messages import Message
from ballscrew.messages.parts import Understood


def listed_sizes(editions: Sequence[Edition], hand: Hand | None = None) -> set[Size]:
    return {
        size
        for edition in editions
        for size, parts in name_index(edition).by_size.items()
        if not hand or any(hand in part.hands for part in parts)
    }


def parts_in(sizes: Sequence[Size], editions: Sequence[Edition], hand: Hand | None) -> list[Listed]:
    found = (listed for size in sizes for listed in parts_of_size(size, editions))
    return [listed for listed in found if hand in (None, *listed.part.hands)]


def describe_among(text: str, editions: Sequence[Edition]) -> Description:
    """The editions only add to what a text gives by itself, so importing one takes no size away."""
    listed = listed_sizes(editions)
    said = describe(text)
    if (rest := _after_makers_name(text, editions)) is not None:
        # A maker's name is no strange word, and Acme is then no thread, unless its size is in inches.
        without = describe(rest)
        if (
            (not said.sizes or without.sizes == said.sizes)
            and not without.inch
            and without.hands == said.hands
        ):
            text, said = rest, without
    if not said.sizes and (unusual := describe(text, listed)).sizes:
        said = unusual
    if (size := said.size) and size not in listed:
        return said._replace(sizes=(min((each for each in listed if is_same(each, size)), default=size),))
    return said


def _after_makers_name(text: str, editions: Sequence[Edition]) -> str | None:
    for edition in editions:
        for name in (edition.maker, *map(maker_key, edition.parts[:1])):
            if found := re.match(rf"\s*{re.escape(name)}[\s:]+", text, re.IGNORECASE):
                return text[found.end() :]
    return None


def names_near(text: str, said: Description, editions: Sequence[Edition]) -> list[str]:
    """The ids most like a text. They keep to its hand, and to its size or else the sizes nearest to that."""
    sizes = listed_sizes(editions, said.hand)
    if said.sizes:
        kept = [size for size in said.sizes if size in sizes] or nearest_sizes(said.sizes[0], sizes)
    else:
        kept = [
            size
            for size in sizes
            if said.diameter_mm in (None, size.nominal_diameter_mm) and said.lead_mm in (None, size.lead_mm)
        ]
    among = {listed.part.id for listed in parts_in(kept, editions, said.hand)}
    return nearest_names(text, editions, among=among, however_unlike=bool(said.sizes))


def not_a_ball_screw(said: Description) -> Message | None:
    forms = {
        "trapezoidal": Understood.trapezoidal_thread,
        "acme": Understood.acme_thread,
        "fastener": Understood.fastener_thread,
        "sliding": Understood.sliding_thread,
    }
    form = forms.get(said.thread or "")
    return Understood.no_ball_screw(thread=form()) if form else None


def half_a_size(said: Description) -> Message | None:
    if said.sizes or bool(said.diameter_mm) == bool(said.lead_mm):
        return None
    if said.diameter_mm:
        return Understood.no_size__lead(diameter_mm=said.diameter_mm)
    return Understood.no_size__diameter(lead_mm=said.lead_mm)
