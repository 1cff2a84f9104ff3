"""THK's ordering rules and special limits, against values read from the catalogue."""

import pytest

from ballscrew.catalogue.bundled import bundled_edition

THK = bundled_edition("thk")


def part(model):
    return THK.parts_by_id[f"thk:{model}"]


def offers(model):
    return {(offer.clearance, offer.grade): offer for offer in THK.offers_by_set[part(model).offer_set]}


def series(*names):
    parts = [part for part in THK.parts if part.series in names]
    assert {part.series for part in parts} == set(names)
    return parts


@pytest.mark.parametrize(
    ("model", "clearance", "grade", "length_mm"),
    [
        ("BIF2505V-5", "G0", "C5", 2000),  # by grade and diameter
        ("BNF2505V-5", "G3", "C7", 2400),
        ("BNF2505V-5", "G2", "C7", 1000),  # tighter by clearance
        ("BNF2505V-5", "GT", "C2", 800),
        ("MBF0602-2.7", "G3", "C7", 290),  # by model
        ("BLK0808-3.2", "G3", "C5", 410),
        ("EBB3205V-4", "G1", "Ct5", 900),
        ("HBN10016K-10", "G2", "C3", 3000),  # the high-load series' standard length
        ("WTF2040-2", None, "C7", 2000),
        ("WTF2040-2", None, "C10", 2200),
        ("MTF1402-3.7", None, "C7", 700),
        ("JPF1605-4", "G0", "C7", 1000),
    ],
)
def test_the_longest_shaft_is_the_tightest_printed_limit(model, clearance, grade, length_mm):
    offer = offers(model)[clearance, grade]

    assert (offer.max_length_mm, offer.length_assumed) == (length_mm, False)


@pytest.mark.parametrize(
    ("model", "length_mm"),
    [("SDA3110V-5", 2950), ("SDAN3810V-5", 3650), ("EPB2806V-6", 2700), ("JPF2806-6", 2000)],
)
def test_a_size_that_the_length_tables_do_not_settle_has_an_assumed_limit(model, length_mm):
    offer = offers(model)["G0", "C7"]

    assert (offer.max_length_mm, offer.length_assumed) == (length_mm, True)


@pytest.mark.parametrize(
    ("model", "clearance", "grade"),
    [
        ("DIK1404-4", "G0", "C7"),  # not up to 14 mm
        ("DK2005-3", "GT", "C7"),  # the clearance would be partly negative
        ("BNF8010-5", "GT", "C5"),
        ("BLK0808-3.2", "G3", "C1"),
        ("EBB5010V-4", "G0", "Ct7"),
        ("BTK1006V-2.6", None, "C10"),
        ("BLK0808-3.2T", None, "C8"),
        ("BNK2010-2.5", "G0", "C7"),
    ],
)
def test_what_thk_does_not_make_is_not_offered(model, clearance, grade):
    assert (clearance, grade) not in offers(model)


@pytest.mark.parametrize(
    ("model", "clearances"),
    [
        ("SBK2525-3.6", {"G0"}),
        ("SDA1510V-3", {"G0", "GT"}),
        ("SDA1205VZ-3", {"G0", "GT", "G1", "G2", "G3"}),
        ("HBN3210-5", {"G2"}),
        ("SBKH8050-7.6", {"G1", "G2", "G3"}),
        ("BNK0810-3", {"GT", "G2"}),
        ("BNK1208-2.6", {"G2"}),
        ("BNS2020V", {"G1"}),
    ],
)
def test_a_series_comes_in_its_own_clearances(model, clearances):
    assert {clearance for clearance, _ in offers(model)} == clearances


@pytest.mark.parametrize(
    ("model", "play_mm"),
    [("BTK1006V-2.6", 0.05), ("BLK1010-3.2T", 0.1), ("BTK4512V-5.3", 0.17), ("BNT4512-5.3T", 0.2)],
)
def test_a_rolled_nut_has_the_play_of_its_own_row(model, play_mm):
    assert {offer.axial_play_mm for offer in offers(model).values()} == {play_mm}


@pytest.mark.parametrize(
    ("model", "basis", "share"),
    [
        ("BIF2505V-5", "preload", 0.1),
        ("BNF2505V-5", "load", 0.3),
        ("SDA2505V-3", "load", 0.3),
        ("EPB3205V-6", "preload", 0.08),
        ("EBB3205V-6", "load", 0.24),
    ],
)
def test_stiffness_has_the_reference_force_of_its_series(model, basis, share):
    assert (part(model).stiffness_basis, part(model).stiffness_reference_share) == (basis, share)


