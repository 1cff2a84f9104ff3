"""NBS's codes: `VFU R 16 05 D F C7 2000 P0`, a nut `VFU L 2005 D P0`, a shaft `SR 1605 F C7 2000`."""

import re

from ballscrew.catalogue.makers.record import Grammar, Maker
from ballscrew.catalogue.model import Edition, Hand, Manufacture, Part
from ballscrew.catalogue.names import name_of
from ballscrew.catalogue.order import LENGTH, Order, Reading, read_length, write_length
from ballscrew.catalogue.sizes import Size

_NUT = "[VW][FC][UIEKM]"
_LEAD = r"\d\.\d|\d\d|\dT|\d"
_GRADE = "C10|C[0O12357]"
_PRELOAD = "P[0O1-4]"
_NAME = re.compile(rf"(?P<nut>{_NUT})(?P<d>\d\d)(?P<lead>{_LEAD})(?:-(?P<circuits>\d))?")
_SYMBOLS = re.compile(rf"(?:{_GRADE})? (?:{_PRELOAD})?")
_CODE = re.compile(
    rf"""(?: (?P<nut>{_NUT}) | S ) (?P<right>R)? (?P<left> L | \(L\) )?
    (?P<d>\d\d) (?P<lead>{_LEAD}) (?: -? (?P<circuits>\d) )?
    (?P<cut>[NSD])? (?P<made>[FG])? (?: (?P<grade>{_GRADE}) (?P<length>{LENGTH})? )?
    (?P<preload>{_PRELOAD})?""",
    re.VERBOSE,
)
_MADE: dict[str, Manufacture] = {"F": "rolled", "G": "ground"}
_MADE_SYMBOL: dict[str | None, str] = {made: symbol for symbol, made in _MADE.items()}


def write(edition: Edition, part: Part, order: Order) -> str | None:
    name = _NAME.fullmatch(name_of(part))
    if not name or not _SYMBOLS.fullmatch(f"{order.grade or ''} {order.clearance or ''}"):
        return None
    if order.overall_length_mm and not order.grade:
        return None
    symbols = (
        name["nut"],
        "L" if order.hand == "left" else "R",
        name["d"],
        name["lead"],
        name["circuits"],
        # The tables give the flange cut on both sides.
        order.flange_cut or ("D" if name["nut"][1] == "F" else None),
        _MADE_SYMBOL.get(order.manufacture),
        order.grade,
        write_length(order.overall_length_mm) if order.overall_length_mm else None,
        order.clearance,
    )
    return " ".join(filter(None, symbols))


def read(key: str) -> Reading | None:
    code = _CODE.fullmatch(key)
    if not code:
        return None
    hand: Hand = "left" if code["left"] else "right"
    order = Order(
        grade=code["grade"] and code["grade"].replace("O", "0"),
        manufacture=_MADE.get(code["made"]),
        clearance=code["preload"] and code["preload"].replace("O", "0"),
        hand=hand,
        overall_length_mm=read_length(code["length"]),
        flange_cut=code["cut"],
    )
    if not code["nut"]:
        lead_mm = 5.08 if code["lead"] == "5T" else float(code["lead"].removesuffix("T"))
        return Reading((), order, Size(float(code["d"]), lead_mm))
    circuits = f"-{code['circuits']}" if code["circuits"] else ""
    return Reading((f"{code['nut']}{code['d']}{code['lead'].zfill(2)}{circuits}",), order)


MAKER = Maker("nbs", Grammar(write, read), prints_lengths=False)
