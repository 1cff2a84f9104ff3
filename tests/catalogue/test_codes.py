import re
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from msgspec.structs import replace

from ballscrew.catalogue.bundled import bundled_edition, bundled_names, default_editions
from ballscrew.catalogue.codes import Order, matching_offers, read_code, read_shaft, write_code
from ballscrew.catalogue.model import Edition, Offer, Part
from ballscrew.errors import InputError

# Every code with a length that THK's catalogue prints, as it is spaced there.
THK_PRINTED = (Path(__file__).parent / "thk_printed_codes.txt").read_text().splitlines()
# Its worked examples still use BIF names from before the V series.
THK_WITHDRAWN = ("BIF4010-10", "BIF2505-5", "BIF3205-10")


def read(text):
    return read_code(text, default_editions())


def refusal(text, editions=None):
    with pytest.raises(InputError) as raised:
        read_code(text, editions or default_editions(), "/part")
    [fault] = raised.value.faults
    assert fault.pointer == "/part"
    return fault.detail


def shop(maker, *models, grades=("C7", "7"), clearances=("P0", "7", None)):
    parts = tuple(
        Part(
            id=f"{maker.lower().replace(' ', '-')}:{model}",
            series="S",
            model=model,
            offer_set="all",
            nominal_diameter_mm=16,
            lead_mm=5,
            hands=("right", "left"),
        )
        for model in models
    )
    offers = tuple(Offer(offer_set="all", grade=g, clearance=c) for g in grades for c in clearances)
    return Edition(name="shop", maker=maker, parts=parts, offers=offers)


def test_every_code_that_thk_prints_is_read():
    codes = [code for code in THK_PRINTED if not code.startswith(("TS", *THK_WITHDRAWN))]
    assert len(codes) == 340
    for code in codes:
        edition, part, order = read(code)
        compact = code.replace(" ", "").replace("GO", "G0")
        length, grade = re.search(r"\+(\d+)L(C\d)", compact).groups()
        assert (order.overall_length_mm, order.grade) == (float(length), grade), code
        assert compact.startswith(part.model.removesuffix("T")), code
        assert write_code(edition, part, order).replace(" ", "") == compact


@pytest.mark.parametrize("code", [code for code in THK_PRINTED if code.startswith(THK_WITHDRAWN)])
def test_a_printed_code_without_a_row_says_so_and_offers_its_successor(code):
    name = next(name for name in THK_WITHDRAWN if code.startswith(name))
    successor = name.replace("-", "V-")
    assert f"{name}, which the edition thk does not list; the nearest names are thk:{successor}" in refusal(
        code
    )


@pytest.mark.parametrize(
    ("code", "part_id", "fields"),
    [
        ("BIF2505V-5 QZ WW G0 +1000L C5", "thk:BIF2505V-5", {"lubricator": True, "seal_symbol": "WW"}),
        ("SDA1510V Z -3 TT G0 +600L C5", "thk:SDA1510VZ-3", {"seal_symbol": "TT", "clearance": "G0"}),
        (
            "BLK3232-3.6 ZZ +1500L C7 T H1K",
            "thk:BLK3232-3.6T",
            {"shaft_ends": "H1K", "manufacture": "rolled"},
        ),
        ("BLK3232-3.6G0+1426LC5", "thk:BLK3232-3.6", {"clearance": "G0"}),
        ("BLK3232-3.6 ZZ", "thk:BLK3232-3.6T", {"seal_symbol": "ZZ"}),
        ("BTK1405V-2.6 ZZ", "thk:BTK1405V-2.6", {"seal_symbol": "ZZ", "grade": None}),
        ("WTF2040-2 +1000L T", "thk:WTF2040-2", {"grade": "C10"}),
        ("BIF2505V-5RRGO+420LC5-H2KG", "thk:BIF2505V-5", {"shaft_ends": "H2K", "flange_orientation": "G"}),
        (
            "BLR2020-3.6 K UU G1 +1000L C5",
            "thk:BLR2020-3.6",
            {"flange_orientation": "K", "seal_symbol": "UU"},
        ),
        ("BLR2020-3.6 GT +1000L C5", "thk:BLR2020-3.6", {"flange_orientation": None, "clearance": "GT"}),
        ("BNK0401-3G0+77LC3Y M", "thk:BNK0401-3", {"stainless": True, "shaft_ends": "Y"}),
        ("MDK0401-3 GT +95L C5 A", "thk:MDK0401-3", {"clearance": "GT", "shaft_ends": "A"}),
        (
            "VFE R 20 20 3 D F C7 2000 P0",
            "nbs:VFE2020-3",
            {"manufacture": "rolled", "grade": "C7", "overall_length_mm": 2000, "clearance": "P0"},
        ),
        ("VFU (L) 2005 D PO", "nbs:VFU2005", {"hand": "left", "clearance": "P0", "flange_cut": "D"}),
        ("VFU R 16 5 N F C10 500 P0", "nbs:VFU1605", {"grade": "C10", "overall_length_mm": 500}),
        ("VFU R 16 05 D G C1 1000 P2", "nbs:VFU1605", {"grade": "C1", "overall_length_mm": 1000}),
        ("VFK 082,5", "nbs:VFK082.5", {}),
        ("VFI L 20 5T", "nbs:VFI205T", {"hand": "left"}),
        ("4VNBK1 40x10L-Z x 900 x 700 x 5", "avia:4VNBK1-40x10-Z", {"hand": "left", "grade": "5"}),
        ("3VNBK1 16x5", "avia:3VNBK1-16x5", {"grade": None}),
        ("10.1605.3", "ipiranga:10.1605.3", {"grade": None}),
        ("18 1605 3", "ipiranga:18.1605.3", {}),
        ("18.1605.3 IT5 1200 mm", "ipiranga:18.1605.3", {"grade": "IT5", "overall_length_mm": 1200}),
        ("THK wtf 2040 2", "thk:WTF2040-2", {}),
        ("thk:BLK1510-5.6T", "thk:BLK1510-5.6T", {}),
        ("THK:blk1510-5.6", "thk:BLK1510-5.6", {}),
    ],
)
def test_a_code_gives_its_part_and_symbols(code, part_id, fields):
    _, part, order = read(code)
    assert part.id == part_id
    assert {field: getattr(order, field) for field in fields} == fields


