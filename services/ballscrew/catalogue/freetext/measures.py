"""Reads single figures: those with a label before or after them, then the lengths that have none."""

import re
from typing import Literal, NamedTuple

from ballscrew.catalogue.freetext import words
from ballscrew.catalogue.freetext.claims import Claim, Claims
from ballscrew.catalogue.freetext.quantities import FRACTION, NUMBER, NUMBER_START, UNIT, Quantity
from ballscrew.catalogue.freetext.scan import DETAIL, OTHER, SCREW, SIZE, WORD_START, Scan, Span, pattern
from ballscrew.catalogue.sizes import USUAL_SIZES, Size

_Role = Literal["other_length", "other_diameter", "diameter", "lead", "pitch", "length"]
_LABELS: dict[_Role, str] = {
    "other_length": f"{words.OTHER_LENGTH}|{words.RAIL}",
    "other_diameter": f"{words.OTHER_DIAMETER}|{words.COUPLING}|{words.BEARING}|{words.SMALL_PART}",
    "diameter": words.DIAMETER,
    "lead": words.LEAD,
    "pitch": words.PITCH,
    "length": words.LENGTH,
}
_LABEL = pattern("|".join(f"(?P<{role}>{source})" for role, source in _LABELS.items()))
_PER_TURN = r"(?: ?/ ?| PER )(?:REV(?:OLUTION)?|TURN|U|UMDREHUNG|OBR(?:OT)?|VUELTA|GIRO)(?![A-Z])"
# Thousands are parted by a space only where the unit is too: 2 500mm is more likely two screws.
_NUMBER = rf"(?P<number>[1-9] \d{{3}}(?= MM)|[1-9] 0\d\d|{NUMBER})"
_MEASURE = rf"{_NUMBER}(?:[ -]?(?P<unit>{UNIT})(?:{_PER_TURN})?|(?![A-Z]))"
_LINK = r"(?: (?:OF|IS|VON|DE|DI|DA))?"
_FOLLOWING = pattern(rf"{_LINK}(?: ?\(MM\))?(?P<colon> ?[:=])? ?(?:(?P<symbol>[ØDLP]|PH) ?=? ?)?{_MEASURE}")
_PRECEDING = pattern(
    rf"{WORD_START}(?:(?P<symbol>Ø|[DL] ?=) ?)?{NUMBER_START}{_MEASURE}(?:{_LINK}|(?: IN)?)[ -]?$"
)
_SYMBOL = pattern(rf"""
    (?:(?P<diameter>Ø ?=?|{WORD_START}D[0N]? ?[=:.]|{WORD_START}D(?=\d+(?![\d-])))
    |{WORD_START}(?P<lead>PH? ?[=:]|PH)
    |{WORD_START}(?P<length>L ?[=:.-]?)) ?{_MEASURE}
""")
# P5 is a lead only after a diameter. Elsewhere it is a preload or a tolerance class.
_LEAD_SYMBOL = pattern(rf"[ ,-]{{0,2}}P[ .]?{_MEASURE}")
_TPI = pattern(rf"""
    {WORD_START}{NUMBER_START}(?P<first>{NUMBER})[ -]?{words.TPI}|{words.TPI} ?[:=] ?(?P<last>{NUMBER})
""")
_TRAVEL_PER_TURN = pattern(rf"{WORD_START}{NUMBER_START}{_NUMBER} ?(?P<unit>{UNIT}){_PER_TURN}")
_BARE_FRACTION = pattern(rf"{WORD_START}{NUMBER_START}{FRACTION}(?!/)")
_LOOSE = pattern(rf"""
    (?:{WORD_START}|(?<=X)){NUMBER_START}(?:\d{{3,4}}[/-]){{0,20}}{_NUMBER}[ -]?(?P<unit>{UNIT})(?!/[A-Z])
""")
_THK_LENGTH = pattern(r"(?<![A-Z\d.])(?P<number>\d{2,5}) ?L(?=C\w?\d|[TY]?(?![A-Z0-9]))")
_BARE_LENGTH = pattern(rf"""
    (?<={SIZE})[{DETAIL}{SCREW} ,X-]*(?P<number>[1-9]\d{{2,3}})(?![A-Z\d/]|[.,]\d| ?X ?\d|-[A-Z]{{3}})
""")
_SYMBOL_ROLES = {
    "Ø": ("diameter", "other_diameter"),
    "D": ("diameter", "other_diameter"),
    "L": ("length", "other_length"),
    "P": ("lead", "pitch"),
}
_LARGEST_MM: dict[_Role, float] = {"other_diameter": 99, "diameter": 250, "lead": 100, "pitch": 100}


class _Label(NamedTuple):
    role: _Role
    span: Span
    figures: list[Claim[Quantity]]  # those that it could label, in the text's order


def _quantity(found: re.Match[str]) -> Quantity:
    return Quantity(found["number"], found["unit"])


def read_labelled(scan: Scan, claims: Claims) -> None:
    for found in scan.find(_TPI):
        if 0.5 <= (threads := Quantity(found["first"] or found["last"]).value) <= 100:
            lead = Quantity(f"{1 / threads:f}", "IN")
            claims.pitches.append(Claim(lead, found.span()))
            scan.cover(found.span(), DETAIL)
    labels = [_label(scan, found) for found in _LABEL.finditer(scan.rest)]
    while labels := [label for label in labels if label.figures]:
        # A label with one figure goes first, and so settles its neighbour's choice.
        label = min(labels, key=lambda each: len(each.figures))
        labels.remove(label)
        if figure := _choice(label):
            ends = (*label.span, *figure.span)
            _file(scan, claims, label.role, Claim(figure.value, (min(ends), max(ends))))
            for other in labels:
                other.figures[:] = [each for each in other.figures if not _overlap(each.span, figure.span)]
    _read_symbols(scan, claims)
    for found in scan.find(_TRAVEL_PER_TURN):
        if _can_be("lead", _quantity(found)):
            _file(scan, claims, "lead", Claim(_quantity(found), found.span()))


