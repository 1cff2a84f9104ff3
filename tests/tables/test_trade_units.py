"""The units and the ways of writing that makers, sellers and controllers use."""

import pytest

from ballscrew.catalogue.exchange import import_edition
from ballscrew.errors import InputError
from ballscrew.tables import Field, Table
from ballscrew.tables.trade import PITCH, STARTS
from tests.support.workbooks import read

FIELDS = [
    *map(
        Field, ["stroke_mm", "lead_mm", "dynamic_load_n", "static_load_n", "speed_mm_s", "acceleration_mm_s2"]
    ),
    *map(Field, ["torque_nm", "inertia_kg_m2", "pulses_per_rev", "life_km", "steps_per_mm"]),
    Field("gear", "ratio"),
    PITCH,
    STARTS,
]
# 800 lbf is 3,558.6 N, and a million inches are five million turns of a 0.2 in lead.
RATING_N = 800 * 4.448222 * 5 ** (1 / 3)


# Factors from NIST Special Publication 811, appendix B.
@pytest.mark.parametrize(
    ("name", "spellings", "expected"),
    [
        ("lead", "TPI|tpi|T.P.I.|threads per inch|threads/in|turns per inch|rev/in", 25.4 / 5),
        ("lead", "mm/rev|mm per turn|mm/revolution", 5),
        ("lead", 'in/rev|inches per revolution|"|″', 127),
        ("stroke", "thou|mils", 0.127),
        ("speed", "mm/sec|millimetres per second|mm per sec.", 5),
        ("speed", "IPM|inches/minute|in per min", 127 / 60),
        ("acceleration", "mm/sec^2|mm/sec²|mm/s^2|mm/s2|mm/sec/sec|mm/s/s|mm per second squared", 5),
        ("acceleration", "in/sec^2|inch/s²|ips2|in/s/s", 127),
        ("acceleration", "mm/min^2", 5 / 3600),
        ("torque", "oz·in|oz-in|oz.in|ozin|oz*in|in-oz|ozf·in|ounce-inches|inch ounces", 5 * 7.061552e-3),
        ("torque", "Ncm|N.cm|cNm|newton centimetres", 0.05),
        ("torque", "in-lbs|inch-pounds|pound-force inch", 5 * 0.1129848),
        ("inertia", "oz-in-sec^2|oz·in·s²", 5 * 7.061552e-3),
        ("inertia", "oz-in^2", 5 * 1.8289978e-5),
        ("steps", "steps/mm|steps per mm|pulses/mm|step/millimeter", 5),
        ("steps", "steps/inch", 5 / 25.4),
        ("life", "million inches", 127),
    ],
)
def test_a_unit_counts_in_a_header_and_in_a_cell(name, spellings, expected):
    field = next(field.name for field in FIELDS if field.name.startswith(name))
    for unit in spellings.split("|"):
        for text in f"{name} [{unit}]\n5\n", f"{field}\n5 {unit}\n":
            assert read(text, FIELDS) == ([{field: pytest.approx(expected, rel=1e-6)}], []), text


@pytest.mark.parametrize(
    "unit",
    [
        "lbf per million inches",
        "lbs per 1 million inches of travel",
        "lbf/10^6 in",
        "lb/10⁶ in",
        "lbf @ 1M in",
        "lbs for 1,000,000 inches",
    ],
)
def test_a_rating_per_million_inches_becomes_one_per_million_revolutions(unit):
    for header, cell in (f"dynamic load [{unit}]", "800"), ("dynamic_load_n", f"800 {unit}"):
        (record,), faults = read(f"lead [in];{header}\n0.2;{cell}\n", FIELDS)
        assert (record["dynamic_load_n"], faults) == (pytest.approx(RATING_N, abs=0.01), [])
        table = f"maker;model;diameter_mm;c0a_n;lead [in];{header}\nAcme;R-0502;16;26000;5 TPI;{cell}\n"
        (part,) = import_edition(table.encode()).edition.parts
        assert (part.lead_mm, part.dynamic_load_n) == (5.08, pytest.approx(RATING_N, abs=0.01))


def test_a_cell_that_repeats_the_force_keeps_its_headers_million_inches():
    text = (
        "lead [in];dynamic load per million inches [lbf]\n0.2;800 lbf\n0.2;800 lbf per million revs\n;800\n"
    )
    records, (fault,) = read(text, FIELDS)
    assert [record["dynamic_load_n"] for record in records[:2]] == pytest.approx(
        [RATING_N, 3558.58], abs=0.01
    )
    assert (fault.startswith("Row 4, column B"), "needs the lead" in fault) == (True, True)


