"""What differs between two editions: parts added, withdrawn and changed, and the maker's rules."""

from collections.abc import Iterable
from typing import Any, TypedDict

from msgspec.structs import asdict

from ballscrew.catalogue.model import Edition, Part, Record

# These say where a figure is kept, not what it is.
_BOOKKEEPING = ("id", "offer_set", "part", "table")
_Figures = dict[str, Any]


class Change(TypedDict):
    """`field` is a part's own, or such as `offers[ground C5 G0].max_length_mm`."""

    field: str
    before: Any
    after: Any


class ChangedPart(TypedDict):
    part: str
    changes: list[Change]


class Difference(TypedDict):
    edition: str
    against: str
    added: list[str]
    withdrawn: list[str]
    changed: list[ChangedPart]
    rules: list[Change]


def diff_editions(before: Edition, after: Edition) -> Difference:
    old, new = before.parts_by_id, after.parts_by_id
    kept = ((part_id, part_changes(before, after, part_id)) for part_id in new if part_id in old)
    return {
        "edition": after.id,
        "against": before.id,
        "added": [part_id for part_id in new if part_id not in old],
        "withdrawn": [part_id for part_id in old if part_id not in new],
        "changed": [{"part": part_id, "changes": changes} for part_id, changes in kept if changes],
        "rules": rule_changes(before, after),
    }


def part_changes(before: Edition, after: Edition, part_id: str) -> list[Change]:
    """For a part that both editions list: its figures, offers, finished shafts and fittings."""
    old, new = (_part_figures(edition, edition.parts_by_id[part_id]) for edition in (before, after))
    return _changes(old, new)


def rule_changes(before: Edition, after: Edition) -> list[Change]:
    """What holds for every part: grades, lead tolerances and the short-stroke rule."""
    return _changes(_rules(before), _rules(after))


def _part_figures(edition: Edition, part: Part) -> _Figures:
    shafts = edition.finished_shafts_by_part.get(part.id, ())
    return (
        _figures(part)
        | _named(
            "offers", edition.offers_by_set[part.offer_set], "manufacture", "grade", "clearance", "preloaded"
        )
        | _named("finished_shafts", shafts, "overall_length_mm", "stroke_mm")
        | _named("fittings", edition.fittings_by_part.get(part.id, ()), "seal", "symbol", "lubricator")
    )


def _rules(edition: Edition) -> _Figures:
    return (
        {name: getattr(edition, name) for name in ("maker", "currency", "short_stroke_derating")}
        | _named("grades", edition.grades, "grade")
        | _named("lead_tolerances", edition.lead_tolerances, "grade", "up_to_length_mm")
    )


def _figures(record: Record) -> _Figures:
    return {name: value for name, value in asdict(record).items() if name not in _BOOKKEEPING}


def _named(table: str, records: Iterable[Record], *keys: str) -> dict[str, _Figures]:
    """Each record's figures under a name made of its keys."""
    named = {}
    for figures in map(_figures, records):
        words = [_word(key, value) for key in keys if (value := figures.pop(key))]
        named[f"{table}[{' '.join(words)}]"] = figures
    return named


def _word(key: str, value: str | float | bool) -> str:
    return key if value is True else f"{value:g}" if isinstance(value, float) else str(value)


def _changes(before: _Figures, after: _Figures, prefix: str = "") -> list[Change]:
    changes: list[Change] = []
    for name in before | after:
        old, new = before.get(name), after.get(name)
        if old != new and isinstance(old, dict) and isinstance(new, dict):
            changes += _changes(old, new, f"{name}.")
        elif old != new:
            changes.append({"field": prefix + name, "before": _printed(old), "after": _printed(new)})
    return changes


def _printed(value: Any) -> Any:
    if isinstance(value, dict):
        return {name: figure for name, figure in value.items() if figure is not None}
    return list(value) if isinstance(value, tuple) else value
