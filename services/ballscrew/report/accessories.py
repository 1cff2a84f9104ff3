"""What to order with the screw, and what its maker promises of it."""

from collections.abc import Iterator

from ballscrew.report.document import Block, Cell, Column, Section, Subheading, Table, Text
from ballscrew.report.wording import NOTHING, Data, field_pairs, in_sentence, pair_blocks, remark, shown

_TITLES = {
    "supports": "Support units",
    "nut_bracket": "Nut bracket",
    "journal": "Shaft end",
    "preload": "Preload",
    "lubrication": "Lubrication",
    "seals": "Seals",
    "lead_tolerance": "Lead tolerance",
    "runouts": "Run-outs",
}
_UNIT_FIGURES = {
    "bore_mm": "Bore",
    "permissible_load_n": "Permissible load",
    "dynamic_load_n": "Dynamic rating",
    "stiffness_n_um": "Stiffness",
    "drive_end_diameter_mm": "Drive end",
}


def accessories(members: Data) -> Section:
    blocks: list[Block] = [remark("Look-ups in the makers' tables. They do not change the verdict.")]
    for name, title in _TITLES.items():
        if member := members.get(name):
            body = {"supports": _supports, "lubrication": _lubrication, "seals": _seals}.get(name, _plain)
            blocks += [Subheading(title), *body(member), remark(f"Source: {member['source']}.")]
    return Section("Accessories", blocks)


def _plain(member: Data) -> Iterator[Block]:
    yield from pair_blocks(field_pairs(member, without=["source", "unsuitable"]))
    if member.get("unsuitable"):
        yield Text(f"Unsuitable: {member['unsuitable']}", "fail")


def _supports(supports: Data) -> Iterator[Block]:
    rated = supports["rated_unit"]
    rows: list[list[Cell]] = [
        [
            Text(f"{each['name']} (rated)", strong=True) if each["name"] == rated else each["name"],
            each["far_end"]["name"] if each["far_end"] else NOTHING,
            f"{each['lock_nut']}, {each['lock_nut_thread']}",
            *(shown(name, each[name]) for name in _UNIT_FIGURES),
        ]
        for each in supports["units"]
    ]
    columns = [Column("Fixed end", 14), Column("Far end", 9), Column("Lock nut", 17)]
    columns += (Column(title, 12, numeric=True) for title in _UNIT_FIGURES.values())
    if rows:
        yield Table(columns, rows)
        yield remark(f"Only the life of {rated} was checked." if rated else "No unit's life was checked.")
    else:
        yield Text("No listed unit suits this shaft, force and torque.")


def _lubrication(lubrication: Data) -> Iterator[Block]:
    pairs = [("Lubricant", lubrication["lubricant"])]
    for kind in ("grease", "oil"):
        for name, value in field_pairs(lubrication[kind] or {}, 3):
            pairs.append((f"{kind.title()}: {in_sentence(name)}", value))
    yield from pair_blocks(pairs)
    yield Text(lubrication["note"])


def _seals(seals: Data) -> Iterator[Block]:
    def remarks(option: Data) -> Text:
        if option["unsuitable"]:
            return Text(option["unsuitable"], "fail")
        return Text(", ".join(name.replace("_", " ") for name in ("standard", "on_request") if option[name]))

    columns = [Column("Seal", 18), Column("Symbol", 10), Column("Lubricator", 12)]
    yield Table(
        [*columns, Column("Nut length", 13, numeric=True), Column("Remark", 47)],
        [
            [
                each["seal"],
                each["symbol"] or NOTHING,
                *(shown(name, each[name]) for name in ("lubricator", "nut_length_mm")),
                remarks(each),
            ]
            for each in seals["options"]
        ],
    )
