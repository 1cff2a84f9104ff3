"""Gives a table's columns their meaning: which field each one holds, and in which unit."""

import difflib
import re
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from typing import Literal

from ballscrew.errors import Fault, InputError
from ballscrew.messages import Message
from ballscrew.messages.files import BadHeader, FileWord
from ballscrew.messages.frames import Where
from ballscrew.tables import units
from ballscrew.tables.cells import column_letter, quoted

# A `code` is text that names something, so one that a spreadsheet turned into a date is refused.
# A `fraction` is a number that may be written as a percentage, and a `ratio` one that may be 4:1.
Kind = Literal["number", "integer", "fraction", "ratio", "money", "flag", "text", "code"]
NUMERIC: tuple[Kind, ...] = ("number", "integer", "fraction", "ratio", "money")
_LONGEST_HEADER = 200
_MOST_WORDS = 10  # of a name
_MISSPELT = 0.87  # about one wrong letter in eight
_RATING_SYMBOLS = {
    "dynamic": re.compile(r"c?d[yi]n|cam?|cd"),
    "static": re.compile(r"c?stat|c[0o]{1,2}(?:am?)?"),
}


@dataclass(frozen=True)
class Field:
    """What a column can hold. A number's unit is the end of its name, and of each of its aliases."""

    name: str
    kind: Kind = "number"
    aliases: tuple[str, ...] = ()

    @property
    def unit(self) -> str:
        return units.split_unit(self.name)[1] if self.kind in NUMERIC else ""

    @property
    def last_name(self) -> str:
        return self.name.rpartition(".")[2]

    def conversion(self, unit: str) -> units.Conversion | None:
        """From a unit as a user writes it; None where this field takes no such unit."""
        if self.kind == "fraction":
            return units.Conversion(0.01) if units.conversion(unit, "percent") else None
        if self.kind == "ratio":
            return units.SAME if unit.replace(" ", "").lower() in (":1", "n:1", "x:1", "x", "×") else None
        return units.conversion(unit, self.unit, self.last_name)


@dataclass(frozen=True)
class Column:
    index: int
    header: str
    field: Field | None = None  # None: one of the user's own
    unit: str = ""  # as the header gives it

    @property
    def label(self) -> str:
        return str(self.mention)

    @property
    def mention(self) -> Message:
        """How a message names this column."""
        letter = column_letter(self.index)
        if self.header:
            return FileWord.column__headed(letter=letter, header=quoted(self.header))
        return FileWord.column(letter=letter)


