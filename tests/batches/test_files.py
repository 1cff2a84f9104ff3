"""One batch, saved in every ordinary way, gives the same rows or a message that names the cause."""

import csv
import io
import json
import re
from dataclasses import replace
from pathlib import Path

import pytest

from ballscrew.batches import files
from ballscrew.batches.columns import batch_template, short_names
from ballscrew.batches.layout import error_sentences
from ballscrew.errors import InputError, TooLargeError, UnreadableError
from tests.support.batches import AXIS, HEADERS, RATING, as_csv, as_lines, as_table, as_xlsx, axes, computed

ROOT = Path(__file__).parents[2]
TABLE = [
    HEADERS,
    ["Säge 1", "nbs:VFU2510", 1250, 60.5, 250, 0.125],
    ["Tür; links", "WTF2040-2 ZZ +1200L C7 T", 800, 1200, 500, 0.25],
    ["=1+1", None, 300, 7.25, 100, 0.1],
]
REQUESTS = [
    {"reference": reference, **({"part": part} if part else {})}
    | {
        "application": {
            "axis": {"stroke_mm": stroke, "moving_mass_kg": mass},
            "cycle": {"speed_mm_s": speed, "acceleration_time_s": time},
        }
    }
    for reference, part, stroke, mass, speed, time in TABLE[1:]
]


def spelled(write):
    return [[write(cell) if isinstance(cell, int | float) else cell for cell in row] for row in TABLE]


def german(number):
    return f"{number:,}".translate(str.maketrans(".,", ",."))


WAYS = {
    "csv": as_csv(TABLE),
    "marked utf-8, all quoted": as_csv(TABLE, encoding="utf-8-sig", quoting=csv.QUOTE_ALL),
    "old mac": as_csv(TABLE, lineterminator="\r"),
    "german excel": as_csv(spelled(german), ";", "cp1252"),
    "unicode text": as_csv(TABLE, "\t", "utf-16"),
    "thousands": as_csv(spelled("{:,}".format)),
    "scientific": as_csv(spelled("{:.4E}".format)),
    "sep line": b"sep=;\r\n" + as_csv(TABLE, ";"),
    "title and gaps": as_csv([["Axes of 2026"], [], TABLE[0], [], *TABLE[1:], [None] * 6]),
    "dotted paths": as_csv(as_table(REQUESTS)),
    "worded headers": as_csv(
        [
            ["Reference", "PART", "Stroke (mm)", "Moving mass [kg]", "speed mm/s", "Acceleration time, s"],
            *TABLE[1:],
        ]
    ),
    "xlsx": as_xlsx([*TABLE[:3]]),
    "xlsx, numbers as text": as_xlsx([["Title"], *spelled(str)[:3]]),
    "json lines": as_lines(REQUESTS),
    "json lines from windows": as_lines(REQUESTS).replace(b"\n", b"\r\n\r\n").decode().encode("utf-16"),
    "document": json.dumps({"items": REQUESTS}).encode(),
    "document, indented": json.dumps({"reference": "x", "items": REQUESTS}, indent=2).encode("utf-8-sig"),
    "document, an item a line": ('{"items": [\n' + ",\n".join(map(json.dumps, REQUESTS)) + "\n]}").encode(),
    "list": json.dumps(REQUESTS).encode(),
    "indented requests": "\n".join(json.dumps(request, indent=1) for request in REQUESTS).encode(),
}


@pytest.mark.parametrize("way", WAYS)
def test_one_batch_saved_in_any_way_gives_the_same_rows(way):
    rows = computed(WAYS[way])
    # In a workbook =1+1 would be a formula.
    assert [row["request"] for row in rows] == (REQUESTS[:2] if way.startswith("xlsx") else REQUESTS)
    assert [row["verdict"] for row in rows] == ["pass", "fail", "pass"][: len(rows)]


def test_units_in_headers_are_converted():
    headers = [
        "part",
        "stroke [in]",
        "moving_mass (lb)",
        "speed [ipm]",
        "acceleration (g)",
        "process_force [lbf]",
    ]
    (row,) = computed(as_csv([[*headers, "peak_force kgf"], ["nbs:VFU2510", 10, 100, 600, 0.5, 100, 100]]))
    assert row["request"]["application"] == {
        "axis": {"stroke_mm": 254, "moving_mass_kg": 45.359237},
        "cycle": {
            "speed_mm_s": 254,
            "acceleration_mm_s2": 4903.325,
            "process_force_n": pytest.approx(444.822162),
        },
        "requirements": {"peak_force_n": 980.665},
    }


def test_a_number_that_reads_two_ways_is_named_until_the_option_settles_it():
    data = as_csv([HEADERS, ["a", "nbs:VFU2510", "1.250", 60, 250, 1]], ";")
    (sentence,) = error_sentences(computed(data)[0])
    assert sentence.startswith("Row 2, column 'stroke_mm': '1.250' can mean 1250 or 1 and 250 thousandths")
    assert computed(data, decimal="comma")[0]["request"]["application"]["axis"]["stroke_mm"] == 1250


