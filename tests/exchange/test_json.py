import json

import pytest

from ballscrew.catalogue.exchange import import_edition
from ballscrew.errors import InputError
from tests.exchange.tables import HEAD, figures, imported

ROW = ["A1605", 16, 5, 8100, 16400]
PART = dict(zip(HEAD.split(","), ROW, strict=True))
SHAPES = {
    "list": json.dumps([PART]),
    "wrapped": json.dumps({"products": [PART], "count": 1, "tags": ["a"]}, indent=2),
    "wrapped twice": json.dumps({"data": {"items": [PART]}}),
    "one object": json.dumps(PART),
    "by model": json.dumps({"A1605": {"d": 16, "l": 5, "Ca [kN]": 8.1, "Coa [kN]": 16.4}}),
    "lists": json.dumps([list(PART), ROW]),
    "numbers as text": json.dumps([{key: str(value) for key, value in PART.items()} | {"note": None}]),
    "nested": json.dumps(
        [
            {
                "model": "A1605",
                "size": "16x5",
                "load": {"dynamic": {"value": 8.1, "unit": "kN"}, "static": "16400 N"},
            }
        ]
    ),
    "camel case": json.dumps(
        [dict(zip(["modelNo", "shaftDia", "lead", "dynamicLoad", "staticLoad"], ROW, strict=True))]
    ),
}


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
@pytest.mark.parametrize("shape", SHAPES)
def test_every_shape_gives_the_edition_that_a_sheet_does(shape, encoding):
    edition = import_edition(SHAPES[shape].encode(encoding), maker="Acme").edition
    assert edition.hash == imported(HEAD, "A1605,16,5,8100,16400").edition.hash


def test_lines_of_objects_with_lists_and_long_numbers():
    other = PART | {
        "model": "B",
        "hands": ["right", "left"],
        "stock_lengths_mm": [500, 1000],
        "sku": 10**17 + 1,
    }
    parts = imported(json.dumps(PART), json.dumps(other)).edition.parts
    assert figures(parts[1], "hands stock_lengths_mm sku") == (
        ("right", "left"),
        (500, 1000),
        "100000000000000001",
    )


def test_the_maker_may_stand_beside_the_list_and_sheet_picks_one_of_several(client):
    document = {"maker": "Acme", "screws": [PART], "motors": [{"name": "M1"}]}
    assert client.post("/v1/catalogues", json=document).json["errors"][0]["code"] == "several_tables"
    assert client.post("/v1/catalogues?sheet=screws", json=document).json["catalogue"]["maker"] == "Acme"


def test_our_own_list_of_parts_imports_with_its_figures(client):
    listed = client.get("/v1/parts?q=VFU").json
    assert client.post("/v1/catalogues?name=again", json=listed).status_code == 201
    again = client.get("/v1/parts?edition=again").json["items"]
    assert [part | {"edition": "nbs"} for part in again] == listed["items"]


@pytest.mark.parametrize(
    ("text", "code", "words"),
    [
        ('[{"model": "A",\n}]', "not_json", "line 2"),
        ('{"products": []}', "no_rows", "no list"),
        ("[{}]", "no_rows", "no list"),
        ('[{"model": "A"}, 5]', "misshapen_row", "Row 2"),
        ('[{"model": "A", "model": "B"}]', "repeated_field", "'model'"),
        ('[{"model": "A", "a b": 1, "a": {"b": 2}}]', "repeated_field", "'a b'"),
        ('[{"model": "\\ud800"}]', "bad_encoding", "utf-8"),
        ("[" * 100_000, "too_deep", "nested"),
        (json.dumps([{f"k{n}": 1} for n in range(1001)]), "too_large", "1,000 columns"),
        (
            json.dumps([PART, PART | {"model": "B", "lead_mm": True}]),
            "wrong_type",
            "Row 2, column C ('lead_mm')",
        ),
        (json.dumps([PART]).replace("8100", "1e999"), "out_of_range", "Row 1"),
    ],
    ids=lambda value: value[:20],
)
def test_bad_json_is_refused_with_its_cause(text, code, words):
    with pytest.raises(InputError) as caught:
        imported(text)
    assert caught.value.faults[0].code == code
    assert words in caught.value.faults[0].detail
