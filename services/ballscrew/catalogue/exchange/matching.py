"""Gives each column of a catalogue table its field and unit, leaves it out, or asks.

The user's choice comes first, then our own names, then the makers' words, and last their symbols. A symbol
holds only where the figures bear it out, because makers letter their drawings differently.
"""

import re
from collections.abc import Sequence

import numpy as np

from ballscrew.catalogue.exchange import choices, lexicon, proofs
from ballscrew.catalogue.exchange.columns import FIELDS, OUTER_DIAMETER, PER_MILLION_INCHES, SIZE, VOCABULARY
from ballscrew.catalogue.exchange.drafts import Draft, Figures, holder, wanting
from ballscrew.catalogue.exchange.hands import hands_in, has_word_for_left, is_named_left
from ballscrew.catalogue.exchange.headings import candidates, is_of_both_ratings, read_heading, suits
from ballscrew.catalogue.exchange.sizes import size_cell
from ballscrew.catalogue.exchange.stacked import Stack
from ballscrew.messages import Message
from ballscrew.messages.files import BadHeader
from ballscrew.messages.importing import BadImportHeader, ColumnRead
from ballscrew.tables import Column, units
from ballscrew.tables.cells import column_letter, quoted
from ballscrew.tables.headers import NUMERIC
from ballscrew.tables.trade import PITCH

_DIAMETERS = ("nominal_diameter_mm", OUTER_DIAMETER, SIZE)
_RATINGS = ("dynamic_load_n", "static_load_n")
_NEEDED = ("nominal_diameter_mm", OUTER_DIAMETER, "lead_mm", *_RATINGS, PER_MILLION_INCHES)
_SHORTEST_SHAFT_MM = 20
_SPEED_FACTOR = re.compile(r"\bd(?:[m0o]|pw)? ?[·.*x×] ?n\b|\bdmn\b", re.IGNORECASE)  # dm·n
# A line above a column's own header is passed over, unless it has one of these.
_TELLING_TERMS = frozenset(["bearing", "million", "inches", "static", "dynamic", "permissible"])


def match_columns(
    stacks: Sequence[Stack], *, chosen: Sequence[str], ignore: Sequence[str], decimal_mark: str | None
) -> list[Draft]:
    """Each draft ends with a `why`, or with a `fault`."""
    drafts = [_drafted(index, stack, decimal_mark) for index, stack in enumerate(stacks) if stack.lines]
    leaves_out_rest = "*" in ignore
    choices.leave_out(drafts, [name for name in ignore if name != "*"])
    choices.assign(drafts, chosen)
    _threads_beside_a_lead(drafts)
    _refuse_repeats(drafts)
    _by_words(drafts, leaves_out_rest)
    _find_model(drafts)
    _find_size(drafts)
    diameter_mm = proofs.diameters_mm(drafts)
    _by_symbols(drafts, diameter_mm)
    _find_hands(drafts)
    _settle_lengths(drafts)
    _settle_other_units(drafts, diameter_mm)
    _settle_the_rest(drafts, leaves_out_rest)
    return drafts


def _drafted(index: int, stack: Stack, decimal_mark: str | None) -> Draft:
    draft = Draft(index, stack, decimal_mark, read_heading(stack.header))
    group = read_heading(stack.group)
    own = VOCABULARY.column(index, stack.header)
    if own.field and not (group.terms - {"load", "screw"}):
        draft.unit = own.unit
        draft.take(own.field.name, ColumnRead.own_name())
        return draft
    lines = [stack.group, *stack.lines] if group.terms else stack.lines
    settled: set[str] = set()  # by the lines passed over
    for start, line in enumerate(lines):
        heading = read_heading(" ".join(lines[start:]))
        found = candidates(heading)
        if found.fields and settled <= set(found.fields) and (not start or heading.terms or heading.symbols):
            draft.heading, draft.candidates = heading, found
            break
        passed_over = read_heading(line)
        if passed_over.terms & _TELLING_TERMS or (passed_over.unit and line != stack.group):
            break
        if (above := candidates(passed_over)).is_sure:
            settled.update(above.fields)
    draft.unit = draft.heading.unit
    if not draft.unit and all(suits(group.unit, name) for name in draft.candidates.fields):
        draft.unit = group.unit
    return draft


def _mention(draft: Draft) -> Message:
    return Column(draft.index, draft.stack.header).mention


