"""What a report holds, whatever its format. Only a renderer makes text of a message, and markup of text."""

from collections.abc import Mapping, Sequence
from datetime import datetime
from typing import Literal, NamedTuple

from ballscrew import drawings
from ballscrew.messages.report_headings import Heading
from ballscrew.messages.reports import Page
from ballscrew.report.shapes import Drawing, Words

Tone = Literal["pass", "fail", "unknown", "muted", "plain"]


class Text(NamedTuple):
    text: Words
    tone: Tone = "plain"
    strong: bool = False


class Lines(NamedTuple):
    texts: Sequence[Words | Text]


# A drawing in a cell is a small one, such as a utilisation bar.
Cell = Words | Text | Lines | Drawing
Pair = tuple[Words, Words | Text]


class Column(NamedTuple):
    title: Words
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
    text: Words


class Bullets(NamedTuple):
    items: Sequence[Words]


class Banner(NamedTuple):
    title: Words
    text: Words
    tone: Tone
    items: Sequence[Words] = ()  # a list below the text


class Card(NamedTuple):
    """One check, worked through."""

    title: Words
    status: Text
    pairs: Sequence[Pair]


class Plots(NamedTuple):
    """One below the other, or side by side where they fit."""

    drawings: Sequence[Drawing]
    caption: Words


class Signatures(NamedTuple):
    """Room to write in."""

    columns: Sequence[Column]  # the first holds the roles
    roles: Sequence[Words]

    @property
    def table(self) -> Table:
        return Table(self.columns, [[role, *[""] * (len(self.columns) - 1)] for role in self.roles])


SIGNATURES = Signatures(
    [
        Column(Heading.role(), 3),
        Column(Heading.signer(), 5),
        Column(Heading.date(), 3),
        Column(Heading.signature(), 5),
    ],
    [Heading.prepared_by(), Heading.checked_by()],
)
Block = Text | Table | Pairs | Subheading | Bullets | Banner | Card | Plots | Signatures


class Section(NamedTuple):
    title: Words
    blocks: Sequence[Block]


def numbered(sections: Sequence[Section]) -> list[Section]:
    """Without those that have no blocks."""
    kept = (section for section in sections if section.blocks)
    return [
        Section(Page.numbered_section(number=number, title=title), blocks)
        for number, (title, blocks) in enumerate(kept, 1)
    ]


class Body(NamedTuple):
    """What differs by the kind of job."""

    subject: Words
    opening: Sequence[Block]
    sections: Sequence[Section]
    drawn: Mapping[str, object] | None = None  # the rating whose screw the report draws


class Document(NamedTuple):
    kind: Words
    title: Words
    subtitle: str
    issued: datetime  # in UTC
    footer: Words
    opening: Sequence[Block]
    sections: Sequence[Section]
    sheets: Sequence[drawings.Drawing] = ()  # each on an A3 page of its own, at the end
