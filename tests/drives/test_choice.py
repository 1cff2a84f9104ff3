"""The choice of motor and ratio, the required motor and coupling, and the chart."""

import math

import pytest

from tests.support.applications import patched
from tests.support.calculating import SCREW, answer, application, notes, rate, refusal, select, summary
from tests.support.motors import by_trying_all, servo, with_given

DRIVE = "/application/drive"
# 2,000 N steadily on a lead of 10 mm at an efficiency of 0.9 take 3.54 N·m, and 200 mm/s are 1,200 rpm.
PUSHING = {"cycle": {"process_force_n": 2000, "return_force_n": 2000}, "requirements": {"life_h": 100}}
ARM_M = 0.01 / (2 * math.pi)
BRIEF = {"detail": "summary"}


def pushing(request=BRIEF, **drive):
    return rate(SCREW, request, drive=drive, **PUSHING)


@pytest.mark.parametrize(
    ("motors", "ratios", "chosen"),
    [
        ([servo("L", 8), servo("S", 2), servo("M", 4)], [1], ("M", 1)),
        ([servo("L", 8), servo("S", 2), servo("M", 4)], [1, 2], ("S", 2)),
        ([servo("S", 2), servo("XS", 1)], [1, 2, 5], ("S", 2)),  # 5 would be 6,000 rpm
        ([servo("heavy", 4, motor_inertia_kg_m2=1e-3), servo("light", 4)], [1], ("light", 1)),
        ([servo("L", 8)], [2, 0.8, 1.5], ("L", 0.8)),
        ([servo("first", 4), servo("second", 4)], [1], ("first", 1)),
    ],
)
def test_the_order_is_torque_then_rotor_then_ratio(motors, ratios, chosen):
    result = pushing(motors=motors, gear_ratios=ratios)
    assert (result["verdict"], *result["drive"].values()) == ("pass", *chosen)


def test_ratios_alone_are_chosen_for_the_motor_given():
    assert pushing(gear_ratios=[1, 2, 3], motor_rated_torque_nm=2)["drive"] == {
        "motor": None,
        "gear_ratio": 2,
    }


def test_without_an_offer_there_is_no_drive():
    assert "drive" not in pushing(motor_rated_torque_nm=5)


def test_one_motor_of_the_list_can_be_kept():
    result = pushing(motors=[servo("S", 2), servo("M", 4)], motor="S")
    assert (result["verdict"], result["drive"]["motor"]) == ("fail", "S")


def test_where_none_passes_the_nearest_is_named_with_the_reason_and_advice():
    request = {"application": application(drive={"motors": [servo("XS", 1), servo("S", 3)]}, **PUSHING)}
    result = answer(request := request | {"custom_part": SCREW})
    assert (result["verdict"], result["drive"]["motor"], result["drive"]["unmet"]) == (
        "fail",
        "S",
        ["rms_torque"],
    )
    assert "The nearest is S at a ratio of 1. RMS torque: 3.5" in result["drive"]["message"]
    advice = notes(result, "advice")
    for code in ("gear_ratio", "stronger_motor"):
        assert summary(patched(request, advice[code]["patch"]))["verdict"] == "pass"


def test_a_screw_that_fails_by_itself_still_gets_the_least_motor_that_would_do():
    result = rate(
        SCREW,
        BRIEF,
        **PUSHING | {"requirements": {"life_h": 1e7}},
        drive={"motors": [servo("L", 8), servo("M", 4)]},
    )
    assert (result["verdict"], result["drive"]) == ("fail", {"motor": "M", "gear_ratio": 1})


