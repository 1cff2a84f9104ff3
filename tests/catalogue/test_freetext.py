"""Sellers' strings. The texts are our own, and what each says is model-labelled."""

import random

import pytest

from ballscrew.catalogue.bundled import bundled_edition, bundled_names
from ballscrew.catalogue.freetext import MAX_TEXT_LENGTH, describe
from ballscrew.catalogue.names import name_of, size_of
from ballscrew.catalogue.sizes import USUAL_SIZES

L, R = "left", "right"
# The text; its diameter and lead, hand and length.
READ = [
    ("SFU1610 LH", 16, 10, L, None),
    ("Ballscrew SFU1610, RH, 350 mm", 16, 10, R, 350),
    ("1000mm SFU1605", 16, 5, None, 1000),
    ("1605 1500mm", 16, 5, None, 1500),
    ("1605,500mm", 16, 5, None, 500),
    ("16x5,500mm", 16, 5, None, 500),
    ("Ø16 mm, 5 mm lead", 16, 5, None, None),
    ("25/10", 25, 10, None, None),
    ("16 05", 16, 5, None, None),
    ("SFU 16 05", 16, 5, None, None),
    ("16mmx5mm", 16, 5, None, None),
    ("1605 from the shop", 16, 5, None, None),
    ("XYZ16-5", 16, 5, None, None),
    ("xyz 1605-4", 16, 5, None, None),
    ("2504V-5", 25, 4, None, None),
    ("R50-100T3", 50, 100, R, None),
    ("20-10K3-FSC", 20, 10, None, None),
    ("ballscrew 20mm lead 10mm", 20, 10, None, None),
    ("1605 x 2000mm", 16, 5, None, 2000),
    ("16 x 5 x 1000", 16, 5, None, 1000),
    ("16-5x1000", 16, 5, None, 1000),
    ("16 mm ball screw, 5 mm/rev", 16, 5, None, None),
    ('SFU1605 19.7" (500mm)', 16, 5, None, 500),
    ("**ballscrew 1204**", 12, 4, None, None),
    ('"16x5"', 16, 5, None, None),
    ("SFU1605-4L", 16, 5, L, None),
    ("SFU1605 + 8x10", 16, 5, None, None),
    ("KGT 25x5 li.", 25, 5, L, None),
    ("vite a sfere D.20 P.5", 20, 5, None, None),
    ("2005 1000mm BK15 free shipping", 20, 5, None, 1000),
    ("diametro 50 1.200 mm passo 20 mm", 50, 20, None, 1200),
    ("2005", 20, 5, None, None),
    ("2005 800", 20, 5, None, 800),
    ("2005 ball screw for my lathe", 20, 5, None, None),
    ("2x SFU1605-1.5m", 16, 5, None, 1500),
    ("2 x 16x5 L=1.200 mm", 16, 5, None, 1200),
    ("4x 1605 1,200mm", 16, 5, None, 1200),
    ("RM1605-L500mm", 16, 5, None, 500),
    ("SFU1605 L 500", 16, 5, None, 500),
    ("SFU1605-L", 16, 5, L, None),
    ("SFU1605L", 16, 5, L, None),
    ("L1605", 16, 5, L, None),
    ("SFU1605-4-1210", 16, 5, None, 1210),
    ("SFU1204 1220", 12, 4, None, 1220),
    ("16mm ballscrew 5mm pitch 600mm long", 16, 5, None, 600),
    ("5mm lead 16mm diameter", 16, 5, None, None),
    ("diameter 12mm lead 20mm", 12, 20, None, None),
    ("16 mm lead 5 mm", 16, 5, None, None),
    ("D20 P5 L800", 20, 5, None, 800),
    ("ball screw 16mm x 1000mm, 5mm lead", 16, 5, None, 1000),
    ("ball screw 22x7", 22, 7, None, None),
    # German, Polish, Spanish and Italian
    ("25x10 links", 25, 10, L, None),
    ("Kugelumlaufspindel Ø 16, Steigung 2,5 mm, Länge 1,2 m, Linksgewinde", 16, 2.5, L, 1200),
    ("KGT 20*5 rechtsgängig 750 lang", 20, 5, R, 750),
    ("25x10 lewy", 25, 10, L, None),
    ("śruba kulowa 20x5", 20, 5, None, None),
    ("Śruba kulowa fi 25 skok 10 długość 1 500 mm prawoskrętna", 25, 10, R, 1500),
    ("husillo de bolas de 20 mm de diámetro, paso de 5 mm, rosca izquierda, 80 cm", 20, 5, L, 800),
    ("vite a ricircolo di sfere diametro 32 passo 10 sinistra lunghezza 2 metri", 32, 10, L, 2000),
    ("vite 16×5 sx", 16, 5, L, None),
    ("vite sx 16x5", 16, 5, L, None),
    # Inches, at 25.4 mm
    ("20mm 13 TPI", 20, 1.954, None, None),
    ('5/8" x 0.200"', 15.875, 5.08, None, None),
    ("Thomson .631 x .200 RH 48 in", 16.027, 5.08, R, 1219.2),
    ("0.750 x 0.500 ball screw, 4 ft", 19.05, 12.7, None, 1219.2),
    ("1.000 x .250", 25.4, 6.35, None, None),
    ("1½″ × ¼″", 38.1, 6.35, None, None),
    ("3/4 x 5 TPI LH", 19.05, 5.08, L, None),
    ('5/8" dia, 0.2 lead, 36" long', 15.875, 5.08, None, 914.4),
    ("5/8 ballscrew 5tpi", 15.875, 5.08, None, None),
    ("5/8 x 13/64", 15.875, 5.159, None, None),
    (".631-.200", 16.027, 5.08, None, None),
    ("5/8-.200", 15.875, 5.08, None, None),
    ("Nook 0631-0200 SRT LH", 16.027, 5.08, L, None),
    ("1/2-10 Acme", 12.7, 2.54, None, None),
    ('1/2"-10 Acme 5 start', 12.7, 12.7, None, None),
    ("1-5 Acme", 25.4, 5.08, None, None),
    # Other makers' codes
    ("L20-5T4-FSI-800-1000-0.05", 20, 5, L, 1000),
    ("2R40-20K4-FSCDIN-800-1000-0.052", 40, 20, R, 1000),
    ("1R40-10-800-1000-0.052", 40, 10, R, 1000),
    ("R8-2.5T2-RSIT", 8, 2.5, R, None),
    ("SFNUL02005T4DGC5-600-P1", 20, 5, L, 600),
    ("SFUR 2510", 25, 10, R, None),
    ("FEM-E-S 20x5Rx3-4", 20, 5, R, None),
    ("FEM-E-C 32x10Lx3,969-5", 32, 10, L, None),
    ("SX 25x5 L 450/500 G7", 25, 5, L, 500),
    ("SKF SX 25x5", 25, 5, None, None),
    ("SH 12.7x12.7 R", 12.7, 12.7, R, None),
    ("KGF-D 2005 RH-EE", 20, 5, R, None),
    ("W1605FA-2P-C5Z10", 16, 10, None, None),
    ("NSK W1003-72P-C2Z4", 10, 4, None, None),
    ("PSS1510N1D0561", 15, 10, None, 561),
    ("RNFTL1404A3.5S", 14, 4, None, None),
    ("SG0601-085L120C3", 6, 1, L, 120),
    ("C-BSSC1505-300", 15, 5, None, 300),
    ("1412/5.16.355.410 T5", 16, 5, None, 410),
    ("BNFN3210-5RRG0+1200LC5", 32, 10, None, 1200),
    ("Tr20x5", 20, 5, None, None),
    ("Tr 20x8 P4 LH", 20, 8, L, None),
    ("Tr8*8 (2mm pitch) 300mm", 8, 8, None, 300),
    ("T8 lead screw, pitch 2 mm, 4 starts", 8, 8, None, None),
    ("Tr8x2 4 starts", 8, 8, None, None),
    ("M16 x 2 x 1000", 16, 2, None, 1000),
    ("M16x2", 16, 2, None, None),
    # Among other things
    ("SFU1605 500mm + BK12/BF12 + 6.35x10 coupler + NEMA 23, $45.99", 16, 5, None, 500),
    ("HGR20 600mm, RM1605 650mm", 16, 5, None, 650),
    ("SFU1605 500mm linear rail kit", 16, 5, None, 500),
    ("ballscrew 1605 bearing 6201", 16, 5, None, None),
    ("16x5 coupling 8x10", 16, 5, None, None),
    ("SFU1605 for 2040 extrusion, bought in 2010", 16, 5, None, None),
    ("SFU2005 with M15x1 thread and Ø12 end", 20, 5, None, None),
    ("SFU1605, stroke 400 mm", 16, 5, None, None),
    ("SFU1605 300/400/500mm", 16, 5, None, None),
    ("SFU1605 (16 mm dia, 5 mm lead), only 3 left", 16, 5, None, None),
    ("SFU1605 for the left side, not left hand", 16, 5, None, None),
    ("1605 in stock", 16, 5, None, None),
]
NO_SIZE = [
    *("100x50x4", "ball screw (2010)", "ball screw for 2020", "3205 angular contact"),
    *("24 x 36 in work area, 5 mm lead", "SBR 1605", "coupling for ball screw 10x8", "ball nut 28x48"),
    *(
        "W1003+72P-C2Z+430L",
        "W1003 72P-C2Z 430L",
        "W2005",
        "NSK W1605FA",
        "R151011500",
        "5707540",
        "SBN10325",
    ),
    *("2024", "1999", "Baujahr 2005", "ball screw, bought in 2010", "Haas VF2 2005 ball screw", "rok 2020"),
    *("2005 Mazak ball screw", "25/10/2020", "16.05.2021", "2020-10-05", "ball screw 10/2020", "ISO 3408"),
    *("$1605", "1605 €", "ball screw 16,05 EUR", "cena 1204 zł", "price: 2510", "Invoice 1605", "room 1204"),
    *("NEMA 23", "NEMA1705", "nema 17 42x40", "23HS2804", "LCD1602", "TMC2208", "CR2025", "2505 rpm"),
    *("HGR20", "MGN12H", "SBR16-1000", "KR2006A", "KK6010", "2020 extrusion", "profile 20x40", "CNC 3018"),
    *(
        "ball screw for 2040 V-slot",
        "6310 bearing",
        "bearing 3205",
        "6310-2RS",
        "Kugellager 1204",
        "12x32x10",
    ),
    *("BK12/BF12", "BK12-5", "coupling 8x10", "ball screw coupler 6.35*10", "8x10 flexible shaft coupling"),
    *(
        "Kupplung 10/12",
        "sprzęgło 8x8",
        "giunto 8 x 10 mm",
        "M5x20",
        "M8x8",
        "lock nut M12x1",
        "1/4-20 bolts",
    ),
    *("1605mm", "1204 mm", "length 2005", "L=1610", "1000", "16 x 1,000 mm", "16x1000", "300x200x10", "5/8"),
    *(
        "16mm ball screw",
        "5 mm lead",
        "T8 lead screw",
        "16mm lead 32mm",
        "",
        " ",
        "0x0",
        "1/2-0",
        "0 TPI 20mm",
    ),
]


