"""One rated screw in full: a rating's part, or a selection's first."""

from collections.abc import Iterator, Sequence

from ballscrew.engine.notes import listing
from ballscrew.report import checks
from ballscrew.report.accessories import accessories
from ballscrew.report.application import assumptions, inputs, load
from ballscrew.report.document import (
    Banner,
    Block,
    Body,
    Cell,
    Column,
    Pair,
    Pairs,
    Section,
    Subheading,
    Table,
    Text,
)
from ballscrew.report.plots import length_plots, motor_plots
from ballscrew.report.shapes import BLUE, bar
from ballscrew.report.wording import (
    EXACT,
    Data,
    field_pairs,
    label,
    margin,
    messages,
    pair_blocks,
    quantity,
    remark,
    shown,
    unit,
)


def rating_body(request: Data, result: Data, current: bool) -> Body:
    return in_full(request, result, result["load"], current)


def name_of(rating: Data) -> str:
    return " ".join(filter(None, (rating["part"]["maker"], rating["part"]["model"])))


def figure_of(rating: Data, name: str) -> str:
    lacking = "no bound" if name in rating["unbounded"] else "unknown"
    return quantity(rating["figures"][name], unit(name), otherwise=lacking)


def in_full(
    request: Data, rating: Data, phases: Sequence[Data], current: bool, after_summary: Sequence[Section] = ()
) -> Body:
    found = rating["checks"]
    governing = None if rating["verdict"] == "unknown" else rating["governing"]
    limits = [
        *(length_plots(found) if current else ()),
        *motor_plots(phases, found, request["application"].get("drive", {})),
    ]
    sections = [
        Section("What would make it pass", list(_advice(rating))),
        Section("Checks", [checks.overview(found, governing), *checks.not_checked(found)]),
        Section("Warnings", [messages(rating["warnings"])]),
        Section("Errata of this part", list(_errata(rating["errata"])) if rating["part"]["edition"] else []),
        *after_summary,
        inputs(request),
        assumptions(request, rating["assumptions"], current),
        load(phases, current),
        Section("Limits", limits),
        Section("Calculation of each check", list(checks.workings(found, current))),
        Section("Error budget", list(_error_budget(rating))),
        Section("Figures", list(_figures(rating, current))),
        accessories(rating["accessories"]),
    ]
    return Body(name_of(rating), [_verdict(rating), *_part(rating)], sections)


def _verdict(rating: Data) -> Banner:
    failed, unknown = (
        [checks.title_of(name) for name in checks.with_status(rating["checks"], status)]
        for status in ("fail", "unknown")
    )
    undecided = f"For want of a figure, these could not be decided: {listing(unknown)}." if unknown else ""
    if rating["verdict"] == "fail":
        return Banner("Fails", f"This screw does not meet: {listing(failed)}. {undecided}".strip(), "fail")
    if rating["verdict"] != "pass":
        return Banner("Not verified", f"No check fails, but this is not a pass. {undecided}", "unknown")
    text = (
        f"All {len(checks.with_status(rating['checks'], 'pass'))} checks that apply are met. "
        f"{checks.title_of(rating['governing'])} governs, with a margin of {margin(rating['margin'])}."
    )
    if count := len(rating["warnings"]):
        text += f" Read the {count} warnings." if count > 1 else " Read the warning."
    return Banner("Passes", text, "pass")


def _part(rating: Data) -> Iterator[Block]:
    part, code = rating["part"], rating["ordering_code"]
    yield Pairs([("Ordering code", Text(code, strong=True) if code else "None: a custom part")], wide=True)
    pairs = field_pairs(part, EXACT, without=["id", "maker", "model", "edition"])
    pairs += field_pairs(rating["variant"], 5)
    results: list[Pair] = [
        (label(name), figure_of(rating, name)) for name in ("life_h", "peak_torque_nm", "rms_torque_nm")
    ]
    yield from pair_blocks([*pairs, *results])


def _advice(rating: Data) -> Iterator[Block]:
    if rating["advice"]:
        yield remark("Each of these changes was rated on its own, and passes.")
        yield messages(rating["advice"])
    elif rating["verdict"] == "fail":
        yield Text("No single change was found that makes this screw pass.")


def _errata(errata: Sequence[Data]) -> Iterator[Block]:
    if errata:
        columns = [Column("Figure", 19), Column("Finding", 11)]
        columns += [
            Column("Printed", 12, numeric=True),
            Column("Used", 12, numeric=True),
            Column("Reason", 46),
        ]
        rows = [
            [
                label(each["field"]),
                each["kind"],
                *(shown(each["field"], each[name], EXACT) for name in ("printed", "used")),
                each["reason"],
            ]
            for each in errata
        ]
        yield Table(columns, rows)
    else:
        yield remark("None are recorded.")


def _error_budget(rating: Data) -> Iterator[Block]:
    total_mm, limit_mm = rating["figures"]["positioning_error_mm"], rating["checks"]["positioning"]["limit"]
    rows: list[list[Cell]] = []
    for name, term_mm in rating["error_budget"].items():
        share = term_mm / total_mm if total_mm and term_mm is not None else None
        rows.append(
            [
                checks.ERROR_TERMS.get(name, label(name)),
                quantity(term_mm, "mm", otherwise="unknown"),
                *(
                    ("", "")
                    if share is None
                    else (f"{100 * share:.0f}\u00a0%", bar(share, BLUE, f"{share:.0%}"))
                ),
            ]
        )
    total = figure_of(rating, "positioning_error_mm")
    rows.append([Text("Positioning error, ±", strong=True), Text(total, strong=True), "", ""])
    rows.append(["Allowed, ±", quantity(limit_mm, "mm", EXACT, "not given"), "", ""])
    columns = [Column("Term", 40), Column("Error", 22, numeric=True), Column("Share", 12, numeric=True)]
    yield Table([*columns, Column("", 26)], rows)


def _figures(rating: Data, current: bool) -> Iterator[Block]:
    yield remark("Load ratings here are derated for the variant. Figures that are unknown are left out.")
    yield from pair_blocks(
        (label(name), figure_of(rating, name))
        for name, value in rating["figures"].items()
        if value is not None or name in rating["unbounded"]
    )
    topics = [
        "ratings",
        "geometry",
        *(["preload", "preload_torque"] if rating["variant"]["preload_n"] else []),
    ]
    rules = [rule for topic in topics if (rule := checks.todays_rule(f"{topic}.unified", current))]
    if rules:
        yield Subheading("Rules behind the figures")
        yield Pairs(
            [(rule["title"], f"{checks.formula_of(rule)} Source: {rule['source']}.") for rule in rules],
            wide=True,
        )