def test_a_bad_row_names_its_row_and_column_and_the_others_go_on():
    good = ["", "nbs:VFU2510", 800, 60, 250, 0.1]
    changes = [{}, {2: "long"}, {3: -1}, {1: "nbs:VFU2511"}, {2: None}, {}]
    rows = computed(
        as_csv([HEADERS, *([change.get(at, cell) for at, cell in enumerate(good)] for change in changes)])
    )
    assert [row["verdict"] for row in rows] == ["pass", "error", "error", "error", "error", "pass"]
    said = [sentence for row in rows for sentence in error_sentences(row)]
    assert said[0] == "Row 3, column 'stroke_mm': 'long' is not a number"
    assert said[1] == "Row 4, column 'moving_mass_kg': must be between 0 and 1,000,000 kg, not -1"
    assert re.match("Row 5, column 'part': .*nearest.*nbs:VFU2510", said[2])
    assert said[3:] == ["Row 6, column 'stroke_mm': is required"]


def test_a_bad_optional_cell_never_gives_a_verdict_without_it():
    (row,) = computed(as_csv([[*HEADERS, "process_force_n"], [*TABLE[1], "#REF!"]]))
    assert row["verdict"] == "error"


def test_an_unknown_column_is_refused_with_the_nearest_unless_it_is_kept():
    data = as_csv([[*HEADERS, "proces_force_n", "Name"], [*TABLE[1], "007", "Saw"]])
    with pytest.raises(
        InputError, match=r"column G \('proces_force_n'\).*did you mean 'cycle.process_force_n'"
    ):
        computed(data)
    assert "option keep" in error_sentences(computed(data, keep=["*", "proces_force_n"])[0])[0]
    (row,) = computed(data, keep=["proces_force_n", "name"])
    assert (row["verdict"], row["own"]) == ("pass", {"proces_force_n": "007", "Name": "Saw"})


@pytest.mark.parametrize(
    ("header", "cause"),
    [
        ("proces_force [N]", "did you mean 'cycle.process_force_n'"),
        ("process_force_n [kN]", r"names two units; write 'process_force_n' or 'process_force \[kN\]'"),
        ("screws (pcs)", "'pcs' is not a unit of axis.screws"),
    ],
)
def test_a_figure_does_not_pass_for_one_of_the_users_own_columns(header, cause):
    with pytest.raises(InputError, match=cause):
        computed(as_csv([[*HEADERS, header], [*TABLE[1], 50]]), keep=["*"])


@pytest.mark.parametrize("header", ["process_force_n", "process_force_n (N)", "Process force [N]"])
def test_a_load_counts_even_where_it_is_also_kept(header):
    (row,) = computed(as_csv([[*HEADERS, header], [*TABLE[1], 90_000]]), keep=[header])
    assert (row["verdict"], row["request"]["application"]["cycle"]["process_force_n"]) == ("fail", 90_000)


def test_the_notes_name_what_a_star_has_kept(client):
    data = as_csv([[*HEADERS, "Order no", "Load [N]"], [*TABLE[1], "0017", 500]])
    notes = client.run("/v1/batches?keep=*", data=data)["result"]["notes"]
    assert notes == ["Carried through, and not used in the calculation: Order no, Load [N]."]


def test_lists_and_words_in_cells():
    cells = ["", None, 300, 7, 100, 0.1, "NBS, thk"]
    headers = [*HEADERS, "makers", "leads_mm", "ends"]
    rows = computed(
        as_csv([headers, *([*cells, leads, "Fixed Free"] for leads in ("[5, 10]", "5; 10", "2,5", "[5,"))])
    )
    for row in rows[:2]:
        assert row["request"]["filter"] == {"makers": ["NBS", "thk"], "leads_mm": [5, 10]}
        assert row["request"]["application"]["mounting"] == {"ends": "fixed-free"}
    assert [[error["column"] for error in row["errors"]] for row in rows[2:]] == [["leads_mm"]] * 2


def test_a_filter_on_a_rating_is_not_dropped():
    (row,) = computed(as_csv([[*HEADERS, "max_diameter_mm"], [*TABLE[1], 20]]))
    assert error_sentences(row) == [
        "Row 2, column 'max_diameter_mm': applies only to a selection, and this item names a part"
    ]


def test_defaults_go_under_each_item():
    spectrum = [{"force_n": 100, "speed_mm_s": 10, "time_percent": 100}]
    items = [
        {"part": "nbs:VFU2510", "application": {"cycle": {"acceleration_mm_s2": 900}}},
        {"application": {"spectrum": spectrum, "axis": {"moving_mass_kg": None}}, "method": "unified"},
    ]
    document = {"items": items, "defaults": {"application": AXIS, "limit": 1}, "method": "maker"}
    rating, selection = computed(json.dumps(document).encode())
    cycle = {"speed_mm_s": 250, "acceleration_mm_s2": 900}
    assert rating["request"] == {
        "method": "maker",
        "part": "nbs:VFU2510",
        "application": AXIS | {"cycle": cycle},
    }
    application = {"axis": {"stroke_mm": 800}, "spectrum": spectrum}
    assert selection["request"] == {"method": "unified", "limit": 1, "application": application}
    assert (rating["verdict"], selection["verdict"]) == ("pass", "pass")