def _threads_beside_a_lead(drafts: Sequence[Draft]) -> None:
    """Inch tables give both. The threads are then checked against the lead."""
    leads = [draft for draft in drafts if draft.name == "lead_mm" or draft.candidates.fields == ("lead_mm",)]
    for draft in leads if len(leads) > 1 else ():
        if draft.name and draft.unit == draft.stack.header:
            draft.take(PITCH.name, ColumnRead.words())


def _refuse_repeats(drafts: Sequence[Draft]) -> None:
    for draft in drafts:
        if draft.name and (first := holder(drafts, draft.name)) and first is not draft:
            draft.fault = BadHeader.repeated_column(column=_mention(first))


def _claim(draft: Draft, name: str, drafts: Sequence[Draft], why: Message | None = None) -> None:
    """A field has one column."""
    if other := holder(drafts, name):
        draft.why = ColumnRead.left_out__repeat(column=_mention(other), field=name)
        return
    symbol = draft.candidates.symbol
    why = why or (ColumnRead.symbol(symbol=symbol) if symbol else ColumnRead.words())
    draft.take(name, why.then(ColumnRead.outer_diameter() if name == OUTER_DIAMETER else None))
    draft.is_makers = True


def _by_words(drafts: Sequence[Draft], leaves_out_rest: bool) -> None:
    for draft in drafts:
        fields = draft.candidates.fields
        is_rating = len(fields) == 1 and fields[0] in _RATINGS and draft.candidates.symbol.casefold() != "c"
        if not draft.is_open or not fields or not (draft.candidates.is_sure or is_rating):
            continue
        name, other = fields[0], holder(drafts, *fields)
        if FIELDS[name].kind not in NUMERIC:
            # Under `*`, a shop's own column must not turn into a second maker or currency.
            if not (leaves_out_rest and name in ("maker", "currency", "series", "note")):
                _claim(draft, name, drafts)
        elif other and (other.is_makers or not leaves_out_rest):
            letter = column_letter(draft.index)
            draft.fault = BadImportHeader.repeated_column(field=name, column=_mention(other), letter=letter)
        elif (
            not leaves_out_rest or name in _NEEDED or name == "circuits" or proofs.is_of_numbers(draft, name)
        ):
            _claim(draft, name, drafts)


def _find_model(drafts: Sequence[Draft]) -> None:
    """Without a column of that name: one of types or names, else the article number."""
    if holder(drafts, "model"):
        return
    named = [draft for draft in wanting(drafts, "model") if len(set(draft.filled)) > len(draft.filled) / 2]
    coded = [draft for draft in named if all(map(_is_code, draft.filled))]
    article = holder(drafts, "sku")
    if coded or (named and not article):
        shortest = min(coded or named, key=lambda draft: max(map(len, draft.filled)))
        _claim(shortest, "model", drafts, ColumnRead.words())
    elif article and article.is_makers:
        article.take("model", ColumnRead.words__article())


def _is_code(text: str) -> bool:
    """Unlike a description."""
    return any(map(str.isdigit, text)) and not re.search("[a-z]{5}", text)


def _find_size(drafts: Sequence[Draft]) -> None:
    for draft in wanting(drafts, SIZE):
        sizes = [size_cell(cell, draft.unit) or {} for cell in draft.filled]
        is_size = [len(size) > 1 or (bool(size) and "size" in draft.heading.terms) for size in sizes]
        is_needed = not (holder(drafts, "nominal_diameter_mm") and holder(drafts, "lead_mm"))
        if is_needed and draft.share(np.array(is_size, dtype=np.bool_)) >= proofs.MOST:
            _claim(draft, SIZE, drafts)
    size = holder(drafts, SIZE)
    has_lead = size is not None and any(
        "lead_mm" in (size_cell(cell, size.unit) or {}) for cell in size.filled
    )
    has_lead = has_lead or holder(drafts, PITCH.name) is not None
    named = proofs.named_sizes(drafts)
    pitch_is_lead = not _has_several_starts(drafts)
    for name in ("nominal_diameter_mm", OUTER_DIAMETER, "lead_mm"):
        is_given = has_lead if name == "lead_mm" else holder(drafts, "nominal_diameter_mm")
        if is_given or holder(drafts, name):
            continue
        wanted = sorted(wanting(drafts, name), key=_sureness)
        sure = [draft for draft in wanted if _is_sure_of_size(draft, name, pitch_is_lead)]
        # The names outrank a symbol, whose case may have been changed.
        if proven := next((each for each in wanted if proofs.agrees_with_names(each, name, named)), None):
            _claim(proven, name, drafts, None if proven in sure else ColumnRead.names())
        elif sure and [_sureness(draft) for draft in sure].count(_sureness(sure[0])) == 1:
            _claim(sure[0], name, drafts)


