"""Turns what a maker's row says in the maker's way into a part's own fields."""

import re
from collections.abc import Iterator, Sequence

from ballscrew.catalogue.exchange.columns import OUTER_DIAMETER, SIZE
from ballscrew.catalogue.exchange.parts import Row
from ballscrew.catalogue.exchange.proofs import THINNEST_SHAFT
from ballscrew.catalogue.exchange.sizes import named_size
from ballscrew.messages import Message
from ballscrew.messages.importing import BadImportRow, ImportNote
from ballscrew.tables import CellFault

_FOOTNOTE = re.compile(r"^\*+ ?| ?\*+$")


def complete_rows(rows: Sequence[Row], fields: Sequence[str], faults: list[CellFault]) -> Iterator[Message]:
    """Changes the rows in place, and yields notes. `fields` are those that the table has columns for."""
    filled = 0
    for number, values in rows:
        for name, value in values.pop(SIZE, {}).items():
            if values.setdefault(name, value) != value and name != "hands":
                faults.append(CellFault(number, None, BadImportRow.conflict__size(field=name)))
        if "model" not in values:
            continue
        values["model"] = _FOOTNOTE.sub("", values["model"]) or values["model"]
        size = named_size(values["model"])
        if outer_mm := values.pop(OUTER_DIAMETER, None):
            # Without a root, that is estimated from the nominal diameter, which must then not be the larger.
            is_named = size and size.has_diameter(outer_mm, THINNEST_SHAFT) and "root_diameter_mm" in values
            values.setdefault("nominal_diameter_mm", size.diameter_mm if size and is_named else outer_mm)
    for name, at in (("nominal_diameter_mm", 0), ("lead_mm", 1)):
        if name in fields:
            filled += _fill_merged(rows, name, at)
    if filled:
        yield ImportNote.sizes_from_names(count=filled)


def _fill_merged(rows: Sequence[Row], name: str, at: int) -> int:
    """Makers print a figure once for several rows. The name gives it, if spelled out or seen elsewhere."""
    named = [(values, size) for _, values in rows if (size := named_size(values.get("model", "")))]
    confirmed = {size[at] for values, size in named if values.get(name) == size[at]}
    empty = [
        (values, size[at])
        for values, size in named
        if name not in values and (size.is_spelled_out or size[at] in confirmed)
    ]
    for values, figure in empty:
        values[name] = figure
    return len(empty)