@pytest.mark.parametrize(("text", "diameter_mm", "lead_mm", "hand", "length_mm"), READ)
def test_a_text_gives_its_size_hand_and_length(text, diameter_mm, lead_mm, hand, length_mm):
    said = describe(text)
    assert (said.sizes, said.hands) == (((diameter_mm, lead_mm),), (hand,) if hand else ())
    assert said.length_mm == length_mm


def test_no_size_is_given_that_the_text_does_not_prove():
    assert {text: describe(text).sizes for text in NO_SIZE if describe(text).sizes} == {}


@pytest.mark.parametrize(
    ("text", "sizes"),
    [
        ("SFU1605 SFU2005", [(16, 5), (20, 5)]),
        ("SFU1605/1610", [(16, 5), (16, 10)]),
        ("ball screw 1605 or 2005", [(16, 5), (20, 5)]),
        ("16x5 oder 20x20", [(16, 5), (20, 20)]),
        ("SFU1605, 10 mm lead", [(16, 5), (16, 10)]),
        ("SFU1605 diameter 20 mm", [(16, 5), (20, 5)]),
        ("Ø25 or Ø32x10", [(25, 10), (32, 10)]),
        ("8x8 or 10x10", [(8, 8), (10, 10)]),
        ("Tr20x4 to SFU2005", [(20, 4), (20, 5)]),
    ],
)
def test_of_two_sizes_neither_is_taken(text, sizes):
    assert (describe(text).size, list(describe(text).sizes)) == (None, sizes)


