"""The options `ignore` and `columns`: what the user says of a table's columns."""

from collections.abc import Iterator, Sequence

from ballscrew.catalogue.exchange.columns import FIELDS, VOCABULARY
from ballscrew.catalogue.exchange.drafts import Draft
from ballscrew.catalogue.exchange.headings import suits
from ballscrew.errors import Fault, InputError
from ballscrew.messages import Message
from ballscrew.messages.frames import Where
from ballscrew.messages.importing import BadColumnChoice, ColumnRead
from ballscrew.tables import units
from ballscrew.tables.cells import column_letter, quoted


def leave_out(drafts: Sequence[Draft], ignore: Sequence[str]) -> None:
    """One list may serve many files, so a name that no column has is no fault."""
    for name in ignore:
        for draft in _named(name, drafts):
            draft.name, draft.why = None, ColumnRead.ignored()


def assign(drafts: Sequence[Draft], choices: Sequence[str]) -> None:
    """Each choice is `HEADER=FIELD`, `HEADER=FIELD [UNIT]` or `HEADER=UNIT`."""
    if faults := list(_assigned(drafts, choices)):
        raise InputError(Fault("", Where.option(option="columns", cause=cause)) for cause in faults)


def _assigned(drafts: Sequence[Draft], choices: Sequence[str]) -> Iterator[Message]:
    chosen: set[int] = set()
    for choice in choices:
        header, _, meaning = (piece.strip() for piece in choice.rpartition("="))
        found = _named(header, drafts)
        if not header or not meaning:
            yield BadColumnChoice.bad_format(text=quoted(choice))
        elif not found:
            headers = [quoted(draft.stack.header) for draft in drafts[:40]]
            yield BadColumnChoice.unknown_column(header=quoted(header), headers=headers)
        elif len(found) > 1:
            letters = [f"#{column_letter(draft.index)}" for draft in found]
            yield BadColumnChoice.ambiguous_column(header=quoted(header), letters=letters)
        elif found[0].index in chosen or (found[0].why and not found[0].name):
            yield BadColumnChoice.conflict(header=quoted(header))
        else:
            chosen.add(found[0].index)
            if cause := _give(found[0], meaning):
                yield cause


def _give(draft: Draft, meaning: str) -> Message | None:
    column = VOCABULARY.column(0, meaning)
    field = column.field or VOCABULARY.without_unit(meaning) or FIELDS.get(meaning)
    if field is None and not units.is_unit(meaning):
        nearest = VOCABULARY.nearest(meaning)
        if nearest:
            return BadColumnChoice.unknown_field__nearest(text=quoted(meaning), nearest=nearest.name)
        return BadColumnChoice.unknown_field(text=quoted(meaning))
    # The end of a field's name yields to the header's unit. One in brackets must agree with it.
    is_stated = field is None or not meaning.replace("_", "").isalnum()
    unit = (
        meaning.strip("[]()")
        if field is None
        else column.unit or (field.unit if meaning == field.name else "")
    )
    names = [field.name] if field else [draft.name] if draft.name else draft.candidates.fields
    target = field.unit if field else next((FIELDS[name].unit for name in names if suits(unit, name)), None)
    if names and (target is None or (field and not suits(draft.unit, field.name))):
        return BadColumnChoice.bad_unit(unit=quoted(unit if target is None else draft.unit), field=names[0])
    in_header, in_choice = (units.conversion(each, target or "") for each in (draft.unit, unit))
    if is_stated and in_header and in_choice and in_header != in_choice:
        return BadColumnChoice.bad_unit__header(unit=quoted(unit), header=quoted(draft.stack.header))
    draft.unit = draft.unit or unit
    if field:
        draft.take(field.name, ColumnRead.chosen())
    return None


def _named(name: str, drafts: Sequence[Draft]) -> list[Draft]:
    """By the closest way that finds any, so that `d` is not `D` where the table has both."""
    words = "".join(units.words(name))
    field = VOCABULARY.column(0, name).field or VOCABULARY.without_unit(name)
    ways = (
        [draft for draft in drafts if " ".join(name.split()) == draft.stack.header],
        [draft for draft in drafts if name.upper() == f"#{column_letter(draft.index)}"],
        [draft for draft in drafts if name in (*draft.stack.lines, *draft.heading.symbols)],
        [draft for draft in drafts if words and words == "".join(units.words(draft.stack.header))],
        [
            draft
            for draft in drafts
            if words and words == "".join(units.words(_before_unit(draft.stack.header)))
        ],
        [draft for draft in drafts if field and field.name in (draft.name, *draft.candidates.fields[:1])],
    )
    return next(filter(None, ways), [])


def _before_unit(header: str) -> str:
    return header.replace("(", "[").partition("[")[0]
