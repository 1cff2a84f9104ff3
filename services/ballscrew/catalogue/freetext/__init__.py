"""Reads what a seller's or a builder's text says of a screw. No catalogue is consulted.

Readers run from the surest to the least sure, and each takes its pieces out of the text. What they claim is
then weighed: a size must be proven, and where two statements differ, neither is taken.
"""

from collections.abc import Container, Iterable
from typing import NamedTuple, TypeVar

from ballscrew.catalogue.freetext import codes, details, measures, others, pairs
from ballscrew.catalogue.freetext.claims import Claim, Claims, SizeClaim, Thread
from ballscrew.catalogue.freetext.scan import Scan, Span
from ballscrew.catalogue.freetext.weighing import proven_sizes, stated_leads
from ballscrew.catalogue.model import Hand
from ballscrew.catalogue.sizes import USUAL_SIZES, Size

__all__ = ["MAX_TEXT_LENGTH", "Description", "Thread", "describe"]

MAX_TEXT_LENGTH = 300
_T = TypeVar("_T")


class Description(NamedTuple):
    """`None` is what the text does not say, or says in two ways."""

    sizes: tuple[Size, ...] = ()  # every one that it proves
    diameter_mm: float | None = None  # these two also where the other is missing
    lead_mm: float | None = None
    hands: tuple[Hand, ...] = ()
    length_mm: float | None = None
    grade: str | None = None
    support_units: tuple[str, ...] = ()
    machined_ends: bool | None = None
    thread: Thread | None = None
    inch: bool = False
    code: str = ""  # the piece that gives the size, as typed
    series: str = ""  # the letters before the size
    unknown_series: bool = False
    unread: tuple[str, ...] = ()

    @property
    def size(self) -> Size | None:
        return self.sizes[0] if len(self.sizes) == 1 else None

    @property
    def hand(self) -> Hand | None:
        return self.hands[0] if len(self.hands) == 1 else None


def describe(text: str, made: Container[Size] = USUAL_SIZES) -> Description:
    """`made` are the sizes that bare figures, such as 1605, can mean. Too long a text is left unread."""
    if len(text) > MAX_TEXT_LENGTH:
        return Description(unread=(text,))
    scan = Scan(text)
    claims = _claims(scan, made)
    sizes = proven_sizes(scan, claims)
    read: list[Span] = [*claims.screw_words, *(claim.span for claim in sizes)]
    for size in sizes:
        claims.hands += [Claim(size.hand, size.span)] if size.hand else []
        claims.grades += [Claim(size.grade, size.span)] if size.grade else []
        claims.lengths_mm += [Claim(size.length_mm, size.span)] if size.length_mm else []
    if sizes:
        diameter_mm = _agreed((Claim(each.size.nominal_diameter_mm, each.span) for each in sizes), read)
        lead_mm = _agreed((Claim(each.size.lead_mm, each.span) for each in sizes), read)
    else:
        diameter_mm = _agreed((Claim(each.mm, span) for each, span in claims.diameters), read)
        lead_mm = _agreed((Claim(each.mm, span) for each, span in stated_leads(claims)), read)
    for found in (claims.hands, claims.support_units, claims.starts):
        read += [span for _, span in found]
    code = next((claim for claim in sizes if claim.series), sizes[0] if sizes else None)
    description = Description(
        sizes=tuple(dict.fromkeys(claim.size for claim in sizes)),
        diameter_mm=diameter_mm,
        lead_mm=lead_mm,
        hands=tuple(sorted({claim.value for claim in claims.hands})),
        length_mm=_agreed(_without_conversions(claims.lengths_mm), read),
        grade=_agreed(claims.grades, read),
        support_units=tuple(dict.fromkeys(claim.value for claim in claims.support_units)),
        machined_ends=_agreed(claims.machined, read),
        thread=_thread(claims, sizes, read),
        inch=any(claim.inch for claim in sizes),
        code=scan.as_typed(code.span) if code else "",
        series=code.series if code else "",
        unknown_series=bool(sizes) and all(claim.unknown_series for claim in sizes),
    )
    return description._replace(unread=tuple(scan.outside(read)))


def _claims(scan: Scan, made: Container[Size]) -> Claims:
    claims = Claims()
    codes.read_codes(scan, claims)
    details.read_screw_words(scan, claims)
    details.read_hands(scan, claims)
    details.read_ends(scan, claims)
    details.read_starts(scan, claims)
    others.set_aside_names(scan)
    others.set_aside_figures(scan)
    pairs.read_crossed(scan, claims)
    pairs.read_inch_threads(scan, claims)
    details.read_grades(scan, claims)
    details.read_left_letters(scan, claims)
    pairs.read_threads_alone(scan, claims)
    measures.read_labelled(scan, claims)
    pairs.read_digits(scan, claims, made)
    pairs.read_parted(scan, claims, made)
    measures.read_unlabelled(scan, claims)
    return claims


def _agreed(claims: Iterable[Claim[_T]], read: list[Span]) -> _T | None:
    """The value that all give, whose pieces then count as read."""
    claims = list(claims)
    if len({claim.value for claim in claims}) != 1:
        return None
    read += [claim.span for claim in claims]
    return claims[0].value


def _without_conversions(lengths_mm: list[Claim[float]]) -> list[Claim[float]]:
    """500 mm (19.7") is one length."""
    whole_mm = [length_mm for length_mm, _ in lengths_mm if length_mm % 1 == 0]
    return [
        Claim(next((mm for mm in whole_mm if length_mm % 1 and abs(mm - length_mm) < 3), length_mm), span)
        for length_mm, span in lengths_mm
    ]


def _thread(claims: Claims, sizes: list[SizeClaim], read: list[Span]) -> Thread | None:
    """The size's own code decides. Else a form does: "Acme, to be replaced by a ball screw" is an Acme."""
    named = [claim.thread for claim in sizes if claim.thread]
    forms: tuple[Thread, ...] = ("trapezoidal", "acme", "fastener", "ball", "sliding")
    named += [form for form in forms if any(claim.value == form for claim in claims.threads)]
    if not named:
        return None
    read += [claim.span for claim in claims.threads if claim.value in (named[0], "sliding")]
    return named[0]