def _has_several_starts(drafts: Sequence[Draft]) -> bool:
    """The pitch of such a screw is not its lead."""
    starts = holder(drafts, "starts")
    return starts is not None and bool((starts.figures("") > 1).any())


def _is_sure_of_size(draft: Draft, name: str, pitch_is_lead: bool) -> bool:
    symbol = draft.candidates.symbol
    if name == "lead_mm" and not pitch_is_lead and symbol in ("", "P", "p"):
        return False
    is_usual = symbol in lexicon.SIZE_SYMBOLS or (not symbol and name != OUTER_DIAMETER)
    return is_usual and proofs.is_of_numbers(draft, name)


def _sureness(draft: Draft) -> int:
    ranks = (*lexicon.SIZE_SYMBOLS, "")
    return ranks.index(draft.candidates.symbol) if draft.candidates.symbol in ranks else len(ranks)


def _by_symbols(drafts: Sequence[Draft], diameter_mm: Figures) -> None:
    for name, draft in proofs.lettered_nut(drafts, diameter_mm).items():
        if draft.is_open and suits(draft.unit, name) and draft.heading.is_understood:
            _claim(draft, name, drafts, ColumnRead.drawing(symbol=draft.heading.symbol))
    # C is the dynamic rating beside C0, and a dimension elsewhere.
    for draft in wanting(drafts, "dynamic_load_n"):
        if draft.unit or (holder(drafts, "static_load_n") and not holder(drafts, "dynamic_load_n")):
            _claim(draft, "dynamic_load_n", drafts)
    # The ball helps to prove the root, and of two roots the thinner is the safe one.
    for name in dict.fromkeys(
        ["ball_diameter_mm", *(name for each in drafts for name in each.candidates.fields)]
    ):
        if name not in (*_NEEDED, SIZE, "model"):
            fitting = [
                draft for draft in wanting(drafts, name) if proofs.fits(draft, name, drafts, diameter_mm)
            ]
            if name in ("root_diameter_mm", "nut_stiffness_n_um"):
                fitting.sort(key=lambda draft: float(np.nanmean(draft.figures(FIELDS[name].unit))))
            for draft in fitting:
                _claim(draft, name, drafts)


def _find_hands(drafts: Sequence[Draft]) -> None:
    """Left out, a column that says left hand would leave its parts right-hand."""
    model = holder(drafts, "model")
    names = model.stack.cells if model else [""] * len(drafts[0].stack.cells)
    for draft in drafts:
        if not draft.is_open or not draft.filled or (draft.figures("") > 1).any() or holder(drafts, "hands"):
            continue
        cells, in_header = {cell.upper() for cell in draft.filled}, has_word_for_left(draft.stack.header)
        is_of_thread = draft.heading.is_understood and bool(draft.heading.terms & {"hand", "screw"})
        if (is_of_thread or in_header) and all(map(hands_in, cells)):
            _claim(draft, "hands", drafts, ColumnRead.hands())
            continue
        left = [name for cell, name in zip(draft.stack.cells, names, strict=True) if has_word_for_left(cell)]
        # A lone L may be a length or a class.
        by_letter = "L" in cells and (is_of_thread or "R" in cells)
        draft.may_be_hands = in_header or by_letter or not all(map(is_named_left, left))


def _unitless(drafts: Sequence[Draft], *targets: str) -> list[Draft]:
    """Those of these quantities that state no unit, be it in their header or in every cell."""
    return [
        draft
        for draft in drafts
        if draft.name
        and FIELDS[draft.name].unit in targets
        and not (draft.unit or draft.fault or draft.has_units_in_cells or not draft.filled)
        and not VOCABULARY.column(0, draft.stack.header).field
    ]


def _ask_for_unit(draft: Draft, unit: str) -> None:
    example = quoted(f"{draft.heading.symbol or draft.stack.header}={unit}")
    draft.fault = BadImportHeader.bad_unit(field=draft.name, example=example)


def _take_unit(draft: Draft, unit: str, why: Message) -> None:
    draft.unit, draft.why = unit, draft.why and draft.why.then(why)


