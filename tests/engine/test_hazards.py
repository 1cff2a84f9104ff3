"""Where a warning begins, how grave it is, and that its remedy ends it."""

import math

import pytest

from tests.support import by_hand
from tests.support.by_hand import steady
from tests.support.calculating import SCREW, notes, rate

ALONE = {"support_unit": "none"}


def severity(code, *arguments, **groups):
    return notes(rate(*arguments, **groups)).get(code, {}).get("severity")


def test_sag_is_a_hazard_past_half_a_millimetre_a_metre():
    assert by_hand.sag_mm(1600) / 1.6 < 0.5 < by_hand.sag_mm(1750) / 1.75
    assert severity("sag", mounting={"free_length_mm": 1600}) is None
    assert severity("sag", mounting={"free_length_mm": 1750}) == "hazard"
    assert severity("sag", mounting={"free_length_mm": 1750, "screw_supports": 1}) is None
    assert severity("sag", mounting={"free_length_mm": 1750}, axis={"incline_deg": 90}) is None


# Over 2 m, fixed-supported.
EULER_LOAD_N = 2 * math.pi**2 * 206_000 * (math.pi * 20**4 / 64) / 2000**2


@pytest.mark.parametrize(
    ("share", "expected"), [(0.49, None), (0.51, "caution"), (0.99, "caution"), (1.01, "hazard")]
)
def test_a_motor_is_a_hazard_once_it_can_really_buckle_the_shaft(share, expected):
    drive = {"motor_peak_torque_nm": by_hand.torque_nm(share * EULER_LOAD_N)}
    assert severity("motor_thrust", mounting=ALONE | {"loaded_length_mm": 2000}, drive=drive) == expected


def test_the_torque_limit_that_is_named_ends_the_warning():
    mounting, drive = ALONE | {"loaded_length_mm": 2000}, {"motor_peak_torque_nm": 100}
    warning = notes(rate(mounting=mounting, drive=drive))["motor_thrust"]
    assert "The buckling check" in warning["message"]
    assert warning["value"] == pytest.approx(by_hand.torque_nm(EULER_LOAD_N / 2), rel=1e-4)
    limited = notes(rate(mounting=mounting, drive=drive | {"torque_limit_nm": warning["value"]}))
    assert not {"motor_thrust", "stall_force"} & set(limited)


@pytest.mark.parametrize(("ratio", "expected"), [(9.9, None), (29, "caution"), (31, "hazard")])
def test_an_inertia_ratio_is_a_hazard_over_thirty(ratio, expected):
    drive = {"motor_inertia_kg_m2": by_hand.LOAD_INERTIA_KG_M2 / ratio}
    assert severity("inertia_ratio", mounting=ALONE, drive=drive) == expected


def test_the_gear_that_is_named_mends_the_inertia_ratio():
    drive = {"motor_inertia_kg_m2": by_hand.LOAD_INERTIA_KG_M2 / 60}
    message = notes(rate(mounting=ALONE, drive=drive))["inertia_ratio"]["message"]
    assert "gear ratio of 2.5 " in message  # √6, rounded up
    assert "3,000 rpm" in message
    assert severity("inertia_ratio", mounting=ALONE, drive=drive | {"gear_ratio": 2.5}) is None


def test_a_shared_brake_holds_every_screw():
    axis = {"incline_deg": 90, "moving_mass_kg": 2000, "screws": 4, "load_share": 0.3}
    message = notes(rate(axis=axis, drive={"screws_per_motor": 4, "gear_ratio": 2}))["back_driving"][
        "message"
    ]
    whole_nm = 2000 * 9.80665 * by_hand.METRES_A_RADIAN
    assert f"on a motor must hold {whole_nm:.4g} N·m. At the motor that is {whole_nm / 2:.4g} N·m" in message


def test_a_slope_that_friction_holds_needs_no_fall_protection():
    assert severity("fall_protection", axis={"incline_deg": 5, "friction_coefficient": 0.1}) is None
    assert severity("fall_protection", axis={"incline_deg": 6, "friction_coefficient": 0.1}) == "hazard"


def test_a_counterbalance_counts_in_a_spectrum():
    assert (
        severity("unused_field", spectrum=steady(500), axis={"incline_deg": 90, "counterbalance_n": 900})
        is None
    )


@pytest.mark.parametrize(("share", "expected"), [(0.99, "caution"), (1, None)])
def test_a_warm_shaft_pushes_only_beyond_its_pretension(share, expected):
    mounting = {"ends": "fixed-fixed", "pretension_n": share * 3 * by_hand.THERMAL_FORCE_N_K}
    assert severity("thermal_growth", mounting=mounting, environment={"temperature_rise_k": 3}) == expected


def test_an_overstated_life_is_not_called_long():
    warnings = notes(rate(axis={"stroke_mm": 40, "moving_mass_kg": 1}))
    assert "short_stroke" in warnings
    assert "long_life" not in warnings


def test_a_bearing_of_your_own_is_checked_by_both_ratings():
    dynamic, permissible = {"bearing_dynamic_load_n": 30_000}, {"bearing_permissible_load_n": 30_000}
    assert "only one" in notes(rate(mounting=dynamic))["bearing_unchecked"]["message"]
    assert not {"bearing_unchecked", "no_stock_bearing"} & set(notes(rate(mounting=dynamic | permissible)))


def test_the_end_of_a_curve_is_named():
    curve = [{"speed_rpm": 0, "torque_nm": 9}, {"speed_rpm": 1000, "torque_nm": 9}]
    assert "ends at 1,000 rpm" in notes(rate(drive={"torque_curve": curve}))["beyond_curve"]["message"]
    assert severity("beyond_curve", drive={"torque_curve": curve}, cycle={"speed_mm_s": 150}) is None


NO_NUT_LENGTH = {name: value for name, value in SCREW.items() if name != "nut_length_mm"}


@pytest.mark.parametrize(
    ("figure", "part", "groups"),
    [
        ("the nut's DN limit", SCREW, {"cycle": {"speed_mm_s": 450}}),  # DN 67,500
        ("the preload as delivered", "thk:JPF2505-6", {"cycle": {"speed_mm_s": 100}}),
        ("nut length", NO_NUT_LENGTH, {"mounting": ALONE | {"overall_length_mm": 600}}),
        (
            "the stepper's torque curve",
            SCREW,
            {"drive": {"motor_type": "stepper", "motor_peak_torque_nm": 5}},
        ),
        ("the maker's temperature limit", SCREW, {"environment": {"temperature_c": 100}}),
    ],
)
def test_an_unknown_verdict_names_the_one_figure_that_settles_it(figure, part, groups):
    assert notes(rate(part, **groups))["unverified"]["message"].endswith(f"Not given: {figure}.")


def test_a_method_of_the_maker_knows_no_presets_preload():
    assert severity("not_preloaded", request={"preset": "lathe", "method": "maker"}) is None
