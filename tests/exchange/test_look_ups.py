"""What was found before an import is found after it."""

import pytest

from ballscrew.catalogue.bundled import default_editions
from ballscrew.catalogue.codes import read_code
from tests.exchange.tables import HEAD, imported

CODES = [
    "VFU1605",
    "3VNBK1-16x5x600x500x5",
    "10.1605.3",
    "BNK1205-2.5",
    "WTF2040-2 ZZ +1000L C7 T",
    "vfu 1605",
]


def table(*models):
    return [HEAD, *(f"{model},16,5,8100,16400" for model in models)]


@pytest.mark.parametrize("maker", ["Acme", "V", "WTF"])
@pytest.mark.parametrize("code", CODES)
def test_a_name_or_code_keeps_its_part_when_a_table_repeats_it(code, maker):
    edition = imported(*table(code, "FU1605", "2040-2"), maker=maker).edition
    assert read_code(code, [edition, *default_editions()]) == read_code(code, default_editions())


def test_the_import_says_how_to_name_its_own_part():
    edition, _, notes = imported(*table("VFU1605"))
    assert "write 'Acme VFU1605'" in notes[-1]
    assert read_code("Acme VFU1605", [*default_editions(), edition]).part.id == "acme:VFU1605"


def test_a_short_table_of_a_bundled_maker_says_what_it_withdraws():
    assert "while it is active: 82." in imported("model,price", "VFU1605,40", maker="NBS").notes[-1]


ROUTES = [("/v1/equivalents", "code"), ("/v1/parts", "q")]
TEXTS = ["SFU1605", "SFU2005", "SFU1204", "RM1605", "16x5", "1605", "VFU1605", "R16-5T3"]


@pytest.mark.parametrize("models", [["SFU01605-4"], ["SFU1605-4", "RM1605-3", "VFU1605", "R16-5T3-FSI"]])
def test_equivalents_and_search_keep_their_parts_and_gain_the_new_ones(client, models):
    def answers(text):
        found = (client.get(path, query_string={name: text, "limit": 200}) for path, name in ROUTES)
        return [{each.get("part", each)["id"] for each in answer.json["items"]} for answer in found]

    before = {text: answers(text) for text in TEXTS}
    assert (
        client.post("/v1/catalogues?maker=Acme&activate=true", data="\n".join(table(*models))).status_code
        == 201
    )
    for text in TEXTS:
        for old, new in zip(before[text], answers(text), strict=True):
            assert old, text
            assert {part for part in new if not part.startswith("acme:")} == old, text
    assert all(f"acme:{models[0]}" in found for found in answers("SFU1605"))


@pytest.mark.parametrize(("model", "size"), [("SFS1605", "15,5"), ("2005", "25,4")])
def test_a_name_keeps_its_size_when_an_imported_part_of_another_has_it(client, model, size):
    def answers(text):
        return [client.get(path, query_string={name: text, "limit": 200}).json for path, name in ROUTES]

    def ids(answer):
        return {each.get("part", each)["id"] for each in answer["items"]}

    before = answers(model)
    client.post("/v1/catalogues?maker=Acme&activate=true", data=f"{HEAD}\n{model},{size},8100,16400\n")
    for old, new, own in zip(before, answers(model), answers(f"Acme {model}"), strict=True):
        assert set() < ids(old) <= ids(new)
        assert not ids(old) & ids(own)
        assert "size_in_name" in [note["code"] for note in new["reading"]["notes"]]