@pytest.mark.parametrize("code", ["3VNBK3-40x10x1000x800x3", "3 VNB K3 40x10 x 1000 x 800 x 3"])
def test_avias_example_is_in_the_polish_edition_only(code):
    edition, part, order = read_code(code, [bundled_edition("avia-pl")])
    assert order == Order(grade="3", hand="right", overall_length_mm=1000, thread_length_mm=800)
    assert write_code(edition, part, order) == "3VNBK3-40x10x1000x800x3"
    assert "which the edition avia-en does not list" in refusal(code)


@pytest.mark.parametrize("code", ["VFU R 20 10 D F C7 2000 P0", "VFU (L) 2010 D PO"])
def test_nbss_examples_name_a_size_that_has_no_row(code):
    assert "names NBS VFU2010, which the edition nbs does not list; the nearest" in refusal(code)


@pytest.mark.parametrize(
    ("code", "size", "grade", "length_mm"),
    [
        ("TS 14 05 +500L C7", (14, 5), "C7", 500),
        ("TS2505+500L-H2K", (25, 5), "C10", 500),
        ("TS2505+500L-J2K", (25, 5), "C10", 500),
        ("SR (L) 2010 F C7 2000", (20, 10), "C7", 2000),
    ],
)
def test_a_shaft_alone_is_read_but_is_no_part(code, size, grade, length_mm):
    shaft = read_shaft(code, default_editions())
    assert (shaft.size, shaft.order.grade, shaft.order.overall_length_mm) == (size, grade, length_mm)
    assert "shaft without a nut" in refusal(code)


@pytest.mark.parametrize(
    ("part_id", "order", "code"),
    [
        (
            "nbs:VFE2020-3",
            Order(grade="C7", manufacture="rolled", clearance="P0", overall_length_mm=2000),
            "VFE R 20 20 3 D F C7 2000 P0",
        ),
        (
            "thk:WTF2040-2",
            Order(grade="C7", overall_length_mm=1200, seal_symbol="ZZ"),
            "WTF2040-2 ZZ +1200L C7 T",
        ),
        (
            "thk:BNK2010-2.5",
            Order(grade="C7", clearance="G2", overall_length_mm=699),
            "BNK2010-2.5RRG2+699LC7Y",
        ),
        ("thk:BNS2525", Order(grade="C5", clearance="G0", overall_length_mm=600), "BNS2525 +600L C5"),
        ("ipiranga:18.1605.3", Order(grade="IT7", overall_length_mm=800), "18.1605.3 / IT7 / 800 mm"),
    ],
)
def test_codes_are_written_as_the_makers_print_them(part_id, order, code):
    edition, part, _ = read(part_id)
    assert write_code(edition, part, order) == code


def assert_comes_back(edition, part, offer, hand, editions, **symbols):
    order = Order(
        grade=offer.grade,
        manufacture=offer.manufacture,
        clearance=offer.clearance,
        hand=hand,
        overall_length_mm=1050,
        thread_length_mm=900,
        **symbols,
    )
    code = write_code(edition, part, order)
    back = read_code(code, editions)
    assert (back.part, back.order.overall_length_mm, back.order.hand or "right") == (part, 1050, hand), code
    assert {field: getattr(back.order, field) for field in symbols} == symbols, code
    return code, back