def _settle_lengths(drafts: Sequence[Draft]) -> None:
    is_metric = proofs.is_metric(drafts)
    for draft in _unitless(drafts, "mm"):
        # Play is also printed in µm, and a shaft's length in m.
        in_um = draft.name == "axial_play_mm" and (draft.figures() >= 1).any()
        in_m = draft.name == "max_length_mm" and (draft.figures() < _SHORTEST_SHAFT_MM).any()
        if is_metric and not (in_um or in_m):
            _take_unit(draft, "mm", ColumnRead.unit__proven(unit="mm"))
        else:
            _ask_for_unit(draft, "m" if in_m and is_metric else "mm")
    if (size := holder(drafts, SIZE)) and not size.unit and not proofs.has_plain_sizes(size):
        _ask_for_unit(size, "in")


def _settle_other_units(drafts: Sequence[Draft], diameter_mm: Figures) -> None:
    ratings = [draft for draft in _unitless(drafts, "n") if draft.name in _RATINGS]
    stated = next((draft.unit for draft in drafts if draft.name in _RATINGS and draft.unit), "")
    if ratings and (unit := proofs.proven_force_unit(ratings, diameter_mm)):
        for draft in ratings:
            _take_unit(draft, unit, ColumnRead.unit__proven(unit=unit))
    elif ratings and stated and proofs.shares_unit(ratings[0], stated, diameter_mm):
        _take_unit(ratings[0], stated, ColumnRead.unit__of_other_rating(unit=stated))
    for draft in _unitless(drafts, "n"):
        _ask_for_unit(draft, "kgf")
    for draft in _unitless(drafts, "rpm"):
        _take_unit(draft, "rpm", ColumnRead.unit__proven(unit="rpm"))
    for draft in _unitless(drafts, "n_um", "kg", "kg_m", "n_um_m", "kg_m2", "kg_m2_m", "um_per_300mm"):
        if draft.is_makers:
            draft.name, draft.why = None, ColumnRead.left_out__no_unit(field=draft.name)
        else:
            _ask_for_unit(draft, units.accepted(FIELDS[draft.name or ""].unit)[0])


def _settle_the_rest(drafts: Sequence[Draft], leaves_out_rest: bool) -> None:
    """In a maker's table, columns that we have no use for are expected. In one of ours, they are slips."""
    is_makers_table = any(draft.is_makers for draft in drafts)
    for draft in (draft for draft in drafts if draft.is_open):
        header, heading = draft.stack.header, draft.heading
        example = quoted(f"{heading.symbol or header}=")[:-1]
        needed = [name for name in draft.candidates.fields if _is_missing(name, drafts)]
        if "lead_mm" in needed and _has_several_starts(drafts):
            draft.fault = BadImportHeader.ambiguous_column__pitch(
                lead=f"{example}lead_mm'", pitch=f"{example}{PITCH.name}'"
            )
        elif needed:
            name = "nominal_diameter_mm" if needed[0] == OUTER_DIAMETER else needed[0]
            draft.fault = BadImportHeader.ambiguous_column(field=name, choice=f"{example}{name}'")
        elif (
            cause := VOCABULARY.fault(header, "ignore", is_kept=True) if not draft.candidates.fields else None
        ):
            draft.fault = cause
        elif leaves_out_rest:
            draft.why = ColumnRead.ignored()
        elif draft.may_be_hands:
            draft.fault = BadImportHeader.ambiguous_column__hand()
        elif is_of_both_ratings(heading) or _may_be_a_limit(draft):
            draft.fault = BadImportHeader.ambiguous_column__limit()
        elif not is_makers_table:
            draft.fault = VOCABULARY.fault(header, "ignore", is_kept=False)
        elif heading.symbols or draft.candidates.fields:
            draft.why = ColumnRead.left_out__unproven()
        else:
            draft.why = ColumnRead.left_out__unknown()


def _is_missing(name: str, drafts: Sequence[Draft]) -> bool:
    if name in _DIAMETERS[:2]:
        return not holder(drafts, *_DIAMETERS) and holder(drafts, "lead_mm", *_RATINGS) is not None
    has_lead = holder(drafts, "lead_mm", PITCH.name, SIZE)
    return name == "lead_mm" and not has_lead and holder(drafts, *_DIAMETERS) is not None


def _may_be_a_limit(draft: Draft) -> bool:
    """Left out, a permissible load or speed would drop its check."""
    is_force = units.conversion(draft.unit, "n") is not None and draft.unit.lower() not in ("kg", "lb", "lbs")
    is_speed = units.conversion(draft.unit, "rpm") is not None or bool(
        _SPEED_FACTOR.search(draft.stack.header)
    )
    is_proposed = {"permissible_load_n"} & set(draft.candidates.fields)
    return bool(draft.heading.terms & lexicon.LIMIT_TERMS or is_proposed) or is_force or is_speed
