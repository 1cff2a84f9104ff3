"""A selection: its first part in full, and the others in brief."""

from collections.abc import Iterator, Sequence

from ballscrew.report.application import assumptions, inputs, load
from ballscrew.report.checks import compared, title_of, with_status
from ballscrew.report.document import (
    Banner,
    Block,
    Body,
    Cell,
    Column,
    Lines,
    Section,
    Subheading,
    Table,
    Text,
)
from ballscrew.report.rating import figure_of, in_full, name_of
from ballscrew.report.wording import Data, margin, messages, number, pair_blocks, remark
from ballscrew.schemas.requests import RANKINGS


def selection_body(request: Data, result: Data, current: bool) -> Body:
    others = Section("Selection", list(_field(request, result)))
    if result["candidates"]:
        return in_full(request, result["candidates"][0], result["load"], current, [others])
    sections = [
        others,
        Section("Warnings", [messages(result["warnings"])]),
        inputs(request),
        assumptions(request, result["assumptions"], current),
        load(result["load"], current),
    ]
    return Body(
        "No screw passes", [Banner("What stands in the way", result["obstacle"]["message"], "fail")], sections
    )


def _field(request: Data, result: Data) -> Iterator[Block]:
    candidates = result["candidates"]
    text = f"Parts considered: {result['considered']:,}. Parts that pass: {result['passed']:,}."
    if candidates:
        yield Text(
            f"{text} They are ranked by {request.get('rank_by', RANKINGS[0])}; this report is of the first."
        )
        yield _candidates(candidates)
        if len(candidates) > 1:
            yield remark(
                "The other parts have warnings and assumptions of their own: rate one before you order it."
            )
    else:
        yield Text(text)
    if result["near_misses"]:
        yield Subheading("Near misses: these fail")
        columns = [Column("Part", 22), Column("Fails", 42), Column("Any one of these makes it pass", 36)]
        yield Table(columns, [_near_miss(each) for each in result["near_misses"]])
    if result["unverified"]:
        yield Subheading("Not verified: a check lacks a figure")
        rows = [
            [
                name_of(each),
                each["ordering_code"],
                ", ".join(map(title_of, with_status(each["checks"], "unknown"))),
            ]
            for each in result["unverified"]
        ]
        yield Table([Column("Part", 24), Column("Ordering code", 38), Column("Undecided", 38)], rows)
    if result["rejected_by"]:
        yield Subheading("How many parts fail each check")
        yield from pair_blocks(
            (title_of(name), f"{count:,}") for name, count in result["rejected_by"].items()
        )


def _candidates(candidates: Sequence[Data]) -> Table:
    columns = [Column("No.", 5), Column("Maker", 11), Column("Ordering code", 33)]
    columns += [Column("d × lead", 10, numeric=True), Column("Governs", 15)]
    columns += [
        Column(title, width, numeric=True)
        for title, width in (("Margin", 9), ("Life", 16), ("Peak torque", 12))
    ]
    rows: list[list[Cell]] = [
        [
            str(place),
            each["part"]["maker"],
            Text(each["ordering_code"], strong=place == 1),
            f"{number(each['part']['nominal_diameter_mm'])} × {number(each['part']['lead_mm'])}",
            title_of(each["governing"]),
            margin(each["margin"]),
            figure_of(each, "life_h"),
            figure_of(each, "peak_torque_nm"),
        ]
        for place, each in enumerate(candidates, 1)
    ]
    return Table(columns, rows)


def _near_miss(rating: Data) -> list[Cell]:
    faults = [
        Text("{}: {}, against {}".format(title_of(name), *compared(name, check)), "fail")
        for name, check in with_status(rating["checks"], "fail").items()
    ]
    advice = [each["message"] for each in rating["advice"]]
    return [
        name_of(rating),
        Lines(faults),
        Lines(advice) if advice else remark("No single change was found."),
    ]
