"""A left-hand screw is never imported as right-hand without a word."""

import pytest

from tests.exchange.tables import HEAD, imported, refusal

LEFT, RIGHT = ("left",), ("right",)


def table(header, *cells):
    rows = (f"AB{at};16;5;8,1;16,4;{cell}" for at, cell in enumerate(cells))
    return [f"Model;d;l;Ca [kN];Coa [kN];{header}", *rows]


@pytest.mark.parametrize(
    ("header", "left", "right"),
    [
        ("Thread direction", "Left hand", "Right hand"),
        ("hands", "left-handed", "R.H."),
        ("R/L", "L", "R"),
        ("Gewinderichtung", "Linksgewinde", "Rechtsgewinde"),
        ("Drehrichtung", "links", "rechts"),
        ("Gwint", "lewoskrętny", "prawy"),
        ("Rosca", "izquierdas", "derechas"),
        ("Filetto", "SX", "DX"),
    ],
)
def test_a_column_of_hands_is_read(header, left, right):
    assert [part.hands for part in imported(*table(header, left, right)).edition.parts] == [LEFT, RIGHT]


@pytest.mark.parametrize(
    ("header", "cells"),
    [
        ("Description", ["Ball nut, left hand", "Ball nut"]),
        ("left_hand", ["true", "false"]),
        ("Oil port", ["left", "right"]),
        ("Execution", ["L", "R"]),
        ("Direction", ["L", "either"]),
    ],
)
def test_any_other_column_that_speaks_of_a_left_hand_is_asked_about(header, cells):
    (fault,) = refusal(*table(header, *cells))
    assert f"'{header}'): speaks of a left hand" in fault
    assert len(imported(*table(header, *cells), ignore=[header]).edition.parts) == 2


@pytest.mark.parametrize(("usual", "left"), [("R", "L"), ("", "left-hand thread")])
def test_a_left_hand_at_the_end_of_a_long_table_is_asked_about_too(usual, left):
    rows = (f"AB{number};16;5;8,1;16,4;{usual if number < 499 else left}" for number in range(500))
    (fault,) = refusal("Model;d;l;Ca [kN];Coa [kN];Execution", *rows)
    assert "'Execution'): speaks of a left hand" in fault


def test_nothing_is_asked_of_a_dimension_a_class_or_what_the_name_says_too():
    lines = "Model;d;l;Ca [kN];Coa [kN];LH;Preload;Description", "AB1605 LH;16;5;8,1;16,4;12;L;Left-hand nut"
    assert imported(*lines).edition.parts[0].hands == LEFT


@pytest.mark.parametrize(
    "model", ["SFUL1605-4", "SFU1605L", "SFU1605-4L", "AB 16x5L", "2L16-5T3", "AB1605 Linksgewinde"]
)
def test_a_name_gives_the_hand_that_a_search_reads_in_it(model):
    edition, flags, notes = imported(HEAD, f"{model},16,5,8100,16400")
    assert (edition.parts[0].hands, flags) == (LEFT, [])
    assert f"Parts taken as left-hand, because their names say so: 1, such as '{model}'" in notes


def test_an_l_in_an_unknown_code_is_noted():
    edition, _, notes = imported(HEAD, "AB1605L,16,5,8100,16400")
    assert edition.parts[0].hands == RIGHT
    assert any("may mean left: 1, such as 'AB1605L'" in note for note in notes)
