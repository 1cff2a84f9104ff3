"""Results as tables for a terminal."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from operator import itemgetter
from typing import Any

from ballscrew.engine.notes import figure

Result = Mapping[str, Any]
_PART_HEADER = ("part", "governing", "margin", "life h", "peak N·m", "RMS N·m", "ordering code")


def _printable(text: str) -> str:
    """An imported name must not steer the terminal."""
    return "".join(char if char.isprintable() else "\ufffd" for char in text)


def _table(header: Sequence[str], rows: Iterable[Sequence[str]], numbers: range) -> Iterator[str]:
    lines = [header, *([_printable(cell) for cell in row] for row in rows)]
    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
    for line in lines:
        cells = (
            cell.rjust(width) if place in numbers else cell.ljust(width)
            for place, (cell, width) in enumerate(zip(line, widths, strict=True))
        )
        yield "  ".join(cells).rstrip()


def _number(value: float | None, otherwise: str = "-") -> str:
    return otherwise if value is None else figure(value)


def _margin(margin: float | None) -> str:
    return "-" if margin is None else f"{100 * margin:.1f} %"


def _price(part: Result) -> str:
    return "-" if part["price"] is None else f"{part['price']:,.2f} {part['currency'] or ''}".rstrip()


def _parts(ratings: Sequence[Result]) -> Iterator[str]:
    """With prices where there are any, and editions where a maker has several."""
    parts = [rating["part"] for rating in ratings]
    more: dict[str, Callable[[Result], str]] = {}
    if any(part["price"] is not None for part in parts):
        more["price"] = _price
    if len({part["edition"] for part in parts}) > len({part["maker"] for part in parts}):
        more["edition"] = itemgetter("edition")
    rows = (
        (
            rating["part"]["id"],
            rating["governing"],
            _margin(rating["margin"]),
            _number(rating["figures"]["life_h"], "no limit" if "life_h" in rating["unbounded"] else "-"),
            _number(rating["figures"]["peak_torque_nm"]),
            _number(rating["figures"]["rms_torque_nm"]),
            rating["ordering_code"] or "-",
            *(cell(rating["part"]) for cell in more.values()),
        )
        for rating in ratings
    )
    return _table((*_PART_HEADER, *more), rows, range(2, 6))


def _sentences(title: str, messages: Iterable[str]) -> Iterator[str]:
    if lines := [f"  - {_printable(message)}" for message in messages]:
        yield from ("", title, *lines)


def _messages(notes: Iterable[Result]) -> list[str]:
    return [note["message"] for note in notes]


def selection_lines(selection: Result) -> Iterator[str]:
    yield f"{selection['passed']:,} of {selection['considered']:,} parts pass."
    if selection["obstacle"]:
        yield _printable(selection["obstacle"]["message"])
    for title, key in (
        ("", "candidates"),
        ("Near misses: these FAIL", "near_misses"),
        ("Not verified", "unverified"),
    ):
        if selection[key]:
            yield from ("", title) if title else ("",)
            yield from _parts(selection[key])
    advice = (
        f"{miss['part']['id']}: {each['message']}"
        for miss in selection["near_misses"]
        for each in miss["advice"][:1]
    )
    yield from _sentences("To make a near miss pass", advice)
    first = next(iter(selection["candidates"]), selection)
    about = f" for {_printable(first['part']['id'])}" if selection["candidates"] else ""
    yield from _sentences(
        "Warnings", _messages(each for each in selection["warnings"] if each not in first["warnings"])
    )
    yield from _sentences(f"Warnings{about}", _messages(first["warnings"]))
    yield from _sentences(f"Assumptions{about}", _messages(first["assumptions"]))


def rating_lines(rating: Result) -> Iterator[str]:
    yield from (f"Verdict: {rating['verdict'].upper()}", "", *_parts([rating]), "")
    rows = (
        (
            name,
            check["status"] if check["status"] == "pass" else check["status"].upper(),
            _number(check["value"]),
            _number(check["limit"]),
            _margin(None if check["utilisation"] is None else 1 - check["utilisation"]),
            check["unit"],
        )
        for name, check in rating["checks"].items()
        if check["status"] != "not_applicable"
    )
    yield from _table(("check", "status", "value", "limit", "margin", "unit"), rows, range(2, 5))
    for title, key in (
        ("Any one of these makes it pass", "advice"),
        ("Warnings", "warnings"),
        ("Assumptions", "assumptions"),
    ):
        yield from _sentences(title, _messages(rating[key]))
