"""A measured screw against its grade."""

from collections.abc import Iterator, Sequence

from ballscrew.engine.notes import listing
from ballscrew.report.checks import overview, title_of, with_status
from ballscrew.report.document import Banner, Block, Body, Column, Section, Table
from ballscrew.report.plots import travel_plot
from ballscrew.report.wording import (
    EXACT,
    Data,
    field_pairs,
    label,
    messages,
    number,
    pair_blocks,
    remark,
    shown,
)

_MAX_READINGS = 200
_ABREAST = 4
_MEANINGS = {
    "mean_travel_um": "What the mean line gains over the measured length.",
    "mean_deviation_um": "The mean travel less the target.",
    "fluctuation_um": "The width of the band about the mean line that holds every reading.",
    "fluctuation_per_300mm_um": "The widest such band over any 300 mm.",
    "error_per_300mm_um": "The same about the target line: what transport grades limit.",
}


def inspection_body(request: Data, result: Data, current: bool) -> Body:
    grade = result["grade"] or result["finest_grade"]
    checks: list[Block] = []
    if result["checks"]:
        source = f"Limits: {result['maker']}'s lead tolerances for grade {grade}, at the measured length."
        checks = [overview(result["checks"]), remark(source)]
    figures = Table(
        [Column("Figure", 26), Column("Value", 14, numeric=True), Column("Meaning" if current else "", 60)],
        [
            [label(name), shown(name, result[name]), text if current else ""]
            for name, text in _MEANINGS.items()
        ],
    )
    finest = ((maker, met or "none shown") for maker, met in result["finest_grade_by_maker"].items())
    sections = [
        Section("Checks", checks),
        Section("Warnings", [messages(result["warnings"])]),
        Section("Measurement", [travel_plot(request["points"], result, with_lines=current), figures]),
        Section("Finest grade met, by maker", list(pair_blocks(finest))),
        Section("Readings", list(_readings(request["points"]))),
    ]
    facts = {name: result[name] for name in ("maker", "grade", "length_mm", "target_um")}
    opening = [_verdict(result), *pair_blocks(field_pairs(facts | {"mean_line": result["line"]}, EXACT))]
    return Body(f"Lead accuracy over {shown('length_mm', result['length_mm'], 6)}", opening, sections)


def _verdict(result: Data) -> Banner:
    maker, verdict, finest = result["maker"], result["verdict"], result["finest_grade"]
    best = (
        f"The finest {maker} grade shown to be met is {finest}." if finest else "No grade is shown to be met."
    )
    grade = f"{maker} grade {result['grade']}"
    if verdict == "pass":
        return Banner("Passes", f"The readings meet {grade}. {best}", "pass")
    if verdict == "not_applicable":
        return Banner("No grade asked for", best, "muted")
    titles = listing(map(title_of, with_status(result["checks"], verdict)))
    if verdict == "fail":
        return Banner("Fails", f"The readings do not meet {grade}: {titles}. {best}", "fail")
    return Banner(
        "Not verified", f"The readings do not show that {grade} is met: {titles}. {best}", "unknown"
    )


def _readings(points: Sequence[Data]) -> Iterator[Block]:
    if len(points) > _MAX_READINGS:
        yield remark(f"The {len(points):,} readings are too many to list. All were used; the job holds them.")
        return
    readings = sorted((point["position_mm"], point["error_um"]) for point in points)
    depth = -(-len(readings) // _ABREAST)
    rows = [[number(value, 7) for each in readings[row::depth] for value in each] for row in range(depth)]
    columns = [Column("Position, mm", 16, numeric=True), Column("Error, µm", 11, numeric=True)] * _ABREAST
    yield Table(columns, [row + [""] * (len(columns) - len(row)) for row in rows])
