"""Results as tables for a terminal."""

import math
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from typing import Any

from ballscrew.cli.terminal import aligned, printable
from ballscrew.core.motors import Motor
from ballscrew.messages import Message, Sentence, figure
from ballscrew.messages.commands import Header, Printed
from ballscrew.messages.drives import DriveWords
from ballscrew.messages.pricing import LineHeader, Quoted, delivery, quantity_of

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


def _table(header: Sequence[Sentence], rows: Iterable[Sequence[str]], numbers: range) -> Iterator[str]:
    return aligned([[str(each()) for each in header], *(list(map(printable, row)) for row in rows)], numbers)


def _number(value: float | None, otherwise: Message | str = "-") -> str:
    return str(otherwise) if value is None else figure(value)


def _margin(margin: float | None) -> str:
    """Rounded down as in the report, so that a shortfall never reads as zero."""
    return "-" if margin is None else f"{math.floor(margin * 1000 + 1e-6) / 10:.1f} %"


def total_of(quote: Result) -> str:
    if quote["total"] is None:
        return str(Quoted.no_total(items=quote["unpriced"]))
    return f"{quote['total']} {quote['currency']}"


def _price(rating: Result) -> str:
    if rating.get("quote", {}).get("lines"):
        return total_of(rating["quote"])
    part = rating["part"]
    return "-" if part["price"] is None else f"{part['price']:,.2f} {part['currency'] or ''}".rstrip()


def _hazards(warnings: Iterable[Result]) -> list[Result]:
    return [each for each in warnings if each["severity"] == "hazard"]


def _lesser(warnings: Iterable[Result]) -> list[Result]:
    """All but the hazards, with cautions before notes."""
    others = (each for each in warnings if each["severity"] != "hazard")
    return sorted(others, key=lambda each: each["severity"] == "note")


# Columns that are shown only where some part has a value.
_WHERE_ANY: dict[Header, Callable[[Result], str]] = {
    Header.support_unit: lambda rating: rating.get("support_unit") or "-",
    Header.screw_supports: lambda rating: _number(rating["figures"]["screw_supports"] or None),
    Header.motor: lambda rating: rating.get("drive", {}).get("motor") or "-",
    Header.gear_ratio: lambda rating: _number(rating.get("drive", {}).get("gear_ratio")),
    Header.hazards: lambda rating: _number(len(_hazards(rating["warnings"])) or None),
    Header.price: _price,
}


def _parts(ratings: Sequence[Result]) -> Iterator[str]:
    """With editions where a maker has several."""
    parts = [rating["part"] for rating in ratings]
    more: dict[Header, Callable[[Result], str]] = {
        header: cell for header, cell in _WHERE_ANY.items() if any(cell(rating) != "-" for rating in ratings)
    }
    if len({part["edition"] for part in parts}) > len({part["maker"] for part in parts}):
        more[Header.edition] = lambda rating: rating["part"]["edition"]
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
            *(cell(rating) for cell in more.values()),
        )
        for rating in ratings
    )
    return _table((*_PART_HEADER, *more), rows, range(2, 6))


def _sentences(title: Message, messages: Iterable[str]) -> Iterator[str]:
    if lines := [f"  - {printable(message)}" for message in messages]:
        yield from ("", str(title), *lines)


def _quote(rating: Result) -> Iterator[str]:
    if not (quote := rating.get("quote")):
        return
    yield from ("", str(Quoted.of_part(part=printable(rating["part"]["id"]), total=total_of(quote))))
    if quote["lines"]:
        yield from _quote_lines(quote["lines"])
        yield str(delivery(quote["in_stock"], quote["lead_time_days"]))
    if quote["suggested"]:
        yield from ("", str(Quoted.suggested()), *_quote_lines(quote["suggested"]))


def _quote_lines(lines: Sequence[Result]) -> Iterator[str]:
    rows = (
        (
            line["item"],
            line["sku"] or "-",
            line["description"] or "-",
            str(quantity_of(line["quantity"], line["unit"])),
            line["unit_price"] or str(Quoted.on_request()),
            line["amount"] or "-",
        )
        for line in lines
    )
    headers = [LineHeader.item, LineHeader.sku, LineHeader.description]
    figures = [LineHeader.quantity, LineHeader.unit_price, LineHeader.amount]
    return _table([*headers, *figures], rows, range(3, 6))


def _messages(notes: Iterable[Result]) -> list[str]:
    return [note["message"] for note in notes]