@pytest.mark.parametrize(
    "text", ["SFU1605 LH/RH", "16x5 L/R", "R20-5T4 left hand", "25x10 links oder rechts"]
)
def test_of_two_hands_neither_is_taken(text):
    assert (describe(text).hand, describe(text).hands) == (None, (L, R))


@pytest.mark.parametrize(
    ("text", "grade", "units", "machined"),
    [
        ("SFU1605-C7 BK12/BF12 end machined", "C7", ("BK12", "BF12"), True),
        ("machined ends for BK/BF 15, 20x5, grade C5", "C5", ("BK15", "BF15"), True),
        ("16x5 T7 ohne Endenbearbeitung", "T7", (), False),
        ("20x5 klasa IT5 z obróbką końcówek FK15 FF15", "IT5", ("FK15", "FF15"), True),
        ("25x5 clase 7 extremos mecanizados EK20", "7", ("EK20",), True),
        ("16x5 Ct10 estremità non lavorate", "Ct10", (), False),
        ("SFU1605 C5/C7 in C45 steel", None, (), None),
    ],
)
def test_grade_and_ends(text, grade, units, machined):
    said = describe(text)
    assert (said.grade, said.support_units, said.machined_ends) == (grade, units, machined)


@pytest.mark.parametrize(
    ("text", "thread"),
    [
        ("Tr20x5", "trapezoidal"),
        ("Trapezgewindespindel 20x4", "trapezoidal"),
        ("śruba trapezowa 16x4", "trapezoidal"),
        ("M16x2", "fastener"),
        ("3/4-6 Acme, to be replaced by a ball screw", "acme"),
        ("leadscrew 12x3", "sliding"),
        ("SFU1605 lead screw", "ball"),
        ("Acme SFU1605", "ball"),
        ("16x5", None),
    ],
)
def test_the_kind_of_thread(text, thread):
    assert describe(text).thread == thread


