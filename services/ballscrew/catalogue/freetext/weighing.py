"""Decides which of the claimed sizes a text proves."""

import math

from ballscrew.catalogue.freetext import words
from ballscrew.catalogue.freetext.claims import Claim, Claims, Proof, SizeClaim
from ballscrew.catalogue.freetext.pairs import is_like_bores
from ballscrew.catalogue.freetext.quantities import Quantity
from ballscrew.catalogue.freetext.scan import DETAIL, FILLER, OTHER, SCREW, SIZE, Scan, Span, pattern
from ballscrew.catalogue.sizes import Size, is_possible

_STRANGE_WORD = pattern(r"[A-Z]{3}")
_INITIALS = pattern(r"[A-Z]{2,3} ")
_JOINT = rf"(?:[ ,/+&;]|{words.OR}){{1,4}}"
_JOINED_BEFORE, _JOINED_AFTER = pattern(rf"{SIZE}{_JOINT}$"), pattern(rf"{_JOINT}{SIZE}")
_OR_BEFORE, _OR_AFTER = pattern(rf"\d {words.OR} $"), pattern(rf" {words.OR} Ø?\d")
_FILLER = pattern(words.FILLER)
_DIAMETER = pattern(words.DIAMETER)
_THINNEST_MM = 3


def proven_sizes(scan: Scan, claims: Claims) -> list[SizeClaim]:
    """In the text's order. They need not agree."""
    contenders = [claim for claim in claims.sizes if claim.proof is not Proof.LAST]
    joined = [claim for claim in contenders if _is_joined(scan, claim)]
    scan.cover_all(_FILLER, FILLER)
    certain = {claim.size for claim in contenders if claim.proof is Proof.CERTAIN}
    proven = [
        claim
        for claim in contenders
        if claim.size in certain or _is_borne_out(scan, claims, claim, bool(certain))
    ]
    if proven:
        proven += [claim for claim in joined if claim not in proven]
    proven = [_with_starts(claim, claims) for claim in proven]
    claims.diameters += [
        Claim(Quantity(f"{claim.size.nominal_diameter_mm:f}"), claim.span)
        for claim in proven
        if not claim.size.lead_mm
    ]
    proven = [claim for claim in proven if claim.size.lead_mm]
    if len({claim.size for claim in proven}) == 1:
        proven += _beside_a_code(scan, claims, proven[0])
    proven = proven or _from_single_figures(scan, claims) or _fasteners(claims)
    return sorted(proven, key=lambda claim: claim.span)


def _is_joined(scan: Scan, claim: SizeClaim) -> bool:
    """Whether it stands in a list of sizes, as in SFU1605/2005. The 8x10 of SFU1605 + 8x10 is a coupling."""
    span = claim.span
    if is_like_bores(claim.size) and "X" in scan.folded[slice(*span)] and not _is_a_choice(scan, span):
        return False
    return bool(_JOINED_BEFORE.search(scan.rest, 0, span[0]) or _JOINED_AFTER.match(scan.rest, span[1]))


def _is_a_choice(scan: Scan, span: Span) -> bool:
    return bool(_OR_BEFORE.search(scan.folded, 0, span[0]) or _OR_AFTER.match(scan.folded, span[1]))


def _is_borne_out(scan: Scan, claims: Claims, claim: SizeClaim, has_certain_rival: bool) -> bool:
    """Whether the rest of the text has what the claim's `Proof` asks for."""
    if has_certain_rival and claim.proof is not Proof.LIKELY:
        return False
    is_plain_text = not _STRANGE_WORD.search(scan.rest)
    if claim.proof is Proof.WEAK:
        is_about_a_screw = is_plain_text or SCREW in scan.rest or bool(claims.support_units)
        is_alone = is_plain_text and OTHER not in scan.rest
        return is_alone or _touches_the_screw(scan, claim.span, is_about_a_screw)
    opens_the_text = not scan.before(claim.span, f" :{FILLER}")
    return bool(
        is_plain_text
        or SCREW in scan.rest
        or DETAIL in scan.rest
        or (opens_the_text and (claim.proof is Proof.LIKELY or claim.unknown_series))
        or _INITIALS.fullmatch(scan.rest, 0, claim.span[0])
    )


def _touches_the_screw(scan: Scan, span: Span, is_about_a_screw: bool) -> bool:
    before, after = scan.before(span, f" -:(,{FILLER}"), scan.after(span, f" -:),{FILLER}")
    is_described = DETAIL in (before, after) and is_about_a_screw
    # In "Haas VF2 2005 ball screw", the number goes with the machine.
    follows_a_name = scan.before(span, " :(").isalnum()
    return before == SCREW or ((after == SCREW or is_described) and not follows_a_name)


