"""Tables laid out as makers print them. The screws are invented."""

import io
import random

import openpyxl
import pytest

from ballscrew.catalogue.exchange import import_edition
from ballscrew.catalogue.exchange.columns import VOCABULARY
from tests.exchange.tables import HEAD, faults, figures, imported, refusal

MAIN = "nominal_diameter_mm lead_mm dynamic_load_n static_load_n"
NUT = "nut_diameter_mm flange_diameter_mm bolt_circle_mm hole_diameter_mm nut_length_mm"
KGF_N = 9.80665


def part(*lines, **settings):
    return imported(*lines, **settings).edition.parts[0]


def fields(*lines, **settings):
    return {column.header: column.field for column in imported(*lines, **settings).columns}


@pytest.mark.parametrize(
    "header",
    [
        "Model No.;d;l;Da;Ca [kN];Coa [kN]",
        "Art.-Nr.;d0;Ph;Dw;Cdyn (kN);Cstat (kN)",
        "MODEL;D;L;DA;CA (KN);C0A (KN)",
        "Type;Ød;P;Dk;C kN;C0 kN",
        "Part number;d_mm;lead_mm;ball_dia;ca_kn;coa_kn",
        "Model;Nominal dia. d<sub>0</sub>;Lead $p$;Ball dia.;C <sub>a</sub><br>kN;C₀ₐ / kN",
        "Designation;Shaft diameter;Lead;Ball size;Basic dynamic load rating (kN);Static load capacity (kN)",
        "Bezeichnung;Nenndurchmesser;Steigung;Kugel-Ø;dyn. Tragzahl [kN];statische Tragzahl in kN",
        "Oznaczenie;Średnica podział. d0;Skok p;Dk;Nośność dynam. C[kN];Nośność statycz. Co[kN]",
        "Referencia;Diámetro nominal;Paso;Diámetro de bola;Carga dinámica [kN];Carga estática [kN]",
        "Codice;Diametro vite;Passo;Diametro sfere ball diameter;Carico dinamico [kN];Carico statico [kN]",
    ],
)
def test_symbols_and_words_in_five_languages(header):
    edition, flags, _ = imported(header, "AB1605;16;5;3,175;8,1;16,4")
    assert figures(edition.parts[0], f"model {MAIN} ball_diameter_mm") == (
        "AB1605",
        16,
        5,
        8100,
        16400,
        3.175,
    )
    assert flags == []


def test_a_shops_mixture_of_our_names_and_a_makers():
    found = part(
        "model,lead_mm,article,d_mm,dk,Cdyn [N],Coa [N],nut_dia_D_mm,flange_dia_D1_mm",
        "AB20-05,5,7001,20,16.9,9100,17300,36,58",
    )
    assert figures(found, f"sku {MAIN} root_diameter_mm") == ("7001", 20, 5, 9100, 17300, 16.9)
    assert figures(found, "nut_diameter_mm flange_diameter_mm") == (36, 58)


@pytest.mark.parametrize(
    "header",
    [
        ["Model,d,l,Ca,Coa", ",mm,mm,daN,daN"],
        ["Model,d,l,Ca,Coa", "-,[mm],[mm],(daN),(daN)"],
        ["Model,Size,,Load rating (daN),", ",Nominal dia.,Lead,Ca,Coa"],
        ["Model,Size,,Load rating,", ",d,l,dynamic,static", ",,,daN,daN"],
        ["Ball screws,2025", "", "Model,Shaft diameter,Lead,Basic load rating,", ",d,Ph,Ca daN,C0a daN"],
        ["Model,,,Tragzahlen,", ",d0,P,dyn. C,stat. C0", ",,,daN,"],
    ],
)
def test_a_header_of_several_rows(header):
    edition = imported(*header, "AB1605,16,5,810,1640", *header[-2:], "AB2005,20,5,990,2210").edition
    assert [figures(each, MAIN) for each in edition.parts] == [(16, 5, 8100, 16400), (20, 5, 9900, 22100)]


