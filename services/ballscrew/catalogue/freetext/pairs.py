"""Reads sizes that are written as two figures: 16x5, Tr20x4, 5/8"-5, 25/10 and 1605."""

import re
from collections.abc import Container

from ballscrew.catalogue.freetext import words
from ballscrew.catalogue.freetext.claims import HAND_LETTERS, Claim, Claims, Proof, SizeClaim, Thread
from ballscrew.catalogue.freetext.codes import (
    CIRCUITS,
    HAND_AFTER,
    NAMED_SERIES,
    RUN_TOGETHER,
    hand_letter,
    run_together,
)
from ballscrew.catalogue.freetext.quantities import (
    FRACTION,
    NUMBER,
    NUMBER_START,
    UNIT,
    Quantity,
    lead_of_tpi,
)
from ballscrew.catalogue.freetext.scan import (
    DETAIL,
    OTHER,
    SCREW,
    SIZE,
    WORD_END,
    WORD_START,
    Scan,
    any_of,
    pattern,
)
from ballscrew.catalogue.sizes import USUAL_SIZES, Size, is_possible

# Series that are followed by diameter x lead: AVIA's, Rexroth's, Ewellix's and Neff's.
_SERIES = any_of(r"\dVNB[KC]\d [FSZ][ED][MVP]-[EK]-[A-Z] BASA [SB][DHXNL]D? PND? KG[FMS](?:_[DN])?")
_PREFIX = rf"""
    (?:(?P<series>{_SERIES}|{NAMED_SERIES})[ -]?|(?P<mark>TR|[TRL]|(?<!\d )M|M(?=\d))[ .-]?(?<![ML]-)
    |(?P<letters>[A-Z]{{1,5}})-?)?"""
# After a comma, three digits are a length: 16x5,500mm.
_LEAD = rf"(?:[2-9](?=,\d{{3}})|\d\d(?=,\d{{3}})|{NUMBER})"
_CROSSED = pattern(rf"""
    {WORD_START}{_PREFIX}(?:Ø ?)?{NUMBER_START}(?P<d>{NUMBER})(?: ?(?P<d_unit>{UNIT}))?(?: ?Ø)? ?X ?(?:PH?)?
    (?P<lead>{_LEAD})(?: ?(?P<tpi>{words.TPI})| ?(?P<lead_unit>{UNIT}))?
    (?: ?\(?P ?\d\d?(?:[.,]\d)?\)?(?<![RL]))?{HAND_AFTER}
    (?: ?X ?(?P<third>{NUMBER})(?: ?(?P<third_unit>{UNIT}))?(?P<circuits>-\d(?!\d))?)?
    (?: (?:{words.LEAD}|{words.PITCH})(?![ :=]*\d\d?(?!\d)))?
    (?: \d{{2,5}}/(?P<overall>\d{{2,5}})(?![\d/]| ?{UNIT}))?
""")
_INCH_THREAD = pattern(rf"""
    {WORD_START}{NUMBER_START}(?P<d>{FRACTION}|[0-4]?\.\d{{1,3}}|[1-4])(?: ?(?P<unit>{UNIT}))? ?- ?
    (?:(?P<lead>0?\.\d{{2,4}})(?: ?{UNIT})?|(?P<tpi>[1-9]\d?)(?![\d/]|[.,]\d| ?{UNIT})(?: ?{words.TPI})?)
""")
_PARTED = pattern(rf"""
    {WORD_START}(?P<letters>[A-Z]{{1,5}})?(?:Ø ?)?{NUMBER_START}(?<!\d-)
    (?P<d>[6-9]|\d\d\d?)(?P<sign> ?[/-] ?| )(?P<lead>\d\d?(?:[.,]\d\d?)?)
    (?![\d/]|\.\d| ?X ?\d\d?(?!\d)| ?{words.TPI})(?P<unit> ?{UNIT})?{HAND_AFTER}{CIRCUITS}(?![A-Z]{{2}})
""")
_DIGITS = pattern(rf"""
    {WORD_START}(?:(?P<letters>[A-Z]{{1,6}})-?)?{NUMBER_START}{RUN_TOGETHER}{HAND_AFTER}{CIRCUITS}
""")
_THREAD_ALONE = pattern(rf"""
    {WORD_START}(?:TR ?(?P<tr>[1-9]\d?)|T(?P<t>[68]|1[0246])|M(?P<m>[1-9]\d?)){WORD_END}(?![.,]\d)
""")
_GROUPED_LENGTH = pattern(r"[1-9][.,]\d[05]0")
_COUPLING = pattern(words.COUPLING)
_MARKS: dict[str | None, Thread] = {"TR": "trapezoidal", "T": "trapezoidal", "M": "fastener"}
_INCH_DIAMETERS = {0.631, 1.15, 1.171, *(sixteenths / 16 for sixteenths in range(3, 65))}


