"""Inch catalogues, and the trade's other ways to give a size or a rating, as imports."""

import json

import pytest

from ballscrew.catalogue.exchange import import_edition
from tests.exchange.tables import figures, imported, refusal
from tests.support.workbooks import xlsx

SIZE = "nominal_diameter_mm lead_mm"
RATINGS, LOADS = "Dynamic load (lbf),Static load (lbf)", "800,6000"
# 800 lbf is 3,558.6 N, and a million inches are five million turns of a 0.2 in lead.
RATING_N = 800 * 4.448222 * 5 ** (1 / 3)


@pytest.mark.parametrize(
    ("headers", "cells", "columns", "expected"),
    [
        ("Size (in)", "1.000 x 0.250", [], (25.4, 6.35)),
        ("Dia x Lead [inch]", "5/8 x .200", [], (15.875, 5.08)),
        ("Size", '"5/8"" x .200"""', [], (15.875, 5.08)),
        ("Size", "1.000 x 0.250", ["Size=in"], (25.4, 6.35)),
        ("Size", "6x1", [], (6, 1)),
        ("Screw diameter,Lead", '"5/8""","0.2"""', [], (15.875, 5.08)),
        ("Dia. (in),Lead (in),Threads per inch,Starts", "5/8,0.4,5,2", [], (15.875, 10.16)),
        ("Dia. (in),Turns per inch,Starts", "5/8,2.5,2", [], (15.875, 10.16)),
        ("d,Steigung [mm/U]", "Ø16,5", [], (16, 5)),
        ("d,Skok [mm/obr]", "16,5", [], (16, 5)),
        ("d,Pitch,Starts", "16,5,2", ["Pitch=pitch_mm"], (16, 10)),
        ("d,Pitch,Starts", "16,10,2", ["Pitch=lead_mm"], (16, 10)),
    ],
)
def test_sizes(headers, cells, columns, expected):
    edition = imported(f"Part No.,{headers},{RATINGS}", f"A1,{cells},{LOADS}", columns=columns).edition
    assert figures(edition.parts[0], SIZE) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("headers", "cells", "cause"),
    [
        ("Size", "1.000 x 0.250", "as in 'Size=in'"),
        ("Size", "3/4", "as in 'Size=in'"),
        ("Dia. (in),Lead (in),TPI,Starts", "5/8,0.2,5,2", "('TPI')"),
        ("d,Pitch,Starts", "16,5,2", "'Pitch=lead_mm' or 'Pitch=pitch_mm'"),
        ("d,l,Max. length", "16,5,3", "as in 'Max. length=m'"),
        ("d,l,Dm·n", "16,5,70000", "may be a load rating or a limit"),
    ],
)
def test_what_could_be_misread_is_refused(headers, cells, cause):
    (fault,) = refusal(f"Part No.,{headers},{RATINGS}", f"A1,{cells},{LOADS}")
    assert cause in fault


def test_a_pitch_without_starts_is_noted():
    assert "single-start" in imported(f"Part No.,d,Pitch,{RATINGS}", f"A1,16,5,{LOADS}").notes[0]


@pytest.mark.parametrize(
    ("header", "units", "cell"),
    [
        ("Cdyn (lbf per million inches)", [], "800"),
        ("Dynamic capacity @ 1M in (lbs)", [], "800"),
        ("Cdyn", [",,,lbf/10^6 in,"], "800"),
        ("dynamic load [lbf]", [], "800 lbf per million inches"),
        ("dynamic load [lbf per million inches]", [], "800 lbf per million inches"),
    ],
)
def test_a_rating_per_million_inches_is_converted_once(header, units, cell):
    found = imported(f"Part No.,Dia. (in),Lead (in),{header},Coa (lbf)", *units, f"A1,0.631,0.2,{cell},6000")
    assert found.edition.parts[0].dynamic_load_n == pytest.approx(RATING_N, rel=1e-5)
    assert not any("read as per million revolutions" in note for note in found.notes)


@pytest.mark.parametrize(
    ("lead", "rating", "rows", "is_noted"),
    [
        ("lead [in]", "lbf", ["0.2,800"], True),
        ("lead [in/rev]", "lbf", ["0.2,800"], True),
        ("TPI", "lbf", ["5,800"], True),
        ("lead [in]", "lbf", ["0.2,800 lbf per million inches", "0.2,800"], True),
        ("lead [in]", "lbf per million revs", ["0.2,800"], False),
        ("lead [mm]", "lbf", ["5,800"], False),
    ],
)
def test_an_inch_tables_unmarked_ratings_are_noted(lead, rating, rows, is_noted):
    header = f"model,nominal diameter [in],{lead},dynamic load [{rating}],static load [lbf]"
    notes = imported(header, *(f"A{at},0.631,{row},6000" for at, row in enumerate(rows))).notes
    assert any("read as per million revolutions" in note for note in notes) == is_noted


def test_a_ball_of_three_decimals_is_not_left_out():
    table = [["Model", "d", "l", "Da", "Ca (kgf)", "Coa (kgf)"], ["AB1605", 16, 5, 3.175, 1380, 3052]]
    assert import_edition(xlsx(table), maker="Acme").edition.parts[0].ball_diameter_mm == 3.175
    (fault,) = refusal(*("\t".join(map(str, row)) for row in table))
    assert "('Da'): '3.175' can mean" in fault


@pytest.mark.parametrize(
    "header",
    [
        "Modelo;Ø husillo;Paso;Cap. carga dinámica (N);Cap. carga estática (N)",
        "Nr katalogowy;Średnica śruby;Skok;Obciążalność dynamiczna [N];Obciążalność statyczna [N]",
        "Bestell-Nr.;Nenn-Ø;Stg.;Tragzahl dyn. [N];Tragzahl stat. [N]",
    ],
)
def test_abbreviations(header):
    part = imported(header, "AB1;16;5;8100;16400").edition.parts[0]
    assert figures(part, f"{SIZE} dynamic_load_n static_load_n") == (16, 5, 8100, 16400)


def test_a_small_figure_with_its_unit_keeps_its_digits():
    part = {"model": "AB1605", "d": 16, "l": 5, "Ca [N]": 8100, "Coa [N]": 16400}
    document = json.dumps([part | {"axial_play_mm": {"value": 2.54e-5, "unit": "m"}}])
    assert imported(document).edition.offers[0].axial_play_mm == pytest.approx(0.0254)