@pytest.mark.parametrize(
    ("field", "unknown"),
    [
        ("motor_rated_torque_nm", ["rms_torque"]),
        ("motor_peak_torque_nm", ["peak_torque"]),
        ("motor_speed_rpm", ["motor_speed"]),
        ("motor_inertia_kg_m2", ["peak_torque", "rms_torque"]),
    ],
)
def test_a_missing_figure_wins_no_pass(field, unknown):
    lacking = servo("lacking", 4, **{field: None})
    assert pushing(motors=[lacking, servo("whole", 20)])["drive"] == {"motor": "whole", "gear_ratio": 1}
    alone = pushing(None, motors=[lacking, servo("weak", 1)])
    assert (alone["verdict"], alone["drive"]["unmet"]) == ("unknown", unknown)
    assert "entry in the list lacks the" in alone["drive"]["message"]


def test_no_rotor_escapes_a_limit_on_the_inertia_ratio():
    assert (
        pushing(motors=[servo("M", 4, motor_inertia_kg_m2=None)], max_inertia_ratio=5)["verdict"] == "unknown"
    )
    tiny = {"motor_inertia_kg_m2": 1e-6}
    motors = [servo("unlimited", 4, **tiny), servo("limited", 8, max_inertia_ratio=10)]
    assert pushing(motors=motors)["drive"]["motor"] == "limited"


def test_a_motors_own_limit_does_not_loosen_the_users():
    motor = servo("M", 4, motor_inertia_kg_m2=2e-5, max_inertia_ratio=100)
    assert pushing(motors=[motor])["verdict"] == "pass"
    assert pushing(motors=[motor], max_inertia_ratio=5)["failed"] == ["inertia_ratio"]


def test_a_stepper_needs_only_its_curve():
    def stepper(name, torque_nm):
        curve = [{"speed_rpm": 0, "torque_nm": 2 * torque_nm}, {"speed_rpm": 1200, "torque_nm": torque_nm}]
        return {"name": name, "motor_type": "stepper", "torque_curve": curve, "motor_inertia_kg_m2": 1e-4}

    # With its margin of 2, it must give over 7.1 N·m at 1,200 rpm.
    result = pushing(motors=[stepper("weak", 7), stepper("strong", 10), servo("servo", 30)])
    assert (result["verdict"], result["drive"]["motor"]) == ("pass", "strong")


def test_a_figure_that_every_motor_overrides_is_said_to_be_unused():
    result = pushing(None, motors=[servo("M", 4)], motor_rated_torque_nm=1)
    assert notes(result)["unused_field"]["pointer"] == f"{DRIVE}/motor_rated_torque_nm"


def test_a_variant_with_preload_needs_a_larger_motor_for_its_drag():
    drive = {"motors": [servo(f"M{each:02}", each / 50) for each in range(1, 16)], "gear_ratios": [1]}
    slow = {"acceleration_time_s": 1}
    free, tight = (
        {"application": application(drive=drive, cycle=slow), "part": "nbs:VFU2510", "variant": asked}
        for asked in ({}, {"preload_n": 800})
    )
    drives = [summary(free)["drive"], summary(tight)["drive"]]
    assert drives == [by_trying_all(free), by_trying_all(tight)]
    assert drives[0]["motor"] < drives[1]["motor"]


def test_a_selection_ranks_by_motor_and_agrees_with_ratings():
    drive = {"motors": [servo(f"M{each}", each) for each in (1, 2, 4, 8)], "gear_ratios": [1]}
    narrowed = {"makers": ["NBS"], "diameters_mm": [25], "leads_mm": [5, 10]}
    result = select({"rank_by": "motor", "filter": narrowed, "limit": 200} | BRIEF, drive=drive, **PUSHING)
    sizes = [(each["drive"]["motor"], each["part"]["lead_mm"]) for each in result["candidates"]]
    assert sizes == sorted(sizes, key=lambda each: each[0])
    assert (sizes[0], sizes[-1][1]) == (("M2", 5), 10)
    last = result["candidates"][-1]
    rating = {"application": application(drive=drive, **PUSHING), "part": last["part"]["id"]}
    assert summary(with_given(rating, *last["drive"].values()))["utilisations"] == last["utilisations"]


