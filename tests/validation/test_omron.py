"""Omron, Technical Guide for Servo Motor Selection, page 12."""

import math

from tests.support.calculating import SCREW, rate
from tests.support.manual import ours
from tests.support.published import printed


def test_peak_and_rms_torque():
    # The guide gives the shaft's inertia, 1.5e-4 kg·m². This is the solid steel bar that has it.
    length_mm = 1000 * 1.5e-4 / (math.pi / 32 * 7850 * 0.02**4)
    figures = rate(
        SCREW | {"nominal_diameter_mm": 20, "root_diameter_mm": 17},
        axis={"stroke_mm": 360, "moving_mass_kg": 5, "friction_coefficient": 0.1},
        moves=[
            {"distance_mm": distance_mm, "speed_mm_s": 300, "acceleration_time_s": 0.2, "dwell_s": 0.2}
            for distance_mm in (360, -360)
        ],
        mounting={"overall_length_mm": length_mm, "support_unit": "none"},
        drive={"motor_inertia_kg_m2": 1.23e-5, "screw_efficiency": 1},
    )["figures"]
    assert [figures["peak_torque_nm"], figures["rms_torque_nm"]] == printed([0.173, 0.0828])
    assert [figures["peak_torque_nm"], figures["rms_torque_nm"]] == ours("Omron")
