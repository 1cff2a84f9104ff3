"""The few shapes that both formats draw. Units are points, from the top left."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

from ballscrew.messages import Message

# Our own words are a message. Text is a figure, or what a user, a catalogue or a stored result says.
Words = Message | str
Point = tuple[float, float]
Anchor = Literal["start", "middle", "end"]

PAGE_WIDTH = 493.0  # A4, less its margins
HALF_WIDTH = (PAGE_WIDTH - 8) / 2  # of each of two charts side by side

INK, MUTED, RULE, WASH = "#1b2430", "#5a6675", "#d8dee6", "#f3f5f8"
BLUE, PALE_BLUE, VIOLET = "#1d5a96", "#c5d9ed", "#7a4fa3"
# The colour of each tone's text, and of the ground behind it.
TONES = {
    "pass": ("#17703f", "#e8f5ed"),
    "fail": ("#b3261e", "#fcebe9"),
    "unknown": ("#8a5a00", "#fdf3dc"),
    "muted": (MUTED, WASH),
    "plain": (INK, WASH),
}


class Line(NamedTuple):
    points: Sequence[Point]
    colour: str
    width: float = 0.5
    dashes: tuple[float, ...] = ()


class Area(NamedTuple):
    points: Sequence[Point]
    colour: str


class Dot(NamedTuple):
    at: Point
    colour: str
    radius: float


class Label(NamedTuple):
    at: Point  # on the baseline
    text: Words
    anchor: Anchor = "start"
    size: float = 7
    colour: str = MUTED
    strong: bool = False


Shape = Line | Area | Dot | Label


class Drawing(NamedTuple):
    description: Words  # for readers who cannot see it
    width: float
    height: float
    shapes: Sequence[Shape]


def bar(share: float, colour: str, description: Words) -> Drawing:
    """Filled to `share` of its length, and no further than full."""
    width, height = 56, 5

    def strip(length: float, fill: str) -> Area:
        return Area([(0, 0), (length, 0), (length, height), (0, height)], fill)

    return Drawing(description, width, height, [strip(width, RULE), strip(width * min(share, 1), colour)])
