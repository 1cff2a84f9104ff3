"""An order in plain words, where no maker's grammar serves: `Acme SFU1605-4 / C7 / left hand / 1000 mm`."""

import re
from collections.abc import Iterable, Iterator

from ballscrew.catalogue.model import Edition, Hand, Manufacture, Part
from ballscrew.catalogue.names import name_index, normalised
from ballscrew.catalogue.order import LENGTH, Designation, Order, read_length, write_length

_HANDS: dict[str, Hand] = {"LEFT": "left", "RIGHT": "right"}
_MADE: dict[str, Manufacture] = {"ROLLED": "rolled", "GROUND": "ground"}


def write(name: str, edition: Edition, part: Part, order: Order) -> str:
    ways = {offer.manufacture for offer in edition.offers_by_set.get(part.offer_set, ())}
    words = (
        name,
        order.grade,
        # Alone, a clearance could be taken for a grade of the same name.
        order.clearance and (order.clearance if order.grade else f"clearance {order.clearance}"),
        order.manufacture if len(ways) > 1 else None,
        "left hand" if order.hand == "left" else None,
        order.seal_symbol,
        "lubricator" if order.lubricator else None,
        f"{write_length(order.overall_length_mm)} mm" if order.overall_length_mm else None,
    )
    return " / ".join(filter(None, words))


def read(key: str, edition: Edition) -> Iterator[Designation]:
    """The parts whose name, the longest possible, begins the text and is followed by such words."""
    by_name = name_index(edition).by_name
    for end in range(len(key) - 1, 0, -1):
        # A digit next would belong to a longer name, which the edition does not list.
        parts = () if key[end].isdigit() else by_name.get(key[:end], ())
        found = [
            Designation(edition, part, order) for part in parts if (order := _order(key[end:], edition, part))
        ]
        if found:
            yield from found
            return


def _order(words: str, edition: Edition, part: Part) -> Order | None:
    offers = edition.offers_by_set.get(part.offer_set, ())
    grades = _spellings([*edition.grades_by_name, *(offer.grade for offer in offers)])
    clearances = _spellings(offer.clearance for offer in offers)
    seals = _spellings(fitting.symbol for fitting in edition.fittings_by_part.get(part.id, ()))
    found = re.fullmatch(
        rf"""(?:/?(?P<grade>{_any_of(grades)}))?
        (?:/?(?:CLEARANCE)?(?P<clearance>{_any_of(clearances)}))?
        (?:/?(?P<made>ROLLED|GROUND))?
        (?:/?(?P<hand>LEFT|RIGHT)(?:-?HAND)?)?
        (?:/?(?P<seal>{_any_of(seals)}))?
        (?:/?(?P<lubricator>LUBRICATOR))?
        (?:/?(?P<length>{LENGTH})MM)?""",
        words,
        re.VERBOSE,
    )
    if not found:
        return None
    return Order(
        grade=grades.get(found["grade"]),
        clearance=clearances.get(found["clearance"]),
        manufacture=_MADE.get(found["made"]),
        hand=_HANDS.get(found["hand"], "right" if "right" in part.hands else None),
        seal_symbol=seals.get(found["seal"]),
        lubricator=bool(found["lubricator"]),
        overall_length_mm=read_length(found["length"]),
    )


def _spellings(symbols: Iterable[str | None]) -> dict[str, str]:
    exact = {normalised(symbol): symbol for symbol in symbols if symbol}
    return {key.replace("0", "O"): symbol for key, symbol in exact.items()} | exact


def _any_of(spellings: dict[str, str]) -> str:
    return "|".join(re.escape(key) for key in sorted(spellings, key=len, reverse=True)) or "(?!)"
