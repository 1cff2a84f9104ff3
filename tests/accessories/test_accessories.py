import jsonschema_rs
import msgspec
import pytest

from ballscrew.catalogue.accessories.supports import fixed_units_for, support_units
from ballscrew.catalogue.bundled import bundled_edition, bundled_names, default_editions
from ballscrew.engine.accessories import Duty, accessories
from ballscrew.results import as_document
from ballscrew.results.accessories import Accessories
from ballscrew.schemas.records import schema_of
from ballscrew.schemas.validation import json_schema

DUTY = Duty(
    grade="C5",
    manufacture="ground",
    preload_n=None,
    preload_torque_nm=None,
    thread_length_mm=900,
    overall_length_mm=1100,
    stroke_mm=700,
    max_speed_rpm=1000,
    mean_speed_rpm=500,
    mean_load_n=500,
    temperature_c=None,
    ends="fixed-supported",
    support_unit=None,
)
THK_40 = "thk:BIF4010V-10"
AVIA_40 = "avia:4VNBK3-40x5"


def find(part_id):
    return next((e, e.parts_by_id[part_id]) for e in default_editions() if part_id in e.parts_by_id)


def documented(edition, part, duty):
    return as_document(accessories(edition, part, duty))


def of(part_id, **duty):
    return documented(*find(part_id), DUTY._replace(**duty))


def band(part_id, grade, torque_nm, length_mm, **duty):
    preloaded = {"preload_n": 3000, "preload_torque_nm": torque_nm, "thread_length_mm": length_mm}
    return of(part_id, grade=grade, **preloaded, **duty)["preload"]


def test_thk_drag_torque_example():
    preload = band(THK_40, "C3", 0.865, 1300)
    assert preload["tolerance_percent"] == 30
    assert preload["min_drag_torque_nm"] == pytest.approx(0.606, abs=0.001)
    assert preload["max_drag_torque_nm"] == pytest.approx(1.125, abs=0.001)


@pytest.mark.parametrize(
    ("part_id", "grade", "torque_nm", "length_mm", "percent"),
    [
        (THK_40, "C3", 1.0, 1600, 30),
        (THK_40, "C3", 1.01, 1600, 25),
        (THK_40, "C3", 1.0, 1601, 35),
        (THK_40, "C2", 1.0, 1600, 30),
        (THK_40, "C3", 1.0, 2400, None),
        (THK_40, "C5", 3.0, 4500, 35),
        (THK_40, "C3", 0.2, 1000, None),
        (THK_40, "C7", 0.5, 1000, None),
        (AVIA_40, "1", 0.1, 1000, 35),
        (AVIA_40, "3", 7.0, 2400, 20),
        (AVIA_40, "5", 0.8, 2500, 45),
        (AVIA_40, "5", 0.5, 2500, None),
        ("nbs:WFU4005", "C5", 1.0, 1000, None),
    ],
)
def test_drag_torque_bands_and_their_edges(part_id, grade, torque_nm, length_mm, percent):
    assert band(part_id, grade, torque_nm, length_mm)["tolerance_percent"] == percent


def test_thk_promises_its_rolled_screws_no_band_and_no_runouts():
    assert band("thk:JPF4010-6", "C7", 1.0, 1000, manufacture="rolled")["tolerance_percent"] is None
    assert of("thk:JPF4010-6", grade="C7", manufacture="rolled")["runouts"] is None


def test_a_nut_with_play_has_no_preload_to_order():
    assert of("thk:WTF2040-2")["preload"] is None


@pytest.mark.parametrize(
    ("part_id", "names"),
    [
        ("thk:WTF2040-2", ["EK15", "FK15", "BK15"]),
        ("nbs:VFU2505", ["EK15", "FK15", "BK17"]),
        ("ipiranga:18.3205.4", ["BK20", "EK20", "FK20"]),
        ("ipiranga:18.6310.6", []),
        ("thk:BNK0401-3", ["EK4", "FK4"]),
        ("thk:BNK1004-2.5", ["EK10", "FK10", "BK10"]),
        ("thk:BNK2520-3.6", ["EK20", "FK20"]),
        ("thk:DIR2005-6", []),
    ],
)
def test_support_units_suit_the_shaft_or_its_finished_ends(part_id, names):
    assert [unit.name for unit in fixed_units_for(find(part_id)[1]) if unit.maker == "THK"] == names