class Vocabulary:
    """The headers that stand for a set of fields. Where two share an alias, the earlier has it."""

    def __init__(self, fields: Sequence[Field]) -> None:
        self._by_name: dict[str, tuple[str, Field]] = {}
        self._by_stem: dict[str, list[Field]] = {}
        aliases = [(alias, field) for field in fields for alias in field.aliases]
        for name, field in [(field.name, field) for field in fields] + aliases:
            self._by_name.setdefault(_key(name), (name, field))
            if field.unit or field.kind in ("money", "fraction"):
                self._by_stem.setdefault(_key(name.removesuffix(f"_{field.unit}")), []).append(field)

    def column(self, index: int, header: str) -> Column:
        if len(header) <= _LONGEST_HEADER:
            for stem, unit in _readings(header):
                for field in self._by_stem.get(stem, ()):
                    # The symbol in `stiffness K [N/µm]` is no part of the unit.
                    if _suits(unit, field) and not unit.startswith("k n"):
                        return Column(index, header, field, unit)
            _, named = self._by_name.get(_key(header), ("", None))
            name, unit = bracketed(header)
            _, unbracketed = self._by_name.get(_key(name), ("", None))
            if not named and unbracketed and unbracketed.conversion(unit) == units.SAME:
                named = unbracketed  # stroke_mm [mm]
            return Column(index, header, named)
        return Column(index, header)

    def recognises(self, header: str) -> bool:
        """Whether this names a field, be it without a usable unit."""
        return self.column(0, header).field is not None or _key(header) in self._by_stem

    def columns(self, headers: Sequence[str], row: int, keep: Collection[str], option: str) -> list[Column]:
        """The named columns. One that is neither a field nor in `keep` (`*`: all) is refused."""
        columns = [self.column(index, header) for index, header in enumerate(headers) if header]
        kept = {_key(name) for name in keep}
        # A unit alone, such as TPI, may also head a column of the user's own.
        columns = [
            Column(each.index, each.header)
            if each.unit == each.header and ("*" in keep or _key(each.header) in kept)
            else each
            for each in columns
        ]
        faults = []
        seen: dict[Field | str, Column] = {}
        for column in columns:
            first = seen.setdefault(column.field or column.header, column)
            if first is not column:
                faults.append((column, BadHeader.repeated_column(column=first.mention)))
            elif column.field is None and _key(column.header) not in kept:
                cause = self.fault(column.header, option, is_kept="*" in keep)
                faults += [(column, cause)] if cause else []
        if faults:
            raise InputError(
                Fault("", Where.cell(row=row, column=column.mention, cause=cause)) for column, cause in faults
            )
        return columns

    def fault(self, header: str, option: str, *, is_kept: bool) -> Message | None:
        """Why a header that names no field is refused. `is_kept`: the user's own columns are welcome."""
        # A field in a wrong unit is a mistake, not one of the user's own columns.
        if cause := self.unit_fault(header):
            return cause
        return self._unknown(header, option) if not is_kept or self._looks_misspelt(header) else None

    def without_unit(self, name: str) -> Field | None:
        """The field of a name that lacks its unit, such as `lead`."""
        return next(iter(self._by_stem.get(_key(name), ())), None)

    def unit_fault(self, header: str) -> Message | None:
        stem, unit = bracketed(header)
        fields = self._by_stem.get(_key(stem))
        if not fields:
            name, field = self._by_name.get(_key(stem), ("", None))
            if field and field.unit:
                return BadHeader.bad_unit__twice(field=name, example=f"{units.split_unit(name)[0]} [{unit}]")
            fields = [field] if field and field.kind in NUMERIC else []
        if not fields:
            return None
        if not fields[0].unit:
            return BadHeader.bad_unit__unitless(unit=quoted(unit), field=fields[0].name)
        choices = list(dict.fromkeys(name for field in fields for name in units.accepted(field.unit)))
        example = f"{stem.strip()} [{choices[0]}]"
        if unit:
            return BadHeader.bad_unit(unit=quoted(unit), example=example, units=choices)
        return BadHeader.bad_unit__missing(example=example, units=choices)

    def _looks_misspelt(self, header: str) -> bool:
        """Such a figure must not pass for one of the user's own, and so stay out of the calculation."""
        field = self.nearest(header, _MISSPELT)
        return field is not None and field.kind in NUMERIC

    def _unknown(self, header: str, option: str) -> Message:
        if field := self.nearest(header):
            return BadHeader.unknown_column__nearest(nearest=field.name, option=option)
        return BadHeader.unknown_column(option=option)

    def nearest(self, header: str, likeness: float = 0.6) -> Field | None:
        """A load rating only where the header tells which, for `Coa` is but one letter from `Ca`."""
        fields = {stem: fields[0] for stem, fields in self._by_stem.items()}
        fields |= {key: field for key, (_, field) in self._by_name.items()}
        name = bracketed(header[:_LONGEST_HEADER])[0]
        others = [f"{rating}_load" for rating in _RATING_SYMBOLS if rating != _rating_in(name)]
        fields = {
            key: field for key, field in fields.items() if not any(each in field.name for each in others)
        }
        bare = _key(name)
        near = difflib.get_close_matches(bare, fields, n=1, cutoff=likeness)
        return fields[near[0]] if near else None


def bracketed(header: str) -> tuple[str, str]:
    """What stands before the first bracket, and what within."""
    name, _, unit = header.replace("(", "[").partition("[")
    return name, unit.strip("])")


def _rating_in(name: str) -> str | None:
    """`dynamic` or `static`, by a symbol or by the word, be it misspelt. None for neither and for both."""
    words = [*units.words(name), _key(name).partition("load")[0]]
    found = [
        rating
        for rating, symbols in _RATING_SYMBOLS.items()
        if any(map(symbols.fullmatch, words)) or difflib.get_close_matches(rating, words, cutoff=0.7)
    ]
    return found[0] if len(found) == 1 else None


def _key(name: str) -> str:
    return "".join(units.words(name))


def _readings(header: str) -> Iterator[tuple[str, str]]:
    """Every way to cut a header into a name and a unit, the longest name first."""
    sign = re.fullmatch(rf"(.+?)[\s_\[(]*({units.CURRENCY})[\])]?", header)
    if sign and not sign[2].isupper():
        yield _key(sign[1]), sign[2]
    words = units.words(units.spelled_out(header))
    for start in range(min(len(words) - 1, _MOST_WORDS), 0, -1):
        stem = "".join(words[:start])
        if words[start + 1 : start + 2] == ["per"]:  # load [lbf per million inches]
            yield stem + "".join(words[start + 1 :]), words[start]
        yield stem, " ".join(words[start:])
        if words[start] == "in" and words[start + 1 :]:  # stroke in mm
            yield stem, " ".join(words[start + 1 :])
    if words[-4:-1] == ["per", "million", "inches"]:  # load per million inches [lbf]
        yield "".join(words[:-4]), " ".join([words[-1], *words[-4:-1]])
    if (bare := units.conversion(header, "", "lead_mm")) and bare.is_reciprocal:  # TPI
        yield from (("pitch", header), ("lead", header))


def _suits(unit: str, field: Field) -> bool:
    if field.kind == "money":
        return units.currency(unit) is not None and unit not in ("net", "vat", "old", "new", "min", "max")
    return field.conversion(unit) is not None
