import pytest

from tests.exchange.tables import HEAD, imported

NUT = "nut_diameter_mm,flange_diameter_mm,bolt_circle_mm,hole_diameter_mm"


def flagged(model="A", size="20,5", columns="note", cells="", ratings="11000,23000"):
    return [
        (flag.field, flag.message)
        for flag in imported(f"{HEAD},{columns}", f"{model},{size},{ratings},{cells}").flags
    ]


@pytest.mark.parametrize(
    ("row", "field", "words"),
    [
        ({"model": "AB2010-4"}, "lead_mm", "a lead of 10 mm"),
        ({"model": "AB02505-4"}, "nominal_diameter_mm", "a diameter of 25 mm"),
        ({"model": "R20-10T3-FSI"}, "lead_mm", "a lead of 10 mm"),
        ({"model": "AB20-10"}, "lead_mm", "a lead of 10 mm"),
        ({"model": "4KB 16x5"}, "nominal_diameter_mm", "a diameter of 16 mm"),
        ({"model": "AB2005-LH", "columns": "hands", "cells": "right"}, "hands", "left hand"),
        ({"model": "R20-5T3", "columns": "hands", "cells": "left"}, "hands", "right hand"),
        ({"columns": NUT, "cells": "36,58,62,"}, "bolt_circle_mm", "outside the flange"),
        ({"columns": NUT, "cells": "36,58,54,6.6"}, "bolt_circle_mm", "outside the flange"),
        ({"columns": NUT, "cells": "36,58,40,6.6"}, "bolt_circle_mm", "into the nut's body"),
        ({"columns": NUT, "cells": "58,36,,"}, "nut_diameter_mm", "flange_diameter_mm"),
        (
            {"columns": "root_diameter_mm,ball_diameter_mm", "cells": "19.4,3.175"},
            "root_diameter_mm",
            "left out",
        ),
        (
            {"columns": "root_diameter_mm,ball_diameter_mm", "cells": "13,3.175"},
            "root_diameter_mm",
            "far below",
        ),
        ({"columns": "ball_diameter_mm", "cells": "6.35"}, "ball_diameter_mm", "lead_mm"),
        ({"ratings": "23000,11000"}, "static_load_n", "their order"),
        ({"ratings": "12000,11500"}, "static_load_n", "swapped"),
    ],
)
def test_a_row_that_contradicts_itself_is_flagged(row, field, words):
    [(found, message)] = flagged(**row)
    assert found == field
    assert words in message


@pytest.mark.parametrize(
    ("model", "size"),
    [
        *(
            (model, "20,5")
            for model in ("AB2005-4", "10.2005.5", "A-1001", "734120", "W2003-1P", "AB-20-4", "KL-7")
        ),
        ("R1512 010 23", "20,5"),
        ("AB2005T", "20,5.08"),
        ("ABS2005", "19,5"),
        ("AB2002.5-3", "20,2.5"),
    ],
)
def test_a_name_that_agrees_or_gives_no_size_is_not_flagged(model, size):
    assert flagged(model, size) == []


def test_a_root_too_thick_for_its_balls_is_not_used():
    edition = imported(f"{HEAD},root_diameter_mm,ball_diameter_mm", "A,20,5,11000,23000,19.4,3.175").edition
    assert (edition.parts[0].root_diameter_mm, edition.errata[0].kind) == (None, "lost")


@pytest.mark.parametrize(
    ("model", "hand"), [("AB2005 LH", "left"), ("L20-5T4", "left"), ("LHB2005L", "right")]
)
def test_a_name_that_says_left_hand_is_not_served_as_right(model, hand):
    assert imported(HEAD, f"{model},20,5,11000,23000").edition.parts[0].hands == (hand,)