@pytest.mark.parametrize("name", bundled_names())
def test_writing_then_reading_gives_back_every_variant(name):
    edition = bundled_edition(name)
    editions = [edition, *default_editions()]
    for part in edition.parts:
        for offer in edition.offers_by_set[part.offer_set]:
            for hand in part.hands:
                code, back = assert_comes_back(edition, part, offer, hand, editions)
                assert matching_offers(back) == [offer], code


def test_every_seal_and_lubricator_comes_back():
    thk = bundled_edition("thk")
    for fitting in thk.fittings:
        part = thk.parts_by_id[fitting.part]
        symbols = {"seal_symbol": fitting.symbol or None, "lubricator": fitting.lubricator}
        assert_comes_back(thk, part, thk.offers_by_set[part.offer_set][0], "right", [thk], **symbols)


@pytest.mark.parametrize("maker", ["Acme Motion", "THK", "NBS", "AVIA", "IPIRANGA"])
def test_an_imported_table_with_its_own_names_and_symbols_comes_back(maker):
    models = ("SFU1605", "SFU1605-4", "R16/5 (a+b)", "A-11", "A1-1", "VFU1605", "WTF2040-2", "3VNBK1-16x5")
    edition = shop(maker, *models, grades=("C7", "7", None))
    editions = [edition, *(other for other in default_editions() if other.maker != maker)]
    for part in edition.parts:
        for offer in edition.offers:
            for hand in part.hands:
                code, back = assert_comes_back(edition, part, offer, hand, editions)
                assert (back.order.grade, back.order.clearance) == (offer.grade, offer.clearance), code


@pytest.mark.parametrize(
    ("printed", "typed"),
    [
        ("DIK2005-6 RR G0 +500L C5", "dik 2005–6 rr go + 500 l c5"),
        ("DIK2005-6 RR G0 +500L C5", "ＤＩＫ２００５-６\u00a0RRGO+500LC5\u200b\n"),
        ("WTF3060-3 ZZ +1500L C7 T H1K", "wtf3060-3zz+1500lc7t-h1k"),
        ("VFU R 16 05 D F C7 2000 P0", "vfur1605dfc72000po"),
        ("3VNBK3-32x10x1000x800x5", "3vnbk3 32×10 × 1000 X 800 × 5"),
        ("18.1605.3 / IT7 / 800 mm", "18.1605.3 it7 800MM"),
    ],
)
def test_spelling_does_not_matter(printed, typed):
    assert read(typed)[1:] == read(printed)[1:]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("WTF2040-9", "the nearest names are thk:WTF2040-"),
        ("thk:WTF2040", "the nearest names are thk:WTF2040-2, thk:WTF2040-3"),
        ("3VNBC1 50x10", "the nearest names are avia:3VNBC1-50x10-Z"),
        ("SFU1605", "gives a size, 16x5, not a part"),
        ("WTF2040-2 +1000L C9 T", "is not a part or an ordering code"),
        ("WTF2040-2 +0L C7 T", "is not a part or an ordering code"),
        ("18.1605.31000 mm", "is not a part or an ordering code"),
        ("nbs:WTF2040-2", "is not a part or an ordering code"),
        ("3VNBK1-16x5x500x600x5", "thread longer than its shaft"),
        ("", "is not a part or an ordering code"),
        ("x" * 301, "limit of 300 characters"),
    ],
)
def test_what_cannot_be_read_is_refused_with_the_cause(text, cause):
    assert cause in refusal(text)


def test_a_name_that_two_makers_use_needs_the_maker():
    editions = [shop("Other", "VFU1605"), shop("Acme", "VFU1605")]
    assert "other:VFU1605, acme:VFU1605" in refusal("VFU 1605", editions)
    assert read_code("Acme VFU 1605", editions).part.id == "acme:VFU1605"


def test_a_code_can_ask_for_what_the_maker_does_not_offer():
    designation = read("VFU R 16 05 D F C7 800 P0")
    assert len(matching_offers(designation)) == 1
    for change in ({"hand": "left"}, {"grade": "C3"}, {"clearance": "P4"}):
        assert matching_offers(designation._replace(order=replace(designation.order, **change))) == []


@settings(max_examples=150, deadline=None)
@given(
    st.sampled_from(["", "VFU", "SR", "TS", "BNK1205-2.5", "3VNBK1-", "thk:", "18.1605.3"]),
    st.text(max_size=12),
)
def test_any_text_is_read_or_refused(start, rest):
    try:
        outcome = read(start + rest).part.id
    except InputError as error:
        outcome = error.faults[0].detail
    assert outcome
