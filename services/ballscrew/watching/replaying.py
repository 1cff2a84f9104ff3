"""Rates a watch's rows again, from their own requests."""

from collections import defaultdict
from collections.abc import Callable, Sequence

from msgspec import Struct, convert

from ballscrew.catalogue.model import Edition
from ballscrew.engine.advice.patches import merged
from ballscrew.engine.bulk import summarise
from ballscrew.engine.lists import Lists
from ballscrew.messages.axes import AxisNote
from ballscrew.results import Document
from ballscrew.results.summaries import Summary

EditionsOf = Callable[[str | None], Sequence[Edition]]  # to rate on, by a state's `edition`


class _Rated(Struct):
    edition: str | None
    patch: Document = {}


class _Row(Struct):
    request: Document | None
    after: _Rated | None
    replacement: _Rated | None


def has_length_in_doubt(row: Document) -> bool:
    """Its request then may rate another shaft than the machine has, and a pass of that says nothing."""
    warnings = convert(row["warnings"], list[Document])
    return any(each["code"] == AxisNote.length_in_doubt.code for each in warnings)


def replayed(stored: Sequence[Document], editions_of: EditionsOf, lists: Lists) -> list[Document]:
    """With each screw and replacement rated afresh. The wear rests on the axis's history, and stays."""
    fresh = [dict(row) for row in stored]
    waiting: dict[tuple[str, str | None], list[tuple[Document, Document]]] = defaultdict(list)
    for row, read in zip(fresh, convert(stored, list[_Row]), strict=True):
        for name, rated in (("after", read.after), ("replacement", read.replacement)):
            if rated and read.request:
                waiting[name, rated.edition].append((row, merged(read.request, rated.patch)))
    for (name, edition_id), group in waiting.items():
        seen = lists if name == "replacement" else lists.unpriced()
        answers = summarise([request for _, request in group], editions_of(edition_id), seen)
        for (row, _), answer in zip(group, answers, strict=True):
            if not isinstance(answer, Summary):
                row[name] = None
                continue
            figures = _figures(answer)
            if name == "after" and answer.verdict == "pass" and has_length_in_doubt(row):
                figures["verdict"] = "unknown"
            row[name] = convert(row[name], Document) | figures
    return fresh


def _figures(answer: Summary) -> Document:
    names = ("verdict", "governing", "margin", "failed", "utilisations")
    return {name: getattr(answer, name) for name in names} | {"life_h": answer.figures.life_h}