def test_the_example_list_needs_no_import():
    # 750 W at 3,000 rpm are 2.39 N·m, which do with a gear of 2.
    assert pushing(motor_list="example-servos", gear_ratios=[1, 2])["drive"]["motor"] == "servo-750W-3000"


@pytest.mark.parametrize("drive", [{}, {"torque_margin": 1.5, "gear_ratio": 2.5, "max_inertia_ratio": 3}])
def test_a_motor_with_just_the_required_figures_passes_and_no_lesser_one(drive):
    quick = {"cycle": {"acceleration_time_s": 0.02}}
    required = rate(drive=drive, **quick)["required_motor"]
    limited = {"max_inertia_ratio": 10} | drive | required
    assert rate(SCREW, BRIEF, drive=limited, **quick)["verdict"] == "pass"
    for name, check in zip(
        required, ("rms_torque", "peak_torque", "motor_speed", "inertia_ratio"), strict=True
    ):
        assert rate(SCREW, BRIEF, drive=limited | {name: 0.998 * required[name]}, **quick)["failed"] == [
            check
        ]


STIFF = SCREW | {"nut_stiffness_n_um": 500, "preload_n": 1000}


def test_a_coupling_is_a_spring_in_series():
    rigid, soft = (rate(STIFF, drive=drive)["figures"] for drive in ({}, {"coupling_stiffness_nm_rad": 500}))
    coupling_n_um = 500 / ARM_M**2 / 1e6
    assert 1 / soft["drive_stiffness_n_um"] == pytest.approx(
        1 / rigid["drive_stiffness_n_um"] + 1 / coupling_n_um
    )
    assert soft["stiffness_n_um"] == rigid["stiffness_n_um"]


def test_the_required_stiffness_costs_a_tenth_of_the_natural_frequency():
    rigid = rate(STIFF)
    coupled = rate(STIFF, drive={"coupling_stiffness_nm_rad": rigid["required_coupling"]["stiffness_nm_rad"]})
    kept = coupled["figures"]["natural_frequency_hz"] / rigid["figures"]["natural_frequency_hz"]
    assert 0.9 <= kept < 0.9002
    assert coupled["required_coupling"] == rigid["required_coupling"]


@pytest.mark.parametrize(
    ("drive", "status", "value_nm"),
    [
        ({"motor_peak_torque_nm": 12}, "fail", 12),
        ({"motor_peak_torque_nm": 12, "torque_limit_nm": 8}, "pass", 8),
        ({"motor_peak_torque_nm": 6, "gear_ratio": 2, "gear_efficiency": 0.9}, "fail", 10.8),
        (
            {"torque_curve": [{"speed_rpm": 0, "torque_nm": 9}, {"speed_rpm": 3000, "torque_nm": 5}]},
            "pass",
            9,
        ),
    ],
)
def test_a_coupling_must_bear_what_the_motor_can_give(drive, status, value_nm):
    result = pushing(None, coupling_torque_nm=10, **drive)
    check = result["checks"]["coupling_torque"]
    assert (check["status"], check["value"], result["required_coupling"]["torque_nm"]) == (
        status,
        value_nm,
        value_nm,
    )


@pytest.mark.parametrize(("coupling_nm", "verdict"), [(3, "fail"), (10, "unknown")])
def test_without_a_motor_a_coupling_cannot_pass(coupling_nm, verdict):
    assert pushing(coupling_torque_nm=coupling_nm)["verdict"] == verdict


def test_a_coupling_rules_out_a_motor_that_would_break_it():
    motors = [servo("punchy", 4, motor_peak_torque_nm=20), servo("mild", 5, motor_peak_torque_nm=10)]
    assert pushing(motors=motors, coupling_torque_nm=12)["drive"]["motor"] == "mild"


def test_the_bores_are_the_journal_and_the_motors_shaft():
    def bores(**drive):
        found = rate(mounting={"journal_diameter_mm": 12}, drive={"motor_shaft_diameter_mm": 14, **drive})
        return [found["required_coupling"][name] for name in ("screw_bore_mm", "motor_bore_mm")]

    assert (bores(), bores(gear_ratio=2)) == ([12, 14], [12, None])