def test_a_workbook_with_merged_header_cells():
    sheet = (book := openpyxl.Workbook()).active
    for row in (["Model", "d", "l", "Load [kgf]"], [None] * 3 + ["Ca", "Coa"], ["A", 16, 5, 1000, 2000]):
        sheet.append(row)
    for cells in ("A1:A2", "B1:B2", "C1:C2", "D1:E1"):
        sheet.merge_cells(cells)
    book.create_sheet("Notes").append(["Type", "rolled"])
    book.save(file := io.BytesIO())
    [found] = import_edition(file.getvalue(), maker="Acme").edition.parts
    assert figures(found, MAIN) == pytest.approx((16, 5, 1000 * KGF_N, 2000 * KGF_N))


def test_units_at_the_foot_and_a_shaft_thinner_than_its_name():
    found = part(
        "Flanged nut,d1,d3,Pho,Dw,Dynamic load Cam,Static load Coam",
        "30.2005.3,19.4,16.7,5,3.5,12,19",
        ",mm.,,,,KN,",
    )
    assert figures(found, f"{MAIN} root_diameter_mm") == (20, 5, 12_000, 19_000, 16.7)


def test_without_a_root_the_thinner_shaft_stays_the_diameter():
    assert part("Model,ds,P,Ca [N],C0 [N]", "R16-10K3,14.9,10,9000,19000").nominal_diameter_mm == 14.9


@pytest.mark.parametrize(
    ("header", "cell", "rest"),
    [
        ("d x P", "16x5", (("right",), None, None)),
        ("Größe", "1605", (("right",), None, None)),
        ("Size d0 x P x Dw - i", "16 x 5L x 3 - 4", (("left",), 3, 4)),
    ],
)
def test_a_combined_size(header, cell, rest):
    found = part(f"{header},Part number,C [N],C0 [N]", f"{cell},X-7,8100,16400")
    assert figures(found, f"model {MAIN} hands ball_diameter_mm circuits") == (
        "X-7",
        16,
        5,
        8100,
        16400,
        *rest,
    )
    assert part(f"{header},C [N],C0 [N]", f"{cell},8100,16400").model == cell


@pytest.mark.parametrize(
    ("letters", "cells"),
    [
        ("D,A,B,L,W,H,X,Q", "28,48,10,50,38,40,5.5,M6"),
        ("D,A,A1,B,L,C,S,P", "28,48,40,10,50,38,5.5,M 6"),
        ("D g6,D1,D2,D3,L,L1,S,B", "28,48,38,5.5,50,10,M6,40"),
        ("D,D1,L1,H,PCD,d1", "28,48,50,10,38,5.5"),
        ("D1,D6,D4,D5,L,L7", "28,48,38,5.5,50,10"),
    ],
)
def test_each_drawings_letters_give_the_same_nut(letters, cells):
    found = part(f"Model,d,l,Ca [N],Coa [N],{letters}", f"AB1605,16,5,8100,16400,{cells}")
    assert figures(found, f"{MAIN} {NUT}") == (16, 5, 8100, 16400, 28, 48, 38, 5.5, 50)


def test_letters_that_the_figures_do_not_bear_out_are_left_out():
    read = fields("Model,d,l,Ca [N],Coa [N],D,D1,D2,L,d2", "AB1605,16,5,8100,16400,28,12,60,1500,15.1")
    assert [read[letter] for letter in ("D", "D1", "D2", "L", "d2")] == [
        "nut_diameter_mm",
        None,
        None,
        None,
        None,
    ]


@pytest.mark.parametrize(("cell", "field"), [("12.9", "root_diameter_mm"), ("3.175", "ball_diameter_mm")])
def test_dk_is_a_root_or_a_ball_by_its_size(cell, field):
    assert fields(f"{HEAD},dk", f"A,16,5,8100,16400,{cell}")["dk"] == field


@pytest.mark.parametrize("header", ["Rigidity K N/µm", "stiffness K [N/µm]", "K (N/μm)"])
def test_a_symbol_k_does_not_make_kilonewtons(header):
    assert part(f"{HEAD},{header}", "A,16,5,8100,16400,200").nut_stiffness_n_um == 200


