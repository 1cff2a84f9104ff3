"""What the readers find in a text, before it is weighed."""

from dataclasses import dataclass, field
from enum import Enum, auto
from typing import Generic, Literal, NamedTuple, TypeVar

from ballscrew.catalogue.freetext.quantities import Quantity
from ballscrew.catalogue.freetext.scan import Span
from ballscrew.catalogue.model import Hand
from ballscrew.catalogue.sizes import Size

# A `sliding` thread is a lead screw's, of a form that the text does not name.
Thread = Literal["ball", "trapezoidal", "acme", "fastener", "sliding"]
HAND_LETTERS: dict[str | None, Hand] = {"R": "right", "L": "left"}
_T = TypeVar("_T")


class Proof(Enum):
    """What else a text must hold for some figures in it to be a size."""

    CERTAIN = auto()  # nothing: SFU1605, Tr20x5, 16x5
    LIKELY = auto()  # anything about a screw, no strange word, or nothing before them: 1605
    DOUBTFUL = auto()  # the first two, and no certain size: 8x10 and 20x40 are also bores and a profile
    WEAK = auto()  # a word for a screw beside them, or no strange word: 2005 is also a year
    LAST = auto()  # no other size: beside one, M12x1 is the thread of its lock nut


class Claim(NamedTuple, Generic[_T]):
    value: _T
    span: Span


class SizeClaim(NamedTuple):
    """A size, and what else its code says."""

    size: Size
    span: Span
    proof: Proof = Proof.CERTAIN
    series: str = ""
    unknown_series: bool = False
    inch: bool = False
    by_pitch: bool = False  # the lead is that of one start
    thread: Thread | None = None
    hand: Hand | None = None
    length_mm: float | None = None
    grade: str | None = None


@dataclass
class Claims:
    sizes: list[SizeClaim] = field(default_factory=list)
    diameters: list[Claim[Quantity]] = field(default_factory=list)
    leads: list[Claim[Quantity]] = field(default_factory=list)
    pitches: list[Claim[Quantity]] = field(default_factory=list)
    unlabelled: list[Claim[Quantity]] = field(default_factory=list)  # too small for a length
    starts: list[Claim[int]] = field(default_factory=list)  # 0 for a count that is not given
    lengths_mm: list[Claim[float]] = field(default_factory=list)
    hands: list[Claim[Hand]] = field(default_factory=list)
    grades: list[Claim[str]] = field(default_factory=list)
    support_units: list[Claim[str]] = field(default_factory=list)
    machined: list[Claim[bool]] = field(default_factory=list)
    threads: list[Claim[Thread]] = field(default_factory=list)
    screw_words: list[Span] = field(default_factory=list)