def test_the_chart_has_the_lower_of_curve_and_limit_and_the_phases_with_their_margin():
    curve = [{"speed_rpm": 1000, "torque_nm": 20}, {"speed_rpm": 5000, "torque_nm": 0}]
    motor = servo("M", 8, motor_peak_torque_nm=15, motor_speed_rpm=4000, torque_curve=curve)
    result = pushing(None, motors=[motor], torque_margin=1.5)
    chart = result["motor_chart"]
    lines = {name: [tuple(each.values()) for each in chart[name]] for name in ("peak", "rated")}
    assert lines == {
        "peak": [(0, 15), (1000, 15), (2000, 15), (4000, 5), (4000, 0)],
        "rated": [(0, 8), (1000, 8), (3400, 8), (4000, 5), (4000, 0)],
    }
    assert {each["speed_rpm"] for each in chart["points"]} == {1200}
    assert max(each["torque_nm"] for each in chart["points"]) == pytest.approx(
        1.5 * result["figures"]["peak_torque_nm"], rel=1e-5
    )
    assert chart["rms"]["torque_nm"] == pytest.approx(result["checks"]["rms_torque"]["value"], rel=1e-5)


def test_the_chart_of_long_work_is_thinned_and_keeps_the_peak():
    moves = [
        {
            "distance_mm": sign * 100,
            "speed_mm_s": 5 * step,
            "acceleration_time_s": 0.1,
            "process_force_n": 37 * step % 900,
        }
        for step in range(1, 60)
        for sign in (1, -1)
    ]
    result = rate(moves=moves, drive={"motor_peak_torque_nm": 10})
    points = result["motor_chart"]["points"]
    assert 20 <= len(points) <= 24
    assert max(each["torque_nm"] for each in points) == pytest.approx(
        result["figures"]["peak_torque_nm"], rel=1e-5
    )


@pytest.mark.parametrize(
    ("drive", "pointer", "words"),
    [
        ({"motors": [{"name": "bare"}]}, "/motors/0", "needs a torque"),
        ({"motors": [servo("A", 1), servo("A", 2)]}, "/motors/1/name", "repeats the name"),
        ({"motors": [servo("A", 2, motor_peak_torque_nm=1)]}, "/motors/0/motor_peak_torque_nm", "at least"),
        ({"motors": [servo("A", 1)], "motor_list": "a"}, "/motor_list", "one of the two"),
        ({"motors": [servo("AB", 1)], "motor": "AC"}, "/motor", "try AB"),
        ({"motor": "A"}, "/motor", "neither is given"),
        ({"motor_list": "mine"}, "/motor_list", "example-servos"),
        ({"motors": [servo(str(each), 1) for each in range(201)]}, "/motors", "200"),
        ({"gear_ratios": [1] * 21}, "/gear_ratios", "20"),
    ],
)
def test_a_bad_offer_is_refused_with_its_place(drive, pointer, words):
    assert words in refusal(rate, drive=drive)[DRIVE + pointer]


def test_a_list_that_gives_no_rotor_has_the_reserve_of_its_motor():
    # No motor gives a rotor, so none lacks one. Upright, 100 kg take 1.73 N·m and 10 N·m lift 577 kg.
    motor = {"name": "bare", "motor_peak_torque_nm": 10}
    result = rate(
        axis={"incline_deg": 90},
        cycle={"speed_mm_s": 10, "acceleration_time_s": 10},
        mounting={"support_unit": "none"},
        requirements={"life_h": 100},
        drive={"motors": [motor]},
    )
    mass = next(each for each in result["reserve"] if each["quantity"] == "mass")
    assert (mass["check"], mass["verdict"]) == ("peak_torque", "fail")
    assert mass["fails_at"] == pytest.approx(10 * 0.9 / ARM_M / 9.807, rel=0.02)
    assert result["rests_on"] == []