def test_what_was_not_read_is_given_as_it_was_typed():
    said = describe("Zażółć ½ ballscrew SFU1605,  NEMA 23 + coupling 8×10, LH, 300mm or 400mm")
    assert said.unread == ("Zażółć ½", "NEMA 23 + coupling 8×10", "300mm or 400mm")


def test_nsks_code_without_its_lead_gives_the_rest():
    said = describe("W1003+72P-C2Z+430L")
    assert (said.diameter_mm, said.lead_mm, said.grade, said.length_mm) == (10, None, "C2", 430)


@pytest.mark.parametrize("name", bundled_names())
def test_no_bundled_name_is_read_as_another_size(name):
    parts = bundled_edition(name).parts
    assert {size_of(part) for part in parts} <= USUAL_SIZES
    misread = [part.id for part in parts if describe(name_of(part)).sizes != (size_of(part),)]
    # NBS writes a lead of 5.08 as 5T.
    assert set(misread) <= {"nbs:VFI205T"}


@pytest.mark.parametrize(
    "piece", ["1", "1x", "100/", "Ø5 P5 ", "5 lead ", "ball ", "kugel", "1605 ", "½", "ﷺ", '"']
)
def test_the_longest_text_of_one_piece_is_read(piece):
    """A pattern that backtracks without bound would run into the suite's timeout."""
    assert len(describe((piece * MAX_TEXT_LENGTH)[:MAX_TEXT_LENGTH]).sizes) <= 1
    assert describe("1605 " * MAX_TEXT_LENGTH).sizes == ()


def test_any_run_of_the_trades_signs_gives_only_sizes_above_zero():
    signs = [
        "0",
        "00",
        ".0001",
        "0,0",
        "1",
        "5",
        "16",
        "1605",
        "99999",
        "1/2",
        "mm",
        "m",
        '"',
        "x",
        "-",
        "/",
        ",",
        "lead",
        "dia",
        "Ø",
        "TPI",
        "Tr",
        "M",
        "SFU",
        "L",
        "=",
        "W0000",
        "mm/rev",
    ]
    rng = random.Random(1)
    for _ in range(1000):
        text = "".join(rng.choice(signs) + rng.choice(["", " "]) for _ in range(rng.randint(2, 7)))
        assert all(figure > 0 for size in describe(text).sizes for figure in size), text


@pytest.mark.parametrize(
    ("words", "hand"),
    [
        ("mit linkem Gewinde", L),
        ("Linkssteigung", L),
        ("Rechtsspindel", R),
        ("lewej", L),
        ("izqda.", L),
        ("rosca inversa", L),
        ("sinistrorsi", L),
        ("counter-clockwise thread", L),
        ("see links below", None),
        ("only a few left", None),
    ],
)
def test_hands_in_their_other_forms(words, hand):
    assert describe(f"SFU1605 {words}").hand == hand


@pytest.mark.parametrize(
    ("text", "lead_mm"),
    [
        ("1/2-10 five start", 12.7),
        ("1/2-10 dual start", 5.08),
        ("1/2-10, starts: 2", 5.08),
        ("Durchmesser 20 Teilung 4 zweigängig", 8),
        ("średnica 20 podziałka 4 dwuzwojna", 8),
        ("diámetro 20 paso 4 dos entradas", 8),
        ("diametro 20 passo 4 tre principi", 12),
        ("1/2-10 multi-start", None),
        ("Durchmesser 20 Teilung 4 mehrgängig", None),
        ("20 mm diameter, 8 mm lead, multi-start", 8),
    ],
)
def test_starts_in_words_multiply_a_pitch(text, lead_mm):
    said = describe(text)
    assert (said.lead_mm, bool(said.diameter_mm)) == (lead_mm, True)


def test_what_is_not_supplied_is_not_read():
    assert describe("SFU1605 without BK12/BF12").support_units == ()
    assert describe("SFU1605, BK12 BF12 not included").support_units == ()
    assert describe("SFU1605, end machining not included").machined_ends is False


def test_a_routers_name_is_no_size():
    assert (describe("4040 CNC ball screw").size, describe("CNC 4040 ball screw 1204").size) == (
        None,
        (12, 4),
    )