def _overlap(one: Span, other: Span) -> bool:
    return one[0] < other[1] and other[0] < one[1]


def _label(scan: Scan, found: re.Match[str]) -> _Label:
    role = next(role for role in _LABELS if found[role])
    before = _PRECEDING.search(scan.rest, max(0, found.start() - 40), found.start())
    after = _FOLLOWING.match(scan.rest, found.end())
    if before and after and after["colon"]:
        before = None
    # In "SFU1605 500mm linear rail", the length is still the screw's.
    if before and re.fullmatch(words.RAIL, found[0]) and scan.before(before.span()) in (SIZE, SCREW):
        before = None
    figures = [
        Claim(_quantity(each), each.span())
        for each in (before, after)
        if each
        and _can_be(role, _quantity(each))
        and (not each["symbol"] or role in _SYMBOL_ROLES[each["symbol"][0]])
    ]
    return _Label(role, found.span(), figures)


def _can_be(role: _Role, quantity: Quantity) -> bool:
    if role in ("length", "other_length"):
        return bool(quantity.length_mm) or (role == "other_length" and bool(quantity.unit))
    return 0 < quantity.mm <= _LARGEST_MM[role]


def _choice(label: _Label) -> Claim[Quantity] | None:
    """Which of two figures a label belongs to; none for 16 mm lead 32 mm, which is made both ways."""
    if len(label.figures) == 1:
        return label.figures[0]
    before, after = label.figures
    if label.role in ("length", "other_length"):
        if bool(before.value.unit) != bool(after.value.unit):
            return before if before.value.unit else after
        return after if label.role == "length" else min(label.figures, key=lambda each: each.value.mm)
    if label.role == "other_diameter" or before.value.mm == after.value.mm:
        return after
    # 1.200 mm beside another figure is a length.
    if bool(before.value.length_mm) != bool(after.value.length_mm) and label.role != "diameter":
        return after if before.value.length_mm else before
    orders = [(before, after), (after, before)]
    made = [pair for pair in orders if Size(pair[0].value.mm, pair[1].value.mm) in USUAL_SIZES]
    if len(made) == 2 and before.value.mm < after.value.mm:
        return None
    diameter, lead = made[0] if made else max(orders, key=lambda pair: pair[0].value.mm)
    return diameter if label.role == "diameter" else lead


def _file(scan: Scan, claims: Claims, role: _Role, claim: Claim[Quantity]) -> None:
    scan.cover(claim.span, OTHER if role.startswith("other") else DETAIL)
    if role == "length" and (length_mm := claim.value.length_mm):
        claims.lengths_mm.append(Claim(length_mm, claim.span))
    elif role in ("lead", "pitch"):
        (claims.leads if role == "lead" else claims.pitches).append(claim)
    elif role == "diameter":
        claims.diameters.append(claim)
        if (lead := _LEAD_SYMBOL.match(scan.rest, claim.span[1])) and _can_be("lead", _quantity(lead)):
            _file(scan, claims, "lead", Claim(_quantity(lead), lead.span()))


def _read_symbols(scan: Scan, claims: Claims) -> None:
    roles: tuple[_Role, ...] = ("diameter", "lead", "length")
    for found in scan.find(_SYMBOL):
        role = next(role for role in roles if found[role])
        # Alone, L1605 is a left-hand size.
        is_a_size = re.fullmatch(r"L\d\d(?:0[1-9]|10)", found[0]) and not claims.sizes and found.start() == 0
        if _can_be(role, _quantity(found)) and not is_a_size:
            _file(scan, claims, role, Claim(_quantity(found), found.span()))


def read_unlabelled(scan: Scan, claims: Claims) -> None:
    for found in scan.take(_THK_LENGTH, DETAIL):
        if length_mm := Quantity(found["number"]).length_mm:
            claims.lengths_mm.append(Claim(length_mm, found.span()))
    loose = []
    for found in scan.find(_LOOSE):
        quantity, span = _quantity(found), found.span()
        length_mm = quantity.length_mm
        is_a_choice = found.start("number") > found.start()  # 300/400/500mm
        if length_mm and length_mm > 80 and not is_a_choice:
            loose.append(Claim(length_mm, span))
        elif not is_a_choice:
            claims.unlabelled.append(Claim(quantity, span))
        scan.cover(span, DETAIL if length_mm else OTHER)
    for found in scan.take(_BARE_FRACTION, OTHER):
        claims.unlabelled.append(Claim(Quantity(found[0]), found.span()))
    # Of several lengths, one that follows a rail's or a motor's name is that thing's.
    own = [claim for claim in loose if scan.before(claim.span) != OTHER]
    claims.lengths_mm += own if own or claims.lengths_mm else loose
    for found in scan.find(_BARE_LENGTH):
        length_mm, span = float(found["number"]), found.span("number")
        is_a_year = 1950 < length_mm < 2040 and length_mm != 2000 and scan.before(span, "") != "-"
        if not is_a_year and not claims.lengths_mm:
            claims.lengths_mm.append(Claim(length_mm, span))
            scan.cover(span, DETAIL)