def test_high_load_nuts_carry_12_to_17_percent_of_their_static_rating():
    shares = [
        p.permissible_load_n / p.static_load_n for p in series("HBN-V", "HBN-K", "HBN-KA", "HBN", "SBKH")
    ]

    assert (round(min(shares), 2), round(max(shares), 2)) == (0.12, 0.17)


def test_jpf_takes_a_tenth_of_its_rating_in_reverse():
    assert {(p.preload_kind, p.reverse_load_share) for p in series("JPF")} == {("spring", 0.1)}


def test_a_rotary_nut_is_limited_by_its_own_bearing_in_grease():
    nut = part("BLR2020-3.6")

    assert (nut.turning, nut.nut_diameter_mm, nut.dynamic_load_n) == ("nut", 62, 11100)
    assert (nut.bearing_dynamic_load_n, nut.bearing_static_load_n, nut.bearing_speed_rpm) == (
        26800,
        29300,
        3200,
    )
    assert sum(p.bearing_speed_rpm < p.max_speed_rpm for p in THK.parts if p.bearing_speed_rpm) == 19


def test_spacer_balls_lower_the_ratings_of_ten_preloaded_bnk():
    lowered = {offer.offer_set for offer in THK.offers if offer.dynamic_load_n}
    preloaded = offers("BNK2010-2.5")["G0", "C5"]

    assert len(lowered) == 10
    assert (preloaded.dynamic_load_n, preloaded.static_load_n, preloaded.nut_stiffness_n_um) == (
        7000,
        11000,
        110,
    )
    assert (part("BNK2010-2.5").dynamic_load_n, part("BNK2010-2.5").static_load_n) == (11100, 22000)


def test_a_bnk_has_its_stock_lengths_or_promises_no_length():
    for bnk in series("BNK"):
        shafts = THK.finished_shafts_by_part.get(bnk.id, [])
        longest_mm = max((shaft.overall_length_mm for shaft in shafts), default=None)

        assert {offer.max_length_mm for offer in offers(bnk.model).values()} == {longest_mm}
        assert all(shaft.stroke_mm < shaft.thread_length_mm < shaft.overall_length_mm for shaft in shafts)
    lengths_mm = [shaft.overall_length_mm for shaft in THK.finished_shafts]
    assert (min(lengths_mm), max(lengths_mm)) == (77, 1851)


def test_the_unreadable_wgf_row_stays_empty_and_shifts_no_other():
    assert (part("WGF0812-3").dynamic_load_n, part("WGF0812-3").nut_diameter_mm) == (None, 18)
    assert (part("WGF1520-1.5").nut_diameter_mm, part("WGF1520-1.5").nut_length_mm) == (32, 45)


@pytest.mark.parametrize(
    ("model", "symbol", "lubricator", "length_mm", "on_request"),
    [
        ("BIF2505V-5", "WW", False, None, False),
        ("BIF2505V-5", "WW", True, 120, False),
        ("BLK3232-3.6", "WW", False, 77.6, False),
        ("BLK1616-3.6", "", True, 89, False),
        ("BLK1616-3.6", "WW", True, None, True),
        ("WTF2040-2", "ZZ", False, 48.5, False),  # 3.5 mm at each end
        ("SDA2510VZ-3", "CC", False, 41, False),
        ("HBN3210-5", "RR", True, None, True),
    ],
)
def test_a_fitting_has_its_nut_length_and_availability(model, symbol, lubricator, length_mm, on_request):
    fittings = {
        (fitting.symbol, fitting.lubricator): fitting for fitting in THK.fittings_by_part[f"thk:{model}"]
    }

    fitting = fittings[symbol, lubricator]

    assert (fitting.nut_length_mm, fitting.on_request) == (length_mm, on_request)


def test_a_lubricator_from_the_range_always_has_its_size():
    lubricators = [fitting for fitting in THK.fittings if fitting.lubricator and not fitting.on_request]

    assert lubricators
    assert all(fitting.nut_length_mm and fitting.outer_diameter_mm for fitting in lubricators)


def test_mtf_takes_no_seal():
    assert {fitting.seal for p in series("MTF") for fitting in THK.fittings_by_part[p.id]} == {"none"}
