"""Results as tables for a terminal."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from operator import itemgetter
from typing import Any

from ballscrew.messages import Message, figure
from ballscrew.messages.commands import Header, Printed

Result = Mapping[str, Any]
_PART_HEADER = (
    Header.part,
    Header.governing,
    Header.margin,
    Header.life,
    Header.peak_torque,
    Header.rms_torque,
    Header.ordering_code,
)
_CHECK_HEADER = (Header.check, Header.status, Header.value_found, Header.limit, Header.margin, Header.unit)


def _printable(text: str) -> str:
    """An imported name must not steer the terminal."""
    return "".join(char if char.isprintable() else "\ufffd" for char in text)


def _table(header: Sequence[Header], rows: Iterable[Sequence[str]], numbers: range) -> Iterator[str]:
    lines = [[str(each()) for each in header], *([_printable(cell) for cell in row] for row in rows)]
    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
    for line in lines:
        cells = (
            cell.rjust(width) if index in numbers else cell.ljust(width)
            for index, (cell, width) in enumerate(zip(line, widths, strict=True))
        )
        yield "  ".join(cells).rstrip()


def _number(value: float | None, otherwise: Message | str = "-") -> str:
    return str(otherwise) if value is None else figure(value)


def _margin(margin: float | None) -> str:
    return "-" if margin is None else f"{100 * margin:.1f} %"


def _price(part: Result) -> str:
    return "-" if part["price"] is None else f"{part['price']:,.2f} {part['currency'] or ''}".rstrip()


def _parts(ratings: Sequence[Result]) -> Iterator[str]:
    """With prices where there are any, and editions where a maker has several."""
    parts = [rating["part"] for rating in ratings]
    more: dict[Header, Callable[[Result], str]] = {}
    if any(part["price"] is not None for part in parts):
        more[Header.price] = _price
    if len({part["edition"] for part in parts}) > len({part["maker"] for part in parts}):
        more[Header.edition] = itemgetter("edition")
    rows = (
        (
            rating["part"]["id"],
            rating["governing"],
            _margin(rating["margin"]),
            _number(
                rating["figures"]["life_h"], Printed.no_limit() if "life_h" in rating["unbounded"] else "-"
            ),
            _number(rating["figures"]["peak_torque_nm"]),
            _number(rating["figures"]["rms_torque_nm"]),
            rating["ordering_code"] or "-",
            *(cell(rating["part"]) for cell in more.values()),
        )
        for rating in ratings
    )
    return _table((*_PART_HEADER, *more), rows, range(2, 6))


def _sentences(title: Message, messages: Iterable[str]) -> Iterator[str]:
    if lines := [f"  - {_printable(message)}" for message in messages]:
        yield from ("", str(title), *lines)


def _messages(notes: Iterable[Result]) -> list[str]:
    return [note["message"] for note in notes]


def selection_lines(selection: Result) -> Iterator[str]:
    yield str(Printed.parts_pass(passed=selection["passed"], considered=selection["considered"]))
    if selection["obstacle"]:
        yield _printable(selection["obstacle"]["message"])
    for title, key in (
        (None, "candidates"),
        (Printed.near_misses(), "near_misses"),
        (Printed.unverified(), "unverified"),
    ):
        if selection[key]:
            yield from ("", str(title)) if title else ("",)
            yield from _parts(selection[key])
    advice = (
        f"{miss['part']['id']}: {each['message']}"
        for miss in selection["near_misses"]
        for each in miss["advice"][:1]
    )
    yield from _sentences(Printed.advice__near_misses(), advice)
    first = next(iter(selection["candidates"]), selection)
    warnings, assumptions = Printed.warnings(), Printed.assumptions()
    if selection["candidates"]:
        part = _printable(first["part"]["id"])
        warnings, assumptions = Printed.warnings__of_part(part=part), Printed.assumptions__of_part(part=part)
    yield from _sentences(
        Printed.warnings(), _messages(each for each in selection["warnings"] if each not in first["warnings"])
    )
    yield from _sentences(warnings, _messages(first["warnings"]))
    yield from _sentences(assumptions, _messages(first["assumptions"]))


def rating_lines(rating: Result) -> Iterator[str]:
    yield from (str(Printed.verdict(verdict=rating["verdict"].upper())), "", *_parts([rating]), "")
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
    yield from _table(_CHECK_HEADER, rows, range(2, 5))
    for title, key in (
        (Printed.advice(), "advice"),
        (Printed.warnings(), "warnings"),
        (Printed.assumptions(), "assumptions"),
    ):
        yield from _sentences(title, _messages(rating[key]))
