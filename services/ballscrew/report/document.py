"""What a report holds, whatever its format. Every string is plain text: only a renderer makes markup."""

from collections.abc import Sequence
from datetime import datetime
from typing import Literal, NamedTuple

from ballscrew.report.shapes import Drawing

Tone = Literal["pass", "fail", "unknown", "muted", "plain"]


class Text(NamedTuple):
    text: str
    tone: Tone = "plain"
    strong: bool = False


class Lines(NamedTuple):
    texts: Sequence[str | Text]


# A drawing in a cell is a small one, such as a utilisation bar.
Cell = str | Text | Lines | Drawing
Pair = tuple[str, str | Text]


class Column(NamedTuple):
    title: str
    width: float  # relative to the table's other columns
    numeric: bool = False


class Table(NamedTuple):
    columns: Sequence[Column]
    rows: Sequence[Sequence[Cell]]


class Pairs(NamedTuple):
    """Labels with their values: short ones two abreast, `wide` ones a line each."""

    pairs: Sequence[Pair]
    wide: bool = False


class Subheading(NamedTuple):
    text: str


class Bullets(NamedTuple):
    items: Sequence[str]


class Banner(NamedTuple):
    title: str
    text: str
    tone: Tone


class Card(NamedTuple):
    """One check, worked through."""

    title: str
    status: Text
    pairs: Sequence[Pair]


class Plots(NamedTuple):
    """One below the other, or side by side where they fit."""

    drawings: Sequence[Drawing]
    caption: str


class Signatures(NamedTuple):
    """Room to write in."""

    roles: Sequence[str]
    fields: Sequence[str]


Block = Text | Table | Pairs | Subheading | Bullets | Banner | Card | Plots | Signatures


class Section(NamedTuple):
    title: str
    blocks: Sequence[Block]


class Body(NamedTuple):
    """What differs by the kind of job. A section without blocks is left out."""

    subject: str
    opening: Sequence[Block]
    sections: Sequence[Section]


class Document(NamedTuple):
    kind: str
    title: str
    subtitle: str
    issued: datetime  # in UTC
    footer: str
    opening: Sequence[Block]
    sections: Sequence[Section]
