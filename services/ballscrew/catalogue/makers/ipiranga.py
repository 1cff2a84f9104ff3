"""IPIRANGA's code, `18.1605.3`, names only the nut; the rest of an order follows it in plain words."""

import re

from ballscrew.catalogue.makers import plain
from ballscrew.catalogue.makers.record import Grammar, Maker
from ballscrew.catalogue.model import Edition, Part
from ballscrew.catalogue.names import name_of
from ballscrew.catalogue.order import Order, Reading

_CODE = re.compile(r"(\d\d)[.-]?(\d{4})[.-]?(\d)")


def write(edition: Edition, part: Part, order: Order) -> str | None:
    name = name_of(part)
    return plain.write(name, edition, part, order) if _CODE.fullmatch(name) else None


def read(key: str) -> Reading | None:
    code = _CODE.fullmatch(key)
    return Reading((".".join(code.groups()),), Order()) if code else None


MAKER = Maker(
    "ipiranga", Grammar(write, read), runout_source="IPIRANGA, chapter 8", buckling_unexplained=True
)