def read_crossed(scan: Scan, claims: Claims) -> None:
    for found in scan.find(_CROSSED):
        diameter, lead = _quantities(found)
        claim = _crossed(found, diameter, lead)
        if claim and _is_another_things(scan, claim):
            scan.cover(found.span(), OTHER)
        elif claim:
            claims.sizes.append(claim)
            scan.cover(found.span(), SIZE)
            # Ewellix's SX is the Italian for left.
            if claim.series == "SX" and not claim.hand and "VIT" in scan.folded:
                claims.hands.append(Claim("left", found.span()))
        elif found["third"] or found["mark"] == "M":
            # A block, a bearing or a bolt, unless a count came first: 2 x 16 x 5.
            if diameter.mm >= 4 or found["mark"]:
                scan.cover(found.span(), OTHER)
        elif scan.before(found.span(), "") == "-":
            continue  # the lead of 16-5x1000
        elif (length_mm := lead.length_mm) and 3 < diameter.mm < length_mm / 5:
            _read_diameter_and_length(scan, claims, found, length_mm)


def _is_another_things(scan: Scan, claim: SizeClaim) -> bool:
    """Bores after a coupling's word, or a width and a length among other words: nut 28x48."""
    (diameter_mm, lead_mm), (start, end) = claim.size, claim.span
    if claim.proof is Proof.CERTAIN:
        return False
    are_bores = is_like_bores(claim.size) and _COUPLING.search(scan.rest, 0, start)
    is_alone = scan.folded[start:end] == scan.folded.strip()
    return bool(are_bores) or (lead_mm > diameter_mm and claim.size not in USUAL_SIZES and not is_alone)


def _read_diameter_and_length(scan: Scan, claims: Claims, found: re.Match[str], length_mm: float) -> None:
    diameter, length = _quantities(found)
    if diameter.mm > 125:
        return  # 1605 x 2000, which later readers take
    if length.is_inch and not diameter.unit and not diameter.is_inch:
        scan.cover(found.span(), OTHER)  # a table of 24 x 36 in
        return
    # A small bare number is a count: 4 x 500 mm.
    if diameter.unit or found["mark"] or "Ø" in found[0] or diameter.mm >= 8:
        claims.diameters.append(Claim(diameter, found.span()))
    if thread := _MARKS.get(found["mark"]):
        claims.threads.append(Claim(thread, found.span()))
    claims.lengths_mm.append(Claim(length_mm, found.span()))
    scan.cover(found.span(), DETAIL)


def _quantities(found: re.Match[str]) -> tuple[Quantity, Quantity]:
    """Inches hold for both figures unless one says otherwise, and 0.631 x 0.200 needs no unit."""
    diameter, lead = Quantity(found["d"], found["d_unit"]), Quantity(found["lead"], found["lead_unit"])
    if not diameter.unit and not found["mark"] and diameter.value in _INCH_DIAMETERS:
        is_decimal = not (diameter.number + lead.number).isdigit()
        plainly_inch = not lead.unit and is_decimal and diameter.value < 3 and lead.value <= 2
        if lead.is_inch or found["tpi"] or plainly_inch:
            diameter = diameter._replace(unit="IN")
    if diameter.is_inch and not lead.unit and lead.value <= 2:
        lead = lead._replace(unit="IN")
    return diameter, lead


def _crossed(found: re.Match[str], diameter: Quantity, lead: Quantity) -> SizeClaim | None:
    by_tpi = bool(found["tpi"] or (diameter.is_inch and not lead.unit and lead.number.isdigit()))
    if not lead.value or (not lead.is_inch and _GROUPED_LENGTH.fullmatch(lead.number)):
        return None
    size = Size(diameter.mm, lead_of_tpi(lead.value) if by_tpi else lead.mm)
    thread = _MARKS.get(found["mark"])
    if not is_possible(size) or (thread == "fastener" and size.lead_mm > size.nominal_diameter_mm / 4):
        return None
    hand = HAND_LETTERS.get(hand_letter(found, "hand") or found["mark"])
    third = Quantity(found["third"], found["third_unit"]) if found["third"] else None
    length_mm = third.length_mm if third else None
    # Rexroth's third figure is the ball. Three that are no such thing measure a bearing or a block.
    is_ball = third and size in USUAL_SIZES and third.mm < min(size.lead_mm, diameter.mm / 3)
    if third and not length_mm and not (is_ball and (hand or found["series"] or size.lead_mm < 20)):
        return None
    inch = diameter.is_inch or lead.is_inch or by_tpi
    if thread == "fastener":
        proof = Proof.LAST
    elif thread or found["series"] or found["circuits"] or by_tpi:
        proof = Proof.CERTAIN
    elif is_ball and not hand:
        proof = Proof.WEAK
    elif inch:
        proof = Proof.LIKELY if size.lead_mm < size.nominal_diameter_mm else Proof.WEAK
    else:
        proof = _proof_of_pair(size)
    return SizeClaim(
        size,
        found.span(),
        proof,
        series=found["series"] or found["letters"] or "",
        inch=inch,
        by_pitch=by_tpi,
        thread=thread or ("ball" if found["series"] else None),
        hand=hand,
        length_mm=length_mm or (Quantity(found["overall"]).length_mm if found["overall"] else None),
    )


