"""Why a text names no part, and what comes nearest to it."""

import re
from collections.abc import Sequence

from ballscrew.catalogue.codes import Shaft, Unlisted
from ballscrew.catalogue.freetext import Description
from ballscrew.catalogue.makers import is_bundled_maker
from ballscrew.catalogue.model import Edition
from ballscrew.catalogue.names import name_index
from ballscrew.catalogue.suggestions import (
    describe_among,
    half_a_size,
    names_near,
    not_a_ball_screw,
    parts_in,
)
from ballscrew.messages import Message
from ballscrew.messages.parts import BadName


def why_unread(
    text: str, editions: Sequence[Edition], shaft: Shaft | None, unlisted: Unlisted | None
) -> Message:
    """`shaft` and `unlisted` are what the makers' grammars make of the text."""
    if shaft:
        size = str(shaft.size)
        if nuts := [part.id for _, part in parts_in([shaft.size], [shaft.edition], shaft.order.hand)[:5]]:
            return BadName.shaft_without_nut(text=text, size=size, parts=nuts)
        return BadName.shaft_without_nut__none(text=text, size=size, edition=shaft.edition.name)
    said = describe_among(text, editions)
    if unlisted:
        return _unlisted(text, said, editions, unlisted)
    if len(said.sizes) > 1:
        return BadName.ambiguous_part__sizes(text=text, sizes=[str(size) for size in said.sizes])
    if said.size and not _is_a_makers_series(said.series, editions):
        refusal, caution = _only_a_size(text, said, editions), not_a_ball_screw(said)
        return BadName.size_without_part__sliding(refusal=refusal).then(caution) if caution else refusal
    if not editions:
        return BadName.unknown_part__no_editions(text=text)
    names = [edition.name for edition in editions]
    if lacking := half_a_size(said):
        return BadName.unknown_part__half_a_size(text=text, editions=names).then(
            lacking, not_a_ball_screw(said)
        )
    if nearest := names_near(text, said, editions):
        return BadName.unknown_part__nearest(text=text, editions=names, nearest=nearest)
    return BadName.unknown_part(text=text, editions=names)


def _is_a_makers_series(series: str, editions: Sequence[Edition]) -> bool:
    """As WTF is, and a trade name such as SFU or RM is not, whoever's table lists it."""
    own = re.compile(rf"{re.escape(series)}\d")
    names = (item for edition in editions for item in name_index(edition).by_loose_name.items())
    return bool(series) and any(own.match(name) and is_bundled_maker(parts[0]) for name, parts in names)


def _only_a_size(text: str, said: Description, editions: Sequence[Edition]) -> Message:
    if parts_in(said.sizes, editions, said.hand):
        parts = names_near(said.code, said, editions)
        return BadName.size_without_part(text=text, size=str(said.size), parts=parts)
    return BadName.size_without_part__none(text=text, size=str(said.size))


def _unlisted(text: str, said: Description, editions: Sequence[Edition], unlisted: Unlisted) -> Message:
    edition, model = unlisted
    maker = edition.maker
    # Another maker's part of that size is nearer than this maker's of another.
    is_elsewhere = parts_in(said.sizes, editions, said.hand) and not parts_in(
        said.sizes, [edition], said.hand
    )
    if nearest := names_near(model, said, editions if is_elsewhere else [edition]):
        return BadName.unknown_part__unlisted_nearest(
            text=text, maker=maker, model=model, edition=edition.name, nearest=nearest
        )
    return BadName.unknown_part__unlisted(text=text, maker=maker, model=model, edition=edition.name)