@pytest.mark.parametrize(
    ("header", "cells", "lead_mm", "is_noted"),
    [
        ("pitch [mm]", "5", 5, True),
        ("TPI", "5", 5.08, True),
        ("Threads per inch", "8", 3.175, True),
        ("lead [in]", "5 TPI", 5.08, True),
        ("pitch [mm];starts", "5;4", 20, False),
        ("lead [TPI];starts", "10;5", 12.7, False),
        ("lead_mm;starts", "20;4", 20, False),
        ("lead_mm;pitch_mm", "20;5", 20, False),
        ("lead [in];TPI", "0.077;13", 1.9558, False),
    ],
)
def test_a_pitch_is_the_lead_of_a_single_start_only(header, cells, lead_mm, is_noted):
    table = Table(f"{header}\n{cells}\n".encode(), FIELDS)
    (chunk,) = table.chunks()
    assert (chunk.numbers["lead_mm"].tolist(), chunk.faults) == ([lead_mm], {})
    assert ["single-start" in note for note in table.notes] == [True] * is_noted


@pytest.mark.parametrize(
    ("header", "cell", "expected"),
    [
        *(
            ("gear", cell, 4)
            for cell in ["4:1", "4 : 1", "4/1", "4 to 1", "i=4", "i = 4:1", "80:20", "4x", "4"]
        ),
        ("gear", "2,5:1", 2.5),
        ("gear", "0.5:1", 0.5),
        ("gear", "1:1", 1),
        ("stroke [in]", "5/8", 15.875),
        ("stroke [in]", "1 1/2", 38.1),
        ("stroke_mm", '1-1/2"', 38.1),
        ("stroke_mm", "1½ in", 38.1),
        ("pulses_per_rev", "1600 steps/rev", 1600),
    ],
)
def test_ratios_and_fractions(header, cell, expected):
    (record,), faults = read(f"static_load_n;{header}\n;{cell}\n", FIELDS)
    assert (list(record.values()), faults) == ([expected], [])


@pytest.mark.parametrize(
    ("header", "cell", "cause"),
    [
        ("gear", "1:4", "can mean 4 or 0.25"),
        ("gear", "20:40", "can mean 2 or 0.5"),
        ("gear", "04:01", "date or time"),
        ("gear", "4:01:00", "date or time"),
        ("gear", "4:0", "not a number"),
        ("stroke_mm", "4:1", "unit of this column"),
        ("stroke_mm", "5/8", "not a number"),
        ("stroke_mm", "5 TPI", "unit of this column"),
        ("lead_mm", "0 TPI", "too large"),
        ("static_load_n", "800 lbf per million inches", "unit of this column"),
        ("pulses_per_rev", "200 steps/mm", "unit of this column"),
        ("lead_mm;pitch_mm", "12;5", "does not fit the lead"),
        ("lead_mm;pitch_mm;starts", "10;5;4", "does not fit the lead"),
        ("pitch_mm;starts", "5;0", "no number of starts"),
    ],
)
def test_what_can_mean_two_things_or_nothing_is_refused(header, cell, cause):
    (fault,) = read(f"life_km;{header}\n1;{cell}\n", FIELDS)[1]
    assert cause in fault


def test_a_row_of_units_may_give_them():
    assert read("stroke;lead\nin;TPI\n1;5\n", FIELDS)[0] == [{"stroke_mm": 25.4, "lead_mm": 5.08}]
    with pytest.raises(InputError, match="not its header's unit"):
        read("stroke_mm;lead_mm\nmm;TPI\n1;5\n", FIELDS)


@pytest.mark.parametrize(
    ("header", "cell"),
    [
        ("TPI", "5"),
        ("lead [threads/in]", "5"),
        ("Turns per inch", "2.5"),
        ("lead [rev/in]", "2.5"),
        ("pitch [rev/in]", "2.5"),
        ("pitch [mm/rev]", "10.16"),
    ],
)
def test_the_starts_multiply_threads_but_not_turns(header, cell):
    (chunk,) = Table(f"{header},starts\n{cell},2\n".encode(), FIELDS).chunks()
    assert (chunk.records()[0]["lead_mm"], chunk.faults) == (10.16, {})


@pytest.mark.parametrize("keep", ["TPI", "*"])
def test_keep_carries_a_column_named_tpi(keep):
    (chunk,) = Table(b"stroke_mm,TPI\n100,5\n", FIELDS, keep=[keep]).chunks()
    assert (chunk.records(), chunk.kept) == ([{"stroke_mm": 100}], {"TPI": ["5"]})


def test_a_diameter_sign_and_a_ratios_header():
    (chunk,) = Table("stroke_mm,gear (n:1)\nØ16,4\n".encode(), FIELDS).chunks()
    assert chunk.records() == [{"stroke_mm": 16, "gear": 4}]