def test_support_unit_figures():
    unit = support_units()["BK20"]
    assert (unit.dynamic_load_n, unit.permissible_load_n, unit.stiffness_n_um) == (12_700, 7_550, 140)
    assert (unit.drive_end_diameter_mm, unit.lock_nut, unit.shaft_end_shapes) == (
        17,
        "RN20",
        ("J1", "J2", "J3"),
    )
    assert not hasattr(support_units()["BF20"], "dynamic_load_n")  # its rating is radial


def test_units_too_weak_for_the_force_are_left_out_unless_rated():
    def names(**duty):
        units = of("nbs:VFU2505", **duty)["supports"]["units"]
        return [unit["name"] for unit in units if support_units()[unit["name"]].maker == "THK"]

    assert names(max_force_n=4001) == ["BK17"]
    assert names(max_force_n=4001, support_unit="FK15") == ["FK15", "BK17"]
    assert names(required_journal_diameter_mm=12.1) == ["BK17"]
    assert names(support_unit="BK12") == ["BK12", "EK15", "FK15", "BK17"]
    assert names(max_force_n=5851) == []  # which leaves HIWIN's
    assert of("nbs:VFU2505", max_force_n=100_000)["supports"] is None


def test_a_standard_journal_too_thin_for_the_torque_is_marked():
    assert of(AVIA_40, required_journal_diameter_mm=25)["journal"]["unsuitable"] is None
    assert "26.0 mm" in of(AVIA_40, required_journal_diameter_mm=26)["journal"]["unsuitable"]


@pytest.mark.parametrize(
    ("ends", "far_end"), [("fixed-free", None), ("fixed-supported", "EF15"), ("fixed-fixed", "EK15")]
)
def test_the_far_end_follows_the_mounting(ends, far_end):
    unit = of("thk:WTF2040-2", ends=ends)["supports"]["units"][0]
    assert (unit["far_end"] and unit["far_end"]["name"]) == far_end


def test_brackets_are_for_finished_screws_and_journals_for_avia():
    assert of("thk:BNK1510-5.6")["nut_bracket"]["name"] == "MC1408"
    assert of(THK_40)["nut_bracket"] is of(THK_40)["journal"] is None
    journal = of(AVIA_40)["journal"]
    assert (journal["drive_end_diameter_mm"], journal["lock_nut_thread"]) == (25, "M30×1.5")


def test_thk_lubrication_goes_by_diameter_and_distance():
    lubrication = of("thk:WTF2040-2")["lubrication"]
    assert (lubrication["oil"]["amount_cm3"], lubrication["oil"]["interval_min"]) == (0.1, 3)
    # 500 rpm on a lead of 40 mm is 1.2 km an hour.
    assert lubrication["grease"]["interval_h"] == pytest.approx(100 / 1.2)
    assert of("thk:WTF2040-2", mean_speed_rpm=0)["lubrication"]["grease"]["interval_h"] is None


@pytest.mark.parametrize(
    ("share", "speed_rpm", "classes", "additives", "grease_h", "oil_min"),
    [
        (0.1, 400, [1, 2, 3], False, 200, 45),
        (0.1, 800, [1], False, 200, 45),
        (0.25, 600, [0, 2], True, 100, 30),
        (0.6, 700, [0], True, 50, 15),
    ],
)
def test_ipiranga_lubrication_goes_by_load_and_speed(share, speed_rpm, classes, additives, grease_h, oil_min):
    load_n = share * find("ipiranga:18.6310.6")[1].dynamic_load_n
    lubrication = of("ipiranga:18.6310.6", mean_load_n=load_n, max_speed_rpm=speed_rpm)["lubrication"]
    grease, oil = lubrication["grease"], lubrication["oil"]
    assert (grease["nlgi_classes"], grease["pressure_additives"]) == (classes, additives)
    assert (grease["amount_cm3"], grease["interval_h"]) == (1.03, grease_h)
    assert (oil["amount_cm3"], oil["interval_min"]) == (3.15, oil_min)


