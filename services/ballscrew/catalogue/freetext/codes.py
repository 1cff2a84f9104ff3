"""Reads sizes from makers' and sellers' codes. Each form is known by its own grammar, never by a guess."""

import re

from ballscrew.catalogue.freetext.claims import HAND_LETTERS, Claim, Claims, SizeClaim
from ballscrew.catalogue.freetext.quantities import UNIT, Quantity
from ballscrew.catalogue.freetext.scan import SIZE, WORD_END, WORD_START, Scan, any_of, pattern
from ballscrew.catalogue.makers.hiwin import GRADES_BY_DEVIATION
from ballscrew.catalogue.sizes import USUAL_SIZES, Size, is_possible
from ballscrew.tables.units import INCH_MM

# Series whose names go on with the diameter and the lead. After these, R or L is the hand.
_HANDED = any_of("[SDO]FN?[ABDEHIJKMSTUVY] SCN?I SC(?=[RL]) BSH XS[VY] [VW][FC][UIEKM] RM")
_PLAIN = any_of("""
    BNFN? BIF DIK DKN? DIR BL[KRW] BN[KTS] BTK M[DBT][KF] W[THG]F CNF JPF HBN SB[NK]H? SDAN? E[BP][ABC] NS TS
    [PUFB]SS RN[FSC][TBC]L? HTF [LU]?[PZ]F[TD] VSP RM[AS]
    BS[SB][CEHRTZ]?K? BSX TBS
    S[GDR] [PS]SRT? SRT F[BKED][SB] MRB
    G[PGEWY] [FR][SD][IWVK][NCW]? FSC
    KG[FMST](?:_[DN])?
""")
NAMED_SERIES = f"(?:{_PLAIN}|{_HANDED})"
_DIAMETERS_MM, _LEADS_MM = (set(figures) for figures in zip(*USUAL_SIZES, strict=True))
# 1605, 01605, 082.5, 10020 and 50100.
RUN_TOGETHER = r"""
    (?P<digits>\d\d(?:100|\d\d?[.,](?:5|08|54))|[01]?\d{4})
    (?!\d|\.\d|,\d\d?(?!\d)| ?(?:[CM]M|MILL?IM))"""
# A lone L after a size is the hand, unless it labels the length that follows.
HAND_AFTER = r"""
    (?:(?P<hand>
        [RL](?![A-WYZ0-9=:])|[ -]R(?![A-WYZ0-9])|[ -]L(?![A-WYZ0-9]|[ =:.-]{1,3}\d+(?![\d/]))| ?\([RL]\)
    )(?! ?[/+&] ?[RL]\b|\.H))?"""
CIRCUITS = rf"""
    (?:(?:[A-KM-QS-Z]{{0,3}}-(?:1[0-2]|\d)(?:\.\d)?T?|-?T[2-46]|[TA]\d(?:\.\d)?)(?![\d.,]?\d| ?{UNIT}))?"""
_SERIES_CODE = pattern(rf"""
    {WORD_START}(?:(?P<plain>{_PLAIN})|(?P<handed>{_HANDED})(?: ?\(?(?P<first_hand>[RL])\)?)?)[ -]?
    (?:{RUN_TOGETHER}|(?P<d>\d\d?)[ -](?P<lead>\d\d?)(?![\d.,]?\d| ?{UNIT}))
    (?:
        [A-Z]?-(?P<kss_thread>\d{{2,4}})(?P<kss_hand>[RL])(?P<kss_length>\d{{2,4}})(?!\d)
        |N\dD(?P<nsk_length>\d{{4}})
        |{HAND_AFTER}{CIRCUITS}(?:-?[NSD][FG](?=C\d))?
    )
""")
# HIWIN and PMI: starts, hand, diameter, lead, circuits, nut, thread length, overall length, lead error.
_HIWIN = pattern(rf"""
    {WORD_START}(?:[1-4]?(?P<hand>[RL]) ?|(?=\d\d?-\d\d?[TKB]\d))
    (?P<d>\d{{1,3}})-(?P<lead>100(?=[TKBS]\d)|\d\d?(?:[.,]\d\d?)?)(?!\d| ?{UNIT})
    (?:-?[TKBACSUH]\d(?:X\d)?
        (?:[ -]?\d?[A-Z]?(?:[FR][SDO][A-Z]|D[ED]B|Z[ED]|SEM?|AME)[A-Z]{{0,3}}{WORD_END})?
    )?
    (?:-\d{{2,5}}(?:[.,]\d+)?-(?P<length>\d{{2,5}}(?:[.,]\d+)?)(?:MM)?(?:-(?P<deviation>0[.,]\d+))?)?
""")
# NSK's W1003 is a diameter of 10 and a thread of some 300 mm. The lead, if any, follows the play's letter.
_NSK = pattern(rf"""
    {WORD_START}W ?(?P<d>\d\d)\d\d(?!\d)[A-Z]{{0,3}}
    (?:[-+ ]\d{{1,4}}(?:[A-Z][A-Z0-9]{{0,5}}?)?(?=[-+ ]?C\w?\d|-|$))?
    (?:[-+ ]?(?P<grade>CT?(?:10|\d))(?:[ZTSNL](?P<lead>\d\d?(?:\.\d)?(?![\dL]))?)?)?
""")
# Steinmeyer: series / lead . diameter . thread length . overall length. A nut alone ends in its balls.
_STEINMEYER = pattern(rf"""
    {WORD_START}[1-9]\d{{3}} ?/ ?(?P<lead>\d\d?(?:,\d)?)\.(?P<d>\d{{1,3}})
    (?:\.\d{{2,5}}\.(?P<length>\d{{2,5}})|\.\d\d?(?:,\d+)?\.\d\d?)?(?!\d)(?: ?(?P<grade>[PT]\d){WORD_END})?
""")
_IPIRANGA = pattern(r"(?<![\d.])(?:1[02468]|20)\.(?P<d>\d\d)(?P<lead>\d\d)\.\d(?!\d)")
# Nook: diameter and lead in thousandths of an inch.
_NOOK = pattern(rf"""
    {WORD_START}(?P<d>0375|0500|0631|0750|0875|1000|1150|1171|1250|1500|2000|2250|2500|3000|4000)-
    (?P<lead>0[1-7]\d\d|(?:1000|1500|1875|2000)(?= ?(?:SRT|XPR|SGT))|(?<=0\d{{3}}-)1000)
    {WORD_END}(?: (?:SRT|XPR|SGT))?
""")


