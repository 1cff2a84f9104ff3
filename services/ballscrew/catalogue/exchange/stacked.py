"""Finds a maker's header, which may fill several rows: groups above, symbols and units below."""

import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice, zip_longest
from typing import NamedTuple

from ballscrew.catalogue.exchange.columns import VOCABULARY
from ballscrew.catalogue.exchange.hands import has_word_for_left
from ballscrew.catalogue.exchange.headings import candidates, is_unit, read_heading
from ballscrew.errors import UnreadableError
from ballscrew.tables.cells import MAX_COLUMNS, Cell, Row, Sheet
from ballscrew.tables.layout import HEADER_WITHIN_ROWS, Header
from ballscrew.tables.values import plain_text

_SAMPLE_ROWS = 300
_SEARCHED_ROWS = 25_000  # more than an import takes
_MOST_ROWS = 5
_MOST_TEXTS = 2_000  # that are tried as headers, on each sheet
_LONGEST_TEXT = 250
_NUMBER = re.compile(r"[-+]?[\d.,]*\d(?!/| ?\))")  # 1/min is a unit, and 1) a footnote
_FOOTNOTE = re.compile(r"(?<=\S)\s\d\)$")
_GROUP_TERMS = frozenset(["nut", "screw", "flange", "ball", "load", "bearing"])


class Stack(NamedTuple):
    """One column's header, and what stands below it."""

    lines: list[str]  # from the top; a unit is in brackets
    group: str  # a header to the left that also spans this column
    cells: list[str]  # of the first rows

    @property
    def header(self) -> str:
        return " ".join(self.lines)


class Stacked(NamedTuple):
    header: Header
    stacks: list[Stack]


class _Line(NamedTuple):
    number: int
    texts: list[str]

    @property
    def filled(self) -> list[str]:
        return [text for text in self.texts if text]

    @property
    def has_numbers(self) -> bool:
        return any(map(_NUMBER.match, self.filled))

    @property
    def may_be_header(self) -> bool:
        return 2 * len(list(filter(_NUMBER.match, self.filled))) < len(self.filled) and not self.is_of_units

    @property
    def is_of_units(self) -> bool:
        return any(self.texts) and all(map(is_unit, self.filled))


def stacked_header(sheet: Sheet, named: frozenset[str]) -> Stacked | None:
    """`named` are headers that the user has given a meaning."""
    lines = _top_lines(sheet)
    top = [line for line in lines[:HEADER_WITHIN_ROWS] if line.may_be_header]
    texts = islice(dict.fromkeys(text for line in top for text in line.filled), _MOST_TEXTS)
    known = named | set(filter(_names_a_field, texts))
    counts = [
        sum(text in known for text in line.texts) * (line in top) for line in lines[:HEADER_WITHIN_ROWS]
    ]
    if not any(counts):
        return None
    first = last = next(at for at, count in enumerate(counts) if count > max(counts) / 2)
    while last + 1 < len(lines) and last - first < _MOST_ROWS and _continues(lines[last + 1], lines[first]):
        last += 1
    while last > first and not any(is_unit(text) or _names_a_field(text) for text in lines[last].filled):
        last -= 1
    while first and last - first < _MOST_ROWS and _stands_above(lines[first - 1], lines[first]):
        first -= 1
    own, below = lines[first : last + 1], lines[last + 1 :]
    own += [line for line in below if line.is_of_units and line.texts != own[-1].texts][:1]  # at the foot
    below += _late_left_hands(sheet)
    repeats = [_trimmed(line.texts) for line in own]
    stacks = _stacks(own, [line for line in below if _trimmed(line.texts) not in repeats])
    openings = {line.filled[0] for line in own}

    def rows() -> Iterator[Row]:
        for number, cells in sheet.rows():
            opening = next(filter(None, map(_text, cells)), "")
            if opening not in openings or _trimmed(list(map(_text, cells))) not in repeats:
                yield number, list(map(_without_footnote, cells))

    names = [stack.header for stack in stacks]
    header = Header(sheet._replace(rows=rows), own[0].number, lines[last].number, names, max(counts))
    return Stacked(header, stacks)


