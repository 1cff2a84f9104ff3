"""Sellers' strings in search, replacements, ratings and the command line."""

import json

import pytest
from click.testing import CliRunner

from ballscrew.catalogue.bundled import default_editions
from ballscrew.catalogue.codes import read_code
from ballscrew.catalogue.exchange import import_edition
from ballscrew.catalogue.search import search
from ballscrew.catalogue.wanted import read_wanted, replacements
from ballscrew.cli.main import main
from ballscrew.errors import InputError
from ballscrew.schemas import parts as schemas
from ballscrew.schemas.validation import validate

PARTS = {part.id: part for edition in default_editions() for part in edition.parts}


def listed(size, hand="right"):
    sized = (part for part in PARTS.values() if (part.nominal_diameter_mm, part.lead_mm) == size)
    return {part.id for part in sized if hand in part.hands}


def both(client, text):
    """The answers of search and of replacements, each with its parts."""
    for path, name, schema in (
        ("parts", "q", schemas.PartPage),
        ("equivalents", "code", schemas.EquivalentPage),
    ):
        response = client.get(f"/v1/{path}", query_string={name: text, "limit": 500})
        assert response.status_code == 200, response.json
        validate(schema, response.json)
        yield response.json, [item.get("part", item) for item in response.json["items"]]


def size_in(record):
    return record["nominal_diameter_mm"], record["lead_mm"]


def notes(answer):
    return {note["code"]: note["message"] for note in answer["reading"]["notes"]}


def refusal(client, code, **query):
    response = client.get("/v1/equivalents", query_string={"code": code, **query})
    [error] = response.json["errors"]
    assert (response.status_code, error["pointer"]) == (422, "/code")
    return error["detail"]


def test_a_text_gives_the_parts_of_its_size_and_hand(client):
    for text, size, hand, length_mm in [
        ("SFU1610 LH", (16, 10), "left", None),
        ("Ballscrew SFU1610, RH, 350 mm", (16, 10), "right", 350),
        ("1000mm SFU1605", (16, 5), None, 1000),
        ("1605 1500mm", (16, 5), None, 1500),
        ("Ø16 mm, 5 mm lead", (16, 5), None, None),
        ("25/10", (25, 10), None, None),
        ("BNFN3210-5", (32, 10), None, None),
        ("25x10 links", (25, 10), "left", None),
        ("25x10 lewy", (25, 10), "left", None),
        ("L20-5T4-FSI-800-1000-0.05", (20, 5), "left", 1000),
        ("śruba kulowa 20x5", (20, 5), None, None),
        ("FEM-E-S 20x5Rx3-4", (20, 5), "right", None),
        ("KGF-D 2005 RH-EE", (20, 5), "right", None),
        ("Tr20x5", (20, 5), None, None),
        ("M16x2", (16, 2), None, None),
    ]:
        for answer, parts in both(client, text):
            reading = answer["reading"]
            assert (size_in(reading), reading["hand"], reading["overall_length_mm"]) == (
                size,
                hand,
                length_mm,
            )
            assert {part["id"] for part in parts} == listed(size, hand or "right"), text


def test_the_answer_says_what_was_read_and_what_was_not(client):
    for answer, _ in both(client, "SFU1605 C7 500mm end machined BK12/BF12 + NEMA 23"):
        reading = answer["reading"]
        assert reading["summary"] == (
            "Read as 16 × 5 mm, 500 mm long, grade C7, machined ends, for BK12 and BF12."
        )
        assert (reading["unread"], reading["notes"]) == (["NEMA 23"], [])
    assert client.get("/v1/parts?q=VNBK").json["reading"] is None


def test_a_code_that_proves_no_lead_gives_no_size(client):
    assert "a diameter of 10 mm, but no lead" in refusal(client, "W1003+72P-C2Z+430L")
    answer = client.get("/v1/parts?q=W1003+72P-C2Z+430L").json
    assert (answer["items"], size_in(answer["reading"])) == ([], (10, None))


def test_an_inch_size_leads_to_the_nearest_sizes_which_do_not_bolt_in(client):
    for text, size, nearest in (
        ("20mm 13 TPI", (20, 1.954), (20, 2)),
        ('5/8" x 0.200"', (15.875, 5.08), (16, 5)),
    ):
        for answer, parts in both(client, text):
            assert size_in(answer["reading"]) == size
            assert size_in(parts[0]) == size_in(answer["reading"]["nearest_sizes"][0]) == nearest
            assert "not interchangeable" in notes(answer)["nearest_sizes"]
        assert {item["bolts_in"] for item in answer["items"]} == {False}
        assert "not interchangeable" in answer["note"]


def test_a_discontinued_part_is_said_to_be_unlisted(client):
    for text, size in (("BNFN3210-5", (32, 10)), ("THK BNF1810-2.5 RR G0 +500L C5", (20, 10))):
        for answer, parts in both(client, text):
            assert "not interchangeable" in notes(answer)["unlisted_model"]
            assert size_in(parts[0]) == size


def test_a_sliding_thread_is_said_to_be_no_ball_screw(client):
    for text in ("Tr20x5", "M16x2", "1/2-10 Acme", "Tr18x4"):
        for answer, parts in both(client, text):
            assert parts
            assert "is no ball screw. A ball screw does not hold a load" in notes(answer)["no_ball_screw"]
        assert "does not hold a load by itself" in answer["note"]