def _fasteners(claims: Claims) -> list[SizeClaim]:
    """In a text about a ball screw, such a thread is at its end, unless the text begins with it."""
    is_about_balls = any(claim.value == "ball" for claim in claims.threads)
    last = [claim for claim in claims.sizes if claim.proof is Proof.LAST]
    return [claim for claim in last if not is_about_balls or claim.span[0] == 0]


def _with_starts(claim: SizeClaim, claims: Claims) -> SizeClaim:
    """The lead is 0 where a pitch is given, and only that there are several starts."""
    diameter_mm, pitch_mm = claim.size
    starts = claims.starts[0].value if claims.starts else 1
    # No trapezoidal pitch is under 1 mm, so the 2 of "Tr8x2, 4 starts" is no lead.
    if claim.by_pitch or (claim.thread == "trapezoidal" and pitch_mm < starts):
        return claim._replace(size=Size(diameter_mm, round(pitch_mm * starts, 3)))
    return claim


def stated_leads(claims: Claims, *, is_inch: bool = False) -> list[Claim[Quantity]]:
    """The labelled leads; without any, the pitches times the starts."""
    starts = claims.starts[0].value if claims.starts and not claims.leads else 1
    leads = []
    for stated, span in claims.leads or (claims.pitches if starts else ()):
        lead = _in_inches(stated) if is_inch else stated
        leads.append(Claim(Quantity(f"{lead.value * starts:f}", "IN" if lead.is_inch else lead.unit), span))
    return leads


def _in_inches(quantity: Quantity) -> Quantity:
    """Beside a figure in inches, a small one without a unit is in inches too."""
    return quantity._replace(unit="IN") if not quantity.unit and quantity.value <= 2 else quantity


def _from_single_figures(scan: Scan, claims: Claims) -> list[SizeClaim]:
    """Where a lead is labelled, the diameter needs no label: 20 mm, 13 TPI."""
    diameters = claims.diameters or [
        each for each in claims.unlabelled if len(claims.unlabelled) == 1 or scan.after(each.span) == SCREW
    ]
    sizes = []
    for diameter in diameters:
        for lead in stated_leads(claims, is_inch=diameter.value.is_inch):
            stated = _in_inches(diameter.value) if lead.value.is_inch else diameter.value
            size, inch = Size(stated.mm, lead.value.mm), stated.is_inch or lead.value.is_inch
            if is_possible(size) and stated.mm >= _THINNEST_MM:
                sizes += [SizeClaim(size, each.span, inch=inch) for each in (diameter, lead)]
    return sizes


def _beside_a_code(scan: Scan, claims: Claims, code: SizeClaim) -> list[SizeClaim]:
    """Single figures confirm a code or give a second size. A bare Ø that differs is a journal's."""
    diameter_mm, lead_mm = code.size
    confirming = [span for each, span in claims.unlabelled if each.mm == diameter_mm]
    other_lead = other_diameter = None
    for lead, span in stated_leads(claims, is_inch=code.inch):
        # A sliding thread's pitch is often given beside its lead: Tr8x8, 2 mm pitch.
        is_pitch = not claims.leads and not claims.starts and code.thread != "ball"
        starts = max(1, round(lead_mm / lead.mm)) if is_pitch else 1
        if _is_near(lead.mm * starts, lead_mm):
            confirming.append(span)
        else:
            other_lead = Claim(lead.mm, span)
    for diameter, span in claims.diameters:
        if _is_near(diameter.mm, diameter_mm):
            confirming.append(span)
        elif diameter.mm < _THINNEST_MM or scan.rest[span[0]] == SCREW:
            continue  # T8 names another screw, whose lead we do not know
        elif other_lead or _DIAMETER.search(scan.folded, *span) or _is_a_choice(scan, span):
            other_diameter = Claim(diameter.mm, span)
    sizes = [SizeClaim(code.size, span) for span in confirming]
    size = Size(
        other_diameter.value if other_diameter else diameter_mm, other_lead.value if other_lead else lead_mm
    )
    return sizes + [SizeClaim(size, other.span) for other in (other_diameter, other_lead) if other]


def _is_near(one_mm: float, other_mm: float) -> bool:
    """Sellers round: 0.2 inch is "5 mm"."""
    return math.isclose(one_mm, other_mm, rel_tol=0.02)
