"""AVIA's codes: `3VNBK3-40x10x1000x800x3` is nut, size, overall length, thread length and grade."""

import re

from ballscrew.catalogue.makers.record import Grammar, Maker
from ballscrew.catalogue.model import Edition, Part
from ballscrew.catalogue.names import name_of
from ballscrew.catalogue.order import LENGTH, Order, Reading, read_length, write_length

_NAME = re.compile(r"\dVNB[KC]\d-\d+x\d+(?:-Z)?")
_CODE = re.compile(
    rf"""(?P<nut>\dVNB[KC]\d) -? (?P<size>\d+X\d+) (?P<left>L)? (?P<external>-?Z)? (?P<left_last>L)?
    (?: X (?P<overall>{LENGTH}) (?: X (?P<thread>{LENGTH}) X (?P<grade>\d) )? )?""",
    re.VERBOSE,
)


def write(edition: Edition, part: Part, order: Order) -> str | None:
    name = name_of(part)
    if not _NAME.fullmatch(name) or order.clearance or order.grade not in ("1", "3", "5"):
        return None
    if not order.overall_length_mm or not order.thread_length_mm:
        return None
    hand = "L" if order.hand == "left" else ""
    lengths = f"{write_length(order.overall_length_mm)}x{write_length(order.thread_length_mm)}"
    return f"{name}{hand}x{lengths}x{order.grade}"


def read(key: str) -> Reading | None:
    code = _CODE.fullmatch(key)
    if not code:
        return None
    order = Order(
        grade=code["grade"],
        hand="left" if code["left"] or code["left_last"] else "right",
        overall_length_mm=read_length(code["overall"]),
        thread_length_mm=read_length(code["thread"]),
    )
    return Reading((f"{code['nut']}-{code['size']}{'-Z' if code['external'] else ''}",), order)


MAKER = Maker("avia", Grammar(write, read), runout_source="AVIA, table 2.4", drag_source="AVIA, table 3.8")