def test_two_sizes_or_hands_are_said_and_not_guessed_between(client):
    assert "several sizes, 16x5 and 20x5" in refusal(client, "SFU1605 / SFU2005")
    assert "both hands" in refusal(client, "SFU2005 LH RH")
    answer = client.get("/v1/parts?q=SFU1605 / SFU2005").json
    assert (answer["items"], size_in(answer["reading"]), *notes(answer)) == (
        [],
        (None, None),
        "several_sizes",
    )
    settled = client.get("/v1/equivalents?code=SFU2005 LH RH&hand=left&limit=500").json
    assert {item["part"]["id"] for item in settled["items"]} == listed((20, 5), "left")


def test_a_size_that_nobody_lists_in_left_hand_gives_no_right_hand_part(client):
    assert listed((12, 4))
    for answer, parts in both(client, "SFU1204 left hand"):
        assert (parts, "hand_not_listed" in notes(answer)) == ([], True)
        assert all("left" in PARTS[name].hands for name in answer.get("nearest", ()))


def test_a_part_among_other_words_is_found_but_never_rated(client):
    text = "THK ball screw BNK1404-3RRG2+430LC7Y, used"
    (_, parts), (answer, _) = both(client, text)
    assert parts[0]["id"] == answer["part"]["id"] == "thk:BNK1404-3"
    for unnamed in (text, "VFU1605 links", "SFU1605", "BNFN3210-5", "Tr20x5", "5/8-5", "VFU1605 or VFU2005"):
        with pytest.raises(InputError):
            read_code(unnamed, default_editions())


@pytest.mark.parametrize(
    ("text", "size", "hand"),
    [
        ("BNFN3210-5", (32, 10), "right"),
        ("VFU R 20 10 D F C7 2000 P0", (20, 10), "right"),
        ("BIF2005 old", (20, 5), "right"),
        ("SFU2510 LH", (25, 10), "left"),
    ],
)
def test_a_refusals_nearest_names_keep_to_the_size_and_hand(text, size, hand):
    with pytest.raises(InputError) as refused:
        read_code(text, default_editions())
    parameters = refused.value.faults[0].message.parameters
    assert set(parameters.get("nearest") or parameters["parts"]) <= listed(size, hand)


def shop(maker, *rows):
    header = "model,nominal_diameter_mm,lead_mm,dynamic load [kgf],static load [kgf]"
    table = "\n".join([header, *(f"{row},1380,3052" for row in rows)])
    return import_edition(table.encode(), maker=maker).edition


def found_by_both(text, editions):
    wanted = read_wanted(text, editions)
    others = {each.part.id for each in replacements(wanted, wanted.original, editions)}
    return {part.id for _, part in search(text, editions)}, others | {wanted.original.id} - {""}


@pytest.mark.parametrize(
    ("maker", "model", "texts"),
    [
        ("Shop", "SFU01605-4", ("SFU1605", "SFU2005", "SFU1204", "SFU 2005 500mm")),
        ("Shop", "SFU1605", ("SFU1605", "SFU2005", "Ballscrew SFU1605 500mm", "SFU1605 LH")),
        ("Shop", "SFU1605-4", ("SFU1605", "SFU1605-4", "SFU2005-4")),
        ("Shop", "VFU1605", ("VFU1605", "VFU1605 1 m")),
        ("Shop", "1605", ("1605",)),
        ("Shop", "16x5", ("16x5",)),
        ("Shop", "R16-5T3", ("R16-5", "R20-5T4")),
        ("Shop", "XYZ1605A", ("XYZ1605", "XYZ2005")),
        ("SFU", "A-1", ("SFU1605",)),
        ("R", "A-1", ("RM1605", "R16-5")),
    ],
)
def test_an_import_breaks_no_look_up(maker, model, texts):
    added = shop(maker, f"{model},16,5")
    editions = [added, *default_editions()]
    for text in texts:
        before, after = found_by_both(text, default_editions()), found_by_both(text, editions)
        assert [old - new for old, new in zip(before, after, strict=True)] == [set(), set()], text
    assert all(added.parts[0].id in ids for ids in found_by_both("SFU1605", editions))


def test_an_imported_size_and_makers_name_are_understood():
    editions = [*default_editions(), shop("Acme", "A-1,22,7", "A-2,15.875,5.08", "A-3,16,5")]
    for text, name in (("2207", "acme:A-1"), ("5/8 x 0.2", "acme:A-2"), ("acme 16x5", "acme:A-3")):
        assert [part.id for _, part in search(text, editions)] == [name]
    assert read_wanted("acme 16x5", editions).lookup.said.thread is None


def test_the_command_line_gives_the_same_answers(client, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    text = "Tr20x5 links NEMA 23"
    for command, (answer, _) in zip(("search", "equivalents"), both(client, text), strict=True):
        printed = CliRunner().invoke(main, ["catalogue", command, text, "--json", "--limit", "500"]).stdout
        assert json.loads(printed) | {"next_cursor": None} == answer
        printed = CliRunner().invoke(main, ["catalogue", command, *text.split(), "\x1b[2J"]).stdout
        for phrase in (
            "Read as 20 × 5 mm, left hand.",
            "Not read: NEMA 23",
            "no ball screw",
            "avia:3VNBK1-20x5",
        ):
            assert phrase in printed
        assert "\x1b" not in printed
    for text, cause in (("NEMA 23", "is not a part"), ("x" * 301, "300 characters")):
        refused = CliRunner().invoke(main, ["catalogue", "equivalents", text])
        assert (refused.exit_code, cause in refused.stderr) == (2, True)