def test_products_footnotes_and_figures_printed_once():
    edition, _, notes = imported(
        "Model,d,l,n,D,Ca [N],Coa [N]",
        "AB1605-3,16,5,1x3,28 1),8100,16400",
        "* AB1605-5,,,2.5×2,28,9900,22100",
    )
    assert [
        figures(each, "model nominal_diameter_mm lead_mm circuits nut_diameter_mm") for each in edition.parts
    ] == [
        ("AB1605-3", 16, 5, 3, 28),
        ("AB1605-5", 16, 5, 5, 28),
    ]
    assert "filled from the model's name: 2" in notes[0]


@pytest.mark.parametrize("cells", ["8100,16400", "8.1,16.4", "8.1 kN,16400 N"])
def test_a_unit_that_only_one_reading_allows(cells):
    assert figures(part("Model,d,l,Ca,Coa", f"A,16,5,{cells}"), MAIN) == (16, 5, 8100, 16400)


@pytest.mark.parametrize("seed", range(25))
def test_ratings_without_a_unit_are_never_read_higher_than_they_are(seed):
    rng = random.Random(seed)
    diameter_mm, unit_n = rng.choice([8, 16, 25, 40, 63]), rng.choice([1, 4.448, KGF_N, 10, 1000])
    dynamic_n = rng.uniform(8, 60) * diameter_mm**2
    lines = "Model,d,l,Ca,Coa", f"A,{diameter_mm},5,{dynamic_n / unit_n:.2f},{2.2 * dynamic_n / unit_n:.2f}"
    try:
        read_n = part(*lines).dynamic_load_n
    except ValueError:
        assert {fault.code for fault in faults(*lines)} == {"bad_unit"}
    else:
        assert read_n == pytest.approx(dynamic_n, rel=0.01)


@pytest.mark.parametrize(
    ("header", "cells", "code", "words"),
    [
        ("d,l,Ca,Coa", "16,5,1380,3050", "bad_unit", "'Ca=kgf'"),
        ("d,l,Ca [lbf],Coa [lbf]", "1.5,0.25,4000,30000", "bad_unit", "'d=mm'"),
        ("d,l,C0 [N],C00 [N]", "16,5,8100,16400", "repeated_column", "'#E'"),
        ("d,l,Static load Ca [N],Coa [N]", "16,5,8100,16400", "ambiguous_column", "load rating or a limit"),
        ("d,l,Load rating [N],Coa [N]", "16,5,8100,16400", "ambiguous_column", "load rating or a limit"),
        ("d,l,Ca [x100 N],Coa [N]", "16,5,81,16400", "bad_unit", "x100 N"),
        ("d,l,Ca [N],Coa [N],Fx [N]", "16,5,8100,16400,2000", "ambiguous_column", "limit"),
        ("d,l,Ca [N],Coa [N],Bearing Ca [N]", "16,5,8100,16400,9000", "ambiguous_column", "limit"),
        ("d,d,l,Ca [N],Coa [N]", "16,28,5,8100,16400", "ambiguous_column", "nominal_diameter_mm"),
        ("d1,l,Ca [N],Coa [N]", "12.9,5,8100,16400", "ambiguous_column", "'d1=nominal_diameter_mm'"),
        ("d,Pitch,Starts,Ca [N],Coa [N]", "16,5,2,8100,16400", "ambiguous_column", "'Pitch=lead_mm'"),
        ("d,l,Ca [N],Coa [N],root_diamter_mm", "16,5,8100,16400,12", "unknown_column", "root_diameter_mm"),
    ],
)
def test_what_is_open_is_asked(header, cells, code, words):
    first = faults(f"Model,{header}", f"A,{cells}")[0]
    assert first.code == code
    assert words in first.detail


@pytest.mark.parametrize(
    ("header", "columns"),
    [
        ("Model,d,l,Ca,Coa", ["Ca=kgf", "Coa=kgf"]),
        ("Model,d,l,Ca,Coa", ["Ca=dynamic_load [kgf]", "#E=static_load_kgf"]),
        ("Model,d,l,C0 [kgf],C00 [kgf]", ["C0=dynamic_load_n"]),
        (
            "Teil,a,b,c [kgf],e [kgf]",
            ["Teil=model", "a=diameter", "b=lead_mm", "c=dynamic_load", "e=static_load"],
        ),
    ],
)
def test_the_option_columns_settles_the_rest(header, columns):
    found = part(header, "A,16,5,1000,2000", columns=columns)
    assert figures(found, MAIN) == pytest.approx((16, 5, 1000 * KGF_N, 2000 * KGF_N))