def run_together(digits: str) -> Size:
    digits = digits.replace(",", ".")
    cut = 2 if "." in digits or (len(digits) == 5 and digits.endswith("100")) else len(digits) - 2
    return Size(float(digits[:cut]), float(digits[cut:]))


def hand_letter(found: re.Match[str], *groups: str) -> str | None:
    """Of the first group that holds one."""
    return next((found[group].strip(" -()") for group in groups if found[group]), None)


def read_codes(scan: Scan, claims: Claims) -> None:
    for wanted, read in _FORMS:
        for found in scan.find(wanted):
            claim = read(found)
            if claim and is_possible(claim.size):
                claims.sizes.append(claim._replace(thread="ball"))
                scan.cover(found.span(), SIZE)
    for found in scan.take(_NSK, SIZE):
        _read_nsk(found, claims)


def _size(found: re.Match[str]) -> Size:
    return Size(Quantity(found["d"]).mm, Quantity(found["lead"]).mm)


def _length_mm(digits: str | None) -> float | None:
    return Quantity(digits).length_mm if digits else None


def _series_code(found: re.Match[str]) -> SizeClaim | None:
    size = run_together(found["digits"]) if found["digits"] else _size(found)
    series = found["plain"] or found["handed"]
    # Two letters may be anything's initials, and Nook's SBN10325 is an article number.
    is_odd = size.nominal_diameter_mm not in _DIAMETERS_MM or size.lead_mm not in _LEADS_MM
    if (len(series) < 3 and size not in USUAL_SIZES) or (found["plain"] and is_odd):
        return None
    return SizeClaim(
        size,
        found.span(),
        series=series,
        hand=HAND_LETTERS.get(hand_letter(found, "first_hand", "kss_hand", "hand")),
        length_mm=_length_mm(found["kss_length"] or found["nsk_length"]),
    )


def _hiwin(found: re.Match[str]) -> SizeClaim:
    hand = HAND_LETTERS.get(found["hand"])
    grade = GRADES_BY_DEVIATION.get((found["deviation"] or "").replace(",", "."))
    return SizeClaim(
        _size(found), found.span(), hand=hand, length_mm=_length_mm(found["length"]), grade=grade
    )


def _steinmeyer(found: re.Match[str]) -> SizeClaim:
    return SizeClaim(_size(found), found.span(), length_mm=_length_mm(found["length"]), grade=found["grade"])


def _ipiranga(found: re.Match[str]) -> SizeClaim | None:
    return SizeClaim(_size(found), found.span()) if _size(found) in USUAL_SIZES else None


def _nook(found: re.Match[str]) -> SizeClaim:
    size = Size(*(round(int(found[name]) * INCH_MM / 1000, 3) for name in ("d", "lead")))
    return SizeClaim(size, found.span(), inch=True)


def _read_nsk(found: re.Match[str], claims: Claims) -> None:
    grade = found["grade"] and found["grade"].capitalize()
    if found["lead"] and is_possible(_size(found)):
        claims.sizes.append(SizeClaim(_size(found), found.span(), thread="ball", grade=grade))
        return
    if diameter_mm := int(found["d"]):
        claims.diameters.append(Claim(Quantity(str(diameter_mm)), found.span()))
    if grade:
        claims.grades.append(Claim(grade, found.span()))


_FORMS = (
    (_STEINMEYER, _steinmeyer),
    (_IPIRANGA, _ipiranga),
    (_NOOK, _nook),
    (_SERIES_CODE, _series_code),
    (_HIWIN, _hiwin),
)
