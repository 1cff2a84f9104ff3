"""A text while it is read. Each reader covers what it has taken, so that no later one takes it again."""

import re
import unicodedata
from collections.abc import Iterable, Iterator
from typing import TypeAlias

Span: TypeAlias = tuple[int, int]

# What covers a piece of the text says what it was. Control characters never survive folding.
SIZE = "\x01"
DETAIL = "\x02"  # a hand, a length, a grade or the ends
SCREW = "\x03"  # a word for a screw
FILLER = "\x04"  # a word that is usual beside a screw, and says nothing
OTHER = "\x05"  # another thing's name or figure

WORD_START = r"(?<![A-Z0-9])"
WORD_END = r"(?![A-Z0-9])"

_SPELLINGS = (
    dict.fromkeys("‐‑‒–—−", "-")
    | dict.fromkeys("×*✕✖хХ", "X")
    | dict.fromkeys("ø⌀∅φΦϕфФ", "Ø")
    | dict.fromkeys("“”„″", '"')
    | dict.fromkeys("‘’′´", "'")
    | dict.fromkeys("łŁ", "L")
    | {"_": " ", "⁄": "/", "º": "°"}
)
_PUNCTUATION = " ,;:|/+-()[]{}.=&*`~"
# A quote that closes is no sign for inches or feet.
_QUOTED = re.compile(r"""(?<![\w.'"])(?<!\d )(["'])(\w[^"']*)\1""")


def _folded(char: str) -> str:
    if char.isspace():
        return " "
    if char in _SPELLINGS:
        return _SPELLINGS[char]
    letters = unicodedata.normalize("NFKD", char)
    if "⁄" in letters:
        letters = f" {letters}"  # or 1½ would be 11/2
    kept = (each for each in letters if each.isprintable() and not unicodedata.combining(each))
    return "".join(_SPELLINGS.get(each, each) for each in kept).upper()


def pattern(source: str) -> re.Pattern[str]:
    """Line breaks and the indent after them are layout; any other space is matched."""
    return re.compile(re.sub(r"\n *", "", source), re.ASCII)


def any_of(words: str) -> str:
    """Alternatives that are parted by white space. In one, `_` is a space, a hyphen or nothing."""
    longest_first = sorted(words.split(), key=len, reverse=True)
    return f"(?:{'|'.join(longest_first)})".replace("_", "[ -]?")


def whole(words: str) -> str:
    """Any of these, but not as part of a longer word."""
    return rf"(?<![A-Z]){any_of(words)}(?![A-Z])"


class Scan:
    """`folded` is the text in capitals, without accents, with single spaces and one spelling of each sign."""

    def __init__(self, text: str) -> None:
        self._text = text
        self._origins: list[int] = []
        chars: list[str] = []
        for index, char in enumerate(text.replace("**", "  ")):  # bold type, and no times signs
            for each in _folded(char):
                if each != " " or (chars and chars[-1] != " "):
                    chars.append(each)
                    self._origins.append(index)
        self.folded = self.rest = _QUOTED.sub(r"(\2)", "".join(chars))

    def find(self, wanted: re.Pattern[str]) -> Iterator[re.Match[str]]:
        """Matches in what is left. Where one is not covered, the next may begin inside it."""
        start = 0
        while start < len(self.rest) and (found := wanted.search(self.rest, start)):
            yield found
            start = found.start() + 1

    def take(self, wanted: re.Pattern[str], mark: str) -> Iterator[re.Match[str]]:
        for found in self.find(wanted):
            self.cover(found.span(), mark)
            yield found

    def cover_all(self, wanted: re.Pattern[str], mark: str) -> list[Span]:
        return [found.span() for found in self.take(wanted, mark)]

    def cover(self, span: Span, mark: str) -> None:
        start, end = span
        self.rest = self.rest[:start] + mark * (end - start) + self.rest[end:]

    def before(self, span: Span, skipping: str = " -:(") -> str:
        """The character that precedes a piece; empty at the text's start."""
        return self.rest[: span[0]].rstrip(skipping)[-1:]

    def after(self, span: Span, skipping: str = " -:)") -> str:
        return self.rest[span[1] :].lstrip(skipping)[:1]

    def as_typed(self, span: Span) -> str:
        start, end = span
        return self._text[self._origins[start] : self._origins[end - 1] + 1]

    def outside(self, spans: Iterable[Span]) -> Iterator[str]:
        """The pieces between these, as they were typed."""
        start = 0
        for end, following in [*sorted(spans), (len(self.folded), 0)]:
            if start < end:
                piece = self.as_typed((start, end)).strip().strip(_PUNCTUATION)
                if any(char.isalnum() for char in piece) and piece not in ("x", "X"):
                    yield " ".join(piece.split())
            start = max(start, following)
