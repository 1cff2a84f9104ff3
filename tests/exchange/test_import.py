import csv
import io

import openpyxl
import pytest
from msgspec.structs import replace

from ballscrew.catalogue.bundled import bundled_edition, bundled_names
from ballscrew.catalogue.diff import diff_editions
from ballscrew.catalogue.exchange import export_edition, import_edition, template
from ballscrew.catalogue.exchange.plausibility import implausible
from tests.exchange.tables import HEAD, imported, refusal


def offers(edition, part):
    return [replace(offer, offer_set="") for offer in edition.offers_by_set[part.offer_set]]


@pytest.mark.parametrize("format", ["csv", "xlsx"])
@pytest.mark.parametrize("name", bundled_names())
def test_export_then_import_keeps_every_figure_and_rule(name, format):
    edition = bundled_edition(name)
    again, flags, _ = import_edition(
        b"".join(export_edition(edition, format)), name=name, title=edition.title
    )
    assert flags == []
    for old, new in zip(edition.parts, again.parts, strict=True):
        assert replace(new, offer_set=old.offer_set) == old
        assert offers(again, new) == offers(edition, old)
    for table in ("finished_shafts_by_part", "fittings_by_part", "errata_by_part"):
        assert getattr(again, table) == getattr(edition, table)
    rest = dict.fromkeys(("parts", "offers", "finished_shafts", "fittings", "errata"), ())
    assert replace(again, **rest) == replace(edition, **rest)


@pytest.mark.parametrize("format", ["csv", "xlsx"])
def test_the_template_imports_and_its_export_gives_the_same_edition(format):
    edition, flags, notes = import_edition(b"".join(template(format)))
    assert (edition.name, edition.currency, flags, notes) == ("example", "EUR", [], [])
    assert [(part.id, part.price) for part in edition.parts] == [
        ("example:EX1605-3", 38.5),
        ("example:EX2510-4", 210),
    ]
    assert edition.grades_by_name["C7"].error_per_300mm_um == 50
    assert import_edition(b"".join(export_edition(edition, format))).edition.hash == edition.hash


def test_the_polish_avia_edition_derates_16x5_and_lacks_32x12():
    difference = diff_editions(bundled_edition("avia-en"), bundled_edition("avia-pl"))
    changes = {entry["part"]: entry["changes"] for entry in difference["changed"]}
    assert {"field": "dynamic_load_n", "before": 9440, "after": 7400} in changes["avia:3VNBK1-16x5"]
    of_size = {part.id for part in bundled_edition("avia-en").parts if part.id.endswith("-32x12")}
    assert of_size
    assert of_size <= set(difference["withdrawn"])
    assert len(difference["withdrawn"]) - len(difference["added"]) == 420 - 392


def test_the_diff_names_changed_offers_and_rules():
    head = HEAD + ",grade,max_length_mm,lead_error_um_per_300mm"
    before = imported(head, "A,16,5,7500,12500,C7,3000,50", "B,16,5,7500,12500,C7,3000,50").edition
    after = imported(head, "A,16,5,7500,12500,C7,2000,52", "C,16,5,7500,12500,C7,3000,52").edition
    assert diff_editions(before, after) == {
        "edition": after.id,
        "against": before.id,
        "added": ["acme:C"],
        "withdrawn": ["acme:B"],
        "changed": [
            {
                "part": "acme:A",
                "changes": [{"field": "offers[C7].max_length_mm", "before": 3000, "after": 2000}],
            }
        ],
        "rules": [{"field": "grades[C7].error_per_300mm_um", "before": 50, "after": 52}],
    }


def test_every_bad_row_is_listed():
    assert refusal(
        HEAD + ",nut_form,grade",
        "A,16,5,7500,12500,flanged,C7",
        "B,16,0,much,12500,,",
        ",16,5,7500,12500,,",
        "C,16,5,,12500,,",
        "A,16,5,7600,12500,,C5",
        "D,16,5,7500,12500,round,fine",
    ) == [
        "Row 3, column D ('dynamic_load_n'): 'much' is not a number",
        "Row 3, column C ('lead_mm'): must be between 0.1 and 1,000, not 0",
        "Row 4, column A ('model'): is empty",
        "Row 5: lacks dynamic_load_n",
        "Row 6: lists the model of row 2 again, with another dynamic_load_n",
        "Row 7, column F ('nut_form'): 'round' is not one of flanged, cylindrical, square",
        "Row 7: 'FINE' is not a grade such as C7 or IT5",
    ]


