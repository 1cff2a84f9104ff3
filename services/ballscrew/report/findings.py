"""What must be read before signing: the hazards, what a pass rests on, and its reserve.

A result of method version 1 has none of these members. Nothing is then said, since nothing was looked for.
"""

from collections.abc import Iterator, Sequence

from ballscrew.messages.report_headings import Heading, Title
from ballscrew.messages.reports import Remark, Value
from ballscrew.report.document import Banner, Block, Column, Subheading, Table, Text
from ballscrew.report.wording import Data, messages, remark, sentences

_SEVERITIES = {
    "hazard": Text(Value.hazard(), "fail", strong=True),
    "caution": Text(Value.caution(), "unknown"),
    "note": Text(Value.note(), "muted"),
}


def of_severity(warnings: Sequence[Data], severity: str) -> list[str]:
    return sentences(each for each in warnings if each.get("severity") == severity)


def hazards(warnings: Sequence[Data]) -> Iterator[Block]:
    if found := of_severity(warnings, "hazard"):
        yield Banner(Title.hazards(), Remark.about_hazards(), "unknown", found)


def gravest_first(warnings: Sequence[Data]) -> Block:
    if not warnings or any(each.get("severity") not in _SEVERITIES for each in warnings):
        return messages(warnings)
    return Table(
        [Column(Heading.severity(), 10), Column(Heading.warning(), 90)],
        [[word, text] for severity, word in _SEVERITIES.items() for text in of_severity(warnings, severity)],
    )


def basis_of_pass(rating: Data) -> Iterator[Block]:
    if rating["verdict"] != "pass":
        return
    for name, title, if_empty in (
        ("rests_on", Title.rests_on, Remark.rests_on_nothing),
        ("reserve", Title.reserve, Remark.no_reserve_found),
    ):
        if (entries := rating.get(name)) is not None:
            yield Subheading(title())
            yield messages(entries) if entries else remark(if_empty())