def test_a_sheet_is_validated_together_with_its_defaults():
    defaults = RATING | {"application": AXIS | {"mounting": {"overall_length_mm": 1000}}}
    fits, too_long = computed(b"reference,stroke_mm\na,700\nb,1100\n", defaults=json.dumps(defaults))
    assert (fits["verdict"], fits["variant"]["overall_length_mm"]) == ("pass", 1000)
    assert too_long["errors"][0]["detail"] == "must be at least stroke_mm (1100 mm), not 1000 mm"


def test_a_bad_line_is_one_bad_row():
    good = as_lines([RATING])
    bad = [
        b'{"part": \n',
        b"[1]\n",
        b'{"part": "\xff"}\n',
        b'{"a": 1, "a": NaN}\n',
        b'{"a": "' + b"x" * 2_500_000 + b'"}\n',
    ]
    others = as_lines([RATING | {"catalogues": ["nbs"]}, RATING | {"reference": 5}, {}])
    rows = computed(b"".join([bad[0], good, b"\n", *bad[1:], others, good]))
    assert [row["row"] for row in rows if row["verdict"] == "pass"] == [2, 11]
    causes = [
        "not JSON",
        "must be an object",
        "not UTF-8",
        "more than once",
        "larger",
        "whole batch",
        "text",
        "required",
    ]
    for cause, row in zip(causes, (row for row in rows if "errors" in row), strict=True):
        assert cause in row["errors"][0]["detail"]


def test_a_remark_above_json_lines_is_one_bad_row():
    rows = computed(b"// exported on Monday\n" + as_lines([RATING] * 2))
    assert [row["verdict"] for row in rows] == ["error", "pass", "pass"]


def test_a_document_larger_than_the_window_is_read_whole_and_faults_are_placed():
    items = [{"reference": f"{at} " + "é" * 400} for at in range(4000)]
    text = json.dumps({"items": items, "defaults": RATING}, indent=0)
    chunks = files.chunks_of(file := io.BytesIO(text.encode()), files.accept(file, {}).request)
    assert [json.loads(item) for chunk in chunks for item in chunk.texts] == items
    broken = text.replace('"3999 ', "3999 ")
    with pytest.raises(json.JSONDecodeError) as expected:
        json.loads(broken)
    with pytest.raises(UnreadableError, match=f"line {expected.value.lineno}, column {expected.value.colno}"):
        computed(broken.encode())


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "empty"),
        (b"stroke_mm,part\n\n", "no rows"),
        (b"{}", "/items: is required"),
        (b'{"items": []}', "/items"),
        (b'{"items": {}}', "must be a list"),
        (b'{"item": [{}]}', "the nearest is items"),
        (b'{"items": [{}], "items": [{}]}', "more than once"),
        (b'{"items": [{}]} x', "Extra data"),
        (b'{"items": [{}, ', "not JSON"),
        (b'```json\n{"items": [{}]}\n```', "not JSON.*line 1"),
        (b'{"items": [' + b"[" * 100_000, "nested"),
        (b'{"items": [{"a": "' + b"x" * 4_000_000 + b'"}]}', "over 1,000,000"),
        (b'{"items": [{}], "defaults": {"application": {"axis": {"stroke": 1}}}}', "/defaults/.*stroke_mm"),
        (b'{"items": [{}], "defaults": {"method": "maker"}, "method": "unified"}', "disagrees"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_file_that_cannot_be_a_batch_is_refused_with_its_cause(data, cause):
    with pytest.raises(InputError, match=cause):
        files.accept(io.BytesIO(data), {})


@pytest.mark.parametrize(
    "save",
    [
        axes,
        lambda count: as_xlsx([HEADERS, *TABLE[1:2] * count]),
        lambda count: as_lines([RATING] * count),
        lambda count: json.dumps({"items": [{}] * count}).encode(),
    ],
)
def test_one_row_past_the_limit_is_refused_before_any_is_computed(monkeypatch, save):
    monkeypatch.setattr(files, "LIMITS", replace(files.LIMITS, rows=5))
    assert files.accept(io.BytesIO(save(5)), {}).estimated_rows == 5
    with pytest.raises(TooLargeError, match="more than 5"):
        files.accept(io.BytesIO(save(6)), {})


@pytest.mark.parametrize("format", ["csv", "xlsx"])
def test_the_template_passes_as_it_is(format):
    rows = computed(b"".join(batch_template(format)))
    assert [(row["kind"], row["verdict"]) for row in rows] == [
        ("rating", "pass"),
        ("selection", "pass"),
        ("rating", "pass"),
    ]


def test_the_short_names_are_the_published_ones():
    section = (ROOT / "docs/batches.md").read_text().partition("### Short names")[2].partition("\n## ")[0]
    published = {
        name: f"{group}.{name}".lstrip(".")
        for group, names in re.findall(r"^\| (?:`(\w+)`|none) \| (.*) \|$", section, re.MULTILINE)
        for name in re.findall(r"`(\w+)`", names)
    }
    assert published == short_names()
