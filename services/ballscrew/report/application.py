"""What was asked, and the load that follows from it."""

from collections.abc import Iterator, Sequence

from ballscrew.engine import methods
from ballscrew.engine.applications import given_fields, preset_fields
from ballscrew.report.checks import formula_of, todays_rule
from ballscrew.report.document import Block, Column, Pairs, Section, Subheading, Table
from ballscrew.report.plots import cycle_plots
from ballscrew.report.wording import (
    EXACT,
    NOTHING,
    Data,
    field_pairs,
    in_sentence,
    label,
    messages,
    number,
    pair_blocks,
    remark,
    shown,
    unit,
)
from ballscrew.schemas.application import GROUP_OF, GROUPS, Move, SpectrumRow

MAX_ROWS = 40
_ROWS_OF_MANY = 12
# The title and the provenance show these; a callback's address may hold a secret.
_NOT_INPUTS = ("reference", "tags", "catalogues", "callback_url")
_IN_A_SPECTRUMS_FORCES = ("friction_coefficient", "guide_resistance_n", "counterbalance_n")
_OF_THE_REQUEST = {
    "options": "Options",
    "filter": "Filter",
    "variant": "Variant asked for",
    "custom_part": "Custom part",
}
_PHASE_COLUMNS = {
    "duration_s": "Time",
    "time_percent": "Share",
    "distance_mm": "Distance",
    "speed_mm_s": "Top speed",
    "speed_rpm": "Screw",
    "force_n": "Force",
    "motor_speed_rpm": "Motor",
    "torque_nm": "Torque",
}


def inputs(request: Data) -> Section:
    application = request["application"]
    blocks: list[Block] = []
    for name in GROUPS:
        if group := application.get(name):
            pairs = field_pairs(group, EXACT, without=["torque_curve"])
            if curve := group.get("torque_curve"):
                points = (
                    " at ".join(shown(field, each[field], EXACT) for field in ("torque_nm", "speed_rpm"))
                    for each in curve
                )
                pairs.append(("Torque curve", "; ".join(points)))
            blocks += [Subheading(label(name)), *pair_blocks(pairs)]
    for name, schema in (("moves", Move), ("spectrum", SpectrumRow)):
        if name in application:
            blocks += [Subheading(label(name)), *_entries(application[name], list(schema._declared_fields))]
    for name, title in _OF_THE_REQUEST.items():
        if pairs := field_pairs(request.get(name, {}), EXACT):
            blocks += [Subheading(title), *pair_blocks(pairs)]
    if pairs := field_pairs(request, EXACT, _NOT_INPUTS):
        blocks += [Subheading("Calculation"), *pair_blocks(pairs)]
    return Section("Inputs", blocks)


def assumptions(request: Data, notes: Sequence[Data], current: bool) -> Section:
    blocks = [messages(notes)]
    settled = {*given_fields(request), *(note["pointer"].rpartition("/")[2] for note in notes)}
    settled |= preset_fields(request.get("preset"), {}).keys() if current else set()
    if "spectrum" in request["application"]:
        settled |= set(_IN_A_SPECTRUMS_FORCES)
    usual = [
        f"{in_sentence(label(name))} = {shown(name, value)}"
        for name, value in methods()["defaults"].items()
        if name in GROUP_OF and name not in settled
    ]
    if current and usual:
        blocks.append(remark(f"Other defaults that were taken: {'; '.join(usual)}."))
    return Section("Assumptions", blocks)


def _heading(title: str, name: str) -> str:
    return f"{title}, {unit(name)}"


def _cell(value: float | None, digits: int = 4) -> str:
    return NOTHING if value is None else number(value, digits)


def _entries(entries: Sequence[Data], fields: list[str]) -> Iterator[Block]:
    listed = entries if len(entries) <= MAX_ROWS else entries[:_ROWS_OF_MANY]
    names = sorted({name for entry in listed for name in entry}, key=fields.index)
    names.sort(key=lambda name: name != "distance_mm")
    columns = [Column("No.", 5), *(Column(_heading(label(name), name), 12, numeric=True) for name in names)]
    rows = [
        [str(place), *(_cell(each.get(name), 7) for name in names)] for place, each in enumerate(listed, 1)
    ]
    yield Table(columns, rows)
    if len(listed) < len(entries):
        yield remark(f"The first {len(listed)} of {len(entries):,}. All were calculated; the job holds them.")


def load(phases: Sequence[Data], current: bool) -> Section:
    blocks: list[Block] = [*cycle_plots(phases), *_phases(phases)]
    timed = any(phase["duration_s"] is not None for phase in phases[:1])
    if timed and (rule := todays_rule("load.unified", current)):
        blocks.append(Pairs([(rule["title"], f"{formula_of(rule)} Source: {rule['source']}.")], wide=True))
    return Section("Load", blocks)


def _phases(phases: Sequence[Data]) -> Iterator[Block]:
    names = [name for name in _PHASE_COLUMNS if any(phase[name] is not None for phase in phases)]
    places: Sequence[int] = range(len(phases))
    if len(phases) > MAX_ROWS:
        extremes: set[int] = set()
        for name in {"force_n", "torque_nm", "speed_mm_s", "speed_rpm", "time_percent"}.intersection(names):
            values = [phase[name] or 0 for phase in phases]
            extremes.add(values.index(max(values)))
            if min(values) < 0:
                extremes.add(values.index(min(values)))
        places = sorted(extremes)
    columns = [Column("Move" if "duration_s" in names else "Row", 7), Column("Phase", 11)]
    columns += (Column(_heading(_PHASE_COLUMNS[name], name), 13, numeric=True) for name in names)
    listed = (phases[place] for place in places)
    yield Table(
        columns,
        [[f"{each['entry'] + 1:,}", each["kind"], *(_cell(each[n]) for n in names)] for each in listed],
    )
    if len(places) < len(phases):
        yield remark(
            f"Of {len(phases):,} phases: the longest, the fastest and those of extreme force and torque."
        )