@pytest.mark.parametrize(
    ("columns", "cells", "cause"),
    [
        ("maker", "Other", "another maker ('Other') than the option maker"),
        ("price [EUR],currency", "5,USD", "EUR and USD"),
        ("price [$],currency", "5,CHF", "$ and CHF"),
        ("price [¥],currency", "5,USD", "USD and ¥"),
        ("preloaded,axial_play_mm", "yes,0.05", "preloaded and yet has axial play"),
        ("lead_error_um_per_300mm", "50", "no grade"),
        ("dynamic_load [lbf per million inches]", "900", "both"),
        ("offers,grade", "[{}],C7", "keep one"),
        ("offers", "[]", "at least one"),
        ("offers", '"[{""grade"":""C7""}]"', "grade_table lacks the grade C7"),
        ("offers", '"[{""max_length_mm"":-1}]"', "max_length_mm must be between"),
        ("offers", '"[{""length"":1}]"', "unknown field"),
        ("offers", '"[{""dynamic_load_n"":9000}]"', "higher dynamic_load_n"),
        ("stock_lengths_mm", "1.500", "list of lengths"),
        ("colour", "red", "name it in the option ignore"),
    ],
)
def test_contradictions_are_refused(columns, cells, cause):
    (detail,) = refusal(f"{HEAD},{columns}", f"A,16,5,7500,12500,{cells}")
    assert cause in detail


def test_implausible_rows_are_flagged_and_an_impossible_root_is_not_used():
    edition, flags, _ = imported(
        HEAD + ",root_diameter_mm",
        "good,16,5,7500,12500,12.9",
        "root,16,5,7500,12500,19.2",
        "high,16,5,75000,125000,",
        "low,16,5,750,1250,",
        "swapped,16,5,12500,7500,",
    )
    assert [(flag.row, flag.field) for flag in flags] == [
        (3, "root_diameter_mm"),
        (4, "dynamic_load_n"),
        (4, "static_load_n"),
        (5, "dynamic_load_n"),
        (5, "static_load_n"),
        (6, "static_load_n"),
    ]
    assert edition.parts_by_id["acme:root"].root_diameter_mm is None
    assert [erratum.kind for erratum in edition.errata_by_part["acme:high"]] == ["doubtful", "doubtful"]


@pytest.mark.parametrize("factor", [10, 0.1])
def test_nearly_every_real_part_is_flagged_when_its_ratings_slip_by_ten(factor):
    parts = [p for name in bundled_names() for p in bundled_edition(name).parts if p.dynamic_load_n]
    slipped = [
        replace(p, dynamic_load_n=p.dynamic_load_n * factor, static_load_n=p.static_load_n * factor)
        for p in parts
    ]
    assert sum(bool(implausible(part, None)) for part in slipped) > 0.95 * len(parts)


def test_a_rating_per_million_inches_gives_the_same_life_in_revolutions():
    head = "model,diameter [in],lead [in],dynamic load [lbf per million inches],static load [lbf]"
    (part,) = imported(head, "R-20,0.75,0.125,1000,7000").edition.parts
    # At 1,000 lbf it lasts a million inches, which at 8 turns an inch are 8 million revolutions.
    assert (part.dynamic_load_n / 4448.2216) ** 3 == pytest.approx(8, rel=1e-5)
    assert (part.nominal_diameter_mm, part.lead_mm) == (19.05, 3.175)
    notes = imported(head.replace(" per million inches", ""), "R-20,0.75,0.125,1000,7000").notes
    assert "read as per million revolutions" in notes[0]


def test_an_unknown_series_has_no_grade_clearance_or_length():
    edition, _, notes = imported(HEAD, "SFU1605-4,16,5,7500,12500")
    (offer,) = edition.offers
    assert (offer.grade, offer.axial_play_mm, offer.max_length_mm, offer.preloaded) == (
        None,
        None,
        None,
        False,
    )
    assert edition.parts[0].series == "SFU"
    assert "unknown" in notes[0]


def test_a_maker_is_one_however_its_letters_are_composed():
    rows = [
        f"{maker},{model},16,5,7500,12500" for model, maker in enumerate(["Vise\u0301", "VIS\xc9", "Ｖisé"])
    ]
    assert imported(f"maker,{HEAD}", *rows, maker=None).edition.maker == "Vis\xe9"


def test_rows_of_one_model_add_offers():
    head = HEAD + ",grades,clearance,preloaded,max_length_mm"
    edition = imported(head, "A,16,5,7500,12500,c5 C7,P0,no,3000", "a,,,,,C5,P2,yes,1500").edition
    assert [
        (offer.grade, offer.clearance, offer.preloaded, offer.max_length_mm) for offer in edition.offers
    ] == [
        ("C5", "P0", False, 3000),
        ("C7", "P0", False, 3000),
        ("C5", "P2", True, 1500),
    ]


def test_a_price_list_takes_the_rest_from_the_known_parts():
    thk = bundled_edition("thk")
    high_load, finished = thk.parts_by_id["thk:HBN5010V-7.5"], thk.parts_by_id[thk.finished_shafts[0].part]
    edition = imported(
        "model,sku,price", "hbn 5010v-7.5,7,900 €", f"{finished.model},8,", maker="thk"
    ).edition
    assert (edition.name, edition.maker, edition.currency) == ("thk-own", "THK", "EUR")
    assert edition.parts[0].permissible_load_n == high_load.permissible_load_n == 71_000
    difference = diff_editions(thk, edition)
    assert [[change["field"] for change in part["changes"]] for part in difference["changed"]] == [
        ["sku", "price"],
        ["sku"],
    ]
    assert [change["field"] for change in difference["rules"]] == ["currency"]