def _drive(rating: Result, phases: Sequence[Result]) -> Iterator[str]:
    motor, coupling = rating["required_motor"], rating["required_coupling"]
    if reason := rating.get("drive", {}).get("message"):
        yield reason
    rated_nm, peak_nm = motor["motor_rated_torque_nm"], motor["motor_peak_torque_nm"]
    speed_rpm, rotor_kg_m2 = motor["motor_speed_rpm"], motor["motor_inertia_kg_m2"]
    rotor = DriveWords.rotor_needed(inertia_kg_m2=rotor_kg_m2) if rotor_kg_m2 else None
    ramps = DriveWords.without_ramps() if phases[0]["duration_s"] is None else None
    yield str(
        DriveWords.motor_needed(rated_nm=rated_nm, peak_nm=peak_nm, speed_rpm=speed_rpm).then(rotor, ramps)
    )
    bores_mm = [figure(coupling[name]) for name in ("screw_bore_mm", "motor_bore_mm") if coupling[name]]
    needed = DriveWords.coupling_needed(
        torque_nm=coupling["torque_nm"], stiffness_nm_rad=coupling["stiffness_nm_rad"]
    )
    yield str(needed.then(DriveWords.bores(bores_mm=bores_mm) if bores_mm else None))


def motor_lines(motors: Sequence[Motor]) -> Iterator[str]:
    header = (Header.motor, Header.rated_torque, Header.peak_torque, Header.top_speed, Header.rotor_inertia)
    rows = (
        (
            each.name,
            *map(_number, (each.motor_rated_torque_nm, each.motor_peak_torque_nm, each.motor_speed_rpm)),
            _number(each.motor_inertia_kg_m2 and 1e4 * each.motor_inertia_kg_m2),
            _number(len(each.torque_curve) or None),
        )
        for each in motors
    )
    return _table((*header, Header.curve_points), rows, range(1, 6))


def selection_lines(selection: Result) -> Iterator[str]:
    yield str(Printed.parts_pass(passed=selection["passed"], considered=selection["considered"]))
    if selection["obstacle"]:
        yield printable(selection["obstacle"]["message"])
    first = next(iter(selection["candidates"]), None)
    general = [each for each in selection["warnings"] if not first or each not in first["warnings"]]
    yield from _sentences(Printed.hazards(), _messages(_hazards(general)))
    if first:
        part = printable(first["part"]["id"])
        yield from ("", *_parts(selection["candidates"]), *_quote(first))
        yield from _sentences(Printed.hazards__of_part(part=part), _messages(_hazards(first["warnings"])))
        yield from _sentences(DriveWords.heading__of_part(part=part), _drive(first, selection["load"]))
        yield from _sentences(Printed.rests_on__of_part(part=part), _messages(first.get("rests_on", ())))
        yield from _sentences(Printed.reserve__of_part(part=part), _messages(first.get("reserve", ())))
    yield from _not_passing(selection)
    yield from _sentences(Printed.warnings(), _messages(_lesser(general)))
    if first:
        yield from _sentences(Printed.warnings__of_part(part=part), _messages(_lesser(first["warnings"])))
        yield from _sentences(Printed.assumptions__of_part(part=part), _messages(first["assumptions"]))
    else:
        yield from _sentences(Printed.assumptions(), _messages(selection["assumptions"]))


def _not_passing(selection: Result) -> Iterator[str]:
    for title, key in ((Printed.near_misses(), "near_misses"), (Printed.unverified(), "unverified")):
        if selection[key]:
            yield from ("", str(title), *_parts(selection[key]))
    advice = (
        f"{miss['part']['id']}: {each['message']}"
        for miss in selection["near_misses"]
        for each in miss["advice"][:1]
    )
    yield from _sentences(Printed.advice__near_misses(), advice)


def rating_lines(rating: Result) -> Iterator[str]:
    yield str(Printed.verdict(verdict=rating["verdict"].upper()))
    yield from _sentences(Printed.hazards(), _messages(_hazards(rating["warnings"])))
    yield from ("", *_parts([rating]), "")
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
    yield from _quote(rating)
    yield from _sentences(DriveWords.heading(), _drive(rating, rating["load"]))
    for title, notes in (
        (Printed.advice(), rating["advice"]),
        (Printed.rests_on(), rating.get("rests_on", ())),
        (Printed.reserve(), rating.get("reserve", ())),
        (Printed.warnings(), _lesser(rating["warnings"])),
        (Printed.assumptions(), rating["assumptions"]),
    ):
        yield from _sentences(title, _messages(notes))