def single_row(header: Header) -> Stacked:
    """For a header that is known to be one row, as a JSON document's keys are."""
    below = [line for line in _top_lines(header.sheet) if line.number > header.last_row]
    below += _late_left_hands(header.sheet)
    return Stacked(header, _stacks([_Line(header.row, header.names)], below))


def _without_footnote(cell: Cell) -> Cell:
    """`34 1)` is 34."""
    if isinstance(cell, str) and cell.endswith(")") and len(cell) < _LONGEST_TEXT and "(" not in cell:
        return _FOOTNOTE.sub("", cell)
    return cell


def _text(cell: Cell) -> str:
    return " ".join(plain_text(_without_footnote(cell))[:_LONGEST_TEXT].split())


def _trimmed(texts: list[str]) -> str:
    return "\t".join(texts).rstrip("\t")


def _top_lines(sheet: Sheet) -> list[_Line]:
    lines = []
    try:
        for number, cells in islice(sheet.rows(), _SAMPLE_ROWS):
            line = _Line(number, [_text(cell) for cell in cells[: MAX_COLUMNS + 1]])
            if any(line.texts):
                line.texts[0] = line.texts[0].removeprefix("# ") if any(line.texts[1:]) else line.texts[0]
                lines.append(line)
    except UnreadableError:
        # A wrong delimiter can leave a quote open. With the right one, the fault is met again later.
        if not sheet.delimiter:
            raise
    return lines


def _late_left_hands(sheet: Sheet) -> list[_Line]:
    """For each column, the first row past the sample that says left. Such parts often close a table."""
    lines: list[_Line] = []
    columns: set[int] = set()
    with suppress(UnreadableError):  # it is met again when the rows are read
        for number, cells in islice(sheet.rows(), _SAMPLE_ROWS, _SEARCHED_ROWS):
            texts = ((at, cell) for at, cell in enumerate(cells[:MAX_COLUMNS]) if isinstance(cell, str))
            if new := {at for at, text in texts if at not in columns and _says_left(text)}:
                columns |= new
                lines.append(_Line(number, [_text(cell) for cell in cells[: MAX_COLUMNS + 1]]))
    return lines


def _says_left(text: str) -> bool:
    return text.strip().upper() == "L" or has_word_for_left(text[:_LONGEST_TEXT])


def _names_a_field(text: str) -> bool:
    return VOCABULARY.recognises(text) or bool(candidates(read_heading(text)).fields)


def _continues(line: _Line, top: _Line) -> bool:
    """A row of parts has numbers or, in a list of article numbers, at least a name in its first column."""
    if line.has_numbers or line.texts == top.texts:
        return False
    opening = top.texts.index(top.filled[0])
    if line.texts[opening : opening + 1] in ([], [""], ["-"], [top.texts[opening]]):
        return True
    return 2 * sum(is_unit(text) or _names_a_field(text) for text in line.filled) > len(line.filled)


def _stands_above(line: _Line, below: _Line) -> bool:
    """Unlike a title, it heads a column that has no header below, or a group of columns."""
    if line.has_numbers or line.number + 1 != below.number:
        return False
    pairs = list(zip_longest(line.texts, below.texts, fillvalue=""))
    if len(line.filled) > 1 and any(upper and lower in ("", upper) for upper, lower in pairs):
        return True
    return any(_is_group(upper) and read_heading(upper).terms for upper, _ in pairs[1:])


def _is_group(text: str) -> bool:
    heading = read_heading(text)
    return heading.is_understood and heading.terms <= _GROUP_TERMS and not heading.symbols


def _stacks(own: list[_Line], below: list[_Line]) -> list[Stack]:
    stacks, group = [], ""
    for index, texts in enumerate(zip_longest(*(line.texts for line in own), fillvalue="")):
        if texts[0]:
            group = texts[0] if any(texts[1:]) and _is_group(texts[0]) else ""
        lines = [texts[0], *(f"[{text.strip('[]() .')}]" if is_unit(text) else text for text in texts[1:])]
        cells = [line.texts[index] if index < len(line.texts) else "" for line in below]
        lines = list(dict.fromkeys(line for line in lines if line and line.strip("[]") != "-"))
        stacks.append(Stack(lines, "" if texts[0] else group, cells))
    return stacks