@pytest.mark.parametrize(
    ("choice", "code"),
    [
        ("Ca", "bad_format"),
        ("Cx=dynamic_load_n", "unknown_column"),
        ("Ca=dynamic_lod", "unknown_field"),
        ("Ca=mm", "bad_unit"),
        ("Ca=kN", "bad_unit"),
        ("Ca=lead_mm", "bad_unit"),
        ("X=hole_diameter_mm", "ambiguous_column"),
    ],
)
def test_a_bad_choice_is_refused(choice, code):
    [fault] = faults("Model,d,l,Ca [N],Coa [N],X,X", "A,16,5,8100,16400,1,2", columns=[choice])
    assert (fault.code, "columns" in fault.detail) == (code, True)


def test_ignore_leaves_out_a_known_column():
    lines = f"{HEAD},circuits,price [EUR],D,d", "A,16,5,8100,16400,many,38.5,28,3"
    edition = imported(*lines, ignore=["circuits", "price", "d", "absent"]).edition
    assert figures(edition.parts[0], "circuits price nut_diameter_mm") == (None, None, 28)
    assert edition.currency is None


def test_a_table_of_our_names_still_imports_with_every_unknown_column_ignored():
    extra = "Hersteller,Nut length,Cdyn [kN],d,Type,Load"
    edition = imported(f"{HEAD},{extra}", "A,16,5,8100,16400,Other,long,99,3,B1,x", ignore=["*"]).edition
    assert edition.hash == imported(HEAD, "A,16,5,8100,16400").edition.hash


@pytest.mark.parametrize(
    ("header", "hint"),
    [
        *((header, "static_load_n") for header in ("Coa", "C0", "statc_load_n", "static rating")),
        *((header, "dynamic_load_n") for header in ("Cam", "dynamc_load", "dynamic rating")),
        *((header, None) for header in ("load_rating_n", "cx_n", "c1a", "basic_load_n")),
    ],
)
def test_one_rating_is_never_hinted_for_the_other(header, hint):
    nearest = VOCABULARY.nearest(header)
    ratings = {"static_load_n", "dynamic_load_n"}
    assert {nearest and nearest.name} & ratings <= {hint}
    assert "load" not in header or hint is None or nearest.name == hint


def test_a_first_row_without_numbers_is_no_part_of_the_header():
    edition = imported("Remarks,Model,Accuracy", ",VFU1605,C7", ",VFU2005,C7", maker="NBS").edition
    assert [each.model for each in edition.parts] == ["VFU1605", "VFU2005"]


@pytest.mark.parametrize("header", ["D,L,d,l", "d,l,d,l", "D,L,D,L"])
def test_the_names_settle_letters_whose_case_was_changed(header):
    lines = f"Model,{header},Ca [N],Coa [N],Preis", ",,,,,,,€"
    assert figures(part(*lines, "AB1605,16,5,28,50,8100,16400,9"), MAIN) == (16, 5, 8100, 16400)


def test_a_slip_in_a_table_of_our_names_is_still_refused():
    assert "is not a known column" in refusal(f"{HEAD},Q", "A,16,5,8100,16400,M6")[0]


def test_a_closing_total_is_no_part_and_threads_per_inch_give_the_lead():
    edition = imported(
        "Part No.,Screw dia. (in),TPI,Ca [lbf per million inches],Coa [lbf]",
        "R-3,0.631,5,800,6400",
        "Total,,,800,6400",
    ).edition
    # A million inches are 5 million turns, and life goes with the inverse cube of the load.
    [found] = edition.parts
    assert figures(found, MAIN) == pytest.approx(
        (16.0274, 5.08, 800 * 4.44822 * 5 ** (1 / 3), 6400 * 4.44822), rel=1e-5
    )
