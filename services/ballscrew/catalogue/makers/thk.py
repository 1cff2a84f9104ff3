"""THK's codes: `BIF2505V-5 QZ WW G0 +1000L C5`, `BTK1405V-2.6 ZZ +500L C7 T H1K`."""

import re

from ballscrew.catalogue.makers.record import Grammar, Maker
from ballscrew.catalogue.model import Edition, Part
from ballscrew.catalogue.names import name_of
from ballscrew.catalogue.order import LENGTH, Order, Reading, read_length, write_length
from ballscrew.catalogue.sizes import Size

_MODEL = r"[A-Z]{2,4}\d[\d.]*[A-Z]{0,3}-\d+(?:\.\d+)?|B?NS\d{4}[AV]?"
_SEAL = "RR|ZZ|WW|TT|CC|UU"
_CLEARANCE = "G[0OT123]"
_GRADE = "C10|C[PT]?[0O123578]"
_NAME = re.compile(rf"(?P<model>{_MODEL})T?")
_SYMBOLS = re.compile(rf"(?:{_SEAL})? (?:{_CLEARANCE})? (?:{_GRADE})?", re.IGNORECASE)
_CODE = re.compile(
    rf"""(?: TS (?P<d>\d\d) (?P<lead>\d\d\d?) | (?P<model>{_MODEL}) (?P<twin>T)?? )
    (?P<facing>[KG])?? (?P<lubricator>QZ)? (?P<seal>{_SEAL})? (?P<clearance>{_CLEARANCE})?
    (?: \+ (?P<length>{LENGTH}) L )? (?P<grade>{_GRADE})? (?P<rolled>T)?
    -? (?P<ends> [HJ][123]K? | [KABY] )? (?P<reversed>G)? (?P<stainless>M)?""",
    re.VERBOSE,
)


def write(edition: Edition, part: Part, order: Order) -> str | None:
    name = _NAME.fullmatch(name_of(part))
    seal = order.seal_symbol or _built_in_seal(edition, part)
    if not name or not _SYMBOLS.fullmatch(f"{seal or ''} {order.clearance or ''} {order.grade or ''}"):
        return None
    model = name["model"]
    finished = part.id in edition.finished_shafts_by_part
    rotary = model.startswith("BLR")
    rolled = order.manufacture == "rolled" or name[0] != model or _only_rolled(edition, part)
    if order.hand == "left" or (rolled and order.overall_length_mm and not order.grade):
        return None  # THK has no symbol for the first, and would take the second for C10
    ends = order.shaft_ends or ("Y" if finished else "")
    symbols = (
        model,
        order.flange_orientation if rotary else None,
        "QZ" if order.lubricator else None,
        seal,
        None if model.startswith(("BNS", "NS")) else order.clearance,
        f"+{write_length(order.overall_length_mm)}L" if order.overall_length_mm else None,
        order.grade,
        "T" if rolled else None,
        ends + ("G" if order.flange_orientation == "G" and not rotary else ""),
    )
    return ("" if finished else " ").join(filter(None, symbols)) + (" M" if order.stainless else "")


def read(key: str) -> Reading | None:
    code = _CODE.fullmatch(key)
    if not code:
        return None
    model, length = code["model"], read_length(code["length"])
    # Only rolled nuts are sold alone, and the brush seal is the one symbol that their code carries.
    nut_alone = key == f"{model}ZZ"
    rolled = bool(code["rolled"] or code["twin"] or not model)
    grade = code["grade"] and code["grade"].replace("O", "0").capitalize()
    order = Order(
        grade=grade or ("C10" if rolled and length else None),
        manufacture="rolled" if rolled else None,
        clearance=code["clearance"] and code["clearance"].replace("O", "0"),
        overall_length_mm=length,
        seal_symbol=code["seal"],
        lubricator=bool(code["lubricator"]),
        shaft_ends=code["ends"],
        flange_orientation=code["facing"] or code["reversed"],
        stainless=bool(code["stainless"]),
    )
    if not model:
        return Reading((), order, Size(float(code["d"]), float(code["lead"])))
    return Reading((f"{model}T", model) if rolled or nut_alone else (model, f"{model}T"), order)


def _only_rolled(edition: Edition, part: Part) -> bool:
    offers = edition.offers_by_set.get(part.offer_set)
    return bool(offers and all(offer.manufacture == "rolled" for offer in offers))


def _built_in_seal(edition: Edition, part: Part) -> str | None:
    """A finished screw that comes only with a seal has that seal in its name."""
    if part.id not in edition.finished_shafts_by_part:
        return None
    fittings = edition.fittings_by_part.get(part.id, ())
    if any(fitting.seal == "none" for fitting in fittings):
        return None
    return next((fitting.symbol for fitting in fittings if fitting.standard), None)


MAKER = Maker(
    "thk",
    Grammar(write, read),
    runout_source="THK, tables 5 to 9 (ground screws)",
    drag_source="THK, table 14",
    tolerances_only_if_ground=True,
    prints_temperature_limit=True,
)