def is_like_bores(size: Size) -> bool:
    diameter_mm, lead_mm = size
    return diameter_mm <= 14 and lead_mm >= 0.6 * diameter_mm


def _proof_of_pair(size: Size) -> Proof:
    diameter_mm, lead_mm = size
    if size not in USUAL_SIZES:
        return Proof.WEAK
    like_a_profile = diameter_mm % 10 == 0 and lead_mm % 10 == 0 and lead_mm >= 20
    return Proof.DOUBTFUL if is_like_bores(size) or like_a_profile else Proof.CERTAIN


def read_inch_threads(scan: Scan, claims: Claims) -> None:
    """1/2-10 is a diameter and threads per inch, and 5/8-.200 a diameter and a lead."""
    for found in scan.find(_INCH_THREAD):
        diameter = Quantity(found["d"], found["unit"] or "IN")
        lead_mm = lead_of_tpi(int(found["tpi"])) if found["tpi"] else Quantity(found["lead"], "IN").mm
        is_marked = (
            found["unit"]
            or found["lead"]
            or "/" in found["d"]
            or SCREW in (scan.before(found.span()), scan.after(found.span()))
        )
        size = Size(diameter.mm, lead_mm)
        if is_marked and diameter.is_inch and diameter.value in _INCH_DIAMETERS and is_possible(size):
            claims.sizes.append(
                SizeClaim(size, found.span(), Proof.LIKELY, inch=True, by_pitch=bool(found["tpi"]))
            )
            scan.cover(found.span(), SIZE)


def read_threads_alone(scan: Scan, claims: Claims) -> None:
    """T8 and Tr20 give a diameter and no lead. So does M8, if the text is about a threaded rod."""
    for found in scan.find(_THREAD_ALONE):
        if found["m"] and not any(claim.value in ("fastener", "sliding") for claim in claims.threads):
            scan.cover(found.span(), OTHER)
            continue
        claims.diameters.append(Claim(Quantity(found["tr"] or found["t"] or found["m"]), found.span()))
        claims.threads.append(Claim("fastener" if found["m"] else "trapezoidal", found.span()))
        scan.cover(found.span(), SCREW)


def read_parted(scan: Scan, claims: Claims, made: Container[Size]) -> None:
    """25/10, 16-5 and 16 5, which are sizes only where such a screw is made."""
    for found in scan.find(_PARTED):
        size = Size(Quantity(found["d"]).mm, Quantity(found["lead"]).mm)
        if size not in made or (found["unit"] or "MM").strip() != "MM":
            continue
        if found["letters"] and found["sign"] != "-":
            continue
        is_plain = _proof_of_pair(size) is Proof.CERTAIN
        proofs = {"-": Proof.LIKELY, "/": Proof.DOUBTFUL} if is_plain else {}
        _claim_bare(scan, claims, found, size, proofs.get(found["sign"].strip(), Proof.WEAK))


def read_digits(scan: Scan, claims: Claims, made: Container[Size]) -> None:
    """1605, which is a size only where such a screw is made."""
    for found in scan.find(_DIGITS):
        size, span = run_together(found["digits"]), found.span()
        is_round = size.lead_mm >= 20 and size.lead_mm % 10 == 0
        follows_a_size = scan.before(span, f" -{DETAIL}") == SIZE and not found["letters"]
        is_length = follows_a_size and (is_round or scan.before(span, "") == "-")
        if size in made and not is_length:
            is_like_a_year = size.nominal_diameter_mm == 20
            _claim_bare(scan, claims, found, size, Proof.WEAK if is_round or is_like_a_year else Proof.LIKELY)


def _claim_bare(scan: Scan, claims: Claims, found: re.Match[str], size: Size, proof: Proof) -> None:
    """Letters before the figures are the hand, or a series that we do not know."""
    letters = found["letters"] or ""
    hand = HAND_LETTERS.get(hand_letter(found, "hand") or letters)
    is_unknown = bool(letters) and letters not in HAND_LETTERS
    if letters:
        proof = Proof.DOUBTFUL if is_unknown else Proof.LIKELY
    claims.sizes.append(SizeClaim(size, found.span(), proof, letters, unknown_series=is_unknown, hand=hand))
    scan.cover(found.span(), SIZE)