def test_a_grade_column_narrows_the_known_offers_and_keeps_their_limits():
    edition = imported("model,grade", "3VNBK1-16x5,5", maker="AVIA").edition
    assert [(offer.grade, offer.max_length_mm, offer.axial_play_mm) for offer in edition.offers] == [
        ("5", 800, 0.02)
    ]
    assert edition.short_stroke_derating
    assert edition.grades_by_name["5"].stiffness_factor == 0.9


def test_a_new_size_of_a_known_series_takes_its_rules_and_only_limits_that_are_known():
    edition = imported(
        HEAD + ",series", "N1,16,8,7500,12500,K1", "N2,18,5,7500,12500,k1", maker="AVIA"
    ).edition
    same_diameter, other = (
        {o.grade: o.max_length_mm for o in offers(edition, part)} for part in edition.parts
    )
    assert same_diameter == {"1": 300, "3": 400, "5": 800}
    assert other == {"1": None, "3": None, "5": None}
    assert refusal(HEAD + ",series", "N,50,14,200000,500000,HBN-V", maker="THK") == [
        "Row 2: lacks permissible_load_n"
    ]


def test_a_class_keeps_its_derating_when_the_ratings_change():
    thk = bundled_edition("thk")
    part, offer = next(
        (p, o) for p in thk.parts for o in offers(thk, p) if 0 < (o.dynamic_load_n or 0) < p.dynamic_load_n
    )
    edition = imported("model,dynamic_load_n", f"{part.model},{part.dynamic_load_n / 2}", maker="THK").edition
    derated = [new.dynamic_load_n for new in edition.offers if new.clearance == offer.clearance]
    assert derated[0] == pytest.approx(offer.dynamic_load_n / 2)


ROWS = [
    [
        "maker",
        "model",
        "diameter [mm]",
        "lead [mm]",
        "ball_diameter [mm]",
        "Ca [N]",
        "C0a [N]",
        "note",
        "price",
    ],
    ["Acme", "A1605", 16, 5, 3.175, 8050, 12500, "Größe Ø16; kurz, leicht", 38.5],
    ["Acme", "A2510", 25, 10, 4.763, 19000, 38500, 'für 1" Lager', 1210.25],
]


def as_text(rows=ROWS, delimiter=",", number=str, encoding="utf-8", before="", **dialect):
    text = io.StringIO()
    cells = [[cell if isinstance(cell, str) else number(cell) for cell in row] for row in rows]
    csv.writer(text, delimiter=delimiter, **dialect).writerows(cells)
    return (before + text.getvalue()).encode(encoding)


def as_workbook(rows):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    book.save(file := io.BytesIO())
    return file.getvalue()


def german(number):
    return f"{number:,}".translate(str.maketrans(",.", ".,"))


SAVED = {
    "bom": as_text(encoding="utf-8-sig"),
    "german excel": as_text(delimiter=";", number=german, encoding="cp1252"),
    "french spaces": as_text(
        delimiter=";", number=lambda n: german(n).replace(".", "\xa0"), encoding="cp1252"
    ),
    "english thousands": as_text(number="{:,}".format),
    "quoted decimal commas": as_text(number=german),
    "unicode text": as_text(delimiter="\t", encoding="utf-16"),
    "all quoted": as_text(quoting=csv.QUOTE_ALL),
    "old mac lines": as_text(lineterminator="\r"),
    "declared delimiter": as_text(delimiter="|", before="sep=|\r\n"),
    "titles and gaps": as_text([["Price list; 2025"], [], ROWS[0], [""] * 9, ROWS[1], [], ROWS[2], []]),
    "upper case": as_text([[name.upper() for name in ROWS[0]], *ROWS[1:]]),
    "columns reversed": as_text([row[::-1] for row in ROWS]),
    "kilonewtons": as_text(
        [[name.replace("[N]", "(kN)") for name in ROWS[0]]]
        + [[*row[:5], row[5] / 1000, row[6] / 1000, *row[7:]] for row in ROWS[1:]]
    ),
    "workbook": as_workbook(ROWS),
    "workbook with a margin": as_workbook([["Price list"], [], *([None, *row] for row in ROWS)]),
    "workbook of text": as_workbook([[str(cell) for cell in row] for row in ROWS]),
}


@pytest.mark.parametrize("way", SAVED)
def test_one_file_saved_in_every_ordinary_way_gives_one_edition(way):
    edition = import_edition(SAVED[way]).edition
    assert [
        [
            p.model,
            p.nominal_diameter_mm,
            p.lead_mm,
            p.ball_diameter_mm,
            p.dynamic_load_n,
            p.static_load_n,
            p.note,
            p.price,
        ]
        for p in edition.parts
    ] == [row[1:] for row in ROWS[1:]]
    assert edition.hash == import_edition(as_text()).edition.hash