def test_ipiranga_lists_no_grease_above_800_rpm():
    lubrication = of("ipiranga:18.1605.3", max_speed_rpm=801)["lubrication"]
    assert (lubrication["lubricant"], lubrication["grease"]) == ("oil", None)


@pytest.mark.parametrize(
    ("duty", "words"),
    [({"temperature_c": 51}, "50 °C"), ({"temperature_c": -11}, "-10"), ({"stroke_mm": 100}, "stroke")],
)
def test_the_lubricator_is_marked_where_it_does_not_suit(duty, words):
    options = of(THK_40, **duty)["seals"]["options"]
    assert {option["lubricator"] for option in options} == {True, False}
    for option in options:
        assert words in option["unsuitable"] if option["lubricator"] else option["unsuitable"] is None
    assert not any(option["unsuitable"] for option in of(THK_40, temperature_c=50)["seals"]["options"])


@pytest.mark.parametrize(
    ("part_id", "grade", "length_mm", "limits_um"),
    [
        (THK_40, "C3", 1000, [21, 15, 8, 6, None]),
        (THK_40, "C3", 1001, [24, 16, 8, 6, None]),
        (THK_40, "C7", 1000, [None, None, None, None, 50]),
        (AVIA_40, "5", 1000, [40, 35, 23, 8, None]),
        ("ipiranga:18.1605.3", "IT7", 1000, [91, None, 52, None, None]),
    ],
)
def test_lead_tolerances(part_id, grade, length_mm, limits_um):
    tolerance = of(part_id, grade=grade, thread_length_mm=length_mm)["lead_tolerance"]
    assert [value for name, value in tolerance.items() if name.endswith("_um")] == limits_um


@pytest.mark.parametrize(
    ("part_id", "grade", "limits_um"),
    [
        # THK's own run-out example reads 0.012 mm for this screw.
        (
            "thk:DIK2005-6",
            "C5",
            {"raceway": 12, "drive_end": 12, "shoulder": 5, "flange_face": 11, "nut_body": 15},
        ),
        ("thk:BNT2010-2.6", "C3", {"raceway": 9, "drive_end": 9, "shoulder": 4, "nut_face_parallelism": 10}),
        (AVIA_40, "3", {"shaft": 35}),
        ("ipiranga:10.1605.3", "IT7", {"bearing_seat": 40, "drive_end": 12, "shoulder": 6, "nut_body": 20}),
    ],
)
def test_runouts_cover_the_features_that_the_screw_has(part_id, grade, limits_um):
    runouts = of(part_id, grade=grade)["runouts"]
    assert {
        name.removesuffix("_um"): value for name, value in runouts.items() if name != "source"
    } == limits_um


def closed(schema):
    """The schema with undocumented fields refused."""
    if isinstance(schema, list):
        return [closed(item) for item in schema]
    if not isinstance(schema, dict):
        return schema
    inner = {key: closed(value) for key, value in schema.items()}
    return {**inner, "additionalProperties": False} if "properties" in schema else inner


@pytest.mark.parametrize("name", bundled_names())
def test_every_part_in_every_grade_gets_a_documented_answer(name):
    validator = jsonschema_rs.Draft202012Validator(closed(json_schema(schema_of(Accessories))))
    edition = bundled_edition(name)
    for part in edition.parts:
        for grade in (None, *edition.grades_by_name):
            result = documented(
                edition, part, DUTY._replace(grade=grade, preload_n=1000, preload_torque_nm=0.7)
            )
            validator.validate(result)
            assert result["lubrication"]["oil"]["amount_cm3"] or part.nominal_diameter_mm > 100


def test_an_unknown_maker_gets_thks_general_guidance_and_no_promises():
    edition, part = find("nbs:VFU2505")
    result = documented(msgspec.structs.replace(edition, maker="Acme", grades=()), part, DUTY)
    assert result["lubrication"]["source"].startswith("THK")
    assert result["lead_tolerance"] is result["runouts"] is None
